// Opening a file, and starting a new one.
import { extensionsOf } from '../../../core/loading/content-types.js';
import { h } from '../../../core/view/dom.js';
import { html } from '../../templates.js';
import { isModified, messageOf, noteLoaded, typesOf } from '../file-state.js';
import type { PopupContext } from '../templates/context.js';
import { formTemplate } from '../templates/form.js';

function afterAsking(context: PopupContext, replace: () => unknown): void {
  if (!isModified(context.target)) return void replace();
  const below = (): unknown => html`<div class="note">${context.label('unsaved-question')}</div>`;
  const submit = (): true => (void replace(), true);
  context.open('unsaved', formTemplate('unsaved', { fields: [], below, verb: 'discard', submit }, context));
}

export function newFile(context: PopupContext): void {
  afterAsking(context, () => {
    context.target.setText('');
    noteLoaded(context.target, '');
  });
}

/** A system that does not know an application's own type gives its files none. */
function typed(file: File, types: string[]): File {
  const type = !file.type && types.find((each) => file.name.toLowerCase().endsWith(`.${extensionsOf(each)[0]}`));
  return type ? new File([file], file.name, { type }) : file;
}

export function openFile(context: PopupContext, file: File): void {
  const { toolbar, target, label, say } = context;
  afterAsking(context, async () => {
    try {
      const { diagnostics } = await target.read(typed(file, typesOf(target)));
      noteLoaded(target, file.name);
      toolbar.dispatchEvent(new CustomEvent('fileopen', { detail: { file }, bubbles: true, composed: true }));
      if (diagnostics.length) say([...new Set(diagnostics.map(({ message }) => message))].join(' '));
    } catch (error) {
      if ((error as Error).name !== 'AbortError')
        say(`${label('not-opened').replace('{name}', () => file.name)} ${messageOf(error)}`);
    }
  });
}

export function pickFile(context: PopupContext): void {
  const types = context.target.contentTypes ?? [];
  // An element for plain text can show a text file of any name.
  const accept = types.flatMap((type) => [type, ...extensionsOf(type).map((ending) => `.${ending}`)]).join();
  const root = context.toolbar.shadowRoot!;
  root.querySelector('input[hidden]')?.remove();
  // Safari tells of no choice in an input that is outside the page.
  const input = root.appendChild(h('input', { type: 'file', hidden: '', accept }));
  input.addEventListener('input', (event) => event.stopPropagation());
  input.addEventListener('change', () => {
    input.remove();
    if (input.files!.length) openFile(context, input.files![0]);
  });
  input.click();
}
