import { textOrBytes, type Source } from '../source.js';
import { encodingOf, FALLBACK, isValidIn, unicodeEncodingOf } from './decode.js';

/**
 * The likeliest encoding of bytes that declare none, by its WHATWG name. Unless they are Unicode, this loads a
 * detector; if that cannot be had or cannot tell, the answer is windows-1252.
 */
export async function detectEncoding(source: Source): Promise<string> {
  const bytes = textOrBytes(source);
  if (typeof bytes === 'string') return 'utf-8';
  const unicode = unicodeEncodingOf(bytes);
  if (unicode) return unicode;
  const detector = await import('./detector.js').catch(() => undefined);
  const candidates = detector?.likelyEncodings(bytes).map(encodingOf) ?? [];
  return candidates.find((encoding) => encoding && isValidIn(encoding, bytes)) ?? FALLBACK;
}
