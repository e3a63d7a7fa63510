// The views of breaks and fields, and the place of floating objects where there are no pages.
import type { DocumentElement } from '../../model/element.js';
import { CHECKED, formFieldOf, type Field } from '../../model/fields.js';
import { sideOf, type Float } from '../../model/floats.js';
import type { TreeElement } from '../../model/tree-element.js';
import { h, isElementNode } from '../dom.js';
import type { PaneContext } from '../pane-context.js';
import { View } from '../view.js';

export const breakView = (kind: string, label: string): View =>
  new View(
    h('ek-break', {
      role: 'separator',
      contenteditable: 'false',
      'aria-label': label,
      'data-label': label,
      'data-break': kind,
    }),
  );

/** The text of a field, which is edited as any other. */
class FieldView extends View {
  readonly #attributes: unknown;

  constructor({ attributes }: DocumentElement, form: Field | undefined) {
    const { id, instruction } = attributes.fieldCodes!.at(-1)!;
    const element = h('ek-field', {
      title: form?.form!.name ?? instruction,
      'data-id': id,
      ...(form && { 'data-form': 'text' }),
    });
    super(element, element);
    this.#attributes = attributes;
  }

  override update({ attributes }: DocumentElement): boolean {
    return attributes === this.#attributes;
  }
}

/** A check box or a drop-down list, as the browser's own control. It is one unit, whatever the length of its text. */
class ChoiceView extends View {
  readonly #field: Field;
  readonly #control: HTMLInputElement | HTMLSelectElement;
  #text = '';

  constructor(element: DocumentElement, field: Field, fallbackName: string) {
    const { type, name } = field.form!;
    const control = type === 'checkbox' ? h('input', { type }) : h('select');
    control.setAttribute('aria-label', name || fallbackName);
    super(h('ek-field', { contenteditable: 'false' }, control));
    this.#field = field;
    this.#control = control;
    control.addEventListener('reset', () => this.#show());
    this.update(element);
  }

  override update({ attributes, parent, startOffset, endOffset }: DocumentElement): boolean {
    if (JSON.stringify(formFieldOf(attributes)) !== JSON.stringify(this.#field)) return false;
    const { node, startOffset: base } = parent as TreeElement;
    this.#text = (node as { text: string }).text.slice(startOffset - base, endOffset - base);
    this.#show();
    return true;
  }

  #show(): void {
    const [control, text, { options = [] }] = [this.#control, this.#text, this.#field.form!];
    if ('checked' in control) return void (control.checked = text === CHECKED);
    const other = options.includes(text) ? [] : [h('option', { disabled: '', value: text }, text)];
    control.replaceChildren(...other, ...options.map((value) => h('option', { value }, value)));
    control.value = text;
  }
}

/** For a run of text with `fieldCodes`. */
export function fieldView(element: DocumentElement, context: PaneContext): View {
  const field = formFieldOf(element.attributes);
  if (!field || field.form!.type === 'text') return new FieldView(element, field);
  return new ChoiceView(element, field, context.label('formField'));
}

/** In points. */
const WATERMARK_HEIGHT = 54;

/**
 * The width of the pane is not that of the paper, so an object keeps only its side, and text goes around whatever would
 * cover it. It always stays in the column.
 */
export function placeFloat(view: View, float: Float, holdsText: boolean, height = 0): View {
  const { dom } = view;
  if (!isElementNode(dom)) return view;
  const { wrap, horizontal, vertical, distance } = float;
  const { top = 0, right = 9, bottom = 0, left = 9 } = distance ?? {};
  const isCentred = horizontal?.align === 'center';
  const side = sideOf(float);
  const place = wrap === 'behind' && !holdsText ? wrap : wrap === 'top-and-bottom' || isCentred ? 'alone' : side;
  dom.setAttribute('data-ek-float', place);
  // A header's watermark belongs behind a page. With none, it is shown small.
  if (wrap === 'behind' && vertical?.align === 'center' && height > WATERMARK_HEIGHT) {
    dom.setAttribute('data-ek-watermark', '');
    dom.style.setProperty('--ek-watermark-zoom', `${WATERMARK_HEIGHT / height}`);
  }
  const margins = [top, right, bottom, left].map((each) => `${Math.max(0, Math.min(each, 72))}pt`);
  dom.style.setProperty('--ek-distance', margins.join(' '));
  for (const each of ['left', 'right'])
    dom.style.setProperty(`--ek-${each}-margin`, isCentred || side !== each ? 'auto' : '0');
  dom.style.setProperty('--ek-place', isCentred ? '50%' : side === 'left' ? '0%' : '100%');
  return view;
}
