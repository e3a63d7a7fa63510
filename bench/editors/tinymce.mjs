import tinymce from 'tinymce';
import 'tinymce/icons/default';
import 'tinymce/models/dom';
import 'tinymce/skins/ui/oxide/content.inline.css';
import { selectAfter } from '../page/find-text.mjs';

export async function create(box) {
  const target = box.appendChild(document.createElement('div'));
  const [editor] = await tinymce.init({ target, inline: true, theme: false, skin: false, license_key: 'gpl' });
  return {
    scroller: box,
    load: (html) => void editor.setContent(html),
    // The DOM is its model.
    text: () => target.textContent,
    html: () => editor.getContent(),
    caretAfter(word) {
      editor.focus();
      selectAfter(target, word);
      // Here rather than in `load`, so that "open" does not pay for the first undo level's copy of the document.
      editor.undoManager.reset();
    },
    destroy: () => editor.remove(),
    owned: () => [target, editor],
  };
}
