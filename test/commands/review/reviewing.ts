import type { RichEditor } from '../../../core/commands/commit.js';
import { Editor } from '../../../core/commands/editor.js';
import { changeActions } from '../../../core/commands/review/change-actions.js';
import { commentActions } from '../../../core/commands/review/comment-actions.js';
import { ChangeTracker } from '../../../core/commands/review/tracker.js';
import { richActions } from '../../../core/commands/rich-actions.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';

/** Has the editor's actions, and edits of its document by code, recorded for as long as the result has an author. */
export function track(editor: RichEditor): { author: string | undefined } {
  const state: { author: string | undefined } = { author: 'Author A' };
  const tracker = new ChangeTracker(() => state.author);
  const comments = commentActions({ author: () => state.author ?? '', mayDelete: () => true });
  const actions = Object.entries({ ...richActions, ...changeActions, ...comments });
  editor.actions = Object.fromEntries(actions.map(([name, action]) => [name, tracker.tracking(name, action)]));
  editor.document.reviewers.add((_, doc) => {
    if (!tracker.record(doc === editor.document ? editor : new Editor(doc as StyledDocument)))
      throw new Error('Not recorded.');
  });
  return state;
}
