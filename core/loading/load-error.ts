import { isSource, type Readable } from './input-stream.js';

/** A page could not be fetched. `cause` is the platform's error, if there was one. */
export class LoadError extends Error {
  override readonly name = 'LoadError';

  constructor(
    message: string,
    readonly url: string,
    /** The HTTP status, if a server answered. */
    readonly status?: number,
    cause?: unknown,
  ) {
    super(message, { cause });
  }
}

/** Throws for a server's error page. False for "No Content", which leaves the document as it is, as in a browser. */
export function hasContent(input: Readable, url?: string): boolean {
  if (isSource(input) || !('ok' in input)) return true;
  if (input.ok) return input.status !== 204 && input.status !== 205;
  url ??= input.url;
  const answer = `${input.status} ${input.statusText}`.trim();
  throw new LoadError(
    `${url || 'The response'} could not be loaded: the server answered ${answer}.`,
    url,
    input.status,
  );
}
