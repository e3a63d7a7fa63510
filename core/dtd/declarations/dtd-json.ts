import { ReadError } from '../../formats/read-error.js';
import type { AttributeDeclaration, AttributeDefinition, EntityDeclaration, EntityDefinition } from './declarations.js';
import type { Dtd, DtdOptions } from '../dtd.js';

/** A number is one character of data, and a string is replacement text. */
type EntityJson = number | string | EntityDefinition;

interface ElementJson {
  /** An index into `contents`. */
  content: number;
  omit?: 'start' | 'end' | 'both';
  inclusions?: readonly string[];
  exclusions?: readonly string[];
}

/** A DTD in which each distinct content model and attribute is written once. */
export interface DtdJson extends DtdOptions {
  version: 1;
  contents: string[];
  attributes: AttributeDefinition[];
  elements: Record<string, ElementJson>;
  /** Indexes into `attributes`, by element. */
  attributeLists: Record<string, number[]>;
  entities: Record<string, EntityJson>;
  parameterEntities: Record<string, EntityJson>;
}

function indexIn(pool: Map<string, number>, text: string): number {
  const index = pool.get(text) ?? pool.size;
  pool.set(text, index);
  return index;
}

function mapValues<From, To>(map: ReadonlyMap<string, From>, convert: (value: From) => To): Record<string, To> {
  return Object.fromEntries([...map].map(([name, value]) => [name, convert(value)]));
}

/** Leaves out what `defineAttributes` assumes. */
function attributeToJson({ type, modifier, ...rest }: AttributeDeclaration): AttributeDefinition {
  return {
    ...rest,
    ...(type !== 'CDATA' && type !== 'ENUMERATION' && { type }),
    ...(modifier !== 'IMPLIED' && modifier !== 'DEFAULT' && { modifier }),
  };
}

function entityToJson({ name, ...definition }: EntityDeclaration): EntityJson {
  const { type, text } = definition;
  if (type === 'CDATA' && text?.length === 1) return text.charCodeAt(0);
  return type === 'TEXT' && text !== undefined ? text : definition;
}

function entityFromJson(json: EntityJson): string | EntityDefinition {
  return typeof json === 'number' ? { type: 'CDATA', text: String.fromCodePoint(json) } : json;
}

export function toJson(dtd: Dtd): DtdJson {
  const contents = new Map<string, number>();
  const attributes = new Map<string, number>();
  const elements = mapValues(dtd.elements, ({ content, omitStart, omitEnd, inclusions, exclusions }): ElementJson => ({
    content: indexIn(contents, String(content).replaceAll(' ', '')),
    ...((omitStart || omitEnd) && { omit: omitStart && omitEnd ? 'both' : omitStart ? 'start' : 'end' }),
    ...(inclusions.length > 0 && { inclusions }),
    ...(exclusions.length > 0 && { exclusions }),
  }));
  const attributeLists = mapValues(dtd.attributeLists, (list) =>
    [...list.values()].map((attribute) => indexIn(attributes, JSON.stringify(attributeToJson(attribute)))),
  );
  return {
    version: 1,
    name: dtd.name,
    publicId: dtd.publicId,
    root: dtd.root,
    syntax: dtd.syntax,
    contents: [...contents.keys()],
    attributes: [...attributes.keys()].map((text): AttributeDefinition => JSON.parse(text)),
    elements,
    attributeLists,
    entities: mapValues(dtd.entities, entityToJson),
    parameterEntities: mapValues(dtd.parameterEntities, entityToJson),
  };
}

export function defineFromJson(json: DtdJson, create: (options: DtdOptions) => Dtd): Dtd {
  let path = 'version';

  function each<Value>(
    field: string,
    table: Record<string, Value>,
    define: (name: string, value: Value) => void,
  ): void {
    path = field;
    if (typeof table !== 'object' || table === null) throw new TypeError('Expected an object.');
    for (const [name, value] of Object.entries(table)) {
      path = `${field}.${name}`;
      define(name, value);
    }
  }

  function pick<Item>(pool: Item[] | undefined, index: number): Item {
    if (pool?.[index] === undefined) throw new RangeError(`The index ${index} refers to nothing.`);
    return pool[index];
  }

  try {
    if (json?.version !== 1) throw new RangeError('Expected version 1.');
    path = 'root or syntax';
    const dtd = create(json);
    each('elements', json.elements, (name, { content, omit, ...exceptions }) => {
      const omitStart = omit === 'start' || omit === 'both';
      const omitEnd = omit === 'end' || omit === 'both';
      dtd.defineElement(name, pick(json.contents, content), { ...exceptions, omitStart, omitEnd });
    });
    each('attributeLists', json.attributeLists, (name, list) => {
      dtd.defineAttributes(
        name,
        list.map((index) => pick(json.attributes, index)),
      );
    });
    each('entities', json.entities, (name, entity) => dtd.defineEntity(name, entityFromJson(entity)));
    each('parameterEntities', json.parameterEntities, (name, entity) => {
      dtd.defineParameterEntity(name, entityFromJson(entity));
    });
    return dtd;
  } catch (error) {
    throw new ReadError('bad-dtd', `This is not a DTD's JSON form, at ${path}: ${(error as Error).message}`, { path });
  }
}
