import { NO_ATTRIBUTES } from '../model/attributes.js';
import { LeafElement } from '../model/element.js';
import { MAX_LINE_PIECE, PlainDocument, type TextChunk } from '../model/plain-document.js';
import { Sequence, type Measured } from '../model/sequence.js';
import { sharedEnds } from '../model/steps.js';
import { Chunk, type ChunkContent } from './viewport/chunk.js';
import { DocumentView } from './document-view.js';
import { h, placeChildren, setAttribute } from './dom.js';
import { fillSlot, placeSlots, Slot } from './slots/slot.js';
import { patchText, TextSlot, units } from './slots/text-slot.js';
import type { View } from './view.js';

/** A line, or a piece of a very long one. Its text serves as its identity. */
interface Line extends Measured {
  readonly identity: string;
  readonly long: boolean;
}

function linesOf({ text }: TextChunk): Line[] {
  const parts = text.split('\n');
  const last = parts.length - 1;
  const lines = parts.map((identity, i) => ({
    identity,
    length: identity.length + (i < last ? 1 : 0),
    lines: i < last ? 1 : 0,
    long: i === last || identity.length > MAX_LINE_PIECE / 4,
  }));
  return lines.filter((line) => line.length);
}

class LineSlot extends TextSlot<Line> {
  #view: View | undefined;
  readonly #text = new Text();

  override accepts(source: Measured): boolean {
    return 'identity' in source;
  }

  update(source: Line): void {
    const same = this.#view && source.identity === this.pieces[0].text && source.lines === this.source.lines;
    this.source = source;
    if (same || this.view.frozen === this) return;
    const { doc, host } = this.view;
    const { start } = this;
    const element = new LeafElement('line', doc.root, start, start + source.length, NO_ATTRIBUTES);
    if (!this.#view?.update(element)) {
      this.#view?.destroy();
      this.#view = host.factory.create(element, host.context);
      this.holder = this.#view.content ?? (this.#view.dom as Element);
      if (host.autoDirection) this.holder.setAttribute('dir', 'auto');
      this.own([this.#view.dom]);
    }
    this.repair();
  }

  repair(): void {
    const { identity: text, long, lines } = this.source;
    const { dom, content } = this.#view!;
    this.pieces = [{ text, node: content ? this.#text : dom }];
    if (!content) return void units.set(dom, text);
    patchText(this.#text, text);
    this.filler = text ? undefined : (this.filler ?? h('br'));
    this.view.decorator?.decorate(this, text ? this.pieces : []);
    const { decorated, filler } = this;
    const nodes = decorated ? [...(decorated.nodes[0] ?? []), ...decorated.trailing] : text ? [this.#text] : [];
    placeChildren(content, filler ? [...nodes, filler] : nodes);
    const continued = long && this.start > 0 && this.view.doc.getText(this.start - 1, 1) !== '\n';
    setAttribute(content, 'data-ek-piece', !lines || continued);
  }

  override destroy(): void {
    super.destroy();
    this.#view?.destroy();
  }
}

class PlainRoot extends Slot<Sequence<TextChunk>> implements ChunkContent {
  update(source: Sequence<TextChunk>): void {
    this.source = source;
    this.own([this.view.host.content]);
    const parts = this.view.large ? source.parts : source.slice().flatMap(linesOf);
    fillSlot(this, this.view.host.content, parts, (part) => this.createChild(this, part));
  }

  stamp(): void {}

  partsOf(source: Measured): readonly Measured[] {
    return source instanceof Sequence ? source.parts : linesOf(source as TextChunk);
  }

  createChild(parent: Slot, source: Measured): Slot {
    if ('identity' in source) return new LineSlot(this.view, parent, source as Line);
    return new Chunk(this.view, parent, source, this, !(source instanceof Sequence));
  }

  repair(): void {
    placeSlots(this, this.view.host.content);
  }
}

/** Shows the text of any document as lines. */
export class PlainView extends DocumentView {
  /** A plain copy of the text of a styled document. */
  #copy: PlainDocument | undefined;

  protected snapshot(): Measured {
    if (this.doc instanceof PlainDocument) return this.doc.chunks;
    const copy = (this.#copy ??= new PlainDocument());
    const text = this.doc.getText();
    const [start, end] = sharedEnds(copy.getText(), text);
    copy.replace(start, copy.length - start - end, text.slice(start, text.length - end));
    return copy.chunks;
  }

  protected createRoot(source: Measured): Slot {
    return new PlainRoot(this, undefined, source as Sequence<TextChunk>);
  }

  holderOf(slot: Slot): Element {
    return slot instanceof TextSlot ? slot.holder! : (slot.nodes[0] as Element);
  }
}
