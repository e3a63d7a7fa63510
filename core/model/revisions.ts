// Tracked changes are attributes. Deleted text stays in the document, marked, until its deletion is accepted.
//
//   text, objects, rows and cells   `trackedInsert`, `trackedDelete`
//   a paragraph's end               `trackedEndInsert`, `trackedEndDelete`, on the paragraph that it ends
//   the look of text or a block     `trackedFormat`, on the run, paragraph or block
import type { Attributes } from './attributes.js';
import type { HtmlSource } from './markup.js';
import type { Shell } from './nodes.js';

export const TRACKING_KEYS = [
  'trackedInsert',
  'trackedDelete',
  'trackedEndInsert',
  'trackedEndDelete',
  'trackedFormat',
];

/** Neighbours by one author at about one time are one change. Keys that are not listed are kept. */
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
  readonly html?: HtmlSource | null;
  /** Keys that rejecting the change removes although they are no formatting, such as `sectionSetup`. */
  readonly added?: readonly string[];
  /** Of a paragraph that has moved into or out of a list, a quote or the like. */
  readonly place?: Place;
  /** It came with an insertion or a deletion, and is listed, accepted and rejected with that. */
  readonly incidental?: boolean;
}

/** The blocks that were around a paragraph. */
export interface Place {
  /** Outermost first, from inside the paragraph's cell. */
  readonly parents: readonly Shell[];
  /** How many of them held the paragraph before it too. */
  readonly shared: number;
  /** They start at the root, since the table itself has changed. */
  readonly fromRoot?: boolean;
}
