import { intern, type Attributes } from './attributes.js';
import type { HtmlSource } from './markup.js';
import { normalizeRuns, type Run } from './runs.js';
import { Sequence } from './sequence.js';

/** The name of a paragraph that has no tag of its own, such as the bare text in a list item or a cell. */
export const IMPLIED = 'p-implied';
/** The name of an empty block that only holds `attributes.markup`, such as a comment between paragraphs. */
export const MARKER = '#marker';
export const DEFAULT_STYLE = 'default';

/** Everything about a node but its content. Names are HTML's, whatever format the document came from. */
export interface Shell {
  readonly name: string;
  readonly attributes: Attributes;
  readonly html?: HtmlSource;
}

export interface ParagraphShell extends Shell {
  /** The name of its logical style. */
  readonly style: string | null;
}

/** Half the size of `{}`, which reserves room for properties. */
class Identity {}

/** An immutable line of runs and the newline after it. */
export class Paragraph implements ParagraphShell {
  readonly name: string;
  readonly attributes: Attributes;
  readonly style: string | null;
  readonly html?: HtmlSource;
  readonly runs: readonly Run[];
  readonly length: number = 1;

  constructor(
    shell: Partial<ParagraphShell> = {},
    runs: readonly Run[] = [],
    /** Shared by the versions of one paragraph, so that elements and views can follow it through edits. */
    readonly identity: object = new Identity(),
  ) {
    this.name = shell.name ?? 'p';
    this.attributes = intern(shell.attributes);
    this.style = shell.style === undefined ? DEFAULT_STYLE : shell.style;
    this.html = shell.html;
    this.runs = normalizeRuns(runs);
    for (const run of this.runs) this.length += run.text.length;
  }

  get lines(): number {
    return 1;
  }

  /** Without the newline. */
  get text(): string {
    let text = '';
    for (const run of this.runs) text += run.text;
    return text;
  }

  with(changes: Partial<ParagraphShell>): Paragraph {
    return new Paragraph({ ...this, ...changes }, this.runs, this.identity);
  }

  withRuns(runs: readonly Run[]): Paragraph {
    return new Paragraph(this, runs, this.identity);
  }

  /** A new paragraph that looks like this one, as when this one is split. */
  sibling(runs: readonly Run[]): Paragraph {
    return new Paragraph({ ...this, html: sourceOfSibling(this.html) }, runs);
  }

  toJSON(): object {
    return { ...shellOf(this), runs: this.runs };
  }
}

/** An immutable container: the body, a list, an item, a table, a row, a cell, a quote, any HTML element. */
export class Block implements Shell {
  readonly name: string;
  readonly attributes: Attributes;
  readonly html?: HtmlSource;
  readonly children: Sequence<TreeNode>;
  /** 0 for a block with no paragraph in it, which no offset reaches. */
  readonly length: number;
  /** The number of paragraphs. */
  readonly lines: number;

  constructor(
    shell: Partial<Shell> & { name: string },
    children: readonly TreeNode[] | Sequence<TreeNode> = [],
    readonly identity: object = new Identity(),
  ) {
    this.name = shell.name;
    this.attributes = intern(shell.attributes);
    this.html = shell.html;
    this.children = children instanceof Sequence ? children : Sequence.from(children);
    this.length = this.children.length;
    this.lines = this.children.lines;
  }

  with(changes: Partial<Shell>): Block {
    return new Block({ ...this, ...changes }, this.children, this.identity);
  }

  withChildren(children: readonly TreeNode[] | Sequence<TreeNode>): Block {
    return new Block(this, children, this.identity);
  }

  sibling(children: readonly TreeNode[] | Sequence<TreeNode>): Block {
    return new Block({ ...this, html: sourceOfSibling(this.html) }, children);
  }

  toJSON(): object {
    return { ...shellOf(this), children: this.children };
  }
}

export type TreeNode = Paragraph | Block;

export function shellOf(node: TreeNode): Shell | ParagraphShell {
  const { name, attributes, html } = node;
  return node instanceof Paragraph ? { name, attributes, style: node.style, html } : { name, attributes, html };
}

export function sameShell(a: TreeNode, b: TreeNode): boolean {
  const style = (node: TreeNode): unknown => node instanceof Paragraph && node.style;
  return a.name === b.name && a.attributes === b.attributes && a.html === b.html && style(a) === style(b);
}

/** A copy that shares no identity with the original, so that both can be in one document. */
export function copyOf(node: TreeNode): TreeNode {
  return node instanceof Paragraph
    ? new Paragraph(node, node.runs)
    : new Block(node, node.children.slice().map(copyOf));
}

/** An id, or an item's own number, stays with the original. */
function sourceOfSibling(source: HtmlSource | undefined): HtmlSource | undefined {
  if (!source) return undefined;
  const { empty, attributes: { id, value, ...attributes } = {}, ...gaps } = source;
  const kept = Object.keys(attributes).length ? { ...gaps, attributes } : gaps;
  return Object.keys(kept).length ? kept : undefined;
}
