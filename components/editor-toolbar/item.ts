// A button of the bar, which shows the state of its action or menu.
import { plainValue } from '../../core/markup/declarations.js';
import { h, setAttribute } from '../../core/view/dom.js';
import { FORMS } from './forms.js';
import { hasIcon, icon } from './icons.js';
import type { Label } from './labels.js';
import { entriesOf, MENUS, menuText, type Entry } from './menus.js';
import { button } from './popup-content.js';
import type { ToolbarTarget } from './target.js';

const TOGGLES =
  /^(bold|italic|underline|strike-through|su(b|per)script|code|quote|.*ed-list|align-.*|heading-\d|paragraph|preformatted|header-row|\w+-to-\w+)$/;

/** All that an item offers for this target: nothing if its kit lacks it, and more than one entry for a menu. */
export function offersOf(name: string, target: ToolbarTarget): Entry[] {
  if (MENUS.has(name)) return entriesOf(name, target).flat();
  const action = name === 'image' ? 'insert-image' : name;
  return Object.hasOwn(target.actions, action) ? [{ action, form: FORMS.has(name) ? name : undefined }] : [];
}

export function createButton(name: string, activate: () => void): HTMLElement {
  const face = hasIcon(name) ? [icon(name)] : [h('span'), ...(MENUS.has(name) ? [icon('open')] : [])];
  return button(activate, { 'data-item': name }, ...face);
}

export function showState(
  element: HTMLElement,
  name: string,
  offers: Entry[],
  target: ToolbarTarget,
  labelOf: Label,
): void {
  const action = target.actions[offers[0].action]!;
  const opens = offers.length > 1 ? 'menu' : offers[0].form && 'dialog';
  const pressed = !opens && action.selected;
  const label = labelOf(name);
  const text = MENUS.has(name) && !hasIcon(name) ? menuText(name, target, labelOf) : label;
  const attributes = {
    part: `button ${name}${pressed ? ' pressed' : ''}`,
    title: label,
    'aria-label': text === label ? label : `${label}: ${text}`,
    'aria-disabled': !offers.some((entry) => target.actions[entry.action]!.enabled),
    'aria-pressed': pressed || (TOGGLES.test(name) && 'false'),
    'aria-haspopup': opens,
    'aria-expanded': opens && (element.getAttribute('aria-expanded') ?? 'false'),
  };
  for (const [key, value] of Object.entries(attributes)) setAttribute(element, key, value);
  const span = element.querySelector('span');
  if (span && span.textContent !== text) span.textContent = text;
  if (name !== 'foreground' && name !== 'background') return;
  setAttribute(
    element.querySelector('rect')!,
    'fill',
    plainValue(action.value) ?? (name === 'foreground' ? 'currentColor' : null),
  );
}
