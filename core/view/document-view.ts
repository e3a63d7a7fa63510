// Keeps the DOM equal to the document, and maps between offsets and DOM points. Offsets that come from the DOM are those
// of the text as last painted, and every change that the view makes to the DOM is announced before and after.
import type { Measured } from '../model/sequence.js';
import type { TextDocument } from '../model/text-document.js';
import type { Decorator } from './decorations/decorator.js';
import { Chunk } from './viewport/chunk.js';
import { isElementNode, isText, scaleOf, type Point, parentOf } from './dom.js';
import { owners, type Slot } from './slots/slot.js';
import { TextSlot } from './slots/text-slot.js';
import type { ViewContext, ViewFactory } from './view.js';
import { Viewport } from './viewport/viewport.js';

/** Smaller documents get no chunks, so a page's selectors and layout meet exactly its own elements. */
const LARGE = { lines: 1000, length: 100_000 };

export interface ViewHost {
  readonly scroller: HTMLElement;
  /** The element that the document's content goes in, and that is editable. */
  readonly content: HTMLElement;
  readonly factory: ViewFactory;
  readonly context: ViewContext;
  /** Whether each paragraph takes its direction from its text, unless the document gives one. */
  readonly autoDirection: boolean;
}

/** Shows a document in the DOM, keeps it current, and maps offsets to points and back. */
export abstract class DocumentView<Doc extends TextDocument = TextDocument> {
  root!: Slot;
  large = false;
  readonly viewport = new Viewport(this);
  /** The paragraph that an input method is writing in. Nothing redraws it. */
  frozen: TextSlot | undefined;
  /** Present while an extension has decorations. */
  decorator: Decorator | undefined;
  /** Offsets whose chunks stay filled: the ends of the selection, then those of the text. */
  pinned: () => number[] = () => [];
  /** Called before and after an edit is painted. */
  beforeSync?: () => void;
  afterSync?: () => void;
  /** Called as an edit begins to be painted, for what surrounds the content. */
  beforeRoot?: (large: boolean) => void;
  /** Called before and after the view changes the DOM. */
  readonly beforePaint = new Set<() => void>();
  readonly afterPaint = new Set<() => void>();
  /** Called after an edit has reached the DOM, or other text has come to be laid out. */
  readonly afterLayout = new Set<() => void>();

  readonly #lifetime = new AbortController();
  readonly signal = this.#lifetime.signal;
  #revision = -1;
  #painting = false;
  #paints = 0;

  constructor(
    readonly doc: Doc,
    readonly host: ViewHost,
  ) {}

  /** The immutable state of the document, which the root slot shows. */
  protected abstract snapshot(): Measured;
  protected abstract createRoot(source: Measured): Slot;
  /** The element that a slot's children are in. */
  abstract holderOf(slot: Slot): Element;

  get stale(): boolean {
    return this.#revision !== this.doc.revision;
  }

  /** Brings the DOM up to date with the document. False if it already was. */
  sync(): boolean {
    if (!this.stale || this.#painting || this.signal.aborted) return false;
    this.beforeSync?.();
    this.decorator?.beforeSync();
    this.paint(() => {
      this.#revision = this.doc.revision;
      const source = this.snapshot();
      const share = this.large ? 0.5 : 1;
      const large = source.lines > LARGE.lines * share || source.length > LARGE.length * share;
      this.beforeRoot?.(large);
      if (large) this.viewport.prepare(source);
      const { scrollTop } = large === this.large ? { scrollTop: 0 } : this.host.scroller;
      if (!this.root || large !== this.large) {
        this.root?.destroy();
        this.large = large;
        this.root = this.createRoot(source);
      }
      this.viewport.holdStill(() => this.root.update(source));
      if (scrollTop) this.host.scroller.scrollTop = scrollTop;
    });
    this.afterSync?.();
    return true;
  }

  /** Syncs, and lays out what has come near the viewport. */
  refresh(anchor?: () => number): void {
    if (this.#painting || this.signal.aborted) return;
    this.sync();
    if (this.large) this.paint(() => this.viewport.update(anchor));
    this.laidOut();
  }

  laidOut(): void {
    this.decorator?.update();
    for (const listener of this.afterLayout) listener();
  }

  /** Runs `change`, which alters the DOM, so that it is not taken for a foreign change. */
  paint<Result>(change: () => Result): Result {
    if (this.#painting) return change();
    for (const listener of this.beforePaint) listener();
    this.#painting = true;
    this.#paints++;
    try {
      return change();
    } finally {
      this.#painting = false;
      for (const listener of this.afterPaint) listener();
    }
  }

  destroy(): void {
    this.#lifetime.abort();
    this.root?.destroy();
  }

  isPinned({ start, end }: Slot): boolean {
    return this.pinned().some((offset) => offset >= start && offset < end);
  }

  /** The paragraph or line at `offset`, put into the DOM if it was not. With `layOut` it also gets its true place. */
  slotAt(offset: number, layOut = false): TextSlot {
    this.sync();
    let slot = this.root;
    while (!(slot instanceof TextSlot)) {
      const chunk = slot;
      if (chunk instanceof Chunk && !(layOut ? chunk.near : chunk.filled)) {
        this.paint(() => (layOut ? chunk.approach() : chunk.fill()));
      }
      const { children } = slot;
      let index = children.length - 1;
      while (children[index].offset > offset || !children[index].source.length) index--;
      slot = children[index];
      offset -= slot.offset;
    }
    return slot;
  }

  pointAt(offset: number, side: -1 | 1 = -1, layOut = false): Point {
    const slot = this.slotAt(offset, layOut);
    return slot.pointAt(offset - slot.start, side);
  }

  /** The slot that a point lies in or, between blocks, the one beside it and on which side of the point it is. */
  slotNear([node, offset]: Point): { slot: Slot; side: -1 | 0 | 1 } | undefined {
    let next: Node | null = node.childNodes[offset] ?? null;
    let previous: Node | null = node.childNodes[offset - 1] ?? null;
    let slot: Slot | undefined;
    for (let inside: Node | null = node; !(slot = this.#ownerOf(inside)); inside = inside.parentNode) {
      if (!inside?.parentNode) return undefined;
      [previous, next] = [inside.previousSibling, inside.nextSibling];
    }
    if (slot instanceof TextSlot) return { slot, side: 0 };
    const childOf = (sibling: Node | null): Slot | undefined => {
      const owner = this.#ownerOf(sibling);
      return owner?.parent === slot ? owner : undefined;
    };
    while (previous && !childOf(previous)) previous = previous.previousSibling;
    while (next && !childOf(next)) next = next.nextSibling;
    const [before, after] = [childOf(previous), childOf(next)];
    const bare = [before, after, slot.children.length === 1 && slot.children[0]].find(
      (each) => each instanceof TextSlot && !each.holder,
    );
    if (bare) return { slot: bare, side: 0 };
    return before && !after ? { slot: before, side: -1 } : { slot: after ?? slot, side: 1 };
  }

  /** The innermost slot that a node is in. */
  slotAround(node: Node | null): Slot | undefined {
    return node ? (this.#ownerOf(node) ?? this.slotAround(node.parentNode)) : undefined;
  }

  #ownerOf(node: Node | null): Slot | undefined {
    const slot = node ? owners.get(node) : undefined;
    return slot?.view === this && !slot.destroyed && !slot.isOutdated ? slot : undefined;
  }

  /** The offset of a point in the document as it was last painted, or undefined if the point is outside the view. */
  offsetAt(point: Point): number | undefined {
    const found = this.slotNear(point);
    if (!found) return undefined;
    const { slot, side } = found;
    const { length, lines } = slot.source;
    const offset =
      side > 0 ? 0 : side < 0 ? length - 1 : Math.min((slot as TextSlot).read(point).length, length - lines);
    return Math.max(0, Math.min(slot.start + offset, this.root.source.length - 1));
  }

  rangeOf(from: number, to: number, layOut = false): Range {
    const start = this.pointAt(from, 1, layOut);
    const end = from === to ? start : this.pointAt(to, -1, layOut);
    const range = this.host.content.ownerDocument.createRange();
    range.setStart(...start);
    range.setEnd(...end);
    return range;
  }

  /** Where the caret is drawn at `offset`, in the coordinates of the window. */
  rectAt(offset: number): DOMRect {
    const [node, at] = this.pointAt(offset, 1, true);
    const range = node.ownerDocument!.createRange();
    const edge = (rect: DOMRect, right: boolean): DOMRect =>
      new DOMRect(right ? rect.right : rect.left, rect.top, 0, rect.height);
    const rtl = (): boolean => getComputedStyle(isElementNode(node) ? node : node.parentElement!).direction === 'rtl';
    if (isText(node)) {
      range.setStart(node, at);
      range.collapse(true);
      const here = [...range.getClientRects()].at(-1);
      const afterBreak = node.data[at - 1] === '\n';
      if (at < node.length) range.setEnd(node, at + 1);
      else range.selectNode((afterBreak && node.nextSibling) || node);
      const rects = [...range.getClientRects()];
      const around = rects.find(({ width }) => width) ?? rects[0];
      // At a wrap there are two places, and the one before the next character is wanted.
      if (here && !afterBreak && !(at < node.length && around?.top >= here.bottom - 1)) return edge(here, false);
      if (around) return edge(around, rtl());
    }
    for (const [beside, after] of [[node.childNodes[at], false] as const, [node.childNodes[at - 1], true] as const]) {
      if (!beside) continue;
      range.selectNode(beside);
      const rect = (isElementNode(beside) && beside.getClientRects()[0]) || range.getClientRects()[0];
      if (rect) return edge(rect, after !== rtl());
    }
    let shown = isElementNode(node) ? node : node.parentElement!;
    while (!shown.getClientRects().length && shown.parentElement) shown = shown.parentElement;
    return edge(shown.getBoundingClientRect(), rtl());
  }

  /** The offset nearest to a point in the coordinates of the window. */
  offsetAtPoint(x: number, y: number): number {
    this.refresh();
    const { content } = this.host;
    const hit = content.ownerDocument.caretPositionFromPoint?.(x, y, {
      shadowRoots: [content.getRootNode() as ShadowRoot],
    });
    const offset = hit ? this.offsetAt([hit.offsetNode, hit.offset]) : undefined;
    if (offset !== undefined) return offset;
    // The point is covered or scrolled away, or the browser cannot hit-test in a shadow root.
    let [low, high] = [0, this.doc.length];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const rect = this.rectAt(middle);
      const forward = getComputedStyle(this.holderOf(this.slotAt(middle))).direction === 'rtl' ? -1 : 1;
      if (rect.top > y || (rect.bottom > y && (rect.left - x) * forward > 0)) high = middle - 1;
      else low = middle;
    }
    const [here, next] = [this.rectAt(low), this.rectAt(Math.min(low + 1, this.doc.length))];
    const nearer = next.top < here.bottom - 1 && Math.abs(next.left - x) < Math.abs(here.left - x);
    this.refresh();
    return nearer ? low + 1 : low;
  }

  /** Scrolls until `locate` gives a rectangle that is in view, or at the top. With `outer`, the page scrolls too. */
  scrollTo(locate: () => DOMRect, align: 'nearest' | 'start', outer: boolean): void {
    const { scroller } = this.host;
    const paints = this.#paints;
    let rect = locate();
    let moved = this.#paints !== paints;
    const shift = (start: number, end: number, min: number, max: number): number =>
      start < min ? start - min : end > max ? Math.min(end - max, start - min) : 0;
    const scroll = (
      element: Element,
      scale: number,
      left: number,
      top: number,
      width: number,
      height: number,
    ): void => {
      const x = shift(rect.left - 4, rect.left + 4, left, left + width * scale);
      const y = align === 'start' ? rect.top - top : shift(rect.top - 2, rect.bottom + 2, top, top + height * scale);
      if (Math.abs(x) < 1 && Math.abs(y) < 1) return;
      element.scrollBy({ left: x / scale, top: y / scale, behavior: 'instant' });
      moved = true;
      rect = locate();
      if (element.scrollHeight > element.clientHeight) align = 'nearest';
    };
    const page = scroller.ownerDocument.scrollingElement;
    for (let element: Element | null = scroller; element; element = outer ? parentOf(element) : null) {
      if (element !== scroller && element !== page && !/auto|scroll/.test(getComputedStyle(element).overflow)) continue;
      const box =
        element === page ? new DOMRect(0, 0, page.clientWidth, page.clientHeight) : element.getBoundingClientRect();
      // Each further measure takes time, and this runs at every key.
      const wellInside =
        !shift(rect.top - 32, rect.bottom + 32, box.top, box.bottom) &&
        !shift(rect.left - 32, rect.left + 32, box.left, box.right);
      if (wellInside && align === 'nearest') continue;
      const scale = element === page ? 1 : scaleOf(element);
      const { clientLeft, clientTop, clientWidth, clientHeight } = element;
      scroll(element, scale, box.left + clientLeft * scale, box.top + clientTop * scale, clientWidth, clientHeight);
    }
    if (moved) this.refresh(() => locate().top);
  }

  reveal(offset: number, outer = false): void {
    this.scrollTo(() => this.rectAt(offset), 'nearest', outer);
  }
}
