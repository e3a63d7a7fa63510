// The body has the place and width of one column. A block in any other column, or section, says how it differs.
import { setMark } from './marks.js';
import type { Column } from './paper.js';
import { pixels } from './ruler.js';

/** In pixels: how far to the right it is moved, and how much narrower it is made. */
export interface Place {
  readonly shift: number;
  readonly narrowing: number;
}

export const placeOf = ({ style }: HTMLElement): Place => ({
  shift: pixels(style.getPropertyValue('--ek-shift')),
  narrowing: pixels(style.getPropertyValue('--ek-narrowing')),
});

/** What puts a block in `column`, less what the blocks around it already have. */
export function placeIn(column: Column, base: Column, element: HTMLElement, body: Element): Place {
  let [shift, narrowing] = [column.left - base.left, base.width - column.width];
  for (let outer = element.parentElement!; outer !== body; outer = outer.parentElement!) {
    shift -= placeOf(outer).shift;
    narrowing -= placeOf(outer).narrowing;
  }
  if (element.localName !== 'table') return { shift, narrowing };
  // A table keeps its width, so one that is centred or at the right must move with the column's edge.
  const { marginInlineStart, marginLeft, marginInlineEnd, marginRight } = element.style;
  const [before, after] = [
    [marginInlineStart, marginLeft].includes('auto'),
    [marginInlineEnd, marginRight].includes('auto'),
  ];
  return { shift: shift - (before ? narrowing / (after ? 2 : 1) : 0), narrowing };
}

export function setPlace(element: HTMLElement, { shift, narrowing }: Place): void {
  const { style, localName } = element;
  const narrowed = Math.abs(narrowing) > 0.05;
  const share = narrowed && localName === 'table' && style.width.endsWith('%') && pixels(style.width) / 100;
  setMark(element, 'shift', Math.abs(shift) > 0.05 ? shift : undefined);
  setMark(element, 'narrowing', narrowed ? narrowing : undefined);
  setMark(element, 'width', share ? `calc(${style.width} - ${narrowing * share}px)` : undefined);
  style.setProperty('--ek-indent', narrowed ? style.marginRight.replace('auto', '') || '0px' : '');
}
