// What the values in a saved document must look like. The reader refuses any other, so the writer writes no other.
import { MAX_NESTING } from '../limits.js';

/** Null if the value fits; otherwise the path from it to the part that does not, such as `.tags[0].name`. */
export type Shape = (value: unknown) => string | null;

export const FORMAT = 'editorkit';
export const VERSION = 1;
/** They belong to the application that shows a document. A file that set them could restyle or redirect it. */
export const APPLICATION_PROPERTIES = ['base', 'styleRules'];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

const where =
  (fits: (value: unknown) => boolean): Shape =>
  (value) =>
    fits(value) ? null : '';
const oneOf = (...allowed: unknown[]): Shape => where((value) => allowed.includes(value));
const string = where((value) => typeof value === 'string');
const number = where(Number.isFinite);
const boolean = oneOf(true, false);

function firstFault(
  entries: Iterable<[string | number, unknown]>,
  shapeOf: (key: string) => Shape | undefined,
): string | null {
  for (const [key, value] of entries) {
    const fault = value === undefined ? null : shapeOf(key as string)?.(value);
    if (fault != null) return (typeof key === 'number' ? `[${key}]` : `.${key}`) + fault;
  }
  return null;
}

const listOf =
  (item: Shape): Shape =>
  (value) =>
    Array.isArray(value) ? firstFault(value.entries(), () => item) : '';
const mapOf =
  (item: Shape): Shape =>
  (value) =>
    isRecord(value) ? firstFault(Object.entries(value), () => item) : '';

/** Keys that are not named may hold anything. */
function record(optional: Record<string, Shape>, required: Record<string, Shape> = {}): Shape {
  const fields = new Map(Object.entries({ ...optional, ...required }));
  return (value) => {
    if (!isRecord(value)) return '';
    const missing = Object.keys(required).find((key) => value[key] === undefined);
    return missing ? `.${missing}` : firstFault(Object.entries(value), (key) => fields.get(key));
  };
}

const all = (keys: string, shape: Shape): Record<string, Shape> =>
  Object.fromEntries(keys.split(' ').map((key) => [key, shape]));

const tagFields = { attributes: mapOf(string), twin: oneOf(true) };
const markup: Shape = (value) =>
  typeof value === 'string' ? null : (isRecord(value) && 'name' in value ? element : comment)(value);
const markupList = listOf(markup);
const comment = record({}, { comment: string });
const element = record({ ...tagFields, namespace: oneOf('svg', 'math'), children: markupList }, { name: string });
const size = all('width height', number);

export const attributesShape = record({
  ...all('bold italic underline strikeThrough subscript superscript code hidden smallCaps allCaps', boolean),
  ...all('preservesSpace filler pageBreakBefore borderCollapse', boolean),
  ...all('fontFamily foreground background link listStyle borderTop borderRight borderBottom borderLeft', string),
  ...all(
    'fontSize leftIndent rightIndent firstLineIndent spaceAbove spaceBelow lineSpacing start width padding',
    number,
  ),
  ...all(
    'colSpan rowSpan',
    where((value) => Number.isInteger(value) && (value as number) >= 1 && (value as number) <= 1000),
  ),
  alignment: oneOf('left', 'center', 'right', 'justify'),
  direction: oneOf('ltr', 'rtl'),
  verticalAlign: oneOf('top', 'middle', 'bottom'),
  tabStops: listOf(
    record(
      { alignment: oneOf('left', 'center', 'right', 'decimal'), leader: oneOf('dots', 'hyphens', 'underline') },
      { position: number },
    ),
  ),
  tags: listOf(record(tagFields, { name: string })),
  markup,
  image: record({ ...size, alt: string }, { src: string }),
  component: record({ alignmentY: number, ...all('element factory', oneOf()) }, { name: string }),
  placeholder: record({ ...size, text: string }, { kind: oneOf('note', 'object', 'break'), label: string }),
  control: record({ value: string, checked: boolean, selected: listOf(number) }),
  rtfObject: record({}),
});

export const propertiesShape = record({
  title: string,
  lineEnding: oneOf('\n', '\r', '\r\n'),
  info: record({}),
  rtf: record({ kept: listOf(string) }),
  page: record(
    {
      ...all('prolog beforeHtml afterBody afterHtml', markupList),
      doctype: record({}, all('name publicId systemId', string)),
      htmlAttributes: mapOf(string),
      frameset: element,
    },
    { beforeBody: markupList },
  ),
});

const shell = {
  attributes: attributesShape,
  html: record({ attributes: mapOf(string), ...all('gap endGap', string), empty: oneOf(true) }),
};
const styleName = where((value) => value === null || typeof value === 'string');
const run = record(
  { attributes: attributesShape },
  { text: where((text) => typeof text === 'string' && !text.includes('\n')) },
);
const paragraph = record({ ...shell, style: styleName }, { name: string, runs: listOf(run) });
const node: Shape = (value) => (isRecord(value) && 'runs' in value ? paragraph : block)(value);
const block = record({ ...shell, runs: oneOf() }, { name: string, children: listOf(node) });

export const fileShape = record(
  {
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
