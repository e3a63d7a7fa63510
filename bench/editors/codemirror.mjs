import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

export function create(box, { wrap }) {
  const extensions = [
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.theme({ '&': { height: '100%' }, '.cm-scroller': { overflow: 'auto' } }),
    wrap ? EditorView.lineWrapping : [],
  ];
  const view = new EditorView({ parent: box, extensions });
  const text = () => view.state.doc.toString();
  return {
    scroller: view.scrollDOM,
    load: (doc) => view.setState(EditorState.create({ doc, extensions })),
    text,
    caretAfter(word) {
      view.focus();
      view.dispatch({ selection: { anchor: text().indexOf(word) + word.length }, scrollIntoView: true });
    },
  };
}
