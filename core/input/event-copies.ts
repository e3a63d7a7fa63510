// Input events that are sent again later, when their data can no longer be read and the browser no longer acts on them.
import { windowOf } from '../view/dom.js';
import type { EditableSurface } from './editable-surface.js';

export const MOVES_CARET = /^(Arrow|Home|End)/;

function copyOfTransfer(given: DataTransfer): DataTransfer {
  const copy = new DataTransfer();
  for (const type of given.types) if (type !== 'Files') copy.setData(type, given.getData(type));
  for (const file of given.files) copy.items.add(file);
  return copy;
}

export function copyOfEvent(event: Event): Event {
  // An event has the members of its own init dictionary.
  const init = { bubbles: true, cancelable: true, composed: true, ...membersOf(event) };
  const copy = new (event.constructor as typeof Event)(event.type, init);
  const { inputType, dataTransfer, clipboardData } = event as Partial<InputEvent & ClipboardEvent>;
  const own = {
    inputType,
    dataTransfer: dataTransfer && copyOfTransfer(dataTransfer),
    clipboardData: clipboardData && copyOfTransfer(clipboardData),
  };
  // Chromium's constructor empties some input types, and the other browsers' take no data to transfer.
  for (const [name, value] of Object.entries(own)) if (value) Object.defineProperty(copy, name, { value });
  return copy;
}

const membersOf = (event: Event): object =>
  Object.fromEntries(
    'key code keyCode data ctrlKey metaKey altKey shiftKey clientX clientY'
      .split(' ')
      .map((name) => [name, event[name as keyof Event]]),
  );

/** Does what the browser would have done for an arrow key, Home or End. */
export function moveCaret({ key, shiftKey, ctrlKey, altKey, metaKey }: KeyboardEvent, surface: EditableSurface): void {
  if (!MOVES_CARET.test(key) || !surface.selection.focused) return;
  const isAcross = /Left|Right/.test(key);
  const direction = isAcross ? key.slice('Arrow'.length).toLowerCase() : /Up|Home/.test(key) ? 'backward' : 'forward';
  const step = /Up|Down/.test(key)
    ? 'line'
    : !isAcross || metaKey
      ? 'lineboundary'
      : ctrlKey || altKey
        ? 'word'
        : 'character';
  windowOf(surface.content)
    .getSelection()
    ?.modify(shiftKey ? 'extend' : 'move', direction, step);
  surface.readSelection();
}
