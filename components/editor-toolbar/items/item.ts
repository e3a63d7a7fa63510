import type { Label } from '../labels.js';
import type { ToolbarTarget } from '../target.js';
import type { FormMaker } from './form.js';
import type { Menu } from './menu.js';

/** A name that `items` can list. An action with no entry in the tables is a button that shows its label. */
export interface Item {
  /** A path of strokes on a grid of 20 by 20. */
  readonly icon?: string;
  /** The action that it stands for, if that has another name. */
  readonly action?: string;
  /** It is either on or off, as its action's `selected` says. */
  readonly toggle?: boolean;
  /** A key in the text that presses it, written as in a keymap. */
  readonly key?: string;
  /** What it opens. With both, the button opens the menu, and an entry of that opens the form. */
  readonly menu?: Menu;
  readonly form?: FormMaker;
  /** What the button says in place of its label, if it has no icon. */
  text?(target: ToolbarTarget, label: Label): string | undefined;
  /** The colour of a bar under the icon. */
  colour?(target: ToolbarTarget): string | null | undefined;
}

export type Items = Readonly<Record<string, Item>>;

/** Toggles with no icon, by their names. */
export const toggles = (names: string): Items =>
  Object.fromEntries(names.split(' ').map((name) => [name, { toggle: true }]));
