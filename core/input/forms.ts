// The forms inside a document. They have no real <form> element, so none of them can submit or navigate by itself.
import { OBJECT } from '../model/runs.js';
import type { StyledDocument } from '../model/styled-document.js';
import type { ControlState } from '../model/attributes.js';
import { standIn } from '../view/allow-list.js';
import { tagsOf } from '../view/build.js';
import { stateOf } from '../view/objects/control-view.js';
import type { DocumentView } from '../view/document-view.js';
import { pointBeside } from '../view/dom.js';
import type { EditableSurface } from './editable-surface.js';

export interface Submission {
  /** As the document gives it. */
  action: string;
  method: 'get' | 'post';
  enctype: string;
  target: string;
  data: FormData;
}

type Control = HTMLInputElement;

const FORM = standIn('form');
const CONTROLS = 'input, select, textarea, button';
const attributesOf = (element: Element): Readonly<Record<string, string>> => tagsOf.get(element)?.attributes ?? {};

/**
 * The parser cuts short a `<form>` that starts between the rows of a table, or that is still open at the end of a cell.
 * It owns the controls that follow it in that table, and the former also those right after the table.
 */
function formOf(control: Element, content: Element): Element | undefined {
  const id = attributesOf(control).form;
  const forms = [...content.querySelectorAll(FORM)];
  if (id !== undefined) return forms.find((form) => form.id === id);
  const around = control.closest(FORM);
  if (around) return around;
  const last = forms.findLast((form) => form.compareDocumentPosition(control) & Node.DOCUMENT_POSITION_FOLLOWING);
  const table = last?.closest('table');
  const reach = last?.firstChild ? !last.nextElementSibling && table : table?.parentElement;
  return reach && reach.contains(control) ? last : undefined;
}

function controlsOf(form: Element, view: DocumentView): Control[] {
  const { content } = view.host;
  // In a large document, parts of the form may not be in the DOM.
  const slot = view.slotAround(form)!;
  for (let offset = slot.start; view.large && offset < slot.end;) offset = view.slotAt(offset).end;
  return [...content.querySelectorAll<Control>(CONTROLS)].filter((control) => formOf(control, content) === form);
}

/** Stores a control's state in the model. It is no edit: it cannot be undone, and sends no `input`. */
export function setControlState(view: DocumentView, dom: Node, state: ControlState | undefined): void {
  const doc = view.doc as StyledDocument;
  const control = dom as Control;
  // The browser has unchecked the rest of a group of radio buttons without telling anyone.
  const group = control.type === 'radio' && state ? view.host.content.querySelectorAll<Control>('[type=radio i]') : [];
  const others = [...group].filter((each) => each !== control && each.name && each.name === control.name);
  const states = [[control, state] as const, ...others.map((each) => [each, stateOf(each)] as const)];
  const places = states.map(([each]) => view.offsetAt(pointBeside(each, 0)));
  doc.attempt((transaction) => {
    transaction.unrecorded = true;
    places.forEach((offset, i) => {
      if (offset !== undefined && doc.getText(offset, 1) === OBJECT)
        doc.setCharacterAttributes(offset, 1, { control: states[i][1] });
    });
  });
}

export function listenForForms(surface: EditableSurface, submit: (submission: Submission) => void): void {
  const { view } = surface;
  const { content } = view.host;

  const send = (form: Element, submitter?: Control, click?: MouseEvent): void => {
    const controls = controlsOf(form, view);
    const own = attributesOf(form);
    const overrides = submitter ? attributesOf(submitter) : {};
    const setting = (name: string): string | undefined => overrides[`form${name}`] ?? own[name];
    if (setting('novalidate') === undefined && !controls.every((control) => control.reportValidity())) return;
    // Such a form only closes its dialog, and sends nothing.
    if (setting('method')?.toLowerCase() === 'dialog') return;
    submit({
      action: setting('action') ?? '',
      method: setting('method')?.toLowerCase() === 'post' ? 'post' : 'get',
      enctype: setting('enctype')?.toLowerCase() ?? '',
      target: setting('target') ?? '',
      data: dataOf(controls, submitter, click),
    });
  };

  surface.on(content, 'click', (event) => {
    const button = (event.target as Element).closest<Control>('button, input');
    const form = button && content.contains(button) && !event.defaultPrevented && formOf(button, content);
    if (!form || button.matches(':disabled')) return;
    if (/^(submit|image)$/.test(button.type)) send(form, button, event);
    if (button.type !== 'reset') return;
    view.doc.transact(() => {
      for (const control of controlsOf(form, view))
        if (control.type !== 'hidden') setControlState(view, control, undefined);
    });
  });
  surface.on(content, 'keydown', (event) => {
    const field = event.target as Control;
    if (event.key !== 'Enter' || event.isComposing || field.localName !== 'input' || !content.contains(field)) return;
    const form = !/^(submit|image|reset|button|file)$/.test(field.type) && formOf(field, content);
    if (!form) return;
    event.preventDefault();
    const button = controlsOf(form, view).find(({ type }) => /^(submit|image)$/.test(type));
    if (!button?.matches(':disabled')) send(form, button);
  });
}

function dataOf(controls: Control[], submitter: Control | undefined, click: MouseEvent | undefined): FormData {
  const data = new FormData();
  for (const control of controls) {
    const { name = '' } = attributesOf(control);
    const { type, value } = control;
    if (type === 'image' && control === submitter) {
      data.append(name ? `${name}.x` : 'x', `${click?.offsetX ?? 0}`);
      data.append(name ? `${name}.y` : 'y', `${click?.offsetY ?? 0}`);
    }
    if (!name || control.matches(':disabled') || /^(image|reset|button)$/.test(type)) continue;
    if (type === 'submit' ? control !== submitter : /^(checkbox|radio)$/.test(type) && !control.checked) continue;
    const options = (control as Element as HTMLSelectElement).selectedOptions;
    const values = options
      ? [...options].filter((option) => !option.disabled).map((option) => option.value)
      : (control.files ?? [value]);
    for (const each of values) data.append(name, each);
  }
  return data;
}
