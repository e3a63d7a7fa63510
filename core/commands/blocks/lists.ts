// Lists, as functions from tree to tree. None changes the text, so offsets hold from one to the next.
import { merge, NO_ATTRIBUTES, omit, pick, type Attributes } from '../../model/attributes.js';
import { Block, DEFAULT_STYLE, IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import { withAttributes } from '../../markup/meaning.js';
import { childrenBetween, forEachParagraph, locate, nodeAt, replaceAt, spliceAt, startOf } from '../../model/tree.js';
import type { Located, Path } from '../../model/tree.js';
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
import { itemNumbers } from '../../model/list-labels.js';
import { numberedListAround, shiftLevels } from './list-levels.js';
import { withListMarkers } from './items.js';
import { startsRightToLeft } from '../text/direction.js';

export interface Item extends Placed {
  readonly list: Block;
  readonly index: number;
  /** Whether its label comes from a `listNumbering`. */
  readonly numbered: boolean;
}

export function itemAround(at: Located): Item | undefined {
  const item = enclosing(at, isItem);
  const list = item && at.ancestors[item.path.length - 1];
  return list && isList(list)
    ? { ...item, list, index: item.path.at(-1)!, numbered: !!numberedListAround(at) }
    : undefined;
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
  if (!isList(a) || a!.name !== b?.name) return false;
  // Its numbers go on from those of `a`, or did before `a` grew.
  const { start, listNumbering, listLevel } = b.attributes;
  if (listNumbering && (start !== undefined || (listLevel ?? 0) !== (a!.attributes.listLevel ?? 0))) return false;
  if (start !== undefined && !(start > (a!.attributes.start ?? 1) && start <= itemNumbers(a as Block).at(-1)!))
    return false;
  if (a!.attributes.direction !== b.attributes.direction) return false;
  const same = (name: string): boolean => a!.html?.attributes?.[name] === b.html!.attributes![name];
  const names = Object.keys(b.html?.attributes ?? {}).filter((name) => name !== 'start');
  return names.every(same) && merge(a!.attributes, omit(b.attributes, ['start'])) === a!.attributes;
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

export const canNest = (item: Item | undefined): boolean => !!item?.numbered || followsItem(item);

function followsItem(item: Item | undefined): item is Item {
  const previous = item?.list.children.at(previousIndex(item.list, item.index));
  return isItem(previous) || isList(previous);
}

/** The levels of a numbered list go 1. a. i., or I. A. 1., as in a word processor. Plain numbers need no style. */
const NEXT_STYLE = new Map([
  ['decimal', 'lower-alpha'],
  ['lower-alpha', 'lower-roman'],
  ['upper-roman', 'upper-alpha'],
]);

function styleBelow(list: Block | undefined): string | undefined {
  return list?.name === 'ol' ? NEXT_STYLE.get(list.attributes.listStyle ?? 'decimal') : undefined;
}

/** A node that moves from one list to another. The numbering of its sublists follows, unless it was chosen. */
function moved<Node extends TreeNode>(node: Node, from: Block, to: Block | undefined): Node {
  const listStyle = styleBelow(to);
  if (!(node instanceof Block) || listStyle === styleBelow(from)) return node;
  if (isItem(node)) return node.withChildren(node.children.slice().map((child) => moved(child, from, to))) as Node;
  if (node.name !== 'ol' || node.attributes.listStyle !== styleBelow(from)) return node;
  const list = node.with({ attributes: merge(node.attributes, { listStyle }) });
  return list.withChildren(node.children.slice().map((child) => moved(child, node, list))) as Node;
}

/** Adds the items of `source` to the list that ends `item`, or to a new one with this style. */
function withSubitems(item: Block, source: Block, listStyle: string | undefined): Block {
  const { item: last, index } = item.children.find(item.length - 1);
  const list = isList(last) ? (last as Block) : new Block({ name: source.name, attributes: { listStyle } });
  const isSameLevel = styleBelow(source) === styleBelow(list);
  const items = isSameLevel ? source.children : source.children.slice().map((node) => moved(node, source, list));
  const grown = concatenated(list, list.withChildren(items));
  return list === last ? item.withChildren(item.children.splice(index, 1, [grown])) : appended(item, [grown]);
}

/** Half an inch, as in word processors. */
export const INDENT_STEP = 36;

/** The tree with the margin of the item at `offset` moved by one step. Undefined if it has no step to give back. */
function shifted(tree: Block, offset: number, direction: -1 | 1): Block | undefined {
  const at = locate(tree, offset);
  const { node, list, path } = itemAround(at)!;
  const given = at.ancestors.map(({ attributes, html }) => attributes.direction ?? html?.dir).findLast(Boolean);
  const isReversed = given === 'rtl' || (given !== 'ltr' && startsRightToLeft(locate(list, 0).paragraph));
  const side = isReversed ? 'rightIndent' : 'leftIndent';
  const amount = (node.attributes[side] ?? 0) + direction * INDENT_STEP;
  if (direction < 0 && (amount < 0 || amount % INDENT_STEP)) return undefined;
  return replaceAt(tree, path, [node.with({ attributes: merge(node.attributes, { [side]: amount || undefined }) })]);
}

/** Moves items one level in. A list's first item has none to go under, so it and the others with it get a margin instead. */
export function nestItems(given: Block, from: number, to: number): Block {
  const [levelled, offsets] = shiftLevels(given, itemsBetween(given, from, to), 1);
  let tree = levelled;
  const opened = new Set<object>();
  for (const offset of offsets) {
    const item = itemAround(locate(tree, offset));
    if (!followsItem(item)) opened.add(itemAround(locate(tree, offset))!.list.identity);
    if (!followsItem(item) || opened.has(item.list.identity)) {
      tree = shifted(tree, offset, 1)!;
      continue;
    }
    const { list, index, path } = item;
    const before = previousIndex(list, index);
    const host = list.children.at(before) as Block;
    const nodes = list.children.slice(before + 1, index + 1);
    const grown = isList(host) ? appended(host, nodes) : withSubitems(host, list.withChildren(nodes), styleBelow(list));
    tree = spliceAt(tree, path.slice(0, -1), before, index + 1 - before, [grown]);
  }
  return tree;
}

/** Moves items one level out, or takes back a margin from `nestItems`. Those of an outermost list become paragraphs. */
export function liftItems(given: Block, from: number, to: number): Block {
  const [levelled, offsets] = shiftLevels(given, itemsBetween(given, from, to), -1);
  let tree = levelled;
  // From the last to the first, so that the items after the range are moved only once.
  for (const offset of offsets.reverse()) {
    const at = locate(tree, offset);
    const { node, list, index, path } = itemAround(at)!;
    const listPath = path.slice(0, -1);
    const parent = at.ancestors[listPath.length - 1];
    const [before, after] = sidesOf(list, index, index + 1);
    const outdented = shifted(tree, offset, -1);
    if (outdented) {
      tree = outdented;
    } else if (isList(parent)) {
      tree = replaceAt(tree, listPath, [...before, node, ...after]);
    } else if (isItem(parent) && isList(at.ancestors[listPath.length - 2])) {
      const place = listPath.at(-1)!;
      const rest = parent.children.slice(place + 1);
      const lifted = moved(node, list, at.ancestors[listPath.length - 2]);
      const followers = after[0]?.length
        ? withSubitems(lifted, after[0] as Block, list.attributes.listStyle)
        : appended(lifted, after);
      const stays = parent.withChildren(parent.children.splice(place, rest.length + 1, before));
      const kept = stays.length ? [stays] : stays.children.slice();
      tree = replaceAt(tree, listPath.slice(0, -1), [...kept, appended(followers, rest)]);
    } else {
      const freed = unwrapped(moved(node, list, undefined), list, parent);
      tree = replaceAt(tree, listPath, [...before, ...joined([...freed, ...after])]);
    }
  }
  return tree;
}

/** An item's children, ready to stand in `parent`. Its first paragraph takes over what the item's own tag said. */
function unwrapped(item: Block, list: Block, parent: Block): TreeNode[] {
  const first = item.children.find(0).item;
  const { value, type, ...own } = item.html?.attributes ?? {};
  const tagged = Object.keys(own).length > 0;
  const direction = pick(list.attributes, ['direction']);
  const inherited = merge(direction, omit(item.attributes, ['listStyle', 'checked']));
  return item.children.slice().map((node) => {
    if (isList(node)) return node.with({ attributes: merge(direction, node.attributes) });
    if (!(node instanceof Paragraph) || isRule(node)) return node;
    const name = node.name === IMPLIED && (tagged || !isCompartment(parent)) ? 'p' : node.name;
    const html = node === first && tagged ? { attributes: { ...own, ...node.html?.attributes } } : node.html;
    return node.with({ name, html, attributes: merge(inherited, node.attributes) });
  });
}

export function unlist(tree: Block, from: number, to: number): Block {
  for (let before; before !== tree;) [before, tree] = [tree, liftItems(tree, from, to)];
  return tree;
}

/** A `<p>` that says nothing of its own needs no tag inside an item, where its margins would spread the list. */
function forItem(paragraph: Paragraph): Paragraph {
  const attributes = omit(paragraph.attributes, ['leftIndent', 'firstLineIndent']);
  const names = Object.keys(paragraph.html?.attributes ?? {});
  const isPlain =
    ['p', 'div'].includes(paragraph.name) && names.every((name) => name === 'dir' && attributes.direction);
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

/** Only a list makes room for markers, so it is the list that must have the direction, and not its items. */
export function withDirection(list: Block, direction: unknown): Block {
  const without = (node: TreeNode): TreeNode => {
    if (direction && node.html?.attributes?.dir === 'auto') {
      const { attributes } = withAttributes({ ...node.html, name: '' }, { dir: undefined });
      node = node.with({ html: { ...node.html, attributes } });
    }
    const bare =
      'direction' in node.attributes ? node.with({ attributes: omit(node.attributes, ['direction']) }) : node;
    const holdsItems = bare instanceof Block && (isItem(bare) || isList(bare));
    return holdsItems ? bare.withChildren(bare.children.slice().map(without)) : bare;
  };
  return without(list).with({ attributes: merge(list.attributes, { direction } as Attributes) }) as Block;
}

/** A list whose items all have one direction takes it over. */
function directed(node: TreeNode): TreeNode {
  const directions = isList(node) ? (node as Block).children.slice().map(directionOf) : [];
  const isShared = directions[0] && directions.every((each) => each === directions[0]);
  return isShared ? withDirection(node as Block, directions[0]) : node;
}

const directionOf = (item: TreeNode): unknown =>
  item.attributes.direction ?? (item instanceof Block && item.children.at(0)?.attributes.direction);

/** Makes items of the paragraphs in the range. Where they are items already, their list becomes one of this name. */
export function makeList(tree: Block, from: number, to: number, name: string): Block {
  const touched = new Set<object>();
  forEachParagraph(tree, from, to, (_, __, ancestors) => {
    const nearest = ancestors.findLast((node) => isList(node) || isCompartment(node));
    if (nearest) touched.add(nearest.identity);
  });
  const visit = (block: Block, base: number, listed: boolean, outer?: Block): Block => {
    if (!block.length) return block;
    const renames = isList(block) && block.name !== name && touched.has(block.identity);
    if (renames) block = renamed(block, name, name === 'ol' && listed ? styleBelow(outer) : undefined);
    listed = isList(block) || (listed && !isCompartment(block));
    const { nodes, index, start } = childrenBetween(block, from - base, to - base);
    let offset = base + start;
    const mapped = nodes.map((node) => {
      offset += node.length;
      if (node instanceof Block) return visit(node, offset - node.length, listed, isList(block) ? block : outer);
      return listed || isRule(node) || !standsFreely(node, block) ? node : new Block({ name }, [itemOf(node)]);
    });
    return block.withChildren(block.children.splice(index, nodes.length, joined(joined(mapped).map(directed))));
  };
  const [first, last] = [locate(tree, from), locate(tree, to)];
  const edges = [first.start, last.start + last.paragraph.length];
  if (itemAround(first)) edges[0] = ancestorAt(first, itemAround(first)!.path.length - 1).start;
  if (itemAround(last)) edges[1] = ancestorAt(last, itemAround(last)!.path.length - 1).end + 1;
  return edges.reduce(joinListsAt, visit(tree, 0, false));
}

/** Moves the numbered items in the range into bulleted lists of their own, so that the others keep their numbers. */
export function unnumberItems(tree: Block, from: number, to: number): Block {
  for (const offset of itemsBetween(tree, from, to).reverse()) {
    const { node, list, index, path } = itemAround(locate(tree, offset))!;
    if (list.name !== 'ol' || list.length === node.length) continue;
    const [before, after] = sidesOf(list, index, index + 1);
    const attributes = omit(list.attributes, ['start', 'listStyle', 'listNumbering']);
    const own = new Block({ name: 'ul', attributes }, [node]);
    tree = replaceAt(tree, path.slice(0, -1), [...before, own, ...after]);
  }
  return tree;
}

function renamed(list: Block, name: string, listStyle: string | undefined): Block {
  const { attributes } = withAttributes(
    { ...list.html, name },
    { type: undefined, start: undefined, reversed: undefined },
  );
  return withListMarkers(list).with({
    name,
    attributes: merge(list.attributes, { listStyle, start: undefined }),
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
  const { checked } = item.attributes;
  const withBox = (node: TreeNode, tick: boolean): TreeNode =>
    checked === undefined || !isItem(node)
      ? node
      : node.with({ attributes: merge(node.attributes, { checked: tick }) });
  const close = (isLast = false): void => {
    if (!open.some((node) => node.length)) return;
    const part = original ? item.withChildren(open) : item.sibling(open);
    // The tick stays with the item's text, also when a split at its start leaves an empty item above.
    const isTicked = checked && (from > base || item.length === to - from + 1 ? original : isLast);
    items.push(withBox(part, !!isTicked));
    [open, original] = [[], false];
  };
  nodes.forEach((node, i) => {
    if (isList(node)) {
      close();
      for (const child of (node as Block).children) items.push(withBox(child, !!child.attributes.checked));
    } else {
      if (i && node instanceof Paragraph) close();
      open.push(node);
    }
  });
  const rest = item.children.slice(index + nodes.length);
  if (open.some((node) => node.length) || !isItem(items.at(-1))) open = open.concat(rest);
  else items.push(appended(items.pop() as Block, open.splice(0).concat(rest)));
  close(true);
  return replaceAt(tree, path, items.concat(open));
}

/** Pasted paragraphs, ready to become items. */
export const forItems = (nodes: readonly TreeNode[]): TreeNode[] =>
  nodes.map((node) => (node instanceof Paragraph ? forItem(node) : node));

/** Moves the sublist at `offset` to the item before, or one level out, if a deletion has taken the text of the item `identity` from above it. */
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

/** The same for pasted items, if the copy began in a sublist. */
export function adoptSublists(tree: Block, offset: number): Block {
  const items = locate(tree, offset).ancestors.filter(isItem);
  return items.reduce((root, { identity }) => adoptSublist(root, offset, identity), tree);
}
