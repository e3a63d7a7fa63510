import Trix from 'trix';
import 'trix/dist/trix.css';
import { findText } from '../page/find-text.mjs';

// No other editor pays for a toolbar. These buttons stay because they define the shortcuts.
Trix.config.toolbar.getDefaultHTML = () =>
  '<button data-trix-attribute="bold" data-trix-key="b" hidden></button>' +
  '<button data-trix-action="undo" data-trix-key="z" hidden></button>';

export async function create(box) {
  const element = document.createElement('trix-editor');
  const ready = new Promise((resolve) => element.addEventListener('trix-initialize', resolve, { once: true }));
  box.append(element);
  await ready;
  const text = () => element.editor.getDocument().toString();
  return {
    scroller: box,
    load: (html) => element.editor.loadHTML(html),
    text,
    html: () => element.value,
    caretAfter(word) {
      element.focus();
      element.editor.setSelectedRange(text().indexOf(word) + word.length);
      findText(element, word).startContainer.parentElement.scrollIntoView({ block: 'center' });
    },
    owned: () => [element, element.editor],
  };
}
