import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { opaqueColour } from '../../../core/markup/colours.js';
import { PlainDocument } from '../../../core/model/plain-document.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';
import { nodeAt } from '../../../core/model/tree.js';
import { codesOf, file, html, kit, lossesOf, open, outline, PNG_URL, r, SAMPLES, snapshot } from './samples.js';

const converted = (source: string): StyledDocument => open(kit.write(open(source, html)));

describe('writing RTF', () => {
  for (const [name, source] of Object.entries(SAMPLES))
    it(`reads back the same: ${name}`, () =>
      deepStrictEqual(snapshot(open(kit.write(open(source)))), snapshot(open(source))));

  it('keeps text as text, in 7 bits', () => {
    const text = ' }\\par{\\*\\x \té😀\u2028\n\n';
    const doc = new PlainDocument();
    doc.insertString(0, text);
    const saved = kit.write(doc);
    match(saved, /^[\n -~]*$/);
    strictEqual(open(saved).getText(), text);
  });

  it('keeps names and addresses as text', () => {
    const doc = kit.createDefaultDocument();
    doc.insertString(0, 'a', { fontFamily: '}\\b é', link: 'file:\\\\host\\"}' });
    doc.setLogicalStyle(0, doc.addStyle('{a;b\\'));
    const again = open(kit.write(doc));
    const { fontFamily, link } = again.getResolvedAttributes(0);
    deepStrictEqual([fontFamily, link, again.getLogicalStyle(0)!.name], ['}\\b é', 'file:\\\\host\\%22}', '{a;b\\']);
  });

  it('renumbers the fonts and colours of a footnote that moves to another document', () => {
    const target = open(
      r`{\rtf1{\fonttbl{\f0 Georgia;}{\f1 Verdana;}}{\colortbl;\red1\green2\blue3;\red4\green5\blue6;}\f1\cf1 a\cf2 b}`,
    );
    kit.read(kit.write(open(SAMPLES.kept), 1, 1), target, 2);
    const saved = kit.write(target);
    const [, font, colour] = /\\f(\d+)\\cf(\d+) The note/.exec(saved)!;
    match(saved, new RegExp(r`\\f${font}\\\w+\\fcharset0 Arial;`));
    strictEqual(/colortbl([^}]*)/.exec(saved)![1].split(';')[+colour], r`\red0\green0\blue255`);
    doesNotMatch(saved, /header/);
  });

  it('writes balanced 7-bit RTF whatever the kept data is', () => {
    for (const rtf of ['}}}a{{{é\\', '\\bin99 x', '{'.repeat(600), 7, { rtf: 1 }]) {
      const doc = kit.createDefaultDocument();
      doc.insertString(0, '\ufffc', { placeholder: { kind: 'object', label: 'x' }, rtfObject: { rtf, fonts: 3 } });
      doc.insertString(1, 'end', {
        rtfUnderline: '}',
        underline: true,
        rtfLang: '}',
        rtfField: { rtf, result: 'end' },
      });
      doc.putProperty('rtf', {
        document: { rtf },
        section: rtf,
        fonts: { '}': { class: '}', charset: '}' }, x: null },
      });
      const saved = kit.write(doc);
      match(saved, /^[\n -~]*$/);
      deepStrictEqual(codesOf(saved), []);
      ok(open(saved).getText().endsWith('end'));
    }
  });

  it('writes a field whose result was edited', () => {
    const doc = open(SAMPLES.links);
    doc.remove(3, 1);
    match(kit.write(doc), /\\fldinst DATE\}\{\\fldrslt tday\}/);
    deepStrictEqual(lossesOf(doc), []);
  });

  it('keeps a section break at the end of a paragraph that is split', () => {
    const doc = open(file(r`a\sect b`));
    doc.insertString(1, '\nx');
    match(kit.write(doc), / a\\par\n.* x\\sect\n\\sectd\n.* b\\par/);
  });

  it('writes a word from a cell without the table', () =>
    strictEqual(outline(open(kit.write(open(SAMPLES.table), 1, 2))), 'ea'));

  it('keeps an interrupted list one list', () => {
    deepStrictEqual(
      kit
        .write(open(SAMPLES.lists))
        .match(/\\ls\d(?=\\ilvl)/g)!
        .join(''),
      r`\ls1\ls1\ls1\ls1\ls2\ls3`,
    );
  });
});

describe('HTML as RTF', () => {
  it('gives headings, code, quotes and links their looks', () => {
    const doc = converted(
      '<h1>a</h1><pre>b\nc</pre><blockquote><p><code>d</code><a href="#x">e</a></p></blockquote><div style="color: teal"><p id="x">f</p></div>',
    );
    const at = (offset: number, ...keys: string[]): unknown[] =>
      keys.map((key) => doc.getResolvedAttributes(offset)[key]);
    strictEqual(doc.getText(), 'a\nb\u2028c\nde\nf');
    deepStrictEqual(
      [doc.getParagraphElement(0).name, doc.getLogicalStyle(0)!.name, ...at(0, 'bold', 'fontSize')],
      ['h1', 'heading 1', true, 24],
    );
    deepStrictEqual(at(2, 'fontFamily'), ['Courier New']);
    deepStrictEqual(at(6, 'fontFamily', 'leftIndent'), ['Courier New', 30]);
    deepStrictEqual(at(7, 'link'), ['#x']);
    deepStrictEqual(at(9, 'foreground'), ['#008080']);
    match(html.write(doc), /<a name="x">/);
  });

  it('keeps the structure of lists', () => {
    const doc = converted(
      '<ol start="4" type="I"><li><p>a</p><p>b</p><ul><li>c</li></ul>d</li><li>e</li></ol><ol><li>f</li></ol>',
    );
    strictEqual(outline(doc), 'ol(li(a b ul(li(c)) d) li(e)) ol(li(f))');
    deepStrictEqual(nodeAt(doc.tree, [0]).attributes, {
      leftIndent: 0,
      listStyle: 'upper-roman',
      start: 4,
      spaceAbove: 0,
      spaceBelow: 0,
    });
  });

  it('lays tables out, and keeps two apart', () => {
    const doc = converted(
      '<table border="1" width="100%"><caption>t</caption><tr><td rowspan="2">a<td colspan="2">b<tr><td>c<td>d</table><table><tr><td>e</table>',
    );
    strictEqual(
      outline(doc).replace('t  table', 't table'),
      't table(tbody(tr(td(a) td(b)) tr(td(c) td(d))))  table(tbody(tr(td(e))))',
    );
    const { attributes: table } = doc.tree.children.slice().find(({ name }) => name === 'table')!;
    strictEqual(Math.round(table.width!), 432);
  });

  it('sizes a picture from its data', () => {
    deepStrictEqual(converted(`<img src="${PNG_URL}" alt="x" width="40">`).getCharacterElement(0).attributes.image, {
      src: PNG_URL,
      alt: 'x',
      width: 30,
      height: 15,
    });
  });

  it('keeps the text of what it cannot hold, and reports each loss once', () => {
    const doc = open(
      '<p><img src="a.gif" alt="one"> <img src="b.gif"><!-- c --><input value="two"> <button>three</button></p><hr>',
      html,
    );
    deepStrictEqual(lossesOf(doc), ['markup-dropped', 'object-dropped', 'picture-dropped']);
    strictEqual(open(kit.write(doc)).getText(), 'one two three\n');
  });

  it('understands CSS colours', () => {
    const colours = [
      '#F80',
      'rgb(1 2 3)',
      'rgba(0, 0, 0, 50%)',
      'hsl(120, 100%, 25%)',
      'SlateGrey',
      '#0000',
      'lab(1 2 3)',
    ];
    deepStrictEqual(colours.map(opaqueColour), [
      '#ff8800',
      '#010203',
      '#808080',
      '#008000',
      '#708090',
      null,
      undefined,
    ]);
  });
});

it('says that a tracked move becomes a deletion and an insertion', () => {
  const doc = kit.createDefaultDocument();
  doc.insertString(0, 'a', { trackedInsert: { author: 'Author A', move: 'm' } });
  const codes: string[] = [];
  kit.write(doc, 0, doc.length, { onDiagnostic: ({ code }) => codes.push(code) });
  deepStrictEqual(codes, ['move-split']);
});
