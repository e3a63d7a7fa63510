// The browser's own parser, at work in a document with no window, where nothing runs and nothing is fetched.
import { trustedHtml } from '../../markup/trusted-html.js';
import { checkNesting, checkNodeCount, MAX_NODES } from '../limits.js';
import type { HtmlParser, HtmlParserHandler } from './parser.js';
import { reportIfTidy } from './tidy-fragment.js';

// Chromium reports `style`, handler and base attributes as CSP violations even in an inert document. So their names
// get a prefix before parsing, which is taken out of every name, value and text afterwards.
const MASK = `x${Math.random().toString(36).slice(2)}-`;
const POLICED = /[\s"'/](?=(?:style|on[a-z]+)\s*=)|<base\s+(?=href)/gi;
const unmask = (text: string): string => (text.includes(MASK) ? text.replaceAll(MASK, '') : text);

/** Parsing takes time in the square of the depth, so the depth is checked after each piece of this size. */
const PIECE = 16384;

/** A form's controls hide its members by their names, as in `<input name="firstChild">`. */
function unshadowed<T extends Node | null>(node: T): T {
  if (!(node instanceof HTMLFormElement)) return node;
  return new Proxy(node, {
    get(_, key) {
      const member: unknown = Reflect.get(HTMLFormElement.prototype, key, node);
      return typeof member === 'function' ? member.bind(node) : member;
    },
  });
}

const contentOf = (element: Element): ParentNode =>
  element.localName === 'template' ? ((element as HTMLTemplateElement).content ?? element) : element;

/** Returns their depth. */
function checkOpenElements(element: Element | null, depth: number): number {
  for (; element; element = unshadowed(contentOf(element).lastElementChild)) {
    // What does not belong in a table is put before it, while the table, its body and a row may be open.
    const before = element.localName === 'table' ? element.previousElementSibling : null;
    if (before && before.localName !== 'table') checkOpenElements(unshadowed(before), depth + 3);
    checkNesting(++depth);
  }
  return depth;
}

const inertDocument = (): Document => globalThis.document.implementation.createHTMLDocument('');

/** Firefox parses as if scripts were on, except in a DOMParser. */
function takesNoscriptForText(source: string): boolean {
  if (!/<noscript/i.test(source)) return false;
  const probe = inertDocument();
  probe.open();
  probe.write(trustedHtml('<body><noscript><br></noscript>'));
  probe.close();
  return !probe.querySelector('br');
}

/** The top-level nodes of a page. */
function parseWhole(source: string): Node[] {
  const page = inertDocument();
  page.open();
  let at = 0;
  const writeUpTo = (end: number): void => page.write(trustedHtml(source.slice(at, (at = end))));
  while (at < source.length && !page.documentElement) writeUpTo(source.indexOf('>', at) + 1 || source.length);
  // The parser goes on filling the root once it is out of the document, where CSP does not look at `<style>`.
  const root = page.documentElement as Element | null;
  const place = page.createComment('');
  root?.replaceWith(place);
  // A parser opens each unclosed `<b>` and its like again in every paragraph, so the source does not show them all.
  for (let mostAdded = 0; at < source.length;) {
    writeUpTo(at + PIECE);
    mostAdded += (checkOpenElements(root, 0) * PIECE) / 4;
    if (mostAdded < MAX_NODES) continue;
    checkNodeCount(root!.getElementsByTagName('*').length);
    mostAdded = 0;
  }
  page.close();
  if (takesNoscriptForText(source)) {
    return [...new DOMParser().parseFromString(trustedHtml(source), 'text/html').childNodes];
  }
  return [...page.childNodes].map((node) => (node === place ? root! : node));
}

function parseFragment(source: string, context: string): ParentNode {
  if (takesNoscriptForText(source)) source = source.replace(/<\/?(?=noscript[\s/>])/gi, `$&${MASK}`);
  if (source.length > PIECE) {
    // Only a page can be parsed in pieces. In a fragment, these two end tags mean nothing.
    const [, root] = parseWhole(`<!doctype html><body>${source.replace(/<\/(?=(?:body|html)[\s/>])/gi, `</${MASK}`)}`);
    if (context === 'body') return root.lastChild as Element;
  }
  const holder = inertDocument().createElement(context);
  holder.innerHTML = trustedHtml(source);
  checkOpenElements(holder, 1);
  return contentOf(holder);
}

function report(node: Node, handler: HtmlParserHandler, depth: number): void {
  const { nodeType } = node;
  if (nodeType === Node.TEXT_NODE) return handler.text(unmask((node as Text).data));
  if (nodeType === Node.COMMENT_NODE) return handler.comment(unmask((node as Comment).data));
  if (nodeType === Node.DOCUMENT_TYPE_NODE) {
    const { name, publicId, systemId } = node as DocumentType;
    return handler.doctype(unmask(name), unmask(publicId), unmask(systemId));
  }
  if (nodeType === Node.PROCESSING_INSTRUCTION_NODE) {
    const { target, data } = node as ProcessingInstruction;
    return handler.comment(unmask(`?${target}${data && ' '}${data}?`));
  }
  checkNesting(depth + 1);
  const element = node as Element;
  const name = unmask(element.localName);
  const attributes: Record<string, string> = {};
  for (const key of element.hasAttributes() ? element.getAttributeNames() : [])
    attributes[unmask(key)] = unmask(element.getAttribute(key)!);
  const namespace = node instanceof HTMLElement ? undefined : node instanceof SVGElement ? 'svg' : 'math';
  handler.startTag(name, attributes, namespace);
  reportChildren(name === 'template' ? contentOf(element) : element, handler, depth + 1);
  handler.endTag(name);
}

function reportChildren(parent: Node, handler: HtmlParserHandler, depth: number): void {
  for (let node = unshadowed(parent.firstChild); node; node = unshadowed(node.nextSibling))
    report(node, handler, depth);
}

export const htmlParser: HtmlParser = {
  parse(source, handler, context) {
    if (!globalThis.document) {
      throw new TypeError('There is no DOM to parse HTML with. Pass the parser from "editorkit/parse5" as "parser".');
    }
    if (context === 'body' && reportIfTidy(source, handler)) return;
    source = source.replace(POLICED, `$&${MASK}`);
    if (context === undefined) for (const node of parseWhole(source)) report(node, handler, 0);
    else reportChildren(parseFragment(source, context), handler, 2);
  },
};
