// Dragging the edge of a table's column, with a mouse or a finger.
import { toPoints } from '../markup/declarations.js';
import { h, scaleOf } from '../view/dom.js';
import { drag, MIN_SIZE, POINTS_PER_PIXEL } from './drag.js';
import type { EditableSurface } from './editable-surface.js';

/** How near a cell's edge the pointer must be to drag it, in pixels. */
const GRIP = 4;
const TOUCH_GRIP = 14;
/** A finger that has moved less than this is tapping. */
const TOUCH_SLOP = 6;

const signOf = (cell: Element): number => (getComputedStyle(cell.parentElement!).direction === 'rtl' ? -1 : 1);
const shownWidth = (cell: Element): number => parseFloat(getComputedStyle(cell).width);
const statedWidth = (cell: Element | null): number | undefined => toPoints((cell as HTMLElement | null)?.style.width);

export function listenForColumnDrags(surface: EditableSurface): void {
  const { editor, view } = surface;
  const { content, scroller } = view.host;
  /** A touch at an edge. It is a drag if it first moves across, and else scrolls. */
  let touch: { start: PointerEvent; drags?: boolean } | undefined;

  /** The cell at whose trailing edge the pointer is. */
  function edgeAt({ target, clientX, pointerType }: PointerEvent): Element | undefined {
    const cell = (target as Element).closest('td, th');
    if (!cell || editor.readOnly || !content.contains(cell)) return undefined;
    const side = signOf(cell) < 0 ? 'left' : 'right';
    const grip = pointerType === 'touch' ? TOUCH_GRIP : GRIP;
    const isNear = (each: Element | null): each is Element =>
      !!each && Math.abs(each.getBoundingClientRect()[side] - clientX) <= grip;
    return [cell, cell.previousElementSibling].find(isNear);
  }

  function resize(cell: Element, by: number): void {
    const next = cell.nextElementSibling;
    const [shown, stated, beside] = [shownWidth(cell), statedWidth(cell), statedWidth(next)];
    const set = (of: Element, width: number): [width: number, offset?: number] => [
      Math.max(1, Math.round(width)),
      view.offsetAt([of, 0]),
    ];
    // A table that is squeezed or stretched to a width shows its columns' proportions, so the next column narrows.
    const isScaled = stated && Math.abs(stated / POINTS_PER_PIXEL - shown) > 2;
    if (isScaled && beside) by = Math.min(by, Math.max(0, shownWidth(next!) - MIN_SIZE));
    const change = isScaled ? (by * stated) / shown : 0;
    const widths = isScaled
      ? [set(cell, stated + change), ...(beside ? [set(next!, beside - change)] : [])]
      : [set(cell, (shown + by) * POINTS_PER_PIXEL)];
    editor.edit('column-width', () =>
      widths.forEach(([width, offset]) => editor.perform('column-width', { width, offset })),
    );
  }

  surface.on(
    content,
    'pointermove',
    (event) => event.buttons || content.toggleAttribute('data-ek-column', !!edgeAt(event)),
  );
  surface.on(content, 'pointerdown', (event) => {
    const cell = event.button || !event.isPrimary ? undefined : edgeAt(event);
    const own = (touch = cell && event.pointerType === 'touch' ? { start: event } : undefined) as typeof touch;
    if (!cell) return;
    const guide = h('div', { part: 'column-guide' });
    const frame = scroller.parentElement!;
    const [table, origin, box] = [cell.closest('table')!, frame, cell].map((element) =>
      element.getBoundingClientRect(),
    );
    const [width, sign] = [shownWidth(cell), signOf(cell)];
    const zoom = scaleOf(content);
    const changeAt = (dx: number): number => (own && !own.drags ? 0 : Math.max(MIN_SIZE - width, (sign * dx) / zoom));
    Object.assign(guide.style, { top: `${table.top - origin.top}px`, height: `${table.height}px` });
    drag(
      event,
      (dx) => {
        guide.style.left = `${(sign < 0 ? box.left : box.right) - origin.left + sign * changeAt(dx) * zoom}px`;
        if (changeAt(dx)) frame.append(guide);
      },
      (dx) => {
        guide.remove();
        touch = undefined;
        if (dx && changeAt(dx) && cell.isConnected) resize(cell, changeAt(dx));
      },
    );
  });
  const keepFromScrolling = (event: TouchEvent): void => {
    if (!touch) return;
    const [dx, dy] = (['clientX', 'clientY'] as const).map((axis) =>
      Math.abs(event.touches[0][axis] - touch!.start[axis]),
    );
    if (Math.max(dx, dy) >= TOUCH_SLOP) touch.drags ??= dx > dy;
    if (touch.drags && event.cancelable) event.preventDefault();
  };
  // Scrolling waits for a listener that can cancel it, so there is one only while the text can be edited.
  let isListening = false;
  const listen = (): void => {
    if (isListening === !(editor.readOnly || view.signal.aborted)) return;
    isListening = !isListening;
    if (isListening) content.addEventListener('touchmove', keepFromScrolling, { passive: false });
    else content.removeEventListener('touchmove', keepFromScrolling);
  };
  listen();
  view.signal.addEventListener('abort', listen);
  view.afterLayout.add(listen);
  surface.on(content, 'focusin', listen);
}
