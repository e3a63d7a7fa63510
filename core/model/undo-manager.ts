import { invert, isStoryStep, type Edit } from './steps.js';
import type { TextDocument, TextSelection, Transaction } from './text-document.js';

/** What `undo` and `redo` need of a history. */
export interface UndoHistory {
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  undo(): unknown;
  redo(): unknown;
  /** Where the selection belongs after the last undo or redo. Without it, the selection follows the edits. */
  readonly selection?: TextSelection;
  /** The id of the story that `selection` is in, if it is not in the body. */
  readonly story?: string;
  /** Called when the next typing should be a step of its own. */
  endTyping?(): void;
}

/** Records the edits of one document, whoever makes them, and takes them back one transaction at a time. */
export class UndoManager {
  /** How many steps are kept. */
  limit = Infinity;

  /** @internal Where the selection belongs after the last undo or redo. */
  selection: TextSelection | undefined;
  /** @internal */
  story: string | undefined;

  readonly #doc: TextDocument;
  readonly #done: Transaction[] = [];
  readonly #undone: Transaction[] = [];
  #open: Transaction | undefined;

  constructor(doc: TextDocument) {
    this.#doc = doc.owner;
    this.#doc.observers.add(this.#observe);
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** False if there was nothing to undo. */
  undo(): boolean {
    return this.#move(this.#done, this.#undone, (entry) => [invert(entry), entry.selectionBefore]);
  }

  /** False if there was nothing to redo. */
  redo(): boolean {
    return this.#move(this.#undone, this.#done, (entry) => [entry, entry.selectionAfter]);
  }

  discardAllEdits(): void {
    this.#done.length = this.#undone.length = 0;
    this.#open = undefined;
  }

  /** Stops recording, so that the document no longer keeps this history alive. */
  dispose(): void {
    this.discardAllEdits();
    this.#doc.observers.delete(this.#observe);
  }

  /** @internal The step that undo, or else redo, would work on. */
  next(undoing: boolean): Transaction | undefined {
    return (undoing ? this.#done : this.#undone).at(-1);
  }

  /** @internal Makes the next typing a step of its own. */
  endTyping(): void {
    this.#open = undefined;
  }

  #move(from: Transaction[], to: Transaction[], plan: (entry: Transaction) => [Edit, TextSelection?]): boolean {
    if (this.#doc.transaction) throw new Error('Undo and redo cannot be part of a transaction.');
    const entry = from.pop();
    if (!entry) return false;
    to.push(entry);
    this.#open = undefined;
    const [edit, selection] = plan(entry);
    const change = edit.changes.findLast(({ type }) => type !== 'attributes');
    const end = change && change.offset + (change.type === 'insert' ? change.length : 0);
    this.selection = selection ?? (end === undefined ? undefined : { anchor: end, head: end });
    this.story = selection && entry.story;
    this.#doc.attempt((transaction) => {
      transaction.history = this;
      this.#doc.apply(edit);
      // The elements' own history leaves this to the element in which undo was asked for.
      const author = entry.author?.deref();
      const { length } = author?.document ?? this.#doc;
      if (selection && author?.history !== this)
        author?.setSelection(Math.min(selection.anchor, length), Math.min(selection.head, length));
    });
    return true;
  }

  readonly #observe = (transaction: Transaction): void => {
    if (transaction.history === this || transaction.unrecorded) return;
    if (transaction.loaded) return this.discardAllEdits();
    // Properties belong to the application: a person's undo must not take back its base address or style rules.
    if (!transaction.changes.length && !transaction.steps.some(isStoryStep)) return;
    this.#undone.length = 0;
    const open = this.#open;
    const { typing, selectionBefore: before, steps, changes } = transaction;
    const after = open?.story === transaction.story ? open?.selectionAfter : undefined;
    if (open && typing === open.typing && before?.anchor === after?.anchor && before?.head === after?.head) {
      open.steps.push(...steps);
      open.changes.push(...changes);
      open.selectionAfter = transaction.selectionAfter;
      return;
    }
    const entry = { ...transaction, steps: [...steps], changes: [...changes] };
    this.#open = typing ? entry : undefined;
    this.#done.push(entry);
    if (this.#done.length > this.limit) this.#done.splice(0, this.#done.length - this.limit);
  };

  get [Symbol.toStringTag](): string {
    return 'UndoManager';
  }
}
