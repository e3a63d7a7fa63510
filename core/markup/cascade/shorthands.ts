// Spells a declaration out as the plain, physical properties that it sets.
import type { Declaration } from '../declarations.js';
import { split } from './syntax.js';
import { EDGES } from '../../model/floats.js';

export const WIDE_KEYWORD = /^(inherit|initial|unset|revert(-layer)?)$/;
export const BORDER_STYLE = /^(none|hidden|dotted|dashed|solid|double|groove|ridge|inset|outset)$/;
export const SHORTHAND =
  /^(margin|padding|border)(-|$)|^(font(-variant)?|background|list-style|text-decoration|page-break-\w+|flex-flow|overflow)$/;

const BOX =
  /^(margin|padding|border)(?:-(top|right|bottom|left|block|inline)(?:-(start|end))?)?(-width|-style|-color)?$/;
const FONT =
  /^((?:(?:normal|italic|oblique|small-caps|bold(?:er)?|lighter|[1-9]00|[a-z-]*(?:condensed|expanded))\s+){0,4})([\w.%-]+(?:\([^]*?\))?)(?:\s*\/\s*([^\s/]+))?\s+(\S[^]*)$/i;

/** Gives nothing for a faulty shorthand. Only font names and strings keep their case. */
export function longhandsOf(
  [property, written]: Declaration,
  rtl: boolean,
  isColour: (text: string) => boolean,
): Declaration[] {
  const value = /^(font-family|content|quotes|list-style(-type)?|counter-.*)$/.test(property)
    ? written
    : written.toLowerCase();
  if (!SHORTHAND.test(property)) return [[property, value]];
  const words = split(value);
  const isWide = WIDE_KEYWORD.test(value);
  const set = (parts: Record<string, string | undefined>): Declaration[] =>
    Object.entries(parts).map(([name, part]) => [name, isWide ? value : (part ?? 'initial')]);
  const find = (pattern: RegExp): string | undefined => words.find((word) => pattern.test(word));

  const [, box, axis, end, part = ''] = BOX.exec(property) ?? [];
  if (box) {
    let sides: readonly string[] = axis ? [axis] : EDGES;
    if (axis === 'block' || axis === 'inline')
      sides = axis === 'block' ? ['top', 'bottom'] : rtl ? ['right', 'left'] : ['left', 'right'];
    if (end) sides = [sides[end === 'start' ? 0 : 1]];
    if (box !== 'border' || part) {
      if (words.length > sides.length) return [];
      return sides.map((side, i) => [`${box}-${side}${part}`, words[i] ?? words[i - 2] ?? words[0] ?? '']);
    }
    const [width, style, colour] = [find(/^([\d.]|thin|medium|thick|calc)/), find(BORDER_STYLE), words.find(isColour)];
    if (!isWide && [width, style, colour].filter(Boolean).length < words.length) return [];
    return sides.flatMap((side) =>
      set({ [`border-${side}-width`]: width, [`border-${side}-style`]: style, [`border-${side}-color`]: colour }),
    );
  }
  switch (property) {
    case 'font': {
      const [, before = '', size, height, family] = FONT.exec(written) ?? [];
      if (!isWide && (!size || /^[1-9][\d.]*$/.test(size))) return [];
      const given = (pattern: RegExp): string | undefined => pattern.exec(before.toLowerCase())?.[0];
      return set({
        'font-style': given(/italic|oblique/),
        'font-variant-caps': given(/small-caps/),
        'font-weight': given(/bold(er)?|lighter|\d+/),
        'font-size': size?.toLowerCase(),
        'line-height': height?.toLowerCase(),
        'font-family': family,
      });
    }
    case 'font-variant':
      return set({ 'font-variant-caps': find(/small-caps/) });
    case 'background': {
      // A gradient is taken for its first colour, so that the text on it stays readable.
      const stops = split(find(/^[\w-]*gradient\(/)?.replace(/^[^(]*\(|\)$/g, '') ?? '', ', ');
      return set({ 'background-color': words.findLast(isColour) ?? stops.find(isColour) });
    }
    case 'list-style':
      return set({ 'list-style-type': find(/^(?!none$|inside$|outside$|[\w-]+\()/i) ?? find(/^none$/i) });
    case 'text-decoration':
      return set({ 'text-decoration-line': words.filter((word) => /line/.test(word)).join(' ') || undefined });
    case 'flex-flow':
      return set({ 'flex-direction': find(/row|column/) });
    case 'overflow':
      return set({ 'overflow-y': words.at(-1) });
    default:
      return [[property.replace('page-', ''), value]];
  }
}
