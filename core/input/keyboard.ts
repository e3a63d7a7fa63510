// Runs the keymap, and the few keys that a browser gets wrong by itself. All others are left to the browser.
import { windowOf } from '../view/dom.js';
import type { InputContext } from './input-context.js';
import { isApple, runKeymap } from './keymap.js';
import { byDefault } from './surface.js';
import { stepOverWidgets } from './widget-keys.js';

/** The key code of a key that an input method has taken. */
export const IME_KEY = 229;
const MOVES = /^(Arrow|Page|Home|End)/;

export function listenForKeys(surface: InputContext): void {
  const { editor, view, host } = surface;
  let lastKey = '';
  const isAtParagraphStart = (): boolean =>
    editor.anchor === editor.head && editor.head === view.slotAt(editor.head).start;

  surface.onOwn(view.host.content, 'keydown', (event) => {
    const { key, keyCode, isComposing, ctrlKey, metaKey, altKey, shiftKey } = event;
    if (keyCode === IME_KEY || (isComposing && !ctrlKey && !metaKey)) return;
    // Escape and then Tab always leaves, so that a table or a Tab binding is no trap.
    const leaving = key === 'Tab' && lastKey === 'Escape';
    if (key !== 'Shift') lastKey = key;
    if (!leaving && runKeymap(host.keymap(), editor, event)) {
      event.preventDefault();
      if (MOVES.test(key) || key === 'Tab') surface.reveal(editor.head, true);
    } else if (editor.readOnly) {
      return;
    } else if (key === 'Backspace' && isAtParagraphStart()) {
      // WebKit sends no `beforeinput` where it sees nothing to delete, as at the start of a first list item.
      byDefault(event, () => {
        if (view.signal.aborted) return;
        event.preventDefault();
        editor.perform(ctrlKey || altKey ? 'delete-previous-word' : 'delete-previous');
      });
    } else if (/^Page(Up|Down)$/.test(key) && !ctrlKey && !metaKey && (shiftKey || !isApple())) {
      event.preventDefault();
      moveByPage(surface, key === 'PageDown' ? 1 : -1, shiftKey);
    } else if (view.decorator && stepOverWidgets(surface, event)) {
      event.preventDefault();
    } else if (MOVES.test(key) && view.large) {
      // The browser can move the caret only through text that is laid out.
      surface.reveal(editor.head, false);
      // It may go on from the selection's other end, and would scroll to where that was thought to be.
      if (editor.anchor !== editor.head && !shiftKey)
        requestAnimationFrame(
          () => view.signal.aborted || (surface.readSelection(), surface.reveal(editor.head, false)),
        );
    }
  });
}

/** Firefox takes a page to be as tall as the editable element, which here is the whole document. */
function moveByPage(surface: InputContext, direction: -1 | 1, extend: boolean): void {
  const { editor, view } = surface;
  const { scroller, content } = view.host;
  surface.reveal(editor.head, true);
  const { left, top, height } = view.rectAt(editor.head);
  const page =
    direction * Math.max(height, Math.min(scroller.clientHeight, windowOf(scroller).innerHeight) - 2 * height);
  const y = top + height / 2 + page;
  const box = content.getBoundingClientRect();
  const before = scroller.scrollTop;
  scroller.scrollTop += page;
  const target =
    y < box.top ? 0 : y > box.bottom ? view.doc.length : view.offsetAtPoint(left, y - scroller.scrollTop + before);
  editor.setSelection(extend ? editor.anchor : target, target);
  surface.reveal(target, true);
}
