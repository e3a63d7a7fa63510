// Loads and saves each page of the corpus, and compares the result with parse5's reading of the original.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode } from '../../core/formats/charset/decode.js';
import { declaredInHtml } from '../../core/formats/charset/html-charset.js';
import { HtmlEditorKit, type HtmlDocument, type HtmlReadOptions } from '../../entries/html.js';
import { assertSameOutline, outlineOf } from '../formats/html/outline.js';
import type { Suite } from './run.js';

const kit = new HtmlEditorKit();

function load(source: string | Uint8Array, options?: HtmlReadOptions): HtmlDocument {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc, 0, options);
  return doc;
}

const suite: Suite = async (directory, check) => {
  const folder = join(directory, 'corpus', 'html');
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.html'));
  for (const name of names) {
    const bytes = readFileSync(join(folder, name));
    const original = decode(bytes, {}, declaredInHtml).text;
    await check(`${name}: nothing is lost`, () => {
      const options = { withoutActive: true };
      assertSameOutline(outlineOf(kit.write(load(bytes)), options), outlineOf(original, options));
    });
    await check(`${name}: nothing at all is lost with keepScripts`, () =>
      assertSameOutline(outlineOf(kit.write(load(bytes, { keepScripts: true }))), outlineOf(original)),
    );
    await check(`${name}: the saved bytes load cleanly and save the same`, () => {
      const saved = kit.write(load(bytes));
      const doc = kit.createDefaultDocument();
      deepStrictEqual(kit.read(Buffer.from(saved), doc).diagnostics, []);
      strictEqual(kit.write(doc), saved);
    });
    await check(`${name}: typing changes only what is typed`, () => {
      const doc = load(bytes);
      const saved = kit.write(doc);
      const places = [...doc.getText().matchAll(/\p{L}(?=\p{L})/gu)].map(({ index }) => index + 1);
      ok(places.length || saved.includes('<frameset'));
      for (let i = 0; i < places.length; i += Math.ceil(places.length / 20)) {
        doc.insertString(places[i], 'QZQZ', doc.attributesForInput(places[i], places[i]));
        const typed = kit.write(doc);
        ok(typed !== saved && typed.replace('QZQZ', '') === saved, `at offset ${places[i]}`);
        doc.remove(places[i], 4);
      }
    });
  }
};

export default suite;
