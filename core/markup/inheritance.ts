// What text inherits from the blocks around it, as CSS would have it without a style sheet.
import { BLOCK_ONLY_KEYS } from '../model/attribute-table.js';
import { intern, merge, NO_ATTRIBUTES, omit, type Attributes } from '../model/attributes.js';
import { blockKind, hasRole } from '../model/block-kinds.js';
import type { Tag } from '../model/markup.js';
import { Paragraph, type TreeNode } from '../model/nodes.js';
import type { StyleDefinitions } from '../model/style.js';
import { effectiveAttributes } from './block-tags.js';
import { meaningOf } from './meaning.js';
import { CHARACTER_PROPERTIES } from './properties.js';

const WHITE_SPACE = /(?:^|[;\s])white-space(?:-collapse)?\s*:\s*[a-z-]+/gi;

/** Whether a tag keeps its text's white space (true), collapses it (false) or leaves that to its parent. */
export function preservesSpace({ name, attributes }: Tag): boolean | undefined {
  // The last declaration counts.
  const declared = attributes?.style?.match(WHITE_SPACE)?.at(-1)!.split(':')[1].trim();
  if (declared && !/^(inherit|unset)/i.test(declared)) return /^(pre|break-spaces)/i.test(declared);
  return blockKind(name).role === 'preformatted' || undefined;
}

const byName = new Map<string, Attributes>();

function impliedByTag(tag: Tag): Attributes {
  const { name, attributes } = tag;
  if (!attributes && byName.has(name)) return byName.get(name)!;
  const implied = intern({
    bold: blockKind(name).bold,
    preservesSpace: preservesSpace(tag),
    ...meaningOf({ name, attributes: name === 'a' || name === 'font' ? attributes : undefined }, CHARACTER_PROPERTIES),
  });
  if (!attributes && byName.size < 200) byName.set(name, implied);
  return implied;
}

/** The character attributes that text inside `node` inherits, given those that `node` inherits. */
export function inheritFrom(above: Attributes, node: TreeNode, styles: StyleDefinitions): Attributes {
  const implied = impliedByTag({ name: node.name, attributes: node.html?.attributes });
  const own = effectiveAttributes(node, styles);
  return merge(above, own === NO_ATTRIBUTES ? implied : merge(implied, omit(own, BLOCK_ONLY_KEYS)));
}

/** The same for a line of nodes, from the root down. */
export function inheritedAttributes(nodes: readonly TreeNode[], styles: StyleDefinitions): Attributes {
  return nodes.reduce((above, node) => inheritFrom(above, node, styles), NO_ATTRIBUTES);
}

/** Whether HTML keeps the white space of a run as it is, so that a line break in it can be a newline. */
export function runPreservesSpace(attributes: Attributes, inherited: Attributes): boolean {
  let preserves = inherited.preservesSpace;
  if (attributes.tags) for (const tag of attributes.tags) preserves = preservesSpace(tag) ?? preserves;
  return !!(attributes.preservesSpace ?? preserves);
}

/** The elements to which a pane gives `dir="auto"`. A list's items go one way together. */
export const findsOwnDirection = (node: TreeNode, parent: TreeNode | undefined): boolean =>
  node instanceof Paragraph ||
  hasRole(node.name, 'cell', 'quote') ||
  (hasRole(node.name, 'list') && !hasRole(parent?.name ?? '', 'list', 'item'));
