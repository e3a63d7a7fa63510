import type { Entry } from '../items/menu.js';
import type { Label } from '../labels.js';
import type { ToolbarTarget } from '../target.js';

/** What the content of a menu or form needs of the toolbar. */
export interface PopupContext {
  readonly target: ToolbarTarget;
  readonly label: Label;
  choose(entry: Entry): void;
  /** Shows a message by the toolbar, and has screen readers say it. */
  say(message: string): void;
  /** Draws the toolbar again. */
  refresh(): void;
  /** Closes the popup and returns to the text. */
  finish(): void;
}
