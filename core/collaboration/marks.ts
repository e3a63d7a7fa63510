// A mark gives attributes to all that lies between its two ends, which are embeds in the text. A change of format adds
// a mark of a higher rank and leaves the others, so overlapping changes by several people all hold. With Y.Text's own
// formats one range ends another, an end can be lost, and every change costs a walk of the whole text.
import * as Y from 'yjs';
import { NO_ATTRIBUTES, type Attributes } from '../model/attributes.js';
import { isRecord } from '../model/shapes.js';
import { isJson } from '../formats/json/shapes.js';
import type { Field, Fields } from './fields.js';

export interface Mark {
  readonly mark: string;
  /** For each key, the highest rank wins, and among equals the mark that starts last. */
  readonly rank?: number;
  readonly set: Readonly<Record<string, unknown>>;
}

/** The marks over a place, in the order in which they start. */
export type Marks = readonly Mark[];

export const NO_MARKS: Marks = [];
/** Bounds the cost of a text in which marks never end. */
const MAX_OVERLAP = 256;
const MAX_KNOWN_LOOKS = 4096;

/** The start or the end of a mark, if the item is one. */
export function edgeOf({ content }: Y.Item): Mark | { end: string } | undefined {
  const embed: unknown = content instanceof Y.ContentEmbed && content.embed;
  if (!isRecord(embed)) return undefined;
  if (typeof embed.end === 'string') return embed.mark === undefined ? (embed as { end: string }) : undefined;
  const isStart = typeof embed.mark === 'string' && isRecord(embed.set) && typeof (embed.rank ?? 0) === 'number';
  return isStart ? (embed as unknown as Mark) : undefined;
}

export function marksAfter(marks: Marks, edge: Mark | { end: string }): Marks {
  if ('mark' in edge) return marks.length ? [...marks.slice(1 - MAX_OVERLAP), edge] : [edge];
  if (marks.length === 1 && marks[0].mark === edge.end) return NO_MARKS;
  const left = marks.filter(({ mark }) => mark !== edge.end);
  return left.length ? left : NO_MARKS;
}

export const sameMarks = (a: Marks, b: Marks): boolean => a.length === b.length && a.every((mark, i) => mark === b[i]);

/** The mark that decides each key. */
function winners(marks: Marks): Map<string, Mark> {
  const result = new Map<string, Mark>();
  for (const mark of marks)
    for (const key of Object.keys(mark.set))
      if (!((result.get(key)?.rank ?? 0) > (mark.rank ?? 0))) result.set(key, mark);
  return result;
}

/** The lowest rank at which these fields win over all of `marks`. */
export function rankAbove(marks: Marks, fields: readonly Field[]): number {
  const rivals = marks.filter(({ set }) => fields.some(([key]) => Object.hasOwn(set, key)));
  return Math.max(0, ...rivals.map(({ rank = 0 }) => rank + 1));
}

/** Works out the attributes that marks give. A document has few looks, so each is checked once. */
export function lookReader(fields: Fields): (marks: Marks) => Attributes {
  const known = new Map<string, Attributes>();
  return (marks) => {
    if (!marks.length) return NO_ATTRIBUTES;
    const keys = Object.keys(marks[0].set);
    const isFlag = keys.length === 1 && marks[0].set[keys[0]] === true;
    if (marks.length > 1 || !(isFlag || isJson(marks[0].set)))
      return fields.attributes(Array.from(winners(marks), ([key, { set }]) => [key, set[key]]));
    const json = isFlag ? `+${keys[0]}` : JSON.stringify(marks[0].set);
    if (known.size > MAX_KNOWN_LOOKS) known.clear();
    if (!known.has(json)) known.set(json, fields.attributes(Object.entries(marks[0].set)));
    return known.get(json)!;
  };
}

/** Deletes the marks that lie wholly between two items and no longer make a difference. */
export function pruneMarks(transaction: Y.Transaction, first: Y.Item | null, end: Y.Item | null, marks: Marks): void {
  const starts = new Map<string, [Mark, Y.Item]>();
  const enclosed = new Map<Mark, Y.Item[]>();
  const covers = new Set<Marks>();
  for (let item = first; item && item !== end; item = item.right) {
    if (item.deleted) continue;
    const edge = edgeOf(item);
    if (!edge) {
      covers.add(marks);
      continue;
    }
    marks = marksAfter(marks, edge);
    const start = 'mark' in edge ? void starts.set(edge.mark, [edge, item]) : starts.get(edge.end);
    if (start) enclosed.set(start[0], [start[1], item]);
  }
  const decided = Array.from(covers, (cover) => [cover, winners(cover)] as const);
  for (const [, keys] of decided) for (const [key, mark] of keys) if (mark.set[key] !== null) enclosed.delete(mark);
  // A mark that only removes an attribute is needed while another that stays would give it.
  for (const [cover, keys] of decided)
    for (const [key, mark] of keys)
      if (cover.some((other) => !enclosed.has(other) && other.set[key] != null)) enclosed.delete(mark);
  for (const items of enclosed.values()) for (const item of items) item.delete(transaction);
}
