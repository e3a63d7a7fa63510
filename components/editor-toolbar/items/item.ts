import type { Label } from '../labels.js';
import type { ToolbarTarget } from '../target.js';
import type { PopupContext } from '../templates/context.js';
import type { FormMaker } from './form.js';
import type { Menu } from './menu.js';

/** What an item does and shows in place of an action. */
export interface Command {
  /** True if left out. */
  readonly enabled?: boolean;
  readonly selected?: boolean;
  readonly value?: unknown;
  /** The focus is back in the text by now. If it throws or rejects, the toolbar shows the error's message. */
  run?(value: unknown, context: PopupContext): unknown;
}

/** The content of a popup. It keeps its own state, and calls `redraw` when that changes. */
export type Content = (redraw: () => void) => unknown;

/** Makes the content of a dialog. It may first import its module, so that a page loads that on first use. */
export type Panel = (context: PopupContext) => Content | Promise<Content>;

/** A name that `items` can list. An action with no entry in the tables is a button that shows its label. */
export interface Item {
  /** A path of strokes on a grid of 20 by 20. */
  readonly icon?: string;
  /** The action that it stands for, if that has another name. */
  readonly action?: string;
  /** For an item that is no action. Undefined leaves the item out. It is asked at each key, so it must be cheap. */
  command?(target: ToolbarTarget): Command | undefined;
  /** Events of the target, beside edits and moves of the caret, after which it may look different. */
  readonly events?: readonly string[];
  /** The English for the labels that it uses, where their names do not give it. */
  readonly labels?: Readonly<Record<string, string>>;
  /** It is either on or off, as its action's `selected` says. */
  readonly toggle?: boolean;
  /** A key in the text that presses it, written as in a keymap. */
  readonly key?: string;
  /** What it opens. With both, the button opens the menu, and an entry of that opens the form. */
  readonly menu?: Menu;
  readonly form?: FormMaker;
  /** In place of a form, for content that is more than fields. */
  readonly panel?: Panel;
  /** What the button says in place of its label, if it has no icon. */
  text?(target: ToolbarTarget, label: Label, refresh: () => void): string | undefined;
  /** The colour of a bar under the icon. */
  colour?(target: ToolbarTarget): string | null | undefined;
}

export type Items = Readonly<Record<string, Item>>;

/** Toggles with no icon, by their names. */
export const toggles = (names: string): Items =>
  Object.fromEntries(names.split(' ').map((name) => [name, { toggle: true }]));
