import { windowOf } from './dom.js';

interface Watch {
  onResize: (size: DOMRectReadOnly) => void;
  size?: DOMRectReadOnly;
}

/**
 * A ResizeObserver raises an error on the page if a target is added or resized while sizes are being reported. Pages
 * make panes in their own observers, and WebKit resumes pending loads inside ours. So this one starts only at the
 * beginning of a frame, and is disconnected from each report of a change until the next frame.
 */
class ResizeWatch {
  readonly #window: Window;
  readonly #observer: ResizeObserver;
  readonly #watches = new Map<Element, Watch>();
  readonly #resized = new Set<Watch>();
  readonly #resting = new Set<Element>();
  #scheduled = false;

  constructor(win: Window & typeof globalThis) {
    this.#window = win;
    this.#observer = new win.ResizeObserver((entries) => {
      for (const { target, contentRect } of entries) {
        const watch = this.#watches.get(target);
        if (!watch || (watch.size?.width === contentRect.width && watch.size.height === contentRect.height)) continue;
        watch.size = contentRect;
        this.#resized.add(watch);
      }
      if (!this.#resized.size) return;
      this.#observer.disconnect();
      for (const element of this.#watches.keys()) this.#rest(element);
    });
  }

  add(element: Element, watch: Watch): () => void {
    this.#watches.set(element, watch);
    this.#rest(element);
    return () => {
      this.#resized.delete(watch);
      if (this.#watches.get(element) !== watch) return;
      this.#watches.delete(element);
      this.#resting.delete(element);
      this.#observer.unobserve(element);
    };
  }

  #rest(element: Element): void {
    this.#resting.add(element);
    if (this.#scheduled) return;
    this.#scheduled = true;
    this.#window.requestAnimationFrame(() => {
      this.#scheduled = false;
      for (const resting of this.#resting) this.#observer.observe(resting);
      this.#resting.clear();
      for (const watch of this.#resized) {
        this.#resized.delete(watch);
        watch.onResize(watch.size!);
      }
    });
  }
}

const watchOfWindow = new WeakMap<Window, ResizeWatch>();

/** Calls `onResize` in the frame after `element` gets a size, its first one too. The result stops that. */
export function watchSize(element: Element, onResize: Watch['onResize']): () => void {
  const win = windowOf(element);
  if (!watchOfWindow.has(win)) watchOfWindow.set(win, new ResizeWatch(win));
  return watchOfWindow.get(win)!.add(element, { onResize });
}
