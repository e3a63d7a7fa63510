// The widths of pictures and of a table's columns. Text is not measured, but guessed from its length.
import type { Picture } from '../../model/attributes.js';
import { LINE_BREAK } from '../../model/runs.js';
import { SourceElement, type SourceNode } from './elements.js';
import type { Length } from './lengths.js';
import type { Values } from './longhands.js';
import { isInline, rounded } from './looks.js';
import type { Cascade } from './styles.js';

/** The narrowest that content can be, and its width if no line wraps. */
export type Extent = readonly [least: number, most: number];

/** Of a letter, as a share of the font size. A little more than the average, so that words are not cut. */
const LETTER_WIDTH = 0.56;

const fixed = (length: Length | null): number => Math.max(0, length?.(0) ?? 0);
const shareOf = (length: Length | null): number => (length ? length(1) - length(0) : 0);
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

export const paddingAcross = (style: Values): number => fixed(style['padding-left']) + fixed(style['padding-right']);

/** A side that is left out follows from the picture's data. Paper does not scroll, so no picture is wider than `room`. */
export function pictureIn(picture: Picture, style: Values, room: number): Picture {
  const wanted = style.width?.(room);
  const most = Math.min(room, style['max-width']?.(room) ?? room);
  const width = wanted === undefined ? undefined : Math.min(wanted, most);
  const tall = shareOf(style.height) ? undefined : style.height?.(0);
  const height = tall && wanted ? (tall * width!) / wanted : tall;
  // HTML has the model's sizes in whole pixels.
  const exact = (size?: number, own?: number): number | undefined =>
    size === undefined ? undefined : Math.abs(size - own!) < 0.4 ? own : rounded(size);
  return { ...picture, width: exact(width, picture.width), height: exact(height, picture.height) };
}

export class Extents {
  readonly #known = new Map<SourceElement, Extent>();

  constructor(private readonly cascade: Cascade) {}

  of(nodes: readonly SourceNode[], style: Values): Extent {
    let [least, most, line] = [0, 0, 0];
    const add = (extent: Extent, inline: boolean): void => {
      least = style.display === 'table-row' ? least + extent[0] : Math.max(least, extent[0]);
      most = Math.max(most, inline ? (line += extent[1]) : extent[1]);
      if (!inline) line = 0;
    };
    const letter = style['font-size'].points * LETTER_WIDTH;
    for (const node of nodes) {
      if (node instanceof SourceElement) {
        const { own } = this.cascade.of(node);
        if (own.display !== 'none') add(this.#ofElement(node, own), isInline(own) || own.display === 'table-cell');
      } else if (typeof node !== 'string') {
        node.text.split(LINE_BREAK).forEach((text, i) => {
          if (i) line = 0;
          const longest = text.split(/[ \t\u2e80-\ud7ff-]/).reduce((size, word) => Math.max(size, word.length), 0);
          add([longest * letter, text.length * letter], true);
        });
      }
    }
    return [least, most];
  }

  #ofElement(element: SourceElement, style: Values): Extent {
    let extent = this.#known.get(element);
    if (extent) return extent;
    const width = style.display === 'inline' && !element.run ? 0 : fixed(style.width);
    const [least, most] = element.run ? [width, width] : this.of(element.nodes, style);
    const around = paddingAcross(style) + fixed(style['margin-left']) + fixed(style['margin-right']);
    this.#known.set(element, (extent = [least + around, Math.max(least, width || most) + around]));
    return extent;
  }
}

/** What a cell or a `<col>` asks of the columns that it covers. */
export interface Demand {
  readonly start: number;
  readonly span: number;
  readonly extent: Extent;
  readonly width: Length | null;
}

/** As browsers do it: percentages first, then fixed widths, and the rest by the content. `wanted` is the table's width. */
export function columnWidths(demands: readonly Demand[], wanted: number | undefined, room: number): number[] {
  const count = demands.reduce((most, { start, span }) => Math.max(most, start + span), 0);
  const [least, most, given, shares] = [0, 0, 0, 0].map((zero) => Array<number>(count).fill(zero));
  for (const { start, span, extent, width } of demands.toSorted((a, b) => a.span - b.span)) {
    const raise = (values: number[], total: number): void => {
      const missing = total - sum(values.slice(start, start + span));
      for (let i = start; missing > 0 && i < start + span; i++) values[i] += missing / span;
    };
    raise(least, extent[0]);
    raise(most, Math.max(extent[1], span > 1 ? fixed(width) : 0));
    if (span === 1) raise(given, fixed(width));
    raise(shares, shareOf(width));
  }
  let unshared = 1;
  shares.forEach((share, i) => (unshared -= shares[i] = Math.min(share, unshared)));
  const natural = most.map((size, i) => Math.max(least[i], given[i] || size, 1));
  const others = sum(natural.filter((_, i) => !shares[i]));
  const needed = natural.reduce(
    (size, own, i) => Math.max(size, shares[i] && own / shares[i]),
    others && others / unshared,
  );
  const whole = Math.min(room, Math.max(wanted ?? needed, sum(least)));

  const widths = least.map((size) => Math.max(size, 1));
  const kind = (i: number): number => (shares[i] ? 0 : given[i] ? 1 : 2);
  const grow = (wishes: number[], isAll = false): void => {
    const [left, total] = [whole - sum(widths), sum(wishes)];
    if (left > 0 && total)
      wishes.forEach((wish, i) => (widths[i] += wish * (isAll ? left / total : Math.min(1, left / total))));
  };
  for (const turn of [0, 1, 2])
    grow(widths.map((size, i) => (kind(i) === turn ? Math.max(0, (shares[i] * whole || natural[i]) - size) : 0)));
  for (const turn of [2, 1, 0])
    grow(
      widths.map((size, i) => (kind(i) === turn ? size : 0)),
      true,
    );
  const scale = whole / sum(widths) || 1;
  return widths.map((size) => size * scale);
}
