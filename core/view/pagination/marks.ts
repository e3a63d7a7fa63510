// All that pagination does to the text's DOM. A mark is an attribute and a custom property, which the styles of the
// page layout act on; only where that cannot move a line is a paragraph cut into segments. Each mark can be taken back.
import { h, setAttribute } from '../dom.js';
import type { ParagraphSlot } from '../slots/paragraph-slot.js';
import type { Slot } from '../slots/slot.js';

export interface Mark {
  readonly slot: Slot;
  undo(): void;
}

/** A stretch that lines keep out of, from the top of an element's content. Without a width, it is all of the line. */
export interface Band {
  readonly top: number;
  bottom: number;
  readonly width?: number;
  readonly side?: 'left' | 'right';
}

/** Sets `--ek-NAME` and `data-ek-NAME`, or removes both. */
export function setMark(element: HTMLElement, name: string, value?: number | string): void {
  const text = typeof value === 'number' ? `${+value.toFixed(2)}px` : (value ?? '');
  if (element.style.getPropertyValue(`--ek-${name}`) !== text) element.style.setProperty(`--ek-${name}`, text);
  element.toggleAttribute(`data-ek-${name}`, !!text);
}

export function mark(slot: Slot, element: HTMLElement, name: string, value: number | string): Mark {
  setMark(element, name, value);
  return { slot, undo: () => setMark(element, name) };
}

const bandsOf = new WeakMap<Element, Set<Band>>();

/** One float stands before the text, and its shape has a tooth for each band. So the text nodes are left alone. */
export function drawBands(element: HTMLElement): void {
  const bands = [...bandsOf.get(element)!].sort((a, b) => a.top - b.top);
  const side = bands.find((band) => band.side)?.side ?? 'left';
  const x = (width: string): string => (side === 'left' ? width : `calc(100% - ${width})`);
  const own = bands.filter((band) => (band.side ?? side) === side);
  const teeth = own.map(({ top, bottom, width }) => {
    const [edge, tip] = [x('0px'), x(width === undefined ? '100%' : `${width}px`)];
    return `${edge} ${top}px, ${tip} ${top}px, ${tip} ${bottom}px, ${edge} ${bottom}px`;
  });
  const height = Math.max(...own.map(({ bottom }) => bottom));
  setMark(element, 'shape', teeth.length ? `polygon(${teeth.join()})` : undefined);
  element.style.setProperty('--ek-shape-height', teeth.length ? `${height}px` : '');
  element.style.setProperty('--ek-shape-side', teeth.length ? side : '');
  // A float has one side, so all lines make room for what is on the other.
  const other = Math.max(0, ...bands.map((band) => (own.includes(band) ? 0 : band.width!)));
  for (const each of ['left', 'right']) setMark(element, `clear-${each}`, (each !== side && other) || undefined);
}

export function addBands(slot: Slot, element: HTMLElement, bands: readonly Band[]): Mark {
  const all = bandsOf.get(element) ?? bandsOf.set(element, new Set()).get(element)!;
  for (const band of bands) all.add(band);
  drawBands(element);
  return { slot, undo: () => (bands.forEach((band) => all.delete(band)), drawBands(element)) };
}

/** Whether its `::before` is free to be the float. */
export const takesBands = (element: Element): boolean =>
  element.hasAttribute('data-ek-shape') || /^(none|normal)$/.test(getComputedStyle(element, '::before').content);

/** The element of a paragraph's text from `start` on, if it has been cut there. */
export const segmentAt = (slot: ParagraphSlot, start: number): HTMLElement | undefined =>
  slot.cuts.find((each) => each.start === start)?.element;

/** Gives a paragraph's text from `start` on an element of its own. A `wrapped` line before it stays justified. */
export function cut(slot: ParagraphSlot, start: number, wrapped: boolean): [HTMLElement, Mark] {
  const { view } = slot;
  const existing = segmentAt(slot, start);
  if (existing) return [existing, { slot, undo() {} }];
  const segment = { start, element: h('ek-segment') };
  const change = (cuts: ParagraphSlot['cuts']): void => {
    slot.cuts = cuts;
    if (!slot.destroyed) view.paint(() => slot.redraw());
  };
  setAttribute(
    segment.element,
    'data-ek-justified',
    wrapped && getComputedStyle(view.holderOf(slot)).textAlign === 'justify',
  );
  change([...slot.cuts, segment]);
  return [segment.element, { slot, undo: () => change(slot.cuts.filter((each) => each !== segment)) }];
}

/** Takes back the marks after the first `kept`. */
export function undo(marks: Mark[], kept: number): void {
  for (const each of marks.splice(kept).reverse()) each.undo();
}
