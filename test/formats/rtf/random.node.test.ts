import { deepStrictEqual, match, ok } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { ReadError } from '../../../core/formats/read-error.js';
import { intern, type Attributes } from '../../../core/model/attributes.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../../../core/model/nodes.js';
import { bytesOf, codesOf, html, kit, open, PNG_URL, SAMPLES, snapshot } from './samples.js';

const runs = Number(process.env.RUNS ?? 300);
const seed = Number(process.env.SEED ?? 1);
// Shrinking a failed document takes minutes, so the first that fails is shown as it is.

const some = (model: Record<string, fc.Arbitrary<unknown>>): fc.Arbitrary<Attributes> =>
  fc.record(model, { requiredKeys: [] }).map((each) => intern({ ...each }));
const yes = fc.constant(true);
const points = fc.integer({ min: 1, max: 2000 }).map((twips) => twips / 20);
const colour = fc.constantFrom('#ff0000', '#123456', '#ffff00');
const border = fc.constantFrom('0.5pt solid #000000', '2pt dashed #123456');
const text = fc.string({
  unit: fc.constantFrom(...'ab 1{}\\;\'"?*-\t\u2028\xa0\xadé€Жא中😀'),
  minLength: 1,
  maxLength: 6,
});

const characters = some({
  bold: yes,
  italic: yes,
  strikeThrough: yes,
  superscript: yes,
  smallCaps: yes,
  allCaps: yes,
  hidden: yes,
  fontFamily: fc.constantFrom('Arial', 'ＭＳ 明朝'),
  fontSize: fc.constantFrom(12.5, 14, 72),
  foreground: colour,
  background: colour,
});
const run = fc.oneof(
  fc.record({ text, attributes: characters }),
  fc.record({ text, attributes: some({ underline: yes, subscript: yes }) }),
  fc.record({
    text,
    attributes: fc.constantFrom('#a b', 'http://example.com/{é}?a=\\#b').map((link) => intern({ link })),
  }),
  fc.record({
    text: fc.constant('\ufffc'),
    attributes: points.map((width) => intern({ image: { src: PNG_URL, width, height: 9 } })),
  }),
);
const box = {
  alignment: fc.constantFrom('center', 'right', 'justify'),
  rightIndent: points,
  spaceAbove: points,
  spaceBelow: points,
  lineSpacing: fc.constantFrom(1, 1.15, 2),
  tabStops: points.map((position) => [{ position, alignment: 'decimal', leader: 'hyphens' }]),
  pageBreakBefore: yes,
  background: colour,
  borderLeft: border,
};
const paragraphOf = (name: string, attributes: fc.Arbitrary<Attributes>): fc.Arbitrary<Paragraph> =>
  fc
    .tuple(attributes, fc.array(run, { maxLength: 3 }))
    .map(([own, content]) => new Paragraph({ name, attributes: own }, content));
const paragraph = fc.oneof(
  paragraphOf('p', some({ ...box, leftIndent: points, firstLineIndent: points })),
  paragraphOf('p', fc.constant(intern({ direction: 'rtl', alignment: 'left', rightIndent: 5 }))),
  paragraphOf('h2', fc.constant(intern({ bold: false }))),
);
const few = <Item>(item: fc.Arbitrary<Item>): fc.Arbitrary<Item[]> => fc.array(item, { minLength: 1, maxLength: 2 });

function list(depth: number): fc.Arbitrary<Block> {
  const line = paragraphOf(IMPLIED, some(box));
  const item = fc.tuple(line, fc.array(depth ? fc.oneof(line, list(depth - 1)) : line, { maxLength: 2 }));
  const kind = fc.constantFrom<[string, Attributes]>(
    ['ul', { listStyle: 'disc' }],
    ['ul', { listStyle: 'square', leftIndent: 20 }],
    ['ol', { listStyle: 'decimal' }],
    ['ol', { listStyle: 'decimal', start: 2 }],
    ['ol', { listStyle: 'lower-roman', start: 3 }],
  );
  return fc.tuple(kind, few(item)).map(
    ([[name, attributes], items]) =>
      new Block(
        { name, attributes: { ...attributes, spaceAbove: 0, spaceBelow: 0 } },
        items.map(([first, rest]) => new Block({ name: 'li' }, [first, ...rest])),
      ),
  );
}

function table(depth: number): fc.Arbitrary<Block> {
  const look = some({ background: colour, borderTop: border, borderRight: border });
  const cell = fc.tuple(look, fc.oneof({ arbitrary: paragraph.map((one) => [one]), weight: 4 }, flow(depth - 1)));
  return fc.tuple(fc.array(cell, { minLength: 5, maxLength: 5 }), fc.boolean()).map(([cells, spansRows]) => {
    const [a, b, c, d, e] = cells.map(
      ([own, nodes]) =>
        (span: Attributes = {}) =>
          new Block(
            { name: 'td', attributes: { width: 50, padding: 2, verticalAlign: 'bottom', ...own, ...span } },
            nodes,
          ),
    );
    const rows = [
      [a({ colSpan: 2, width: 100 })],
      ...(spansRows
        ? [[b({ rowSpan: 2 }), c()], [d()]]
        : [
            [b(), c()],
            [d(), e()],
          ]),
    ];
    const body = new Block(
      { name: 'tbody' },
      rows.map((row) => new Block({ name: 'tr' }, row)),
    );
    return new Block({ name: 'table', attributes: { borderCollapse: true, width: 100 } }, [body]);
  });
}

/** RTF needs a paragraph between two tables. */
function flow(depth: number): fc.Arbitrary<TreeNode[]> {
  const spacer = (): Paragraph => new Paragraph({}, [{ text: 'x', attributes: intern({}) }]);
  const node = fc.oneof(paragraph, paragraph, list(depth), ...(depth ? [table(depth)] : []));
  return fc
    .array<TreeNode>(node, { minLength: 1, maxLength: depth + 2 })
    .map((nodes) => nodes.flatMap((each) => (each.name === 'table' ? [each, spacer()] : [each])));
}

/** The reader gives an item the font of its text, for the marker. */
const withoutMarkerFonts = (data: unknown): unknown =>
  JSON.parse(JSON.stringify(data), (_, value) => (value?.name === 'li' ? { ...value, attributes: {} } : value));

describe('random RTF', () => {
  it('reads back a random document as it was', () => {
    fc.assert(
      fc.property(flow(2), (nodes) => {
        const doc = kit.createDefaultDocument();
        doc.insertContent(0, { root: new Block({ name: 'body' }, nodes) });
        const again = open(kit.write(doc));
        deepStrictEqual(withoutMarkerFonts(again.tree), withoutMarkerFonts(doc.tree));
        deepStrictEqual(snapshot(open(kit.write(again))), snapshot(again));
      }),
      { seed, numRuns: runs / 5, endOnFailure: true },
    );
  });

  it('reads or refuses a damaged sample, and saves what it read', () => {
    const samples = Object.values(SAMPLES);
    const piece = fc.oneof(
      fc.constantFrom(...new Set(samples.flatMap((sample) => sample.match(/\{?\\[a-z*]+-?\d*/g)!))),
      fc.constantFrom('{', '}', '\\', "\\'", '-1', '0', '99999999999', ';', '\0', '\x95', '\\bin', '\\u', ''),
    );
    const edit = fc.tuple(fc.nat(2000), fc.nat(12), piece);
    fc.assert(
      fc.property(fc.constantFrom(...samples), fc.array(edit, { minLength: 1, maxLength: 12 }), (sample, edits) => {
        for (const [place, length, inserted] of edits) {
          const at = place % (sample.length + 1);
          sample = sample.slice(0, at) + inserted + sample.slice(at + length);
        }
        let doc;
        try {
          doc = open(bytesOf(sample));
        } catch (error) {
          return ok(error instanceof ReadError, error as Error);
        }
        html.write(doc);
        const saved = kit.write(doc);
        match(saved, /^[\n -~]*$/);
        ok(!codesOf(saved).some((code) => code === 'truncated' || code === 'trailing-data'));
        const letters = (all: string): string => all.replace(/[\s\ufffc]/g, '');
        deepStrictEqual(letters(open(saved).getText()), letters(doc.getText()));
      }),
      { seed, numRuns: runs * 3 },
    );
  });
});
