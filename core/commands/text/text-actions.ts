import type { Action, Actions } from '../action.js';
import { clipText, deletionEnd } from './boundaries.js';
import type { Editor } from '../editor.js';

export const hasSelection = (editor: Editor): boolean => editor.anchor !== editor.head;

function insert(editor: Editor, text: string): void {
  const fitting = clipText(text.replace(/\r\n?/g, '\n'), editor.room);
  if (fitting || !text) editor.replaceSelection(fitting);
}

function deletion(direction: -1 | 1, unit: 'grapheme' | 'word'): Action {
  return {
    typing: `delete ${direction}`,
    run(editor) {
      const { document: doc, head } = editor;
      if (!hasSelection(editor)) editor.setSelection(head, deletionEnd(doc, head, direction, unit));
      editor.replaceSelection('');
    },
  };
}

function replay(direction: 'undo' | 'redo'): Action {
  return {
    replays: true,
    enabled: ({ history }) => (direction === 'undo' ? history.canUndo : history.canRedo),
    run(editor) {
      const { history, document: doc } = editor;
      history[direction]();
      const { selection, story } = history;
      if (selection && story !== doc.partOf?.story) return editor.onSelectElsewhere?.(story, selection);
      const { anchor, head } = selection ?? editor;
      editor.setSelection(Math.min(anchor, doc.length), Math.min(head, doc.length));
    },
  };
}

function jump(target: (editor: Editor) => number, extend: boolean): Action {
  return {
    edits: false,
    run: (editor) => editor.setSelection(extend ? editor.anchor : target(editor), target(editor)),
  };
}

const start = (): number => 0;
const end = (editor: Editor): number => editor.document.length;

/** The actions of plain text. Rich kits replace those that must mind structure. */
export const textActions: Actions = {
  'insert-text': { typing: 'insert', run: (editor, text) => insert(editor, String(text ?? '')) },
  'insert-break': { run: (editor) => insert(editor, '\n') },
  'insert-line-break': { run: (editor) => insert(editor, '\n') },
  'insert-tab': { typing: 'insert', run: (editor) => editor.perform('insert-text', '\t') },
  'delete-selection': { enabled: hasSelection, run: (editor) => editor.replaceSelection('') },
  'delete-previous': deletion(-1, 'grapheme'),
  'delete-next': deletion(1, 'grapheme'),
  'delete-previous-word': deletion(-1, 'word'),
  'delete-next-word': deletion(1, 'word'),
  'select-all': { edits: false, run: (editor) => editor.setSelection(0, end(editor)) },
  'caret-begin': jump(start, false),
  'caret-end': jump(end, false),
  'selection-begin': jump(start, true),
  'selection-end': jump(end, true),
  undo: replay('undo'),
  redo: replay('redo'),
};
