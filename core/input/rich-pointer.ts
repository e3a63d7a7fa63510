// What the pointer and the arrow keys do with pictures and tables, and the marks that show it.
import { selectedCells } from '../commands/selection.js';
import { hasRole } from '../model/block-kinds.js';
import { OBJECT } from '../model/runs.js';
import { BlockSlot } from '../view/slots/block-slot.js';
import { h, isElementNode, pointBeside, scaleOf } from '../view/dom.js';
import type { Slot } from '../view/slots/slot.js';
import { listenForColumnDrags } from './column-drag.js';
import { drag, MIN_SIZE, POINTS_PER_PIXEL } from './drag.js';
import type { EditableSurface } from './editable-surface.js';
import { isForeign } from './surface.js';
import { moveByRow, onOneLine } from './table-keys.js';

/** The width of the text column around a picture, beyond which it is not shown. A cell would grow, so it is no limit. */
function roomFor(picture: Element, content: Element): number {
  let box = (picture.closest('table') ?? picture).parentElement!;
  while (box !== content && !box.clientWidth) box = box.parentElement!;
  const { paddingLeft, paddingRight } = getComputedStyle(box);
  return box.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
}

export class RichPointer {
  readonly #surface: EditableSurface;
  readonly #handle = h('div', { part: 'resize-handle' });
  readonly #outline = h('div', { part: 'object-outline', hidden: '' }, this.#handle);
  #picture: HTMLElement | undefined;
  #cells: Element[] = [];
  #hasRange = false;

  constructor(surface: EditableSurface) {
    this.#surface = surface;
    const { editor, view } = surface;
    const { content, scroller } = view.host;
    scroller.after(this.#outline);
    view.signal.addEventListener('abort', () => this.#outline.remove());
    view.afterLayout.add(() => this.update());
    for (const type of ['scroll', 'focusin', 'focusout'] as const) surface.on(scroller, type, () => this.update());
    content.addEventListener('load', () => this.update(), { capture: true, signal: view.signal });

    surface.on(content, 'mousedown', (event) => {
      const target = event.target as Element;
      const at =
        !editor.readOnly && !event.shiftKey && /^(img|hr|ek-placeholder|ek-break)$/.test(target.localName)
          ? view.offsetAt(pointBeside(target, 0))
          : undefined;
      if (at === undefined || view.doc.getText(at, 1) !== OBJECT) return;
      const select = (): void => editor.setSelection(at, at + 1);
      content.focus({ preventScroll: true });
      // Now, so that a drag takes the picture along; and again once the browser has placed its caret.
      select();
      content.addEventListener('mouseup', select, { once: true, signal: AbortSignal.timeout(1000) });
    });
    listenForColumnDrags(surface);
    surface.on(this.#handle, 'pointerdown', (event) => this.#dragPicture(event));
    surface.on(content, 'keydown', (event) => this.#leaveBlock(event));
    surface.on(content, 'click', (event) => this.#clickBeyondBlock(event));
    surface.on(content, 'mousedown', (event) => this.#tick(event));
  }

  /** Marks the selected picture or cells. */
  update(): void {
    const { editor, view, selection } = this.#surface;
    if (view.stale || view.frozen) return;
    const { selectionStart: from, selectionEnd: to } = editor;
    // A caret has no marks, and this runs at every key.
    if (from === to && !this.#hasRange) return;
    this.#hasRange = from < to;
    const single = !editor.readOnly && to === from + 1 && selection.focused && view.doc.getText(from, 1) === OBJECT;
    const [parent, index] = single ? view.pointAt(from, 1) : [];
    const object = parent?.childNodes[index!];
    const shown = isElementNode(object) ? object : undefined;
    this.#picture = shown?.localName === 'img' ? shown : undefined;
    this.#outline.hidden = !shown;
    this.#handle.hidden = !this.#picture;
    if (shown) {
      const [box, frame] = [shown, this.#outline.parentElement!].map((element) => element.getBoundingClientRect());
      const pixels = { left: box.left - frame.left, top: box.top - frame.top, width: box.width, height: box.height };
      for (const [name, value] of Object.entries(pixels)) this.#outline.style.setProperty(name, `${value}px`);
    }

    const spans = from < to ? selectedCells(editor) : null;
    for (const cell of this.#cells) cell.removeAttribute('data-ek-selected');
    const [first, last] = spans ? view.viewport.shown : [];
    this.#cells = (spans ?? []).flatMap(({ start, end }) => {
      let slot: Slot | undefined = end < first! || start > last! ? undefined : view.slotAt(start);
      while (slot && !(slot instanceof BlockSlot && hasRole(slot.source.name, 'cell') && slot.end > end))
        slot = slot.parent;
      return slot ? view.holderOf(slot) : [];
    });
    for (const cell of this.#cells) cell.setAttribute('data-ek-selected', '');
    // The browser's own tint would all but hide a picture.
    view.host.content.toggleAttribute('data-ek-own-selection', !!(spans ?? this.#picture));
  }

  #dragPicture(event: PointerEvent): void {
    const zoom = scaleOf(this.#surface.view.host.content);
    const { width, height } = this.#picture!.getBoundingClientRect();
    const room = roomFor(this.#picture!, this.#surface.view.host.content);
    const sizeAt = (dx: number): [number, number] => {
      const scale = Math.max(MIN_SIZE, Math.min(width + dx, Math.max(width, room * zoom))) / width;
      return [width * scale, height * scale];
    };
    drag(
      event,
      (dx) => Object.assign(this.#outline.style, { width: `${sizeAt(dx)[0]}px`, height: `${sizeAt(dx)[1]}px` }),
      (dx) => {
        const [width, height] = sizeAt(dx).map((size) => Math.round(size / zoom) * POINTS_PER_PIXEL);
        if (dx) this.#surface.editor.perform('update-image', { width, height });
        this.update();
      },
    );
  }

  /** A press on the box of a checklist item, which hangs outside the item, ticks it and leaves the caret where it is. */
  #tick(event: MouseEvent): void {
    const { editor, view } = this.#surface;
    const item = event.target as Element;
    if (event.button || editor.readOnly || !item.matches('li[data-checked]')) return;
    const { left, right } = item.getBoundingClientRect();
    if (event.clientX >= left && event.clientX <= right) return;
    event.preventDefault();
    const { anchor, head } = editor;
    editor.edit('check-item', () => {
      editor.setSelection(view.slotAround(item)!.start);
      editor.perform('check-item');
      editor.setSelection(anchor, head);
    });
  }

  /** A click above a first block or below a last one makes the paragraph that is not there to click in. */
  #clickBeyondBlock({ target, clientY }: MouseEvent): void {
    const { editor, view } = this.#surface;
    const { content } = view.host;
    this.#surface.readSelection();
    if (editor.readOnly || editor.anchor !== editor.head || target !== content) return;
    const [first, last] = [0, view.doc.length].map((offset) => {
      let outermost: Slot = view.slotAt(offset);
      for (let slot = outermost; slot.parent; slot = slot.parent) if (slot instanceof BlockSlot) outermost = slot;
      return view.holderOf(outermost).getBoundingClientRect();
    });
    const below = clientY > last.bottom;
    if (!below && clientY >= first.top) return;
    const action = below ? 'leave-block-forward' : 'leave-block-backward';
    const { head } = editor;
    editor.setSelection(below ? view.doc.length : 0);
    if (!editor.perform(action)) editor.setSelection(head);
  }

  /** An arrow key at the edge of a table or box that has no paragraph beside it makes one. */
  #leaveBlock(event: KeyboardEvent): void {
    const { editor, view } = this.#surface;
    const { key } = event;
    if (!key?.startsWith('Arrow') || event.defaultPrevented || event.isComposing || isForeign(event)) return;
    const vertical = key === 'ArrowUp' || key === 'ArrowDown';
    const byRow = vertical && !(editor.readOnly || event.ctrlKey || event.altKey || event.metaKey);
    if (byRow && moveByRow(this.#surface, key === 'ArrowDown', event.shiftKey)) return event.preventDefault();
    if (event.shiftKey || editor.anchor !== editor.head) return;
    const slot = view.slotAt(editor.head);
    const onward = getComputedStyle(view.holderOf(slot)).direction === 'rtl' ? 'ArrowLeft' : 'ArrowRight';
    const forward = key === 'ArrowDown' || key === onward;
    const action = forward ? 'leave-block-forward' : 'leave-block-backward';
    if (!editor.canPerform(editor.actions[action])) return;
    const edge = forward ? slot.end - 1 : slot.start;
    if (vertical ? !onOneLine(view.rectAt(editor.head), view.rectAt(edge)) : editor.head !== edge) return;
    event.preventDefault();
    editor.perform(action);
  }
}
