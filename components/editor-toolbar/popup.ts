import { h, windowOf } from '../../core/view/dom.js';
import { render } from '../templates.js';
import { itemAfterKey } from './keyboard.js';

/** The space kept between a popup and the edge of the window, in pixels. */
const MARGIN = 8;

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
      element.querySelector('input, select, button');
    (first as HTMLElement).focus();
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

  /** Under its button, or over it where there is more room there, and always within the window. */
  #place(): void {
    const element = this.#element;
    const anchor = this.options.anchor.getBoundingClientRect();
    const { innerWidth, innerHeight } = windowOf(element);
    const [above, below] = [anchor.top - MARGIN, innerHeight - anchor.bottom - MARGIN];
    const flips = element.scrollHeight > below && above > below;
    const { style } = element;
    style.maxHeight = `${flips ? above : below}px`;
    const width = element.offsetWidth;
    const left = getComputedStyle(element).direction === 'rtl' ? anchor.right - width : anchor.left;
    style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`;
    if (flips) style.bottom = `${innerHeight - anchor.top + 2}px`;
    else style.top = `${anchor.bottom + 2}px`;
    style.removeProperty(flips ? 'top' : 'bottom');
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
