// Draws the parts of a menu or a form.
import { html, nothing, type TemplateResult } from 'lit';
import type { Field } from './forms.js';
import { icon, swatch } from './icons.js';
import type { Label } from './labels.js';
import { entryText, isChosen, type Entry } from './menus.js';
import type { ToolbarTarget } from './target.js';

export function menuEntry(
  entry: Entry,
  target: ToolbarTarget,
  label: Label,
  choose: (entry: Entry) => void,
): TemplateResult {
  const text = entryText(entry, label);
  const { enabled } = target.actions[entry.action]!;
  const checked = !!entry.role && isChosen(entry, target);
  return html`<button
    type="button"
    part="menu-item"
    tabindex="-1"
    role="menuitem${entry.role ?? ''}"
    title=${entry.swatch ? text : nothing}
    aria-label=${entry.swatch ? text : nothing}
    aria-checked=${entry.role ? checked : nothing}
    aria-disabled=${!enabled}
    @click=${() => enabled && choose(entry)}
  >
    ${entry.swatch ? swatch(String(entry.value)) : [icon(checked ? 'check' : ''), text, entry.form && '…']}
  </button>`;
}

export function formField(
  { name, type, value = '', options, range, inPoints, required }: Field,
  label: Label,
): TemplateResult {
  const option = (each: string): TemplateResult =>
    html`<option value=${each} ?selected=${each === value}>${label(each || 'default')}</option>`;
  const control = options
    ? html`<select name=${name}>
        ${options.map(option)}
      </select>`
    : html`<input
        name=${name}
        type=${type ?? 'text'}
        value=${String(value)}
        min=${range?.[0] ?? nothing}
        max=${range?.[1] ?? nothing}
        step=${range ? (range[2] ?? 'any') : nothing}
        accept=${type === 'file' ? 'image/*' : nothing}
        inputmode=${name === 'url' ? 'url' : nothing}
        dir=${name === 'url' ? 'ltr' : nothing}
        autocomplete="off"
        ?required=${required}
      />`;
  return html`<label class=${range || options ? 'narrow' : ''}
    >${label(name)}${inPoints ? ` (${label('points')})` : ''}${control}</label
  >`;
}
