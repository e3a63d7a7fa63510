// In a word processor a paragraph's end is a character, whose look sets that of a list's label and of text typed into an
// empty paragraph. Here it looks like the paragraph's text, so it follows edits; `paragraphMark` holds what differs.
import { UNTYPED_KEYS } from './attribute-table.js';
import { intern, merge, NO_ATTRIBUTES, sameValue, type Attributes } from './attributes.js';
import type { Paragraph } from './nodes.js';
import type { Run } from './runs.js';

const NOT_A_LOOK = ['link', 'tags', 'code'];
/** In a link these are stated against a link's own look. */
const LINK_KEYS = ['underline', 'foreground'];

const known = new WeakMap<Attributes, WeakMap<Attributes, Attributes>>();

/** What the first and the last of the text have in common. */
export function sharedLook(runs: readonly Run[]): Attributes {
  const first = runs.find(({ text }) => text)?.attributes ?? NO_ATTRIBUTES;
  if (first === NO_ATTRIBUTES) return first;
  const last = runs.findLast(({ text }) => text)!.attributes;
  if (!known.has(first)) known.set(first, new WeakMap());
  const byLast = known.get(first)!;
  if (!byLast.has(last)) {
    const unshared = NOT_A_LOOK.concat(UNTYPED_KEYS, (first.link ?? last.link) === undefined ? [] : LINK_KEYS);

    const shared = Object.entries(first).filter(([key]) => !unshared.includes(key) && sameValue(first[key], last[key]));
    byLast.set(last, intern(Object.fromEntries(shared)));
  }
  return byLast.get(last)!;
}

/** The own character attributes of a paragraph's end. */
export const markLook = ({ runs, attributes }: Paragraph): Attributes =>
  merge(sharedLook(runs), attributes.paragraphMark ?? NO_ATTRIBUTES);
