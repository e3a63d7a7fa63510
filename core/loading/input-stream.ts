import { checkSize } from '../formats/limits.js';
import { finish, inTasks, type Work } from '../formats/slicing.js';
import type { Source } from '../formats/source.js';
import { FIRST_SCREENS, LARGE_SOURCE } from './large-source.js';

/** All that an element can read from. */
export type Readable = Source | Blob | Response | ReadableStream<Uint8Array | string>;

export const isSource = (input: Readable): input is Source =>
  typeof input !== 'object' || !input || !('getReader' in input || 'arrayBuffer' in input);

/** The content type that a response or a blob comes with. */
export function declaredType(input: Readable): string {
  return isSource(input)
    ? ''
    : 'headers' in input
      ? (input.headers.get('content-type') ?? '')
      : 'type' in input
        ? input.type
        : '';
}

/** Gathers a stream, refusing it as soon as it is over the limit. */
export class Download {
  loaded = 0;
  /** 0 if unknown. */
  readonly total: number = 0;
  readonly #input: Readable;
  readonly #pieces: (Uint8Array | string)[] = [];

  constructor(input: Readable) {
    this.#input = input;
    if (isSource(input)) return;
    // The length of a compressed response is not that of its content.
    if ('headers' in input && !input.headers.has('content-encoding'))
      this.total = Number(input.headers.get('content-length')) || 0;
    if ('size' in input) this.total = input.size;
  }

  /** Whether it is known to be large, and enough has arrived for the first screen. */
  get hasLargeStart(): boolean {
    return Math.max(this.loaded, this.total) > LARGE_SOURCE && this.loaded >= FIRST_SCREENS;
  }

  /** What has arrived so far. */
  get content(): Uint8Array | string {
    return this.start(Infinity);
  }

  /** At most this many bytes or characters of it. */
  start(length: number): Uint8Array | string {
    return finish(this.#joining(length));
  }

  *#joining(length: number): Work<Uint8Array | string> {
    const pieces: (Uint8Array | string)[] = [];
    for (const piece of this.#pieces) {
      if (length > 0) pieces.push(piece.length > length ? piece.slice(0, length) : piece);
      length -= piece.length;
    }
    if (pieces.length && pieces.every((piece) => typeof piece === 'string')) return pieces.join('');
    const parts = pieces.map((piece) => (typeof piece === 'string' ? new TextEncoder().encode(piece) : piece));
    const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
    for (let i = 0, at = 0; i < parts.length; at += parts[i++].length) {
      bytes.set(parts[i], at);
      yield;
    }
    return bytes;
  }

  async finish(signal?: AbortSignal, onProgress?: () => void): Promise<Source> {
    const input = this.#input;
    if (isSource(input)) return input;
    const reader = ('getReader' in input ? input : 'stream' in input ? input.stream() : input.body)?.getReader();
    const cancel = (): void => void reader?.cancel().catch(() => {});
    signal?.addEventListener('abort', cancel);
    try {
      checkSize(this.total);
      for (let next; reader && !(next = await reader.read()).done;) {
        this.#pieces.push(next.value);
        checkSize((this.loaded += next.value.length));
        onProgress?.();
      }
      signal?.throwIfAborted();
      return signal && this.loaded > LARGE_SOURCE ? await inTasks(this.#joining(Infinity), signal) : this.content;
    } finally {
      cancel();
    }
  }
}
