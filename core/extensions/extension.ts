import type { Actions } from '../commands/action.js';
import type { Editor } from '../commands/editor.js';
import type { Keymap } from '../input/keymap.js';
import type { TextSelection } from '../model/text-document.js';
import type { Decoration } from '../view/decorations/decoration.js';
import type { PendingTransaction } from './pending-transaction.js';

/** Runs after text is typed, as an undo step of its own. */
export interface TypingRule {
  /** It must match up to the caret. It sees the paragraph so far; after Enter, the one before and its `\n`. */
  readonly match: RegExp;
  /** `from` and `to` are the offsets of the match. Returning false takes back its edits and tries the next rule. */
  run(editor: Editor, match: RegExpExecArray, from: number, to: number): unknown;
}

/** Returns another selection in place of the proposed one, false to leave it where it is, or nothing to allow it. */
export type NavigationFilter = (proposed: TextSelection, editor: Editor) => TextSelection | boolean | null | void;

/** Adds behaviour to a text element, whatever its kit. Where several want the same thing, the first in the list wins. */
export interface Extension<Host = HTMLElement> {
  /** One with the name of another replaces it. While it runs, `editor.perform` of that name runs the other. */
  readonly actions?: Actions;
  /** @internal Its actions are the element's own, which throw as a kit's do. */
  readonly unguarded?: boolean;
  /** Tried before the element's keymap. */
  readonly keymap?: Keymap;
  readonly typingRules?: readonly TypingRule[];
  /** What to show between two offsets. It is asked again after each edit, and must not edit. */
  decorations?(editor: Editor, from: number, to: number): Iterable<Decoration> | null | void;
  /** CSS for the classes of its decorations. */
  readonly styles?: string;
  /** Sees each edit when it is made but not yet committed, and may edit further. Returning false refuses it. */
  beforeCommit?(transaction: PendingTransaction, editor: Editor): unknown;
  readonly navigationFilter?: NavigationFilter;
  /**
   * Called when the element shows a document. `signal` aborts, and a returned function runs, when it no longer does.
   * `report` sends `extensionerror`, for an error that comes later, as from a promise.
   */
  attach?(element: Host, editor: Editor, signal: AbortSignal, report: (error: unknown) => void): (() => void) | void;
}
