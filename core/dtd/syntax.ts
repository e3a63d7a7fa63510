/** The SGML declaration in force: HTML 4's, or HTML 3.2's (Latin-1, no `_` or `:` in names, no `&#x41;`). */
export type SyntaxName = 'html4' | 'html32';

export interface Syntax {
  /** Sticky; matches a run of name characters, which may be empty. */
  readonly nameCharacters: RegExp;
  /** Global; finds what is outside the document character set. */
  readonly illegalCharacter: RegExp;
  readonly highestCharacter: number;
  readonly hexReferences: boolean;
}

export const SYNTAXES: Readonly<Record<SyntaxName, Syntax>> = {
  html4: {
    nameCharacters: /[\w.:-]*/y,
    illegalCharacter: /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f\ud800-\udfff]/gu,
    highestCharacter: 0x10ffff,
    hexReferences: true,
  },
  html32: {
    nameCharacters: /[A-Za-z0-9.-]*/y,
    illegalCharacter: /[^\t\n\r -~\xa0-\xff]/gu,
    highestCharacter: 0xff,
    hexReferences: false,
  },
};

export function isLetter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90);
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

export function skipSpace(text: string, from: number): number {
  let index = from;
  while (index < text.length && isSpace(text.charCodeAt(index))) index++;
  return index;
}

/** Where the run of name characters that starts at `from` ends. */
export function nameEnd(text: string, from: number, syntax: Syntax): number {
  syntax.nameCharacters.lastIndex = from;
  return syntax.nameCharacters.test(text) ? syntax.nameCharacters.lastIndex : from;
}

export function isNameToken(text: string, syntax: Syntax = SYNTAXES.html4): boolean {
  return text !== '' && nameEnd(text, 0, syntax) === text.length;
}

export function isName(text: string, syntax: Syntax = SYNTAXES.html4): boolean {
  return isLetter(text.charCodeAt(0)) && isNameToken(text, syntax);
}

export function splitAtSpace(text: string): string[] {
  return text.split(/[ \t\r\n]+/).filter(Boolean);
}

/** A piece of the input as a message shows it. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** "a, b or c". */
export function listChoices(choices: readonly string[]): string {
  return choices.length > 1 ? `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}` : (choices[0] ?? 'nothing');
}
