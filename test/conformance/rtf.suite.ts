// Compares the RTF kit with LibreOffice on a corpus: the words that are read, those that are saved, and the round trip.
import { deepStrictEqual, ok } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { notesOf } from '../../core/model/numbering.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { kit, open, snapshot } from '../formats/rtf/samples.js';
import { convert } from './libreoffice.js';
import { unaccountedWords } from './rtf-accounting.js';
import { compareWords, withoutListMarkers } from './rtf-words.js';
import type { Suite } from './run.js';

const REQUIRED_SHARE = 0.95;

/** The reference has the numbers of notes as digits. */
function textWithNoteLabels(doc: StyledDocument): string {
  const { root, stories } = doc.getContent();
  const labels = new Map(notesOf(root, stories).map(({ offset, label }) => [offset, label]));
  return doc.getText().replace(/\ufffc/g, (object, offset) => labels.get(offset) ?? object);
}

const suite: Suite = async (directory, check) => {
  const corpus = join(directory, 'corpus', 'rtf');
  const names = readdirSync(corpus)
    .filter((file) => file.endsWith('.rtf'))
    .map((file) => file.slice(0, -4));
  const copies = new Map<string, string>();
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

  for (const name of names) {
    await check(`${name} is the same after saving`, () => {
      const doc = open(readFileSync(join(corpus, `${name}.rtf`)));
      texts.set(name, textWithNoteLabels(doc));
      const saved = kit.write(doc);
      copies.set(name, saved);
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
    const files = names.map((name) => ({ content: copies.get(name) ?? '', extension: 'rtf' }));
    const paths = convert(files, 'txt:Text (encoded):UTF8');
    requireAgreement('saved, as LibreOffice reads it', (name) => {
      const path = paths[names.indexOf(name)];
      return path ? withoutListMarkers(readFileSync(path, 'utf8').replace(/^\ufeff/, '')) : '';
    });
  });
};

export default suite;
