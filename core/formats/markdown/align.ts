// Pairs the equal words of two texts, in order. Short texts get a longest common subsequence; long ones are first cut
// at the words that each has only once, so the cost is about linear.

/** The longest lists that are compared each with each. */
const WINDOW = 400;

/** For each index of `a`, the index of its partner in `b`, or -1. */
export function align(a: readonly string[], b: readonly string[]): Int32Array {
  const partners = new Int32Array(a.length).fill(-1);

  /** Pairs the first words of the ranges, and gives the indexes to go on from. */
  function compare(i: number, aEnd: number, j: number, bEnd: number): [number, number] {
    const [rows, columns] = [Math.min(aEnd - i, WINDOW), Math.min(bEnd - j, WINDOW)];
    const [width, isAll] = [columns + 1, rows === aEnd - i && columns === bEnd - j];
    const lengths = new Uint16Array((rows + 1) * width);
    for (let y = rows; y--;) {
      for (let x = columns, at = y * width + x - 1; x--; at--) {
        // A word counts for more than a space, of which any two texts have many.
        const paired = a[i + y] === b[j + x] ? lengths[at + width + 1] + Math.min(a[i + y].length, 4) : 0;
        lengths[at] = Math.max(paired, lengths[at + width], lengths[at + 1]);
      }
    }
    let [y, x] = [0, 0];
    while (y < rows && x < columns && (isAll || Math.max(x, y) < WINDOW / 2)) {
      const at = y * width + x;
      if (a[i + y] === b[j + x]) partners[i + y++] = j + x++;
      else if (
        lengths[at + width] === lengths[at + 1] ? aEnd - i - y > bEnd - j - x : lengths[at + width] > lengths[at + 1]
      )
        y++;
      else x++;
    }
    return [i + y, j + x];
  }

  function within(i: number, aEnd: number, j: number, bEnd: number, cuts: boolean): void {
    while (i < aEnd && j < bEnd && a[i] === b[j]) partners[i++] = j++;
    while (i < aEnd && j < bEnd && a[aEnd - 1] === b[bEnd - 1]) partners[--aEnd] = --bEnd;
    if (cuts && Math.max(aEnd - i, bEnd - j) > WINDOW) {
      for (const [y, x] of risingPairs(uniquePairs(a, i, aEnd, b, j, bEnd))) {
        within(i, y, j, x, false);
        [partners[y], i, j] = [x, y + 1, x + 1];
      }
    }
    while (i < aEnd && j < bEnd) [i, j] = compare(i, aEnd, j, bEnd);
  }

  within(0, a.length, 0, b.length, true);
  return partners;
}

type Pair = [number, number];

function uniquePairs(
  a: readonly string[],
  i: number,
  aEnd: number,
  b: readonly string[],
  j: number,
  bEnd: number,
): Pair[] {
  const placesIn = (words: readonly string[], from: number, to: number): Map<string, number> => {
    const places = new Map<string, number>();
    for (let at = from; at < to; at++) places.set(words[at], places.has(words[at]) ? -1 : at);
    return places;
  };
  const inB = placesIn(b, j, bEnd);
  return [...placesIn(a, i, aEnd)].flatMap(([word, at]): Pair[] =>
    at >= 0 && inB.get(word)! >= 0 ? [[at, inB.get(word)!]] : [],
  );
}

/** The most pairs whose second indexes rise too. */
function risingPairs(pairs: readonly Pair[]): Pair[] {
  const lasts: number[] = [];
  const before = pairs.map(([, x], index) => {
    let [low, high] = [0, lasts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (pairs[lasts[middle]][1] < x) low = middle + 1;
      else high = middle;
    }
    lasts[low] = index;
    return lasts[low - 1];
  });
  const rising: Pair[] = [];
  for (let index = lasts.at(-1); index !== undefined; index = before[index]) rising.push(pairs[index]);
  return rising.reverse();
}
