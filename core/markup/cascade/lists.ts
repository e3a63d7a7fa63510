// Makes lists of whatever is displayed as a list item. A list lasts while its items' numbers follow one another.
import { hasRole } from '../../model/block-kinds.js';
import { formatNumber } from '../../model/number-formats.js';
import type { Counters } from './counters.js';
import type { BlockDraft, Draft } from './drafts.js';
import type { SourceElement } from './elements.js';
import type { Setting } from './flow.js';
import type { Values } from './longhands.js';
import { beyondHtml, rounded } from './looks.js';

/** The indent that the model's lists have of themselves. */
export const LIST_INDENT = 30;
const BULLET = /^(disc|circle|square)$/;

/** An item of a checklist stays an item, whatever hides its marker. */
const listStyleOf = ({ node }: SourceElement, style: Values): string =>
  node?.attributes.checked === undefined ? style['list-style-type'].toLowerCase().replace('latin', 'alpha') : 'disc';

/** Whether a list takes its labels from a `listNumbering`, its own or that of a list around it. */
const isNumbered = (list: SourceElement | undefined): boolean =>
  !!list && !hasRole(list.name, 'table') && (!!list.node?.attributes.listNumbering || isNumbered(list.parent));

export class ListMaker {
  /** For each list, what its next item must have in common with the others. */
  readonly #next = new Map<Draft, [parent: unknown, key: string]>();

  constructor(private readonly counters: Counters) {}

  /** A label that no list can have, '' for none, or undefined for one that a list can count. */
  labelAsText(element: SourceElement, style: Values, marker?: Values): string | undefined {
    const { counters } = this;
    const listStyle = listStyleOf(element, style);
    const number = counters.itemNumber;
    if (marker && !/^(normal|none)$/.test(marker.content)) return counters.content(marker, element);
    if (/^["']/.test(listStyle)) return counters.content({ ...style, content: style['list-style-type'] }, element);
    if (/^(none|disclosure)/.test(listStyle)) return '';
    // After z, word processors go on with aa and bb, and browsers with aa and ab.
    const isCounted = BULLET.test(listStyle) || (number >= 0 && !(listStyle.endsWith('alpha') && number > 27));
    return isCounted ? undefined : `${formatNumber(number, listStyle)}.`;
  }

  /** Gives the new item's children, to be filled. */
  addItem(element: SourceElement, { style, drafts, left, right }: Setting): Draft[] {
    const listStyle = listStyleOf(element, style);
    const isBullet = BULLET.test(listStyle);
    const number = this.counters.itemNumber;
    const rtl = style.direction === 'rtl';
    const leftIndent = rounded(left - (rtl ? 0 : LIST_INDENT));
    const rightIndent = rounded(right - (rtl ? LIST_INDENT : 0));
    const keyOf = (next: number): string => `${listStyle} ${isBullet || next} ${leftIndent} ${rightIndent}`;
    const [parent, key] = this.#next.get(drafts.at(-1)!) ?? [];
    if (parent !== element.parent || key !== keyOf(number)) {
      const start = isBullet || number === 1 ? undefined : number;
      const own = hasRole(element.parent!.name, 'list') && beyondHtml(element.parent);
      const look = { listStyle, start, leftIndent, rightIndent, direction: rtl ? ('rtl' as const) : undefined };
      // CSS's default of decimal would override the style of the list's level.
      const level = !isBullet &&
        isNumbered(element.parent) && { listStyle: element.parent!.node?.attributes.listStyle };
      drafts.push({ name: isBullet ? 'ul' : 'ol', attributes: { ...own, ...look, ...level }, children: [] });
    }
    const item: BlockDraft = { name: 'li', attributes: beyondHtml(element), children: [] };
    (drafts.at(-1) as BlockDraft).children.push(item);
    this.#next.set(drafts.at(-1)!, [element.parent, keyOf(number + 1)]);
    return item.children;
  }
}
