// Floating objects are taken out of the text and put where the document says. The lines beside one keep out of its
// way by a shape in their own paragraph, so nothing of it reaches another page.
import type { Float } from '../../model/floats.js';
import { runIndex } from '../../model/tree-index.js';
import { isElementNode } from '../dom.js';
import type { ParagraphSlot } from '../slots/paragraph-slot.js';
import type { Band } from './marks.js';
import { PIXELS_PER_POINT } from './paper.js';
import { pixels, type Box, type Ruler } from './ruler.js';

export const floatsOf = runIndex(({ floatLayout }) => floatLayout && [floatLayout]);

/** What a float's position may be relative to. */
export interface Areas {
  readonly page: Box;
  readonly margin: Box;
  readonly column: { readonly left: number; readonly right: number };
  readonly paragraph: number;
  readonly oddPage: boolean;
}

export interface Exclusion extends Box {
  /** The side that text is on, or none. */
  readonly text: 'left' | 'right' | 'largest' | 'none';
}

/** Less room than this beside an object stays empty, in pixels. */
const MIN_LINE = 36;
/** Where none is stated, in points, as in word processors. */
const SIDE_DISTANCE = 9;

export const wrapsText = ({ wrap }: Float): boolean => wrap !== 'behind' && wrap !== 'front';

export function objectAt(slot: ParagraphSlot, offset: number): HTMLElement | undefined {
  const [node, index] = slot.pointAt(offset, 1);
  const object = node.childNodes[index];
  return isElementNode(object) ? object : undefined;
}

/** Where it would be if it were not moved. */
function unmovedBoxOf(element: HTMLElement, ruler: Ruler): Box {
  const [x, y = 0] = element.style.translate.split(' ').map(pixels);
  const { top, right, bottom, left } = ruler.of(element);
  return { top: top - y, right: right - x, bottom: bottom - y, left: left - x };
}

export function boxOfFloat(element: HTMLElement, float: Float, areas: Areas, ruler: Ruler): Box {
  const unmoved = unmovedBoxOf(element, ruler);
  const [width, height] = [unmoved.right - unmoved.left, unmoved.bottom - unmoved.top];
  const { horizontal, vertical } = float;
  const { page, margin, column, oddPage } = areas;
  const place = (from: number, to: number, size: number, share: number | undefined, offset = 0): number =>
    share === undefined ? from + (+offset || 0) * PIXELS_PER_POINT : from + (to - from - size) * share;

  const across = { page, margin, column, character: { left: unmoved.left, right: unmoved.left } };
  const { left: x0, right: x1 } = across[horizontal?.relativeTo ?? 'column'] ?? column;
  const shares = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1, inside: +!oddPage, outside: +oddPage };
  let left = place(x0, x1, width, shares[horizontal?.align as 'left'], horizontal?.offset);

  const area = vertical?.relativeTo === 'page' ? page : vertical?.relativeTo === 'margin' ? margin : undefined;
  const line = vertical?.relativeTo === 'line' ? unmoved.top : areas.paragraph;
  let top = place(
    area?.top ?? line,
    area?.bottom ?? 0,
    height,
    area && shares[vertical?.align as 'top'],
    vertical?.offset,
  );
  // Word processors keep an object on its paper.
  left = Math.max(page.left, Math.min(left, page.right - width));
  top = Math.max(page.top, Math.min(top, page.bottom - height));
  return { top, left, right: left + width, bottom: top + height };
}

export function moveFloat(element: HTMLElement, { left, top }: Box, ruler: Ruler): () => void {
  const unmoved = unmovedBoxOf(element, ruler);
  return () => (element.style.translate = `${(left - unmoved.left).toFixed(1)}px ${(top - unmoved.top).toFixed(1)}px`);
}

export function exclusionOf(box: Box, { wrap, side = 'largest', distance }: Float): Exclusion {
  const away = (edge: keyof Box): number =>
    Math.max(0, Number(distance?.[edge] ?? (edge === 'left' || edge === 'right' ? SIDE_DISTANCE : 0)) || 0) *
    PIXELS_PER_POINT;
  return {
    top: box.top - away('top'),
    right: box.right + away('right'),
    bottom: box.bottom + away('bottom'),
    left: box.left - away('left'),
    text: wrap === 'top-and-bottom' ? 'none' : side,
  };
}

/** What an exclusion takes from the lines of a box, if anything. */
export function bandOf(exclusion: Exclusion, box: Box): Band | undefined {
  if (exclusion.right <= box.left + 1 || exclusion.left >= box.right - 1 || exclusion.bottom <= box.top + 1)
    return undefined;
  const rooms = { left: exclusion.left - box.left, right: box.right - exclusion.right, none: 0 };
  const text = exclusion.text === 'largest' ? (rooms.left > rooms.right ? 'left' : 'right') : exclusion.text;
  const extent = { top: Math.max(0, exclusion.top - box.top), bottom: exclusion.bottom - box.top };
  if (!(rooms[text] >= MIN_LINE)) return extent;
  return { ...extent, side: text === 'left' ? 'right' : 'left', width: box.right - box.left - rooms[text] };
}
