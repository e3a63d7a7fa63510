import { h, windowOf } from '../../core/view/dom.js';
import { placeBy } from './place.js';

/** Shows a message by `anchor` until the next key or press. `region` is a live region, so screen readers say it. */
export function showMessage(region: Element, anchor: Element, text: string): void {
  const element = h('p', { popover: 'manual', part: 'message' }, text);
  region.replaceChildren(element);
  if (!element.isConnected) return;
  element.showPopover();
  placeBy(element, anchor);
  const life = new AbortController();
  const on = (types: string[], listener: () => void): void =>
    types.forEach((type) => windowOf(region).addEventListener(type, listener, { signal: life.signal, capture: true }));
  on(['keydown', 'pointerdown'], () => (life.abort(), element.remove()));
  on(['scroll', 'resize'], () => placeBy(element, anchor));
}
