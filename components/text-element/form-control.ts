import {
  ReactiveElement,
  type ComplexAttributeConverter,
  type PropertyDeclaration,
  type PropertyDeclarations,
} from '@lit/reactive-element';
import { createSheet, setAttribute } from '../../core/view/dom.js';
import { FormAssociation } from './form-association.js';
import { NAMING_ATTRIBUTES, passOnNaming } from './naming.js';

/** Browsers read these from the element that has the focus. */
const TYPING_HINTS = ['spellcheck', 'inputmode', 'enterkeyhint', 'autocapitalize', 'autocorrect'];

export const flag = (attribute: string): PropertyDeclarations[string] => ({ attribute, type: Boolean, reflect: true });

/** An attribute that holds a count, and the value that it has when it is absent or is not one. */
export const count = (attribute: string, absent: number): PropertyDeclarations[string] => ({
  attribute,
  reflect: true,
  converter: {
    fromAttribute: (text: string | null) => (/^\s*\d/.test(text ?? '') ? parseInt(text!) : absent),
    toAttribute: (value: number) => (value === absent ? null : value),
  },
});

export const word = (attribute: string): PropertyDeclarations[string] => ({
  attribute,
  reflect: true,
  converter: { fromAttribute: (text: string | null) => text ?? '', toAttribute: (value: string) => value || null },
});

/** A property with accessors of its own. Declaring it keeps a value that was set before the element was defined. */
export const manual: PropertyDeclarations[string] = { attribute: false, noAccessor: true };

/** A property with no attribute. React and Vue assign only the properties that an element is seen to have. */
export const setting: PropertyDeclarations[string] = { attribute: false };

/** What a text element shares with a native form control: its attributes, validity, labels and focus. */
export abstract class FormControl extends ReactiveElement {
  /** @internal */
  static formAssociated = true;
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  /** @internal */
  static override properties: PropertyDeclarations = {
    name: word('name'),
    placeholder: word('placeholder'),
    readOnly: flag('readonly'),
    disabled: flag('disabled'),
    required: flag('required'),
    maxLength: count('maxlength', -1),
  };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...NAMING_ATTRIBUTES, ...TYPING_HINTS, 'value', 'dir'];
  }

  /** @internal Frameworks assign the text of an attribute to its property, and undefined when it goes. */
  protected static override getPropertyDescriptor(
    name: PropertyKey,
    key: string | symbol,
    options: PropertyDeclaration,
  ): PropertyDescriptor {
    const descriptor = super.getPropertyDescriptor(name, key, options)!;
    if (!options.attribute) return descriptor;
    const parse = (options.converter as ComplexAttributeConverter | undefined)?.fromAttribute ?? Boolean;
    return {
      ...descriptor,
      set(value: unknown) {
        descriptor.set!.call(this, value == null || typeof value === 'string' ? parse(value ?? null) : value);
      },
    };
  }

  /**
   * The name of the value in a form.
   * @attr name
   */
  declare name: string;
  /**
   * A hint that shows while there is no text.
   * @attr placeholder
   */
  declare placeholder: string;
  /**
   * People can select and copy, but not edit.
   * @attr readonly
   */
  declare readOnly: boolean;
  /**
   * Takes neither the focus nor a part in its form.
   * @attr disabled
   */
  declare disabled: boolean;
  /**
   * Its form cannot be submitted while it is empty.
   * @attr required
   */
  declare required: boolean;
  /**
   * The most characters of text that a person can enter, or -1. Markup does not count.
   * @attr maxlength
   */
  declare maxLength: number;

  abstract value: string;

  /** @internal */
  protected readonly association = new FormAssociation(this);
  #updating = false;
  #ready = false;
  #dialog: Element | null = null;

  constructor() {
    super();
    Object.assign(this, {
      name: '',
      placeholder: '',
      readOnly: false,
      disabled: false,
      required: false,
      maxLength: -1,
    });
    this.#ready = true;
    // Labels may have come or changed since the last update, and the name is read out now.
    this.addEventListener('focusin', () => this.updateNaming());
  }

  /** `readOnly`, spelled as the attribute is. */
  get readonly(): boolean {
    return this.readOnly;
  }

  set readonly(value: boolean) {
    this.readOnly = value;
  }

  /** `maxLength`, spelled as the attribute is. */
  get maxlength(): number {
    return this.maxLength;
  }

  set maxlength(value: number) {
    this.maxLength = value;
  }

  /** The form that it belongs to. */
  get form(): HTMLFormElement | null {
    return this.association.internals.form;
  }

  /** Its `<label>` elements. */
  get labels(): NodeList {
    return this.association.internals.labels;
  }

  /** As a textarea's. */
  get validity(): ValidityState {
    return this.association.internals.validity;
  }

  /** As a textarea's. */
  get validationMessage(): string {
    return this.association.internals.validationMessage;
  }

  /** As a textarea's. */
  get willValidate(): boolean {
    return this.association.internals.willValidate;
  }

  /** As a textarea's. */
  checkValidity(): boolean {
    return this.association.internals.checkValidity();
  }

  /** As a textarea's. */
  reportValidity(): boolean {
    return this.association.internals.reportValidity();
  }

  /** Makes it invalid with this message, or valid again with ''. */
  setCustomValidity(message: string): void {
    this.association.customError = `${message}`;
    this.updateForm();
  }

  /** Gives the text the focus, with the selection where it was. */
  override focus(options?: FocusOptions): void {
    this.focusTarget?.focus(options);
  }

  /** @internal The element inside that takes the focus, once it has been made. */
  protected abstract get focusTarget(): HTMLElement | undefined;
  /** @internal */
  protected abstract updateForm(): void;

  /** @internal By its own attribute or by a fieldset's. */
  protected get isDisabled(): boolean {
    return this.disabled || (this.isConnected && this.matches(':disabled'));
  }

  /** @internal */
  protected updateNaming(fallback = this.placeholder): void {
    const target = this.focusTarget;
    if (!target) return;
    passOnNaming(this, this.labels, target, fallback);
    for (const name of TYPING_HINTS) setAttribute(target, name, this.getAttribute(name));
  }

  /** @internal As with a native control, a property takes effect at once. */
  override requestUpdate(...change: Parameters<ReactiveElement['requestUpdate']>): void {
    super.requestUpdate(...change);
    if (#ready in this && this.#ready && this.hasUpdated) this.performUpdate();
  }

  /** @internal */
  protected override performUpdate(): void {
    if (this.#updating) return;
    this.#updating = true;
    try {
      super.performUpdate();
    } finally {
      this.#updating = false;
    }
  }

  /** @internal */
  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (this.hasUpdated && old !== value) this.requestUpdate();
  }

  /** @internal */
  override connectedCallback(): void {
    super.connectedCallback();
    this.association.connect();
    (this.#dialog = this.closest('dialog'))?.addEventListener('beforetoggle', this.#dialogToggles);
    const first = !this.hasUpdated;
    this.requestUpdate();
    this.performUpdate();
    // Its label may follow it in the source.
    requestAnimationFrame(() => {
      if (
        this.id ||
        this.hasAttribute('aria-labelledby') ||
        this.hasAttribute('aria-describedby') ||
        this.closest('label')
      )
        this.updateNaming();
      const { activeElement, body } = this.ownerDocument;
      if (first && this.autofocus && (!activeElement || activeElement === body)) this.focus();
    });
  }

  /** @internal */
  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.association.disconnect();
    this.#dialog?.removeEventListener('beforetoggle', this.#dialogToggles);
  }

  /** When a dialog opens, Chromium passes over `autofocus` on an element that delegates its focus. */
  readonly #dialogToggles = (event: Event): void => {
    const dialog = event.target as HTMLDialogElement;
    if (!dialog.open && dialog.querySelector('[autofocus]') === this)
      dialog.addEventListener('focusin', () => this.focus(), { once: true });
  };

  /** @internal A constructed style sheet does not follow its element into another document. */
  adoptedCallback(): void {
    const root = this.shadowRoot;
    const { elementStyles } = this.constructor as typeof ReactiveElement;
    if (root && this.ownerDocument.defaultView)
      root.adoptedStyleSheets = elementStyles.map((style) => createSheet(root, `${style}`));
  }

  /** @internal */
  protected override createRenderRoot(): ShadowRoot {
    if (this.ownerDocument === document) return super.createRenderRoot() as ShadowRoot;
    const root = this.attachShadow(FormControl.shadowRootOptions);
    this.adoptedCallback();
    return root;
  }

  /** @internal */
  formAssociatedCallback(): void {
    this.updateForm();
  }

  /** @internal */
  formDisabledCallback(): void {
    this.requestUpdate();
  }

  /** @internal */
  formStateRestoreCallback(state: unknown): void {
    if (typeof state === 'string') this.value = state;
  }
}
