import type { Measured } from '../../model/sequence.js';
import type { DocumentView } from '../document-view.js';
import { h, setAttribute } from '../dom.js';
import { fillSlot, placeSlots, Slot } from '../slots/slot.js';

/** No block with this many paragraphs or fewer has chunks. */
export const CHUNKED_LINES = 32;

type Counted = Measured & { count?: number };

/** What a chunk needs from the block or the text that it is a part of. */
export interface ChunkContent {
  /** Differs whenever children must be looked at again although their source is the same. */
  stamp(chunk: Chunk): unknown;
  partsOf(source: Measured): readonly Measured[];
  createChild(parent: Slot, source: Measured): Slot;
  filled?(chunk: Chunk): void;
  /** Whether an edit that reaches many chunks usually leaves most of each as it was, as a new column does its rows. */
  readonly changesLittle?: boolean;
  /** Whether a far chunk that shows `old` may keep its DOM until idle time. */
  mayWait?(chunk: Chunk, old: Measured): boolean;
}

/**
 * A run of siblings that is laid out only near the viewport. Near it, a chunk is an ordinary element, so margins,
 * floats, list markers and table columns behave as if it were not there. Far from it, it is skipped by
 * `content-visibility`, or is empty and only holds its height.
 */
export class Chunk extends Slot {
  readonly element: HTMLElement;
  filled = false;
  near = false;
  /** In pixels, as last measured; undefined while it is only an estimate. */
  #measured: number | undefined;
  #stamp: unknown;

  constructor(
    view: DocumentView,
    parent: Slot,
    source: Measured,
    readonly content: ChunkContent,
    /** Whether its children are the content itself rather than further chunks. */
    readonly leaf: boolean,
  ) {
    super(view, parent, source);
    this.own([(this.element = h('ek-chunk', { role: 'none' }))]);
    this.resize();
    view.viewport.unsettled = true;
  }

  override accepts(source: Measured): boolean {
    return (source as { height?: number }).height === (this.source as { height?: number }).height;
  }

  update(source: Measured): void {
    const old = this.source;
    if (source === old && (!this.filled || this.#stamp === this.content.stamp(this))) return;
    this.source = source;
    // A large change leaves out what nobody sees; it is filled again in idle time.
    const { changesLittle } = this.content;
    if (this.near || (this.filled && (this.view.isPinned(this) || (changesLittle && !this.leaf)))) this.#fill();
    else if (this.content.mayWait?.(this, old)) this.#postpone();
    else this.empty();
    // Rows that gain or lose a cell are about as high as they were.
    if (this.near || source === old || (changesLittle && (source as Counted).count === (old as Counted).count)) return;
    const { viewport } = this.view;
    if (this.#measured) this.#measured *= viewport.estimate(source) / viewport.estimate(old) || 1;
    this.resize();
  }

  get rect(): DOMRect {
    const own = this.element.getBoundingClientRect();
    if (own.height || !this.near) return own;
    if (this.element.hasAttribute('boxless')) return this.element.parentElement!.getBoundingClientRect();
    // A chunk of table rows has no box, so that the rows belong to their table.
    const [first, last] = [this.children[0], this.children.at(-1)].map((child) =>
      child instanceof Chunk ? child.rect : (child?.nodes.at(-1) as Element | undefined)?.getBoundingClientRect?.(),
    );
    return first && last ? new DOMRect(first.x, first.y, first.width, last.bottom - first.y) : own;
  }

  /** The children of a flex or grid container must stay its items, so a chunk that holds them all has no box. */
  fitParent(): void {
    const { element, parent } = this;
    const holder = parent!.children.length === 1 && element.parentElement;
    setAttribute(element, 'boxless', !!holder && /flex|grid/.test(getComputedStyle(holder).display));
  }

  fill(): void {
    if (!this.filled) this.#fill();
  }

  /** It counts as empty, but keeps its DOM to be patched when it is filled. No point in that DOM maps to its slots. */
  #postpone(): void {
    if (!this.filled) return;
    [this.outdated, this.children] = [this.children, []];
    this.filled = false;
    this.view.viewport.unsettled = true;
  }

  #fill(): void {
    const { content, element } = this;
    if (this.outdated) [this.children, this.outdated] = [this.outdated, undefined];
    if (!this.filled) element.toggleAttribute('filled', true);
    this.view.viewport.unsettled ||= !this.filled;
    this.filled = true;
    this.#stamp = content.stamp(this);
    fillSlot(this, element, content.partsOf(this.source), (source) => content.createChild(this, source));
    content.filled?.(this);
  }

  empty(): void {
    if (!this.filled && !this.outdated) return;
    for (const child of this.outdated ?? this.children) child.destroy();
    [this.children, this.outdated] = [[], undefined];
    this.view.viewport.unsettled = true;
    this.filled = false;
    this.element.replaceChildren();
    this.element.removeAttribute('filled');
  }

  approach(): void {
    this.fill();
    if (!this.near) this.element.setAttribute('near', '');
    this.near = true;
  }

  /** `height` is what it measured while near, so that nothing moves when it stops being laid out. */
  recede(height: number): void {
    this.near = false;
    this.element.removeAttribute('near');
    this.#measured = height || undefined;
    this.resize();
  }

  /** Gives it the height to hold while it is not laid out. */
  resize(): void {
    const height = this.#measured ?? this.view.viewport.estimate(this.source);
    // Not a custom property, whose change would restyle everything inside.
    this.element.style.containIntrinsicBlockSize = `${height}px`;
  }

  repair(): void {
    placeSlots(this, this.element);
  }
}

/** The outermost chunks inside a slot. */
export function chunksIn(slot: Slot, found: Chunk[] = []): Chunk[] {
  for (const child of slot.children) {
    if (child instanceof Chunk) found.push(child);
    else if (child.source.lines > CHUNKED_LINES) chunksIn(child, found);
  }
  return found;
}
