import Quill from 'quill';
import 'quill/dist/quill.core.css';

export function create(box, { shape }) {
  const container = box.appendChild(document.createElement('div'));
  container.className = 'fill';
  const quill = new Quill(container, { modules: { table: shape === 'table' } });
  return {
    scroller: quill.root,
    load: (html) => void quill.setContents(quill.clipboard.convert({ html }), 'silent'),
    text: () => quill.getText(),
    html: () => quill.getSemanticHTML(),
    caretAfter(word) {
      quill.history.clear();
      quill.setSelection(quill.getText().indexOf(word) + word.length, 0);
    },
    owned: () => [container, quill],
  };
}
