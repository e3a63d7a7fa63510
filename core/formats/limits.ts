import { ReadError, type Place } from './read-error.js';

/** Half of the longest string that V8 can hold, which leaves room to write the document out again. */
const MAX_INPUT_SIZE = 256 * 1024 * 1024;

/** Browsers' own HTML parsers stop nesting here. */
export const MAX_NESTING = 512;

export function checkSize(size: number): void {
  if (size > MAX_INPUT_SIZE) throw new ReadError('too-large', 'The input is larger than the limit of 256 MB.');
}

export function checkNesting(depth: number, place?: Place): void {
  if (depth > MAX_NESTING) {
    throw new ReadError('too-deep', `The input is nested deeper than the limit of ${MAX_NESTING} levels.`, place);
  }
}
