import { describeKey, shortcutOf, type Shortcut } from '../../../core/input/shortcuts.js';
import { html, nothing, type TemplateResult } from '../../templates.js';
import { commandOf, isEnabled, itemNamed, offersOf } from '../items/index.js';
import type { Label } from '../labels.js';
import type { ToolbarTarget } from '../target.js';
import type { PopupContext } from './context.js';
import { icon } from './icon.js';

const ARROW = 'M6 8l4 4 4-4';
const DOTS = 'M10 4v1M10 9.5v1M10 15v1';

export interface ItemState {
  readonly opens?: 'menu' | 'dialog';
  readonly pressed: boolean;
  readonly enabled: boolean;
  readonly shortcut?: Shortcut;
}

/** Undefined if the target has no use for the item. */
export function stateOf(name: string, target: ToolbarTarget): ItemState | undefined {
  const offers = offersOf(name, target);
  if (!offers.length) return undefined;
  const { key } = itemNamed(name);
  const opens = offers.length > 1 ? 'menu' : offers[0].form ? 'dialog' : undefined;
  return {
    opens,
    pressed: !opens && !!commandOf(offers[0].action, target)!.selected,
    enabled: offers.some((entry) => isEnabled(entry, target)),
    shortcut: key ? describeKey(key) : opens ? undefined : shortcutOf(target.keymap, offers[0].action),
  };
}

/** A button of the bar, which shows the state of its action or menu. */
export function buttonTemplate(
  name: string,
  { target, label: labelOf, refresh }: Pick<PopupContext, 'target' | 'label' | 'refresh'>,
  expanded: boolean,
  activate: () => void,
): TemplateResult | undefined {
  const state = stateOf(name, target);
  if (!state) return undefined;
  const { opens, pressed, enabled, shortcut } = state;
  const item = itemNamed(name);
  const label = labelOf(name);
  const text = item.text?.(target, labelOf, refresh) ?? label;
  const face = item.icon
    ? icon(name, item.icon, item.colour?.(target))
    : html`<span>${text}</span>${item.menu && icon('arrow', ARROW)}`;
  // prettier-ignore
  return html`<button
    type="button"
    data-item=${name}
    part="button ${name}${pressed ? ' pressed' : ''}"
    title=${shortcut ? `${label} (${shortcut.text})` : label}
    aria-label=${text === label ? label : `${label}: ${text}`}
    aria-keyshortcuts=${shortcut?.aria ?? nothing}
    aria-disabled=${!enabled || nothing}
    aria-pressed=${pressed || (item.toggle ? false : nothing)}
    aria-haspopup=${opens ?? nothing}
    aria-expanded=${opens ? expanded : nothing}
    @click=${() => enabled && activate()}
  >${face}</button>`;
}

export const overflowButton = (
  label: Label,
  expanded: boolean,
  activate: (button: HTMLElement) => void,
): TemplateResult =>
  // prettier-ignore
  html`<button
    type="button"
    data-overflow
    part="button overflow"
    title=${label('overflow')}
    aria-label=${label('overflow')}
    aria-haspopup="menu"
    aria-expanded=${expanded}
    @click=${(event: Event) => activate(event.currentTarget as HTMLElement)}
  >${icon('overflow', DOTS)}</button>`;
