import { html, nothing, type TemplateResult } from '../../templates.js';
import { messageOf } from '../file-state.js';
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
  const { name, type, options, range, inPoints } = field;
  const text = inPoints ? `${label(name)} (${label('points')})` : label(name);
  const control = options ? selectTemplate(field, label) : inputTemplate(field);
  return html`<label class=${range || options || type === 'color' ? 'narrow' : nothing}>${text}${control}</label>`;
}

/** A heading and its points, or nothing if there are none. */
export const warningTemplate = (heading: string, points: readonly string[]): TemplateResult =>
  // prettier-ignore
  html`<div role="status" class="warning">${points.length ? html`${heading}<ul>${points.map((each) => html`<li>${each}</li>`)}</ul>` : nothing}</div>`;

const button = (text: string, click: (event: Event) => void): TemplateResult =>
  html`<button type="button" @click=${click}>${text}</button>`;

/** The content of a popup. It keeps the form's state, and calls `redraw` when that changes. */
export function formTemplate(
  name: string,
  definition: Form,
  { label, choose, finish }: PopupContext,
): (redraw: () => void) => TemplateResult {
  const { row, extra, above, below, submit } = definition;
  let { fields } = definition;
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
      message = messageOf(error);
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
      @change=${keepInside}
      @caret=${keepInside}
    >
      <strong>${label(name)}</strong>
      ${above?.(redraw)}${fields.map((field) => fieldTemplate(field, label))}${below?.(redraw)}
      <p role="alert">${message || nothing}</p>
      <div class="buttons">
        ${row && button(label('add'), (event) => addRow(event, redraw))}
        ${extra && button(label(extra === name ? 'clear' : extra), () => choose({ action: extra }))}
        ${button(label('cancel'), finish)}
        <button type="submit" aria-disabled=${busy || nothing}>${label(definition.verb ?? 'apply')}</button>
      </div>
    </form>`;
}
