// The paper of each section: what the section states, or else the document's `@page` rule, or else the locale's.
import { parseDeclarations, toPoints } from '../../markup/declarations.js';
import { expandSheets, linkedSheets, sheetSources } from '../../markup/page-sheets.js';
import { outerMarkupOf } from '../../model/outer-markup.js';
import { PAPER_SIZES } from '../../model/paper-sizes.js';
import { sectionsOf, type PlacedSection, type Section } from '../../model/sections.js';
import type { StyledDocument } from '../../model/styled-document.js';

export const PIXELS_PER_POINT = 4 / 3;

/** In points. No stated size leaves less room than this for text, so every page holds some. */
const MIN_TEXT = 36;
const MAX_PAPER = 14_400;
const USES_LETTER = /^(US|CA|MX|PH|CL|CO|CR|DO|GT|NI|PA|PR|SV|VE)$/;

export interface Column {
  /** From the paper's left edge. */
  readonly left: number;
  readonly width: number;
}

/** Lengths are in pixels. */
export interface Paper extends Readonly<
  Record<'width' | 'height' | 'top' | 'right' | 'bottom' | 'left' | 'header' | 'footer', number>
> {
  /** A negative margin is kept whatever the height of the header or footer. */
  readonly fixedTop: boolean;
  readonly fixedBottom: boolean;
  readonly columns: readonly Column[];
}

export interface PagedSection extends PlacedSection {
  readonly paper: Paper;
  /** The section with all of its sizes, in points. */
  readonly setup: Section;
}

export const textWidth = ({ width, left, right }: Paper): number => width - left - right;

function paperOfLocale(language: string): readonly [number, number] {
  try {
    return USES_LETTER.test(new Intl.Locale(language).maximize().region ?? '') ? PAPER_SIZES.letter : PAPER_SIZES.a4;
  } catch {
    return PAPER_SIZES.a4;
  }
}

/** What the `@page` rules for all pages say. They are read from the text, since Safari's parser drops `size`. */
function setupOfCss(css: string, [width, height]: readonly [number, number]): Section {
  const margins: Record<string, number | undefined> = {};
  const sides = ['top', 'right', 'bottom', 'left'];
  for (const [, rule] of css.replace(/\/\*[^]*?(\*\/|$)/g, '').matchAll(/@page\s*\{((?:[^{}]|\{[^{}]*\})*)/gi)) {
    for (const [name, value] of parseDeclarations(rule.replace(/@[\w-]+\s*\{[^{}]*\}/g, ''))) {
      const words = value.toLowerCase().split(/\s+/);
      const lengths = words.map((word) => toPoints(word));
      const [first, second = first, third = first, fourth = second] = lengths;
      if (name === 'margin') [first, second, third, fourth].forEach((each, i) => (margins[sides[i]] = each));
      else if (name.startsWith('margin-')) margins[name.slice('margin-'.length)] = first;
      if (name !== 'size') continue;
      const named = Object.entries(PAPER_SIZES).find(([size]) => words.includes(size))?.[1];
      [width, height] = named ?? [first ?? width, second ?? height];
      if (words.includes(width > height ? 'portrait' : 'landscape')) [width, height] = [height, width];
    }
  }
  return { width, height, margins };
}

function defaultSetup(doc: StyledDocument, base: string, language: string): Section {
  const markup = outerMarkupOf(doc);
  const sheets = expandSheets(sheetSources(doc), base, (markup && linkedSheets.get(markup)) ?? (() => undefined));
  return setupOfCss(sheets.map(({ css }) => css).join('\n'), paperOfLocale(language));
}

const within = (value: number, least: number, most: number): number => Math.max(least, Math.min(value || 0, most));

/** Two margins, reduced in proportion if they would leave no room between them. */
function fitted(before: number, after: number, size: number): [number, number] {
  const share = Math.min(1, (size - MIN_TEXT) / (before + after || 1));
  return [before * share, after * share];
}

function columnsOf({ columns }: Section, left: number, room: number): Column[] {
  const count = Math.floor(within(columns?.count ?? 1, 1, room / (MIN_TEXT / 2)));
  const gap = within(columns?.gap ?? 36, 0, (room - (count * MIN_TEXT) / 2) / Math.max(1, count - 1));
  const { widths, gaps } = (count > 1 && columns) || {};
  const stated = widths?.length === count && widths.every((width) => width > 0 && width < room);
  return Array.from({ length: count }, (_, i) => {
    const width = stated ? widths[i] : (room - gap * (count - 1)) / count;
    const column = { left: left * PIXELS_PER_POINT, width: width * PIXELS_PER_POINT };
    left += width + (stated ? within(gaps?.[i] ?? gap, 0, room) : gap);
    return column;
  });
}

export function paperOf(setup: Section): Paper {
  const [width, height] = [setup.width!, setup.height!].map((side) => within(side, 2 * MIN_TEXT, MAX_PAPER));
  const stated = setup.margins!;
  const size = (side: keyof typeof stated): number => within(Math.abs(stated[side]!), 0, MAX_PAPER);
  const [left, right] = fitted(size('left') + size('gutter'), size('right'), width);
  const [top, bottom] = fitted(size('top'), size('bottom'), height);
  const points = { width, height, top, right, bottom, left, header: size('header'), footer: size('footer') };
  return {
    ...(Object.fromEntries(
      Object.entries(points).map(([key, value]) => [key, value * PIXELS_PER_POINT]),
    ) as typeof points),
    fixedTop: stated.top! < 0,
    fixedBottom: stated.bottom! < 0,
    columns: columnsOf(setup, left, width - left - right),
  };
}

export function pagedSections(doc: StyledDocument, base: string, language: string): PagedSection[] {
  const fallback = defaultSetup(doc, base, language);
  return sectionsOf(doc.tree)
    .filter(({ start, end }) => start < end)
    .map((placed) => {
      const { section } = placed;
      const margin = (side: keyof NonNullable<Section['margins']>, usual: number): [string, number] => [
        side,
        section.margins?.[side] ?? fallback.margins![side] ?? usual,
      ];
      const margins = Object.fromEntries([
        ...(['top', 'right', 'bottom', 'left'] as const).map((side) => margin(side, 72)),
        ...[margin('header', 36), margin('footer', 36), margin('gutter', 0)],
      ]);
      const { width = fallback.width, height = fallback.height } = section;
      const setup = { ...section, width, height, margins };
      return { ...placed, setup, paper: paperOf(setup) };
    });
}
