// Builds what is inside a menu or a form.
import { h, setAttribute } from '../../core/view/dom.js';
import type { Field, Form } from './forms.js';
import { icon, swatch } from './icons.js';
import type { Label } from './labels.js';
import { entriesOf, entryText, isChosen, type Entry } from './menus.js';
import type { ToolbarTarget } from './target.js';

export interface PopupContext {
  readonly target: ToolbarTarget;
  readonly label: Label;
  choose(entry: Entry): void;
  /** Closes the popup and returns to the text. */
  finish(): void;
}

export function button(
  click: () => void,
  attributes: Record<string, string>,
  ...children: (Node | string)[]
): HTMLElement {
  const element = h('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', () => element.getAttribute('aria-disabled') === 'true' || click());
  return element;
}

export function menuContent(name: string, { target, label, choose }: PopupContext): HTMLElement[] {
  const item = (entry: Entry): HTMLElement => {
    const text = entryText(entry, label);
    const checked = !!entry.role && isChosen(entry, target);
    const attributes = {
      part: 'menu-item',
      tabindex: '-1',
      role: `menuitem${entry.role ?? ''}`,
      'aria-disabled': `${!target.actions[entry.action]!.enabled}`,
      ...(entry.role && { 'aria-checked': `${checked}` }),
      ...(entry.swatch && { title: text, 'aria-label': text }),
    };
    const face = entry.swatch
      ? [swatch(`${entry.value}`)]
      : [icon(checked ? 'check' : ''), entry.form ? `${text}…` : text];
    return button(() => choose(entry), attributes, ...face);
  };
  return entriesOf(name, target).map((group) =>
    h('div', { role: 'group', class: group[0].swatch ? 'palette' : '' }, ...group.map(item)),
  );
}

function labelled({ name, type, value = '', options, range, inPoints, required }: Field, label: Label): HTMLElement {
  const shown = `${value}`;
  // A value that the document has, and the list lacks, must not be lost by pressing "Apply".
  const choices = options && [...new Set(shown ? [...options, shown] : options)];
  const control = choices
    ? h(
        'select',
        { name },
        ...choices.map((each) => new Option(label(each || 'default'), each, each === shown, each === shown)),
      )
    : h('input', { name, type: type ?? 'text', value: shown, autocomplete: 'off' });
  if (range) Object.assign(control, { min: range[0], max: range[1], step: range[2] ?? 'any' });
  if (type === 'file') control.setAttribute('accept', 'image/*');
  if (name === 'url')
    Object.assign(control, { inputMode: 'url', dir: 'ltr', spellcheck: false, autocapitalize: 'off' });
  control.required = !!required;
  const text = inPoints ? `${label(name)} (${label('points')})` : label(name);
  return h('label', { class: range || options ? 'narrow' : '' }, text, control);
}

export function formContent(
  name: string,
  { fields, row, extra, submit }: Form,
  { label, choose, finish }: PopupContext,
): HTMLElement {
  const controls = (list: Field[]): HTMLElement[] => list.map((field) => labelled(field, label));
  const message = h('p', { role: 'alert' });
  const apply = h('button', { type: 'submit' }, label('apply'));
  const buttons = [button(finish, {}, label('cancel')), apply];
  if (extra) buttons.unshift(button(() => choose({ action: extra }), {}, label(extra === name ? 'clear' : extra)));
  const addRow = (): void => {
    const added = controls(row!);
    message.before(...added);
    added[0].focus();
  };
  if (row) buttons.unshift(button(addRow, {}, label('add')));
  const form = h(
    'form',
    { class: row ? 'list' : '' },
    h('strong', {}, label(name)),
    ...controls(fields),
    message,
    h('div', { class: 'buttons' }, ...buttons),
  );

  form.addEventListener('submit', async (event) => {
    event.preventDefault();
    // An upload takes time, and must not be started twice.
    if (apply.hasAttribute('aria-disabled')) return;
    setAttribute(apply, 'aria-disabled', true);
    try {
      const result = await submit(new FormData(form));
      if (result !== true) message.textContent = label(result || 'refused');
      else if (form.isConnected) finish();
    } catch (error) {
      message.textContent = error instanceof Error ? error.message : `${error}`;
    }
    setAttribute(apply, 'aria-disabled', false);
  });
  // The page listens for `input` from its text, not from these fields.
  form.addEventListener('input', (event) => event.stopPropagation());
  return form;
}
