// What is known of one page. Its heights are from its own top, since in a large document nothing keeps its place.
import type { PlacedNote } from '../../model/numbering.js';
import type { Slot } from '../slots/slot.js';
import type { Break } from './breaks.js';
import type { Mark } from './marks.js';
import type { Paper } from './paper.js';

/** Between two sheets, in pixels. */
export const SHEET_GAP = 16;

/** A note from a height in it on. */
export interface NoteRest {
  readonly story: string;
  readonly from: number;
}

export interface NotePart extends NoteRest {
  readonly to: number;
  readonly top: number;
}

/** All that a page takes from those before it. If that is the same, and its text too, so is its layout. */
export interface PageStart {
  /** Absent once the body has ended. */
  readonly break?: Break;
  readonly section: number;
  readonly firstOfSection: boolean;
  /** The number that is printed on it. */
  readonly number: number;
  /** It only makes the next section begin on an odd or even page. */
  readonly blank?: boolean;
  readonly footnotes: readonly NoteRest[];
  /** The index of the next endnote, and how much of it has been shown. */
  readonly endnote?: readonly [index: number, from: number];
}

export interface Rule {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
  /** As in CSS. Without one, it is a separator. */
  readonly border?: string;
}

export class Page {
  /** Its layout must be made again. */
  dirty = true;
  /** The offsets of the block that its end was found in. An edit up to the second may change where it ends. */
  tail = Infinity;
  reach = Infinity;
  /** Those that move its first line to its top, and all others. */
  gap: Mark[] | undefined;
  marks: Mark[] = [];
  /** The paragraphs and rows on it. */
  slots: Slot[] = [];
  /** How far its top is below that of a block, and below where its first line would be without the gap. */
  anchor: { slot: Slot; distance: number } | undefined;
  lead = 0;

  textTop = 0;
  /** Where its text begins, below any repeated rows, and where it ends. */
  contentTop = 0;
  contentBottom = 0;
  /** The heights between which its floating objects lie, if it has any. */
  floatExtent?: readonly [top: number, bottom: number];
  /** The table whose header rows it repeats. */
  repeated: Slot | undefined;
  notes: NotePart[] = [];
  /** The lines above its notes and between its columns. */
  rules: Rule[] = [];
  /** The borders of the cells at its end: at its foot, and at the head of the next page. */
  borders: Record<'foot' | 'head', Rule[]> = { foot: [], head: [] };
  /** The block that goes on over its end draws a box, which must not show between the pages. */
  boxed = false;

  constructor(readonly start: PageStart) {}
}

export interface NoteSize {
  readonly height: number;
  /** The heights at which it may be cut. */
  readonly cuts: readonly number[];
}

/** The stories that a page has beside the body. */
export interface PageParts {
  /** In the order of the text. */
  notes(): readonly PlacedNote[];
  sizeOfNote(story: string, width: number): NoteSize;
  heightOf(story: string, paper: Paper, kind: 'header' | 'footer'): number;
  /** Lays out the text boxes in an element. */
  showBoxes(element: Element): void;
}
