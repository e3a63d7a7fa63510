import { decode, encodingOf } from '../formats/charset/decode.js';
import { ReadError } from '../formats/read-error.js';
import { parseContentType } from '../kits/registry.js';
import { declaredType, Download, isSource, type Readable } from './input-stream.js';

/** Opens an address. `request` has the abort signal and, for a form, the method and body. */
export type StreamOpener = (url: string, request: RequestInit) => Readable | Promise<Readable>;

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

export const withoutFragment = (url: string): string => url.replace(/#.*/, '');

/** Gives the content, and its address after redirects. */
export async function openPage(
  open: StreamOpener,
  url: string,
  request: RequestInit,
): Promise<{ input: Readable; url: string }> {
  const input = await open(withoutFragment(url), request);
  request.signal?.throwIfAborted();
  if (isSource(input) || !('ok' in input)) return { input, url };
  if (!input.ok) {
    const answer = `${input.status} ${input.statusText}`.trim();
    throw new LoadError(`${url} could not be loaded: the server answered ${answer}.`, url, input.status);
  }
  return { input, url: input.redirected ? withoutFragment(input.url) + (/#.*/.exec(url)?.[0] ?? '') : url };
}

/** Names the cause of a failure, which `fetch` keeps to itself. */
export function explain(error: unknown, url: string): Error {
  if (error instanceof LoadError || error instanceof ReadError) return error;
  let hint = '';
  if (url.startsWith('file:'))
    hint = ' Browsers do not let a page read file: addresses; serve the folder, or use read() or getStream.';
  else if (error instanceof TypeError && url.startsWith('http')) {
    hint =
      new URL(url).origin === location.origin
        ? ' The network failed.'
        : ' The network failed, or the server does not allow this origin (CORS).';
  }
  const message = (error instanceof Error ? error.message : `${error}`).replace(/\.$/, '');
  return new LoadError(`${url} could not be loaded: ${message}.${hint}`, url, undefined, error);
}

function declaredInCss(bytes: Uint8Array): string | undefined {
  const label = /^@charset "((?!utf-16)[^"]+)";/i.exec(String.fromCharCode(...bytes.subarray(0, 64)))?.[1];
  return label && encodingOf(label);
}

export async function fetchSheet(
  open: StreamOpener,
  address: string,
  signal: AbortSignal,
): Promise<{ css: string; url: string }> {
  const { input, url } = await openPage(open, address, { signal });
  const { type, charset } = parseContentType(declaredType(input));
  // As in a browser: otherwise a document could have any of the site's pages read as CSS.
  if (/html|json|script/.test(type)) throw new LoadError(`${url} is ${type}, not a style sheet.`, url);
  return { css: decode(await new Download(input).finish(signal), { charset }, declaredInCss).text, url };
}
