import type { Editor } from '../commands/editor.js';

/**
 * Keys such as `Mod+Shift+Z` or `F2`, where `Mod` is Cmd on Apple systems and Ctrl elsewhere. A value is an action's
 * name, a function that returns false to pass the key on, or null to make the key do nothing.
 */
export type Keymap = Record<string, string | ((editor: Editor, event: KeyboardEvent) => unknown) | null>;

export const isApple = (): boolean => /Mac|iP/.test(globalThis.navigator?.platform ?? '');

const keymaps = new Map<string, Keymap>();

/** Keys that are not here are the browser's, which moves the caret and says what typing and deleting mean. */
export function defaultKeymap(): Keymap {
  const { platform } = globalThis.navigator ?? {};
  if (!keymaps.has(platform)) keymaps.set(platform, keymapOfPlatform());
  return { ...keymaps.get(platform) };
}

function keymapOfPlatform(): Keymap {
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
    'Mod+Shift+X': 'strike-through',
    // With Option, a digit types a character.
    ...(isApple() ? {} : { 'Alt+Shift+5': 'strike-through' }),
    'Mod+\\': 'clear-formatting',
    'Mod+Alt+0': 'paragraph',
    ...Object.fromEntries([1, 2, 3, 4, 5, 6].map((level) => [`Mod+Alt+${level}`, `heading-${level}`])),
    'Mod+Shift+7': 'numbered-list',
    'Mod+Shift+8': 'bulleted-list',
    'Mod+Shift+9': 'checklist',
    'Mod+Shift+L': 'align-left',
    'Mod+Shift+E': 'align-center',
    'Mod+Shift+R': 'align-right',
    'Mod+Shift+J': 'align-justify',
    'Mod+Alt+M': 'add-comment',
    'Mod+]': 'increase-indent',
    'Mod+[': 'decrease-indent',
    // Cmd+H hides the application.
    [isApple() ? 'Mod+Shift+H' : 'Mod+H']: 'find',
    Tab: 'tab-forward',
    'Shift+Tab': 'tab-backward',
  };
}

type Chord = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'altKey' | 'shiftKey' | 'metaKey'>;

/** The key is in lower case. */
export function parseKey(name: string): Chord {
  const modifiers = name.toLowerCase().split(/[+-](?!$)/);
  const key = modifiers.pop()!.replace(/^space$/, ' ');
  const has = (...words: string[]): boolean => words.some((word) => modifiers.includes(word));
  const mod = has('mod');
  const [ctrlKey, metaKey] = [has('ctrl', 'control') || (mod && !isApple()), has('meta', 'cmd') || (mod && isApple())];
  return { key, ctrlKey, metaKey, altKey: has('alt'), shiftKey: has('shift') };
}

const BRACKETS: Partial<Record<string, string>> = { BracketLeft: '[', BracketRight: ']' };

function matches(name: string, event: KeyboardEvent, modified: boolean): boolean {
  const { key, ctrlKey, altKey, shiftKey, metaKey } = parseKey(name);
  if (event.ctrlKey !== ctrlKey || event.altKey !== altKey) return false;
  if (event.metaKey !== metaKey || event.shiftKey !== shiftKey) return false;
  const typed = event.key?.toLowerCase() ?? '';
  // Windows reports AltGr as Ctrl+Alt, and lets those two keys type its characters too.
  if (ctrlKey && altKey && !isApple()) {
    const isOtherAlphabet = /^[a-z]$/.test(key) && /^(?!\p{sc=Latin}|µ)\p{L}$/u.test(typed);
    if (event.getModifierState('AltGraph') || (typed !== key && !isOtherAlphabet)) return false;
  }
  // On a Cyrillic or Greek layout, and for Shift with a digit, shortcuts go by the key's place.
  const place = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1].toLowerCase() ?? BRACKETS[event.code];
  // Not so for the punctuation that Dvorak and AZERTY have in the places of letters.
  const byPlace = /\d/.test(key) || !/^[ -~]$/.test(typed);
  return typed === key || (modified && byPlace && place === key);
}

/** The binding for a key. The one added last wins. */
export function bindingFor(keymap: Keymap, event: KeyboardEvent): Keymap[string] | undefined {
  const modified = event.ctrlKey || event.altKey || event.metaKey || event.shiftKey;
  // Most keys are plain text, and need no shortcut parsed.
  const name = Object.keys(keymap).findLast(
    (each) => (modified || !/[+-]./.test(each)) && matches(each, event, modified),
  );
  return name === undefined ? name : keymap[name];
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
