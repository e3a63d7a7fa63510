// What comments and changes have in common: each lies on a range of the body or of a story.
import { reviewedTrees } from '../../model/review/list-comments.js';
import type { Story } from '../../model/story.js';
import type { StyledDocument } from '../../model/styled-document.js';
import type { Action } from '../action.js';
import { select, type RichEditor } from '../commit.js';

export interface Range {
  readonly start: number;
  readonly end: number;
  readonly story?: string;
}

export const bodyOf = (doc: StyledDocument): StyledDocument => doc.owner as StyledDocument;

/** The comment whose text a document is, if any. */
export function commentAround(doc: StyledDocument): Story | undefined {
  const story = doc.partOf && doc.getStory(doc.partOf.story);
  return story?.kind === 'comment' ? story : undefined;
}

export const treesOf = (doc: StyledDocument): ReturnType<typeof reviewedTrees> =>
  reviewedTrees(bodyOf(doc).tree, doc.storyContents);

/** The body, or the document of a story. */
export const textOf = (doc: StyledDocument, story: string | undefined): StyledDocument =>
  story === undefined ? bodyOf(doc) : doc.getStory(story)!.document;

/** An action that selects the next of `list` in one direction, and goes round at the end. */
export function stepping(
  direction: -1 | 1,
  list: (doc: StyledDocument) => readonly Range[],
  enabled: Action['enabled'],
): Action {
  return {
    edits: false,
    enabled,
    run(editor: RichEditor) {
      const { document: doc, selectionStart, selectionEnd } = editor;
      const here = doc.partOf?.story;
      const ranks = new Map(treesOf(doc).map(([story], rank) => [story, rank]));
      const ranges = list(doc).map(({ start, end, story }) => {
        const { length } = textOf(doc, story);
        return { start: Math.min(start, length), end: Math.min(end, length), story };
      });
      const order = (a: Range, b: Range): number =>
        direction * (ranks.get(a.story)! - (ranks.get(b.story) ?? 0) || a.start - b.start || a.end - b.end);
      const selected = { start: selectionStart, end: selectionEnd, story: here };
      const next = ranges.sort(order).find((range) => order(range, selected) > 0) ?? ranges[0];
      if (!next) return;
      if (next.story === here) select(editor, next.start, next.end);
      editor.onSelectElsewhere?.(next.story, { anchor: next.start, head: next.end });
    },
  };
}
