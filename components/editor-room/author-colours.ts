// Gives the tracked changes and comments of those in a room the hue of their carets.
import type { Person } from '../../core/collaboration/presence.js';
import { channelsOf, opaqueColour } from '../../core/markup/colours.js';
import { authorHues } from '../../core/view/review-marks.js';

/** In OKLCH, by the matrices of CSS Color 4. */
function hueOfColour(hex: string): number {
  const [r, g, b] = channelsOf(hex).map((each) => (each <= 10 ? each / 3294.6 : ((each / 255 + 0.055) / 1.055) ** 2.4));
  const l = Math.cbrt(0.41222 * r + 0.53633 * g + 0.05145 * b);
  const m = Math.cbrt(0.2119 * r + 0.6807 * g + 0.1074 * b);
  const s = Math.cbrt(0.0883 * r + 0.28172 * g + 0.62998 * b);
  const angle = Math.atan2(0.0259 * l + 0.78277 * m - 0.80868 * s, 1.978 * l - 2.42859 * m + 0.45059 * s);
  return Math.round((angle * 180) / Math.PI + 360) % 360;
}

/** The result tells that a hue has changed, so that marks which are drawn may be out of date. */
export function adoptColours(people: readonly Person[]): boolean {
  let changed = false;
  for (const [name, color] of new Map(people.map((person) => [person.name, person.color]))) {
    const hex = name && opaqueColour(color);
    if (!hex) continue;
    const hue = hueOfColour(hex);
    changed ||= (authorHues.get(name) ?? hue) !== hue;
    authorHues.set(name, hue);
  }
  return changed;
}
