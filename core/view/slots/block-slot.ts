import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { hasRole } from '../../model/block-kinds.js';
import { Block, IMPLIED, Paragraph, sameShell, type TreeNode } from '../../model/nodes.js';
import { findsOwnDirection, inheritFrom } from '../../markup/inheritance.js';
import { Sequence, type Measured } from '../../model/sequence.js';
import { Chunk, CHUNKED_LINES, type ChunkContent } from '../viewport/chunk.js';
import { setAttribute } from '../dom.js';
import { markChange } from '../review-marks.js';
import { gapBefore, blockAround, indexOf, leaveDirectionToText, renewView } from './block-child.js';
import { ParagraphSlot } from './paragraph-slot.js';
import { fillSlot, placeSlots, Slot } from './slot.js';
import type { StyledView } from '../styled-view.js';
import type { View } from '../view.js';
import { markerLook } from '../../markup/list-items.js';
import { hasPiece } from '../../pieces.js';

/** A block with only a few children leaves it to them to have chunks. */
const FEW_CHILDREN = 4;

/** These must not outlast their place in the document, since they have a state or a part in a form. */
const LIVE = '[contenteditable], input, select, textarea, button';

/** What the rules for old pages must know of a cell or the body, and no selector can tell. */
function markContent(holder: Element, { children }: Block): void {
  const [first, last] = [children.slice(0, 4).find((child) => child.length), children.at(children.count - 1)];
  holder.toggleAttribute('data-ek-text-first', first?.name === IMPLIED);
  holder.toggleAttribute('data-ek-text-last', last?.name === IMPLIED);
  const runs = first === last && last instanceof Paragraph && last.name === IMPLIED ? last.runs : [];
  const pictures = runs.some(({ attributes }) => attributes.image);
  holder.toggleAttribute(
    'data-ek-pictures',
    pictures && runs.every(({ text, attributes }) => attributes.image ?? /^ ?\u2028?$/.test(text)),
  );
}

export class BlockSlot extends Slot<Block> implements ChunkContent {
  declare readonly view: StyledView;
  /** Null for a block whose view has no content. */
  holder: Element | null = null;
  inherited = NO_ATTRIBUTES;
  /** Whether it or a block around it has a direction. */
  directed = false;
  /** Whether it or a list around it has `listNumbering`. */
  numbered = false;
  /** Rises whenever what its children inherit, or the named styles, change. */
  version = 0;
  changesLittle = false;
  #view: View | undefined;
  #context: unknown;
  #styles: unknown;
  #marker = NO_ATTRIBUTES;

  update(node: Block): void {
    const { doc, host, large } = this.view;
    const above = this.parent && blockAround(this);
    const old = this.source;
    const sameContext = this.#styles === doc.styles && this.#context === above?.version;
    if (sameContext && old === node) return;
    this.source = node;
    const marker = markerLook(node, above?.source.name, doc.styles);
    if (!sameContext || !sameShell(old, node) || marker !== this.#marker) {
      this.#marker = marker;
      const inherited = inheritFrom(above?.inherited ?? NO_ATTRIBUTES, node, doc.styles);
      const directed = !!(above?.directed || node.attributes.direction);
      const numbered = !!(above?.numbered || node.attributes.listNumbering);
      if (
        numbered !== this.numbered ||
        inherited !== this.inherited ||
        directed !== this.directed ||
        old.name !== node.name ||
        this.#styles !== doc.styles
      )
        this.version++;
      this.inherited = inherited;
      this.directed = directed;
      this.numbered = numbered;
      this.#styles = doc.styles;
      this.#context = above?.version;
      if (above) this.#view = renewView(this, this.#view);
      this.holder = this.#view ? this.#view.content : host.content;
      if (this.holder && above && hasPiece('parts')) markChange(this.holder, node);
      if (this.holder && findsOwnDirection(node, above?.source)) leaveDirectionToText(this, this.holder);
      this.view.label(this, numbered && hasRole(node.name, 'item'));
      this.own(this.#view ? [...gapBefore(node), this.#view.dom] : [host.content]);
    }
    const { children, name, lines } = node;
    // Chunks cannot stand between a row and its cells, nor around a table's sections.
    const chunked =
      large &&
      lines > CHUNKED_LINES &&
      children.count > FEW_CHILDREN &&
      !hasRole(name, 'row', 'table') &&
      name !== 'details';
    const parts = !chunked ? children.slice() : children.height ? children.parts : [children];
    // The children of a view with no content are kept in step all the same, so that every offset has a slot.
    const holder = (this.holder ??= document.createElement('div'));
    const hasRowChunks = chunked && hasRole(name, 'row-group');
    if (hasRowChunks || this.changesLittle) holder.toggleAttribute('data-ek-rows', hasRowChunks);
    this.changesLittle = hasRowChunks;
    if (this.view.context.mode && (!above || hasRole(name, 'cell'))) markContent(holder, node);
    fillSlot(this, holder, parts, (part) => this.createChild(this, part));
  }

  stamp(chunk: Chunk): unknown {
    // A chunk of a numbered list must be told when items come or go before it.
    return this.source.name === 'ol' ? `${this.#numberAt(indexOf(chunk))} ${this.version}` : this.version;
  }

  mayWait({ element }: Chunk, old: Measured): boolean {
    // Ordinary content has nothing live, so its DOM is not searched.
    const isOrdinary = (old as Sequence<TreeNode>).isOrdinary && !this.view.decorator;
    return this.changesLittle && (isOrdinary || !element.querySelector(LIVE));
  }

  partsOf(source: Measured): readonly Measured[] {
    return (source as Sequence<TreeNode>).parts;
  }

  createChild(parent: Slot, source: Measured): Slot {
    if (source instanceof Sequence) return new Chunk(this.view, parent, source, this, !source.height);
    return source instanceof Paragraph
      ? new ParagraphSlot(this.view, parent, source)
      : new BlockSlot(this.view, parent, source as Block);
  }

  /** The browser cannot count the items of empty chunks, so each chunk's first item is given its number. */
  filled(chunk: Chunk): void {
    if (this.source.name !== 'ol' || !chunk.leaf) return;
    chunk.children.forEach((child, i) => {
      if (!(child instanceof BlockSlot) || !child.holder || child.source.html?.attributes?.value) return;
      const item = child.holder as HTMLElement;
      if (i && !item.hasAttribute('value')) return;
      const number = !i && `${this.#numberAt(indexOf(child))}`;
      setAttribute(item, 'value', number);
      // In Chromium, a marker that is made with `counter(list-item)` takes no notice of `value`.
      item.style.counterSet = number ? `list-item ${number}` : '';
    });
  }

  #numberAt(index: number): number {
    const { attributes, html, children } = this.source;
    const reversed = html?.attributes?.reversed !== undefined;
    return (attributes.start ?? (reversed ? children.count : 1)) + (reversed ? -index : index);
  }

  repair(): void {
    placeSlots(this, this.holder!);
  }

  override destroy(): void {
    super.destroy();
    this.#view?.destroy();
    this.view.labels?.delete(this);
  }
}
