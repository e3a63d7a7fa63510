// What a tag says in the model's terms, and how to make it stop saying so.
import { intern, NO_ATTRIBUTES, type Attributes } from '../model/attributes.js';
import type { Tag } from '../model/markup.js';
import { parseDeclarations, writeDeclarations, type Declaration } from './declarations.js';
import { BLOCK_PROPERTIES, CHARACTER_PROPERTIES, type Property } from './properties.js';

/** The values that a tag's name, attributes and style give to `properties`. Not interned. */
export function meaningOf({ name, attributes }: Tag, properties: readonly Property[]): Record<string, unknown> {
  const meaning: Record<string, unknown> = {};
  const declarations = parseDeclarations(attributes?.style);
  for (const { key, elements, css, html, read } of properties) {
    let value: unknown = elements?.includes(name) || undefined;
    const given = html && attributes?.[html[0]];
    if (given !== undefined && html![1](name)) value = (html![2] ?? read!)(given, html![0]);
    for (const [property, text] of declarations) {
      if (css?.includes(property)) value = read!(text.replace(/! ?important$/i, '').trim(), property) ?? value;
    }
    if (value !== undefined) meaning[key] = value;
  }
  return meaning;
}

/** The attributes of a block or paragraph that is read from this tag. */
export function blockAttributesOf(tag: Tag): Attributes {
  return tag.attributes ? intern(meaningOf(tag, BLOCK_PROPERTIES)) : NO_ATTRIBUTES;
}

const meanings = new WeakMap<Tag, Record<string, unknown>>();

/** What inline tags, outermost first, say together. Not interned. */
export function meaningOfTags(tags: readonly Tag[]): Record<string, unknown> {
  const meaning = {};
  for (const tag of tags) {
    const own = meanings.get(tag) ?? meaningOf(tag, CHARACTER_PROPERTIES);
    if (Object.isFrozen(tag)) meanings.set(tag, own);
    Object.assign(meaning, own);
  }
  return meaning;
}

export function withAttributes(tag: Tag, attributes: Record<string, string | undefined>): Tag {
  const { attributes: old, ...rest } = tag;
  const entries = Object.entries({ ...old, ...attributes }).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  return entries.length ? { ...rest, attributes: Object.fromEntries(entries) } : rest;
}

export function withDeclarations(tag: Tag, declarations: readonly Declaration[]): Tag {
  return withAttributes(tag, { style: writeDeclarations(declarations) || undefined });
}

export const withDeclaration = (tag: Tag, property: string, value: string): Tag =>
  withDeclarations(tag, [...parseDeclarations(tag.attributes?.style), [property, value]]);

/** The tag without whatever sets `property`. That may take a shorthand along, and so other properties. */
export function without(tag: Tag, { elements, css, html }: Property, keepShorthand = false): Tag {
  if (elements?.includes(tag.name)) tag = { ...tag, name: 'span' };
  if (html?.[1](tag.name)) tag = withAttributes(tag, { [html[0]]: undefined });
  const declarations = parseDeclarations(tag.attributes?.style);
  const kept = declarations.filter(([property]) => (keepShorthand ? property !== css?.[0] : !css?.includes(property)));
  return kept.length === declarations.length ? tag : withDeclarations(tag, kept);
}

/** Adds a declaration. Underline and strike-through share one property, so their words add up. */
export function declare(declarations: Declaration[], property: string, value: string): void {
  const index = property === 'text-decoration' ? declarations.findIndex(([name]) => name === property) : -1;
  if (index < 0) declarations.push([property, value]);
  else if (value !== 'none')
    declarations[index] = [property, `${declarations[index][1]} ${value}`.replace('none ', '')];
}
