// How a file spells what Markdown lets it spell in several ways. New content is written likewise.
import type { Token } from 'markdown-it';

export interface Habits {
  /** With their spaces, for each depth of list. Deeper ones take the last. */
  readonly bullets: readonly string[];
  /** Of a list within an item, from the item's marker. */
  readonly indent: number;
  /** After an item's number. */
  readonly delimiter: string;
  /** All items of a list have its first number. */
  readonly repeatsNumber: boolean;
  readonly em: string;
  readonly strong: string;
  /** The levels of heading that are underlined. */
  readonly underlined: readonly string[];
  readonly fence: string;
  readonly rule: string;
  /** What stands before the line end of a line break. */
  readonly lineBreak: string;
  /** The length at which lines are wrapped, or Infinity. */
  readonly width: number;
  readonly ending: string;
}

export const USUAL_HABITS: Habits = {
  bullets: ['- '],
  indent: 2,
  delimiter: '.',
  repeatsNumber: false,
  em: '*',
  strong: '**',
  underlined: [],
  fence: '```',
  rule: '---',
  lineBreak: '\\',
  width: Infinity,
  ending: '\n',
};

/** The start of a long file tells enough. */
export const SAMPLE = 20_000;

/** `usual` serves where the tokens show nothing. */
export function habitsOf(tokens: readonly Token[], lineAt: (line: number) => string, usual = USUAL_HABITS): Habits {
  const votes = new Map<string, Map<unknown, number>>();
  const vote = (key: string, value: unknown): void => {
    const counts = votes.get(key) ?? votes.set(key, new Map()).get(key)!;
    counts.set(value, (counts.get(value) ?? 0) + 1);
  };
  const chosen = <Value>(key: string, otherwise: Value): Value =>
    [...(votes.get(key) ?? [])].reduce((best, each) => (each[1] > best[1] ? each : best), [otherwise, 0])[0] as Value;

  /** For each open list, its last item. */
  const items: (Token | undefined)[] = [];
  const lengths: number[] = [];
  let unwrapped = 0;
  tokens.slice(0, SAMPLE).forEach((token, i) => {
    const { type, tag, markup, map, nesting } = token;
    if (tag === 'ul' || tag === 'ol') items.length += nesting;
    if (type === 'list_item_open') {
      const [, indent = '', spaces = ' '] = /^( *)(?:[-*+]( {1,4})\S)?/.exec(lineAt(map![0]))!;
      const previous = items.at(-1);
      if (token.info && previous) vote('repeatsNumber', previous.info === token.info);
      vote(token.info ? 'delimiter' : `bullet${items.length}`, token.info ? markup : markup + spaces);
      if (items.length === 2 && indent && !items[0]!.info) vote('indent', indent.length);
      items[items.length - 1] = token;
    } else if (type === 'heading_open') vote(tag, markup[0] !== '#');
    else if (type === 'fence') vote('fence', markup.slice(0, 3));
    else if (type === 'hr' && !token.level) vote('rule', lineAt(map![0]).trim());
    else if (type === 'inline' && tokens[i - 1].tag === 'p') {
      const lines = Array.from({ length: map![1] - map![0] }, (_, line) => lineAt(map![0] + line));
      if (lines.length === 1 && lines[0].length > 130) unwrapped++;
      for (const line of lines.slice(0, -1)) {
        const lineBreak = /( {2}|\\)$/.exec(line.slice(-2));
        if (lineBreak) vote('lineBreak', lineBreak[0]);
        else if (line.length > 50 && !/[.)>]$/.test(line)) lengths.push(line.length);
      }
    }
    for (const child of token.children ?? []) if (child.nesting > 0 && child.tag !== 'a') vote(child.tag, child.markup);
  });

  const bullets = [chosen('bullet1', chosen('bullet2', usual.bullets[0]))];
  while (votes.has(`bullet${bullets.length + 1}`)) bullets.push(chosen(`bullet${bullets.length + 1}`, ''));
  const width = lengths.sort((a, b) => a - b)[Math.floor(lengths.length * 0.9)];
  const underlines = (tag: string, other: string): boolean =>
    chosen(tag, chosen(other, usual.underlined.includes(tag)));
  const keys = ['indent', 'delimiter', 'repeatsNumber', 'em', 'strong', 'fence', 'rule', 'lineBreak'] as const;
  return {
    ...usual,
    ...Object.fromEntries(keys.map((key) => [key, chosen(key, usual[key])])),
    bullets: votes.has('bullet1') || votes.has('bullet2') ? bullets : usual.bullets,
    underlined: [underlines('h1', 'h2') && 'h1', underlines('h2', 'h1') && 'h2'].filter((tag) => tag !== false),
    width: lengths.length > 1 + 2 * unwrapped && width <= 130 ? width : Infinity,
  };
}
