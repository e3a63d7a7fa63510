import type { Editor } from '../../core/commands/editor.js';
import { plainTransfer } from '../../core/input/clipboard.js';
import { FieldSurface } from '../../core/input/field-surface.js';
import { implicitSubmitter } from '../../core/input/implicit-submission.js';
import { byDefault, type Surface, type SurfaceHost } from '../../core/input/surface.js';
import { h, setAttribute } from '../../core/view/dom.js';
import type { Controllers } from '../controllers/controllers.js';
import { isDisabled } from '../controllers/form.js';
import type { Display } from '../controllers/surface.js';
import type { TextField } from './text-field.js';

/** Every `<text-field>`, under whatever tag name. */
const fields = new WeakSet<Element>();

/** Shows a field's text in a native input. */
export class FieldDisplay implements Display {
  readonly transfer = plainTransfer;
  focusTarget: HTMLInputElement | undefined;

  readonly #host: TextField;
  readonly #controllers: Controllers;

  constructor(host: TextField, controllers: Controllers) {
    this.#host = host;
    fields.add(host);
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
    if (!form) return;
    // `form.elements` leaves out image buttons, and a control with a `form` attribute may be anywhere in the tree.
    const candidates = (form.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>('button, input');
    const controls = [...candidates].filter((control) => control.form === form);
    // By the prototype, since a control named `elements` or `requestSubmit` hides the form's own member.
    const elements = Reflect.get(HTMLFormElement.prototype, 'elements', form) as HTMLFormControlsCollection;
    const ownFields = [...elements].filter((element) => fields.has(element)).length;
    const submitter = implicitSubmitter(controls, ownFields);
    if (submitter) submitter.click();
    else if (submitter === null) HTMLFormElement.prototype.requestSubmit.call(form);
  }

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
