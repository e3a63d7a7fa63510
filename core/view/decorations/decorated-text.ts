// Cuts the text of one paragraph or line where its decorations begin and end. The nodes that result hold the same
// text as the pieces that they stand for, and a widget counts as no text, so no offset changes.
import { sharedEnds } from '../../model/steps.js';
import { h, isText, placeChildren } from '../dom.js';
import { patchText, units, type Piece } from '../slots/text-slot.js';
import type { View } from '../view.js';
import { applyLook, type Span } from './decoration.js';

/** A piece, with the element around its node if it has one. */
export type ShownPiece = Piece & { readonly dom?: Node; readonly view?: View };

/** Text with one set of looks, an object, or a widget. */
interface Stretch {
  text: string;
  key: string;
  spans: Span[];
  /** The index of the piece that it belongs to. */
  index: number;
  /** What it shows, unless that is a text node of its own. */
  given?: Node;
  node?: Node;
  /** The elements around it, from the outermost. */
  wrappers?: HTMLElement[];
}

export class DecoratedText {
  /** With offsets from the start of the slot, in order. */
  spans: Span[] = [];
  /** What points are found in, in place of the slot's own pieces. */
  pieces: Piece[] = [];
  /** What is shown for each of the slot's pieces, and the widgets after the last. */
  nodes: Node[][] = [];
  trailing: Node[] = [];
  #stretches: Stretch[] = [];

  /** Whether the paragraph itself is decorated. */
  get needsElement(): boolean {
    return this.spans.some(({ levels }) => levels === 0);
  }

  paint(pieces: readonly ShownPiece[]): void {
    const old = this.#stretches;
    const fresh = (this.#stretches = this.#cut(pieces));
    const fits = (a: Stretch, b: Stretch): boolean => a.key === b.key && a.given === b.given;
    const [, tail] = sharedEnds(old, fresh, fits);
    this.nodes = pieces.map(() => []);
    this.trailing = [];
    this.pieces = [];
    fresh.forEach((stretch, i) => {
      const { text, given, spans, index } = stretch;
      const inTail = i >= fresh.length - tail;
      const before = inTail ? old[i - fresh.length + old.length] : i < old.length - tail && old[i];
      const kept = before && fits(before, stretch) ? before : undefined;
      const node = (stretch.node = given ?? kept?.node ?? new Text());
      const piece = pieces[index];
      if (!given) patchText(node as Text, text);
      const wrappers = (stretch.wrappers = kept?.wrappers ?? spans.map(wrapperFor));
      wrappers.forEach((wrapper, depth) => placeChildren(wrapper, [wrappers[depth + 1] ?? node]));
      (this.nodes[index] ?? this.trailing).push(wrappers[0] ?? node);
      if (text) this.pieces.push({ text: given ? piece.text : text, node: given ? piece.node : node });
    });
  }

  #cut(pieces: readonly ShownPiece[]): Stretch[] {
    const stretches: Stretch[] = [];
    const coming = this.spans.filter(({ levels }) => levels === undefined).reverse();
    let open: Span[] = [];
    let offset = 0;
    const add = (index: number, text: string, spans: Span[], given?: Node): unknown =>
      stretches.push({ index, text, spans, given, key: spans.map(({ key }) => key).join() });
    const advance = (index: number, limit: number): void => {
      while (coming.length && coming.at(-1)!.from <= limit) {
        const span = coming.pop()!;
        if (span.widget) add(index, '', [span], span.widget);
        else open.push(span);
      }
      open = open.filter(({ to }) => to > offset);
    };
    pieces.forEach(({ text, node, dom = node, view }, index) => {
      const [start, end] = [offset, offset + text.length];
      if (!text) add(index, '', [], dom);
      const isPlain = isText(node) && (dom === node || !!view?.content);
      while (offset < end) {
        advance(index, offset);
        const stop = isPlain ? Math.min(end, coming.at(-1)?.from ?? end, ...open.map(({ to }) => to)) : end;
        if (!isPlain) add(index, text, [...open], dom);
        else if (!open.length && stop - offset === text.length) add(index, text, [], node);
        else add(index, node.data.slice(offset - start, stop - start), [...open]);
        offset = stop;
      }
    });
    advance(pieces.length, Infinity);
    return stretches;
  }
}

function wrapperFor({ look, widget }: Span): HTMLElement {
  const element = applyLook(widget ? h('ek-widget', { contenteditable: 'false' }) : h('ek-mark'), look);
  if (widget) units.set(element, '');
  return element;
}
