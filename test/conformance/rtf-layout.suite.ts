// After an edit that has every run written anew, LibreOffice must lay out our copy of each RTF file like the original.
import { ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RtfEditorKit } from '../../core/kits/rtf-editor-kit.js';
import { convert, type OfficeFile } from './libreoffice.js';
import type { Suite } from './run.js';
import { compareLayouts, layoutsOf, type PlacedWord } from './same-layout.js';

const REQUIRED_SHARE = 0.9;

/** What LibreOffice made of an original. */
interface Printed {
  readonly source: string;
  readonly words: readonly PlacedWord[];
  fonts(): string;
}

const has = ({ words }: Printed, text: string): boolean => words.some((word) => word.text === text);
const holdsHtml = ({ source }: Printed): boolean => source.includes('\\fromhtml');
const OUTLOOK =
  'rtfstream-encapsulated rtftohtml-bulletnumber rtftohtml-chinese-font-charset rtftohtml-hebrew rtftohtml-russian tika-1713 tika-hyperlink';

/** Files that LibreOffice misreads, each with the reason and a test that shows that it still does. */
const MISREAD: Record<string, [reason: string, shows: (printed: Printed) => boolean]> = {
  ...Object.fromEntries(
    OUTLOOK.split(' ').map((name) => [
      name,
      ['it lays out the stand-in for old readers, not the HTML message', holdsHtml],
    ]),
  ),
  'pandoc-table-error-codes': [
    'it takes \\f0, which is not defined, for a font named "0"',
    (printed) => /DejaVu/.test(printed.fonts()),
  ],
  'tika-font-after-buffered-text': [
    'it loses the name of the second font, Arial',
    (printed) => !/LiberationSans|Arial/.test(printed.fonts()),
  ],
  'rtfparserkit-10001-encoding': ['it shows a bullet as "%"', (printed) => has(printed, '%')],
  'rtfparserkit-nec-characters': [
    'it prints the space between two tables of the header',
    ({ words }) => words[0].x > 74,
  ],
  'rtfpipe-complex-list-diff-styles': [
    'it numbers the last item 2., where the file says 1.4.',
    (printed) => !has(printed, '1.4.'),
  ],
  'rtfpipe-list-google': [
    'it moves the first paragraph, which is \\ql\\li0, to the middle',
    ({ words }) => words[0].x > 200,
  ],
  'striprtf-calcium-score': ['it loses the second column of a nested table', (printed) => !has(printed, '0')],
};

const kit = new RtfEditorKit();

function editedCopy(original: Uint8Array): string {
  const doc = kit.createDefaultDocument();
  kit.read(original, doc);
  for (const each of [doc, ...doc.stories.map(({ document }) => document)])
    each.setCharacterAttributes(0, each.length, { foreground: '#203060' });
  return kit.write(doc);
}

const suite: Suite = async (directory, check) => {
  const corpus = join(directory, 'corpus', 'rtf');
  const names = readdirSync(corpus).flatMap((file) => (file.endsWith('.rtf') ? file.slice(0, -4) : []));
  const sources = names.map((name) => readFileSync(join(corpus, `${name}.rtf`)));
  const files = [...sources, ...sources.map(editedCopy)].map((content): OfficeFile => ({ content, extension: 'rtf' }));
  const layouts = layoutsOf(files);
  const counts = { same: 0, counted: 0, sameOfAll: 0 };
  for (const [index, name] of names.entries()) {
    const { same, summary } = compareLayouts(layouts[index], layouts[names.length + index]);
    counts.sameOfAll += +same;
    if (MISREAD[name]) {
      const [reason, shows] = MISREAD[name];
      const fonts = (): string => execFileSync('pdffonts', [convert([files[index]], 'pdf')[0]!], { encoding: 'utf8' });
      await check(`LibreOffice misreads ${name}`, () =>
        ok(
          shows({ source: sources[index].toString('latin1'), words: layouts[index].flat(), fonts }),
          `it is no longer so that ${reason}`,
        ),
      );
    } else {
      counts.counted++;
      if (same) counts.same++;
      else console.log(`  ${name}: ${summary}`);
    }
  }
  console.log(
    `  same layout: ${counts.same} of the ${counts.counted} files that LibreOffice reads rightly; ${counts.sameOfAll} of all ${names.length}`,
  );
  await check('same layout', () =>
    ok(counts.same >= counts.counted * REQUIRED_SHARE, `only ${counts.same} of ${counts.counted}`),
  );
};

export default suite;
