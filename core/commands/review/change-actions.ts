// Accepting and rejecting tracked changes, and going from one to the next.
import { hasRole } from '../../model/block-kinds.js';
import { changesIn, isIncidental, marksIn, type Mark, type MarkedChange } from '../../model/review/list-changes.js';
import { resolveMarks, type Verdict } from '../../model/review/resolve-changes.js';
import type { FormatRevision } from '../../model/revisions.js';
import type { StyledDocument } from '../../model/styled-document.js';
import type { Action, Actions } from '../action.js';
import type { RichEditor } from '../commit.js';
import { stepping, textOf, treesOf } from './places.js';
import { leaveUntracked } from './tracker.js';

/** Those of the body in order, and then those of each story. */
export const changesOf = (doc: StyledDocument): MarkedChange[] =>
  treesOf(doc).flatMap(([story, root]) =>
    story === undefined ? changesIn(root) : changesIn(root).map((change) => ({ ...change, story })),
  );

/** Resolves changes, or parts of them, and the other half of each that is a move. */
export function resolveChanges(doc: StyledDocument, verdict: Verdict, changes: readonly MarkedChange[]): void {
  const moves = new Set(changes.flatMap(({ move }) => move ?? []));
  const all = moves.size
    ? [...changes.filter(({ move }) => !move), ...changesOf(doc).filter(({ move }) => moves.has(move!))]
    : changes;
  const byStory = new Map<string | undefined, Mark[]>();
  for (const { story, marks } of all) {
    if (!byStory.has(story)) byStory.set(story, []);
    for (const mark of marks) byStory.get(story)!.push(mark);
  }
  for (const [story, marks] of byStory) {
    const text = textOf(doc, story);
    const { tree, changes } = resolveMarks(text.tree, verdict, marks);
    text.transact(() => text.commit(tree, changes) && leaveUntracked(text));
  }
}

/** Resolving only a part of such a change would take its table apart. */
const holdsTable = ({ node, revision }: Mark): boolean =>
  hasRole(node.name, 'row', 'cell') || !!(revision as FormatRevision).place?.fromRoot;

/** The change at a caret, or the part of each that is selected. */
function selectedChanges({ document: doc, selectionStart: from, selectionEnd: to }: RichEditor): MarkedChange[] {
  const story = doc.partOf?.story;
  const touched = changesIn(doc.tree).filter(
    ({ start, end, marks }) => start <= to && end >= from && marks.some((mark) => touches(mark, from, to)),
  );
  if (from === to) {
    // Text before formats, and what follows the caret before what it follows.
    const rank = ({ type, end }: MarkedChange): number => (type === 'format' ? 2 : 0) + Number(end === from);
    return touched
      .sort((a, b) => rank(a) - rank(b) || b.start - a.start)
      .slice(0, 1)
      .map((change) => ({ ...change, story }));
  }
  return touched.map((change) => {
    const isAll = change.start >= from && Math.min(change.end, doc.length) <= to;
    if (isAll || change.marks.some(holdsTable)) return { ...change, story };
    const inside = change.marks.filter((mark) => mark.start < to && mark.end > from && !isIncidental(mark));
    const marks = inside.map((mark) =>
      mark.onText ? { ...mark, start: Math.max(from, mark.start), end: Math.min(to, mark.end) } : mark,
    );
    return { ...change, story, marks: marks.length ? marks : change.marks };
  });
}

/** A caret touches text on either side, but a paragraph or block only from inside. No offset lies after the last newline. */
function touches({ start, end, onText }: Mark, from: number, to: number): boolean {
  if (from === to || start === end) return start <= to && (onText || start === end ? end >= from : end > from);
  return start < to && end > from;
}

const hasChanges = ({ document: doc }: RichEditor): boolean => treesOf(doc).some(([, root]) => marksIn(root).length);

const isAll = ({ document: doc, selectionStart, selectionEnd }: RichEditor): boolean =>
  selectionEnd - selectionStart === doc.length;

const one = (verdict: Verdict): Action => ({
  reviews: 'changes',
  enabled: ({ document: doc, selectionStart: from, selectionEnd: to }: RichEditor) =>
    marksIn(doc.tree).some((mark) => touches(mark, from, to)),
  run(editor: RichEditor) {
    const doc = editor.document;
    const changes = isAll(editor)
      ? changesOf(doc).filter(({ story }) => story === doc.partOf?.story)
      : selectedChanges(editor);
    resolveChanges(doc, verdict, changes);
  },
});

const all = (verdict: Verdict): Action => ({
  reviews: 'changes',
  enabled: hasChanges,
  run: ({ document: doc }: RichEditor) => resolveChanges(doc, verdict, changesOf(doc)),
});

export const changeActions: Actions = {
  'accept-change': one('accept'),
  'reject-change': one('reject'),
  'accept-all-changes': all('accept'),
  'reject-all-changes': all('reject'),
  'next-change': stepping(1, changesOf, hasChanges),
  'previous-change': stepping(-1, changesOf, hasChanges),
};
