import { toPoints } from '../../markup/declarations.js';

const WIDTHS = new Map(Object.entries({ thin: 0.75, medium: 2.25, thick: 3.75 }));
const STYLES = /^(none|solid|double|dotted|dashed|inset|outset|groove|ridge)$/;

/** The parts of a CSS border, with the width in points. Undefined for one that draws nothing. */
export function parseBorder(css: unknown): { width: number; style: string; colour: string } | undefined {
  let [width, style, colour] = [WIDTHS.get('medium')!, 'none', ''];
  for (const part of `${css ?? ''}`.match(/[^\s(]+(\([^)]*\))?/g) ?? []) {
    if (STYLES.test(part)) style = part;
    else if (/^[\d.]/.test(part) || WIDTHS.get(part)) width = toPoints(part) ?? WIDTHS.get(part) ?? 1;
    else colour = part;
  }
  return style === 'none' || !width ? undefined : { width, style, colour };
}

/** Of the cells of a table with HTML's `border` attribute. */
export const HTML_BORDER = '0.5pt solid #808080';
