import { deepStrictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { writeRtf } from '../../../core/formats/rtf/write/writer.js';
import { Block, copyOf } from '../../../core/model/nodes.js';
import { nodeAt } from '../../../core/model/tree.js';
import { codesOf, file, kit, labelsOf as shownMarkers, open, outlineList, r, SAMPLES, snapshot } from './samples.js';

const savedMarkers = (rtf: string): string[] => rtf.match(/(?<=\{\\listtext ).*?(?=\\tab\})/g) ?? [];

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
    const root = new Block({ name: 'body' }, [list.withChildren([item, copyOf(item)])]);
    deepStrictEqual(savedMarkers(writeRtf({ root })), ['3.', '3.1', '3.1.1', '4.', '4.1', '4.1.1']);
  });

  it('saves the outer numbers of a list that has no outer item', () => {
    const doc = open(file(r`${outlineList(1)}\ls1\ilvl1 a\par`));
    deepStrictEqual(shownMarkers(doc.tree), ['III.1']);
    deepStrictEqual(savedMarkers(kit.write(open(kit.write(doc)))), ['III.1']);
  });

  it('shows numbers of different styles', () => {
    const source = (format: number): string => file(r`${outlineList(format)}\ls1 a\par\ilvl1 b\par`);
    deepStrictEqual(
      [3, 7, 45].map((format) => shownMarkers(open(source(format)).tree)[1]),
      ['C.1', 'Third.1', 'ג.1'],
    );
    deepStrictEqual([codesOf(source(3)), codesOf(source(45))], [[], []]);
    deepStrictEqual(snapshot(open(kit.write(open(source(45))))), snapshot(open(source(45))));
  });

  it('saves what is shown of a list that has moved to another level', () => {
    const { tree } = open(SAMPLES.outline);
    const { listNumbering } = nodeAt(tree, [0]).attributes;
    const root = new Block({ name: 'body' }, [
      (nodeAt(tree, [0, 0, 1]) as Block).with({ attributes: { listNumbering } }),
    ]);
    deepStrictEqual([shownMarkers(root), savedMarkers(writeRtf({ root }))], Array(2).fill(['3.', '3.1']));
  });

  it('takes nothing but text and numbers from its attributes', () => {
    const list = nodeAt(open(SAMPLES.outline).tree, [2]) as Block;
    for (const part of ['"}\\par{', null, 2e30]) {
      const extras = Object.fromEntries(
        'rtfFormat rtfLevelspace style tabStop leftIndent suffix'.split(' ').map((key) => [key, part]),
      );
      const levels = Array(3).fill({ ...extras, listStyle: `${part}`, template: `${part}%1` });
      const attributes = { ...list.attributes, listNumbering: { id: 'a', levels } };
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
            // A level that is skipped counts as begun.
            for (let outer = 0; outer < level; outer++) counts[outer] ??= starts[outer];
            return counts.join('.') + (level ? '' : '.');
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
