// A surface has some seventy listeners, and most elements on a page are never touched. So they are added when the first
// event is on its way down to the text, in time to hear it.
import { NodeData } from '../view/dom.js';

/** What a person's input, or a test's imitation of it, can begin with. */
const EVENTS =
  'focus pointerover pointerdown pointermove mouseover mousedown click keydown beforeinput change copy paste dragover drop'.split(
    ' ',
  );

const waiting = new NodeData<FirstUse | undefined>();

function heard(this: Element): void {
  waiting.get(this)?.now();
}

/** Puts work off until something happens in an element. */
export class FirstUse {
  readonly #element: Element;
  #due: (() => unknown)[] | undefined = [];

  constructor(element: Element) {
    waiting.set((this.#element = element), this);
    // Whether a touch waits for a listener that may cancel it is decided before any event is sent.
    if (navigator.maxTouchPoints) this.now();
    else for (const type of EVENTS) element.addEventListener(type, heard, true);
  }

  /** Runs `work` at the first use, in order, or at once if that is past. */
  add(work: () => unknown): void {
    if (this.#due) this.#due.push(work);
    else work();
  }

  now(): void {
    const due = this.#due;
    if (!due) return;
    this.#due = undefined;
    for (const type of EVENTS) this.#element.removeEventListener(type, heard, true);
    for (const work of due) work();
  }

  cancel(): void {
    this.#due = [];
    waiting.set(this.#element, undefined);
  }
}
