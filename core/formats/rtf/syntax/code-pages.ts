// Windows' code pages, by the numbers that a file and its fonts give.
import { Decoder } from '#text-decoder';

/** A single-byte code page is the characters of its upper half. The others need a decoder. */
export type CodePage = string | TextDecoder;

/** Not a real code page: Windows' number for the bytes of a symbol font, which stand for U+F000 and up. */
const SYMBOL_CODE_PAGE = 42;

/** The code pages that the Encoding Standard lacks. */
const UPPER_HALVES: Record<number, string> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
  852: 'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\xad˝˛ˇ˘§÷¸°¨˙űŘř■\xa0',
  10029:
    'ÄĀāÉĄÖÜáąČäčĆćéŹźĎíďĒēĖóėôöõúĚěü†°Ę£§•¶ß®©™ę¨≠ģĮįĪ≤≥īĶ∂∑łĻļĽľĹĺŅņŃ¬√ńŇ∆«»…\xa0ňŐÕőŌ–—“”‘’÷◊ōŔŕŘ‹›řŖŗŠ‚„šŚśÁŤťÍŽžŪÓÔūŮÚůŰűŲųÝýķŻŁżĢˇ',
};

// prettier-ignore
const LABELS: Record<number, string> = {
  708: 'arabic', 819: 'latin1', 866: 'ibm866', 932: 'sjis', 936: 'gbk', 949: 'euc-kr', 950: 'big5',
  10000: 'mac', 10001: 'sjis', 10002: 'big5', 10003: 'euc-kr', 10007: 'x-mac-cyrillic', 10008: 'gbk',
  20127: 'ascii', 20866: 'koi8-r', 21866: 'koi8-u', 54936: 'gb18030', 65001: 'utf-8',
};

/** The code page of each `\fcharset`. A font with any other uses the document's. */
// prettier-ignore
export const CODE_PAGE_OF_CHARSET: Record<number, number> = {
  0: 1252, 2: SYMBOL_CODE_PAGE, 77: 10000, 78: 10001, 79: 10003, 80: 10008, 81: 10002, 88: 10029, 89: 10007,
  128: 932, 129: 949, 130: 1361, 134: 936, 136: 950, 161: 1253, 162: 1254, 163: 1258, 177: 1255, 178: 1256,
  186: 1257, 204: 1251, 222: 874, 238: 1250, 254: 437, 255: 850,
};

const upperBytes = Uint8Array.from({ length: 128 }, (_, i) => 128 + i);

export function codePage(number: number): CodePage | undefined {
  if (number === SYMBOL_CODE_PAGE) return Array.from(upperBytes, (byte) => String.fromCharCode(0xf000 + byte)).join('');
  if (UPPER_HALVES[number]) return UPPER_HALVES[number];
  try {
    const decoder = new Decoder(
      LABELS[number] ?? (number > 28590 ? `iso-8859-${number - 28590}` : `windows-${number}`),
    );
    return /^(shift|gb|euc|big|utf)/.test(decoder.encoding) ? decoder : decoder.decode(upperBytes);
  } catch {
    return undefined;
  }
}

/** Whether a byte begins a pair, whose second byte may look like a brace or a backslash. */
export function isLeadByte(byte: number, { encoding }: TextDecoder): boolean {
  return byte > 0x80 && encoding !== 'utf-8' && !(encoding === 'shift_jis' && byte > 0x9f && byte < 0xe0);
}
