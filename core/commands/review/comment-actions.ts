// Adding, answering, resolving and deleting comments. A comment is a story, and its range is the text that refers to it.
import { intern, merge, NO_ATTRIBUTES, type Attributes } from '../../model/attributes.js';
import { Block, Paragraph } from '../../model/nodes.js';
import { listComments, type CommentRange } from '../../model/review/list-comments.js';
import { splitRuns } from '../../model/runs.js';
import { commentsOf, type StoryDetails } from '../../model/stories.js';
import type { Story } from '../../model/story.js';
import type { StyledDocument } from '../../model/styled-document.js';
import { mapCharacters } from '../../model/tree-edits.js';
import { locate, mapParagraphs, replaceAt } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { checkThat, optional, text } from '../arguments.js';
import { refuse, type RichEditor } from '../commit.js';
import { selectedText, type Span } from '../selection.js';
import { boundary } from '../text/boundaries.js';
import { attributesAt } from '../text/input-attributes.js';
import { bodyOf, commentAround, stepping, textOf, treesOf } from './places.js';
import { leaveUntracked, timeNow } from './tracker.js';

export const commentsIn = (doc: StyledDocument): CommentRange[] => listComments(bodyOf(doc).tree, doc.storyContents);

/** The comment that the caret is in, or the latest on the text at the selection. An open one goes first. */
export function commentAt(editor: RichEditor): string | undefined {
  const { document: doc, selectionStart: from, selectionEnd: to } = editor;
  if (!doc.storyContents.size) return undefined;
  const around = commentAround(doc);
  if (around) return around.details.replyTo ?? around.id;
  const ids = (from === to ? [from - 1, from] : [from]).flatMap((offset) =>
    offset < 0 ? [] : (attributesAt(editor, offset).commentRefs ?? []),
  );
  const known = ids.filter((id) => doc.getStory(id));
  return known.findLast((id) => !doc.getStory(id)!.details.resolved) ?? known.at(-1);
}

function write(doc: StyledDocument, words: string, details: StoryDetails): Story {
  const lines = words.split(/\r\n?|\n/).map((line) => new Paragraph({}, [{ text: line, attributes: NO_ATTRIBUTES }]));
  return doc.addStory({
    kind: 'comment',
    root: new Block({ name: 'body' }, lines),
    details: { ...details, date: timeNow() },
  });
}

/** The selection or, with only a caret, the word that it touches. */
function spansToComment(editor: RichEditor): Span[] {
  const { document: doc, anchor, head } = editor;
  if (anchor !== head) return selectedText(editor);
  const isLetter = (offset: number): boolean => offset >= 0 && /[\p{L}\p{N}\p{M}\p{Cs}]/u.test(doc.getText(offset, 1));
  const end = isLetter(head) ? boundary(doc, head, 1, 'word') : head;
  return [{ start: isLetter(end - 1) ? boundary(doc, end, -1, 'word') : end, end }];
}

function commit(doc: StyledDocument, tree: Block, { start, end }: Span): void {
  doc.transact(
    () => doc.commit(tree, [{ type: 'attributes', offset: start, length: end - start }]) && leaveUntracked(doc),
  );
}

function addComment(editor: RichEditor, words: string, author: string): void {
  const doc = editor.document;
  const { id } = write(doc, words, { author });
  const spans = spansToComment(editor);
  const refer = (own: Attributes): Attributes => merge(own, { commentRefs: [...(own.commentRefs ?? []), id] });
  let tree = spans.reduce(
    (root, { start, end }) => (start < end ? mapCharacters(root, start, end, refer) : root),
    doc.tree,
  );
  if (tree === doc.tree) {
    const { paragraph, start, path } = locate(tree, spans[0].start);
    const [before, after] = splitRuns(paragraph.runs, spans[0].start - start, 'before');
    const point = { text: '', attributes: intern({ rangePoint: true, commentRefs: [id] }) };
    tree = replaceAt(tree, path, [paragraph.withRuns([...before, point, ...after])]);
  }
  commit(doc, tree, { start: spans[0].start, end: spans.at(-1)!.end });
  if (!words) editor.onSelectElsewhere?.(id);
}

function deleteComment(doc: StyledDocument, { id, details }: Story): void {
  if (details.replyTo !== undefined) return doc.storyTable.define(id, undefined);
  for (const [story, root] of treesOf(doc)) {
    const span = commentsOf(root).find(({ value }) => value === id);
    if (!span) continue;
    const tree = mapParagraphs(root, span.start, span.end, (paragraph) =>
      paragraph.withRuns(
        paragraph.runs.flatMap((run) => {
          const { commentRefs, rangePoint, fieldCodes } = run.attributes;
          if (!commentRefs?.includes(id)) return run;
          const rest = commentRefs.length > 1 ? commentRefs.filter((other) => other !== id) : undefined;
          return rangePoint && !rest && !fieldCodes
            ? []
            : { text: run.text, attributes: merge(run.attributes, { commentRefs: rest }) };
        }),
      ),
    );
    commit(textOf(doc, story), tree, span);
  }
}

const hasComments = ({ document: doc }: RichEditor): boolean =>
  doc.storyContents.size > 0 && treesOf(doc).some(([, root]) => commentsOf(root).length);

interface Given {
  readonly id?: unknown;
  readonly text?: unknown;
  readonly resolved?: unknown;
}

/** An action on the comment that its argument names, or else on that at the caret. A string stands for the field `short`. */
function onComment(short: keyof Given, run: (editor: RichEditor, comment: Story, given: Given) => void): Action {
  return {
    reviews: 'comments',
    enabled: hasComments,
    value: commentAt,
    run(editor: RichEditor, argument: unknown) {
      const given: Given = typeof argument === 'object' ? (argument ?? {}) : { [short]: argument };
      const id = optional(text, given.id) ?? commentAt(editor);
      if (id === undefined) return refuse(editor);
      const comment = editor.document.getStory(id);
      checkThat(comment?.kind === 'comment', 'the id of a comment', id);
      run(editor, comment!, given);
    },
  };
}

export interface Commenter {
  author(): string;
  mayDelete(comment: Story): boolean;
}

export function commentActions({ author, mayDelete }: Commenter): Actions {
  const first = (doc: StyledDocument, comment: Story): Story => doc.getStory(comment.details.replyTo ?? '') ?? comment;
  return {
    'add-comment': {
      reviews: 'comments',
      enabled: ({ document: doc }: RichEditor) => !commentAround(doc),
      run: (editor: RichEditor, words: unknown) => addComment(editor, optional(text, words) ?? '', author()),
    },
    'reply-to-comment': onComment('text', (editor, comment, given) => {
      const words = optional(text, given.text) ?? '';
      const { id } = write(editor.document, words, { author: author(), replyTo: first(editor.document, comment).id });
      if (!words) editor.onSelectElsewhere?.(id);
    }),
    'resolve-comment': {
      ...onComment('id', ({ document: doc }, comment, { resolved }) => {
        const thread = first(doc, comment);
        thread.details = { ...thread.details, resolved: !!(resolved ?? !thread.details.resolved) };
      }),
      selected: (editor: RichEditor) => !!editor.document.getStory(commentAt(editor) ?? '')?.details.resolved,
    },
    'delete-comment': onComment('id', (editor, comment) =>
      mayDelete(comment) ? deleteComment(editor.document, comment) : refuse(editor),
    ),
    'next-comment': stepping(1, commentsIn, hasComments),
    'previous-comment': stepping(-1, commentsIn, hasComments),
  };
}
