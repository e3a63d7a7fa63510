// Goes through the blocks that come after a break, and finds where their column ends. The cells of a row are each
// filled in the same way. A column that begins its page always takes something, so the layout always gets on.
import { effectiveAttributes } from '../../markup/block-tags.js';
import type { Attributes } from '../../model/attributes.js';
import { hasRole } from '../../model/block-kinds.js';
import type { Block, TreeNode } from '../../model/nodes.js';
import { locate } from '../../model/tree.js';
import type { ParagraphSlot } from '../slots/paragraph-slot.js';
import type { Slot } from '../slots/slot.js';
import type { StyledView } from '../styled-view.js';
import { Chunk } from '../viewport/chunk.js';
import { chainOf, depthOf, isRow, SLACK, textNodesOf, type Break, type BreakPoint } from './breaks.js';
import { mark, type Mark } from './marks.js';
import { blocksIn, elementOf, isParagraphSlot, middleOf, nameOf, pixels, type Box, type Ruler } from './ruler.js';

/** What a column needs from its page. */
export interface ColumnHost {
  readonly view: StyledView;
  readonly ruler: Ruler;
  readonly marks: Mark[];
  /** Whether the document's CSS may say where pages end. */
  readonly styled: boolean;
  /** Gives a block its place across the page. */
  enter(slot: Slot): void;
  /** Readies a paragraph or a row to be measured. False if what floats from it has no room. */
  prepare(slot: Slot): boolean;
  /** Moves a block that the columns before it have left in the wrong place. */
  pull(slot: Slot, below: number): void;
  /** How far down something may reach that stands between these heights, given the footnotes up to there. */
  limit(top: number, bottom: number): number;
}

export interface ColumnBounds {
  readonly from: number;
  /** The end of the section. */
  readonly until: number;
  readonly top: number;
  /** Whether it must take something, even if that does not fit. */
  readonly first: boolean;
}

export interface ColumnEnd extends Break {
  /** It is the end of the section, and no break. */
  readonly finished?: boolean;
  /** The rows, and the cells, that it goes before or through. */
  readonly cells?: readonly Slot[];
  /** It goes through something that is taller than the page. */
  readonly sliced?: Slot;
}

const FORCED = /^(page|left|right|recto|verso|always)$/;
/** Enough to tell whether a widow would be left. */
const LOOK_AHEAD = 400;
/** Less than any line of text, in pixels. */
const LINE = 8;

export class ColumnFill {
  /** Of what it has taken. */
  bottom: number;
  empty = true;

  readonly #host: ColumnHost;
  readonly #bounds: ColumnBounds;
  readonly #inCell: boolean;
  /** The first of the blocks that must stay with the next, and the bottom before it. */
  #kept: [Slot, number] | undefined;
  /** A break that the last block has asked for. */
  #pending: Break['forced'];
  #misplaced = false;
  /** Cells that reach into later rows. */
  #spanning: Slot[] = [];

  constructor(host: ColumnHost, bounds: ColumnBounds, inCell = false) {
    this.#host = host;
    this.#bounds = bounds;
    this.#inCell = inCell;
    this.bottom = bounds.top;
  }

  /** Undefined if all the rest of `parent` fits. */
  fill(parent: Slot): ColumnEnd | undefined {
    let start = parent.start;
    for (const child of parent.children) {
      const { length } = child.source;
      const end = length && start + length > this.#bounds.from ? this.#visit(child, start) : undefined;
      if (end) return end;
      start += length;
    }
    return undefined;
  }

  get #mayBreak(): boolean {
    return !this.empty || !this.#bounds.first;
  }

  #visit(slot: Slot, start: number): ColumnEnd | undefined {
    const host = this.#host;
    const { from, until, top } = this.#bounds;
    if (slot instanceof Chunk) {
      host.enter(slot);
      return this.fill(slot) ?? this.#leave(slot, start);
    }
    if (start >= until) return { ...this.#before(slot), forced: this.#pending, finished: true };
    const attributes = effectiveAttributes(slot.source as TreeNode, host.view.doc.styles);
    const element = elementOf(slot);
    const style = host.styled && element ? getComputedStyle(element) : undefined;
    if (style?.display === 'none' || /absolute|fixed/.test(style?.position ?? '')) return undefined;
    const begins = start >= from && !this.#inCell;
    const asked = attributes.pageBreakBefore || FORCED.test(style?.breakBefore ?? '') ? 'page' : undefined;
    const forced = begins && (this.#pending ?? (this.#mayBreak ? asked : undefined));
    if (forced) return { ...this.#before(slot), forced };

    host.enter(slot);
    if (this.#misplaced && element) host.pull(slot, this.bottom);
    this.#misplaced = false;
    const isLeaf = isParagraphSlot(slot) || isRow(slot) || /flex|grid/.test(style?.display ?? '') || isAtomic(style);
    let box = isLeaf ? host.ruler.ofSlot(slot) : undefined;
    if (isRow(slot)) this.#spanning.push(...slot.children.filter(({ source }) => (source as Block).attributes.rowSpan));
    if (isLeaf && (!box || (box.bottom < top + SLACK && (this.#inCell || isRow(slot))))) return undefined;
    const together = attributes.keepTogether || /^avoid/.test(style?.breakInside ?? '');
    let end: ColumnEnd | undefined;
    if (isLeaf) {
      if (!host.prepare(slot) && start >= from && this.#mayBreak) return this.#overflow(slot);
      box = host.ruler.ofSlot(slot)!;
      const keeps = this.#keepsWithNext(slot, attributes, style);
      const before: [Slot, number] | undefined = this.#mayBreak && start >= from ? [slot, this.bottom] : undefined;
      if (isParagraphSlot(slot)) end = this.#paragraph(slot, box, attributes, together);
      else if (!this.#fits(box)) end = together && this.#mayBreak ? this.#overflow(slot) : this.#row(slot, box);
      if (end) return end;
      this.#take(box.bottom);
      this.#kept = keeps ? (this.#kept ?? before) : undefined;
    } else {
      if (together && this.#mayBreak && element && !this.#fits(host.ruler.of(element))) return this.#overflow(slot);
      end = this.fill(slot);
    }
    if (FORCED.test(style?.breakAfter ?? '') && !this.#inCell) this.#pending = 'page';
    return end ?? this.#leave(slot, start);
  }

  /** A block that has gone on in a later column may end above its own top, which no box can. */
  #leave(slot: Slot, start: number): undefined {
    const element = start < this.#bounds.from && !this.#inCell && elementOf(slot);
    const box = element && this.#host.ruler.of(element);
    if (box && box.bottom - box.top < SLACK && box.top > this.bottom) this.#misplaced = true;
    return undefined;
  }

  #fits({ top, bottom }: { top: number; bottom: number }): boolean {
    return bottom <= this.#host.limit(top, bottom) + SLACK;
  }

  #take(bottom: number): void {
    this.empty = false;
    this.bottom = Math.max(this.bottom, bottom);
  }

  #keepsWithNext(slot: Slot, attributes: Attributes, style?: CSSStyleDeclaration): boolean {
    const { view, styled } = this.#host;
    if (isRow(slot)) {
      const { paragraph } = locate(slot.source as Block, 0);
      return (
        nameOf(chainOf(slot).at(-2)!) === 'thead' || !!effectiveAttributes(paragraph, view.doc.styles).keepWithNext
      );
    }
    return (
      attributes.keepWithNext ??
      (styled && (hasRole(nameOf(slot), 'heading') || /^avoid/.test(style?.breakAfter ?? '')))
    );
  }

  /** Before a block that does not fit, and those that must stay with it. */
  #overflow(slot: Slot): ColumnEnd {
    if (this.#kept) [slot, this.bottom] = this.#kept;
    return this.#before(slot);
  }

  /** The outermost block that begins with this one is moved, so that its marker and its box go along. */
  #before(slot: Slot): ColumnEnd {
    const { start } = slot;
    const chain = chainOf(slot);
    const inside = chain.slice(chain.findLastIndex((each) => hasRole(nameOf(each), 'cell')) + 1);
    const movable = (each: Slot): boolean => {
      const element = each.start === start && !hasRole(nameOf(each), 'row-group') && elementOf(each);
      return !!element && !/^(inline|contents)$/.test(getComputedStyle(element).display);
    };
    const moved = inside.find(movable) ?? (isParagraphSlot(slot) ? slot : (blocksIn(slot).find(movable) ?? slot));
    const points: BreakPoint[] = [{ kind: 'block', offset: start, depth: depthOf(moved) }];
    if (!isRow(moved)) return { from: start, points };
    const { top } = this.#host.ruler.ofSlot(moved)!;
    const spanning = this.#spanningPast(top).filter((cell) => cell.start < start);
    points.push(...this.#splitCells(spanning, false, top).flatMap(({ end }) => end?.points ?? []));
    return {
      from: Math.min(start, ...spanning.map((cell) => cell.parent!.start)),
      points,
      cells: [...spanning, ...moved.children],
    };
  }

  #spanningPast(y: number): Slot[] {
    return (this.#spanning = this.#spanning.filter((cell) => (this.#host.ruler.ofSlot(cell)?.bottom ?? y) > y + 2));
  }

  #paragraph(slot: ParagraphSlot, box: Box, attributes: Attributes, together: boolean): ColumnEnd | undefined {
    const { ruler, view } = this.#host;
    const { from, top } = this.#bounds;
    const { start, source } = slot;
    const resumed = Math.max(0, from - start);
    const asked = this.#inCell ? undefined : flowBreakIn(slot, resumed);
    const nodes = resumed || asked ? textNodesOf(slot, resumed) : undefined;
    // What has gone on in this column stands apart from the paragraph's box.
    if (resumed && slot.cuts.length) Object.assign(box, ruler.around(nodes!));
    const stop = asked && ruler.at(slot, asked.after - 1);
    const isLast = asked?.after === source.length - 1;
    const bottom = stop && !isLast ? (asked.after === 1 ? box.top : stop.bottom) : box.bottom;
    if (this.#fits({ top: box.top, bottom })) {
      if (isLast) this.#pending = asked!.kind;
      if (!asked || isLast) return undefined;
      this.#take(bottom);
      const offset = start + asked.after;
      return { from: offset, points: [{ kind: 'cut', offset }], forced: asked.kind };
    }

    const all = ruler.lines(nodes ?? textNodesOf(slot, 0), top, this.#host.limit(top, top) + LOOK_AHEAD);
    const lines = all.filter((line) => middleOf(line) > top && line.top < bottom - SLACK);
    const begins = !resumed && box.top > top - SLACK;
    const over = lines.findIndex((line) => !this.#fits(line));
    // If only its box is too tall, the last line goes with that.
    const fitting = over < 0 ? Math.max(0, lines.length - 1) : over;
    let count = fitting;
    if (attributes.widowControl !== false) {
      count = Math.min(count, lines.length - 2);
      if (begins && count < 2) count = 0;
    }
    if (begins && this.#mayBreak && (together || count <= 0)) return this.#overflow(slot);
    if (count <= 0) count = Math.max(1, fitting);
    const reach = lines[count] ? lines[count - 1].bottom : bottom;
    if (this.#isSliced(reach)) return this.#slice(slot, start + resumed);
    this.#take(reach);
    if (!lines[count]) {
      if (isLast) this.#pending = asked!.kind;
      const offset = start + (asked?.after ?? 0);
      return asked && !isLast ? { from: offset, points: [{ kind: 'cut', offset }], forced: asked.kind } : undefined;
    }
    const offset = Math.max(start + resumed + 1, view.offsetAt(ruler.startOf(lines[count])) ?? 0);
    return { from: offset, points: [{ kind: 'line', offset }] };
  }

  /** Whether something that cannot be broken reaches so far past the page that it has to go on over the next. */
  #isSliced(bottom: number): boolean {
    const { top } = this.#bounds;
    return !this.#inCell && bottom - top > 1.25 * (this.#host.limit(-Infinity, -Infinity) - top) + LOOK_AHEAD / 2;
  }

  #slice(slot: Slot, from: number): ColumnEnd {
    this.#take(this.#host.limit(-Infinity, -Infinity));
    return { from, points: [], sliced: slot };
  }

  /** A row that does not fit, or any other block whose children may stand side by side. */
  #row(row: Slot, box: Box): ColumnEnd | undefined {
    const { ruler } = this.#host;
    const { top } = this.#bounds;
    const begins = box.top > top - SLACK;
    const own = blocksIn(row).filter((cell) => cell.source.length);
    const cells = [...new Set([...this.#spanningPast(box.top), ...own])];
    const mayMove = begins && this.#mayBreak;
    const stated = isRow(row) ? pixels(elementOf(row)!.style.height) / 0.75 : 0;
    if (mayMove && !this.#fits({ top: box.top, bottom: box.top + stated })) return this.#overflow(row);
    const parts = this.#splitCells(cells, !mayMove, undefined, isRow(row));
    const points = parts.flatMap(({ end }) => end?.points ?? []);
    const blocked = parts.some(({ fill, end, cell }) => end && fill.empty && own.includes(cell));
    if (mayMove && (!points.length || (isRow(row) ? blocked : parts.every(({ fill }) => fill.empty))))
      return this.#overflow(row);
    if (!points.length) return this.#isSliced(box.bottom) ? this.#slice(row, row.start) : undefined;
    const inset = points.reduce((most, point) => Math.max(most, point.inset!), 0);
    this.#take(Math.max(...parts.map(({ fill }) => fill.bottom)) + inset);
    // Of the rows of a grid, only the first that is left out has to be moved.
    const tops = points.map((point) => ruler.ofSlot(cells.findLast((cell) => cell.start <= point.offset)!)!.top);
    const highest = Math.max(Math.min(...tops), this.bottom - inset - SLACK);
    return {
      from: Math.min(...cells.map((cell) => (isRow(row) ? cell.parent! : row).start)),
      points: isRow(row) ? points : points.filter((_, i) => tops[i] <= highest + SLACK),
      cells: isRow(row) ? cells : undefined,
    };
  }

  #splitCells(
    cells: readonly Slot[],
    first: boolean,
    limit?: number,
    inTable = true,
  ): { cell: Slot; fill: ColumnFill; end?: ColumnEnd }[] {
    const outer = this.#host;
    const elements = cells.map((cell) => (inTable ? elementOf(cell) : undefined));
    const styles = elements.map((element) => element && getComputedStyle(element));
    const insets = styles.map((style) => (style ? pixels(style.paddingBottom) + 1 : 0));
    // Text in the middle of a cell would move as the cell grows.
    const aligned = styles.map((style) => !style || style.verticalAlign === 'top');
    cells.forEach((cell, i) => aligned[i] || outer.marks.push(mark(cell, elements[i]!, 'split', 'top')));
    return cells.map((cell, i) => {
      const host: ColumnHost = {
        ...outer,
        enter: (slot) => slot instanceof Chunk && outer.enter(slot),
        prepare: () => true,
        limit: (top, bottom) => limit ?? outer.limit(top, bottom) - insets[i],
      };
      const { top } = this.#bounds;
      const atTop = first && (inTable || (outer.ruler.ofSlot(cell)?.top ?? top) < top + LINE);
      const fill = new ColumnFill(host, { from: 0, until: Infinity, top, first: atTop }, true);
      const end = inTable ? fill.fill(cell) : fill.#visit(cell, cell.start);
      const points = end?.points.map((point) => ({ ...point, inset: (point.inset ?? 0) + insets[i] }));
      return { cell, fill, end: end && { ...end, points: points! } };
    });
  }
}

/** Whether the browser would not let its content make it taller, so that no break can be opened inside it. */
const isAtomic = (style?: CSSStyleDeclaration): boolean => !!style && /^inline-/.test(style.display);

/** The first page or column break in a paragraph from an offset on, and the offset after it. */
function flowBreakIn({ source }: ParagraphSlot, from: number): { kind: 'page' | 'column'; after: number } | undefined {
  let after = 0;
  for (const { text, attributes } of source.runs) {
    after += text.length;
    const { flowBreak, placeholder, hidden } = attributes;
    const kind =
      flowBreak ?? (placeholder?.kind === 'break' && (/column/i.test(placeholder.label) ? 'column' : 'page'));
    if (kind && after > from && !hidden) return { kind, after };
  }
  return undefined;
}
