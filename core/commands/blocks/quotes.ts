import { Block, IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import { childrenBetween, locate, replaceAt, spliceAt } from '../../model/tree.js';
import {
  enclosing,
  endOf,
  isCompartment,
  isItem,
  isQuote,
  isRule,
  sharedDepth,
  sidesOf,
  standsFreely,
} from './structure.js';

/** Puts a quote around the paragraphs from `from` to `to`, and around the whole of any list that they are in. */
export function quote(tree: Block, from: number, to: number): Block {
  const [first, last] = [locate(tree, from), locate(tree, to)];
  let depth = sharedDepth(first, last) - 1;
  const fits = (): boolean =>
    !isItem(first.ancestors[depth]) &&
    [first, last].every((at) => standsFreely(at.ancestors[depth + 1] ?? at.paragraph, at.ancestors[depth]));
  while (depth && !fits()) depth--;
  const { children } = first.ancestors[depth];
  let [start, end] = [first.path[depth], last.path[depth] + 1];
  const isPlainQuote = (node: TreeNode | undefined): boolean => isQuote(node) && !node!.html?.attributes;
  if (isPlainQuote(children.at(start - 1))) start--;
  if (isPlainQuote(children.at(end))) end++;
  const nodes = children.slice(start, end);
  const quoted = nodes.flatMap((node) => (isPlainQuote(node) ? (node as Block).children.slice() : node));
  const shell = (nodes.find(isPlainQuote) as Block | undefined) ?? new Block({ name: 'blockquote' });
  return spliceAt(tree, first.path.slice(0, depth), start, end - start, [shell.withChildren(quoted)]);
}

/** Takes the paragraphs from `from` to `to` out of the innermost quote around each. */
export function unquote(tree: Block, from: number, to: number): Block {
  while (from <= to) {
    const at = locate(tree, from);
    const around = enclosing(at, isQuote);
    from = (around?.end ?? endOf(at)) + 1;
    if (!around) continue;
    const { nodes, index } = childrenBetween(around.node, at.start - around.start, to - around.start);
    const [before, after] = sidesOf(around.node, index, index + nodes.length);
    const parent = at.ancestors[around.path.length - 1];
    const needsTag = (node: TreeNode): boolean =>
      node instanceof Paragraph && node.name === IMPLIED && !isRule(node) && !isCompartment(parent);
    const freed = nodes.map((node) => (needsTag(node) ? node.with({ name: 'p' }) : node));
    tree = replaceAt(tree, around.path, [...before, ...freed, ...after]);
  }
  return tree;
}
