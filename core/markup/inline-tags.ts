// The inline tags of a run. They say exactly what its attributes say, and a run that has not changed keeps the tags
// that it was read with.
import { intern, NO_ATTRIBUTES, sameValue, type Attributes } from '../model/attributes.js';
import type { Tag } from '../model/markup.js';
import type { Declaration } from './declarations.js';
import { declare, meaningOf, meaningOfTags, withAttributes, withDeclarations, without } from './meaning.js';
import { CHARACTER_PROPERTIES, type Property } from './properties.js';

const known = new WeakMap<Attributes, WeakMap<Attributes, readonly Tag[]>>();

/**
 * The tags to put around a run, outermost first: those that it was read with, less what is no longer true of it,
 * plus what has become true. `inherited` tells whether `bold: false` and its like have anything to switch off.
 */
export function inlineTags(attributes: Attributes, inherited: Attributes = NO_ATTRIBUTES): readonly Tag[] {
  let byRun = known.get(inherited);
  if (!byRun) known.set(inherited, (byRun = new WeakMap()));
  let tags = byRun.get(attributes);
  if (!tags) byRun.set(attributes, (tags = reconcile(attributes, inherited)));
  return tags;
}

/** By name, what the few tags say that are also written for it, such as `<b>`. */
const ofBareTag = new Map<string, Attributes>();

/** The attributes of a run that is read inside these tags. Tags that would be written anyway are not remembered. */
export function runAttributesOf(tags: readonly Tag[]): Attributes {
  // A document can have a different link in every line, so a plain one is not put through the whole table.
  const link = tags.length === 1 && tags[0].name === 'a' && !tags[0].twin ? tags[0].attributes?.href : undefined;
  if (link !== undefined && Object.keys(tags[0].attributes!).length === 1) return intern({ link });
  const bare = tags.length === 1 && !tags[0].attributes && !tags[0].twin && tags[0].name;
  if (bare && ofBareTag.has(bare)) return ofBareTag.get(bare)!;
  const meaning = meaningOfTags(tags);
  const natural = reconcile(meaning, NO_ATTRIBUTES);
  const same = natural.length === tags.length && natural.every((tag, i) => sameTag(tag, tags[i]));
  const attributes = intern(same ? meaning : { ...meaning, tags });
  if (bare && same) ofBareTag.set(bare, attributes);
  return attributes;
}

export function sameTag(a: Tag, b: Tag): boolean {
  return a === b || (a.name === b.name && a.twin === b.twin && sameValue(a.attributes, b.attributes));
}

const isSpent = (tag: Tag): boolean => !tag.attributes && (tag.name === 'span' || tag.name === 'font');

function reconcile(attributes: Attributes, inherited: Attributes): readonly Tag[] {
  const { link } = attributes;
  if (typeof link === 'string' && Object.keys(attributes).length === 1)
    return [{ name: 'a', attributes: { href: link } }];
  let tags = Array.isArray(attributes.tags) ? [...(attributes.tags as readonly Tag[])] : [];
  let meaning = meaningOfTags(tags);
  for (const property of tags.length ? CHARACTER_PROPERTIES : []) {
    const { key } = property;
    const value = attributes[key];
    if (meaning[key] === undefined || meaning[key] === value) continue;
    tags = tags.flatMap((tag) => {
      if (!(key in meaningOf(tag, [property]))) return tag;
      if (key === 'link') return typeof value === 'string' ? withAttributes(tag, { href: value }) : unlinked(tag);
      const stripped = without(tag, property);
      if (isSpent(stripped)) return [];
      // A new colour, size or family can be set further in, which leaves a tag with an id or class in one piece.
      return value === undefined || typeof value === 'boolean' ? stripped : tag;
    });
    meaning = meaningOfTags(tags);
  }

  const added = CHARACTER_PROPERTIES.filter(({ key }) => {
    const value = attributes[key];
    return value !== undefined && value !== meaning[key] && (value !== false || inherited[key]);
  });
  const adds = (...keys: string[]): boolean => added.some(({ key }) => keys.includes(key));
  const declarations: Declaration[] = [];
  const inner: Tag[] = [];
  for (const property of CHARACTER_PROPERTIES) {
    const { key, elements, css, write } = property;
    const value = attributes[key];
    const needs = DEPENDS_ON[key];
    if (!added.includes(property)) {
      if (value && needs && adds(...needs)) inner.push(...takeOut(tags, property));
    } else if (key === 'link') {
      // As far out as plain tags allow, so that a link over mixed formats is one element.
      // Nothing further in can take away a link's own line.
      const link = {
        name: 'a',
        attributes: { href: String(value), ...(attributes.underline === false && { style: 'text-decoration: none' }) },
      };
      tags.splice(tags.findLastIndex((tag) => tag.attributes) + 1, 0, link);
    } else if (value && elements?.length) {
      (needs ? inner : tags).push({ name: elements[0] });
    } else {
      const text = write?.(value);
      if (text) declare(declarations, css![0], text);
    }
  }
  if (declarations.length) tags.push(withDeclarations({ name: 'span' }, declarations));
  return tags.concat(inner);
}

/**
 * A script is smaller than the text around its element, and a line takes the size, height and colour of its element.
 * So their tags must stand inside those that set these.
 */
const LINE = ['fontSize', 'foreground', 'subscript', 'superscript'];
const DEPENDS_ON: Partial<Record<string, string[]>> = {
  subscript: ['fontSize'],
  superscript: ['fontSize'],
  underline: LINE,
  strikeThrough: LINE,
};

/** Takes what sets `property` out of `tags`, and gives the tags to put further in. An element with an id stays in one piece. */
function takeOut(tags: Tag[], property: Property): Tag[] {
  const index = tags.findLastIndex((tag) => meaningOf(tag, [property])[property.key]);
  const tag = tags[index];
  if (!tag || tag.attributes?.id) return [];
  const isElement = property.elements!.includes(tag.name);
  if (isElement) return tag.attributes?.style ? [] : tags.splice(index, 1);
  // One declaration can draw both lines.
  const lost = CHARACTER_PROPERTIES.filter(({ css }) => css?.[0] === property.css![0]);
  const meaning = meaningOf(tag, lost);
  const stripped = without(tag, property);
  if (lost.some(({ elements }) => elements!.includes(tag.name))) return [];
  tags.splice(index, 1, ...(isSpent(stripped) ? [] : [stripped]));
  return lost.filter(({ key }) => meaning[key]).map(({ elements }) => ({ name: elements![0] }));
}

/** An anchor that is also a target stays. */
function unlinked(tag: Tag): Tag[] {
  return tag.attributes?.id || tag.attributes?.name ? [withAttributes(tag, { href: undefined })] : [];
}
