import { expect, fixture } from '@open-wc/testing';
import { contentOf } from './editing.js';

/** Paper with room for ten lines of 20 pixels, of 30 letters each. */
export const SMALL = `<style>@page { size: 400px 300px; margin: 50px }
  body { font: 16px/20px monospace } p, h1, h2, ul { margin: 0; font: inherit } td, th { padding: 0; vertical-align: top }
  table { border-spacing: 0; width: 100% }</style>`;

export const range = (count, each) => Array.from({ length: count }, (_, i) => each(i + 1));
export const paragraphs = (count, name = 'p') => range(count, (i) => `<p>${name}${i}</p>`).join('');
/** Words so long that each takes a line. */
export const lines = (count, name = 'w') => range(count, (i) => `${name}${i}`.padEnd(20, '_')).join(' ');

export async function paged(html, attributes = '', style = SMALL) {
  const pane = await fixture(
    `<text-pane layout="pages" ${attributes} style="width: 600px; height: 500px"></text-pane>`,
  );
  pane.setText(`<!doctype html>${style}${html}`);
  await pane.layoutComplete;
  return pane;
}

export const sheetsOf = (pane) =>
  [...pane.shadowRoot.querySelectorAll('ek-page[data-page]')].sort((a, b) => a.dataset.page - b.dataset.page);

/** The words of the body by the sheet that the browser draws them on, with their places on it. */
export function placedWords(pane) {
  const sheets = sheetsOf(pane).map((sheet) => sheet.getBoundingClientRect());
  const pages = sheets.map(() => []);
  const walker = document.createTreeWalker(contentOf(pane), NodeFilter.SHOW_TEXT);
  const letters = document.createRange();
  for (let node; (node = walker.nextNode());) {
    for (const { 0: word, index } of node.data.matchAll(/[a-z]+\d*/gi)) {
      letters.setStart(node, index);
      letters.setEnd(node, index + word.length);
      const { top, bottom, left } = [...letters.getClientRects()].at(-1);
      const page = sheets.findIndex((sheet) => top >= sheet.top && bottom <= sheet.bottom);
      expect(page, `the sheet of ${word}`).to.not.equal(-1);
      pages[page].push({
        word,
        x: left - sheets[page].left,
        top: top - sheets[page].top,
        bottom: bottom - sheets[page].top,
      });
    }
  }
  return pages;
}

/** Each page's first and last word. No word may be in the margins of the small paper. */
export function ends(pane) {
  const pages = placedWords(pane);
  for (const { word, top, bottom } of pages.flat())
    expect(top > 47 && bottom < 253, `${word} at ${top}`).to.equal(true);
  return pages.map((words) => (words.length ? `${words[0].word}-${words.at(-1).word}` : ''));
}

/** With that of the stories in it. */
export const textIn = (node) =>
  node.nodeType === 3 ? node.data : [...(node.shadowRoot ?? node).childNodes].map(textIn).join('');
