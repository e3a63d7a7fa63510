// The public face of the tree. Nodes are replaced at every edit, so an element finds its node again by identity.
import { NO_ATTRIBUTES, type Attributes } from './attributes.js';
import { LeafElement, type DocumentElement } from './element.js';
import { Block, Paragraph, type TreeNode } from './nodes.js';
import { runAt, runStart } from './runs.js';
import type { StyleDefinitions } from './style.js';
import { startOf, type Path } from './tree.js';

interface Owner {
  readonly tree: Block;
  readonly styles: StyleDefinitions;
  elementAt(path: Path): TreeElement;
}

/** A live handle on a block or paragraph. It follows its node through edits, and finds it again only when asked. */
export class TreeElement implements DocumentElement {
  readonly #owner: Owner;
  #tree!: Block;
  #node!: TreeNode;
  #path: Path = [];
  #start = 0;
  #present = true;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** Tells the element where it is in the current tree. */
  place(node: TreeNode, path: Path): this {
    this.#tree = this.#owner.tree;
    this.#node = node;
    this.#path = path;
    this.#start = startOf(this.#tree, path);
    this.#present = true;
    return this;
  }

  #refresh(): void {
    const { tree } = this.#owner;
    if (tree === this.#tree) return;
    this.#tree = tree;
    const found = this.#path.length ? search(tree, this.#node.identity, this.#path) : { node: tree, path: [] };
    if (found) this.place(found.node, found.path);
    else this.#present = false;
  }

  get node(): TreeNode {
    this.#refresh();
    return this.#node;
  }

  get styles(): StyleDefinitions {
    return this.#owner.styles;
  }

  /** Null once the element has been removed from its document. */
  get path(): Path | null {
    this.#refresh();
    return this.#present ? this.#path : null;
  }

  get name(): string {
    return this.node.name;
  }

  get kind(): 'block' | 'paragraph' {
    return this.#node instanceof Block ? 'block' : 'paragraph';
  }

  get attributes(): Attributes {
    return this.node.attributes;
  }

  get startOffset(): number {
    this.#refresh();
    return this.#start;
  }

  get endOffset(): number {
    return this.startOffset + this.#node.length;
  }

  get parent(): TreeElement | null {
    const { path } = this;
    return path?.length ? this.#owner.elementAt(path.slice(0, -1)) : null;
  }

  /** A paragraph's children are its runs and then its newline. */
  get childCount(): number {
    const { node } = this;
    return node instanceof Block ? node.children.count : node.runs.length + 1;
  }

  child(index: number): DocumentElement | null {
    const { node, path } = this;
    if (!path || !Number.isInteger(index) || index < 0 || index >= this.childCount) return null;
    if (node instanceof Block) return this.#owner.elementAt([...path, index]);
    const start = this.#start + runStart(node.runs, index);
    const { text, attributes } = node.runs[index] ?? { text: '\n', attributes: NO_ATTRIBUTES };
    return new LeafElement('run', this, start, start + text.length, attributes);
  }

  childIndexAt(offset: number): number {
    const { node } = this;
    offset = Math.max(0, Math.min(offset - this.#start, node.length - 1));
    if (node instanceof Paragraph) return runAt(node.runs, offset)?.index ?? node.runs.length;
    return node.children.count ? node.children.find(offset).index : -1;
  }

  get [Symbol.toStringTag](): string {
    return 'DocumentElement';
  }
}

/** Looks outwards from where the node last was, since an edit seldom moves it far. */
function search(block: Block, identity: object, hint: Path): { node: TreeNode; path: Path } | undefined {
  const { count } = block.children;
  const centre = Math.min(hint[0] ?? 0, count - 1);
  for (let step = 0; step < 2 * count; step++) {
    const index = centre + (step % 2 ? (step + 1) / 2 : -step / 2);
    const node = block.children.at(index);
    if (node?.identity === identity) return { node, path: [index] };
    const found = node instanceof Block && search(node, identity, hint.slice(1));
    if (found) return { node: found.node, path: [index, ...found.path] };
  }
  return undefined;
}
