import { baseKeymap, toggleMark } from 'prosemirror-commands';
import { history, redo, undo } from 'prosemirror-history';
import { keymap } from 'prosemirror-keymap';
import { DOMParser, DOMSerializer, Schema } from 'prosemirror-model';
import { schema as basic } from 'prosemirror-schema-basic';
import { addListNodes } from 'prosemirror-schema-list';
import { EditorState, TextSelection } from 'prosemirror-state';
import { tableEditing, tableNodes } from 'prosemirror-tables';
import { EditorView } from 'prosemirror-view';
import 'prosemirror-tables/style/tables.css';
import 'prosemirror-view/style/prosemirror.css';

export const schema = new Schema({
  nodes: addListNodes(basic.spec.nodes, 'paragraph block*', 'block').append(
    tableNodes({ tableGroup: 'block', cellContent: 'block+' }),
  ),
  marks: basic.spec.marks,
});

export function create(box, { shape }) {
  const bold = toggleMark(schema.marks.strong, null, { removeWhenPresent: false });
  const plugins = [
    history(),
    keymap({ ...baseKeymap, 'Mod-z': undo, 'Mod-y': redo, 'Mod-b': bold }),
    ...(shape === 'table' ? [tableEditing()] : []),
  ];
  const view = new EditorView(box, { state: EditorState.create({ schema, plugins }) });
  return {
    view,
    scroller: box,
    load(html) {
      const template = document.createElement('template');
      template.innerHTML = html;
      view.updateState(EditorState.create({ doc: DOMParser.fromSchema(schema).parse(template.content), plugins }));
    },
    text: () => view.state.doc.textContent,
    html() {
      const holder = document.createElement('div');
      DOMSerializer.fromSchema(schema).serializeFragment(view.state.doc.content, {}, holder);
      return holder.innerHTML;
    },
    caretAfter(word) {
      let caret;
      view.state.doc.descendants((node, position) => {
        if (node.text?.includes(word)) caret = position + node.text.indexOf(word) + word.length;
      });
      view.focus();
      view.dispatch(view.state.tr.setSelection(TextSelection.create(view.state.doc, caret)).scrollIntoView());
    },
    destroy: () => view.destroy(),
    owned: () => [view.dom, view],
  };
}
