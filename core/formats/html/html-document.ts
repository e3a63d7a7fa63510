import { sameValue } from '../../model/attributes.js';
import type { DocumentElement } from '../../model/element.js';
import { baseOf } from '../../model/outer-markup.js';
import { StyledDocument } from '../../model/styled-document.js';
import { TreeElement } from '../../model/tree-element.js';
import type { Diagnostic } from '../read-error.js';
import type { ReadResult } from '../source.js';
import { editHtml, type Where } from './html-edits.js';
import type { HtmlReadOptions } from './markup-tree.js';
import type { HtmlParser } from './parser.js';
import { collectInto } from './reader.js';
import { findTags, InlineElement, type FoundTag } from './tagged-elements.js';

/** A styled document with HTML's ways to find and change elements. */
export class HtmlDocument extends StyledDocument {
  /** If false, reading drops the tags that HTML does not define, and keeps their content. */
  preservesUnknownTags = true;
  /** Reads HTML for this document, in place of the platform's parser. */
  parser: HtmlParser | undefined = undefined;

  /** Filling an element can move it to another node of the tree, where its id finds it again. */
  readonly #ids = new WeakMap<DocumentElement, string>();

  /** Rules for showing the document, beside its own. They are not saved. */
  readonly styleSheet = {
    addRule: (css: string): void => {
      if (typeof css !== 'string') throw new TypeError('A rule must be a string of CSS.');
      this.putProperty('styleRules', [...((this.getProperty('styleRules') as string[] | undefined) ?? []), css]);
    },
  };

  /** What relative addresses resolve against. The page's own `<base>` goes before the address that is set here. */
  get base(): string | undefined {
    return baseOf(this) ?? (this.getProperty('base') as string | undefined);
  }

  set base(address: string | URL | undefined) {
    this.putProperty('base', address == null ? undefined : String(address));
  }

  /** The first element with this id or, at or below `root`, with this HTML attribute or attribute of the model. */
  getElement(id: string): DocumentElement | null;
  getElement(root: DocumentElement, attribute: string, value: unknown): DocumentElement | null;
  getElement(root: DocumentElement | string, attribute = 'id', value?: unknown): DocumentElement | null {
    if (typeof root === 'string') {
      const element = this.getElement(this.root, 'id', root);
      if (element) this.#ids.set(element, root);
      return element;
    }
    const top = this.#own(root);
    const found = findTags(this, top instanceof InlineElement ? top.parent : top, ({ attributes }, own) =>
      [attributes?.[attribute], own[attribute]].some((each) => each !== undefined && sameValue(each, value)),
    );
    const { startOffset, endOffset } = top;
    const isWithin = ({ element, ...range }: FoundTag): boolean =>
      top instanceof TreeElement ||
      (element.kind === 'run' && range.startOffset >= startOffset && range.endOffset <= endOffset);
    for (const each of found) if (isWithin(each)) return each.element;
    return null;
  }

  /** The elements of the body with this tag name, in document order. The loop may edit the document. */
  getIterator(tag: string): IterableIterator<FoundTag> {
    const wanted = tag.toLowerCase();
    return [...findTags(this, this.elementAt([]), ({ name }) => name.toLowerCase() === wanted)].values();
  }

  /** Replaces an element's content. This and the next five are each one undo step, and remove active content. */
  setInnerHTML(element: DocumentElement, html: string, options?: HtmlReadOptions): ReadResult {
    return this.#edit(element, 'inner', html, options);
  }

  setOuterHTML(element: DocumentElement, html: string, options?: HtmlReadOptions): ReadResult {
    return this.#edit(element, 'outer', html, options);
  }

  insertAfterStart(element: DocumentElement, html: string, options?: HtmlReadOptions): ReadResult {
    return this.#edit(element, 'afterStart', html, options);
  }

  insertBeforeEnd(element: DocumentElement, html: string, options?: HtmlReadOptions): ReadResult {
    return this.#edit(element, 'beforeEnd', html, options);
  }

  insertBeforeStart(element: DocumentElement, html: string, options?: HtmlReadOptions): ReadResult {
    return this.#edit(element, 'beforeStart', html, options);
  }

  insertAfterEnd(element: DocumentElement, html: string, options?: HtmlReadOptions): ReadResult {
    return this.#edit(element, 'afterEnd', html, options);
  }

  /** @internal `options` over this document's own settings. */
  readOptions(options: HtmlReadOptions = {}): HtmlReadOptions {
    const { parser = this.parser, preservesUnknownTags = this.preservesUnknownTags } = options;
    return { ...options, parser, preservesUnknownTags };
  }

  #edit(element: DocumentElement, where: Where, html: string, options?: HtmlReadOptions): ReadResult {
    if (typeof html !== 'string') throw new TypeError('The HTML must be a string.');
    const diagnostics: Diagnostic[] = [];
    editHtml(this, this.#own(element), where, html, this.readOptions(options), collectInto(diagnostics));
    if (where === 'outer') this.#ids.delete(element);
    return { diagnostics };
  }

  #own(element: DocumentElement): TreeElement | InlineElement {
    if (!(element instanceof TreeElement || element instanceof InlineElement)) {
      throw new TypeError('Expected a block, a paragraph, or an element from getElement or getIterator.');
    }
    const node = element instanceof InlineElement ? element.span && element.parent : element;
    let top: DocumentElement | null | undefined = node;
    while (top?.parent) top = top.parent;
    if (top === this.root) return element;
    const moved = this.#ids.has(element) && this.getElement(this.#ids.get(element)!);
    if (!moved) throw new RangeError('The element is not in this document.');
    return this.#own(moved);
  }
}
