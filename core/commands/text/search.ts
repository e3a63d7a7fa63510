import type { TextDocument } from '../../model/text-document.js';

export interface SearchOptions {
  caseSensitive?: boolean;
  wholeWord?: boolean;
  /** Read a string query as a regular expression. */
  regex?: boolean;
}

export interface SearchMatch {
  readonly start: number;
  readonly end: number;
}

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}_]/u;

/** Throws a SyntaxError for a malformed expression. `^` and `$` match at the ends of each paragraph. */
function patternOf(query: string | RegExp, { caseSensitive, regex }: SearchOptions): RegExp {
  if (query instanceof RegExp) return new RegExp(query, query.flags.replace(/[gy]/g, '') + 'g');
  // A space finds a no-break space too, since nobody can see the difference.
  const source = regex ? query : query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', '[ \xA0]');
  return new RegExp(source, `gm${caseSensitive ? '' : 'i'}${/\\p\{/i.test(source) && regex ? 'u' : ''}`);
}

/** No match is empty, and none leads into or out of a table's cell, since replacing it would take the table apart. */
function* matchesIn(doc: TextDocument, query: string | RegExp, options: SearchOptions): Generator<RegExpExecArray> {
  const text = doc.getText();
  const pattern = patternOf(query, options);
  const joins = (at: number): boolean => WORD_CHARACTER.test(text[at - 1] ?? '') && WORD_CHARACTER.test(text[at] ?? '');
  for (let match; query && (match = pattern.exec(text));) {
    const [start, end] = [match.index, pattern.lastIndex];
    if (start === end || (options.wholeWord && (joins(start) || joins(end))))
      pattern.lastIndex = start + (text.codePointAt(start)! > 0xffff ? 2 : 1);
    else if (!match[0].includes('\n') || doc.cellAt(start) === doc.cellAt(end)) yield match;
  }
}

export function findAll(doc: TextDocument, query: string | RegExp, options: SearchOptions = {}): SearchMatch[] {
  return Array.from(matchesIn(doc, query, options), ({ index, 0: text }) => ({
    start: index,
    end: index + text.length,
  }));
}

/** The index of the first match after the selection, or the last before it, going round at the end. -1 if none. */
export function nextMatch(matches: readonly SearchMatch[], from: number, backward?: boolean): number {
  const index = backward
    ? matches.findLastIndex(({ end }) => end <= from)
    : matches.findIndex(({ start }) => start >= from);
  return index < 0 && matches.length ? (backward ? matches.length - 1 : 0) : index;
}

function expand(template: string, match: RegExpExecArray): string {
  return template.replace(/\$(\$|&|[1-9]|<(\w+)>)/g, (whole, code: string, name?: string) => {
    if (name) return match.groups?.[name] ?? '';
    return code === '$' ? code : code === '&' ? match[0] : +code < match.length ? (match[+code] ?? '') : whole;
  });
}

/**
 * Replaces every match, or only the one that starts at `only`, and returns how many. New text looks like the text it
 * replaces. With a regular expression, `$1`, `$<name>` and `$&` stand for what was matched.
 */
export function replaceMatches(
  doc: TextDocument,
  query: string | RegExp,
  replacement: string,
  options: SearchOptions,
  only?: number,
): number {
  if (replacement != null && typeof replacement !== 'string')
    throw new TypeError(`The text must be a string, not ${typeof replacement}.`);
  const matches = [...matchesIn(doc, query, options)].filter(({ index }) => only === undefined || index === only);
  const expands = options.regex || query instanceof RegExp;
  return doc.replaceEach(
    matches.reverse().map((match) => ({
      offset: match.index,
      length: match[0].length,
      text: (expands ? expand(replacement, match) : replacement) ?? '',
      attributes: doc.attributesForReplacement(match.index),
    })),
  );
}
