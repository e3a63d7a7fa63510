// A document as the elements that its HTML has, which is what selectors match. Children are made when first asked for.
import { NO_ATTRIBUTES, type Attributes } from '../../model/attributes.js';
import { isElement, type Tag } from '../../model/markup.js';
import { MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import type { Run } from '../../model/runs.js';
import type { StyleDefinitions } from '../../model/style.js';
import { blockTag, isBare, needsFiller, pictureTag } from '../block-tags.js';
import { inheritFrom } from '../inheritance.js';
import { inlineTags, sameTag } from '../inline-tags.js';
import { withAttributes } from '../meaning.js';

/** `gap` is white space between blocks, which shows if they are inline. `filler` holds an empty line open. */
export type SourceNode = SourceElement | Run | 'gap' | 'filler';

const NO_CLASSES: ReadonlySet<string> = new Set();

export class SourceElement {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  /** Its place among its parent's elements, and among those of its name. */
  readonly index: number;
  readonly typeIndex: number;
  /** The object that it stands for, such as a picture. */
  run?: Run;
  /** What the text in it inherits in the model. */
  readonly inherited: Attributes;
  readonly #elements: SourceElement[] = [];
  readonly #nodes: SourceNode[] = [];
  #counts?: Map<string, number>;
  #classes?: ReadonlySet<string>;
  #isFilled: boolean;

  constructor(
    readonly tag: Tag,
    readonly parent?: SourceElement,
    /** Absent for an inline element. */
    readonly node?: TreeNode,
    private readonly styles: StyleDefinitions = parent!.styles,
  ) {
    this.name = tag.name;
    this.attributes = tag.attributes ?? {};
    this.#isFilled = !node;
    const above = parent?.inherited ?? NO_ATTRIBUTES;
    this.inherited = node ? inheritFrom(above, node, styles) : above;
    this.index = this.typeIndex = 0;
    if (!parent) return;
    const counts = (parent.#counts ??= new Map());
    this.typeIndex = counts.get(this.name) ?? 0;
    counts.set(this.name, this.typeIndex + 1);
    this.index = parent.#elements.push(this) - 1;
    parent.#nodes.push(this);
  }

  get nodes(): readonly SourceNode[] {
    if (!this.#isFilled) this.#fill(this.node!);
    return this.#nodes;
  }

  get elements(): readonly SourceElement[] {
    return this.nodes && this.#elements;
  }

  /** `folded` is the same in every call. */
  classes(folded: boolean): ReadonlySet<string> {
    const { class: names } = this.attributes;
    return (this.#classes ??= names ? new Set((folded ? names.toLowerCase() : names).match(/\S+/g)) : NO_CLASSES);
  }

  /** Its parent's elements, itself among them. */
  get siblings(): readonly SourceElement[] {
    return this.parent?.elements ?? [this];
  }

  /** How many of its siblings have its name, itself included. */
  get typeCount(): number {
    return this.parent ? this.parent.#counts!.get(this.name)! : 1;
  }

  /** Makes the element of one of its node's children, for a walk that needs only some of them. */
  child(node: TreeNode): SourceElement {
    const tag = blockTag(node, this.styles);
    const dir = tag.attributes?.dir ?? node.html?.dir;
    return new SourceElement(dir ? withAttributes(tag, { dir }) : tag, this, node);
  }

  #fill(node: TreeNode): void {
    this.#isFilled = true;
    if (node instanceof Paragraph) return this.#addRuns(node);
    node.children.slice().forEach((child, i, all) => {
      if (child.html?.gap) this.#nodes.push('gap');
      if (child.name === MARKER) this.#addRun({ text: '', attributes: child.attributes });
      else if (isBare(child, all[i - 1], all[i + 1], this.styles)) this.#addRuns(child as Paragraph);
      else this.child(child);
    });
    if (node.html?.endGap) this.#nodes.push('gap');
  }

  #addRuns(paragraph: Paragraph): void {
    const open: SourceElement[] = [];
    for (const run of paragraph.runs) {
      const tags = inlineTags(run.attributes, this.inherited);
      let shared = 0;
      while (shared < open.length && shared < tags.length && sameTag(open[shared].tag, tags[shared])) shared++;
      open.length = shared;
      for (const tag of tags.slice(shared)) open.push(new SourceElement(tag, open.at(-1) ?? this));
      (open.at(-1) ?? this).#addRun(run);
    }
    if (needsFiller(paragraph) && !(paragraph.length === 1 && paragraph.html?.empty)) this.#nodes.push('filler');
  }

  #addRun(run: Run): void {
    const { image, markup } = run.attributes;
    const tag = image ? pictureTag(image, markup) : markup;
    if (isElement(tag)) new SourceElement(tag, this).run = run;
    else this.#nodes.push(run);
  }
}
