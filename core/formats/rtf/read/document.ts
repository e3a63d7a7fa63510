// The content of a parsed file: the header's tables, then the body. It is apart from reader.ts so that the upgrade of
// stored documents does not bring HTML's reader, which only Outlook's files need.
import type { Content } from '../../../model/styled-document.js';
import { between, type Work } from '../../slicing.js';
import type { Report } from '../../word-processing/report.js';
import { readInfo } from '../info.js';
import type { KeptDocument } from '../kept.js';
import { DEFAULT_FONT, THEME_FONT } from '../resources.js';
import { UNKNOWN_AUTHOR } from '../revisions.js';
import { defined } from '../sections.js';
import { childrenOf, isWord, type Group } from '../syntax/tree.js';
import { BodyReader } from './body.js';
import { readHeader } from './header.js';

/** `idPrefix` is for an upgrade. It begins the id of each story and field, and each story then keeps its source. */
export function* readingDocument(file: Group, report: Report, idPrefix = ''): Work<Content> {
  const header = yield* between(0, 0.08, readHeader(file, report));
  const body = new BodyReader(header, report, idPrefix);
  const { root, document } = yield* between(0.08, 1, body.readFile(file));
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
  return { root, styles, properties, stories: body.stories };
}
