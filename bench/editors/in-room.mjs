// Puts an editor into a shared document. Opening is then joining: applying the stored update, binding and drawing.
import { makeDocument, MIDDLE } from '../page/documents.mjs';

const REMOTE_KEYS = 'qzxj'.repeat(8);

/**
 * `author(html, ydoc)` fills a Y.Doc as another person, and gives a function that types a letter at a distance after a
 * word. With `remote`, each real key is swallowed, and the update of that person's next letter arrives in its place.
 */
export function inRoom(editor, spec, { Y, author, join }) {
  const [theirs, own] = [new Y.Doc(), new Y.Doc()];
  const typeAfter = author(makeDocument(spec), theirs);
  const stored = Y.encodeStateAsUpdate(theirs);
  const updates = [];
  theirs.on('update', (update) => updates.push(update));
  [...REMOTE_KEYS].forEach((letter, index) => typeAfter(MIDDLE, index, letter));
  theirs.destroy();
  const receive = (event) => {
    event.preventDefault();
    event.stopPropagation();
    Y.applyUpdate(own, updates.shift());
  };
  if (spec.shared === 'remote') addEventListener('keydown', receive, true);
  return { ...editor, load: () => (Y.applyUpdate(own, stored), void join(own)) };
}
