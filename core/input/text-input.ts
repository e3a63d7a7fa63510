// Listens for `beforeinput`, `input` and compositions, and sees that each edit reaches the document exactly once.
// An event that can be cancelled is, and its edit is made in the model. Otherwise the browser writes into the DOM:
// a change within one paragraph is then read back, and any other is discarded and made again in the model.
import type { InputContext } from './input-context.js';
import { inputOf } from './input-events.js';
import { IME_KEY } from './keyboard.js';
import { performInput, type TargetRange } from './perform-input.js';
import { isForeign } from './surface.js';

/** The types whose result in the DOM is plain text, and so can be read back. */
const READABLE = /^(delete(?!ByDrag)|insert(Text|ReplacementText|CompositionText|FromComposition)$)/;

export function listenForTextInput(surface: InputContext): void {
  const { editor, view, readBack, host } = surface;
  const { content } = view.host;
  let justComposed = false;
  let dropBreak = false;
  /** Makes in the model an edit whose result in the DOM is being discarded. */
  let deferred: (() => void) | undefined;
  /** Whether the browser was left to make the edit that `beforeinput` told of. */
  let leftToBrowser = false;
  let replaying = false;
  /** The editor's state when `beforeinput` came, before the page's listeners. */
  let heard = '';
  const state = (): string => `${editor.anchor} ${editor.head} ${view.doc.revision}`;

  surface.on(content, 'keydown', (event) => {
    // Safari sends the Enter that confirms a composition after compositionend.
    dropBreak = justComposed && event.keyCode === IME_KEY && event.key === 'Enter';
    justComposed = false;
    if (dropBreak) event.preventDefault();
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
    if (!editor.readOnly || content.isContentEditable) readBack.startComposition();
    host.painted();
  });
  surface.on(content, 'compositionend', (event) => {
    if (isForeign(event)) return;
    justComposed = true;
    readBack.endComposition(event.data);
  });
  surface.on(content, 'blur', () => readBack.endComposition());

  surface.on(content, 'beforeinput', () => {
    surface.readSelection();
    heard = state();
  });
  surface.onOwn(content, 'beforeinput', (event) => {
    const { inputType: type, cancelable } = event;
    leftToBrowser = !cancelable;
    if (type.includes('Composition') && readBack.composing) return;
    // A listener that has moved the selection or edited the text has made the event's range obsolete.
    const isCurrent = heard === state();
    if (cancelable && !type.startsWith('format')) readBack.endComposition();
    const range = (isCurrent && targetRange(event)) || selectedRange();
    const perform = (): void => {
      if (!(dropBreak && type === 'insertParagraph')) performInput(surface, event, range);
    };
    if (cancelable) {
      event.preventDefault();
      return perform();
    }
    // Android's keyboards cannot be stopped.
    const [from, to] = range;
    const slot = view.slotAt(from);
    const atEdge =
      from === to && type.startsWith('delete') && from === (type.endsWith('Forward') ? slot.end - 1 : slot.start);
    if (to >= slot.end || atEdge || !READABLE.test(type)) {
      readBack.endComposition();
      readBack.discarding = true;
      deferred = perform;
    } else readBack.input = inputOf(event);
    // No `input` follows if the browser changes nothing.
    setTimeout(finish);
  });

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
    if (!leftToBrowser && !readBack.composing && (replaying || breaks || readBack.restructured))
      replay(event as InputEvent);
    else if (inputType) readBack.input = inputOf(event as InputEvent);
    leftToBrowser = false;
    finish();
  });

  const selectedRange = (): TargetRange => [editor.selectionStart, editor.selectionEnd];

  function targetRange(event: InputEvent): TargetRange | undefined {
    const [range] = event.getTargetRanges();
    if (!range || view.stale) return undefined;
    const from = view.offsetAt([range.startContainer, range.startOffset]);
    const to = view.offsetAt([range.endContainer, range.endOffset]);
    return from === undefined || to === undefined ? undefined : [from, to];
  }

  function finish(): void {
    const perform = deferred;
    readBack.check();
    readBack.discarding = false;
    deferred = readBack.input = undefined;
    perform?.();
  }

  function replay(event: InputEvent): void {
    // Chromium makes all of the edit, and then tells of each line and each break.
    replaying = readBack.discarding = true;
    queueMicrotask(() => (replaying = false));
    deferred = () => {
      if (event.inputType === 'insertText' && event.data === null)
        editor.withInput(inputOf(event), () => editor.perform('insert-break'));
      else performInput(surface, event, selectedRange());
    };
  }
}
