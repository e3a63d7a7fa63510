// The markers of list items: RTF's templates, and what the pane shows of them.
import { sameValue } from '../../model/attributes.js';
import { NUMBER_FORMATS, type ShownMarker } from './description.js';
import { BULLET_FORMAT, BULLETS } from './vocabulary.js';

/** How the items of a level are marked. In `text`, U+0000 to U+0008 stand for the numbers of the levels. */
export interface Marker {
  readonly format: number;
  readonly text: string;
  readonly font?: string;
  /** 1 if it is centred on its place, 2 if it ends there. */
  readonly alignment?: number;
}

/** The number that a level has reached. */
export interface LevelNumber {
  readonly level: number;
  readonly format: number;
  readonly number: number;
}

export function listStyleOf({ format, text }: Marker): string {
  if (format !== BULLET_FORMAT) return NUMBER_FORMATS[format] ?? 'decimal';
  if (text === BULLETS.none) return 'none';
  return /[o◦○\uf06f]/.test(text) ? 'circle' : /[§▪■\uf0a7\uf06e]/.test(text) ? 'square' : 'disc';
}

export const isPunctuated = ({ format, text }: Marker): boolean =>
  format !== BULLET_FORMAT && !/^[\0-\b]\.$/.test(text);

/** The marker that looks as this style does in HTML. */
export function plainMarker(listStyle: string, level: number): Marker {
  if (BULLETS[listStyle]) return { format: BULLET_FORMAT, text: BULLETS[listStyle] };
  const format = Object.keys(NUMBER_FORMATS).find((key) => NUMBER_FORMATS[key] === listStyle.replace('latin', 'alpha'));
  return { format: Number(format ?? 0), text: `${String.fromCharCode(level)}.` };
}

// prettier-ignore
const NUMERALS = Object.entries({ m: 1000, cm: 900, d: 500, cd: 400, c: 100, xc: 90, l: 50, xl: 40, x: 10, ix: 9, v: 5, iv: 4, i: 1 });

export function numberText(number: number, format: number): string {
  if (format < 1 || format > 4 || number < 1 || number > 3999) return `${number}`;
  let text = format > 2 ? String.fromCharCode(97 + ((number - 1) % 26)).repeat(Math.ceil(number / 26)) : '';
  for (const [numeral, value] of text ? [] : NUMERALS) for (; number >= value; number -= value) text += numeral;
  return format % 2 ? text.toUpperCase() : text;
}

/**
 * The outer numbers are shown as text, since CSS `counters()` would add those of the host page's lists.
 * Those that no list around the item counts, as after a paragraph between "2" and "2.1", are `fixed` for the writer too.
 */
export function showMarker(
  { format, text }: Marker,
  numbers: readonly LevelNumber[],
  around: readonly LevelNumber[],
): { shown?: ShownMarker; fixed: LevelNumber[] } {
  const fixed: LevelNumber[] = [];
  let isShown = format in NUMBER_FORMATS;
  if (/[\0-\b][^]*[\0-\b]/.test(text))
    text = text.replace(/[\0-\b]/g, (place) => {
      const outer = numbers[place.charCodeAt(0)];
      if (!outer) return place;
      if (!around.some((each) => sameValue(each, outer))) fixed.push(outer);
      isShown &&= outer.format <= 4;
      return numberText(outer.number, outer.format);
    });
  const [before, after, more] = text.split(/[\0-\b]/);
  isShown &&= after !== undefined && more === undefined;
  return { shown: isShown ? { level: numbers.length, before, after } : undefined, fixed };
}
