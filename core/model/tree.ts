// Finding and replacing nodes. Nothing here changes a tree: each function that edits returns a new root.
import { Block, Paragraph, type TreeNode } from './nodes.js';

/** Child indexes, from the root down. */
export type Path = readonly number[];

export interface Located {
  readonly paragraph: Paragraph;
  readonly start: number;
  readonly path: Path;
  /** From the root down: `ancestors[i]` has the path `path.slice(0, i)`. */
  readonly ancestors: readonly Block[];
}

/** The paragraph that holds `offset`, which is clamped to the tree. */
export function locate(root: Block, offset: number): Located {
  offset = Math.max(0, Math.min(offset, root.length - 1));
  const path: number[] = [];
  const ancestors: Block[] = [];
  let node: TreeNode = root;
  let start = 0;
  while (node instanceof Block) {
    const found: { item: TreeNode; index: number; start: number } = node.children.find(offset - start);
    ancestors.push(node);
    path.push(found.index);
    start += found.start;
    node = found.item;
  }
  return { paragraph: node, start, path, ancestors };
}

export function nodeAt(root: Block, path: Path): TreeNode {
  return path.reduce<TreeNode>((node, index) => (node as Block).children.at(index)!, root);
}

/** The offset at which the node at `path` starts. The last index may be one past the end. */
export function startOf(root: Block, path: Path): number {
  let start = 0;
  let node = root;
  for (const index of path) {
    start += node.children.startOf(index);
    node = node.children.at(index) as Block;
  }
  return start;
}

/** Replaces `count` children of the block at `parent`, from `index` on. */
export function spliceAt(root: Block, parent: Path, index: number, count: number, nodes: readonly TreeNode[]): Block {
  if (!parent.length) return root.withChildren(root.children.splice(index, count, nodes));
  const child = spliceAt(root.children.at(parent[0]) as Block, parent.slice(1), index, count, nodes);
  return root.withChildren(root.children.splice(parent[0], 1, [child]));
}

/** Puts any number of nodes in the place of one. The root itself can only be replaced by one block. */
export function replaceAt(root: Block, path: Path, nodes: readonly TreeNode[]): Block {
  return path.length ? spliceAt(root, path.slice(0, -1), path[path.length - 1], 1, nodes) : (nodes[0] as Block);
}

/** The children of `block` that hold the offsets `from..to`, both included and relative to the block. */
export function childrenBetween(
  block: Block,
  from: number,
  to: number,
): { nodes: TreeNode[]; index: number; start: number } {
  const { index, start } = block.children.find(Math.max(0, from));
  const last = block.children.find(Math.min(to, block.length - 1));
  return { nodes: block.children.slice(index, last.index + 1), index, start };
}

type Visitor<Result> = (paragraph: Paragraph, start: number, ancestors: readonly Block[]) => Result;

/** Visits, in order, each paragraph that holds one of the offsets `from..to`, both included. */
export function forEachParagraph(root: Block, from: number, to: number, visit: Visitor<void>): void {
  mapParagraphs(root, from, to, (paragraph, start, ancestors) => (visit(paragraph, start, ancestors), paragraph));
}

/** Replaces each paragraph that holds one of the offsets `from..to`, both included. */
export function mapParagraphs(root: Block, from: number, to: number, map: Visitor<TreeNode | TreeNode[]>): Block {
  const descend = (block: Block, base: number, above: readonly Block[]): Block => {
    if (!block.length) return block;
    const ancestors = [...above, block];
    const { nodes, index, start } = childrenBetween(block, from - base, to - base);
    let offset = base + start;
    let changed = false;
    const mapped = nodes.flatMap((node) => {
      const result = node instanceof Paragraph ? map(node, offset, ancestors) : descend(node, offset, ancestors);
      offset += node.length;
      changed ||= result !== node;
      return result;
    });
    return changed ? block.withChildren(block.children.splice(index, nodes.length, mapped)) : block;
  };
  return descend(root, 0, []);
}

/** The text from `from` up to `to`, with each paragraph's newline. */
export function textBetween(root: Block, from: number, to: number): string {
  if (from >= to) return '';
  const pieces: string[] = [];
  forEachParagraph(root, from, to - 1, (paragraph, start) => {
    pieces.push((paragraph.text + '\n').slice(Math.max(0, from - start), to - start));
  });
  return pieces.join('');
}
