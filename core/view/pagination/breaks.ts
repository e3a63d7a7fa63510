// A break is where the text goes on in the next column or on the next page. It names places by offset, so that it
// outlasts the DOM. Opening it moves each of them down to where that column begins.
import { hasRole } from '../../model/block-kinds.js';
import type { ParagraphSlot } from '../slots/paragraph-slot.js';
import type { Slot } from '../slots/slot.js';
import type { StyledView } from '../styled-view.js';
import { Chunk } from '../viewport/chunk.js';
import { addBands, cut, mark, segmentAt, setMark, takesBands, type Mark } from './marks.js';
import { elementOf, isParagraphSlot, middleOf, nameOf, pixels, type Line, type Ruler } from './ruler.js';

export interface BreakPoint {
  offset: number;
  /** `line` is a line that the browser has wrapped, and `cut` one that begins only because of the break. */
  readonly kind: 'block' | 'line' | 'cut';
  /** Of a block: how many blocks are around it. */
  readonly depth?: number;
  /** How far below the column's top it goes. */
  readonly inset?: number;
}

export interface Break {
  /** Nothing before this offset comes after it. */
  from: number;
  /** One for each cell that it goes through. There is none if it goes through something that cannot be moved. */
  readonly points: readonly BreakPoint[];
  readonly forced?: 'page' | 'column';
}

/** Less than this is rounding, in pixels. */
export const SLACK = 0.6;
const MAX_CORRECTIONS = 3;

export const depthOf = ({ parent }: Slot): number => (parent ? depthOf(parent) + +!(parent instanceof Chunk) : 0);
export const isRow = (slot: Slot): boolean => hasRole(nameOf(slot), 'row');

/** A slot and those around it, from the outermost, without the root and the chunks. */
export const chainOf = (slot: Slot): Slot[] =>
  slot.parent ? [...chainOf(slot.parent), ...(slot instanceof Chunk ? [] : [slot])] : [];

export function slotOf(view: StyledView, { offset, depth }: BreakPoint): Slot {
  const paragraph = view.slotAt(Math.min(offset, view.doc.length), true);
  return (depth && chainOf(paragraph)[depth - 1]) || paragraph;
}

/** The element whose content begins with a paragraph's text, if there is one. */
export function shapeHolder(slot: ParagraphSlot): HTMLElement | undefined {
  const parent = slot.parent!;
  const element = elementOf(slot) ?? (parent.parent && parent.children[0] === slot ? elementOf(parent) : undefined);
  return element && takesBands(element) ? element : undefined;
}

/** The nodes that hold a paragraph's text from `start` on, up to its next cut. */
export function textNodesOf(slot: ParagraphSlot, start: number): Node[] {
  const all = slot.holder ? [...slot.holder.childNodes] : slot.nodes;
  const cutAt = slot.cuts.reduce((latest, each) => (each.start <= start ? Math.max(latest, each.start) : latest), 0);
  const first = cutAt ? all.indexOf(segmentAt(slot, cutAt)!) : 0;
  const next = all.findIndex((node, i) => i > first && slot.cuts.some((each) => each.start && each.element === node));
  return all.slice(Math.max(0, first), next < 0 ? undefined : next);
}

export class BreakOpener {
  constructor(
    private readonly view: StyledView,
    private readonly ruler: Ruler,
  ) {}

  /** Where a point is now. */
  topOf(point: BreakPoint): number {
    const slot = slotOf(this.view, point);
    const line = point.kind !== 'block' && this.#lineAt(slot as ParagraphSlot, point);
    return (line || this.ruler.ofSlot(slot))?.top ?? 0;
  }

  #lineAt(slot: ParagraphSlot, { offset }: BreakPoint): Line | undefined {
    const start = offset - slot.start;
    const letter = this.ruler.at(slot, start);
    if (!letter) return undefined;
    const lines = this.ruler.lines(textNodesOf(slot, start), letter.top - 1, letter.bottom + 1);
    return lines.find(({ bottom }) => bottom > middleOf(letter));
  }

  /** Moves each point to `top`, with `marks`. Text that goes to another place across the page needs `sideways`. */
  open({ points }: Break, top: number, marks: Mark[], sideways: boolean): void {
    for (const point of points) {
      const slot = slotOf(this.view, point);
      const target = top + (point.inset ?? 0);
      if (isRow(slot)) this.#moveRow(slot, target, marks);
      else if (point.kind === 'block' && elementOf(slot)) this.move(slot, elementOf(slot)!, target, marks);
      else if (!isParagraphSlot(slot)) continue;
      else if (point.kind !== 'line' || sideways || !this.#moveLine(slot, point, target, marks)) {
        const [segment, made] = cut(slot, point.offset - slot.start, point.kind === 'line');
        marks.push(made);
        this.move(slot, segment, target, marks);
      }
    }
  }

  /** Margins collapse in many ways, so the result is measured and corrected. */
  move(slot: Slot, element: HTMLElement, target: number, marks: Mark[]): void {
    const { ruler } = this;
    let { top } = ruler.of(element);
    const before = element.previousElementSibling && ruler.around([element.previousElementSibling]);
    let margin = before && target > top ? top - before.bottom : pixels(getComputedStyle(element).marginTop);
    for (let tries = 0; Math.abs(target - top) > SLACK / 2 && tries < MAX_CORRECTIONS; tries++) {
      margin += target - top;
      if (tries) setMark(element, 'push', margin);
      else marks.push(mark(slot, element, 'push', margin));
      ({ top } = ruler.of(element));
    }
  }

  /** A row has no margin, so its cells get padding. */
  #moveRow(row: Slot, target: number, marks: Mark[]): void {
    const element = elementOf(row)!;
    const { top, bottom } = this.ruler.of(element);
    if (target <= top) return;
    const cells = row.children.flatMap((cell) => elementOf(cell) ?? []);
    const paddings = cells.map((cell) => pixels(getComputedStyle(cell).paddingTop));
    cells.forEach((cell, i) => marks.push(mark(row, cell, 'pad', paddings[i] + target - top)));
    marks.push(mark(row, element, 'height', bottom - top + target - top));
  }

  /** False if the browser has not moved the line, as when it cannot wrap, or is empty. */
  #moveLine(slot: ParagraphSlot, point: BreakPoint, target: number, marks: Mark[]): boolean {
    const element = shapeHolder(slot);
    const line = element && !slot.segmented && this.#lineAt(slot, point);
    if (!line) return false;
    const { top } = this.ruler.contentOf(element);
    const letterTop = (): number => this.ruler.at(slot, point.offset - slot.start)!.top;
    const wanted = letterTop() + target - line.top;
    // Browsers move a line past a shape one pixel at a time.
    const made = addBands(slot, element, [{ top: middleOf(line) - top, bottom: target - top - 0.5 }]);
    const moved = Math.abs(letterTop() - wanted) < 2.5;
    if (moved) marks.push(made);
    else made.undo();
    return moved;
  }
}
