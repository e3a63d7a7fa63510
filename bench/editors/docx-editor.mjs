import { createDocxEditor } from '@docx-editor.dev/core';
import '@docx-editor.dev/core/styles/editor.css';

export function create(box) {
  // It draws only the pages that are in view in an element of this class.
  box.className = 'docx-editor docx-editor__scroll-container';
  const container = box.appendChild(document.createElement('div'));
  const editor = createDocxEditor({ container });
  const find = (word) => editor.findMatches(word, { matchCase: true })[0];
  return {
    scroller: box,
    async load(bytes) {
      editor.load(bytes);
      // It opens a large file in a later task.
      while (!container.textContent) await new Promise((resolve) => setTimeout(resolve));
    },
    // Not by way of a save, whose result it would keep for the one that is measured.
    text: () =>
      editor
        .query({ type: 'paragraphs' })
        .map(({ text }) => text)
        .join('\n'),
    caretAfter(word) {
      editor.focus();
      editor.selectMatch(find(word));
      const { blockId: paragraphId, start, length } = find(word);
      const place = { paragraphId, offset: start + length };
      editor.exec({ type: 'setSelection', range: { anchor: place, head: place } });
    },
    save: () => editor.save(),
  };
}
