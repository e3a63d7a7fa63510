// Tracked changes are attributes. Deleted text stays in the document, marked, until its deletion is accepted.
//
//   text, objects and table rows    `trackedInsert`, `trackedDelete`
//   a paragraph's end               `trackedEndInsert`, `trackedEndDelete`, on the paragraph that it ends
//   the look of text or a block     `trackedFormat`, on the run, paragraph or block
import type { Attributes } from './attributes.js';

/** Neighbours with the same author and date are one change. Keys that are not listed are kept. */
export interface Revision {
  readonly author: string;
  /** In ISO 8601. */
  readonly date?: string;
  /** The deletion and the insertion that are the two halves of a move have the same word here. */
  readonly move?: string;
  readonly [key: string]: unknown;
}

export interface FormatRevision extends Revision {
  /** The own formatting that rejecting the change brings back. */
  readonly before: Attributes;
  /** Of a paragraph, if they have changed too. */
  readonly name?: string;
  readonly style?: string | null;
}
