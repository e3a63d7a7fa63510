import { actionFor } from '../commands/edit-input.js';
import type { Editor } from '../commands/editor.js';
import type { HighlightCanvas } from '../view/highlighter.js';
import { beforeInputSender, inputOf } from './input-events.js';
import { runKeymap } from './keymap.js';
import { difference } from './read-back.js';
import { byDefault, type Surface, type SurfaceHost } from './surface.js';

/** A line break becomes a space, so that offsets stay as they are. */
export const oneLine = (text: string): string => text.replace(/[\r\n]/g, ' ');

/**
 * A surface on a native `<input>`, which does the editing. An invisible copy of its text lies behind it, for what an
 * input cannot do: tell where a character is, and show highlights.
 */
export class FieldSurface implements Surface {
  readonly complete = true;
  readonly #editor: Editor;
  readonly #input: HTMLInputElement;
  readonly #mirror: HTMLElement;
  readonly #host: SurfaceHost;
  readonly #text = new Text();
  readonly #lifetime = new AbortController();
  #busy = false;

  constructor(editor: Editor, input: HTMLInputElement, mirror: HTMLElement, host: SurfaceHost) {
    [this.#editor, this.#input, this.#mirror, this.#host] = [editor, input, mirror, host];
    const options = { signal: this.#lifetime.signal };
    editor.onBeforeEdit = beforeInputSender((input.getRootNode() as ShadowRoot).host);
    editor.view = { content: input, rectAt: (offset) => this.rectAt(offset), elementAt: () => input };
    mirror.replaceChildren(this.#text);
    editor.document.observers.add(this.#documentChanged);
    for (const type of ['selectionchange', 'select', 'keyup', 'mouseup', 'compositionstart'])
      input.addEventListener(type, () => this.readSelection(), options);
    input.addEventListener('compositionstart', () => editor.notePause(), options);
    input.addEventListener('scroll', () => (mirror.scrollLeft = input.scrollLeft), options);
    input.addEventListener(
      'keydown',
      (event) => {
        this.readSelection();
        if (!event.defaultPrevented && !event.isComposing && runKeymap(host.keymap(), editor, event))
          event.preventDefault();
      },
      options,
    );
    input.addEventListener(
      'beforeinput',
      (event) => {
        // An input method selects what it is about to replace, which would end the undo step.
        if (!event.isComposing) this.readSelection();
        if (!event.inputType.startsWith('history')) return;
        byDefault(event, () => {
          event.preventDefault();
          editor.withInput(inputOf(event), () => editor.perform(event.inputType === 'historyUndo' ? 'undo' : 'redo'));
        });
      },
      options,
    );
    input.addEventListener('input', (event) => this.#typed(event as InputEvent), options);
  }

  #typed(event: InputEvent): void {
    event.stopPropagation();
    const editor = this.#editor;
    const { value, selectionStart, selectionEnd } = this.#input;
    const { from, to, text } = difference(oneLine(editor.document.getText()), value, selectionEnd ?? undefined, true);
    const input = inputOf(event);
    const type = input.inputType;
    const transfer = /Paste|Drop|Cut|Drag/.exec(type)?.[0].toLowerCase();
    const name = transfer ?? actionFor(type) ?? (type.startsWith('delete') ? 'delete-selection' : 'insert-text');
    const typing = transfer ? undefined : type.startsWith('delete') ? type : 'insert';
    const replace = (): void => {
      editor.document.replace(from, to - from, text);
      const { length } = editor.document;
      editor.setSelection(Math.min(selectionStart!, length), Math.min(selectionEnd!, length));
    };
    editor.withInput(input, () => editor.edit(name, replace, typing, text));
    // A native input also tells of text that was replaced by the same text.
    if (from === to && !text) editor.onEdit?.(input);
    this.flush();
  }

  readonly #documentChanged = (): void => this.flush();

  get canvas(): HighlightCanvas {
    return {
      root: this.#input.getRootNode() as ShadowRoot,
      shown: [0, this.#text.length],
      rangeOf: (from, to) => this.#rangeOf(from, to),
    };
  }

  #rangeOf(from: number, to: number): Range {
    const range = new Range();
    range.setStart(this.#text, from);
    range.setEnd(this.#text, to);
    return range;
  }

  readSelection(): void {
    const { selectionStart: start, selectionEnd: end, selectionDirection, value } = this.#input;
    const editor = this.#editor;
    const same = start === editor.selectionStart && end === editor.selectionEnd;
    if (same || this.#busy || editor.document.transaction || value !== oneLine(editor.document.getText())) return;
    if (selectionDirection === 'backward') editor.setSelection(end!, start!);
    else editor.setSelection(start!, end!);
  }

  selectionMoved(): void {
    if (!this.#editor.document.transaction) this.flush();
  }

  flush(): void {
    const input = this.#input;
    const { document: doc, selectionStart: start, selectionEnd: end, anchor, head } = this.#editor;
    const value = oneLine(doc.getText());
    this.#busy = true;
    // Writing what is already there would end a composition.
    if (input.value !== value) input.value = value;
    if (input.selectionStart !== start || input.selectionEnd !== end)
      input.setSelectionRange(start, end, head < anchor ? 'backward' : 'forward');
    this.#busy = false;
    this.#text.data = input.type === 'password' ? '•'.repeat(value.length) : value;
    this.#host.painted();
  }

  reveal(offset: number): void {
    const [{ left }, box] = [this.rectAt(offset), this.#input.getBoundingClientRect()];
    if (left < box.left || left > box.right) this.#input.scrollLeft += left - (box.left + box.right) / 2;
  }

  rectAt(offset: number): DOMRect {
    this.#mirror.scrollLeft = this.#input.scrollLeft;
    const { left, top, height } =
      this.#rangeOf(offset, offset).getClientRects()[0] ?? this.#mirror.getBoundingClientRect();
    return new DOMRect(left, top, 0, height);
  }

  offsetAtPoint(x: number): number {
    const distances = Array.from({ length: this.#text.length + 1 }, (_, offset) =>
      Math.abs(this.rectAt(offset).left - x),
    );
    return distances.reduce((best, distance, offset) => (distance < distances[best] ? offset : best), 0);
  }

  destroy(): void {
    this.#lifetime.abort();
    this.#editor.view = undefined;
    this.#editor.document.observers.delete(this.#documentChanged);
  }
}
