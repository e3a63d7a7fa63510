// Reads HTML into content: decode, parse, sanitize, then build blocks. What the model has no attribute for is kept as
// markup, so that a loaded page is saved as it came. Only a paste is cleaned of that.
import { merge } from '../../model/attributes.js';
import { isElement, textOfMarkup, type Markup, type MarkupElement, type OuterMarkup } from '../../model/markup.js';
import { Block, Paragraph } from '../../model/nodes.js';
import { headElements } from '../../model/outer-markup.js';
import { preservesSpace } from '../../markup/inheritance.js';
import { inOrder, linkedSheets } from '../../markup/page-sheets.js';
import type { Content } from '../../model/styled-document.js';
import { scanTags } from '../charset/html-tags.js';
import type { Diagnostic } from '../read-error.js';
import { between, finish, type Work } from '../slicing.js';
import type { Source } from '../source.js';
import { BlockReader } from './block-reader.js';
import { findSeries } from './deferred/scanner.js';
import { parseOutline, readSeries, type Outline } from './deferred/series.js';
import { isBlank, PART } from './elements.js';
import { htmlSource } from './html-source.js';
import { parseMarkup, type HtmlReadOptions, type MarkupTree } from './markup-tree.js';
import { countHtmlNodes } from './node-count.js';
import { takeStyles } from './named-styles.js';
import { ClipboardCleaner, clipboardSource } from './paste/clean-up.js';
import { sanitizeMarkup, type Report } from './sanitize.js';
import { sheetsIn, spaceMatcher } from './style-rules.js';
import { HAS_WORD_REVIEW, respellWordReview } from './paste/word-review.js';
import { takeParts, type Parts } from './read-parts.js';
import type { Stories } from '../../model/stories.js';
import { hasPiece, needPiece } from '../../pieces.js';
import { shareFonts } from './paste/shared-fonts.js';

export type { HtmlReadOptions };

function isWholeDocument(source: string): boolean {
  if (!/<(?:!doctype|html|head|body|frameset|title)[\s/>]/i.test(source)) return false;
  let inHead = true;
  for (const { name } of scanTags(source)) {
    if (/^(!doctype|html|head|body|frameset)$/.test(name) || (inHead && name === 'title')) return true;
    inHead &&= /^(meta|link|base|style|script)$/.test(name);
  }
  return false;
}

export function titleOf(outerMarkup: OuterMarkup): string | undefined {
  const title = headElements(outerMarkup).find(({ name }) => name === 'title');
  return title && (textOfMarkup(title).match(/[^ \t\n\r\f]+/g) ?? []).join(' ');
}

function splitAtBody({ nodes, doctype, prologLength }: MarkupTree): { outerMarkup: OuterMarkup; body?: MarkupElement } {
  const at = nodes.findIndex((node) => isElement(node) && node.name === 'html');
  // A hook or another parser may leave no `<html>` or no `<body>`.
  if (at < 0) return { outerMarkup: { doctype, beforeBody: [] }, body: { name: 'body', children: nodes } };
  const { attributes, children = [] } = nodes[at] as MarkupElement;
  const index = children.findIndex((node) => isElement(node) && /^(body|frameset)$/.test(node.name));
  const main = children[index] as MarkupElement | undefined;
  const frameset = main?.name === 'frameset' ? main : undefined;
  const parts = {
    doctype,
    prolog: nodes.slice(0, prologLength),
    beforeHtml: nodes.slice(prologLength, at),
    htmlAttributes: attributes,
    frameset,
    afterBody: main && children.slice(index + 1),
    afterHtml: nodes.slice(at + 1),
  };
  const present = Object.entries(parts).filter(([, part]) => (Array.isArray(part) ? part.length : part));
  const outerMarkup = { ...Object.fromEntries(present), beforeBody: main ? children.slice(0, index) : children };
  return { outerMarkup, body: frameset ? undefined : main };
}

const emptyBody = (): Block => new Block({ name: 'body' }, [new Paragraph()]);

function readStories({ stories }: Parts, read: (nodes: readonly Markup[]) => Block): Stories | undefined {
  const entries = Array.from(stories ?? [], ([id, { nodes, ...story }]) => {
    const root = read(nodes);
    return [id, { ...story, root: root.length ? root : emptyBody() }] as const;
  });
  return stories && new Map(entries);
}

/** Gathers diagnostics, each kind once. */
export function collectInto(diagnostics: Diagnostic[]): Report {
  const seen = new Set<string>();
  return (diagnostic) => {
    const key = `${diagnostic.message} ${diagnostic.line} ${diagnostic.column}`;
    if (!seen.has(key)) diagnostics.push(diagnostic);
    seen.add(key);
  };
}

/** A shorter source is shown whole at once, so nothing is gained by putting its parts off. */
const DEFERRED_FROM = 131_072;

/** Parsers and hooks of an application are given the source as it is, and every element in order. */
const mayDefer = ({ paste, parser, tags, preservesUnknownTags = true }: HtmlReadOptions): boolean =>
  !paste && !parser && !tags && preservesUnknownTags;

/** Reads a whole page or a fragment. */
export const readHtml = (
  source: Source,
  options: HtmlReadOptions = {},
): { content: Content; diagnostics: Diagnostic[] } => finish(readingHtml(source, options));

export function* readingHtml(
  source: Source,
  options: HtmlReadOptions,
): Work<{ content: Content; diagnostics: Diagnostic[] }> {
  const decoded = yield* between(0, 0.1, htmlSource(source, options));
  const { diagnostics, encoding } = decoded;
  const report = collectInto(diagnostics);
  let { text } = decoded;
  if (options.paste) text = clipboardSource(text);
  let whole = false;
  const parse = (html: string, onFault: Report): MarkupTree => {
    whole = isWholeDocument(html);
    return parseMarkup(html, whole ? undefined : 'body', options, onFault);
  };
  const full = text;
  let outline: Outline | undefined;
  const isLong = full.length >= DEFERRED_FROM && !decoded.embed && mayDefer(options);
  // A caller that cannot wait for that code has the whole read now.
  if (isLong) needPiece('long-html');
  if (isLong && hasPiece('long-html')) {
    yield* between(0.1, 0.2, countHtmlNodes(full));
    outline = parseOutline(full, yield* between(0.2, 0.6, findSeries(full)), parse);
    text = outline?.text ?? full;
    yield;
  }
  const tree = outline?.tree ?? parse(text, report);
  if (decoded.embed) tree.nodes = decoded.embed(tree.nodes);
  // Before the content is built, since what stands in for a plug-in becomes text.
  if (!options.keepScripts) tree.nodes = sanitizeMarkup(tree.nodes, report);

  const { outerMarkup, body = { name: 'body' } } = whole
    ? splitAtBody(tree)
    : { body: { name: 'body', children: tree.nodes } };
  const children: Markup[] = [...(body.children ?? [])];
  const styles = takeStyles(children, report);
  const respells = options.paste && HAS_WORD_REVIEW.test(text);
  const parts: Parts =
    respells || text.includes(PART)
      ? takeParts(respells ? respellWordReview(children) : children, !!options.paste, report)
      : { nodes: children };
  if (options.paste) {
    const cleaner = new ClipboardCleaner(text, tree.nodes, options.pictures ?? [], report);
    const reader = new BlockReader([], undefined, styles, true);
    const read = (nodes: readonly Markup[]): Block => {
      const cleaned = cleaner.clean(nodes);
      const root = shareFonts(reader.read({ name: 'body', children: cleaned }, false)) as Block;
      return cleaned.length ? root.with({ html: undefined }) : emptyBody();
    };
    return { content: { root: read(parts.nodes), styles, stories: readStories(parts, read) }, diagnostics };
  }
  const sheets = decoded.embed || /<style/i.test(text) ? sheetsIn(tree.nodes) : [];
  if (outerMarkup && options.styleSheets) linkedSheets.set(outerMarkup, inOrder(options.styleSheets));
  const sheetPreserves = spaceMatcher([...sheets, ...(options.styleSheets ?? [])]);
  const html = { name: 'html', attributes: outerMarkup?.htmlAttributes };
  const preserves = preservesSpace(html) ?? !!sheetPreserves?.(html, []);
  const reader = new BlockReader([html], sheetPreserves, styles);
  if (outline) {
    const { keepScripts } = options;
    const context = { around: whole ? [] : [html, { name: 'body' }], sheetPreserves, styles, keepScripts, report };
    reader.expand = yield* between(0.6, 1, readSeries(full, outline, context));
  }
  let root = reader.read({ ...body, children: parts.nodes }, preserves) as Block;
  if (preserves && preservesSpace(body) === undefined) {
    root = root.with({ attributes: merge(root.attributes, { preservesSpace: true }) });
  }
  if (!outerMarkup && parts.nodes.every(isBlank)) root = emptyBody();
  if (parts.attributes) root = root.with({ attributes: merge(root.attributes, parts.attributes) });
  const stories = readStories(parts, (children) => reader.read({ name: 'body', children }, false) as Block);

  // Browsers show ISO-8859-8, unlike ISO-8859-8-I, with no bidirectional reordering.
  const visualOrder = encoding === 'iso-8859-8' || undefined;
  if (visualOrder) {
    const message = 'The Hebrew is stored in visual order. Saved in another encoding, browsers will show it reversed.';
    report({ code: 'visual-order', message });
  }
  const charset = encoding?.startsWith('utf') ? undefined : encoding;
  const properties = Object.entries({
    page: outerMarkup,
    title: outerMarkup && titleOf(outerMarkup),
    base: options.base,
    visualOrder,
    charset,
  });
  return {
    content: {
      root,
      styles,
      stories,
      properties: Object.fromEntries(properties.filter(([, value]) => value !== undefined)),
    },
    diagnostics,
  };
}
