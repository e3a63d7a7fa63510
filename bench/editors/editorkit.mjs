import { DOCX_TYPE } from '../../core/formats/binary-types.js';
import { createEditorKit, suggestions } from '../../entries/index.js';

/** The link and picture bubbles are always on. */
function addWritingHelp(element, box) {
  element.id = 'pane';
  element.autoformat = true;
  element.extensions = ['@', '/'].map((trigger) => suggestions({ trigger, items: () => ['one', 'two'] }));
  box.before(Object.assign(document.createElement('editor-toolbar'), { htmlFor: element.id }));
}

/** Like the peer's, the code is at hand before the clock starts. */
export async function prepare({ kind, layout }) {
  await createEditorKit({ docx: DOCX_TYPE, markdown: 'text/markdown' }[kind] ?? 'text/plain');
  if (layout) await Object.assign(document.createElement('text-pane'), { layout }).layoutComplete;
}

export async function create(box, spec) {
  const editor = createAlone(box, spec);
  return spec.shared ? (await import('./editorkit-in-room.mjs')).share(editor, spec) : editor;
}

function createAlone(box, { kind, wrap, form, readValue, writing, asHtml, layout }) {
  const element = document.createElement({ plain: 'text-area', file: 'editor-pane' }[kind] ?? 'text-pane');
  element.className = 'fill';
  element.spellcheck = false;
  if (kind === 'rtf') element.setContentType('text/rtf');
  if (kind === 'docx') element.setContentType(DOCX_TYPE);
  if (kind === 'markdown' && !asHtml) element.setContentType('text/markdown');
  if (layout) element.layout = layout;
  if (wrap) element.lineWrap = element.wrapStyleWord = true;
  let inputs = 0;
  let value;
  if (form) {
    element.name = 'text';
    box = box.appendChild(document.createElement('form'));
    box.className = 'fill';
    box.addEventListener('input', () => {
      inputs++;
      if (readValue) value = element.value;
    });
  }
  if (writing) addWritingHelp(element, box);
  box.append(element);
  return {
    element,
    scroller: element.shadowRoot.querySelector('[part=viewport]'),
    load: (source) => (typeof source !== 'string' ? element.read(source) : element.setText(source)),
    text: () => element.document.getText(),
    save: () => element.editorKit.writeBytes(element.document),
    html: () => element.getText(),
    renderer: async () => new (await import('markdown-it')).default({ html: true }),
    caretAfter(word) {
      element.focus();
      element.caretPosition = element.document.getText().indexOf(word) + word.length;
    },
    bindKeys: (keymap) => void Object.assign(element.keymap, keymap),
    append: (text) => element.append(text),
    formState: () => ({ inputs, values: [new FormData(box).get('text'), ...(readValue ? [value] : [])] }),
    pageCount: () => element.layoutComplete.then(() => element.pageCount),
    owned: () => [element, element.document],
  };
}
