import { deepStrictEqual, strictEqual, throws } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { UndoManager } from '../../../core/model/undo-manager.js';
import { kit, load, resaved, soup } from './documents.js';

const METHODS = [
  'setInnerHTML',
  'setOuterHTML',
  'insertAfterStart',
  'insertBeforeEnd',
  'insertBeforeStart',
  'insertAfterEnd',
] as const;

describe('HtmlDocument', () => {
  // `@` stands for ` id="x"`.
  const cases: [string, (typeof METHODS)[number], string, string][] = [
    ['<p@>a</p>', 'setInnerHTML', '<b>b</b>', '<p@><b>b</b></p>'],
    ['<p@>a</p>', 'setInnerHTML', '', '<p@></p>'],
    ['<p@>a</p>', 'insertBeforeEnd', ' b', '<p@>a b</p>'],
    ['<p@>a</p>', 'insertAfterStart', 'b<br>', '<p@>b<br>a</p>'],
    ['<p@>a<br></p>', 'insertBeforeEnd', 'b', '<p@>a<br>b</p>'],
    ['<p@>a</p>', 'insertBeforeEnd', '<ul><li>b</ul>', '<p@>a</p><ul><li>b</li></ul>'],
    ['<p@>a</p>', 'setOuterHTML', '<h1>b</h1><hr>', '<h1>b</h1><hr>'],
    ['<p@>a</p>', 'setOuterHTML', '', ''],
    ['<div@>a</div>', 'insertBeforeEnd', '<p>b</p>', '<div@>a<p>b</p></div>'],
    ['<div@></div>', 'setInnerHTML', 'a', '<div@>a</div>'],
    ['<p>z</p><div@><p>a</p></div>', 'setInnerHTML', '', '<p>z</p><div@></div>'],
    ['<ul@><li>a</li></ul>', 'insertBeforeEnd', '<li>b<li>c', '<ul@><li>a</li><li>b</li><li>c</li></ul>'],
    ['<ul><li@>a</li></ul>', 'insertBeforeEnd', ' b', '<ul><li@>a b</li></ul>'],
    ['<ul><li@></li></ul>', 'insertAfterStart', 'b', '<ul><li@>b</li></ul>'],
    [
      '<table><tr@><td>a</table>',
      'insertAfterEnd',
      '<tr><td>b',
      '<table><tbody><tr@><td>a</td></tr><tr><td>b</td></tr></tbody></table>',
    ],
    ['<p>a <i><span@>b<b>c</b></span></i> d</p>', 'setInnerHTML', 'e', '<p>a <i><span@>e</span></i> d</p>'],
    [
      '<p>a <span@>b</span> d</p>',
      'setInnerHTML',
      '',
      '<p>a <span@></span><span style="white-space: pre-wrap"> </span>d</p>',
    ],
    ['<p>a <span@>b</span> d</p>', 'insertBeforeEnd', '<b>c</b>', '<p>a <span@>b<b>c</b></span> d</p>'],
    ['<p>a <span@>b</span> d</p>', 'setOuterHTML', ' c ', '<p>a c d</p>'],
    ['<p>a<span@></span></p>', 'setInnerHTML', 'b', '<p>a<span@>b</span></p>'],
    ['<p>a</p><span@></span>', 'setInnerHTML', 'b', '<p>a</p><span@>b</span>'],
    [
      '<select@><option>a</select>',
      'insertBeforeEnd',
      '<option>b',
      '<select@><option>a</option><option>b</option></select>',
    ],
    ['<svg@></svg>', 'setInnerHTML', '<g onclick="a"/>', '<svg@><g></g></svg>'],
    ['<pre@>a</pre>', 'insertBeforeEnd', '\n  b', '<pre@>a\n  b</pre>'],
    ['a<img@ src="a">b', 'insertBeforeStart', '<script>a</script>c', 'ac<img@ src="a">b'],
  ];
  const withId = (html: string): string => html.replaceAll('@', ' id="x"');
  for (const [source, method, html, expected] of cases) {
    it(`${method} of ${JSON.stringify(html)} in ${source}`, () => {
      const doc = load(withId(source));
      doc[method](doc.getElement('x')!, html);
      strictEqual(kit.write(doc), withId(expected));
    });
  }

  it('makes each edit one undo step, whose changes are true of the text', () => {
    const sources = [...cases.map(([source]) => source), '<div@></div><p>a</p>', 'a<div@>b</div>c', '<hr@><!--a-->'];
    const html = fc.constantFrom(
      '',
      'a',
      ' a ',
      '<p>a</p>',
      'a<p>b</p>c',
      '<br>',
      '<!--c-->',
      '<hr>',
      '<div></div>',
      '<p></p><p></p>',
    );
    const check = (source: string, method: (typeof METHODS)[number], inserted: string): void => {
      fc.pre(!/<(img|hr)@/.test(source) || !/Inner|AfterStart|BeforeEnd/.test(method));
      const doc = load(withId(source));
      const history = new UndoManager(doc);
      const before = kit.write(doc);
      let text = doc.getText();
      doc.addEventListener('change', ({ changes }) => {
        for (const { type, offset, length } of changes) {
          strictEqual(offset >= 0 && offset + (type === 'remove' ? length : 0) <= text.length, true);
          if (type === 'remove') text = text.slice(0, offset) + text.slice(offset + length);
          if (type === 'insert') text = text.slice(0, offset) + doc.getText(offset, length) + text.slice(offset);
        }
      });
      doc[method](doc.getElement('x')!, inserted);
      strictEqual(text, doc.getText());
      history.undo();
      deepStrictEqual([kit.write(doc), history.canUndo], [before, false]);
    };
    fc.assert(fc.property(fc.constantFrom(...sources), fc.constantFrom(...METHODS), html, check), {
      seed: 1,
      numRuns: 3000,
    });
  });

  it('keeps an inline element live through edits, and positions beside it in place', () => {
    const doc = load('<p>a <span id="x">b</span> c</p>');
    const [element, position] = [doc.getElement('x')!, doc.createPosition(4)];
    for (const html of ['', 'one', 'three']) doc.setInnerHTML(element, html);
    deepStrictEqual([element.name, element.startOffset, element.endOffset, position.offset], ['span', 2, 7, 8]);
  });

  it('keeps a paragraph live when it comes to hold blocks', () => {
    const doc = load('<div id="x">a</div>');
    const element = doc.getElement('x')!;
    for (const line of ['<p>b</p>', '<p>c</p>']) doc.insertBeforeEnd(element, line);
    strictEqual(kit.write(doc), '<div id="x">a<p>b</p><p>c</p></div>');
  });

  it('appends to an empty document without leaving an empty line', () => {
    const doc = load('');
    for (const line of ['<p>a</p>', '<p>b</p>']) doc.insertBeforeEnd(doc.root, line);
    strictEqual(kit.write(doc), '<p>a</p><p>b</p>');
  });

  it('finds elements by attribute and by tag', () => {
    const doc = load(
      '<p class="a">x <a href="1">y<b>z</b></a></p><div><p class="a" align="right"><a href="2">w</a></p></div>',
    );
    strictEqual(doc.getElement(doc.root.child(1)!, 'class', 'a')?.startOffset, 5);
    strictEqual(doc.getElement(doc.root, 'alignment', 'right'), doc.getParagraphElement(5));
    strictEqual(doc.getElement('missing'), null);
    const links = [...doc.getIterator('A')].map(({ attributes, startOffset, endOffset }) => [
      attributes.href,
      startOffset,
      endOffset,
    ]);
    deepStrictEqual(links, [
      ['1', 2, 4],
      ['2', 5, 6],
    ]);
  });

  it('refuses elements that are not its own, and edits that make no sense', () => {
    const doc = load('<p id="x">a</p><p><img id="y"></p>');
    const removed = doc.getElement('x')!;
    doc.setOuterHTML(removed, '');
    throws(() => doc.setInnerHTML(removed, 'a'), RangeError);
    throws(() => doc.setInnerHTML(load('a').root, 'a'), RangeError);
    throws(() => doc.setOuterHTML(doc.root, 'a'), RangeError);
    throws(() => doc.setInnerHTML(doc.getElement('y')!, 'a'), RangeError);
    throws(() => doc.setInnerHTML(doc.root, null as never), TypeError);
    strictEqual(kit.write(doc), '<p><img id="y"></p>');
  });

  it('resolves its base, and does not save added rules', () => {
    const doc = load('<head><base href="b/"></head>', { base: 'https://example.org/a/page' });
    const saved = kit.write(doc);
    doc.styleSheet.addRule('p { color: red }');
    deepStrictEqual(
      [doc.base, doc.getProperty('styleRules'), kit.write(doc)],
      ['https://example.org/a/b/', ['p { color: red }'], saved],
    );
  });
});

describe('an empty element with an id', () => {
  for (const line of ['Total: @', '@ items', 'a @ b', '<b>a </b>@<br>@ c', '<i id="y"></i> @ z']) {
    it(`keeps its spaces in "${line}", and they show once it is filled`, () => {
      const page = (content: string): string =>
        `<p>${line.replace('@', `<span id="x">${content}</span>`).replace('@', '<u id="z"></u>')}</p>`;
      const doc = load(page(''));
      const history = new UndoManager(doc);
      strictEqual(doc.getText(), load(page('').replace(/ id="\w"/g, '')).getText());
      strictEqual(kit.write(doc), page(''));
      doc.setInnerHTML(doc.getElement('x')!, '5');
      deepStrictEqual([kit.write(doc), doc.getText()], [page('5'), load(page('5')).getText()]);
      history.undo();
      strictEqual(kit.write(doc), page(''));
    });
  }

  it('is saved the same way twice, wherever it stands', () => {
    const markup = soup('p,b,div,li', [' ', ' ', 'a', '<br>', '<span id="x"></span>', '<!--c-->'], 10);
    fc.assert(
      fc.property(markup, (html) => strictEqual(resaved(resaved(html)), resaved(html))),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('saves no space that the view does not show', () => {
    const doc = load('<p>a <span id="x"></span></p>');
    doc.insertString(1, 'b');
    strictEqual(load(kit.write(doc)).getText(), 'ab');
  });

  it('can be filled again and again where it stands alone', () => {
    const doc = load('<div><span id="x"></span></div><p>z</p>');
    const status = doc.getElement('x')!;
    for (const text of ['a', 'b']) doc.setInnerHTML(status, text);
    strictEqual(kit.write(doc), '<div><span id="x">b</span></div><p>z</p>');
  });
});

describe('a loop over equal inline elements', () => {
  const looped = (html: string, tag: string, method: (typeof METHODS)[number], fresh: string): string => {
    const doc = load(html);
    for (const { element } of doc.getIterator(tag)) doc[method](element, fresh);
    return kit.write(doc);
  };

  it('may replace, remove or add to them', () => {
    strictEqual(looped('<b>1</b> <b>2</b> <b>3</b>', 'b', 'setOuterHTML', '<u>x</u>'), '<u>x</u> <u>x</u> <u>x</u>');
    strictEqual(looped('a<img src="p"><img src="p"><img src="p">b', 'img', 'setOuterHTML', ''), 'ab');
    strictEqual(looped('<b>1</b>,<b>2</b>', 'b', 'insertAfterEnd', '-<b>x</b>'), '<b>1</b>-<b>x</b>,<b>2</b>-<b>x</b>');
  });
});
