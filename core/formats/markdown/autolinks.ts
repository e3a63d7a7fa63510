// GitHub's autolinks: addresses that are links without any brackets. markdown-it's own differ in where they end.
import type { StateCore, StateInline, Token } from 'markdown-it';

const count = (text: string, character: string): number => text.split(character).length - 1;

/** Without closing punctuation, brackets that it did not open, and what looks like a character reference. */
function trimmed(address: string): string {
  let [end, unopened] = [address.length, count(address, ')') - count(address, '(')];
  for (; ; end--) {
    const last = address[end - 1];
    if (last === ';') end -= (/&[a-z\d]+;$/i.exec(address.slice(Math.max(0, end - 40), end))?.[0].length ?? 1) - 1;
    else if (last === ')' ? unopened-- <= 0 : !`?!.,:*_~'"`.includes(last)) return address.slice(0, end);
  }
}

/** Its last two parts have no underscore. */
const hasDomain = (address: string): boolean =>
  /^[^\s\p{P}]/u.test(address) && !/^[^/?#]*/.exec(address)![0].split('.').slice(-2).join().includes('_');

function linkTokens({ Token, md }: StateCore | StateInline, text: string, scheme: string): Token[] {
  const [open, words] = [new Token('link_open', 'a', 1), new Token('text', '', 0)];
  open.attrs = [['href', md.normalizeLink(scheme + text)]];
  words.content = text;
  return [open, words, new Token('link_close', 'a', -1)];
}

const REST = /[^\s<]{1,8000}/y;

/** An inline rule, so that `_`, `*` and `~` within an address are no marks. */
export function webAddress(state: StateInline, silent: boolean): boolean {
  const { src, pos, pending } = state;
  if (silent || state.linkLevel > 0 || !src.startsWith('://', pos)) return false;
  const scheme = /(?<![a-z<])(https?|ftp)$/i.exec(src.slice(Math.max(0, pos - 6), pos))?.[0];
  if (!scheme || pending.length < scheme.length) return false;
  REST.lastIndex = pos;
  const rest = trimmed(REST.exec(src)![0].slice(0, state.posMax - pos));
  if (!hasDomain(rest.slice(3))) return false;
  state.pending = pending.slice(0, -scheme.length);
  for (const { type, tag, nesting, attrs, content } of linkTokens(state, scheme + rest, ''))
    Object.assign(state.push(type, tag, nesting), { attrs, content });
  state.pos += rest.length;
  return true;
}

const BARE = /(?<![^\s*_~(])www\.[^\s<]+|(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+/g;

function withBareLinks(state: StateCore, token: Token): Token[] {
  const { content } = token;
  const tokens: Token[] = [];
  let end = 0;
  const addText = (to: number): unknown =>
    tokens.push(Object.assign(new state.Token('text', '', 0), { content: content.slice(end, to) }));
  for (const { 0: found, index } of content.matchAll(BARE)) {
    const isWeb = found.startsWith('www.');
    const address = isWeb ? trimmed(found) : found;
    if (isWeb ? !hasDomain(address.slice(4)) : /[-_]$/.test(address)) continue;
    addText(index);
    tokens.push(...linkTokens(state, address, isWeb ? 'http://' : 'mailto:'));
    end = index + address.length;
  }
  addText(content.length);
  return tokens;
}

/** Those that start with `www.`, and mail addresses. It runs while an escaped character is still a token of its own. */
export function bareAddresses(state: StateCore): void {
  for (const block of state.tokens) {
    if (block.type !== 'inline' || !/www\.|@/.test(block.content)) continue;
    let depth = 0;
    block.children = block.children!.flatMap((token, index, all) => {
      if (token.tag === 'a') depth += token.nesting;
      if (token.type === 'html_inline') depth += +/^<a[\s>]/i.test(token.content) - +/^<\/a[\s>]/i.test(token.content);
      const goesOn = all[index - 1]?.type === 'text_special' && /^\S*@/.test(token.content);
      return token.type === 'text' && depth <= 0 && !goesOn ? withBareLinks(state, token) : token;
    });
  }
}
