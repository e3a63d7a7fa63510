import { ReactiveElement, type PropertyDeclarations } from '@lit/reactive-element';
import type { Actions, BoundAction } from '../../core/commands/action.js';
import type { Editor } from '../../core/commands/editor.js';
import { withNewlines } from '../../core/commands/text/boundaries.js';
import {
  findAll,
  nextMatch,
  replaceEverywhere,
  type SearchMatch,
  type SearchOptions,
} from '../../core/commands/text/search.js';
import type { Extension, NavigationFilter } from '../../core/extensions/extension.js';
import type { ReadOptions, ReadResult } from '../../core/formats/source.js';
import { AccessibleText } from '../../core/input/accessible-text.js';
import { readClipboard, writeClipboard, writeClipboardLater } from '../../core/input/clipboard.js';
import { defaultKeymap, type Keymap } from '../../core/input/keymap.js';
import type { Readable } from '../../core/loading/input-stream.js';
import { checkRange } from '../../core/model/errors.js';
import { TextDocument } from '../../core/model/text-document.js';
import { FETCHES_PIECES, hasPiece, loadPiece, withPieces } from '../../core/pieces.js';
import { createSheet } from '../../core/view/dom.js';
import type { Highlighter } from '../../core/view/highlighter.js';
import { Controllers } from '../controllers/controllers.js';
import { FOCUS_ATTRIBUTES } from '../controllers/focus.js';
import { bindActions } from './bound-actions.js';
import { count, flag, manual, word, type Reflected } from './properties.js';

/** @internal For the four tags. No entry exports it, so an application's subclass shares no name with the inside. */
export let controllersOf: (element: TextElement) => Controllers;

/**
 * The public members that all text elements share: Swing's JTextComponent, and those of a native form control.
 *
 * @fires {InputEvent} input - A person, or an action, has changed the document.
 * @fires {Event} change - The focus has left after such a change.
 * @fires {CustomEvent<CaretDetail>} caret - The selection or the input attributes have changed.
 * @fires {CustomEvent<{ diagnostics: Diagnostic[] }>} diagnostics - Something was dropped, guessed or approximated.
 * @fires {CustomEvent<LoadProgressDetail>} loadprogress - More of a page or a large file has arrived, or has been parsed.
 * @fires {CustomEvent<LoadErrorDetail>} loaderror - A load has failed, and the old document stays.
 * @fires {CustomEvent<{ error: unknown, extension: Extension }>} extensionerror - An extension has thrown. Cancel it to keep the error from the console.
 * @fires {CustomEvent<null>} actionschange - It has other extensions, another kit or another document, and so perhaps other actions.
 * @fires {CustomEvent<{ action: string, error: unknown }>} actionerror - The browser has refused `cut`, `copy` or `paste`. Cancel it to keep the error from the console.
 * @csspart frame - The box inside the border.
 * @csspart content - The element that holds the text.
 * @cssprop --editorkit-accent - The colour of the focus ring and of selected objects.
 * @cssprop --editorkit-border - The colour of borders.
 * @cssprop --editorkit-radius - The radius of corners.
 * @cssprop --editorkit-padding - The space around the text.
 * @cssprop --editorkit-placeholder - The colour of the placeholder.
 */
export abstract class TextElement extends ReactiveElement {
  /** @internal */
  static formAssociated = true;
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  /** @internal */
  static override properties: PropertyDeclarations = {
    name: word('name'),
    placeholder: word('placeholder'),
    readOnly: flag('readonly'),
    disabled: flag('disabled'),
    required: flag('required'),
    maxLength: count('maxlength', -1),
    value: manual,
    document: manual,
    keymap: manual,
    extensions: manual,
    navigationFilter: manual,
  };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...FOCUS_ATTRIBUTES, 'value', 'dir'];
  }

  /** @internal Frameworks assign the text of an attribute to its property, and undefined when it goes. */
  protected static override getPropertyDescriptor(
    name: PropertyKey,
    key: string | symbol,
    options: Reflected,
  ): PropertyDescriptor {
    const descriptor = super.getPropertyDescriptor(name, key, options)!;
    const { parse } = options;
    if (!parse) return descriptor;
    const absent = parse(null);
    return {
      ...descriptor,
      get() {
        return descriptor.get!.call(this) ?? absent;
      },
      set(value: unknown) {
        descriptor.set!.call(this, value == null || typeof value === 'string' ? parse(value ?? null) : value);
      },
    };
  }

  static {
    controllersOf = (element) => element.#controllers;
  }

  /**
   * The name of the value in a form.
   * @attr name
   */
  declare name: string;
  /**
   * A hint that shows while there is no text.
   * @attr placeholder
   */
  declare placeholder: string;
  /**
   * People can select and copy, but not edit.
   * @attr readonly
   */
  declare readOnly: boolean;
  /**
   * Takes neither the focus nor a part in its form.
   * @attr disabled
   */
  declare disabled: boolean;
  /**
   * Its form cannot be submitted while it is empty.
   * @attr required
   */
  declare required: boolean;
  /**
   * The most characters of text that a person can enter, or -1. Markup does not count.
   * @attr maxlength
   */
  declare maxLength: number;

  /** Marks ranges of the text without changing the document. */
  readonly highlighter: Highlighter;

  readonly #controllers: Controllers;
  #updating = false;
  #keymap: Keymap | undefined;
  #bound: [Actions, Readonly<Record<string, BoundAction>>] | undefined;
  #accessibleText: AccessibleText | undefined;

  constructor() {
    super();
    // First, so that the other controllers find the attributes reflected when they are connected.
    this.addController({ hostConnected: () => this.#updateNow() });
    this.#controllers = new Controllers(this);
    this.highlighter = this.#controllers.surface.highlighter;
  }

  get #editor(): Editor {
    return this.#controllers.surface.editor;
  }

  /** What actions work on: the editor of the note, header or other story that has the caret, or else that of the body. */
  get activeEditor(): Editor {
    return this.#controllers.surface.activeEditor;
  }

  /** `readOnly`, spelled as the attribute is. */
  get readonly(): boolean {
    return this.readOnly;
  }

  set readonly(value: boolean) {
    this.readOnly = value;
  }

  /** `maxLength`, spelled as the attribute is. */
  get maxlength(): number {
    return this.maxLength;
  }

  set maxlength(value: number) {
    this.maxLength = value;
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.#controllers.form.internals.form;
  }

  /** Its `<label>` elements. */
  get labels(): NodeList {
    return this.#controllers.form.internals.labels;
  }

  /** As a textarea's. */
  get validity(): ValidityState {
    return this.#validation.validity;
  }

  /** As a textarea's. */
  get validationMessage(): string {
    return this.willValidate ? this.#validation.validationMessage : '';
  }

  /** As a textarea's. */
  get willValidate(): boolean {
    return this.#validation.willValidate;
  }

  /** As a textarea's. */
  checkValidity(): boolean {
    return this.#validation.checkValidity();
  }

  /** As a textarea's. */
  reportValidity(): boolean {
    return this.#validation.reportValidity();
  }

  /** Makes it invalid with this message, or valid again with ''. */
  setCustomValidity(message: string): void {
    this.#controllers.form.setCustomError(`${message}`);
  }

  /** Lit starts to update an element when it is first connected, but a native control can be validated before that. */
  get #validation(): ElementInternals {
    if (!this.hasUpdated) this.#updateNow();
    return this.#controllers.form.internals;
  }

  /** Gives the text the focus, with the selection where it was. */
  override focus(options?: FocusOptions): void {
    const { story, display } = this.#controllers.surface;
    (story?.content ?? display.focusTarget)?.focus(options);
  }

  /** The model. Assign one element's document to another, and they show the same text, each with its own caret. */
  get document(): TextDocument {
    return this.#controllers.content.document;
  }

  set document(doc: TextDocument) {
    if (!(doc instanceof TextDocument)) throw new TypeError('Expected a PlainDocument or a StyledDocument.');
    this.#controllers.content.document = doc;
  }

  /**
   * The content in the element's format. Assigning what it already has changes nothing.
   * @attr value
   */
  get value(): string {
    return this.#controllers.content.value;
  }

  set value(text: string) {
    const { content, form, initial } = this.#controllers;
    if (!content.holds(`${text ?? ''}`)) form.keepingChange(() => this.setText(text));
    else if (text) initial.stop();
  }

  /** The content in the element's format. */
  getText(): string {
    return this.value;
  }

  /** The content as a file, in the element's format or another. A `diagnostics` event tells what that cannot hold. */
  getBlob(type?: string): Blob {
    return this.#controllers.content.blob(type);
  }

  /** Replaces the content of the document. It resets undo and sends no `input`. If it throws, nothing has changed. */
  setText(text: string | null): void {
    this.#controllers.content.loadText(`${text ?? ''}`);
  }

  /**
   * Like `setText`, from a string, bytes, a Blob, a Response or a stream. A string or bytes are read at once. Of the
   * others, a large one shows its start at once, sends `loadprogress`, and is read in short tasks until `signal` aborts.
   */
  read(input: Readable, { signal, ...options }: ReadOptions & { signal?: AbortSignal } = {}): Promise<ReadResult> {
    const { content } = this.#controllers;
    const read = (): Promise<ReadResult> => content.read(input, options, signal, () => this.#select(0, 0));
    return withPieces(read, () => content.beginLoad(signal));
  }

  /** The keys that run actions. Change its entries, or assign another. */
  get keymap(): Keymap {
    return (this.#keymap ??= defaultKeymap());
  }

  set keymap(keymap: Keymap) {
    if (typeof keymap !== 'object' || !keymap) throw new TypeError('A keymap is an object of keys and action names.');
    this.#keymap = keymap;
  }

  /** Objects that add actions, keys, typing rules, decorations and more. To change the list, assign another. */
  get extensions(): readonly Extension<TextElement>[] {
    return this.#controllers.extensions.list;
  }

  set extensions(list: readonly Extension<TextElement>[] | null | undefined) {
    list ??= [];
    if (!Array.isArray(list) || list.some((each) => !each || typeof each !== 'object' || Array.isArray(each)))
      throw new TypeError('Expected an array of extensions, each an object.');
    this.#controllers.extensions.configure([...list], this.navigationFilter);
  }

  /** Sees each move of the caret first. It returns another selection, false to refuse, or nothing to allow it. */
  get navigationFilter(): NavigationFilter | null {
    return this.#controllers.extensions.navigationFilter;
  }

  set navigationFilter(filter: NavigationFilter | null | undefined) {
    if (filter != null && typeof filter !== 'function') throw new TypeError('A navigation filter is a function.');
    this.#controllers.extensions.configure(this.extensions, filter ?? null);
  }

  /** Asks the extensions for their decorations again, when something other than an edit has changed them. */
  refreshDecorations(): void {
    this.#controllers.extensions.refreshDecorations();
  }

  /** The actions by name, each with `run(argument)`, `enabled`, `selected` and `value`. */
  get actions(): Readonly<Record<string, BoundAction>> {
    const { actions } = this.#editor;
    if (this.#bound?.[0] !== actions) this.#bound = [actions, bindActions(this.#controllers.surface)];
    return this.#bound[1];
  }

  /** Characters, words, sentences, lines, bounds and links, as Swing's AccessibleText gives them. */
  get accessibleText(): AccessibleText {
    const { content, surface } = this.#controllers;
    return (this.#accessibleText ??= new AccessibleText(this, {
      edit: (name, body) => content.editable && this.#editor.edit(name, body),
      boundsOf: (start, end) => surface.current?.canvas.rangeOf(start, end).getBoundingClientRect() ?? null,
      mask: (text) => (surface.display.secret ? '•'.repeat(text.length) : text),
      followLink: (offset) => surface.display.followLinkAt?.(offset),
    }));
  }

  /** The offset of the caret. Setting it ends the selection. */
  get caretPosition(): number {
    return this.#editor.head;
  }

  set caretPosition(offset: number) {
    this.#select(offset, offset);
  }

  /** Moves the caret and leaves the other end of the selection where it is. */
  moveCaretPosition(offset: number): void {
    this.#select(this.#editor.anchor, offset);
  }

  /** The offset of the selection's first character. */
  get selectionStart(): number {
    return this.#editor.selectionStart;
  }

  set selectionStart(offset: number) {
    this.select(offset, this.selectionEnd);
  }

  /** The offset after the selection's last character. */
  get selectionEnd(): number {
    return this.#editor.selectionEnd;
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
    this.#editor.setSelection(0, this.document.length);
  }

  #select(anchor: number, head: number): void {
    const editor = this.#editor;
    editor.setSelection(anchor, head);
    if (!editor.document.transaction) this.#controllers.surface.current?.reveal(head, false);
  }

  /** Null when nothing is selected. */
  getSelectedText(): string | null {
    const { selectionStart: start, selectionEnd: end } = this.#editor;
    return this.document.getText(start, end - start) || null;
  }

  /** Puts text in place of the selection, or at the caret. */
  replaceSelection(text: string | null): void {
    const editor = this.#editor;
    editor.atSelection(() => editor.replaceSelection(withNewlines(text)));
  }

  /** False if there was nothing to undo. */
  undo(): boolean {
    return this.activeEditor.perform('undo');
  }

  /** False if there was nothing to redo. */
  redo(): boolean {
    return this.activeEditor.perform('redo');
  }

  /** Puts the selection on the clipboard. Browsers allow that in answer to a click or a key. */
  async copy(): Promise<void> {
    const editor = this.activeEditor;
    const { display } = this.#controllers.surface;
    if (editor.anchor === editor.head || display.secret) return;
    const formats = (): Record<string, string> => display.transfer.write(editor);
    if (FETCHES_PIECES && editor.actions['insert-content'] && !hasPiece('copying'))
      await writeClipboardLater(this.ownerDocument, withPieces(formats));
    else await withPieces(() => writeClipboard(this.ownerDocument, formats()));
  }

  /** Copies the selection and, once that has worked, deletes it. */
  async cut(): Promise<void> {
    const editor = this.activeEditor;
    const state = (): string => `${editor.anchor} ${editor.head} ${editor.document.revision}`;
    const before = state();
    await this.copy();
    if (FETCHES_PIECES && editor.actions['insert-content']) await loadPiece('editing');
    if (!this.#controllers.surface.display.secret && state() === before)
      editor.edit('cut', () => editor.perform('delete-selection'));
  }

  /** Puts the clipboard in place of the selection. The browser may ask the person first. */
  async paste(): Promise<void> {
    const data = await readClipboard();
    const editor = this.activeEditor;
    if (FETCHES_PIECES && editor.actions['insert-content']) await loadPiece('editing');
    if (!editor.readOnly) this.#controllers.surface.display.transfer.insert(editor, data, false);
  }

  /** Where the caret is drawn at `offset`, in the coordinates of the window. Null if the element is not shown. */
  modelToView(offset: number): DOMRect | null {
    checkRange(offset, 0, this.document.length);
    const { current } = this.#controllers.surface;
    return current && this.getClientRects().length ? current.rectAt(offset) : null;
  }

  /** The offset nearest to a point in the coordinates of the window. -1 if the element is not shown. */
  viewToModel(x: number | { x: number; y: number }, y = 0): number {
    if (typeof x === 'object') ({ x, y } = x);
    const { current } = this.#controllers.surface;
    return current && this.getClientRects().length ? current.offsetAtPoint(x, y) : -1;
  }

  /** Every match in the body and, with the option `stories`, then those in notes, headers and the other stories. */
  findAll(query: string | RegExp, options?: SearchOptions): SearchMatch[] {
    return findAll(this.document, query, options);
  }

  /** Selects and shows the next match, going round at the end. */
  find(query: string | RegExp, options: SearchOptions & { backward?: boolean } = {}): SearchMatch | null {
    const matches = this.findAll(query, options);
    const { document: doc, selectionStart, selectionEnd } = options.stories ? this.activeEditor : this.#editor;
    const match = matches[nextMatch(matches, doc, options.backward ? selectionStart : selectionEnd, options.backward)];
    if (match?.story) this.#controllers.surface.select(match.start, match.end, match.story);
    else if (match) this.select(match.start, match.end);
    return match ?? null;
  }

  /** Replaces every match, in the stories too, as one undo step, and returns how many there were. */
  replaceAll(query: string | RegExp, replacement: string, options: SearchOptions = {}): number {
    return replaceEverywhere(this.document, query, replacement, options);
  }

  #updateNow(): void {
    this.requestUpdate();
    this.performUpdate();
  }

  /** @internal As with a native control, a property takes effect at once. */
  override requestUpdate(...change: Parameters<ReactiveElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    if (this.hasUpdated) this.performUpdate();
  }

  /** @internal */
  protected override performUpdate(): void {
    if (this.#updating) return;
    this.#updating = true;
    try {
      super.performUpdate();
    } finally {
      this.#updating = false;
    }
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    const done = await super.getUpdateComplete();
    this.#controllers.surface.current?.flush();
    return done;
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (this.hasUpdated && old !== value) this.requestUpdate();
    if (name === 'value') this.#controllers.initial.valueAttributeChanged(value);
    if (name === 'dir' && old !== value) this.#controllers.surface.rebuild();
  }

  /** @internal `moveBefore` keeps the focus and the scroll position, but not the selection. */
  connectedMoveCallback(): void {
    this.#controllers.form.listen();
    this.#controllers.surface.current?.selectionMoved();
    this.requestUpdate();
  }

  /** @internal A constructed style sheet does not follow its element into another document. */
  adoptedCallback(): void {
    const root = this.shadowRoot;
    const { elementStyles } = this.constructor as typeof ReactiveElement;
    if (root && this.ownerDocument.defaultView)
      root.adoptedStyleSheets = elementStyles.map((style) => createSheet(root, `${style}`));
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    if (this.ownerDocument === document) return super.createRenderRoot() as ShadowRoot;
    const root = this.attachShadow(TextElement.shadowRootOptions);
    this.adoptedCallback();
    return root;
  }

  /** @internal */
  formAssociatedCallback(): void {
    // A form outside the page reads the `name` attribute too.
    if (!this.hasUpdated && !this.isConnected) this.#updateNow();
    this.#controllers.form.listen();
    this.#controllers.form.update();
  }

  /** @internal */
  formResetCallback(): void {
    this.#controllers.initial.reset();
  }

  /** @internal */
  formDisabledCallback(): void {
    this.requestUpdate();
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string') this.value = state;
    else if (state instanceof Blob) this.#controllers.content.reportingErrors(() => this.read(state));
  }
}
