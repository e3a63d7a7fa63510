// The forms inside a document. They have no real <form> element, so none of them can submit or navigate by itself.
import { outputEncoding } from '../formats/encoder.js';
import type { ControlState } from '../model/attributes.js';
import { controlsIn, formOf } from '../model/form-owner.js';
import type { Block } from '../model/nodes.js';
import { charsetOf } from '../model/outer-markup.js';
import { OBJECT } from '../model/runs.js';
import type { StyledDocument } from '../model/styled-document.js';
import { startOf } from '../model/tree.js';
import type { DocumentView } from '../view/document-view.js';
import { pointBeside } from '../view/dom.js';
import { stateOf } from '../view/objects/control-view.js';
import { pathOf } from '../view/slots/block-child.js';
import type { EditableSurface } from './editable-surface.js';
import { attributesOf, entriesOf, type Control } from './form-entries.js';
import { implicitSubmitter, isSubmitButton, isTextField } from './implicit-submission.js';

export interface Submission {
  /** As the document gives it. */
  action: string;
  method: 'get' | 'post';
  enctype: string;
  /** The WHATWG name. */
  encoding: string;
  target: string;
  data: FormData;
}

function ownerOf(control: Element, view: DocumentView): Block | undefined {
  view.sync();
  const slot = view.slotAround(control);
  return slot && formOf((view.doc as StyledDocument).tree, pathOf(slot), { attributes: attributesOf(control) });
}

function controlsOf(form: Block, view: DocumentView): Control[] {
  const { tree, length } = view.doc as StyledDocument;
  // In a large document, controls may not be in the DOM. A hidden one takes no room, and lies beside either neighbour.
  for (const path of view.large ? controlsIn(tree) : []) {
    const start = startOf(tree, path);
    for (const offset of [Math.max(0, start - 1), Math.min(start, length)]) view.slotAt(offset);
  }
  const all = view.host.content.querySelectorAll<Control>('input, select, textarea, button');
  return [...all].filter((control) => ownerOf(control, view) === form);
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

  const send = (form: Block, submitter?: Control, click?: MouseEvent): void => {
    const controls = controlsOf(form, view);
    const own = form.html?.attributes ?? {};
    const overrides = submitter ? attributesOf(submitter) : {};
    const setting = (name: string): string | undefined => overrides[`form${name}`] ?? own[name];
    if (setting('novalidate') === undefined && !controls.every((control) => control.reportValidity())) return;
    // Such a form only closes its dialog, and sends nothing.
    if (setting('method')?.toLowerCase() === 'dialog') return;
    const accepted = own['accept-charset']?.split(/[\s,]+/) ?? [];
    const encoding = outputEncoding(...accepted, charsetOf(view.doc));
    submit({
      action: setting('action') ?? '',
      method: setting('method')?.toLowerCase() === 'post' ? 'post' : 'get',
      enctype: setting('enctype')?.toLowerCase() ?? '',
      encoding,
      target: setting('target') ?? '',
      data: view.paint(() => entriesOf(controls, encoding, submitter, click)),
    });
  };

  surface.on(content, 'click', (event) => {
    const button = (event.target as Element).closest<Control>('button, input');
    if (!button || !content.contains(button) || event.defaultPrevented || button.matches(':disabled')) return;
    const form = (isSubmitButton(button) || button.type === 'reset') && ownerOf(button, view);
    if (!form) return;
    if (button.type !== 'reset') return send(form, button, event);
    const controls = controlsOf(form, view);
    view.doc.transact(() => {
      for (const control of controls) {
        // The model keeps no files.
        if (control.type === 'file') control.value = '';
        else if (control.type !== 'hidden') setControlState(view, control, undefined);
      }
    });
  });
  surface.on(content, 'keydown', (event) => {
    const field = event.target as Control;
    if (event.key !== 'Enter' || event.isComposing || !content.contains(field) || !submitsOnEnter(field)) return;
    const form = ownerOf(field, view);
    if (!form) return;
    event.preventDefault();
    const controls = controlsOf(form, view);
    // From any other control, Chromium clicks the first button that is enabled, and never submits without one.
    const button = isTextField(field)
      ? implicitSubmitter(controls)
      : controls.find((control) => isSubmitButton(control) && !control.matches(':disabled'));
    if (button === null) send(form);
    else if (button && !button.matches(':disabled')) send(form, button);
  });
}

/** In the other controls Enter presses, opens a list or a picker, or starts a line. */
function submitsOnEnter({ localName, type, size, multiple }: Control): boolean {
  if (localName === 'select') return multiple || size > 1;
  return localName === 'input' && !/^(submit|image|reset|button|file|color)$/.test(type);
}
