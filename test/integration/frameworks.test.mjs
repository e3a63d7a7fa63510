// One suite on the same small app in each framework, rendered in the browser and, where it can be, on a server first.
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { serve, servePage, typeAt, valueOf, withPage } from './support/browser.mjs';
import { bundle } from './support/bundle.mjs';
import { apps, evaluate } from './support/project.mjs';

const START = { text: 'one three', html: '<P>one <B>three</B>', title: 'one three' };
const WRITTEN = '<p>one <b>three</b></p>';

/** Waits until the app shows this state. */
async function expectState(page, expected) {
  let actual;
  for (let tries = 0; tries < 200 && !isDeepStrictEqual(actual, expected); tries++) {
    await setTimeout(tries && 25);
    const state = JSON.parse(await page.$eval('output', (output) => output.textContent));
    actual = Object.fromEntries(Object.keys(expected).map((key) => [key, state[key]]));
  }
  assert.deepEqual(actual, expected);
}

async function expectForm(page, expected) {
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  assert.deepEqual(await page.$eval('form', (form) => Object.fromEntries(new FormData(form))), expected);
}

function suite(url) {
  const check = (name, body) =>
    it(name, () =>
      withPage(url, async (page) => {
        await page.evaluate(() => window.started);
        await body(page);
      }),
    );

  check('shows the state, and sends no input before anyone types', async (page) => {
    await expectForm(page, { ...START, html: WRITTEN });
    await expectState(page, { ...START, edits: 0 });
    assert.deepEqual(await page.$eval('text-area', (area) => [area.rows, area.lineWrap]), [3, true]);
    await page.click('#lock');
    await expectForm(page, { title: START.title, html: WRITTEN });
  });

  check('keeps the caret and the history while the value goes round', async (page) => {
    for (const tag of ['text-field', 'text-area', 'text-pane']) await typeAt(page, tag, 3, ' two');
    const typed = { title: 'one two three', text: 'one two three', html: '<p>one two <b>three</b></p>' };
    await expectState(page, { ...typed, edits: 12, caret: 7 });
    await expectForm(page, typed);
    assert.equal(await page.$eval('text-pane', (pane) => pane.caretPosition), 7);
    await page.click('editor-toolbar >>> button');
    await page.keyboard.type('!');
    await page.keyboard.press('Enter');
    await page.keyboard.type('a');
    assert.equal(await page.$eval('text-pane', (pane) => pane.document.getText()), 'one two!\na three');
    assert.match(await valueOf(page, 'text-pane'), /two<i>!<\/i>/);
    await page.$eval('text-pane', (pane) => {
      while (pane.undo());
    });
    await expectState(page, { html: WRITTEN });
  });

  check('follows state that is set from code, with no input', async (page) => {
    for (const tag of ['text-field', 'text-area', 'text-pane']) await typeAt(page, tag, 1, 'x');
    await expectState(page, { edits: 3 });
    await page.click('#restore');
    await expectForm(page, { ...START, html: WRITTEN });
    await expectState(page, { ...START, edits: 3 });
  });

  check('binds and hears events again after a remount', async (page) => {
    await typeAt(page, 'text-pane', 1, 'x');
    await page.click('#toggle');
    await page.waitForSelector('form', { hidden: true });
    await page.click('#toggle');
    await page.waitForSelector('form');
    await typeAt(page, 'text-pane', 2, 'yz');
    await typeAt(page, 'text-area', 2, 'yz');
    await page.click('editor-pane >>> a');
    await expectState(page, { html: '<p>oxyzne <b>three</b></p>', text: 'onyze three', caret: 4, link: 'next.html' });
  });

  check('keeps documents and bindings when the elements are moved, as a cache of views does', async (page) => {
    await typeAt(page, 'text-area', 1, 'x');
    await page.$eval('main', (main) => main.parentNode.append(main));
    await typeAt(page, 'text-area', 2, 'y');
    await expectState(page, { text: 'oxyne three', edits: 2 });
  });

  return check;
}

async function pageOf(framework, markup = '') {
  const start = `import { start } from './${framework}/client'; window.started = start(document.querySelector('#app'));`;
  return servePage(
    `<div id="app">${markup}</div><script type="module" src="${serve(await bundle(apps, start), 'js')}"></script>`,
  );
}

async function renderOnServer(framework) {
  const main = `import { render } from './${framework}/server'; process.stdout.write(await render());`;
  return evaluate(apps, await bundle(apps, main, { server: true }));
}

describe('frameworks', async () => {
  for (const framework of ['react', 'vue', 'svelte']) {
    const [alone, hydrated] = [await pageOf(framework), await pageOf(framework, await renderOnServer(framework))];
    describe(framework, () => void suite(alone));
    describe(`${framework}, rendered on a server`, () => void suite(hydrated));
  }

  const angular = await pageOf('angular');
  describe('angular forms', () => {
    suite(angular)('is pristine until typed in, and touched once left', async (page) => {
      await expectState(page, { dirty: false, touched: false });
      await typeAt(page, 'text-pane', 1, 'x');
      await expectState(page, { dirty: true, touched: false });
      await page.focus('#lock');
      await expectState(page, { touched: true });
    });
  });

  describe("inside Vue's reactive", () => {
    const model = {
      text: 'zero one three\nfour',
      undone: 'zero one three',
      position: 14,
      run: 5,
      italic: true,
      valid: true,
    };

    it('model objects work in Node', async () => {
      const main = "import { useModel } from './vue/reactive.js'; console.log(JSON.stringify(useModel()));";
      assert.deepEqual(JSON.parse(await evaluate(apps, main)), model);
    });

    it('model objects and the helpers of an element work in a browser', async () => {
      const script = serve(await bundle(apps, "export * from './vue/reactive.js';"), 'js');
      await withPage(servePage('<text-pane></text-pane>'), async (page) => {
        const use = async (pane, url) => {
          const { useElement, useModel } = await import(url);
          return [useModel(), useElement(pane)];
        };
        const element = { value: '<p>&gt;<b>one</b> two</p>', moved: 5, highlights: 0, word: 'two' };
        assert.deepEqual(await page.$eval('text-pane', use, script), [model, element]);
      });
    });
  });
});
