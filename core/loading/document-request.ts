import { byteString } from '../formats/binary-types.js';
import { decode, encodingOf } from '../formats/charset/decode.js';
import { parseContentType } from '../formats/mime-type.js';
import { ReadError } from '../formats/read-error.js';
import { factsOf } from './file-facts.js';
import { declaredType, Download, isSource, type Readable } from './input-stream.js';
import { hasContent, LoadError } from './load-error.js';

/** Opens an address. `request` has the abort signal and, for a form, the method and body. */
export type StreamOpener = (url: string, request: RequestInit) => Readable | Promise<Readable>;

export const withoutFragment = (url: string): string => url.replace(/#.*/, '');

/** Gives the content, and its address after redirects. */
export async function openAddress(
  open: StreamOpener,
  url: string,
  request: RequestInit,
): Promise<{ input: Readable; url: string; empty: boolean; redirected: boolean }> {
  const input = await open(withoutFragment(url), request);
  request.signal?.throwIfAborted();
  const empty = !hasContent(input, url);
  const redirected = !isSource(input) && 'redirected' in input && input.redirected;
  return {
    input,
    empty,
    redirected,
    url: redirected ? withoutFragment(input.url) + (/#.*/.exec(url)?.[0] ?? '') : url,
  };
}

/** Whether an address redirects. `fetch` does not tell a redirect that CORS forbids from a failure of the network. */
export async function redirects(open: StreamOpener, url: string, signal: AbortSignal): Promise<boolean> {
  try {
    const response = (await open(withoutFragment(url), { redirect: 'manual', signal })) as Partial<Response>;
    void response.body?.cancel();
    return response.type === 'opaqueredirect';
  } catch {
    return false;
  }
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
  const label = /^@charset "([^"]+)";/.exec(byteString(bytes.subarray(0, 1024)))?.[1];
  return label && encodingOf(label)?.replace(/^utf-16.*/, 'utf-8');
}

/** A sheet that names no encoding has `environment`: that of the page, or of the sheet that imports it. */
export async function fetchSheet(
  open: StreamOpener,
  address: string,
  signal: AbortSignal,
  environment?: string,
): Promise<{ css: string; url: string; encoding?: string }> {
  const { input, url } = await openAddress(open, address, { signal });
  const { type, charset } = parseContentType(declaredType(input));
  // As in a browser: otherwise a document could have any of the site's pages read as CSS.
  if (/html|json|script/.test(type) || (type !== 'text/css' && factsOf(input).noSniff))
    throw new LoadError(`${url} is ${type || 'of no type'}, not a style sheet.`, url);
  const source = await new Download(input).finish(signal);
  const { text, encoding } = decode(source, { charset }, (bytes) => declaredInCss(bytes) ?? environment);
  return { css: text, url, encoding };
}
