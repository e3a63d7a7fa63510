// What a word processor would show otherwise if saving changed it.
import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import type { Attributes } from '../../../core/model/attributes.js';
import { styleUse } from '../../../core/model/formats.js';
import { markLook } from '../../../core/model/paragraph-mark.js';
import type { Paragraph } from '../../../core/model/nodes.js';
import { nodeAt } from '../../../core/model/tree.js';
import {
  bytesOf,
  codesOf,
  file,
  kit,
  labelsOf,
  LISTS,
  open,
  outlineList,
  PNG,
  PNG_URL,
  r,
  SAMPLES,
} from './samples.js';

const saved = (body: string): string => kit.write(open(file(body)));
const again = (source: string): ReturnType<typeof open> => open(kit.write(open(source)));
const runsOf = (source: string): [string, Attributes][] =>
  (nodeAt(again(source).tree, [0]) as Paragraph).runs.map(({ text, attributes }) => [text, attributes]);

describe('saving RTF', () => {
  it('keeps a picture whose data is in a group of its own', () => {
    const binary = Buffer.from(PNG, 'hex').toString('latin1');
    const source = (type: string): Uint8Array => bytesOf(file(r`{\pict${type} {\bin${binary.length} ${binary}}}`));
    strictEqual(open(source(r`\pngblip`)).getCharacterElement(0).attributes.image!.src, PNG_URL);
    match(kit.write(open(source(r`\macpict`))), RegExp(r`\\macpict\s${PNG}\}`));
  });

  it('counts a level that is skipped as begun', () =>
    deepStrictEqual(labelsOf(again(file(r`${outlineList(0)}\ls1\ilvl1 a\par\ilvl0 b`)).tree), ['3.1', '4.']));

  it('keeps the indents of each item', () =>
    deepStrictEqual(
      saved(r`${LISTS}\ls1\li800\fi-800 a\par\li0\fi-360 b\par\li500\fi100 c`).match(/(?<=\\plain)\\li-?\d+\\fi-?\d+/g),
      [r`\li800\fi-800`, r`\li0\fi-360`, r`\li500\fi100`],
    ));

  it('keeps a list that a style gives, and a paragraph of that style that is not in it', () => {
    const doc = again(SAMPLES.listStyle);
    deepStrictEqual(labelsOf(doc.tree), ['1.', '2.']);
    match(kit.write(doc), /\{\\s1[^}]*\\ls1\\ilvl0[^}]* Clause;[^]*\\s1\S*\\ls0 none/);
  });

  it('keeps an override that counts on with another look', () => {
    const override = r`{\*\listoverridetable{\listoverride\listid7{\lfolevel{\listlevel\levelnfc1{\leveltext\'02\'00);}}}\ls4}}`;
    const doc = again(file(r`${LISTS}${override}\ls1 a\par\ls4 b\par\ls1 c`));
    deepStrictEqual(labelsOf(doc.tree), ['1.', 'II)', '3.']);
    deepStrictEqual(kit.write(doc).match(/\\listid\d+/g), Array(3).fill(r`\listid1`));
  });

  it('keeps the look of the ends of paragraphs and cells', () => {
    const doc = again(SAMPLES.marks);
    const marks = [[0], [1], [2], [3, 0, 0, 0, 0]].map((path) => markLook(nodeAt(doc.tree, path) as Paragraph));
    deepStrictEqual(marks, [{ bold: true }, { hidden: true }, { superscript: true }, { fontFamily: 'Arial' }]);
    deepStrictEqual(doc.attributesForInput(5, 5), { fontFamily: 'Arial' });
    deepStrictEqual(doc.attributesForInput(2, 2), {});
  });

  it('lets the end of a paragraph follow its text', () => {
    const doc = open(file(r`\fs40 a\par`));
    doc.setCharacterAttributes(0, 1, { fontSize: 8 });
    match(kit.write(doc), /\{\\fs16\\par\}/);
  });

  it('shows each script in its own look, and keeps the others', () => {
    const [latin, eastAsian, complex] = runsOf(SAMPLES.scripts);
    deepStrictEqual(latin, [
      'a',
      {
        otherScripts: {
          eastAsian: { fontFamily: 'Mincho' },
          complex: { fontFamily: 'Arial', fontSize: 14, bold: true },
        },
      },
    ]);
    deepStrictEqual(
      [eastAsian[0], eastAsian[1].fontFamily, eastAsian[1].otherScripts!.latin],
      ['日', 'Mincho', { fontFamily: 'Times New Roman' }],
    );
    deepStrictEqual(
      [complex[0], complex[1].fontFamily, complex[1].fontSize, complex[1].bold],
      ['א 1', 'Arial', 14, true],
    );
    deepStrictEqual(codesOf(SAMPLES.scripts), []);
  });

  it('names the font of East Asian text as such, also after a change', () => {
    const doc = open(SAMPLES.scripts);
    doc.setCharacterAttributes(1, 1, { fontFamily: 'Arial' });
    match(kit.write(doc), /\\loch\\af0\\hich\\af0\\dbch\\f1 \\u26085/);
  });

  it('draws a row’s outer borders only outside', () => {
    const row = r`\trowd\trbrdrl\brdrs\trbrdrr\brdrs\trbrdrt\brdrdb\trbrdrh\brdrdot\cellx900\cellx1800\pard\intbl a\cell b\cell\row`;
    const sides = saved(row + row)
      .split(r`\cellx`)
      .slice(0, 4)
      .map((cell) =>
        cell
          .match(/(?<=\\clbrdr).\\brdr[a-z]+/g)!
          .join(' ')
          .replaceAll(r`\brdr`, ':'),
      );
    deepStrictEqual(sides, ['t:db b:dot l:s', 't:db r:s b:dot', 't:dot l:s', 't:dot r:s']);
  });

  it('keeps table styles, with their parts', () => {
    const doc = again(SAMPLES.tableStyle);
    const { attributes } = doc.getStyle('Grid')!;
    const { rtfKept, ...whole } = attributes.tableParts!.whole!;
    deepStrictEqual(
      [whole, attributes.tableParts!.firstRow],
      [
        { borderBetween: '0.5pt solid #000000', fontSize: 9 },
        { bold: true, background: '#0000ff', borderBottom: '0.75pt double #000000' },
      ],
    );
    deepStrictEqual([styleUse(attributes), doc.getStyle('Grid')!.parent!.name], ['tables', 'Normal Table']);
    const { tableStyle, tableLook } = nodeAt(doc.tree, [0]).attributes;
    deepStrictEqual([tableStyle, tableLook, codesOf(SAMPLES.tableStyle)], ['Grid', ['firstRow', 'rows'], []]);
  });

  it('keeps text that is both raised and small, or only one of them', () => {
    match(saved(r`{\up12\super a}`), /\{\\super\\up12 a/);
    doesNotMatch(saved(r`{\up12 a}`), /super/);
  });

  it('leaves line spacing unstated where it was', () => {
    const style = r`{\stylesheet{\sl480\slmult1 Normal;}}`;
    doesNotMatch(saved(r`${style}\pard\ql a`), /sl240/);
    match(saved(r`${style}\pard\sl240\slmult1 a`), /sl240/);
  });

  it('keeps what decides how rows of spaces are laid out', () => {
    doesNotMatch(saved('a'), /generator/);
    match(saved(r`{\*\generator Other;}a`), /generator editorkit;/);
    match(
      kit.write(open(r`{\rtf1\stshfdbch31505{\fonttbl{\f31505 Theme;}}a}`)),
      /\{\\f31505\S* Theme;[^]*\\stshfdbch31505/,
    );
  });
});
