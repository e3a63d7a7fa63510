// The nodes of a styled document's tree. They are immutable, and an edit shares all that it does not touch.
// A large table has millions of them, so a small node holds its content without the arrays and objects around it,
// and makes those when asked. Never count on the identity of `runs`, nor on that of a small block's `children`.
import { CONTENT_KEYS } from './attribute-table.js';
import { intern, NO_ATTRIBUTES, omit, type Attributes } from './attributes.js';
import type { HtmlSource } from './markup.js';
import { normalizeRuns, runFromJson, type Run } from './runs.js';
import { Sequence } from './sequence.js';

/** The name of a paragraph that has no tag of its own, such as the bare text in a list item or a cell. */
export const IMPLIED = 'p-implied';
/** The name of an empty block that only holds `attributes.markup`, such as a comment between paragraphs. */
export const MARKER = '#marker';
export const DEFAULT_STYLE = 'default';
/** How deep readers and builders let a tree be. Browsers' own HTML parsers stop nesting here. */
export const MAX_DEPTH = 512;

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
  readonly length: number = 1;
  /** Its runs, or its only run, or its text if that has no attributes. */
  private readonly content: readonly Run[] | Run | string;
  #identity: object | undefined;

  constructor(shell: Partial<ParagraphShell> = {}, runs: readonly Run[] = [], identity?: object) {
    this.#identity = identity;
    this.name = shell.name ?? 'p';
    this.attributes = intern(shell.attributes);
    this.style = shell.style === undefined ? DEFAULT_STYLE : shell.style;
    this.html = shell.html;
    runs = normalizeRuns(runs);
    for (const run of runs) this.length += run.text.length;
    if (runs.length > 1) this.content = runs;
    else this.content = !runs.length ? '' : runs[0].attributes === NO_ATTRIBUTES ? runs[0].text : runs[0];
  }

  get runs(): readonly Run[] {
    const { content } = this;
    if (typeof content === 'string') return content ? [{ text: content, attributes: NO_ATTRIBUTES }] : [];
    return Array.isArray(content) ? content : [content as Run];
  }

  /** Shared by the versions of one paragraph, so that elements and views can follow it through edits. */
  get identity(): object {
    return (this.#identity ??= new Identity());
  }

  get lines(): number {
    return 1;
  }

  /** Without the newline. */
  get text(): string {
    if (typeof this.content === 'string') return this.content;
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
    return new Paragraph({ ...this, ...shellOfSibling(this) }, runs);
  }

  toJSON(): object {
    return { ...shellOf(this), runs: this.runs };
  }
}

/** Whether a block with these children does not keep their sequence, so that nothing is worth caching by it. */
export const isSmall = ({ count, length, height }: Sequence<TreeNode>): boolean =>
  count <= 4 && length <= 256 && !height;

/** An immutable container: the body, a list, an item, a table, a row, a cell, a quote, any HTML element. */
export class Block implements Shell {
  readonly name: string;
  readonly attributes: Attributes;
  readonly html?: HtmlSource;
  /** 0 for a block with no paragraph in it, which no offset reaches. */
  readonly length: number;
  /** The number of paragraphs. */
  readonly lines: number;
  /** Its children. If it is small, only a list of them or the one child. */
  private readonly content: Sequence<TreeNode> | readonly TreeNode[] | TreeNode;
  #identity: object | undefined;

  constructor(
    shell: Partial<Shell> & { name: string },
    children: readonly TreeNode[] | Sequence<TreeNode> = [],
    identity?: object,
  ) {
    this.#identity = identity;
    this.name = shell.name;
    this.attributes = intern(shell.attributes);
    this.html = shell.html;
    const sequence = children instanceof Sequence ? children : Sequence.from(children);
    this.length = sequence.length;
    this.lines = sequence.lines;
    const parts = isSmall(sequence) && (sequence.parts as readonly TreeNode[]);
    this.content = !parts ? sequence : parts.length === 1 ? parts[0] : parts;
  }

  get children(): Sequence<TreeNode> {
    const { content } = this;
    if (content instanceof Sequence) return content;
    return Sequence.leaf(Array.isArray(content) ? content : [content as TreeNode]);
  }

  get identity(): object {
    return (this.#identity ??= new Identity());
  }

  with(changes: Partial<Shell>): Block {
    return new Block({ ...this, ...changes }, this.children, this.identity);
  }

  withChildren(children: readonly TreeNode[] | Sequence<TreeNode>): Block {
    return new Block(this, children, this.identity);
  }

  sibling(children: readonly TreeNode[] | Sequence<TreeNode>): Block {
    return new Block({ ...this, ...shellOfSibling(this) }, children);
  }

  toJSON(): object {
    return { ...shellOf(this), children: this.children };
  }
}

export type TreeNode = Paragraph | Block;

/** A node, or the node that `toJSON` made this data from. */
export function nodeFromJson(node: TreeNode): TreeNode {
  if (node instanceof Paragraph || node instanceof Block) return node;
  const data = node as ParagraphShell & { runs?: readonly Run[]; children: readonly TreeNode[] };
  return data.runs ? new Paragraph(data, data.runs.map(runFromJson)) : new Block(data, data.children.map(nodeFromJson));
}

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

/** A sibling has the look of the original, and not its tracked changes or its section's end. */
const shellOfSibling = ({ attributes, html }: Shell): Partial<Shell> => ({
  attributes: omit(attributes, CONTENT_KEYS),
  html: sourceOfSibling(html),
});

/** An id, or an item's own number, stays with the original. */
function sourceOfSibling(source: HtmlSource | undefined): HtmlSource | undefined {
  if (!source) return undefined;
  const { empty, attributes: { id, value, ...attributes } = {}, ...gaps } = source;
  if (gaps.checkbox?.id) gaps.checkbox = { ...gaps.checkbox, id: '' };
  const kept = Object.keys(attributes).length ? { ...gaps, attributes } : gaps;
  return Object.keys(kept).length ? kept : undefined;
}
