import type { ReactiveController } from '@lit/reactive-element';
import type { Editor } from '../../core/commands/editor.js';
import { plainTransfer } from '../../core/input/clipboard.js';
import { FieldSurface } from '../../core/input/field-surface.js';
import { implicitSubmitter, isTextField } from '../../core/input/implicit-submission.js';
import { byDefault, type Surface, type SurfaceHost } from '../../core/input/surface.js';
import { h, setAttribute } from '../../core/view/dom.js';
import type { Controllers } from '../controllers/controllers.js';
import { isDisabled } from '../controllers/form.js';
import type { Display } from '../controllers/surface.js';
import type { TextField } from './text-field.js';

/** Every `<text-field>`, under whatever tag name. */
const fields = new WeakSet<Element>();

function submitterOf(form: HTMLFormElement): ReturnType<typeof implicitSubmitter> {
  // `form.elements` leaves out image buttons, and a control with a `form` attribute may be anywhere in the tree.
  const candidates = (form.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>('button, input');
  // By the prototype, since a control named `elements` hides the form's own member.
  const elements = Reflect.get(HTMLFormElement.prototype, 'elements', form) as HTMLFormControlsCollection;
  return implicitSubmitter(
    [...candidates].filter((control) => control.form === form),
    [...elements].filter((element) => fields.has(element)).length,
  );
}

/** Shows a field's text in a native input. */
export class FieldDisplay implements Display, ReactiveController {
  readonly transfer = plainTransfer;
  focusTarget: HTMLInputElement | undefined;

  readonly #host: TextField;
  readonly #controllers: Controllers;
  #root: Node | undefined;

  constructor(host: TextField, controllers: Controllers) {
    this.#host = host;
    fields.add(host);
    host.addController(this);
    this.#controllers = controllers;
  }

  get secret(): boolean {
    return this.#host.type.toLowerCase() === 'password';
  }

  createSurface(editor: Editor, host: SurfaceHost): Surface {
    const input = (this.focusTarget ??= this.#createInput());
    return new FieldSurface(editor, input, input.previousSibling as HTMLElement, host);
  }

  #createInput(): HTMLInputElement {
    const input = h('input', { part: 'content' });
    input.addEventListener('keypress', (event) => {
      if (event.key === 'Enter' && !event.isComposing) byDefault(event, () => this.#submit());
    });
    this.#host.renderRoot.append(h('div', { part: 'frame' }, h('div', { 'aria-hidden': 'true' }), input));
    return input;
  }

  #submit(): void {
    this.#controllers.form.commitChange();
    const { form } = this.#host;
    const submitter = form ? submitterOf(form) : undefined;
    if (submitter) submitter.click();
    else if (submitter === null) HTMLFormElement.prototype.requestSubmit.call(form);
  }

  hostConnected(): void {
    (this.#root = this.#host.getRootNode()).addEventListener('keypress', this.#keyInPage);
  }

  hostDisconnected(): void {
    this.#root?.removeEventListener('keypress', this.#keyInPage);
  }

  /** Browsers count only their own fields, so Enter in an input beside this one would submit a form with no button. */
  readonly #keyInPage = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    const { form } = this.#host;
    if ((event as KeyboardEvent).key !== 'Enter' || input.localName !== 'input' || !form || input.form !== form) return;
    if (isTextField(input) && submitterOf(form) === undefined) event.preventDefault();
  };

  update(): void {
    const host = this.#host;
    const attributes = {
      type: this.secret ? 'password' : 'text',
      size: host.columns > 0 && `${host.columns}`,
      maxlength: host.maxLength >= 0 && `${host.maxLength}`,
      placeholder: host.placeholder,
      autocomplete: host.autocomplete,
      readonly: host.readOnly,
      disabled: isDisabled(host),
      'aria-required': host.required,
    };
    for (const [name, value] of Object.entries(attributes)) setAttribute(this.focusTarget!, name, value);
    this.#controllers.surface.current?.flush();
  }
}
