import { shortcutOf, type Shortcut } from '../../../core/input/shortcuts.js';
import { html, nothing, type TemplateResult } from '../../templates.js';
import { commandOf, entriesOf, isEnabled, itemNamed } from '../items/index.js';
import { entryText, isChosen, type Entry } from '../items/menu.js';
import { stateOf } from './button.js';
import type { PopupContext } from './context.js';
import { icon, swatch } from './icon.js';

const CHECK = 'M4 10l4 4 8-8';
const NEXT = 'M8 6l4 4-4 4';

interface Line {
  readonly face: unknown;
  /** For a face with no text. */
  readonly title?: string;
  readonly role?: Entry['role'];
  readonly checked: boolean;
  readonly enabled: boolean;
  readonly opens?: 'menu' | 'dialog';
  readonly shortcut?: Shortcut;
  choose(): void;
}

// The shortcut is drawn by CSS, so that it is no part of the entry's text.
const lineTemplate = ({ face, title, role, checked, enabled, opens, shortcut, choose }: Line): TemplateResult =>
  // prettier-ignore
  html`<button
    type="button"
    part="menu-item"
    tabindex="-1"
    role="menuitem${role}"
    title=${title ?? nothing}
    aria-label=${title ?? nothing}
    aria-disabled=${!enabled}
    aria-checked=${role ? checked : nothing}
    aria-haspopup=${opens ?? nothing}
    aria-keyshortcuts=${shortcut?.aria ?? nothing}
    @click=${() => enabled && choose()}
  >${face}${opens === 'dialog' ? '…' : opens && icon('next', NEXT)}${shortcut && html`<kbd aria-hidden="true" data-keys=${shortcut.text}></kbd>`}</button>`;

function entryTemplate(entry: Entry, { target, label, choose }: PopupContext): TemplateResult {
  const text = entryText(entry, label);
  const checked = !!entry.role && isChosen(entry, target, commandOf(entry.action, target));
  const opens = entry.menu ? 'menu' : entry.form ? 'dialog' : undefined;
  return lineTemplate({
    face: entry.swatch ? swatch(`${entry.value}`) : [icon('check', checked ? CHECK : ''), text],
    title: entry.swatch ? text : undefined,
    role: entry.role,
    checked,
    enabled: isEnabled(entry, target),
    opens,
    shortcut: opens || entry.value !== undefined ? undefined : shortcutOf(target.keymap, entry.action),
    choose: () => choose(entry),
  });
}

export const menuTemplate = (name: string, context: PopupContext): TemplateResult[] =>
  entriesOf(name, context.target).map((group) => {
    const entries = group.map((entry) => entryTemplate(entry, context));
    return html`<div role="group" class=${group[0].swatch ? 'palette' : nothing}>${entries}</div>`;
  });

/** The items that the bar has no room for, by group. */
export function overflowMenu(groups: string[][], { target, label, press }: PopupContext): TemplateResult[] {
  const line = (name: string): TemplateResult | undefined => {
    const [item, state] = [itemNamed(name), stateOf(name, target)];
    const face = [icon(name, item.icon ?? '', item.colour?.(target)), label(name)];
    const role = item.toggle || state?.pressed ? 'checkbox' : undefined;
    return state && lineTemplate({ ...state, face, role, checked: state.pressed, choose: () => press(name) });
  };
  return groups.filter(({ length }) => length).map((names) => html`<div role="group">${names.map(line)}</div>`);
}
