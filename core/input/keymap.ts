import type { Editor } from '../commands/editor.js';

/**
 * Keys such as `Mod+Shift+Z` or `F2`, where `Mod` is Cmd on Apple systems and Ctrl elsewhere. A value is an action's
 * name, a function that returns false to pass the key on, or null to make the key do nothing.
 */
export type Keymap = Record<string, string | ((editor: Editor, event: KeyboardEvent) => unknown) | null>;

export const isApple = (): boolean => /Mac|iP/.test(globalThis.navigator?.platform ?? '');

/** Keys that are not here are the browser's, which moves the caret and says what typing and deleting mean. */
export function defaultKeymap(): Keymap {
  const [begin, end] = isApple() ? ['ArrowUp', 'ArrowDown'] : ['Home', 'End'];
  return {
    'Mod+Z': 'undo',
    'Mod+Shift+Z': 'redo',
    ...(isApple() ? {} : { 'Mod+Y': 'redo' }),
    'Mod+A': 'select-all',
    [`Mod+${begin}`]: 'caret-begin',
    [`Mod+${end}`]: 'caret-end',
    [`Mod+Shift+${begin}`]: 'selection-begin',
    [`Mod+Shift+${end}`]: 'selection-end',
    'Shift+Enter': 'insert-line-break',
    'Mod+B': 'bold',
    'Mod+I': 'italic',
    'Mod+U': 'underline',
    'Mod+\\': 'clear-formatting',
    Tab: 'tab-forward',
    'Shift+Tab': 'tab-backward',
  };
}

function matches(name: string, event: KeyboardEvent): boolean {
  const modifiers = name.toLowerCase().split(/[+-](?!$)/);
  const key = modifiers.pop()!.replace(/^space$/, ' ');
  const has = (...words: string[]): boolean => words.some((word) => modifiers.includes(word));
  const mod = has('mod');
  if (event.ctrlKey !== (has('ctrl', 'control') || (mod && !isApple())) || event.altKey !== has('alt')) return false;
  if (event.metaKey !== (has('meta', 'cmd') || (mod && isApple())) || event.shiftKey !== has('shift')) return false;
  const typed = event.key?.toLowerCase() ?? '';
  // On a Cyrillic or Greek layout, and for Shift with a digit, shortcuts go by the key's place.
  const place = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1].toLowerCase();
  // Not so for the punctuation that Dvorak and AZERTY have in the places of letters.
  const byPlace = /\d/.test(key) || !/^[ -~]$/.test(typed);
  return typed === key || (modifiers.length > 0 && byPlace && place === key);
}

/** The binding for a key. The one added last wins. */
export function bindingFor(keymap: Keymap, event: KeyboardEvent): Keymap[string] | undefined {
  return Object.entries(keymap).findLast(([name]) => matches(name, event))?.[1];
}

/** True if the key was used. Of several keymaps, each gets the keys that those before it pass on. */
export function runKeymap(keymap: Keymap | Keymap[], editor: Editor, event: KeyboardEvent): boolean {
  if (Array.isArray(keymap)) return keymap.some((each) => runKeymap(each, editor, event));
  const binding = bindingFor(keymap, event);
  if (typeof binding === 'function') return binding(editor, event) !== false;
  if (!binding) return binding === null;
  if (!editor.canPerform(editor.actions[binding])) return false;
  editor.perform(binding);
  return true;
}
