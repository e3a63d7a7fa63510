// What a page downloads, in kB with gzip.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { closeBrowser, LOADER, openSite } from './support/loader-site.mjs';
import { installed } from './support/project.mjs';

after(closeBrowser);

const CONTENT =
  '<template><h1>Title</h1><p>Some <b>text</b> and <a href="#a">a link</a></p><ul><li>An item</li></ul></template>';

const FILES = { '/help.html': '<!doctype html><title>Help</title><style>h1 { color: navy }</style><h1>Title</h1>' };

/** A size that misses its `target` is held to a `ceiling` just above it instead, so that it cannot grow unnoticed. */
const BUDGETS = {
  'a read-only HTML pane': {
    page: `<editor-pane id="p" content-type="text/html" readonly>${CONTENT}</editor-pane>`,
    target: 76,
    ceiling: 106.5,
  },
  'a read-only HTML pane with a page and its style sheet': {
    page: '<editor-pane id="p" src="help.html" readonly></editor-pane>',
    target: 76,
    ceiling: 116,
  },
  'a text pane with its toolbar': {
    page: `<editor-toolbar id="t" for="p"></editor-toolbar><text-pane id="p">${CONTENT}</text-pane>`,
    target: 125,
  },
  'editorkit.min.js': { target: 200, ceiling: 356 },
  'text-area.min.js': { target: 38, ceiling: 51 },
};

async function fetchedBy(body) {
  const site = await openSite(LOADER + body, { files: FILES });
  try {
    await site.until("p.shadowRoot.querySelector('h1') && (!window.t || t.shadowRoot.querySelector('button'))");
    await site.page.waitForNetworkIdle();
    return [...site.scripts.values()];
  } finally {
    await site.close();
  }
}

describe('the download', () => {
  for (const [name, { page, target, ceiling }] of Object.entries(BUDGETS)) {
    const title = ceiling ? `misses its ${target} kB, and stays under ${ceiling}` : `is at most ${target} kB`;
    it(`of ${name} ${title}`, async (test) => {
      const scripts = page ? await fetchedBy(page) : [readFileSync(join(installed, 'dist', name))];
      const size = scripts.reduce((sum, script) => sum + gzipSync(script, { level: 9 }).length, 0) / 1000;
      test.diagnostic(`${name}: ${size.toFixed(1)} kB`);
      assert.ok(size <= (ceiling ?? target), `It is ${size} kB.`);
    });
  }
});
