// Finds the few things of one kind in a large tree, such as its notes or section breaks.
// What a subtree holds is cached, so after an edit a search costs O(log n) plus the number of things found.
import { Block, type Paragraph, type TreeNode } from './nodes.js';
import type { Attributes } from './attributes.js';
import type { Sequence } from './sequence.js';

export interface Indexed<Value> {
  readonly offset: number;
  readonly value: Value;
}

export type TreeIndex<Value> = (root: Block) => readonly Indexed<Value>[];

/** Fewer paragraphs are searched again, since an entry for each table cell would cost more memory than it saves time. */
const REMEMBERED_LINES = 8;

const searches: ((sequence: Sequence<TreeNode>) => unknown)[] = [];

/** Has every index search a part of a tree now, so that a search of the whole is then quick. */
export const indexAhead = (sequence: Sequence<TreeNode>): void => searches.forEach((search) => search(sequence));

/**
 * `find` calls `add` for what a node itself holds, at offsets from the node's start. The result is in tree order.
 * Ordinary content (`Sequence.isOrdinary`) is not searched, so this finds only what that cannot hold.
 */
export function treeIndex<Value>(
  find: (node: TreeNode, add: (offset: number, value: Value) => void) => void,
): TreeIndex<Value> {
  const known = new WeakMap<Sequence<TreeNode>, Indexed<Value>[]>();

  function searchParts(sequence: Sequence<TreeNode>, start: number, into: Indexed<Value>[]): void {
    if (sequence.isOrdinary) return;
    const { height, parts } = sequence;
    const add = (offset: number, value: Value): void => void into.push({ offset: start + offset, value });
    for (const part of parts) {
      if (!height) find(part as TreeNode, add);
      if (height || part instanceof Block)
        search(part instanceof Block ? part.children : (part as Sequence<TreeNode>), start, into);
      start += part.length;
    }
  }

  function cached(sequence: Sequence<TreeNode>): Indexed<Value>[] {
    let found = known.get(sequence);
    if (!found) {
      searchParts(sequence, 0, (found = []));
      known.set(sequence, found);
    }
    return found;
  }

  function search(sequence: Sequence<TreeNode>, start: number, into: Indexed<Value>[]): void {
    if (sequence.lines < REMEMBERED_LINES) return searchParts(sequence, start, into);
    for (const { offset, value } of cached(sequence)) into.push({ offset: start + offset, value });
  }

  searches.push(cached);
  return (root) => cached(root.children);
}

/** Text from `start` up to `end` that has `value`. A marker gives an empty one. */
export interface Span<Value> {
  readonly start: number;
  readonly end: number;
  readonly value: Value;
}

/** An index of what runs hold: one entry for each value that `valuesOf` gives of each run. */
export function runIndex<Value>(
  valuesOf: (attributes: Attributes) => readonly Value[] | undefined,
): (root: Block) => Span<Value>[] {
  const index = treeIndex<[Value, length: number]>((node, add) => {
    let offset = 0;
    for (const { text, attributes } of (node as Paragraph).runs ?? []) {
      for (const value of valuesOf(attributes) ?? []) add(offset, [value, text.length]);
      offset += text.length;
    }
  });
  return (root) =>
    index(root).map(({ offset, value: [value, length] }) => ({ start: offset, end: offset + length, value }));
}
