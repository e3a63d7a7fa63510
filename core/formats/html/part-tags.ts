// The tags of tracked changes, comments, fields, breaks and floats. What a browser needs is standard markup. What only
// the model needs is JSON in one attribute, and only an element with that attribute is read back as a part.
import { pick, sameValue, type Attributes } from '../../model/attributes.js';
import { sideOf, type Float } from '../../model/floats.js';
import { formats } from '../../model/formats.js';
import { isElement, type HtmlSource, type MarkupElement, type Tag } from '../../model/markup.js';
import { IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import type { Revision } from '../../model/revisions.js';
import { parseDeclarations, plainValue, writeDeclarations, type Declaration } from '../../markup/declarations.js';
import { withAttributes, withDeclarations } from '../../markup/meaning.js';
import { floatFor, positionOfFloat } from '../../markup/picture-position.js';
import { PART } from './elements.js';

/** The values of that attribute which are no JSON. */
export const LABEL = 'label';
export const FRAME = 'frame';
export const SPACE = 'space';

export const OBJECT_PARTS = ['noteRef', 'textBox', 'flowBreak', 'rangePoint'];
/** In the order in which their tags nest, outermost first. */
export const RANGE_PARTS = [
  'fieldCodes',
  'commentRefs',
  'trackedFormat',
  'trackedInsert',
  'trackedDelete',
  'floatLayout',
];
export const BLOCK_PARTS = (
  'trackedInsert trackedDelete trackedFormat trackedEndInsert trackedEndDelete sectionSetup listNumbering listLevel ' +
  'hangingIndent keepWithNext keepTogether widowControl'
).split(' ');
export const BODY_PARTS = ['sectionSetup', 'trackedFormat'];

/** Lists that count together state their levels once, unless they are longer than this as JSON. */
export const MAX_SHARED_LEVELS = 8192;

/** Without the data of other formats, which means nothing apart from the file that it came from. */
export const partJson = (data: object): string =>
  JSON.stringify(data, (key, value) =>
    formats.some(({ property }) => key.startsWith(property) && /^[A-Z]/.test(key.slice(property.length)))
      ? undefined
      : value,
  );

export const idOfStory = (id: string): string =>
  `story-${id.replace(/[^a-z\d-]/gi, (each) => `_${each.charCodeAt(0)}_`)}`;

/** Something shown that the model computes, such as a number. Reading drops it. */
export const label = (name: string, text: string, attributes?: Tag['attributes']): MarkupElement => ({
  name,
  attributes: { ...attributes, [PART]: LABEL },
  children: [text],
});

export const points = (length: number | undefined): string => `${Number(length) || 0}pt`;

/** As in a pane without pages, a floating object keeps only its side. */
export function floatDeclarations(float: Float, holdsText: boolean): Declaration[] {
  const { wrap, horizontal, distance: { top, right = 9, bottom, left = 9 } = {} } = float;
  if (wrap === 'behind' && !holdsText) return parseDeclarations('position: absolute; z-index: -1');
  const side = horizontal?.align === 'center' ? 'center' : sideOf(float);
  if (side !== 'center' && wrap !== 'top-and-bottom') {
    const margins = [top, side === 'left' ? right : 0, bottom, side === 'left' ? 0 : left];
    return parseDeclarations(`float: ${side}; margin: ${margins.map(points).join(' ')}`);
  }
  const margins = [points(top), side === 'right' ? 0 : 'auto', points(bottom), side === 'left' ? 0 : 'auto'];
  return parseDeclarations(`display: block; width: fit-content; margin: ${margins.join(' ')}`);
}

/** Whether the CSS on the picture's own tag says all of how it floats. */
export function isPlainFloat({ image, floatLayout }: Attributes): boolean {
  const position = image && floatLayout && positionOfFloat(floatLayout);
  return !!position && sameValue(floatLayout, floatFor(position));
}

const stamp = ({ author, date }: Revision): Record<string, string | undefined> => ({ datetime: date, title: author });

function rangeTag(key: string, attributes: Attributes): Tag {
  const { trackedInsert, trackedDelete, commentRefs, floatLayout, textBox } = attributes;
  const tag = (name: string, shown?: Record<string, string | undefined>): Tag =>
    withAttributes({ name }, { ...shown, [PART]: partJson({ [key]: attributes[key] }) });
  if (key === 'trackedInsert') return tag('ins', stamp(trackedInsert!));
  if (key === 'trackedDelete') return tag('del', stamp(trackedDelete!));
  if (key === 'commentRefs') return tag('mark', { 'aria-details': commentRefs!.map(idOfStory).join(' ') });
  if (key !== 'floatLayout' || textBox) return tag('span');
  return tag('span', { style: writeDeclarations(floatDeclarations(floatLayout!, false)) });
}

export const isInRange = (own: Attributes): boolean =>
  !!(own.trackedInsert ?? own.trackedDelete ?? own.trackedFormat ?? own.commentRefs ?? own.fieldCodes);

const ofRuns = new WeakMap<Attributes, readonly Tag[]>();

/** They stand inside a run's own tags, so that they divide no link and no element with an id. */
export function rangeTags(attributes: Attributes): readonly Tag[] {
  let tags = ofRuns.get(attributes);
  if (!tags) {
    const keys = RANGE_PARTS.filter((key) => attributes[key] && !(key === 'floatLayout' && isPlainFloat(attributes)));
    ofRuns.set(attributes, (tags = keys.map((key) => rangeTag(key, attributes))));
  }
  return tags;
}

/** The empty element of a break, of the place of a text box, or of a range without text. */
export function objectTag(attributes: Attributes): MarkupElement {
  const style = attributes.flowBreak && `display: block; break-after: ${plainValue(attributes.flowBreak)}`;
  return withAttributes({ name: 'span' }, { style, [PART]: partJson(pick(attributes, OBJECT_PARTS)) });
}

/** A tracked end of a paragraph is shown as ¶, unless its last words are tracked likewise. */
export function endLabel({ attributes: { trackedEndInsert, trackedEndDelete }, runs }: Paragraph): MarkupElement | '' {
  if (!(trackedEndDelete ?? trackedEndInsert)) return '';
  const last = runs.findLast(({ text }) => text)?.attributes;
  if (last?.[trackedEndDelete ? 'trackedDelete' : 'trackedInsert']) return '';
  const { attributes } = withAttributes({ name: '' }, stamp((trackedEndDelete ?? trackedEndInsert)!));
  return label(trackedEndDelete ? 'del' : 'ins', '¶', attributes);
}

/** What is written with a node but depends on the rest of the document. Only the writer's copy of a tree has it. */
export interface Placed extends HtmlSource {
  /** The HTML of stories beside it. */
  readonly before?: string;
  readonly after?: string;
  /** An item's label as a CSS string or, where CSS would make that label of it, its number. */
  readonly label?: string | number;
}

/** What a tag has only for a browser's sake is listed in `shown`, so that reading takes it off again. */
export function withParts(tag: Tag, node: TreeNode): Tag {
  const { attributes: own } = node;
  const { label } = (node.html ?? {}) as Placed;
  const rule = hasRuleAndPart(node) || undefined;
  if (label === undefined && !rule && !hasBlockParts(own)) return tag;
  // A rule would end a `<p>`.
  if (rule && tag.name === 'p') tag = { ...tag, name: 'div' };
  const line = !(node instanceof Paragraph) && (own.trackedDelete ? 'line-through' : own.trackedInsert && 'underline');
  const declarations = Object.entries({
    'list-style-type': typeof label === 'string' && label,
    // It is a `<p>` only to hold the attribute.
    margin: node.name === IMPLIED && !tag.attributes?.style && '0',
    'text-decoration': line,
    'break-after': own.keepWithNext && 'avoid',
    'break-inside': own.keepTogether && 'avoid',
  }).filter((entry): entry is [string, string] => !!entry[1]);
  const shown = declarations.map(([property]) => property);
  if (shown.length) tag = withDeclarations(tag, [...parseDeclarations(tag.attributes?.style), ...declarations]);
  if (typeof label === 'number' && shown.push('value')) tag = withAttributes(tag, { value: `${label}` });
  const facts = { bare: node.name === IMPLIED || undefined, rule, shown: shown.length ? shown : undefined };
  return withAttributes(tag, { [PART]: partJson({ ...pick(own, BLOCK_PARTS), ...facts }) });
}

/** A paragraph with a rule and a part needs a tag of its own, or the two would be read as separate blocks. */
export const hasRuleAndPart = (node: TreeNode): boolean =>
  node instanceof Paragraph &&
  node.runs.some(({ attributes: { markup } }) => isElement(markup) && markup.name === 'hr') &&
  [node, ...node.runs].some(({ attributes }) =>
    [...OBJECT_PARTS, ...RANGE_PARTS, ...BLOCK_PARTS].some((key) => key in attributes),
  );

function hasBlockParts(attributes: Attributes): boolean {
  for (const key in attributes) if (BLOCK_PARTS.includes(key)) return true;
  return false;
}
