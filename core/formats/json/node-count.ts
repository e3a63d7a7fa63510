import { checkNodeCount, MAX_NODES } from '../limits.js';

const [QUOTE, BACKSLASH, BRACE, BRACKET] = [...'"\\{['].map((character) => character.charCodeAt(0));

/** Refuses JSON with too many nodes before it is parsed. A node is an object and its list, so each counts as half. */
export function checkJsonNodes(text: string): void {
  if (text.length <= 2 * MAX_NODES) return;
  for (let at = 0, count = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BRACE || code === BRACKET) checkNodeCount((count += 0.5));
    else if (code === QUOTE)
      for (let next; ++at < text.length && (next = text.charCodeAt(at)) !== QUOTE;) if (next === BACKSLASH) at++;
  }
}
