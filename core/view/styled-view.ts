import type { Block } from '../model/nodes.js';
import { effectiveAttributes } from '../markup/block-tags.js';
import type { Measured } from '../model/sequence.js';
import type { StyledDocument } from '../model/styled-document.js';
import { BlockSlot } from './slots/block-slot.js';
import { Chunk } from './viewport/chunk.js';
import { ComputedLabels } from './computed-labels.js';
import { DocumentView, type ViewHost } from './document-view.js';
import type { PaneContext } from './pane-context.js';
import type { ParagraphSlot } from './slots/paragraph-slot.js';
import type { Slot } from './slots/slot.js';
import { alignTabs } from './slots/tab-stops.js';
import { TextSlot } from './slots/text-slot.js';

/** Shows a styled document as the elements that its HTML would have. */
export class StyledView extends DocumentView<StyledDocument> {
  /** Paragraphs with tab stops that have been painted since their tabs were last aligned. */
  readonly tabbed = new Set<ParagraphSlot>();
  /** Present once a numbered item or the end of a section has been painted. */
  labels: ComputedLabels | undefined;
  #hasAlignedTabs = false;

  constructor(doc: StyledDocument, host: ViewHost) {
    super(doc, host);
    this.afterLayout.add(() => this.#alignTabs());
  }

  get context(): PaneContext {
    return this.host.context as PaneContext;
  }

  /** Notes whether a slot that has just been painted needs a computed label. */
  label(slot: BlockSlot | ParagraphSlot, needed: unknown): void {
    if (needed) (this.labels ??= new ComputedLabels(this)).add(slot);
    else this.labels?.delete(slot);
  }

  protected snapshot(): Measured {
    return this.doc.tree;
  }

  protected createRoot(source: Measured): Slot {
    return new BlockSlot(this, undefined, source as Block);
  }

  holderOf(slot: Slot): Element {
    if (slot instanceof Chunk) return slot.element;
    return (slot as BlockSlot | TextSlot).holder ?? this.holderOf(slot.parent!);
  }

  /** Aligns all tabs again, as when the width or a font has changed. */
  realignTabs(): void {
    if (this.#hasAlignedTabs) this.markTabs();
    this.#alignTabs();
  }

  /** Has all tabs aligned again when they are next laid out. */
  markTabs(slot = this.root): void {
    if (slot instanceof TextSlot && (slot as ParagraphSlot).tabs.length) this.tabbed.add(slot as ParagraphSlot);
    for (const child of slot.children) this.markTabs(child);
  }

  #alignTabs(): void {
    if (this.tabbed.size && this.context.wantPiece('objects') && this.host.content.offsetWidth)
      this.alignTabsBetween(...this.viewport.shown);
  }

  alignTabsBetween(from: number, to: number): void {
    const due = [...this.tabbed].filter((slot) => slot.end > from && slot.start <= to && slot !== this.frozen);
    for (const slot of due) this.tabbed.delete(slot);
    this.#hasAlignedTabs ||= due.length > 0;
    alignTabs(
      due.map((slot) => ({
        holder: this.holderOf(slot),
        tabs: slot.tabs,
        stops: effectiveAttributes(slot.source, this.doc.styles).tabStops ?? [],
      })),
    );
  }
}
