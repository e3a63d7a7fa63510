import { ReadError } from '../../formats/read-error.js';
import { isName, quote } from '../syntax.js';

/** Stands for text wherever element names are listed. */
export const PCDATA = '#PCDATA';

export type Connector = ',' | '|' | '&';
export type Occurrence = '' | '?' | '*' | '+';

export interface NameToken {
  readonly name: string;
  readonly occurrence: Occurrence;
}

export interface GroupToken {
  readonly connector: Connector;
  readonly members: readonly ModelToken[];
  readonly occurrence: Occurrence;
}

export type ModelToken = NameToken | GroupToken;

// HTML's SGML declaration allows 16 levels and 150 tokens. These leave room, and keep the analysis of a model short.
const MAX_GROUP_DEPTH = 64;
const MAX_MODEL_TOKENS = 1000;

export function repeats(token: ModelToken): boolean {
  return token.occurrence === '*' || token.occurrence === '+' || ('name' in token && token.name === PCDATA);
}

export function isOptional(token: ModelToken): boolean {
  return token.occurrence === '*' || token.occurrence === '?' || ('name' in token && token.name === PCDATA);
}

export function namesIn(token: ModelToken): string[] {
  return 'name' in token ? [token.name] : token.members.flatMap(namesIn);
}

export function printToken(token: ModelToken): string {
  if ('name' in token) return token.name + token.occurrence;
  const separator = token.connector === ',' ? ', ' : ` ${token.connector} `;
  return `(${token.members.map(printToken).join(separator)})${token.occurrence}`;
}

/** The parentheses around the whole model may be left out. */
export function parseModel(text: string): GroupToken {
  const words = text.match(/#?[\w.:-]+|\S/g) ?? [];
  let index = 0;
  let tokenCount = 0;

  function fail(expected: string): never {
    const found = index < words.length ? quote(words[index]) : 'the end';
    throw new ReadError('bad-model', `Expected ${expected} in the content model ${quote(text)}, but found ${found}.`);
  }

  function readOccurrence(): Occurrence {
    const word = words[index];
    if (word !== '?' && word !== '*' && word !== '+') return '';
    index++;
    return word;
  }

  function readToken(depth: number): ModelToken {
    if (++tokenCount > MAX_MODEL_TOKENS) {
      throw new ReadError('too-large', `A content model has more than the limit of ${MAX_MODEL_TOKENS} tokens.`);
    }
    const word = words[index] ?? '';
    if (word === '(') {
      index++;
      const group = readMembers(depth + 1);
      if (words[index] !== ')') fail(group.members.length > 1 ? `"${group.connector}" or ")"` : 'a connector or ")"');
      index++;
      return { ...group, occurrence: readOccurrence() };
    }
    const isText = word.toUpperCase() === PCDATA;
    if (!isText && !isName(word)) fail('a name, #PCDATA or "("');
    index++;
    return isText ? { name: PCDATA, occurrence: '' } : { name: word.toLowerCase(), occurrence: readOccurrence() };
  }

  function readMembers(depth: number): GroupToken {
    if (depth > MAX_GROUP_DEPTH) {
      throw new ReadError('too-deep', `A content model is nested deeper than the limit of ${MAX_GROUP_DEPTH} levels.`);
    }
    const members = [readToken(depth)];
    const word = words[index];
    const connector = word === '|' || word === '&' ? word : ',';
    while (words[index] === connector) {
      index++;
      members.push(readToken(depth));
    }
    return { connector, members, occurrence: '' };
  }

  const whole = readMembers(0);
  if (index < words.length) fail('the end');
  const [first] = whole.members;
  return whole.members.length === 1 && 'members' in first ? first : whole;
}
