import { ReactiveElement, type PropertyValues } from '@lit/reactive-element';
import { repeat } from 'lit/directives/repeat.js';
import { bindingFor } from '../../core/input/keymap.js';
import { setAttribute } from '../../core/view/dom.js';
import { html, nothing, render, type TemplateResult } from '../templates.js';
import { commandOf, DEFAULT_ITEMS, itemNamed, offersOf } from './items/index.js';
import type { Entry } from './items/menu.js';
import { itemAfterKey } from './keyboard.js';
import { labelFrom } from './labels.js';
import { Popup } from './popup.js';
import { styles } from './styles.js';
import { TargetLink } from './target.js';
import { buttonTemplate } from './templates/button.js';
import type { PopupContext } from './templates/context.js';
import { formTemplate } from './templates/form.js';
import { menuTemplate } from './templates/menu.js';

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
  readonly #refresh = (): void => this.requestUpdate();
  #popup?: Popup;
  #message = '';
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
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    render(this.#template(), this.renderRoot);
    if (!this.#popup?.options.anchor.isConnected) this.#popup?.close();

    const controls = this.#controls();
    if (!controls.includes(this.#current!)) this.#current = controls[0];
    for (const control of controls) setAttribute(control, 'tabindex', control === this.#current ? '0' : '-1');
  }

  /** Groups and items are keyed, so that the focus stays on a button while others come and go. */
  #template(): TemplateResult {
    const groups = (this.items ?? DEFAULT_ITEMS).split('|').flatMap((list, index) => {
      const items = [...new Set(list.match(/[^\s,]+/g))].flatMap((name) => {
        const template = this.#item(name);
        return template ? { name, template } : [];
      });
      const content = repeat(
        items,
        ({ name }) => name,
        ({ template }) => template,
      );
      return items.length ? { index, template: html`<div class="group" part="group">${content}</div>` } : [];
    });
    return html`<div
        role="toolbar"
        part="toolbar"
        aria-label=${this.#label('toolbar')}
        @keydown=${(event: KeyboardEvent) => this.#onBarKey(event)}
        @mousedown=${(event: MouseEvent) => this.#onPress(event)}
        @focusin=${(event: FocusEvent) => this.#onFocus(event)}
        @pointerenter=${this.#refresh}
        @slotchange=${this.#refresh}
      >
        ${repeat(
          groups,
          ({ index }) => index,
          ({ template }) => template,
        )}<slot></slot>
      </div>
      <p role="status">${this.#message || nothing}</p>`;
  }

  #item(name: string): TemplateResult | undefined {
    if (name.startsWith('slot:')) return html`<slot name=${name.slice('slot:'.length)}></slot>`;
    const target = this.#link.element;
    const expanded = !!this.#popup?.isOpen && this.#popup.options.anchor.dataset.item === name;
    return target && buttonTemplate(name, target, this.#label, expanded, (button) => this.#activate(name, button));
  }

  /** A press on a button must not take the focus, and so the caret, from the text. */
  #onPress(event: MouseEvent): void {
    const pressed = event.target as Element;
    if (!this.contains(pressed) || pressed.closest('button')) event.preventDefault();
  }

  #onFocus({ target }: FocusEvent): void {
    this.#current = this.#controls().find((control) => control.contains(target as Node)) ?? this.#current;
    this.#refresh();
  }

  /** The buttons and the slotted controls, in the order in which they are shown. */
  #controls(): HTMLElement[] {
    const parts = [...this.renderRoot.querySelectorAll<HTMLElement>('[data-item], slot')];
    const all = parts.flatMap((part) => ((part as HTMLSlotElement).assignedElements?.() as HTMLElement[]) ?? part);
    return all.filter((control) =>
      control.matches(':is(button, select, input, a[href], [tabindex]):not(:disabled, [hidden])'),
    );
  }

  #activate(name: string, anchor: HTMLElement): void {
    if (this.#popup?.isOpen && this.#popup.options.anchor === anchor) return this.#backToText();
    const target = this.#link.element!;
    const opener = this.shadowRoot!.activeElement === anchor ? anchor : target;
    const open = (role: 'menu' | 'dialog', title: string, content: (redraw: () => void) => unknown): void => {
      this.#popup?.close();
      this.#popup = new Popup(
        this.shadowRoot!,
        { role, label: this.#label(title), anchor, opener, closed: this.#refresh },
        content,
      );
      this.#refresh();
    };
    const say = (message: string): void => {
      this.#message = message;
      this.#refresh();
    };
    const choose = async ({ action, value, form }: Entry): Promise<void> => {
      const item = itemNamed(form ?? '');
      try {
        if (item.panel) return open('dialog', form!, await item.panel(context));
        if (form) return open('dialog', form, formTemplate(form, item.form!(target, action), context));
        this.#backToText();
        await commandOf(action, target)?.run?.(value, context);
      } catch (error) {
        say(error instanceof Error ? error.message : `${error}`);
      }
      this.#refresh();
    };
    const finish = (): void => this.#backToText();
    const context: PopupContext = { target, label: this.#label, choose, finish, say, refresh: this.#refresh };
    say('');
    const offers = offersOf(name, target);
    if (offers.length > 1) open('menu', name, () => menuTemplate(name, context));
    else if (offers.length) void choose(offers[0]);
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
    if (event.defaultPrevented || !(event.ctrlKey || event.metaKey || event.altKey)) return;
    const button = this.#controls().find(({ dataset, ariaDisabled }) => {
      const { key } = itemNamed(dataset.item ?? '');
      return key && !ariaDisabled && bindingFor({ [key]: key }, event);
    });
    if (button) button.click();
    else if (event.altKey && event.key === 'F10') this.focus();
    else return;
    event.preventDefault();
  }
}
