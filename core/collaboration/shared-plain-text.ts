// A plain document is one Y.Text with nothing but its characters, as other editors' bindings have it.
import * as Y from 'yjs';
import { OBJECT } from '../model/runs.js';
import { sharedEnds } from '../model/steps.js';
import type { TextDocument, Transaction } from '../model/text-document.js';
import { checkSize } from '../formats/limits.js';
import type { Fields } from './fields.js';
import { wellFormed } from './items.js';
import { isLowSurrogate } from './kept-text.js';
import type { SharedContent, SharedPlace } from './layout.js';

type Splice = [offset: number, removed: number, inserted: string];

/** One splice that never cuts a character in two. */
function difference(before: string, after: string): Splice {
  let [head, tail] = sharedEnds(before, after);
  if (head && (isLowSurrogate(before[head]) || isLowSurrogate(after[head]))) head--;
  if (tail && isLowSurrogate(after[after.length - tail])) tail--;
  return [head, before.length - head - tail, after.slice(head, after.length - tail)];
}

export class SharedPlainText implements SharedContent {
  /** What others have done since the last `read`, or null if the two texts must be compared. */
  #pending: Splice[] | null = null;
  #revision = -1;

  /** `fit` may replace characters that the element cannot hold, one for one. */
  constructor(
    private readonly doc: TextDocument,
    private readonly text: Y.Text,
    private readonly fields: Fields,
    private readonly fit = (letters: string): string => letters,
  ) {}

  #lettersOf({ content, length }: Y.Item): string {
    if (content instanceof Y.ContentString) return this.fit(content.str);
    return this.fields.malformed('content of an unknown kind') ?? OBJECT.repeat(length);
  }

  #letters(): string {
    let letters = '';
    for (let item = this.text._start; item; item = item.right)
      if (item.countable && !item.deleted) letters += this.#lettersOf(item);
    return letters;
  }

  /** Of a splice that has been made. Yjs replaces both halves of a character that is cut. */
  #cutsPair([offset, , inserted]: Splice): boolean {
    const { doc } = this;
    const end = Math.min(offset + inserted.length, doc.length);
    const [before, after] = [offset && offset <= doc.length ? doc.getText(offset - 1, 1) : '', doc.getText(end, 1)];
    return /[\uD800-\uDBFF]/.test(before) || isLowSurrogate(after);
  }

  noteChanges(transaction: Y.Transaction): boolean {
    const { text } = this;
    if (!(transaction.changed as Map<unknown, unknown>).has(text)) return false;
    // A listener has begun another transaction, whose edits are in the text already.
    if (transaction.doc._transactionCleanups.length > 1) this.#pending = null;
    for (let item = text._start, offset = 0; item && this.#pending; item = item.right) {
      if (!item.countable) continue;
      const isNew = item.id.clock >= (transaction.beforeState.get(item.id.client) ?? 0);
      if (!item.deleted) {
        if (isNew) this.#pending.push([offset, 0, this.#lettersOf(item)]);
        offset += item.length;
      } else if (!isNew && Y.isDeleted(transaction.deleteSet, item.id)) this.#pending.push([offset, item.length, '']);
    }
    return true;
  }

  read(): void {
    const { doc, text } = this;
    checkSize(text.length);
    const pending = this.#pending;
    const growth = pending?.reduce((sum, [, removed, inserted]) => sum + inserted.length - removed, 0) ?? NaN;
    const splices = doc.length + growth === text.length ? pending! : [difference(doc.getText(), this.#letters())];
    doc.unfiltered(() => {
      for (const splice of splices) doc.replace(...splice);
      if (splices.some((splice) => this.#cutsPair(splice))) doc.replace(...difference(doc.getText(), this.#letters()));
    });
    this.#pending = [];
    this.#revision = doc.textRevision;
  }

  begin(): void {
    this.#pending = null;
  }

  write(_: Y.Transaction, edit?: Transaction): void {
    const { doc, text } = this;
    const steps = edit?.steps.filter((step) => step.type === 'text') ?? [];
    // A listener that edits is heard of before the edit that it has heard of.
    const isNext = !!edit && this.#pending?.length === 0 && this.#revision + steps.length === doc.textRevision;
    const splices: Splice[] = isNext
      ? steps.map(({ offset, removed, inserted }) => [offset, removed.length, inserted])
      : [difference(this.#letters(), doc.getText())];
    for (const [offset, removed, inserted] of splices) {
      if (!isNext || this.#cutsPair([offset, removed, inserted]) || wellFormed(inserted) !== inserted)
        this.#pending = null;
      text.delete(offset, removed);
      text.insert(offset, wellFormed(inserted));
    }
  }

  placeOf(offset: number): SharedPlace {
    const { item } = Y.createRelativePositionFromTypeIndex(this.text, offset, -1);
    return { after: item && [item.client, item.clock] };
  }

  offsetOf({ after }: SharedPlace): number | undefined {
    if (!after) return 0;
    const position = new Y.RelativePosition(null, null, Y.createID(...after), -1);
    const found = Y.createAbsolutePositionFromRelativePosition(position, this.text.doc!);
    return found?.type === this.text ? Math.min(found.index, this.doc.length) : undefined;
  }
}
