import type { PropertyDeclarations } from '@lit/reactive-element';
import { Editor } from '../../core/commands/editor.js';
import type { ReadOptions, ReadResult, Source } from '../../core/formats/source.js';
import type { EditorKit } from '../../core/kits/editor-kit.js';
import { loadPage, type LoadedPage } from '../../core/loading/page-load.js';
import { explain, withoutFragment } from '../../core/loading/page-request.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { resolveUrl } from '../../core/model/urls.js';
import { h, setAttribute } from '../../core/view/dom.js';
import { emit } from '../text-element/events.js';
import { count, manual } from '../text-element/form-control.js';
import { stateOf, type Origin } from './kit-pane.js';
import { RichPane } from './rich-pane.js';

/** How long a page waits for its style sheets before it is taken as loaded. */
const SHEET_PATIENCE = 3000;

export interface ScrollPlace {
  top: number;
  left: number;
  /** In a large document heights are estimates, so the place is kept as the offset at the top and its distance. */
  text?: [offset: number, distance: number];
}

/** All that a pane shows. */
export interface Shown {
  kit: EditorKit;
  editor: Editor;
  origin: Origin | undefined;
  page: string | null;
}

export interface Visit {
  request?: RequestInit;
  /** Fetch it even if it is the page that is shown. */
  reload?: boolean;
  /** Where to scroll to in place of the fragment. */
  scroll?: ScrollPlace;
  /** Called just before the pane leaves the place where it is. */
  leaving?(): void;
  divert?(type: string): boolean;
}

/**
 * Loads pages into a pane.
 *
 * @fires {CustomEvent<PageDetail>} page - A page has been loaded.
 * @fires {CustomEvent<LoadProgressDetail>} loadprogress - More of a page has arrived.
 * @csspart progress - The bar that shows while a page loads.
 */
export abstract class PagePane extends RichPane {
  /** @internal */
  static override properties: PropertyDeclarations = { src: manual, tokenThreshold: count('token-threshold', 100) };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'src'];
  }

  /**
   * How many tags, control words or lines of a slow page must arrive before its first screen is shown. 100 by default.
   * @attr token-threshold
   */
  declare tokenThreshold: number;

  #page: string | null = null;
  #current: { url: string; done: Promise<void> } | undefined;
  /** What to put back if the page that is showing in part never arrives in full. */
  #beforePreview: (Shown & { scroll: ScrollPlace }) | undefined;
  #progress: HTMLProgressElement | undefined;
  #srcPending = false;
  /** The place that a link asked for while the page was arriving. */
  #wanted: string | undefined;

  constructor() {
    super();
    this.tokenThreshold = 100;
  }

  /**
   * The address of a page to load. It stays as it was set when links are followed; `getPage()` tells where the pane is.
   * @attr src
   */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(url: string) {
    setAttribute(this, 'src', url && `${url}`);
  }

  /** The address of the page that is shown, after redirects. Null if the content did not come from one. */
  getPage(): string | null {
    return this.#page;
  }

  /**
   * Loads a page, unless it is the one that is shown, and scrolls to its fragment. If that fails, the promise rejects,
   * `loaderror` is sent and the old document stays. If something newer is loaded first, it rejects with an AbortError.
   */
  setPage(url: string | URL): Promise<void> {
    return this.visit(url, {});
  }

  /** Fetches the page again, and keeps the scroll position. */
  reload(): Promise<void> {
    return this.#page
      ? this.visit(this.#page, { reload: true, request: { cache: 'no-cache' }, scroll: this.scrollPlace })
      : Promise.resolve();
  }

  /** @internal */
  protected visit(address: string | URL, visit: Visit): Promise<void> {
    const given = address == null ? '' : `${address}`;
    const url = given ? resolveUrl(given, given.startsWith('#') && this.#page ? this.#page : this.baseURI) : null;
    this.#srcPending = false;
    if (url?.includes('#') && withoutFragment(url) === this.arriving && !visit.request && !visit.scroll) {
      this.#wanted = this.scrollToReference(url.slice(url.indexOf('#') + 1)) ? undefined : url;
      return this.#current!.done;
    }
    if (url && url === this.#current?.url && !visit.reload && !visit.request && !visit.scroll)
      return this.#current.done;
    const done = url ? this.#load(url, visit) : this.#fail(new TypeError(`"${given}" is not an address.`), given);
    if (url && this.#progress) this.#current = { url, done };
    // A failure is also an event, so a caller that does not wait gets no unhandled rejection.
    done.catch(() => {});
    return done;
  }

  async #load(url: string, visit: Visit): Promise<void> {
    const signal = this.beginLoad();
    const oldUrl = this.#page;
    if (oldUrl && withoutFragment(oldUrl) === withoutFragment(url) && !visit.reload && !visit.request) {
      if (url !== oldUrl) visit.leaving?.();
      this.#page = url;
      return this.#arrive(visit.scroll, true);
    }
    const progress = (this.#progress = h('progress', { part: 'progress', 'aria-label': 'Loading' }));
    this.#showProgress();
    let page: LoadedPage | undefined;
    try {
      page = await loadPage(
        url,
        { ...visit.request, signal },
        {
          kits: this.kits,
          open: (address, request) => this.getStream(address, request),
          tokenThreshold: this.tokenThreshold,
          divert: visit.divert,
          createDocument: (kit) => this.createDocument(kit),
          readOptions: (options) => this.readOptions(options),
          preview: (part) => this.#preview(part),
          progress: (loaded, total) => {
            if (total) Object.assign(progress, { max: total, value: loaded });
            emit(this, 'loadprogress', { url, loaded, total });
          },
        },
      );
      signal.throwIfAborted();
      if (page) this.checkPage(page.doc);
    } catch (error) {
      if (signal.aborted) throw signal.reason;
      this.#endLoad();
      return this.#fail(explain(error, url), url);
    }
    // Someone who has begun to read the first part stays where they are.
    const reading = this.#beforePreview && this.scrollPlace;
    const wanted = this.#wanted;
    this.#endLoad();
    if (!page) return;
    if (wanted) page.url = wanted;
    visit.leaving?.();
    const { kit, doc, source, options } = page;
    this.show({ kit, editor: new Editor(doc), origin: { source, options, state: stateOf(doc) }, page: page.url });
    this.report(page.diagnostics);
    const scroll = reading?.top && !wanted ? reading : visit.scroll;
    this.#arrive(scroll);
    const { top } = this.scrollPlace;
    const before = this.stylesReady;
    await Promise.race([
      Promise.all([before, this.framesReady]),
      new Promise((resolve) => setTimeout(resolve, SHEET_PATIENCE)),
    ]);
    if (this.document !== doc) return;
    if (!signal.aborted && (this.scrollPlace.top === top || !this.matches(':hover, :focus-within')))
      this.#arrive(scroll);
    emit(this, 'page', { url: page.url, oldUrl });
  }

  async #fail(error: Error, url: string): Promise<never> {
    emit(this, 'loaderror', { url, error });
    throw error;
  }

  /** Within a page, a fragment that names nothing leaves the pane where it is. */
  #arrive(scroll: ScrollPlace | undefined, within = false): void {
    const fragment = /#(.*)/.exec(this.#page!)?.[1];
    if (scroll) this.scrollPlace = scroll;
    else if (!fragment || !(this.scrollToReference(fragment) || within)) this.scrollPlace = { top: 0, left: 0 };
  }

  #preview({ kit, doc }: LoadedPage): void {
    if (this.hasFrames(doc)) return;
    const first = !this.#beforePreview;
    const scroll = this.scrollPlace;
    this.#beforePreview ??= { ...this.shown, scroll };
    this.#keepingFocus(() => this.install(kit, new Editor(doc), undefined));
    this.scrollPlace = first ? { top: 0, left: 0 } : scroll;
  }

  #endLoad(): void {
    const before = this.#beforePreview;
    this.#progress?.remove();
    this.#progress = this.#beforePreview = this.#current = this.#wanted = undefined;
    this.#showProgress();
    if (!before) return;
    this.show(before);
    this.scrollPlace = before.scroll;
  }

  #showProgress(): void {
    if (!this.surface) return;
    if (this.#progress) this.parts.frame.append(this.#progress);
    setAttribute(this.parts.content, 'aria-busy', !!this.#progress);
  }

  /** @internal Throws if a document cannot be shown here. */
  protected abstract checkPage(doc: TextDocument): void;
  /** @internal */
  protected abstract hasFrames(doc: TextDocument): boolean;
  /** @internal */
  protected abstract get framesReady(): Promise<unknown> | undefined;

  /** @internal The address of the page that is showing in part, which `getPage()` does not give yet. */
  protected get arriving(): string | undefined {
    return this.#beforePreview && withoutFragment(this.document.getProperty('base') as string);
  }

  /** @internal A page that is showing in part does not count yet. */
  protected get shown(): Shown {
    return this.#beforePreview ?? { kit: this.kit, editor: this.editor, origin: this.origin, page: this.#page };
  }

  /** @internal */
  protected show({ kit, editor, origin, page }: Shown): void {
    this.#page = page;
    this.#keepingFocus(() => this.install(kit, editor, origin));
  }

  /** A link or a control that has the focus goes with its page, and the focus must not leave the pane with it. */
  #keepingFocus<Result>(replace: () => Result): Result {
    const active = this.surface && this.shadowRoot!.activeElement;
    const inside = active && active !== this.parts.content && this.parts.content.contains(active);
    const result = replace();
    if (inside) this.focus({ preventScroll: true });
    return result;
  }

  /** @internal */
  protected get scrollPlace(): ScrollPlace {
    const view = this.surface?.view;
    if (!view) return { top: 0, left: 0 };
    const { scroller } = view.host;
    const place: ScrollPlace = { top: scroller.scrollTop, left: scroller.scrollLeft };
    const box = scroller.getBoundingClientRect();
    const offset = view.large && place.top ? view.offsetAtPoint(box.left + box.width / 2, box.top + 4) : 0;
    return offset ? { ...place, text: [offset, view.rectAt(offset).top - box.top] } : place;
  }

  protected set scrollPlace({ top, left, text }: ScrollPlace) {
    const view = this.surface?.view;
    if (!view) return;
    const { scroller } = view.host;
    if (top || left || scroller.scrollTop || scroller.scrollLeft) scroller.scrollTo({ top, left, behavior: 'instant' });
    view.refresh();
    if (!text || text[0] > this.document.length) return;
    const locate = (): DOMRect =>
      new DOMRect(scroller.getBoundingClientRect().left + 8, view.rectAt(text[0]).top - text[1]);
    view.scrollTo(locate, 'start', false);
  }

  /** @internal What is only partly here cannot be edited, since the rest will replace it. */
  protected override get isEditable(): boolean {
    return super.isEditable && !this.#beforePreview;
  }

  /** @internal */
  protected override beginLoad(): AbortSignal {
    this.#srcPending = false;
    if (this.#progress) this.#endLoad();
    return super.beginLoad();
  }

  /** @internal */
  protected override load(source: Source, options: ReadOptions, kit?: EditorKit): ReadResult {
    if (this.#beforePreview) this.beginLoad();
    const result = this.#keepingFocus(() => super.load(source, options, kit));
    this.#page = null;
    return result;
  }

  /** The model. Assign one element's document to another, and they show the same text, each with its own caret. */
  override get document(): TextDocument {
    return super.document;
  }

  override set document(doc: TextDocument) {
    if (doc === super.document) return;
    super.document = doc;
    this.#page = null;
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name !== 'src') return;
    this.#srcPending = !!value;
    if (this.surface) this.#loadSrc();
  }

  /** @internal */
  override connectedCallback(): void {
    const pending = this.#srcPending;
    super.connectedCallback();
    // Content inside the tag shows until the page has come.
    this.#srcPending = pending;
    this.#showProgress();
    this.#loadSrc();
  }

  /** @internal */
  override formResetCallback(): void {
    if (this.src) void this.visit(this.src, { reload: true });
    else super.formResetCallback();
  }

  /** Waits a moment, so that the script that sets `src` can go on to set `getStream` or `block-remote`. */
  #loadSrc(): void {
    queueMicrotask(() => this.#srcPending && this.setPage(this.src));
  }
}
