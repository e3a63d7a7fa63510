// Turns a parser's calls into a tree of plain data.
import { htmlParser } from '#html-parser';
import type { Markup, MarkupElement, OuterMarkup } from '../../model/markup.js';
import { FLATTENED, MAX_NESTING, SHALLOW_LEVELS, checkNesting } from '../limits.js';
import type { ReadOptions } from '../source.js';
import { ReadError } from '../read-error.js';
import { flattenSource } from './deep-source.js';
import { isKnown } from './elements.js';
import { checkHtmlNodes } from './node-count.js';
import type { HtmlParser } from './parser.js';
import type { Report } from './sanitize.js';

/**
 * Is given an element with its content, and returns what to read in its place: other markup, null for nothing,
 * or undefined for the element as it is. Active content is removed afterwards.
 */
export type TagHook = (element: MarkupElement) => Markup | readonly Markup[] | null | undefined | void;

export interface HtmlReadOptions extends ReadOptions {
  parser?: HtmlParser;
  /** Hooks by tag name. */
  tags?: Readonly<Record<string, TagHook>>;
  /** If false, tags that HTML does not define are dropped, and their content is kept. */
  preservesUnknownTags?: boolean;
  /** @internal With `paste`: data URLs, in document order, for the pictures that the source names by `file:` addresses. */
  pictures?: readonly string[];
}

export interface MarkupTree {
  nodes: readonly Markup[];
  doctype?: OuterMarkup['doctype'];
  /** How many of the nodes come before the doctype. */
  prologLength: number;
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

/** How many outer levels to keep of a source that is too deep. Parsers add levels that its tags do not show. */
const KEPT_LEVELS = [MAX_NESTING - 2 * SHALLOW_LEVELS, MAX_NESTING / 4];

/** `context` is the element that a fragment is the content of. A whole page has none. */
export function parseMarkup(
  source: string,
  context: string | undefined,
  options: HtmlReadOptions,
  report: Report,
): MarkupTree {
  checkHtmlNodes(source);
  for (let attempt = 0, text = source; ; text = flattenSource(source, KEPT_LEVELS[attempt++])) {
    try {
      return parseAsItIs(text, context, options, report);
    } catch (error) {
      if (!(error instanceof ReadError && error.code === 'too-deep') || attempt === KEPT_LEVELS.length) throw error;
      report(FLATTENED);
    }
  }
}

function parseAsItIs(
  source: string,
  context: string | undefined,
  { parser = htmlParser, tags, preservesUnknownTags = true, partial }: HtmlReadOptions,
  report: Report,
): MarkupTree {
  /** A parser may make a new string for each tag's name, which every block would then hold. */
  const names = new Map<string, string>();
  /** The children of all open elements, each element's from its start on. That spares a growing array for each. */
  const siblings: Markup[] = [];
  const tree: MarkupTree = { nodes: siblings, prologLength: 0 };
  const open: Writable<MarkupElement>[] = [];
  const starts: number[] = [];
  let start = 0;

  function add(markup: Markup): void {
    const last = siblings.length - 1;
    if (typeof markup === 'string' && last >= start && typeof siblings[last] === 'string') siblings[last] += markup;
    else if (markup) siblings.push(markup);
  }

  function endTag(): void {
    const element = open.pop();
    if (!element) return;
    if (siblings.length > start) element.children = siblings.splice(start);
    start = starts.pop()!;
    const { name, namespace, children } = element;
    let result = tags && Object.hasOwn(tags, name) ? tags[name](element) : undefined;
    if (result === undefined && !preservesUnknownTags && !namespace && !isKnown(name)) {
      report({ code: 'unknown-tag-dropped', message: `The unknown tag <${name}> was dropped.` });
      result = children ?? null;
    }
    if (result === undefined) siblings.push(element);
    else if (result !== null) [result].flat().forEach(add);
  }

  parser.parse(
    source,
    {
      doctype(name, publicId, systemId) {
        tree.doctype = { name, publicId, systemId };
        tree.prologLength = siblings.length;
      },
      startTag(name, attributes, namespace) {
        name = names.get(name) ?? names.set(name, name).get(name)!;
        // `<plaintext>` has no end tag, so nothing could be written after it.
        const element: Writable<MarkupElement> = { name: name === 'plaintext' && !namespace ? 'pre' : name };
        if (Object.keys(attributes).length) element.attributes = attributes;
        if (namespace) element.namespace = namespace;
        checkNesting(open.push(element));
        starts.push(start);
        start = siblings.length;
      },
      endTag,
      text: add,
      comment: (comment) => add({ comment }),
      error: (error) => partial || report(error),
    },
    context,
  );
  while (open.length) endTag();
  return tree;
}
