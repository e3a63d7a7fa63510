import type { Submission } from '../../core/input/forms.js';
import type { LinkUse } from '../../core/input/links.js';
import { formRequest, sameOrigin } from '../../core/loading/form-request.js';
import { withoutFragment } from '../../core/loading/page-request.js';
import { baseAttribute } from '../../core/model/page.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { isScriptUrl, resolveUrl, schemeOf } from '../../core/model/urls.js';
import { windowOf } from '../../core/view/dom.js';
import { TARGET_ATTRIBUTE } from '../editor-pane/references.js';
import { emit, type HyperlinkDetail } from '../text-element/events.js';
import type { Visit } from './navigation.js';
import type { PaneControllers } from './pane-controllers.js';

/** The pane or frame that each `hyperlink` event came from, which the event no longer says outside the shadow root. */
const sources = new WeakMap<object, PaneControllers>();

/** Decides where the links and forms of a document lead: into the pane, into a frame, to a new tab, or nowhere. */
export class LinksController {
  readonly #pane: PaneControllers;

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

  /** `doc` is the document that holds the link. */
  use({ type, attributes, offset }: LinkUse, doc: StyledDocument): void {
    const { host, content, navigation, display, frames } = this.#pane;
    const description = attributes.href;
    const local = description.trim().startsWith('#');
    const address = navigation.arriving ?? content.url;
    const url = isScriptUrl(description) ? null : resolveUrl(description, (local && address) || display.base);
    const target = attributes.target ?? baseAttribute(content.document, 'target') ?? '';
    const detail = { type, url, description, target, element: doc.getCharacterElement(offset) };
    sources.set(detail, this.#pane);
    if (!emit(host, 'hyperlink', detail) || type !== 'activated') return;
    const frame = frames.find(target);
    const home = this.#home;
    if (local && frame === this.#pane && !address) {
      if (host.scrollToReference(description.trim().slice(1))) this.#focusTarget();
    } else if (url && home && (sameOrigin(url, home) || withoutFragment(url) === withoutFragment(home))) {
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
    const [url = null, request] = address ? formRequest(address, submission) : [];
    const target = submission.target || (baseAttribute(content.document, 'target') ?? '');
    if (!emit(host, 'formsubmit', { url, method, target, data })) return;
    if (url && home && sameOrigin(url, home)) {
      // A listener may have changed the data.
      const [final, finalRequest] = formRequest(address!, submission);
      frames.find(target).links.#follow(final, { request: finalRequest ?? {} }, !!request);
    } else {
      const message = `The form was not sent: its action, "${action}", is not on the loaded page's origin.`;
      content.report([{ code: 'form-not-sent', message }]);
    }
  }

  #follow(url: string, visit: Visit, posted = false): void {
    const { host, content, navigation, history } = this.#pane;
    const before = content.document;
    // A picture or an archive is the browser's to show or save.
    const divert = (type: string): boolean =>
      !posted &&
      /^https?$/.test(schemeOf(url)) &&
      !/^text\/|^application\/(\w+\+)?xml$/.test(type) &&
      this.#openOutside(url);
    const arrived = (): void => {
      if (/#./.test(url)) this.#focusTarget();
      if (content.document === before) return;
      if (posted) history.posted = content.document;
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

  #openOutside(url: string): true {
    windowOf(this.#pane.host).open(url, '_blank', 'noopener');
    return true;
  }
}
