import { sameValue, type ControlState } from '../../model/attributes.js';
import type { DocumentElement } from '../../model/element.js';
import { formOf } from '../../model/form-owner.js';
import type { MarkupElement } from '../../model/markup.js';
import type { Block } from '../../model/nodes.js';
import type { TreeElement } from '../../model/tree-element.js';
import { buildMarkup } from '../build.js';
import type { PaneContext } from '../pane-context.js';
import { View } from '../view.js';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

export const isControl = ({ name, namespace }: MarkupElement): boolean =>
  !namespace && /^(input|select|textarea)$/.test(name);

const isCheckable = (control: Control): control is HTMLInputElement => /^(checkbox|radio)$/.test(control.type);
const formNumbers = new WeakMap<object, number>();
let lastFormNumber = 0;

/** No real `<form>` stands around radio buttons, so a suffix to their names keeps the groups of different forms apart. */
function groupSuffix(element: DocumentElement, markup: MarkupElement): string {
  const holder = (element.kind === 'run' ? element.parent : element) as TreeElement;
  let root = holder;
  while (root.parent) root = root.parent;
  const form = formOf(root.node as Block, holder.path ?? [], markup)?.identity;
  if (form && !formNumbers.has(form)) formNumbers.set(form, ++lastFormNumber);
  return `#${form ? formNumbers.get(form) : 0}`;
}

/** A live form control. What a person enters goes to the model, and comes from there to every view. */
export class ControlView extends View {
  readonly #markup: MarkupElement;
  #state: ControlState | undefined;

  constructor(element: DocumentElement, markup: MarkupElement, context: PaneContext) {
    const control = buildMarkup(markup, context) as Control;
    super(control);
    this.#markup = markup;
    control.contentEditable = 'false';
    // A password manager must not fill the host page's credentials into a document's form.
    control.autocomplete = control.type === 'password' ? 'new-password' : 'off';
    if (control.type === 'radio' && control.name) control.name += groupSuffix(element, markup);
    control.addEventListener('input', () => {
      if (control.type !== 'file') context.setControlState(control, (this.#state = stateOf(control)));
    });
    this.update(element);
  }

  override update({ attributes: { markup, control: state } }: DocumentElement): boolean {
    if (!sameValue(markup, this.#markup)) return false;
    if (!sameValue(state, this.#state)) showState(this.dom as Control, (this.#state = state));
    return true;
  }
}

export function stateOf(control: Control): ControlState {
  if ('selectedOptions' in control) return { selected: [...control.selectedOptions].map((option) => option.index) };
  return isCheckable(control) ? { checked: control.checked } : { value: control.value };
}

/** With no state, a control shows its defaults. */
function showState(control: Control, state: ControlState = {}): void {
  if ('selectedOptions' in control) {
    for (const option of control.options)
      option.selected = state.selected?.includes(option.index) ?? option.defaultSelected;
  } else if (isCheckable(control)) {
    control.checked = state.checked ?? control.defaultChecked;
  } else if (control.type !== 'file') {
    control.value = state.value ?? control.defaultValue;
  }
}
