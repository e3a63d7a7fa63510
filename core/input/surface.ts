import type { HighlightCanvas } from '../view/highlighter.js';
import type { Transfer } from './clipboard.js';
import type { Keymap } from './keymap.js';

/** The live part of a connected element: it shows an editor's document and selection, and turns input into actions. */
export interface Surface {
  /** Where highlights are painted. */
  readonly canvas: HighlightCanvas;
  /** Whether all of the text is, or soon will be, in the DOM. */
  readonly complete: boolean;
  /** Takes over the selection if a person has moved it. */
  readSelection(): void;
  /** Tells that the editor's selection was set. */
  selectionMoved(): void;
  /** Shows the document and the selection as they are now. */
  flush(): void;
  /** Scrolls an offset into view. With `outer`, the page scrolls too. */
  reveal(offset: number, outer: boolean): void;
  /** In the coordinates of the window. */
  rectAt(offset: number): DOMRect;
  offsetAtPoint(x: number, y: number): number;
  destroy(): void;
}

export interface SurfaceHost {
  keymap(): Keymap | Keymap[];
  readonly transfer: Transfer;
  /** Called when an edit has reached the DOM, or other text has come to be laid out. */
  painted(): void;
}

/** Whether an event belongs to a form control or a component inside the content, rather than to the text. */
export function isForeign(event: Event): boolean {
  const path = event.composedPath() as Element[];
  const within = path.slice(0, path.indexOf(event.currentTarget as Element));
  return within.some((element) => /^(slot|input|textarea|select|button)$/.test(element.localName));
}

/** Runs `act` as a browser runs a default action: after the page's listeners, and only if none of them cancels. */
export function byDefault(event: Event, act: () => unknown): void {
  const path = event.composedPath();
  const ahead = event.bubbles ? path.slice(path.indexOf(event.currentTarget!) + 1) : [];
  const listener = (heard: Event): void => {
    // After `stopImmediatePropagation` the event never comes, and the next one clears up.
    const goesOn = heard === event ? !event.cancelBubble && event.currentTarget !== ahead.at(-1) : event.eventPhase;
    if (goesOn) return;
    for (const target of ahead) target.removeEventListener(event.type, listener);
    if (heard === event && !event.defaultPrevented) act();
  };
  for (const target of ahead) target.addEventListener(event.type, listener);
  if (!ahead.length) act();
}
