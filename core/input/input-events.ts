// The `beforeinput` and `input` events that an element sends for its edits.
import type { EditInput } from '../commands/edit-input.js';
import { windowOf } from '../view/dom.js';

/** The last `beforeinput` of the page, ours or the browser's. Weak, since an event holds its target. */
let latest: WeakRef<Event> | undefined;
const noteLatest = (event: Event): void => void (latest = new WeakRef(event));

export function createInputEvent(type: 'beforeinput' | 'input', input: EditInput): InputEvent {
  const { inputType, data = null, dataTransfer = null, isComposing = false } = input;
  const event = new InputEvent(type, { bubbles: true, composed: true, cancelable: type !== 'input', isComposing });
  // Chromium's constructor empties the types that it never sends itself, and WebKit's takes no `dataTransfer`.
  for (const [name, value] of Object.entries({ inputType, data, dataTransfer }))
    Object.defineProperty(event, name, { value, enumerable: true });
  return event;
}

/**
 * Makes the function that sends `beforeinput` from an element, and gives false if it was cancelled. An edit that a
 * `beforeinput` listener makes sends none, so a page can cancel an edit and make its own instead.
 */
export function beforeInputSender(element: Element): (input: EditInput) => boolean {
  windowOf(element).addEventListener('beforeinput', noteLatest, true);
  return (input) => !!latest?.deref()?.eventPhase || element.dispatchEvent(createInputEvent('beforeinput', input));
}

/** Describes an edit that the browser has sent this event for. */
export const inputOf = ({ inputType = '', data, dataTransfer, isComposing }: InputEvent): EditInput => ({
  inputType,
  data,
  dataTransfer,
  isComposing,
  announced: true,
});
