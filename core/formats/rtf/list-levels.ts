// The levels of lists that say no more than HTML's `list-style-type`.
import type { ListLevel } from '../../model/numbering.js';
import { LEVEL_FORMATS } from './number-formats.js';
import { BULLETS, plainLevel } from '../word-processing/list-levels.js';

/** CSS has no counter style for these. */
const BEYOND_CSS = /ordinal|text|fullwidth|circled|russian/;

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
