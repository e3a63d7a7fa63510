// Every edit is a transaction of invertible steps. One that throws is taken back whole, and listeners hear of it
// only once it is complete.
import { NO_ATTRIBUTES, type Attributes } from './attributes.js';
import { elementsBetween, type DocumentElement } from './element.js';
import { checkRange } from './errors.js';
import { TrackedPosition, type Bias, type ChangeLog, type LogEntry, type Position } from './position.js';
import { invert, type Change, type Edit, type Step } from './steps.js';
import { UndoManager, type UndoHistory } from './undo-manager.js';

/** Where a change came from: a person or an action, a call, undo or redo, loading, or a word given to `transact`. */
export type ChangeOrigin = 'user' | 'code' | 'history' | 'load' | (string & {});

/** The `change` event: one for each editing call or transaction. */
export class DocumentChangeEvent extends Event {
  constructor(
    readonly changes: readonly Change[],
    readonly origin: ChangeOrigin = 'code',
    /** The name of the action, if the origin is `user`. */
    readonly action?: string,
    /** The editor whose selection the change was made at, if any. */
    readonly editor?: TextSelection,
  ) {
    super('change');
  }
}

/** An insertion has a `length` of 0, and a removal an empty `text`. */
export interface ProposedEdit {
  readonly offset: number;
  readonly length: number;
  readonly text: string;
  readonly attributes?: Attributes;
}

/** Returns false or null to refuse an edit, the fields to change in order to rewrite it, or nothing to allow it. */
export type DocumentFilter = (edit: ProposedEdit, doc: TextDocument) => Partial<ProposedEdit> | boolean | null | void;

export interface TextSelection {
  readonly anchor: number;
  readonly head: number;
}

/** What an undo history needs to know about a transaction. */
export interface Annotations {
  origin?: ChangeOrigin;
  action?: string;
  /** The content was replaced by loading, so no earlier edit can be undone. */
  loaded?: boolean;
  /** Consecutive transactions with the same word here are one undo step, as long as the caret only follows them. */
  typing?: string;
  selectionBefore?: TextSelection;
  selectionAfter?: TextSelection;
  /** The id of the story that those are in, if not in the body. */
  story?: string;
  /** Whose selection those are. */
  author?: WeakRef<
    TextSelection & {
      readonly document: TextDocument;
      readonly history: object;
      setSelection(anchor: number, head: number): void;
    }
  >;
  /** It is no edit by anyone, and moves no offsets, so histories pass it over. */
  unrecorded?: boolean;
  /** The history that is replaying this edit. */
  history?: object;
  /** The binding that has brought it from a shared document. Others have it already, so no reviewer may alter it. */
  sharedBy?: object;
}

export interface Transaction extends Edit, Annotations {
  /** The filter refused a part of it. */
  vetoed?: boolean;
}

/** @internal */
export const originOf = ({ origin, loaded, history }: Transaction): ChangeOrigin =>
  origin ?? (loaded ? 'load' : history ? 'history' : 'code');

/** Deep enough that nobody meets it, and it bounds what a log that is appended to for days can hold on to. */
const UNDO_LIMIT = 2000;

export interface TextDocumentListeners {
  addEventListener(
    type: 'change',
    listener: (event: DocumentChangeEvent) => void,
    options?: AddEventListenerOptions | boolean,
  ): void;
  removeEventListener(
    type: 'change',
    listener: (event: DocumentChangeEvent) => void,
    options?: EventListenerOptions | boolean,
  ): void;
}

const ChangeTarget = EventTarget as new () => TextDocumentListeners & EventTarget;

/** What all documents share: text by offset, positions, transactions, properties, the filter and the `change` event. */
export abstract class TextDocument extends ChangeTarget {
  /** Sees each insertion, removal and replacement first, in its stories too. Undo and redo pass by it. */
  filter: DocumentFilter | null = null;

  /** @internal Told of each transaction before any listener is, so that listeners find views and histories current. */
  readonly observers = new Set<(transaction: Transaction) => void>();
  /** @internal May edit further, or `revert`, once the body of a transaction has run. */
  readonly reviewers = new Set<(transaction: Transaction, doc: TextDocument) => void>();
  /** @internal The one in progress. */
  transaction: Transaction | null = null;
  /** @internal Rises with every edit. */
  revision = 0;
  /** @internal Rises with every insertion and removal. */
  textRevision = 0;

  /** @internal Of a story's document: the whole document, which is handed each of its transactions. */
  partOf: { readonly owner: TextDocument; readonly story: string; commit(transaction: Transaction): void } | undefined;

  readonly #properties = new Map<string, unknown>();
  readonly #log: ChangeLog;
  #filtering = false;
  #history: UndoHistory | undefined;
  #ownHistory: UndoManager | undefined;
  #reviewed = false;

  constructor() {
    super();
    const entry = { changes: [] };
    this.#log = { newest: entry, settled: entry };
  }

  /** In UTF-16 units, without the newline that ends the last paragraph. */
  abstract get length(): number;
  abstract get root(): DocumentElement;
  /** The paragraph or line nearest to `offset`. */
  abstract getParagraphElement(offset: number): DocumentElement;
  /** @internal */
  protected abstract textBetween(from: number, to: number): string;
  /** @internal */
  protected abstract replaceText(edit: ProposedEdit): void;
  /** @internal */
  protected abstract applyStep(step: Step): void;

  /** @internal A document with the same content, and nothing else of this one. It costs O(1). */
  abstract copy(): TextDocument;

  /** @internal The whole document, of which this may be a story. */
  get owner(): TextDocument {
    return this.partOf?.owner ?? this;
  }

  /** @internal The body, and then the document of each story. */
  get texts(): TextDocument[] {
    return [this];
  }

  /** @internal The length of all `texts` together, which is what `maxlength` limits. */
  get totalLength(): number {
    return this.length;
  }

  /** What `undo` and `redo` work on in all elements that show this document. Assign null to get a new built-in one. */
  get history(): UndoHistory {
    if (this.partOf) return this.owner.history;
    return (this.#history ??= this.#ownHistory = Object.assign(new UndoManager(this), { limit: UNDO_LIMIT }));
  }

  set history(history: UndoHistory | null) {
    if (this.partOf) throw new TypeError('A story has the history of its document.');
    if (history === this.#history) return;
    if (history && typeof history.undo !== 'function') throw new TypeError('A history needs undo() and redo().');
    // The built-in history cannot take up again after edits that it has not seen.
    this.#ownHistory?.dispose();
    this.#history = (history !== this.#ownHistory && history) || undefined;
    void this.history;
  }

  getText(offset = 0, length = Math.max(0, this.length - offset)): string {
    checkRange(offset, length, this.length + 1);
    return this.textBetween(offset, offset + length);
  }

  /** The root and all below it, each element before its children; or those that hold a range, its end included. */
  elements(offset = 0, length = Math.max(0, this.length - offset)): IterableIterator<DocumentElement> {
    checkRange(offset, length, this.length);
    return elementsBetween(this.root, offset, offset + length < this.length ? offset + length : Infinity);
  }

  insertString(offset: number, text: string, attributes?: Attributes | null): void {
    this.replace(offset, 0, text, attributes);
  }

  remove(offset: number, length: number): void {
    this.replace(offset, length, '');
  }

  replace(offset: number, length: number, text: string, attributes?: Attributes | null): void {
    text ??= '';
    if (typeof text !== 'string') throw new TypeError(`The text must be a string, not ${typeof text}.`);
    if (length === 0 && !text) return;
    checkRange(offset, length, this.length);
    const edit = this.filtered({ offset, length, text, attributes: attributes ?? undefined });
    if (edit && (edit.length || edit.text)) this.transact(() => this.replaceText(edit));
  }

  /** @internal Replaces ranges that are given from the last to the first. Returns how many the filter allowed. */
  replaceEach(edits: readonly ProposedEdit[]): number {
    const isMade = ({ offset, length, text, attributes }: ProposedEdit): boolean => {
      const { revision } = this;
      this.replace(offset, length, text, attributes);
      return this.revision !== revision;
    };
    return this.transact(() => edits.filter(isMade).length);
  }

  /** @internal Where the innermost cell of a table around `offset` starts. */
  cellAt(_offset: number): number | undefined {
    return undefined;
  }

  /** @internal Where text lies whose deletion is tracked, in order. Ranges may overlap. */
  get deletions(): readonly { start: number; end: number }[] {
    return [];
  }

  /** @internal What the filter makes of an edit: the same object if it allows it as it is, null if it refuses. */
  filtered(edit: ProposedEdit): ProposedEdit | null {
    const { filter } = this.owner;
    if (!filter || this.#filtering) return edit;
    const verdict = this.unfiltered(() => filter.call(this, edit, this));
    if (verdict === false || verdict === null) {
      if (this.transaction) this.transaction.vetoed = true;
      return null;
    }
    const result = typeof verdict === 'object' ? { ...edit, ...verdict } : edit;
    checkRange(result.offset, result.length, this.length);
    return (Object.keys(edit) as (keyof ProposedEdit)[]).every((key) => edit[key] === result[key]) ? edit : result;
  }

  /** @internal For the filter's own edits, and for carrying out one that it has already seen. */
  unfiltered<Result>(body: () => Result): Result {
    const before = this.#filtering;
    this.#filtering = true;
    try {
      return body();
    } finally {
      this.#filtering = before;
    }
  }

  /** Text inserted right at the position `push`es it along or lets it `stay`. By default it pushes, except at 0. */
  createPosition(offset: number, bias?: 'push' | 'stay'): Position {
    checkRange(offset, 0, this.length + 1);
    return this.track(offset, bias ?? 'swing');
  }

  /** @internal */
  track(offset: number, bias: Bias): Position {
    return new TrackedPosition(this.#log, offset, bias);
  }

  getProperty(key: string): unknown {
    return this.owner.#properties.get(key);
  }

  /** Undefined removes the property. */
  putProperty(key: string, value: unknown): void {
    const removed = this.getProperty(key);
    if (removed !== value)
      this.owner.apply({ steps: [{ type: 'property', key, removed, inserted: value }], changes: [] });
  }

  /** A copy of all properties. */
  get properties(): Record<string, unknown> {
    return Object.fromEntries(this.owner.#properties);
  }

  /** Makes the edits in `body` one undo step with one `change` event. If `body` throws, they are all taken back. */
  transact<Result>(body: () => Result, options?: { origin?: ChangeOrigin }): Result {
    return this.#transact(body, false, options?.origin);
  }

  /** @internal Like `transact`, but all is taken back as well if the filter refuses any part. False if it did. */
  attempt(body: (transaction: Transaction) => void): boolean {
    return this.#transact(() => {
      const transaction = this.transaction!;
      transaction.vetoed = false;
      body(transaction);
      return !transaction.vetoed;
    }, true);
  }

  #transact<Result>(body: () => Result, allOrNothing: boolean, origin?: ChangeOrigin): Result {
    const { transaction: outer, owner, partOf } = this;
    if (partOf && !owner.transaction) return owner.transact(() => this.#transact(body, allOrNothing, origin));
    const transaction = (this.transaction ??= { steps: [], changes: [], origin });
    if (!outer) this.#reviewed = false;
    const rollBack = this.#savePoint();
    let result: Result;
    try {
      result = body();
      if (!outer && !(allOrNothing && transaction.vetoed)) this.review();
      if (allOrNothing && transaction.vetoed) rollBack();
      else if (!outer) partOf?.commit(transaction);
    } catch (error) {
      rollBack();
      throw error;
    } finally {
      this.transaction = outer;
      if (!outer) this.#log.settled = this.#log.newest;
    }
    if (!outer && !partOf) this.#publish(transaction);
    return result;
  }

  /** Gives a function that takes back all that the transaction in progress does from now on. */
  #savePoint(): () => void {
    const transaction = this.transaction!;
    const [steps, changes, entry] = [transaction.steps.length, transaction.changes.length, this.#log.newest];
    // A story's edit may add styles and other stories, which are the owner's.
    const rollBackOwner = this.partOf && this.owner.#savePoint();
    return () => {
      this.#rollBack({ steps: transaction.steps.splice(steps), changes: transaction.changes.splice(changes) }, entry);
      rollBackOwner?.();
    };
  }

  #publish(whole: Transaction): void {
    const happened = whole.steps.length || whole.changes.length;
    if (!happened && !whole.loaded) return;
    const parts: [TextDocument, Transaction][] = [[this, whole], ...this.storyTransactions(whole)];
    for (const [doc, transaction] of parts) for (const observe of [...doc.observers]) observe(transaction);
    for (const [doc, { changes, action, author }] of happened ? parts : [])
      doc.dispatchEvent(new DocumentChangeEvent(changes, originOf(whole), action, author?.deref()));
  }

  /** @internal What a finished transaction has done to each story that has a document. */
  protected storyTransactions(_whole: Transaction): [TextDocument, Transaction][] {
    return [];
  }

  /** @internal Shows the transaction in progress to the reviewers, unless they have seen it. */
  review(): void {
    if (this.#reviewed || this.owner.transaction?.sharedBy) return;
    this.#reviewed = true;
    for (const review of this.owner.reviewers) review(this.transaction!, this);
  }

  /** @internal Takes back all edits of the transaction in progress, which goes on. */
  revert(): void {
    const { steps, changes } = this.transaction!;
    this.#rollBack({ steps: steps.splice(0), changes: changes.splice(0) }, this.#log.settled);
  }

  /** @internal Inserts `from..to` of another document of the same kind. The filter is not asked. */
  insertRange(offset: number, source: TextDocument, from: number, to: number): void {
    this.replaceText({ offset, length: 0, text: source.textBetween(from, to) });
  }

  #rollBack(edit: Edit, entry: LogEntry): void {
    const { steps, changes } = invert(edit);
    for (const step of steps) this.#applyStep(step);
    this.revision++;
    const { newest } = this.#log;
    if (newest === entry) return;
    // Older positions never see the abandoned changes. Those made meanwhile come back by way of their inverse.
    entry.next = this.#log.newest = { changes: [] };
    newest.next = { changes, next: entry.next };
  }

  #applyStep(step: Step): void {
    if (step.type !== 'property') this.applyStep(step);
    else if (step.inserted === undefined) this.#properties.delete(step.key);
    else this.#properties.set(step.key, step.inserted);
  }

  /** @internal Carries out an edit's steps. */
  apply(edit: Edit): void {
    for (const step of edit.steps) this.#applyStep(step);
    this.record(edit);
  }

  /** @internal Notes an edit whose steps have been carried out. */
  record({ steps, changes }: Edit): void {
    this.transact(() => {
      for (const step of steps) this.transaction!.steps.push(step);
      for (const change of changes) this.transaction!.changes.push(change);
      this.#logChanges(changes);
    });
  }

  /** @internal Carries out a story's edit that is a step of its owner's transaction. */
  replay({ steps, changes }: Edit): void {
    for (const step of steps) this.#applyStep(step);
    this.#logChanges(changes);
    if (!this.transaction) this.#log.settled = this.#log.newest;
  }

  #logChanges(changes: readonly Change[]): void {
    this.#log.newest = this.#log.newest.next = { changes };
    this.revision++;
    if (changes.some(({ type }) => type !== 'attributes')) this.textRevision++;
  }

  /** @internal The own attributes that text put in place of this range would go on with. */
  attributesForInput(_from: number, _to: number): Attributes {
    return NO_ATTRIBUTES;
  }

  /** @internal Those of text that replaces a match at `offset`. Unlike typing, it stays hidden or deleted if that was. */
  attributesForReplacement(_offset: number): Attributes | undefined {
    return undefined;
  }

  /** @internal Empties the document, properties and all, ready for loading. */
  clear(): void {
    this.transact(() => {
      this.remove(0, this.length);
      for (const key of FORMAT_PROPERTIES) this.putProperty(key, undefined);
    });
  }
}

/** The properties that any reader may set. An application's own outlast `setText`. */
const FORMAT_PROPERTIES = ['title', 'info', 'page', 'lineEnding', 'visualOrder', 'charset'];
