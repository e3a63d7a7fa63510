import { resolveLooks } from '../../../markup/cascade/resolve-looks.js';
import type { SheetLookup } from '../../../markup/page-sheets.js';
import { DEFAULT_STYLE } from '../../../model/nodes.js';
import { resolveStyle } from '../../../model/style.js';
import type { Content } from '../../../model/styled-document.js';
import { forEachParagraph } from '../../../model/tree.js';
import type { WriteOptions } from '../../source.js';
import { writeInfo } from '../info.js';
import { restore, type KeptDocument } from '../kept.js';
import { reportOnce } from '../report.js';
import { DEFAULT_FONT } from '../resources.js';
import { BodyWriter } from './body.js';
import { ResourceWriter } from './resources.js';
import { objectDataOf, RunWriter } from './runs.js';
import { writeStyleSheet } from './styles.js';

/** In points, between the margins of RTF's default page. */
export const TEXT_WIDTH = 432;

/** The result is 7-bit. */
export function writeRtf(content: Content, { onDiagnostic }: WriteOptions = {}, lookUp?: SheetLookup): string {
  const report = reportOnce(onDiagnostic);
  const { root, styles = new Map(), properties = {} } = resolveLooks(content, { width: TEXT_WIDTH, lookUp, report });
  const kept = (properties.rtf ?? {}) as Partial<KeptDocument>;
  const resources = new ResourceWriter(
    resolveStyle(styles, DEFAULT_STYLE).fontFamily ?? DEFAULT_FONT,
    kept.fonts,
    report,
  );
  for (const name of new Set([DEFAULT_STYLE, ...styles.keys()]))
    resources.styleNumbers.set(name, resources.styleNumbers.size);
  if (content.properties?.page) report('page-dropped', 'Of a page’s head, RTF holds only the title and the looks.');

  const markedEnds = new Set<unknown>();
  forEachParagraph(root, 0, root.length, ({ runs }) => {
    for (const { attributes } of runs) if (attributes.rtfObject) markedEnds.add(objectDataOf(attributes).bookmarkEnd);
  });
  const writer = new BodyWriter(styles, resources, new RunWriter(resources, markedEnds));
  const body = writer.write(root);
  const [settings, section, moreInfo] = [kept.document, kept.section, kept.info].map((data) =>
    restore(data, resources, report),
  );
  const info = writeInfo({ ...(properties.info as object), title: properties.title }, moreInfo);
  // These name fonts and colours too, so the tables of those come last.
  const tables = writeStyleSheet(writer.styles, resources, kept.styles) + writer.lists.tables();
  return `{\\rtf1\\ansi\\ansicpg1252\\uc1\\deff0\n${resources.tables()}${tables}${info}${settings}${section}\n${body}}`;
}
