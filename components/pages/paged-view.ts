// Shows a pane's body as pages for as long as its view lives. The pages in sight are laid out before an edit is
// painted, and all others in short tasks, with the text in sight held where it is.
import type { Block } from '../../core/model/nodes.js';
import { isStoryStep, isTyping } from '../../core/model/steps.js';
import { referenceTo } from '../../core/model/stories.js';
import type { Transaction } from '../../core/model/text-document.js';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { createSheet, h, swapSheets, windowOf } from '../../core/view/dom.js';
import { forgetFontHeights } from '../../core/view/pagination/line-heights.js';
import type { Page } from '../../core/view/pagination/page.js';
import { Paginator } from '../../core/view/pagination/paginator.js';
import { watchSize } from '../../core/view/resize-watch.js';
import type { StyledView } from '../../core/view/styled-view.js';
import { scrollPositionOf, scrollToPosition } from '../../core/view/viewport/scroll-position.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import { emit } from '../text-element/events.js';
import { numberBodyFields } from './page-fields.js';
import { PageStories } from './page-stories.js';
import { Sheets } from './sheets.js';
import { edgeInSight, sightOf, topsOf } from './sight.js';
import { fitScrolling, setZoom } from './zoom.js';
import { pageStyles } from './styles.js';
import { currentPage, scrollToPage } from './page-navigation.js';
import { applyPaper } from './paper.js';

/** In milliseconds: how long one task may count pages, and how long counting rests after a key. */
const SLICE = 8;
const REST = 200;
/** Pages that begin this many characters before what is shown are not laid out before it is painted. */
const TOO_FAR = 20_000;

const styleSheets = new WeakMap<Document, CSSStyleSheet>();

export class PagedView {
  readonly view: StyledView;
  readonly paginator: Paginator;
  readonly stories: PageStories;
  readonly sheets: Sheets;
  readonly frame: HTMLElement;

  readonly #pane: PaneControllers;
  readonly #surface: EditableSurface;
  /** Keeps the height that can be scrolled. A style on an element around the text would have all of that restyled. */
  readonly #spacer = h('ek-page');
  readonly #layer = h('ek-pages', {}, this.#spacer);
  #started = false;
  #busy = false;
  /** The tree that the pages' offsets are in. */
  #tree: Block;
  #restartDue = true;
  #justEdited = false;
  #restructured = false;
  /** Pages that have been typed in, and stories that have been edited. */
  readonly #doubtful = new Set<Page>();
  readonly #editedStories = new Set<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #waiting: (() => void)[] = [];
  #restUntil = 0;
  /** Of the body, when pages were last laid out. */
  #height = 0;
  #told = '';

  constructor(pane: PaneControllers, surface: EditableSurface) {
    this.#pane = pane;
    this.#surface = surface;
    const view = (this.view = surface.view as StyledView);
    const { doc, signal } = view;
    const { content, scroller } = view.host;
    const { ownerDocument: page } = content;
    const root = content.getRootNode() as ShadowRoot;
    const sheet = styleSheets.get(page) ?? styleSheets.set(page, createSheet(content, pageStyles.cssText)).get(page)!;
    this.frame = scroller.parentElement!;
    this.#tree = doc.tree;
    this.stories = new PageStories(pane, this.#layer);
    this.paginator = new Paginator(view, this.stories);
    this.sheets = new Sheets(this.#layer, this.paginator, this.stories);
    swapSheets(root, [], [sheet]);
    content.after(this.#layer);
    this.#takePaper();

    doc.observers.add(this.#changed);
    view.afterLayout.add(() => this.#update());
    const loaded = ({ target }: Event): void => {
      const start = view.slotAround(target as Node)?.start;
      if (start !== undefined && !view.stale) this.paginator.invalidateAt(start);
      this.#schedule();
    };
    for (const type of ['load', 'error']) content.addEventListener(type, loaded, { capture: true, signal });
    page.fonts.addEventListener('loadingdone', () => (forgetFontHeights(), this.restart()), { signal });
    const scrolled = (): void => (view.large || this.complete ? this.#tell() : this.#update());
    scroller.addEventListener('scroll', scrolled, { signal });
    windowOf(content).addEventListener('scroll', scrolled, { signal, capture: true });
    const watches = [
      watchSize(scroller, () => (this.zoom(), this.#update())),
      watchSize(content, () => this.#resized()),
    ];
    signal.addEventListener('abort', () => {
      doc.observers.delete(this.#changed);
      for (const stop of watches) stop();
      clearTimeout(this.#timer);
      this.stories.destroy();
      this.#layer.remove();
      this.frame.removeAttribute('data-ek-layout');
      swapSheets(root, [sheet], []);
      this.#release();
    });
  }

  /** Called once the pane has the surface, which the stories need. */
  start(): void {
    this.#started = true;
    this.#update();
  }

  /** Lays out all pages again. */
  restart(): void {
    this.#restartDue = true;
    this.#schedule();
  }

  #takePaper(): void {
    const { paginator, frame } = this;
    paginator.restart();
    applyPaper(frame, paginator.setting);
    if (this.#pane.pages.zoom === 'fit' || !this.#started) this.zoom();
  }

  /** Follows the pane's `zoom`. */
  zoom(): void {
    setZoom(this.view, this.#pane.pages.zoom, this.paginator.setting.width, this.#started);
  }

  readonly #changed = ({ steps, changes, loaded }: Transaction): void => {
    const { paginator } = this;
    const { tree } = this.view.doc;
    const typing = steps.every(isTyping);
    for (const step of steps) if (isStoryStep(step)) this.#editedStories.add(step.id);
    // If pages were asked for within the transaction, their offsets are already those after it.
    if (loaded || (changes.length && tree === this.#tree)) paginator.clear();
    for (const page of paginator.edited(changes, typing && !changes.some(({ offset }) => this.#hasFloatsAt(offset))))
      this.#doubtful.add(page);
    this.#restartDue ||= !paginator.pages.length || steps.some(({ type }) => type === 'style' || type === 'property');
    this.#restructured ||= !typing;
    this.#justEdited = true;
    this.#tree = tree;
  };

  #hasFloatsAt(offset: number): boolean {
    return this.paginator.setting.floats.length > 0 && this.paginator.hasFloatsAt(offset);
  }

  /** Something in the text has changed its size by itself, as a component or a decoration may. */
  #resized(): void {
    if (!this.#ready || this.view.host.content.offsetHeight === this.#height) return;
    const { paginator } = this;
    this.#height = 0;
    paginator.ruler.reset();
    for (const index of this.#laidOut()) paginator.pages[index].dirty ||= paginator.hasMoved(paginator.pages[index]);
    fitScrolling(this.view);
    if (!this.complete) this.#update();
  }

  get #ready(): boolean {
    const { view } = this;
    return (
      this.#started &&
      !this.#busy &&
      !!view.root &&
      !view.stale &&
      !view.frozen &&
      !view.signal.aborted &&
      view.host.content.offsetWidth > 0
    );
  }

  get complete(): boolean {
    return !this.#restartDue && !this.view.stale && !this.paginator.pages.some(({ dirty }) => dirty);
  }

  /** Marks the pages that the last edits have changed. */
  #catchUp(): void {
    const { paginator, view, stories } = this;
    const { doc } = view;
    if (doc.tree !== this.#tree) paginator.clear();
    this.#tree = doc.tree;
    // The document's style sheets, when they change, take the padding away.
    const restyled = !view.host.content.style.paddingTop;
    let restart =
      this.#restartDue || restyled || !paginator.pages.length || (this.#restructured && !paginator.sameSections);
    if (restart) stories.forgetSizes();
    for (const id of restart ? [] : this.#editedStories) {
      const kind = doc.getStory(id)?.kind;
      if (kind === 'comment') continue;
      let reference = referenceTo(doc.tree, doc.storyContents, id);
      let outermost = id;
      while (reference?.holder) reference = referenceTo(doc.tree, doc.storyContents, (outermost = reference.holder));
      const outer = doc.getStory(outermost)?.kind ?? 'header';
      if (outer === 'header' || outer === 'footer') restart ||= stories.remeasure();
      else if (reference && (outer === 'text-box' || stories.noteEdited(outermost)))
        paginator.invalidateNote(outermost, reference.start);
    }
    if (restart) this.#takePaper();
    else if (this.#restructured) paginator.checkNotes();
    this.#editedStories.clear();
    this.#restartDue = this.#restructured = false;
  }

  /** The indexes of the pages whose text is all laid out by the browser. */
  #laidOut(): number[] {
    const { paginator, view } = this;
    const [from, to] = view.viewport.shown;
    const { pages } = paginator;
    const isShown = (page: Page | undefined): boolean => {
      const start = Math.min(page?.start.break?.from ?? Infinity, view.doc.length);
      return start >= from && start <= to;
    };
    return pages.flatMap((page, i) => (isShown(page) && isShown(pages[i + 1]) && !page.dirty ? i : []));
  }

  #update(): void {
    if (!this.#ready) return;
    const { paginator, view } = this;
    const edited = this.#justEdited;
    const onlyTyped = edited && !this.#restructured && !this.#editedStories.size && !this.#restartDue;
    this.#justEdited = false;
    this.#catchUp();
    paginator.ruler.reset();
    const [from, to] = view.viewport.shown;
    // Chunks that have been filled anew have lost their marks.
    if (view.large && !onlyTyped)
      for (const page of paginator.pages)
        if (page.reach >= from && paginator.startOf(page) <= to)
          page.dirty ||= page.slots.some(({ destroyed }) => destroyed);
    const urgent = (): number => {
      const index = paginator.pages.findIndex((page, i, pages) => {
        if (!page.dirty && !this.#doubtful.has(page)) return false;
        const start = Math.min(paginator.startOf(page), view.doc.length);
        const isShown =
          start <= to && (pages[i + 1] ? paginator.startOf(pages[i + 1]) >= from : start > from - TOO_FAR);
        if (this.#doubtful.delete(page)) page.dirty ||= !isShown || paginator.hasMoved(page);
        return page.dirty && isShown;
      });
      return index > 0 && (paginator.topOf(paginator.pages[index]) ?? 0) > sightOf(this.view, paginator.ruler)[1]
        ? -1
        : index;
    };
    const worked = this.#layOut(urgent, !edited);
    for (const page of this.#doubtful) page.dirty = true;
    this.#doubtful.clear();
    if (worked || !onlyTyped) this.draw();
    if (edited) this.#restUntil = performance.now() + REST;
    if (worked || !onlyTyped || this.#timer) this.#schedule();
  }

  /** Lays out the pages that `next` gives, until that is -1. With `hold`, the text in sight stays where it is. */
  #layOut(next: () => number, hold: boolean): boolean {
    let index = next();
    if (index < 0) return false;
    const { paginator, view } = this;
    const { scroller } = view.host;
    const html = this.#layer.parentElement!;
    const surface = this.#surface;
    this.#busy = true;
    try {
      surface.readSelection();
      const edge = hold ? edgeInSight(surface, paginator.ruler) : undefined;
      const before = edge?.() ?? 0;
      // While a gap is taken out, the browser must neither scroll back nor follow the text.
      this.#spacer.style.height = `${html.offsetHeight}px`;
      html.toggleAttribute('data-ek-paging', true);
      for (; index >= 0; index = next()) paginator.layOut(index);
      this.#spacer.style.height = '';
      html.toggleAttribute('data-ek-paging', false);
      fitScrolling(this.view);
      if (edge) {
        scroller.scrollTop += edge() - before;
        if (Math.abs(edge() - before) >= 1 && scroller.scrollHeight <= scroller.clientHeight)
          windowOf(html).scrollBy(0, edge() - before);
      }
      surface.selection.write();
      // After a key, the browser has laid out little more than before, and the next task will see to that.
      if (view.large && hold) view.paint(() => view.viewport.update(edge));
      this.#height = view.host.content.offsetHeight;
    } finally {
      this.#busy = false;
    }
    return true;
  }

  #schedule(): void {
    const delay = this.#waiting.length ? 0 : this.#restUntil - performance.now();
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.complete) return this.#finish();
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      const until = performance.now() + SLICE;
      // What ends a composition, or shows the pane, starts this again.
      if (this.layOutWhile(() => performance.now() < until)) this.#schedule();
      else if (!this.view.frozen) this.#release();
    }, delay);
  }

  /** Lays out dirty pages in order, for as long as `goesOn`. False if the text cannot be measured now. */
  layOutWhile(goesOn: (index: number) => boolean): boolean {
    if (this.view.stale && !this.#busy) this.#surface.flush();
    if (!this.#ready) return false;
    const { paginator } = this;
    this.#catchUp();
    paginator.ruler.reset();
    const next = (): number => {
      const index = paginator.pages.findIndex(({ dirty }) => dirty);
      return index >= 0 && goesOn(index) ? index : -1;
    };
    if (this.#layOut(next, true)) this.draw();
    return true;
  }

  /** The index of the page that an offset of the body is on. Pages are laid out as far as that. */
  indexAt(offset: number): number {
    const { paginator } = this;
    this.layOutWhile((index) => !index || (paginator.pages[index].start.break?.from ?? Infinity) <= offset);
    return Math.max(0, paginator.indexAt(offset));
  }

  /** Settles when all pages have been counted, or cannot be. */
  get whenComplete(): Promise<void> {
    return new Promise((resolve) => {
      this.#waiting.push(resolve);
      this.#schedule();
    });
  }

  #release(): void {
    for (const resolve of this.#waiting.splice(0)) resolve();
  }

  #finish(): void {
    const { sheets, paginator, view } = this;
    const { stories } = this.#pane;
    const { length } = paginator.pages;
    const perPage = paginator.setting.sections.some(({ section }) => section.footnotes?.restart === 'page');
    if (perPage) stories.references.number(view.doc);
    if (sheets.count !== length || perPage) {
      sheets.count = length;
      this.draw();
    }
    numberBodyFields(view, (offset) => sheets.factsOf(paginator.indexAt(offset)));
    this.#release();
  }

  draw(): void {
    const { paginator, view } = this;
    if (view.stale || !paginator.pages.length) return;
    paginator.ruler.reset();
    const tops = topsOf(paginator);
    const last = paginator.pages.length - 1;
    const open = paginator.pages[last].dirty && paginator.startOf(paginator.pages[last]) <= view.viewport.shown[1];
    fitScrolling(this.view);
    this.sheets.draw(tops, open ? (tops.get(last) ?? 0) : undefined);
    this.#tell();
  }

  get current(): number {
    return currentPage(this, this.#surface);
  }

  /** Runs `look`, which may call `bringNear`, and then shows what was in sight before. */
  whileStill<Result>(look: () => Result): Result {
    const { view } = this;
    const position = scrollPositionOf(view);
    const { live } = this.sheets;
    this.sheets.live = undefined;
    this.#busy = true;
    try {
      return look();
    } finally {
      this.#busy = false;
      this.sheets.live = live;
      scrollToPosition(view, position);
      this.draw();
    }
  }

  /** Scrolls to the top of a page. */
  scrollTo(index: number, align: 'start' | 'nearest' = 'start'): void {
    this.layOutWhile((dirty) => dirty <= index);
    if (this.#ready) scrollToPage(this, Math.min(index, this.paginator.pages.length - 1), align);
  }

  #tell(): void {
    const state = `${this.paginator.pages.length} ${this.current}`;
    if (state === this.#told || this.view.signal.aborted) return;
    this.#told = state;
    // A listener may edit, which must not happen in the middle of painting.
    queueMicrotask(() => emit(this.#pane.host, 'layoutchange', null));
  }
}
