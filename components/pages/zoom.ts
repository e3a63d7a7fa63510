// Pages are zoomed by a transform, so that no line breaks elsewhere.
import type { DocumentView } from '../../core/view/document-view.js';

/** Beside a page that fills the pane's width, in pixels. */
const SIDE = 12;

const factorOf = ({ host }: DocumentView): number =>
  +host.scroller.parentElement!.style.getPropertyValue('--ek-zoom') || 1;

/** A transform takes no room, so a margin makes up the difference. */
export function fitScrolling(view: DocumentView): void {
  const html = view.host.content.parentElement!;
  const factor = factorOf(view);
  const margin = factor === 1 ? '' : `${Math.round(html.offsetHeight * (factor - 1))}px`;
  if (html.style.marginBottom !== margin) html.style.marginBottom = margin;
}

/** `width` is that of the paper. In a view that is `shown`, the middle of what is in sight stays there. */
export function setZoom(view: DocumentView, zoom: number | 'fit', width: number, shown: boolean): void {
  const { scroller } = view.host;
  const factor = zoom === 'fit' ? Math.max(0.1, (scroller.clientWidth - 2 * SIDE) / width) : zoom;
  const old = factorOf(view);
  if (Math.abs(factor - old) < 0.0005) return;
  const { scrollTop, clientHeight } = shown ? scroller : { scrollTop: 0, clientHeight: 0 };
  scroller.parentElement!.style.setProperty('--ek-zoom', `${factor}`);
  if (!shown) return;
  fitScrolling(view);
  if (scrollTop) scroller.scrollTop = ((scrollTop + clientHeight / 2) * factor) / old - clientHeight / 2;
  view.refresh();
}
