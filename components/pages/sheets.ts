// Draws the paper behind the text, and around it each page's header, footer, notes and repeated table rows. The text
// decides where a page is: in a large document only the pages that are laid out get a sheet.
import { h } from '../../core/view/dom.js';
import { leftOf, storyOn } from '../../core/view/pagination/setting.js';
import { SHEET_GAP, type Page, type Rule } from '../../core/view/pagination/page.js';
import type { Paginator } from '../../core/view/pagination/paginator.js';
import { textWidth } from '../../core/view/pagination/paper.js';
import { elementOf, pixels, type Ruler } from '../../core/view/pagination/ruler.js';
import type { StoryView } from '../parts/story-view.js';
import { Copier } from './copy.js';
import type { PageFacts } from './page-fields.js';
import type { Margin, PageStories, Part } from './page-stories.js';

type Kind = 'header' | 'footer';
export const KINDS: readonly Kind[] = ['header', 'footer'];

interface Sheet {
  readonly element: HTMLElement;
  top: number;
  /** What each of its pieces was drawn from, and its nodes. */
  readonly pieces: Map<string, [from: readonly unknown[], nodes: HTMLElement[]]>;
  notes: Part[];
}

/** Beyond anything that reaches out of the text, in pixels. */
const FAR = 20_000;

export function place({ style }: HTMLElement, box: Partial<Record<'left' | 'top' | 'width' | 'height', number>>): void {
  for (const [name, value] of Object.entries(box)) {
    const text = `${+value.toFixed(2)}px`;
    if (style.getPropertyValue(name) !== text) style.setProperty(name, text);
  }
}

/** A `clip-path` that leaves out these stretches from top to bottom. */
export function without(gaps: readonly (readonly [number, number])[]): string {
  const edges = [-FAR, ...gaps.flat()].map((y, i) =>
    i % 2 ? `${FAR}px ${y}px, ${-FAR}px ${y}px` : `${-FAR}px ${y}px, ${FAR}px ${y}px`,
  );
  return gaps.length ? `polygon(${edges.join()}, ${FAR}px calc(100% + ${FAR}px), ${-FAR}px calc(100% + ${FAR}px))` : '';
}

/** Gives the copy of a table, if it lacks some rows, the columns of the original. */
export function fixColumns(table: HTMLElement, copier: Copier, ruler: Ruler): void {
  const copy = copier.of(table)!;
  const own = [...table.querySelectorAll<HTMLTableCellElement>('td, th')].filter(
    (cell) => cell.closest('table') === table,
  );
  const cells = own.filter((cell) => copier.of(cell) && cell.offsetWidth);
  if (cells.length === own.length && !table.querySelector('ek-chunk')) return;
  const { width, boxSizing, direction, borderCollapse, borderSpacing } = getComputedStyle(table);
  const spacing = borderCollapse === 'collapse' ? 0 : pixels(borderSpacing);
  const spans = cells.map((cell) => {
    const { left, right } = ruler.of(cell);
    return direction === 'rtl' ? [-right, spacing - left] : [left, right + spacing];
  });
  const edges = spans
    .flat()
    .sort((a, b) => a - b)
    .filter((x, i, all) => !i || x - all[i - 1] > 0.3);
  const indexOf = (x: number): number => edges.findLastIndex((edge) => edge <= x);
  cells.forEach((cell, i) => (copier.of(cell)!.colSpan = indexOf(spans[i][1]) - indexOf(spans[i][0])));
  const columns = edges.slice(1).map((edge, i) => {
    const column = h('col');
    place(column, { width: edge - edges[i] - spacing });
    return column;
  });
  for (const stated of copy.querySelectorAll(':scope > colgroup')) stated.remove();
  copy.prepend(h('colgroup', {}, ...columns));
  Object.assign(copy.style, { width, boxSizing, maxWidth: 'none', tableLayout: 'fixed' });
  copy.removeAttribute('data-ek-width');
}

export class Sheets {
  /** By the index of the page. */
  readonly drawn = new Map<number, Sheet>();
  /** What fields show for the number of pages. It changes only when all have been counted. */
  count = 1;
  /** The header or footer that has the caret, and the index of the page that it is shown on. */
  live: { margin: Margin; index: number } | undefined;
  /** Under text that has no pages yet. */
  readonly #rest = h('ek-page', {}, h('ek-sheet'));

  constructor(
    private readonly layer: HTMLElement,
    private readonly paginator: Paginator,
    private readonly stories: PageStories,
  ) {}

  factsOf(index: number): PageFacts {
    const { pages } = this.paginator;
    const { number, section } = pages[index].start;
    return {
      PAGE: number,
      NUMPAGES: this.count,
      SECTION: section + 1,
      SECTIONPAGES: pages.filter(({ start }) => start.section === section).length,
      format: this.paginator.sectionOf(pages[index]).section.pageNumbers?.format,
    };
  }

  marginOn(page: Page, kind: Kind): Margin | undefined {
    const section = this.paginator.sectionOf(page);
    const story = storyOn(page, section, kind);
    return story === undefined ? undefined : this.stories.margin(story, section.paper, kind);
  }

  /** The stretches above and below a page in which the body must not show. */
  gapsAround(index: number, top: number): [number, number][] {
    const { paginator } = this;
    const [before, page, after] = [-1, 0, 1].map((step) => paginator.pages[index + step] as Page | undefined);
    const gaps: [number, number][] = [];
    const edge = (each: Page): number => Math.max(each.contentBottom, each.floatExtent?.[1] ?? 0) + 1;
    const start = (each: Page): number => Math.min(each.contentTop, each.floatExtent?.[0] ?? Infinity);
    if (before?.boxed)
      gaps.push([top - SHEET_GAP - paginator.paperOf(before).height + edge(before), top + start(page!)]);
    if (after && page!.boxed)
      gaps.push([top + edge(page!), top + paginator.paperOf(page!).height + SHEET_GAP + start(after)]);
    return gaps;
  }

  /** `tops` has the top of each page to draw, by its index. `rest` is where text without pages begins, if any shows. */
  draw(tops: ReadonlyMap<number, number>, rest?: number): void {
    const { paginator, layer } = this;
    const { content, scroller } = paginator.setting.view.host;
    const colour = scroller.style.backgroundColor;
    if (layer.style.getPropertyValue('--ek-paper') !== colour) layer.style.setProperty('--ek-paper', colour);
    for (const [index, { element }] of this.drawn) if (!tops.has(index) && this.drawn.delete(index)) element.remove();
    for (const [index, top] of tops) this.#drawPage(index, top);
    this.stories.keepNotes(new Set([...this.drawn.values()].flatMap(({ notes }) => notes)));
    const gaps = [...tops].flatMap(([index, top]) =>
      this.gapsAround(index, top).slice(+(tops.has(index - 1) && paginator.pages[index - 1].boxed)),
    );
    const clip = without(gaps);
    if (clip || content.style.clipPath) content.style.clipPath = clip;
    if (rest === undefined) return this.#rest.remove();
    place(this.#rest, { top: rest, width: paginator.setting.width, height: Math.max(0, content.offsetHeight - rest) });
    if (!this.#rest.parentNode) layer.prepend(this.#rest);
  }

  #drawPage(index: number, top: number): void {
    const { paginator, stories } = this;
    const page = paginator.pages[index];
    const paper = paginator.paperOf(page);
    const left = leftOf(paginator.setting, paper);
    if (!this.drawn.has(index)) {
      const element = h(
        'ek-page',
        { 'data-page': `${index + 1}`, 'aria-hidden': 'true' },
        h('ek-sheet', { part: 'page' }),
      );
      this.drawn.set(index, { element, top, pieces: new Map(), notes: [] });
      this.layer.prepend(element);
    }
    const sheet = this.drawn.get(index)!;
    sheet.top = top;
    place(sheet.element, { left, top, width: paper.width, height: paper.height });
    const piece = (name: string, from: readonly unknown[], make: () => HTMLElement[]): void => {
      const [old, nodes] = sheet.pieces.get(name) ?? [];
      if (old?.length === from.length && old.every((each, i) => each === from[i])) return;
      for (const node of nodes ?? []) node.remove();
      sheet.pieces.set(name, [from, make()]);
    };

    for (const kind of KINDS) {
      const margin = this.marginOn(page, kind);
      const isLive = !!margin && margin === this.live?.margin && index === this.live.index;
      const facts = margin?.counts ? this.factsOf(index) : undefined;
      if (isLive) place(margin.element, { left: left + paper.left, top: top + stories.topOf(margin) });
      piece(kind, [margin?.measured, isLive, JSON.stringify(facts)], () => {
        if (isLive) stories.number(margin, this.factsOf(index));
        return margin && !isLive ? [stories.copyInto(sheet.element, margin, this.factsOf(index))] : [];
      });
    }

    const before = paginator.pages[index - 1] as Page | undefined;
    const rules = [...page.rules, ...page.borders.foot, ...(before?.borders.head ?? [])];
    piece('rules', [JSON.stringify(rules), left], () =>
      rules.map((rule) => sheet.element.appendChild(ruleOf(rule, left))),
    );
    const { repeated } = page;
    piece('rows', [repeated?.source, repeated && page.gap], () =>
      repeated ? [this.#repeatRows(page, sheet, left)] : [],
    );

    sheet.notes = page.notes.map(({ story, from, to, top: y }) => {
      const part = stories.note(story, from, textWidth(paper));
      place(part.element, { left: left + paper.left, top: top + y, height: to - from });
      return part;
    });
  }

  #repeatRows({ repeated, textTop }: Page, { element }: Sheet, left: number): HTMLElement {
    const [head, table] = [elementOf(repeated!)!, elementOf(repeated!.parent!)!];
    const copier = new Copier({
      keep: (node) => node.parentNode !== table || node === head,
    });
    const copy = copier.copy(table);
    const { font, color, direction } = getComputedStyle(table.parentElement!);
    const holder = h('ek-page-part', { inert: '' }, copy);
    fixColumns(table, copier, this.paginator.ruler);
    for (const each of [copy, ...copy.querySelectorAll('*')])
      for (const name of ['push', 'shift', 'pad', 'height']) each.removeAttribute(`data-ek-${name}`);
    Object.assign(holder.style, { font, color, direction });
    Object.assign(copy.style, { margin: 0, height: 'auto', float: 'none', borderBottomStyle: 'none' });
    place(holder, { left: this.paginator.ruler.of(table).left - left, top: textTop });
    return element.appendChild(holder);
  }

  /** Shows a view of a header or footer on the page nearest to one, or with none hides that which is shown. */
  showLive(view: StoryView | undefined, near: number): void {
    const margin = [...this.stories.margins.values()].find((each) => each.view === view);
    if (this.live) this.live.margin.element.dataset.state = 'idle';
    const uses = this.paginator.pages.flatMap((page, i) =>
      margin && this.marginOn(page, margin.kind) === margin ? i : [],
    );
    const index = uses.sort((a, b) => Math.abs(a - near) - Math.abs(b - near))[0] as number | undefined;
    this.live = margin && { margin, index: index ?? near };
    if (margin) margin.element.dataset.state = 'live';
  }
}

function ruleOf({ border, ...box }: Rule, left: number): HTMLElement {
  const element = h('ek-rule');
  place(element, { ...box, left: box.left - left });
  if (border) Object.assign(element.style, { border: 0, borderTop: border });
  return element;
}
