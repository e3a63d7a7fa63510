import { decode, type Decoded } from '../charset/decode.js';
import { declaredInHtml, declaredInXml } from '../charset/html-charset.js';
import { textOrBytes, type ReadOptions, type Source } from '../source.js';
import type { Diagnostic } from '../read-error.js';
import { isWebArchive, readWebArchive, type WebArchive } from './web-archive.js';
import { isXhtml, xhtmlToHtml } from './xhtml.js';

/** The text for the HTML parser, from HTML, XHTML or a web archive. */
export function htmlSource(source: Source, options: ReadOptions): Decoded & Partial<Pick<WebArchive, 'embed'>> {
  const given = textOrBytes(source);
  const report = (found: Diagnostic): void => {
    if (!decoded.diagnostics.some(({ message }) => message === found.message)) decoded.diagnostics.push(found);
  };
  const archive = !options.paste && isWebArchive(given) ? readWebArchive(given, report) : undefined;
  const decoded = decode(
    archive?.page ?? given,
    { ...options, charset: archive?.charset ?? options.charset },
    (bytes) => (options.xhtml && declaredInXml(bytes)) || declaredInHtml(bytes),
  );
  let { text } = decoded;
  if (options.partial) text = text.replace(/(?:<\/?|&#?\w{0,32})$/, '');
  if (options.xhtml || isXhtml(text, options.xhtml === false)) text = xhtmlToHtml(text, report);
  return { ...decoded, text, embed: archive?.embed };
}
