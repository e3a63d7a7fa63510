// Where a document lies in a Y.Doc. This is a stored format, which docs/shared-layout.md describes.
import type * as Y from 'yjs';
import type { Transaction } from '../model/text-document.js';

export const LAYOUT_VERSION = 1;

export interface Layout {
  /** `version`, `kind`, and the content `type` that it was last loaded from. */
  readonly about: Y.Map<unknown>;
  readonly plain: Y.Text;
  readonly body: Y.Text;
  readonly stories: Y.Map<unknown>;
  readonly styles: Y.Map<unknown>;
  readonly properties: Y.Map<unknown>;
}

export const layoutOf = (ydoc: Y.Doc, name: string): Layout => ({
  about: ydoc.getMap(name),
  plain: ydoc.getText(`${name}/plain`),
  body: ydoc.getText(`${name}/body`),
  stories: ydoc.getMap(`${name}/stories`),
  styles: ydoc.getMap(`${name}/styles`),
  properties: ydoc.getMap(`${name}/properties`),
});

/** A place that every peer understands: after the unit with this client and clock, or else at the start. */
export interface SharedPlace {
  readonly story?: string;
  readonly after: readonly [client: number, clock: number] | null;
}

/** The part of a binding that differs between plain and styled documents. */
export interface SharedContent {
  /** Notes what a transaction of the Y.Doc has changed. True if any of it is this document's. */
  noteChanges(transaction: Y.Transaction): boolean;
  /** Brings the document up to date. It is called within a transaction of the document. */
  read(): void;
  /** Takes the blank content that has just been shared as what the next `write` starts from. */
  begin(): void;
  /** Writes what an edit has done or, with none, the whole document. `read` must follow. */
  write(transaction: Y.Transaction, edit?: Transaction): void;
  placeOf(offset: number, story?: string): SharedPlace;
  /** Undefined if that text has not arrived, or its story is gone. */
  offsetOf(place: SharedPlace): number | undefined;
}
