import { isTableFrame } from './block-kinds.js';
import { Block, copyOf, Paragraph, type TreeNode } from './nodes.js';
import { divideRuns, splitRuns } from './runs.js';
import { removeText, sliceTree } from './tree-edits.js';
import { locate, nodeAt, replaceAt, startOf, type Located } from './tree.js';

/**
 * Copies `from..to` of `source` to `offset`, with its structure. Exactly that text is inserted. Blocks that lie around
 * both places are shared, so a range that spans two items of a list makes two items of the list at `offset`.
 */
export function insertRange(root: Block, offset: number, source: Block, from: number, to: number): Block {
  const [at, first, last] = [locate(root, offset), locate(source, from), locate(source, to)];
  if (first.start === last.start) {
    const [before, after] = splitRuns(at.paragraph.runs, offset - at.start, 'after');
    const runs = divideRuns(first.paragraph.runs, from - first.start, to - first.start)[1].filter((run) => run.text);
    return replaceAt(root, at.path, [at.paragraph.withRuns(before.concat(runs, after))]);
  }
  let depth = 0;
  const isShared = (block?: Block): boolean =>
    !!block && block === last.ancestors[depth + 1] && block.name === at.ancestors[depth + 1]?.name;
  while (isShared(first.ancestors[depth + 1])) depth++;
  let nodes = locate(sliceTree(source, from, to), 0).ancestors[depth].children.slice();
  const isInTable = ({ ancestors }: Located): boolean => ancestors.slice(depth).some(({ name }) => isTableFrame(name));
  // Cutting through a table would leave it ragged, so then the range arrives as its paragraphs.
  if ([at, first, last].some(isInTable)) [nodes, depth] = [nodes.flatMap(paragraphsOf), at.path.length - 1];
  const path = at.path.slice(0, depth + 1);
  const split = new Block(root, [nodeAt(root, path)]);
  const place = offset - startOf(root, path);
  const half = (start: number, end: number): TreeNode => sliceTree(split, start, end).children.at(0)!;
  const pieces = [half(0, place), ...[...nodes, half(place, split.length - 1)].map(copyOf)];
  // Both cuts have made a paragraph end too many.
  const end = offset + 1 + to - from;
  return removeText(removeText(replaceAt(root, path, pieces), end, end + 1), offset, offset + 1);
}

const paragraphsOf = (node: TreeNode): TreeNode[] =>
  node instanceof Paragraph ? [node] : node.children.slice().flatMap(paragraphsOf);
