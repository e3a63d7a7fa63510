// What the values in a saved document must look like. The reader refuses any other, so the writer writes no other.
import {
  attributesShape,
  elementShape,
  htmlSourceShape,
  markupShape,
  tagAttributesShape,
} from '../../model/attribute-table.js';
import { formats } from '../../model/formats.js';
import { all, isRecord, keyed, listOf, oneOf, record, string, where, type Shape } from '../../model/shapes.js';
import { STORY_KINDS } from '../../model/stories.js';
import { MAX_NESTING } from '../limits.js';

export const FORMAT = 'editorkit';
/** They belong to the application that shows a document, or to the way it arrived. A file that set them could restyle or redirect it. */
export const APPLICATION_PROPERTIES = ['base', 'styleRules', 'charset'];

const markupList = listOf(markupShape);
const commonProperties = record({
  title: string,
  lineEnding: oneOf('\n', '\r', '\r\n'),
  info: record({}),
  page: record(
    {
      ...all('prolog beforeHtml afterBody afterHtml', markupList),
      doctype: record({}, all('name publicId systemId', string)),
      htmlAttributes: tagAttributesShape,
      frameset: elementShape,
    },
    { beforeBody: markupList },
  ),
});

const formatProperties = keyed((key) => formats.find(({ property }) => property === key)?.type);
export const propertiesShape: Shape = (value) => commonProperties(value) ?? formatProperties(value);

const shell = { attributes: attributesShape, html: htmlSourceShape };
const styleName = where((value) => value === null || typeof value === 'string');
const run = record(
  { attributes: attributesShape },
  { text: where((text) => typeof text === 'string' && !text.includes('\n')) },
);
const paragraph = record({ ...shell, style: styleName }, { name: string, runs: listOf(run) });
export const nodeShape: Shape = (value) => (isRecord(value) && 'runs' in value ? paragraph : block)(value);
const block = record({ ...shell, runs: oneOf() }, { name: string, children: listOf(nodeShape) });

export const detailsShape = record({ ...all('author initials date replyTo', string), resolved: oneOf(true, false) });

export const fileShape = record(
  {
    stories: listOf(record({ details: detailsShape }, { id: string, kind: oneOf(...STORY_KINDS), root: block })),
    properties: propertiesShape,
    styles: listOf(record({ parent: styleName, attributes: attributesShape }, { name: string })),
  },
  { root: block },
);

/** A block or an element takes two levels, an object and a list, and the file and a run's attributes take a few. */
const MAX_DEPTH = 2 * MAX_NESTING + 16;

/** Whether JSON holds all of a value, within the limit of nesting. It ends on a cycle too. */
export function isJson(value: unknown, depth = 0): boolean {
  if (Array.isArray(value)) return depth < MAX_DEPTH && value.every((item) => isJson(item, depth + 1));
  if (isRecord(value))
    return depth < MAX_DEPTH && Object.values(value).every((item) => item === undefined || isJson(item, depth + 1));
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
