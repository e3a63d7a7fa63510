import { ReactiveElement, type PropertyValues } from '@lit/reactive-element';
import { h, placeChildren, setAttribute } from '../../core/view/dom.js';
import { FORMS } from './forms.js';
import { createButton, offersOf, showState } from './item.js';
import { itemAfterKey } from './keyboard.js';
import { labelFrom } from './labels.js';
import type { Entry } from './menus.js';
import { formContent, menuContent, type PopupContext } from './popup-content.js';
import { Popup } from './popup.js';
import { styles } from './styles.js';
import { TargetLink } from './target.js';

const DEFAULT_ITEMS =
  'undo redo | block font-family font-size | bold italic underline foreground background more-formats | ' +
  'link image table insert-rule | bulleted-list numbered-list quote decrease-indent increase-indent | ' +
  'align-left align-center align-right align-justify paragraph-options';

/**
 * Buttons, menus and forms for the actions of a text element, showing their state at the caret.
 *
 * @tagname editor-toolbar
 * @slot - Controls of your own, after the other items.
 * @csspart toolbar - The bar.
 * @csspart group - A group of items.
 * @csspart button - Each button of the bar. It also has its item's name as a part, and `pressed` when it is on.
 * @csspart popup - The open menu or form.
 * @csspart menu-item - An entry of a menu.
 * @cssprop --editorkit-accent - The colour of pressed buttons and of the focus ring.
 * @cssprop --editorkit-border - The colour of borders.
 * @cssprop --editorkit-radius - The radius of corners.
 */
export class EditorToolbar extends ReactiveElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override properties = { htmlFor: { attribute: 'for' }, items: {}, labels: { type: Object } };

  /**
   * The id of the text element, in the same document or shadow root.
   * @attr for
   */
  declare htmlFor: string;
  /**
   * Names of items or actions, with `|` between groups. `slot:NAME` places a named slot. Without it, all are shown.
   * @attr items
   */
  declare items: string | null | undefined;
  /**
   * Texts to use in place of the English ones, by name. The attribute is JSON.
   * @attr labels
   */
  declare labels: Readonly<Record<string, string>> | undefined;

  readonly #link = new TargetLink(this, (event) => this.#onTextKey(event));
  readonly #label = (name: string): string => labelFrom(this.labels, name);
  #bar!: HTMLElement;
  /** Groups, slots and buttons, which are kept so that the focus stays on them. */
  readonly #parts = new Map<string, HTMLElement>();
  #popup?: Popup;
  /** The one control that Tab stops at. */
  #current?: HTMLElement;

  /** Moves the focus to the control that had it last. */
  override focus(options?: FocusOptions): void {
    this.#current?.focus(options);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#popup?.close();
  }

  /** @internal */
  protected override createRenderRoot(): HTMLElement | DocumentFragment {
    const root = super.createRenderRoot();
    const bar = (this.#bar = root.appendChild(h('div', { role: 'toolbar', part: 'toolbar' })));
    bar.addEventListener('keydown', (event) => this.#onBarKey(event));
    // A press on a button must not take the focus, and so the caret, from the text.
    bar.addEventListener('mousedown', (event) => {
      const pressed = event.target as Element;
      if (!this.contains(pressed) || pressed.closest('button')) event.preventDefault();
    });
    bar.addEventListener('focusin', ({ target }) => {
      this.#current = this.#controls().find((control) => control.contains(target as Node)) ?? this.#current;
    });
    for (const type of ['focusin', 'pointerenter', 'slotchange'])
      bar.addEventListener(type, () => this.requestUpdate());
    return root;
  }

  /** @internal */
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const groups = (this.items ?? DEFAULT_ITEMS).split('|').flatMap((names, index) => {
      const items = (names.match(/[^\s,]+/g) ?? []).flatMap((name) => this.#item(name) ?? []);
      const group = this.#part(`|${index}`, () => h('div', { class: 'group', part: 'group' }));
      placeChildren(group, [...new Set(items)]);
      return items.length ? group : [];
    });
    placeChildren(this.#bar, [...groups, this.#part('|', () => h('slot'))]);
    setAttribute(this.#bar, 'aria-label', this.#label('toolbar'));
    if (!this.#popup?.options.anchor.isConnected) this.#popup?.close();

    const controls = this.#controls();
    if (!controls.includes(this.#current!)) this.#current = controls[0];
    for (const control of controls) setAttribute(control, 'tabindex', control === this.#current ? '0' : '-1');
  }

  #part(key: string, create: () => HTMLElement): HTMLElement {
    if (!this.#parts.has(key)) this.#parts.set(key, create());
    return this.#parts.get(key)!;
  }

  #item(name: string): HTMLElement | undefined {
    if (name.startsWith('slot:')) return this.#part(name, () => h('slot', { name: name.slice('slot:'.length) }));
    const target = this.#link.element;
    const offers = target ? offersOf(name, target) : [];
    if (!offers.length) return undefined;
    const button = this.#part(name, () => createButton(name, () => this.#activate(name)));
    showState(button, name, offers, target!, this.#label);
    return button;
  }

  /** The buttons and the slotted controls, in the order in which they are shown. */
  #controls(): HTMLElement[] {
    const parts = [...this.#bar.querySelectorAll<HTMLElement>('button, slot')];
    const all = parts.flatMap((part) => ((part as HTMLSlotElement).assignedElements?.() as HTMLElement[]) ?? part);
    return all.filter((control) =>
      control.matches(':is(button, select, input, a[href], [tabindex]):not(:disabled, [hidden])'),
    );
  }

  #activate(name: string): void {
    const anchor = this.#parts.get(name)!;
    if (this.#popup?.isOpen && this.#popup.options.anchor === anchor) return this.#backToText();
    const target = this.#link.element!;
    const opener = this.shadowRoot!.activeElement === anchor ? anchor : target;
    const open = (role: 'menu' | 'dialog', title: string, content: HTMLElement[]): void => {
      this.#popup?.close();
      this.#popup = new Popup(this.shadowRoot!, { role, label: this.#label(title), anchor, opener }, content);
    };
    const choose = ({ action, value, form }: Entry): void => {
      if (form) return open('dialog', form, [formContent(form, FORMS.get(form)!(target, action), context)]);
      this.#backToText();
      target.actions[action]?.run(value);
    };
    const context: PopupContext = { target, label: this.#label, choose, finish: () => this.#backToText() };
    const offers = offersOf(name, target);
    if (offers.length > 1) open('menu', name, menuContent(name, context));
    else if (offers.length) choose(offers[0]);
  }

  #backToText(): void {
    this.#popup?.close();
    this.#link.element?.focus({ preventScroll: true });
  }

  #onBarKey(event: KeyboardEvent): void {
    const control = event.target as HTMLElement;
    // A slotted text field needs these keys for its own caret.
    const isTyping = control.matches('input, textarea') && event.key !== 'Escape';
    if (event.ctrlKey || event.metaKey || event.altKey || isTyping) return;
    const next = itemAfterKey(event.key, this.#controls(), control, false);
    if (next) next.focus();
    else if (event.key === 'Escape') this.#backToText();
    else if (event.key === 'ArrowDown' && control.matches('[data-item][aria-haspopup]')) control.click();
    else return;
    event.preventDefault();
  }

  #onTextKey(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    const mod = /Mac|iP/.test(navigator.platform) ? event.metaKey : event.ctrlKey;
    // On a keyboard with no Latin letters, the key's place stands for the letter.
    const isK = /^[a-z]$/i.test(event.key) ? /k/i.test(event.key) : event.code === 'KeyK';
    const link = this.#parts.get('link');
    if (mod && isK && !event.altKey && !event.shiftKey && link?.isConnected && !link.ariaDisabled) link.click();
    else if (event.altKey && event.key === 'F10') this.focus();
    else return;
    event.preventDefault();
  }
}
