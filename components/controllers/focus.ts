import type { ReactiveController } from '@lit/reactive-element';
import { setAttribute } from '../../core/view/dom.js';
import type { Controllers } from './controllers.js';
import { NAMING_ATTRIBUTES, passOnNaming } from './naming.js';

/** Browsers read these from the element that has the focus. */
const TYPING_HINTS = ['spellcheck', 'inputmode', 'enterkeyhint', 'autocapitalize', 'autocorrect'];

/** The host's attributes that the element inside it must follow. */
export const FOCUS_ATTRIBUTES = [...NAMING_ATTRIBUTES, ...TYPING_HINTS];

/** Gives the element that takes the focus its host's name, description and typing hints, and handles `autofocus`. */
export class FocusController implements ReactiveController {
  readonly #controllers: Controllers;
  #dialog: Element | null = null;
  #connectedBefore = false;

  constructor(controllers: Controllers) {
    const { host } = (this.#controllers = controllers);
    host.addController(this);
    // Labels may have come or changed since the last update, and the name is read out now.
    host.addEventListener('focusin', () => this.update());
  }

  update(): void {
    const { host, form, surface } = this.#controllers;
    const { focusTarget, title } = surface.display;
    if (!focusTarget) return;
    // Finding them takes a search of the page, for each element in it.
    const labels = host.id || host.closest('label') ? form.internals.labels : [];
    passOnNaming(host, labels, focusTarget, host.placeholder || title);
    for (const name of TYPING_HINTS) setAttribute(focusTarget, name, host.getAttribute(name));
  }

  hostConnected(): void {
    const { host } = this.#controllers;
    (this.#dialog = host.closest('dialog'))?.addEventListener('beforetoggle', this.#dialogToggles);
    const first = !this.#connectedBefore;
    this.#connectedBefore = true;
    // Its label may follow it in the source.
    requestAnimationFrame(() => {
      if (host.id || host.matches('[aria-labelledby], [aria-describedby], label *')) this.update();
      const { activeElement, body } = host.ownerDocument;
      if (first && host.autofocus && (!activeElement || activeElement === body)) host.focus();
    });
  }

  hostDisconnected(): void {
    this.#dialog?.removeEventListener('beforetoggle', this.#dialogToggles);
  }

  /** When a dialog opens, Chromium passes over `autofocus` on an element that delegates its focus. */
  readonly #dialogToggles = (event: Event): void => {
    const { host } = this.#controllers;
    const dialog = event.target as HTMLDialogElement;
    if (!dialog.open && dialog.querySelector('[autofocus]') === host)
      dialog.addEventListener('focusin', () => host.focus(), { once: true });
  };
}
