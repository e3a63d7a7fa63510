import { writeMarkup } from '../../core/formats/html/markup-writer.js';
import type { Submission } from '../../core/input/forms.js';
import type { LinkUse } from '../../core/input/links.js';
import type { Surface } from '../../core/input/surface.js';
import { KitRegistry } from '../../core/kits/registry.js';
import { formRequest, sameOrigin } from '../../core/loading/form-request.js';
import { withoutFragment } from '../../core/loading/page-request.js';
import type { MarkupElement } from '../../core/model/markup.js';
import { baseAttribute, pageOf } from '../../core/model/page.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { isScriptUrl, resolveUrl, schemeOf } from '../../core/model/urls.js';
import { windowOf } from '../../core/view/dom.js';
import { emit, type HyperlinkDetail } from '../text-element/events.js';
import { buildFrameset, checkFrames } from './frameset.js';
import { PagePane, type ScrollPlace, type Shown, type Visit } from './page-pane.js';

/** A place in the history: a page, and where each of its frames was. */
interface Place {
  url: string | null;
  scroll: ScrollPlace;
  /** Kept only when fetching the address would not bring it back: edits, a POST's result, text that was set. */
  shown?: Shown;
  frames: Place[];
}

const MAX_HISTORY = 100;

/**
 * A viewer and editor for plain text, HTML and RTF, that loads pages and follows their links: Swing's JEditorPane.
 *
 * @tagname editor-pane
 * @fires {CustomEvent<HyperlinkDetail>} hyperlink - A link is entered, exited or activated. Cancel it to keep the pane from following the link.
 * @fires {CustomEvent<FormSubmitDetail>} formsubmit - A form in the document is submitted. Cancel it to keep the pane from sending the data.
 * @fires {CustomEvent<null>} historychange - A step was added to the history or taken in it, also within a page or a frame. Read `canGoBack` and `canGoForward` again.
 * @csspart frameset - The grid that holds the frames of a page.
 */
export class EditorPane extends PagePane {
  #parent: EditorPane | undefined;
  #frameName = '';
  #frames: EditorPane[] = [];
  #frameset: { markup: MarkupElement; blocked: boolean; dom: HTMLElement; ready: Promise<unknown> } | undefined;
  #posted: TextDocument | undefined;
  readonly #back: Place[] = [];
  readonly #forward: Place[] = [];
  #travelling: Promise<unknown> = Promise.resolve();

  /** Whether there is an earlier page in the history. */
  get canGoBack(): boolean {
    return this.#back.length > 0;
  }

  /** Whether there is a later page in the history. */
  get canGoForward(): boolean {
    return this.#forward.length > 0;
  }

  /** Returns to the page before, scrolled as it was left. False if there is none. */
  back(): Promise<boolean> {
    return this.#travel(this.#back, this.#forward);
  }

  /** Undoes `back()`. False if there is nothing to go forward to. */
  forward(): Promise<boolean> {
    return this.#travel(this.#forward, this.#back);
  }

  /** Loads the address of a `hyperlink` event in its target: `_self`, `_parent`, `_top` or the name of a frame. */
  processFrameHyperlinkEvent(
    event: CustomEvent<HyperlinkDetail> | Pick<HyperlinkDetail, 'url' | 'target'>,
  ): Promise<void> {
    const detail = 'detail' in event ? event.detail : event;
    return (sources.get(detail) ?? this).#frameFor(detail.target).setPage(detail.url ?? '');
  }

  /** @internal */
  protected override visit(address: string | URL, visit: Visit): Promise<void> {
    const top = this.#top;
    const leaving = (): void => {
      // The first page of a pane or a frame has nothing before it.
      if (this.#parent ? !this.getPage() : !this.getPage() && !this.document.length) return;
      top.#back.push(top.#place);
      top.#back.splice(0, top.#back.length - MAX_HISTORY);
      top.#forward.length = 0;
      // Once the pane has arrived, which it has not yet.
      queueMicrotask(() => emit(top, 'historychange', null));
    };
    return super.visit(address, { leaving: visit.reload ? undefined : leaving, ...visit });
  }

  get #top(): EditorPane {
    return this.#parent ? this.#parent.#top : this;
  }

  get #family(): EditorPane[] {
    return [this, ...this.#frames.flatMap((frame) => frame.#family)];
  }

  get #place(): Place {
    const { shown } = this;
    const fetchable = shown.page && shown.origin && this.document !== this.#posted;
    return {
      url: shown.page,
      scroll: this.scrollPlace,
      shown: fetchable ? undefined : shown,
      frames: this.#frames.map((frame) => frame.#place),
    };
  }

  /** One step at a time, so that two quick calls go two pages. */
  #travel(from: Place[], to: Place[]): Promise<boolean> {
    const step = async (): Promise<boolean> => {
      const arriving = this.#family.filter((pane) => pane.arriving && pane.getPage());
      for (const pane of arriving) pane.beginLoad();
      // To the person reading, the page that was arriving was the present one.
      if (arriving.length && from === this.#back) return true;
      const place = from.pop();
      if (!place) return false;
      to.push(this.#place);
      try {
        await this.#restore(place);
      } catch (error) {
        if (this.getPage() !== place.url && to.pop()) from.push(place);
        throw error;
      } finally {
        emit(this, 'historychange', null);
      }
      return true;
    };
    const done = this.#travelling.then(step);
    this.#travelling = done.catch(() => {});
    return done;
  }

  async #restore({ url, scroll, shown, frames }: Place): Promise<void> {
    const oldUrl = this.getPage();
    if (shown) {
      this.beginLoad();
      this.show(shown);
      this.scrollPlace = scroll;
      if (url && url !== oldUrl) emit(this, 'page', { url, oldUrl });
    } else {
      await this.visit(url!, { scroll, leaving: undefined, reload: this.document === this.#posted });
    }
    await Promise.all(this.#frames.map((frame, i) => frames[i]?.url && frame.#restore(frames[i])));
  }

  #frameFor(target: string): EditorPane {
    if (/^_top$/i.test(target)) return this.#top;
    if (/^_parent$/i.test(target)) return this.#parent ?? this;
    return (target && [...this.#family, ...this.#top.#family].find((pane) => pane.#frameName === target)) || this;
  }

  /** The address that decides what is followed inside the pane. */
  get #home(): string | null {
    const base = this.document.getProperty('base') as string | undefined;
    return this.arriving ?? this.getPage() ?? (base ? resolveUrl(base, this.baseURI) : null);
  }

  /** @internal */
  protected useLink({ type, attributes, offset }: LinkUse): void {
    const doc = this.document as StyledDocument;
    const description = attributes.href;
    const local = description.trim().startsWith('#');
    const page = this.arriving ?? this.getPage();
    const url = isScriptUrl(description) ? null : resolveUrl(description, local ? (page ?? this.base) : this.base);
    const target = attributes.target ?? baseAttribute(doc, 'target') ?? '';
    const detail = { type, url, description, target, element: doc.getCharacterElement(offset) };
    sources.set(detail, this);
    if (!emit(this, 'hyperlink', detail) || type !== 'activated') return;
    const frame = this.#frameFor(target);
    const home = this.#home;
    if (local && frame === this && !page) {
      if (this.scrollToReference(description.trim().slice(1))) this.#focusTarget();
    } else if (url && home && (sameOrigin(url, home) || withoutFragment(url) === withoutFragment(home))) {
      frame.#follow(url, {});
    } else if (url && /^(https?|mailto|tel)$/.test(schemeOf(url))) this.#openOutside(url);
  }

  /** Tab goes on from where a link has led, as in a browser. */
  #focusTarget(): void {
    const target =
      this.readOnly &&
      this.shadowRoot?.activeElement &&
      this.parts.content.querySelector<HTMLElement>('[ek-target-place]');
    if (!target) return;
    if (target.tabIndex < 0 || target.matches('a:not([href])')) {
      target.tabIndex = -1;
      target.addEventListener('blur', () => target.removeAttribute('tabindex'), { once: true });
    }
    target.focus({ preventScroll: true });
  }

  #openOutside(url: string): true {
    windowOf(this).open(url, '_blank', 'noopener');
    return true;
  }

  /** @internal */
  protected submitForm({ action, method, enctype, target, data }: Submission): void {
    const home = this.#home;
    const address = isScriptUrl(action)
      ? null
      : action.trim()
        ? resolveUrl(action, this.base)
        : home && withoutFragment(home);
    const [url = null, request] = address ? formRequest(address, method, enctype, data) : [];
    target ||= baseAttribute(this.document, 'target') ?? '';
    if (!emit(this, 'formsubmit', { url, method, target, data })) return;
    if (url && home && sameOrigin(url, home)) {
      // A listener may have changed the data.
      const [final, finalRequest] = formRequest(address!, method, enctype, data);
      this.#frameFor(target).#follow(final, { request: finalRequest ?? {} }, !!request);
    } else {
      this.report([
        {
          code: 'form-not-sent',
          message: `The form was not sent: its action, "${action}", is not on the loaded page's origin.`,
        },
      ]);
    }
  }

  #follow(url: string, visit: Visit, posted = false): void {
    const left = this.document;
    // A picture or an archive is the browser's to show or save.
    const divert = (type: string): boolean =>
      !posted &&
      /^https?$/.test(schemeOf(url)) &&
      !/^text\/|^application\/(\w+\+)?xml$/.test(type) &&
      this.#openOutside(url);
    const arrived = (): void => {
      if (/#./.test(url)) this.#focusTarget();
      if (this.document === left) return;
      if (posted) this.#posted = this.document;
      // A pane that is as tall as its content may be scrolled out of the window.
      if (!url.includes('#')) this.scrollToReference('');
    };
    this.visit(url, { ...visit, divert }).then(arrived, () => {});
  }

  /** @internal */
  protected hasFrames(doc: TextDocument): boolean {
    return !!pageOf(doc)?.frameset;
  }

  /** @internal */
  protected checkPage(doc: TextDocument): void {
    const frameset = pageOf(doc)?.frameset;
    let level = 0;
    for (let above = this.#parent; above; above = above.#parent) level++;
    if (frameset) checkFrames(frameset, level, this.#top.#family.length - this.#family.length);
  }

  /** @internal */
  protected get framesReady(): Promise<unknown> | undefined {
    return this.#frameset?.ready;
  }

  /** @internal */
  protected override createSurface(): Surface {
    const surface = super.createSurface();
    this.#showFrames();
    return surface;
  }

  /** @internal */
  protected override painted(): void {
    super.painted();
    this.#showFrames();
  }

  /** @internal */
  protected override updateNaming(): void {
    super.updateNaming(this.placeholder || (this.document.getProperty('title') as string | undefined));
  }

  #showFrames(): void {
    const markup = pageOf(this.document)?.frameset;
    const blocked = this.blockRemote;
    if (markup === this.#frameset?.markup && (!markup || blocked === this.#frameset!.blocked)) return;
    for (const frame of this.#family.slice(1)) frame.beginLoad();
    this.#frameset?.dom.remove();
    this.#frameset = undefined;
    this.#frames = [];
    this.parts.scroller.hidden = !!markup;
    if (!markup) return;
    const loads: Promise<unknown>[] = [];
    let dom = this.ownerDocument.createElement('div') as HTMLElement;
    this.guardLoad(() => {
      this.checkPage(this.document);
      dom = buildFrameset(markup, (frame) => this.#createFrame(frame, loads));
    });
    this.#frameset = { markup, blocked, dom, ready: Promise.allSettled(loads) };
    this.parts.frame.prepend(dom);
  }

  #createFrame({ attributes = {} }: MarkupElement, loads: Promise<unknown>[]): EditorPane {
    const { src = '', name = '' } = attributes;
    const title = attributes.title ?? name;
    const frame = this.ownerDocument.createElement(this.localName) as EditorPane;
    frame.#parent = this;
    frame.#frameName = name;
    frame.kits = new KitRegistry(this.kits);
    frame.readOnly = true;
    frame.blockRemote = this.blockRemote;
    frame.getStream = (url, request) => this.getStream(url, request);
    if (title) frame.setAttribute('aria-label', title);
    if (attributes.scrolling) frame.setAttribute('scrolling', attributes.scrolling);
    const margins = [attributes.marginheight, attributes.marginwidth].map((size) => `${/^\d+/.exec(size)?.[0] ?? 8}px`);
    frame.style.setProperty('--ek-frame-margin', margins.join(' '));
    // To the page outside, these would seem to be about the frameset itself.
    for (const type of ['caret', 'page', 'loadprogress'])
      frame.addEventListener(type, (event) => event.stopPropagation());
    this.#frames.push(frame);
    const url =
      src.trim() && !this.blockRemote && !isScriptUrl(src) && schemeOf(src) !== 'about' && resolveUrl(src, this.base);
    const divert = (type: string): boolean => {
      if (!type.startsWith('image/')) return false;
      frame.contentType = 'text/html';
      frame.setText(writeMarkup({ name: 'img', attributes: { src: `${url}` } }));
      return true;
    };
    if (url) loads.push(frame.visit(url, { divert }));
    return frame;
  }
}

/** The pane or frame that each `hyperlink` event came from, which the event no longer says outside the shadow root. */
const sources = new WeakMap<object, EditorPane>();
