// All items, and what each offers for a given text element.
import type { ToolbarTarget } from '../target.js';
import { characterItems } from './characters.js';
import { editingItems } from './editing.js';
import { fileItems } from './files.js';
import type { Command, Item } from './item.js';
import type { Entry } from './menu.js';
import { objectItems } from './objects.js';
import { pageItems } from './pages.js';
import { paragraphItems } from './paragraphs.js';
import { partItems } from './parts.js';
import { reviewItems } from './review.js';
import { tableItems } from './tables.js';
import { toolItems } from './tools.js';

const ITEMS = new Map(
  // prettier-ignore
  [
    editingItems,
    characterItems,
    paragraphItems,
    objectItems,
    tableItems,
    partItems,
    pageItems,
    reviewItems,
    fileItems,
    toolItems,
  ].flatMap((items) => Object.entries(items)),
);

export const DEFAULT_ITEMS =
  'undo redo | block font-family font-size | bold italic underline foreground background more-formats | ' +
  'link image table insert-rule | bulleted-list numbered-list checklist quote decrease-indent increase-indent | ' +
  'align-left align-center align-right align-justify paragraph-options | find';
export const FLOATING_ITEMS = 'bold italic underline link | foreground background more-formats | block';

export const isKnownItem = (name: string): boolean => ITEMS.has(name);
export const itemNamed = (name: string): Item => ITEMS.get(name) ?? {};

export const ITEM_EVENTS = [...ITEMS.values()].flatMap(({ events = [] }) => events);
export const ITEM_LABELS = [...ITEMS.values()].flatMap(({ labels = {} }) => Object.entries(labels));

/** The target's action of this name, or else the command of the item. */
export const commandOf = (name: string, target: ToolbarTarget): Command | undefined =>
  Object.hasOwn(target.actions, name) ? target.actions[name] : itemNamed(name).command?.(target);

export const isEnabled = ({ action }: Entry, target: ToolbarTarget): boolean =>
  commandOf(action, target)?.enabled ?? true;

/** The groups of a menu, less what the target's kit lacks. */
export function entriesOf(name: string, target: ToolbarTarget): Entry[][] {
  const groups = itemNamed(name).menu!(target).map((group) => group.filter(({ action }) => commandOf(action, target)));
  const offered = groups.filter((group) => group.length);
  // Plain text can insert a tab too, which is no reason for a menu.
  return offered.flat().some(({ action }) => action !== 'insert-tab') ? offered : [];
}

/** All that an item offers: nothing if the target's kit lacks it, and more than one entry for a menu. */
export function offersOf(name: string, target: ToolbarTarget): Entry[] {
  const { menu, form, panel, command, action = name } = itemNamed(name);
  // An application's own action, such as `save`, goes before an item of that name.
  if (command && Object.hasOwn(target.actions, name)) return [{ action: name }];
  if (menu) return entriesOf(name, target).flat();
  return commandOf(action, target) ? [{ action, form: (form ?? panel) && name }] : [];
}
