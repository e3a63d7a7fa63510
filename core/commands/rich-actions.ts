import type { Actions } from './action.js';
import { characterActions } from './text/character-actions.js';
import { deletionActions } from './text/deletion.js';
import { objectActions } from './text/object-actions.js';
import { paragraphActions } from './blocks/paragraph-actions.js';
import { insertContent } from './paste.js';
import { tabActions } from './blocks/tab-actions.js';
import { tableActions } from './tables/table-actions.js';
import { textActions } from './text/text-actions.js';
import { typingActions } from './text/typing.js';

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
