// Measures what the browser has laid out, in pixels from one corner, whatever the zoom and the scroll position.
import { Paragraph } from '../../model/nodes.js';
import { isElementNode, isText, scaleOf } from '../dom.js';
import type { ParagraphSlot } from '../slots/paragraph-slot.js';
import type { Slot } from '../slots/slot.js';
import { units } from '../slots/text-slot.js';
import { Chunk } from '../viewport/chunk.js';

export interface Box {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

export interface Line {
  top: number;
  bottom: number;
  /** The node that it begins in. */
  readonly node: Node;
}

export const middleOf = ({ top, bottom }: { top: number; bottom: number }): number => (top + bottom) / 2;
export const pixels = (length: string): number => parseFloat(length) || 0;
export const isParagraphSlot = (slot: Slot): slot is ParagraphSlot => slot.source instanceof Paragraph;
/** Undefined for a chunk. */
export const nameOf = (slot: Slot): string => (slot.source as Paragraph).name;

/** Undefined for a paragraph whose text stands directly in its parent. */
export function elementOf(slot: Slot): HTMLElement | undefined {
  const own = slot instanceof Chunk || (slot as ParagraphSlot).holder ? slot.nodes.at(-1) : undefined;
  return isElementNode(own) && own.localName !== 'ek-line' ? own : undefined;
}

/** A slot's children, seen through chunks. */
export const blocksIn = (slot: Slot): Slot[] =>
  slot.children.flatMap((child) => (child instanceof Chunk ? blocksIn(child) : child));

export class Ruler {
  #left = 0;
  #top = 0;
  #scale = 1;
  readonly #range: Range;

  constructor(readonly origin: HTMLElement) {
    this.#range = origin.ownerDocument.createRange();
    this.reset();
  }

  /** Call it whenever the origin may have moved in the window. */
  reset(): void {
    ({ left: this.#left, top: this.#top } = this.origin.getBoundingClientRect());
    this.#scale = scaleOf(this.origin);
  }

  box({ top, right, bottom, left }: DOMRect): Box {
    const [x, y, scale] = [this.#left, this.#top, this.#scale];
    return {
      top: (top - y) / scale,
      right: (right - x) / scale,
      bottom: (bottom - y) / scale,
      left: (left - x) / scale,
    };
  }

  of(element: Element): Box {
    return this.box(element.getBoundingClientRect());
  }

  /** Undefined if they are not shown. */
  around(nodes: readonly Node[]): Box | undefined {
    const last = nodes.at(-1);
    if (!last?.parentNode) return undefined;
    let rect = nodes.length === 1 && isElementNode(last) ? last.getBoundingClientRect() : undefined;
    if (!rect?.width && !rect?.height) {
      this.#range.setStartBefore(nodes[0]);
      this.#range.setEndAfter(last);
      rect = this.#range.getBoundingClientRect();
    }
    return rect.width || rect.height ? this.box(rect) : undefined;
  }

  ofSlot(slot: Slot): Box | undefined {
    const element = elementOf(slot);
    return this.around(element ? [element] : slot.nodes);
  }

  /** Inside its borders and padding. */
  contentOf(element: Element): Box {
    const box = this.of(element);
    const style = getComputedStyle(element);
    for (const side of ['Top', 'Right', 'Bottom', 'Left'] as const) {
      const inset = pixels(style[`border${side}Width`]) + pixels(style[`padding${side}`]);
      box[side.toLowerCase() as keyof Box] += side === 'Top' || side === 'Left' ? inset : -inset;
    }
    return box;
  }

  /** The lines of text in `nodes`, with their leading. Those far outside `top` and `bottom` may be left out. */
  lines(nodes: readonly Node[], top = -Infinity, bottom = Infinity): Line[] {
    const lines: Line[] = [];
    const add = (node: Node, rects: DOMRectList): void => {
      for (const rect of rects) {
        const [box, last] = [this.box(rect), lines.at(-1)];
        if (!rect.height) continue;
        if (!last || (middleOf(box) > last.bottom && box.top > middleOf(last)))
          lines.push({ top: box.top, bottom: box.bottom, node });
        else [last.top, last.bottom] = [Math.min(last.top, box.top), Math.max(last.bottom, box.bottom)];
      }
    };
    const visit = (node: Node): void => {
      if (isText(node)) {
        this.#range.selectNodeContents(node);
        return add(node, this.#range.getClientRects());
      }
      if (!isElementNode(node) || node.matches('[data-ek-placed], ek-break')) return;
      if (units.has(node) || node.localName === 'br')
        return getComputedStyle(node).float === 'none' ? add(node, node.getClientRects()) : undefined;
      const segment = node.localName === 'ek-segment' && this.of(node);
      if (!segment || (segment.bottom > top && segment.top < bottom)) node.childNodes.forEach(visit);
    };
    nodes.forEach(visit);
    // Rectangles have the height of the font. The least distance between two is the leading, which they share.
    const leading = lines.reduce(
      (least, line, i) => (i ? Math.min(least, line.top - lines[i - 1].bottom) : least),
      Infinity,
    );
    for (const line of leading < Infinity ? lines : []) {
      const half = Math.min(leading / 2, line.bottom - line.top);
      line.top -= half;
      line.bottom += half;
    }
    return lines;
  }

  /** The point at which a line begins. */
  startOf({ node, top }: Line): [Node, number] {
    if (!isText(node)) return [node.parentNode!, [...node.parentNode!.childNodes].indexOf(node as ChildNode)];
    let [low, high] = [0, node.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      this.#range.setStart(node, middle);
      this.#range.setEnd(node, middle + 1);
      // A space at the end of a line, or a letter after a hyphen, has a rectangle on either line.
      const rects = [...this.#range.getClientRects()];
      const rect = /\s/.test(node.data[middle]) ? rects[0] : rects.at(-1);
      if (rect && middleOf(this.box(rect)) > top) high = middle;
      else low = middle + 1;
    }
    return [node, low];
  }

  /** The place of the character at an offset in a paragraph. */
  at(slot: ParagraphSlot, offset: number): Box | undefined {
    const [node, index] = slot.pointAt(offset, 1);
    if (!isText(node)) return (node.childNodes[index] && this.around([node.childNodes[index]])) ?? this.ofSlot(slot);
    this.#range.setStart(node, index);
    this.#range.setEnd(node, Math.min(index + 1, node.length));
    const rect = [...this.#range.getClientRects()].at(-1);
    return rect && this.box(rect);
  }
}
