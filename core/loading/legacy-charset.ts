import { unicodeEncodingOf, encodingOf } from '../formats/charset/decode.js';
import { detectEncoding } from '../formats/charset/detect.js';
import { binaryTypeOf } from '../formats/binary-types.js';
import { textOrBytes, type ReadOptions, type Source } from '../formats/source.js';
import type { EditorKit } from '../kits/editor-kit.js';

const HEAD = 1 << 16;
const SAMPLE = 1 << 19;

/** Of many bytes, the start, where an encoding is declared, and the first stretch that is not ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  if (bytes.length <= 2 * SAMPLE) return bytes;
  const words = new DataView(bytes.buffer, bytes.byteOffset);
  let at = 0;
  for (const last = bytes.length - SAMPLE; at < last && !(words.getInt32(at) & 0x80808080);) at += 4;
  if (at < HEAD) return bytes.subarray(0, SAMPLE);
  const sample = bytes.slice(at - HEAD, at + SAMPLE);
  sample.set(bytes.subarray(0, HEAD));
  return sample;
}

/** The encoding to fall back to, or undefined at once if this kit will need none for this source. */
export function detectFallback(kit: EditorKit, source: Source, options: ReadOptions): Promise<string> | undefined {
  const given = textOrBytes(source);
  if (typeof given === 'string' || options.fallbackCharset || encodingOf(options.charset ?? '')) return undefined;
  const bytes = sampleOf(given);
  return binaryTypeOf(given) || kit.statesEncoding(bytes) || unicodeEncodingOf(bytes)
    ? undefined
    : detectEncoding(bytes);
}
