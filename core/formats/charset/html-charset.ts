import { Decoder } from '#text-decoder';
import { byteString } from '../binary-types.js';
import { encodingOf, unicodeEncodingOf } from './decode.js';
import { scanTags, type ScannedTag } from './html-tags.js';

/** The label within a content type, in the group that matches its quotes. */
export const CHARSET_PARAMETER = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"'][^\s;]*))/i;

const XML_DECLARATION = /^<\?xml[^>]*encoding\s*=\s*["']([^"'>]*)/;

// As in browsers, the first kilobyte is searched with no regard for what is inside scripts.
function* tagsOf(source: string): Generator<ScannedTag> {
  yield* scanTags(source.slice(0, 1024), /^$/);
  yield* scanTags(source);
}

function* labelsIn(source: string): Generator<string | undefined> {
  for (const { name, attributes } of /charset/i.test(source) ? tagsOf(source) : []) {
    if (name !== 'meta') continue;
    const isType = attributes.get('http-equiv')?.toLowerCase() === 'content-type';
    const parameter = isType ? CHARSET_PARAMETER.exec(attributes.get('content') ?? '') : null;
    yield attributes.get('charset') ?? parameter?.slice(1).join('');
  }
  yield XML_DECLARATION.exec(source)?.[1];
}

function firstKnown(labels: Iterable<string | undefined>): string | undefined {
  for (const label of labels) {
    const encoding = label && encodingOf(label);
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    if (encoding) return encoding.startsWith('utf-16') ? 'utf-8' : encoding.replace('x-user-defined', 'windows-1252');
  }
  return undefined;
}

/** The encoding that a page declares: in its first `<meta>` that names a known one, however late, or else as XML does. */
export const declaredInHtml = (bytes: Uint8Array): string | undefined =>
  firstKnown(labelsIn(new Decoder('windows-1252').decode(bytes)));

/** XML that declares no encoding is UTF-8, whatever a `<meta>` says, unless the bytes cannot be. */
export const declaredInXml = (bytes: Uint8Array): string | undefined =>
  firstKnown([XML_DECLARATION.exec(byteString(bytes.subarray(0, 256)))?.[1]]) ?? unicodeEncodingOf(bytes);
