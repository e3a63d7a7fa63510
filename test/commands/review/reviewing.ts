import type { RichEditor } from '../../../core/commands/commit.js';
import { ChangeTracker } from '../../../core/commands/review/tracker.js';
import { richActions } from '../../../core/commands/rich-actions.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';
import type { Transaction } from '../../../core/model/text-document.js';

/** Has the editor's actions, and edits of its document by code, recorded. */
export function track(editor: RichEditor, author = 'Author A'): ChangeTracker {
  const tracker = Object.assign(new ChangeTracker(), { author });
  const tracked = Object.entries(richActions).map(([name, action]) => [name, tracker.tracking(name, action)]);
  editor.actions = Object.fromEntries(tracked);
  editor.document.reviewers.add((transaction: Transaction, doc = editor.document) =>
    tracker.record(doc as StyledDocument, transaction, doc === editor.document ? editor : undefined),
  );
  return tracker;
}
