import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { BoundAction } from '../../core/commands/action.js';
import type { ReadResult } from '../../core/formats/source.js';
import type { Keymap } from '../../core/input/keymap.js';
import type { EditorKit } from '../../core/kits/editor-kit.js';
import type { TextDocument } from '../../core/model/text-document.js';
import type { StyledDocument } from '../../core/model/styled-document.js';

/** What a toolbar needs of a text element. */
export interface ToolbarTarget extends HTMLElement {
  readonly actions: Readonly<Record<string, BoundAction | undefined>>;
  readonly document: TextDocument & Partial<Pick<StyledDocument, 'styleNames' | 'getStyle' | 'stories'>>;
  readonly keymap: Keymap;
  readonly readOnly: boolean;
  readonly caretPosition: number;
  readonly selectionStart: number;
  readonly selectionEnd: number;
  modelToView(offset: number): DOMRect | null;
  getText(type?: string): string;
  getBlob(type?: string): Blob;
  read(file: File): Promise<ReadResult>;
  setText(text: string): void;
  // Only a pane has the rest.
  readonly contentType?: string;
  readonly contentTypes?: string[];
  readonly editorKit?: EditorKit;
  readonly keepScripts?: boolean;
  getEditorKitForContentType?(type: string): EditorKit | Promise<EditorKit>;
  getPage?(): string | null;
  editText?(source: string): boolean;
  insertImageFile?(file: File, options?: { alt?: string }): Promise<unknown>;
}

/** A person cannot change its document. */
export const isLocked = (target: ToolbarTarget): boolean => target.readOnly || target.matches(':disabled');

const REFRESHING_EVENTS = ['actionschange', 'caret', 'input', 'page', 'focusin'];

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
    private readonly listeners: { [Type in keyof HTMLElementEventMap]?: (event: HTMLElementEventMap[Type]) => void },
    /** Further events after which the toolbar is drawn again. */
    private readonly events: readonly string[],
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
    for (const type of [...REFRESHING_EVENTS, ...this.events])
      element.addEventListener(type, this.#refresh, { signal });
    for (const [type, listener] of Object.entries(this.listeners))
      element.addEventListener(type, listener as EventListener, { signal });
    this.#attributeWatcher = new MutationObserver(this.#refresh);
    this.#attributeWatcher.observe(element, { attributes: true });
  };
}
