// What the list shows: the comments and changes of a document, in the order of the text.
import { changesOf } from '../../core/commands/review/change-actions.js';
import { commentsIn } from '../../core/commands/review/comment-actions.js';
import type { Range } from '../../core/commands/review/places.js';
import { hasRole } from '../../core/model/block-kinds.js';
import { Paragraph, type Block } from '../../core/model/nodes.js';
import type { MarkedChange, Mark } from '../../core/model/review/list-changes.js';
import type { CommentRange } from '../../core/model/review/list-comments.js';
import { formerAttributes, formerShell } from '../../core/model/review/resolve-changes.js';
import type { FormatRevision } from '../../core/model/revisions.js';
import { runAt } from '../../core/model/runs.js';
import { objectsOf } from '../../core/model/stories.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { locate, textBetween } from '../../core/model/tree.js';
import { sameValue } from '../../core/model/attributes.js';

export interface Entry extends Range {
  /** The same after an edit elsewhere. */
  readonly key: string;
  /** Where it belongs in the body: its start, or for a story the place that refers to that. */
  readonly anchor: number;
  readonly comment?: CommentRange;
  readonly change?: MarkedChange;
}

export function entriesOf(doc: StyledDocument): Entry[] {
  let references: Map<string, number> | undefined;
  const anchorOf = ({ story, start }: Range): number => {
    if (story === undefined) return Math.min(start, doc.length);
    references ??= new Map(
      objectsOf(doc.tree).map(({ start, value }) => [(value.noteRef ?? value.textBox)!.story, start]),
    );
    return references.get(story) ?? (doc.getStory(story)!.kind === 'header' ? 0 : doc.length);
  };
  const entry = (range: Range, key: string): Entry => ({
    key,
    anchor: anchorOf(range),
    start: range.start,
    end: range.end,
    story: range.story,
  });
  const counts = new Map<string, number>();
  const changes = changesOf(doc).map((change) => {
    const like = `${change.story} ${change.type} ${change.date} ${change.author}`;
    return { ...entry(change, `${counts.set(like, (counts.get(like) ?? 0) + 1).get(like)} ${like}`), change };
  });
  const comments = commentsIn(doc).map((comment) => ({ ...entry(comment, `${comment.story} ${comment.id}`), comment }));
  return [...comments, ...changes].sort((a, b) => a.anchor - b.anchor);
}

/** The index of the entry that a selection means, or -1. Of several with the same range, the `current` one stays. */
export function entryAt(
  entries: readonly Entry[],
  { story, start, end }: Range,
  comment: string | undefined,
  current: number,
): number {
  const isSelected = (entry: Entry): boolean => entry.story === story && entry.start === start && entry.end === end;
  if (entries[current] && isSelected(entries[current])) return current;
  const tests = [
    isSelected,
    (entry: Entry) => comment !== undefined && entry.comment?.id === comment,
    (entry: Entry) => entry.story === story && entry.start <= start && end <= entry.end,
  ];
  return tests.map((test) => entries.findIndex(test)).find((index) => index >= 0) ?? -1;
}

const MAX_EXCERPT = 160;

export const treeOf = (doc: StyledDocument, { story }: Range): Block =>
  doc.getStory(story ?? '')?.content.root ?? doc.tree;

export function excerptOf(root: Block, { start, end, change }: Entry): string {
  // The cells of a column have others between them.
  const cells = change?.marks
    .slice(0, MAX_EXCERPT)
    .filter(({ node }) => hasRole(node.name, 'cell') && change.type !== 'format');
  const parts = cells?.length ? cells : [{ start, end }];
  const text = parts
    .map((part) => textBetween(root, part.start, Math.min(part.end, root.length, part.start + MAX_EXCERPT + 1)))
    .join('');
  const shown = text
    .slice(0, MAX_EXCERPT)
    .replaceAll('\n', ' ¶ ')
    .replaceAll('\u2028', ' ↵ ')
    .replaceAll('\uFFFC', '▣');
  return shown.replace(/[\uD800-\uDBFF]$/, '') + (text.length > MAX_EXCERPT ? '…' : '');
}

/** The names of the labels for what a change of format has changed, by the attributes that each stands for. */
const ASPECTS: [label: string, keys: RegExp][] = [
  ...['bold', 'italic', 'underline', 'alignment', 'link'].map((key): [string, RegExp] => [key, new RegExp(`^${key}$`)]),
  ['font', /^font/],
  ['colour', /ground$/],
  ['spacing', /Indent$|^space|Spacing$/],
  ['listing', /^(list|checked|start)/],
  ['section', /^section/],
];

function aspectsOf(root: Block, { node, revision, onText, start }: Mark): string[] {
  const run = onText && runAt((node as Paragraph).runs, start - locate(root, start).start)?.run;
  const now = run ? run.attributes : node.attributes;
  const before = run ? formerAttributes(now) : formerShell(node).attributes;
  const keys = Object.keys({ ...before, ...now }).filter((key) => !sameValue(before[key], now[key]));
  const { name, style, place } = revision as FormatRevision;
  const around = place ? [...place.parents, ...locate(root, start).ancestors] : [];
  return [
    ...(around.some((block) => hasRole(block.name, 'list'))
      ? ['listing']
      : around.some((block) => hasRole(block.name, 'quote'))
        ? ['quote']
        : []),
    ...(!place && node instanceof Paragraph && (name ?? style) !== undefined ? ['style'] : []),
    ...ASPECTS.flatMap(([label, pattern]) => (keys.some((key) => pattern.test(key)) ? label : [])),
  ];
}

/** The names of the labels for objects, which an excerpt shows all alike. */
const OBJECTS: Record<string, string> = { noteRef: 'note', textBox: 'textBox', image: 'picture', flowBreak: 'break' };

/** The names of the labels that say more of a change than its type does. */
export function detailsOf(root: Block, { type, marks }: MarkedChange): string[] {
  const some = marks.slice(0, 20).filter((mark) => mark.type === type);
  if (type === 'format') return [...new Set(some.flatMap((mark) => aspectsOf(root, mark)))];
  const part = some.find(({ node }) => hasRole(node.name, 'row', 'cell'));
  if (part) return [hasRole(part.node.name, 'row') ? 'row' : 'column'];
  const objects = some.flatMap(({ node, onText, start }) => {
    const own = onText && runAt((node as Paragraph).runs, start - locate(root, start).start)?.run.attributes;
    return own ? Object.keys(OBJECTS).flatMap((key) => (own[key] ? OBJECTS[key] : [])) : [];
  });
  return [...new Set(objects)];
}
