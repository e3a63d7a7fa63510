// Formatting that word processors' formats share, and HTML has no words for.
import type { AttributeDescription } from './attribute-table.js';
import type { Attributes } from './attributes.js';
import type { OtherScripts } from './scripts.js';
import { all, boolean, keyed, listOf, number, record, string, type Shape } from './shapes.js';

/** In the order in which they are laid over one another. */
export const TABLE_PARTS = [
  ...(['whole', 'oddColumns', 'evenColumns', 'oddRows', 'evenRows'] as const),
  ...(['firstColumn', 'lastColumn', 'firstRow', 'lastRow'] as const),
  ...(['topLeft', 'topRight', 'bottomLeft', 'bottomRight'] as const),
];
export type TablePart = (typeof TABLE_PARTS)[number];

export interface WordAttributes {
  readonly otherScripts?: OtherScripts;
  /** How the look of a paragraph's end differs from that of its text. */
  readonly paragraphMark?: Attributes;
  /** Of a list or an item: how far before the text its label begins. */
  readonly hangingIndent?: number;
  /** From a paragraph's text to its top, right, bottom and left borders. */
  readonly borderDistances?: readonly number[];
  /** Drawn between paragraphs that share a box, and in a table style between rows. */
  readonly borderBetween?: string;
  /** In a table style. */
  readonly borderBetweenColumns?: string;

  /** Of a named style: it is for tables, and `tableParts` holds what it gives their cells, paragraphs and text. */
  readonly forTables?: boolean;
  readonly tableParts?: Readonly<Partial<Record<TablePart, Attributes>>>;
  /** The name of a table's style. Its cells and their text hold the look itself. */
  readonly tableStyle?: string;
  /** Which parts of its style a table uses: `firstRow`, `lastRow`, `firstColumn`, `lastColumn`, `rows` and `columns`. */
  readonly tableLook?: readonly string[];
}

/** `attributes` is the shape of all attributes, which some of these hold in turn. */
export function wordAttributes(attributes: Shape): Record<string, AttributeDescription> {
  const box = (type: Shape): AttributeDescription => ({ type, scope: 'box' });
  return {
    otherScripts: { type: record(all('latin eastAsian complex', attributes)), scope: 'character' },
    paragraphMark: box(attributes),
    hangingIndent: box(number),
    borderDistances: box(listOf(number)),
    ...all('borderBetween borderBetweenColumns tableStyle', box(string)),
    forTables: box(boolean),
    tableParts: box(keyed(() => attributes)),
    tableLook: box(listOf(string)),
  };
}
