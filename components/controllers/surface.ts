// Keeps a surface on the element's editor for as long as the element is connected. A surface belongs to one editor
// and one set of view settings, so a change of either destroys it and makes another.
import type { ReactiveController } from '@lit/reactive-element';
import type { Action } from '../../core/commands/action.js';
import type { Editor } from '../../core/commands/editor.js';
import type { Transfer } from '../../core/input/clipboard.js';
import type { EditableSurface } from '../../core/input/editable-surface.js';
import { createInputEvent } from '../../core/input/input-events.js';
import type { Surface, SurfaceHost } from '../../core/input/surface.js';
import type { TextSelection } from '../../core/model/text-document.js';
import { Highlighter } from '../../core/view/highlighter.js';
import { emit } from '../text-element/events.js';
import type { Controllers } from './controllers.js';
import { Hook } from './hook.js';

/** A tag's own part of showing its content: the nodes in the shadow root, and the kind of surface on them. */
export interface Display {
  /** The element that takes the focus, once it has been made. */
  readonly focusTarget: HTMLElement | undefined;
  readonly transfer: Transfer;
  /** The text is masked, and stays off the clipboard and out of the browser's history. */
  readonly secret?: boolean;
  /** The accessible name, if the page gives none. */
  readonly title?: string;
  createSurface(editor: Editor, host: SurfaceHost): Surface;
  /** Shows the element's attributes on the nodes inside it. */
  update(): void;
  /** True if it will call `perform` later, when the action's code has come and what was held before it is done. */
  holdAction?(action: Action | undefined, perform: () => unknown): boolean;
  followLinkAt?(offset: number): void;
  selectInStory?(id: string, selection: TextSelection, focus?: boolean): void;
}

export class SurfaceController implements ReactiveController {
  /** Set by the tag's constructor. */
  declare display: Display;
  /** Present while the element is connected. */
  current: Surface | undefined;
  /** The surface of the story that has the caret, if the body does not. */
  story: EditableSurface | undefined;
  readonly highlighter: Highlighter;

  /** A new surface has been made and, unless its document is empty, painted. */
  readonly onShow = new Hook();
  /** An edit has reached the DOM, or other text has come to be laid out. */
  readonly onPaint = new Hook();
  /** Around a `rebuild`, which keeps the document. */
  readonly beforeRebuild = new Hook();
  readonly afterRebuild = new Hook();

  readonly #controllers: Controllers;
  #caret: unknown[] = [0, 0, undefined];
  #repaintDue = false;
  #shownBefore = false;

  constructor(controllers: Controllers) {
    const { host, content } = (this.#controllers = controllers);
    this.highlighter = new Highlighter(
      () => content.document,
      () => this.repaintSoon(),
    );
    host.addController(this);
    let showAgain: (() => void) | undefined;
    content.beforeInstall.add(() => (showAgain = this.#hide()));
    content.afterInstall.add(() => {
      this.highlighter.removeAllHighlights();
      showAgain?.();
      this.#tellCaret();
    });
    content.onLoad.add(() => {
      this.highlighter.removeAllHighlights();
      if (this.#focusInContent) host.focus({ preventScroll: true });
    });
    content.onChange.add(() => this.current && this.#tellCaret());
    content.onSelect.add(() => {
      this.current?.selectionMoved();
      if (!content.document.transaction) this.#tellCaret();
    });
    content.onEdit.add((input) => {
      if (host.shadowRoot?.activeElement === this.display.focusTarget) this.current?.reveal(content.editor.head, true);
      else this.current?.flush();
      host.dispatchEvent(createInputEvent('input', input));
    });
  }

  /** The editor that actions work on: that of the story with the caret, or else the body's. */
  get activeEditor(): Editor {
    this.story?.readSelection();
    return this.story?.editor ?? this.editor;
  }

  /** The body's editor, which the selection's members work on, with the selection as it is now. */
  get editor(): Editor {
    this.current?.readSelection();
    return this.#controllers.content.editor;
  }

  /** Adds to `onShow`, for a controller that may be made after the surface. */
  whenShown(listener: () => unknown): void {
    this.onShow.add(listener);
    if (this.current) listener();
  }

  /** Selects a range of the body or of a story. `focus` says whether the focus goes there too. */
  select(anchor: number, head: number, story?: string, focus?: boolean): void {
    if (story === undefined) this.editor.setSelection(anchor, head);
    else this.display.selectInStory?.(story, { anchor, head }, focus);
  }

  hostConnected(): void {
    if (this.#controllers.host.isConnected && !this.current) this.#show();
  }

  hostUpdated(): void {
    if (this.current) this.#update();
  }

  hostDisconnected(): void {
    this.#hide();
  }

  /** Makes the view anew, as after a change of a setting that views depend on. */
  rebuild(): void {
    if (!this.current) return;
    this.beforeRebuild.run();
    this.#hide()!();
    this.afterRebuild.run();
  }

  repaintSoon(): void {
    if (this.#repaintDue) return;
    this.#repaintDue = true;
    queueMicrotask(() => {
      this.#repaintDue = false;
      this.current?.flush();
    });
  }

  #show(): void {
    const { host, content, form } = this.#controllers;
    const { display } = this;
    this.current = display.createSurface(content.editor, {
      keymap: () => [...this.#controllers.extensions.keymaps, host.keymap],
      get transfer() {
        return display.transfer;
      },
      painted: this.#painted,
    });
    const frame = host.renderRoot.firstElementChild as HTMLElement;
    if (host.ownerDocument.compatMode === 'BackCompat') frame.style.setProperty('--ek-height', 'stretch');
    this.#update();
    form.update();
    const shown = this.current;
    // An empty element is usually given its text before the next frame.
    if (content.document.length || this.#shownBefore) shown.flush();
    else requestAnimationFrame(() => shown === this.current && !content.document.length && shown.flush());
    this.#shownBefore = true;
    this.onShow.run();
  }

  /** If there was a surface, the result makes the next one. */
  #hide(): (() => void) | undefined {
    if (!this.current) return undefined;
    const refocus = this.#focusInContent;
    this.current.readSelection();
    this.current.destroy();
    this.current = undefined;
    this.highlighter.paint();
    return () => {
      this.#show();
      if (refocus) this.#controllers.host.focus({ preventScroll: true });
    };
  }

  /** A link or a control that has the focus is removed with its content, and the focus must stay in the element. */
  get #focusInContent(): boolean {
    const active = this.#controllers.host.shadowRoot?.activeElement;
    const target = this.display.focusTarget;
    return !!active && active !== target && !!target?.contains(active);
  }

  #update(): void {
    this.display.update();
    this.#controllers.focus.update();
  }

  readonly #painted = (): void => {
    if (this.highlighter.active) this.highlighter.paint(this.current?.canvas);
    this.onPaint.run();
  };

  #tellCaret(): void {
    const { host, content } = this.#controllers;
    const { head, anchor, chosenInputAttributes } = content.editor;
    const caret = [head, anchor, chosenInputAttributes];
    if (caret.every((part, i) => part === this.#caret[i])) return;
    this.#caret = caret;
    emit(host, 'caret', { dot: head, mark: anchor });
  }
}
