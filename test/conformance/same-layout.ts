// The measure "same layout": LibreOffice gives two files the same number of pages, and puts 95% of the words within
// 3 points of their place.
import { execFileSync } from 'node:child_process';
import { convert, type OfficeFile } from './libreoffice.js';

export interface PlacedWord {
  readonly text: string;
  /** In points from the page's left and top edges, of the word's lower left corner. */
  readonly x: number;
  readonly y: number;
}

/** The words of each page. A file that LibreOffice cannot read has no pages. */
export type Layout = readonly (readonly PlacedWord[])[];

export interface LayoutAgreement {
  readonly same: boolean;
  /** The share of words in their place, of the file that has more of them. */
  readonly share: number;
  /** For the log: the page counts, the share and the first word out of place. */
  readonly summary: string;
}

const TOLERANCE = 3;
const REQUIRED_SHARE = 0.95;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function layoutOfPdf(path: string): Layout {
  const xml = execFileSync('pdftotext', ['-q', '-bbox', path, '-'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
  });
  return xml
    .split('<page ')
    .slice(1)
    .map((page) =>
      [...page.matchAll(/<word xMin="(.+?)".+?yMax="(.+?)">(.*?)<\/word>/g)].map(([, x, y, text]) => ({
        text: text.replace(/&(\w+);/g, (entity, name) => ENTITIES[name] ?? entity),
        x: Number(x),
        y: Number(y),
      })),
    );
}

/** As LibreOffice prints them. Give it all files at once. One that any suite has asked for is not converted again. */
export const layoutsOf = (files: readonly OfficeFile[]): Layout[] =>
  convert(files, 'pdf').map((path) => (path ? layoutOfPdf(path) : []));

export function compareLayouts(original: Layout, copy: Layout): LayoutAgreement {
  let inPlace = 0;
  let firstMoved = '';
  original.forEach((words, page) => {
    const left = [...(copy[page] ?? [])];
    for (const { text, x, y } of words) {
      const index = left.findIndex((word) => word.text === text && Math.hypot(word.x - x, word.y - y) <= TOLERANCE);
      if (index >= 0) inPlace += left.splice(index, 1).length;
      else firstMoved ||= `, first "${text}" at ${Math.round(x)}, ${Math.round(y)} on page ${page + 1}`;
    }
  });
  const count = Math.max(original.flat().length, copy.flat().length);
  const share = count ? inPlace / count : 1;
  return {
    same: original.length > 0 && original.length === copy.length && share >= REQUIRED_SHARE,
    share,
    summary: `${original.length} and ${copy.length} pages, ${(share * 100).toFixed(1)}% of ${count} words in place${firstMoved}`,
  };
}
