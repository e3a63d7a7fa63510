// Keeps the list of a document's pages. The text stays one editable flow, and a page only adds the gap that moves its
// first line to its top. After an edit, pages are laid out again from its page on, until one begins as it did before.
// Every page that is not dirty is right, given its start.
import { formatOf } from '../../model/formats.js';
import type { Block } from '../../model/nodes.js';
import { mapOffset } from '../../model/position.js';
import { sectionsOf } from '../../model/sections.js';
import type { Change } from '../../model/steps.js';
import type { ParagraphSlot } from '../slots/paragraph-slot.js';
import type { Slot } from '../slots/slot.js';
import type { StyledView } from '../styled-view.js';
import { BreakOpener, chainOf, isRow, SLACK, slotOf } from './breaks.js';
import type { ColumnEnd } from './column-fill.js';
import { floatsOf } from './floats.js';
import { undo, type Mark } from './marks.js';
import { locate } from '../../model/tree.js';
import { PageFill } from './page-fill.js';
import { leftOf, textArea, type Setting } from './setting.js';
import { Page, SHEET_GAP, type PageParts, type PageStart } from './page.js';
import { pagedSections, type PagedSection, type Paper } from './paper.js';
import { elementOf, isParagraphSlot, middleOf, nameOf, pixels, Ruler } from './ruler.js';

/** Browsers cannot lay out much more than this many pixels. What lies beyond stays on the last page. */
const MAX_HEIGHT = 16_000_000;

const sameStart = (a: PageStart, b: PageStart): boolean => JSON.stringify(a) === JSON.stringify(b);
const drawsBox = (style: CSSStyleDeclaration): boolean =>
  style.backgroundColor !== 'rgba(0, 0, 0, 0)' ||
  style.backgroundImage !== 'none' ||
  pixels(style.borderLeftWidth) + pixels(style.borderRightWidth) > 0;

export class Paginator {
  pages: Page[] = [];
  readonly ruler: Ruler;
  setting!: Setting;

  readonly #view: StyledView;
  readonly #parts: PageParts;
  /** The tree that `setting` was made for. */
  #tree: Block | undefined;
  /** The index of the page that is being laid out. */
  #current = 0;

  constructor(view: StyledView, parts: PageParts) {
    this.#view = view;
    this.#parts = parts;
    this.ruler = new Ruler(view.host.content.parentElement!);
  }

  sectionOf({ start }: Page): PagedSection {
    return this.setting.sections[start.section];
  }

  paperOf(page: Page): Paper {
    return this.sectionOf(page).paper;
  }

  /** The offset of its first line. */
  startOf({ start: { break: from } }: Page): number {
    if (!from) return this.#view.doc.length + 1;
    return from.points.length > 1
      ? Math.min(...from.points.map(({ offset }) => offset))
      : (from.points[0]?.offset ?? from.from);
  }

  /** Forgets all pages. */
  clear(): void {
    for (const page of this.pages.splice(0).reverse()) this.#drop(page);
  }

  #drop(page: Page): void {
    undo(page.marks, 0);
    undo(page.gap ?? [], 0);
    page.gap = undefined;
  }

  /** Takes the paper from the document again. Pages keep their places until they are laid out. */
  restart(): void {
    const view = this.#view;
    const { doc, context } = view;
    const sections = pagedSections(doc, context.base, navigator.language);
    const width = Math.ceil(sections.reduce((most, { paper }) => Math.max(most, paper.width), 0));
    const { paper } = sections.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
    const base = { ...paper.columns[0], left: paper.columns[0].left + (width - paper.width) / 2 };
    const old = this.setting as Setting | undefined;
    if (
      JSON.stringify(old?.sections.map((each) => each.paper)) !== JSON.stringify(sections.map((each) => each.paper))
    ) {
      this.clear();
      if (view.root) view.markTabs();
    }
    this.setting = {
      view,
      ruler: this.ruler,
      opener: new BreakOpener(view, this.ruler),
      parts: this.#parts,
      sections,
      width,
      base,
      styled: !formatOf(doc)?.onPaper,
      floats: [],
      footnotes: [],
      endnotes: [],
      clear: (upTo) => this.#clearLater(upTo),
    };
    this.#tree = undefined;
    const number = sections[0].section.pageNumbers?.start ?? 1;
    const first = new Page({ break: { from: 0, points: [] }, section: 0, firstOfSection: true, number, footnotes: [] });
    if (this.pages[0]) this.#drop(this.pages[0]);
    this.pages[0] = first;
    for (const page of this.pages) page.dirty = true;
  }

  /** Whether the sections are still those of `setting`. */
  get sameSections(): boolean {
    const now = sectionsOf(this.#view.doc.tree).filter(({ start, end }) => start < end);
    const { sections } = this.setting;
    return (
      now.length === sections.length &&
      now.every(
        ({ section }, i) =>
          section === sections[i].section || !Object.keys({ ...section, ...sections[i].section }).length,
      )
    );
  }

  /** Brings the offsets in `setting` up to date. */
  #index(): void {
    const { tree } = this.#view.doc;
    if (tree === this.#tree) return;
    this.#tree = tree;
    const placed = sectionsOf(tree);
    const notes = this.#parts.notes();
    this.setting = {
      ...this.setting,
      sections: this.setting.sections.map((section, i) => ({ ...section, start: placed[i].start, end: placed[i].end })),
      floats: floatsOf(tree),
      footnotes: notes.filter(({ kind }) => kind === 'footnote'),
      endnotes: notes.filter(({ kind }) => kind === 'endnote'),
    };
  }

  /**
   * Follows an edit. Typing changes no page unless it moves something, so where that is all it could do, the page is
   * given back to be checked with `hasMoved`, and is not made dirty.
   */
  edited(changes: readonly Change[], typing: boolean): Page[] {
    const doubtful: Page[] = [];
    for (const change of changes) {
      const { type, offset, length } = change;
      const end = type === 'insert' ? offset : offset + length;
      const list = [change];
      for (const page of this.pages) {
        const from = page.start.break;
        if (page.reach < offset && from) continue;
        if (!from || from.from <= end) {
          if (typing && from && end < page.tail) doubtful.push(page);
          else if (from || !typing) page.dirty = true;
        }
        page.tail = mapOffset(page.tail, list, 'stay');
        page.reach = mapOffset(page.reach, list, 'push');
        if (!from) continue;
        from.from = mapOffset(from.from, list, 'stay');
        for (const point of from.points) point.offset = mapOffset(point.offset, list, 'stay');
      }
    }
    return doubtful;
  }

  /** Marks the pages that show a note or a text box, and that of its reference. */
  invalidateNote(story: string, offset: number): void {
    this.invalidateAt(offset);
    for (const page of this.pages) page.dirty ||= page.notes.some((part) => part.story === story);
  }

  /** Marks the pages that show notes which have gone, and those of the endnotes if these are other ones. */
  checkNotes(): void {
    const storiesOf = ({ endnotes }: Setting): string => endnotes.map(({ story }) => story).join();
    const old = storiesOf(this.setting);
    this.#index();
    const { footnotes, endnotes } = this.setting;
    const present = new Set([...footnotes, ...endnotes].map(({ story }) => story));
    const renewed = old !== storiesOf(this.setting);
    for (const page of this.pages) {
      const kept = page.notes.filter(({ story }) => present.has(story));
      page.dirty ||= kept.length < page.notes.length || (renewed && page.reach === Infinity);
      page.notes = kept;
    }
  }

  /** With its offsets as they are now. */
  sectionAt(offset: number): PagedSection {
    const index = sectionsOf(this.#view.doc.tree).findIndex(({ end }) => offset < end);
    const { doc, context } = this.#view;
    return (this.sameSections ? this.setting.sections : pagedSections(doc, context.base, navigator.language))[index];
  }

  /** Marks the pages that an offset is on, or may come to be on. */
  invalidateAt(offset: number): void {
    this.edited([{ type: 'attributes', offset, length: 0 }], false);
  }

  /** Whether the paragraph at an offset has an object that is placed from there. */
  hasFloatsAt(offset: number): boolean {
    return locate(this.#view.doc.tree, offset).paragraph.runs.some(({ attributes }) => attributes.floatLayout);
  }

  /** Undefined if what it is measured from has left the DOM. */
  topOf({ anchor, gap }: Page): number | undefined {
    const box =
      anchor &&
      gap &&
      !anchor.slot.destroyed &&
      !gap.some(({ slot }) => slot.destroyed) &&
      this.ruler.ofSlot(anchor.slot);
    return box ? box.top + anchor.distance : undefined;
  }

  /** Whether its text has become taller or shorter, or been painted anew, since it was laid out. */
  hasMoved(page: Page): boolean {
    const index = this.pages.indexOf(page);
    const top = this.topOf(page);
    if (top === undefined || page.slots.some(({ destroyed }) => destroyed)) return true;
    const next = this.pages[index + 1] as Page | undefined;
    if (next && !next.start.break) return Math.abs(this.#bodyEnd - top - this.#heightFrom(index)) > SLACK;
    const bottom = next ? (this.topOf(next) ?? NaN) - SHEET_GAP : this.#bodyEnd;
    return !(Math.abs(bottom - top - this.paperOf(page).height) <= SLACK);
  }

  get #bodyEnd(): number {
    return this.ruler.of(this.#view.host.content).bottom;
  }

  #heightFrom(index: number): number {
    return this.pages.slice(index).reduce((sum, page) => sum + this.paperOf(page).height + SHEET_GAP, -SHEET_GAP);
  }

  /** The index of the page that an offset is on, as far as pages are laid out. */
  indexAt(offset: number): number {
    const after = this.pages.findIndex((page, i) => i && this.startOf(page) > offset);
    let index = (after < 0 ? this.pages.length : after) - 1;
    // The cells of a broken row each go on at an offset of their own.
    const inRow = (page: Page): boolean =>
      page.start.break!.points.length > 1 || page.start.break!.from < this.startOf(page);
    if (index > 0 && inRow(this.pages[index]) && offset < this.pages[index - 1].reach) {
      const slot = this.#view.slotAt(offset, true) as ParagraphSlot;
      this.ruler.reset();
      const place = this.ruler.at(slot, offset - slot.start);
      const isAbove = (page?: Page): boolean => !!place && !(middleOf(place) >= (this.topOf(page!) ?? -Infinity));
      while (index > 0 && isAbove(this.pages[index])) index--;
    }
    return index;
  }

  #clearLater(upTo: number): void {
    for (let i = this.#current + 1; i < this.pages.length; i++) {
      const page = this.pages[i];
      if (!page.start.break || page.start.break.from >= upTo) break;
      undo(page.gap ?? [], 0);
      page.gap = undefined;
      if (!page.marks.some(({ slot }) => slot.destroyed || slot.start < upTo)) continue;
      undo(page.marks, 0);
      page.dirty = true;
    }
  }

  /** Lays out one page, and moves the first line of the next to its top. */
  layOut(index: number): void {
    const { pages, ruler } = this;
    const page = pages[index];
    const { content } = this.#view.host;
    this.#index();
    this.#current = index;
    undo(page.marks, 0);
    this.#clearLater((pages[index + 1]?.start.break?.from ?? 0) + 1);
    const [point] = page.start.break?.points ?? [];
    if (point) slotOf(this.#view, point);
    ruler.reset();
    let top = index ? this.topOf(page) : 0;
    if (top === undefined || !page.gap || !index) {
      this.#drop(page);
      if (index && (!point || page.start.blank)) return void ((pages[index - 1].dirty = true), this.layOut(index - 1));
      top = index ? this.setting.opener.topOf(point) + page.lead : 0;
      this.#open(page, top, pages[index - 1]);
    }
    page.tail = page.reach = page.start.break?.from ?? Infinity;
    const fill = new PageFill(this.setting, page, top);
    const start = top < MAX_HEIGHT ? fill.run() : undefined;
    page.dirty = false;
    const bottom = top + this.paperOf(page).height;
    if (!start?.break) [page.tail, page.reach] = [Infinity, Infinity];
    else if (start.break.points.length) page.tail = Math.min(page.tail, start.break.from);

    // The block after a break that was asked for has not been looked at, and may have the gap of an old page.
    const [first] = start?.break?.points ?? [];
    if (first && start!.break!.forced) this.#clearLater(this.#view.slotAt(first.offset).end);
    const old = pages[index + 1] as Page | undefined;
    if (!start) for (const each of pages.splice(index + 1).reverse()) this.#drop(each);
    else {
      if (old && !sameStart(old.start, start)) this.#drop(old);
      else undo(old?.gap ?? [], 0);
      const next = (pages[index + 1] = old && sameStart(old.start, start) ? old : new Page(start));
      const { contentTop } = next;
      this.#open(next, bottom + SHEET_GAP, page, fill.end);
      // A new segment has yet to be given its column.
      const isCut = start.break?.points[0]?.kind !== 'block' && this.paperOf(next).columns.length > 1;
      next.dirty ||= isCut || contentTop !== next.contentTop;
    }
    if (start?.break) return;
    // The body reaches to the end of the last page, so that a click on that finds the text.
    const padding = pixels(content.style.paddingBottom) + top + this.#heightFrom(index) - this.#bodyEnd;
    content.style.setProperty('padding-bottom', `${Math.max(0, padding)}px`, 'important');
  }

  /** Makes the gap before a page. `end` is that of the page before, if it has just been laid out. */
  #open(page: Page, top: number, previous?: Page, end?: ColumnEnd): void {
    const { view, opener, ruler, sections } = this.setting;
    const { break: from, blank } = page.start;
    const gap: Mark[] = (page.gap = []);
    page.contentTop = page.textTop = textArea(page, this.setting)[0];
    page.repeated = undefined;
    let anchor: Slot | undefined = previous ? (end?.sliced ?? previous.anchor?.slot) : view.root;
    if (!previous) view.host.content.style.setProperty('padding-top', `${page.textTop}px`, 'important');
    else if (from?.points.length && !blank) {
      const slot = (anchor = slotOf(view, from.points[0]));
      const chain = chainOf(slot);
      page.lead = top - opener.topOf(from.points[0]);
      this.#repeatHeader(page, chain);
      const element = from.points[0].kind === 'block' && !isRow(slot) ? elementOf(slot) : undefined;
      const style = element && getComputedStyle(element);
      // The space above a paragraph is kept only where the page was asked for. The pane draws some of it as padding.
      const padded = element?.hasAttribute('data-ek-box') && !drawsBox(style!) && !pixels(style!.borderTopWidth);
      const space = from.forced ? pixels(style?.marginTop ?? '') : padded ? -pixels(style!.paddingTop) : 0;
      const placeOf = (each: Page): string =>
        `${leftOf(this.setting, this.paperOf(each))} ${JSON.stringify(this.paperOf(each).columns)}`;
      const sideways = placeOf(page) !== placeOf(previous) || sections[page.start.section].paper.columns.length > 1;
      const around = chain.slice(0, element || (!isRow(slot) && from.points[0].kind === 'block') ? -1 : undefined);
      previous.boxed = around.some(
        (each) => isRow(each) || (!!elementOf(each) && drawsBox(getComputedStyle(elementOf(each)!))),
      );
      opener.open(from, top + page.contentTop + space, gap, sideways);
      if (end) this.#closeCells(previous, page, end);
    } else previous.boxed = false;
    const box = anchor && ruler.ofSlot(anchor);
    page.anchor = box ? { slot: anchor!, distance: top - box.top } : { slot: view.root, distance: top };
  }

  #repeatHeader(page: Page, chain: readonly Slot[]): void {
    const table = chain.findIndex((slot) => nameOf(slot) === 'table');
    const head = chain[table]?.children.find((slot) => nameOf(slot) === 'thead');
    const box =
      head &&
      chain[table + 1] &&
      chain[table + 1] !== head &&
      !isParagraphSlot(chain[table + 1]) &&
      this.ruler.ofSlot(head);
    // A header that was itself broken, or that would fill the page, is shown once.
    if (!box || box.bottom - box.top > this.paperOf(page).height / 3) return;
    page.repeated = head;
    const { borderCollapse, borderSpacing, borderTopWidth } = getComputedStyle(elementOf(chain[table])!);
    const around =
      borderCollapse === 'collapse' ? 0 : pixels(borderTopWidth) + 2 * pixels(borderSpacing.split(' ').at(-1)!);
    page.contentTop += box.bottom - box.top + around;
  }

  /** The borders of the cells at a break lie between the pages, so they are drawn again at its two edges. */
  #closeCells(previous: Page, page: Page, { cells = [] }: ColumnEnd): void {
    const edges = cells.flatMap((cell) => {
      const element = elementOf(cell);
      if (!element) return [];
      const { left, right } = this.ruler.of(element);
      const { borderTop, borderBottom } = getComputedStyle(element);
      return [[{ left, width: right - left, height: 0 }, borderTop, borderBottom] as const];
    });
    previous.borders = {
      foot: edges.map(([box, , border]) => ({ ...box, top: previous.contentBottom, border })),
      head: edges.map(([box, border]) => ({ ...box, top: page.contentTop, border })),
    };
  }
}
