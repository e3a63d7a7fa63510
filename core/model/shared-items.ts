import { Sequence, type Measured } from './sequence.js';

/** How many items at one end are the very same in both, found without opening the subtrees that they share. */
export function sharedItems<T extends Measured>(one: Sequence<T>, other: Sequence<T>, end: 'start' | 'end'): number {
  type Part = T | Sequence<T>;
  const part = ({ parts }: Sequence<T>, i: number): Part => parts[end === 'start' ? i : parts.length - 1 - i];
  const heightOf = (each: Part): number => (each instanceof Sequence ? each.height : -1);
  const open = (stack: Part[], skipped = 0): void => {
    const top = stack.pop() as Sequence<T>;
    for (let i = top.parts.length - 1; i >= skipped; i--) stack.push(part(top, i));
  };
  const mine: Part[] = [one];
  const theirs: Part[] = [other];
  let shared = 0;
  while (mine.length && theirs.length) {
    const [a, b] = [mine[mine.length - 1], theirs[theirs.length - 1]];
    if (a === b) {
      shared += a instanceof Sequence ? a.count : 1;
      mine.pop();
      theirs.pop();
    } else if (heightOf(a) !== heightOf(b)) {
      open(heightOf(a) > heightOf(b) ? mine : theirs);
    } else if (a instanceof Sequence) {
      let same = 0;
      while (same < a.parts.length && part(a, same) === part(b as Sequence<T>, same)) same++;
      shared += end === 'start' ? a.countBefore(same) : a.count - a.countBefore(a.parts.length - same);
      open(mine, same);
      open(theirs, same);
    } else break;
  }
  return shared;
}
