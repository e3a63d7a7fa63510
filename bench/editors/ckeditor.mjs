import { Bold, DecoupledEditor, Essentials, Heading, Italic, LinkEditing, List, Paragraph, Table } from 'ckeditor5';
import 'ckeditor5/ckeditor5.css';
import { findText } from '../page/find-text.mjs';

const PLUGINS = [Essentials, Paragraph, Heading, Bold, Italic, LinkEditing, List];

export async function create(box, { shape }) {
  const element = box.appendChild(document.createElement('div'));
  const plugins = shape === 'table' ? [...PLUGINS, Table] : PLUGINS;
  const editor = await DecoupledEditor.create({ root: { element }, licenseKey: 'GPL', plugins });
  const { model } = editor;
  const texts = () => [...model.createRangeIn(model.document.getRoot()).getItems()].filter((item) => item.data);
  return {
    scroller: box,
    load: (html) => editor.setData(html),
    text: () => texts().reduce((text, { data }) => text + data, ''),
    html: () => editor.getData(),
    caretAfter(word) {
      const { parent, startOffset, data } = texts().find((item) => item.data.includes(word));
      model.change((writer) => writer.setSelection(parent, startOffset + data.indexOf(word) + word.length));
      editor.editing.view.focus();
      findText(element, word).startContainer.parentElement.scrollIntoView({ block: 'center' });
    },
    destroy: () => editor.destroy(),
    owned: () => [element, editor],
  };
}
