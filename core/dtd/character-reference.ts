import { isLetter, nameEnd, quote, type Syntax } from './syntax.js';

export interface CharacterReference {
  end: number;
  text: string;
  /** A reference by name, such as `&#SPACE;`, which acts as the white space itself and not as data. */
  isSpace?: boolean;
  fault?: string;
}

const NAMED_SPACES = new Map([
  ['RE', '\n'],
  ['RS', ''],
  ['SPACE', ' '],
  ['TAB', '\t'],
]);
const DECIMAL = /(\d+);?/y;
const HEXADECIMAL = /[xX]([\da-fA-F]+);?/y;

/** Reads the character reference that starts at `start`, if one does. */
export function readCharacterReference(text: string, start: number, syntax: Syntax): CharacterReference | undefined {
  if (!text.startsWith('&#', start)) return undefined;
  const from = start + 2;
  DECIMAL.lastIndex = HEXADECIMAL.lastIndex = from;
  const decimal = DECIMAL.exec(text);
  const number = decimal ?? (syntax.hexReferences ? HEXADECIMAL.exec(text) : null);
  if (number) {
    const end = from + number[0].length;
    const code = parseInt(number[1], decimal ? 10 : 16);
    const character = code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
    if (code <= syntax.highestCharacter) return { end, text: character };
    const fault = `${quote(text.slice(start, end))} is past this DTD's last character, number ${syntax.highestCharacter}.`;
    return { end, text: character, fault };
  }
  if (!isLetter(text.charCodeAt(from))) return undefined;
  const name = text.slice(from, nameEnd(text, from, syntax));
  const end = referenceEnd(text, from + name.length);
  const space = NAMED_SPACES.get(name.toUpperCase());
  if (space !== undefined) return { end, text: space, isSpace: true };
  const written = text.slice(start, end);
  const meant = /^x[\da-f]{1,5}$/i.test(name) ? String.fromCodePoint(parseInt(name.slice(1), 16)) : written;
  return { end, text: meant, fault: `${quote(written)} is not a character reference. Expected a decimal number.` };
}

/** The semicolon after a reference's name is optional. */
export function referenceEnd(text: string, afterName: number): number {
  return text[afterName] === ';' ? afterName + 1 : afterName;
}
