// Footnotes take their room from the foot of the page that refers to them. The last may run on to the next page.
import type { NotePart, NoteRest, NoteSize } from './page.js';

/** The room of the line above the notes, in pixels. */
export const SEPARATOR = 12;

interface Pending extends NoteRest {
  /** The height of its reference, or -Infinity once that is known to be on the page. */
  y: number;
}

export class PageNotes {
  #notes: Pending[];

  constructor(
    carried: readonly NoteRest[],
    private readonly sizeOf: (story: string) => NoteSize,
  ) {
    this.#notes = carried.map((rest) => ({ ...rest, y: -Infinity }));
  }

  add(story: string, y: number): void {
    if (!this.#notes.some((note) => note.story === story)) this.#notes.push({ story, from: 0, y });
  }

  /** Keeps those whose references are above the end of a column. */
  settle(bottom: number): void {
    this.#notes = this.#notes.flatMap((note) => (note.y < bottom ? { ...note, y: -Infinity } : []));
  }

  /** The room needed with a line between these heights. Its own last note need only begin on the page. */
  room(top: number, bottom: number): number {
    if (!this.#notes.length) return 0;
    const notes = this.#notes.filter(({ y }) => y < bottom || y === -Infinity);
    return notes.reduce((sum, { story, from, y }, i) => {
      const { height, cuts } = this.sizeOf(story);
      const mayRunOn = i === notes.length - 1 && y >= top && y > -Infinity && cuts.length > 2;
      return sum + (mayRunOn ? cuts[1] : height - from);
    }, notes.length && SEPARATOR);
  }

  /** The parts that fit between two heights, standing on the lower, and the rest. */
  place(top: number, bottom: number): [NotePart[], NoteRest[]] {
    const [parts, rest] = stackNotes(this.#notes, top + SEPARATOR, bottom, this.sizeOf, true);
    const last = parts.at(-1);
    const spare = last ? bottom - (last.top + last.to - last.from) : 0;
    return [parts.map((part) => ({ ...part, top: part.top + spare })), rest];
  }
}

/** Puts notes one below the other for as long as they fit. With `always`, at least one line is taken. */
export function stackNotes(
  notes: Iterable<NoteRest>,
  top: number,
  bottom: number,
  sizeOf: (story: string) => NoteSize,
  always: boolean,
): [NotePart[], NoteRest[]] {
  const parts: NotePart[] = [];
  const rest: NoteRest[] = [];
  for (const { story, from } of notes) {
    const size = rest.length ? undefined : sizeOf(story);
    const ends = size ? [...size.cuts, size.height].filter((end) => end > from + 1 || end === size.height) : [];
    const to =
      ends.findLast((end) => top + end - from <= bottom + 1) ?? (always && !parts.length ? ends[0] : undefined);
    if (to !== undefined) parts.push({ story, from, to, top });
    top += (to ?? from) - from;
    if (to === undefined || to < size!.height) rest.push({ story, from: to ?? from });
  }
  return [parts, rest];
}
