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
import { readInfo } from '../info.js';
import type { KeptDocument } from '../kept.js';
import { DEFAULT_FONT, THEME_FONT } from '../resources.js';
import { UNKNOWN_AUTHOR } from '../revisions.js';
import { defined } from '../sections.js';
import { parsingFile } from '../syntax/parser.js';
import { BodyReader } from './body.js';
import { readHeader } from './header.js';
import { reportOnce } from '../../word-processing/report.js';
import { childrenOf, isWord } from '../syntax/tree.js';

export { picturesInRtf } from '../pictures.js';

/** Outlook says that a file holds HTML within its first ten words. */
const FIRST_ITEMS = 100;

export const readRtf = (
  source: Source,
  options: ReadOptions = {},
  idPrefix = '',
): { content: Content; diagnostics: Diagnostic[] } => finish(readingRtf(source, options, idPrefix));

/** `idPrefix` is for an upgrade. It begins the id of each story and field, and each story then keeps its source. */
export function* readingRtf(
  source: Source,
  options: ReadOptions,
  idPrefix = '',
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

  const header = yield* between(0.35, 0.4, readHeader(file, report));
  const body = new BodyReader(header, report, idPrefix);
  const { root, document } = yield* between(0.4, 1, body.readFile(file));
  yield;
  const styles = new Map(
    [...header.styles.values()].map(({ name, parent, attributes }) => [name, { parent, attributes }]),
  );
  for (const [name, style] of header.tableStyles) styles.set(name, style);
  const { losses, authors } = header.resources;
  const {
    fields: { title, ...info },
    rest,
  } = readInfo(header.info, losses);
  const fonts = [...header.resources.fontFacts].filter(([, facts]) => facts.class !== 'nil' || facts.charset);
  const keptStyles = [...header.styles.values()]
    .map(({ name, kept }) => [name, body.keep(kept)] as const)
    .filter(([, { rtf }]) => rtf);
  const rtf = defined<KeptDocument>({
    kept: [...body.setup.kinds].sort(),
    fonts: Object.fromEntries(fonts),
    document,
    info: rest.length ? body.keep(rest) : undefined,
    styles: keptStyles.length ? Object.fromEntries(keptStyles) : undefined,
    namesNoProgram: !childrenOf(file, 'generator').length || undefined,
    themeFont: file.some((item) => isWord(item, 'stshfdbch') && item.value === THEME_FONT)
      ? (header.resources.fonts.get(THEME_FONT) ?? DEFAULT_FONT)
      : undefined,
    authors: authors.length ? [...new Set([UNKNOWN_AUTHOR, ...authors])] : undefined,
    fields: defined(body.groups.fields.longCodes),
  })!;
  const properties = defined({ title, info: defined(info), rtf });
  losses.tell(report);
  return { content: { root, styles, properties, stories: body.stories }, diagnostics };
}
