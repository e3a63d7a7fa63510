import type { ReactiveController } from '@lit/reactive-element';
import { Editor } from '../../core/commands/editor.js';
import { parseContentType } from '../../core/formats/mime-type.js';
import { ReadError, type Diagnostic } from '../../core/formats/read-error.js';
import type { ReadOptions, Source } from '../../core/formats/source.js';
import { EditorKit } from '../../core/kits/editor-kit.js';
import { globalKits, KitRegistry } from '../../core/kits/registry.js';
import { putContent, takeContent } from '../../core/kits/rich-content.js';
import { StyledEditorKit } from '../../core/kits/styled-editor-kit.js';
import { XHTML_TYPE } from '../../core/loading/content-types.js';
import { keptParts } from '../../core/model/formats.js';
import type { PlainDocument } from '../../core/model/plain-document.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { FETCHES_PIECES, missingPiece, withPieces } from '../../core/pieces.js';
import { emit } from '../text-element/events.js';
import type { ContentFormat, FileTypes, Origin } from './content-format.js';
import { fileTypesOf } from './file-types.js';
import type { PaneControllers } from './pane-controllers.js';

const plainKit = new EditorKit();
const styledKit = new StyledEditorKit();

/** The immutable part of a document that any edit replaces. */
const stateOf = (doc: TextDocument): unknown =>
  doc instanceof StyledDocument ? doc.tree : (doc as PlainDocument).chunks;

/** Chooses a pane's kit by content type, waits for a lazy one, and carries the content over when the kit changes. */
export class ContentTypeController implements ReactiveController, ContentFormat {
  kits = new KitRegistry(globalKits);
  defaultType = 'text/plain';
  /** The pane holds a styled document whatever its kit. */
  alwaysStyled = false;
  /** The type whose kit is still loading. */
  pending: { type: string; done: Promise<unknown> } | undefined;

  readonly #pane: PaneControllers;
  /** The `charset` parameter of the content type that was set. */
  #charset: string | undefined;
  /** The content type that was set is XHTML's, which HTML's kit reads. */
  #xhtml: true | undefined;
  /** The content type that was set, while it is shown as plain text for want of a kit. */
  #unknownType: string | undefined;

  constructor(pane: PaneControllers) {
    this.#pane = pane;
    pane.host.addController(this);
    pane.content.beforeInstall.add(({ kit }) => kit && (this.pending = this.#unknownType = undefined));
  }

  hostConnected(): void {
    if (this.#pane.host.isConnected) globalKits.watchers.add(this.#kitRegistered);
    this.#kitRegistered();
  }

  hostDisconnected(): void {
    if (!this.#pane.host.isConnected) globalKits.watchers.delete(this.#kitRegistered);
  }

  /** A pane in the page is defined before the imports and the code that follow its own have registered their kits. */
  readonly #kitRegistered = (): void => {
    const { host, content } = this.#pane;
    const type = this.#unknownType;
    if (type && this.kits.has(parseContentType(type).type)) content.reportingErrors(() => host.setContentType(type));
  };

  defaultKit(): EditorKit {
    return this.kits.findNow(this.defaultType) ?? plainKit;
  }

  createDocument(kit: EditorKit): TextDocument {
    const doc = kit.createDefaultDocument();
    return this.alwaysStyled && !(doc instanceof StyledDocument) ? new StyledDocument() : doc;
  }

  kitFor(kit: EditorKit, doc: TextDocument): EditorKit {
    return kit.constructor === EditorKit && doc instanceof StyledDocument ? styledKit : kit;
  }

  viewKitFor(kit: EditorKit, doc: TextDocument): EditorKit {
    const styled = doc instanceof StyledDocument;
    return kit instanceof StyledEditorKit === styled ? kit : styled ? styledKit : plainKit;
  }

  readOptions(options: ReadOptions): ReadOptions {
    return {
      ...options,
      charset: options.charset ?? this.#charset,
      xhtml: options.xhtml ?? this.#xhtml,
      keepScripts: options.keepScripts ?? this.#pane.host.keepScripts,
    };
  }

  isBlank(doc: TextDocument): boolean {
    return doc instanceof StyledDocument && doc.isBlank && !keptParts(doc.properties);
  }

  savedDocument(doc: TextDocument): TextDocument {
    return this.#pane.scripts.savedDocument(doc);
  }

  get fileTypes(): FileTypes {
    return fileTypesOf(this.#pane);
  }

  originOf(doc: TextDocument, source: Source, options: ReadOptions): Origin {
    const state = stateOf(doc);
    return { source, options, unedited: () => stateOf(doc) === state };
  }

  loadTemplate(template: HTMLTemplateElement): void {
    const { host, content } = this.#pane;
    if (!host.hasAttribute('content-type') && content.chosenKit === plainKit) host.setContentType('text/html');
    content.loadText(template.innerHTML, this.kits.findNow('text/html'));
  }

  /** The kit for a content type, or the plain text kit. It is a promise until a lazy kit has loaded. */
  find(type: string): EditorKit | Promise<EditorKit> {
    return this.kits.find(parseContentType(type).type) ?? plainKit;
  }

  setType(value: string | null): void {
    const { host, content } = this.#pane;
    const { type, charset } = parseContentType(value || this.defaultType);
    let kit = this.find(type);
    const wasXhtml = this.#xhtml;
    this.#xhtml = type === XHTML_TYPE || undefined;
    if (kit instanceof EditorKit) {
      const { chosenKit } = content;
      const { origin } = content;
      const recode =
        origin && (wasXhtml !== this.#xhtml || (charset !== this.#charset && typeof origin.source === 'object'));
      try {
        if (recode || kit.constructor !== chosenKit.constructor || kit.contentType !== chosenKit.contentType)
          this.#switchTo(kit, charset);
        this.#charset = charset;
        this.pending = undefined;
        this.#unknownType = this.kits.has(type) ? undefined : (value ?? undefined);
        return;
      } catch (error) {
        if (!missingPiece(error)) throw error;
        kit = Promise.resolve(kit);
      }
    }
    // Until a lazy kit arrives, a source is held as plain text, and so is not lost.
    if (content.origin || !content.document.length) this.#switchTo(plainKit, charset);
    this.#charset = charset;
    this.#unknownType = undefined;
    const done: Promise<unknown> = kit
      .then((loaded) => withPieces(() => this.pending === pending && this.#switchTo(loaded, charset)))
      .catch((error: Error) => {
        if (this.pending !== pending) return;
        this.pending = undefined;
        // The loader goes on trying, and the kit registers itself when it has come.
        if (FETCHES_PIECES) this.#unknownType = value ?? undefined;
        emit(host, 'loaderror', { url: null, error });
      });
    const pending = (this.pending = { type, done });
  }

  setKit(kit: EditorKit): void {
    if (kit !== this.#pane.content.chosenKit) this.#switchTo(kit, this.#charset);
    this.pending = this.#unknownType = undefined;
  }

  /** Reads unedited content again with `kit`, and converts edited content. If it throws, nothing has changed. */
  #switchTo(kit: EditorKit, charset: string | undefined): void {
    const { content, surface } = this.#pane;
    const { origin, document: old } = content;
    const { anchor, head } = surface.editor;
    const diagnostics: Diagnostic[] = [];
    const reread = origin && this.#readAgain(origin, kit, charset, diagnostics);
    const doc = reread ?? this.#convert(old, kit, diagnostics);
    for (const key of doc === old ? [] : ['base', 'styleRules'])
      doc.putProperty(key, doc.getProperty(key) ?? old.getProperty(key));
    doc.filter = old.filter;
    const editor = doc === old ? content.editor : new Editor(doc);
    if (!reread) editor.setSelection(Math.min(anchor, doc.length), Math.min(head, doc.length));
    // Another change of type may follow, and must start from the source too.
    const kept = origin && this.originOf(doc, origin.source, origin.options);
    content.install({ kit, editor, origin: kept, url: content.url });
    content.report(diagnostics);
  }

  /** Undefined if the source cannot be read as this kit's type. */
  #readAgain(
    { source, options }: Origin,
    kit: EditorKit,
    charset: string | undefined,
    diagnostics: Diagnostic[],
  ): TextDocument | undefined {
    const doc = this.createDocument(kit);
    const before = this.#charset;
    this.#charset = charset;
    try {
      if (source !== '') diagnostics.push(...this.#pane.content.readInto(doc, kit, source, options).diagnostics);
      return doc;
    } catch (error) {
      if (error instanceof ReadError) {
        diagnostics.push({ code: error.code, message: `${error.message} The content was converted instead.` });
        return undefined;
      }
      this.#charset = before;
      throw error;
    }
  }

  /** The old document itself if the kit can edit it, else a copy of the kit's own kind. */
  #convert(old: TextDocument, kit: EditorKit, diagnostics: Diagnostic[]): TextDocument {
    const doc = this.createDocument(kit);
    if (old.length) this.kitFor(kit, old).write(old, 0, old.length, { onDiagnostic: (each) => diagnostics.push(each) });
    const sameKind = old instanceof StyledDocument === doc instanceof StyledDocument;
    if (old instanceof doc.constructor || (old === this.#pane.content.assigned && sameKind)) return old;
    if (old.length || (old instanceof StyledDocument && !old.isBlank))
      putContent(doc, 0, takeContent(this.savedDocument(old), 0, old.length));
    return doc;
  }
}
