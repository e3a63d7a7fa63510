// Lists, as functions from tree to tree. None changes the text, so offsets hold from one to the next.
import { merge, NO_ATTRIBUTES, omit, pick } from '../model/attributes.js';
import { Block, DEFAULT_STYLE, IMPLIED, Paragraph, type TreeNode } from '../model/nodes.js';
import { withAttributes } from '../model/presentation/meaning.js';
import { Sequence } from '../model/sequence.js';
import { childrenBetween, forEachParagraph, locate, nodeAt, replaceAt, spliceAt, startOf } from '../model/tree.js';
import type { Located, Path } from '../model/tree.js';
import {
  ancestorAt,
  appended,
  enclosing,
  isCompartment,
  isItem,
  isList,
  isRule,
  sharedDepth,
  sidesOf,
  standsFreely,
} from './structure.js';
import type { Placed } from './structure.js';

export interface Item extends Placed {
  readonly list: Block;
  readonly index: number;
}

export function itemAround(at: Located): Item | undefined {
  const item = enclosing(at, isItem);
  const list = item && at.ancestors[item.path.length - 1];
  return list && isList(list) ? { ...item, list, index: item.path.at(-1)! } : undefined;
}

/** An offset in each item that has a paragraph in the range, without those inside another, which go along with it. */
function itemsBetween(tree: Block, from: number, to: number): number[] {
  const offsets: number[] = [];
  let done = -1;
  forEachParagraph(tree, from, to, (_, start, ancestors) => {
    const item = start > done && ancestors.some(isItem) && itemAround(locate(tree, start));
    if (!item) return;
    while (offsets.at(-1)! >= item.start) offsets.pop();
    offsets.push(start);
    done = item.end;
  });
  return offsets;
}

/** Whether `b` can go on from `a` with nothing lost. */
function continues(a: TreeNode | undefined, b: TreeNode | undefined): boolean {
  if (!isList(a) || a!.name !== b?.name || b.attributes.start !== undefined) return false;
  const same = (name: string): boolean => a!.html?.attributes?.[name] === b.html!.attributes![name];
  const names = Object.keys(b.html?.attributes ?? {}).filter((name) => name !== 'start');
  return names.every(same) && (b.attributes === NO_ATTRIBUTES || b.attributes === omit(a!.attributes, ['start']));
}

function concatenated(a: Block, b: Block): Block {
  if (a.children.count >= b.children.count) return appended(a, b.children.slice());
  return a.withChildren(b.children.splice(0, 0, a.children.slice()));
}

function joined(nodes: readonly TreeNode[]): TreeNode[] {
  const result: TreeNode[] = [];
  for (const node of nodes) {
    result.push(continues(result.at(-1), node) ? concatenated(result.pop() as Block, node as Block) : node);
  }
  return result;
}

/** Makes one list of two that meet at `offset`. */
export function joinListsAt(tree: Block, offset: number): Block {
  if (offset <= 0 || offset >= tree.length) return tree;
  const [before, after] = [locate(tree, offset - 1), locate(tree, offset)];
  const depth = sharedDepth(before, after);
  const [a, b] = [before.ancestors[depth], after.ancestors[depth]];
  const index = before.path[depth - 1];
  if (after.path[depth - 1] !== index + 1 || !continues(a, b)) return tree;
  return spliceAt(tree, before.path.slice(0, depth - 1), index, 2, [concatenated(a, b)]);
}

/** The index of the last child before `index` that has text, or -1. */
function previousIndex({ children }: Block, index: number): number {
  const start = children.startOf(index);
  return start ? children.find(start - 1).index : -1;
}

export function canNest(item: Item | undefined): item is Item {
  const previous = item?.list.children.at(previousIndex(item.list, item.index));
  return isItem(previous) || isList(previous);
}

/** Adds items to the list that ends `item`, or to a new one named `name`. */
function withSubitems(item: Block, name: string, items: Block['children']): Block {
  const last = item.children.find(item.length - 1);
  const added = new Block({ name }, items);
  if (!isList(last.item)) return appended(item, [added]);
  return item.withChildren(item.children.splice(last.index, 1, [concatenated(last.item as Block, added)]));
}

export function nestItems(tree: Block, from: number, to: number): Block {
  for (const offset of itemsBetween(tree, from, to)) {
    const item = itemAround(locate(tree, offset));
    if (!canNest(item)) continue;
    const { list, index, path } = item;
    const before = previousIndex(list, index);
    const host = list.children.at(before) as Block;
    const moved = list.children.slice(before + 1, index + 1);
    const grown = isList(host) ? appended(host, moved) : withSubitems(host, list.name, Sequence.from(moved));
    tree = spliceAt(tree, path.slice(0, -1), before, index + 1 - before, [grown]);
  }
  return tree;
}

/** Moves items one level out. Those of an outermost list become paragraphs. */
export function liftItems(tree: Block, from: number, to: number): Block {
  // From the last to the first, so that the items after the range are moved only once.
  for (const offset of itemsBetween(tree, from, to).reverse()) {
    const at = locate(tree, offset);
    const { node, list, index, path } = itemAround(at)!;
    const listPath = path.slice(0, -1);
    const parent = at.ancestors[listPath.length - 1];
    const [before, after] = sidesOf(list, index, index + 1);
    if (isList(parent)) {
      tree = replaceAt(tree, listPath, [...before, node, ...after]);
    } else if (isItem(parent) && isList(at.ancestors[listPath.length - 2])) {
      const place = listPath.at(-1)!;
      const rest = parent.children.slice(place + 1);
      const followers = after[0]?.length
        ? withSubitems(node, list.name, (after[0] as Block).children)
        : appended(node, after);
      const stays = parent.withChildren(parent.children.splice(place, rest.length + 1, before));
      const kept = stays.length ? [stays] : stays.children.slice();
      tree = replaceAt(tree, listPath.slice(0, -1), [...kept, appended(followers, rest)]);
    } else {
      tree = replaceAt(tree, listPath, [...before, ...joined([...unwrapped(node, parent), ...after])]);
    }
  }
  return tree;
}

/** An item's children, ready to stand in `parent`. Its first paragraph takes over what the item's own tag said. */
function unwrapped(item: Block, parent: Block): TreeNode[] {
  const first = item.children.find(0).item;
  const { value, type, ...own } = item.html?.attributes ?? {};
  const tagged = Object.keys(own).length > 0;
  return item.children.slice().map((node) => {
    if (!(node instanceof Paragraph) || isRule(node)) return node;
    const name = node.name === IMPLIED && (tagged || !isCompartment(parent)) ? 'p' : node.name;
    const html = node === first && tagged ? { attributes: { ...own, ...node.html?.attributes } } : node.html;
    return node.with({ name, html, attributes: merge(omit(item.attributes, ['listStyle']), node.attributes) });
  });
}

export function unlist(tree: Block, from: number, to: number): Block {
  for (let before; before !== tree;) [before, tree] = [tree, liftItems(tree, from, to)];
  return tree;
}

/** A `<p>` that says nothing of its own needs no tag inside an item, where its margins would spread the list. */
function forItem(paragraph: Paragraph): Paragraph {
  const attributes = omit(paragraph.attributes, ['leftIndent', 'firstLineIndent']);
  const isPlain = /^(p|div)$/.test(paragraph.name) && !paragraph.html?.attributes;
  return paragraph.with(isPlain ? { name: IMPLIED, attributes, html: undefined } : { attributes });
}

/** What an item can say for its only paragraph. */
export const ITEM_KEYS = ['alignment', 'direction', 'lineSpacing'];

function itemOf(paragraph: Paragraph): Block {
  const inner = forItem(paragraph);
  const handsOver = inner.name === IMPLIED && inner.style === DEFAULT_STYLE;
  const attributes = handsOver ? pick(inner.attributes, ITEM_KEYS) : NO_ATTRIBUTES;
  return new Block({ name: 'li', attributes }, [
    inner.with({ attributes: omit(inner.attributes, Object.keys(attributes)) }),
  ]);
}

/** Makes items of the paragraphs in the range. Where they are items already, their list becomes one of this name. */
export function makeList(tree: Block, from: number, to: number, name: string): Block {
  const touched = new Set<object>();
  forEachParagraph(tree, from, to, (_, __, ancestors) => {
    const nearest = ancestors.findLast((node) => isList(node) || isCompartment(node));
    if (nearest) touched.add(nearest.identity);
  });
  const visit = (block: Block, base: number, listed: boolean): Block => {
    if (!block.length) return block;
    listed = isList(block) || (listed && !isCompartment(block));
    const { nodes, index, start } = childrenBetween(block, from - base, to - base);
    let offset = base + start;
    const mapped = nodes.map((node) => {
      offset += node.length;
      if (node instanceof Block) return visit(node, offset - node.length, listed);
      return listed || isRule(node) || !standsFreely(node, block) ? node : new Block({ name }, [itemOf(node)]);
    });
    const edited = block.withChildren(block.children.splice(index, nodes.length, joined(mapped)));
    const renames = isList(block) && block.name !== name && touched.has(block.identity);
    return renames ? renamed(edited, name) : edited;
  };
  const [first, last] = [locate(tree, from), locate(tree, to)];
  const edges = [first.start, last.start + last.paragraph.length];
  if (itemAround(first)) edges[0] = ancestorAt(first, itemAround(first)!.path.length - 1).start;
  if (itemAround(last)) edges[1] = ancestorAt(last, itemAround(last)!.path.length - 1).end + 1;
  return edges.reduce(joinListsAt, visit(tree, 0, false));
}

function renamed(list: Block, name: string): Block {
  const { attributes } = withAttributes(
    { ...list.html, name },
    { type: undefined, start: undefined, reversed: undefined },
  );
  return list.with({
    name,
    attributes: omit(list.attributes, ['listStyle', 'start']),
    html: list.html && { ...list.html, attributes },
  });
}

/**
 * After text or content has gone into the item at `path`, from `from` to `to`: gives each new paragraph an item of its
 * own, and lets the items of each new list join the item's list.
 */
export function spreadItem(tree: Block, path: Path, from: number, to: number): Block {
  const item = nodeAt(tree, path) as Block;
  const base = startOf(tree, path);
  const { nodes, index } = childrenBetween(item, from - base, to - base);
  if (nodes.length < 2 && !isList(nodes[0])) return tree;
  const items: TreeNode[] = [];
  let open = item.children.slice(0, index);
  let original = true;
  const close = (): void => {
    if (!open.some((node) => node.length)) return;
    items.push(original ? item.withChildren(open) : item.sibling(open));
    [open, original] = [[], false];
  };
  nodes.forEach((node, i) => {
    if (isList(node)) {
      close();
      for (const child of (node as Block).children) items.push(child);
    } else {
      if (i && node instanceof Paragraph) close();
      open.push(node);
    }
  });
  const rest = item.children.slice(index + nodes.length);
  if (open.some((node) => node.length) || !isItem(items.at(-1))) open = open.concat(rest);
  else items.push(appended(items.pop() as Block, open.splice(0).concat(rest)));
  close();
  return replaceAt(tree, path, items.concat(open));
}

/** Pasted paragraphs, ready to become items. */
export const forItems = (nodes: readonly TreeNode[]): TreeNode[] =>
  nodes.map((node) => (node instanceof Paragraph ? forItem(node) : node));

/** Finds a home for the sublist at `offset`, if a deletion has taken the text of the item `identity` from above it. */
export function adoptSublist(tree: Block, offset: number, identity: object): Block {
  const at = locate(tree, offset);
  const depth = at.ancestors.findIndex((node) => node.identity === identity);
  if (depth < 1 || !isList(at.ancestors[depth + 1])) return tree;
  const { node, path, start } = ancestorAt(at, depth);
  if (start !== offset) return tree;
  const index = path.at(-1)!;
  const previous = at.ancestors[depth - 1].children.at(index - 1);
  const children = node.children.slice();
  if (isItem(previous)) {
    return joinListsAt(
      spliceAt(tree, path.slice(0, -1), index - 1, 2, [appended(previous as Block, children)]),
      offset,
    );
  }
  const asItems = (child: TreeNode): TreeNode[] =>
    isList(child) ? (child as Block).children.slice() : [child.length ? node.sibling([child]) : child];
  return replaceAt(tree, path, children.flatMap(asItems));
}
