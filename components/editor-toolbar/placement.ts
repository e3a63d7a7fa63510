// Keeps a toolbar in reach: a sticky one clear of the caret, and a floating one at the selection.
import type { ReactiveController, ReactiveElement } from '@lit/reactive-element';
import { parentOf, windowOf } from '../../core/view/dom.js';
import { MARGIN } from './place.js';
import { selectionKey, type ToolbarTarget } from './target.js';

/** In a longer selection the far end may not be laid out, so only the caret's end is measured. */
const MEASURED_LENGTH = 2000;

export interface Placed {
  readonly host: ReactiveElement & { readonly placement: unknown };
  bar(): HTMLElement;
  target(): ToolbarTarget | undefined;
  hasPopup(): boolean;
  /** A floating bar has come into view. */
  shown(): void;
}

/** Of an offset in the text that has the caret, which may be a note or a header. */
const rectAt = (target: ToolbarTarget, offset: number): DOMRect | null | undefined =>
  target.activeEditor.document === target.document
    ? target.modelToView(offset)
    : target.activeEditor.view?.rectAt(offset);

/** Scrolls what `element` sticks in. */
function scrollAround(element: Element, top: number): void {
  let scroller = parentOf(element);
  const { body, documentElement } = element.ownerDocument;
  const scrolls = (each: Element): boolean =>
    each !== documentElement &&
    each.scrollHeight > each.clientHeight &&
    /auto|scroll/.test(getComputedStyle(each).overflowY) &&
    (each !== body || body.scrollTop > 0);
  while (scroller && !scrolls(scroller)) scroller = parentOf(scroller);
  (scroller ?? windowOf(element)).scrollBy({ top, behavior: 'instant' });
}

export class Placement implements ReactiveController {
  readonly #of: Placed;
  #wired: [placement: unknown, target: ToolbarTarget | undefined] = [undefined, undefined];
  #life?: AbortController;
  #frame = 0;
  #pressing = false;
  /** The selection at which Escape put the floating bar away. */
  #dismissed?: string;

  constructor(of: Placed) {
    (this.#of = of).host.addController(this);
  }

  hostConnected(): void {
    this.#of.host.requestUpdate();
  }

  hostDisconnected(): void {
    this.#life?.abort();
    this.#wired = [undefined, undefined];
  }

  hostUpdated(): void {
    const [{ placement }, target] = [this.#of.host, this.#of.target()];
    if (placement === 'floating') this.#soon(() => this.#float());
    if (placement === this.#wired[0] && target === this.#wired[1]) return;
    this.#wired = [placement, target];
    this.#life?.abort();
    const { signal } = (this.#life = new AbortController());
    if (placement !== 'floating') this.#of.bar().removeAttribute('style');
    if (!target) return;
    const on = (where: EventTarget, types: string, listener: (event: Event) => void): void =>
      types.split(' ').forEach((type) => where.addEventListener(type, listener, { signal, capture: true }));
    if (placement === 'sticky') {
      const uncover = (): void => this.#soon(() => this.#uncover(target));
      on(target, 'caret input', uncover);
      on(target.shadowRoot ?? target, 'focusin', uncover);
    }
    if (placement !== 'floating') return;
    const float = (): void => this.#soon(() => this.#float());
    on(target, 'pointerdown', () => ((this.#pressing = true), float()));
    on(windowOf(target), 'pointerup pointercancel', () => ((this.#pressing = false), float()));
    on(windowOf(target), 'scroll resize focusin focusout', float);
    // Scrolling is not told across a shadow root.
    for (const root of [target.shadowRoot, target.getRootNode()]) if (root) on(root, 'scroll', float);
    on(target, 'keydown', (event) => {
      if ((event as KeyboardEvent).key !== 'Escape') return;
      this.#dismissed = selectionKey(target);
      float();
    });
  }

  /** Shows a floating bar now, even at a mere caret, so that it can take the focus or open a popup. */
  summon(): void {
    if (this.#of.host.placement === 'floating') this.#float(true);
  }

  #soon(work: () => void): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(work);
  }

  /** The browser takes a caret under the toolbar to be in view. */
  #uncover(target: ToolbarTarget): void {
    if (!target.matches(':focus-within')) return;
    const { host } = this.#of;
    const { bottom, height } = host.getBoundingClientRect();
    // The find bar of a growing element sticks to the same edge.
    const findBar = target.shadowRoot?.querySelector<HTMLElement>('[part=find-bar]');
    const sticksToPage = findBar && getComputedStyle(target).overflowY !== 'hidden';
    findBar?.style.setProperty('top', sticksToPage ? `calc(${getComputedStyle(host).top} + ${height}px)` : null);
    if (bottom <= target.getBoundingClientRect().top + 1) return;
    const edge = Math.max(bottom, findBar?.getBoundingClientRect().bottom ?? 0);
    const caret = rectAt(target, target.activeEditor.head);
    // One that is further up was left there by scrolling, and stays.
    if (caret && caret.top < edge && caret.bottom > Math.min(0, bottom - height))
      scrollAround(host, caret.top - edge - MARGIN);
  }

  #float(summoned = false): void {
    const [bar, target] = [this.#of.bar(), this.#of.target()];
    if (!bar.isConnected || !bar.popover) return;
    const inUse = summoned || this.#of.hasPopup() || bar.matches(':focus-within');
    const around = target && (inUse || this.#isWanted(target, bar)) && selectionBox(target, inUse);
    const wasShown = bar.matches(':popover-open');
    bar.togglePopover(!!around);
    if (!around) return;
    // At the window's edge it would wrap sooner than it must.
    bar.style.left = '0';
    if (!wasShown) this.#of.shown();
    const { innerWidth, innerHeight } = windowOf(bar);
    const { offsetWidth: width, offsetHeight: height } = bar;
    const [above, below] = [around.top - height - MARGIN, around.bottom + MARGIN];
    // On a touch screen the system's own menu is above the selection, and its handles are just below.
    const isTouch = matchMedia('(pointer: coarse)').matches;
    const places = isTouch ? [below + 2 * MARGIN, above] : [above, below];
    const top = places.find((each) => each >= MARGIN && each + height + MARGIN <= innerHeight) ?? MARGIN;
    const left = Math.min(around.left + (around.width - width) / 2, innerWidth - width - MARGIN);
    Object.assign(bar.style, { top: `${top}px`, left: `${Math.max(MARGIN, left)}px` });
  }

  #isWanted(target: ToolbarTarget, bar: HTMLElement): boolean {
    const { selectionStart: start, selectionEnd: end } = target.activeEditor;
    if (this.#dismissed !== selectionKey(target)) this.#dismissed = undefined;
    if (start === end || this.#pressing || this.#dismissed || !target.matches(':focus-within')) return false;
    // A picture has a bubble of its own, and a match of the find bar is no selection to format.
    if (
      target.shadowRoot?.activeElement?.closest('[part=find-bar]') ||
      (end === start + 1 && target.actions['update-image']?.value)
    )
      return false;
    return !!bar.querySelector('[data-item]:not([aria-disabled])') || !!this.#of.host.children.length;
  }
}

/** The part of the selection that is in view. With `always`, the nearest edge of the element if none is. */
function selectionBox(target: ToolbarTarget, always: boolean): DOMRect | undefined {
  const { selectionStart: start, selectionEnd: end, head } = target.activeEditor;
  const [a, b] = (end - start < MEASURED_LENGTH ? [start, end] : [head, head]).map((at) => rectAt(target, at));
  if (!a || !b) return undefined;
  const box = target.getBoundingClientRect();
  const [min, max] = [Math.max(0, box.top), Math.min(box.bottom, windowOf(target).innerHeight)];
  if (!always && (b.bottom < min || a.top > max)) return undefined;
  const [top, bottom] = [a.top, b.bottom].map((y) => Math.max(min, Math.min(y, max)));
  return new DOMRect(a.left, top, b.top < a.bottom ? b.left - a.left : 0, bottom - top);
}
