// Makes real nested lists of what word processors put on the clipboard.
import { hasRole } from '../../../model/block-kinds.js';
import { isElement, type Markup, type MarkupElement, type Tag } from '../../../model/markup.js';
import { parseDeclarations } from '../../../markup/declarations.js';
import { withAttributes, withDeclarations } from '../../../markup/meaning.js';
import { isBlank, isBlock } from '../elements.js';

/** What Word says of a paragraph in a list. One with no `marker` goes on from an item with the same `indent`. */
export interface WordItem {
  readonly list?: string;
  readonly level: number;
  readonly marker?: string;
  /** Its `mso-level-number-format`, where the clipboard defines the list. */
  readonly format?: string;
  readonly indent: number;
  /** The list that it came in. Word for the web gives each item one of its own, all side by side. */
  readonly tag?: Tag;
}

export type Built = MarkupElement & { children: Markup[] };

const isList = (markup: Markup): markup is Built => isElement(markup) && hasRole(markup.name, 'list');
const ROMAN: Record<string, number> = { i: 1, v: 5, x: 10, l: 50, c: 100, d: 500, m: 1000 };

function numberOf(label: string, type: string): number {
  const letters = [...label.toLowerCase()];
  if (type === 'a') return (letters.length - 1) * 26 + parseInt(letters[0], 36) - 9;
  if (type !== 'i') return parseInt(label);
  return letters.reduce((sum, letter, i) => sum + ROMAN[letter] * (ROMAN[letter] < ROMAN[letters[i + 1]] ? -1 : 1), 0);
}

function listFor({ marker = '', format, tag }: WordItem): Built {
  if (tag)
    return { ...(tag.attributes?.start === '1' ? withAttributes(tag, { start: undefined }) : tag), children: [] };
  const label = /(\d+|[a-z]+)[^a-z\d]*$/i.exec(marker.slice(-20))?.[1] ?? '';
  const isNumbered = format === undefined ? /\d|[\p{L}][.)]/u.test(marker) : !/bullet|image|none/.test(format);
  if (!isNumbered) return { name: 'ul', children: [] };
  const isRoman = format ? format.includes('roman') : /^(i|[ivx]{2,})$/i.test(label);
  const kind = /^[a-z]/i.test(label) ? (isRoman ? 'i' : 'a') : '';
  const start = numberOf(label, kind);
  const type = label < 'a' ? kind.toUpperCase() : kind;
  return {
    ...withAttributes({ name: 'ol' }, { type: type || undefined, start: start > 1 ? `${start}` : undefined }),
    children: [],
  };
}

/** Word writes each item as a paragraph, with its level in `mso-list` and its bullet as text. */
export function gatherWordLists(nodes: readonly Markup[], items: ReadonlyMap<Markup, WordItem>): Markup[] {
  const result: Markup[] = [];
  const open: { item: WordItem; list: Built }[] = [];
  const made = new Set<Markup>();
  const lastItem = (): Markup[] => (open.at(-1)!.list.children.at(-1) as Built).children;
  for (const node of nodes) {
    const item = items.get(node);
    if (item?.marker === undefined) {
      if (open.length && isBlank(node)) continue;
      open.length = item ? open.findLastIndex((each) => Math.abs(each.item.indent - item.indent) < 1) + 1 : 0;
      if (open.length) lastItem().push(withoutSpacing(node as Built));
      else result.push(node);
      continue;
    }
    const ends = ({ level, list }: WordItem): boolean =>
      level > item.level || (level === item.level && list !== item.list);
    while (open.length && ends(open.at(-1)!.item)) open.pop();
    if (open.at(-1)?.item.level !== item.level) {
      const list = listFor(item);
      const dir = (node as Built).attributes?.dir;
      const placed = dir ? (withAttributes(list, { dir }) as Built) : list;
      (open.length ? lastItem() : result).push(placed);
      made.add(placed);
      open.push({ item, list: placed });
    }
    open.at(-1)!.item = item;
    open.at(-1)!.list.children.push(item.tag ? node : { name: 'li', children: [node] });
  }
  return result.map((node) => (made.has(node) ? tidyDeeply(node as Built) : node));
}

function tidyDeeply(list: Built): Built {
  const inner = (item: Markup): Markup => ({
    ...(item as Built),
    children: (item as Built).children.map((child) => (isList(child) ? tidyDeeply(child) : child)),
  });
  return tidyList({ ...list, children: list.children.map(inner) }, true);
}

/** The indents that made a paragraph look like an item would now add to the list's own. */
function withoutSpacing<T extends Tag>(tag: T): T {
  const kept = parseDeclarations(tag.attributes?.style).filter(
    ([name]) => !/^(margin|padding|text-indent|vertical|list)/.test(name),
  );
  return withDeclarations(tag, kept) as T;
}

/** An item's only paragraph becomes its text. */
function tidyItem(item: Built): Built {
  const children = item.children.map((child) =>
    isElement(child) && (child.name === 'p' || hasRole(child.name, 'heading')) ? withoutSpacing(child) : child,
  );
  const [first, ...rest] = children;
  item = withoutSpacing(item);
  if (!isElement(first) || first.name !== 'p' || !rest.every(isList)) return { ...item, children };
  return { ...withAttributes(item, { ...first.attributes }), children: [...(first.children ?? []), ...rest] };
}

/** Moves each list that stands directly in `list` into the item before it. */
export function tidyList(list: Built, fromOffice: boolean): Built {
  const items: Markup[] = [];
  if (list.children.length === 1 && isList(list.children[0])) return list.children[0];
  const first = list.children.find(isElement);
  const type = /list-style-type: ([\w-]+)/.exec(first?.attributes?.style ?? '')?.[1];
  for (const child of list.children) {
    const previous = items.at(-1) as Built | undefined;
    if (isElement(child) && child.name === 'li') items.push(fromOffice ? tidyItem(child as Built) : child);
    else if (previous && (isList(child) || !isBlock(child))) previous.children.push(child);
    else if (isList(child)) for (const item of child.children) items.push(item);
    else items.push({ name: 'li', children: [child] });
  }
  if (!fromOffice) return { ...list, children: items };
  const own = type ?? /list-style-type: ([\w-]+)/.exec(list.attributes?.style ?? '')?.[1];
  const style = own && !/^(disc|decimal)$/.test(own) ? `list-style-type: ${own}` : undefined;
  return { ...withAttributes(list, { style }), children: items };
}
