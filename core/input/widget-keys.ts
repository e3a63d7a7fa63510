import { moveDomSelection, readDomSelection } from './dom-selection.js';
import type { InputContext } from './input-context.js';

/**
 * Browsers give the caret a stop on each side of a widget. Both are one offset, so an arrow key would seem lost.
 * True if the key was used.
 */
export function stepOverWidgets(surface: InputContext, event: KeyboardEvent): boolean {
  const { editor, view } = surface;
  const side = /^Arrow(Left|Right)$/.exec(event.key)?.[1];
  if (!side || event.ctrlKey || event.altKey || event.metaKey || view.frozen) return false;
  const { anchor, head } = editor;
  const slot = view.slotAt(head);
  const widgets = slot.decorated?.spans.filter(({ widget, from }) => widget && slot.start + from === head).length;
  if (!widgets || (anchor !== head && !event.shiftKey)) return false;
  const { content } = view.host;
  for (let stops = 0; stops <= 2 * widgets; stops++) {
    moveDomSelection(content, side.toLowerCase(), event.shiftKey);
    const point = readDomSelection(content)?.[1];
    if (!point || view.offsetAt(point) !== head) break;
  }
  surface.readSelection();
  surface.reveal(editor.head, true);
  return true;
}
