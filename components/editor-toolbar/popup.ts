import { h, windowOf } from '../../core/view/dom.js';
import { render } from '../templates.js';
import { itemAfterKey } from './keyboard.js';
import { placeBy } from './place.js';

export interface PopupOptions {
  readonly role: 'menu' | 'dialog';
  readonly label: string;
  /** The button that it hangs from. */
  readonly anchor: HTMLElement;
  /** Where Escape puts the focus. */
  readonly opener: HTMLElement;
  closed(): void;
}

/** A menu or form in the top layer, where nothing around the toolbar can clip it. */
export class Popup {
  readonly #element: HTMLElement;
  readonly #life = new AbortController();

  constructor(
    root: ShadowRoot,
    readonly options: PopupOptions,
    content: (redraw: () => void) => unknown,
  ) {
    const { role, label } = options;
    const element = (this.#element = h('div', { popover: 'manual', part: 'popup', role, 'aria-label': label }));
    const draw = (): unknown =>
      render(
        content(() => (draw(), this.#place())),
        element,
      );
    draw();
    element.addEventListener('keydown', (event) => this.#onKey(event));
    if (role === 'menu') element.addEventListener('mousedown', (event) => event.preventDefault());
    root.append(element);
    element.showPopover();
    this.#place();
    const first =
      element.querySelector('[role=menuitemradio][aria-checked=true]') ??
      element.querySelector('[data-first]') ??
      element.querySelector('input, select') ??
      element.querySelector('button');
    (first as HTMLElement | null)?.focus();
    if (first?.matches('input')) (first as HTMLInputElement).select();

    const listening = { signal: this.#life.signal, capture: true };
    // Seen from outside a shadow root, the target of an event inside it is that root's host.
    for (let inside: Element | undefined = root.host; inside; inside = (inside.getRootNode() as ShadowRoot).host) {
      const own = inside;
      for (const type of ['pointerdown', 'focusin']) {
        own.getRootNode().addEventListener(type, ({ target }) => target === own || this.close(), listening);
      }
    }
    for (const type of ['scroll', 'resize']) windowOf(root).addEventListener(type, () => this.#place(), listening);
  }

  get isOpen(): boolean {
    return !this.#life.signal.aborted;
  }

  close(): void {
    if (!this.isOpen) return;
    this.#life.abort();
    this.#element.remove();
    this.options.closed();
  }

  #place(): void {
    placeBy(this.#element, this.options.anchor);
  }

  #onKey(event: KeyboardEvent): void {
    const isMenu = this.options.role === 'menu';
    const items = [...this.#element.querySelectorAll('button')];
    const next =
      isMenu && !event.ctrlKey && !event.metaKey && itemAfterKey(event.key, items, event.target as HTMLElement, true);
    if (next) next.focus();
    else if ((event.key === 'Escape' && !event.isComposing) || (event.key === 'Tab' && isMenu)) {
      this.close();
      this.options.opener.focus({ preventScroll: true });
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }
}
