// Tells the others where this element's selection is, and shows theirs as decorations.
import type { Binding } from '../../core/collaboration/binding.js';
import {
  peopleIn,
  selectionKey,
  selectionOf,
  setField,
  type Awareness,
  type Person,
} from '../../core/collaboration/presence.js';
import type { Editor } from '../../core/commands/editor.js';
import type { Extension } from '../../core/extensions/extension.js';
import type { Decoration } from '../../core/view/decorations/decoration.js';
import type { Controllers } from '../controllers/controllers.js';
import { adoptColours } from './author-colours.js';

// The name is generated content, so that it is in no text that is read back, copied or searched.
const STYLES = `
  .ek-peer { position: relative; pointer-events: none; user-select: none; -webkit-user-select: none }
  .ek-peer::before, .ek-peer::after { position: absolute; inset-inline-start: -1px; background: var(--ek-peer) }
  .ek-peer::before { content: ''; inset-block: 0; width: 2px }
  .ek-peer::after {
    content: attr(data-name); top: -9px; padding: 0 3px; border-radius: 3px; color: #fff; white-space: nowrap;
    font: 600 10px/12px system-ui, sans-serif; letter-spacing: 0; text-indent: 0; text-transform: none }
  .ek-peer-range { background: color-mix(in srgb, var(--ek-peer) 25%, transparent) }
  @media print { .ek-peer { display: none } .ek-peer-range { background: none } }`;

export class Carets {
  readonly #widgets = new Map<number, HTMLElement>();
  readonly #stop = new AbortController();
  readonly #extension: Extension = { styles: STYLES, decorations: (...range) => this.#decorations(...range) };
  /** What the others had said when their carets were last drawn. */
  #drawn = '';
  #isDue = false;

  constructor(
    private readonly controllers: Controllers,
    private readonly binding: Binding,
    private readonly awareness: Awareness,
    private readonly name: string,
  ) {
    const { signal } = this.#stop;
    for (const type of ['caret', 'input', 'focusin'])
      controllers.host.addEventListener(type, this.#tellSoon, { signal });
    awareness.on('change', this.#heard);
    this.#tellSoon();
    this.#heard();
  }

  destroy(): void {
    this.#stop.abort();
    this.awareness.off('change', this.#heard);
    this.controllers.extensions.provide(this.#extension, false);
    if (this.awareness.getLocalState()) setField(this.awareness, selectionKey(this.name), undefined);
  }

  /** An edit reaches the shared text only after some listeners have heard of it. */
  readonly #tellSoon = (): void => {
    if (this.#isDue) return;
    this.#isDue = true;
    queueMicrotask(() => {
      this.#isDue = false;
      if (this.#stop.signal.aborted) return;
      const { surface, content } = this.controllers;
      const editor = surface.story?.editor ?? content.editor;
      if (editor.document.owner !== this.binding.doc) return;
      const [anchor, head] = [editor.anchor, editor.head].map((offset) =>
        this.binding.content.placeOf(offset, editor.document.partOf?.story),
      );
      setField(this.awareness, selectionKey(this.name), { anchor, head });
    });
  };

  get #others(): Person[] {
    return peopleIn(this.awareness).filter(({ isLocal }) => !isLocal);
  }

  readonly #heard = (): void => {
    if (adoptColours(peopleIn(this.awareness))) this.controllers.surface.rebuild();
    const others = this.#others;
    const said = JSON.stringify(others.map((each) => [each, selectionOf(this.awareness, each.clientId, this.name)]));
    if (said === this.#drawn) return;
    this.#drawn = said;
    for (const id of this.#widgets.keys())
      if (!others.some(({ clientId }) => clientId === id)) this.#widgets.delete(id);
    // Alone in a document, no decorations are asked for at a key.
    this.controllers.extensions.provide(this.#extension, others.length > 0);
    this.controllers.extensions.refreshDecorations();
  };

  *#decorations({ document: doc }: Editor, from: number, to: number): Iterable<Decoration> {
    for (const { clientId, name, color } of doc.owner === this.binding.doc ? this.#others : []) {
      const places = selectionOf(this.awareness, clientId, this.name);
      if (!places || places[0].story !== doc.partOf?.story) continue;
      const [anchor, head] = places.map((place) => this.binding.content.offsetOf(place));
      if (anchor === undefined || head === undefined) continue;
      const [start, end] = [Math.min(anchor, head), Math.max(anchor, head)];
      if (end < from || start > to) continue;
      const style = { '--ek-peer': color };
      if (start < end) yield { from: start, to: end, class: 'ek-peer-range', part: 'remote-selection', style };
      if (!this.#widgets.has(clientId))
        this.#widgets.set(clientId, this.controllers.host.ownerDocument.createElement('span'));
      const attributes = { 'data-name': name, 'aria-hidden': 'true' };
      yield {
        at: head,
        widget: this.#widgets.get(clientId)!,
        class: 'ek-peer',
        part: 'remote-caret',
        style,
        attributes,
      };
    }
  }
}
