// Runs during the build, to tell dist/editorkit.js the names in code that it has not fetched yet.
import { Editor } from '../core/commands/editor.js';
import { changeActions } from '../core/commands/review/change-actions.js';
import { commentActions } from '../core/commands/review/comment-actions.js';
import { richActions } from '../core/commands/rich-actions.js';
import { textActions } from '../core/commands/text/text-actions.js';
import { partAttributes } from '../core/model/part-attributes.js';
import { string } from '../core/model/shapes.js';
import { StyledDocument } from '../core/model/styled-document.js';
import { wordAttributes } from '../core/model/word-attributes.js';

const editor = new Editor(new StyledDocument());
editor.actions = { ...changeActions, ...commentActions({ author: () => '', mayDelete: () => true }), ...richActions };

// Those that move the selection or replay the history come with every element.
const absent = Object.entries(editor.actions).filter(
  ([name, { edits, replays }]) => !(name in textActions && (edits === false || replays)),
);

/** For the stand-ins of the actions of rich text. */
export const actionNames = [
  absent.filter(([, action]) => editor.canPerform(action)),
  absent.filter(([, action]) => !editor.canPerform(action)),
  absent.filter(([, { edits }]) => edits === false),
].map((list) => list.map(([name]) => name).join(' '));

export const partKeys = Object.keys({ ...partAttributes(string, string), ...wordAttributes(string) }).join(' ');
