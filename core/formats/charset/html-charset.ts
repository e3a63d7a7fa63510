import { Decoder } from '#text-decoder';
import { encodingOf } from './decode.js';
import { scanTags, type ScannedTag } from './html-tags.js';

/** The label within a content type, in the group that matches its quotes. */
export const CHARSET_PARAMETER = /charset\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s;"'][^\s;]*))/i;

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
  yield /^<\?xml[^>]*encoding\s*=\s*["']([^"'>]*)/.exec(source)?.[1];
}

/** The encoding that a page declares: in its first `<meta>` that names a known one, however late, or else as XML does. */
export function declaredInHtml(bytes: Uint8Array): string | undefined {
  for (const label of labelsIn(new Decoder('windows-1252').decode(bytes))) {
    const encoding = label && encodingOf(label);
    // A declaration that could be read as ASCII is not in UTF-16, whatever it says.
    if (encoding) return encoding.startsWith('utf-16') ? 'utf-8' : encoding.replace('x-user-defined', 'windows-1252');
  }
  return undefined;
}
