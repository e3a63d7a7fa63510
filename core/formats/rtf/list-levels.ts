// The levels of lists that say no more than HTML's `list-style-type`.
import type { ListLevel } from '../../model/numbering.js';
import { LEVEL_FORMATS } from './number-formats.js';
import { BULLETS, LIST_HANGING, LIST_STEP } from './vocabulary.js';

/** CSS has no counter style for these. */
const BEYOND_CSS = /ordinal|text|fullwidth|circled|russian/;

export const isBullet = ({ template }: ListLevel): boolean => !/%[1-9]/.test(template);

/** The CSS bullet that is most like this one, which may be in a symbol font. */
export function bulletStyle(text: string): string {
  if (text === BULLETS.none) return 'none';
  return /^[o◦○\uf06f]$/.test(text) ? 'circle' : /^[§▪■\uf0a7\uf06e]$/.test(text) ? 'square' : 'disc';
}

export const plainLevel = (listStyle: string, level: number): ListLevel => ({
  listStyle,
  template: BULLETS[listStyle] ?? `%${level + 1}.`,
  leftIndent: LIST_STEP * (level + 1),
  hangingIndent: LIST_HANGING,
});

/** Whether a list of this level needs no `listNumbering` to be shown and saved. */
export function isPlainLevel(definition: ListLevel, level: number): boolean {
  const { listStyle, template, start, leftIndent, hangingIndent, ...rest } = definition;
  const isKnown =
    !!BULLETS[listStyle] || (Object.values(LEVEL_FORMATS).includes(listStyle) && !BEYOND_CSS.test(listStyle));
  return (
    isKnown &&
    template === plainLevel(listStyle, level).template &&
    Object.values(rest).every((value) => value === undefined)
  );
}
