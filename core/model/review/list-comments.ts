import { commentsOf, repliesIn, storiesInUse, type Stories, type StoryContent } from '../stories.js';
import type { Block } from '../nodes.js';

/** A comment with the text that it lies on. `getStory(id)` has its own text, author, date and state. */
export interface CommentRange {
  readonly id: string;
  readonly start: number;
  readonly end: number;
  /** The id of the story that the offsets are in, if not in the body. */
  readonly story?: string;
  /** The ids of its replies, oldest first. */
  readonly replies: readonly string[];
}

/** The trees that can be reviewed: the body, with no id, and each story in use that is no comment. */
export function reviewedTrees(root: Block, stories: Stories): [story: string | undefined, root: Block][] {
  const isText = ({ kind }: StoryContent): boolean => kind !== 'comment';
  const used = [...stories.values()].some(isText) ? [...storiesInUse(root, stories)] : [];
  return [
    [undefined, root],
    ...used.filter(([, story]) => isText(story)).map(([id, story]): [string, Block] => [id, story.root]),
  ];
}

/** Those of the body in order, and then those of each story. */
export function listComments(root: Block, stories: Stories): CommentRange[] {
  if (!stories.size) return [];
  const answers = repliesIn(stories);
  const isComment = (id: string): boolean => stories.get(id)?.kind === 'comment' && !stories.get(id)!.details?.replyTo;
  return reviewedTrees(root, stories).flatMap(([story, tree]) =>
    commentsOf(tree).flatMap(({ value: id, start, end }) => {
      if (!isComment(id)) return [];
      // A file may have replies to replies. A set visits what is added while it is gone through.
      const replies = new Set(answers.get(id));
      for (const reply of replies) for (const next of answers.get(reply) ?? []) replies.add(next);
      return { id, start, end, ...(story !== undefined && { story }), replies: [...replies] };
    }),
  );
}
