// Saves each page of the corpus as RTF, reads that back, and compares every letter and list label with Chromium's.
import { ok } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { HtmlEditorKit } from '../../entries/html.js';
import { RtfEditorKit } from '../../entries/rtf.js';
import { compareLooks, looksInChromium, looksInDocument } from '../markup/cascade/letter-looks.js';
import { PAGES } from '../markup/cascade/pages.js';
import { withBrowser } from './browser.js';
import type { Suite } from './run.js';

const [html, rtf] = [new HtmlEditorKit(), new RtfEditorKit()];

/** Whole pages, clipboard HTML with its sheets, and Outlook's messages. */
function* sourcesIn(
  corpus: string,
): Generator<[name: string, source: string | Uint8Array, HtmlEditorKit | RtfEditorKit]> {
  for (const [name, source] of Object.entries(PAGES)) yield [name, source, html];
  for (const folder of ['html', 'paste', 'rtf']) {
    for (const name of readdirSync(join(corpus, folder), { recursive: true, encoding: 'utf8' })) {
      if (!/\.(html|rtf)$/.test(name)) continue;
      const bytes = readFileSync(join(corpus, folder, name));
      if (folder !== 'rtf') yield [`${folder}/${name}`, bytes, html];
      else if (bytes.subarray(0, 200).includes('\\fromhtml1')) yield [`${folder}/${name}`, bytes, rtf];
    }
  }
}

const suite: Suite = (directory, check) =>
  withBrowser(directory, async (page) => {
    await page.setViewport({ width: 1024, height: 768 });
    // As in the pane, `<noscript>` shows.
    await page.setJavaScriptEnabled(false);
    const client = await page.createCDPSession();
    const total = { pages: 0, letters: 0, labels: 0 };
    for (const [name, source, kit] of sourcesIn(join(directory, 'corpus'))) {
      await check(`${name}: RTF looks as the HTML does`, async () => {
        const doc = kit.createDefaultDocument();
        kit.read(source, doc);
        const saved = html.write(doc);
        if (saved.includes('<frameset')) return;
        // A fragment is shown in a page of today.
        const whole = doc.getProperty('page') ? saved : `<!doctype html>${saved}`;
        await page.goto(`data:text/html;charset=utf-8;base64,${Buffer.from(whole).toString('base64')}`);
        const expected = await looksInChromium(client);
        const copy = rtf.createDefaultDocument();
        rtf.read(rtf.write(doc), copy);
        const faults = compareLooks(looksInDocument(copy), expected);
        total.pages++;
        total.letters += expected.letters.length;
        total.labels += expected.labels.length;
        ok(!faults.length, `${faults.length} differences:\n    ${faults.slice(0, 6).join('\n    ')}`);
      });
    }
    console.log(`  ${total.letters} letters and ${total.labels} list labels on ${total.pages} pages`);
  });

export default suite;
