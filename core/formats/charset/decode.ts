import { Decoder } from '#text-decoder';
import type { Diagnostic } from '../read-error.js';
import { textOrBytes, type ReadOptions, type Source } from '../source.js';

export interface Decoded {
  text: string;
  /** The WHATWG name, or undefined if the source was already text. */
  encoding?: string;
  diagnostics: Diagnostic[];
}

const FALLBACK = 'windows-1252';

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
  for (let i = 0; i < decoded.length; i++) if (decoded[i] > '\x7f') balance += decoded[i] === '\ufffd' ? -3 : 1;
  return balance > 0;
}

/**
 * Settles the encoding and decodes: a byte order mark, then the `charset` option, then what the format itself
 * declares, then UTF-8 if the bytes are valid as that, else windows-1252 with a diagnostic.
 */
export function decode(
  source: Source,
  { charset, partial }: ReadOptions = {},
  declared?: (bytes: Uint8Array) => string | undefined,
): Decoded {
  const bytes = textOrBytes(source);
  const diagnostics: Diagnostic[] = [];
  if (typeof bytes === 'string') return { text: bytes.replace(/^\uFEFF/, ''), diagnostics };

  const given = charset ? encodingOf(charset) : undefined;
  if (charset && !given)
    diagnostics.push({ code: 'unknown-charset', message: `The charset "${charset}" is unknown, and was ignored.` });
  const known = byteOrderMark(bytes) ?? given ?? unmarkedUtf16(bytes) ?? declared?.(bytes);
  const read = (encoding: string, fatal: boolean): Decoded => ({
    text: new Decoder(encoding, { fatal }).decode(bytes, { stream: partial }),
    encoding,
    diagnostics,
  });
  try {
    return read(known ?? 'utf-8', true);
  } catch {
    const stated = known ?? (isMostlyUtf8(read('utf-8', false).text) ? 'utf-8' : undefined);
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
            message: `No encoding is declared and the bytes are not UTF-8, so they were read as ${FALLBACK}. ${advice}`,
          },
    );
    return read(stated ?? FALLBACK, false);
  }
}
