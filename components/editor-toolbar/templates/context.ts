import type { Content } from '../items/item.js';
import type { Entry } from '../items/menu.js';
import type { Label } from '../labels.js';
import type { ToolbarTarget } from '../target.js';

/** What the content of a menu or form needs of the toolbar. */
export interface PopupContext {
  readonly toolbar: HTMLElement;
  readonly target: ToolbarTarget;
  readonly label: Label;
  choose(entry: Entry): void;
  /** Does what the item's button does. */
  press(name: string): void;
  /** Opens a popup in place of any other. `title` is the name of a label. */
  open(title: string, content: Content, role?: 'menu' | 'dialog'): void;
  /** Shows a message by the toolbar, and has screen readers say it. */
  say(message: string): void;
  /** Draws the toolbar again. */
  refresh(): void;
  /** Closes the popup and returns to the text. */
  finish(): void;
}
