import type { ReactiveController } from '@lit/reactive-element';
import { setAttribute } from '../../core/view/dom.js';
import type { TextElement } from '../text-element/text-element.js';
import type { Controllers } from './controllers.js';

/** Up to this length the value is written after every edit. Beyond it, only when a form asks for it. */
const EAGER_LENGTH = 10_000;
/** A longer one is handed to the browser, to restore after going back, at this pause in milliseconds after an edit. */
const KEEP_DELAY = 500;
/** The browser copies what it keeps into its history, so there is a limit. */
const MAX_KEPT_LENGTH = 2_000_000;

/** The browser's own words, in the person's language. */
let requiredMessage: string | undefined;

/** By its own attribute or by a fieldset's. Until its first update, the attribute may lag behind the property. */
export const isDisabled = (host: TextElement): boolean =>
  host.disabled || (host.matches(':disabled') && !host.hasAttribute('disabled'));

/** Gives a form its element's value and validity, and sends `change`. */
export class FormController implements ReactiveController {
  readonly internals: ElementInternals;

  readonly #controllers: Controllers;
  readonly #host: TextElement;
  /** Stands for a value that is written only when the form's data is made. */
  readonly #token = `editorkit-${Math.random()}`;
  #customError = '';
  #wasInvalid = false;
  /** A person, rather than a script, made the last change. */
  #edited = false;
  #changePending = false;
  #valueAtFocus: string | undefined;
  #listeningAt: Node | null = null;
  #keeping: ReturnType<typeof setTimeout> | undefined;
  #kept = false;

  constructor(controllers: Controllers) {
    const { host, content } = (this.#controllers = controllers);
    this.#host = host;
    this.internals = host.attachInternals();
    host.addController(this);
    host.addEventListener('focusin', () => {
      if (!this.#changePending) this.#valueAtFocus = this.#isCheap ? host.value : undefined;
    });
    host.addEventListener('focusout', () => this.commitChange());
    content.onChange.add(() => this.update());
    content.afterInstall.add(() => {
      this.#edited = false;
      this.update();
    });
    content.onLoad.add(() => {
      this.#edited = this.#changePending = false;
      this.#valueAtFocus = undefined;
      this.update();
    });
    content.onEdit.add(() => {
      this.#changePending = true;
      if (this.#edited) return;
      this.#edited = true;
      this.update();
    });
  }

  hostConnected(): void {
    this.listen();
  }

  hostUpdated(): void {
    // The first update comes before the content is loaded, and showing the content updates the form.
    if (this.#controllers.surface.current || !this.#host.isConnected) this.update();
  }

  hostDisconnected(): void {
    this.listen();
    clearTimeout(this.#keeping);
  }

  /** Listens for the making of the form's data: from above and capturing, so that the page's listeners find the value. */
  listen(): void {
    this.#listeningAt?.removeEventListener('formdata', this.#fillIn, true);
    // Nothing tells an element outside the page that its root has changed.
    this.#listeningAt = this.#host.isConnected ? this.#host.getRootNode() : this.internals.form;
    this.#listeningAt?.addEventListener('formdata', this.#fillIn, true);
  }

  setCustomError(message: string): void {
    this.#customError = message;
    this.update();
  }

  /** Whether the value may be written after every edit. */
  get #isCheap(): boolean {
    const { document: doc, kit } = this.#controllers.content;
    return doc.length <= EAGER_LENGTH && doc.totalLength <= EAGER_LENGTH && !kit.binary;
  }

  /** What the form sends: text, or a file if the format is binary. A blank document is a file input with no file. */
  #entry(): string | File {
    const { savedDocument: doc, kit, isBlank } = this.#controllers.content;
    if (!kit.binary) return this.#host.value;
    if (isBlank) return new File([], '', { type: 'application/octet-stream' });
    const { type = kit.contentType, ending } = kit.fileTypeOf?.(doc) ?? {};
    return new File([kit.writeBytes(doc)], ending ? `document.${ending}` : 'document', { type });
  }

  update(): void {
    const { length } = this.#controllers.content.document;
    this.#updateValue(length);
    this.#updateValidity(length);
  }

  #updateValue(length: number): void {
    const { internals } = this;
    const keep = this.#edited && !this.#controllers.surface.display.secret && length <= MAX_KEPT_LENGTH;
    const { form } = internals;
    const lazy = !!form && !this.#isCheap;
    clearTimeout(this.#keeping);
    // Until the next pause, the browser holds on to the state of the last.
    this.#kept &&= lazy && keep;
    if (lazy) {
      if (!this.#kept) internals.setFormValue(this.#token, null);
      if (keep && this.#host.isConnected) this.#keeping = setTimeout(this.#keep, KEEP_DELAY);
    } else if (form) internals.setFormValue(this.#host.value, keep ? this.#host.value : null);
  }

  #updateValidity(length: number): void {
    const host = this.#host;
    const { required, maxLength } = host;
    const customError = !!this.#customError;
    const valueMissing = required && !length && !host.readOnly && !isDisabled(host);
    const tooLong = this.#edited && maxLength >= 0 && this.#controllers.content.document.totalLength > maxLength;
    if (valueMissing)
      requiredMessage ??= Object.assign(document.createElement('textarea'), { required }).validationMessage;
    const message =
      this.#customError ||
      (valueMissing ? requiredMessage : tooLong ? `Please shorten this text to ${maxLength} characters or less.` : '');
    const target = this.#controllers.surface.display.focusTarget;
    // Nearly always it was valid and still is.
    if (message || this.#wasInvalid)
      this.internals.setValidity({ valueMissing, tooLong, customError }, message, target);
    this.#wasInvalid = !!message;
    const invalid = host.getAttribute('aria-invalid') ?? (!!message && (this.#edited || customError));
    if (target) setAttribute(target, 'aria-invalid', invalid);
  }

  /** Sends `change` if a person has changed the value since the focus came. */
  commitChange(): void {
    if (!this.#changePending) return;
    const host = this.#host;
    const before = this.#valueAtFocus;
    this.#changePending = false;
    this.#valueAtFocus = before === undefined ? before : host.value;
    if (before === undefined || before !== host.value) host.dispatchEvent(new Event('change', { bubbles: true }));
  }

  /** A page that tidies what is typed, by assigning it back in `load`, still gets `change` when the focus leaves. */
  keepingChange(load: () => void): void {
    const [pending, before] = [this.#changePending, this.#valueAtFocus];
    load();
    if (pending && this.#host.matches(':focus-within')) [this.#changePending, this.#valueAtFocus] = [pending, before];
  }

  readonly #keep = (): void => {
    this.#kept = true;
    this.internals.setFormValue(this.#token, this.#entry());
  };

  readonly #fillIn = (event: Event): void => {
    const { formData } = event as FormDataEvent;
    const entries = [...formData];
    if (!entries.some(([, value]) => value === this.#token)) return;
    // All entries are put in again, since nothing else keeps their order.
    for (const [name] of entries) formData.delete(name);
    for (const [name, value] of entries) formData.append(name, value === this.#token ? this.#entry() : value);
  };
}
