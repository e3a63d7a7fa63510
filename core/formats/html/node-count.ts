import { checkNodeCount, MAX_NODES } from '../limits.js';
import { finish, type Work } from '../slicing.js';

const [SPACE, QUOTE, APOSTROPHE, SLASH, EQUALS, END] = [...' "\'/=>'].map((character) => character.charCodeAt(0));
const STEP = 1 << 19;

/**
 * Refuses HTML with too many elements, attributes, comments and pieces of text. A parser would need the memory for
 * them first, so they are counted in the source. What looks like a tag in a script or a comment counts too.
 */
export function* countHtmlNodes(source: string): Work<void> {
  // No two nodes take fewer than four characters, as `<p>a` does.
  if (source.length <= 2 * MAX_NODES) return;
  for (const tally = { at: 0, count: 0 }; tally.at < source.length; yield tally.at / source.length)
    countNodes(source, tally, Math.min(source.length, tally.at + STEP));
}

export const checkHtmlNodes = (source: string): void => finish(countHtmlNodes(source));

function countNodes(source: string, tally: { at: number; count: number }, until: number): void {
  let { at, count } = tally;
  for (; at < until; at++) {
    const tag = source.indexOf('<', at);
    if (tag !== at) count++;
    if (tag < 0) {
      at = source.length;
      break;
    }
    if (source.charCodeAt(tag + 1) !== SLASH) count++;
    let previous = 0;
    for (at = tag + 1; at < source.length; at++) {
      const code = source.charCodeAt(at);
      if (code === END) break;
      if (previous === EQUALS && (code === QUOTE || code === APOSTROPHE))
        at = Math.max(at, source.indexOf(source[at], at + 1));
      else if (previous && previous <= SPACE && code > SPACE && code !== SLASH) count++;
      previous = code;
    }
  }
  checkNodeCount(count);
  Object.assign(tally, { at, count });
}
