// Reads inline markup into the runs of one paragraph.
import { intern, merge, NO_ATTRIBUTES, type Attributes } from '../../model/attributes.js';
import { isElement, type Markup, type MarkupElement, type Tag } from '../../model/markup.js';
import { pictureOf } from '../../markup/block-tags.js';
import { preservesSpace } from '../../markup/inheritance.js';
import { runAttributesOf, sameTag } from '../../markup/inline-tags.js';
import { LINE_BREAK, OBJECT, type Run } from '../../model/runs.js';

import { COLLAPSED_SPACE, isCollapsedSpace, isFillable } from './collapsed-space.js';
import { componentOf } from './components.js';
import { CHECKED_PART, isIcon, KEEP_SPACE, KEPT_TEXT, roleOf } from './elements.js';
import { mayRun } from './sanitize.js';
import type { SpaceMatcher } from './style-rules.js';

/** The inline tags around some text. Equal chains are one object, so their attributes are worked out once. */
class Chain {
  #inner?: Map<string, Chain>;
  #link?: Chain;
  #attributes?: Attributes;

  constructor(
    readonly tags: readonly Tag[] = [],
    /** Whether the tags preserve white space, or undefined if they leave that to the paragraph. */
    readonly preserves?: boolean,
    readonly bySheet = false,
    /** The comments, fields and tracked changes that the text is in. */
    readonly parts = NO_ATTRIBUTES,
  ) {}

  get attributes(): Attributes {
    if (this.#attributes) return this.#attributes;
    let attributes = this.tags.length ? runAttributesOf(this.tags) : NO_ATTRIBUTES;
    // The writer lets a script address through only in a tag that was read with `keepScripts`.
    if (attributes.link && mayRun(attributes.link)) attributes = merge(attributes, { tags: this.tags });
    if (this.parts !== NO_ATTRIBUTES) attributes = merge(attributes, this.parts);
    return (this.#attributes = this.bySheet ? merge(attributes, { preservesSpace: true }) : attributes);
  }

  inside({ name, attributes }: Tag, twin: boolean, bySheet: boolean): Chain {
    // Links seldom come twice, so only the last is remembered, which is enough to tell a twin.
    const isLink =
      name === 'a' && !twin && !bySheet && !this.tags.length && !attributes?.style && this.parts === NO_ATTRIBUTES;
    if (isLink) {
      const last = this.#link?.tags[0];
      const same = last && last.attributes?.href === attributes?.href && sameTag(last, { name, attributes });
      return same ? this.#link! : (this.#link = new Chain([{ name, attributes }]));
    }
    let key = twin || bySheet ? `${name} ${twin} ${bySheet}` : name;
    for (const each in attributes) key += `\0${each}\0${attributes[each]}`;
    let chain = (this.#inner ??= new Map()).get(key);
    if (!chain) {
      let tag: Tag = twin ? { name, attributes, twin } : { name, attributes };
      // Pages that never close their tags make long chains, which then share their tags and the work on them.
      if (this.tags.length > 2) tag = intern({ ...tag }) as Attributes & Tag;
      const own = bySheet || preservesSpace(tag);
      chain = new Chain(
        this.tags.concat(tag),
        own ?? this.preserves,
        bySheet || (this.bySheet && own !== false),
        this.parts,
      );
      this.#inner.set(key, chain);
    }
    return chain;
  }
}

const UNCOLLAPSED = /[\t\n\r\f]| {2}/;

export interface InlineContent {
  readonly runs: Run[];
  /** False if the markup makes no line: it has only markers and white space that collapses. */
  readonly shows: boolean;
  /** White space was dropped at that end. */
  readonly spaceBefore?: boolean;
  readonly spaceAfter?: boolean;
}

export class InlineReader {
  readonly #outermost = new Chain();
  #runs: Run[] = [];
  #inPreserved = false;
  #spaceBefore = false;
  /** What came last on the line. A space collapses unless that is `content`. */
  #last: 'start' | 'space' | 'content' = 'start';
  /** The run that ends in the line's last space, and what to keep if that is all there is in its element. */
  #trailing = 0;
  #emptied: Run | undefined;
  /** A fillable element has come since the last text or space. */
  #afterFillable = false;
  /** The run that ends in the last line break, and what is left of that break if it starts no line. */
  #break: { index: number; chain: Chain; markup: Markup } | undefined;

  constructor(
    private readonly ancestors: Tag[],
    private readonly sheetPreserves?: SpaceMatcher,
  ) {}

  read(nodes: readonly Markup[], inPreserved: boolean): InlineContent {
    const runs: Run[] = (this.#runs = []);
    this.#inPreserved = inPreserved;
    this.#last = 'start';
    this.#break = undefined;
    this.#spaceBefore = this.#afterFillable = false;
    this.#readList(nodes, this.#outermost);
    const endsInSpace = (this.#last as string) === 'space';
    this.#endLine();
    const spaceAfter = endsInSpace && !isCollapsedSpace(runs[this.#trailing + 1]);
    const shows = runs.some((run) => run.text);
    this.#settleLastBreak();
    return { runs, shows, spaceBefore: this.#spaceBefore, spaceAfter };
  }

  #readList(nodes: readonly Markup[], chain: Chain, parent?: MarkupElement, outer?: Chain): void {
    let previous: Chain | undefined;
    for (const node of nodes) {
      const count = this.#runs.length;
      let inner: Chain | undefined;
      if (typeof node === 'string') {
        this.#readText(node, chain);
        if (this.#runs.length > count && this.#runs.at(-1)!.text) {
          const isAll = parent && nodes.length === 1 && this.#last === 'space' && this.#runs[count].text === ' ';
          this.#emptied = isAll ? markerRun(outer!, { ...parent, children: undefined }) : undefined;
        }
      } else if (isElement(node)) inner = this.#readElement(node, chain, previous);
      else this.#runs.push(markerRun(chain, node));
      if (this.#runs.length > count) previous = inner;
    }
  }

  /** Gives the chain inside the element, if its content became runs. */
  #readElement(element: MarkupElement, chain: Chain, previous: Chain | undefined): Chain | undefined {
    const { name, attributes, children } = element;
    const part = attributes?.[CHECKED_PART];
    if (part) return this.#readPart(element, intern(JSON.parse(part)), chain);
    const role = roleOf(element);
    if (role === 'object' || name === 'hr') {
      const component = componentOf(element);
      const image = name === 'img' ? pictureOf(element) : undefined;
      return this.#addContent(OBJECT, merge(chain.attributes, component ? { component } : { image, markup: element }));
    }
    if (name === 'br') {
      this.#endLine();
      const kept = attributes || (chain.preserves ?? this.#inPreserved);
      this.#break = { index: this.#runs.length, chain, markup: element };
      this.#runs.push({
        text: LINE_BREAK,
        attributes: kept ? merge(chain.attributes, { markup: element }) : chain.attributes,
      });
      return undefined;
    }
    if (role === 'inline' && children) {
      if (this.#isKeptSpace(element, chain)) return this.#addContent(children[0] as string, chain.attributes);
      const bySheet = preservesSpace(element) === undefined && !!this.sheetPreserves?.(element, this.ancestors);
      let inner = chain.inside(element, !!element.twin, bySheet);
      if (inner === previous) inner = chain.inside(element, true, bySheet);
      const count = this.#runs.length;
      this.ancestors.push(element);
      this.#readList(children, inner, element, chain);
      this.ancestors.pop();
      if (this.#runs.length > count) return inner;
      element = { name, attributes };
    }
    if (isIcon(element)) this.#last = 'content';
    this.#afterFillable ||= isFillable(element);
    this.#runs.push(markerRun(chain, element));
    return undefined;
  }

  /** Its tag leaves only the part's attributes. */
  #readPart({ name, children = [] }: MarkupElement, part: Attributes, chain: Chain): undefined {
    if (name !== 'object')
      this.#readList(children, new Chain(chain.tags, chain.preserves, chain.bySheet, merge(chain.parts, part)));
    else if (part.rangePoint) this.#runs.push({ text: '', attributes: merge(chain.attributes, part) });
    else this.#addContent(OBJECT, merge(chain.attributes, part));
  }

  /** Whether this is the span that the writer would put around its white space anyway. */
  #isKeptSpace({ name, attributes, children }: MarkupElement, chain: Chain): boolean {
    if (attributes === KEPT_TEXT) return true;
    if (attributes?.style !== KEEP_SPACE || name !== 'span' || Object.keys(attributes).length > 1) return false;
    const [text, more] = children!;
    if (more || typeof text !== 'string' || /[^ \t\r\f]/.test(text) || (chain.preserves ?? this.#inPreserved))
      return false;
    return text !== ' ' || this.#last !== 'content';
  }

  #addContent(text: string, attributes: Attributes): undefined {
    this.#runs.push({ text, attributes });
    this.#last = 'content';
    this.#afterFillable = false;
  }

  #readText(text: string, chain: Chain): void {
    if (text.includes(LINE_BREAK)) {
      // In HTML this character breaks no line, so it cannot stand for itself.
      return text.split(LINE_BREAK).forEach((piece, index) => {
        if (index) this.#addContent(OBJECT, merge(chain.attributes, { markup: LINE_BREAK }));
        this.#readText(piece, chain);
      });
    }
    if (chain.preserves ?? this.#inPreserved) {
      if (!text) return;
      this.#addContent(text.replaceAll('\n', LINE_BREAK), chain.attributes);
      if (!text.endsWith('\n')) return;
      this.#last = 'start';
      this.#break = { index: this.#runs.length - 1, chain, markup: '\n' };
      return;
    }
    if (UNCOLLAPSED.test(text)) text = text.replace(/[ \t\n\r\f]+/g, ' ');
    if (this.#last !== 'content' && text[0] === ' ') {
      text = text.slice(1);
      // A space that is all of its element leaves nothing at the end of a line, so one after it would not be read back.
      if (this.#afterFillable && !(this.#last === 'space' && this.#emptied))
        this.#runs.push(markerRun(chain, COLLAPSED_SPACE));
      else this.#spaceBefore ||= this.#last === 'start' && !this.#break;
      this.#afterFillable = false;
    }
    if (!text) return;
    this.#addContent(text, chain.attributes);
    if (!text.endsWith(' ')) return;
    this.#last = 'space';
    this.#trailing = this.#runs.length - 1;
  }

  #endLine(): void {
    if (this.#last === 'space') {
      const { text, attributes } = this.#runs[this.#trailing];
      this.#runs[this.#trailing] = this.#emptied ?? { text: text.slice(0, -1), attributes };
      if (!this.#emptied && this.#runs.slice(this.#trailing + 1).some((run) => isFillable(run.attributes.markup)))
        this.#runs.splice(this.#trailing + 1, 0, {
          text: '',
          attributes: merge(attributes, { markup: COLLAPSED_SPACE }),
        });
    }
    this.#last = 'start';
    this.#afterFillable = false;
  }

  #settleLastBreak(): void {
    const runs = this.#runs;
    if (!this.#break || this.#break.index !== runs.findLastIndex((run) => run.text)) return;
    const { index, chain, markup } = this.#break;
    const shortened = { text: runs[index].text.slice(0, -1), attributes: chain.attributes };
    runs[index] = shortened;
    const endsLine = runs.findLast((run) => run.text)?.text.endsWith(LINE_BREAK) ?? true;
    const isPlain = isElement(markup) && !markup.attributes && !chain.tags.length && index === runs.length - 1;
    // The writer adds a plain `<br>` by itself wherever an empty line needs one.
    if (!endsLine || !isPlain)
      runs.splice(index + 1, 0, { text: '', attributes: merge(chain.attributes, { markup, filler: true }) });
  }
}

const markerRun = (chain: Chain, markup: Markup): Run => ({
  text: '',
  attributes: intern({ ...chain.attributes, markup }),
});
