import type { PropertyDeclarations } from '@lit/reactive-element';
import type { Actions } from '../../core/commands/action.js';
import { Editor } from '../../core/commands/editor.js';
import { ReadError, type Diagnostic } from '../../core/formats/read-error.js';
import type { ReadOptions, ReadResult, Source } from '../../core/formats/source.js';
import { EditorKit } from '../../core/kits/editor-kit.js';
import { globalKits, KitRegistry, parseContentType, type KitProvider } from '../../core/kits/registry.js';
import { putContent, takeContent } from '../../core/kits/rich-content.js';
import { StyledEditorKit } from '../../core/kits/styled-editor-kit.js';
import type { Readable } from '../../core/loading/input-stream.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { emit } from '../text-element/events.js';
import { flag, manual } from '../text-element/form-control.js';
import { MultilineElement } from '../text-element/multiline-element.js';

const plainKit = new EditorKit();
const styledKit = new StyledEditorKit();

/** What a document was read from, for as long as nobody has changed it. */
export interface Origin {
  source: Source;
  options: ReadOptions;
  state: unknown;
}

/** The immutable part of a document that any edit replaces. */
export const stateOf = (doc: TextDocument): unknown =>
  doc instanceof StyledDocument ? doc.tree : (doc as PlainDocument).chunks;

/** A pane's content type, and the kit that goes with it. */
export abstract class KitPane extends MultilineElement {
  /** @internal */
  static override properties: PropertyDeclarations = {
    keepScripts: flag('keep-scripts'),
    contentType: manual,
    editorKit: manual,
  };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, 'content-type'];
  }

  /**
   * Keeps scripts and other active content in the document, for people who edit their own pages. They never run in the
   * pane, but `getText()` is then not safe to put in a page.
   * @attr keep-scripts
   */
  declare keepScripts: boolean;

  /** @internal */
  protected kits = new KitRegistry(globalKits);
  /** @internal The `charset` parameter of the content type that was set. */
  protected charset: string | undefined;
  #origin: Origin | undefined;
  #kit: EditorKit | undefined;
  #pending: { type: string; done: Promise<unknown> } | undefined;
  #assigned: TextDocument | undefined;
  /** The content type that was set, while it is shown as plain text for want of a kit. */
  #unknownType: string | undefined;

  constructor() {
    super();
    this.keepScripts = false;
  }

  /** @internal */
  protected get defaultType(): string {
    return 'text/plain';
  }

  /**
   * The type of the content, such as `text/html`. It may be set with a `charset` parameter, for bytes. Changing it never
   * empties the pane: unedited content is read again under the new type, and edited content is converted.
   * @attr content-type
   */
  get contentType(): string {
    return this.#pending?.type ?? this.kit.contentType;
  }

  set contentType(type: string) {
    this.setContentType(type);
  }

  /** Gives `contentType`. */
  getContentType(): string {
    return this.contentType;
  }

  /** Sets `contentType`. */
  setContentType(value: string | null): void {
    const { type, charset } = parseContentType(value || this.defaultType);
    const recode = charset !== this.charset && typeof this.origin?.source === 'object';
    const kit = this.kits.find(type) ?? plainKit;
    this.charset = charset;
    this.#pending = this.#unknownType = undefined;
    if (kit instanceof EditorKit) {
      if (recode || kit.constructor !== this.#kit?.constructor || kit.contentType !== this.#kit.contentType)
        this.#switchTo(kit);
      this.#unknownType = this.kits.has(type) ? undefined : (value ?? undefined);
      return;
    }
    // Until a lazy kit arrives, a source is held as plain text, and so is not lost.
    if (this.origin || !this.document.length) this.#switchTo(plainKit);
    const settle = (finish: () => void): void => {
      if (this.#pending !== pending) return;
      this.#pending = undefined;
      finish();
    };
    const done = kit.then(
      (loaded) => settle(() => this.#switchTo(loaded)),
      (error: Error) => settle(() => emit(this, 'loaderror', { url: null, error })),
    );
    const pending = (this.#pending = { type, done });
  }

  /** The kit that reads, writes, shows and edits the content. Setting it is like setting `contentType`. */
  get editorKit(): EditorKit {
    return this.kit;
  }

  set editorKit(kit: EditorKit) {
    if (!(kit instanceof EditorKit)) throw new TypeError('Expected an EditorKit.');
    this.#pending = this.#unknownType = undefined;
    if (kit !== this.#kit) this.#switchTo(kit);
  }

  /** Registers a kit, its class, or a function that imports it, for this pane alone. */
  setEditorKitForContentType(type: string, kit: KitProvider): void {
    this.kits.register(type, kit);
  }

  /** The kit that this pane would use for a type. It is a promise until a lazy kit has loaded. */
  getEditorKitForContentType(type: string): EditorKit | Promise<EditorKit> {
    return this.kits.find(parseContentType(type).type) ?? plainKit;
  }

  /** The content in the pane's format, or converted to another. A `diagnostics` event tells what that cannot hold. */
  override getText(type?: string): string {
    // The value of an empty document is '', which is not a file of every format.
    if (type === undefined) return this.value || this.kit.write(this.document);
    const wanted = parseContentType(type).type;
    const kit = wanted === this.kit.contentType ? this.kit : this.getEditorKitForContentType(wanted);
    if (!(kit instanceof EditorKit))
      throw new Error(`The kit for ${wanted} is still loading. Await getEditorKitForContentType() first.`);
    const diagnostics: Diagnostic[] = [];
    const text = this.#fitted(kit, this.document).write(this.document, 0, this.document.length, {
      onDiagnostic: (each) => diagnostics.push(each),
    });
    this.report(diagnostics);
    return text;
  }

  /** Like `setText`, from a string, bytes, a Blob, a Response or a stream. A string or bytes are read at once. */
  override read(input: Readable, options?: ReadOptions): Promise<ReadResult> {
    return this.#pending ? this.#pending.done.then(() => super.read(input, options)) : super.read(input, options);
  }

  /** The model. Assign one element's document to another, and they show the same text, each with its own caret. */
  override get document(): TextDocument {
    return super.document;
  }

  override set document(doc: TextDocument) {
    super.document = doc;
    this.#assigned = doc;
  }

  /** @internal */
  protected get kit(): EditorKit {
    return this.#fitted(this.#chosenKit, this.document);
  }

  get #chosenKit(): EditorKit {
    return (this.#kit ??= this.kits.findNow(this.defaultType) ?? plainKit);
  }

  #fitted(kit: EditorKit, doc: TextDocument): EditorKit {
    return kit.constructor === EditorKit && doc instanceof StyledDocument ? styledKit : kit;
  }

  /** @internal The kit whose views and actions suit the document, which may be of another kind than the kit's own. */
  protected get viewKit(): EditorKit {
    const styled = this.document instanceof StyledDocument;
    return this.kit instanceof StyledEditorKit === styled ? this.kit : styled ? styledKit : plainKit;
  }

  /** @internal */
  protected override get kitActions(): Actions {
    return this.viewKit.actions;
  }

  /** @internal */
  protected createDocument(kit = this.#chosenKit): TextDocument {
    return kit.createDefaultDocument();
  }

  /** @internal */
  protected get origin(): Origin | undefined {
    if (this.#origin && this.#origin.state !== stateOf(this.document)) this.#origin = undefined;
    return this.#origin;
  }

  /** @internal */
  protected readOptions(options: ReadOptions): ReadOptions {
    return {
      ...options,
      charset: options.charset ?? this.charset,
      keepScripts: options.keepScripts ?? this.keepScripts,
    };
  }

  /** @internal */
  protected override load(source: Source, options: ReadOptions, kit?: EditorKit): ReadResult {
    const result = super.load(source, this.readOptions(options), kit);
    this.#origin = kit ? undefined : { source, options, state: stateOf(this.document) };
    return result;
  }

  /** @internal */
  protected override get isBlank(): boolean {
    const doc = this.document;
    const kept = (doc.getProperty('rtf') as { kept?: string[] } | undefined)?.kept;
    return doc instanceof StyledDocument && doc.isBlank && !kept?.length;
  }

  /** @internal */
  protected override holds(text: string): boolean {
    return text === this.origin?.source || super.holds(text);
  }

  /** @internal */
  protected override loadTemplate(template: HTMLTemplateElement): void {
    if (!this.hasAttribute('content-type') && this.#chosenKit === plainKit) this.setContentType('text/html');
    this.load(template.innerHTML, {}, this.kits.findNow('text/html'));
  }

  /** @internal Shows another document, with its kit. */
  protected install(kit: EditorKit, editor: Editor, origin: Origin | undefined): void {
    this.#kit = kit;
    this.#pending = this.#unknownType = undefined;
    this.#origin = origin;
    this.useEditor(editor);
  }

  /** @internal Reads unedited content again, under other options, if that makes it different. */
  protected reread(options: ReadOptions = {}): void {
    const { origin, kit, editor } = this;
    const doc = this.document;
    if (!origin) return;
    options = { ...origin.options, ...options };
    const fresh = this.createDocument(kit);
    kit.read(origin.source, fresh, 0, this.readOptions(options));
    if (kit.write(fresh) === kit.write(doc)) return;
    const { anchor, head } = editor;
    doc.attempt((transaction) => {
      doc.clear();
      kit.read(origin.source, doc, 0, this.readOptions(options));
      transaction.loaded = true;
      editor.setSelection(Math.min(anchor, doc.length), Math.min(head, doc.length));
    });
    this.#origin = { ...origin, options, state: stateOf(doc) };
  }

  #switchTo(kit: EditorKit): void {
    const { origin, document: old } = this;
    const { anchor, head } = this.editor;
    let doc = this.createDocument(kit);
    const diagnostics: Diagnostic[] = [];
    let fresh: Origin | undefined;
    try {
      if (origin && origin.source !== '')
        diagnostics.push(...kit.read(origin.source, doc, 0, this.readOptions(origin.options)).diagnostics);
      fresh = origin && { ...origin, state: stateOf(doc) };
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      diagnostics.push({ code: error.code, message: `${error.message} The content was converted instead.` });
    }
    if (!fresh) {
      const suits =
        old instanceof doc.constructor ||
        (old === this.#assigned && old instanceof StyledDocument === doc instanceof StyledDocument);
      if (suits) doc = old;
      else if (old.length || (old instanceof StyledDocument && !old.isBlank))
        putContent(doc, 0, takeContent(old, 0, old.length));
      if (old.length)
        this.#fitted(kit, old).write(old, 0, old.length, { onDiagnostic: (each) => diagnostics.push(each) });
    }
    for (const key of doc === old ? [] : ['base', 'styleRules'])
      doc.putProperty(key, doc.getProperty(key) ?? old.getProperty(key));
    doc.filter = old.filter;
    const editor = doc === old ? this.editor : new Editor(doc);
    if (!fresh) editor.setSelection(Math.min(anchor, doc.length), Math.min(head, doc.length));
    // Another change of type may follow, and must start from the source too.
    this.install(kit, editor, fresh ?? (origin && { ...origin, state: stateOf(doc) }));
    this.report(diagnostics);
  }

  /** @internal */
  protected override async getUpdateComplete(): Promise<boolean> {
    await this.#pending?.done;
    return super.getUpdateComplete();
  }

  /** A pane in the page is defined before the imports and the code that follow its own have registered their kits. */
  readonly #takeUpKit = (): void => {
    const type = this.#unknownType;
    if (type && this.kits.has(parseContentType(type).type)) this.guardLoad(() => this.setContentType(type));
  };

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    if (this.isConnected) globalKits.watchers.add(this.#takeUpKit);
    this.#takeUpKit();
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    if (!this.isConnected) globalKits.watchers.delete(this.#takeUpKit);
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'content-type') this.guardLoad(() => this.setContentType(value));
    if (name === 'keep-scripts' && old !== value) this.guardLoad(() => this.reread());
  }
}
