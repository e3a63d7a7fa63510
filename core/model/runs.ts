// The text of a paragraph. In a paragraph the runs are normal: no two neighbours look alike, and only markers are empty.
import { isObject } from './attribute-table.js';
import { intern, type Attributes } from './attributes.js';

/** Stands in the text for a picture, a component or another embedded object. */
export const OBJECT = '\uFFFC';
/** A line break inside a paragraph. */
export const LINE_BREAK = '\u2028';
/** A character of a script that is written from right to left. */
export const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/**
 * Text with one set of interned attributes, and no newline. An object is a run of its own. So is a marker, which
 * has no text: something kept at a place without taking room there, such as a comment or an empty anchor.
 */
export interface Run {
  readonly text: string;
  readonly attributes: Attributes;
}

function isNormal(runs: readonly Run[]): boolean {
  for (let i = 0; i < runs.length; i++)
    if (!runs[i].text || (i && runs[i].attributes === runs[i - 1].attributes)) return false;
  return true;
}

/** Joins neighbours that look alike, and drops empty text and any filler that no longer ends the paragraph. */
export function normalizeRuns(runs: readonly Run[]): Run[] {
  if (isNormal(runs)) return runs.slice();
  const lastText = runs.findLastIndex((run) => run.text);
  const result: Run[] = [];
  runs.forEach((run, index) => {
    const { text, attributes } = run;
    const previous = result[result.length - 1];
    if (isObject(attributes)) {
      if (!attributes.filler || index > lastText) result.push(run);
    } else if (text && previous?.attributes === attributes) {
      result[result.length - 1] = { text: previous.text + text, attributes };
    } else if (text) {
      result.push(run);
    }
  });
  // An array that has grown keeps room for 16 more, which would double the size of a document.
  return result.slice();
}

/** The runs before and after an offset. Markers at the offset go to the side named; a filler always goes after. */
export function splitRuns(runs: readonly Run[], offset: number, markers: 'before' | 'after'): [Run[], Run[]] {
  const before: Run[] = [];
  const after: Run[] = [];
  for (const run of runs) {
    const { text, attributes } = run;
    if (offset === 0 && !text) (markers === 'before' && !attributes.filler && !after.length ? before : after).push(run);
    else if (offset <= 0) after.push(run);
    else if (offset >= text.length) before.push(run);
    else {
      before.push({ text: text.slice(0, offset), attributes });
      after.push({ text: text.slice(offset), attributes });
    }
    offset -= text.length;
  }
  return [before, after];
}

/** The runs before, within and after a range. Markers at its edges are outside it. */
export function divideRuns(runs: readonly Run[], from: number, to: number): [Run[], Run[], Run[]] {
  const [before, rest] = splitRuns(runs, from, 'before');
  return [before, ...splitRuns(rest, to - from, 'after')];
}

/** In a paragraph with more runs than this, their starts are worked out once, and searched. */
const FEW_RUNS = 64;
const knownStarts = new WeakMap<readonly Run[], Uint32Array>();

/** The offset at which the run at `index` starts. The index may be one past the end. */
export function runStart(runs: readonly Run[], index: number): number {
  if (runs.length <= FEW_RUNS) {
    let start = 0;
    for (let i = 0; i < index; i++) start += runs[i].text.length;
    return start;
  }
  let starts = knownStarts.get(runs);
  if (!starts) {
    knownStarts.set(runs, (starts = new Uint32Array(runs.length + 1)));
    for (let i = 0; i < runs.length; i++) starts[i + 1] = starts[i] + runs[i].text.length;
  }
  return starts[index];
}

/** The run that holds the character at `offset`. There is none for the paragraph's newline. */
export function runAt(runs: readonly Run[], offset: number): { run: Run; index: number; start: number } | undefined {
  let index = 0;
  for (let last = runs.length; last - index > FEW_RUNS;) {
    const middle = (index + last) >> 1;
    if (runStart(runs, middle) <= offset) index = middle;
    else last = middle;
  }
  for (let start = index && runStart(runs, index); index < runs.length; index++) {
    const run = runs[index];
    if (offset < start + run.text.length) return offset < 0 ? undefined : { run, index, start };
    start += run.text.length;
  }
  return undefined;
}

/** A run whose attributes may have been through JSON. */
export function runFromJson(run: Run): Run {
  const attributes = intern(run.attributes);
  return attributes === run.attributes ? run : { text: run.text, attributes };
}

/** Rich text as plain text holds it: without its objects, and with a newline for each line break. */
export const asPlainText = (text: string): string => text.replaceAll(OBJECT, '').replaceAll(LINE_BREAK, '\n');
