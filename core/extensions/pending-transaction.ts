import type { Editor } from '../commands/editor.js';
import { replacementsOf, type Replacement } from '../model/replacements.js';
import { invert, type Change } from '../model/steps.js';
import { originOf, type ChangeOrigin, type TextDocument, type Transaction } from '../model/text-document.js';

/** An edit that the document already shows, but that nobody has been told of. Further edits become a part of it. */
export class PendingTransaction {
  readonly origin: ChangeOrigin;
  /** The name of the action, if the origin is `user`. */
  readonly action: string | undefined;

  readonly #transaction: Transaction;
  readonly #editor: Editor;
  #before: TextDocument | undefined;

  /** @internal */
  constructor(transaction: Transaction, editor: Editor) {
    this.#transaction = transaction;
    this.#editor = editor;
    this.origin = originOf(transaction);
    this.action = transaction.action;
  }

  /** All so far, as the `change` event will have them. */
  get changes(): Change[] {
    return [...this.#transaction.changes];
  }

  /** Their net effect on the text, in order of place. */
  get replacements(): Replacement[] {
    return replacementsOf(this.#transaction.changes);
  }

  /** A copy of the content as it was before the transaction. */
  get before(): TextDocument {
    if (!this.#before) (this.#before = this.#editor.document.copy()).apply(invert(this.#transaction));
    return this.#before;
  }

  /** Takes back all edits so far, so that others can be made instead. Positions are as if they had never been made. */
  revert(): void {
    const { selectionBefore: selection } = this.#transaction;
    this.#editor.document.revert();
    if (selection) this.#editor.setSelection(selection.anchor, selection.head);
  }

  /**
   * Rewrites the transaction so that it removes nothing: the old text and blocks stay, and what replaced them follows.
   * Returns where each now lies, the kept text at `oldFrom..oldTo` and the new at `from..to`.
   */
  keepRemoved(): Replacement[] {
    const { replacements } = this;
    const editor = this.#editor;
    const { document: doc, anchor, head } = editor;
    let kept = 0;
    const places = replacements.map(({ oldFrom, oldTo, from, to }) => {
      const start = from + kept;
      kept += oldTo - oldFrom;
      return { oldFrom: start, oldTo: from + kept, from: from + kept, to: to + kept };
    });
    if (!kept) return places;
    const after = doc.copy();
    doc.revert();
    replacements.forEach(({ from, to }, i) => from < to && doc.insertRange(places[i].from, after, from, to));
    const moved = (offset: number): number => {
      const i = replacements.findLastIndex(({ from }) => from <= offset);
      return i < 0 ? offset : offset + places[i].from - replacements[i].from;
    };
    editor.setSelection(moved(anchor), moved(head));
    return places;
  }
}
