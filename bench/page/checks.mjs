import { findText } from './find-text.mjs';

export function check(condition, failure) {
  if (!condition) throw new Error(failure);
}

/** Whether a word is laid out inside the visible part of an editor. */
export function shows(editor, word) {
  if (editor.shows) return editor.shows(word);
  const rect = findText(editor.scroller, word)?.getBoundingClientRect();
  const box = editor.scroller.getBoundingClientRect();
  return (
    !!rect?.width && rect.bottom > box.top && rect.top < box.bottom && rect.right > box.left && rect.left < box.right
  );
}

export const withoutSpace = (text) => text.replace(/\s/g, '');

/** What some HTML holds, however an editor spells it. Formats are counted in characters. */
export function summarize(html) {
  const { body } = new DOMParser().parseFromString(html, 'text/html');
  const summary = { text: withoutSpace(body.textContent), bold: 0, italic: 0, link: 0 };
  const selectors = Object.entries({ bold: 'b, strong', italic: 'i, em', link: 'a[href]' });
  const walker = document.createTreeWalker(body, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const { data, parentElement } = walker.currentNode;
    for (const [format, selector] of selectors)
      if (parentElement.closest(selector)) summary[format] += withoutSpace(data).length;
  }
  return { ...summary, rows: body.querySelectorAll('tr').length, items: body.querySelectorAll('li').length };
}

export function checkSummary(html, expected) {
  const found = summarize(html);
  for (const [key, value] of Object.entries(expected)) {
    const detail =
      key === 'text' ? `${found.text.length} characters for ${value.length}` : `${found[key]} for ${value}`;
    check(found[key] === value, `the saved HTML differs in ${key}: ${detail}`);
  }
}
