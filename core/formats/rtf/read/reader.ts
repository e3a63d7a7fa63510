// Reads a file in three passes: its syntax into a tree, the header's tables, then the body.
// Whatever the model has no place for is either kept for the writer or named in a diagnostic.
import { NO_ATTRIBUTES } from '../../../model/attributes.js';
import { Block, DEFAULT_STYLE } from '../../../model/nodes.js';
import type { Content } from '../../../model/styled-document.js';
import { readHtml } from '../../html/reader.js';
import type { Diagnostic } from '../../read-error.js';
import type { ReadOptions, Source } from '../../source.js';
import { encapsulatedHtml } from './encapsulated-html.js';
import { readInfo } from '../info.js';
import type { Kept, KeptDocument } from '../kept.js';
import { parseFile } from '../syntax/parser.js';
import { BodyReader } from './body.js';
import { readHeader } from './header.js';
import { reportOnce } from '../report.js';
import { isWord, type Group } from '../syntax/tree.js';

export { picturesInRtf } from '../pictures.js';

/** Outlook says that a file holds HTML within its first ten words. */
const FIRST_ITEMS = 100;

export function readRtf(source: Source, options: ReadOptions = {}): { content: Content; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const report = reportOnce((diagnostic) => diagnostics.push(diagnostic));
  const file = parseFile(source, options, report);
  if (file.slice(0, FIRST_ITEMS).some((item) => isWord(item, 'fromhtml') && item.value !== 0)) {
    const html = readHtml(encapsulatedHtml(file), options);
    // RTF's defaults, which a new document has, would override the message's own margins and style sheet.
    const styles = new Map([
      [DEFAULT_STYLE, { parent: null, attributes: NO_ATTRIBUTES }],
      ...(html.content.styles ?? []),
    ]);
    return { content: { ...html.content, styles }, diagnostics: diagnostics.concat(html.diagnostics) };
  }

  const header = readHeader(file, report);
  const body = new BodyReader(header, report);
  const root = new Block({ name: 'body' }, body.read(file));
  const styles = new Map(
    [...header.styles.values()].map(({ name, parent, attributes }) => [name, { parent, attributes }]),
  );
  const { losses } = header.resources;
  const {
    fields: { title, ...info },
    rest,
  } = readInfo(header.info, losses);
  const keptOf = (items: Group): Kept | undefined => (items.length ? body.keep(items) : undefined);
  const fonts = [...header.resources.fontFacts].filter(([, facts]) => facts.class !== 'nil' || facts.charset);
  const keptStyles = [...header.styles.values()]
    .map(({ name, kept }) => [name, body.keep(kept)] as const)
    .filter(([, { rtf }]) => rtf);
  const rtf: KeptDocument = defined({
    kept: [...body.setup.kinds].sort(),
    fonts: Object.fromEntries(fonts),
    document: keptOf(body.setup.document),
    info: keptOf(rest),
    styles: keptStyles.length ? Object.fromEntries(keptStyles) : undefined,
    section: keptOf(body.setup.firstSection),
  });
  const properties = defined({ title, info: Object.keys(info).length ? info : undefined, rtf });
  losses.tell(report);
  return { content: { root, styles, properties }, diagnostics };
}

const defined = <Data extends object>(data: Data): Data =>
  Object.fromEntries(Object.entries(data).filter(([, value]) => value !== undefined)) as Data;
