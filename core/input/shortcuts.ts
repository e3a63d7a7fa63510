import { isApple, parseKey, type Keymap } from './keymap.js';

export interface Shortcut {
  /** As a tooltip shows it: `Ctrl+Shift+7`, or `⇧⌘7` on Apple systems. */
  readonly text: string;
  /** For `aria-keyshortcuts`. */
  readonly aria: string;
}

const MODIFIERS = [
  ['ctrlKey', 'Control', 'Ctrl+', '⌃'],
  ['altKey', 'Alt', 'Alt+', '⌥'],
  ['shiftKey', 'Shift', 'Shift+', '⇧'],
  ['metaKey', 'Meta', 'Meta+', '⌘'],
] as const;

/** `name` is written as in a keymap. */
export function describeKey(name: string): Shortcut {
  const parsed = parseKey(name);
  const held = MODIFIERS.filter(([flag]) => parsed[flag]);
  const key = name
    .slice(parsed.key === ' ' ? -'space'.length : -parsed.key.length)
    .replace(/^./, (first) => first.toUpperCase());
  return {
    text: held.map((modifier) => modifier[isApple() ? 3 : 2]).join('') + key,
    aria: [...held.map(([, aria]) => aria), key].join('+'),
  };
}

/** The first key that a keymap has for an action. */
export function shortcutOf(keymap: Keymap | undefined, action: string): Shortcut | undefined {
  const name = Object.keys(keymap ?? {}).find((each) => keymap![each] === action);
  return name === undefined ? name : describeKey(name);
}
