import type { SourceText } from '../parser/source-text.js';
import { quote, skipSpace } from '../syntax.js';

export interface CommentDeclaration {
  readonly text: string;
  readonly end: number;
  readonly fault?: { readonly message: string; readonly at: number };
}

/** Reads `<!>`, or `<!-- one -- -- two -->`. One that is faulty ends where a browser would end it. */
export function readCommentDeclaration(source: SourceText, start: number): CommentDeclaration {
  const { text } = source;
  let position = start + 2;
  let lastClose = position;
  while (text.startsWith('--', position)) {
    lastClose = source.find('--', position + 2);
    position = lastClose < 0 ? text.length : skipSpace(text, lastClose + 2);
  }
  if (text[position] === '>') return { text: text.slice(start + 4, lastClose), end: position + 1 };

  const message =
    position === text.length
      ? 'The comment is never closed. Expected "-->".'
      : `"--" ends a comment, so ${quote(text[position])} is outside it. Expected ">" or another "--".`;
  const close = ['-->', '>']
    .map((delimiter) => ({ delimiter, at: source.find(delimiter, start + 2) }))
    .find(({ at }) => at >= 0);
  const end = close ? close.at + close.delimiter.length : start + 4;
  return { text: text.slice(start + 4, close?.at ?? end), end, fault: { message, at: position } };
}
