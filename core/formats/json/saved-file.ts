// The types of a file that has passed its shape check, and the removal of whatever could run from it.
import type { Attributes } from '../../model/attributes.js';
import {
  isElement,
  type HtmlSource,
  type Markup,
  type MarkupElement,
  type Page,
  type Tag,
} from '../../model/markup.js';
import { MARKER } from '../../model/nodes.js';
import { isScriptUrl } from '../../model/urls.js';
import { roleOf } from '../html/elements.js';
import { sanitizeMarkup, sanitizeTag, type Report } from '../html/sanitize.js';

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export interface SavedNode {
  name: string;
  attributes?: Writable<Attributes>;
  html?: Writable<HtmlSource>;
  style?: string | null;
  runs?: { text: string; attributes?: Writable<Attributes> }[];
  children?: SavedNode[];
}

export interface SavedFile {
  properties?: { page?: Writable<Page> };
  styles?: { name: string; parent?: string | null; attributes?: Writable<Attributes> }[];
  root: SavedNode;
}

/** Around text, these would change how a parser reads all that follows. No reader of ours puts them there. */
const CHANGES_PARSING = /^(svg|math|html|head|frameset|frame|plaintext)$/;

/** Changes the file in place. */
export function sanitizeFile({ properties: { page } = {}, styles = [], root }: SavedFile, report: Report): void {
  // Markup is cleaned in one pass and in the order of the page, since one piece can change how the next is parsed.
  const pieces: MarkupElement[] = [];
  const takers: ((cleaned: readonly Markup[]) => void)[] = [];
  let strict = false;
  const queue = (children: readonly Markup[], take: (typeof takers)[0], inNoscript = false): void => {
    strict ||= children.some(hasFrameset);
    pieces.push({ name: strict || inNoscript ? 'select' : 'span', children });
    takers.push(take);
  };

  const container = (tag: Tag): Tag | null => {
    const name = tag.name.toLowerCase();
    if (/^(block|inline)$/.test(roleOf({ name })) && !CHANGES_PARSING.test(name)) return sanitizeTag(tag, report);
    report({ code: 'unsafe-markup', message: 'Tags that cannot stand around text were removed.' });
    return null;
  };
  const isNoscript = ({ name }: { name: string }): boolean => name.toLowerCase() === 'noscript';
  const isActive = (url: string | undefined, use?: 'media'): boolean => {
    const active = url !== undefined && isScriptUrl(url, use);
    if (active) report({ code: 'script-url-dropped', message: 'Addresses that run code were removed.' });
    return active;
  };

  const cleanAttributes = (attributes: SavedNode['attributes'], inNoscript?: boolean): void => {
    if (!attributes) return;
    const { link, image, tags, markup } = attributes;
    if (isActive(link)) attributes.link = undefined;
    if (isActive(image?.src, 'media')) attributes.image = { ...image, src: '' };
    attributes.tags = tags?.flatMap((tag) => container(tag) ?? []);
    if (markup === undefined) return;
    const take = (left: readonly Markup[]): void =>
      void (attributes.markup = left.length > 1 ? { name: 'span', children: left } : left[0]);
    queue([markup], take, inNoscript || tags?.some(isNoscript));
  };

  const cleanNode = (node: SavedNode, inNoscript: boolean): void => {
    if (node.name !== MARKER) {
      const tag = container({ name: node.name, attributes: node.html?.attributes });
      node.name = tag?.name ?? 'div';
      if (node.html?.attributes) node.html.attributes = tag?.attributes;
    }
    inNoscript ||= isNoscript(node);
    cleanAttributes(node.attributes, inNoscript);
    for (const run of node.runs ?? []) cleanAttributes(run.attributes, inNoscript);
    for (const child of node.children ?? []) cleanNode(child, inNoscript);
  };

  const queuePart = (key: 'prolog' | 'beforeHtml' | 'beforeBody' | 'afterBody' | 'afterHtml'): void => {
    if (page?.[key]) queue(page[key], (left) => (page[key] = left));
  };
  for (const key of ['prolog', 'beforeHtml', 'beforeBody'] as const) queuePart(key);
  if (page?.htmlAttributes)
    page.htmlAttributes = sanitizeTag({ name: 'html', attributes: page.htmlAttributes }, report)!.attributes;
  if (page?.frameset) {
    const { frameset } = page;
    pieces.push({ name: strict || !isPlainFrameset(frameset) ? 'select' : 'span', children: [frameset] });
    takers.push((left) => (page.frameset = left.find(isElement)));
    strict = true;
  }
  cleanNode(root, false);
  for (const style of styles) cleanAttributes(style.attributes);
  for (const key of ['afterBody', 'afterHtml'] as const) queuePart(key);
  sanitizeMarkup(pieces, report).forEach((piece, index) => takers[index]((piece as MarkupElement).children!));
}

// Among frames a parser ignores `<style>` and its like, and takes their text for tags. Such markup is wrapped in a
// `<select>` for cleaning, which makes the sanitizer escape raw text.
const hasFrameset = (markup: Markup): boolean =>
  isElement(markup) && (/^frameset$/i.test(markup.name) || !!markup.children?.some(hasFrameset));

const isPlainFrameset = (markup: Markup): boolean =>
  !isElement(markup) ||
  (/^(frameset|frame|noframes)$/.test(markup.name) && (markup.children ?? []).every(isPlainFrameset));
