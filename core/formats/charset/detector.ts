// Guesses a legacy encoding from the statistics of its bytes. Import this only dynamically: few files need it.
import { analyse } from 'chardet';

const SAMPLE_LENGTH = 16384;
/** They part text from the syntax of HTML and JSON, and are never the second byte of a character. */
const BOUNDARIES = [...'\n<>"'].map((character) => character.charCodeAt(0));

/**
 * The detector says ISO-8859 whenever no byte rules that out. These Windows pages agree with it on letters and are far
 * commoner, and ISO-8859-8 would also mean visual order.
 */
const COMMONER: Record<string, string> = { 'ISO-8859-8': 'windows-1255', 'ISO-8859-7': 'windows-1253' };

/** Labels of encodings, the likeliest first. */
export function likelyEncodings(bytes: Uint8Array): string[] {
  // Markup, scripts and English around the text would outvote it, so only text near bytes above ASCII is sampled.
  const sample: number[] = [];
  const isBoundary = (byte: number): boolean => BOUNDARIES.includes(byte);
  for (let at = 0, taken = 0; at < bytes.length && sample.length < SAMPLE_LENGTH; at++) {
    if (bytes[at] < 0x80) continue;
    let start = at;
    while (start > Math.max(taken, at - 200) && !isBoundary(bytes[start - 1])) start--;
    while (at < bytes.length && at - start < SAMPLE_LENGTH && !isBoundary(bytes[at])) at++;
    sample.push(...bytes.subarray(start, (taken = at)), 0x20);
  }
  // A few accents among ASCII letters are too little to tell one Latin page from another, or from a double-byte one.
  if (sample.filter((byte) => byte > 0x7f).length < 4) return [];
  return analyse(Uint8Array.from(sample)).flatMap(({ name, confidence }) =>
    confidence && !/^(UTF|ASCII|ISO-2022)/.test(name) ? (COMMONER[name] ?? name) : [],
  );
}
