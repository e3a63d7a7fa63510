import type { Actions } from './action.js';
import { characterActions } from './character-actions.js';
import { deletionActions } from './deletion.js';
import { objectActions } from './object-actions.js';
import { paragraphActions } from './paragraph-actions.js';
import { insertContent } from './paste.js';
import { tabActions } from './tab-actions.js';
import { tableActions } from './table-actions.js';
import { textActions } from './text-actions.js';
import { typingActions } from './typing.js';

/** The actions of a word processor, for an editor on a `StyledDocument`. */
export const richActions: Actions = {
  ...textActions,
  ...typingActions,
  ...deletionActions,
  ...tabActions,
  ...characterActions,
  ...paragraphActions,
  ...objectActions,
  ...tableActions,
  'insert-content': { run: insertContent },
};
