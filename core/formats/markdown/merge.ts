// A three-way merge of Markdown. `base` is how we would write what `source` says, and `edited` how we write what it has
// become. Their differences are made in the source, whose own spelling and wrapping stay everywhere else.
// A result is only a guess: the caller reads it back.
import { align } from './align.js';
import { WORD } from './line-ends.js';

/** White space with the quote marks that start a line, a word, a tag, a link's address, a line of marks, or one character. */
const TOKEN =
  /[ \t]*[\r\n][\s>]*(?<![^ \t\r\n>])|[ \t]+|[\p{L}\p{N}\p{M}]+|<[a-z/][^<>\n]{0,500}>|(?<=\])\([^()\s]{0,2000}\)|([-=`~])\1+|[^]/giu;

const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];
const isSpace = (token: string): boolean => /^[ \t\r\n]/.test(token);
/** Spellings that are likely to mean the same. */
const keyOf = (token: string): string =>
  isSpace(token) ? ' ' : /^[*_+-]/.test(token) ? '*' : /^[=`~]/.test(token) ? token[0] : token;
const prefixOf = (token: string): string => token.slice(token.lastIndexOf('\n') + 1);

/** The tokens of the base from `start` up to `end`, and what the edit has in their place if that differs. */
interface Step {
  readonly start: number;
  readonly end: number;
  readonly text?: string;
}

/** Such as `:::`, `{% endif %}` or `$$`, which other programs read only at the start of a line. */
const DIRECTIVE = /^(:::|\{[%{#]|\$\$|!!!)/;

/**
 * Text that is inserted at a line end of the source has a space on either side, and either could be that line end.
 * It is the one before a directive or one of `lineStarts`, or else the first.
 */
function pairLineEnd(partners: Int32Array, at: number, edited: readonly string[], lineStarts: Set<string>): void {
  const [before, after] = [partners[at - 1], partners[at + 1]];
  if (!(before >= 0 && after > before + 2 && edited[before + 1] === ' ' && edited[after - 1] === ' ')) return;
  const rest = edited.slice(after, after + 12).join('');
  partners[at] = DIRECTIVE.test(rest) || lineStarts.has(WORD.exec(rest)?.[0] ?? '') ? after - 1 : before + 1;
}

function stepsBetween(base: readonly string[], edited: readonly string[], partners: Int32Array): Step[] {
  const steps: Step[] = [];
  let [start, next] = [0, 0];
  for (let i = 0; i <= base.length; i++) {
    const partner = i < base.length ? partners[i] : edited.length;
    if (partner < 0) continue;
    if (start < i || next < partner) steps.push({ start, end: i, text: edited.slice(next, partner).join('') });
    if (i < base.length) steps.push({ start: i, end: i + 1 });
    [start, next] = [i + 1, partner + 1];
  }
  return steps;
}

/** The likeliest first. New lines end in `ending`. `lineStarts` are words that stay at the start of their lines. */
export function* merges(
  texts: readonly [source: string, base: string, edited: string],
  ending: string,
  lineStarts: Set<string>,
): Generator<string> {
  const [source, base, edited] = texts.map(tokensOf);
  const partners = align(base.map(keyOf), source.map(keyOf));
  const kept = align(base, edited);
  base.forEach((token, i) => {
    if (token === ' ' && /[\r\n]/.test(source[partners[i]] ?? '')) pairLineEnd(kept, i, edited, lineStarts);
  });
  const steps = stepsBetween(base, edited, kept);

  /** Indents new lines as the source does the nearest line of their depth. */
  function indented(text: string, at: number): string {
    const lines = base.flatMap((token, i) =>
      token.includes('\n') && (partners[i] === 0 || source[partners[i]]?.includes('\n')) ? i : [],
    );
    lines.sort((a, b) => prefixOf(base[b]).length - prefixOf(base[a]).length || Math.abs(a - at) - Math.abs(b - at));
    return text.replace(/\n([ \t>]*)(?!\n|[ \t>])/g, (whole, prefix: string) => {
      const like = lines.find((i) => prefix.startsWith(prefixOf(base[i])));
      return like === undefined
        ? whole
        : `\n${prefixOf(source[partners[like]])}${prefix.slice(prefixOf(base[like]).length)}`;
    });
  }

  /** `goesAfter` decides where an insertion lands if the source has something of its own at that place. */
  function merge(reindents: boolean, goesAfter: boolean): string {
    let budget = 200;
    const fresh = (text: string, at: number): string =>
      (reindents && text.includes('\n') && budget-- > 0 ? indented(text, at) : text).replaceAll('\n', ending);
    let [result, done] = ['', 0];
    /** The base's and the edit's text since the last token that has a partner in the source. */
    let [was, is] = ['', ''];
    function settle(upTo: number, at: number): void {
      const own = source.slice(done, upTo).join('');
      const [adds, prepends] = [is.startsWith(was), is.endsWith(was)];
      if (adds && (goesAfter || !prepends)) result += own + fresh(is.slice(was.length), at);
      else result += prepends ? fresh(is.slice(0, is.length - was.length), at) + own : fresh(is, at);
      was = is = '';
    }
    for (const { start, end, text } of steps) {
      if (start < end && partners[start] >= 0 && partners[end - 1] >= 0) {
        settle(partners[start], start);
        result += text === undefined ? source[partners[start]] : fresh(text, start);
        done = partners[end - 1] + 1;
      } else {
        const old = base.slice(start, end).join('');
        [was, is] = [was + old, is + (text ?? old)];
      }
    }
    settle(source.length, base.length);
    return result;
  }

  const tried = new Set<string>();
  for (const reindents of [true, false]) {
    for (const goesAfter of [false, true]) {
      const text = merge(reindents, goesAfter);
      if (!tried.has(text)) yield text;
      tried.add(text);
    }
  }
}
