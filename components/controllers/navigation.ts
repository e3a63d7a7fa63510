// Loads a pane's content from an address. While it arrives, its first part may be shown as a preview; the content
// before it stays the pane's state until the whole has been read, and comes back if that fails.
import type { ReactiveController } from '@lit/reactive-element';
import { Editor } from '../../core/commands/editor.js';
import { sameOrigin } from '../../core/loading/form-request.js';
import { loadDocument, type LoadedDocument, type LoadHost } from '../../core/loading/document-load.js';
import { explain, withoutFragment } from '../../core/loading/document-request.js';
import { charsetOf, outerMarkupOf } from '../../core/model/outer-markup.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { resolveUrl } from '../../core/model/urls.js';
import { h, setAttribute } from '../../core/view/dom.js';
import { TOP, type ScrollPosition } from '../../core/view/viewport/scroll-position.js';
import { emit } from '../text-element/events.js';
import type { PaneControllers } from './pane-controllers.js';

/** How many milliseconds a page waits for its style sheets and frames before it is taken as loaded. */
const SHEET_TIMEOUT = 3000;

export interface Visit {
  request?: RequestInit;
  signal?: AbortSignal;
  /** Fetch it even if it is the page that is shown. */
  reload?: boolean;
  /** Where to scroll to in place of the fragment. The history gives this, so the visit adds no step to it. */
  scroll?: ScrollPosition;
  divert?: LoadHost['divert'];
  /** Given the document that answers `request`, unless the server redirected to it. */
  onAnswer?(doc: TextDocument): void;
}

export class NavigationController implements ReactiveController {
  readonly #pane: PaneControllers;
  #current: { url: string; done: Promise<void> } | undefined;
  #progress: HTMLProgressElement | undefined;
  #scrollBeforePreview = TOP;
  /** The address, with its fragment, that a link asked for while the page was arriving. */
  #wanted: string | undefined;

  constructor(pane: PaneControllers) {
    this.#pane = pane;
    pane.host.addController(this);
    pane.content.onLoadStart.add(() => this.#progress && this.#endLoad());
  }

  hostConnected(): void {
    this.#showProgress();
  }

  /** The address of the page that is previewed, which `getPage()` does not give yet. */
  get arriving(): string | undefined {
    const { content } = this.#pane;
    return content.previewing ? withoutFragment(content.document.getProperty('base') as string) : undefined;
  }

  visit(address: string | URL, visit: Visit = {}): Promise<void> {
    const { host, content } = this.#pane;
    const given = address == null ? '' : `${address}`;
    const url = given ? resolveUrl(given, (given.startsWith('#') && content.url) || host.baseURI) : null;
    const plain = !visit.request && !visit.scroll;
    if (plain && url?.includes('#') && withoutFragment(url) === this.arriving) {
      this.#wanted = host.scrollToReference(url.slice(url.indexOf('#') + 1)) ? undefined : url;
      return this.#current!.done;
    }
    if (plain && url && url === this.#current?.url && !visit.reload && !visit.signal) return this.#current.done;
    const done = url ? this.#load(url, visit) : this.#fail(new TypeError(`"${given}" is not an address.`), given);
    if (url && this.#progress && !visit.signal?.aborted) this.#current = { url, done };
    // A failure is also an event, so a caller that does not wait gets no unhandled rejection.
    done.catch(() => {});
    return done;
  }

  async #load(url: string, visit: Visit): Promise<void> {
    const { host, content, types, scroller, history, display, frames } = this.#pane;
    const signal = content.beginLoad(visit.signal);
    const oldUrl = content.url;
    const recorded = !visit.reload && !visit.scroll;
    if (oldUrl && withoutFragment(oldUrl) === withoutFragment(url) && !visit.reload && !visit.request) {
      if (recorded && url !== oldUrl) history.push();
      content.url = url;
      return this.#scrollTo(visit.scroll, true);
    }
    let page: LoadedDocument | undefined;
    try {
      page = await this.#fetch(url, visit, signal);
      signal.throwIfAborted();
    } catch (error) {
      if (signal.aborted) throw signal.reason;
      this.#endLoad();
      return this.#fail(explain(error, url), url);
    }
    // Someone who has begun to read the first part stays where they are.
    const reading = content.previewing ? scroller.position : undefined;
    const wanted = this.#wanted;
    this.#endLoad();
    if (!page) return;
    if (recorded) history.push();
    const { kit, doc, source, options } = page;
    url = wanted ?? page.url;
    content.install({ kit, editor: new Editor(doc), origin: types.originOf(doc, source, options), url });
    if (!page.redirected) visit.onAnswer?.(doc);
    content.report(page.diagnostics);
    const scroll = reading?.top && !wanted ? reading : visit.scroll;
    this.#scrollTo(scroll);
    const { top } = scroller.position;
    await Promise.race([
      Promise.all([display.stylesReady, frames.ready]),
      new Promise((resolve) => setTimeout(resolve, SHEET_TIMEOUT)),
    ]);
    if (content.document !== doc) return;
    if (!signal.aborted && (scroller.position.top === top || !host.matches(':hover, :focus-within')))
      this.#scrollTo(scroll);
    emit(host, 'page', { url, oldUrl });
  }

  #fetch(url: string, visit: Visit, signal: AbortSignal): Promise<LoadedDocument | undefined> {
    const { host, content, types, frames } = this.#pane;
    const parent = frames.parent?.content;
    const inherits = parent?.url && sameOrigin(parent.url, url);
    const progress = (this.#progress = h('progress', { part: 'progress', 'aria-label': 'Loading' }));
    this.#showProgress();
    return loadDocument(
      url,
      { ...visit.request, signal },
      {
        kits: types.kits,
        open: (address, request) => host.getStream(address, request),
        tokenThreshold: host.tokenThreshold,
        fallbackCharset: inherits ? charsetOf(parent.document) : undefined,
        divert: visit.divert,
        createDocument: (kit) => types.createDocument(kit),
        readOptions: (options) => types.readOptions(options),
        readInto: (...what) => content.readInto(...what),
        preview: (part) => this.#preview(part),
        prepare: (doc, kit, source, options, onProgress) =>
          content.prepare(doc, kit, source, options, signal, onProgress),
        progress: (loaded, total, parsed) => {
          if (total) Object.assign(progress, { max: total, value: parsed ? parsed * total : loaded });
          emit(host, 'loadprogress', { url, loaded, total, parsed });
        },
      },
    );
  }

  async #fail(error: Error, url: string): Promise<never> {
    emit(this.#pane.host, 'loaderror', { url, error });
    throw error;
  }

  /** Without a position, to the fragment. `within` one page, a fragment that names nothing leaves the pane where it is. */
  #scrollTo(position: ScrollPosition | undefined, within = false): void {
    const { host, content, scroller } = this.#pane;
    const fragment = /#(.*)/.exec(content.url!)?.[1];
    if (position) scroller.position = position;
    else if (!fragment || !(host.scrollToReference(fragment) || within)) scroller.position = TOP;
  }

  #preview({ kit, doc }: LoadedDocument): void {
    const { content, scroller } = this.#pane;
    if (outerMarkupOf(doc)?.frameset) return;
    const first = !content.previewing;
    const { position } = scroller;
    if (first) this.#scrollBeforePreview = position;
    content.preview(kit, doc);
    scroller.position = first ? TOP : position;
  }

  #endLoad(): void {
    const { content, scroller } = this.#pane;
    this.#progress?.remove();
    this.#progress = this.#current = this.#wanted = undefined;
    this.#showProgress();
    if (!content.previewing) return;
    content.endPreview();
    scroller.position = this.#scrollBeforePreview;
  }

  #showProgress(): void {
    const { scroller } = this.#pane;
    if (!scroller.surface) return;
    if (this.#progress) scroller.parts.frame.append(this.#progress);
    setAttribute(scroller.parts.content, 'aria-busy', !!this.#progress);
  }
}
