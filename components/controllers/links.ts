import { UNKNOWN_BINARY } from '../../core/formats/binary-types.js';
import type { Submission } from '../../core/input/forms.js';
import type { LinkUse } from '../../core/input/links.js';
import { outputEncoding, percentEncode } from '../../core/formats/encoder.js';
import { factsOf } from '../../core/loading/file-facts.js';
import { formRequest, sameOrigin } from '../../core/loading/form-request.js';
import { Download } from '../../core/loading/input-stream.js';
import { LoadError } from '../../core/loading/load-error.js';
import type { Diversion } from '../../core/loading/document-load.js';
import { explain, openAddress, withoutFragment } from '../../core/loading/document-request.js';
import { baseAttribute, charsetOf } from '../../core/model/outer-markup.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { isScriptUrl, resolveUrl, schemeOf } from '../../core/model/urls.js';
import { h, windowOf } from '../../core/view/dom.js';
import { TARGET_ATTRIBUTE } from '../editor-pane/references.js';
import { emit, type FormSubmitDetail, type HyperlinkDetail } from '../text-element/events.js';
import type { Visit } from './navigation.js';
import type { PaneControllers } from './pane-controllers.js';

/** The pane or frame that each `hyperlink` event came from, which the event no longer says outside the shadow root. */
const sources = new WeakMap<object, PaneControllers>();

/** Milliseconds. Safari reads a blob only once the person has allowed the download. */
const BLOB_LIFETIME = 60_000;

/** The query of an address is in its page's encoding, and the rest of it in UTF-8. */
const withEncodedQuery = (href: string, charset: string | undefined): string =>
  href.replace(
    /^((?:https?:|(?![\w+.-]+:))[^?#]*\?)([^#]*)/i,
    (_, start: string, query: string) =>
      start + query.replace(/[^\0-\x7f]+/g, (text) => percentEncode(text, outputEncoding(charset), /\w/)),
  );

/** Decides where the links and forms of a document lead: into the pane, into a frame, to a new tab, or nowhere. */
export class LinksController {
  readonly #pane: PaneControllers;
  readonly #posts = new WeakMap<TextDocument, { request: RequestInit; detail: FormSubmitDetail }>();

  constructor(pane: PaneControllers) {
    this.#pane = pane;
  }

  /** The address that decides what is followed inside the pane. */
  get #home(): string | null {
    const { host, content, navigation } = this.#pane;
    const base = content.document.getProperty('base') as string | undefined;
    return navigation.arriving ?? content.url ?? (base ? resolveUrl(base, host.baseURI) : null);
  }

  loadInTarget(detail: Pick<HyperlinkDetail, 'url' | 'target'>): Promise<void> {
    return (sources.get(detail) ?? this.#pane).frames.find(detail.target).host.setPage(detail.url ?? '');
  }

  /** `doc` is the document that holds the link. With `apart`, no page takes the place of what is being written. */
  use({ type, attributes, offset }: LinkUse, doc: StyledDocument, apart = false): void {
    const { host, content, navigation, display, frames } = this.#pane;
    const description = attributes.href;
    const local = description.trim().startsWith('#');
    const address = navigation.arriving ?? content.url;
    const href = withEncodedQuery(description, charsetOf(content.document));
    const url = isScriptUrl(description) ? null : resolveUrl(href, (local && address) || display.base);
    const target = attributes.target ?? baseAttribute(content.document, 'target') ?? '';
    const detail = { type, url, description, target, element: doc.getCharacterElement(offset) };
    sources.set(detail, this.#pane);
    if (!emit(host, 'hyperlink', detail) || type !== 'activated') return;
    const frame = frames.find(target);
    const home = this.#home;
    if (attributes.download !== undefined && url && home && sameOrigin(url, home)) {
      void this.#download(url, attributes.download);
    } else if (local && frame === this.#pane && (apart || !address)) {
      if (host.scrollToReference(description.trim().slice(1))) this.#focusTarget();
    } else if (!apart && url && home && (sameOrigin(url, home) || withoutFragment(url) === withoutFragment(home))) {
      frame.links.#follow(url, {});
    } else if (url && /^(https?|mailto|tel)$/.test(schemeOf(url))) this.#openOutside(url);
  }

  submit(submission: Submission): void {
    const { action, method, data } = submission;
    const { host, content, display, frames } = this.#pane;
    const home = this.#home;
    const address = isScriptUrl(action)
      ? null
      : action.trim()
        ? resolveUrl(action, display.base)
        : home && withoutFragment(home);
    const [url = null] = address ? formRequest(address, submission) : [];
    const target = submission.target || (baseAttribute(content.document, 'target') ?? '');
    if (!emit(host, 'formsubmit', { url, method, target, data })) return;
    if (url && home && sameOrigin(url, home)) {
      // A listener may have changed the data.
      const [final, finalRequest] = formRequest(address!, submission);
      const { links } = frames.find(target);
      const onAnswer = (doc: TextDocument): unknown =>
        finalRequest && links.#posts.set(doc, { request: finalRequest, detail: { url, method, target, data } });
      links.#follow(final, { request: finalRequest ?? {}, onAnswer });
    } else {
      const message = `The form was not sent: its action, "${action}", is not on the loaded page's origin.`;
      content.report([{ code: 'form-not-sent', message }]);
    }
  }

  /** Whether the present document came in answer to a POST, so that its address alone does not bring it back. */
  get isPosted(): boolean {
    return this.#posts.has(this.#pane.content.document);
  }

  /** A POST may do something twice, so the application is asked first, as a browser asks the person. */
  reload(): Promise<void> {
    const { host, content, navigation, scroller } = this.#pane;
    const post = this.#posts.get(content.document);
    if (!content.url || (post && !emit(host, 'formsubmit', post.detail))) return Promise.resolve();
    const request = { ...post?.request, cache: 'no-cache' } as const;
    const onAnswer = (doc: TextDocument): unknown => post && this.#posts.set(doc, post);
    return navigation.visit(content.url, { reload: true, request, onAnswer, scroll: scroller.position });
  }

  #follow(url: string, visit: Visit): void {
    const { host, content, navigation } = this.#pane;
    const before = content.document;
    // What is not for the pane is the browser's to show or save. It asks again, unless only we can.
    const divert = async ({ cause, type = '', file }: Diversion): Promise<boolean> => {
      if (cause === 'type' && /^text\/|^application\/(\w+\+)?xml$/.test(type)) return false;
      if (!visit.request?.body && /^https?$/.test(schemeOf(url))) return this.#openOutside(url);
      if (!file || cause === 'redirect') return false;
      this.#saveFile(await file());
      return true;
    };
    const arrived = (): void => {
      if (/#./.test(url)) this.#focusTarget();
      if (content.document === before) return;
      // A pane that is as tall as its content may be scrolled out of the window.
      if (!url.includes('#')) host.scrollToReference('');
    };
    navigation.visit(url, { ...visit, divert }).then(arrived, () => {});
  }

  /** Tab goes on from where a link has led, as in a browser. */
  #focusTarget(): void {
    const { host, scroller } = this.#pane;
    const target =
      host.readOnly &&
      host.shadowRoot?.activeElement &&
      scroller.parts.content.querySelector<HTMLElement>(`[${TARGET_ATTRIBUTE}]`);
    if (!target) return;
    if (target.tabIndex < 0 || target.matches('a:not([href])')) {
      target.tabIndex = -1;
      target.addEventListener('blur', () => target.removeAttribute('tabindex'), { once: true });
    }
    target.focus({ preventScroll: true });
  }

  /** By way of `getStream`, which may add headers. It is no load, so it cancels none. */
  async #download(url: string, name: string): Promise<void> {
    const { host } = this.#pane;
    try {
      const { input } = await openAddress((address, request) => host.getStream(address, request), url, {});
      const facts = factsOf(input, url);
      const content = await new Download(input).finish();
      this.#saveFile(new File([content as BlobPart], (!facts.attachment && name) || facts.name));
    } catch (error) {
      // The browser can follow a redirect to another origin, and save a file of any size.
      if (!(error instanceof LoadError) && /^https?$/.test(schemeOf(url))) this.#openOutside(url);
      else emit(host, 'loaderror', { url, error: explain(error, url) });
    }
  }

  #saveFile(file: File): void {
    // With its own type, a blob that was opened rather than saved could run in the host page's origin.
    const href = URL.createObjectURL(new Blob([file], { type: UNKNOWN_BINARY.type }));
    h('a', { href, download: file.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), BLOB_LIFETIME);
  }

  #openOutside(url: string): true {
    windowOf(this.#pane.host).open(url, '_blank', 'noopener');
    return true;
  }
}
