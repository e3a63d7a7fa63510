import { deepStrictEqual, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { writeRtf } from '../../../core/formats/rtf/write/writer.js';
import { Block, type TreeNode } from '../../../core/model/nodes.js';
import { markerContent } from '../../../core/formats/rtf/description.js';
import { nodeAt } from '../../../core/model/tree.js';
import { codesOf, file, kit, open, outlineList, r, SAMPLES, snapshot } from './samples.js';

const savedMarkers = (rtf: string): string[] => rtf.match(/(?<=\{\\listtext ).*?(?=\\tab\})/g) ?? [];

/** What CSS makes of the markers of decimal lists. */
function shownMarkers(node: TreeNode): string[] {
  if (!(node instanceof Block)) return [];
  return node.children.slice().flatMap((child, index) => {
    if (node.name !== 'ol') return shownMarkers(child);
    const content = markerContent(node.attributes) ?? '"" counter(list-item, decimal) ". "';
    const [, before, after] = /^"(.*)" counter\(list-item, decimal\) "(.*) "$/.exec(content)!;
    return [before + ((node.attributes.start ?? 1) + index) + after, ...shownMarkers(child)];
  });
}

describe('RTF markers with several numbers', () => {
  it('shows and saves them, also after a gap in the list', () => {
    const doc = open(SAMPLES.outline);
    const markers = ['3.', '3.1', '3.1.1', '3.2', '3.2.1'];
    deepStrictEqual([shownMarkers(doc.tree), savedMarkers(kit.write(doc))], [markers, markers]);
    deepStrictEqual(codesOf(SAMPLES.outline), []);
  });

  it('saves the numbers that the outer items have after an edit', () => {
    const list = nodeAt(open(SAMPLES.outline).tree, [0]) as Block;
    const item = list.children.at(0)!;
    const root = new Block({ name: 'body' }, [list.withChildren([item, item])]);
    deepStrictEqual(savedMarkers(writeRtf({ root })), ['3.', '3.1', '3.1.1', '4.', '4.1', '4.1.1']);
  });

  it('saves the outer numbers of a list that has no outer item', () => {
    const doc = open(file(r`${outlineList(1)}\ls1\ilvl1 a\par`));
    strictEqual(markerContent(nodeAt(doc.tree, [0]).attributes), '"III." counter(list-item, decimal) " "');
    deepStrictEqual(savedMarkers(kit.write(open(kit.write(doc)))), ['III.1']);
  });

  it('shows numbers of different styles, and reports a style that it cannot spell', () => {
    const source = (format: number): string => file(r`${outlineList(format)}\ls1 a\par\ilvl1 b\par`);
    deepStrictEqual(shownMarkers(nodeAt(open(source(3)).tree, [0, 0])), ['C.1']);
    deepStrictEqual([codesOf(source(3)), codesOf(source(45))], [[], ['list-marker-approximated']]);
    deepStrictEqual(snapshot(open(kit.write(open(source(45))))), snapshot(open(source(45))));
  });

  it('saves what is shown of a list that has moved to another level', () => {
    const root = new Block({ name: 'body' }, [nodeAt(open(SAMPLES.outline).tree, [0, 0, 1])]);
    deepStrictEqual([shownMarkers(root), savedMarkers(writeRtf({ root }))], Array(2).fill(['3.1', '3.1.1']));
  });

  it('takes nothing but text and numbers from its attributes', () => {
    const list = nodeAt(open(SAMPLES.outline).tree, [2]) as Block;
    for (const part of ['"}\\par{', null, { toString: 1 }])
      for (const level of [1, 7]) {
        const attributes = {
          ...list.attributes,
          rtfShownMarker: { level, before: part, after: part },
          rtfOuterNumbers: [part, { level: 2e9, format: 0, number: 1 }, { level: 0, format: part, number: part }],
        };
        const css = String.raw`"\"}\\par{" counter(list-item, decimal) "\"}\\par{ "`;
        strictEqual(markerContent(attributes), typeof part === 'string' ? css : undefined);
        const saved = writeRtf({ root: new Block({ name: 'body' }, [list.with({ attributes })]) });
        deepStrictEqual([codesOf(saved), open(saved).getText()], [[], 'd\ne']);
      }
  });

  it('shows and saves the numbers of a random outline', () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -1, max: 2 }), { maxLength: 14 }), (levels) => {
        const counts: number[] = [];
        const starts = [3, 1, 1];
        const expected = levels
          .filter((level) => level >= 0)
          .map((level) => {
            counts.length = level + 1;
            counts[level] = (counts[level] ?? starts[level] - 1) + 1;
            return Array.from(counts, (count, i) => count ?? starts[i]).join('.') + (level ? '' : '.');
          });
        const body = levels.map((level) => (level < 0 ? r`\pard a\par` : r`\pard\ls1\ilvl${level} a\par`)).join('');
        const doc = open(file(outlineList(0) + body));
        const saved = kit.write(doc);
        deepStrictEqual(savedMarkers(saved), expected);
        deepStrictEqual(shownMarkers(doc.tree), expected);
        deepStrictEqual(snapshot(open(saved)), snapshot(doc));
      }),
      { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) },
    );
  });
});
