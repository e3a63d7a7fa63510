// Turns bytes into text for every format. Bytes that are not text are refused, and any guess or loss is a diagnostic.
import { Decoder } from '#text-decoder';
import { binaryTypeOf, HEADER_LENGTH, looksBinary, refuseBinary, UNKNOWN_BINARY } from '../binary-types.js';
import type { Diagnostic } from '../read-error.js';
import { finish, type Work } from '../slicing.js';
import { textOrBytes, type Bytes, type ReadOptions, type Source } from '../source.js';

export interface Decoded {
  text: string;
  /** The WHATWG name, or undefined if the source was already text. */
  encoding?: string;
  diagnostics: Diagnostic[];
}

export const FALLBACK = 'windows-1252';

/** The WHATWG name of the encoding with this label. */
export function encodingOf(label: string): string | undefined {
  try {
    return new Decoder(label).encoding;
  } catch {
    return undefined;
  }
}

function byteOrderMark([a, b, c]: Uint8Array): string | undefined {
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  return a === 0xff && b === 0xfe ? 'utf-16le' : a === 0xfe && b === 0xff ? 'utf-16be' : undefined;
}

/** Text in any other encoding has no zero bytes; in UTF-16 every other byte of a space, digit or Latin letter is. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, 1024);
  const end = sample.findLastIndex((byte) => byte) + 1;
  for (let i = 0; i < end; i++) if (!sample[i]) zeros[i % 2]++;
  const most = Math.max(...zeros);
  if (most < 2 || most < end / 32 || most < 8 * Math.min(...zeros)) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Other encodings form valid UTF-8 only by chance, so where most of it is valid the rest is stray bytes. */
function isMostlyUtf8(decoded: string): boolean {
  let balance = 0;
  const first = Math.max(0, decoded.search(/[^\0-\x7f]/));
  const sample = decoded.slice(first, first + DECODED_AT_ONCE);
  for (let i = 0; i < sample.length; i++) if (sample[i] > '\x7f') balance += sample[i] === '\ufffd' ? -3 : 1;
  return balance > 0;
}

export function isValidIn(encoding: string, bytes: Uint8Array): boolean {
  try {
    // The bytes may end within a character.
    new Decoder(encoding, { fatal: true }).decode(bytes, { stream: true });
    return true;
  } catch {
    return false;
  }
}

/** The encoding that the bytes themselves show, if it is UTF-8 or UTF-16. */
export function unicodeEncodingOf(bytes: Uint8Array): string | undefined {
  const marked = byteOrderMark(bytes) ?? unmarkedUtf16(bytes);
  if (marked) return marked;
  const text = new Decoder().decode(bytes);
  return !text.includes('\ufffd') || isMostlyUtf8(text) ? 'utf-8' : undefined;
}

/**
 * Decodes bytes by the first of these that applies: a byte order mark, the `charset` option, UTF-16 if zero bytes show
 * it, what `declared` finds in them, UTF-8 if they are valid as that, and `fallbackCharset` with a diagnostic.
 * Throws a `ReadError` for binary data. A string is only rid of its byte order mark.
 */
export const decode = (...given: Parameters<typeof decoding>): Decoded => finish(decoding(...given));

/** How many bytes are decoded in one step. */
export const DECODED_AT_ONCE = 1 << 21;

export function* decoding(
  source: Source,
  { charset, fallbackCharset = FALLBACK, partial }: ReadOptions = {},
  declared?: (bytes: Uint8Array) => string | undefined,
): Work<Decoded> {
  const bytes = textOrBytes(source);
  const diagnostics: Diagnostic[] = [];
  if (typeof bytes === 'string') return { text: bytes.replace(/^\uFEFF/, ''), diagnostics };

  refuseBinary(binaryTypeOf(bytes));
  const given = charset ? encodingOf(charset) : undefined;
  if (charset && !given)
    diagnostics.push({ code: 'unknown-charset', message: `The charset "${charset}" is unknown, and was ignored.` });
  const known = byteOrderMark(bytes) ?? given ?? unmarkedUtf16(bytes) ?? declared?.(bytes);
  const read = function* (encoding: string, fatal: boolean): Work<Decoded> {
    const decoder = new Decoder(encoding, { fatal });
    let text = '';
    for (let at = 0; at < bytes.length; yield Math.min(1, at / bytes.length))
      text += decoder.decode(bytes.subarray(at, (at += DECODED_AT_ONCE)), { stream: partial || at < bytes.length });
    if (byteOrderMark(bytes) !== 'utf-8' && looksBinary(text)) refuseBinary(UNKNOWN_BINARY);
    return { text, encoding, diagnostics };
  };
  try {
    return yield* read(known ?? 'utf-8', true);
  } catch {
    const stated = known ?? (isMostlyUtf8((yield* read('utf-8', false)).text) ? 'utf-8' : undefined);
    const guess = encodingOf(fallbackCharset) ?? FALLBACK;
    const advice =
      'If the text looks wrong, name its encoding: add "; charset=NAME" to the content type, or pass the "charset" option.';
    diagnostics.push(
      stated
        ? {
            code: 'invalid-bytes',
            message: `Some bytes are not valid ${stated}, and were replaced by U+FFFD. ${advice}`,
          }
        : {
            code: 'charset-guessed',
            message: `No encoding is declared and the bytes are not UTF-8, so they were read as ${guess}. ${advice}`,
          },
    );
    return yield* read(stated ?? guess, false);
  }
}

/** UTF-8 as it is or, if `decode` would take it for anything else, behind a byte order mark. */
export function markedIfMisread(bytes: Bytes, declared?: string): Bytes {
  const other = byteOrderMark(bytes) ?? unmarkedUtf16(bytes) ?? binaryTypeOf(bytes);
  const header = new Decoder().decode(bytes.subarray(0, 3 * HEADER_LENGTH));
  if (!other && (declared ?? 'utf-8') === 'utf-8' && !looksBinary(header)) return bytes;
  const marked = new Uint8Array(bytes.length + 3);
  marked.set([0xef, 0xbb, 0xbf]);
  marked.set(bytes, 3);
  return marked;
}
