// Makes a part of a shared text hold the tokens that it should, and touches nothing that is right already.
import * as Y from 'yjs';
import { NO_ATTRIBUTES, type Attributes } from '../model/attributes.js';
import { PLAIN_PARAGRAPH, type Field } from './fields.js';
import { deleteUnits, idAfter, insertAfter, itemAfter, itemEndingAt, mapOf, nextName, wellFormed } from './items.js';
import { edgeOf, marksAfter, NO_MARKS, rankAbove, type Mark, type Marks } from './marks.js';
import type { Pair, WantedToken } from './match-tokens.js';
import { unitsOf, type ReadContext, type SharedToken } from './segments.js';

/** A token that is in the text, with the look that it has there. */
interface Placed {
  readonly id: Y.ID;
  readonly marks: Marks;
  readonly look: Attributes;
  readonly wanted: WantedToken;
  readonly isNew: boolean;
}

const lastId = ({ id, wanted }: Placed): Y.ID => idAfter(id, unitsOf(wanted) - 1);
const hasLook = ({ kind }: WantedToken): boolean => kind === 'text' || kind === 'object';

function setFields(map: Y.Map<unknown> | undefined, fields: readonly Field[]): void {
  for (const [key, value] of fields) {
    if (value === null) map?.delete(key);
    else map?.set(key, value);
  }
}

export class TokenWriter {
  constructor(
    private readonly transaction: Y.Transaction,
    private readonly text: Y.Text,
    private readonly context: ReadContext,
  ) {}

  /** The tokens follow `left`, where `marks` hold. True if a mark may have become needless. */
  write(pairs: readonly Pair[], left: Y.Item | null, marks: Marks = NO_MARKS): boolean {
    const { transaction, context } = this;
    let removedMarked = false;
    for (const [old, wanted] of pairs) {
      if (wanted) continue;
      deleteUnits(transaction, old!.id, unitsOf(old!));
      removedMarked ||= old!.marks.length > 0;
    }
    const placed: Placed[] = [];
    for (const [old, wanted] of pairs) {
      if (!wanted) continue;
      if (old) {
        this.#update(Y.getItem(transaction.doc.store, old.id), old, wanted);
        placed.push({ id: old.id, marks: old.marks, look: old.look, wanted, isNew: false });
        continue;
      }
      const previous = placed.at(-1);
      if (previous) [left, marks] = [itemEndingAt(transaction, lastId(previous)), previous.marks];
      if (!previous?.isNew) [left, marks] = this.#placeAmongMarks(left, marks, wanted);
      const content = wanted.kind === 'text' ? wellFormed(wanted.text) : wanted.kind === 'end' ? '\n' : undefined;
      const item = insertAfter(
        transaction,
        this.text,
        left,
        content ? new Y.ContentString(content) : new Y.ContentType(new Y.Map()),
      );
      if (wanted.kind === 'object') mapOf(item)!.set('object', wellFormed(wanted.text));
      this.#update(item, undefined, wanted);
      placed.push({ id: item.id, marks, look: context.lookOf(marks), wanted, isNew: true });
    }
    return this.#mark(placed) || removedMarked;
  }

  #update(item: Y.Item, old: SharedToken | undefined, { kind, own, paragraph, parent }: WantedToken): void {
    const { fields, keys } = this.context;
    if (kind === 'object') setFields(mapOf(item), fields.changes(old?.own ?? NO_ATTRIBUTES, own!, '.'));
    if (kind !== 'start') return;
    const changes = paragraph ? fields.paragraphChanges(old?.segment!.shell ?? PLAIN_PARAGRAPH, paragraph) : [];
    if (!paragraph && !old) changes.push(['empty', true]);
    if (parent !== old?.segment!.parent) changes.push(['parent', parent ?? null]);
    setFields(mapOf(item), changes);
    if (paragraph) keys.set(paragraph.identity, item);
  }

  /** Between two letters there may be ends of marks. Text goes where it gets its look, or else outside of them. */
  #placeAmongMarks(left: Y.Item | null, marks: Marks, wanted: WantedToken): [Y.Item | null, Marks] {
    let outside: [Y.Item | null, Marks] = [left, marks];
    if (hasLook(wanted) && this.context.lookOf(marks) === wanted.look) return outside;
    for (let item = itemAfter(this.text, left); item; item = item.right) {
      if (item.deleted) continue;
      const edge = edgeOf(item);
      if (!edge) break;
      marks = marksAfter(marks, edge);
      if (hasLook(wanted) && this.context.lookOf(marks) === wanted.look) return [item, marks];
      if (marks.length < outside[1].length) outside = [item, marks];
    }
    return outside;
  }

  /** Puts a mark around each stretch of a paragraph whose look needs the same change. True if there was one. */
  #mark(placed: readonly Placed[]): boolean {
    let stretch: { first: Placed; last: Placed; set: Field[]; json: string; rank: number } | undefined;
    let marked = false;
    const close = (): void => {
      if (!stretch) return;
      const { transaction, text } = this;
      const { first, last, rank, set } = stretch;
      const start: Mark = { mark: nextName(transaction.doc), ...(rank ? { rank } : {}), set: Object.fromEntries(set) };
      insertAfter(transaction, text, Y.getItemCleanStart(transaction, first.id).left, new Y.ContentEmbed(start));
      insertAfter(transaction, text, itemEndingAt(transaction, lastId(last)), new Y.ContentEmbed({ end: start.mark }));
      [stretch, marked] = [undefined, true];
    };
    for (const each of placed) {
      const { look, wanted, marks, isNew } = each;
      const set = hasLook(wanted) ? this.context.fields.changes(look, wanted.look) : [];
      // Someone may be striking out the text around it, and cannot mean this.
      if (set.length && isNew && wanted.look.trackedInsert && !wanted.look.trackedDelete)
        set.push(['trackedDelete', null]);
      const json = JSON.stringify(set);
      if (stretch?.json !== json) close();
      if (!set.length) continue;
      stretch ??= { first: each, last: each, set, json, rank: 0 };
      stretch.last = each;
      stretch.rank = Math.max(stretch.rank, rankAbove(marks, Object.keys(Object.fromEntries(set))));
    }
    close();
    return marked;
  }
}
