import type { Change } from './steps.js';

/** The text that lay at `oldFrom..oldTo` has given way to that at `from..to`. Either range may be empty. */
export interface Replacement {
  readonly oldFrom: number;
  readonly oldTo: number;
  readonly from: number;
  readonly to: number;
}

/** The net effect of a series of changes on the text, in order of place. Changes that touch become one. */
export function replacementsOf(changes: readonly Change[]): Replacement[] {
  // Two stacks meet at the latest change. Those on the right leave out `growth`, so no change has to move them all.
  const [left, right]: { from: number; to: number; grown: number }[][] = [[], []];
  let growth = 0;
  const move = (source: typeof left, target: typeof left, by: number): void => {
    const { from, to, grown } = source.pop()!;
    target.push({ from: from + by, to: to + by, grown });
  };
  for (const { type, offset, length } of changes) {
    if (type === 'attributes') continue;
    const delta = type === 'insert' ? length : -length;
    let [from, to, grown] = [offset, offset - Math.min(0, delta), delta];
    while (right.length && right.at(-1)!.from + growth <= to) move(right, left, growth);
    while (left.length && left.at(-1)!.from > to) move(left, right, -growth);
    while (left.length && left.at(-1)!.to >= from) {
      const touched = left.pop()!;
      [from, to, grown] = [Math.min(from, touched.from), Math.max(to, touched.to), grown + touched.grown];
    }
    if (to + delta > from || grown) left.push({ from, to: to + delta, grown });
    growth += delta;
  }
  while (right.length) move(right, left, growth);
  growth = 0;
  return left.map(({ from, to, grown }) => ({ oldFrom: from - growth, oldTo: to - (growth += grown), from, to }));
}
