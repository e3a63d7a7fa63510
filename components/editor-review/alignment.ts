// Where the list stands beside the pane, this brings the cards of the text in view level with that text.
import type { DocumentView } from '../../core/view/document-view.js';
import { windowOf } from '../../core/view/dom.js';
import type { Entry } from './entries.js';

/** The index of the first entry whose text can be seen, and of the first after those. Undefined unless `list` is beside it. */
export function entriesInView(
  list: Element,
  view: DocumentView,
  entries: readonly Entry[],
): [first: number, end: number] | undefined {
  const [ours, theirs] = [list, view.host.scroller].map((element) => element.getBoundingClientRect());
  const [top, bottom] = [Math.max(0, theirs.top), Math.min(windowOf(list).innerHeight, theirs.bottom)];
  const isBeside = ours.left >= theirs.right - 1 || ours.right <= theirs.left + 1;
  if (!isBeside || top >= bottom || ours.top >= bottom || ours.bottom <= top) return undefined;
  // Only text that is laid out is measured.
  const [from, to] = view.viewport.shown;
  const firstBelow = (y: number): number => {
    let [low, high] = [0, entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      const { anchor } = entries[middle];
      if (anchor < from || (anchor <= to && view.rectAt(anchor).top < y)) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return [firstBelow(top), firstBelow(bottom)];
}

/**
 * Gives each card the gap that brings it down to its `top`, if it has one. The `pivot` is placed exactly, if need be by
 * scrolling, and those that have no room follow one another.
 */
export function alignCards(
  scroller: HTMLElement,
  cards: readonly HTMLElement[],
  tops: readonly (number | undefined)[],
  pivot: number,
): void {
  for (const card of cards) card.style.margin = '';
  const boxes = cards.map((card) => card.getBoundingClientRect().top);
  if (tops[pivot] === undefined) return;
  const gaps = cards.map(() => 0);
  // Where each would be, from the pivot upwards and then downwards.
  let above = tops[pivot];
  const first = tops.findIndex((top) => top !== undefined);
  for (let i = pivot - 1; i >= first; i--) {
    above -= boxes[i + 1] - boxes[i];
    above -= gaps[i + 1] = Math.max(0, above - (tops[i] ?? above));
  }
  for (let i = pivot + 1, below = tops[pivot]; i < cards.length; i++) {
    below += boxes[i] - boxes[i - 1];
    below += gaps[i] = Math.max(0, (tops[i] ?? below) - below);
  }
  const scrollTop = scroller.scrollTop + boxes[first] - above;
  gaps[first] = Math.max(0, -scrollTop);
  cards.forEach((card, i) => gaps[i] && (card.style.marginTop = `${gaps[i]}px`));
  const lacking = scrollTop > 0 ? scrollTop + scroller.clientHeight - scroller.firstElementChild!.clientHeight : 0;
  if (lacking > 0) cards.at(-1)!.style.marginBottom = `${lacking}px`;
  scroller.scrollTop = scrollTop;
}
