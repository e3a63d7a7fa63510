// An edit's changes say which text it has kept, but of newlines in a row they may name any. A newline carries its
// paragraph's look and place, so here it matters which: nothing counts as kept that has left its cell.
import type { Replacement } from '../../model/replacements.js';
import { cellDepth, cellOf, type Line } from '../../model/review/lines.js';

type Pair = readonly [old: Line, fresh: Line];

const endOf = ({ start, node }: Line): number => start + node.length - 1;
const isDeleted = ({ node }: Line): boolean => !!node.attributes.trackedEndDelete;
const mayPair = (old: Line, fresh: Line): boolean =>
  cellOf(old) === cellOf(fresh) && (!isDeleted(old) || isDeleted(fresh));

/** Pairs the newlines between two pieces of kept text. `told` are the pairs that the changes give. */
function pairEnds(old: readonly Line[], fresh: readonly Line[], told: readonly Pair[]): readonly Pair[] {
  if (told.length === old.length && told.length === fresh.length && told.every((pair) => mayPair(...pair))) return told;
  const paired = new Set(told.flat());
  const [oldCells, freshCells] = [old, fresh].map(
    (lines) => new Set(lines.filter((line) => !paired.has(line)).map(cellOf)),
  );
  const isGood =
    told.every(([a, b]) => mayPair(a, b) && (old.length <= fresh.length || isAlike(a, b))) &&
    ![...oldCells].some((cell) => cell && freshCells.has(cell));
  if (isGood) return told;

  // From the last to the first, since a cell's last newline is the one that it cannot do without.
  const firstIn = (lines: readonly Line[], keyOf: (line: Line) => unknown): Map<unknown, number> =>
    new Map(lines.map((line, i) => [keyOf(line), i] as const).reverse());
  const oldCell = firstIn(old, (line) => (isDeleted(line) ? line : cellOf(line)));
  const oldNode = firstIn(old, (line) => (isDeleted(line) ? line : line.node.identity));
  const freshCell = firstIn(fresh, cellOf);
  const pairs: Pair[] = [];
  for (let i = old.length - 1, j = fresh.length - 1; i >= 0 && j >= 0;) {
    const [a, b] = [old[i], fresh[j]];
    const hasOther = oldCell.get(cellOf(b))! < i;
    if (cellOf(a) === cellOf(b)) {
      const own = oldNode.get(b.node.identity)!;
      const hasOwn = own < i && mayPair(old[own], b);
      // An end that is marked as deleted may be one that cannot go.
      if (!hasOwn && (mayPair(a, b) || (paired.has(a) && !hasOther))) pairs.push([a, fresh[j--]]);
      i--;
    } else if (hasOther && !(freshCell.get(cellOf(a))! < j && cellDepth(a.parents) > cellDepth(b.parents))) i--;
    else j--;
  }
  return pairs.reverse();
}

const isAlike = (a: Line, b: Line): boolean =>
  a.node.name === b.node.name && a.parents.at(-1)?.identity === b.parents.at(-1)?.identity;

/** The replacements, made exact for two lists of lines that start at one offset. */
export function align(
  oldLines: readonly Line[],
  freshLines: readonly Line[],
  replacements: readonly Replacement[],
): Replacement[] {
  const [old, fresh] = [oldLines, freshLines].map((lines) => lines.filter(({ node }) => node.length));
  const result: Replacement[] = [];
  let [oldFrom, from] = [old[0].start, fresh[0].start];
  const keep = (oldTo: number, to: number, length: number): void => {
    if (oldTo > oldFrom || to > from) result.push({ oldFrom, oldTo, from, to });
    [oldFrom, from] = [oldTo + length, to + length];
  };
  let [i, j, firstOld, firstFresh] = [0, 0, 0, 0];
  const told: Pair[] = [];
  const keepEnds = (): void => {
    for (const [a, b] of pairEnds(old.slice(firstOld, i), fresh.slice(firstFresh, j), told.splice(0)))
      keep(endOf(a), endOf(b), 1);
    [firstOld, firstFresh] = [i, j];
  };
  const [oldEnd, freshEnd] = [old, fresh].map((lines) => endOf(lines.at(-1)!) + 1);
  let [a, b] = [oldFrom, from];
  for (const next of [...replacements, { oldFrom: oldEnd, oldTo: oldEnd, to: freshEnd }]) {
    while (a < next.oldFrom) {
      while (endOf(old[i]) < a) i++;
      while (endOf(fresh[j]) < b) j++;
      const length = Math.min(next.oldFrom - a, endOf(old[i]) - a, endOf(fresh[j]) - b);
      if (a === endOf(old[i]) && b === endOf(fresh[j])) told.push([old[i], fresh[j]]);
      else if (length && cellOf(old[i]) === cellOf(fresh[j])) {
        keepEnds();
        keep(a, b, length);
      }
      [a, b] = [a + (length || 1), b + (length || 1)];
    }
    [a, b] = [next.oldTo, next.to];
  }
  [i, j] = [old.length, fresh.length];
  keepEnds();
  keep(oldEnd, freshEnd, 0);
  return result;
}
