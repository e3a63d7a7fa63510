import type { ReactiveController, ReactiveElement } from 'lit';
import type { BoundAction } from '../../core/commands/action.js';

/** What a toolbar needs of a text element. */
export interface ToolbarTarget extends HTMLElement {
  readonly actions: Readonly<Record<string, BoundAction | undefined>>;
  readonly document: EventTarget & { readonly styleNames?: string[] };
  insertImageFile?(file: File, options?: { alt?: string }): Promise<unknown>;
}

const REFRESHING_EVENTS = ['caret', 'input', 'page', 'focusin'];

/** Finds the element that `for` names, whenever it appears, and has the toolbar drawn again as its state changes. */
export class TargetLink implements ReactiveController {
  /** Undefined until the element is there and defined. */
  element?: ToolbarTarget;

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
  }

  readonly #find = (): void => {
    const { host } = this;
    const found = host.isConnected ? (host.getRootNode() as Document).getElementById(host.htmlFor) : null;
    const element = found && 'actions' in found ? (found as ToolbarTarget) : undefined;
    const awaitsClass = found?.localName.includes('-') && !customElements.get(found.localName);
    if (awaitsClass) void customElements.whenDefined(found!.localName).then(this.#find);
    if (element === this.element) return;
    this.element = element;
    const refresh = (): void => host.requestUpdate();
    refresh();
    this.#listening?.abort();
    this.#attributeWatcher?.disconnect();
    if (!element) return;
    const { signal } = (this.#listening = new AbortController());
    for (const type of REFRESHING_EVENTS) element.addEventListener(type, refresh, { signal });
    element.addEventListener('keydown', this.onKey, { signal });
    this.#attributeWatcher = new MutationObserver(refresh);
    this.#attributeWatcher.observe(element, { attributes: true });
  };
}
