// The gallery's first page with the built dist/editorkit.js. `npm test` has no build, and gives it a stand-in.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { it } from 'node:test';
import { buildSite } from '../../scripts/build-site.mjs';
import { serve } from '../../scripts/serve.mjs';
import { typeAt, valueOf, withPage } from './support/browser.mjs';
import { scratch } from './support/project.mjs';

it("shows and edits on the gallery's first page, with the real module script", async (test) => {
  await buildSite(join(scratch, 'www/any/path'));
  const { server, address } = await serve(join(scratch, 'www'), 0);
  test.after(() => server.close());
  await withPage(`${address}any/path/`, async (page) => {
    await page.waitForFunction("word.pageCount && word.contentType.includes('wordprocessingml')");
    await page.waitForSelector('editor-pane >>> h1');
    await page.waitForSelector('editor-toolbar >>> [data-item=save]');
    const fetched = await page.evaluate("performance.getEntriesByType('resource').map(({ name }) => name).join()");
    assert.match(fetched, /\/any\/path\/dist\/pieces\/docx-/);
    assert.doesNotMatch(fetched, /\/lib\//);

    await typeAt(page, '#word', 0, 'Typed ');
    await page.waitForFunction("word.getText('text/plain').includes('Typed ')");
    await typeAt(page, 'text-area', 0, 'plain');
    assert.equal(await valueOf(page, 'text-area'), 'plain');
  });
});
