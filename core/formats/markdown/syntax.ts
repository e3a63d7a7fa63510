// markdown-it with GitHub's additions: front matter, footnotes, task lists, alerts, strikethrough and autolinks.
import MarkdownIt, { type Delimiter, type StateBlock, type StateCore, type StateInline, type Token } from 'markdown-it';
import { ReadError } from '../read-error.js';
import { bareAddresses, webAddress } from './autolinks.js';

export type References = Record<string, { href: string; title: string }>;

/** What a part of a file needs to know of the rest. */
export interface Definitions {
  readonly references: References;
  /** The ids of the stories of footnotes, by `labelKey`. */
  readonly notes: ReadonlyMap<string, string>;
}

export type Env = {
  references: References;
  notes: ReadonlyMap<string, string>;
  /** Whether the text is the start of a file. */
  isStart?: boolean;
  /** Is given the blocks before their text is parsed, and may remove some. */
  onBlocks?: (tokens: Token[]) => void;
};

/** markdown-it drops what is deeper. A list takes two levels. */
export const MAX_LEVELS = 200;
export const ALERTS = ['note', 'tip', 'important', 'warning', 'caution'];
/** Its first line that is no comment must be a key, or it is a rule and a heading. */
export const FRONT_MATTER =
  /(---|\+\+\+)[ \t]*\r?\n(?=(?:#.*\r?\n|\r?\n)*(?:[\w"'][^\n:=]*(?::\s|\s*=)|\[))[^]*?\n(?:\1|\.\.\.)[ \t]*(?=\r?\n|$)/y;

export const md = new MarkdownIt({ html: true, maxNesting: MAX_LEVELS });
// The gate decides on addresses, as it does for HTML.
md.validateLink = () => true;
// Host names stay as they are, as on GitHub, and so do the brackets of an IPv6 address.
md.normalizeLink = (url) => md.utils.lib.mdurl.encode(url).replace(/^(\w+:\/\/)%5B([\w:.]+)%5D/, '$1[$2]');

export const labelKey = (label: string): string => md.utils.normalizeReference(label);

function frontMatter(state: StateBlock, line: number): boolean {
  FRONT_MATTER.lastIndex = 0;
  const found = !line && !state.level && (state.env as Env).isStart && FRONT_MATTER.exec(state.src);
  if (!found) return false;
  state.push('front_matter', '', 0).map = [0, (state.line = found[0].split('\n').length)];
  return true;
}

const NOTE_LABEL = /\[\^([^\s[\]]{1,999})\](:[ \t]*)?/y;

/** Only outside lists and quotes. Its lines after the first are indented by four. */
function noteDefinition(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const { src, bMarks, tShift, sCount } = state;
  const own = [bMarks[line], tShift[line], sCount[line]];
  NOTE_LABEL.lastIndex = own[0] + own[1];
  const found = own[1] < 2 && (!line || src[own[0] - 1] === '\n') && NOTE_LABEL.exec(src);
  if (!found || !found[2] || (state.level && !silent)) return false;
  if (silent) return true;
  const open = state.push('note_open', '', 1);
  open.info = found[1];
  [bMarks[line], tShift[line], sCount[line], state.blkIndent] = [NOTE_LABEL.lastIndex, 0, 4, 4];
  state.md.block.tokenize(state, line, endLine);
  [bMarks[line], tShift[line], sCount[line], state.blkIndent] = [own[0], own[1], own[2], 0];
  open.map = [line, state.line];
  state.push('note_close', '', -1);
  return true;
}

function noteReference(state: StateInline, silent: boolean): boolean {
  NOTE_LABEL.lastIndex = state.pos;
  const label = !silent && state.src[state.pos + 1] === '^' && NOTE_LABEL.exec(state.src)?.[1];
  const story = label && (state.env as Env).notes.get(labelKey(label));
  if (!story) return false;
  const token = state.push('note_reference', '', 0);
  token.content = state.src.slice(state.pos, (state.pos += label.length + 3));
  token.info = story;
  return true;
}

/** One tilde or two, and the same number to close. Each number is a kind of delimiter of its own. */
function tildes(state: StateInline, silent: boolean): boolean {
  if (silent || state.src[state.pos] !== '~') return false;
  const { length, can_open: open, can_close: close } = state.scanDelims(state.pos, true);
  state.push('text', '', 0).content = '~'.repeat(length);
  if (length < 3)
    state.delimiters.push({ marker: length, length: 0, token: state.tokens.length - 1, end: -1, open, close });
  state.pos += length;
  return true;
}

function strikeThrough({ delimiters, tokens, tokens_meta }: StateInline): void {
  const pair = (list: Delimiter[] = []): void => {
    for (const { marker, token, end } of list) {
      if (marker > 2 || end < 0) continue;
      Object.assign(tokens[token], { type: 's_open', tag: 'del', nesting: 1, content: '' });
      Object.assign(tokens[list[end].token], { type: 's_close', tag: 'del', nesting: -1, content: '' });
    }
  };
  pair(delimiters);
  for (const meta of tokens_meta) pair(meta?.delimiters);
}

const ALERT = new RegExp(`^\\[!(${ALERTS.join('|')})\\][ \\t]*(\\n[ \\t]*|$)`, 'i');

/** Takes the boxes of tasks and the marks of alerts out of the text, before that is parsed. */
function markedBlocks(state: StateCore): void {
  const { tokens, Token } = state;
  tokens.forEach((token, i) => {
    if (token.level >= MAX_LEVELS - 1)
      throw new ReadError('too-deep', `The input is nested deeper than the limit of ${MAX_LEVELS} levels.`);
    if (token.attrs && /^t[hd]$/.test(token.tag)) token.attrs = [['align', `${token.attrs[0][1]}`.split(':')[1]]];
    if (token.type !== 'inline' || token.content[0] !== '[' || tokens[i - 1].tag !== 'p') return;
    const parent = tokens[i - 2];
    const task = parent?.type === 'list_item_open' && /^\[([ x])\](\s+|$)/i.exec(token.content);
    const alert = parent?.type === 'blockquote_open' && !parent.level && ALERT.exec(token.content);
    token.content = token.content.slice((task || alert || [''])[0].length);
    if (task) {
      const box = new Token('checkbox', 'input', 0);
      box.attrs = [
        ['type', 'checkbox'],
        ['disabled', ''],
      ];
      if (task[1] !== ' ') box.attrs.push(['checked', '']);
      token.children = [box, Object.assign(new Token('text', '', 0), { content: ' ' })];
    } else if (alert) {
      parent.attrSet('class', `markdown-alert markdown-alert-${alert[1].toLowerCase()}`);
      tokens[i - 1].hidden = tokens[i + 1].hidden = !token.content;
    }
  });
}

/** These two spellings are kept where HTML would collapse them, so that typed white space comes back. */
export const KEPT_SPACE: Readonly<Record<string, string>> = { ' ': '&#32;', '\t': '&#x9;' };

function keptSpaces({ src, tokens }: StateCore): void {
  if (!src.includes('&#')) return;
  for (const { children } of tokens)
    for (const token of children ?? []) if (token.markup === KEPT_SPACE[token.content]) token.type = 'kept_space';
}

md.block.ruler.before('table', 'front_matter', frontMatter);
md.block.ruler.before('table', 'note', noteDefinition, { alt: ['paragraph', 'reference', 'blockquote'] });
md.inline.ruler.at('linkify', webAddress);
md.inline.ruler.at('strikethrough', tildes);
md.inline.ruler.before('link', 'note', noteReference);
md.inline.ruler2.at('strikethrough', strikeThrough);
md.core.ruler.after('block', 'on_blocks', ({ env, tokens }) => (env as Env).onBlocks?.(tokens));
md.core.ruler.at('strip_references', markedBlocks);
md.core.ruler.at('linkify', bareAddresses);
md.core.ruler.before('text_join', 'kept_spaces', keptSpaces);

/** A part of a file, which adds nothing to `definitions`. */
export const parsePart = (text: string, { references, notes }: Definitions): Token[] =>
  md.parse(`${text}\n`, { references: Object.create(references), notes });

/** Whether `next` starts a block of its own after `before`, which ends in a line end. */
export function startsBlock(before: string, next: string): boolean {
  const [head, tail] = [before, next.slice(0, 2000)].map((text) => text.replace(/\r\n?/g, '\n'));
  const tokens: Token[] = [];
  md.block.parse(head + tail, md, {}, tokens);
  const line = head.split('\n').length - 1;
  return tokens.some(({ level, map }) => !level && map?.[0] === line);
}
