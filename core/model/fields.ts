// A field is an instruction, and the text that it last gave. That text is ordinary text, in any number of runs and
// paragraphs, each of whose runs lists the field in `fieldCodes`. A field with no text is a run with `rangePoint`.
import type { Attributes } from './attributes.js';
import type { Block } from './nodes.js';
import { runIndex, type Span } from './tree-index.js';
import { textBetween } from './tree.js';

/** What a person fills in. The value is the field's text: what was typed, the chosen option, or ☐ or ☒. */
export interface FormField {
  readonly type: 'text' | 'checkbox' | 'dropdown';
  readonly name?: string;
  readonly options?: readonly string[];
  readonly maxLength?: number;
}

/** Keys that are not listed are kept. */
export interface Field {
  /** Tells it from an equal field beside it. */
  readonly id: string;
  /** As word processors spell it, such as `PAGE` or `MERGEFIELD Name \* Upper`. */
  readonly instruction: string;
  readonly form?: FormField;
  readonly [key: string]: unknown;
}

export const UNCHECKED = '☐';
export const CHECKED = '☒';
/** The text of a text field that is not filled in, as word processors write it. */
export const BLANK = '\u2002'.repeat(5);

/** The instruction's first word, in upper case. */
export const fieldType = ({ instruction }: Field): string => /^\s*(=|\w*)/.exec(instruction)![1].toUpperCase();

/** The innermost form field that a run is in. */
export const formFieldOf = ({ fieldCodes }: Attributes): Field | undefined => fieldCodes?.findLast(({ form }) => form);

const fieldRuns = runIndex(({ fieldCodes }: Attributes) => fieldCodes);

/** In order, an outer field before those in it. Parts that other text has come between are fields of their own. */
export function fieldsOf(root: Block): Span<Field>[] {
  const spans: { start: number; end: number; value: Field }[] = [];
  const latest = new Map<string, (typeof spans)[0]>();
  for (const part of fieldRuns(root)) {
    const span = latest.get(part.value.id);
    if (span && onlyNewlines(root, span.end, part.start)) span.end = part.end;
    else latest.set(part.value.id, spans[spans.push({ ...part }) - 1]);
  }
  return spans;
}

function onlyNewlines(root: Block, from: number, to: number): boolean {
  const STEP = 16;
  for (; from < to; from += STEP) if (/[^\n]/.test(textBetween(root, from, Math.min(to, from + STEP)))) return false;
  return true;
}
