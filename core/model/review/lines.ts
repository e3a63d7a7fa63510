// A part of a tree as a flat list, in which a paragraph can be removed, joined or put in other blocks by changing one entry.
// Reading and replacing a part costs O(log n) plus its size.
import { hasRole } from '../block-kinds.js';
import { Block, Paragraph, type TreeNode } from '../nodes.js';
import { locate, type Located } from '../tree.js';

/** A paragraph, or a block with nothing in it. */
export interface Line {
  readonly node: TreeNode;
  /** Outermost first, without the root. Only their shells and identities count. */
  readonly parents: readonly Block[];
  /** How many of them hold the line before too. */
  readonly shared: number;
  readonly start: number;
}

/**
 * From the paragraph at `from` to that at `to`. These two tie the part to the rest, and must keep their depth.
 * An offset outside the tree means its very start or end.
 */
export interface Part {
  readonly from: number;
  readonly to: number;
}

/** The paragraphs that hold `start..end` and one more on each side, or as many more as are `skipped`. */
export function partAround(root: Block, start: number, end: number, skipped?: (at: Located) => unknown): Part {
  const after = ({ start, paragraph }: Located): number => start + paragraph.length;
  let [from, to] = [start < 0 ? -1 : locate(root, start).start - 1, after(locate(root, end))];
  for (let at; from >= 0 && skipped?.((at = locate(root, from)));) from = at!.start - 1;
  for (let at; to < root.length && skipped?.((at = locate(root, to)));) to = after(at!);
  return { from, to };
}

export function linesOf(root: Block, { from, to }: Part): Line[] {
  const lines: Line[] = [];
  let shared = 0;
  const visit = ({ children, length }: Block, base: number, parents: readonly Block[]): void => {
    const first = from < base || !length ? 0 : children.find(from - base).index;
    let start = base + children.startOf(first);
    for (const node of children.slice(
      first,
      length && to < base + length ? children.find(to - base).index + 1 : children.count,
    )) {
      if (node instanceof Block && node.children.count) visit(node, start, [...parents, node]);
      else lines.push({ node, parents, shared, start });
      shared = parents.length;
      start += node.length;
    }
  };
  visit(root, 0, []);
  return lines;
}

/** How many of the parents lead down to the innermost cell, or 0. */
export const cellDepth = (parents: readonly Block[]): number =>
  parents.findLastIndex(({ name }) => hasRole(name, 'cell', 'caption')) + 1;

export const cellOf = ({ parents }: Pick<Line, 'parents'>): object | undefined =>
  parents[cellDepth(parents) - 1]?.identity;

export function commonDepth(
  a: readonly Block[],
  b: readonly Block[],
  same = (one: Block, other: Block): boolean => one.name === other.name,
): number {
  let depth = 0;
  while (a[depth] && b[depth] && same(a[depth], b[depth])) depth++;
  return depth;
}

/** A line goes on only in blocks of the kind that it asks for, so any list of lines gives a sound tree. */
export const sharedWith = (previous: Line | undefined, { parents, shared }: Line): number =>
  Math.min(shared, commonDepth(previous?.parents ?? [], parents));

/** The tree with `lines` in place of a part. A block has the shell that its first line gives it. */
export function withLines(root: Block, { from, to }: Part, lines: readonly Line[]): Block {
  const [first, last] = [from >= 0 && locate(root, from), to < root.length && locate(root, to)];
  const open = [{ block: root, nodes: [] as TreeNode[], isFirst: true }];
  const seen = new Set<object>();
  const isNew = ({ identity }: TreeNode): boolean => seen.size < seen.add(identity).size;

  const close = (isLast: boolean): Block => {
    const { block, nodes, isFirst } = open.pop()!;
    const depth = open.length;
    const left = isFirst && first && first.ancestors[depth];
    const right = isLast && last && last.ancestors[depth];
    const [index, end] = [left ? first.path[depth] : 0, right ? last.path[depth] + 1 : 0];
    const source = right || left || block;
    const start = source === left ? index : 0;
    const given = left && left !== source ? left.children.slice(0, index).concat(nodes) : nodes;
    const old = source.children.slice(start, right ? end : source.children.count);
    const isSame = old.length === given.length && old.every((node, i) => node === given[i]);
    const children = isSame ? source.children : source.children.splice(start, old.length, given);
    const closed = !isNew(block)
      ? new Block(block, children)
      : isSame && source === block
        ? block
        : block.withChildren(children);
    open.at(-1)?.nodes.push(closed);
    return closed;
  };

  lines.forEach((line, i) => {
    const { node, parents } = line;
    const shared = sharedWith(lines[i - 1], line);
    while (open.length > shared + 1) close(false);
    for (const block of parents.slice(shared)) open.push({ block, nodes: [], isFirst: !i });
    open.at(-1)!.nodes.push(isNew(node) || node instanceof Block ? node : new Paragraph(node, node.runs));
  });
  while (open.length > 1) close(true);
  return close(true);
}
