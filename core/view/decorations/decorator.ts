// Keeps a view's decorations current. They are asked for only where text is laid out, and only slots there show any.
// `#spans` always has the offsets of the text that is painted, or is about to be.
import type { Position } from '../../model/position.js';
import type { DocumentView } from '../document-view.js';
import type { Slot } from '../slots/slot.js';
import { TextSlot } from '../slots/text-slot.js';
import { Chunk } from '../viewport/chunk.js';
import { DecoratedText, type ShownPiece } from './decorated-text.js';
import { applyLook, type Span } from './decoration.js';

/** After a larger insertion, what was laid out says nothing of what will be. */
const MAX_GROWTH = 2000;

export interface DecorationSource {
  spans(from: number, to: number): Span[];
  /** Runs a change of the DOM so that the selection outlasts it. */
  keepSelection(change: () => void): void;
}

const sameSpans = (a: Span[], b: Span[]): boolean =>
  a.length === b.length &&
  a.every((span, i) => (['from', 'to', 'key', 'widget', 'levels'] as const).every((part) => span[part] === b[i][part]));

export class Decorator {
  /** Set to have the decorations asked for again. */
  outdated = true;

  readonly #view: DocumentView;
  readonly #source: DecorationSource;
  /** In order of their starts, with the furthest end up to each. */
  #spans: Span[] = [];
  #reach: number[] = [];
  #asked: { from: Position; to: Position; length: number; revision: number } | undefined;
  #asking = false;
  readonly #slots = new Set<TextSlot>();
  /** Each decorated block's looks, and for each attribute what it had before and with them. */
  #blocks = new Map<HTMLElement, { key: string; attributes: [string, string | null, string | null][] }>();

  constructor(view: DocumentView, source: DecorationSource) {
    this.#view = view;
    this.#source = source;
  }

  /** Asks before an edit is painted, so that the edited paragraph is painted once. */
  beforeSync(): void {
    const asked = this.#asked;
    if (!asked || this.#asking) return;
    const [from, to] = [asked.from.offset, Math.min(asked.to.offset, this.#view.doc.length)];
    if (to - from < asked.length + MAX_GROWTH) this.#ask(from, to);
    else [this.#asked, this.#spans, this.#reach] = [undefined, [], []];
  }

  /** Redraws the laid-out slots whose decorations differ from what they show. */
  update(): void {
    const view = this.#view;
    if (view.stale || this.#asking) return;
    const [from, to] = view.viewport.shown;
    const asked = this.#asked;
    if (this.outdated || asked?.revision !== view.doc.revision || asked.from.offset !== from || asked.to.offset !== to)
      this.#ask(from, to);
    for (const slot of this.#slots) if (slot.destroyed) this.#slots.delete(slot);
    const slots = new Set(this.#slots);
    const blocks = new Map<Slot, Span[]>();
    const collect = (slot: Slot, start: number): void => {
      if (slot instanceof TextSlot) return void slots.add(slot);
      for (const child of slot.children) {
        const at = start + child.offset;
        if (at <= to && at + child.source.length > from && this.#touches(at, at + child.source.length))
          collect(child, at);
      }
    };
    collect(view.root, 0);
    const changed = [...slots].filter(
      (slot) => slot !== view.frozen && !sameSpans(this.#spansOf(slot), slot.decorated?.spans ?? []),
    );
    if (changed.length) this.#source.keepSelection(() => view.paint(() => changed.forEach((slot) => slot.redraw())));
    for (const span of this.#spans) {
      if (span.levels === undefined) continue;
      // A block may begin before the text that is laid out.
      let slot: Slot | undefined = view.slotAt(span.from);
      for (let levels = span.levels; slot && (levels > 0 || slot instanceof Chunk); slot = slot.parent)
        if (!(slot instanceof Chunk)) levels--;
      if (slot?.parent) blocks.set(slot, [...(blocks.get(slot) ?? []), span]);
    }
    this.#paintBlocks(blocks);
  }

  /** Gives a slot that is being painted the nodes for its pieces. */
  decorate(slot: TextSlot, pieces: readonly ShownPiece[]): void {
    const spans = this.#spansOf(slot);
    slot.decorated = spans.length ? Object.assign(slot.decorated ?? new DecoratedText(), { spans }) : undefined;
    slot.decorated?.paint(pieces);
    if (spans.length) this.#slots.add(slot);
    else this.#slots.delete(slot);
  }

  #ask(from: number, to: number): void {
    const { doc } = this.#view;
    this.outdated = false;
    this.#asked = {
      from: doc.track(from, 'stay'),
      to: doc.track(to, 'push'),
      length: to - from,
      revision: doc.revision,
    };
    // An extension that measures the text has the view painted meanwhile.
    this.#spans = this.#reach = [];
    this.#asking = true;
    const spans = this.#source.spans(from, to).filter((span) => span.from <= to && span.to >= from);
    this.#asking = false;
    let reach = 0;
    this.#spans = spans.sort((a, b) => a.from - b.from || b.to - a.to);
    this.#reach = spans.map((span) => (reach = Math.max(reach, span.to)));
  }

  /** The index of the first span that reaches `offset`. */
  #firstAt(offset: number): number {
    let [low, high] = [0, this.#reach.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#reach[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #touches(start: number, end: number): boolean {
    return this.#spans[this.#firstAt(start)]?.from < end;
  }

  #spansOf({ start, source: { length, lines } }: Slot): Span[] {
    const found: Span[] = [];
    for (let i = this.#firstAt(start); this.#spans[i]?.from < start + length; i++) {
      const span = this.#spans[i];
      const [from, to] = [Math.max(0, span.from - start), Math.min(length - lines, span.to - start)];
      if (span.widget || span.levels === 0 ? span.from >= start : from < to && !span.levels)
        found.push({ ...span, from, to });
    }
    return found;
  }

  #paintBlocks(blocks: Map<Slot, Span[]>): void {
    const wanted = new Map([...blocks].map(([slot, spans]) => [this.#view.holderOf(slot) as HTMLElement, spans]));
    const keyOf = (spans: Span[] = []): string => spans.map(({ key }) => key).join();
    for (const [element, { key, attributes }] of this.#blocks) {
      // A view that has set an attribute since then keeps its value.
      const ours = attributes.filter(([name, , value]) => element.getAttribute(name) === value);
      if (key === keyOf(wanted.get(element)) && ours.length === attributes.length) continue;
      this.#blocks.delete(element);
      for (const [name, value] of ours) {
        if (value === null) element.removeAttribute(name);
        // A strict content security policy forbids setting the attribute.
        else if (name === 'style') element.style.cssText = value;
        else element.setAttribute(name, value);
      }
    }
    for (const [element, spans] of wanted) {
      if (this.#blocks.has(element)) continue;
      const before = new Map([...element.attributes].map(({ name, value }) => [name, value]));
      // The element around a paragraph with no tag has no box otherwise.
      if (element.localName === 'ek-line') element.style.setProperty('display', 'block', 'important');
      for (const { look } of spans) applyLook(element, look);
      const added = [...element.attributes].filter(({ name, value }) => before.get(name) !== value);
      this.#blocks.set(element, {
        key: keyOf(spans),
        attributes: added.map(({ name, value }) => [name, before.get(name) ?? null, value]),
      });
    }
  }
}
