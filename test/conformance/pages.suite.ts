// The page layout of each RTF and DOCX file, against LibreOffice's PDF of it. Our side is read from the pages as they
// are printed, so that only words that really show are counted, with list labels and the numbers of notes.
import { ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withBrowser } from './browser.js';
import type { Suite } from './run.js';
import { layoutsOf, type Layout } from './same-layout.js';

const REQUIRED = { words: 0.95, equal: 0.75, near: 0.95 };

const lettersOf = (text: string): string[] =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** The two programs wrap lines elsewhere, so spaces do not count, and in scripts without spaces each sign is a word. */
export function missingWords(printed: Layout, ours: string): string[] {
  const shown = lettersOf(ours).join('');
  const words = printed.flat().flatMap(({ text }) => lettersOf(text.replace(/[\p{sc=Arab}\p{sc=Hebr}]+/gu, ' $& ')));
  const parts = words.flatMap((word) =>
    /[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}\p{sc=Thai}]/u.test(word) ? [...word] : word,
  );
  // A PDF has right-to-left words in the order in which they are drawn.
  return [...new Set(parts)].filter((word) => !shown.includes(word) && !shown.includes([...word].reverse().join('')));
}

/** Opens a file in a pane with pages, and gives its page count and the PDF of `print()`. */
export async function printFile(page, address: string): Promise<{ count: number; pdf: Uint8Array }> {
  const count = await page.evaluate(async (address) => {
    const pane = Object.assign(document.createElement('editor-pane'), { layout: 'pages' });
    pane.style.height = '680px';
    document.body.replaceChildren(pane);
    await pane.read(new File([await (await fetch(address)).blob()], address));
    window.print = () => {};
    await pane.print();
    return pane.pageCount;
  }, address);
  return { count, pdf: await page.pdf({ preferCSSPageSize: true, printBackground: true, tagged: false }) };
}

export const textOfPdf = (pdf: Uint8Array): string[] =>
  execFileSync('pdftotext', ['-q', '-raw', '-', '-'], { input: pdf, encoding: 'utf8', maxBuffer: 2 ** 28 })
    .split('\f')
    .slice(0, -1);

const suite: Suite = async (directory, check) => {
  const files = ['rtf', 'docx'].flatMap((extension) =>
    readdirSync(join(directory, 'corpus', extension))
      .filter((name) => name.endsWith(`.${extension}`))
      .map((name) => ({ name, extension, content: readFileSync(join(directory, 'corpus', extension, name)) })),
  );
  const layouts = layoutsOf(files);
  const results: { extension: string; words: boolean; equal: boolean; near: boolean }[] = [];
  await withBrowser(directory, async (page) => {
    for (const [index, { name, extension }] of files.entries()) {
      const printed = layouts[index];
      if (!printed.length) continue;
      const result = { extension, words: false, equal: false, near: false };
      results.push(result);
      await check(`${name} prints the pages that it shows`, async () => {
        const { count, pdf } = await printFile(page, `/corpus/${extension}/${name}`);
        const pages = textOfPdf(pdf);
        // Chromium's PDF does not say which letter a glyph stands for if no font has it, as with Gothic here.
        const rare = await page.evaluate(() => {
          const content = document.body.firstElementChild!.shadowRoot!.querySelector<HTMLElement>('[part=content]')!;
          return content.innerText.match(/[\u{10000}-\u{1FFFF}]+/gu) ?? [];
        });
        const missing = missingWords(printed, [...pages, ...rare].join(' '));
        const off = Math.abs(count - printed.length);
        Object.assign(result, { words: !missing.length, equal: !off, near: off <= Math.max(1, printed.length / 10) });
        if (off || missing.length)
          console.log(
            `  ${name}: ${count} pages for ${printed.length}; ${missing.length} words missing ${missing.slice(0, 6).join(' ')}`,
          );
        ok(pages.length === count, `${pages.length} printed, ${count} shown`);
      });
    }
  });
  for (const [measure, share] of Object.entries(REQUIRED)) {
    const tally = (of: typeof results): string => `${of.filter((result) => result[measure]).length} of ${of.length}`;
    const byFormat = ['rtf', 'docx'].map(
      (each) => `${each} ${tally(results.filter(({ extension }) => extension === each))}`,
    );
    console.log(`  ${measure}: ${tally(results)} (${byFormat.join(', ')})`);
    await check(measure, () =>
      ok(results.filter((result) => result[measure]).length >= results.length * share, tally(results)),
    );
  }
};

export default suite;
