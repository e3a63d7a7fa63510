// The properties of a section (`w:sectPr`) and the model's `sectionSetup`, both ways, but for headers and footers.
import { sameValue } from '../../model/attributes.js';
import type { Counting, Section } from '../../model/sections.js';
import type { Xml } from './package/xml.js';
import { element, integer, isOn, isTrue, measure, NUMBER_FORMATS, twips, Words, type Draft } from './schema.js';

const BEGINNINGS = new Words<NonNullable<Section['begins']>>(
  'continuous nextColumn:column evenPage:even-page oddPage:odd-page',
);
const RESTARTS = new Words<'page' | 'section'>('eachPage:page eachSect:section');
/** Word's own, for a file that states none. */
export const PAPER = { width: 612, height: 792 };
export const MARGINS = { top: 72, right: 72, bottom: 72, left: 72, header: 36, footer: 36, gutter: 0 };
const MAX_COLUMNS = 45;
const NOTES = ['footnote', 'endnote'] as const;

const ifAny = <Values extends object>(values: Values): Values | undefined =>
  Object.values(values).some((value) => value !== undefined) ? values : undefined;

function noteCounting(holders: (Xml | undefined)[], name: string): Counting | undefined {
  const value = (key: string): string | undefined => holders.map((each) => each?.child(name)?.value(key)).find(Boolean);
  return ifAny({
    format: NUMBER_FORMATS.read(value('w:numFmt')),
    start: integer(value('w:numStart')),
    restart: RESTARTS.read(value('w:numRestart')),
  });
}

function columnsOf(columns: Xml | undefined): Section['columns'] {
  const stated =
    columns?.get('equalWidth') && !isTrue(columns.get('equalWidth')) ? columns.children.slice(0, MAX_COLUMNS) : [];
  const count = stated.length || Math.min(integer(columns?.get('num')) ?? 1, MAX_COLUMNS);
  if (count < 2) return undefined;
  const lengths = (key: string): number[] => stated.map((each) => measure(each.get(key)) ?? 0);
  return {
    count,
    gap: measure(columns!.get('space')) ?? 36,
    ...(stated.length && { widths: lengths('w'), gaps: lengths('space').slice(0, -1) }),
    separator: isTrue(columns!.get('sep')) || undefined,
  };
}

export function readSection(properties: Xml | undefined, settings: Xml | undefined): Section {
  const [paper, margins, numbers] = ['w:pgSz', 'w:pgMar', 'w:pgNumType'].map((name) => properties?.child(name));
  const [footnotes, endnotes] = NOTES.map((kind) => noteCounting([properties, settings], `w:${kind}Pr`));
  return {
    width: measure(paper?.get('w')) || PAPER.width,
    height: measure(paper?.get('h')) || PAPER.height,
    // A negative margin at the top or bottom is one that a header or footer may not push.
    margins: Object.fromEntries(
      Object.entries(MARGINS).map(([side, usual]) => [side, Math.abs(measure(margins?.get(side)) ?? usual)]),
    ),
    columns: columnsOf(properties?.child('w:cols')),
    begins: BEGINNINGS.read(properties?.value('w:type')),
    differentFirst: isOn(properties?.child('w:titlePg')) || undefined,
    differentEven: isOn(settings?.child('w:evenAndOddHeaders')) || undefined,
    pageNumbers: ifAny({ format: NUMBER_FORMATS.read(numbers?.get('fmt')), start: integer(numbers?.get('start')) }),
    footnotes,
    endnotes,
  };
}

/** Changes `properties` only where they do not give the section that is wanted. */
export function patchSection(properties: Draft, section: Section, settings: Xml | undefined, isNew: boolean): void {
  const given: Section = isNew ? {} : readSection(properties, settings);
  const wanted: Section = { ...section, margins: { ...MARGINS, ...section.margins } };
  const differs = (key: string): boolean => !sameValue(wanted[key] || undefined, given[key]);
  const whole = (number: unknown): number | undefined => integer(`${number}`);
  const { width = PAPER.width, height = PAPER.height, columns, pageNumbers } = wanted;
  if (width !== given.width || height !== given.height)
    properties.set('w:pgSz', { w: twips(width), h: twips(height), orient: width > height ? 'landscape' : undefined });
  if (differs('margins'))
    properties.update(
      'w:pgMar',
      Object.fromEntries(Object.keys(MARGINS).map((side) => [side, twips(wanted.margins![side as 'top'])])),
    );
  if (differs('begins')) properties.set('w:type', BEGINNINGS.write(wanted.begins));
  if (differs('differentFirst')) properties.set('w:titlePg', wanted.differentFirst ? {} : undefined);
  if (differs('pageNumbers'))
    properties.update('w:pgNumType', {
      fmt: NUMBER_FORMATS.write(pageNumbers?.format),
      start: whole(pageNumbers?.start),
    });
  if (differs('columns')) {
    const { count = 1, gap = 36, widths = [], gaps, separator } = columns ?? {};
    const each = widths.map((size, i) => element('w:col', { w: twips(size), space: twips(gaps?.[i]) }));
    const values = {
      num: whole(count),
      space: twips(gap),
      sep: separator ? 1 : undefined,
      equalWidth: each.length ? 0 : undefined,
    };
    properties.put(element('w:cols', values, each));
  }
  for (const kind of NOTES) {
    if (!differs(`${kind}s`)) continue;
    const { format, start, restart } = wanted[`${kind}s`] ?? {};
    const counting = properties.open(`w:${kind}Pr`);
    counting.set('w:numFmt', NUMBER_FORMATS.write(format));
    counting.set('w:numStart', whole(start));
    counting.set('w:numRestart', RESTARTS.write(restart));
  }
}
