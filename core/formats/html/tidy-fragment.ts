// Reading a parser's DOM costs more than all the rest of loading. Tidy fragments, such as the writer's, need no DOM.
import { MAX_NESTING } from '../limits.js';
import type { HtmlParserHandler } from './parser.js';

const TEXT = 'a b i u s em strong span code sub sup br img';
const FLOW = `${TEXT} p div h1 h2 h3 h4 h5 h6 ul ol blockquote table hr`;

/** What may stand directly in each element so that a parser neither adds, moves nor closes any. */
const CONTENT = new Map(
  Object.entries({
    [`${TEXT} p h1 h2 h3 h4 h5 h6`]: TEXT,
    'body div li blockquote td th': FLOW,
    'ul ol': 'li',
    table: 'thead tbody',
    'thead tbody': 'tr',
    tr: 'td th',
  }).flatMap(([parents, children]) => parents.split(' ').map((parent) => [parent, new Set(children.split(' '))])),
);

const CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', nbsp: '\xa0' };
const UNTIDY = /[\0\r]|&(?!(?:amp|lt|gt|quot|nbsp);)/;
const unescape = (text: string): string =>
  text.includes('&') ? text.replace(/&(\w+);/g, (_, name: string) => CHARACTERS[name]) : text;

const NONE: Record<string, string> = Object.freeze({});

/** Text, a start tag's attributes and then its name, or null for an end tag. */
type Token = string | Record<string, string> | null;

function tokensOf(source: string): Token[] | undefined {
  const tokens: Token[] = [];
  const open = ['body'];
  const attribute = / ([a-z][a-z\d-]*)="([^"]*)"/y;
  let parent = 'body';
  for (let at = 0; at < source.length;) {
    if (source[at] !== '<') {
      const end = source.indexOf('<', at);
      const text = source.slice(at, (at = end < 0 ? source.length : end));
      if (!CONTENT.get(parent)!.has('b') && /[^ \t\n]/.test(text)) return undefined;
      tokens.push(unescape(text));
    } else if (source[at + 1] === '/') {
      if (open.length === 1 || !source.startsWith(parent, at + 2) || source[(at += parent.length + 2)] !== '>')
        return undefined;
      at++;
      tokens.push(null);
      open.pop();
      parent = open[open.length - 1];
    } else {
      const start = ++at;
      while (at < start + 10 && source[at] !== '>' && source[at] !== ' ') at++;
      const name = source.slice(start, at);
      if (!CONTENT.get(parent)!.has(name) || (name === 'a' && open.includes(name)) || open.length + 2 > MAX_NESTING)
        return undefined;
      const attributes: Record<string, string> = source[at] === '>' ? NONE : {};
      for (; source[at] !== '>'; at = attribute.lastIndex) {
        attribute.lastIndex = at;
        const found = attribute.exec(source);
        if (!found || found[1] in attributes) return undefined;
        attributes[found[1]] = unescape(found[2]);
      }
      at++;
      tokens.push(attributes, name);
      if (name === 'br' || name === 'img' || name === 'hr') tokens.push(null);
      else open.push((parent = name));
    }
  }
  return open.length === 1 ? tokens : undefined;
}

/**
 * Reports the content of a body if it has only common tags, all in their places and closed, with quoted attributes.
 * Otherwise it reports nothing and returns false.
 */
export function reportIfTidy(source: string, handler: HtmlParserHandler): boolean {
  const tokens = UNTIDY.test(source) ? undefined : tokensOf(source);
  if (!tokens) return false;
  const open: string[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (typeof token === 'string') handler.text(token);
    else if (!token) handler.endTag(open.pop()!);
    else {
      const name = tokens[++i] as string;
      open.push(name);
      handler.startTag(name, token, undefined);
    }
  }
  return true;
}
