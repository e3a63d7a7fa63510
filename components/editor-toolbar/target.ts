import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { BoundAction } from '../../core/commands/action.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { ITEM_EVENTS } from './items/index.js';

/** What a toolbar needs of a text element. */
export interface ToolbarTarget extends HTMLElement {
  readonly actions: Readonly<Record<string, BoundAction | undefined>>;
  readonly document: EventTarget & Partial<Pick<StyledDocument, 'styleNames' | 'getStyle'>>;
  insertImageFile?(file: File, options?: { alt?: string }): Promise<unknown>;
}

const REFRESHING_EVENTS = ['actionschange', 'caret', 'input', 'page', 'focusin', ...ITEM_EVENTS];

/** Finds the element that `for` names, whenever it appears, and has the toolbar drawn again as its state changes. */
export class TargetLink implements ReactiveController {
  /** Undefined until the element is there and defined. */
  element?: ToolbarTarget;

  #document?: EventTarget;
  #listening?: AbortController;
  #watcher?: MutationObserver;
  #attributeWatcher?: MutationObserver;

  constructor(
    private readonly host: ReactiveElement & { readonly htmlFor: string },
    private readonly onKey: (event: KeyboardEvent) => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#watcher = new MutationObserver(this.#find);
    this.#watcher.observe(this.host.getRootNode(), { subtree: true, childList: true, attributeFilter: ['id'] });
    this.#find();
  }

  hostDisconnected(): void {
    this.#watcher?.disconnect();
    this.#find();
  }

  hostUpdate(): void {
    this.#find();
    // An edit from code, or from another element with the same document, fires nothing on this one.
    const doc = this.element?.document;
    if (doc === this.#document) return;
    this.#document?.removeEventListener('change', this.#refresh);
    (this.#document = doc)?.addEventListener('change', this.#refresh);
  }

  readonly #refresh = (): void => this.host.requestUpdate();

  readonly #find = (): void => {
    const { host } = this;
    const found = host.isConnected ? (host.getRootNode() as Document).getElementById(host.htmlFor) : null;
    const element = found && 'actions' in found ? (found as ToolbarTarget) : undefined;
    const awaitsClass = found?.localName.includes('-') && !customElements.get(found.localName);
    if (awaitsClass) void customElements.whenDefined(found!.localName).then(this.#find);
    if (element === this.element) return;
    this.element = element;
    this.#refresh();
    this.#listening?.abort();
    this.#attributeWatcher?.disconnect();
    if (!element) return;
    const { signal } = (this.#listening = new AbortController());
    for (const type of REFRESHING_EVENTS) element.addEventListener(type, this.#refresh, { signal });
    element.addEventListener('keydown', this.onKey, { signal });
    this.#attributeWatcher = new MutationObserver(this.#refresh);
    this.#attributeWatcher.observe(element, { attributes: true });
  };
}
