import type { Editor } from '../commands/editor.js';
import { mapOffset } from '../model/position.js';
import type { Change } from '../model/steps.js';
import type { DocumentView } from '../view/document-view.js';
import { readDomSelection, samePoints, writeDomSelection, type SelectionPoints } from './dom-selection.js';

/** Keeps the editor's selection and the browser's the same. Whichever was moved last wins. */
export class SelectionSync {
  /** The edits that the DOM does not show yet. */
  unpainted: Change[] = [];

  readonly #editor: Editor;
  readonly #view: DocumentView;
  #seen: SelectionPoints | undefined;
  #modelAhead = true;
  #reading = false;

  constructor(editor: Editor, view: DocumentView) {
    this.#editor = editor;
    this.#view = view;
  }

  get focused(): boolean {
    const { content } = this.#view.host;
    const active = (content.getRootNode() as ShadowRoot).activeElement;
    return active === content || (!!active?.matches('a, area') && content.contains(active));
  }

  /** Tells that the editor's selection was set. False if it was only taken from the browser. */
  modelMoved(): boolean {
    return (this.#modelAhead ||= !this.#reading);
  }

  /** Takes over the browser's selection if a person has moved it. `selectionchange` comes too late to rely on. */
  read(): void {
    const view = this.#view;
    if (view.frozen || view.doc.transaction || !view.root || (this.#modelAhead && this.focused)) return;
    const points = readDomSelection(view.host.content);
    if (!points || samePoints(points, this.#seen) || !this.focused) return;
    this.#seen = points;
    const [anchor, head] = points.map((point) => view.offsetAt(point));
    if (anchor === undefined || head === undefined) return;
    const current = (offset: number): number => Math.min(mapOffset(offset, this.unpainted, 'push'), view.doc.length);
    this.#reading = true;
    try {
      this.#editor.setSelection(current(anchor), current(head));
    } finally {
      this.#reading = false;
    }
    // A navigation filter has chosen another place, which the browser must be given.
    if (this.#editor.anchor !== current(anchor) || this.#editor.head !== current(head)) this.#editor.onSelect?.();
  }

  /** Puts the browser's selection where the editor's is. `always` does so even if it seems to be there. */
  write(always = false): void {
    const view = this.#view;
    if (view.frozen || view.stale || !this.focused) return;
    const { content } = view.host;
    const { anchor, head } = this.#editor;
    let present = readDomSelection(content);
    // Of the points that mean one offset, the browser's own is kept: it knows on which side of a wrap the caret is.
    const isThere = !always && present && view.offsetAt(present[0]) === anchor && view.offsetAt(present[1]) === head;
    if (!isThere) {
      if (anchor !== head) view.viewport.sweep();
      const side = (offset: number, other: number): -1 | 1 => (offset < other ? 1 : -1);
      const fixed = view.pointAt(anchor, side(anchor, head));
      const points = [fixed, anchor === head ? fixed : view.pointAt(head, side(head, anchor))] as const;
      if (!samePoints(points, present)) writeDomSelection(content, points);
      present = readDomSelection(content);
    }
    this.#seen = present;
    this.#modelAhead = false;
  }

  /** Lets the press of a pointer decide where the selection goes. */
  yieldToPointer(): void {
    this.#modelAhead = false;
    this.#seen = undefined;
  }
}
