// Which text two versions have in common. A letter that is written anew leaves behind what others type beside it, and
// is doubled if two people do so, so every letter that an edit keeps must be found.
import type { Block } from '../model/nodes.js';
import { replacementsOf, type Replacement } from '../model/replacements.js';
import { replacement, sharedEnds, type Change } from '../model/steps.js';
import { textBetween } from '../model/tree.js';

/** `length` characters at `old` are now at `now`. Lists of these are in order on both sides. */
export interface Kept {
  readonly old: number;
  readonly now: number;
  readonly length: number;
}

export const isLowSurrogate = (unit = ''): boolean => unit >= '\uDC00' && unit <= '\uDFFF';

/** Of two texts that start at `base` in the document before and after `changes`. Newlines do not count. */
export function keptLetters(before: string, after: string, changes: readonly Change[], base: number): Kept[] {
  const told = replacementsOf(changes).map(({ oldFrom, oldTo, from, to }) => ({
    oldFrom: oldFrom - base,
    oldTo: oldTo - base,
    from: from - base,
    to: to - base,
  }));
  const end = { oldFrom: before.length, oldTo: before.length, from: after.length, to: after.length };
  const kept: Kept[] = [];
  let [old, now] = [0, 0];
  for (let i = 0; i <= told.length; i++) {
    let edit = told[i] ?? end;
    // Commands tell of a join as new text in one paragraph and the removal of the next.
    while (told[i + 1] && /^\n*$/.test(before.slice(edit.oldTo, told[i + 1].oldFrom)))
      edit = { ...told[++i], oldFrom: edit.oldFrom, from: edit.from };
    const isTrue = edit.oldFrom >= old && edit.oldTo <= before.length;
    if (!isTrue || before.slice(old, edit.oldFrom) !== after.slice(now, edit.from))
      return findAgain(before, after, { ...end, oldFrom: 0, from: 0 }, []);
    kept.push({ old, now, length: edit.oldFrom - old });
    if (`${before.slice(edit.oldFrom, edit.oldTo)}${after.slice(edit.from, edit.to)}`.includes('\n'))
      findAgain(before, after, edit, kept);
    [old, now] = [edit.oldTo, edit.to];
  }
  return kept;
}

/** Adds the letters that a replacement has at both of its ends, and the whole lines between. */
function findAgain(before: string, after: string, edit: Replacement, kept: Kept[]): Kept[] {
  let { oldFrom, oldTo, from, to } = edit;
  for (let length = 1; length;) {
    while (oldFrom < oldTo && before[oldFrom] === '\n') oldFrom++;
    while (from < to && after[from] === '\n') from++;
    const most = Math.min(oldTo - oldFrom, to - from);
    for (length = 0; length < most && before[oldFrom + length] === after[from + length];) length++;
    if (length && isLowSurrogate(after[from + length])) length--;
    kept.push({ old: oldFrom, now: from, length });
    [oldFrom, from] = [oldFrom + length, from + length];
  }
  const tail: Kept[] = [];
  for (let length = 1; length;) {
    while (oldFrom < oldTo && before[oldTo - 1] === '\n') oldTo--;
    while (from < to && after[to - 1] === '\n') to--;
    const most = Math.min(oldTo - oldFrom, to - from);
    for (length = 0; length < most && before[oldTo - length - 1] === after[to - length - 1];) length++;
    if (length && isLowSurrogate(after[to - length])) length--;
    [oldTo, to] = [oldTo - length, to - length];
    tail.push({ old: oldTo, now: to, length });
  }
  const linesOf = (text: string, start: number, end: number): RegExpExecArray[] => [
    ...text.slice(start, end).matchAll(/[^\n]+/g),
  ];
  const [oldLines, lines] = [linesOf(before, oldFrom, oldTo), linesOf(after, from, to)];
  for (const [i, j] of commonOrder(oldLines, lines, ([line]) => line))
    kept.push({ old: oldFrom + oldLines[i].index, now: from + lines[j].index, length: lines[j][0].length });
  for (const each of tail.reverse()) kept.push(each);
  return kept;
}

/** Pairs of indexes of items with equal keys, as many as are in the same order in both lists. */
export function commonOrder<Item>(
  a: readonly Item[],
  b: readonly Item[],
  keyOf: (item: Item) => unknown,
): [number, number][] {
  if (!a.length || !b.length) return [];
  const places = new Map<unknown, number[]>();
  for (let i = a.length; i--;) {
    const key = keyOf(a[i]);
    if (key !== undefined && !places.get(key)?.push(i)) places.set(key, [i]);
  }
  // The longest increasing subsequence: `ends[n]` is the best last pair of one that is n + 1 long.
  type Link = { pair: [number, number]; before?: Link };
  const ends: Link[] = [];
  b.forEach((item, j) => {
    const i = places.get(keyOf(item))?.pop();
    if (i === undefined) return;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ends[middle].pair[0] < i) low = middle + 1;
      else high = middle;
    }
    ends[low] = { pair: [i, j], before: ends[low - 1] };
  });
  const pairs: [number, number][] = [];
  for (let link = ends.at(-1); link; link = link.before) pairs.push(link.pair);
  return pairs.reverse();
}

/** The changes between two versions of a document, given what is known to be kept. */
export function changesAround(kept: readonly Kept[], before: Block, after: Block): Change[] {
  const changes: Change[] = [];
  // No change may touch the last newline.
  const [oldLength, newLength] = [Math.max(0, before.length - 1), after.length - 1];
  let [old, now] = [0, 0];
  const gapTo = (oldEnd: number, end: number): void => {
    if (oldEnd === old && end === now) return;
    const [was, is] = [textBetween(before, old, oldEnd), textBetween(after, now, end)];
    // Letters are known by their ids. Only the newlines that a merge has implied have none.
    const [head, tail] = sharedEnds(was, is, (a, b) => a === b && a === '\n');
    changes.push(...replacement(now + head, was.length - head - tail, is.length - head - tail));
  };
  for (const each of kept) {
    const length = Math.min(each.length, oldLength - each.old, newLength - each.now);
    if (length <= 0 || each.old < old || each.now < now) continue;
    gapTo(each.old, each.now);
    [old, now] = [each.old + length, each.now + length];
  }
  gapTo(oldLength, newLength);
  return changes;
}

/** The same where nothing is known. */
export function changesBetween(before: Block, after: Block): Change[] {
  if (before.length === 1 && after.length > 1) return replacement(0, 0, after.length - 1);
  const [was, is] = [before, after].map((tree) => textBetween(tree, 0, tree.length - 1));
  const [head, tail] = sharedEnds(was, is);
  const changes = replacement(head, was.length - head - tail, is.length - head - tail);
  return [...changes, { type: 'attributes', offset: 0, length: is.length }];
}
