// Sections and RTF's words for them, which are stated for the whole document and again for each section.
import type { Counting, Section } from '../../model/sections.js';
import { NOTE_FORMATS, PAGE_FORMATS, rtfFormatName } from './number-formats.js';
import { twips, valuesOf, Word, word, type Group } from './syntax/tree.js';
import { table, wordFor } from './vocabulary.js';

/** The words of the document and of a section. */
const SIZES = { width: ['paperw', 'pgwsxn'], height: ['paperh', 'pghsxn'] };
const MARGINS = {
  left: ['margl', 'marglsxn'],
  right: ['margr', 'margrsxn'],
  top: ['margt', 'margtsxn'],
  bottom: ['margb', 'margbsxn'],
  gutter: ['gutter', 'guttersxn'],
  header: ['', 'headery'],
  footer: ['', 'footery'],
};
const BEGINNINGS = table({
  sbkpage: 'page',
  sbknone: 'continuous',
  sbkcol: 'column',
  sbkeven: 'even-page',
  sbkodd: 'odd-page',
} as const);
const NOTE_RESTARTS = table({ restart: 'section', rstpg: 'page' } as const);
const NOTE_PREFIXES = { footnotes: 'ftn', endnotes: 'aftn' } as const;
const MAX_COLUMNS = 64;

const STATED = new Set([
  ...Object.values({ ...SIZES, ...MARGINS }).flat(),
  ...Object.keys(BEGINNINGS),
  ...Object.keys(PAGE_FORMATS).map((format) => `pgn${format}`),
  ...['ftn', 'aftn', 'sftn', 'saftn'].flatMap((prefix) =>
    ['start', ...Object.keys(NOTE_RESTARTS), ...Object.keys(NOTE_FORMATS).map((format) => `n${format}`)].map(
      (name) => prefix + name,
    ),
  ),
  ...'landscape lndscpsxn facingp titlepg cols colsx colno colw colsr linebetcol pgnrestart pgnstarts'.split(' '),
]);

/** Whether the model holds what this word says, so that it need not be kept. */
export const isSectionWord = (item: unknown): boolean => item instanceof Word && STATED.has(item.name);

/** Undefined if nothing is left. */
export function defined<Data extends object>(data: Data): Data | undefined {
  const entries = Object.entries(data).filter(([, value]) => value !== undefined);
  return entries.length ? (Object.fromEntries(entries) as Data) : undefined;
}

/** `words` are those of the document and then those of the section. */
export function readSection(words: Group): Section {
  const values = valuesOf(words);
  const points = (name: string): number | undefined => (values[name] === undefined ? undefined : values[name] / 20);
  const lengths = (names: Record<string, string[]>): Record<string, number> | undefined =>
    defined(
      Object.fromEntries(Object.entries(names).map(([key, [whole, own]]) => [key, (points(own) ?? points(whole))!])),
    );
  const all = (pattern: RegExp): Word[] =>
    words.filter((item): item is Word => item instanceof Word && pattern.test(item.name));
  /** The meaning of the last word that has one of these prefixes and one of these endings. */
  const choice = <Value>(prefix: string, endings: Partial<Record<string, Value>>): Value | undefined => {
    const start = RegExp(`^${prefix}`);
    return all(start)
      .map(({ name }) => endings[name.replace(start, '')])
      .findLast((meaning) => meaning !== undefined);
  };
  const notes = (prefix: string): Counting | undefined =>
    defined({
      format: choice(`s?${prefix}n`, NOTE_FORMATS),
      start: values[`s${prefix}start`] ?? values[`${prefix}start`],
      restart: choice(`s?${prefix}`, table({ ...NOTE_RESTARTS, rstcont: null })) ?? undefined,
    });
  const count = Math.max(1, Math.min(values.cols ?? 1, MAX_COLUMNS));
  const [widths, gaps] = [/^colw$/, /^colsr$/].map((name, isGap) =>
    count > 1 && values.colw
      ? all(name)
          .slice(isGap - count)
          .map(({ value = 0 }) => value / 20)
      : undefined,
  );
  const columns = { count, gap: points('colsx'), widths, gaps, separator: !!values.linebetcol || undefined };
  return {
    ...lengths(SIZES),
    margins: lengths(MARGINS),
    columns: (values.cols ?? values.colsx) === undefined ? undefined : columns,
    begins: choice('', BEGINNINGS),
    differentFirst: !!values.titlepg || undefined,
    differentEven: !!values.facingp || undefined,
    pageNumbers: defined({
      format: choice('pgn', PAGE_FORMATS),
      start: choice('pgn', table({ restart: true, cont: false })) ? (values.pgnstarts ?? 1) : undefined,
    }),
    footnotes: notes(NOTE_PREFIXES.footnotes),
    endnotes: notes(NOTE_PREFIXES.endnotes),
  };
}

/** What both have words for. `place` is 0 for the document and 1 for a section. */
function commonWords(section: Section, place: 0 | 1): string {
  let rtf = '';
  for (const [key, names] of Object.entries(SIZES)) rtf += twips(names[place], section[key]);
  for (const [key, names] of Object.entries(MARGINS))
    if (names[place]) rtf += twips(names[place], section.margins?.[key as keyof typeof MARGINS]);
  if (section.width! > section.height!) rtf += place ? '\\lndscpsxn' : '\\landscape';
  for (const [key, name] of Object.entries(NOTE_PREFIXES)) {
    const { format, start, restart } = section[key as keyof typeof NOTE_PREFIXES] ?? {};
    const prefix = place ? `s${name}` : name;
    rtf += wordFor(NOTE_FORMATS, rtfFormatName(format), `${prefix}n`) + word(`${prefix}start`, start);
    rtf += wordFor(NOTE_RESTARTS, restart, prefix);
  }
  return rtf;
}

/** Simple readers know only these. They say what all sections have, so that none takes over what it does not state. */
export function documentWords(sections: readonly Section[]): string {
  const [first] = sections;
  const stated = (valuesIn: (section: Section) => object | undefined): object =>
    Object.fromEntries(
      Object.entries(valuesIn(first) ?? {}).filter(([key]) => sections.every((each) => key in (valuesIn(each) ?? {}))),
    );
  const common = {
    ...stated((section) => section),
    ...Object.fromEntries(
      ['margins', 'footnotes', 'endnotes'].map((key) => [key, stated((section) => section[key] as object)]),
    ),
  };
  return commonWords(common, 0) + (sections.some(({ differentEven }) => differentEven) ? '\\facingp' : '');
}

export function sectionWords(section: Section): string {
  const { begins, columns, differentFirst, pageNumbers: { format, start } = {} } = section;
  let rtf = wordFor(BEGINNINGS, begins) + commonWords(section, 1) + (differentFirst ? '\\titlepg' : '');
  rtf += wordFor(PAGE_FORMATS, rtfFormatName(format), 'pgn');
  if (start !== undefined) rtf += `\\pgnrestart${word('pgnstarts', start)}`;
  if (!columns) return rtf;
  rtf += word('cols', columns.count) + twips('colsx', columns.gap) + (columns.separator ? '\\linebetcol' : '');
  columns.widths?.forEach((width, index) => {
    rtf += word('colno', index + 1) + twips('colw', width) + twips('colsr', columns.gaps?.[index]);
  });
  return rtf;
}
