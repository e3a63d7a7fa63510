// Numbers the fonts, colours, styles and authors that a file uses, and writes the tables of all but the styles.

import { opaqueColour } from '../../../markup/colours.js';
import type { KeptDocument, Numbering } from '../kept.js';
import { memoize } from '../../word-processing/memoize.js';
import type { Report } from '../../word-processing/report.js';
import { UNKNOWN_AUTHOR } from '../revisions.js';
import { channelsOf, DEFAULT_FONT, FONT_CLASSES, THEME_FONT, type FontFacts } from '../resources.js';
import { escapeEntry, word } from '../syntax/tree.js';
import { table } from '../vocabulary.js';

const CODE_FONT = 'Courier New';
const GENERIC_FONTS = table({
  serif: DEFAULT_FONT,
  'sans-serif': 'Arial',
  sansserif: 'Arial',
  'system-ui': 'Arial',
  '-apple-system': 'Arial',
  dialog: 'Arial',
  monospace: CODE_FONT,
  monospaced: CODE_FONT,
  'ui-monospace': CODE_FONT,
});
const GENERIC_CLASSES = table({ serif: 'roman', 'sans-serif': 'swiss', monospace: 'modern', cursive: 'script' });

function numberIn(numbers: Map<string, number>, name: string, first: number): number {
  if (!numbers.has(name)) numbers.set(name, numbers.size + first);
  return numbers.get(name)!;
}

export class ResourceWriter implements Numbering {
  readonly styleNumbers = new Map<string, number>();
  /** Whether the document tells scripts apart, so that all text must state its look for each. */
  statesScripts = false;
  readonly #opaque = memoize(opaqueColour);
  readonly #fontNumbers = new Map<string, number>();
  readonly #colourNumbers = new Map<string, number>();
  readonly #themeFont?: string;
  readonly #authorNumbers = new Map<string, number>();
  readonly #fontFacts: Map<string, Partial<FontFacts> | null>;

  /** The default font is number 0. */
  constructor(
    defaultFont: string,
    { fonts: fontFacts, authors, themeFont }: Partial<KeptDocument>,
    readonly report: Report,
  ) {
    this.#themeFont = typeof themeFont === 'string' ? themeFont : undefined;
    this.#fontFacts = new Map(Object.entries(fontFacts ?? {}) as [string, FontFacts][]);
    for (const name of Array.isArray(authors) ? authors : []) this.authors(`${name}`);
    for (const name of [defaultFont, ...this.#fontFacts.keys()]) this.fonts(name);
  }

  /** RTF has no fallbacks, so a list of families gives its first, and the class of its last. */
  fonts(families: string): number {
    const name = `${families}`
      .split(',')[0]
      .trim()
      .replace(/^["'](.*)["']$/, '$1');
    const real = GENERIC_FONTS[name.toLowerCase()] ?? (name || DEFAULT_FONT);
    const kind = GENERIC_CLASSES[/,\s*([\w-]+)$/.exec(`${families}`)?.[1] ?? ''];
    if (kind && !this.#fontFacts.has(real)) this.#fontFacts.set(real, { class: kind });
    return numberIn(this.#fontNumbers, real, 0);
  }

  /** 0 is the automatic colour. */
  colours(css: string): number {
    const colour = this.#opaque(`${css}`);
    if (colour === undefined)
      this.report('colour-dropped', 'Only named, hexadecimal, rgb() and hsl() colours can be written as RTF.');
    return colour ? numberIn(this.#colourNumbers, colour, 1) : 0;
  }

  /** Number 0 is for changes that name nobody. */
  authors(name: string): number {
    if (!this.#authorNumbers.size) this.#authorNumbers.set(UNKNOWN_AUTHOR, 0);
    return numberIn(this.#authorNumbers, name, 0);
  }

  styles(name: string): number | undefined {
    return this.styleNumbers.get(name);
  }

  tables(): string {
    let rtf = '{\\fonttbl';
    const fonts = [...this.#fontNumbers];
    if (this.#themeFont) fonts.push([this.#themeFont, THEME_FONT]);
    for (const [name, number] of fonts) {
      const facts = this.#fontFacts.get(name);
      const charset = word('fcharset', facts?.charset ?? (/^Symbol$|dings/.test(name) ? 2 : 0));
      rtf += `{\\f${number}\\f${FONT_CLASSES.find((each) => each === facts?.class) ?? 'nil'}${charset} ${escapeEntry(name)}}`;
    }
    rtf += '}\n{\\colortbl;';
    for (const colour of this.#colourNumbers.keys()) {
      const [red, green, blue] = channelsOf(colour);
      rtf += `\\red${red}\\green${green}\\blue${blue};`;
    }
    return `${rtf}}\n${word('stshfdbch', this.#themeFont && THEME_FONT)}`;
  }

  authorTable(): string {
    const entries = [...this.#authorNumbers.keys()].map((name) => `{${escapeEntry(name)}}`).join('');
    return entries && `{\\*\\revtbl${entries}}\n`;
  }
}
