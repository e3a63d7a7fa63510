import type { Entry } from '../items/menu.js';
import type { Label } from '../labels.js';
import type { ToolbarTarget } from '../target.js';

/** What the content of a menu or form needs of the toolbar. */
export interface PopupContext {
  readonly target: ToolbarTarget;
  readonly label: Label;
  choose(entry: Entry): void;
  /** Closes the popup and returns to the text. */
  finish(): void;
}
