import { DECODED_AT_ONCE, decoding, type Decoded } from '../charset/decode.js';
import { declaredInHtml, declaredInXml } from '../charset/html-charset.js';
import type { Work } from '../slicing.js';
import { textOrBytes, type ReadOptions, type Source } from '../source.js';
import type { Diagnostic } from '../read-error.js';
import { Decoder } from '#text-decoder';
import { isWebArchive, readWebArchive, type WebArchive } from './web-archive.js';
import { isXhtml, xhtmlToHtml } from './xhtml.js';

const HEAD = 65_536;

/** As much of a page as could declare its encoding: its start, unless the word for that comes later too. */
function* declaringPart(bytes: Uint8Array): Work<Uint8Array> {
  for (let at = HEAD / 2; at < bytes.length; at += DECODED_AT_ONCE, yield)
    if (/charset/i.test(new Decoder().decode(bytes.subarray(at, at + DECODED_AT_ONCE + 8)))) return bytes;
  return bytes.subarray(0, HEAD);
}

/** The text for the HTML parser, from HTML, XHTML or a web archive. */
export function* htmlSource(source: Source, options: ReadOptions): Work<Decoded & Partial<Pick<WebArchive, 'embed'>>> {
  const given = textOrBytes(source);
  const report = (found: Diagnostic): void => {
    if (!decoded.diagnostics.some(({ message }) => message === found.message)) decoded.diagnostics.push(found);
  };
  const archive = !options.paste && isWebArchive(given) ? readWebArchive(given, report) : undefined;
  const page = archive?.page ?? given;
  const start = typeof page === 'string' ? undefined : yield* declaringPart(page);
  const decoded: Decoded = yield* decoding(
    page,
    { ...options, charset: archive?.charset ?? options.charset },
    (bytes) => (options.xhtml && declaredInXml(bytes)) || declaredInHtml(start!),
  );
  let { text } = decoded;
  if (options.partial) text = text.replace(/(?:<\/?|&#?\w{0,32})$/, '');
  if (options.xhtml || isXhtml(text, options.xhtml === false)) text = xhtmlToHtml(text, report, !!options.xhtml);
  return { ...decoded, text, embed: archive?.embed };
}
