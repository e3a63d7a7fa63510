// Makes a tree shallow enough to be read again. All of its text stays, in its order.
import { intern, NO_ATTRIBUTES, type Attributes } from '../model/attributes.js';
import { needsFrame } from '../model/block-kinds.js';
import { textOfMarkup } from '../model/markup.js';
import { MARKER, Paragraph, type Block, type TreeNode } from '../model/nodes.js';
import { Sequence } from '../model/sequence.js';
import { isRecord } from '../model/shapes.js';

/** The levels that are left for the parts of a last table or list, a paragraph, and the tags around its text. */
const RESERVE = 32;
/** A sequence of more characters than this keeps its depth, so that after an edit only the path to it is measured. */
const LONG = 2048;
const depths = new WeakMap<object, number>();

/** An element of kept markup is an object and a list, so each is half a level. */
function depthOfValue(value: unknown): number {
  const parts = Array.isArray(value) ? value : isRecord(value) ? Object.values(value) : undefined;
  return parts ? parts.reduce((most: number, part) => Math.max(most, depthOfValue(part)), 0) + 0.5 : 0;
}

function depthOfAttributes(attributes: Attributes): number {
  if (attributes === NO_ATTRIBUTES) return 0;
  let depth = depths.get(attributes);
  if (depth === undefined) depths.set(attributes, (depth = (attributes.tags?.length ?? 0) + depthOfValue(attributes)));
  return depth;
}

/** About how many levels a node takes in a file, with the tags and the markup in its paragraphs. */
export function depthOf(node: TreeNode | Sequence<TreeNode>): number {
  let depth = 0;
  if (node instanceof Sequence) {
    const known = node.length > LONG && depths.get(node);
    if (known) return known;
    for (const part of node.parts) depth = Math.max(depth, depthOf(part));
    if (node.length > LONG) depths.set(node, depth);
    return depth;
  }
  if (!(node instanceof Paragraph)) depth = depthOf(node.children);
  else for (const { attributes } of node.runs) depth = Math.max(depth, depthOfAttributes(attributes));
  return 1 + Math.max(depth, depthOfAttributes(node.attributes));
}

function shallow(attributes: Attributes, room: number): Attributes {
  if (depthOfAttributes(attributes) <= room) return attributes;
  const { tags, markup } = attributes;
  const kept = Object.entries(attributes).filter(([, value]) => depthOfValue(value) <= room / 2);
  return intern({
    ...(markup && { markup: textOfMarkup(markup) }),
    ...Object.fromEntries(kept),
    tags: tags?.slice(0, room / 2),
  });
}

function flattened(node: TreeNode, room: number): TreeNode[] {
  if (depthOf(node) <= room) return [node];
  node = node.with({ attributes: shallow(node.attributes, room - 1) });
  if (node instanceof Paragraph)
    return [
      node.withRuns(node.runs.map(({ text, attributes }) => ({ text, attributes: shallow(attributes, room - 1) }))),
    ];
  if (room <= RESERVE && !needsFrame(node.name)) return leavesOf(node).flatMap((leaf) => flattened(leaf, room));
  return [node.withChildren(node.children.slice().flatMap((child) => flattened(child, room - 1)))];
}

const leavesOf = (node: TreeNode): TreeNode[] =>
  node instanceof Paragraph || node.name === MARKER ? [node] : node.children.slice().flatMap(leavesOf);

/** Blocks that reach below `levels` are replaced by their paragraphs, and such markup by its text. */
export const flatten = (root: Block, levels: number): Block => flattened(root, levels)[0] as Block;
