// The numbers of list items, and their labels in plain text.
import { hasPiece } from '../pieces.js';
import { hasRole } from './block-kinds.js';
import { listMarker } from './formats.js';
import type { Block, TreeNode } from './nodes.js';
import { formatNumber } from './number-formats.js';
import { isSymbolBullet, listLabels, type ItemLabel } from './numbering.js';

const BULLETS = new Map(Object.entries({ disc: '•', circle: '◦', square: '▪', none: '' }));

/** The number of each child of a list, as a browser counts, and last the number that one more item would get. */
export function itemNumbers({ attributes, html, children }: Block): number[] {
  const nodes = children.slice();
  const step = html?.attributes?.reversed === undefined ? 1 : -1;
  let next = attributes.start ?? (step > 0 ? 1 : nodes.filter(({ name }) => name === 'li').length);
  const numbers = nodes.map((node) => {
    if (node.name !== 'li') return next;
    const own = parseInt(node.html?.attributes?.value ?? '');
    next = (isNaN(own) ? next : own) + step;
    return next - step;
  });
  return [...numbers, next];
}

/** What stands before an item in plain text, such as `3.`, `iv.`, `•` or `[x]`. `computed` is from `listLabels`. */
function listLabel(list: Block, { attributes }: TreeNode, number: number, computed?: ItemLabel): string {
  if (attributes.checked !== undefined) return attributes.checked ? '[x]' : '[ ]';
  if (computed && !isSymbolBullet(computed)) return computed.text;
  const style = attributes.listStyle ?? list.attributes.listStyle ?? (list.name === 'ol' ? 'decimal' : 'disc');
  const bullet = BULLETS.get(style);
  if (bullet !== undefined) return bullet;
  const [, before = '', after = '.'] =
    /^"(.*)" counter\(.*?\) "(.*) "$/.exec(listMarker(list.attributes)?.replace(/\\(.)/g, '$1') ?? '') ?? [];
  return before + formatNumber(number, style) + after;
}

/**
 * The text of a tree, with each item's label before it. Where `layout` is set, as for the clipboard, items are indented
 * by their level and cells are parted by tabs. Without it, there is a line for each paragraph, and no bullets.
 * For a part of a document, `labels` are those of the whole.
 */
export function labelledText(
  node: TreeNode,
  layout: boolean,
  labels = hasPiece('parts') ? listLabels(node as Block) : undefined,
  indent = '',
): string {
  if (!('children' in node)) return node.text;
  const numbers = hasRole(node.name, 'list') && itemNumbers(node);
  const parts = node.children.slice().flatMap((child, index) => {
    if (!child.length) return [];
    const text = labelledText(child, layout, labels, numbers && layout ? `${indent}    ` : indent);
    const label = numbers && child.name === 'li' && listLabel(node, child, numbers[index], labels?.get(child.identity));
    return label && (layout || ![...BULLETS.values()].includes(label)) ? `${indent}${label} ${text}` : text;
  });
  return parts.join(layout && node.name === 'tr' ? '\t' : '\n');
}
