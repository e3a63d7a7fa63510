// In a list with `listNumbering` an item's level is a number, and need not be its depth: "1.1" may stand alone between
// two paragraphs. So to change levels the list is taken apart into items with their levels, and nested again.
import { merge, type Attributes } from '../../model/attributes.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import { isBullet, LIST_LEVELS, type ListNumbering } from '../../model/numbering.js';
import { locate, nodeAt, spliceAt, startOf, type Located } from '../../model/tree.js';
import { ancestorAt, isItem, isList, isTable, type Placed } from './structure.js';

/** A browser's indent of a list, in points. */
const STEP = 30;

const isNumberedList = (node: TreeNode | undefined): boolean => isList(node) && !!node!.attributes.listNumbering;

/** The outermost list with `listNumbering` around a paragraph. */
export function numberedListAround(at: Located): Placed | undefined {
  const table = at.ancestors.findLastIndex(isTable);
  const depth = at.ancestors.findIndex((node, i) => i > table && isNumberedList(node));
  return depth > 0 ? ancestorAt(at, depth) : undefined;
}

interface Place {
  /** The list whose look it has. */
  readonly list: Block;
  readonly numbering: ListNumbering;
  readonly level: number;
  /** From the edge of the outermost list. */
  readonly indent: number;
}

interface Entry {
  /** Without the sublists that end it. */
  readonly node: TreeNode;
  readonly place: Place;
  readonly moves: boolean;
}

const sideOf = ({ attributes }: Block): 'leftIndent' | 'rightIndent' =>
  attributes.direction === 'rtl' ? 'rightIndent' : 'leftIndent';

function flatten(
  list: Block,
  chosen: ReadonlyMap<object, number>,
  into: Entry[],
  outer?: Place,
  along = false,
): Entry[] {
  const { listNumbering: numbering = outer!.numbering, listLevel: level = (outer?.level ?? -1) + 1 } = list.attributes;
  const place = { list, numbering, level, indent: (outer?.indent ?? 0) + (list.attributes[sideOf(list)] ?? STEP) };
  for (const child of list.children) {
    const nodes = isItem(child) ? (child as Block).children.slice() : [];
    const own = Math.max(1, nodes.findLastIndex((node) => !isList(node)) + 1);
    const moves = along || chosen.has(child.identity);
    if (isList(child)) flatten(child as Block, chosen, into, place, along);
    else
      into.push({
        node: own < nodes.length ? (child as Block).withChildren(nodes.slice(0, own)) : child,
        place,
        moves,
      });
    for (const sublist of nodes.slice(own)) flatten(sublist as Block, chosen, into, place, moves);
  }
  return into;
}

/** The place of an item that comes to a level which no other has. */
function newPlace({ list, numbering, level: from, indent }: Place, level: number): Place {
  const [old, stated] = [numbering.levels[from], numbering.levels[level]];
  const name = !stated ? list.name : isBullet(stated) ? 'ul' : 'ol';
  const attributes = merge(list.attributes, {
    listStyle: name === 'ul' ? stated?.listStyle : undefined,
    start: undefined,
  });
  const step = Number(stated?.leftIndent) - Number(old?.leftIndent);
  return {
    list: new Block({ name, attributes }),
    numbering,
    level,
    indent: Math.max(0, indent + (isNaN(step) ? (level - from) * STEP : step)),
  };
}

/** The lists of the entries from `cursor.index` on that are deeper than `outer`. */
function nest(entries: readonly Entry[], cursor: { index: number; used: Set<Block> }, outer?: Place): Block[] {
  const lists: Block[] = [];
  while (entries[cursor.index]?.place.level > (outer?.level ?? -1)) {
    const { place } = entries[cursor.index];
    const { list, numbering, level, indent } = place;
    const isFirst = !cursor.used.has(list);
    cursor.used.add(list);
    const belongs = (next?: Place): boolean =>
      next === place ||
      (next?.level === level &&
        next.numbering.id === numbering.id &&
        next.list.name === list.name &&
        next.list.attributes.start === undefined);
    const items: TreeNode[] = [];
    while (belongs(entries[cursor.index]?.place)) {
      const { node } = entries[cursor.index++];
      const sublists = isItem(node) ? nest(entries, cursor, place) : [];
      items.push(sublists.length ? (node as Block).withChildren([...(node as Block).children, ...sublists]) : node);
    }
    const own = Math.max(0, indent - (outer?.indent ?? 0));
    const changes: Attributes = {
      listNumbering: numbering,
      listLevel: level,
      [sideOf(list)]: own === STEP ? undefined : own,
    };
    const attributes = merge(list.attributes, isFirst ? changes : { ...changes, start: undefined });
    lists.push((isFirst ? list.withChildren(items) : list.sibling(items)).with({ attributes }));
  }
  return lists;
}

/**
 * Moves the items at `offsets` that are in numbered lists by one level, with all that is below them. Also gives the
 * offsets that it has left: those of other lists, and of items that are to leave the outermost level.
 */
export function shiftLevels(tree: Block, offsets: readonly number[], direction: -1 | 1): [Block, number[]] {
  const left: number[] = [];
  for (let i = 0; i < offsets.length;) {
    const around = numberedListAround(locate(tree, offsets[i]));
    if (!around) {
      left.push(offsets[i++]);
      continue;
    }
    // A list that begins at an inner level stands beside the one that goes on at an outer level.
    const parentPath = around.path.slice(0, -1);
    const { children } = nodeAt(tree, parentPath) as Block;
    let [first, last] = [around.path.at(-1)!, around.path.at(-1)! + 1];
    while (first && isNumberedList(children.at(first - 1))) first--;
    while (isNumberedList(children.at(last))) last++;
    const end = startOf(tree, parentPath) + children.startOf(last);
    const chosen = new Map<object, number>();
    for (; offsets[i] < end; i++) chosen.set(locate(tree, offsets[i]).ancestors.findLast(isItem)!.identity, offsets[i]);
    const entries = children.slice(first, last).flatMap((list) => flatten(list as Block, chosen, []));
    const places = new Map(entries.map(({ place }) => [`${place.numbering.id} ${place.level}`, place]));
    let stays = false;
    const shifted = entries.map((entry) => {
      const { node, place, moves } = entry;
      const level = place.level + direction;
      if (chosen.has(node.identity)) stays = level < 0;
      if (!stays) chosen.delete(node.identity);
      if (!moves || stays || level < 0 || level >= LIST_LEVELS) return entry;
      const key = `${place.numbering.id} ${level}`;
      // An item that joins a list does not begin its count again.
      if (!places.has(key) || places.get(key)!.list.attributes.start !== undefined)
        places.set(key, newPlace(place, level));
      return { ...entry, place: places.get(key)! };
    });
    for (const offset of chosen.values()) left.push(offset);
    tree = spliceAt(tree, parentPath, first, last - first, nest(shifted, { index: 0, used: new Set() }));
  }
  return [tree, left];
}
