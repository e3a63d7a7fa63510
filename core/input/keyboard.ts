// Turns keys, `beforeinput` and composition into actions.
import { windowOf, type Point } from '../view/dom.js';
import { extendDomSelection } from './dom-selection.js';
import type { EditableSurface } from './editable-surface.js';
import { isApple, runKeymap } from './keymap.js';
import { isForeign } from './surface.js';

const ACTIONS: Partial<Record<string, string>> = {
  insertParagraph: 'insert-break',
  insertLineBreak: 'insert-line-break',
  deleteContentBackward: 'delete-previous',
  deleteContentForward: 'delete-next',
  deleteWordBackward: 'delete-previous-word',
  deleteWordForward: 'delete-next-word',
  historyUndo: 'undo',
  historyRedo: 'redo',
  formatBold: 'bold',
  formatItalic: 'italic',
  formatUnderline: 'underline',
  formatStrikeThrough: 'strike-through',
  formatSubscript: 'subscript',
  formatSuperscript: 'superscript',
  formatRemove: 'clear-formatting',
};

/** The key code of a key that an input method has taken. */
const IME_KEY = 229;
const MOVES = /^(Arrow|Page|Home|End)/;

export function listenForKeys(surface: EditableSurface): void {
  const { editor, view, readBack, host } = surface;
  const { content } = view.host;
  let lastKey = '';
  let justComposed = false;
  let dropBreak = false;
  /** An edit that the browser would not let us cancel, and that it would get wrong. */
  let overdue: (() => void) | undefined;
  /** Whether the browser was left to make the edit that `beforeinput` told of. */
  let announced = false;
  let replaying = false;

  surface.onOwn(content, 'keydown', (event) => {
    const { key, keyCode, isComposing } = event;
    // Safari sends the Enter that confirms a composition after compositionend.
    dropBreak = justComposed && keyCode === IME_KEY && key === 'Enter';
    justComposed = false;
    if (dropBreak) event.preventDefault();
    if (keyCode === IME_KEY || (isComposing && !event.ctrlKey && !event.metaKey)) return;
    // Escape and then Tab always leaves, so that a table or a Tab binding is no trap.
    const leaving = key === 'Tab' && lastKey === 'Escape';
    if (key !== 'Shift') lastKey = key;
    if (!leaving && runKeymap(host.keymap(), editor, event)) {
      event.preventDefault();
      if (MOVES.test(key) || key === 'Tab') surface.reveal(editor.head, true);
    } else if (
      key === 'Backspace' &&
      editor.selectionEnd === view.slotAt(editor.head).start &&
      editor.anchor === editor.head
    ) {
      // WebKit sends no `beforeinput` where it sees nothing to delete, as at the start of a first list item.
      if (editor.perform('delete-previous')) event.preventDefault();
    } else if (
      /^Page(Up|Down)$/.test(key) &&
      !editor.readOnly &&
      !event.ctrlKey &&
      !event.metaKey &&
      (event.shiftKey || !isApple())
    ) {
      event.preventDefault();
      moveByPage(surface, key === 'PageDown' ? 1 : -1, event.shiftKey);
    } else if (MOVES.test(key) && view.large && !editor.readOnly) {
      // The browser can move the caret only through text that is laid out.
      surface.reveal(editor.head, false);
      // It may go on from the selection's other end, and would scroll to where that was thought to be.
      if (editor.anchor !== editor.head && !event.shiftKey)
        requestAnimationFrame(
          () => view.signal.aborted || (surface.readSelection(), surface.reveal(editor.head, false)),
        );
    }
  });
  surface.on(content, 'keyup', () => (dropBreak = false));

  // A form that is sent without taking the focus must not lack the last word, which Android's keyboards still compose.
  const element = (content.getRootNode() as ShadowRoot).host as HTMLTextAreaElement;
  const beforeSubmit = ({ target }: Event): void => {
    if (!readBack.composing || target !== element.form) return;
    // Only so does the input method learn that it is done. Otherwise it would enter the word again.
    content.blur();
    content.focus({ preventScroll: true });
  };
  surface.onOwn(content, 'compositionstart', () => {
    element.getRootNode().addEventListener('submit', beforeSubmit, { capture: true, signal: view.signal });
    if (!editor.readOnly) readBack.startComposition();
    host.painted();
  });
  surface.on(content, 'compositionend', (event) => {
    if (isForeign(event)) return;
    justComposed = true;
    readBack.endComposition(event.data);
  });
  surface.on(content, 'blur', () => readBack.endComposition());

  surface.onOwn(content, 'beforeinput', (event) => {
    const { inputType: type, cancelable } = event;
    announced = !cancelable;
    if (type.includes('Composition') && readBack.composing) return;
    if (cancelable && !type.startsWith('format')) readBack.endComposition();
    const [range] = event.getTargetRanges();
    const points: Point[] = range
      ? [
          [range.startContainer, range.startOffset],
          [range.endContainer, range.endOffset],
        ]
      : [];
    const [from = editor.selectionStart, to = editor.selectionEnd] = view.stale
      ? []
      : points.map((point) => view.offsetAt(point));
    const perform = (): void => {
      if (!(dropBreak && type === 'insertParagraph')) performInput(surface, event, from, to);
    };
    if (cancelable) {
      event.preventDefault();
      return perform();
    }
    // Android's keyboards cannot be stopped. Within a paragraph, what they did is read back from the DOM.
    const slot = view.slotAt(from);
    const atEdge =
      from === to && type.startsWith('delete') && from === (type.endsWith('Forward') ? slot.end - 1 : slot.start);
    if (to >= slot.end || atEdge || !/^(delete|insert\w*Text)/.test(type)) {
      readBack.endComposition();
      readBack.discarding = true;
      overdue = perform;
      setTimeout(settle);
    }
  });

  function settle(): void {
    const perform = overdue;
    readBack.check();
    readBack.discarding = false;
    overdue = undefined;
    perform?.();
  }

  surface.on(content, 'input', (event) => {
    // The element sends its own, once the document has changed.
    if (
      !(event.composedPath() as Element[]).some((element) => element.localName === 'slot' && content.contains(element))
    )
      event.stopPropagation();
    if (isForeign(event)) return;
    // `execCommand` sends no `beforeinput`, and paragraphs that it has split or joined cannot be read back.
    const { inputType, data } = event as InputEvent;
    const breaks = /^insert(Paragraph|LineBreak)/.test(inputType) || data?.includes('\n');
    if (!announced && !readBack.composing && (replaying || breaks || readBack.restructured))
      replay(event as InputEvent);
    announced = false;
    settle();
  });

  function replay(event: InputEvent): void {
    // Chromium makes all of the edit, and then tells of each line and each break.
    replaying = readBack.discarding = true;
    queueMicrotask(() => (replaying = false));
    overdue = () => {
      if (event.inputType === 'insertText' && event.data === null) editor.perform('insert-break');
      else performInput(surface, event, editor.selectionStart, editor.selectionEnd);
    };
  }
}

/** Firefox takes a page to be as tall as the editable element, which here is the whole document. */
function moveByPage(surface: EditableSurface, direction: -1 | 1, extend: boolean): void {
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

function performInput(surface: EditableSurface, event: InputEvent, from: number, to: number): void {
  const { editor, host } = surface;
  const { inputType: type, data, dataTransfer } = event;
  const action = ACTIONS[type];
  const collapsed = editor.anchor === editor.head;
  const inRange = (name: string, text?: string, typing?: string): void => {
    const run = (): void => {
      editor.setSelection(from, to);
      editor.perform(name, text);
    };
    if (!editor.readOnly) editor.edit(name, run, typing, text);
  };
  if (action) {
    editor.perform(action);
  } else if (/^insertFrom(Paste|Drop)/.test(type)) {
    if (dataTransfer && !editor.readOnly) host.transfer.insert(editor, dataTransfer, false);
  } else if (type.startsWith('insert')) {
    const text = data ?? dataTransfer?.getData('text/plain');
    // A correction or an accent picker replaces text that is not selected.
    const replaces = type === 'insertReplacementText' || (collapsed && from < to);
    if (replaces && text !== undefined) inRange('insert-text', text);
    else if (text) editor.perform('insert-text', text);
  } else if (type.startsWith('delete')) {
    if (!collapsed) editor.perform('delete-selection');
    else if (from < to) inRange('delete-selection');
    else if (/Line(Backward|Forward)$/.test(type)) deleteLine(surface, type.endsWith('Forward'));
  }
}

/** Where the browser gives no range for the rest of a line, it will still extend the selection over it. */
function deleteLine(surface: EditableSurface, forward: boolean): void {
  const { editor, view } = surface;
  extendDomSelection(view.host.content, forward);
  surface.readSelection();
  editor.perform(forward ? 'delete-next' : 'delete-previous');
}
