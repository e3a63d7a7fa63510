// Keeps a document and a Y.Doc equal. A local edit is written when its transaction is complete; a change of the Y.Doc
// is read as one transaction of the document, which no filter or extension can alter.
import * as Y from 'yjs';
import { digest } from '../model/attributes.js';
import { Block } from '../model/nodes.js';
import { isStoryStep } from '../model/steps.js';
import { StyledDocument, type Content } from '../model/styled-document.js';
import type { ChangeOrigin, TextDocument, Transaction } from '../model/text-document.js';
import { ReadError, type Diagnostic } from '../formats/read-error.js';
import { sanitizeContent } from '../formats/sanitize-content.js';
import { PlainDocument } from '../model/plain-document.js';
import { Fields } from './fields.js';
import { LAYOUT_VERSION, layoutOf, type Layout, type SharedContent } from './layout.js';
import { SharedHistory } from './shared-history.js';
import { SharedPlainText } from './shared-plain-text.js';
import { isSharedProperty, SharedProperties } from './shared-properties.js';
import { SharedRichText } from './shared-rich-text.js';

export interface BindingOptions {
  readonly name: string;
  /** Told once of each kind of thing that was left out. */
  readonly report: (diagnostic: Diagnostic) => void;
  /** The shared document cannot be followed any further, and the binding has ended. */
  readonly fail: (error: Error) => void;
  /** The content type that the document was loaded from. */
  readonly type?: () => string;
  readonly keepsScripts?: () => boolean;
  readonly fitText?: (text: string) => string;
  /** Is given the reading of each change by others, to run while the document's transaction is open. */
  readonly receive?: (read: () => void) => void;
  /** Gives the content to start with. It is asked only if the shared document has none. */
  readonly initial?: () => TextDocument;
  /** The document replaces what is shared, as when a file is opened. */
  readonly replace?: boolean;
}

export const kindOf = (doc: TextDocument): string => (doc instanceof StyledDocument ? 'styled' : 'plain');

const isBlank = (doc: TextDocument): boolean => (doc instanceof StyledDocument ? doc.isBlank : !doc.length);

/** Throws unless a document of this kind can follow the shared one. */
function checkLayout({ about }: Layout, kind: string | undefined): void {
  const [version = LAYOUT_VERSION, shared = kind] = [about.get('version'), about.get('kind')];
  if (typeof version === 'number' && version > LAYOUT_VERSION) {
    const message = `The shared document has layout version ${version}, but this editorkit reads up to ${LAYOUT_VERSION}. Update editorkit to open it.`;
    throw new ReadError('newer-version', message);
  }
  if (kind && shared !== kind && (shared === 'plain' || shared === 'styled'))
    throw new ReadError('wrong-format', `The shared document is ${shared} text, but this one is ${kind}.`);
}

export class Binding {
  readonly content: SharedContent;
  readonly layout: Layout;

  readonly #history: SharedHistory;
  readonly #properties: SharedProperties;
  readonly #fields: Fields;
  /** The transactions of the Y.Doc that need no reading, since this binding has made them. */
  readonly #own = new WeakSet<Y.Transaction>();
  #busy = false;
  #isDue = false;
  #ended = false;

  constructor(
    readonly doc: TextDocument,
    readonly ydoc: Y.Doc,
    private readonly options: BindingOptions,
  ) {
    const { name, report, initial, replace } = options;
    const layout = (this.layout = layoutOf(ydoc, name));
    checkLayout(layout, replace ? undefined : kindOf(doc));
    const reported = new Set<string>();
    this.#fields = new Fields((diagnostic) => {
      if (!reported.has(diagnostic.message) && reported.add(diagnostic.message).size <= 100) report(diagnostic);
    });
    if (!this.#hasContent && !replace) {
      const first = initial?.() ?? doc;
      if (!isBlank(first)) this.#seed(first);
    }
    // What it replaces is read into the document as well, so that the difference can be written.
    const wanted = replace && doc instanceof StyledDocument ? doc.getContent() : undefined;
    const text = replace && !wanted ? doc.getText() : undefined;
    const own = doc.properties;
    [this.content, this.#properties] = this.#parts(doc, layout);
    this.#history = new SharedHistory(doc, ydoc, this.content);
    this.#read('remote', () => {
      doc.transaction!.loaded = true;
      this.#readParts();
      if (initial && !replace && !this.#hasContent && !isBlank(doc)) doc.unfiltered(() => doc.clear());
      if (!replace) return;
      doc.unfiltered(() => {
        doc.clear();
        if (wanted) (doc as StyledDocument).insertContent(0, wanted, true);
        else doc.insertString(0, text!);
      });
      for (const key in { ...doc.properties, ...own }) doc.putProperty(key, own[key]);
    });
    doc.history = this.#history;
    doc.observers.add(this.#edited);
    ydoc.on('afterTransaction', this.#changed);
    ydoc.on('destroy', this.destroy);
    if (replace) this.#edited({ steps: [], changes: [], loaded: true });
  }

  readonly destroy = (): void => {
    if (this.#ended) return;
    this.#ended = true;
    this.doc.observers.delete(this.#edited);
    this.ydoc.off('afterTransaction', this.#changed);
    this.ydoc.off('destroy', this.destroy);
    this.#history.destroy();
    if (this.doc.history === this.#history) this.doc.history = null;
  };

  get #hasContent(): boolean {
    const { about, plain, body } = this.layout;
    return about.has('version') || !!plain._start || !!body._start;
  }

  #parts(doc: TextDocument, layout: Layout): [SharedContent, SharedProperties] {
    const fields = this.#fields;
    const gate = (content: Content): Content =>
      this.options.keepsScripts?.() ? content : sanitizeContent(content, fields.report);
    const root = new Block({ name: 'body' });
    return [
      doc instanceof StyledDocument
        ? new SharedRichText(doc, layout, fields, gate)
        : new SharedPlainText(doc, layout.plain, fields, this.options.fitText),
      new SharedProperties(doc, layout.properties, fields, (properties) => gate({ root, properties }).properties!),
    ];
  }

  #describe({ about }: Layout, type: string | undefined): void {
    for (const [key, value] of Object.entries({ version: LAYOUT_VERSION, kind: kindOf(this.doc), type }))
      if (value !== undefined && about.get(key) !== value) about.set(key, value);
  }

  /** Writes the first content as a client whose id is a hash of it, so that all who bring the same make the same items. */
  #seed(source: TextDocument): void {
    const updateAs = (client: number): Uint8Array => {
      const scratch = new Y.Doc();
      scratch.clientID = client;
      const layout = layoutOf(scratch, this.options.name);
      const [content, properties] = this.#parts(source, layout);
      scratch.transact((transaction) => {
        this.#describe(layout, undefined);
        content.write(transaction);
        properties.write();
      });
      return Y.encodeStateAsUpdate(scratch);
    };
    let bytes = '';
    const trial = updateAs(0);
    for (let at = 0; at < trial.length; at += 8192) bytes += String.fromCharCode(...trial.subarray(at, at + 8192));
    Y.applyUpdate(this.ydoc, updateAs(Number(digest(bytes).split(' ')[1]) >>> 0), this);
    if (!isBlank(source)) this.ydoc.transact(() => this.#describe(this.layout, this.options.type?.()), this);
  }

  #readParts(): void {
    this.#isDue = false;
    this.#properties.read();
    // Until someone writes, the document keeps the styles that the application gave it.
    if (this.#hasContent) this.content.read();
  }

  #read(origin: ChangeOrigin, body = (): void => this.#readParts()): void {
    const { doc } = this;
    doc.transact(() => ((doc.transaction!.sharedBy = this), body()), { origin });
  }

  #readChange(isUndo = false): void {
    const { receive = (read) => read() } = this.options;
    if (isUndo) this.#read('history');
    else this.#read('remote', () => receive(() => this.#readParts()));
  }

  #guarded(body: () => void): void {
    try {
      body();
    } catch (error) {
      this.destroy();
      this.options.fail(error as Error);
    }
  }

  readonly #changed = (transaction: Y.Transaction): void => {
    if (this.#own.has(transaction) || !transaction.changed.size) return;
    this.#guarded(() => {
      checkLayout(this.layout, kindOf(this.doc));
      const keys = (transaction.changed as Map<unknown, Set<string | null>>).get(this.layout.properties) ?? [];
      for (const key of keys) if (key !== null) this.#properties.changed.add(key);
      this.#isDue = this.content.noteChanges(transaction) || this.#properties.changed.size > 0 || this.#isDue;
      if (!this.#isDue || this.#busy) return;
      // A transaction that is open may yet be taken back, and would take this with it.
      if (this.doc.transaction)
        queueMicrotask(() => this.#isDue && !this.#ended && this.#guarded(() => this.#readChange()));
      else this.#readChange(this.#history.isReplaying(transaction));
    });
  };

  readonly #edited = (edit: Transaction): void => {
    const isShared = (step: Transaction['steps'][number]): boolean =>
      step.type !== 'property' || [step.removed, step.inserted].some((value) => isSharedProperty(step.key, value));
    if (edit.sharedBy === this || !(edit.loaded || edit.steps.some(isShared))) return;
    const isUndoable = !edit.loaded && !edit.unrecorded && (edit.changes.length > 0 || edit.steps.some(isStoryStep));
    this.#guarded(() => {
      const isFirst = !this.#hasContent;
      if (isFirst) this.#startBlank();
      const write = (): void => {
        this.#busy = true;
        this.ydoc.transact(
          (transaction) => {
            // Inside a transaction of the application's, more may happen.
            if (transaction.origin === this || transaction.origin === this.#history) this.#own.add(transaction);
            if (edit.loaded) {
              const { clientID, store } = this.ydoc;
              this.#describe(this.layout, this.options.type?.());
              this.layout.about.set('load', `${clientID} ${Y.getState(store, clientID)}`);
            }
            this.content.write(transaction, edit);
            this.#properties.write();
          },
          isUndoable ? this.#history : this,
        );
        this.#busy = false;
        this.#read('remote');
      };
      if (isUndoable) this.#history.record(edit, write);
      else write();
      if (edit.loaded) this.#history.clear();
    });
  };

  /** Two people who begin in an empty document are to begin in the same paragraph. */
  #startBlank(): void {
    this.#busy = true;
    this.#seed(this.doc instanceof StyledDocument ? new StyledDocument() : new PlainDocument());
    this.content.begin();
  }
}
