import type { PropertyDeclarations } from '@lit/reactive-element';
import type { Actions, BoundAction } from '../../core/commands/action.js';
import { withNewlines } from '../../core/commands/text/boundaries.js';
import {
  findAll,
  nextMatch,
  replaceMatches,
  type SearchMatch,
  type SearchOptions,
} from '../../core/commands/text/search.js';
import { AccessibleText } from '../../core/input/accessible-text.js';
import { plainTransfer, readClipboard, writeClipboard, type Transfer } from '../../core/input/clipboard.js';
import { defaultKeymap, type Keymap } from '../../core/input/keymap.js';
import type { SurfaceHost } from '../../core/input/surface.js';
import { checkRange } from '../../core/model/errors.js';
import { bindActions } from './bound-actions.js';
import { manual } from './form-control.js';
import { TextContent } from './text-content.js';

/**
 * What all text elements can do with their caret, selection and text: Swing's JTextComponent.
 *
 * @fires {InputEvent} input - A person, or an action, has changed the document.
 * @fires {Event} change - The focus has left after such a change.
 * @fires {CustomEvent<CaretDetail>} caret - The selection or the input attributes have changed.
 * @fires {CustomEvent<{ diagnostics: Diagnostic[] }>} diagnostics - Something was dropped, guessed or approximated.
 * @fires {CustomEvent<LoadErrorDetail>} loaderror - A load has failed, and the old document stays.
 * @csspart frame - The box inside the border.
 * @csspart content - The element that holds the text.
 * @cssprop --editorkit-accent - The colour of the focus ring and of selected objects.
 * @cssprop --editorkit-border - The colour of borders.
 * @cssprop --editorkit-radius - The radius of corners.
 * @cssprop --editorkit-padding - The space around the text.
 * @cssprop --editorkit-placeholder - The colour of the placeholder.
 */
export abstract class TextElement extends TextContent {
  /** @internal */
  static override properties: PropertyDeclarations = { keymap: manual };

  #keymap: Keymap | undefined;
  #bound: [Actions, Readonly<Record<string, BoundAction>>] | undefined;
  #accessibleText: AccessibleText | undefined;

  /** The keys that run actions. Change its entries, or assign another. */
  get keymap(): Keymap {
    return (this.#keymap ??= defaultKeymap());
  }

  set keymap(keymap: Keymap) {
    if (typeof keymap !== 'object' || !keymap) throw new TypeError('A keymap is an object of keys and action names.');
    this.#keymap = keymap;
  }

  /** The kit's actions by name, each with `run(argument)`, `enabled`, `selected` and `value`. */
  get actions(): Readonly<Record<string, BoundAction>> {
    const { actions } = this.editor;
    if (this.#bound?.[0] !== actions) this.#bound = [actions, bindActions(() => this.editor)];
    return this.#bound[1];
  }

  /** Characters, words, sentences, lines, bounds and links, as Swing's AccessibleText gives them. */
  get accessibleText(): AccessibleText {
    return (this.#accessibleText ??= new AccessibleText(this, {
      edit: (body) => this.isEditable && this.editor.edit('replace', body),
      boundsOf: (start, end) => this.surface?.canvas.rangeOf(start, end).getBoundingClientRect() ?? null,
      mask: (text) => (this.isSecret ? '•'.repeat(text.length) : text),
      followLink: (offset) => this.followLinkAt(offset),
    }));
  }

  /** The offset of the caret. Setting it ends the selection. */
  get caretPosition(): number {
    return this.editor.head;
  }

  set caretPosition(offset: number) {
    this.#select(offset, offset);
  }

  /** Moves the caret and leaves the other end of the selection where it is. */
  moveCaretPosition(offset: number): void {
    this.#select(this.editor.anchor, offset);
  }

  /** The offset of the selection's first character. */
  get selectionStart(): number {
    return this.editor.selectionStart;
  }

  set selectionStart(offset: number) {
    this.select(offset, this.selectionEnd);
  }

  /** The offset after the selection's last character. */
  get selectionEnd(): number {
    return this.editor.selectionEnd;
  }

  set selectionEnd(offset: number) {
    this.select(Math.min(this.selectionStart, offset), offset);
  }

  /** Selects a range, clamped to the text. With no arguments, all of it. */
  select(start = 0, end = Infinity): void {
    const clamp = (offset: number, min: number): number =>
      Math.max(min, Math.min(Math.trunc(offset) || 0, this.document.length));
    this.#select(clamp(start, 0), clamp(end, clamp(start, 0)));
  }

  /** Selects all of the text. */
  selectAll(): void {
    this.editor.setSelection(0, this.document.length);
  }

  #select(anchor: number, head: number): void {
    const { editor } = this;
    editor.setSelection(anchor, head);
    if (!editor.document.transaction) this.surface?.reveal(head, false);
  }

  /** Null when nothing is selected. */
  getSelectedText(): string | null {
    const { selectionStart: start, selectionEnd: end } = this.editor;
    return this.document.getText(start, end - start) || null;
  }

  /** Puts text in place of the selection, or at the caret. */
  replaceSelection(text: string | null): void {
    const { editor } = this;
    editor.atSelection(() => editor.replaceSelection(withNewlines(text)));
  }

  /** False if there was nothing to undo. */
  undo(): boolean {
    return this.editor.perform('undo');
  }

  /** False if there was nothing to redo. */
  redo(): boolean {
    return this.editor.perform('redo');
  }

  /** Puts the selection on the clipboard. Browsers allow that in answer to a click or a key. */
  async copy(): Promise<void> {
    const { editor } = this;
    if (editor.anchor !== editor.head && !this.isSecret)
      await writeClipboard(this.ownerDocument, this.transfer.write(editor));
  }

  /** Copies the selection and, once that has worked, deletes it. */
  async cut(): Promise<void> {
    const { editor } = this;
    const state = (): string => `${editor.anchor} ${editor.head} ${editor.document.revision}`;
    const before = state();
    await this.copy();
    if (state() === before && !this.isSecret) editor.edit('cut', () => editor.perform('delete-selection'));
  }

  /** Puts the clipboard in place of the selection. The browser may ask the person first. */
  async paste(): Promise<void> {
    const data = await readClipboard();
    if (this.isEditable) this.transfer.insert(this.editor, data, false);
  }

  /** Where the caret is drawn at `offset`, in the coordinates of the window. Null if the element is not shown. */
  modelToView(offset: number): DOMRect | null {
    checkRange(offset, 0, this.document.length);
    return this.surface && this.getClientRects().length ? this.surface.rectAt(offset) : null;
  }

  /** The offset nearest to a point in the coordinates of the window. -1 if the element is not shown. */
  viewToModel(x: number | { x: number; y: number }, y = 0): number {
    if (typeof x === 'object') ({ x, y } = x);
    return this.surface && this.getClientRects().length ? this.surface.offsetAtPoint(x, y) : -1;
  }

  /** Every match in the document. */
  findAll(query: string | RegExp, options?: SearchOptions): SearchMatch[] {
    return findAll(this.document, query, options);
  }

  /** Selects and shows the next match, going round at the end. */
  find(query: string | RegExp, options: SearchOptions & { backward?: boolean } = {}): SearchMatch | null {
    const matches = this.findAll(query, options);
    const match =
      matches[nextMatch(matches, options.backward ? this.selectionStart : this.selectionEnd, options.backward)];
    if (match) this.select(match.start, match.end);
    return match ?? null;
  }

  /** Replaces every match as one undo step, and returns how many there were. */
  replaceAll(query: string | RegExp, replacement: string, options: SearchOptions = {}): number {
    return replaceMatches(this.document, query, replacement, options);
  }

  /** @internal */
  protected get transfer(): Transfer {
    return plainTransfer;
  }

  /** @internal */
  protected followLinkAt(_offset: number): void {}

  /** @internal */
  protected get surfaceHost(): SurfaceHost {
    return {
      keymap: () => this.keymap,
      transfer: this.transfer,
      painted: () => this.painted(),
    };
  }

  /** @internal */
  protected painted(): void {
    if (this.highlighter.active) this.highlighter.paint(this.surface?.canvas);
  }
}
