// The levels of a word processor's lists.
import type { ListLevel } from '../../model/numbering.js';

/** In points: a word processor's indent for each level of a list, its room for the marker, and a browser's indent. */
export const LIST_STEP = 36;
export const LIST_HANGING = 18;
export const HTML_LIST_STEP = 30;

export const BULLETS: Partial<Record<string, string>> = Object.assign(Object.create(null), {
  disc: '•',
  circle: '◦',
  square: '▪',
  none: '\u200b',
});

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
