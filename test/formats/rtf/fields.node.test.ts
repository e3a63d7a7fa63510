import { deepStrictEqual, doesNotMatch, match, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { readJson } from '../../../core/formats/json/reader.js';
import { writeJson } from '../../../core/formats/json/writer.js';
import { instructionOf, partOf } from '../../../core/formats/rtf/fields.js';
import { parseFile } from '../../../core/formats/rtf/syntax/parser.js';
import { childrenOf, nameOf, textOf, type Group } from '../../../core/formats/rtf/syntax/tree.js';
import { upgradeRtfData } from '../../../core/formats/rtf/upgrade/upgrade.js';
import { writeRtf } from '../../../core/formats/rtf/write/writer.js';
import { intern, type Attributes } from '../../../core/model/attributes.js';
import { Block, Paragraph } from '../../../core/model/nodes.js';
import { codesOf, file, kit, lossesOf, open, PNG, r, SAMPLES, snapshot } from './samples.js';

const field = (code: string, result: string): string => r`{\field{\*\fldinst ${code}}{\fldrslt ${result}}}`;

/** Each field of a file, with the text of its result. */
function fieldsOf(rtf: string): string[] {
  const within = (group: Group): string[] => [
    ...(nameOf(group) === 'field' ? [`${instructionOf(group).type}: ${textOf(partOf(group, 'fldrslt'))}`] : []),
    ...childrenOf(group).flatMap(within),
  ];
  deepStrictEqual(codesOf(rtf), []);
  return within(parseFile(rtf, {}, () => {}));
}

describe('RTF fields that hold more than plain text', () => {
  it('writes back a table of contents, with the links and fields in it', () => {
    const doc = open(SAMPLES.contents);
    strictEqual(doc.getText(), 'aOne\t1\nTwo\nbc');
    match(kit.write(doc), /\{\\field\\fldedit\{\\\*\\fldinst TOC \\\\o "1-3"\}/);
    deepStrictEqual(fieldsOf(kit.write(doc)), ['TOC: One\t1\nTwo\n1.\tb', 'HYPERLINK: One\t1', 'PAGEREF: 1']);
    deepStrictEqual(lossesOf(doc), []);
  });

  const bodies = {
    'a picture': field('INCLUDEPICTURE a', r`{\pict\pngblip ${PNG}}`),
    'another field': field('IF', `a${field('REF x', 'b')}`),
    'a long text': field('REF x', r`a{\b b}`.repeat(200)),
    'the last paragraph mark': field('TOC', r`a\par`),
    'a table': r`a\par${field('INCLUDETEXT a', r`\trowd\cellx900\pard\intbl b\cell\row`)}\pard c`,
    'a section break': field('INDEX', r`\sect\sectd\cols2\pard a\sect\sectd\pard`),
    'the end of a cell': r`\trowd\cellx900\cellx1800\pard\intbl${field('X', r`a\cell b`)}c\cell\row\pard d`,
    'paragraphs, in a link': field('HYPERLINK a', `b${field('X', r`c\par d`)}e`),
  };
  for (const [name, body] of Object.entries(bodies))
    it(`keeps a field that holds ${name}`, () => {
      const doc = open(file(body));
      const saved = kit.write(doc);
      const own = (rtf: string): string[] => fieldsOf(rtf).filter((each) => !each.startsWith('HYPERLINK'));
      deepStrictEqual(
        own(saved).map((each) => each.replace(/\s+$/, '')),
        own(file(body)).map((each) => each.replace(/\s+$/, '')),
      );
      deepStrictEqual(snapshot(open(saved)), snapshot(doc));
    });

  it('keeps the field when its result is edited', () => {
    const doc = open(file(`a${field('TOC', r`bc\par de`)}f`));
    doc.insertString(2, '}\\par\n', doc.attributesForInput(2, 2));
    doc.remove(doc.length - 3, 1);
    deepStrictEqual(fieldsOf(kit.write(doc)), ['TOC: b}\\par\nc\ne']);
  });

  it('keeps what is left of a field when either end is gone', () => {
    for (const [at, left] of [
      [0, 'TOC: c\nde'],
      [5, 'TOC: bc\nd'],
    ] as const) {
      const doc = open(file(`a${field('TOC', r`bc\par de`)}fg`));
      deepStrictEqual(fieldsOf(kit.write(doc, at ? 4 : 0, 3)), [at ? 'TOC: de' : 'TOC: bc']);
      doc.remove(at, 2);
      deepStrictEqual([fieldsOf(kit.write(doc)), lossesOf(doc)], [[left], []]);
      strictEqual(open(kit.write(doc)).getText(), doc.getText());
    }
  });

  it('does not let an inner field take the end of the outer one', () => {
    const doc = open(file(field('TOC', `a${field('IF', r`b\par c`)}de`)));
    doc.remove(3, 2);
    deepStrictEqual(fieldsOf(kit.write(doc)), ['TOC: ab\ne', 'IF: b']);
  });

  it('writes readable RTF with no script link whatever an earlier release’s marks are', () => {
    const saved = (...marks: unknown[]): string => {
      const mark = (rtfObject: unknown): Attributes => intern({ rtfObject });
      const runs = marks.flatMap((each) => [
        { text: '', attributes: mark(each) },
        { text: 'a', attributes: intern({}) },
      ]);
      return writeRtf(upgradeRtfData({ root: new Block({ name: 'body' }, [new Paragraph({}, runs)]) }));
    };
    const start = (rtf: unknown): unknown => ({ fieldStart: 'X', code: { rtf } });
    const end = { fieldEnd: 'X' };
    for (const rtf of ['}}', '{{', 7, r`\field{\*\fldinst HYPERLINK "javascript:x()"}`]) {
      const written = saved(end, ...Array(400).fill(start(rtf)), ...Array(400).fill(end));
      deepStrictEqual([codesOf(written), open(written).getText()], [[], 'a'.repeat(801)]);
      doesNotMatch(written, /script/);
    }
  });
});

describe('RTF by way of JSON', () => {
  for (const [name, source] of Object.entries(SAMPLES))
    it(`saves the same: ${name}`, () => {
      const content = open(source).getContent();
      strictEqual(writeRtf(readJson(writeJson(content)).content), writeRtf(content));
    });
});
