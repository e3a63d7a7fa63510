import type { DocumentView } from '../document-view.js';

/** Where a view is scrolled to, in terms that another view of the same text can use. */
export interface ScrollPosition {
  readonly top: number;
  readonly left: number;
  /** In a large document heights are estimates, so this gives an offset and its distance below the top edge. */
  readonly text?: readonly [offset: number, distance: number];
}

export const TOP: ScrollPosition = { top: 0, left: 0 };

export function scrollPositionOf(view: DocumentView): ScrollPosition {
  const { scroller } = view.host;
  const { scrollTop: top, scrollLeft: left } = scroller;
  const box = scroller.getBoundingClientRect();
  const offset = view.large && top ? view.offsetAtPoint(box.left + box.width / 2, box.top + 4) : 0;
  return { top, left, text: offset ? [offset, view.rectAt(offset).top - box.top] : undefined };
}

/** The position of a view that has left the page and can no longer be measured, given how far it was last scrolled. */
export function lastScrollPosition(view: DocumentView, top: number, left: number): ScrollPosition {
  const { anchor } = view.viewport;
  return { top, left, text: anchor && [anchor.offset, anchor.top - top] };
}

export function scrollToPosition(view: DocumentView, { top, left, text }: ScrollPosition): void {
  const { scroller } = view.host;
  if (top || left || scroller.scrollTop || scroller.scrollLeft) scroller.scrollTo({ top, left, behavior: 'instant' });
  view.refresh();
  if (!text || text[0] > view.doc.length) return;
  const locate = (): DOMRect =>
    new DOMRect(scroller.getBoundingClientRect().left + 8, view.rectAt(text[0]).top - text[1]);
  view.scrollTo(locate, 'start', false);
}
