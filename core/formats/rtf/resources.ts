// The font and colour tables, which the rest of a file refers to by number.
import { Losses } from './read/losses.js';
import { childrenOf, entryName, isWord, valuesOf, Word, type Group } from './syntax/tree.js';
import { hexColour } from '../../markup/colours.js';

export const DEFAULT_FONT = 'Times New Roman';
export const DEFAULT_SIZE = 12;
/** Word's number for the theme's font for East Asian text. */
export const THEME_FONT = 31505;
export const FONT_CLASSES = ['nil', 'roman', 'swiss', 'modern', 'script', 'decor', 'tech', 'bidi'];

/** What helps a word processor to replace a font that it lacks. */
export interface FontFacts {
  readonly class: string;
  readonly charset: number;
}

/** Word lists a font once for each script, under names that no system knows. */
const SCRIPT_SUFFIX = / (CE|Cyr|Greek|Tur|Baltic|\((Hebrew|Arabic|Vietnamese)\))$/;

export class Resources {
  readonly fonts = new Map<number | undefined, string>();
  readonly fontFacts = new Map<string, FontFacts>();
  /** The automatic colour is undefined. */
  colours: (string | undefined)[] = [];
  readonly styleNames = new Map<number | undefined, string>();
  readonly tableStyleNames = new Map<number | undefined, string>();
  /** Of tracked changes. */
  authors: string[] = [];
  defaultFontNumber = 0;
  /** Here because every part of the reader has the resources. */
  readonly losses = new Losses();

  get defaultFont(): string {
    return this.fonts.get(this.defaultFontNumber) ?? DEFAULT_FONT;
  }

  readFonts(table: Group): void {
    // Each font may have a group of its own, or not.
    const entries: Group[] = [];
    const ownGroups = new Set(childrenOf(table).filter((group) => group.some((item) => isWord(item, 'f'))));
    for (const part of table)
      for (const item of ownGroups.has(part as Group) ? (part as Group) : [part]) {
        if (isWord(item, 'f')) entries.push([]);
        entries.at(-1)?.push(item);
      }
    for (const entry of entries) {
      const values = valuesOf(entry);
      const charset = values.fcharset ?? 0;
      const [given] = entryName(entry).split(/[,;]/, 1);
      const name = charset ? given.replace(SCRIPT_SUFFIX, '') : given;
      if (!name) continue;
      this.fonts.set(values.f, name);
      if (!this.fontFacts.has(name))
        this.fontFacts.set(name, { class: FONT_CLASSES.find((each) => values[`f${each}`]) ?? 'nil', charset });
    }
  }

  readColours(table: Group): void {
    this.colours = [];
    let entry: Group = [];
    for (const item of table.flat()) {
      if (item instanceof Word) entry.push(item);
      for (let ends = typeof item === 'string' ? item.split(';').length - 1 : 0; ends > 0; ends--) {
        const { red, green, blue } = valuesOf(entry);
        this.colours.push(
          (red ?? green ?? blue) === undefined ? undefined : hexColour([red ?? 0, green ?? 0, blue ?? 0]),
        );
        entry = [];
      }
    }
  }
}

export { channelsOf } from '../../markup/colours.js';
