// No editor: the browser's own editing, over paragraphs in chunks that it may skip.
import { selectAfter } from '../page/find-text.mjs';

const CHUNK_SIZE = 64;
const CHUNK_START = `<div style="content-visibility: auto; contain-intrinsic-block-size: auto ${CHUNK_SIZE * 60}px">`;

export function create(box) {
  const content = box.appendChild(document.createElement('div'));
  content.contentEditable = 'true';
  return {
    scroller: box,
    load(html) {
      const paragraphs = html.split(/(?=<p>)/);
      let chunks = '';
      for (let i = 0; i < paragraphs.length; i += CHUNK_SIZE)
        chunks += `${CHUNK_START}${paragraphs.slice(i, i + CHUNK_SIZE).join('')}</div>`;
      content.innerHTML = chunks;
    },
    text: () => content.textContent,
    html: () => content.innerHTML,
    caretAfter(word) {
      content.focus();
      selectAfter(content, word);
    },
  };
}
