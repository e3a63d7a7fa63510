// Where the list stands beside the pane, this brings the cards of the text in view level with that text.
import type { EditorPane } from '../editor-pane/editor-pane.js';
import { windowOf } from '../../core/view/dom.js';

/** The offsets of the text that can be seen. Undefined unless `list` is beside the pane. */
export function rangeBeside(list: Element, pane: EditorPane, content: Element): [from: number, to: number] | undefined {
  const [ours, theirs, text] = [list, pane, content].map((element) => element.getBoundingClientRect());
  const top = Math.max(0, theirs.top, text.top);
  const bottom = Math.min(windowOf(pane).innerHeight, theirs.bottom, text.bottom);
  const isBeside = ours.left >= theirs.right - 1 || ours.right <= theirs.left + 1;
  if (!isBeside || top >= bottom || ours.top >= bottom || ours.bottom <= top) return undefined;
  const corners = [top + 1, bottom - 1].flatMap((y) =>
    [text.left + 1, text.right - 1].map((x) => pane.viewToModel(x, y)),
  );
  return [Math.min(...corners), Math.max(...corners)];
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
