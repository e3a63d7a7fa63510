// The project's own copy of Yjs, since two copies do not work together.
import * as Y from '../../node_modules/yjs/dist/yjs.mjs';
import { StyledDocument } from '../../entries/core.js';
import { HtmlEditorKit } from '../../entries/html.js';
import { collaborate } from '../../entries/yjs.js';
import { inRoom } from './in-room.mjs';

function author(initial, ydoc) {
  const doc = new StyledDocument();
  collaborate(doc, ydoc, { initial, kit: new HtmlEditorKit() });
  return (word, distance, letter) => doc.insertString(doc.getText().indexOf(word) + word.length + distance, letter);
}

export const share = (editor, spec) =>
  inRoom(editor, spec, { Y, author, join: (ydoc) => collaborate(editor.element, ydoc) });
