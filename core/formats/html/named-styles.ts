// Named styles in HTML: paragraphs name theirs in `data-style`, and one comment at the end defines them.
import { OBJECT_KEYS } from '../../model/attribute-table.js';
import { intern, NO_ATTRIBUTES, sameValue, type Attributes } from '../../model/attributes.js';
import type { Markup, Tag } from '../../model/markup.js';
import { DEFAULT_STYLE, Paragraph, type TreeNode } from '../../model/nodes.js';
import { blockTag } from '../../markup/block-tags.js';
import { blockAttributesOf, withAttributes } from '../../markup/meaning.js';
import type { StyleDefinition } from '../../model/steps.js';
import { resolveStyle, withShortChains, type StyleDefinitions } from '../../model/style.js';
import { isBlank } from './elements.js';
import type { Report } from './sanitize.js';

const PREFIX = 'editorkit-styles ';
const MAX_ANCESTORS = 100;
const NOT_IN_STYLES = ['tags', 'link', 'preservesSpace', '__proto__'];

/** A style holds only words, numbers, switches and tab stops. */
function plainAttributes(attributes: object): Attributes {
  const plain = Object.entries(attributes).filter(
    ([key, value]) =>
      !NOT_IN_STYLES.includes(key) &&
      !OBJECT_KEYS.includes(key) &&
      /string|number|boolean/.test(typeof value) &&
      key !== 'tabStops',
  );
  const { tabStops } = attributes as Attributes;
  const isFlat = (stop: object): boolean => !!stop && Object.values(stop).every((value) => Object(value) !== value);
  const stops = Array.isArray(tabStops) && tabStops.every(isFlat) ? asWritten({ tabStops }).tabStops : undefined;
  return intern({ ...Object.fromEntries(plain), tabStops: stops });
}

/** What is read back from a paragraph with these attributes. */
const asWritten = (attributes: Attributes): Attributes =>
  blockAttributesOf(blockTag(new Paragraph({ attributes }), new Map()));

export function stylesComment(styles: StyleDefinitions): string {
  const entries = [...withShortChains(styles, MAX_ANCESTORS)].map(([name, { parent, attributes }]) => [
    name,
    parent,
    plainAttributes(attributes),
  ]);
  if (entries.every(([name, , attributes]) => name === DEFAULT_STYLE && attributes === NO_ATTRIBUTES)) return '';
  const escape = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  return `<!--${PREFIX}${JSON.stringify(entries).replace(/[<>]|-(?=-)/g, escape)}-->`;
}

/** Takes the comment off the end of `nodes`, and gives what it defines. A damaged one stays a comment. */
export function takeStyles(nodes: Markup[], report: Report): StyleDefinitions | undefined {
  const index = nodes.findLastIndex((node) => !isBlank(node));
  const last = nodes[index];
  if (typeof last !== 'object' || !('comment' in last) || !last.comment.startsWith(PREFIX)) return undefined;
  const styles = new Map<string, StyleDefinition>();
  try {
    for (const [name, parent, attributes] of JSON.parse(last.comment.slice(PREFIX.length))) {
      if (!name || typeof name !== 'string' || (parent !== null && typeof parent !== 'string')) throw new TypeError();
      styles.set(name, { parent, attributes: plainAttributes(attributes) });
    }
    for (let name of styles.keys() as Iterable<string | null>) {
      for (let depth = 0; name !== null; depth++) {
        if (depth > MAX_ANCESTORS) throw new RangeError();
        name = styles.get(name)!.parent;
      }
    }
  } catch {
    report({
      code: 'styles-damaged',
      message: 'The comment that defines the named styles is damaged, and was not used.',
    });
    return undefined;
  }
  nodes.splice(index, 1);
  return styles;
}

export function withStyleName(tag: Tag, node: TreeNode, styles: StyleDefinitions): Tag {
  if (!(node instanceof Paragraph) || node.style === DEFAULT_STYLE) return tag;
  const matters = node.style === null ? resolveStyle(styles, DEFAULT_STYLE) !== NO_ATTRIBUTES : styles.has(node.style);
  return matters ? withAttributes(tag, { 'data-style': node.style ?? '' }) : tag;
}

const shares = new WeakMap<Attributes, Attributes>();

/** Gives a paragraph the style that it names, and takes that style's share out of its own attributes. */
export function withNamedStyle(paragraph: Paragraph, styles: StyleDefinitions): Paragraph {
  let { html } = paragraph;
  let style: string | null = DEFAULT_STYLE;
  const named = html?.attributes?.['data-style'];
  if (named === '' || (named && styles.has(named))) {
    style = named || null;
    html = { ...html, attributes: withAttributes({ name: '', ...html }, { 'data-style': undefined }).attributes };
  }
  const resolved = resolveStyle(styles, style);
  if (!shares.has(resolved)) shares.set(resolved, asWritten(resolved));
  const share = shares.get(resolved)!;
  const own = Object.entries(paragraph.attributes).filter(([key, value]) => !sameValue(value, share[key]));
  return paragraph.with({ style, html, attributes: Object.fromEntries(own) });
}
