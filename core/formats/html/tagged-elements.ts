// Finds HTML's elements in a document: blocks and paragraphs, the inline tags around runs, and kept markup.
import type { Attributes } from '../../model/attributes.js';
import type { DocumentElement } from '../../model/element.js';
import { isElement, type Markup, type MarkupElement, type Tag } from '../../model/markup.js';
import { Block, IMPLIED, MARKER, type Paragraph, type TreeNode } from '../../model/nodes.js';
import type { Position } from '../../model/position.js';
import { blockTag, pictureTag } from '../../markup/block-tags.js';
import { inlineTags, sameTag } from '../../markup/inline-tags.js';
import type { StyledDocument } from '../../model/styled-document.js';
import type { TreeElement } from '../../model/tree-element.js';
import type { Path } from '../../model/tree.js';

/** The runs `from` up to `to` of a paragraph that make one inline element. */
export interface Span {
  readonly tag: MarkupElement;
  readonly outer: readonly Tag[];
  readonly from: number;
  to: number;
  /** The element is one run's markup, not a tag around runs. */
  readonly isMarkup?: boolean;
}

/** In the order of their start tags. */
function spansOf({ runs }: Paragraph): Span[] {
  const spans: Span[] = [];
  const open: Span[] = [];
  runs.forEach(({ attributes }, from) => {
    const tags = inlineTags(attributes);
    let shared = 0;
    while (shared < open.length && shared < tags.length && sameTag(open[shared].tag, tags[shared])) open[shared++].to++;
    open.length = shared;
    for (; shared < tags.length; shared++) {
      spans.push((open[shared] = { tag: tags[shared], outer: tags.slice(0, shared), from, to: from + 1 }));
    }
    const tag = attributes.image
      ? pictureTag(attributes.image, attributes.markup, attributes.floatLayout)
      : attributes.markup;
    if (isElement(tag)) spans.push({ tag, outer: tags, from, to: from + 1, isMarkup: true });
  });
  return spans;
}

/** Where each run starts, and the last ends. */
const offsetsOf = ({ runs }: Paragraph, start: number): number[] => [
  start,
  ...runs.map(({ text }) => (start += text.length)),
];

const keyOf = ({ name, attributes }: Tag): string => JSON.stringify([name, attributes]);

/** A live handle on an inline element. It is the same one for as long as its paragraph has that tag in that turn or, when equal tags have come or gone, at that place. */
export class InlineElement implements DocumentElement {
  readonly kind = 'run';
  readonly childCount = 0;
  readonly #tag: Tag;
  readonly #turn: number;
  readonly #equals: number;
  readonly #start: Position;

  constructor(
    readonly parent: TreeElement,
    tag: Tag,
    turn: number,
    equals: number,
    start: Position,
  ) {
    this.#tag = tag;
    this.#turn = turn;
    this.#equals = equals;
    this.#start = start;
  }

  get name(): string {
    return this.#tag.name;
  }

  /** Undefined once the element has been removed. */
  get span(): Span | undefined {
    const { node, path } = this.parent;
    if (!path || node instanceof Block) return undefined;
    const equals = spansOf(node).filter(({ tag }) => tag.name === this.name && keyOf(tag) === keyOf(this.#tag));
    if (equals.length === this.#equals) return equals[this.#turn];
    const offsets = offsetsOf(node, this.parent.startOffset);
    const { offset } = this.#start;
    return equals.findLast(({ from, to }) => offsets[from] <= offset && offset <= offsets[to]);
  }

  get attributes(): Attributes {
    const { span } = this;
    return span ? (this.parent.node as Paragraph).runs[span.from].attributes : {};
  }

  get startOffset(): number {
    return this.#offsetOf(this.span?.from);
  }

  get endOffset(): number {
    return this.#offsetOf(this.span?.to);
  }

  #offsetOf(index: number | undefined): number {
    const before = index ? (this.parent.node as Paragraph).runs.slice(0, index) : [];
    return before.reduce((offset, { text }) => offset + text.length, this.parent.startOffset);
  }

  child(): null {
    return null;
  }

  childIndexAt(): number {
    return -1;
  }

  get [Symbol.toStringTag](): string {
    return 'DocumentElement';
  }
}

/** One HTML element, with its range when it was found. */
export interface FoundTag {
  readonly name: string;
  /** Its HTML attributes. */
  readonly attributes: Readonly<Record<string, string>>;
  readonly startOffset: number;
  readonly endOffset: number;
  /** For a part of something that is kept whole, such as an `<option>`, this is the whole. */
  readonly element: DocumentElement;
}

function* tagsIn(markup: Markup | undefined): Generator<Tag> {
  if (!isElement(markup)) return;
  yield markup;
  for (const child of markup.children ?? []) yield* tagsIn(child);
}

type Test = (tag: Tag, own: Attributes) => boolean;

const foundTag = (
  { name, attributes }: Tag,
  startOffset: number,
  endOffset: number,
  element: DocumentElement,
): FoundTag => ({ name, attributes: { ...attributes }, startOffset, endOffset, element });

function* findInline(
  doc: StyledDocument,
  paragraph: Paragraph,
  path: Path,
  start: number,
  test: Test,
): Generator<FoundTag> {
  const spans = spansOf(paragraph);
  const matches = spans.map(({ tag, from, isMarkup }) =>
    (isMarkup ? [...tagsIn(tag)] : [tag]).filter((each) => test(each, paragraph.runs[from].attributes)),
  );
  if (!matches.some((tags) => tags.length)) return;
  const offsets = offsetsOf(paragraph, start);
  const counts = new Map<string, number>();
  const turns = spans.map(({ tag }) => {
    const turn = counts.get(keyOf(tag)) ?? 0;
    counts.set(keyOf(tag), turn + 1);
    return turn;
  });
  for (const [index, { tag, from, to }] of spans.entries()) {
    for (const each of matches[index]) {
      const place = doc.track(offsets[from], 'push');
      const element = new InlineElement(doc.elementAt(path), tag, turns[index], counts.get(keyOf(tag))!, place);
      yield foundTag(each, offsets[from], offsets[to], element);
    }
  }
}

function* findIn(doc: StyledDocument, node: TreeNode, path: Path, start: number, test: Test): Generator<FoundTag> {
  const own =
    node.name === MARKER ? tagsIn(node.attributes.markup) : node.name === IMPLIED ? [] : [blockTag(node, doc.styles)];
  for (const tag of own)
    if (test(tag, node.attributes)) yield foundTag(tag, start, start + node.length, doc.elementAt(path));
  if (!(node instanceof Block)) return yield* findInline(doc, node, path, start, test);
  for (const [index, child] of node.children.slice().entries()) {
    yield* findIn(doc, child, [...path, index], start, test);
    start += child.length;
  }
}

/** The elements at and below `top` that pass `test`, in document order. The document must not change meanwhile. */
export function findTags(doc: StyledDocument, top: TreeElement, test: Test): Generator<FoundTag> {
  return findIn(doc, top.node, top.path!, top.startOffset, test);
}
