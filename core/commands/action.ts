import type { EditInput } from './edit-input.js';
import type { Editor } from './editor.js';

/** A named operation on a document and a selection. What one run changes is one undo step. */
export interface Action {
  run(editor: Editor, argument?: unknown): void;
  /** Whether it can run now. Without this, it always can. */
  enabled?(editor: Editor): boolean;
  /** For a toggle: whether it is on at the selection. */
  selected?(editor: Editor): boolean;
  /** For an action that takes an argument: the one that holds at the selection. */
  value?(editor: Editor): unknown;
  /** False if it leaves the document alone, and so works in a read-only element too. */
  readonly edits?: boolean;
  /** @internal Consecutive runs of actions with the same word here are one undo step. */
  readonly typing?: string;
  /** @internal For an action whose input type depends on the selection. */
  input?(editor: Editor): EditInput;
  /** @internal It works on the history, so it runs outside any transaction. */
  readonly replays?: boolean;
  /** @internal Whether it may run although the text is read-only, as when only comments may be written. */
  despiteReadOnly?(): boolean;
  /** @internal It deals with comments or with tracked changes, and so is not tracked itself. */
  readonly reviews?: 'comments' | 'changes';
  /** @internal It holds the place of an action whose code has not been fetched. */
  readonly standsIn?: boolean;
}

export type Actions = Readonly<Record<string, Action>>;

/** An action tied to an element. */
export interface BoundAction {
  readonly name: string;
  readonly enabled: boolean;
  readonly selected: boolean;
  readonly value: unknown;
  /** False if the action was disabled or its edit was refused. */
  run(argument?: unknown): boolean;
}
