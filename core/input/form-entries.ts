import { tagsOf } from '../view/build.js';
import { h, setAttribute } from '../view/dom.js';

export type Control = HTMLInputElement;

/** A control's attributes in the document, which are not all on its element. */
export const attributesOf = (control: Element): Readonly<Record<string, string>> =>
  tagsOf.get(control)?.attributes ?? {};

/** The id of the form that the controls join. No other element's id can be known to differ from a fixed one. */
const FORM_ID = `editorkit-${Math.random()}`;

/**
 * What a form with these controls sends. The browser makes the entries, since only it knows a textarea's hard line
 * breaks and a button's default label: for the length of this call the controls belong to a real form. Meanwhile they
 * are named by their indexes, so that each entry can be traced to its control.
 */
export function entriesOf(
  controls: Control[],
  encoding: string,
  submitter: Control | undefined,
  click: MouseEvent | undefined,
): FormData {
  const data = new FormData();
  if (!controls.length) return data;
  const form = h('form', { id: FORM_ID, hidden: '' });
  const names = controls.map((control) => control.getAttribute('name'));
  form.addEventListener('formdata', (event) => event.stopPropagation());
  controls[0].getRootNode().appendChild(form);
  controls.forEach((control, index) => {
    const { name, dirname } = attributesOf(control);
    if (name || control.type === 'image') control.name = `${index}`;
    if (dirname !== undefined) control.setAttribute('dirname', `${index}.dir`);
    control.setAttribute('form', FORM_ID);
  });
  try {
    for (const [key, value] of new FormData(form, submitter)) {
      const [index, part] = key.split('.');
      const control = controls[+index];
      const { name = '', dirname } = attributesOf(control);
      if (part === 'dir') data.append(dirname, value);
      else if (part) {
        // A click by key or by script has no place.
        const place = click?.detail ? Math.round(part === 'x' ? click.offsetX : click.offsetY) : 0;
        data.append(name ? `${name}.${part}` : part, `${place}`);
      } else if (control.type === 'hidden' && /^_charset_$/i.test(name)) data.append(name, spelled(encoding));
      else if (name) data.append(name, value);
    }
  } finally {
    controls.forEach((control, index) => {
      setAttribute(control, 'name', names[index]);
      for (const name of ['form', 'dirname']) control.removeAttribute(name);
    });
    form.remove();
  }
  return data;
}

/** An encoding's name as the Encoding Standard capitalises it. */
const spelled = (encoding: string): string =>
  ({ shift_jis: 'Shift_JIS', big5: 'Big5' })[encoding] ??
  (/^(windows|mac|x-|gb1)/.test(encoding) ? encoding : encoding.toUpperCase());
