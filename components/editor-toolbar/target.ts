import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import type { BoundAction } from '../../core/commands/action.js';
import type { Editor } from '../../core/commands/editor.js';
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
  readonly activeEditor: Editor;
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
  readonly commentOnly?: boolean;
  readonly trackChanges?: boolean;
  readonly hideMarkup?: boolean;
  getEditorKitForContentType?(type: string): EditorKit | Promise<EditorKit>;
  layout?: string;
  zoom?: number | string;
  currentPage?: number;
  readonly pageCount?: number;
  print?(): Promise<void>;
  getPage?(): string | null;
  editText?(source: string): boolean;
  insertImageFile?(file: File, options?: { alt?: string }): Promise<unknown>;
}

/** A person cannot change its document. */
export const isLocked = (target: ToolbarTarget): boolean =>
  target.readOnly || !!target.commentOnly || target.matches(':disabled');

/** The same for as long as the selection is. */
export const selectionKey = ({ activeEditor: editor }: ToolbarTarget): string =>
  `${editor.document.partOf?.story} ${editor.selectionStart} ${editor.selectionEnd}`;

const REFRESHING_EVENTS = ['actionschange', 'page', 'focusin'];
/** After typing the toolbar is drawn at a pause of this many milliseconds or, if it counts words, this often. */
const TYPING_INTERVAL = 500;

/** Finds the element that `for` names, whenever it appears, and has the toolbar drawn again as its state changes. */
export class TargetLink implements ReactiveController {
  /** Undefined until the element is there and defined. */
  element?: ToolbarTarget;

  #document?: EventTarget;
  /** Whether all edits since the last look were typed text. Undefined if there were none. */
  #typed?: boolean;
  #typedBefore = false;
  #lookDue = false;
  #timer?: ReturnType<typeof setTimeout>;
  #listening?: AbortController;
  #watcher?: MutationObserver;
  #attributeWatcher?: MutationObserver;

  constructor(
    private readonly host: ReactiveElement & { readonly htmlFor: string },
    private readonly listeners: { [Type in keyof HTMLElementEventMap]?: (event: HTMLElementEventMap[Type]) => void },
    /** Further events after which the toolbar is drawn again. */
    private readonly events: readonly string[],
    /** True unless it shows an application's own action, which any key may change. */
    private readonly ignoresTyping: () => boolean,
    private readonly countsWords?: () => boolean,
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
    this.#document?.removeEventListener('change', this.#changed);
    (this.#document = doc)?.addEventListener('change', this.#changed);
  }

  readonly #refresh = (): void => this.host.requestUpdate();

  /** One more letter leaves formats, blocks and history as the one before left them, so a key need not pay for a redraw. */
  readonly #changed = (event: Event): void => {
    if (event.type === 'change')
      this.#typed = (this.#typed ?? true) && (event as { action?: string }).action === 'insert-text';
    if (!this.#typedBefore || this.#typed === false) this.#refresh();
    if (this.#lookDue) return;
    this.#lookDue = true;
    queueMicrotask(() => {
      if (this.#typedBefore && !this.#typed) this.#refresh();
      if (this.#typed && !(this.#timer && this.countsWords?.())) {
        clearTimeout(this.#timer);
        this.#timer = setTimeout(() => ((this.#timer = undefined), this.#refresh()), TYPING_INTERVAL);
      }
      [this.#typedBefore, this.#typed, this.#lookDue] = [!!this.#typed && this.ignoresTyping(), undefined, false];
    });
  };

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
    for (const type of ['caret', 'input']) element.addEventListener(type, this.#changed, { signal });
    for (const [type, listener] of Object.entries(this.listeners))
      element.addEventListener(type, listener as EventListener, { signal });
    this.#attributeWatcher = new MutationObserver(this.#refresh);
    this.#attributeWatcher.observe(element, { attributes: true });
  };
}
