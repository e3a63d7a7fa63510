import type { TextDocument } from '../../model/text-document.js';

export interface SearchOptions {
  caseSensitive?: boolean;
  wholeWord?: boolean;
  /** Read a string query as a regular expression. */
  regex?: boolean;
  /** Search notes, headers and the other stories too. `replaceAll` does unless this is false. */
  stories?: boolean;
}

export interface SearchMatch {
  readonly start: number;
  readonly end: number;
  /** The id of the story whose offsets those are, if they are not the body's. */
  readonly story?: string;
}

const WORD_CHARACTER = /[\p{L}\p{N}\p{M}_]/u;

/** Throws a SyntaxError for a malformed expression. `^` and `$` match at the ends of each paragraph. */
function patternOf(query: string | RegExp, { caseSensitive, regex }: SearchOptions): RegExp {
  if (query instanceof RegExp) return new RegExp(query, query.flags.replace(/[gy]/g, '') + 'g');
  // A space finds a no-break space too, since nobody can see the difference.
  const source = regex ? query : query.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll(' ', '[ \xA0]');
  return new RegExp(source, `gm${caseSensitive ? '' : 'i'}${/\\p\{/i.test(source) && regex ? 'u' : ''}`);
}

interface Found extends SearchMatch {
  readonly match: RegExpExecArray;
}

/**
 * The text is searched as it reads without its tracked deletions, so a match may have one inside it. No match is empty,
 * and none leads into or out of a table's cell, since replacing it would take the table apart.
 */
function* matchesIn(doc: TextDocument, query: string | RegExp, options: SearchOptions): Generator<Found> {
  const whole = doc.getText();
  /** Where in `text` each deletion was, and how much has been left out up to there. */
  const gaps: [at: number, skipped: number][] = [];
  let [text, from, gap] = ['', 0, 0];
  for (const { start, end } of doc.deletions) {
    text += whole.slice(from, start);
    from = Math.max(from, end);
    gaps.push([text.length, from - text.length]);
  }
  text += whole.slice(from);
  const offsetOf = (index: number): number => {
    while (gaps[gap]?.[0] <= index) gap++;
    return index + (gaps[gap - 1]?.[1] ?? 0);
  };
  const pattern = patternOf(query, options);
  const joins = (at: number): boolean => WORD_CHARACTER.test(text[at - 1] ?? '') && WORD_CHARACTER.test(text[at] ?? '');
  for (let match; query && (match = pattern.exec(text));) {
    const [first, next] = [match.index, pattern.lastIndex];
    if (first === next || (options.wholeWord && (joins(first) || joins(next)))) {
      pattern.lastIndex = first + (text.codePointAt(first)! > 0xffff ? 2 : 1);
      continue;
    }
    const [start, end] = [offsetOf(first), offsetOf(next - 1) + 1];
    if (!whole.slice(start, end).includes('\n') || doc.cellAt(start) === doc.cellAt(end)) yield { start, end, match };
  }
}

/** Those of the body come first. */
export function findAll(doc: TextDocument, query: string | RegExp, options: SearchOptions = {}): SearchMatch[] {
  return (options.stories ? doc.texts : [doc]).flatMap((text) =>
    Array.from(matchesIn(text, query, options), ({ start, end }) => ({
      start,
      end,
      ...(text.partOf && { story: text.partOf.story }),
    })),
  );
}

/** The index of the first match after an offset of `doc`, or the last before it, going round at the end. -1 if none. */
export function nextMatch(
  matches: readonly SearchMatch[],
  doc: TextDocument,
  from: number,
  backward?: boolean,
): number {
  const ranks = new Map(doc.texts.map((text, rank) => [text.partOf?.story, rank]));
  const textsAhead = ({ story }: SearchMatch): number => ranks.get(story)! - ranks.get(doc.partOf?.story)!;
  const index = backward
    ? matches.findLastIndex((match) => (textsAhead(match) || match.end - from) <= 0)
    : matches.findIndex((match) => (textsAhead(match) || match.start - from) >= 0);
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
  const matches = [...matchesIn(doc, query, options)].filter(({ start }) => (only ?? start) === start);
  const expands = options.regex || query instanceof RegExp;
  return doc.replaceEach(
    matches.reverse().map(({ start, end, match }) => ({
      offset: start,
      length: end - start,
      text: (expands ? expand(replacement, match) : replacement) ?? '',
      attributes: doc.attributesForReplacement(start),
    })),
  );
}

/** The same for every match in a whole document, as one edit. */
export function replaceEverywhere(
  doc: TextDocument,
  query: string | RegExp,
  replacement: string,
  options: SearchOptions,
): number {
  const texts = options.stories === false ? [doc] : doc.texts;
  return doc.transact(() =>
    texts.reduce((count, text) => count + replaceMatches(text, query, replacement, options), 0),
  );
}
