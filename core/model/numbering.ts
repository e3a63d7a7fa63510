// Computes the labels that CSS cannot: those of lists that count on from one another or show outer numbers, as in
// "2.1.a", and those of notes. Labels are never stored, so they follow every edit.
import { hasRole } from './block-kinds.js';
import { Block } from './nodes.js';
import { formatNumber } from './number-formats.js';
import { sectionsOf, type Counting } from './sections.js';
import { objectsOf, type Stories } from './stories.js';
import { treeIndex } from './tree-index.js';
import type { Attributes } from './attributes.js';

/** Keys that are not listed are kept. */
export interface ListLevel {
  /** A CSS `list-style-type` keyword, or another of the number formats. */
  readonly listStyle: string;
  /** The label, in which `%1` to `%9` stand for the numbers of the levels. Without any, it is a bullet. */
  readonly template: string;
  readonly start?: number;
  /** It begins again after an item of one of this many outermost levels: by default all above it; 0 for never. */
  readonly restartAfter?: number;
  /** All numbers in its label are decimal. */
  readonly legal?: boolean;
  /** How the label looks, over the look of its item. */
  readonly look?: Attributes;
  readonly [key: string]: unknown;
}

/** Lists with the same `id` count on from one another, whatever stands between them. Keys that are not listed are kept. */
export interface ListNumbering {
  readonly id: string;
  readonly levels: readonly ListLevel[];
  readonly [key: string]: unknown;
}

export interface ItemLabel {
  readonly text: string;
  readonly number: number;
  /** From 0. */
  readonly level: number;
  readonly numbering: ListNumbering;
  /** The level as it applies to this list. */
  readonly definition: ListLevel;
}

export const LIST_LEVELS = 9;

export const numberedLists = treeIndex<Block>((node, add) => {
  if (node instanceof Block && node.attributes.listNumbering && node.length) add(0, node);
});

export const isBullet = ({ template }: ListLevel): boolean => !/%[1-9]/.test(template);

/** A list follows its level until a person gives it another style, or turns bullets into numbers or back. */
function definitionOf({ name, attributes }: Block, { levels }: ListNumbering, level: number): ListLevel | undefined {
  const stated: ListLevel | undefined = levels[level];
  const { listStyle = stated && !isBullet(stated) ? stated.listStyle : 'decimal' } = attributes;
  if (name !== 'ol')
    return stated && isBullet(stated) && (attributes.listStyle ?? stated.listStyle) === stated.listStyle
      ? stated
      : undefined;
  if (!stated || isBullet(stated)) return { listStyle, template: `%${level + 1}.` };
  return listStyle === stated.listStyle ? stated : { ...stated, listStyle };
}

interface Scope {
  readonly numbering?: ListNumbering;
  readonly level: number;
}

type Counts = ({ readonly number: number; readonly listStyle: string } | undefined)[];

function count(
  counts: Counts,
  numbering: ListNumbering,
  level: number,
  definition: ListLevel,
  start?: number,
): ItemLabel {
  const { levels } = numbering;
  const number = start ?? (counts[level] ? counts[level].number + 1 : (definition.start ?? 1));
  counts[level] = { number, listStyle: definition.listStyle };
  for (let inner = level + 1; inner < counts.length; inner++)
    if (level < (levels[inner]?.restartAfter ?? inner)) counts[inner] = undefined;
  // A level that is skipped counts as begun, so "1.1" at the start of a list is followed by "2".
  for (let outer = 0; outer < level; outer++)
    counts[outer] ??= { number: levels[outer]?.start ?? 1, listStyle: levels[outer]?.listStyle ?? 'decimal' };
  const text = definition.template.replace(/%([1-9])/g, (_, place: string) => {
    const each = counts[+place - 1];
    return each ? formatNumber(each.number, definition.legal ? 'decimal' : each.listStyle) : '';
  });
  return { text, number, level, numbering, definition };
}

const labelsOfRoots = new WeakMap<Block, ReadonlyMap<object, ItemLabel>>();

/**
 * By each item's identity, for the lists that have `listNumbering` and those nested in them. A list's level is its
 * `listLevel`, or else one more than that of the list around it. Its `start` restarts the count.
 */
export function listLabels(root: Block): ReadonlyMap<object, ItemLabel> {
  const known = labelsOfRoots.get(root);
  if (known) return known;
  const labels = new Map<object, ItemLabel>();
  const counters = new Map<string, Counts>();

  const visit = (block: Block, scope: Scope): void => {
    if (!hasRole(block.name, 'list')) {
      const inner = hasRole(block.name, 'table') ? { level: -1 } : scope;
      for (const child of block.children) if (child instanceof Block) visit(child, inner);
      return;
    }
    const { listNumbering: numbering = scope.numbering, listLevel = scope.level + 1 } = block.attributes;
    const level = Math.min(listLevel, LIST_LEVELS - 1);
    const definition = numbering && definitionOf(block, numbering, level);
    if (numbering && !counters.has(numbering.id)) counters.set(numbering.id, []);
    let { start } = block.attributes;
    for (const item of block.children) {
      if (!(item instanceof Block)) continue;
      if (definition && hasRole(item.name, 'item')) {
        labels.set(item.identity, count(counters.get(numbering.id)!, numbering, level, definition, start));
        start = undefined;
      }
      visit(item, { numbering, level });
    }
  };

  let end = 0;
  for (const { offset, value: list } of numberedLists(root)) {
    if (offset < end) continue;
    end = offset + list.length;
    visit(list, { level: -1 });
  }
  labelsOfRoots.set(root, labels);
  return labels;
}

/** A bullet from a font of symbols means nothing in any other, so the list's own style is shown in its place. */
export const isSymbolBullet = ({ definition }: ItemLabel): boolean =>
  isBullet(definition) && /symbol|dings/i.test(definition.look?.fontFamily ?? '');

export interface PlacedNote {
  readonly story: string;
  readonly kind: 'footnote' | 'endnote';
  /** Of its reference in the body, or of the text box that holds that. */
  readonly offset: number;
  readonly label: string;
}

/** The notes in order. `pageOf` serves those that begin again on each page; without it they count on. */
export function notesOf(root: Block, stories: Stories, pageOf?: (offset: number) => number): PlacedNote[] {
  if (!stories.size) return [];
  const notes: PlacedNote[] = [];
  const sections = sectionsOf(root);
  const latest: Partial<Record<PlacedNote['kind'], { number: number; section: number; page?: number }>> = {};
  let section = 0;

  const next = (kind: PlacedNote['kind'], offset: number): string => {
    while (offset >= sections[section].end) section++;
    const counting: Counting = sections[section].section[`${kind}s`] ?? {};
    const { format = kind === 'endnote' ? 'lower-roman' : 'decimal', start = 1, restart } = counting;
    const page = restart === 'page' ? pageOf?.(offset) : undefined;
    const last = latest[kind];
    const restarts = !last || (restart === 'section' ? last.section !== section : restart && last.page !== page);
    const number = restarts ? start : last.number + 1;
    latest[kind] = { number, section, page };
    return formatNumber(number, format);
  };

  const seen = new Set<string>();
  const visit = (tree: Block, at?: number): void => {
    for (const { start, value } of objectsOf(tree)) {
      const { noteRef: note, textBox } = value;
      const offset = at ?? start;
      const story = stories.get((note ?? textBox)!.story);
      const kind = story?.kind;
      // A note that is referred to again keeps its number.
      if (note && (kind === 'footnote' || kind === 'endnote') && !seen.has(note.story) && seen.add(note.story))
        notes.push({ story: note.story, kind, offset, label: note.mark ?? next(kind, offset) });
      if (textBox && story && !seen.has(textBox.story)) {
        seen.add(textBox.story);
        visit(story.root, offset);
      }
    }
  };
  visit(root);
  return notes;
}
