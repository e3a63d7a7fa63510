import { merge, NO_ATTRIBUTES, sameValue, type Attributes, type Picture } from '../model/attributes.js';
import { isElement, type MarkupElement, type Tag } from '../model/markup.js';
import { IMPLIED, MARKER, Paragraph, type TreeNode } from '../model/nodes.js';
import { LINE_BREAK } from '../model/runs.js';
import { resolveStyle, type StyleDefinitions } from '../model/style.js';
import { parseDeclarations, toPoints } from './declarations.js';
import { declare, meaningOf, withAttributes, withDeclarations, without } from './meaning.js';
import { BLOCK_PROPERTIES } from './properties.js';

/** The sizes of `h1` to `h6`, as multiples of the text's around them. */
export const HEADING_SIZES = [2, 1.5, 1.17, 1, 0.83, 0.67];

/** A node's own attributes over those of its named style. */
export function effectiveAttributes(node: TreeNode, styles: StyleDefinitions): Attributes {
  return node instanceof Paragraph ? merge(resolveStyle(styles, node.style), node.attributes) : node.attributes;
}

/** The tag of a block or paragraph: the one that it was read with, changed only where its attributes have changed. */
export function blockTag(node: TreeNode, styles: StyleDefinitions): Tag {
  const attributes = effectiveAttributes(node, styles);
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
  return declared ? withDeclarations(tag, declarations) : tag;
}

const holdsBlock = ({ markup }: Attributes): boolean => isElement(markup) && markup.name === 'hr';
/** Whether a paragraph holds an `<hr>` and no more. */
export const isRule = (node: Paragraph): boolean =>
  node.length === 2 && node.runs.some((run) => holdsBlock(run.attributes));

/** Whether a paragraph's runs stand directly in its parent: it has no tag, and needs none for its look or its ends. */
export function isBare(
  node: TreeNode,
  previous: TreeNode | undefined,
  next: TreeNode | undefined,
  styles: StyleDefinitions,
): boolean {
  if (!(node instanceof Paragraph) || node.name !== IMPLIED || effectiveAttributes(node, styles) !== NO_ATTRIBUTES)
    return false;
  if (node.style !== null && node.style !== 'default') return false;
  const runsOn = (other: TreeNode | undefined): boolean =>
    other instanceof Paragraph ? other.name === IMPLIED && !isRule(other) : other?.name === MARKER && node.length > 1;
  return isRule(node) || !(runsOn(previous) || runsOn(next));
}

/** Whether a `<br>` must be added to hold the paragraph's last line open. */
export function needsFiller({ runs, length }: Paragraph): boolean {
  if (runs.some((run) => run.attributes.filler)) return false;
  return length === 1 || runs.findLast((run) => run.text)!.text.endsWith(LINE_BREAK);
}

/** The picture that an `<img>` shows. */
export function pictureOf({ attributes = {} }: Tag): Picture {
  const style = new Map(parseDeclarations(attributes.style));
  const [width, height] = ['width', 'height'].map((side) => toPoints(style.get(side) ?? attributes[side]));
  return { src: attributes.src ?? '', alt: attributes.alt, width, height };
}

/** The `<img>` of a run with a picture: the one that it was read with, changed only where the picture has changed. */
export function pictureTag(picture: Picture, markup: Attributes['markup']): MarkupElement {
  let tag: Tag = isElement(markup) && markup.name === 'img' ? markup : { name: 'img' };
  const old = pictureOf(tag);
  if (picture.src !== old.src) tag = withAttributes(tag, { src: String(picture.src), srcset: undefined });
  if (picture.alt !== old.alt)
    tag = withAttributes(tag, { alt: picture.alt === undefined ? undefined : String(picture.alt) });
  for (const side of ['width', 'height'] as const) {
    const size = picture[side];
    if (size === old[side]) continue;
    tag = withAttributes(without(tag, { key: side, css: [side] }), {
      [side]: Number.isFinite(size) ? String(Math.round(size! / 0.75)) : undefined,
    });
  }
  return tag;
}
