// The gate for model content, whatever its source: a reader, the clipboard, a shared document or a change of setting.
// What comes out runs nothing when it is written in any format and put in a page. It has the same text at the same
// offsets, and each part that needed no change is the same object.
import { OBJECT_KEYS } from '../model/attribute-table.js';
import { intern, omit, type Attributes } from '../model/attributes.js';
import { formats } from '../model/formats.js';
import { isElement, type Markup, type MarkupElement, type OuterMarkup, type Tag } from '../model/markup.js';
import { Block, MARKER, Paragraph, shellOf, type Shell, type TreeNode } from '../model/nodes.js';
import type { FormatRevision } from '../model/revisions.js';
import { Sequence, type Sizes } from '../model/sequence.js';
import type { Content } from '../model/styled-document.js';
import { roleOf } from './html/elements.js';
import { mayRun, note, sanitizeMarkup, sanitizeTag, type Report } from './html/sanitize.js';

/** Around text, these would change how a parser reads all that follows. No reader of ours puts them there. */
const CHANGES_PARSING = /^(svg|math|html|head|frameset|frame|plaintext)$/;

/** Is given each piece of kept markup in the order of the page. `suspect` markup may be parsed as something else. */
type MarkupCleaner = (markup: readonly Markup[], suspect: boolean) => readonly Markup[];

/** The content without whatever could run. It is the same object if there was nothing to remove. */
export function sanitizeContent<Given extends Content>(content: Given, report?: Report): Given {
  // One piece of markup can change how the next is parsed, so all are collected first and cleaned in one pass.
  // Wrapping one in a `<select>` makes the sanitizer escape its raw text.
  const pieces: MarkupElement[] = [];
  const collect: MarkupCleaner = (children, suspect) => {
    pieces.push({ name: suspect ? 'select' : 'span', children });
    return children;
  };
  const result = new ContentCleaner(collect, report).clean(content);
  const cleaned = sanitizeMarkup(pieces, report) as readonly MarkupElement[];
  if (cleaned === pieces) return result;
  let next = 0;
  return new ContentCleaner(() => cleaned[next++].children!).clean(content);
}

/** The leaves that are safe wherever they stand. Those whose nodes are not yet made clean them as they are made. */
const sanitized = new WeakSet<Sequence<TreeNode>>();

/** Where they will stand is not known, so they are cleaned as in the least safe place. */
const sanitizeAnywhere = (nodes: readonly TreeNode[], report?: Report): Sequence<TreeNode> =>
  sanitizeContent({ root: new Block({ name: 'noscript' }, nodes) }, report).root.children;

function trusted(sizes: Sizes, make: () => readonly TreeNode[]): Sequence<TreeNode> {
  const leaf = Sequence.deferred(sizes, make);
  sanitized.add(leaf);
  return leaf;
}

/** A leaf of ordinary content with no SVG, MathML or frameset, whose nodes are made and cleaned on first use. */
export const sanitizedLeaf = (sizes: Sizes, make: () => readonly TreeNode[]): Sequence<TreeNode> =>
  trusted(sizes, () => sanitizeAnywhere(make()).slice());

/** The same for nodes that are already made, which are cleaned at once. */
export const sanitizeNodes = (nodes: readonly TreeNode[], report?: Report): Sequence<TreeNode>[] =>
  sanitizeAnywhere(nodes, report)
    .leaves()
    .map((leaf) => trusted(leaf, () => leaf.slice()));

/** Gives a function that looks at a leaf ahead of `sanitizeContent`, which passes over it if it is safe anywhere. */
export function leafChecker(): (leaf: Sequence<TreeNode>) => void {
  let hasMarkup = false;
  // Text, a picture or a plain comment changes nothing after it, and is tried in the least safe place.
  const isSimple = (markup: Markup): boolean =>
    !isElement(markup) || !(markup.children ?? markup.namespace ?? hasFrameset(markup));
  const cleaner = new ContentCleaner((children) => {
    const piece = [{ name: 'select', children }];
    hasMarkup ||= !children.every(isSimple) || sanitizeMarkup(piece) !== piece;
    return children;
  });
  return (leaf) => {
    hasMarkup = false;
    if (cleaner.children(leaf, false) === leaf && !hasMarkup) sanitized.add(leaf);
  };
}

const isNoscript = ({ name }: { name: string }): boolean => name.length === 8 && name.toLowerCase() === 'noscript';

const hasFrameset = (markup: Markup): boolean =>
  isElement(markup) && (/^frameset$/i.test(markup.name) || !!markup.children?.some(hasFrameset));

const isPlainFrameset = (markup: Markup): boolean =>
  !isElement(markup) ||
  (/^(frameset|frame|noframes)$/.test(markup.name) && (markup.children ?? []).every(isPlainFrameset));

/** The list itself if `change` leaves each item as it is. */
function mapSame<Item>(list: readonly Item[], change: (item: Item) => Item): readonly Item[] {
  let result: Item[] | undefined;
  for (let i = 0; i < list.length; i++) {
    const item = change(list[i]);
    if (item !== list[i]) (result ??= [...list])[i] = item;
  }
  return result ?? list;
}

/** The record itself if it has all of these values already. */
function withValues<Data extends object>(data: Data, values: Partial<Data>): Data {
  for (const key in values) if (values[key] !== data[key]) return { ...data, ...values };
  return data;
}

class ContentCleaner {
  readonly #cleanMarkup: MarkupCleaner;
  readonly #report: Report | undefined;
  /** Attributes are interned, so most are met many times. Those with markup depend on their place, and are not here. */
  readonly #known = new Map<Attributes, Attributes>();
  readonly #containers = new Set<string>();
  /** Among frames a parser ignores `<style>` and its like, and takes their text for tags. */
  #afterFrameset = false;

  constructor(cleanMarkup: MarkupCleaner, report?: Report) {
    this.#cleanMarkup = cleanMarkup;
    this.#report = report;
  }

  clean<Given extends Content>(content: Given): Given {
    let { properties, styles } = content;
    let page = properties?.page as OuterMarkup | undefined;
    page &&= this.#beforeBody(page);
    const root = this.#node(content.root, false) as Block;
    const entries = [...(content.stories ?? [])];
    const safe = mapSame(entries, (entry): (typeof entries)[0] => {
      const story = withValues(entry[1], { root: this.#node(entry[1].root, false) as Block });
      return story === entry[1] ? entry : [entry[0], story];
    });
    const stories = safe === entries ? content.stories : new Map(safe);
    const given = [...(styles ?? [])];
    const definitions = mapSame(given, (entry): (typeof given)[0] => {
      const attributes = this.#attributes(entry[1].attributes, false);
      return attributes === entry[1].attributes ? entry : [entry[0], { ...entry[1], attributes }];
    });
    if (definitions !== given) styles = new Map(definitions);
    page &&= this.#parts(page, ['afterBody', 'afterHtml']);
    properties &&= withValues(properties, { page });
    for (const { property, withoutScripts } of formats)
      if (withoutScripts && properties?.[property])
        properties = withValues(properties, { [property]: withoutScripts(properties[property]) });
    return withValues<Content>(content, { root, styles, properties, stories }) as Given;
  }

  #markup(list: readonly Markup[], suspect = false): readonly Markup[] {
    this.#afterFrameset ||= list.some(hasFrameset);
    return this.#cleanMarkup(list, suspect || this.#afterFrameset);
  }

  #parts(page: OuterMarkup, keys: ('prolog' | 'beforeHtml' | 'beforeBody' | 'afterBody' | 'afterHtml')[]): OuterMarkup {
    for (const key of keys) if (page[key]) page = withValues(page, { [key]: this.#markup(page[key]) });
    return page;
  }

  #beforeBody(page: OuterMarkup): OuterMarkup {
    page = this.#parts(page, ['prolog', 'beforeHtml', 'beforeBody']);
    const { attributes } = sanitizeTag({ name: 'html', attributes: page.htmlAttributes }, this.#report)!;
    let { frameset } = page;
    if (frameset) {
      frameset = this.#cleanMarkup([frameset], this.#afterFrameset || !isPlainFrameset(frameset)).find(isElement);
      this.#afterFrameset = true;
    }
    return withValues(page, { htmlAttributes: attributes, frameset });
  }

  /** A tag that stands around text, or null if it may not. */
  #container(tag: Tag): Tag | null {
    const name = tag.name.toLowerCase();
    if (/^(block|inline)$/.test(roleOf({ name })) && !CHANGES_PARSING.test(name)) return sanitizeTag(tag, this.#report);
    this.#report?.({ code: 'unsafe-markup', message: 'Tags that cannot stand around text were removed.' });
    return null;
  }

  #mayRun(url: unknown, use?: 'media'): boolean {
    const active = typeof url === 'string' && mayRun(url, use);
    if (active) note(this.#report, 'script-url-dropped');
    return active;
  }

  #attributes(given: Attributes, inNoscript: boolean): Attributes {
    let result = this.#known.get(given);
    if (result) return result;
    const { link, image, tags, markup, trackedFormat } = given;
    const safeTags = tags && mapSame<Tag | null>(tags, (tag) => this.#container(tag!));
    const left = markup === undefined ? [] : this.#markup([markup], inNoscript || tags?.some(isNoscript));
    result = withValues(given, {
      link: this.#mayRun(link) ? undefined : link,
      image: this.#mayRun(image?.src, 'media') ? { ...image, src: '' } : image,
      tags: safeTags === tags ? tags : safeTags!.filter((tag) => tag !== null),
      // Rejecting the change would bring these back.
      trackedFormat: trackedFormat && this.#formatRevision(trackedFormat),
      markup: left.length > 1 ? { name: 'span', children: left } : left[0],
    });
    if (result !== given) result = intern(result);
    if (markup === undefined) this.#known.set(given, result);
    return result;
  }

  #formatRevision(revision: FormatRevision): FormatRevision {
    const { name, before, html, place } = revision;
    const formatting = OBJECT_KEYS.some((key) => key in before) ? omit(before, OBJECT_KEYS) : before;
    return withValues(revision, {
      before: this.#attributes(formatting, false),
      name: name && (this.#container({ name })?.name ?? 'div'),
      // A later edit may give the node any name, so these must be safe on a link as well.
      html: html && withValues(html, { attributes: this.#container({ ...html, name: 'a' })!.attributes }),
      place: place && withValues(place, { parents: mapSame(place.parents, (shell) => this.#shell(shell)) }),
    });
  }

  #shell(shell: Shell): Shell {
    const block = new Block(shell);
    const safe = this.#node(block, false);
    return safe === block ? shell : shellOf(safe);
  }

  #node(node: TreeNode, inNoscript: boolean): TreeNode {
    let { name, html } = node;
    if (name !== MARKER && (html?.attributes || !this.#containers.has(name))) {
      const tag = this.#container({ name, attributes: html?.attributes });
      if (tag && !html?.attributes) this.#containers.add(name);
      name = tag?.name ?? 'div';
      html &&= withValues(html, { attributes: tag?.attributes });
    }
    inNoscript ||= isNoscript({ name });
    const attributes = this.#attributes(node.attributes, inNoscript);
    if (name !== node.name || html !== node.html || attributes !== node.attributes)
      node = node.with({ name, html, attributes });
    if (node instanceof Paragraph) {
      const given = node.runs;
      const runs = mapSame(given, (run) => {
        const own = this.#attributes(run.attributes, inNoscript);
        return own === run.attributes ? run : { text: run.text, attributes: own };
      });
      return runs === given ? node : node.withRuns(runs);
    }
    const given = node.children;
    const children = this.children(given, inNoscript);
    return children === given ? node : node.withChildren(children);
  }

  children(given: Sequence<TreeNode>, inNoscript: boolean): Sequence<TreeNode> {
    if (given.height) return given.mapLeaves((leaf) => this.children(leaf, inNoscript));
    if ((given.isOrdinary || given.count > 4) && sanitized.has(given)) return given;
    const nodes = mapSame(given.parts as readonly TreeNode[], (child) => this.#node(child, inNoscript));
    return nodes === given.parts ? given : Sequence.leaf(nodes);
  }
}
