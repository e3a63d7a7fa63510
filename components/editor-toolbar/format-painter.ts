// Holds the format that the painter has picked up until text is selected for it, by mouse, keys or touch.
import { windowOf } from '../../core/view/dom.js';
import type { Command } from './items/item.js';
import { selectionKey, type ToolbarTarget } from './target.js';
import type { PopupContext } from './templates/context.js';

/** For each element whose painter holds a format, what pressing the button again does. */
const holding = new WeakMap<ToolbarTarget, () => void>();

function pickUp({ target, label, say, refresh }: PopupContext): void {
  const format = target.actions['apply-format']!.value;
  const source = selectionKey(target);
  const life = new AbortController();
  const options = { signal: life.signal };
  const stop = (): void => (life.abort(), holding.delete(target), refresh());
  const paint = (): void => {
    if (life.signal.aborted || selectionKey(target) === source) return;
    stop();
    target.actions['apply-format']?.run(format);
  };
  // The browser places the caret for a click after the button is up.
  const paintOnRelease = (): void =>
    windowOf(target).addEventListener('mouseup', () => setTimeout(paint), { ...options, once: true, capture: true });
  target.addEventListener('mousedown', paintOnRelease, options);
  target.addEventListener(
    'keyup',
    ({ key }) => key === 'Shift' && target.activeEditor.anchor !== target.activeEditor.head && paint(),
    options,
  );
  target.addEventListener('keydown', ({ key }) => key === 'Escape' && stop(), options);
  target.addEventListener('input', stop, options);
  // A selection by touch has no end that a page is told of.
  holding.set(target, () => (paint(), stop()));
  say(label('painter-hint'));
}

export function formatPainter(target: ToolbarTarget): Command | undefined {
  const [action, again] = [target.actions['apply-format'], holding.get(target)];
  return action && { enabled: action.enabled, selected: !!again, run: (_, context) => (again ?? pickUp)(context) };
}
