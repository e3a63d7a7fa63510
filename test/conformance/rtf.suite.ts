// Compares the RTF kit with LibreOffice on a corpus: the words that are read, those that are saved, and the round trip.
import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { RtfEditorKit } from '../../core/kits/rtf-editor-kit.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { unaccountedWords } from './rtf-accounting.js';
import { compareWords, withoutListMarkers } from './rtf-words.js';
import type { Suite } from './run.js';

const REQUIRED_SHARE = 0.95;
const kit = new RtfEditorKit();

function open(source: string | Uint8Array): StyledDocument {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc);
  return doc;
}

function snapshot(doc: StyledDocument): unknown {
  const { root, styles, properties, stories } = doc.getContent();
  return JSON.parse(
    JSON.stringify({ root, styles: Object.fromEntries(styles), properties, stories: Object.fromEntries(stories) }),
  );
}

/** Writes NAME.txt beside each NAME.rtf, in one run of LibreOffice. */
function convertToText(folder: string, names: string[]): void {
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const files = names.map((name) => `${name}.rtf`);
  try {
    execFileSync('soffice', [profile, '--headless', '--convert-to', 'txt:Text (encoded):UTF8', ...files], {
      cwd: folder,
      stdio: 'ignore',
      timeout: 110_000,
    });
  } catch (cause) {
    throw new Error('LibreOffice (soffice, from libreoffice-writer) is missing or failed.', { cause });
  }
}

const suite: Suite = async (directory, check) => {
  const corpus = join(directory, 'corpus', 'rtf');
  const names = readdirSync(corpus)
    .filter((file) => file.endsWith('.rtf'))
    .map((file) => file.slice(0, -4));
  const folder = mkdtempSync(join(tmpdir(), 'editorkit-rtf-'));
  const texts = new Map<string, string>();

  const requireAgreement = (title: string, textOf: (name: string) => string): void => {
    let count = 0;
    for (const name of names) {
      const reference = withoutListMarkers(readFileSync(join(corpus, `${name}.txt`), 'utf8'));
      const { agrees, found, extra, missing, surplus } = compareWords(reference, textOf(name));
      const part = (share: number, words: string[]): string =>
        `${(share * 100).toFixed(1)}% (${words.slice(0, 8).join(' ')})`;
      if (agrees) count++;
      else console.log(`  ${name}: missing ${part(1 - found, missing)}, extra ${part(extra, surplus)}`);
    }
    console.log(`  ${title}: ${count} of ${names.length} files agree`);
    ok(count >= names.length * REQUIRED_SHARE, `only ${count} of ${names.length} files agree`);
  };

  try {
    for (const name of names) {
      await check(`${name} is the same after saving`, () => {
        const doc = open(readFileSync(join(corpus, `${name}.rtf`)));
        texts.set(name, doc.getText());
        const saved = kit.write(doc);
        writeFileSync(join(folder, `${name}.rtf`), saved);
        ok(/^[\n -~]*$/.test(saved), 'the saved file is not 7-bit text');
        // A message that held HTML is saved as plain RTF, which has other means: its words must last, and then all of it.
        const isHtml = !doc.getProperty('rtf');
        if (isHtml) ok(compareWords(doc.getText(), open(saved).getText()).found === 1, 'words were lost');
        const first = isHtml ? open(saved) : doc;
        deepStrictEqual(snapshot(open(kit.write(first))), snapshot(first));
      });
    }
    await check('no control word is lost in silence', () => {
      const lost: string[] = [];
      let [files, unreported] = [0, 0];
      for (const name of names) {
        const original = readFileSync(join(corpus, `${name}.rtf`));
        const doc = kit.createDefaultDocument();
        const { diagnostics } = kit.read(original, doc);
        // Where a message holds HTML, the RTF around it is a copy for other readers.
        if (!doc.getProperty('rtf')) continue;
        const saved = kit.write(doc);
        for (const word of unaccountedWords(original.toString('latin1'), saved, diagnostics))
          lost.push(`${name} ${word}`);
        files++;
        if (unaccountedWords(original.toString('latin1'), saved, []).length) unreported++;
        const again = kit.read(saved, kit.createDefaultDocument()).diagnostics;
        for (const { code, message } of again) if (code.endsWith('-dropped')) lost.push(`${name}, saved: ${message}`);
      }
      console.log(`  control words: ${files} files, of which ${unreported} would fail without their diagnostics`);
      deepStrictEqual(lost, []);
      ok(unreported, 'the check finds nothing even without the diagnostics');
    });
    await check('words read', () => requireAgreement('read', (name) => texts.get(name) ?? ''));
    await check('words saved', () => {
      convertToText(folder, [...texts.keys()]);
      requireAgreement('saved, as LibreOffice reads it', (name) => {
        const file = join(folder, `${name}.txt`);
        return existsSync(file) ? withoutListMarkers(readFileSync(file, 'utf8').replace(/^\ufeff/, '')) : '';
      });
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
};

export default suite;
