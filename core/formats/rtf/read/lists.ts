// RTF's lists are paragraphs that name a list and a level. The model's are nested blocks.
import type { Attributes } from '../../../model/attributes.js';
import { Block, type TreeNode } from '../../../model/nodes.js';
import { listStyleOf, plainMarker, showMarker, type LevelNumber, type Marker } from '../markers.js';
import { formatsOf } from './styles.js';
import type { Report } from '../report.js';
import type { Resources } from '../resources.js';
import { childrenOf, find, textOf, valuesOf, Word, type Group } from '../syntax/tree.js';
import { BULLET_FORMAT, BULLETS, HTML_LIST_STEP, LIST_HANGING, LIST_LEVELS, LIST_STEP } from '../vocabulary.js';

export interface ListLevel {
  readonly marker: Marker;
  readonly start: number;
  /** The indents of a paragraph that states none. */
  readonly paragraph: Attributes;
}

export interface ListDefinition {
  readonly levels: readonly (ListLevel | undefined)[];
  /** The number that each level has reached. */
  readonly counts: number[];
  /** It comes from `\pn` groups. */
  readonly isOld?: boolean;
}

export interface ListPlace {
  readonly level: number;
  /** Absent for a further paragraph of the item before. */
  readonly item?: {
    readonly list: ListDefinition;
    readonly number: number;
    /** The numbers that its level and the outer ones have reached. */
    readonly counts: readonly number[];
    readonly indent: number;
    readonly hanging: number;
    readonly rtl: boolean;
    /** What the marker takes from its paragraph. */
    readonly look: Attributes;
  };
}

export interface Entry {
  node: TreeNode;
  readonly place?: ListPlace;
}

/** A level that shows nothing makes no list. */
function levelOf(
  format: number,
  text: string,
  font: string | undefined,
  start = 1,
  paragraph: Attributes,
  alignment?: number,
): ListLevel | undefined {
  if (format === BULLET_FORMAT) text = text.replace(/[\0-\b]/g, '') || BULLETS.disc!;
  else if (!/[\0-\b]/.test(text)) format = BULLET_FORMAT;
  const marker = {
    format,
    text: text.slice(0, 64),
    ...(font && format === BULLET_FORMAT && { font }),
    ...(alignment && { alignment }),
  };
  return text ? { marker, start, paragraph } : undefined;
}

function readLevel(group: Group, index: number, resources: Resources): ListLevel | undefined {
  const values = valuesOf(group);
  const format = values.levelnfc ?? values.levelnfcn ?? 0;
  const template = textOf(find(group, 'leveltext')) || `\x02${String.fromCharCode(index)}.`;
  const text = template.replace(/;$/, '').slice(1, 1 + template.charCodeAt(0));
  if (format === 255) return undefined;
  // A number takes the font of its item.
  if (format !== BULLET_FORMAT && values.f !== undefined) resources.losses.add(new Word('f'), 'definitions-dropped');
  return levelOf(
    format,
    text,
    resources.fonts.get(values.f),
    values.levelstartat,
    formatsOf(group, resources).paragraph,
    values.leveljc ?? values.leveljcn,
  );
}

/** By the number that paragraphs give in `\ls`. */
export function readListTables(
  lists: Group | undefined,
  overrides: Group | undefined,
  resources: Resources,
): Map<unknown, ListDefinition> {
  const byId = new Map<unknown, ListDefinition>();
  for (const list of childrenOf(lists, 'list')) {
    const levels = childrenOf(list, 'listlevel')
      .slice(0, LIST_LEVELS)
      .map((level, i) => readLevel(level, i, resources));
    byId.set(valuesOf(list).listid, { levels, counts: [] });
  }
  const definitions = new Map<unknown, ListDefinition>();
  for (const override of childrenOf(overrides, 'listoverride')) {
    const { listid, ls } = valuesOf(override);
    const list = byId.get(listid);
    if (!list) continue;
    const levels = [...list.levels];
    let { counts } = list;
    childrenOf(override, 'lfolevel')
      .slice(0, LIST_LEVELS)
      .forEach((change, i) => {
        const { listoverridestartat, levelstartat } = valuesOf(change);
        const own = find(change, 'listlevel');
        if (own) levels[i] = readLevel(own, i, resources);
        if (levels[i] && levelstartat !== undefined) levels[i] = { ...levels[i], start: levelstartat };
        if (listoverridestartat) counts = [];
      });
    definitions.set(ls, { levels, counts });
  }
  return definitions;
}

/** The `\pn` group of Word 95 and WordPad, which describes one level. */
function readOldLevel(group: Group, resources: Resources): [index: number, level: ListLevel | undefined] {
  const values = valuesOf(group);
  const index = Math.max(1, Math.min(values.pnlvl ?? 1, LIST_LEVELS)) - 1;
  const isBullet = values.pnlvlblt || values.pnlvl === 11;
  const format = ['pndec', 'pnucrm', 'pnlcrm', 'pnucltr', 'pnlcltr', 'pnord'].findIndex((name) => values[name]);
  const text = textOf(find(group, 'pntxtb')) + String.fromCharCode(index) + textOf(find(group, 'pntxta'));
  const level = levelOf(
    isBullet ? BULLET_FORMAT : Math.max(0, format),
    text,
    resources.fonts.get(values.pnf),
    values.pnstart,
    {},
  );
  return [isBullet || values.pnlvl === 10 ? 0 : index, values.pnlvlcont ? undefined : level];
}

/** Equal groups are one list, which `known` holds. */
export function readOldList(
  group: Group,
  resources: Resources,
  known: Map<string, ListDefinition>,
): [ListDefinition, level: number] {
  resources.losses.addOthers(group, /^pn(lvl.*|dec|[ul]c(rm|ltr)|ord|f|start|txt[ab]|indent|hang)?$/);
  const [index, level] = readOldLevel(group, resources);
  const key = JSON.stringify([index, level]);
  if (!known.has(key)) known.set(key, { levels: Object.assign([], { [index]: level }), counts: [], isOld: true });
  return [known.get(key)!, index];
}

export function nextNumber({ levels, counts }: ListDefinition, level: number): number {
  counts.length = level + 1;
  return (counts[level] = counts[level] === undefined ? levels[level]!.start : counts[level] + 1);
}

type ListItem = NonNullable<ListPlace['item']>;

interface OpenList {
  readonly level: number;
  readonly first: ListItem;
  readonly items: { item: ListItem; nodes: TreeNode[] }[];
}

function numberAt(level: number, { list, counts }: ListItem): LevelNumber {
  const { marker, start = 1 } = list.levels[level] ?? {};
  return { level, format: marker?.format ?? 0, number: counts[level] ?? start };
}

function listBlock({ level, first, items }: OpenList, around: readonly OpenList[], report: Report): Block {
  const parent = around.at(-1);
  const { marker } = first.list.levels[level]!;
  const listStyle = listStyleOf(marker);
  const plain = plainMarker(listStyle, level);
  const ordered = marker.format !== BULLET_FORMAT;
  const isOwn = marker.font || marker.alignment || marker.text !== plain.text || marker.format !== plain.format;
  const { shown, fixed } =
    ordered && isOwn
      ? showMarker(
          marker,
          Array.from({ length: level }, (_, outer) => numberAt(outer, first)),
          around.map((list) => numberAt(list.level, list.items.at(-1)!.item)),
        )
      : { fixed: [] };
  if (ordered && isOwn && !shown)
    report('list-marker-approximated', 'Markers such as "First" are kept for saving, but shown as "1.".');
  const side = first.rtl ? 'rightIndent' : 'leftIndent';
  const between = (a: number, b: number): number => Math.round((a - b) * 20) / 20;
  const step = between(first.indent, parent?.items.at(-1)!.item.indent ?? 0);
  const attributes = {
    listStyle,
    start: ordered && first.number !== 1 ? first.number : undefined,
    direction: first.rtl ? ('rtl' as const) : parent?.first.rtl ? ('ltr' as const) : undefined,
    [side]: step === LIST_STEP ? undefined : between(step, HTML_LIST_STEP),
    // HTML would add margins to those of the paragraphs.
    spaceAbove: 0,
    spaceBelow: 0,
    rtfMarker: isOwn ? marker : undefined,
    rtfShownMarker: shown,
    rtfOuterNumbers: fixed.length ? fixed : undefined,
    rtfLevel: level === (parent?.level ?? -1) + 1 ? undefined : level,
    rtfHanging: first.hanging === LIST_HANGING ? undefined : first.hanging,
  };
  const children = items.map(({ item, nodes }) => {
    const offset = between(item.indent, first.indent);
    return new Block({ name: 'li', attributes: offset ? { ...item.look, [side]: offset } : item.look }, nodes);
  });
  return new Block({ name: ordered ? 'ol' : 'ul', attributes }, children);
}

export function nestLists(entries: readonly Entry[], report: Report): TreeNode[] {
  const nodes: TreeNode[] = [];
  const open: OpenList[] = [];
  const add = (node: TreeNode): unknown => (open.at(-1)?.items.at(-1)!.nodes ?? nodes).push(node);
  const close = (): unknown => add(listBlock(open.pop()!, open, report));
  for (const { node, place } of entries) {
    const { level = -1, item } = place ?? {};
    while (open.length && open.at(-1)!.level > level) close();
    if (item) {
      let list = open.at(-1);
      if (list?.level === level) {
        const { item: last } = list.items.at(-1)!;
        const skips = item.number !== last.number + 1 && item.list.levels[level]!.marker.format !== BULLET_FORMAT;
        if (last.list !== item.list || last.rtl !== item.rtl || skips) list = void close();
      }
      if (list?.level !== level) open.push((list = { level, first: item, items: [] }));
      list.items.push({ item, nodes: [] });
    }
    add(node);
  }
  while (open.length) close();
  return nodes;
}
