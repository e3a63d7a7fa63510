// The tags of blocks, paragraphs and pictures, for the writer and the views alike. A tag says exactly what the
// attributes say, and differs from the one that was read only where they have changed.
import { merge, NO_ATTRIBUTES, omit, sameValue, type Attributes, type Picture } from '../model/attributes.js';
import { isElement, type MarkupElement, type Tag } from '../model/markup.js';
import { IMPLIED, MARKER, Paragraph, type TreeNode } from '../model/nodes.js';
import { TRACKING_KEYS } from '../model/revisions.js';
import { LINE_BREAK } from '../model/runs.js';
import { resolveStyle, type StyleDefinitions } from '../model/style.js';
import { parseDeclarations, toPoints, type Declaration } from './declarations.js';
import { declare, meaningOf, withAttributes, withDeclarations, without } from './meaning.js';
import { croppedSource, uncropped } from './picture-data.js';
import { BLOCK_PROPERTIES } from './properties.js';
import { markerAttributes } from './list-items.js';

/** The sizes of `h1` to `h6`, as multiples of the text's around them. */
export const HEADING_SIZES = [2, 1.5, 1.17, 1, 0.83, 0.67];
import type { Float } from '../model/floats.js';
import { positioned, positionOfFloat, positionOfTag } from './picture-position.js';

/** A node's own attributes over those of its named style. */
export function effectiveAttributes(node: TreeNode, styles: StyleDefinitions): Attributes {
  return node instanceof Paragraph ? merge(resolveStyle(styles, node.style), node.attributes) : node.attributes;
}

/** The tag of a block or paragraph that stands in a block named `parent`. */
export function blockTag(node: TreeNode, styles: StyleDefinitions, parent?: string): Tag {
  let attributes = effectiveAttributes(node, styles);
  if (node.name === 'li') attributes = merge(attributes, markerAttributes(node, parent, styles));
  let tag: Tag = { name: node.name, attributes: node.html?.attributes };
  // `<p>` cannot hold a rule, nor the blocks that an object may have inside it.
  if (node instanceof Paragraph && node.name === IMPLIED)
    tag = { name: node.runs.some((run) => holdsBlock(run.attributes)) ? 'div' : 'p' };
  if (tag.attributes) return reconcile(tag, attributes);
  if (attributes === NO_ATTRIBUTES) return tag;
  if (plainTags.get(attributes)?.name !== tag.name) plainTags.set(attributes, reconcile(tag, attributes));
  return plainTags.get(attributes)!;
}

/** The last tag made for each look where there was none to start from, as for all that comes from RTF. */
const plainTags = new WeakMap<Attributes, Tag>();

function reconcile(tag: Tag, attributes: Attributes): Tag {
  let meaning = meaningOf(tag, BLOCK_PROPERTIES);
  const stale = BLOCK_PROPERTIES.filter(({ key }) => key in meaning && !sameValue(meaning[key], attributes[key]));
  for (const property of stale)
    tag = without(tag, property, attributes[property.key] !== undefined && !property.css?.[1]?.includes('-'));
  if (stale.length) meaning = meaningOf(tag, BLOCK_PROPERTIES);

  const declarations = parseDeclarations(tag.attributes?.style);
  let declared = false;
  for (const { key, css, html, write } of BLOCK_PROPERTIES) {
    const value = attributes[key];
    const text = value === undefined || sameValue(value, meaning[key]) ? undefined : write!(value);
    if (text && css) declare(declarations, css[0], text);
    else if (text) tag = withAttributes(tag, { [html![0]]: text });
    declared ||= !!(text && css);
  }
  return declared ? withDeclarations(tag, withBorderShorthand(declarations)) : tag;
}

/** Four equal sides that follow one another are one `border`. */
function withBorderShorthand(declarations: Declaration[]): Declaration[] {
  const index = declarations.findLastIndex(([name]) => name === 'border-top');
  const value = declarations[index]?.[1];
  const isAll = ['right', 'bottom', 'left'].every(
    (side, i) => `${declarations[index + i + 1]}` === `border-${side},${value}`,
  );
  if (isAll) declarations.splice(index, 4, ['border', value]);
  return declarations;
}

const holdsBlock = ({ markup }: Attributes): boolean => isElement(markup) && markup.name === 'hr';
/** Whether a paragraph holds an `<hr>` and no more. */
export const isRule = (node: Paragraph): boolean =>
  node.length === 2 && node.runs.some((run) => holdsBlock(run.attributes));

/**
 * Whether a paragraph's runs stand directly in its parent: it has no tag, and needs none for its look or its ends.
 * Its tracked changes need one only `inFile`: a tag would give it margins.
 */
export function isBare(
  node: TreeNode,
  previous: TreeNode | undefined,
  next: TreeNode | undefined,
  styles: StyleDefinitions,
  inFile = false,
): boolean {
  if (!(node instanceof Paragraph) || node.name !== IMPLIED) return false;
  if (omit(effectiveAttributes(node, styles), inFile ? [] : TRACKING_KEYS) !== NO_ATTRIBUTES) return false;
  if (node.style !== null && node.style !== 'default') return false;
  const runsOn = (other: TreeNode | undefined): boolean =>
    other instanceof Paragraph ? other.name === IMPLIED && !isRule(other) : other?.name === MARKER && node.length > 1;
  return isRule(node) || !(runsOn(previous) || runsOn(next));
}

/** Whether a `<br>` must be added so that the paragraph's empty last line shows. */
export function needsFiller({ runs, length }: Paragraph): boolean {
  const endsEmpty = length === 1 || runs.findLast((run) => run.text)!.text.endsWith(LINE_BREAK);
  return endsEmpty && !runs.some((run) => run.attributes.filler);
}

/** The picture that an `<img>` shows. */
export function pictureOf({ attributes = {} }: Tag): Picture {
  const style = new Map(parseDeclarations(attributes.style));
  if (style.has('aspect-ratio') && style.get('height') === 'auto') style.delete('height');
  const [width, height] = ['width', 'height'].map((side) => toPoints(style.get(side) ?? attributes[side]));
  return { ...uncropped(attributes.src ?? ''), alt: attributes.alt, width, height };
}

/** The `<img>` of a run with a picture: the one that it was read with, changed only where the picture has changed. */
export function pictureTag(picture: Picture, markup: Attributes['markup'], float?: Float): MarkupElement {
  let tag: Tag = isElement(markup) && markup.name === 'img' ? markup : { name: 'img' };
  const old = pictureOf(tag);
  if (picture.src !== old.src || !sameValue(picture.crop, old.crop))
    tag = withAttributes(tag, { src: croppedSource(String(picture.src), picture.crop), srcset: undefined });
  if (picture.alt !== old.alt)
    tag = withAttributes(tag, { alt: picture.alt === undefined ? undefined : String(picture.alt) });
  for (const side of ['width', 'height'] as const) {
    const size = picture[side];
    if (size === old[side]) continue;
    tag = withAttributes(without(tag, { key: side, css: [side] }), {
      [side]: Number.isFinite(size) ? String(Math.round(size! / 0.75)) : undefined,
    });
  }
  const position = float && positionOfFloat(float);
  if (position && position !== positionOfTag(tag)) tag = positioned(tag, position);
  return picture.width === old.width && picture.height === old.height ? tag : fitted(tag);
}

/** The text of a letter page, in points. */
export const COLUMN_WIDTH = 468;

/** A pane shrinks a picture that is wider than its column. One that is likely to be says so itself, for other pages. */
export function fitted<Image extends Tag>(tag: Image, always = false): Image {
  const { width = 0, height } = pictureOf(tag);
  const old = parseDeclarations(tag.attributes?.style);
  if (!always && width <= COLUMN_WIDTH && !old.some(([name]) => name === 'aspect-ratio')) return tag;
  const declarations = old.filter(([name]) => !['max-width', 'height', 'aspect-ratio'].includes(name));
  declarations.push(['max-width', '100%']);
  if (width && height) declarations.push(['height', 'auto'], ['aspect-ratio', `${width} / ${height}`]);
  if (height) tag = withAttributes(tag, { height: `${Math.round(height / 0.75)}` }) as Image;
  return withDeclarations(tag, declarations) as Image;
}
