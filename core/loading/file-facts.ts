// What a Response, a File or a Blob says about its content.
import { decode } from '../formats/charset/decode.js';
import { parameterOf } from '../formats/mime-type.js';
import type { FileFacts } from './content-types.js';
import { declaredType, isSource, type Readable } from './input-stream.js';

export interface ResponseFacts extends FileFacts {
  /** The server wants it saved rather than shown. */
  attachment: boolean;
}

function unescapeName(text: string, charset?: string): string {
  const bytes = text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  if (/[^ -\xff]/.test(bytes)) return text;
  return decode(
    Uint8Array.from(bytes, (each) => each.charCodeAt(0)),
    { charset },
  ).text;
}

/** RFC 6266. */
function nameIn(disposition: string): string | undefined {
  const [, charset, name = parameterOf(disposition, 'filename')] =
    /^([\w-]+)'[^']*'(.+)/.exec(parameterOf(disposition, 'filename*') ?? '') ?? [];
  return name && unescapeName(name, charset);
}

export function factsOf(input: Readable, url = ''): ResponseFacts {
  const { headers, url: own, name } = (isSource(input) ? {} : input) as Partial<Response & File>;
  const disposition = headers?.get('content-disposition') ?? '';
  return {
    declared: declaredType(input),
    name:
      name ??
      nameIn(disposition) ??
      unescapeName(
        (url || own || '')
          .replace(/[?#].*/, '')
          .split('/')
          .pop()!,
      ),
    noSniff: /^\s*nosniff\s*(,|$)/i.test(headers?.get('x-content-type-options') ?? ''),
    // A disposition that is not known counts as an attachment.
    attachment: /^\s*(?!inline\b)[\w-]+\s*(;|$)/i.test(disposition),
  };
}
