import { toPoints } from '../../markup/declarations.js';
import { BORDER_STYLES, spellingOf, table } from './vocabulary.js';

const WIDTHS = table({ thin: 0.75, medium: 2.25, thick: 3.75 });

/** The parts of a CSS border, with the width in points. Undefined for one that draws nothing. */
export function parseBorder(css: unknown): { width: number; style: string; colour: string } | undefined {
  let [width, style, colour] = [WIDTHS.medium!, 'none', ''];
  for (const part of `${css ?? ''}`.match(/[^\s(]+(\([^)]*\))?/g) ?? []) {
    if (spellingOf(BORDER_STYLES, part)) style = part;
    else if (/^[\d.]/.test(part) || WIDTHS[part]) width = toPoints(part) ?? WIDTHS[part] ?? 1;
    else colour = part;
  }
  return style === 'none' || !width ? undefined : { width, style, colour };
}
