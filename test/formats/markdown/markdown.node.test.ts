import { deepStrictEqual, doesNotMatch, match, ok, strictEqual, throws } from 'node:assert';
import { describe, it } from 'node:test';
import { markdownFormat } from '../../../core/formats/markdown/description.js';
import { isPlainlyMarkdown } from '../../../core/formats/markdown/recognise.js';
import { JsonEditorKit } from '../../../core/kits/json-editor-kit.js';
import { HtmlEditorKit } from '../../../entries/html.js';
import { RtfEditorKit } from '../../../entries/rtf.js';
import { storyTexts } from '../../model/parts.js';
import { editorOf, kit, load } from './documents.js';

/** `‸` marks the caret in the text of the document, or two of them a selection. A step is text to type, or an action. */
function edited(source, place, ...steps) {
  const editor = editorOf(typeof source === 'string' ? load(source) : source);
  const [before, within = '', after] = place.split('‸');
  const from = editor.document.getText().indexOf(before + within + (after ?? '')) + before.length;
  editor.setSelection(from, after === undefined ? from : from + within.length);
  for (const step of steps)
    ok(typeof step === 'string' ? editor.perform('insert-text', step) : editor.perform(...step), `${step}`);
  return kit.write(editor.document);
}
const ENTER = ['insert-break'];

function converted(reader, source) {
  const doc = reader.createDefaultDocument();
  reader.read(source, doc);
  const codes = [];
  return [kit.write(doc, 0, doc.length, { onDiagnostic: ({ code }) => codes.push(code) }), codes];
}

describe('saving Markdown', () => {
  it('gives the same bytes with no edit', () => {
    const text = '\ufeff---\r\ntitle: é\r\n---\r\n\r\n\r\n#  A #\n+   b\r\t\n<!-- c -->\n[d]:  <e>\n[^f]: g';
    for (const bytes of [
      Buffer.from(text),
      Buffer.from(text, 'utf16le'),
      Buffer.from(text.slice(1), 'latin1'),
      Buffer.from('\n \n'),
    ])
      deepStrictEqual(Buffer.from(kit.writeBytes(load(bytes))), bytes);
  });

  for (const [source, place, steps, expected] of [
    ['one two\r\nthree _four_\r\nfive', 'three‸', [' x'], 'one two\r\nthree x _four_\r\nfive'],
    ['> a\nb\n>  c', 'b‸', ['x'], '> a\nbx\n>  c'],
    ['a|b\n-|-\nc   |d', 'c‸', ['|'], 'a|b\n-|-\nc\\|   |d'],
    ['one\ntwo three', '‸two‸', [['bold']], 'one\n**two** three'],
    ['__a__\n\nb _c_ d', 'c ‸d‸', [['bold'], ['italic']], '__a__\n\nb _c_ ___d___'],
    ['see [docs]\n\n[docs]: /d', 'do‸', ['x'], 'see [doxcs][docs]\n\n[docs]: /d'],
    ['*   a\n    + b\n*   c', 'b‸', [ENTER, 'n'], '*   a\n    + b\n    + n\n*   c'],
    ['* a\n    * b\n\nc', 'c‸', [['bulleted-list'], ENTER, 'd', ['tab-forward']], '* a\n    * b\n* c\n    * d'],
    ['8) a\n9) b\n   c', 'a‸', [ENTER, 'n'], '8) a\n9) n\n10) b\n    c'],
    ['1. a\n1. b', 'a‸', [ENTER, 'n'], '1. a\n1. n\n1. b'],
    ['- [ ] a\n- [X] b', 'a‸', [['check-item']], '- [x] a\n- [X] b'],
    ['A\n===\n\nbcde', 'b‸', [['heading-2']], 'A\n===\n\nbcde\n----'],
    [
      '~~~js  x=1\na\n~~~\n\nb',
      'b‸',
      [['preformatted'], ['code-language', 'sh']],
      '~~~js  x=1\na\n~~~\n\n~~~sh\nb\n~~~',
    ],
    ['~~~js  x=1\na\n~~~', 'a‸', [['code-language', 'ts']], '~~~ts  x=1\na\n~~~'],
    ['```js title="x"\na\n```', 'a‸', ['b', ['quote']], '> ```js title="x"\n> ab\n> ```'],
    ['- i\n  ```c {1}\n  a\n  ```', 'i‸', [['numbered-list']], '1. i\n   ```c {1}\n   a\n   ```'],
    ['<!-- no <script> here -->\n\na', 'a‸', ['b'], '<!-- no <script> here -->\n\nab'],
    ['    a\n    b', 'a‸', [ENTER, 'n'], '    a\n    n\n    b'],
    ['```\na', 'a‸', [['leave-block-forward'], 'n'], '```\na\n```\n\nn'],
    [
      '| a   | b  |\n| --- | -- |\n| c   | d  |',
      'c‸',
      [['insert-row-below'], 'n'],
      '| a   | b  |\n| --- | -- |\n| c   | d  |\n| n   |    |',
    ],
    ['| a | b |\n|---|---|\n| c | d |', 'd‸', [['align-right']], '| a | b |\n|---|--:|\n| c | d |'],
    ['a', 'a‸', [['insert-table'], 'h'], 'a\n\n| h   |     |\n| --- | --- |\n|     |     |'],
    ['> a', 'a‸', [['quote-alert', 'tip']], '> [!TIP]\n> a'],
    [
      'first line of it\nand the second one\nof three',
      'it ‸',
      [ENTER],
      'first line of it\n\nand the second one\nof three',
    ],
    [
      '<details>\n<summary>S</summary>\n\na\nb\n</details>',
      'a‸',
      ['x'],
      '<details>\n<summary>S</summary>\n\nax\nb\n</details>',
    ],
    ['a[^x] b\n\n[^x]: n\n\nc', 'a‸\ufffc‸', [['delete-selection']], 'a b\n\nc'],
    ['a[^1]\n\n[^1]: n\n', '‸a', [['insert-footnote', 'm']], '[^2]a[^1]\n\n[^1]: n\n\n[^2]: m\n'],
    ['> [r]: /u\n> a\n\n[r]', '‸a‸', [['quote']], 'a\n\n[r]: </u>\n\n[r]'],
    ['---\nk: v\n---\na', '‸a‸', ['n'], '---\nk: v\n---\nn'],
    ['so $\\{a\\}$ &copy;\nb\n\t- c', 'so‸', [['quote']], '> so $\\{a\\}$ &copy;\n> b\n>     - c'],
    ['so $\\{a\\}$\nb', 'so‸', ['x', ['bulleted-list']], '- sox $\\{a\\}$\n  b'],
    ['so $\\{a\\}$\nb', 'so‸', [['heading-2']], '## so $\\{a\\}$ b'],
    ['> q\n\nso $\\{a\\}$', 'so‸', [['quote']], '> q\n>\n> so $\\{a\\}$'],
    ['> q\n>\n> so $\\{a\\}$', 'so‸', [['quote']], '> q\n\nso $\\{a\\}$'],
    ['* q\n* so \\{a', 'so‸', [['increase-indent']], '* q\n  * so \\{a'],
    ['|a\\{|\n|-|\n|c|d|', 'c‸', [['insert-column-before']], '|  |a\\{|\n|-| --- |\n|  |c|d|'],
    [
      'a | b\n-|-\nc | d | e | f\ng',
      'd‸',
      [['insert-column-after'], 'n'],
      '| a   | b   |     |\n| --- | --- | --- |\n| c   | d   | n   | e | f |\n| g   |     |     |',
    ],
    ['> |a|b|\n> |-|-|\n> |c|d|e|', 'd‸', [['delete-column']], '> | a   |\n> | --- |\n> | c   | e |'],
    ['one\ntwo\nthree', 'one‸', [' ', 'x', ' ', 'y'], 'one x y\ntwo\nthree'],
    ['one\ntwo\nthree', '‸two', ['x', ' ', 'y', ' '], 'one\nx y two\nthree'],
    ['> one\r\n> *two*', 'one‸', [' x'], '> one x\r\n> *two*'],
    [':::note\na\n:::', 'a‸', [' x'], ':::note\na x\n:::'],
  ])
    it(`changes only what was edited in ${JSON.stringify(source)}`, () =>
      strictEqual(edited(source, place, ...steps), expected));

  it('escapes typed text where, and only where, it would mean something', () => {
    for (const [typed, expected = typed] of [
      ['2 * 3, a*b, snake_case, C#, 1. a | b < c & d [e] 5!'],
      ['#tag 1.5'],
      ['<b*>'],
      ['*a* # b', '\\*a\\* # b'],
      ['# a', '\\# a'],
      ['1. a 2. b', '1\\. a 2. b'],
      ['<b> <3 &amp; R&D', '\\<b> <3 \\&amp; R&D'],
      ['[a] [b](c)', '[a] \\[b](c)'],
    ])
      strictEqual(edited('', '‸', typed), `${expected}\n`);
    strictEqual(edited('a\nb', 'a ‸b', '#', ' ').replace(/\s/g, ' ').replace('\\', ''), 'a # b');
  });

  it('wraps a new paragraph as the file does', () => {
    const line = 'word '.repeat(12).trim();
    const source = `${line}\n${line}\n${line}\nend`;
    strictEqual(edited(source, 'end‸', ENTER, `${line} ${line}`), `${source}\n\n${line}\n${line}`);
  });

  it('edits a note in its place', () => {
    const doc = load('a[^n] b[^N]\n\n[^n]: one\n    two\n\nc\n');
    deepStrictEqual(storyTexts(doc), ['footnote: one two']);
    doc.stories[0].document.insertString(7, '!');
    strictEqual(kit.write(doc), 'a[^n] b[^N]\n\n[^n]: one\n    two!\n\nc\n');
  });

  it('goes on from a copy in JSON', () => {
    const [json, source] = [new JsonEditorKit(), '+ a\n\nb\nc\n\n__d__\n'];
    const [doc, copy] = [load(source), kit.createDefaultDocument()];
    doc.insertString(3, 'x');
    json.read(json.write(doc), copy);
    strictEqual(edited(copy, 'a‸', 'y'), '+ ay\n\nbx\nc\n\n__d__\n');
  });

  it('keeps the spelling and the extra cells of a copy in JSON', () => {
    const copyOf = (source) => {
      const [json, copy] = [new JsonEditorKit(), kit.createDefaultDocument()];
      json.read(json.write(load(source)), copy);
      return copy;
    };
    const line = 'a long line with $\\{a\\}$ in it';
    strictEqual(edited(copyOf(`${line}\nend`), 'end‸', 's', ['quote']), `> ${line}\n> ends`);
    match(edited(copyOf('|a|\n|-|\n|c|extra|'), 'c‸', ['insert-column-after']), /extra/);
  });

  it('reports the backslashes and the extra cells that it cannot keep', () => {
    const codesOf = (doc) => {
      const codes = [];
      kit.write(doc, 0, doc.length, { onDiagnostic: ({ code }) => codes.push(code) });
      return codes;
    };
    const moved = load('a $\\{b\\}$ c\n\nd');
    edited(moved, 'a‸', ['quote']);
    deepStrictEqual(codesOf(moved), []);
    edited(moved, 'a‸ ${b}$‸', ['delete-selection']);
    deepStrictEqual(codesOf(moved), []);
    edited(moved, 'd‸', ' ${b}$');
    deepStrictEqual(codesOf(moved), ['escapes-dropped']);
    const table = load('|a|\n|-|\n|c|extra|');
    edited(table, 'a‸', ['insert-column-after']);
    deepStrictEqual(codesOf(table), []);
    edited(table, 'a‸', ['delete-row']);
    deepStrictEqual(codesOf(table), ['extra-cells-dropped']);
  });

  it('trusts the document and never its source', () => {
    const doc = load('a\n\nb\n');
    for (const source of ['a\n\n<p onclick="x()">b</p>\n\n[c]: javascript:x\n', 'other', 7]) {
      doc.putProperty('markdown', { source });
      strictEqual(kit.write(doc).trim(), 'a\n\nb');
    }
  });

  it('saves nothing that could run, unless told to keep it', () => {
    for (const active of [
      '<script>x()</script>',
      'a <img src=p onerror=x()>',
      '[a](javascript:x())',
      '[a]\n\n[a]: javascript:x()',
      '[a]: /safe\n[a]: javascript:x()',
      '<div title="\n\n<div>" onclick="x()">a</div>',
      'a[^n]\n\n[^n]: <b onclick=x()>b</b>',
      '<body onload=x()>',
      '<td onclick=x()>a</td>',
      '<noscript></b title="</noscript><img src=p onerror=x()>">',
      '<!--><script>x()',
    ]) {
      const source = `__safe__\n\n${active}\n`;
      const saved = kit.write(load(source));
      match(saved, /^__safe__\n/);
      doesNotMatch(saved, /x\(\)/, active);
      strictEqual(kit.write(load(source, { keepScripts: true })), source);
    }
    strictEqual(kit.write(load('the <script> tag\n\nmore')), 'the \\<script> tag\n\nmore');
  });

  it('writes what other formats bring as HTML, or reports it', () => {
    deepStrictEqual(
      converted(
        new HtmlEditorKit(),
        '<div class="x"><h2 id="t">T</h2><p style="color: red">H<sub>2</sub>O <u>u</u></p></div><table><tr><td colspan="2">a</td></tr></table>',
      ),
      [
        '## T\n\nH<sub>2</sub>O <u>u</u>\n\n<table><tbody><tr><td colspan="2">a</td></tr></tbody></table>\n',
        ['formatting-dropped'],
      ],
    );
    const [text, codes] = converted(
      new RtfEditorKit(),
      String.raw`{\rtf1{\header h}\pard a {\b b}{\footnote n}{\deleted x}\par\par c\par}`,
    );
    deepStrictEqual(
      [text, codes.sort()],
      ['a **b**[^1]\n\nc\n\n[^1]: n\n', ['changes-accepted', 'formatting-dropped', 'parts-dropped']],
    );
  });

  it('writes a part by itself', () => strictEqual(kit.write(load('a [b] c\n\n[b]: /u'), 2, 3), '[b](/u) c\n'));
});

describe('reading Markdown', () => {
  it('names headings as GitHub does', () => {
    const { tree } = load('# A `b`, é!\n\n## x\n\n## x');
    const offsets = ['a-b-é', 'x', 'x-1', 'user-content-x', 'y'].map((name) =>
      markdownFormat.offsetOfAnchor(tree, name),
    );
    deepStrictEqual(offsets, [0, 8, 10, 8, undefined]);
  });

  it('inserts front matter as code, and reports the hidden source that it leaves out', () => {
    const inserted = (source) => {
      const doc = load('a\n\nb\n');
      const { diagnostics } = kit.read(source, doc, 2);
      return [kit.write(doc), diagnostics.map(({ code }) => code)];
    };
    deepStrictEqual(inserted('---\nk: ~~~\n---\n# T'), [
      'a\n\n```yaml\n---\nk: ~~~\n---\n```\n\nTb\n',
      ['front-matter-as-code'],
    ]);
    for (const source of ['[u]: /u', '[^n]: note', '|a|\n|-|\n|b|c|'])
      deepStrictEqual(inserted(`t\n\n${source}`)[1], ['hidden-source-dropped'], source);
    deepStrictEqual(inserted('[U] t[^n]\n\n[u]: /u\n[^n]: note')[1], []);
  });

  it('refuses what is too deep, where markdown-it would drop its text', () => {
    throws(() => load(`${'>'.repeat(300)} a`), { code: 'too-deep' });
    throws(() => load(`${'*a '.repeat(2000)}${'b* '.repeat(2000)}`), { code: 'too-deep' });
  });

  it('tells Markdown from prose and code', () => {
    for (const text of [
      '## Title',
      'a **b** c',
      '- a\n- b',
      'see [a](http://b.c)',
      '```\na\n```',
      'a | b\n---|---',
      '# Title\n\nText.',
    ])
      ok(isPlainlyMarkdown(text), text);
    for (const text of [
      '2 * 3 * 4',
      '# a comment\nx = 1',
      'a[i](b)',
      'f(**a, **b)',
      '> quoted mail',
      '1. Only one',
      '/** a **/',
    ])
      ok(!isPlainlyMarkdown(text), text);
  });
});
