// Lays out only the chunks near the visible part of a large document; the others have a measured or estimated height.
// When a height changes above the visible part, the scroll position changes with it, so that the text does not move.
import type { Position } from '../../model/position.js';
import type { Measured } from '../../model/sequence.js';
import { Chunk, chunksIn } from './chunk.js';
import type { DocumentView } from '../document-view.js';
import { scaleOf, windowOf } from '../dom.js';
import { ScrollbarHold } from './scrollbar-hold.js';
import type { Slot } from '../slots/slot.js';

/** Up to this size all text reaches the DOM in idle time, where the browser's find and screen readers see it. */
const FILL_BUDGET = { length: 1_200_000, lines: 40_000 };
/** Firefox cannot lay out more than about 17 million pixels, so estimates are scaled down to stay well under that. */
const MAX_HEIGHT = 8_000_000;
/** How far beyond the visible part chunks are laid out, so that scrolling on the compositor finds them ready. */
const MARGIN = 600;
/** Browsers lay out all that is selected, skipped or not, so far chunks stay empty under a selection this long. */
const WIDE_SELECTION = 50_000;
/** In milliseconds: short enough that a key does not wait for it. */
const IDLE_SLICE = 6;
/** Each pass opens one more level of chunks, or makes up for a wrong estimate. */
const MAX_PASSES = 40;

interface Survey {
  approaching: Chunk[];
  receding: [Chunk, number][];
  leaves: [Chunk, DOMRect][];
}

/** Decides which chunks of a large document are laid out, filled or empty, and keeps the view still meanwhile. */
export class Viewport {
  /** Chunks have come, been filled or been emptied since idle time last handled them. */
  unsettled = true;
  /** How far a chunk's text may stand outside it, in pixels. */
  overflow = 0;

  readonly #view: DocumentView;
  #lineHeight = 0;
  /** The height that a character adds by wrapping, and the factor that measuring a first chunk found. */
  #perCharacter = 0;
  #correction = 1;
  #calibrated = false;
  #opensAtTop = false;
  #squeeze = 1;
  #leaves: Chunk[] = [];
  /** Where the first visible chunk began when the view was last laid out: in the text, and from the content's top. */
  #landmark: { chunk: Chunk; offset: number; from: Position; to: Position; top: number } | undefined;
  #hold: ScrollbarHold | undefined;
  #idle = false;
  #printing = false;
  #watcher: IntersectionObserver | undefined;
  #watched = new Set<Element>();

  constructor(view: DocumentView) {
    this.#view = view;
  }

  /** Whether the whole document will reach the DOM. */
  get complete(): boolean {
    const { length, lines } = this.#view.root.source;
    return length <= FILL_BUDGET.length && lines <= FILL_BUDGET.lines;
  }

  /** An offset near the top of a large document that is scrolled, and how far below the content's top it last was. */
  get anchor(): { offset: number; top: number } | undefined {
    return this.#landmark && { offset: this.#landmark.from.offset, top: this.#landmark.top };
  }

  get #keepsAll(): boolean {
    const [anchor, head] = this.#view.pinned();
    return this.complete && !(Math.abs(anchor - head) > WIDE_SELECTION);
  }

  /** The offsets between which text is laid out. */
  get shown(): [number, number] {
    const { root, large } = this.#view;
    if (!large) return [0, root ? root.end - 1 : 0];
    let [from, to] = [0, root.end - 1];
    const first = this.#leaves[0]?.start ?? 0;
    const narrow = (slot: Slot): void => {
      for (const chunk of chunksIn(slot)) {
        if (chunk.near) narrow(chunk);
        else if (chunk.end <= first) from = Math.max(from, chunk.end);
        else to = Math.min(to, chunk.start - 1);
      }
    };
    narrow(root);
    return [from, Math.max(from, to)];
  }

  estimate({ lines, length }: Measured): number {
    return (lines * this.#lineHeight + length * this.#perCharacter) * this.#correction * this.#squeeze;
  }

  /** Called before chunks are made or updated for `source`, the whole document. */
  prepare(source: Measured): void {
    const { content, scroller } = this.#view.host;
    if (!this.#watcher) this.#listen();
    if (!this.#lineHeight) {
      const fontSize = parseFloat(getComputedStyle(content).fontSize) || 16;
      this.#lineHeight = fontSize * 1.4;
      this.#perCharacter = (this.#lineHeight * fontSize) / 2 / (scroller.clientWidth || 600);
      this.#opensAtTop = !scroller.scrollTop;
    }
    const squeeze = Math.min(1, (MAX_HEIGHT * this.#squeeze) / this.estimate(source));
    if (Math.abs(Math.log(squeeze / this.#squeeze)) < 0.3) return;
    this.#squeeze = squeeze;
    this.#eachChunk((chunk) => chunk.resize());
  }

  #listen(): void {
    const view = this.#view;
    const { scroller } = view.host;
    const { signal } = view;
    const win = windowOf(scroller);
    const refresh = (): void => view.refresh();
    scroller.addEventListener('scroll', refresh, { signal });
    win.addEventListener('scroll', refresh, { signal, capture: true });
    win.addEventListener('beforeprint', () => this.#print(true), { signal });
    win.addEventListener('afterprint', () => this.#print(false), { signal });
    // This sees what no scroll event tells: a resize, a tab that is shown, scrolling in another shadow root.
    const watcher = new win.IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && refresh(),
    );
    signal.addEventListener('abort', () => watcher.disconnect());
    this.#watcher = watcher;
    this.#hold = new ScrollbarHold(scroller, view.host.content, signal, refresh);
  }

  #print(printing: boolean): void {
    this.#view.sync();
    this.#printing = printing;
    if (printing) this.#view.paint(() => this.#eachChunk((chunk) => chunk.fill()));
    else this.sweep();
  }

  #eachChunk(visit: (chunk: Chunk) => unknown, slot: Slot | undefined = this.#view.root): void {
    for (const chunk of slot ? chunksIn(slot) : []) {
      visit(chunk);
      this.#eachChunk(visit, chunk);
    }
  }

  /** Lays out what is near the visible part. `anchor` gives a top edge that must stay where it is. */
  update(anchor?: () => number): void {
    if (this.#printing) return;
    const { scroller, content } = this.#view.host;
    // Finding the first chunk level by level would take a layout for each.
    if (this.#opensAtTop && !anchor)
      for (let [first] = chunksIn(this.#view.root); first; [first] = chunksIn(first)) first.approach();
    this.#opensAtTop = false;
    const atEnd =
      !anchor && scroller.scrollTop > 0 && scroller.scrollTop + scroller.clientHeight >= scroller.scrollHeight - 2;
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const held = this.#hold?.align();
      const box = scroller.getBoundingClientRect();
      if (!box.height) break;
      const top = Math.min(Math.max(box.top, 0), box.bottom - Math.min(box.height, windowOf(scroller).innerHeight));
      const bottom = Math.min(box.bottom, top + windowOf(scroller).innerHeight);
      const survey: Survey = { approaching: [], receding: [], leaves: [] };
      const margin = MARGIN + (this.overflow && this.overflow * scaleOf(content));
      this.#survey(this.#view.root, top - margin, bottom + margin, survey);
      this.#leaves = survey.leaves.map(([chunk]) => chunk);
      const recalibrate = !this.#calibrated && survey.leaves.length > 0;
      if (!survey.approaching.length && !survey.receding.length && !recalibrate) break;

      const visible = (chunk: Chunk): boolean => chunk.rect.bottom > top;
      const still = this.#leaves.find(visible) ?? survey.approaching.find(visible);
      const edge = anchor ?? ((): number => still?.rect.top ?? 0);
      const before = edge();
      const scale = scaleOf(scroller);
      const zoomed = scaleOf(content);
      if (recalibrate) this.#calibrate(survey.leaves, zoomed);
      for (const [chunk, height] of survey.receding) chunk.recede(height / zoomed);
      if (!this.#keepsAll) for (const [chunk] of survey.receding) this.#release(chunk);
      // Scaled-down placeholders are far shorter than their content, so filling all that seem near would fill too many.
      const next =
        this.#squeeze < 0.5 ? [survey.approaching.find(visible) ?? survey.approaching.at(-1)] : survey.approaching;
      for (const chunk of next) chunk?.approach();
      if (held) continue;
      const shift = (edge() - before) / scale;
      if (atEnd) scroller.scrollTop = scroller.scrollHeight;
      else if (Math.abs(shift) >= 1) scroller.scrollTop += shift;
    }
    this.#markLandmark();
    this.#watch();
    this.settleWhenIdle();
  }

  #markLandmark(): void {
    const view = this.#view;
    const { scroller } = view.host;
    const { top } = scroller.getBoundingClientRect();
    const chunk =
      scroller.scrollTop && !view.frozen ? this.#leaves.find(({ rect, near }) => near && rect.bottom > top) : undefined;
    const offset = chunk?.start ?? 0;
    this.#landmark = chunk && {
      chunk,
      offset,
      from: view.doc.track(offset, 'push'),
      to: view.doc.track(offset + 1, 'stay'),
      top: (view.rectAt(offset).top - top) / scaleOf(scroller) + scroller.scrollTop,
    };
  }

  /** Paints an edit. If it lies above what is shown, the same text stays in view, which the browser's scroll anchoring cannot do here. */
  holdStill(paint: () => void): void {
    const view = this.#view;
    const { scroller } = view.host;
    const landmark = this.#landmark;
    const { scrollTop } = landmark ? scroller : { scrollTop: 0 };
    this.#landmark = undefined;
    paint();
    if (!landmark || !view.large) return;
    const { offset } = landmark.from;
    if (offset >= landmark.to.offset) return;
    if (offset === landmark.offset && !landmark.chunk.destroyed) return void (this.#landmark = landmark);
    const edge = (): number => view.rectAt(offset).top;
    const shift = (edge() - scroller.getBoundingClientRect().top) / scaleOf(scroller) - (landmark.top - scrollTop);
    scroller.scrollTop += shift;
    this.update(edge);
  }

  #survey(slot: Slot, top: number, bottom: number, survey: Survey): void {
    const chunks = chunksIn(slot);
    let [low, high] = [0, chunks.length];
    // Chunks of one parent are stacked in order; those of different blocks may stand side by side.
    const stacked = chunks[0]?.parent === chunks.at(-1)?.parent;
    while (stacked && low < high) {
      const middle = (low + high) >> 1;
      if (chunks[middle].rect.bottom < top) low = middle + 1;
      else high = middle;
    }
    let past = false;
    chunks.forEach((chunk, index) => {
      if (!chunk.near && (index < low || past)) return;
      if (chunk.near) chunk.fitParent();
      const rect = chunk.rect;
      past ||= stacked && rect.top > bottom;
      // One that is laid out stays so a little longer, or it could flicker at the edge.
      const slack = chunk.near ? MARGIN / 2 : 0;
      const near = rect.bottom >= top - slack && rect.top <= bottom + slack && rect.width + rect.height > 0;
      if (!chunk.near) return near && survey.approaching.push(chunk);
      if (near && chunk.leaf) survey.leaves.push([chunk, rect]);
      this.#survey(chunk, top, bottom, survey);
      if (!near && !chunksIn(chunk).some((inner) => inner.near)) survey.receding.push([chunk, rect.height]);
    });
  }

  #calibrate(leaves: [Chunk, DOMRect][], scale: number): void {
    this.#calibrated = true;
    const sum = (values: number[]): number => values.reduce((a, b) => a + b);
    const estimated = sum(leaves.map(([chunk]) => this.estimate(chunk.source))) / this.#squeeze;
    this.#correction = Math.max(0.2, Math.min(5, sum(leaves.map(([, rect]) => rect.height)) / scale / estimated || 1));
    this.prepare(this.#view.root.source);
    this.#eachChunk((chunk) => chunk.resize());
  }

  #release(chunk: Chunk): void {
    if (!this.#view.isPinned(chunk)) chunk.empty();
  }

  /** Empties the far chunks, unless all are to be kept. */
  sweep(): void {
    if (this.#keepsAll || this.#printing) return;
    this.#view.paint(() => this.#eachChunk((chunk) => chunk.near || this.#release(chunk)));
  }

  #watch(): void {
    const far = new Set<Element>();
    const collect = (slot: Slot): void => {
      for (const chunk of chunksIn(slot)) {
        if (chunk.near) collect(chunk);
        else far.add(chunk.element);
      }
    };
    collect(this.#view.root);
    for (const element of this.#watched) if (!far.has(element)) this.#watcher!.unobserve(element);
    for (const element of far) if (!this.#watched.has(element)) this.#watcher!.observe(element);
    this.#watched = far;
  }

  /** Fills the far chunks or, if they are not to be kept, empties those that were filled only to find a place. */
  settleWhenIdle(): void {
    const view = this.#view;
    if (this.#idle || !this.unsettled) return;
    this.#idle = true;
    // Safari has no requestIdleCallback.
    (globalThis.requestIdleCallback ?? setTimeout)(() => {
      this.#idle = false;
      if (view.signal.aborted || !view.large || view.stale) return;
      const until = performance.now() + IDLE_SLICE;
      let unfinished = false;
      const fill = (chunk: Chunk): void => {
        if (chunk.filled) return;
        unfinished = performance.now() > until;
        if (!unfinished) chunk.fill();
      };
      if (this.#keepsAll) view.paint(() => this.#eachChunk(fill));
      else this.sweep();
      // "Select all" in the browser's menus goes no further than the text that is in the DOM.
      for (const offset of [0, view.doc.length]) view.slotAt(offset);
      // What a wide selection has kept empty is filled when it has gone.
      this.unsettled = unfinished || this.complete !== this.#keepsAll;
      if (unfinished) this.settleWhenIdle();
    });
  }
}
