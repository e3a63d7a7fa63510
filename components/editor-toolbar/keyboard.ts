// The arrow keys of the ARIA toolbar and menu patterns.
import { PALETTE_COLUMNS } from './items/colours.js';

/** The item that a key moves to from `current`, if it is one that moves. */
export function itemAfterKey(
  key: string,
  items: HTMLElement[],
  current: HTMLElement,
  inMenu: boolean,
): HTMLElement | undefined {
  const index = items.indexOf(current);
  const forward = getComputedStyle(current).direction === 'rtl' ? -1 : 1;
  const across = key === 'ArrowRight' ? forward : key === 'ArrowLeft' ? -forward : 0;
  const down = key === 'ArrowDown' ? 1 : key === 'ArrowUp' ? -1 : 0;
  const at = (place: number): HTMLElement | undefined => items.at(place % items.length);
  if (key === 'Home' || key === 'End') return at(key === 'Home' ? 0 : -1);
  if (!inMenu) return across ? at(index + across) : undefined;

  const palette = current.closest('.palette');
  if (palette && across) return at(index + across);
  if (down) {
    let next = index + down;
    while (palette?.contains(at(next)!) && Math.abs(next - index) < PALETTE_COLUMNS) next += down;
    return at(next);
  }
  const startsWithKey = (item: HTMLElement): boolean =>
    (item.title || item.innerText).trim().toLowerCase().startsWith(key.toLowerCase());
  return /^\S$/.test(key) ? [...items.slice(index + 1), ...items].find(startsWithKey) : undefined;
}
