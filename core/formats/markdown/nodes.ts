// Makes the model's nodes of markdown-it's tokens: those that the HTML reader makes of the HTML that they stand for.
// Only blocks with raw HTML go through an HTML parser. All pass the gate.
import type { Token } from 'markdown-it';
import { isElement, type Markup, type MarkupElement } from '../../model/markup.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import { newId } from '../../model/stories.js';
import { BlockReader } from '../html/block-reader.js';
import { CHECKED_PART, keptSpace, roleOf } from '../html/elements.js';
import { parseMarkup, type HtmlReadOptions } from '../html/markup-tree.js';
import { note, sanitizeMarkup, type Report } from '../html/sanitize.js';
import { checkNesting } from '../limits.js';
import { md } from './syntax.js';

export interface ReadNodes {
  readonly nodes: readonly TreeNode[];
  /** The gate removed something, so its source must not be saved. */
  readonly unsafe: boolean;
  /** Its HTML leaves a tag or a comment open, which would take in what follows. */
  readonly open: boolean;
}

/** No source can know these. */
const [END, STAND_IN] = [newId(), `data-${newId()}`];

/** What the sanitizer would not let through, and so stands as an empty element until after it. */
const standIn = ({ type, info, content }: Token): MarkupElement => ({
  name: 'wbr',
  attributes: { [STAND_IN]: type === 'kept_space' ? content : info },
});
const needsStandIn = ({ type }: Token): boolean => type === 'note_reference' || type === 'kept_space';

md.renderer.rules.note_reference = md.renderer.rules.kept_space = (tokens, index) =>
  `<wbr ${STAND_IN}="${md.utils.escapeHtml(standIn(tokens[index]).attributes![STAND_IN])}">`;

/** Within markup that is kept whole, they are dropped. */
function withoutStandIns(nodes: readonly Markup[], isKept = false): Markup[] {
  return nodes.flatMap((node): Markup | Markup[] => {
    if (!isElement(node)) return node;
    const value = node.attributes?.[STAND_IN];
    const keeps = isKept || /object|marker/.test(roleOf(node));
    if (value === undefined) return node.children ? { ...node, children: withoutStandIns(node.children, keeps) } : node;
    if (isKept) return [];
    const part = JSON.stringify({ noteRef: { story: value } });
    return value.trim() ? { name: 'object', attributes: { [CHECKED_PART]: part } } : keptSpace(value);
  });
}

const isRaw = ({ type }: Token): boolean => type === 'html_block' || type === 'html_inline';
const holds = (tokens: readonly Token[], test: (token: Token) => boolean): boolean =>
  tokens.some((token) => test(token) || token.children?.some(test));
export const hasRawHtml = (tokens: readonly Token[]): boolean => holds(tokens, isRaw);

const attributesOf = ({ attrs }: Token): MarkupElement['attributes'] =>
  attrs ? Object.fromEntries(attrs.map(([name, value]) => [name, `${value}`])) : undefined;

function leafOf(token: Token): Markup {
  const { type, tag, content } = token;
  if (type === 'text') return content;
  if (type === 'softbreak') return ' ';
  if (needsStandIn(token)) return standIn(token);
  if (type === 'image') token.attrSet('alt', md.renderer.renderInlineAsText(token.children!, md.options, {}));
  if (tag !== 'code') return { name: tag, attributes: attributesOf(token) };
  const [language] = md.utils.unescapeAll(token.info).trim().split(/\s/);
  const attributes = language ? { class: `language-${language}` } : undefined;
  const code = { name: tag, attributes, children: content ? [content] : undefined };
  return token.block ? { name: 'pre', children: [code] } : code;
}

function markupOf(blocks: readonly Token[]): Markup[] {
  const open: Markup[][] = [[]];
  function add(token: Token): void {
    const siblings = open.at(-1)!;
    if (token.hidden) return;
    if (token.type === 'inline') token.children!.forEach(add);
    else if (token.nesting < 0) open.pop();
    else if (token.nesting) {
      checkNesting(open.push([]));
      siblings.push({ name: token.tag, attributes: attributesOf(token), children: open.at(-1) });
    } else {
      const leaf = leafOf(token);
      if (typeof leaf === 'string' && typeof siblings.at(-1) === 'string') siblings[siblings.length - 1] += leaf;
      else if (leaf) siblings.push(leaf);
    }
  }
  blocks.forEach(add);
  return open[0];
}

/** A comment is matched only to be passed over. */
const TAKES_TEXT =
  /<!--[^]*?(?:-->|$)|<(title|textarea|style|xmp|iframe|noembed|noframes|script|plaintext)(?=[\s/>])/gi;

/** As on GitHub, such a tag in prose is text. Here only if it is not closed, when it would take in the rest of the file. */
function escapeUnclosed(tokens: readonly Token[], report: Report): void {
  for (const block of tokens) {
    const ends = new Map<string, number>();
    const lastEnd = (name: string): number =>
      ends.get(name) ?? ends.set(name, block.content.toLowerCase().lastIndexOf(`</${name}`)).get(name)!;
    for (const token of [block, ...(block.children ?? [])].filter(isRaw)) {
      const start = token.block ? token.content.search(/\S/) : -1;
      token.content = token.content.replace(TAKES_TEXT, (tag, name: string | undefined, at: number) => {
        if (!name || at === start || lastEnd(name.toLowerCase()) > at) return tag;
        // Other programs would run it.
        if (/script|iframe/i.test(name)) token.meta = { escapedScript: true };
        return `&lt;${name}`;
      });
      if (token.meta?.escapedScript) note(report, 'unsafe-markup');
    }
  }
}

/** Where scripts run, it ends at the first end tag, even one within an attribute. */
const NOSCRIPT = /<noscript[^]*?(<\/noscript|$)/gi;
/** A parser drops these tags outside a table, and so hides their handlers from the gate. */
const TABLE_PART = /<(t[dhr]|thead|tbody|tfoot|caption|col|colgroup)(?=[\s/])/gi;

/** What follows the language on a fence's line, by the identity of its block. HTML has no place for it. */
export const fenceOptions = new WeakMap<object, string>();

const codeBlocksIn = (nodes: readonly TreeNode[]): TreeNode[] =>
  nodes.flatMap((node) =>
    node.name === 'pre' ? node : node instanceof Block ? codeBlocksIn(node.children.slice()) : [],
  );

function keepFenceOptions(tokens: readonly Token[], nodes: readonly TreeNode[]): void {
  const options = tokens.filter(({ tag }) => tag === 'code').map(({ info }) => info.trim().replace(/^\S*/, ''));
  const blocks = options.some(Boolean) ? codeBlocksIn(nodes) : [];
  if (blocks.length === options.length) blocks.forEach(({ identity }, i) => fenceOptions.set(identity, options[i]));
}

export class NodeReader {
  readonly #blocks = new BlockReader([]);

  constructor(private readonly options: Pick<HtmlReadOptions, 'keepScripts' | 'parser'>) {}

  /** `tokens` are whole blocks. What is `open` is read only if it `mayBeOpen`. */
  read(tokens: Token[], mayBeOpen: boolean, report?: Report): ReadNodes {
    const { keepScripts, parser } = this.options;
    let [unsafe, open] = [false, false];
    const removed: Report = (diagnostic) => {
      if (keepScripts) return;
      unsafe = true;
      report?.(diagnostic);
    };
    let markup: readonly Markup[];
    if (hasRawHtml(tokens)) {
      escapeUnclosed(tokens, removed);
      const html = md.renderer.render(tokens, md.options, {});
      // Faults of HTML are no faults of Markdown.
      const parse = (source: string): readonly Markup[] => parseMarkup(source, 'body', { parser }, () => {}).nodes;
      markup = parse(`${html}<p>${END}</p>`);
      const last = markup.at(-1);
      open = !(isElement(last) && last.name === 'p' && last.children?.[0] === END);
      if (open && !mayBeOpen) return { nodes: [], unsafe, open };
      markup = open ? parse(html) : markup.slice(0, -1);
      // A parser drops these tags here, but in a page it gives their attributes to the page's own.
      if (/<(html|body|frameset|frame)\s[^>]*=/i.test(html)) note(removed, 'unsafe-markup');
      // Source is saved as it came, so it must also be safe as a page with scripts reads it, and within a page's table.
      let elsewhere = html.replace(NOSCRIPT, '<wbr');
      if (/\bon\w+\s*=/i.test(html)) elsewhere = elsewhere.replace(TABLE_PART, '<wbr');
      if (elsewhere !== html && !keepScripts) sanitizeMarkup(parse(elsewhere), removed);
    } else markup = markupOf(tokens);
    if (!keepScripts) markup = sanitizeMarkup(markup, removed);
    if (holds(tokens, needsStandIn)) markup = withoutStandIns(markup);
    const { nodes } = this.#blocks.readChildren(markup, 'body', false);
    keepFenceOptions(tokens, nodes);
    return { nodes, unsafe, open };
  }
}
