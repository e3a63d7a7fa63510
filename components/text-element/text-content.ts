import type { PropertyDeclarations, PropertyValues } from '@lit/reactive-element';
import type { Actions } from '../../core/commands/action.js';
import { Editor } from '../../core/commands/editor.js';
import type { Diagnostic } from '../../core/formats/read-error.js';
import type { ReadOptions, ReadResult, Source } from '../../core/formats/source.js';
import type { Surface } from '../../core/input/surface.js';
import type { EditorKit } from '../../core/kits/editor-kit.js';
import { parseContentType } from '../../core/kits/registry.js';
import { declaredType, Download, isSource, type Readable } from '../../core/loading/input-stream.js';
import { TextDocument } from '../../core/model/text-document.js';
import { setAttribute } from '../../core/view/dom.js';
import { Highlighter } from '../../core/view/highlighter.js';
import { emit, inputEvent } from './events.js';
import { EAGER_LENGTH } from './form-association.js';
import { FormControl, manual } from './form-control.js';

const ANY_CHANGE = { childList: true, characterData: true, subtree: true };

/** The life of a text element's document: loading it, showing it while connected, and telling of its changes. */
export abstract class TextContent extends FormControl {
  /** @internal */
  static override properties: PropertyDeclarations = { value: manual, document: manual };

  /** Marks ranges of the text without changing the document. */
  readonly highlighter: Highlighter = new Highlighter(
    () => this.document,
    () => this.repaintSoon(),
  );

  /** @internal Present while the element is connected. */
  protected surface: Surface | undefined;
  /** @internal Aborted when something newer is loaded. */
  protected loading: AbortController | undefined;

  #editor: Editor | undefined;
  #written: { key: unknown[]; text: string } | undefined;
  #caret: unknown[] = [0, 0, undefined];
  /** The children or the `value` attribute that were loaded, until anything else is. */
  #initial: string | null | undefined = null;
  #userEdited = false;
  #valueAtFocus: string | undefined;
  #changePending = false;
  #repaintDue = false;
  #shownBefore = false;
  readonly #children = new MutationObserver(() => this.#loadInitial());

  constructor() {
    super();
    this.addEventListener('focusin', () => {
      if (!this.#changePending) this.#valueAtFocus = this.document.length > EAGER_LENGTH ? undefined : this.value;
    });
    this.addEventListener('focusout', () => this.commitChange());
  }

  /** @internal */
  protected abstract get kit(): EditorKit;
  /** @internal */
  protected abstract createDocument(): TextDocument;
  /** @internal */
  protected abstract createSurface(): Surface;

  /** @internal */
  protected get kitActions(): Actions {
    return this.kit.actions;
  }

  /** @internal With the selection as it is now. */
  protected get editor(): Editor {
    if (!this.#editor) this.useEditor(new Editor(this.createDocument()));
    this.surface?.readSelection();
    return this.#configured();
  }

  #configured(): Editor {
    const editor = this.#editor!;
    editor.readOnly = !this.isEditable;
    editor.maxLength = this.maxLength >= 0 ? this.maxLength : Infinity;
    return editor;
  }

  /** @internal */
  protected get isEditable(): boolean {
    return !this.readOnly && !this.isDisabled;
  }

  /** The model. Assign one element's document to another, and they show the same text, each with its own caret. */
  get document(): TextDocument {
    return (this.#editor ?? this.editor).document;
  }

  set document(doc: TextDocument) {
    if (!(doc instanceof TextDocument)) throw new TypeError('Expected a PlainDocument or a StyledDocument.');
    if (doc === this.#editor?.document) return;
    this.beginLoad();
    this.useEditor(new Editor(doc));
  }

  /**
   * The content in the element's format. Assigning what it already has changes nothing.
   * @attr value
   */
  get value(): string {
    const { document: doc, kit } = this;
    const key = [doc, doc.revision, kit];
    if (!this.#written?.key.every((part, i) => part === key[i]))
      this.#written = { key, text: this.isBlank ? '' : kit.write(doc) };
    return this.#written.text;
  }

  set value(text: string) {
    if (this.holds(`${text ?? ''}`)) {
      if (text) this.#initial = undefined;
      return;
    }
    // A page that tidies what is typed, by assigning it back, is still owed `change`.
    const [pending, before] = [this.#changePending, this.#valueAtFocus];
    this.setText(text);
    if (pending && this.matches(':focus-within')) [this.#changePending, this.#valueAtFocus] = [pending, before];
  }

  /** @internal Whether there is nothing that a format would save but its own wrapping. */
  protected get isBlank(): boolean {
    return false;
  }

  /** @internal */
  protected holds(text: string): boolean {
    return text === this.value;
  }

  /** The content in the element's format. */
  getText(): string {
    return this.value;
  }

  /** Replaces the content of the document. It resets undo and sends no `input`. If it throws, nothing has changed. */
  setText(text: string | null): void {
    this.load(`${text ?? ''}`, {});
  }

  /** Like `setText`, from a string, bytes, a Blob, a Response or a stream. A string or bytes are read at once. */
  async read(input: Readable, options: ReadOptions = {}): Promise<ReadResult> {
    const charset = options.charset ?? parseContentType(declaredType(input)).charset;
    const source = isSource(input) ? input : await new Download(input).finish(this.beginLoad());
    const result = this.load(source, { ...options, charset });
    this.editor.setSelection(0);
    this.surface?.reveal(0, false);
    return result;
  }

  /** @internal Cancels any load in progress. The signal tells when this one is cancelled in turn. */
  protected beginLoad(): AbortSignal {
    this.#initial = undefined;
    this.loading?.abort(new DOMException('Something newer is being loaded.', 'AbortError'));
    return (this.loading = new AbortController()).signal;
  }

  /** @internal */
  protected load(source: Source, options: ReadOptions, kit = this.kit): ReadResult {
    const doc = this.document;
    let result: ReadResult = { diagnostics: [] };
    doc.attempt((transaction) => {
      doc.clear();
      if (source !== '') result = kit.read(source, doc, 0, options) ?? result;
      transaction.loaded = !transaction.vetoed;
    });
    this.beginLoad();
    this.#userEdited = this.#changePending = false;
    this.#valueAtFocus = undefined;
    this.highlighter.removeAllHighlights();
    this.updateForm();
    this.report(result.diagnostics);
    return result;
  }

  /** @internal */
  protected report(diagnostics: Diagnostic[]): void {
    if (diagnostics.length) emit(this, 'diagnostics', { diagnostics });
  }

  /** @internal */
  protected useEditor(editor: Editor): void {
    const shown = !!this.surface;
    this.#hide();
    this.#editor = editor;
    this.#userEdited = false;
    editor.actions = this.kitActions;
    editor.onSelect = () => {
      this.surface?.selectionMoved();
      if (!editor.document.transaction) this.#tellCaret();
    };
    editor.onEdit = (action, argument) => this.#edited(action, argument);
    this.highlighter.removeAllHighlights();
    if (shown) this.#show();
    this.updateForm();
    this.#tellCaret();
  }

  /** @internal Makes the view anew, as after a change of kit. */
  protected rebuild(): void {
    this.editor.actions = this.kitActions;
    if (!this.surface) return;
    this.#hide();
    this.#show();
  }

  #show(): void {
    this.document.addEventListener('change', this.#documentChanged);
    this.#configured();
    this.surface = this.createSurface();
    const frame = this.renderRoot.firstElementChild as HTMLElement;
    if (this.ownerDocument.compatMode === 'BackCompat') frame.style.setProperty('--ek-height', 'stretch');
    this.updateState();
    // An empty element is usually given its text by the very next statement.
    if (this.document.length || this.#shownBefore) this.surface.flush();
    else this.repaintSoon();
    this.#shownBefore = true;
  }

  #hide(): void {
    this.surface?.readSelection();
    this.surface?.destroy();
    this.surface = undefined;
    this.#editor?.document.removeEventListener('change', this.#documentChanged);
    this.highlighter.paint();
  }

  readonly #documentChanged = (): void => {
    this.updateForm();
    this.#tellCaret();
  };

  #edited(action: string, argument: unknown): void {
    this.#initial = undefined;
    this.#changePending = true;
    if (!this.#userEdited) {
      this.#userEdited = true;
      this.updateForm();
    }
    if (this.shadowRoot?.activeElement === this.focusTarget) this.surface?.reveal(this.#editor!.head, true);
    else this.surface?.flush();
    this.dispatchEvent(inputEvent(action, argument));
  }

  /** @internal Sends `change` if a person has changed the value since the focus came. */
  protected commitChange(): void {
    if (!this.#changePending) return;
    const before = this.#valueAtFocus;
    this.#changePending = false;
    this.#valueAtFocus = before === undefined ? before : this.value;
    if (before === undefined || before !== this.value) this.dispatchEvent(new Event('change', { bubbles: true }));
  }

  #tellCaret(): void {
    const { head, anchor, chosenInputAttributes } = this.#editor!;
    const caret = [head, anchor, chosenInputAttributes];
    if (caret.every((part, i) => part === this.#caret[i])) return;
    this.#caret = caret;
    emit(this, 'caret', { dot: head, mark: anchor });
  }

  /** @internal */
  protected repaintSoon(): void {
    if (this.#repaintDue) return;
    this.#repaintDue = true;
    queueMicrotask(() => {
      this.#repaintDue = false;
      this.surface?.flush();
    });
  }

  /** @internal */
  protected get isSecret(): boolean {
    return false;
  }

  /** @internal */
  protected updateForm(): void {
    const { length } = this.document;
    const target = this.focusTarget;
    const valid = this.association.update({ length, edited: this.#userEdited, secret: this.isSecret }, target);
    if (target)
      setAttribute(
        target,
        'aria-invalid',
        this.getAttribute('aria-invalid') ?? (!valid && (this.#userEdited || !!this.association.customError)),
      );
  }

  /** @internal Shows the element's attributes on what is inside it. */
  protected updateState(): void {
    this.updateNaming();
    this.updateForm();
  }

  /** @internal */
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (this.#editor) this.#configured();
    if (this.surface) this.updateState();
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    const done = await super.getUpdateComplete();
    this.surface?.flush();
    return done;
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.isConnected || this.surface) return;
    this.#loadInitial();
    this.#show();
    if (this.#initial === undefined) return;
    // The parser connects an element before it reads the children.
    this.#children.observe(this, ANY_CHANGE);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#children.disconnect();
    this.#hide();
    // Nothing fills in a large value for a form that is not in the page.
    if (this.form) this.updateForm();
  }

  /** @internal `moveBefore` keeps the focus and the scroll position, but not the selection. */
  connectedMoveCallback(): void {
    this.association.disconnect();
    this.association.connect();
    this.surface?.selectionMoved();
    this.requestUpdate();
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'value' && value !== null && this.#initial === undefined) this.guardLoad(() => (this.value = value));
    else if (name === 'value') this.#loadInitial();
    if (name === 'dir' && old !== value) this.rebuild();
  }

  /** @internal */
  formResetCallback(): void {
    this.#initial = null;
    this.#loadInitial(true);
  }

  /** Follows the `value` attribute or the children, as a textarea does, until something else changes the content. */
  #loadInitial(always = false): void {
    const stillInitial = this.#initial !== undefined && this.#initialRevision === this.document.textRevision;
    if (!stillInitial && !always) return this.#children.disconnect();
    const template = this.hasAttribute('value') ? null : this.querySelector<HTMLTemplateElement>(':scope > template');
    if (template) this.#children.observe(template.content, ANY_CHANGE);
    const own = [...this.childNodes].filter(
      (node) => node.nodeType === 3 || (node.nodeType === 1 && !(node as Element).slot),
    );
    const text =
      this.getAttribute('value') ??
      template?.innerHTML ??
      own
        .map((node) => node.textContent)
        .join('')
        .replace(/^\r?\n/, '')
        .replace(/^\s+$/, '');
    if (text === (this.#initial ?? '') && !always) return;
    this.guardLoad(() => (template ? this.loadTemplate(template) : this.setText(text)));
    this.editor.setSelection(0);
    this.#initial = text;
    this.#initialRevision = this.document.textRevision;
  }

  #initialRevision = 0;

  /** @internal */
  protected loadTemplate(template: HTMLTemplateElement): void {
    this.setText(template.content.textContent.replace(/^\r?\n/, ''));
  }

  /** @internal For loads that no caller waits for, so that there is nobody to throw to. */
  protected guardLoad(load: () => unknown): void {
    try {
      load();
    } catch (error) {
      emit(this, 'loaderror', { url: null, error: error as Error });
    }
  }
}
