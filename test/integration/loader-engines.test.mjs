// What dist/editorkit.js asks of a browser, in Firefox and WebKit. With ENGINE, all of loader.test.mjs runs in either.
import assert from 'node:assert/strict';
import { after, describe, it } from 'node:test';
import { caretAt, chord, copy, inPage, pane, valueIs } from './support/loader-page.mjs';
import { closeBrowser } from './support/loader-site.mjs';

for (const engine of ['firefox', 'webkit'])
  describe(`the module script in ${engine}`, () => {
    after(closeBrowser);

    it(
      'finds elements, also later and in a shadow root, under a policy that is in force',
      inPage(
        `<editor-toolbar id="t" for="p"></editor-toolbar>${pane('<p>one</p>')}<div id="host"></div>`,
        async ({ run, until, click, noteErrors }) => {
          await run(`const area = Object.assign(document.createElement('text-area'), { value: 'late' });
            document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' }).append((window.area = area))`);
          await until("area.shadowRoot.textContent.includes('late')");
          await run('p.focus(); p.select(0, 3)');
          await click('#t >>> [data-item=bold]');
          await until(valueIs('<p><b>one</b></p>'));
          assert.deepEqual(await noteErrors(), []);
          await run('host.append(Object.assign(new Image(), { src: URL.createObjectURL(new Blob([])) }))');
          await until("pageErrors.splice(0).includes('img-src')");
        },
        { engine },
      ),
    );

    it(
      'keeps the keys and the paste that come before their code',
      inPage(
        pane('<p>ad</p>'),
        async (site) => {
          await copy(site, { 'text/html': '<i>c</i>', 'text/plain': 'c' });
          await site.run(caretAt(1));
          await site.keys.type('bx');
          await site.keys.press('Backspace');
          await chord(site.keys, 'v');
          await site.keys.press('End');
          await site.keys.press('Enter');
          await site.keys.type('e');
          assert.equal(await site.run('p.value'), '<p>ad</p>');
          site.release();
          await site.until(valueIs('<p>ab<i>c</i>d</p><p>e</p>'));
        },
        { engine, held: ['editing'] },
      ),
    );

    it(
      'reports a failed fetch, and tries it again',
      inPage(
        pane('one'),
        async ({ until, failing, noteErrors }) => {
          await until('pageErrors.length');
          failing.clear();
          await until(valueIs('one'));
          for (const error of (await noteErrors()).splice(0)) assert.match(error, /"pane" could not be fetched/);
        },
        { engine, failing: ['pane'], undefinedAtFirst: true },
      ),
    );
  });
