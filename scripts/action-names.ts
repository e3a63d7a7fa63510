// Runs during the build, to name the stand-ins that dist/editorkit.js has for the actions of rich text.
import { Editor } from '../core/commands/editor.js';
import { changeActions } from '../core/commands/review/change-actions.js';
import { commentActions } from '../core/commands/review/comment-actions.js';
import { richActions } from '../core/commands/rich-actions.js';
import { textActions } from '../core/commands/text/text-actions.js';
import { StyledDocument } from '../core/model/styled-document.js';

const editor = new Editor(new StyledDocument());
editor.actions = { ...changeActions, ...commentActions({ author: () => '', mayDelete: () => true }), ...richActions };

// Those that move the selection or replay the history come with every element.
const absent = Object.entries(editor.actions).filter(
  ([name, { edits, replays }]) => !(name in textActions && (edits === false || replays)),
);

export const actionNames = [
  absent.filter(([, action]) => editor.canPerform(action)),
  absent.filter(([, action]) => !editor.canPerform(action)),
  absent.filter(([, { edits }]) => edits === false),
].map((list) => list.map(([name]) => name).join(' '));
