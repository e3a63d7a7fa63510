import type { Attributes } from './attributes.js';

/** A part of a document's structure: the root, a block, a paragraph or line, or a run of text. */
export interface DocumentElement {
  /** An HTML name for blocks and paragraphs, `content` for runs; `root` and `line` in a plain document. */
  readonly name: string;
  readonly kind: 'block' | 'paragraph' | 'run' | 'line';
  readonly startOffset: number;
  /** A paragraph's includes its newline, so the last ends one past the document's length. */
  readonly endOffset: number;
  /** Its own, without what it inherits. */
  readonly attributes: Attributes;
  readonly parent: DocumentElement | null;
  readonly childCount: number;
  child(index: number): DocumentElement | null;
  /** The index of the child nearest to `offset`, or -1 if there is none. */
  childIndexAt(offset: number): number;
}

/** An element with no children: a run or a line, as it was when it was asked for. */
export class LeafElement implements DocumentElement {
  readonly name: string;
  readonly childCount = 0;

  constructor(
    readonly kind: 'run' | 'line',
    readonly parent: DocumentElement,
    readonly startOffset: number,
    readonly endOffset: number,
    readonly attributes: Attributes,
  ) {
    this.name = kind === 'run' ? 'content' : kind;
  }

  child(): null {
    return null;
  }

  childIndexAt(): number {
    return -1;
  }
}

/** `element` and those below it that hold one of the offsets `from..to`, each before its children. */
export function* elementsBetween(element: DocumentElement, from: number, to: number): Generator<DocumentElement> {
  yield element;
  let index = from > element.startOffset ? element.childIndexAt(from) : 0;
  for (let child; (child = element.child(index++)) && child.startOffset <= to;) yield* elementsBetween(child, from, to);
}
