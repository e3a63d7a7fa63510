import { MAX_DEPTH } from '../model/nodes.js';
import { ReadError, type Place } from './read-error.js';

/** Half of the longest string that V8 can hold, which leaves room to write the document out again. */
const MAX_INPUT_SIZE = 256 * 1024 * 1024;

export const MAX_NESTING = MAX_DEPTH;

/** Memory goes by nodes and not by bytes: a file of the largest size could hold ten times as many as fit in a tab. */
export const MAX_NODES = 8_000_000;

export function checkSize(size: number): void {
  if (size > MAX_INPUT_SIZE) throw new ReadError('too-large', 'The input is larger than the limit of 256 MB.');
}

export function checkNesting(depth: number, place?: Place): void {
  if (depth > MAX_NESTING) {
    throw new ReadError('too-deep', `The input is nested deeper than the limit of ${MAX_NESTING} levels.`, place);
  }
}

/** Real messages nest 2,700 levels. */
const MAX_FLATTENED = 100_000;
/** When input is flattened, this many of its innermost levels stay as they are. */
export const SHALLOW_LEVELS = 16;

export const FLATTENED = {
  code: 'nesting-flattened',
  message: `The input is nested deeper than ${MAX_NESTING} levels, so its deepest parts were flattened.`,
};

/** For the readers that flatten what is deeper than `MAX_NESTING`. */
export function checkFlattenable(depth: number, place?: Place): void {
  if (depth > MAX_FLATTENED)
    throw new ReadError('too-deep', 'The input is nested deeper than the limit of 100,000 levels.', place);
}

/** A reader calls this as it counts, before it has made the nodes. */
export function checkNodeCount(count: number): void {
  if (count > MAX_NODES) throw new ReadError('too-large', 'The input has more than the limit of 8 million nodes.');
}

/** Runs a reader's check on what has been written, so that no file is handed out that could not be opened again. */
export function checkWritable(check: () => void): void {
  try {
    check();
  } catch (cause) {
    const message = 'The document is too large to save in this format, since reading the file would fail';
    throw new RangeError(`${message}: ${(cause as Error).message}`, { cause });
  }
}
