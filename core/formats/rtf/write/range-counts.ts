import type { Block } from '../../../model/nodes.js';
import { forEachParagraph } from '../../../model/tree.js';

/** What the writer must know at the start of a range of what is still to come. */
export interface RangeCounts {
  /** The bookmarks whose end is marked. Any other ends where it starts. */
  readonly markedEnds: ReadonlySet<unknown>;
  /** How many runs of each comment are still to be written. */
  readonly commentRuns: Map<string, number>;
  /** How many runs each field has. */
  readonly fieldRuns: ReadonlyMap<string, number>;
}

/** They are counted when first asked for, which in most documents is never. */
export function rangeCounter(trees: readonly Block[]): () => RangeCounts {
  let counts: RangeCounts | undefined;
  return () => (counts ??= countRanges(trees));
}

function countRanges(trees: readonly Block[]): RangeCounts {
  const [markedEnds, commentRuns, fieldRuns] = [new Set(), new Map<string, number>(), new Map<string, number>()];
  for (const tree of trees)
    forEachParagraph(tree, 0, tree.length, ({ runs }) => {
      for (const { text, attributes } of runs) {
        const { rtfObject, rangePoint, commentRefs = [], fieldCodes = [] } = attributes;
        if (rtfObject) markedEnds.add(Object(rtfObject).bookmarkEnd);
        if (!text && !rangePoint) continue;
        for (const id of commentRefs) commentRuns.set(id, (commentRuns.get(id) ?? 0) + 1);
        for (const { id } of fieldCodes) fieldRuns.set(id, (fieldRuns.get(id) ?? 0) + 1);
      }
    });
  return { markedEnds, commentRuns, fieldRuns };
}
