// The elements in a browser: Swing's component traces, and every page of the corpus loaded, compared and typed into.
import { deepStrictEqual, equal, ok } from 'node:assert';
import { mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { withBrowser } from './browser.js';
import type { Suite } from './run.js';
import { readTraces } from './swing-traces.js';

/** Set to a folder to get a screenshot of each page in the pane, and one of it opened directly. */
const { SCREENSHOTS } = process.env;

/** Where each word is drawn, to the pixel. Runs in the page. */
function wordPlaces() {
  const pane = document.querySelector('editor-pane');
  const walker = document.createTreeWalker(
    pane?.shadowRoot.querySelector('[part=content]') ?? document.body,
    NodeFilter.SHOW_TEXT,
  );
  const places = [];
  for (let node; (node = walker.nextNode());) {
    for (const { 0: word, index } of node.data.matchAll(/\S+/g)) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + 1);
      const rect = range.getClientRects()[0];
      if (rect?.width) places.push([word, rect.left, rect.top]);
    }
  }
  return places;
}

/** The share of words that stand within 2 pixels of where the browser puts them, measured from the word before. */
function agreement(expected, actual) {
  let same = 0;
  let next = 0;
  let drift = 0;
  for (const [word, left, top] of expected) {
    const found = actual.slice(next, next + 30).findIndex(([other]) => other === word);
    if (found < 0) continue;
    const [, x, y] = actual[(next += found + 1) - 1];
    if (Math.abs(x - left) <= 2 && Math.abs(y - top - drift) <= 2) same++;
    drift = y - top;
  }
  return same / Math.max(expected.length, actual.length);
}

const suite: Suite = (directory, check) =>
  withBrowser(directory, async (page, origin) => {
    const errors = [];
    page.on('pageerror', (error) => errors.push(error.message));
    for (const kind of ['area', 'pane']) {
      for (const trace of readTraces(directory, kind)) {
        const replay = (steps, tag) => {
          document.body.replaceChildren(document.createElement(tag));
          return JSON.stringify(globalThis.editorkit.replayComponent({ steps }, document.body.firstChild));
        };
        await check(trace.name, async () =>
          deepStrictEqual(JSON.parse(await page.evaluate(replay, trace.steps, `text-${kind}`)), trace.expected),
        );
      }
    }

    const open = async (name, readOnly) => {
      await page.goto(origin);
      errors.length = 0;
      await page.evaluate(
        (url, readOnly) => {
          const pane = Object.assign(document.createElement('editor-pane'), { readOnly });
          pane.style.cssText = 'height: 100vh; border: 0; border-radius: 0';
          document.body.append(pane);
          return pane.setPage(url);
        },
        `/corpus/html/${name}`,
        readOnly,
      );
    };
    const shoot = (name, how) =>
      SCREENSHOTS && page.screenshot({ path: join(SCREENSHOTS, `${name.replaceAll('/', '-')}.${how}.png`) });
    if (SCREENSHOTS) mkdirSync(SCREENSHOTS, { recursive: true });
    const frameset = 'libjpeg-javadoc/index.html';
    const names = readdirSync(join(directory, 'corpus/html'), { recursive: true }).filter((name) =>
      name.endsWith('.html'),
    );
    for (const name of names.filter((each) => each !== frameset)) {
      await check(`${name} can be typed into`, async () => {
        await open(name, false);
        const before = await page.$eval('editor-pane', (pane) => {
          const text = pane.document.getText();
          const starts = [...text.matchAll(/(?<=\S )\S/g)].map(({ index }) => index);
          pane.caretPosition = starts[starts.length >> 1] ?? 1;
          pane.focus();
          return {
            value: pane.value,
            expected: `${text.slice(0, pane.caretPosition)}Xyzzy${text.slice(pane.caretPosition)}`,
          };
        });
        await page.keyboard.type('Xyzzy');
        const after = await page.$eval('editor-pane', (pane) => ({
          value: pane.value,
          text: pane.document.getText(),
          shown: pane.shadowRoot.textContent,
        }));
        ok(after.text === before.expected && after.shown.includes('Xyzzy'), 'The word is not where the caret was.');
        ok(after.value.replace('Xyzzy', '') === before.value, 'More than the word has changed in the saved page.');
        deepStrictEqual(errors, []);
      });
      await check(`${name} is laid out as the browser does it`, async () => {
        await page.setJavaScriptEnabled(false);
        await page.goto(`${origin}/corpus/html/${name}`).finally(() => page.setJavaScriptEnabled(true));
        const { charset } = await page.evaluate(() => ({ charset: document.characterSet }));
        const expected = await page.evaluate(wordPlaces);
        await shoot(name, 'direct');
        await open(name, true);
        // With no declaration the browser guesses from statistics, and we ask to be told.
        await page.$eval('editor-pane', (pane, type) => pane.setContentType(type), `text/html; charset=${charset}`);
        const share = agreement(expected, await page.evaluate(wordPlaces));
        await shoot(name, 'pane');
        if (SCREENSHOTS) console.log(`  ${name}: ${(share * 100).toFixed(1)}%`);
        ok(share >= 0.95, `Only ${(share * 100).toFixed(1)}% of the words are in their places.`);
      });
    }

    await check('the javadoc frameset can be browsed', async () => {
      await open(frameset, true);
      const titles = () =>
        page.$$eval('editor-pane >>> editor-pane', (frames) => frames.map((frame) => frame.getPage().split('/').pop()));
      deepStrictEqual(await titles(), ['allclasses-frame.html', 'package-summary.html']);
      await page.click('editor-pane >>> a[href$="TJCompressor.html"]');
      await page.waitForFunction(() => document.querySelector('editor-pane').canGoBack);
      deepStrictEqual(await titles(), ['allclasses-frame.html', 'TJCompressor.html']);
      await shoot(frameset, 'pane');
      equal(await page.$eval('editor-pane', (pane) => pane.back()), true);
      deepStrictEqual(await titles(), ['allclasses-frame.html', 'package-summary.html']);
    });
  });

export default suite;
