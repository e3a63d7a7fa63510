// Undo and redo of one peer's own edits. The built-in history replays steps at offsets, which others' edits outdate.
import * as Y from 'yjs';
import type { TextDocument, TextSelection, Transaction } from '../model/text-document.js';
import type { UndoHistory } from '../model/undo-manager.js';
import { isBlockDefinition } from './block-records.js';
import { findUnit, idAfter } from './items.js';
import type { SharedContent, SharedPlace } from './layout.js';

type Places = readonly [anchor: SharedPlace, head: SharedPlace] | undefined;
type Step = Y.UndoManager['undoStack'][number];

/** As many as the built-in history keeps. */
const LIMIT = 2000;

export class SharedHistory implements UndoHistory {
  selection: TextSelection | undefined;
  story: string | undefined;

  readonly #manager: Y.UndoManager;
  /** What a step was made from and what it left. Undoing it makes a step on the other stack, which has the same. */
  readonly #selections = new WeakMap<Step, { before: Places; after: Places }>();
  #typing: string | undefined;

  /** It records the transactions whose origin is itself. */
  constructor(
    private readonly doc: TextDocument,
    private readonly ydoc: Y.Doc,
    private readonly content: SharedContent,
  ) {
    this.#manager = new Y.UndoManager(ydoc, {
      trackedOrigins: new Set([this]),
      captureTimeout: Infinity,
      deleteFilter: ({ parent, parentSub }) => !(parent instanceof Y.Text && isBlockDefinition(parentSub)),
    });
  }

  get canUndo(): boolean {
    return this.#manager.canUndo();
  }

  get canRedo(): boolean {
    return this.#manager.canRedo();
  }

  isReplaying({ origin }: Y.Transaction): boolean {
    return origin === this.#manager;
  }

  undo(): boolean {
    return this.#move('undo', 'undoStack', 'redoStack', 'before');
  }

  redo(): boolean {
    return this.#move('redo', 'redoStack', 'undoStack', 'after');
  }

  endTyping(): void {
    this.#typing = undefined;
  }

  /** Makes what `write` does to the Y.Doc an undo step, or a part of the last if typing goes on. */
  record({ typing, selectionBefore, selectionAfter, story }: Transaction, write: () => void): void {
    const manager = this.#manager;
    const places = (selection?: TextSelection): Places =>
      selection && [this.content.placeOf(selection.anchor, story), this.content.placeOf(selection.head, story)];
    const before = places(selectionBefore);
    const last = this.#selections.get(manager.undoStack.at(-1)!);
    if (!typing || typing !== this.#typing || JSON.stringify(before) !== JSON.stringify(last?.after))
      manager.stopCapturing();
    const count = manager.undoStack.length;
    write();
    this.#typing = typing;
    const step = manager.undoStack.at(-1);
    const isNew = manager.undoStack.length > count;
    if (step && (isNew || typing))
      this.#selections.set(step, { before: isNew ? before : last?.before, after: places(selectionAfter) });
    if (manager.undoStack.length > LIMIT) manager.undoStack.shift();
  }

  clear(): void {
    this.#manager.clear();
  }

  destroy(): void {
    this.clear();
    this.#manager.destroy();
  }

  #move(how: 'undo' | 'redo', from: `${typeof how}Stack`, to: typeof from, side: 'before' | 'after'): boolean {
    if (this.doc.transaction) throw new Error('Undo and redo cannot be part of a transaction.');
    const manager = this.#manager;
    const next = manager[from].at(-1);
    if (!next) return false;
    this.endTyping();
    this.ydoc.once('beforeTransaction', (transaction) => alignWithCopies(transaction, next));
    const step = manager[how]();
    const selections = this.#selections.get(step!);
    if (selections && manager[to].length) this.#selections.set(manager[to].at(-1)!, selections);
    const places = selections?.[side];
    const [anchor, head] = places?.map((place) => this.content.offsetOf(place)) ?? [];
    this.selection = anchor === undefined || head === undefined ? undefined : { anchor, head };
    this.story = this.selection && places![0].story;
    return !!step;
  }
}

/**
 * Text that undo has brought back is a copy. When its insertion is undone in turn, Yjs 13.6 deletes only the copy's
 * first item, though a mark or other text may have split it since. So the original is split in the same places.
 */
function alignWithCopies(transaction: Y.Transaction, { insertions }: Step): void {
  Y.iterateDeletedStructs(transaction, insertions, (struct) => {
    const found = struct instanceof Y.Item && struct.redone ? findUnit(transaction.doc, struct.id) : undefined;
    if (!found) return;
    let length = struct.length;
    for (let item = struct as Y.Item; item.redone;) {
      item = Y.getItemCleanStart(transaction, item.redone);
      length = Math.min(length, item.length);
    }
    for (const id of [struct.id, found[1]])
      Y.getItemCleanEnd(transaction, transaction.doc.store, idAfter(id, length - 1));
  });
}
