// Positions catch up with the document's changes when they are read. An edit never visits them.
import type { Change } from './steps.js';

/** A place in a document that follows the edits around it. */
export interface Position {
  readonly offset: number;
}

/**
 * A link in a document's list of changes. The document holds only the newest, and a position holds the last that it
 * has seen. So an edit costs the same with any number of positions, and one that is dropped needs no clean-up.
 */
export interface LogEntry {
  readonly changes: readonly Change[];
  next?: LogEntry;
}

export interface ChangeLog {
  newest: LogEntry;
  /** The newest entry that no rollback can take back. */
  settled: LogEntry;
}

/** Where text inserted exactly at a position leaves it: `push`ed along, `stay`ing put, or pushed unless it is at 0. */
export type Bias = 'push' | 'stay' | 'swing';

export function mapOffset(offset: number, changes: readonly Change[], bias: Bias): number {
  for (const { type, offset: at, length } of changes) {
    if (type === 'remove' && offset > at) offset = Math.max(at, offset - length);
    const pushes = bias === 'push' || (bias === 'swing' && offset > 0);
    if (type === 'insert' && (offset > at || (offset === at && pushes))) offset += length;
  }
  return offset;
}

export class TrackedPosition implements Position {
  readonly #log: ChangeLog;
  readonly #bias: Bias;
  #seen: LogEntry;
  #offset: number;

  constructor(log: ChangeLog, offset: number, bias: Bias) {
    this.#log = log;
    this.#bias = bias;
    this.#seen = log.newest;
    this.#offset = offset;
  }

  get offset(): number {
    let offset = this.#offset;
    for (let entry = this.#seen.next; entry; entry = entry.next) {
      offset = mapOffset(offset, entry.changes, this.#bias);
      if (entry === this.#log.settled) [this.#seen, this.#offset] = [entry, offset];
    }
    return offset;
  }

  // Vue's `reactive` leaves alone an object with a tag of its own.
  get [Symbol.toStringTag](): string {
    return 'Position';
  }
}
