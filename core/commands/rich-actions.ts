import type { Content } from '../model/styled-document.js';
import type { Action, Actions } from './action.js';
import type { RichEditor } from './commit.js';
import { normalize } from './normalize.js';
import { characterActions } from './text/character-actions.js';
import { deletionActions } from './text/deletion.js';
import { applyFormat } from './text/format-painter.js';
import { objectActions } from './text/object-actions.js';
import { pictureActions } from './text/picture-actions.js';
import { paragraphActions } from './blocks/paragraph-actions.js';
import { listNumbering } from './blocks/list-numbering.js';
import { fieldActions, keepingForms } from './parts/fields.js';
import { noteAndBoxActions } from './parts/notes-and-boxes.js';
import { sectionActions } from './parts/sections.js';
import { insertContent } from './paste.js';
import { tabActions } from './blocks/tab-actions.js';
import { tableActions } from './tables/table-actions.js';
import { textActions } from './text/text-actions.js';
import { typingActions } from './text/typing.js';

const actions: Actions = {
  ...textActions,
  ...typingActions,
  ...deletionActions,
  ...tabActions,
  ...characterActions,
  ...paragraphActions,
  ...objectActions,
  ...pictureActions,
  ...tableActions,
  ...noteAndBoxActions,
  ...sectionActions,
  ...fieldActions,
  'list-numbering': listNumbering,
  'apply-format': applyFormat,
  'insert-content': { run: insertContent },
};

/** These put down colours that a person has chosen, or that the text beside them has. */
const choosesColours = (name: string, argument: unknown): boolean =>
  name === 'insert-text' || (['foreground', 'background', 'cell-background'].includes(name) && !!argument);

function normalizing(name: string, action: Action): Action {
  // A new column has no text to look at, and looking would visit every row.
  if (action.edits === false || action.replays || /^insert-column-(before|after)$/.test(name)) return action;
  return {
    ...action,
    run(editor: RichEditor, argument: unknown) {
      const { tree } = editor.document;
      action.run(editor, argument);
      normalize(editor, tree, choosesColours(name, argument), (argument as Partial<Content> | undefined)?.root);
    },
  };
}

/** The actions of a word processor, for an editor on a `StyledDocument`. */
export const richActions: Actions = Object.fromEntries(
  Object.entries(actions).map(([name, action]) => [name, normalizing(name, keepingForms(name, action))]),
);
