// Cuts CSS text into its parts.

/** Calls `visit` with the place of each character that is outside strings, escapes and brackets. */
export function scan(text: string, visit: (character: string, at: number) => void): void {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '\\') at++;
    else if (character === '"' || character === "'") {
      while (++at < text.length && text[at] !== character && text[at] !== '\n') if (text[at] === '\\') at++;
    } else if (character === '(' || character === '[') depth++;
    else if (depth) depth -= Number(character === ')' || character === ']');
    else visit(character, at);
  }
}

/** The trimmed pieces between any of the `separators`, without the empty ones. */
export function split(text: string, separators = ' \t\n\r\f'): string[] {
  const pieces: string[] = [];
  let start = 0;
  scan(text, (character, at) => {
    if (!separators.includes(character)) return;
    pieces.push(text.slice(start, at).trim());
    start = at + 1;
  });
  return [...pieces, text.slice(start).trim()].filter(Boolean);
}

/** The place of the bracket that closes the one at `open`, or the end of the text. */
export function closing(text: string, open: number): number {
  const token = /\\[^]|"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[()[\]]/g;
  token.lastIndex = open;
  for (let depth = 0, found; (found = token.exec(text));) {
    if ('(['.includes(found[0])) depth++;
    else if (')]'.includes(found[0]) && !--depth) return found.index;
  }
  return text.length;
}

export const withoutComments = (css: string): string =>
  css.replace(
    /(\\[^]|"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?|url\([^"'()]*\))|\/\*[^]*?(?:\*\/|$)|<!--|-->/gi,
    (_, kept = '') => kept,
  );

export const unquoted = (text: string): string => (/^["']/.test(text) ? text.slice(1, -1) : text);

/** Values and selectors nest no deeper than this, which keeps their parsers' stacks small. */
export const MAX_CSS_DEPTH = 32;
/** A longer value or selector is passed over. Addresses do not count. */
export const MAX_CSS_LENGTH = 4096;
