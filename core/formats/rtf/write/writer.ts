import { resolveLooks } from '../../../markup/cascade/resolve-looks.js';
import { keptParts } from '../../../model/formats.js';
import { DEFAULT_STYLE } from '../../../model/nodes.js';
import { sectionsOf } from '../../../model/sections.js';
import { NO_STORIES, storiesInUse } from '../../../model/stories.js';
import { resolveStyle, type StyleDefinitions } from '../../../model/style.js';
import type { Content } from '../../../model/styled-document.js';
import type { WriteOptions } from '../../source.js';
import { writeInfo } from '../info.js';
import { restore, type KeptDocument } from '../kept.js';
import { reportOnce, type Report } from '../../word-processing/report.js';
import { DEFAULT_FONT } from '../resources.js';
import { documentWords } from '../sections.js';
import { digestOfStory } from '../story-source.js';
import { BodyWriter, FileWriter, textWidth } from './body.js';
import { ListTable } from './lists.js';
import { rangeCounter } from './range-counts.js';
import { ResourceWriter } from './resources.js';
import { RunWriter } from './runs.js';
import { StoryWriter } from './stories.js';
import { withOutlineLevel, writeStyleSheet } from './styles.js';

const GENERATOR = '{\\*\\generator editorkit;}';

/** A whole file, around what `writeBody` gives. That may use any font, colour, style, author or list. */
export function writeFile(
  styles: StyleDefinitions,
  properties: Readonly<Record<string, unknown>>,
  report: Report,
  writeBody: (resources: ResourceWriter, lists: ListTable) => string,
): string {
  const kept = (properties.rtf ?? {}) as Partial<KeptDocument>;
  const resources = new ResourceWriter(resolveStyle(styles, DEFAULT_STYLE).fontFamily ?? DEFAULT_FONT, kept, report);
  for (const name of new Set([DEFAULT_STYLE, ...styles.keys()]))
    resources.styleNumbers.set(name, resources.styleNumbers.size);
  resources.statesScripts = [...styles.values()].some(({ attributes }) => attributes.otherScripts);
  const lists = new ListTable(resources);
  const body = writeBody(resources, lists);
  const [settings, moreInfo] = [kept.document, kept.info].map((data) => restore(data, resources, report));
  const info = writeInfo({ ...(properties.info as object), title: properties.title }, moreInfo);
  // These name fonts and colours too, so the tables of those come last.
  const tables = writeStyleSheet(styles, resources, kept.styles, lists.styleWords) + lists.tables();
  return `{\\rtf1\\ansi\\ansicpg1252\\uc1\\deff0\n${resources.tables()}${tables}${resources.authorTable()}${kept.namesNoProgram ? '' : GENERATOR}${info}${settings}${body}}`;
}

/** The result is 7-bit. */
export function writeRtf(content: Content, { onDiagnostic }: WriteOptions = {}): string {
  const report = reportOnce(onDiagnostic);
  const width = textWidth(content.root.attributes.sectionSetup);
  const { root, properties = {}, ...resolved } = resolveLooks(content, { width, report });
  const styles = new Map([...(resolved.styles ?? [])].map(([name, style]) => [name, withOutlineLevel(name, style)]));
  const all = content.stories ?? NO_STORIES;
  const stories = new Map(
    [...storiesInUse(root, resolved.stories ?? all)].map(([id, story]) => {
      const source = story.details?.rtfSource as { digest?: unknown } | undefined;
      const isEdited = source && source.digest !== digestOfStory(all.get(id)!, all, content.styles ?? styles);
      return [id, isEdited ? { ...story, details: { ...story.details, rtfSource: undefined } } : story];
    }),
  );
  const kept = keptParts(properties);
  if (kept && kept.format.property !== 'rtf')
    report(
      `${kept.format.property}-parts-dropped`,
      `RTF cannot hold these parts of the ${kept.format.name} file: ${kept.parts.join(', ')}.`,
    );
  if (content.properties?.page) report('page-dropped', 'Of a page’s head, RTF holds only the title and the looks.');

  return writeFile(styles, properties, report, (resources, lists) => {
    const longCodes = (properties.rtf as Partial<KeptDocument> | undefined)?.fields;
    const storyWriter: StoryWriter = new StoryWriter(
      stories,
      resources,
      (story, shape) => new BodyWriter(file, story, shape).writeStory(shape.lead !== undefined),
      rangeCounter([root, ...Array.from(stories.values(), (story) => story.root)]),
      longCodes,
    );
    const file = new FileWriter(styles, new RunWriter(resources, storyWriter), storyWriter, lists);
    const sections = sectionsOf(root).map(({ section }) => section);
    // HTML has been fitted to RTF's default margins, and LibreOffice has others.
    const margins = resolved.styles === content.styles || root.attributes.sectionSetup ? '' : '\\margl1800\\margr1800';
    return `${margins}${documentWords(sections)}\n${new BodyWriter(file, root).writeBody()}`;
  });
}
