// What the core must know of a format that keeps data of its own in documents. The core itself names no format.
// Descriptions are global and not a kit's, since a document keeps that data whichever kit goes on to show or save it.
import { describeAttributes, type AttributeDescription } from './attribute-table.js';
import type { Attributes } from './attributes.js';
import type { Block } from './nodes.js';
import type { Content } from './styled-document.js';
import type { Shape } from './shapes.js';

type Properties = Readonly<Record<string, unknown>>;

/** `Data` is the value of its property. A program can set that to anything, so hooks must not count on its parts. */
export interface FormatDescription<Data = unknown> {
  /** As it is called in messages. */
  readonly name: string;
  readonly contentType: string;
  /** The document property that holds its data. It goes when the document is cleared, and along with a copy. */
  readonly property: string;
  readonly type?: Shape;
  /** The attributes that only it uses. */
  readonly attributes?: Readonly<Record<string, AttributeDescription>>;
  /** Its documents are made for white paper, whatever the host's theme. */
  readonly onPaper?: boolean;
  /** Other programs put it on the clipboard beside HTML. It is read if there is no HTML, and copied only by its own kit. */
  readonly besideHtml?: boolean;
  /** The names of the parts in its data that any other format loses, such as `headers`. */
  keptParts?(data: Data): readonly string[] | undefined;
  /** The share of its data that goes along with a copy of a part of the document; by default all. */
  forCopy?(data: Data): Data;
  /** Its data without what could run. It is the same object if there is none of that. */
  withoutScripts?(data: Data): Data;
  /** The place that an address's fragment names, where no element has that id. */
  offsetOfAnchor?(root: Block, anchor: string): number | undefined;
  /** The CSS generic family to stand in for a font. */
  genericFamily?(data: Data, family: string): string | undefined;
  /** What it keeps in place of a paragraph's `statedLineHeight`. */
  statedLineHeight?(attributes: Attributes): unknown;
  /** Whether the space below one paragraph and that above the next add up, where in HTML the larger stands for both. */
  addsSpacing?(data: Data): boolean;
  /** Whether a paragraph's `lineSpacing` counts lines of its font's own height, where in HTML it counts the font's size. */
  spacesByLines?(attributes: Attributes): boolean;
  /** The CSS `content` of the markers of a numbered list with these attributes. */
  listMarker?(attributes: Attributes): string | undefined;
  /** What a style with these resolved attributes is for, if not for ordinary paragraphs. */
  styleUse?(attributes: Attributes): 'heading' | 'characters' | undefined;
}

const described: FormatDescription[] = [];
export const formats: readonly FormatDescription[] = described;

/** Describing a format again does nothing. */
export function describeFormat(format: FormatDescription): void {
  if (described.includes(format)) return;
  described.push(format);
  describeAttributes(format.attributes ?? {});
}

/** Each turns what an earlier release stored as one format's own data into the model's. A format's kit adds its own. */
export const upgrades = new Set<(content: Content) => Content>();

export const upgraded = (content: Content): Content => [...upgrades].reduce((old, upgrade) => upgrade(old), content);

function firstAnswer<Answer>(ask: (format: FormatDescription) => Answer | undefined): Answer | undefined {
  for (const format of described) {
    const answer = ask(format);
    if (answer) return answer;
  }
  return undefined;
}

interface HasProperties {
  getProperty(key: string): unknown;
}

/** The format whose data a document holds. */
export const formatOf = (doc: HasProperties): FormatDescription | undefined =>
  described.find(({ property }) => doc.getProperty(property));

/** Of a document's properties, those that hold a format's data, as they go along with a copy. */
export const formatProperties = (properties: Properties): Properties =>
  Object.fromEntries(
    described.map(({ property, forCopy = (data) => data }) => [
      property,
      properties[property] && forCopy(properties[property]),
    ]),
  );

/** What a document holds beside its text that only one format can save. */
export function keptParts(properties: Properties): { format: FormatDescription; parts: readonly string[] } | undefined {
  return firstAnswer((format) => {
    const data = properties[format.property];
    const parts = data ? format.keptParts?.(data) : undefined;
    return parts?.length ? { format, parts } : undefined;
  });
}

export function genericFamily(doc: HasProperties, family: string): string | undefined {
  const format = formatOf(doc);
  return format?.genericFamily?.(doc.getProperty(format.property), family);
}

export function addsSpacing(doc: HasProperties): boolean {
  const format = formatOf(doc);
  return !!format?.addsSpacing?.(doc.getProperty(format.property));
}

export const listMarker = (attributes: Attributes): string | undefined =>
  firstAnswer((format) => format.listMarker?.(attributes));

export const styleUse = (attributes: Attributes): 'heading' | 'characters' | 'tables' | undefined =>
  attributes.forTables ? 'tables' : firstAnswer((format) => format.styleUse?.(attributes));
