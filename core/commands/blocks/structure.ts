// What the names in a tree mean to the commands.
import { blockKind, hasRole, isFrame, type BlockRole } from '../../model/block-kinds.js';
import { isElement, type Markup } from '../../model/markup.js';
import { Block, IMPLIED, MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import type { Run } from '../../model/runs.js';
import { startOf, type Located, type Path } from '../../model/tree.js';

type Test = (node: TreeNode | undefined) => boolean;

function blockWith(role: BlockRole): Test {
  return (node) => node instanceof Block && blockKind(node.name).role === role;
}

export const isList = blockWith('list');
export const isItem = blockWith('item');
export const isQuote = blockWith('quote');
export const isTable = blockWith('table');
export const isRow = blockWith('row');
export const isCell = blockWith('cell');
export const isHeading = ({ name }: TreeNode): boolean => hasRole(name, 'heading');

/** Text never joins across the edge of one of these. */
export const isCompartment = ({ name }: TreeNode): boolean => hasRole(name, 'cell', 'caption');

export const isMarkup = (markup: Markup | undefined, name: string): boolean =>
  isElement(markup) && markup.name === name;
export const holdsRule = (runs: readonly Run[]): boolean => runs.some((run) => isMarkup(run.attributes.markup, 'hr'));
export const isRule = (paragraph: Paragraph): boolean => paragraph.length === 2 && holdsRule(paragraph.runs);

/** A block and where it is. `end` is the last offset in it. */
export interface Placed {
  readonly node: Block;
  readonly path: Path;
  readonly start: number;
  readonly end: number;
}

export function ancestorAt({ ancestors, path }: Located, depth: number): Placed {
  const node = ancestors[depth];
  const start = startOf(ancestors[0], path.slice(0, depth));
  return { node, path: path.slice(0, depth), start, end: start + node.length - 1 };
}

/** The innermost block around a paragraph that passes `test`, looking no further out than its cell. */
export function enclosing(at: Located, test: Test): Placed | undefined {
  const depth = at.ancestors.findLastIndex((node) => test(node) || isCompartment(node));
  return depth > 0 && test(at.ancestors[depth]) ? ancestorAt(at, depth) : undefined;
}

export function tableAround(at: Located): Placed | undefined {
  const depth = at.ancestors.findLastIndex(isTable);
  return depth > 0 ? ancestorAt(at, depth) : undefined;
}

export function compartmentOf({ ancestors, paragraph }: Located): object | undefined {
  // Real pages also have text that stands directly in a table.
  return [...ancestors, paragraph].findLast((node) => isCompartment(node) || isTable(node))?.identity;
}

/** The offset at the end of a paragraph's text. */
export const endOf = ({ start, paragraph }: Located): number => start + paragraph.length - 1;

/** How many blocks, from the root down, hold both paragraphs. */
export function sharedDepth(a: Located, b: Located): number {
  let depth = 1;
  while (depth < a.ancestors.length && depth < b.ancestors.length && a.path[depth - 1] === b.path[depth - 1]) depth++;
  return depth;
}

/** An empty paragraph of the kind that is usual in `parent`. */
export function plainParagraph(parent: TreeNode): Paragraph {
  return new Paragraph({ name: isItem(parent) || isCompartment(parent) ? IMPLIED : 'p' });
}

/** What is left of a block on either side of its children `from` up to `to`. Markers alone need no block. */
export function sidesOf(block: Block, from: number, to: number): [TreeNode[], TreeNode[]] {
  const { children } = block;
  const before = children.splice(from, children.count - from, []);
  const after = children.splice(0, to, []);
  const needsBlock = (side: Block['children']): boolean =>
    side.length > 0 || side.slice().some(({ name }) => name !== MARKER);
  const rest = (): Block => block.sibling(after).with({ attributes: { ...block.attributes, start: undefined } });
  return [
    needsBlock(before) ? [block.withChildren(before)] : before.slice(),
    needsBlock(after) ? [needsBlock(before) ? rest() : block.withChildren(after)] : after.slice(),
  ];
}

/** The paragraph, to be saved with a `<br>` while it is empty, even if it was read with nothing at all in it. */
export const withLineKept = (paragraph: Paragraph): Paragraph =>
  paragraph.with({ html: { ...paragraph.html, empty: undefined } });

export function appended(block: Block, nodes: readonly TreeNode[]): Block {
  const only = block.children.count === 1 && block.children.at(0);
  if (nodes.length && only instanceof Paragraph && only.html?.empty) block = block.withChildren([withLineKept(only)]);
  return block.withChildren(block.children.splice(block.children.count, 0, nodes));
}

/** Whether a node's place could hold any block, as that of a row, an item or a caption cannot. */
export function standsFreely(node: TreeNode, parent: Block): boolean {
  return !blockKind(node.name).parents && !isFrame(parent.name);
}
