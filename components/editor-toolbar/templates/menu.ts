import { html, nothing, type TemplateResult } from '../../templates.js';
import { commandOf, entriesOf, isEnabled } from '../items/index.js';
import { entryText, isChosen, type Entry } from '../items/menu.js';
import type { PopupContext } from './context.js';
import { icon, swatch } from './icon.js';

const CHECK = 'M4 10l4 4 8-8';

function entryTemplate(entry: Entry, { target, label, choose }: PopupContext): TemplateResult {
  const text = entryText(entry, label);
  const checked = !!entry.role && isChosen(entry, target, commandOf(entry.action, target));
  const enabled = isEnabled(entry, target);
  const face = entry.swatch ? swatch(`${entry.value}`) : [icon('check', checked ? CHECK : ''), text, entry.form && '…'];
  // prettier-ignore
  return html`<button
    type="button"
    part="menu-item"
    tabindex="-1"
    role="menuitem${entry.role}"
    title=${entry.swatch ? text : nothing}
    aria-label=${entry.swatch ? text : nothing}
    aria-disabled=${!enabled}
    aria-checked=${entry.role ? checked : nothing}
    @click=${() => enabled && choose(entry)}
  >${face}</button>`;
}

export const menuTemplate = (name: string, context: PopupContext): TemplateResult[] =>
  entriesOf(name, context.target).map((group) => {
    const entries = group.map((entry) => entryTemplate(entry, context));
    return html`<div role="group" class=${group[0].swatch ? 'palette' : nothing}>${entries}</div>`;
  });
