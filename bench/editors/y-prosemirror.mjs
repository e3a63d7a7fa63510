import { baseKeymap } from 'prosemirror-commands';
import { keymap } from 'prosemirror-keymap';
import { DOMParser } from 'prosemirror-model';
import { EditorState } from 'prosemirror-state';
import { initProseMirrorDoc, prosemirrorToYXmlFragment, ySyncPlugin, yUndoPlugin } from 'y-prosemirror';
import * as Y from 'yjs';
import { inRoom } from './in-room.mjs';
import { create as createAlone, schema } from './prosemirror.mjs';

function author(html, ydoc) {
  const template = Object.assign(document.createElement('template'), { innerHTML: html });
  const fragment = ydoc.getXmlFragment('text');
  prosemirrorToYXmlFragment(DOMParser.fromSchema(schema).parse(template.content), fragment);
  const lettersOf = (text) =>
    text
      .toDelta()
      .map(({ insert }) => insert)
      .join('');
  let text;
  return (word, distance, letter) => {
    text ??= [...fragment.createTreeWalker((node) => node instanceof Y.XmlText && lettersOf(node).includes(word))][0];
    text.insert(lettersOf(text).indexOf(word) + word.length + distance, letter);
  };
}

export function create(box, spec) {
  const editor = createAlone(box, spec);
  function join(ydoc) {
    const fragment = ydoc.getXmlFragment('text');
    const { doc, mapping } = initProseMirrorDoc(fragment, schema);
    const plugins = [ySyncPlugin(fragment, { mapping }), yUndoPlugin(), keymap(baseKeymap)];
    editor.view.updateState(EditorState.create({ doc, plugins }));
  }
  return inRoom(editor, spec, { Y, author, join });
}
