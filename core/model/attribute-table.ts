// The one description of the attributes: what each holds, what it belongs to, and whether typed text takes it over.
// A key that is not described is a character attribute of any type, which typing inherits.
import { whenPiece } from '../pieces.js';
import type { Attributes } from './attributes.js';
import { partAttributes } from './part-attributes.js';
import { all, boolean, isRecord, keyed, listOf, number, oneOf, record, string, where, type Shape } from './shapes.js';
import { wordAttributes } from './word-attributes.js';

export interface AttributeDescription {
  /** What its value must look like in a saved document. Without one, any plain data. */
  readonly type?: Shape;
  /**
   * - `character`: how text looks. On a paragraph or block, it passes down to the text.
   * - `box`: of one paragraph or block alone.
   * - `either`: of a run or of a box, but never passed from a box to its text.
   * - `object`: makes its run an embedded object or a marker, which is never joined to a neighbour.
   * - `object-state`: says more of such an object. Like `object`, it outlasts any change of formatting.
   * - `range`: says what text or a block is a part of, such as a comment. It outlasts formatting and never spreads.
   * - `end`: of a paragraph's newline. It stays with that when the paragraph is split or joined.
   */
  readonly scope: 'character' | 'box' | 'either' | 'object' | 'object-state' | 'range' | 'end';
  /**
   * False if it belongs to the text that has it, and not to what is typed beside that. With `inside`, only text
   * between two characters that have it gets it. An object's never spread.
   */
  readonly typingInherits?: boolean | 'inside';
  /** For a marker: which end of a range, such as a field, it is. Text that is inserted there lands outside the range. */
  readonly rangeEdge?: (value: unknown) => 'start' | 'end' | undefined;
}

const table = new Map<string, AttributeDescription>();

// These lists grow when a format is described, so read them when they are needed and keep no copy.
/** Keys that say what a character is, not how it looks. */
export const OBJECT_KEYS: string[] = [];
/** Keys that are no formatting, and outlast any change of it. */
export const CONTENT_KEYS: string[] = [];
export const END_KEYS: string[] = [];
export const BOX_KEYS: string[] = [];
/** Keys that text does not inherit from its paragraph and the blocks around it. */
export const BLOCK_ONLY_KEYS: string[] = [];
/** Keys that typed text does not inherit from the text beside it. */
export const UNTYPED_KEYS: string[] = [];
/** Keys that it inherits only from both sides at once. */
export const INSIDE_ONLY_KEYS: string[] = [];
const EMBEDDING_KEYS: string[] = [];

/** Adds to the table. The first description of a key holds. */
export function describeAttributes(descriptions: Readonly<Record<string, AttributeDescription>>): void {
  for (const [key, description] of Object.entries(descriptions)) {
    if (table.has(key)) continue;
    table.set(key, description);
    const { scope, typingInherits = true } = description;
    const ofObject = scope === 'object' || scope === 'object-state';
    if (scope === 'object') EMBEDDING_KEYS.push(key);
    if (ofObject) OBJECT_KEYS.push(key);
    const ofContent = ofObject || scope === 'range' || scope === 'end';
    if (ofContent) CONTENT_KEYS.push(key);
    if (scope === 'end') END_KEYS.push(key);
    if (ofContent || !typingInherits) UNTYPED_KEYS.push(key);
    if (typingInherits === 'inside') INSIDE_ONLY_KEYS.push(key);
    if (scope === 'box') BOX_KEYS.push(key);
    if (scope !== 'character' && !ofObject) BLOCK_ONLY_KEYS.push(key);
  }
}

export const isDescribed = (key: string): boolean => table.has(key);

export function isObject(attributes: Attributes): boolean {
  for (const key in attributes) if (attributes[key] && EMBEDDING_KEYS.includes(key)) return true;
  return false;
}

export function rangeEdgeOf(attributes: Attributes): 'start' | 'end' | undefined {
  const key = EMBEDDING_KEYS.find((each) => attributes[each]);
  return key === undefined ? key : table.get(key)!.rangeEdge?.(attributes[key]);
}

export const attributesShape = keyed((key) => table.get(key)?.type);

export const tagAttributesShape = keyed(() => string);
const tagFields = { attributes: tagAttributesShape, twin: oneOf(true) };
export const markupShape: Shape = (value) =>
  typeof value === 'string' ? null : (isRecord(value) && 'name' in value ? elementShape : comment)(value);
const comment = record({}, { comment: string });
export const elementShape = record(
  { ...tagFields, namespace: oneOf('svg', 'math'), children: listOf(markupShape) },
  { name: string },
);

export const htmlSourceShape = record({
  ...all('attributes checkbox', tagAttributesShape),
  ...all('gap endGap', string),
  empty: oneOf(true),
  dir: oneOf('auto', 'rtl'),
  textLook: attributesShape,
});

const size = all('width height', number);
const span = where((value) => Number.isInteger(value) && (value as number) >= 1 && (value as number) <= 1000);
const tabStop = record(
  { alignment: oneOf('left', 'center', 'right', 'decimal'), leader: oneOf('dots', 'hyphens', 'underline') },
  { position: number },
);

const character = (type: Shape): AttributeDescription => ({ type, scope: 'character' });
const box = (type: Shape): AttributeDescription => ({ type, scope: 'box' });
const object = (type: Shape): AttributeDescription => ({ type, scope: 'object' });

whenPiece('parts', () =>
  describeAttributes({ ...partAttributes(attributesShape, htmlSourceShape), ...wordAttributes(attributesShape) }),
);

describeAttributes({
  ...all('bold italic underline strikeThrough subscript superscript code smallCaps allCaps', character(boolean)),
  hidden: { ...character(boolean), typingInherits: false },
  preservesSpace: character(boolean),
  ...all('fontFamily foreground link', character(string)),
  fontSize: character(number),
  tags: character(listOf(record(tagFields, { name: string }))),
  background: { type: string, scope: 'either' },

  image: object(record({ ...size, alt: string, crop: record(all('top right bottom left', number)) }, { src: string })),
  component: object(record({ alignmentY: number, ...all('element factory', oneOf()) }, { name: string })),
  placeholder: object(record({ ...size, text: string }, { kind: oneOf('note', 'object', 'break'), label: string })),
  markup: object(markupShape),
  filler: { type: boolean, scope: 'object-state' },
  control: { type: record({ value: string, checked: boolean, selected: listOf(number) }), scope: 'object-state' },

  alignment: box(oneOf('left', 'center', 'right', 'justify')),
  ...all('leftIndent rightIndent firstLineIndent spaceAbove spaceBelow lineSpacing start width padding', box(number)),
  tabStops: box(listOf(tabStop)),
  direction: box(oneOf('ltr', 'rtl')),
  ...all('pageBreakBefore borderCollapse checked', box(boolean)),
  ...all('listStyle borderTop borderRight borderBottom borderLeft', box(string)),
  ...all('colSpan rowSpan', box(span)),
  verticalAlign: box(oneOf('top', 'middle', 'bottom')),
});
