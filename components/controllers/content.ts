// Holds an element's document, kit and editor, and is the only code that replaces them. Every load takes these steps:
//   1. `readInto` parses the source and runs `check`. Either may throw, and then nothing has changed.
//   2. `beginLoad` cancels older loads. One that has to wait for its source takes this step first.
//      For a large source, `prepare` has then done the parsing in short tasks.
//   3. `load` commits the transaction in the present document, or `install` puts another document in its place.
//   4. The hooks run, and diagnostics are reported.
import type { EditInput } from '../../core/commands/edit-input.js';
import { Editor } from '../../core/commands/editor.js';
import { FALLBACK } from '../../core/formats/charset/decode.js';
import { parseContentType } from '../../core/formats/mime-type.js';
import type { Diagnostic } from '../../core/formats/read-error.js';
import { inTasks } from '../../core/formats/slicing.js';
import type { ReadOptions, ReadResult, Source, WriteOptions } from '../../core/formats/source.js';
import { EditorKit, type Prepared } from '../../core/kits/editor-kit.js';
import { isSource, type Readable } from '../../core/loading/input-stream.js';
import { canPrepare } from '../../core/loading/large-source.js';
import { detectFallback } from '../../core/loading/legacy-charset.js';
import { hasContent } from '../../core/loading/load-error.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { missingPiece, needPiece } from '../../core/pieces.js';
import { emit } from '../text-element/events.js';
import type { TextElement } from '../text-element/text-element.js';
import type { ContentFormat, Origin } from './content-format.js';
import { isDisabled } from './form.js';
import { Hook } from './hook.js';
import { readStream } from './read-stream.js';

/** All that an element shows. */
export interface ContentState {
  editor: Editor;
  /** Without one, the element keeps its kit. */
  kit?: EditorKit;
  origin?: Origin;
  /** The address that it was loaded from. */
  url: string | null;
}

export class ContentController {
  /** Set by the tag's constructor. */
  declare format: ContentFormat;
  /** The address that the content was loaded from. */
  url: string | null = null;
  /** The document that the application assigned, which other elements may share. A change of type keeps it if it can. */
  assigned: TextDocument | undefined;

  /** A listener throws to refuse a document that has been read. */
  readonly check = new Hook<[doc: TextDocument]>();
  /** Older loads are about to be cancelled. */
  readonly onLoadStart = new Hook();
  /** The present document has been given new content. */
  readonly onLoad = new Hook();
  readonly beforeInstall = new Hook<[next: ContentState]>();
  readonly afterInstall = new Hook();
  /** The document has changed, by whatever means, whether or not the element is connected. */
  readonly onChange = new Hook();
  /** A person or an action has changed the document through this element. */
  readonly onEdit = new Hook<[input: EditInput]>();
  readonly onSelect = new Hook();

  readonly #host: TextElement;
  readonly #changed = weakListener(this.onChange);
  #editor: Editor | undefined;
  #kit: EditorKit | undefined;
  #origin: Origin | undefined;
  #beforePreview: ContentState | undefined;
  isCommentOnly: (() => boolean) | undefined;
  /** Notes the scroll position. The result goes back to it. */
  keepScroll: (() => () => void) | undefined;
  #prepared: { key: unknown[]; fill: Prepared } | undefined;
  #loading: AbortController | undefined;
  #written: { key: unknown[]; text: string } | undefined;

  constructor(host: TextElement) {
    this.#host = host;
    host.addController(this);
  }

  hostUpdated(): void {
    if (this.#editor) this.#configure(this.#editor);
  }

  /** Its selection may lag behind the browser's. `SurfaceController.editor` has the present one. */
  get editor(): Editor {
    if (!this.#editor) this.install({ editor: new Editor(this.format.createDocument(this.chosenKit)), url: null });
    return this.#configure(this.#editor!);
  }

  #configure(editor: Editor): Editor {
    const { maxLength } = this.#host;
    editor.readOnly = !this.editable;
    editor.maxLength = maxLength >= 0 ? maxLength : Infinity;
    return editor;
  }

  get editable(): boolean {
    return this.writable && !this.isCommentOnly?.();
  }

  /** Whether a person may write anything, if only comments. A preview is not, since the whole will replace it. */
  get writable(): boolean {
    return !this.#host.readOnly && !isDisabled(this.#host) && !this.#beforePreview;
  }

  get document(): TextDocument {
    return (this.#editor ?? this.editor).document;
  }

  set document(doc: TextDocument) {
    if (doc === this.#editor?.document) return;
    this.check.run(doc);
    this.beginLoad();
    this.install({ editor: new Editor(doc), url: null });
  }

  /** The kit that was asked for, which `kit` fits to the document. */
  get chosenKit(): EditorKit {
    return (this.#kit ??= this.format.defaultKit());
  }

  /** The kit that reads and writes. */
  get kit(): EditorKit {
    return this.format.kitFor(this.chosenKit, this.document);
  }

  /** The kit that gives the views and actions. */
  get viewKit(): EditorKit {
    return this.format.viewKitFor(this.kit, this.document);
  }

  /** What the document was read from, for as long as nobody has changed it. */
  get origin(): Origin | undefined {
    return (this.#origin = this.#origin?.unedited() ? this.#origin : undefined);
  }

  get previewing(): boolean {
    return !!this.#beforePreview;
  }

  /** A preview does not count. */
  get state(): ContentState & { kit: EditorKit } {
    const { kit = this.kit, ...rest } = this.#beforePreview ?? {
      editor: this.editor,
      origin: this.origin,
      url: this.url,
    };
    return { kit, ...rest };
  }

  get isBlank(): boolean {
    return this.format.isBlank(this.document);
  }

  /** What `value` and every other way of saving write. */
  get savedDocument(): TextDocument {
    return this.format.savedDocument?.(this.document) ?? this.document;
  }

  get value(): string {
    const { savedDocument: doc, kit } = this;
    const key = [doc, doc.revision, kit];
    if (!this.#written?.key.every((part, i) => part === key[i]))
      this.#written = { key, text: this.isBlank ? '' : kit.write(doc) };
    return this.#written.text;
  }

  /** The kit that writes the document as `type`, or undefined if no kit is registered for it. */
  writerFor(type: string): EditorKit | undefined {
    const wanted = parseContentType(type).type;
    if (wanted === this.kit.contentType) return this.kit;
    const kit = this.format.kits?.find(wanted) ?? (wanted === 'text/plain' ? new EditorKit() : undefined);
    if (kit instanceof Promise)
      throw new Error(`The kit for ${wanted} is still loading. Await getEditorKitForContentType() first.`);
    return kit && this.format.kitFor(kit, this.document);
  }

  /** Runs `write`, and then reports what it could not save. */
  writeReporting<Result>(write: (doc: TextDocument, options: WriteOptions) => Result): Result {
    const diagnostics: Diagnostic[] = [];
    const result = write(this.savedDocument, { onDiagnostic: (each) => diagnostics.push(each) });
    this.report(diagnostics);
    return result;
  }

  blob(type: string | undefined): Blob {
    const kit = type === undefined ? this.kit : this.writerFor(type);
    if (!kit) throw new TypeError(`No kit is registered for ${type}.`);
    const bytes = this.writeReporting((doc, options) => kit.writeBytes(doc, 0, doc.length, options));
    return new Blob([bytes], { type: kit.fileTypeOf?.(this.savedDocument).type ?? kit.contentType });
  }

  /** Whether loading `text` would change nothing. */
  holds(text: string): boolean {
    return text === this.origin?.source || text === this.#host.value;
  }

  /** Reads a source into an empty document, with the element's settings. Throws if the element cannot show the result. */
  readInto(doc: TextDocument, kit: EditorKit, source: Source, options: ReadOptions): ReadResult {
    const prepared = this.#prepared;
    this.#prepared = undefined;
    options = this.format.readOptions(options);
    const isPrepared = prepared && this.#keyOf(doc, kit, source, options).every((part, i) => part === prepared.key[i]);
    const result = isPrepared ? prepared.fill(doc) : (kit.read(source, doc, 0, options) ?? { diagnostics: [] });
    this.check.run(doc);
    return result;
  }

  /** Does in short tasks what the kit can do ahead of the next `readInto`, if that has the same source and settings. */
  async prepare(
    doc: TextDocument,
    kit: EditorKit,
    source: Source,
    options: ReadOptions,
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<void> {
    options = this.format.readOptions(options);
    const reader = this.format.kitFor(kit, doc);
    if (!canPrepare(reader)) return;
    const fill = await inTasks(reader.prepare(source, doc, options), signal, onProgress);
    this.#prepared = { key: this.#keyOf(doc, kit, source, options), fill };
  }

  #keyOf(doc: TextDocument, kit: EditorKit, source: Source, { keepScripts, charset }: ReadOptions): unknown[] {
    return [source, doc.constructor, this.format.kitFor(kit, doc).read, keepScripts, charset];
  }

  /** Cancels any load in progress. The signal tells when this one is cancelled in turn, by a newer one or by `given`. */
  beginLoad(given?: AbortSignal, reason?: unknown): AbortSignal {
    given?.throwIfAborted();
    this.onLoadStart.run();
    this.endPreview();
    this.#prepared = undefined;
    this.#loading?.abort(reason ?? new DOMException('Something newer is being loaded.', 'AbortError'));
    const { signal } = (this.#loading = new AbortController());
    given?.addEventListener('abort', () => this.beginLoad(undefined, given.reason), { signal });
    return signal;
  }

  /**
   * Replaces the content of the present document. `foreignKit` reads a source that is not in the element's format, and
   * with `adopt` becomes the element's kit.
   */
  load(source: Source, options: ReadOptions = {}, foreignKit?: EditorKit, adopt = false): ReadResult {
    const { editor, kit } = this.state;
    const doc = editor.document;
    let result: ReadResult = { diagnostics: [] };
    const accepted = doc.attempt((transaction) => {
      doc.clear();
      if (source !== '') result = this.readInto(doc, foreignKit ?? kit, source, options);
      transaction.loaded = !transaction.vetoed;
    });
    this.beginLoad();
    if (!accepted) return result;
    this.#origin = foreignKit && !adopt ? undefined : this.format.originOf?.(doc, source, options);
    this.url = null;
    if (adopt) this.install({ kit: foreignKit, editor, origin: this.#origin, url: null });
    this.onLoad.run();
    this.report(result.diagnostics);
    return result;
  }

  /** `load` for a caller that cannot wait. If the text needs code that is not here, it is loaded when that has come. */
  loadText(text: string, foreignKit?: EditorKit): void {
    try {
      this.load(text, {}, foreignKit);
    } catch (error) {
      const piece = missingPiece(error);
      if (!piece) throw error;
      needPiece(piece, () => this.reportingErrors(() => this.loadText(text, foreignKit)), this.beginLoad());
    }
  }

  /** `load`, from anything readable. A string or bytes are read at once, and `then` runs in the same turn as the load. */
  async read(
    input: Readable,
    options: ReadOptions,
    given: AbortSignal | undefined,
    then: () => void,
  ): Promise<ReadResult> {
    given?.throwIfAborted();
    if (!hasContent(input)) return { diagnostics: [] };
    if (!isSource(input)) return readStream(this, this.#host, input, options, given, then);
    const load = (settings: ReadOptions): ReadResult => {
      const result = this.load(input, settings);
      then();
      return result;
    };
    // Bytes in an undeclared legacy encoding are read again once it is known, unless they have been edited by then.
    const first = load(options);
    const doc = this.document;
    const { revision } = doc;
    const { signal } = this.#loading!;
    const guessed = first.diagnostics.some(({ code }) => code === 'charset-guessed');
    const fallbackCharset =
      (guessed && (await detectFallback(this.state.kit, input, this.format.readOptions(options)))) || FALLBACK;
    if (fallbackCharset === FALLBACK || signal.aborted || doc.revision !== revision) return first;
    return load({ ...options, fallbackCharset });
  }

  /** Reads unedited content again, under other options, if that makes it different. It is no new load. */
  reread(options: ReadOptions = {}): void {
    const { origin, kit, editor, document: doc } = this;
    if (!origin) return;
    options = { ...origin.options, ...options };
    const fresh = this.format.createDocument(kit);
    this.readInto(fresh, kit, origin.source, options);
    if (kit.write(fresh) === kit.write(doc)) return;
    const { anchor, head } = editor;
    doc.attempt((transaction) => {
      doc.clear();
      this.readInto(doc, kit, origin.source, options);
      transaction.loaded = true;
      editor.setSelection(Math.min(anchor, doc.length), Math.min(head, doc.length));
    });
    this.#origin = this.format.originOf?.(doc, origin.source, options);
  }

  /** Shows another document, or the same one with another kit. */
  install(state: ContentState): void {
    const { editor } = state;
    this.beforeInstall.run(state);
    this.#editor?.document.removeEventListener('change', this.#changed);
    editor.document.addEventListener('change', this.#changed);
    this.#editor = editor;
    this.#kit = state.kit ?? this.#kit;
    this.#origin = state.origin;
    this.url = state.url;
    editor.actions = this.viewKit.actions;
    editor.onSelect = () => this.onSelect.run();
    editor.onEdit = (input) => this.onEdit.run(input);
    this.afterInstall.run();
  }

  /** Shows the part of a document that has arrived, until `endPreview` puts back what was there before. */
  preview(kit: EditorKit, doc: TextDocument): void {
    this.#beforePreview ??= this.state;
    this.install({ kit, editor: new Editor(doc), url: this.url });
  }

  endPreview(): void {
    const before = this.#beforePreview;
    this.#beforePreview = undefined;
    if (before) this.install(before);
  }

  report(diagnostics: Diagnostic[]): void {
    if (diagnostics.length) emit(this.#host, 'diagnostics', { diagnostics });
  }

  /** For loads that no caller waits for, so that there is nobody to throw to. */
  reportingErrors(load: () => unknown): void {
    const fail = (error: Error): void => {
      if (error?.name !== 'AbortError') emit(this.#host, 'loaderror', { url: null, error });
    };
    try {
      const result = load();
      if (result instanceof Promise) result.catch(fail);
    } catch (error) {
      fail(error as Error);
    }
  }
}

/** A shared document may outlive an element, and must not keep it in memory. */
function weakListener(hook: Hook): (event: Event) => void {
  const reference = new WeakRef(hook);
  return function listener({ target, type }: Event): void {
    const alive = reference.deref();
    if (alive) alive.run();
    else target!.removeEventListener(type, listener);
  };
}
