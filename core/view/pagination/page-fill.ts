// Lays out one page whose first line is in place: its sections and columns, floats and notes. Gives the next page's start.
import { hasRole } from '../../model/block-kinds.js';
import type { ParagraphSlot } from '../slots/paragraph-slot.js';
import type { Slot } from '../slots/slot.js';
import { Chunk } from '../viewport/chunk.js';
import { chainOf, isRow, shapeHolder, SLACK, slotOf, type Break } from './breaks.js';
import { ColumnFill, type ColumnEnd, type ColumnHost } from './column-fill.js';
import { bandOf, boxOfFloat, exclusionOf, moveFloat, objectAt, wrapsText, type Exclusion } from './floats.js';
import { hangLabel } from './labels.js';
import { addBands, drawBands, segmentAt, undo } from './marks.js';
import { placeIn, placeOf, setPlace, type Place } from './column-place.js';
import { PageNotes, SEPARATOR, stackNotes } from './page-notes.js';
import type { Page, PageParts, PageStart, Rule } from './page.js';
import { textWidth, type Column, type PagedSection, type Paper } from './paper.js';
import { elementOf, isParagraphSlot, middleOf, nameOf, pixels, type Box } from './ruler.js';
import { between, leftOf, textArea, type Setting } from './setting.js';

interface PlacedFloat {
  readonly element: HTMLElement;
  readonly box: Box;
  readonly offset: number;
  readonly exclusion?: Exclusion;
}

/** Each try at even columns makes them this much taller, in pixels. */
const BALANCE_STEP = 8;
const MAX_BALANCE_TRIES = 24;

export class PageFill {
  /** The last column's end. */
  end: ColumnEnd | undefined;

  readonly #setting: Setting;
  readonly #page: Page;
  readonly #top: number;
  readonly #paper: Paper;
  readonly #sheet: Box;
  readonly #margins: Box;
  #notes!: PageNotes;
  #floats = new Map<number, PlacedFloat>();
  /** Something was found that the text above it should have made room for. */
  #late = false;
  #reserved = 0;
  /** The blocks that have been given a place across the page, with that which they had. */
  readonly #moved = new Map<HTMLElement, [Slot, Place]>();

  #column!: Column;
  #from = 0;
  #columnTop = 0;
  #ceiling = Infinity;
  #bottom = 0;

  constructor(setting: Setting, page: Page, top: number) {
    this.#setting = setting;
    this.#page = page;
    this.#top = top;
    const paper = (this.#paper = setting.sections[page.start.section].paper);
    const left = leftOf(setting, paper);
    const [textTop, textBottom] = textArea(page, setting);
    this.#sheet = { top, left, right: left + paper.width, bottom: top + paper.height };
    this.#margins = {
      top: top + textTop,
      bottom: top + textBottom,
      left: left + paper.left,
      right: left + paper.width - paper.right,
    };
  }

  /** Undefined after the last page. */
  run(): PageStart | undefined {
    const page = this.#page;
    let next = this.#fillSections();
    if (this.#late) {
      undo(page.marks, 0);
      next = this.#fillSections();
    }
    this.#release();
    const { ruler, endnotes } = this.#setting;
    const floats = [...this.#floats.values()].filter(
      ({ offset }) => offset < (this.end?.points.at(-1)?.offset ?? Infinity),
    );
    for (const move of floats.map(({ element, box }) => moveFloat(element, box, ruler))) move();

    const [footnotes, carried] = this.#notes.place(this.#bottom, this.#margins.bottom);
    const shown = [...footnotes];
    let { endnote } = page.start;
    const separate = (y: number, runsOn: unknown): unknown =>
      page.rules.push(this.#rule(this.#margins.left, y - SEPARATOR / 2, textWidth(this.#paper) / (runsOn ? 1 : 3), 0));
    if (footnotes.length) separate(footnotes[0].top, footnotes[0].from);
    if (!next && endnotes.length) {
      const [index, from] = endnote ?? [0, 0];
      const queue = endnotes.slice(index).map(({ story }, i) => ({ story, from: i ? 0 : from }));
      const limit = footnotes.length ? footnotes[0].top - SEPARATOR : this.#margins.bottom;
      const [parts, rest] = stackNotes(
        queue,
        this.#bottom + SEPARATOR,
        limit,
        this.#sizeOf,
        !page.start.break && !footnotes.length,
      );
      if (parts.length) separate(parts[0].top, index || from);
      shown.push(...parts);
      endnote = [endnotes.length - rest.length, rest[0]?.from ?? 0];
    }
    page.notes = shown.map((part) => ({ ...part, top: part.top - this.#top }));
    page.contentBottom = this.#bottom - this.#top;
    const edges = floats.flatMap(({ box }) => [box.top - this.#top, box.bottom - this.#top]).sort((a, b) => a - b);
    page.floatExtent = edges.length ? [edges[0], edges.at(-1)!] : undefined;
    if (next) return { ...next, footnotes: carried };
    if (!carried.length && !(endnote && endnote[0] < endnotes.length)) return undefined;
    const section = this.#setting.sections.length - 1;
    return { section, firstOfSection: false, number: page.start.number + 1, footnotes: carried, endnote };
  }

  /** Takes back what was done to blocks that have turned out to be on the next page. */
  #release(): void {
    const { marks } = this.#page;
    const isLater = ({ start }: Slot): boolean =>
      !!this.end && !this.end.cells && start >= this.end.from && !this.end.sliced;
    const later = marks.filter(({ slot }) => isLater(slot));
    marks.splice(0, marks.length, ...marks.filter(({ slot }) => !isLater(slot)));
    undo(later, 0);
    for (const [element, [slot, values]] of this.#moved) if (isLater(slot)) setPlace(element, values);
  }

  readonly #sizeOf = (story: string): ReturnType<PageParts['sizeOfNote']> =>
    this.#setting.parts.sizeOfNote(story, textWidth(this.#paper));

  #rule(left: number, top: number, width: number, height: number): Rule {
    return { left, top: top - this.#top, width, height };
  }

  #fillSections(): Omit<PageStart, 'footnotes'> | undefined {
    const { sections, opener, view } = this.#setting;
    const page = this.#page;
    const { start } = page;
    let { section: index, break: from } = start;
    const number = start.number + 1;
    page.slots = [];
    page.rules = [];
    page.borders = { foot: [], head: [] };
    this.#notes = new PageNotes(
      start.footnotes.filter(({ story }) => view.doc.getStory(story)),
      this.#sizeOf,
    );
    this.#bottom = this.#top + page.contentTop;
    if (start.blank) return { ...start, blank: false, firstOfSection: true, number };
    for (let top = this.#bottom; from; index++) {
      const following = sections[index + 1] as PagedSection | undefined;
      const { begins = 'page', pageNumbers } = following?.section ?? {};
      const sameSheet = following?.paper.width === this.#paper.width && following.paper.height === this.#paper.height;
      const goesOn = sameSheet && /^(continuous|column)$/.test(begins);
      const end = (this.end = this.#fillColumns(sections[index], from, top, goesOn));
      if (!end) return undefined;
      const next = { from: end.from, points: end.points, forced: end.forced };
      if (!end.finished)
        return { break: next, section: index, firstOfSection: end.from === sections[index].start, number };
      if (!goesOn || end.forced === 'page') {
        const first = pageNumbers?.start ?? number;
        const wrongSide = begins === (first % 2 ? 'even-page' : 'odd-page');
        const blank = wrongSide && pageNumbers?.start === undefined;
        return { break: { ...next, forced: 'page' }, section: index + 1, firstOfSection: true, number: first, blank };
      }
      top = this.#bottom;
      if (sections[index].paper.columns.length > 1) {
        const element = elementOf(slotOf(view, end.points[0]));
        opener.open(end, top + (element ? pixels(getComputedStyle(element).marginTop) : 0), page.marks, true);
      }
      from = next;
    }
    return undefined;
  }

  /** Before a section that goes on below them, columns are made as even as they can be. */
  #fillColumns(section: PagedSection, from: Break, top: number, balanced: boolean): ColumnEnd | undefined {
    const { marks, slots, rules } = this.#page;
    const { columns } = section.paper;
    const [before, notes] = [[marks.length, slots.length], this.#notes];
    const attempt = (ceiling: number): [ColumnEnd | undefined, number] => {
      undo(marks, before[0]);
      slots.length = before[1];
      this.#ceiling = ceiling;
      this.#bottom = top;
      let [end, total]: [ColumnEnd | undefined, number] = [from, 0];
      for (const [i, column] of columns.entries()) {
        if (i) this.#setting.opener.open(end!, top, marks, true);
        const room = notes.room(-Infinity, -Infinity);
        const fill = this.#fillColumn(section, column, end!, top);
        end = this.end;
        total += fill.bottom - top;
        this.#late ||= i > 0 && notes.room(-Infinity, -Infinity) > room;
        if (!end || end.finished || end.forced === 'page' || !end.points.length || end.cells) break;
      }
      return [end, total];
    };
    const [uneven, total] = attempt(Infinity);
    let end = uneven;
    if (columns.length > 1 && balanced && end?.finished) {
      const full = this.#bottom;
      let ceiling = top + total / columns.length;
      const step = Math.max(BALANCE_STEP, (full - ceiling) / MAX_BALANCE_TRIES);
      while (ceiling < full && !([end] = attempt(ceiling))[0]?.finished) ceiling += step;
      if (!end?.finished) [end] = attempt(Infinity);
    }
    if (this.#late) this.#reserved = columns.length > 1 ? notes.room(-Infinity, -Infinity) : 0;
    for (const [i, { left }] of section.section.columns?.separator ? columns.slice(1).entries() : []) {
      const x = this.#sheet.left + (columns[i].left + columns[i].width + left) / 2;
      rules.push(this.#rule(x, top, 0, this.#bottom - top));
    }
    return end;
  }

  #fillColumn(section: PagedSection, column: Column, from: Break, top: number): ColumnFill {
    const { view, ruler, styled, opener } = this.#setting;
    const page = this.#page;
    this.#column = { left: this.#sheet.left + column.left, width: column.width };
    [this.#from, this.#columnTop] = [from.from, top];
    const host: ColumnHost = {
      view,
      ruler,
      styled,
      marks: page.marks,
      enter: (slot) => this.#enter(slot),
      prepare: (slot) => this.#prepare(slot),
      pull(slot, below) {
        const element = elementOf(slot)!;
        opener.move(slot, element, below + pixels(getComputedStyle(element).marginTop), page.marks);
      },
      limit: (above, below) =>
        Math.min(this.#ceiling, this.#margins.bottom - Math.max(this.#reserved, this.#notes.room(above, below))),
    };
    const first = top <= this.#top + page.contentTop + SLACK;
    const { columns } = section.paper;
    const fill = new ColumnFill(host, { from: from.from, until: section.end, top, first });
    let end = fill.fill(view.root);
    // Rows cannot be moved sideways. So a table goes to the next column whole, and is broken only in a first column.
    const table = columns.length > 1 && end?.cells && chainOf(end.cells[0]).find((slot) => nameOf(slot) === 'table');
    if (table && (table.start > from.from || column !== columns[0])) {
      end = { from: table.start, points: [{ kind: 'block', offset: table.start, depth: chainOf(table).length }] };
      fill.bottom = ruler.ofSlot(table)!.top;
    }
    this.end = end;
    this.#notes.settle(fill.bottom);
    this.#bottom = Math.max(this.#bottom, fill.bottom);
    return fill;
  }

  /** Gives a block the place and width of the column, less what the blocks around it already have. */
  #enter(slot: Slot): void {
    const { view, base } = this.#setting;
    if (slot instanceof Chunk) {
      if (!slot.near) view.paint(() => slot.approach());
      return;
    }
    const start = slot.start;
    const resumed = start < this.#from;
    const element = !resumed ? elementOf(slot) : isParagraphSlot(slot) && segmentAt(slot, this.#from - start);
    if (!element || hasRole(nameOf(slot), 'row', 'row-group')) return;
    const old = placeOf(element);
    const place = placeIn(this.#column, base, element, view.host.content);
    if (Math.abs(old.shift - place.shift) + Math.abs(old.narrowing - place.narrowing) < 0.05) return;
    if (!resumed && !this.#moved.has(element)) this.#moved.set(element, [slot, old]);
    setPlace(element, place);
    if (isParagraphSlot(slot) && slot.tabs.length) view.tabbed.add(slot);
  }

  #prepare(slot: Slot): boolean {
    const { view, ruler, footnotes, parts } = this.#setting;
    const page = this.#page;
    const { start, end } = slot;
    this.#setting.clear(end);
    page.slots.push(slot);
    [page.tail, page.reach] = [start, end];
    if (view.tabbed.size) view.alignTabsBetween(start, end - 1);
    const element = elementOf(slot);
    if (element && view.doc.storyContents.size) parts.showBoxes(element);
    const items = this.#setting.styled
      ? []
      : isRow(slot)
        ? element!.querySelectorAll('li')
        : [view.holderOf(slot.parent!)];
    for (const item of items) if (item.localName === 'li') hangLabel(item as HTMLElement, view);
    const hasRoom = this.#placeFloats(slot);
    if (this.#floats.size) this.#wrap(slot);
    for (const { story, offset } of between(footnotes, (note) => note.offset, Math.max(start, this.#from), end)) {
      const paragraph = view.slotAt(offset, true) as ParagraphSlot;
      const place = ruler.at(paragraph, offset - paragraph.start);
      if (place && middleOf(place) > this.#columnTop) this.#notes.add(story, middleOf(place));
    }
    return hasRoom;
  }

  #placeFloats(slot: Slot): boolean {
    const { view, ruler, floats } = this.#setting;
    let hasRoom = true;
    for (const { start: offset, value: float } of between(
      floats,
      ({ start }) => start,
      Math.max(slot.start, this.#from),
      slot.end,
    )) {
      const paragraph = view.slotAt(offset, true) as ParagraphSlot;
      const element = objectAt(paragraph, offset - paragraph.start);
      const anchor = ruler.ofSlot(paragraph);
      if (!element?.hasAttribute('data-ek-placed') || !anchor || this.#floats.has(offset)) continue;
      if (anchor.bottom < this.#columnTop) continue;
      const cell = element.closest('td, th');
      const { left, width } = this.#column;
      const areas = {
        page: this.#sheet,
        margin: this.#margins,
        column: cell ? ruler.contentOf(cell) : { left, right: left + width },
        paragraph: Math.max(anchor.top, this.#columnTop),
        oddPage: this.#page.start.number % 2 === 1,
      };
      const box = boxOfFloat(element, float, areas, ruler);
      const exclusion = wrapsText(float) ? exclusionOf(box, float) : undefined;
      const follows = !/page|margin/.test(float.vertical?.relativeTo ?? '');
      if (
        exclusion &&
        follows &&
        box.bottom > this.#margins.bottom + this.#paper.bottom / 2 &&
        anchor.top > this.#columnTop + SLACK
      )
        hasRoom = false;
      else this.#floats.set(offset, { element, box, offset, exclusion });
      this.#late ||= !!exclusion && hasRoom && exclusion.top < this.#bottomBefore(anchor) - 2;
    }
    return hasRoom;
  }

  /** How far down there is text before a paragraph. */
  #bottomBefore(anchor: Box): number {
    return this.#page.slots.length > 1 ? Math.max(anchor.top, this.#bottom) : -Infinity;
  }

  /** Keeps a paragraph's lines, or a table, out of the way of the page's floats. */
  #wrap(slot: Slot): void {
    const { ruler, opener } = this.#setting;
    const { marks } = this.#page;
    const exclusions = [...this.#floats.values()]
      .flatMap(({ exclusion }) => exclusion ?? [])
      .sort((a, b) => a.top - b.top);
    const table = isRow(slot) ? chainOf(slot).find((each) => nameOf(each) === 'table') : undefined;
    const resumed = isParagraphSlot(slot) && segmentAt(slot, this.#from - slot.start);
    const element =
      resumed || (isParagraphSlot(slot) ? shapeHolder(slot) : table?.start === slot.start && elementOf(table));
    if (!element || !exclusions.length) return;
    let box = ruler.contentOf(element);
    for (const exclusion of exclusions) {
      const band = bandOf(exclusion, box);
      const blocks = band && (table ? exclusion.top < box.bottom : !band.side && band.top < 2);
      if (!blocks || box.top < this.#columnTop - SLACK || element.hasAttribute('data-ek-push')) continue;
      opener.move(slot, element, ruler.of(element).top + band.bottom, marks);
      box = ruler.contentOf(element);
    }
    const bands = table ? [] : exclusions.flatMap((exclusion) => bandOf(exclusion, box) ?? []);
    if (!bands.some(({ top }) => top < box.bottom - box.top)) return;
    marks.push(addBands(slot, element, bands));
    // The shape must end with the paragraph, or the next one's would be put below it.
    const height = ruler.contentOf(element).bottom - box.top;
    for (const band of bands) band.bottom = Math.min(band.bottom, height);
    drawBands(element);
  }
}
