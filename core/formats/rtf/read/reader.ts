// Reads a file in three passes: its syntax into a tree, the header's tables, then the body.
// Whatever the model has no place for is either kept for the writer or named in a diagnostic.
import { NO_ATTRIBUTES } from '../../../model/attributes.js';
import { DEFAULT_STYLE } from '../../../model/nodes.js';
import type { Content } from '../../../model/styled-document.js';
import { readingHtml } from '../../html/reader.js';
import type { Diagnostic } from '../../read-error.js';
import { between, finish, type Work } from '../../slicing.js';
import type { ReadOptions, Source } from '../../source.js';
import { encapsulatedHtml } from './encapsulated-html.js';
import { parsingFile } from '../syntax/parser.js';
import { readingDocument } from './document.js';
import { reportOnce } from '../../word-processing/report.js';
import { isWord } from '../syntax/tree.js';

export { picturesInRtf } from '../pictures.js';

/** Outlook says that a file holds HTML within its first ten words. */
const FIRST_ITEMS = 100;

export const readRtf = (source: Source, options: ReadOptions = {}): { content: Content; diagnostics: Diagnostic[] } =>
  finish(readingRtf(source, options));

export function* readingRtf(
  source: Source,
  options: ReadOptions,
): Work<{ content: Content; diagnostics: Diagnostic[] }> {
  const diagnostics: Diagnostic[] = [];
  const report = reportOnce((diagnostic) => diagnostics.push(diagnostic));
  const file = yield* between(0, 0.35, parsingFile(source, options, report));
  if (file.slice(0, FIRST_ITEMS).some((item) => isWord(item, 'fromhtml') && item.value !== 0)) {
    const html = yield* readingHtml(encapsulatedHtml(file), options);
    // RTF's defaults, which a new document has, would override the message's own margins and style sheet.
    const styles = new Map([
      [DEFAULT_STYLE, { parent: null, attributes: NO_ATTRIBUTES }],
      ...(html.content.styles ?? []),
    ]);
    return { content: { ...html.content, styles }, diagnostics: diagnostics.concat(html.diagnostics) };
  }

  return { content: yield* between(0.35, 1, readingDocument(file, report)), diagnostics };
}
