// Reads a shared text. A paragraph is a map with its fields, its letters and objects, and a newline. Since it has both
// a start and an end, a paragraph or cell that is put between two others never competes with typing in either.
// A segment is all from one start to the next. After a merge it may have no newline, or text after its newline.
import * as Y from 'yjs';
import { isObject } from '../model/attribute-table.js';
import { merge, NO_ATTRIBUTES, type Attributes } from '../model/attributes.js';
import { Paragraph, type ParagraphShell } from '../model/nodes.js';
import type { Run } from '../model/runs.js';
import { PLAIN_PARAGRAPH, type Fields } from './fields.js';
import { idAfter, itemAfter, mapOf } from './items.js';
import { edgeOf, marksAfter, type Marks } from './marks.js';

export interface Token {
  readonly kind: 'start' | 'end' | 'text' | 'object';
  /** Empty for a paragraph's start and end, and for a marker. */
  readonly text: string;
  /** Its offset in the document, from that of its segment or window. -1 if it has none. */
  readonly at: number;
  /** The attributes that marks give. */
  readonly look: Attributes;
  /** Those that make it an object. */
  readonly own?: Attributes;
}

export interface SharedToken extends Token {
  readonly id: Y.ID;
  readonly marks: Marks;
  /** Of a start. */
  readonly segment?: Segment;
}

export interface Segment {
  /** Null for what comes before the first start. */
  readonly start: Y.Item | null;
  readonly shell: ParagraphShell;
  readonly parent: string | undefined;
  /** It only gives a place to its parent, a block with nothing in it. */
  readonly empty: boolean;
  readonly marksBefore: Marks;
  readonly tokens: SharedToken[];
  /** The start's, and one for each piece of text whose own start has been deleted. */
  readonly paragraphs: Paragraph[];
  /** The length of the document from its first paragraph to the next segment's. 0 if none of them is shown. */
  size: number;
  /** Whether its text decides what its table looks like. */
  shapesTable?: boolean;
  offset: number;
  index: number;
}

/** What is the same for all texts of a shared document. */
export interface ReadContext {
  readonly fields: Fields;
  readonly lookOf: (marks: Marks) => Attributes;
  /** By a node's identity: the item of its start, the id of its block, or another name that outlasts reading. */
  readonly keys: WeakMap<object, Y.Item | string>;
}

export const unitsOf = ({ kind, text }: Token): number => (kind === 'text' ? text.length : 1);

/** Whether the first paragraph of the segment is its start's, and is in the document. */
export const isShownStart = ({ start, empty, size }: Segment): boolean => !!start && !empty && size > 0;

const NO_FIELDS: ReadonlyMap<string, unknown> = new Map();
const fieldsOf = (map: Y.Map<unknown>): ReadonlyMap<string, unknown> => (map._map.size ? new Map(map) : NO_FIELDS);

/** Also gives the start of the next segment, and the marks that reach it. */
export function readSegment(
  text: Y.Text,
  start: Y.Item | null,
  marks: Marks,
  { fields, lookOf, keys }: ReadContext,
): [Segment, next: Y.Item | null, Marks] {
  const given = start ? fieldsOf(mapOf(start)!) : NO_FIELDS;
  const parent = given.get('parent');
  const tokens: SharedToken[] = [];
  const segment: Segment = {
    start,
    shell: fields.paragraph(given),
    parent: typeof parent === 'string' ? parent : undefined,
    empty: given.get('empty') === true,
    marksBefore: marks,
    tokens,
    paragraphs: [],
    size: 0,
    offset: 0,
    index: 0,
  };
  if (start) tokens.push({ kind: 'start', text: '', at: -1, look: NO_ATTRIBUTES, id: start.id, marks, segment });
  let owner = segment.empty ? null : start;
  let runs: Run[] = [];
  let at = 0;
  let look: Attributes | undefined;

  const add = (kind: 'text' | 'object', letters: string, id: Y.ID, own?: Attributes): void => {
    look ??= lookOf(marks);
    tokens.push({ kind, text: letters, at, look, own, id, marks });
    runs.push({ text: letters, attributes: own ? merge(look, own) : look });
    at += letters.length;
  };
  const endParagraph = (newline?: Y.ID): void => {
    const exists = runs.length > 0 || !!(owner && newline);
    if (exists) {
      const paragraph = new Paragraph(owner ? segment.shell : PLAIN_PARAGRAPH, runs);
      keys.set(paragraph.identity, owner ?? `text ${Object.values(tokens.at(-runs.length)!.id)}`);
      segment.paragraphs.push(paragraph);
    }
    if (newline) tokens.push({ kind: 'end', text: '', at: exists ? at : -1, look: NO_ATTRIBUTES, id: newline, marks });
    if (exists) at++;
    [owner, runs] = [null, []];
  };

  let item = itemAfter(text, start);
  for (; item; item = item.right) {
    if (item.deleted) continue;
    if (item.content instanceof Y.ContentString) {
      const { str } = item.content;
      for (let from = 0, to; from < str.length; from = to + 1) {
        to = str.indexOf('\n', from);
        if (to < 0) to = str.length;
        if (to > from) add('text', str.slice(from, to), from ? idAfter(item.id, from) : item.id);
        if (to < str.length) endParagraph(idAfter(item.id, to));
      }
      continue;
    }
    const edge = edgeOf(item);
    if (edge) {
      [marks, look] = [marksAfter(marks, edge), undefined];
      continue;
    }
    const map = mapOf(item);
    if (map && !map.has('object')) break;
    const letters = map?.get('object');
    if (typeof letters !== 'string' || letters.includes('\n')) {
      fields.malformed('content of an unknown kind');
      continue;
    }
    const own = fields.attributes(map!, '.');
    // The marker of a format that this peer does not know is passed over, and so stays for the others.
    if (letters || isObject(own)) add('object', letters, item.id, own);
  }
  endParagraph();
  return [segment, item, marks];
}
