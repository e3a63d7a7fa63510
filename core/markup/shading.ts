// Keeps text readable against the shading behind it. Where there is none, the page is taken to be white.
import { merge, omit, type Attributes } from '../model/attributes.js';
import { opaqueColour } from './colours.js';

/** As WCAG measures it. Below this, text all but vanishes: yellow on white has 1.07, and black on navy 1.3. */
const LEAST_CONTRAST = 1.8;
const LINK_COLOUR = '#0000ee';

/** NaN for a colour that is not understood. */
function luminance(colour: string): number {
  const hex = opaqueColour(`${colour}`);
  if (hex === null) return 1;
  const channel = (at: number): number => (parseInt(hex?.slice(at, at + 2) ?? '', 16) / 255) ** 2.2;
  return 0.2126 * channel(1) + 0.7152 * channel(3) + 0.0722 * channel(5);
}

export function isReadable(foreground = '#000', background = '#fff'): boolean {
  const [a, b] = [foreground, background].map((colour) => luminance(colour) + 0.05);
  return !(Math.max(a / b, b / a) < LEAST_CONTRAST);
}

/** A run's colour and the shading behind it. `around` has those of its paragraph. */
export function coloursOf(own: Attributes, around: Attributes): [foreground?: string, background?: string] {
  const isMarked = Array.isArray(own.tags) && own.tags.some(({ name }) => name === 'mark');
  return [
    own.foreground ?? (own.link !== undefined ? LINK_COLOUR : isMarked ? undefined : around.foreground),
    own.background ?? (isMarked ? 'yellow' : around.background),
  ];
}

/** The run without its colour if that makes it readable, and otherwise in black or white. */
export function madeReadable(own: Attributes, around: Attributes): Attributes {
  const plain = omit(own, ['foreground']);
  const [foreground, background] = coloursOf(plain, around);
  if (isReadable(foreground, background)) return plain;
  return merge(own, { foreground: isReadable('#000', background) ? '#000000' : '#ffffff' });
}
