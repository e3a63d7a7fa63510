// Recognises files that are not text, so that they go to the kit of their type or are refused by name.
import { ReadError } from './read-error.js';

export interface BinaryType {
  type: string;
  /** As it is called in messages. */
  name: string;
}

const ZIP = /^PK(\x03\x04|\x05\x06)/;
const COMPOUND_FILE = /^\xd0\xcf\x11\xe0/;
export const DOCX_TYPE = 'application/vnd.openxmlformats-officedocument.wordprocessingml.document';
/** By their endings: a template, and the two kinds of file that have macros. */
export const WORD_VARIANTS: Record<string, string> = {
  dotx: 'application/vnd.openxmlformats-officedocument.wordprocessingml.template',
  docm: 'application/vnd.ms-word.document.macroenabled.12',
  dotm: 'application/vnd.ms-word.template.macroenabled.12',
};
export const DOCX_TYPES = /* @__PURE__ */ [DOCX_TYPE].concat(/* @__PURE__ */ Object.values(WORD_VARIANTS));
export const ZIP_TYPE = 'application/zip';
const OTHER = 'application/octet-stream';
export const UNKNOWN_BINARY: BinaryType = { type: OTHER, name: 'binary data' };

/** The first row that matches counts. `inside` tells containers apart by the names of their parts. */
const SIGNATURES: [start: RegExp, name: string, type?: string, inside?: RegExp][] = [
  [/^%PDF-\d/, 'a PDF', 'application/pdf'],
  [ZIP, 'an OpenDocument file', OTHER, /^[^]{30}mimetypeapplication\/vnd\.oasis/],
  [ZIP, 'an Excel workbook', OTHER, /xl\/workbook\./],
  [ZIP, 'a PowerPoint file', OTHER, /ppt\/presentation\./],
  [ZIP, 'a Word file', DOCX_TYPE, /word\/document/],
  [ZIP, 'a zip archive', ZIP_TYPE],
  [COMPOUND_FILE, 'a password-protected Office file', OTHER, /E\0n\0c\0r\0y\0p\0t\0e\0d\0P/],
  [COMPOUND_FILE, 'a Word 97 file', OTHER, /W\0o\0r\0d\0D\0o\0c|^[^]{512}\xec\xa5/],
  [COMPOUND_FILE, 'an Excel 97 workbook', OTHER, /W\0o\0r\0k\0b\0o\0o\0k/],
  [COMPOUND_FILE, 'a Word 97 file or another old Office file'],
  [/^\x89PNG/, 'a PNG picture', 'image/png'],
  [/^\xff\xd8\xff/, 'a JPEG picture', 'image/jpeg'],
  [/^GIF8[79]a[^]{0,8}[\0-\x08]/, 'a GIF picture', 'image/gif'],
  [/^RIFF[^]{4}WEBP/, 'a WebP picture', 'image/webp'],
  [/^(BM[^]{4}\0{4}|II\*\0|MM\0\*)/, 'a picture'],
  [/^(ID3[\0-\x04]|OggS\0|RIFF[^]{4}(WAVE|AVI )|\0[^]{3}ftyp|\x1aE\xdf\xa3)/, 'a media file'],
  [/^(\x1f\x8b\x08|7z\xbc\xaf|Rar!\x1a|\xfd7zXZ)/, 'a compressed archive'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'in UTF-32'],
];

/** The length of MIME Sniffing's "resource header". */
export const HEADER_LENGTH = 1445;
/** A zip file lists its parts at its end, and a compound file near one end or the other. */
const LISTING_LENGTH = 32768;

/** One character for each byte. */
export const byteString = (bytes: Uint8Array): string => String.fromCharCode(...bytes);

export function binaryTypeOf(bytes: Uint8Array): BinaryType | undefined {
  const header = byteString(bytes.subarray(0, 32));
  let ends: string | undefined;
  for (const [start, name, type = OTHER, inside] of SIGNATURES) {
    if (!start.test(header)) continue;
    ends ??= byteString(bytes.subarray(0, LISTING_LENGTH)) + byteString(bytes.subarray(-LISTING_LENGTH));
    if (!inside || inside.test(ends)) return { type, name };
  }
  return undefined;
}

/**
 * MIME Sniffing takes one control character for proof. Real text has a few (a DOS end-of-file mark, padding,
 * overstriking in a manual page), so this asks for a third of the share that random bytes have.
 */
export function looksBinary(text: string): boolean {
  const header = text.slice(0, HEADER_LENGTH);
  const unpadded = header.replace(/[\0\x1a]+$/, '') || header;
  const controls = unpadded.match(/[\0-\x07\x10-\x1a\x1c-\x1f]/g)?.length ?? 0;
  return controls > 2 && controls > unpadded.length / 36;
}

export function refuseBinary(found: BinaryType | undefined): void {
  const hint = found?.type === DOCX_TYPE ? ' A pane opens it with editorkit/docx or editorkit-docx.min.js.' : '';
  if (found) throw new ReadError('binary', `The input is ${found.name}, and cannot be read as text.${hint}`);
}
