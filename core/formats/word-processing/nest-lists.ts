// A word processor's lists are paragraphs that name a list and a level. The model's are nested blocks.
import type { Attributes } from '../../model/attributes.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import { isBullet, type ListLevel } from '../../model/numbering.js';
import { tickOf, HTML_LIST_STEP, LIST_HANGING, LIST_STEP } from './list-levels.js';

interface HasLevels {
  readonly levels: readonly ListLevel[];
}

export interface ListItem<List> {
  readonly list: List;
  /** An item whose number does not follow the last one's begins a new block. */
  readonly number?: number;
  /** The number at which the file makes the count begin again. */
  readonly start?: number;
  readonly indent: number;
  readonly hanging: number;
  readonly rtl: boolean;
  /** What the marker takes from its paragraph. */
  readonly look: Attributes;
}

export interface ListPlace<List> {
  readonly level: number;
  /** Absent for a further paragraph of the item before. */
  readonly item?: ListItem<List>;
}

export interface Entry<List> {
  node: TreeNode;
  readonly place?: ListPlace<List>;
}

interface OpenList<List> {
  /** Its first item that has no box. Items with boxes join any bullets beside them, whichever list they name. */
  labelled?: ListItem<List>;
  readonly level: number;
  readonly items: { item: ListItem<List>; checked?: boolean; nodes: TreeNode[] }[];
}

/** Gives the attributes of a list's block, from those of its look, its first item, its level and the list around it. */
type Finish<List> = (
  look: Attributes,
  first: ListItem<List>,
  level: number,
  outer?: { list: List; level: number },
) => Attributes;

const between = (a: number, b: number): number => Math.round((a - b) * 20) / 20;

function listBlock<List extends HasLevels>(
  { labelled, level, items }: OpenList<List>,
  outer: OpenList<List> | undefined,
  finish: Finish<List>,
): Block {
  const first = items[0].item;
  const definition = labelled?.list.levels[level];
  const side = first.rtl ? 'rightIndent' : 'leftIndent';
  const around = outer?.items.at(-1)!.item;
  const step = between(first.indent, around?.indent ?? 0);
  const look = {
    listStyle: definition?.listStyle,
    direction: first.rtl ? ('rtl' as const) : outer?.items[0].item.rtl ? ('ltr' as const) : undefined,
    [side]: step === LIST_STEP ? undefined : between(step, HTML_LIST_STEP),
    // HTML would add margins to those of the paragraphs.
    spaceAbove: 0,
    spaceBelow: 0,
    hangingIndent: first.hanging === LIST_HANGING ? undefined : first.hanging,
  };
  const children = items.map(({ item: { indent, hanging, look }, checked, nodes }) => {
    const offset = between(indent, first.indent) || undefined;
    const hangingIndent = hanging === first.hanging ? undefined : hanging;
    const isAsFirst = (offset ?? hangingIndent ?? checked) === undefined;
    return new Block(
      { name: 'li', attributes: isAsFirst ? look : { ...look, [side]: offset, hangingIndent, checked } },
      nodes,
    );
  });
  if (!labelled) return new Block({ name: 'ul', attributes: look }, children);
  const attributes = finish(
    look,
    labelled,
    level,
    outer?.labelled && { list: outer.labelled.list, level: outer.level },
  );
  return new Block({ name: isBullet(definition!) ? 'ul' : 'ol', attributes }, children);
}

function continues<List extends HasLevels>(open: OpenList<List>, item: ListItem<List>, hasBox: boolean): boolean {
  const { labelled, level, items } = open;
  const { item: last } = items.at(-1)!;
  const isBulleted = ({ list }: ListItem<List>): boolean => isBullet(list.levels[level]);
  if (last.rtl !== item.rtl) return false;
  if (hasBox || !labelled) return isBulleted(last) && isBulleted(item);
  return (
    labelled.list === item.list && (item.number === undefined || item.number === last.number! + 1 || isBulleted(item))
  );
}

/** `onBlock` is told of each list that has labels, with its first such item and its level. */
export function nestLists<List extends HasLevels>(
  entries: readonly Entry<List>[],
  finish: Finish<List>,
  onBlock?: (block: Block, first: ListItem<List>, level: number) => void,
): TreeNode[] {
  const nodes: TreeNode[] = [];
  const open: OpenList<List>[] = [];
  const add = (node: TreeNode): unknown => (open.at(-1)?.items.at(-1)!.nodes ?? nodes).push(node);
  const close = (): void => {
    const list = open.pop()!;
    const block = listBlock(list, open.at(-1), finish);
    if (list.labelled) onBlock?.(block, list.labelled, list.level);
    add(block);
  };
  for (const { node, place } of entries) {
    const { level = -1, item } = place ?? {};
    while (open.length && open.at(-1)!.level > level) close();
    if (item) {
      let list = open.at(-1);
      const checked = tickOf(item.list.levels[level]);
      if (list?.level === level && !continues(list, item, checked !== undefined)) list = void close();
      if (list?.level !== level) open.push((list = { level, items: [] }));
      if (checked === undefined) list.labelled ??= item;
      list.items.push({ item, checked, nodes: [] });
    }
    add(node);
  }
  while (open.length) close();
  return nodes;
}
