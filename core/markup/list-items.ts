// What a list item shows before its text: a marker in the look of that text, or the box of a checklist.
// A marker can be styled only through its item, whose text then inherits that style. So an item is given only those
// attributes for which all of its text has a value of its own, and no letter ever looks different for it.
import { isObject } from '../model/attribute-table.js';
import { intern, merge, NO_ATTRIBUTES, omit, type Attributes } from '../model/attributes.js';
import { Paragraph, type TreeNode } from '../model/nodes.js';
import { LINE_BREAK, type Run } from '../model/runs.js';
import { resolveStyle, type StyleDefinitions } from '../model/style.js';

const BULLET_KEYS = ['fontSize', 'foreground'];
const NUMBER_KEYS = [...BULLET_KEYS, 'bold', 'italic', 'fontFamily'];

export const hasLetters = ({ text, attributes }: Run): boolean =>
  !!text && text !== LINE_BREAK && !isObject(attributes);

function* looksIn(node: TreeNode, styles: StyleDefinitions): Generator<Attributes> {
  if (!(node instanceof Paragraph)) for (const child of node.children) yield* looksIn(child, styles);
  else {
    const look = merge(resolveStyle(styles, node.style), node.attributes);
    for (const run of node.runs) if (hasLetters(run)) yield merge(look, run.attributes);
  }
}

/** The look that all of an item's first paragraph has, as far as its marker in a list named `list` can take it. */
export function markerLook(item: TreeNode, list: string | undefined, styles: StyleDefinitions): Attributes {
  if (item.name !== 'li' || !item.length || item instanceof Paragraph) return NO_ATTRIBUTES;
  const { item: first } = item.children.find(0);
  if (!(first instanceof Paragraph)) return NO_ATTRIBUTES;
  let keys = list === 'ol' ? NUMBER_KEYS : BULLET_KEYS;
  let shared: Attributes | undefined;
  for (const node of first.length < item.length ? [first, item] : [first]) {
    for (const look of looksIn(node, styles)) {
      // The marker stands outside the text's shading, where the text's colour may not be readable.
      shared ??= look.background ? omit(look, ['foreground']) : look;
      keys = keys.filter((key) => look[key] && (node === item || look[key] === shared![key]));
      if (!keys.length) return NO_ATTRIBUTES;
    }
    if (!shared) return NO_ATTRIBUTES;
  }
  return intern(Object.fromEntries(keys.map((key) => [key, shared![key]])));
}

/** What an item's tag says beyond the item's attributes. An item that was read keeps its marker until its text changes look. */
export function markerAttributes(item: TreeNode, list: string | undefined, styles: StyleDefinitions): Attributes {
  if (item.attributes.checked !== undefined) return item.html?.checkbox ? NO_ATTRIBUTES : intern({ listStyle: 'none' });
  const look = markerLook(item, list, styles);
  const read = item.html?.textLook;
  return read ? intern(Object.fromEntries(Object.entries(look).filter(([key, value]) => value !== read[key]))) : look;
}
