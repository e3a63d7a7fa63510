import { windowOf } from '../../core/view/dom.js';

/** The space kept between a popup and the edge of the window, in pixels. */
export const MARGIN = 8;

/** Puts a popover under its anchor, or over it where there is more room there, and always within the window. */
export function placeBy(element: HTMLElement, anchorElement: Element): void {
  const anchor = anchorElement.getBoundingClientRect();
  const { innerWidth, innerHeight } = windowOf(element);
  const [above, below] = [anchor.top - MARGIN, innerHeight - anchor.bottom - MARGIN];
  const flips = element.scrollHeight > below && above > below;
  const { style } = element;
  style.maxHeight = `${flips ? above : below}px`;
  const width = element.offsetWidth;
  const left = getComputedStyle(element).direction === 'rtl' ? anchor.right - width : anchor.left;
  style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`;
  if (flips) style.bottom = `${innerHeight - anchor.top + 2}px`;
  else style.top = `${anchor.bottom + 2}px`;
  style.removeProperty(flips ? 'top' : 'bottom');
}
