import { windowOf } from '../dom.js';

/**
 * Keeps the scrolled height the same while the scroll bar is held. Chromium starts a drag afresh whenever that height
 * changes, as it does with every chunk that is measured, and the thumb would fall behind the pointer.
 */
export class ScrollbarHold {
  readonly #scroller: HTMLElement;
  readonly #content: HTMLElement;
  #held: { contentHeight: number; shift: number } | undefined;

  /** `released` is called when the height is free again. */
  constructor(scroller: HTMLElement, content: HTMLElement, signal: AbortSignal, released: () => void) {
    this.#scroller = scroller;
    this.#content = content;
    scroller.addEventListener('mousedown', (event) => event.target === scroller && this.#hold(signal, released), {
      signal,
    });
  }

  /** Distributes what the content has grown or shrunk by, so that both of its ends stay in reach. False if not held. */
  align(): boolean {
    const held = this.#held;
    if (!held) return false;
    const { scrollTop, scrollHeight, clientHeight } = this.#scroller;
    held.shift = ((held.contentHeight - this.#content.offsetHeight) * scrollTop) / (scrollHeight - clientHeight) || 0;
    this.#content.style.translate = `0 ${held.shift}px`;
    return true;
  }

  #hold(signal: AbortSignal, released: () => void): void {
    if (this.#held) return;
    const scroller = this.#scroller;
    const content = this.#content;
    const { style, offsetHeight } = content.parentElement!;
    const { cssText } = style;
    const { scrollHeight } = scroller;
    Object.assign(style, {
      display: 'flow-root',
      boxSizing: 'border-box',
      height: `${offsetHeight}px`,
      overflowY: 'clip',
      overflowAnchor: 'none',
    });
    // `offsetHeight` is rounded, which in Firefox can change the scrolled height by a pixel.
    style.height = `${offsetHeight + scrollHeight - scroller.scrollHeight}px`;
    const held = (this.#held = { contentHeight: content.offsetHeight, shift: 0 });
    const over = new AbortController();
    const release = (event: Event): void => {
      if (event.type === 'mousemove' && (event as MouseEvent).buttons) return;
      over.abort();
      const top = scroller.scrollTop - held.shift;
      this.#held = undefined;
      style.cssText = cssText;
      content.style.translate = '';
      scroller.scrollTop = top;
      released();
    };
    // Not every browser sends `mouseup` for a scroll bar.
    for (const type of ['mouseup', 'mousemove'])
      windowOf(scroller).addEventListener(type, release, { capture: true, signal: over.signal });
    signal.addEventListener('abort', release, { signal: over.signal });
  }
}
