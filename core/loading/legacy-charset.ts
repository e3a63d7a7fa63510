import { unicodeEncodingOf, encodingOf } from '../formats/charset/decode.js';
import { detectEncoding } from '../formats/charset/detect.js';
import { binaryTypeOf } from '../formats/binary-types.js';
import { textOrBytes, type ReadOptions, type Source } from '../formats/source.js';
import type { EditorKit } from '../kits/editor-kit.js';

/** The encoding to fall back to, or undefined at once if this kit will need none for this source. */
export function detectFallback(kit: EditorKit, source: Source, options: ReadOptions): Promise<string> | undefined {
  const bytes = textOrBytes(source);
  if (typeof bytes === 'string' || options.fallbackCharset || encodingOf(options.charset ?? '')) return undefined;
  return binaryTypeOf(bytes) || kit.statesEncoding(bytes) || unicodeEncodingOf(bytes)
    ? undefined
    : detectEncoding(bytes);
}
