// A story is the text of a header, footer, note, comment or text box. A document keeps its stories in one table, and
// its trees refer to them by id. A story that nothing refers to stays in the table, so that undo finds it there, but
// it is no part of the document: it is not shown, searched or saved.
import { merge, NO_ATTRIBUTES, type Attributes } from './attributes.js';
import { Block, Paragraph, type TreeNode } from './nodes.js';
import type { Run } from './runs.js';
import { sectionsOf, type PageStories, type Section } from './sections.js';
import type { Content } from './styled-document.js';
import { runIndex, type Span } from './tree-index.js';
import { visibleText } from './visible-text.js';

export const STORY_KINDS = ['header', 'footer', 'footnote', 'endnote', 'comment', 'text-box'] as const;
export type StoryKind = (typeof STORY_KINDS)[number];

/** What is known of a story beside its text. Keys that are not listed are kept. */
export interface StoryDetails {
  readonly author?: string;
  readonly initials?: string;
  /** In ISO 8601. */
  readonly date?: string;
  readonly resolved?: boolean;
  /** The id of the comment that it answers. A reply has no range of its own. */
  readonly replyTo?: string;
  readonly [key: string]: unknown;
}

export interface StoryContent {
  readonly kind: StoryKind;
  readonly root: Block;
  readonly details?: StoryDetails;
}

export type Stories = ReadonlyMap<string, StoryContent>;

export const NO_STORIES: Stories = new Map();

export const mapStories = (stories: Stories = NO_STORIES, map: (root: Block) => Block): Stories =>
  new Map(Array.from(stories, ([id, story]) => [id, { ...story, root: map(story.root) }]));

/** Random, so that people who edit apart do not choose the same. */
export const newId = (): string => Math.random().toString(36).slice(2, 12);

/** The runs that refer to a note or a text box. */
export const objectsOf = runIndex((attributes) =>
  (attributes.noteRef ?? attributes.textBox) ? [attributes] : undefined,
);

const commentRuns = runIndex(({ commentRefs }) => commentRefs);

/** Each comment's id with the range from its first character to its last, in order. */
export function commentsOf(root: Block): Span<string>[] {
  const spans = new Map<string, Span<string>>();
  for (const span of commentRuns(root))
    spans.set(span.value, { ...span, start: spans.get(span.value)?.start ?? span.start });
  return [...spans.values()];
}

const idsIn = ({ headers, footers }: Section): string[] =>
  [headers, footers].flatMap((each) => [each?.first, each?.default, each?.even].flatMap((id) => id ?? []));

/** The ids that one tree refers to: its headers and footers, its notes and text boxes, and its comments. */
export function referencesIn(root: Block): string[] {
  return [
    ...sectionsOf(root).flatMap(({ section }) => idsIn(section)),
    ...objectsOf(root).map(({ value: { noteRef, textBox } }) => (noteRef ?? textBox)!.story),
    ...commentsOf(root).map(({ value }) => value),
  ];
}

/** Where a note, text box or comment is referred to: in the story `holder`, or else in the body. */
export function referenceTo(
  root: Block,
  stories: Stories,
  id: string,
): { holder?: string; start: number; end: number } | undefined {
  const spanIn = (tree: Block): Span<unknown> | undefined =>
    objectsOf(tree).find(({ value: { noteRef, textBox } }) => (noteRef ?? textBox)!.story === id) ??
    commentsOf(tree).find(({ value }) => value === id);
  const inBody = spanIn(root);
  if (inBody) return inBody;
  for (const [holder, story] of storiesInUse(root, stories)) {
    const span = spanIn(story.root);
    if (span) return { ...span, holder };
  }
}

/** The replies to each comment, oldest first. */
export function repliesIn(stories: Stories): Map<string, string[]> {
  const replies = new Map<string, string[]>();
  for (const [id, { details: { replyTo } = {} }] of stories) {
    if (replyTo === undefined) continue;
    if (!replies.has(replyTo)) replies.set(replyTo, []);
    replies.get(replyTo)!.push(id);
  }
  const dateOf = (id: string): number => Date.parse(stories.get(id)!.details!.date!) || 0;
  for (const ids of replies.values()) ids.sort((a, b) => dateOf(a) - dateOf(b));
  return replies;
}

/** Those that `root` refers to, directly or through others. A story's own stories and its replies follow it. */
export const storiesInUse = (root: Block, stories: Stories): Stories =>
  stories.size ? followReferences(root, stories) : NO_STORIES;

function followReferences(root: Block, stories: Stories): Stories {
  const replies = repliesIn(stories);
  const used = new Map<string, StoryContent>();
  for (const due = referencesIn(root).reverse(); due.length;) {
    const id = due.pop()!;
    const story = stories.get(id);
    if (!story || used.has(id)) continue;
    used.set(id, story);
    for (const inner of referencesIn(story.root)
      .concat(replies.get(id) ?? [])
      .reverse())
      due.push(inner);
  }
  return used;
}

/** Views and writers put a text box or note inside the text that refers to it, so that nesting must end. */
export const MAX_STORY_DEPTH = 16;

/** The id of a story that holds itself, lies too deep, or is held twice, which would multiply at each level. */
export function misplacedStory(stories: Stories): string | undefined {
  const holders = new Map<string, string>();
  for (const [id, { root }] of stories) {
    for (const { value } of objectsOf(root)) {
      const inner = (value.noteRef ?? value.textBox)!.story;
      if (holders.has(inner)) return inner;
      holders.set(inner, id);
    }
  }
  return [...holders.keys()].find((id) => {
    let above: string | undefined = id;
    for (let depth = 0; above !== undefined && depth <= MAX_STORY_DEPTH; depth++) above = holders.get(above);
    return above !== undefined;
  });
}

/**
 * A copy of content whose stories and fields have new ids, so that it can stand beside its original. Where notes cannot
 * be, as in another note, each becomes its text in brackets, and section breaks are left out.
 */
export function withNewIds({ root: given, stories = NO_STORIES }: Content, holdsNotes: boolean): Content {
  // The last section is the document's, and is not inserted with its text.
  const root = given.with({ attributes: NO_ATTRIBUTES });
  const ids = new Map<string, string>();
  const renamed = (id: string): string => ids.get(id) ?? ids.set(id, newId()).get(id)!;
  const renamedAll = (slots?: PageStories): PageStories | undefined =>
    slots && Object.fromEntries(Object.entries(slots).map(([slot, id]) => [slot, id && renamed(id)]));

  const rename = (attributes: Attributes): Attributes => {
    const { noteRef: note, textBox, commentRefs: comments, fieldCodes: fields, sectionSetup: section } = attributes;
    if (!(note ?? textBox ?? comments ?? fields ?? section)) return attributes;
    return merge(attributes, {
      noteRef: note && { ...note, story: renamed(note.story) },
      textBox: textBox && { ...textBox, story: renamed(textBox.story) },
      commentRefs: comments?.map(renamed),
      fieldCodes: fields?.map((field) => ({ ...field, id: renamed(`field ${field.id}`) })),
      sectionSetup: (holdsNotes ? section : undefined) && {
        ...section,
        headers: renamedAll(section!.headers),
        footers: renamedAll(section!.footers),
      },
    });
  };

  const copyRun = (run: Run): Run => {
    const note = !holdsNotes && run.attributes.noteRef && stories.get(run.attributes.noteRef.story)?.root;
    if (note) {
      const text = visibleText(note).replaceAll('\n', ' ').trim();
      return { text: ` [${text}]`, attributes: NO_ATTRIBUTES };
    }
    const attributes = rename(run.attributes);
    return attributes === run.attributes ? run : { text: run.text, attributes };
  };

  const copy = (node: TreeNode): TreeNode =>
    node instanceof Paragraph
      ? new Paragraph({ ...node, attributes: rename(node.attributes) }, node.runs.map(copyRun))
      : new Block(node, node.children.slice().map(copy));

  const used = storiesInUse(root, stories);
  const copies = new Map<string, StoryContent>();
  for (const [id, { kind, root, details }] of used) {
    const replyTo = details?.replyTo && renamed(details.replyTo);
    copies.set(renamed(id), { kind, root: copy(root) as Block, details: replyTo ? { ...details, replyTo } : details });
  }
  return { root: copy(root) as Block, stories: copies };
}
