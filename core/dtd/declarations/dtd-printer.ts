import type { AttributeDeclaration, ElementDeclaration, EntityDeclaration } from './declarations.js';
import type { Dtd } from '../dtd.js';

function literal(text: string, special: RegExp): string {
  return `"${text.replace(special, (character) => `&#${character.codePointAt(0)};`)}"`;
}

/** Identifiers cannot hold references, so the choice of quote is the only escape. */
function identifier(text: string): string {
  return text.includes('"') ? `'${text}'` : `"${text}"`;
}

function group(names: readonly string[]): string {
  return `(${names.join(' | ')})`;
}

function printElement({ name, content, omitStart, omitEnd, inclusions, exclusions }: ElementDeclaration): string {
  const parts = [name, omitStart ? 'O' : '-', omitEnd ? 'O' : '-', String(content)];
  if (exclusions.length > 0) parts.push(`-${group(exclusions)}`);
  if (inclusions.length > 0) parts.push(`+${group(inclusions)}`);
  return `<!ELEMENT ${parts.join(' ')}>`;
}

function printAttribute({ name, type, values, modifier, value }: AttributeDeclaration): string {
  const parts = [name];
  if (type !== 'ENUMERATION') parts.push(type);
  if (values) parts.push(group(values));
  if (modifier !== 'DEFAULT') parts.push(`#${modifier}`);
  if (value !== undefined) parts.push(literal(value, /["&]|[^ -~]/gu));
  return `\n  ${parts.join(' ')}`;
}

function printEntity({ name, type, text, publicId, systemId, notation }: EntityDeclaration, prefix: string): string {
  const parts = [prefix + name];
  if (text === undefined) {
    parts.push(publicId === undefined ? 'SYSTEM' : `PUBLIC ${identifier(publicId)}`);
    if (systemId) parts.push(identifier(systemId));
    if (notation) parts.push(type, notation);
  } else {
    if (type !== 'TEXT') parts.push(type);
    parts.push(literal(text, /["%]|&(?=#)|[^ -~\n\t]/gu));
  }
  return `<!ENTITY ${parts.join(' ')}>`;
}

/** A `Dtd` keeps only the names of notations, where they are used; the text has to declare them. */
function notationsUsed(dtd: Dtd): Set<string> {
  const attributes = [...dtd.attributeLists.values()].flatMap((list) => [...list.values()]);
  return new Set([
    ...attributes.flatMap(({ type, values = [] }) => (type === 'NOTATION' ? values : [])),
    ...[...dtd.entities.values()].flatMap(({ notation }) => notation ?? []),
  ]);
}

export function printDtd(dtd: Dtd): string {
  return [
    ...[...notationsUsed(dtd)].map((name) => `<!NOTATION ${name} SYSTEM>`),
    ...[...dtd.parameterEntities.values()].map((entity) => printEntity(entity, '% ')),
    ...[...dtd.entities.values()].map((entity) => printEntity(entity, '')),
    ...[...dtd.elements.values()].map(printElement),
    ...[...dtd.attributeLists].map(
      ([name, list]) => `<!ATTLIST ${name}${[...list.values()].map(printAttribute).join('')}>`,
    ),
    '',
  ].join('\n');
}
