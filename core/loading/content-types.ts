import { JSON_TYPE } from '../formats/json/content-type.js';
import { parseContentType, type ContentType } from '../kits/registry.js';

const BY_EXTENSION = new Map(
  Object.entries({
    html: 'text/html',
    htm: 'text/html',
    xhtml: 'text/html',
    shtml: 'text/html',
    rtf: 'text/rtf',
    txt: 'text/plain',
    ekjson: JSON_TYPE,
  }),
);

/** What servers say when they do not know. Word's type is given to RTF files too. */
const VAGUE = /^(|(application|binary)\/(octet-stream|unknown|msword|json)|unknown\/unknown|\*\/\*)$/;

function sniff(start: Uint8Array | string): string | undefined {
  const text = typeof start === 'string' ? start.slice(0, 512) : String.fromCharCode(...start.subarray(0, 512));
  // Without its byte order mark and zero bytes, UTF-16 markup reads as ASCII.
  const head = text.replace(/^[\xEF\xBB\xBF\xFE\xFF\uFEFF]+|\0/g, '').trimStart();
  if (head.startsWith('{\\rtf')) return 'text/rtf';
  if (/^\{\s*"\w+"\s*:\s*"(application\/vnd\.)?editorkit/.test(head)) return JSON_TYPE;
  return /^(<\?xml[^>]*>\s*)?<(!doctype html|!--|(html|head|body|title|meta|frameset|table|div|font|h[1-6]|[ou]l|br|[pab])[\s>])/i.test(
    head,
  )
    ? 'text/html'
    : undefined;
}

/** The declared type if it says anything, else that of the name's extension, else that of the first bytes. */
export function contentTypeOf(declared: string, name: string, start: Uint8Array | string): ContentType {
  const { type, charset } = parseContentType(declared);
  if (!VAGUE.test(type)) return { type, charset };
  const extension = /\.(\w+)$/.exec(name.replace(/[?#].*/, ''))?.[1].toLowerCase() ?? '';
  return { type: BY_EXTENSION.get(extension) ?? sniff(start) ?? 'text/plain', charset };
}
