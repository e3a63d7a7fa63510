import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { FORMS, type Form } from './forms.js';
import { hasIcon, icon } from './icons.js';
import { itemAfterKey } from './keyboard.js';
import { labelFrom } from './labels.js';
import { entriesOf, MENUS, menuText, type Entry } from './menus.js';
import { formField, menuEntry } from './popup-content.js';
import { styles } from './styles.js';
import { TargetLink, type ToolbarTarget } from './target.js';

const DEFAULT_ITEMS =
  'undo redo | block font-family font-size | bold italic underline foreground background more-formats | ' +
  'link image table insert-rule | bulleted-list numbered-list quote decrease-indent increase-indent | ' +
  'align-left align-center align-right align-justify paragraph-options';

const TOGGLES =
  /^(bold|italic|underline|strike-through|su(b|per)script|code|quote|.*ed-list|align-.*|heading-\d|paragraph|preformatted|header-row|\w+-to-\w+)$/;
/** The space kept between a popup and the edge of the window, in pixels. */
const MARGIN = 8;

interface Popup {
  /** The item that it hangs from. */
  readonly item: string;
  readonly name: string;
  readonly form?: Form;
  error?: string;
  busy?: boolean;
}

/** An element, then the host of each shadow root around it. */
function withHosts(element: Element): Element[] {
  const root = element.getRootNode();
  return root instanceof ShadowRoot ? [element, ...withHosts(root.host)] : [element];
}

/**
 * Buttons, menus and forms for the actions of a text element, showing their state at the caret.
 *
 * @tagname editor-toolbar
 * @attr {string} for - The id of the text element, in the same document or shadow root.
 * @attr {string} items - Names of items or actions, with `|` between groups. `slot:NAME` places a named slot.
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
export class EditorToolbar extends LitElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override properties = { htmlFor: { attribute: 'for' }, items: {}, labels: { type: Object } };

  /** The id of the text element. */
  declare htmlFor: string;
  /** The items to show. Without it, all are shown. */
  declare items: string | null | undefined;
  /** Texts to use in place of the English ones, by name. */
  declare labels: Readonly<Record<string, string>> | undefined;

  readonly #link = new TargetLink(this, (event) => this.#onTextKey(event));
  readonly #label = (name: string): string => labelFrom(this.labels, name);
  #popup?: Popup;
  #shown?: Popup;
  /** What had the focus when the popup opened: its button, or the text. */
  #opener?: HTMLElement;
  /** The one control that Tab stops at. */
  #current?: HTMLElement;
  #whileOpen?: AbortController;

  get #target(): ToolbarTarget | undefined {
    return this.#link.element;
  }

  /** Moves the focus to the control that had it last. */
  override focus(options?: FocusOptions): void {
    this.#current?.focus(options);
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#whileOpen?.abort();
    this.#setPopup(undefined);
  }

  /** @internal */
  protected override render(): TemplateResult {
    const target = this.#target;
    const groups = (this.items ?? DEFAULT_ITEMS)
      .split('|')
      .map((group) => (group.match(/[^\s,]+/g) ?? []).flatMap((name) => this.#item(name) ?? []));
    if (!target) this.#popup = undefined;
    return html`<div
        role="toolbar"
        part="toolbar"
        aria-label=${this.#label('toolbar')}
        @keydown=${this.#onBarKey}
        @mousedown=${this.#keepFocus}
        @focusin=${this.#onBarFocus}
        @pointerenter=${this.#refresh}
        @slotchange=${this.#refresh}
      >
        ${groups.map((items) => (items.length ? html`<div class="group" part="group">${items}</div>` : nothing))}
        <slot></slot>
      </div>
      ${this.#popup ? keyed(this.#popup, this.#renderPopup(this.#popup, target!)) : nothing}`;
  }

  readonly #refresh = (): void => this.requestUpdate();

  #item(name: string): TemplateResult | undefined {
    if (name.startsWith('slot:')) return html`<slot name=${name.slice(5)}></slot>`;
    const target = this.#target;
    if (!target) return undefined;
    const entries = MENUS.has(name) ? entriesOf(name, target).flat() : undefined;
    const action = target.actions[name === 'image' ? 'insert-image' : name];
    if (entries ? !entries.length : !action) return undefined;
    const enabled = entries?.some((entry) => target.actions[entry.action]!.enabled) ?? action!.enabled;
    const opens = entries ? (entries.length === 1 && entries[0].form ? 'dialog' : 'menu') : FORMS.has(name) && 'dialog';
    const pressed = !opens && action!.selected;
    const label = this.#label(name);
    const text = hasIcon(name) ? '' : entries ? menuText(name, target, this.#label) : label;
    const colour = /ground$/.test(name)
      ? String(action?.value ?? (name === 'foreground' ? 'currentColor' : 'none'))
      : undefined;
    return html`<button
      type="button"
      part="button ${name} ${pressed ? 'pressed' : ''}"
      data-item=${name}
      title=${label}
      aria-label=${text && text !== label ? `${label}: ${text}` : label}
      aria-disabled=${!enabled}
      aria-pressed=${pressed || (TOGGLES.test(name) ? false : nothing)}
      aria-haspopup=${opens || nothing}
      aria-expanded=${opens ? this.#popup?.item === name : nothing}
      @click=${() => enabled && this.#activate(name)}
    >
      ${text ? html`<span>${text}</span>${entries && icon('open')}` : icon(name, colour)}
    </button>`;
  }

  #activate(item: string): void {
    if (this.#popup?.item === item) return this.#backToText();
    if (!MENUS.has(item)) return this.#choose({ action: item, form: FORMS.has(item) ? item : undefined }, item);
    const [first, second] = entriesOf(item, this.#target!).flat();
    if (first.form && !second) this.#choose(first, item);
    else this.#setPopup({ item, name: item });
  }

  #choose({ action, value, form }: Entry, item: string): void {
    const target = this.#target!;
    if (form) return this.#setPopup({ item, name: form, form: FORMS.get(form)!(target, action) });
    this.#backToText();
    target.actions[action]!.run(value);
  }

  #setPopup(popup: Popup | undefined): void {
    if (popup && !this.#popup) this.#opener = (this.shadowRoot!.activeElement as HTMLElement | null) ?? this.#target;
    this.#popup = popup;
    this.requestUpdate();
  }

  #backToText(): void {
    this.#setPopup(undefined);
    this.#target?.focus({ preventScroll: true });
  }

  #renderPopup(popup: Popup, target: ToolbarTarget): TemplateResult {
    const { name, item, form } = popup;
    const group = (entries: Entry[]): TemplateResult =>
      html`<div role="group" class=${entries[0].swatch ? 'palette' : ''}>
        ${entries.map((entry) => menuEntry(entry, target, this.#label, () => this.#choose(entry, item)))}
      </div>`;
    return html`<div
      popover="manual"
      part="popup"
      role=${form ? 'dialog' : 'menu'}
      aria-label=${this.#label(name)}
      @keydown=${this.#onPopupKey}
      @mousedown=${form ? nothing : this.#keepFocus}
      @input=${(event: Event) => event.stopPropagation()}
    >
      ${form ? this.#renderForm(popup, form) : entriesOf(name, target).map(group)}
    </div>`;
  }

  #renderForm(popup: Popup, { fields, row, extra }: Form): TemplateResult {
    const button = (name: string, click: () => void): TemplateResult =>
      html`<button type="button" @click=${click}>${this.#label(name)}</button>`;
    const addRow = (): void => (fields.push(...row!), this.requestUpdate());
    return html`<form class=${row ? 'list' : ''} @submit=${(event: SubmitEvent) => this.#submit(event, popup)}>
      <strong>${this.#label(popup.name)}</strong>
      ${fields.map((field) => formField(field, this.#label))} ${popup.error && html`<p role="alert">${popup.error}</p>`}
      <div class="buttons">
        ${row && button('add', addRow)}
        ${extra && button(extra === popup.name ? 'clear' : extra, () => this.#choose({ action: extra }, popup.item))}
        ${button('cancel', () => this.#backToText())}
        <button type="submit" aria-disabled=${!!popup.busy}>${this.#label('apply')}</button>
      </div>
    </form>`;
  }

  async #submit(event: SubmitEvent, popup: Popup): Promise<void> {
    event.preventDefault();
    if (popup.busy) return;
    popup.busy = true;
    this.requestUpdate();
    try {
      const result = await popup.form!.submit(new FormData(event.target as HTMLFormElement));
      popup.error = result === true ? undefined : this.#label(result || 'refused');
    } catch (error) {
      popup.error = error instanceof Error ? error.message : String(error);
    }
    popup.busy = false;
    if (popup.error || this.#popup !== popup) this.requestUpdate();
    else this.#backToText();
  }

  /** The buttons and the slotted controls, in the order in which they are shown. */
  #controls(): HTMLElement[] {
    const parts = [...this.renderRoot.querySelectorAll<HTMLElement>('[data-item], slot')];
    const all = parts.flatMap((part) =>
      part instanceof HTMLSlotElement ? (part.assignedElements() as HTMLElement[]) : part,
    );
    return all.filter((control) =>
      control.matches(':is(button, select, input, a[href], [tabindex]):not(:disabled, [hidden])'),
    );
  }

  #buttonOf(item: string): HTMLElement | undefined {
    return this.#controls().find(({ dataset }) => dataset.item === item);
  }

  /** @internal */
  protected override updated(): void {
    const controls = this.#controls();
    if (!controls.includes(this.#current!)) this.#current = controls[0];
    for (const control of controls) {
      const index = control === this.#current ? '0' : '-1';
      if (control.getAttribute('tabindex') !== index) control.setAttribute('tabindex', index);
    }
    const element = this.renderRoot.querySelector<HTMLElement>('[popover]');
    if (this.#shown !== this.#popup) {
      this.#shown = this.#popup;
      this.#whileOpen?.abort();
      if (element) this.#show(element);
    } else if (element) {
      this.#place(element);
    }
  }

  #show(element: HTMLElement): void {
    element.showPopover();
    this.#place(element);
    const first =
      element.querySelector<HTMLElement>('[role=menuitemradio][aria-checked=true]') ??
      element.querySelector<HTMLElement>('input, select, button')!;
    first.focus();
    if (first instanceof HTMLInputElement) first.select();

    const options = { signal: (this.#whileOpen = new AbortController()).signal, capture: true };
    const view = this.ownerDocument.defaultView!;
    // Seen from outside a shadow root that holds the toolbar, an event's target is that root's host.
    for (const inside of withHosts(this)) {
      const closeIfOutside = ({ target }: Event): void => void (target === inside || this.#setPopup(undefined));
      for (const type of ['pointerdown', 'focusin'])
        inside.getRootNode().addEventListener(type, closeIfOutside, options);
    }
    for (const type of ['scroll', 'resize']) view.addEventListener(type, () => this.#place(element), options);
  }

  /** Under its button, or over it where there is more room there, and always within the window. */
  #place(element: HTMLElement): void {
    const anchor = (this.#buttonOf(this.#shown!.item) ?? this).getBoundingClientRect();
    const { innerWidth, innerHeight } = this.ownerDocument.defaultView!;
    const [above, below] = [anchor.top - MARGIN, innerHeight - anchor.bottom - MARGIN];
    const flips = element.scrollHeight > below && above > below;
    const { style } = element;
    style.maxHeight = `${flips ? above : below}px`;
    const { offsetWidth: width, offsetHeight: height } = element;
    const left = getComputedStyle(this).direction === 'rtl' ? anchor.right - width : anchor.left;
    style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - width - MARGIN))}px`;
    style.top = `${flips ? anchor.top - height - 2 : anchor.bottom + 2}px`;
  }

  /** A press on a button must not take the focus, and so the caret, from the text. */
  #keepFocus(event: MouseEvent): void {
    const pressed = event.target as Element;
    if (!this.contains(pressed) || pressed.closest('button')) event.preventDefault();
  }

  #onBarFocus(event: FocusEvent): void {
    this.#current = this.#controls().find((control) => control.contains(event.target as Node)) ?? this.#current;
    this.requestUpdate();
  }

  #onBarKey(event: KeyboardEvent): void {
    const control = event.target as HTMLElement;
    // A slotted text field needs these keys for its own caret.
    if (
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      (control.matches('input, textarea') && event.key !== 'Escape')
    )
      return;
    const next = itemAfterKey(event.key, this.#controls(), control, false);
    if (next) next.focus();
    else if (event.key === 'Escape') this.#backToText();
    else if (event.key === 'ArrowDown' && control.dataset.item && control.hasAttribute('aria-haspopup'))
      control.click();
    else return;
    event.preventDefault();
  }

  #onPopupKey(event: KeyboardEvent): void {
    const form = this.#popup?.form;
    const items = [...(event.currentTarget as Element).querySelectorAll('button')];
    const next = !form && itemAfterKey(event.key, items, event.target as HTMLElement, true);
    if (next) next.focus();
    else if (event.key === 'Escape' && !event.isComposing) {
      this.#setPopup(undefined);
      this.#opener?.focus({ preventScroll: true });
    } else if (event.key === 'Tab' && !form) this.#backToText();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  #onTextKey(event: KeyboardEvent): void {
    if (event.defaultPrevented) return;
    const mod = /Mac|iP/.test(navigator.platform) ? event.metaKey : event.ctrlKey;
    const isK = /^[a-z]$/i.test(event.key) ? /k/i.test(event.key) : event.code === 'KeyK';
    if (
      mod &&
      isK &&
      !event.altKey &&
      !event.shiftKey &&
      this.#buttonOf('link') &&
      this.#target!.actions.link!.enabled
    ) {
      this.#choose({ action: 'link', form: 'link' }, 'link');
    } else if (event.altKey && event.key === 'F10') this.focus();
    else return;
    event.preventDefault();
  }
}
