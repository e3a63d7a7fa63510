// What the tests of dist/editorkit.js do in a page.
import assert from 'node:assert/strict';
import { LOADER, openSite } from './loader-site.mjs';

export const pane = (html, attributes = '') =>
  `<text-pane id="p" ${attributes}><template>${html}</template></text-pane>`;

/** Runs a test in a page with the loader, once its element `p` has its class. The page must raise no error. */
export function inPage(body, test, options) {
  return async () => {
    const site = await openSite(LOADER + body, options);
    try {
      if (body.includes('id="p"') && !options?.undefinedAtFirst) await site.until('p.hasUpdated');
      await test({ ...site, run: (code) => site.page.evaluate(code), keys: site.page.keyboard });
      assert.deepEqual(await site.noteErrors(), []);
    } finally {
      await site.close();
    }
  };
}

export const valueIs = (value) => `p.value === ${JSON.stringify(value)}`;
export const caretAt = (offset) => `p.focus(); p.select(${offset}, ${offset}); p.updateComplete`;

export async function chord(keys, key, commands) {
  await keys.down('Control');
  await keys.press(key, { commands });
  await keys.up('Control');
}

/** Puts data on the real clipboard, by a copy from a native field. */
export async function copy({ run, keys }, data) {
  await run(`document.body.appendChild(document.createElement('input')).focus(); document.activeElement.value = 'x';
    document.activeElement.select();
    addEventListener('copy', (event) => {
      for (const entry of Object.entries(${JSON.stringify(data)})) event.clipboardData.setData(...entry);
      event.preventDefault();
    }, { once: true })`);
  await chord(keys, 'c');
}
