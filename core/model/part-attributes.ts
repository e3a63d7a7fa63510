// The attributes that tie the parts of a whole document to its text, and the shapes that they have when saved.
import type { AttributeDescription } from './attribute-table.js';
import type { Field } from './fields.js';
import type { Float, TextBox } from './floats.js';
import type { ListNumbering } from './numbering.js';
import type { FormatRevision, Revision } from './revisions.js';
import type { Section } from './sections.js';
import { all, boolean, listOf, number, oneOf, record, string, where, type Shape } from './shapes.js';

/** Keys that are not listed are kept. */
export interface NoteReference {
  /** The id of a footnote or an endnote. */
  readonly story: string;
  /** Stands in place of a number, and is not counted. */
  readonly mark?: string;
  readonly [key: string]: unknown;
}

/** No key is an everyday word, since applications keep keys of their own among the attributes. */
export interface PartAttributes {
  /** Each of these three makes its run an object, whose text is U+FFFC. */
  readonly noteRef?: NoteReference;
  readonly textBox?: TextBox;
  readonly flowBreak?: 'page' | 'column';
  /** Takes an object out of its line. */
  readonly floatLayout?: Float;

  /** The ids of the comments on this text. */
  readonly commentRefs?: readonly string[];
  /** The fields whose text this is, outermost first. */
  readonly fieldCodes?: readonly Field[];
  /** Marks an empty run that gives a place to comments or fields with no text. */
  readonly rangePoint?: boolean;

  readonly trackedInsert?: Revision;
  readonly trackedDelete?: Revision;
  readonly trackedFormat?: FormatRevision;
  readonly trackedEndInsert?: Revision;
  readonly trackedEndDelete?: Revision;

  /** The section that this paragraph ends. On the root, the last section. */
  readonly sectionSetup?: Section;
  /** Of a list. */
  readonly listNumbering?: ListNumbering;
  /** From 0. Without it, one more than that of the list around it. */
  readonly listLevel?: number;

  readonly keepWithNext?: boolean;
  /** Of a paragraph or a row: no page ends inside it. */
  readonly keepTogether?: boolean;
  /** False lets one line of a paragraph stand alone at the top or foot of a page. */
  readonly widowControl?: boolean;
}

const integer = (least: number, most: number): Shape =>
  where((value) => Number.isInteger(value) && (value as number) >= least && (value as number) <= most);
const orNull =
  (shape: Shape): Shape =>
  (value) =>
    value === null ? null : shape(value);
const sides = record(all('top right bottom left header footer gutter', number));
const placement = record({ offset: number, align: string }, { relativeTo: string });
const pageStories = record(all('default first even', string));
const counting = record({ format: string, start: number, restart: oneOf('section', 'page') });
const revisionFields = all('date move', string);
const revision = record(revisionFields, { author: string });

const section = record({
  ...all('width height', number),
  margins: sides,
  columns: record(
    { gap: number, ...all('widths gaps', listOf(number)), separator: boolean },
    { count: integer(1, 64) },
  ),
  begins: oneOf('page', 'continuous', 'column', 'even-page', 'odd-page'),
  ...all('headers footers', pageStories),
  ...all('differentFirst differentEven', boolean),
  ...all('pageNumbers footnotes endnotes', counting),
});

const form = record(
  { name: string, options: listOf(string), maxLength: number },
  { type: oneOf('text', 'checkbox', 'dropdown') },
);

const float = record(
  {
    side: oneOf('left', 'right', 'largest'),
    ...all('horizontal vertical', placement),
    distance: sides,
    zIndex: number,
  },
  { wrap: oneOf('square', 'tight', 'top-and-bottom', 'behind', 'front') },
);

const textBox = record(
  { ...all('width height', number), ...all('border background verticalAlign', string), padding: sides },
  { story: string },
);

/** `attributes` is the shape of all attributes, which some of these hold in turn. */
export function partAttributes(attributes: Shape, html: Shape): Record<string, AttributeDescription> {
  const level = record(
    { ...all('start restartAfter', number), legal: boolean, look: attributes },
    all('listStyle template', string),
  );
  const parents = listOf(record({ attributes, html }, { name: string }));
  const place = record({ fromRoot: boolean }, { parents, shared: integer(0, Infinity) });
  const formatted = record(
    { ...revisionFields, name: string, style: orNull(string), html: orNull(html), added: listOf(string), place },
    { author: string, before: attributes },
  );
  return {
    noteRef: { type: record({ mark: string }, { story: string }), scope: 'object' },
    textBox: { type: textBox, scope: 'object' },
    flowBreak: { type: oneOf('page', 'column'), scope: 'object' },
    rangePoint: { type: boolean, scope: 'object' },
    floatLayout: { type: float, scope: 'object-state' },
    commentRefs: { type: listOf(string), scope: 'range' },
    fieldCodes: { type: listOf(record({ form }, all('id instruction', string))), scope: 'range' },
    ...all<AttributeDescription>('trackedInsert trackedDelete', { type: revision, scope: 'range' }),
    trackedFormat: { type: formatted, scope: 'range' },
    ...all<AttributeDescription>('trackedEndInsert trackedEndDelete', { type: revision, scope: 'end' }),
    sectionSetup: { type: section, scope: 'end' },
    listNumbering: { type: record({}, { id: string, levels: listOf(level) }), scope: 'box' },
    listLevel: { type: integer(0, 8), scope: 'box' },
    ...all<AttributeDescription>('keepWithNext keepTogether widowControl', { type: boolean, scope: 'box' }),
  };
}
