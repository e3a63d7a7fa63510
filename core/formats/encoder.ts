// Browsers encode only UTF-8, so the table of any other encoding is made by decoding each of its codes.
import { Decoder } from '#text-decoder';
import type { Bytes } from './source.js';
import { encodingOf } from './charset/decode.js';

const TWO_BYTE = /^(shift_jis|euc-|gb|big5)/;
/** Big5 has two codes for each of these, and the Encoding Standard writes the later. Of all others, the earlier. */
const LATER_IN_BIG5 = '\u2550\u255e\u2561\u256a\u5341\u5345';

/** Lead bytes that are read but never written: Hong Kong's extension, and copies of IBM's with the private area. */
const isReadOnly = (encoding: string, lead: number): boolean =>
  encoding === 'big5' ? lead < 0xa1 : encoding === 'shift_jis' && lead >= 0xed && lead <= 0xf9;

const tables = new Map<string, Map<string, number[]>>();

function tableOf(encoding: string): Map<string, number[]> {
  let table = tables.get(encoding);
  if (table) return table;
  tables.set(encoding, (table = new Map()));
  const decoder = new Decoder(encoding);
  const add = (...code: number[]): void => {
    const character = decoder.decode(Uint8Array.from(code));
    if (character.includes('\ufffd') || [...character].length > 1) return;
    if (!table.has(character) || (encoding === 'big5' && LATER_IN_BIG5.includes(character))) table.set(character, code);
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    // GB18030 reads 0x80 as the euro sign, but writes that with two bytes.
    if (encoding !== 'gb18030') add(lead);
    if (!TWO_BYTE.test(encoding) || isReadOnly(encoding, lead)) continue;
    for (let trail = 0x40; trail < 0xff; trail++) add(lead, trail);
  }
  return table;
}

/** The encoding of forms and queries under the first of these labels that names one. Those that shift state give UTF-8. */
export function outputEncoding(...labels: (string | undefined)[]): string {
  const encoding = labels.map((label) => label && encodingOf(label)).find(Boolean);
  return !encoding || /^(utf-16|iso-2022)/.test(encoding) ? 'utf-8' : encoding;
}

/** As a browser encodes a form: a character that the encoding lacks becomes `&#NUMBER;`. */
export function encode(text: string, encoding: string): Bytes {
  if (encoding === 'utf-8') return new TextEncoder().encode(text);
  const bytes: number[] = [];
  for (const character of text) {
    const point = character.codePointAt(0)!;
    const code = point < 0x80 ? [point] : tableOf(encoding).get(character);
    bytes.push(...(code ?? encode(`&#${point};`, 'utf-8')));
  }
  return Uint8Array.from(bytes);
}

/** Encodes `text`, and writes each byte as `%XX` unless `unescaped` matches its ASCII character. */
export const percentEncode = (text: string, encoding: string, unescaped: RegExp): string =>
  Array.from(encode(text, encoding), (byte) => {
    const character = String.fromCharCode(byte);
    return unescaped.test(character) ? character : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
  }).join('');
