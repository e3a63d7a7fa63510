// The levels of a word processor's lists.
import { CHECKED, UNCHECKED } from '../../model/fields.js';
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

export const NESTED_BULLETS = ['disc', 'circle', 'square'];

/** The CSS bullet that is most like this one, which may be in a symbol font. */
export function bulletStyle(text: string): string {
  if (text === BULLETS.none) return 'none';
  return /^[o◦○\uf06f]$/.test(text) ? 'circle' : /^[§▪■\uf0a7\uf06e]$/.test(text) ? 'square' : 'disc';
}

/** Word processors have no checklists, so an item's box becomes its bullet. */
export const withBox = (level: ListLevel, checked: boolean): ListLevel => ({
  ...level,
  look: undefined,
  template: checked ? CHECKED : UNCHECKED,
});

/** Whether a level's box is ticked. Undefined for any other label, and for a box whose look a checklist would lose. */
export const tickOf = ({ template, look }: ListLevel): boolean | undefined =>
  !look && (template === CHECKED || template === UNCHECKED) ? template === CHECKED : undefined;

export const plainLevel = (listStyle: string, level: number): ListLevel => ({
  listStyle,
  template: BULLETS[listStyle] ?? `%${level + 1}.`,
  leftIndent: LIST_STEP * (level + 1),
  hangingIndent: LIST_HANGING,
});
