/** Up to this length the value is written after every edit. Beyond it, only when a form asks for it. */
export const EAGER_LENGTH = 10_000;
/** A longer one is handed to the browser, to restore after going back, at this pause in milliseconds after an edit. */
const KEEP_DELAY = 500;
/** The browser copies what it keeps into its history, so there is a limit. */
const MAX_KEPT_LENGTH = 2_000_000;

export interface FormHost extends HTMLElement {
  readonly value: string;
  readonly required: boolean;
  readonly maxLength: number;
}

interface FormState {
  length: number;
  /** A person, rather than a script, made the last change. */
  edited: boolean;
  /** It must not be kept in the browser's history. */
  secret?: boolean;
}

/** The browser's own words, in the person's language. */
let requiredMessage: string | undefined;

/** Gives a form its element's value and validity. */
export class FormAssociation {
  readonly internals: ElementInternals;
  customError = '';

  readonly #host: FormHost;
  readonly #token = `editorkit-${Math.random()}`;
  #root: Node | undefined;
  #keeping: ReturnType<typeof setTimeout> | undefined;
  #kept = false;

  constructor(host: FormHost) {
    this.#host = host;
    this.internals = host.attachInternals();
  }

  connect(): void {
    // While capturing, so that the page's own listeners find the real value.
    (this.#root = this.#host.getRootNode()).addEventListener('formdata', this.#fillIn, true);
  }

  disconnect(): void {
    this.#root?.removeEventListener('formdata', this.#fillIn, true);
    clearTimeout(this.#keeping);
  }

  /** True if the value is valid. */
  update({ length, edited, secret }: FormState, anchor: HTMLElement | undefined): boolean {
    const { internals, customError } = this;
    const { required, maxLength } = this.#host;
    const keep = edited && !secret && length <= MAX_KEPT_LENGTH;
    const lazy = length > EAGER_LENGTH && this.#host.isConnected;
    clearTimeout(this.#keeping);
    // Until the next pause, the browser holds on to the state of the last.
    this.#kept &&= lazy && keep;
    if (lazy) {
      if (!this.#kept) internals.setFormValue(this.#token, null);
      if (keep && internals.form) this.#keeping = setTimeout(this.#keep, KEEP_DELAY);
    } else if (internals.form) internals.setFormValue(this.#host.value, keep ? this.#host.value : null);

    const valueMissing = required && !length;
    const tooLong = edited && maxLength >= 0 && length > maxLength;
    if (valueMissing)
      requiredMessage ??= Object.assign(document.createElement('textarea'), { required }).validationMessage;
    const message =
      customError ||
      (valueMissing ? requiredMessage : tooLong ? `Please shorten this text to ${maxLength} characters or less.` : '');
    internals.setValidity({ valueMissing, tooLong, customError: !!customError }, message, anchor);
    return !message;
  }

  readonly #keep = (): void => {
    this.#kept = true;
    this.internals.setFormValue(this.#token, this.#host.value);
  };

  readonly #fillIn = (event: Event): void => {
    const { formData } = event as FormDataEvent;
    const entries = [...formData];
    if (!entries.some(([, value]) => value === this.#token)) return;
    // All entries are put in again, since nothing else keeps their order.
    for (const [name] of entries) formData.delete(name);
    for (const [name, value] of entries) formData.append(name, value === this.#token ? this.#host.value : value);
  };
}
