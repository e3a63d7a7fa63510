// Decides a file's type from what its source says, its name and its first bytes. A new format is a row in TYPES, and
// one in binary-types.ts if it is not text.
import {
  binaryTypeOf,
  byteString,
  DOCX_TYPE,
  HEADER_LENGTH,
  WORD_VARIANTS,
  ZIP_TYPE,
} from '../formats/binary-types.js';
import { JSON_TYPE } from '../formats/json/content-type.js';
import { parseContentType } from '../formats/mime-type.js';
import type { ReadOptions } from '../formats/source.js';

export const XHTML_TYPE = 'application/xhtml+xml';
export const MARKDOWN_TYPES = ['text/markdown', 'text/x-markdown'];

interface FileType {
  type: string;
  extensions: string;
  /** Whether content is of this type. `start` is its first characters, without a byte order mark or white space. */
  matches?(start: string, content: Uint8Array | string): boolean;
}

const HTML_START =
  /^(<\?xml[^>]*>\s*)?<(!doctype html|!--|(html|head|body|title|meta|script|style|iframe|frameset|table|div|font|h[1-6]|[ou]l|br|[pab])[\s>])/i;

/** The order of an object's keys means nothing, so the one that names the format may be anywhere. */
function isOwnJson(start: string, content: Uint8Array | string): boolean {
  if (!/^\{\s*"/.test(start)) return false;
  const text = (typeof content === 'string' ? content : new TextDecoder().decode(content)).replaceAll('\0', '');
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '{') depth++;
    else if (character === '}') depth--;
    else if (character === '"') {
      if (depth === 1 && /^"format"\s*:\s*"editorkit"/.test(text.slice(at, at + 64))) return true;
      while (++at < text.length && text[at] !== '"') if (text[at] === '\\') at++;
    }
  }
  return false;
}

/** The first row that matches counts. */
const TYPES: FileType[] = [
  { type: 'text/rtf', extensions: 'rtf', matches: (start) => start.startsWith('{\\rtf') },
  { type: JSON_TYPE, extensions: 'ekjson', matches: isOwnJson },
  {
    type: XHTML_TYPE,
    extensions: 'xhtml xht',
    matches: (start) => /^<\?xml[^]*<(\w+:)?html\s[^>]*w3\.org\/1999\/xhtml/.test(start),
  },
  { type: 'text/html', extensions: 'html htm shtml', matches: (start) => HTML_START.test(start) },
  {
    type: 'multipart/related',
    extensions: 'mht mhtml',
    matches: (start) => /^[\w-]+:/.test(start) && /^content-type:\s*multipart\/related/im.test(start),
  },
  { type: MARKDOWN_TYPES[0], extensions: 'md markdown mdown mkd' },
  { type: 'text/plain', extensions: 'txt' },
  {
    type: DOCX_TYPE,
    extensions: 'docx dotx docm dotm',
    matches: (start) => /^<[^]*office\/2006\/xmlPackage/.test(start),
  },
  ...Object.entries(WORD_VARIANTS).map(([extensions, type]) => ({ type, extensions })),
  { type: ZIP_TYPE, extensions: 'zip' },
];

/** What servers say when they do not know, or want a file saved. Word's type is given to RTF and HTML files too. */
const UNKNOWN =
  /^([^/]*|(application|binary)\/(x-)?(octet-?stream|unknown|binary|(force-?)?download|msword)|unknown\/unknown|\*\/\*)$/;
/** These name a syntax that several formats share. */
const GENERIC = /^(application|text)\/(json|xml)$/;

export interface FileFacts {
  /** A Content-Type header, or a Blob's type. */
  declared: string;
  /** A file's name, or an address. */
  name: string;
  /** The server forbids taking it for a type that it did not state. */
  noSniff?: boolean;
}

export const knownExtensionsOf = (type: string): string[] | undefined =>
  TYPES.find((each) => each.type === type)?.extensions.split(' ');

/** The endings of a type's files, the usual one first. For a type that is not in the table, its subtype serves. */
export const extensionsOf = (type: string): string[] => knownExtensionsOf(type) ?? [type.replace(/.*[/+.](x-)?/, '')];

function typeOfName(name: string): string | undefined {
  const extension = /\.(\w+)$/.exec(name)?.[1].toLowerCase();
  return TYPES.find(({ extensions }) => extensions.split(' ').includes(extension!))?.type;
}

function typeOfContent(content: Uint8Array | string): string | undefined {
  const header =
    typeof content === 'string' ? content.slice(0, HEADER_LENGTH) : byteString(content.subarray(0, HEADER_LENGTH));
  // Without its byte order mark and zero bytes, UTF-16 markup reads as ASCII.
  const start = header.replace(/^[\xEF\xBB\xBF\xFE\xFF\uFEFF]+|\0/g, '').trimStart();
  return TYPES.find(({ matches }) => matches?.(start, content))?.type;
}

/**
 * The type of a binary signature, else the declared type if it says anything, else that of the name's extension, else
 * that of the text. Undefined if none of them tells.
 */
export function contentTypeOf(
  { declared, name, noSniff }: FileFacts,
  content: Uint8Array | string,
): string | undefined {
  const binary = typeof content === 'string' ? undefined : binaryTypeOf(content);
  if (binary) return binary.type;
  const { type } = parseContentType(declared);
  // Many servers, GitHub's among them, send Markdown as plain text.
  if (type === 'text/plain' && typeOfName(name) === MARKDOWN_TYPES[0]) return MARKDOWN_TYPES[0];
  if (!UNKNOWN.test(type) && !GENERIC.test(type)) return type;
  const found = typeOfName(name) ?? typeOfContent(content);
  // MIME Sniffing keeps only what can hold scripts from being guessed.
  return noSniff && UNKNOWN.test(type) && /html|multipart/.test(`${found}`) ? 'text/plain' : found;
}

/** The read options that a type implies. */
export function syntaxOf({ declared }: FileFacts, type: string | undefined): ReadOptions {
  if (type === XHTML_TYPE) return { xhtml: true };
  return parseContentType(declared).type === 'text/html' ? { xhtml: false } : {};
}
