import { html, nothing, type TemplateResult } from '../../templates.js';
import { commandOf, isEnabled, itemNamed, offersOf } from '../items/index.js';
import type { Label } from '../labels.js';
import type { ToolbarTarget } from '../target.js';
import { icon } from './icon.js';

const ARROW = 'M6 8l4 4 4-4';

/** A button of the bar, which shows the state of its action or menu. Undefined if the target has no use for it. */
export function buttonTemplate(
  name: string,
  target: ToolbarTarget,
  labelOf: Label,
  expanded: boolean,
  activate: (button: HTMLElement) => void,
): TemplateResult | undefined {
  const offers = offersOf(name, target);
  if (!offers.length) return undefined;
  const item = itemNamed(name);
  const opens = offers.length > 1 ? 'menu' : offers[0].form && 'dialog';
  const pressed = !opens && commandOf(offers[0].action, target)!.selected;
  const enabled = offers.some((entry) => isEnabled(entry, target));
  const label = labelOf(name);
  const text = item.text?.(target, labelOf) ?? label;
  const face = item.icon
    ? icon(name, item.icon, item.colour?.(target))
    : html`<span>${text}</span>${item.menu && icon('open', ARROW)}`;
  // prettier-ignore
  return html`<button
    type="button"
    data-item=${name}
    part="button ${name}${pressed ? ' pressed' : ''}"
    title=${label}
    aria-label=${text === label ? label : `${label}: ${text}`}
    aria-disabled=${!enabled || nothing}
    aria-pressed=${pressed || (item.toggle ? false : nothing)}
    aria-haspopup=${opens ?? nothing}
    aria-expanded=${opens ? expanded : nothing}
    @click=${(event: Event) => enabled && activate(event.currentTarget as HTMLElement)}
  >${face}</button>`;
}
