import type { AttributeDeclaration } from './declarations.js';
import { isName, isNameToken, listChoices, quote, splitAtSpace, type Syntax } from '../syntax.js';

interface TokenRule {
  description: string;
  accepts(token: string, syntax: Syntax): boolean;
}

const NAME: TokenRule = { description: 'a name that starts with a letter', accepts: isName };
const NMTOKEN: TokenRule = { description: 'a word of letters, digits, "." and "-"', accepts: isNameToken };
const NUMBER: TokenRule = { description: 'a whole number', accepts: (token) => /^\d+$/.test(token) };
const NUTOKEN: TokenRule = {
  description: 'a word that starts with a digit',
  accepts: (token, syntax) => /^\d/.test(token) && isNameToken(token, syntax),
};

// prettier-ignore
const RULES: Record<Exclude<AttributeDeclaration['type'], 'CDATA'>, TokenRule> = {
  ID: NAME, IDREF: NAME, IDREFS: NAME, ENTITY: NAME, ENTITIES: NAME, NOTATION: NAME, NAME, NAMES: NAME,
  ENUMERATION: NMTOKEN, NMTOKEN, NMTOKENS: NMTOKEN, NUMBER, NUMBERS: NUMBER, NUTOKEN, NUTOKENS: NUTOKEN,
};

export interface ValueFault {
  message: string;
  /** Which of the value's tokens is malformed. Undefined if the fault is in the value as a whole. */
  tokenIndex?: number;
}

/** Checks a value against its attribute's type. */
export function checkAttributeValue(
  { name, type, values }: AttributeDeclaration,
  value: string,
  syntax: Syntax,
): ValueFault | undefined {
  if (type === 'CDATA' || values?.includes(value)) return undefined;
  const rule = RULES[type];
  const isList = type.endsWith('S');
  const tokens = splitAtSpace(value);
  const malformed = tokens.findIndex((token, index) => (index > 0 && !isList) || !rule.accepts(token, syntax));
  if (malformed < 0 && tokens.length > 0 && (!values || values.includes(tokens[0].toLowerCase()))) return undefined;
  const expected = values ? listChoices(values) : rule.description + (isList ? ', or several' : '');
  return {
    message: `The attribute ${name} cannot be ${quote(value)}. Expected ${expected}.`,
    tokenIndex: malformed < 0 ? undefined : malformed,
  };
}
