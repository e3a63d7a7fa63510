// What a menu of the toolbar is: groups of entries.
import type { Label } from '../labels.js';
import type { ToolbarTarget } from '../target.js';
import type { Command } from './item.js';

export interface Entry {
  /** An action, or an item that has a command. */
  readonly action: string;
  /** Present for one of the values that an action takes. Null is "none". */
  readonly value?: string | number | null;
  /** The name of its label. Otherwise the value is shown as it is, or the action's label. */
  readonly label?: string;
  /** It opens the form or panel of this item instead of running the action. */
  readonly form?: string;
  /** It opens the menu of this item. */
  readonly menu?: string;
  readonly role?: 'radio' | 'checkbox';
  readonly swatch?: boolean;
}

/** Groups of entries. */
export type Menu = (target: ToolbarTarget) => Entry[][];

export const plain = (names: string, role?: Entry['role']): Entry[] =>
  names.split(' ').map((action) => ({ action, role }));
export const form = (action: string): Entry => ({ action, form: action });
export const values = (action: string, list: Entry['value'][]): Entry[] =>
  list.map((value) => ({ action, value, role: 'radio', label: value === null ? 'default' : undefined }));
export const words = (action: string, list: string): Entry[] =>
  list.split(' ').map((value) => ({ action, value, role: 'radio', label: value }));

export function isChosen(
  { action, value }: Entry,
  target: ToolbarTarget,
  command: Command | undefined = target.actions[action],
): boolean {
  return !!command && (value === undefined ? !!command.selected : (command.value ?? null) === value);
}

export const entryText = ({ action, value, label }: Entry, labelOf: Label): string =>
  label || value === undefined ? labelOf(label ?? action) : String(value);
