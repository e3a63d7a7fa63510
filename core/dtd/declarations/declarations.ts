import type { Diagnostic } from '../../formats/read-error.js';
import { checkAttributeValue } from './attribute-value.js';
import { ContentModel } from '../content-model/content-model.js';
import { isName, isNameToken, listChoices, quote, splitAtSpace, type Syntax } from '../syntax.js';

export const CONTENT_KEYWORDS = ['EMPTY', 'CDATA', 'RCDATA', 'ANY'] as const;

export interface ElementDeclaration {
  readonly name: string;
  readonly content: ContentModel | (typeof CONTENT_KEYWORDS)[number];
  readonly omitStart: boolean;
  readonly omitEnd: boolean;
  readonly inclusions: readonly string[];
  readonly exclusions: readonly string[];
}

export type ElementOptions = Partial<Omit<ElementDeclaration, 'name' | 'content'>>;

// prettier-ignore
export const ATTRIBUTE_TYPES = [
  'CDATA', 'ID', 'IDREF', 'IDREFS', 'ENTITY', 'ENTITIES', 'NAME', 'NAMES', 'NMTOKEN', 'NMTOKENS', 'NUMBER', 'NUMBERS',
  'NUTOKEN', 'NUTOKENS', 'NOTATION', 'ENUMERATION',
] as const;
export const ATTRIBUTE_MODIFIERS = ['IMPLIED', 'REQUIRED', 'FIXED', 'DEFAULT', 'CURRENT', 'CONREF'] as const;

export interface AttributeDeclaration {
  readonly name: string;
  readonly type: (typeof ATTRIBUTE_TYPES)[number];
  /** The choices of an `ENUMERATION` or a `NOTATION`. */
  readonly values?: readonly string[];
  readonly modifier: (typeof ATTRIBUTE_MODIFIERS)[number];
  /** The value of a `DEFAULT` or `FIXED` attribute. */
  readonly value?: string;
}

export type AttributeDefinition = Pick<AttributeDeclaration, 'name'> & Partial<AttributeDeclaration>;

export interface ExternalId {
  readonly publicId?: string;
  readonly systemId?: string;
}

/** Gives the text of an external entity or DTD, or undefined if it has none. Nothing else is ever fetched. */
export type EntityResolver = (entity: ExternalId & { readonly name: string }) => string | undefined;

const ENTITY_TYPES = ['TEXT', 'CDATA', 'SDATA', 'NDATA', 'PI'] as const;

export interface EntityDeclaration extends ExternalId {
  readonly name: string;
  /** Only `TEXT` is read as markup. */
  readonly type: (typeof ENTITY_TYPES)[number];
  /** Undefined for an external entity. */
  readonly text?: string;
  /** The notation of external data. */
  readonly notation?: string;
}

export type EntityDefinition = Partial<Omit<EntityDeclaration, 'name'>>;

/** The general entity that stands in for all undeclared ones. */
export const DEFAULT_ENTITY = '#DEFAULT';

export function isOneOf<Word extends string>(word: string, words: readonly Word[]): word is Word {
  return (words as readonly string[]).includes(word);
}

function checkOneOf(word: string, words: readonly string[], subject: string): void {
  if (!words.includes(word)) throw new RangeError(`${subject} must be one of ${words.join(', ')}, not ${word}.`);
}

export function foldName(name: string, syntax: Syntax): string {
  if (typeof name !== 'string') throw new TypeError(`A name must be a string, not ${typeof name}.`);
  if (!isName(name, syntax)) throw new RangeError(`${quote(name)} is not an SGML name.`);
  return name.toLowerCase();
}

export function declareElement(
  name: string,
  content: string | ContentModel,
  { omitStart = false, omitEnd = false, inclusions = [], exclusions = [] }: ElementOptions,
  syntax: Syntax,
): ElementDeclaration {
  const keyword = CONTENT_KEYWORDS.find((word) => word === content);
  if (keyword && keyword !== 'ANY' && inclusions.length + exclusions.length > 0) {
    throw new RangeError(`The element ${name} is ${keyword}, so it can have no inclusions or exclusions.`);
  }
  return Object.freeze({
    name: foldName(name, syntax),
    content: keyword ?? (content instanceof ContentModel ? content : ContentModel.parse(content)),
    omitStart,
    omitEnd,
    inclusions: Object.freeze(inclusions.map((each) => foldName(each, syntax))),
    exclusions: Object.freeze(exclusions.map((each) => foldName(each, syntax))),
  });
}

export function checkAmbiguity({
  name,
  content,
}: Pick<ElementDeclaration, 'name' | 'content'>): Diagnostic | undefined {
  const rivals = content instanceof ContentModel ? content.ambiguities() : [];
  if (rivals.length === 0) return undefined;
  const message = `The content model of <${name}> is ambiguous: ${listChoices(rivals)} can match in two places.`;
  return { code: 'ambiguous-model', message };
}

export function declareAttribute(definition: AttributeDefinition, syntax: Syntax): AttributeDeclaration {
  const { values, value } = definition;
  const { type = values ? 'ENUMERATION' : 'CDATA', modifier = value === undefined ? 'IMPLIED' : 'DEFAULT' } =
    definition;
  const name = foldName(definition.name, syntax);
  checkOneOf(type, ATTRIBUTE_TYPES, `The type of the attribute ${name}`);
  checkOneOf(modifier, ATTRIBUTE_MODIFIERS, `The modifier of the attribute ${name}`);
  if ((type === 'ENUMERATION' || type === 'NOTATION') !== Boolean(values?.length)) {
    throw new RangeError(`The attribute ${name} must list values if, and only if, it is an ENUMERATION or NOTATION.`);
  }
  if ((modifier === 'FIXED' || modifier === 'DEFAULT') !== (typeof value === 'string')) {
    throw new RangeError(`The attribute ${name} must have a value if, and only if, it is FIXED or has a DEFAULT.`);
  }
  const badChoice = values?.find((choice) => !isNameToken(choice, syntax));
  if (badChoice !== undefined) throw new RangeError(`${quote(badChoice)}, a value of ${name}, is not a name token.`);

  const declaration: AttributeDeclaration = Object.freeze({
    name,
    type,
    modifier,
    ...(values && { values: Object.freeze(values.map((choice) => choice.toLowerCase())) }),
    ...(value !== undefined && { value: type === 'CDATA' ? value : splitAtSpace(value).join(' ').toLowerCase() }),
  });
  const fault = value !== undefined && checkAttributeValue(declaration, value, syntax);
  if (fault) throw new RangeError(fault.message);
  return declaration;
}

export function declareEntity(name: string, definition: string | EntityDefinition, syntax: Syntax): EntityDeclaration {
  if (name !== DEFAULT_ENTITY) foldName(name, syntax);
  const { type = 'TEXT', ...rest }: EntityDefinition =
    typeof definition === 'string' ? { text: definition } : { ...definition };
  checkOneOf(type, ENTITY_TYPES, `The type of the entity ${name}`);
  if (typeof (rest.text ?? rest.publicId ?? rest.systemId) !== 'string') {
    throw new TypeError(`The entity ${name} needs a text, a public identifier or a system identifier.`);
  }
  return Object.freeze({ ...rest, name, type });
}
