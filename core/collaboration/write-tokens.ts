// Makes a part of a shared text hold the tokens that it should, and touches nothing that is right already.
import * as Y from 'yjs';
import { NO_ATTRIBUTES } from '../model/attributes.js';
import { PLAIN_PARAGRAPH, type Field } from './fields.js';
import { deleteUnits, idAfter, insertAfter, itemAfter, itemEndingAt, mapOf, nextName, wellFormed } from './items.js';
import { edgeOf, marksAfter, NO_MARKS, rankAbove, type Mark, type Marks } from './marks.js';
import type { Pair, WantedToken } from './match-tokens.js';
import { unitsOf, type ReadContext, type SharedToken } from './segments.js';

const lastId = (token: SharedToken): Y.ID => idAfter(token.id, unitsOf(token) - 1);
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
    let kept: SharedToken | undefined;
    let isPlaced = false;
    for (let i = 0; i < pairs.length; i++) {
      const [old, wanted] = pairs[i];
      if (!wanted) continue;
      if (old) {
        if (old.kind !== 'text') this.#update(Y.getItem(transaction.doc.store, old.id), old, wanted);
        [kept, isPlaced] = [old, false];
        continue;
      }
      if (!isPlaced) {
        if (kept) [left, marks] = [itemEndingAt(transaction, lastId(kept)), kept.marks];
        [left, marks] = this.#placeAmongMarks(left, marks, wanted);
        isPlaced = true;
      }
      const set = hasLook(wanted) ? context.fields.changes(context.lookOf(marks), wanted.look) : [];
      // Someone may be striking out the text around it, and cannot mean this.
      if (set.length && wanted.look.trackedInsert && !wanted.look.trackedDelete) set.push(['trackedDelete', null]);
      // Yjs would join the two items, at a cost in proportion to all that this peer has written after them.
      const [nextOld, next] = pairs[i + 1] ?? [];
      const withEnd = wanted.kind === 'text' && !set.length && !nextOld && next?.kind === 'end';
      if (withEnd) i++;
      const insert = (after: Y.Item | null): Y.Item => this.#insert(after, wanted, withEnd);
      left = set.length ? this.#addMark(left, set, rankAbove(marks, set), insert) : insert(left);
    }
    return this.#restyle(pairs) || removedMarked;
  }

  #insert(left: Y.Item | null, wanted: WantedToken, withEnd: boolean): Y.Item {
    const { transaction, text } = this;
    const letters = wellFormed(wanted.text);
    if (wanted.kind === 'text' || wanted.kind === 'end')
      return insertAfter(transaction, text, left, new Y.ContentString(letters && !withEnd ? letters : `${letters}\n`));
    const item = insertAfter(transaction, text, left, new Y.ContentType(new Y.Map()));
    if (wanted.kind === 'object') mapOf(item)!.set('object', letters);
    this.#update(item, undefined, wanted);
    return item;
  }

  /** Starts a mark after `left`, and ends it after the item that `content` gives. The result is that end. */
  #addMark(left: Y.Item | null, set: Field[], rank: number, content: (start: Y.Item) => Y.Item): Y.Item {
    const { transaction, text } = this;
    const mark: Mark = { mark: nextName(transaction.doc), ...(rank ? { rank } : {}), set: Object.fromEntries(set) };
    const last = content(insertAfter(transaction, text, left, new Y.ContentEmbed(mark)));
    return insertAfter(transaction, text, last, new Y.ContentEmbed({ end: mark.mark }));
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

  /** Puts a mark around each stretch of kept text whose look needs the same change. True if there was one. */
  #restyle(pairs: readonly Pair[]): boolean {
    const { transaction, context } = this;
    const stretches: { first: SharedToken; last: SharedToken; set: Field[]; json: string; rank: number }[] = [];
    let open: (typeof stretches)[number] | undefined;
    for (const [old, wanted] of pairs) {
      if (!wanted) continue;
      const set = old && hasLook(wanted) ? context.fields.changes(old.look, wanted.look) : [];
      if (!old || !set.length) {
        open = undefined;
        continue;
      }
      const json = JSON.stringify(set);
      if (open?.json !== json) stretches.push((open = { first: old, last: old, set, json, rank: 0 }));
      Object.assign(open, { last: old, rank: Math.max(open.rank, rankAbove(old.marks, set)) });
    }
    for (const { first, last, set, rank } of stretches)
      this.#addMark(Y.getItemCleanStart(transaction, first.id).left, set, rank, () =>
        itemEndingAt(transaction, lastId(last)),
      );
    return stretches.length > 0;
  }
}
