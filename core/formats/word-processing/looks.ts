// A word processor's formatting in the model's terms.
import { intern, sameValue, type Attributes } from '../../model/attributes.js';

/** The natural line height of Times and Arial. It stands for single spacing where a style has another. */
export const SINGLE_SPACING = 1.149;
/** How browsers show a link that has no colour of its own. */
export const LINK_COLOUR = '#0000ee';
export const BLACK = '#000000';

/** The multiple that shows the height of a line, which is exact if negative and otherwise a minimum. */
export function spacingOfHeight(points: number, fontSize: number): number {
  const multiple = Math.round((Math.abs(points) / fontSize) * 100) / 100;
  return points < 0 ? multiple : Math.max(multiple, SINGLE_SPACING);
}

const NEUTRAL = new Map<string, unknown>(
  Object.entries({
    foreground: BLACK,
    background: 'transparent',
    direction: 'ltr',
    lineSpacing: SINGLE_SPACING,
    tabStops: [],
    borderDistances: [],
    otherScripts: {},
  }),
);

/** What the model needs beside `base` to say the same as `full`, in which whatever is absent is off. */
export function difference(full: Attributes, base: Attributes): Attributes {
  const own: Record<string, unknown> = {};
  for (const key in { ...base, ...full }) {
    const inherited = base[key];
    let value = full[key];
    // Unlike other switches, this one is on unless a paragraph says otherwise.
    if (key === 'widowControl' ? value === undefined : !value && !inherited) continue;
    if (key === 'alignment') value ??= full.direction === 'rtl' ? 'right' : 'left';
    value ??= NEUTRAL.get(key) ?? (key.startsWith('border') ? 'none' : typeof inherited === 'number' ? 0 : false);
    if (!sameValue(value, inherited)) own[key] = value;
  }
  return intern(own);
}
