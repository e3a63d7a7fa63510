// Works on the items of a Y.Text directly. Its own methods go by index, and so walk the whole text for each key.
import * as Y from 'yjs';

export type Content = Y.Item['content'];

export const idAfter = ({ client, clock }: Y.ID, count: number): Y.ID => Y.createID(client, clock + count);

/** The id that the next item of this peer will have. */
const nextId = ({ clientID, store }: Y.Doc): Y.ID => Y.createID(clientID, Y.getState(store, clientID));

/** A name that no other peer will choose. It differs from the last once an item has been added. */
export function nextName(ydoc: Y.Doc): string {
  const { client, clock } = nextId(ydoc);
  return `${client.toString(36)}.${clock.toString(36)}`;
}

export const itemAfter = (text: Y.Text, left: Y.Item | null): Y.Item | null => (left ? left.right : text._start);

export function insertAfter(transaction: Y.Transaction, text: Y.Text, left: Y.Item | null, content: Content): Y.Item {
  const right = itemAfter(text, left);
  const id = nextId(transaction.doc);
  const item = new Y.Item(id, left, left && left.lastId, right, right && right.id, text, null, content);
  item.integrate(transaction, 0);
  text._searchMarker?.splice(0);
  return item;
}

/** The item that ends with this unit, which may have to be split off. */
export const itemEndingAt = (transaction: Y.Transaction, id: Y.ID): Y.Item =>
  Y.getItemCleanEnd(transaction, transaction.doc.store, id);

export function deleteUnits(transaction: Y.Transaction, id: Y.ID, length: number): void {
  itemEndingAt(transaction, idAfter(id, length - 1));
  for (let done = 0; done < length;) {
    const item = Y.getItemCleanStart(transaction, idAfter(id, done));
    item.delete(transaction);
    done += item.length;
  }
}

/** The map that an item of a text embeds: a paragraph's start or an object. */
export function mapOf({ content }: Y.Item): Y.Map<unknown> | undefined {
  return content instanceof Y.ContentType && content.type instanceof Y.Map ? content.type : undefined;
}

/** Visits each item that a transaction has added or deleted. */
export function forEachChangedItem(transaction: Y.Transaction, visit: (item: Y.Item) => void): void {
  for (const [client, end] of transaction.afterState) {
    const start = transaction.beforeState.get(client) ?? 0;
    if (start === end) continue;
    const structs = transaction.doc.store.clients.get(client)!;
    for (let i = Y.findIndexSS(structs, start); i < structs.length; i++)
      if (structs[i] instanceof Y.Item) visit(structs[i] as Y.Item);
  }
  Y.iterateDeletedStructs(transaction, transaction.deleteSet, (struct) => struct instanceof Y.Item && visit(struct));
}

/** The item that holds a unit, or the copy by which undo has brought it back, with the unit's id there. */
export function findUnit({ store }: Y.Doc, id: Y.ID): [Y.Item, Y.ID] | undefined {
  while (id.clock < Y.getState(store, id.client)) {
    const item = Y.getItem(store, id);
    if (!(item instanceof Y.Item)) break;
    if (!item.redone) return [item, id];
    id = idAfter(item.redone, id.clock - item.id.clock);
  }
  return undefined;
}

/** Yjs sends text as UTF-8, which has no lone surrogates, so the writer must not keep them either. */
export const wellFormed = (text: string): string => text.replace(/\p{Surrogate}/gu, '\uFFFD');
