import { html, nothing, type TemplateResult } from '../../templates.js';
import type { Field, Form } from '../items/form.js';
import type { Label } from '../labels.js';
import type { PopupContext } from './context.js';

function selectTemplate({ name, value = '', options }: Field, label: Label): TemplateResult {
  const shown = `${value}`;
  // A value that the document has, and the list lacks, must not be lost by pressing "Apply".
  const choices = [...new Set(shown ? [...options!, shown] : options)].map(
    (each) => html`<option value=${each} ?selected=${each === shown}>${label(each || 'default')}</option>`,
  );
  // prettier-ignore
  return html`<select name=${name}>${choices}</select>`;
}

function inputTemplate({ name, type, value = '', range, required }: Field): TemplateResult {
  const forUrl = (setting: string): unknown => (name === 'url' ? setting : nothing);
  return html`<input
    name=${name}
    type=${type ?? 'text'}
    value=${`${value}`}
    autocomplete="off"
    ?required=${required}
    min=${range?.[0] ?? nothing}
    max=${range?.[1] ?? nothing}
    step=${range ? (range[2] ?? 'any') : nothing}
    accept=${type === 'file' ? 'image/*' : nothing}
    inputmode=${forUrl('url')}
    dir=${forUrl('ltr')}
    spellcheck=${forUrl('false')}
    autocapitalize=${forUrl('off')}
  />`;
}

function fieldTemplate(field: Field, label: Label): TemplateResult {
  const { name, options, range, inPoints } = field;
  const text = inPoints ? `${label(name)} (${label('points')})` : label(name);
  const control = options ? selectTemplate(field, label) : inputTemplate(field);
  return html`<label class=${range || options ? 'narrow' : nothing}>${text}${control}</label>`;
}

const button = (text: string, click: (event: Event) => void): TemplateResult =>
  html`<button type="button" @click=${click}>${text}</button>`;

/** The content of a popup. It keeps the form's state, and calls `redraw` when that changes. */
export function formTemplate(
  name: string,
  { fields, row, extra, submit }: Form,
  { label, choose, finish }: PopupContext,
): (redraw: () => void) => TemplateResult {
  let message = '';
  let busy = false;

  async function apply(event: Event, redraw: () => void): Promise<void> {
    const form = event.target as HTMLFormElement;
    event.preventDefault();
    // An upload takes time, and must not be started twice.
    if (busy) return;
    busy = true;
    redraw();
    try {
      const result = await submit(new FormData(form));
      if (result !== true) message = label(result || 'refused');
      else if (form.isConnected) finish();
    } catch (error) {
      message = error instanceof Error ? error.message : `${error}`;
    }
    busy = false;
    if (form.isConnected) redraw();
  }

  function addRow({ target }: Event, redraw: () => void): void {
    const first = fields.length;
    fields = [...fields, ...row!];
    redraw();
    ((target as HTMLButtonElement).form!.elements[first] as HTMLElement).focus();
  }

  // The page listens for these events from its text, not from the fields.
  const keepInside = (event: Event): void => event.stopPropagation();

  return (redraw) =>
    html`<form
      class=${row ? 'list' : nothing}
      @submit=${(event: Event) => apply(event, redraw)}
      @beforeinput=${keepInside}
      @input=${keepInside}
    >
      <strong>${label(name)}</strong>
      ${fields.map((field) => fieldTemplate(field, label))}
      <p role="alert">${message || nothing}</p>
      <div class="buttons">
        ${row && button(label('add'), (event) => addRow(event, redraw))}
        ${extra && button(label(extra === name ? 'clear' : extra), () => choose({ action: extra }))}
        ${button(label('cancel'), finish)}
        <button type="submit" aria-disabled=${busy || nothing}>${label('apply')}</button>
      </div>
    </form>`;
}
