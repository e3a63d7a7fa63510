import { ReactiveElement, type PropertyValues } from '@lit/reactive-element';
import { repeat } from 'lit/directives/repeat.js';
import { bindingFor } from '../../core/input/keymap.js';
import { hasPiece, loadPiece, needPiece } from '../../core/pieces.js';
import { setAttribute } from '../../core/view/dom.js';
import { watchSize } from '../../core/view/resize-watch.js';
import { html, nothing, render, type TemplateResult } from '../templates.js';
import { isModified, messageOf } from './file-state.js';
import {
  commandOf,
  DEFAULT_ITEMS,
  FLOATING_ITEMS,
  isKnownItem,
  ITEM_EVENTS,
  itemNamed,
  offersOf,
} from './items/index.js';
import type { Content } from './items/item.js';
import type { Entry } from './items/menu.js';
import { itemAfterKey } from './keyboard.js';
import { labelFrom } from './labels.js';
import { showMessage } from './message.js';
import { fit } from './overflow.js';
import { openFile } from './panels/open.js';
import { Placement } from './placement.js';
import { Popup } from './popup.js';
import { styles } from './styles.js';
import { TargetLink } from './target.js';
import { buttonTemplate, overflowButton } from './templates/button.js';
import type { PopupContext } from './templates/context.js';
import { formTemplate } from './templates/form.js';
import { menuTemplate, overflowMenu } from './templates/menu.js';

declare global {
  interface HTMLElementEventMap {
    fileopen: CustomEvent<{ file: File }>;
    filesave: CustomEvent<{ file: File }>;
  }
}

/**
 * Buttons, menus and forms for the actions of a text element, showing their state at the caret.
 *
 * @tagname editor-toolbar
 * @slot - Controls of your own, after the other items.
 * @fires {CustomEvent<{ file: File }>} fileopen - A file has been opened.
 * @fires {CustomEvent<{ file: File }>} filesave - A file is about to be downloaded. Cancel it to store the file yourself.
 * @csspart toolbar - The bar.
 * @csspart group - A group of items.
 * @csspart button - Each button of the bar. It also has its item's name as a part, and `pressed` when it is on.
 * @csspart popup - The open menu or form.
 * @csspart menu-item - An entry of a menu.
 * @csspart message - A message, such as why a file was not opened.
 * @cssprop --editorkit-background - The colour behind a sticky or floating bar.
 * @cssprop --editorkit-sticky-top - How far below the top edge a sticky bar stays.
 * @cssprop --editorkit-accent - The colour of pressed buttons and of the focus ring.
 * @cssprop --editorkit-border - The colour of borders.
 * @cssprop --editorkit-radius - The radius of corners.
 */
export class EditorToolbar extends ReactiveElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override properties = {
    htmlFor: { attribute: 'for' },
    items: {},
    labels: { type: Object },
    placement: { reflect: true },
    rows: { type: Number },
  };

  /**
   * The id of the text element, in the same document or shadow root.
   * @attr for
   */
  declare htmlFor: string;
  /**
   * Names of items or actions, with `|` between groups. `slot:NAME` places a named slot. `default` stands for those that are shown without it.
   * @attr items
   */
  declare items: string | null | undefined;
  /**
   * Texts to use in place of the English ones, by name. The attribute is JSON.
   * @attr labels
   */
  declare labels: Readonly<Record<string, string>> | undefined;
  /**
   * `sticky` keeps it in sight while the page scrolls. `floating` shows it only at a selection.
   * @attr placement
   */
  declare placement: 'sticky' | 'floating' | null | undefined;
  /**
   * The most rows that it takes before items move to a menu: 2, or 1 if it floats. 0 is no limit.
   * @attr rows
   */
  declare rows: number | null | undefined;

  readonly #link = new TargetLink(
    this,
    {
      keydown: (event) => this.#onTextKey(event),
      actionerror: (event) => {
        event.preventDefault();
        this.#say(this.#label(`${event.detail.action}-refused`));
      },
    },
    ITEM_EVENTS,
    () => this.#hasOnlyKnownItems,
    () => this.#fitted.includes('word-count'),
  );
  readonly #placement = new Placement({
    host: this,
    bar: () => this.#bar,
    target: () => this.#link.element,
    hasPopup: () => !!this.#popup?.isOpen,
    shown: () => this.#fit(),
  });
  readonly #label = (name: string): string => labelFrom(this.labels, name);
  readonly #refresh = (): void => this.requestUpdate();
  #popup?: Popup;
  #stopWatching?: () => void;
  /** What the bar was last fitted for. */
  #fitted = '';
  #overflows = false;
  #hasOnlyKnownItems = false;
  /** The one control that Tab stops at. */
  #current?: HTMLElement;

  /** Whether the document has changed since it was loaded, or saved by the `save` item. */
  get modified(): boolean {
    return !!this.#link.element && isModified(this.#link.element);
  }

  /** Opens a file as the `open` item does: it asks before it discards changes, and shows what went wrong. */
  openFile(file: File): void {
    needPiece('tools', () => this.#link.element && openFile(this.#context(this.#anchorOf('open')), file));
  }

  /** Moves the focus to the control that had it last. */
  override focus(options?: FocusOptions): void {
    this.#placement.summon();
    this.#current?.focus(options);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#popup?.close();
    this.#stopWatching?.();
    this.#stopWatching = undefined;
  }

  get #bar(): HTMLElement {
    return this.renderRoot.querySelector('[part=toolbar]')!;
  }

  get #buttons(): HTMLElement[] {
    return [...this.#bar.querySelectorAll<HTMLElement>('[data-item]')];
  }

  /** @internal */
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    render(this.#template(), this.renderRoot);
    if (!this.#popup?.options.anchor.isConnected) this.#popup?.close();
    if (this.isConnected) this.#stopWatching ??= watchSize(this.#bar, () => this.#fit());
    const items = this.#buttons.map(({ dataset }) => dataset.item!);
    this.#hasOnlyKnownItems = items.every(isKnownItem);
    const fitted = `${this.rows} ${this.placement} ${items}`;
    if (fitted !== this.#fitted) this.#fit();
    else this.#setTabStop();
    this.#fitted = fitted;
  }

  #fit(): void {
    const focused = this.shadowRoot!.activeElement as HTMLElement | null;
    fit(this.#bar, this.rows ?? (this.placement === 'floating' ? 1 : 2), (shown) => {
      if (shown === this.#overflows) return;
      this.#overflows = shown;
      render(this.#template(), this.renderRoot);
    });
    this.#setTabStop();
    if (focused?.hidden) this.#controls().at(-1)?.focus();
    if (this.#popup?.options.anchor.hidden) this.#backToText();
  }

  #setTabStop(): void {
    const controls = this.#controls();
    if (!controls.includes(this.#current!)) this.#current = controls[0];
    for (const control of controls) setAttribute(control, 'tabindex', control === this.#current ? '0' : '-1');
  }

  /** Groups and items are keyed, so that the focus stays on a button while others come and go. */
  #template(): TemplateResult {
    const floats = this.placement === 'floating';
    const listed = (this.items ?? 'default').replace(
      /(?<![^\s,|])default(?![^\s,|])/,
      floats ? FLOATING_ITEMS : DEFAULT_ITEMS,
    );
    const groups = listed.split('|').flatMap((list, index) => {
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
        popover=${floats ? 'manual' : nothing}
        aria-label=${this.#label('toolbar')}
        @keydown=${(event: KeyboardEvent) => this.#onBarKey(event)}
        @mousedown=${(event: MouseEvent) => this.#onPress(event)}
        @focusin=${(event: FocusEvent) => this.#onFocus(event)}
        @pointerenter=${() => this.#prepare()}
        @slotchange=${this.#refresh}
      >
        ${repeat(
          groups,
          ({ index }) => index,
          ({ template }) => template,
        )}<slot
        ></slot
        >${!this.#overflows ? nothing : overflowButton(this.#label, this.#isOpenAt('overflow'), (button) => this.#activate('overflow', button))}
      </div>
      <div role="status"></div>`;
  }

  #isOpenAt(name: string): boolean {
    return !!this.#popup?.isOpen && (this.#popup.options.anchor.dataset.item ?? 'overflow') === name;
  }

  #item(name: string): TemplateResult | undefined {
    if (name.startsWith('slot:')) return html`<slot name=${name.slice('slot:'.length)}></slot>`;
    const target = this.#link.element;
    const activate = (): void => this.#activate(name, this.#anchorOf(name));
    return (
      target &&
      buttonTemplate(name, { target, label: this.#label, refresh: this.#refresh }, this.#isOpenAt(name), activate)
    );
  }

  /** A press on a button must not take the focus, and so the caret, from the text. */
  #onPress(event: MouseEvent): void {
    const pressed = event.target as Element;
    if (!this.contains(pressed) || pressed.closest('button')) event.preventDefault();
  }

  #onFocus({ target }: FocusEvent): void {
    this.#current = this.#controls().find((control) => control.contains(target as Node)) ?? this.#current;
    this.#prepare();
  }

  /** A person is about to use the bar. */
  #prepare(): void {
    needPiece('tools');
    if (this.#link.element?.actions['insert-content']) needPiece('editing');
    this.#refresh();
  }

  /** The buttons and the slotted controls, in the order in which they are shown. */
  #controls(): HTMLElement[] {
    const parts = [...this.renderRoot.querySelectorAll<HTMLElement>('[data-item], [data-overflow], slot')];
    const all = parts.flatMap((part) => ((part as HTMLSlotElement).assignedElements?.() as HTMLElement[]) ?? part);
    return all.filter((control) =>
      control.matches(':is(button, select, input, a[href], [tabindex]):not(:disabled, [hidden])'),
    );
  }

  /** What an item's popup hangs from: its button, or that of the overflow menu. */
  #anchorOf(name: string): HTMLElement {
    this.#placement.summon();
    const button = this.#buttons.find(({ dataset }) => dataset.item === name);
    return button?.hidden ? this.#bar.querySelector('[data-overflow]')! : (button ?? this.#bar);
  }

  #activate(name: string, anchor: HTMLElement): void {
    if (this.#popup?.isOpen && this.#popup.options.anchor === anchor) return this.#backToText();
    const context = this.#context(anchor);
    if (name !== 'overflow') return context.press(name);
    const groups = [...this.#bar.querySelectorAll('.group')].map((group) =>
      [...group.querySelectorAll<HTMLElement>('[data-item][hidden]')].map(({ dataset }) => dataset.item!),
    );
    needPiece('tools', () => context.open(name, () => overflowMenu(groups, context), 'menu'));
  }

  #context(anchor: HTMLElement): PopupContext {
    const target = this.#link.element!;
    const opener = this.shadowRoot!.activeElement === anchor ? anchor : target;
    const open = (title: string, content: Content, role: 'menu' | 'dialog' = 'dialog'): void => {
      this.#popup?.close();
      const options = { role, label: this.#label(title), anchor, opener, closed: this.#refresh };
      this.#popup = new Popup(this.shadowRoot!, options, content);
      this.#refresh();
    };
    const choose = async ({ action, value, form, menu }: Entry): Promise<void> => {
      const item = itemNamed(form ?? '');
      try {
        // The pane's own actions need no waiting here: it holds them in order with the keys that follow.
        if (!hasPiece('tools') && (menu || form || !Object.hasOwn(target.actions, action))) await loadPiece('tools');
        if (menu) return open(menu, () => menuTemplate(menu, context), 'menu');
        if (item.panel) return open(form!, await item.panel(context));
        // A form starts from its action's value, which a stand-in lacks.
        if (form && !hasPiece('editing') && target.actions['insert-content']) await loadPiece('editing');
        if (form) return open(form, formTemplate(form, item.form!(target, action), context));
        this.#backToText();
        await commandOf(action, target)?.run?.(value, context);
      } catch (error) {
        this.#say(messageOf(error));
      }
      this.#refresh();
    };
    const context: PopupContext = {
      toolbar: this,
      target,
      label: this.#label,
      open,
      choose,
      press(name) {
        const offers = offersOf(name, target);
        if (offers.length) void choose(offers.length > 1 ? { action: name, menu: name } : offers[0]);
      },
      finish: () => this.#backToText(),
      say: (message) => this.#say(message),
      refresh: this.#refresh,
    };
    return context;
  }

  #say(message: string): void {
    const anchor = this.#bar.offsetHeight ? this.#bar : this.#link.element!;
    showMessage(this.renderRoot.querySelector('[role=status]')!, anchor, message);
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
    else if (event.key === 'ArrowDown' && control.matches(':is([data-item], [data-overflow])[aria-haspopup]'))
      control.click();
    else return;
    event.preventDefault();
  }

  #onTextKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || !(event.ctrlKey || event.metaKey || event.altKey)) return;
    const button = this.#buttons.find(({ dataset, ariaDisabled }) => {
      const { key } = itemNamed(dataset.item!);
      return key && !ariaDisabled && bindingFor({ [key]: key }, event);
    });
    if (button) this.#activate(button.dataset.item!, this.#anchorOf(button.dataset.item!));
    else if (event.altKey && event.key === 'F10') this.focus();
    else return;
    event.preventDefault();
  }
}
