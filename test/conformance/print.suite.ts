// print() against Chromium's PDF, as poppler reads it.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { withBrowser } from './browser.js';
import type { Suite } from './run.js';

function source(paragraphs) {
  let count = 0;
  const words = (length) => Array.from({ length }, () => `w${++count}`).join(' ');
  const many = (length, each) => Array.from({ length }, (_, i) => each(i)).join('');
  return `<!doctype html><style>@page { size: A5; margin: 2cm } @media print { p { font-size: 40px } }</style>
    ${many(paragraphs, (i) => `<p>${words(paragraphs > 100 ? 1 + (i % 5) : 20 + i * 40)}</p>`)}
    <ol>${many(30, () => `<li>${words(9)}`)}</ol>
    <table border=1><thead><tr><th>head</thead>${many(12, () => `<tr><td>${words(45)}`)}</table>`;
}

/** Runs in the page: the first and last word on each sheet, by where the browser draws them. */
async function endsOnScreen() {
  const pane = document.querySelector('text-pane');
  const text = pane.document.getText();
  const words = [...text.matchAll(/w\d+/g)];
  const ends = [];
  for (let page = 1, first = 0; page <= pane.pageCount; page++) {
    pane.currentPage = page;
    const sheet = pane.shadowRoot.querySelector(`[data-page="${page}"]`);
    let last = first;
    while (words[last + 1] && pane.modelToView(words[last + 1].index).top < sheet.getBoundingClientRect().bottom)
      last++;
    ends.push(`${words[first][0]}-${words[last][0]}`);
    first = last + 1;
  }
  return ends;
}

const suite: Suite = (directory, check) =>
  check('print() gives only the document, with the breaks of the screen, in either layout', () =>
    withBrowser(directory, async (page) => {
      async function printed(layout) {
        await page.evaluate(async (layout) => {
          window.print = () => {};
          await Object.assign(document.querySelector('text-pane'), { layout }).print();
        }, layout);
        const input = await page.pdf({ preferCSSPageSize: true, tagged: false });
        const run = (tool, ...options) => execFileSync(tool, options, { input, encoding: 'utf8' });
        ok(/Page size:\s+4[12]\d[.\d]* x 59\d/.test(run('pdfinfo', '-')), 'A5');
        const text = run('pdftotext', '-raw', '-', '-');
        ok(!text.includes('Host') && text.includes('30.'), 'no host page, and lists that count on');
        const pages = text
          .split('\f')
          .slice(0, -1)
          .map((each) => each.match(/w\d+/g));
        strictEqual(
          pages.flat().length,
          await page.evaluate(() => document.querySelector('text-pane').document.getText().match(/w\d+/g).length),
        );
        return pages.map((words) => `${words[0]}-${words.at(-1)}`);
      }

      for (const [paragraphs, layouts] of [
        [6, ['pages', 'flow']],
        [1050, ['pages']],
      ]) {
        await page.evaluate(async (html) => {
          document.body.innerHTML =
            '<h1>Host</h1><text-pane layout="pages" zoom="0.75" style="height: 600px"></text-pane>';
          document.querySelector('text-pane').setText(html);
          await document.querySelector('text-pane').layoutComplete;
        }, source(paragraphs));
        const screen = await page.evaluate(endsOnScreen);
        ok(screen.length > 5);
        for (const layout of layouts) deepStrictEqual(await printed(layout), screen, layout);
      }
      strictEqual(await page.evaluate(() => document.querySelector('ek-print')), null);
    }),
  );

export default suite;
