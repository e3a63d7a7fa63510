// A comment's range lies between `\atrfstart` and `\atrfend`. Its author and then its text, the `\annotation`, follow.
import { intern } from '../../../model/attributes.js';
import { MAX_STORY_DEPTH } from '../../../model/stories.js';
import { unpackDate } from '../revisions.js';
import { defined } from '../sections.js';
import { childrenOf, isGroup, nameOf, textOf, type Group } from '../syntax/tree.js';
import type { Body, Flow } from './flow.js';

/** Each run lists the comments that lie on it. Any beyond these get a place but no range. */
const MAX_OVERLAP = 100;

export const entryOf = (group: Group, name: string): string => textOf(childrenOf(group, name)[0]).trim();
/** The range number of the comment that it answers or, if negative, how far back that is. */
export const parentOf = (annotation: Group): string => entryOf(annotation, 'atnparent').replace(/^0$/, '');

interface Range {
  readonly id: string;
  readonly flow: Flow;
  readonly textCount: number;
  isEnded?: boolean;
}

export class CommentReader {
  /** The groups that name the author of the next comment. */
  readonly lead: Group = [];
  readonly #ranges = new Map<string, Range>();
  /** For each comment so far, the first of its thread. */
  readonly #threads: { id: string; replies: number }[] = [];
  readonly #threadsByRange = new Map<string, { id: string; replies: number }>();

  constructor(private readonly body: Body) {}

  startRange(number: string): void {
    const { flow, header } = this.body;
    const { commentRefs: comments = [] } = flow.comments;
    const isKnown = this.#ranges.has(number) || this.#threadsByRange.has(number);
    if (isKnown || !header.commentRanges.has(number) || comments.length >= MAX_OVERLAP) return;
    const id = this.body.newId('comment');
    this.#ranges.set(number, { id, flow, textCount: flow.textCount });
    flow.comments = intern({ commentRefs: [...comments, id] });
  }

  endRange(number: string): void {
    const range = this.#ranges.get(number);
    if (!range || range.isEnded) return;
    const { id, flow, textCount } = range;
    const comments = flow.comments.commentRefs!.filter((each) => each !== id);
    flow.comments = intern({ commentRefs: comments.length ? comments : undefined });
    range.isEnded = true;
    if (flow.textCount === textCount) this.#addPoint(id);
  }

  readComment(annotation: Group): void {
    const { body } = this;
    const lead = this.lead.splice(0);
    if (body.flow.kinds.length >= MAX_STORY_DEPTH)
      return body.addMarker({ rtfObject: body.keep([...lead, annotation]) });
    const [number, parent] = [entryOf(annotation, 'atnref'), parentOf(annotation)];
    let thread = +parent < 0 ? this.#threads.at(+parent) : parent ? this.#threadsByRange.get(parent) : undefined;
    this.endRange(number);
    const ranged = thread ? undefined : this.#ranges.get(number)?.id;
    const id = thread ? `${thread.id}-${++thread.replies}` : (ranged ?? body.newId('comment'));
    if (!thread && !ranged) this.#addPoint(id);
    const details = defined({
      author: entryOf(lead, 'atnauthor') || entryOf(annotation, 'atnauthor') || undefined,
      initials: entryOf(lead, 'atnid') || undefined,
      date: unpackDate(Number(entryOf(annotation, 'atndate'))),
      resolved: !!childrenOf(annotation, 'atnresolved').length || undefined,
      replyTo: thread?.id,
    });
    this.#ranges.delete(number);
    this.#threads.push((thread ??= { id, replies: 0 }));
    if (number) this.#threadsByRange.set(number, thread);
    const text = annotation.filter((item) => !isGroup(item) || !nameOf(item).startsWith('atn'));
    body.stories.set(id, { kind: 'comment', root: body.readStory('comment', text), details });
  }

  #addPoint(id: string): void {
    this.body.addMarker({ rangePoint: true, commentRefs: [id] });
  }
}
