import { Sequence, type Measured } from './sequence.js';

/** How many items at one end are the very same in both, found without opening the subtrees that they share. */
export function sharedItems<T extends Measured>(one: Sequence<T>, other: Sequence<T>, end: 'start' | 'end'): number {
  type Part = T | Sequence<T>;
  const step = end === 'start' ? 1 : -1;
  const first = ({ length }: readonly Part[]): number => (step > 0 ? 0 : length - 1);
  const heightOf = (each: Part): number => (each instanceof Sequence ? each.height : -1);
  const open = (stack: Part[], skipped = 0): void => {
    const { parts } = stack.pop() as Sequence<T>;
    for (let from = first(parts), i = parts.length - 1; i >= skipped; i--) stack.push(parts[from + i * step]);
  };
  const mine: Part[] = [one];
  const theirs: Part[] = [other];
  let shared = 0;
  while (mine.length && theirs.length) {
    const a = mine[mine.length - 1];
    const b = theirs[theirs.length - 1];
    if (a === b) {
      shared += a instanceof Sequence ? a.count : 1;
      mine.pop();
      theirs.pop();
    } else if (heightOf(a) !== heightOf(b)) {
      open(heightOf(a) > heightOf(b) ? mine : theirs);
    } else if (a instanceof Sequence) {
      const { parts } = a;
      const others = (b as Sequence<T>).parts;
      let same = 0;
      for (let i = first(parts), j = first(others); same < parts.length && parts[i] === others[j]; i += step, j += step)
        same++;
      shared += step > 0 ? a.countBefore(same) : a.count - a.countBefore(parts.length - same);
      open(mine, same);
      open(theirs, same);
    } else break;
  }
  return shared;
}
