// The views of a page layout's headers, footers and notes. A header has one view for each paper that it is on, which
// pages show copies of, and which takes a copy's place while it has the caret. A note has one for each of its pages.
import { effectiveAttributes } from '../../core/markup/block-tags.js';
import { cssString } from '../../core/markup/declarations.js';
import { formatOf } from '../../core/model/formats.js';
import type { PlacedNote } from '../../core/model/numbering.js';
import type { Story } from '../../core/model/story.js';
import { h, setAttribute } from '../../core/view/dom.js';
import { boxOfFloat, floatsOf, moveFloat, objectAt } from '../../core/view/pagination/floats.js';
import type { NoteSize, PageParts } from '../../core/view/pagination/page.js';
import { textWidth, type Paper } from '../../core/view/pagination/paper.js';
import { blocksIn, isParagraphSlot, Ruler } from '../../core/view/pagination/ruler.js';
import type { ParagraphSlot } from '../../core/view/slots/paragraph-slot.js';
import type { Slot } from '../../core/view/slots/slot.js';
import { alignTabs } from '../../core/view/slots/tab-stops.js';
import type { StyledView } from '../../core/view/styled-view.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import type { StoryView } from '../parts/story-view.js';
import { Copier } from './copy.js';
import { pageFields, showOver, type PageFacts } from './page-fields.js';

export interface Part {
  readonly element: HTMLElement;
  readonly view: StoryView;
}

export interface Margin extends Part {
  readonly kind: 'header' | 'footer';
  readonly paper: Paper;
  height: number;
  /** Whether it has a field that counts pages. */
  counts: boolean;
  /** What it was measured with. Copies that were made with another are out of date. */
  measured?: object;
}

const paragraphsIn = (slot: Slot): ParagraphSlot[] =>
  isParagraphSlot(slot) ? [slot] : blocksIn(slot).flatMap(paragraphsIn);

/** Also those in the text boxes in it. */
function elementsIn(root: ParentNode, selector: string): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>(`${selector}, ek-story`)].flatMap((element) => [
    ...(element.matches(selector) ? [element] : []),
    ...(element.shadowRoot ? elementsIn(element.shadowRoot, selector) : []),
  ]);
}

export class PageStories implements PageParts {
  readonly margins = new Map<string, Margin>();
  readonly #notes = new Map<string, Part>();
  readonly #sizes = new Map<string, NoteSize & { width: number }>();

  constructor(
    private readonly pane: PaneControllers,
    private readonly layer: HTMLElement,
  ) {}

  notes(): PlacedNote[] {
    const { stories } = this.pane;
    if (!stories.document!.storyContents.size) return [];
    stories.references.number(stories.document!);
    return [...stories.references.notes.values()];
  }

  showBoxes(root: ParentNode): void {
    for (const element of root.querySelectorAll('ek-story')) {
      this.pane.stories.viewOf(element)?.mount()?.flush();
      this.showBoxes(element.shadowRoot!);
    }
  }

  #create(story: Story, kind: string): Part {
    const view = this.pane.stories.createView(story, { tabStop: false });
    const element = h('ek-page-part', { 'data-kind': kind }, view.element);
    view.element.setAttribute('data-ek-paged', kind);
    this.layer.append(element);
    return { element, view };
  }

  #remove({ element, view }: Part): void {
    view.destroy();
    element.remove();
  }

  /** Undefined if the document has no such story. */
  margin(id: string, paper: Paper, kind: 'header' | 'footer'): Margin | undefined {
    const { stories } = this.pane;
    const story = stories.document!.getStory(id);
    const key = `${id} ${kind} ${JSON.stringify(paper)}`;
    if (!story) return undefined;
    if (!this.margins.has(key)) {
      const part = this.#create(story, kind);
      part.element.style.width = `${textWidth(paper)}px`;
      Object.assign(part.element.dataset, { state: 'idle', label: stories.labels[kind] });
      this.margins.set(key, { ...part, kind, paper, height: 0, counts: false });
    }
    const margin = this.margins.get(key)!;
    if (!margin.measured) this.#measure(margin);
    return margin;
  }

  heightOf(id: string, paper: Paper, kind: 'header' | 'footer'): number {
    return this.margin(id, paper, kind)?.height ?? 0;
  }

  /** From the top of its page. */
  topOf({ kind, paper, height }: Margin): number {
    return kind === 'header' ? paper.header : paper.height - paper.footer - height;
  }

  #measure(margin: Margin): void {
    const { element, paper } = margin;
    const view = margin.view.mount()?.view as StyledView | undefined;
    if (!view) return;
    margin.measured = view;
    this.showBoxes(element);
    view.realignTabs();
    const ruler = new Ruler(this.layer.parentElement!);
    const column = ruler.of(element);
    margin.height = column.bottom - column.top;
    margin.counts = elementsIn(element, 'ek-field').length > 0;
    const [top, left] = [column.top - this.topOf(margin), column.left - paper.left];
    const page = { top, left, right: left + paper.width, bottom: top + paper.height };
    const within = { ...column, top: top + paper.top, bottom: page.bottom - paper.bottom };
    const moves = floatsOf(view.doc.tree).map(({ start, value }) => {
      const slot = view.slotAt(start) as ParagraphSlot;
      const [object, anchor] = [objectAt(slot, start - slot.start), ruler.ofSlot(slot)];
      if (!object?.hasAttribute('data-ek-placed') || !anchor) return undefined;
      const cell = object.closest('td, th');
      const areas = {
        page,
        margin: within,
        column: cell ? ruler.contentOf(cell) : column,
        paragraph: anchor.top,
        oddPage: true,
      };
      return moveFloat(object, boxOfFloat(object, value, areas, ruler), ruler);
    });
    for (const move of moves) move?.();
    margin.measured = {};
  }

  /** Measures the headers and footers again. True if one has changed its height. */
  remeasure(): boolean {
    let changed = false;
    for (const [key, margin] of this.margins) {
      const { height, view } = margin;
      if (this.pane.stories.holds(view.story)) this.#measure(margin);
      else if (this.margins.delete(key)) this.#remove(margin);
      changed ||= Math.abs(margin.height - height) > 0.5;
    }
    return changed;
  }

  /** Shows a page's numbers in the view itself. */
  number(margin: Margin, facts: PageFacts): void {
    for (const [element, text] of pageFields(elementsIn(margin.element, 'ek-field'), facts)) showOver(element, text);
    if (margin.counts) (margin.view.surface?.view as StyledView | undefined)?.realignTabs();
  }

  /** Puts a copy with a page's numbers in `parent`. */
  copyInto(parent: HTMLElement, margin: Margin, facts: PageFacts): HTMLElement {
    // One that was far from the viewport has lost its views, and with them the places of its floats.
    if (!margin.view.surface) this.#measure(margin);
    else this.showBoxes(margin.element);
    const copier = new Copier();
    const copy = copier.copy(margin.element);
    Object.assign(copy.style, { top: `${this.topOf(margin)}px`, left: `${margin.paper.left}px` });
    copy.dataset.state = 'copy';
    copy.inert = true;
    parent.append(copy);
    const fields = pageFields(elementsIn(copy, 'ek-field'), facts);
    for (const [element, text] of fields) {
      element.removeAttribute('data-ek-value');
      element.textContent = text;
    }
    const view = margin.view.surface?.view;
    const tabbed = view && fields.length ? paragraphsIn(view.root).filter(({ tabs }) => tabs.length) : [];
    alignTabs(
      tabbed.map((slot) => ({
        holder: copier.of(view!.holderOf(slot))!,
        tabs: slot.tabs.map((tab) => copier.of(tab)!),
        stops: effectiveAttributes(slot.source, slot.view.doc.styles).tabStops ?? [],
      })),
    );
    return copy;
  }

  /** The view of a note on the page that shows it from a height on. */
  note(id: string, from: number, width: number): Part {
    const { stories } = this.pane;
    const key = `${id} ${Math.round(from)}`;
    const story = stories.document!.getStory(id)!;
    const part = this.#notes.get(key) ?? this.#create(story, 'note');
    const { element, view } = part;
    const { label = '' } = stories.references.notes.get(id) ?? {};
    const name = `${stories.labels[story.kind]} ${label}`;
    this.#notes.set(key, part);
    element.style.width = `${width}px`;
    if (view.options.label === name) return part;
    element.style.setProperty('--ek-note-label', cssString(label));
    element.toggleAttribute('data-small', !formatOf(stories.document!)?.onPaper);
    setAttribute(element, 'role', !from && story.kind === 'footnote' && 'doc-footnote');
    // A screen reader gets the whole note from its first part.
    setAttribute(element, 'aria-hidden', from > 0);
    view.element.style.marginTop = `${-from}px`;
    view.options.label = name;
    view.update();
    return part;
  }

  partsOfNote(story: Story): Part[] {
    return [...this.#notes.values()].filter(({ view }) => view.story === story);
  }

  sizeOfNote(id: string, width: number): NoteSize {
    if (this.#sizes.get(id)?.width !== width) {
      const { view } = this.note(id, 0, width);
      const surface = view.mount();
      surface?.flush();
      const ruler = new Ruler(this.layer.parentElement!);
      const { top, bottom } = ruler.of(view.element);
      const lines = surface ? ruler.lines([surface.content]) : [];
      const cuts = lines.slice(1).map((line, i) => (lines[i].bottom + line.top) / 2 - top);
      this.#sizes.set(id, { width, height: bottom - top, cuts });
    }
    return this.#sizes.get(id)!;
  }

  /** True if an edit of a note has changed its size. */
  noteEdited(id: string): boolean {
    const old = this.#sizes.get(id);
    this.#sizes.delete(id);
    return !old || Math.abs(this.sizeOfNote(id, old.width).height - old.height) > 0.5;
  }

  /** Removes the views of all other notes, but for one that has the caret. */
  keepNotes(kept: ReadonlySet<Part>): void {
    const { stories } = this.pane;
    for (const [key, part] of this.#notes) {
      const hasCaret = part.view === stories.active && stories.references.notes.has(part.view.story.id);
      if (!kept.has(part) && !hasCaret && this.#notes.delete(key)) this.#remove(part);
    }
  }

  /** As when a style or a font has changed. */
  forgetSizes(): void {
    this.#sizes.clear();
    this.remeasure();
    for (const [key, part] of this.#notes)
      if (!this.pane.stories.holds(part.view.story) && this.#notes.delete(key)) this.#remove(part);
  }

  destroy(): void {
    for (const part of [...this.margins.values(), ...this.#notes.values()]) this.#remove(part);
  }
}
