// Finds the marks of tracked changes in a tree, and groups them into the changes that a person sees.
import { sameValue, type Attributes } from '../attributes.js';
import { hasRole } from '../block-kinds.js';
import { Paragraph, type Block, type TreeNode } from '../nodes.js';
import type { FormatRevision, Revision } from '../revisions.js';
import { storiesInUse } from '../stories.js';
import type { Content } from '../styled-document.js';
import { treeIndex } from '../tree-index.js';
import { locate } from '../tree.js';

export type ChangeType = 'insertion' | 'deletion' | 'format';

/** One attribute of a run, or of a node itself. */
export interface Mark {
  readonly type: ChangeType;
  readonly revision: Revision;
  readonly start: number;
  readonly end: number;
  /** For a run, its paragraph. */
  readonly node: TreeNode;
  readonly onText: boolean;
}

/** It describes the document as it is now, and is out of date after an edit. */
export interface TrackedChange {
  readonly type: ChangeType;
  readonly author: string;
  /** In ISO 8601. */
  readonly date?: string;
  /** The two halves of a move have the same word here, and are accepted or rejected together. */
  readonly move?: string;
  readonly start: number;
  readonly end: number;
  /** The id of the story that the offsets are in, if not in the body. */
  readonly story?: string;
}

export interface MarkedChange extends TrackedChange {
  readonly marks: readonly Mark[];
}

export const MARK_KEYS = { insertion: 'trackedInsert', deletion: 'trackedDelete', format: 'trackedFormat' } as const;
export const END_MARK_KEYS = { ...MARK_KEYS, insertion: 'trackedEndInsert', deletion: 'trackedEndDelete' } as const;
const TYPES = Object.keys(MARK_KEYS) as ChangeType[];

export const isMarked = (own: Attributes): boolean =>
  !!(own.trackedInsert ?? own.trackedDelete ?? own.trackedFormat ?? own.trackedEndInsert ?? own.trackedEndDelete);

/** Those of a node that starts at `base` and of its runs, without those of its children. */
export function marksOf(node: TreeNode, base: number): Mark[] {
  const marks: Mark[] = [];
  const isParagraph = node instanceof Paragraph;
  let start = base;
  for (const { text, attributes } of isParagraph ? node.runs : []) {
    for (const type of isMarked(attributes) ? TYPES : []) {
      const revision = attributes[MARK_KEYS[type]];
      if (revision) marks.push({ type, revision, start, end: start + text.length, node, onText: true });
    }
    start += text.length;
  }
  for (const type of isMarked(node.attributes) ? TYPES : []) {
    const revision = node.attributes[(isParagraph ? END_MARK_KEYS : MARK_KEYS)[type]];
    const from = type === 'format' ? base : start;
    if (revision) marks.push({ type, revision, start: from, end: base + node.length, node, onText: false });
  }
  return marks;
}

const index = treeIndex<Mark>((node, add) => marksOf(node, 0).forEach((mark) => add(0, mark)));

export const marksIn = (root: Block): Mark[] => [
  ...index(root).map(({ offset, value }) => ({ ...value, start: offset + value.start, end: offset + value.end })),
  // The root's format, such as its last section, stands at the end.
  ...marksOf(root, 0).map((mark) => ({ ...mark, start: mark.end - 1 })),
];

/** Typing with no longer a pause than this is one change. */
const PAUSE = 120_000;

const goesOn = (a: Revision, b: Revision): boolean =>
  a.move === b.move && (a.date === b.date || Math.abs(Date.parse(a.date!) - Date.parse(b.date!)) <= PAUSE);

/** A cell that only holds the place that a merged one gives up, until that change is accepted or rejected. */
export const isFiller = ({ name, attributes: { trackedInsert, trackedDelete } }: TreeNode): boolean =>
  !!trackedInsert && hasRole(name, 'cell') && sameValue(trackedInsert, trackedDelete);

export const isIncidental = ({ revision, start, end, node }: Mark): boolean =>
  !!(revision as FormatRevision).incidental || start === end || isFiller(node);

interface Growing extends MarkedChange {
  end: number;
  readonly marks: Mark[];
}

function group(root: Block, marks: readonly Mark[]): Growing[] {
  const changes: Growing[] = [];
  const latest = new Map<string, Growing>();
  for (const mark of marks) {
    const { type, revision, start, end, node, onText } = mark;
    const { author, date, move } = revision;
    const key = `${type} ${type === 'format' && onText} ${author}`;
    let change = latest.get(key);
    // The formatting of text goes on over a paragraph's end.
    const gap = type === 'format' && onText && change?.end === locate(root, start).start - 1 ? 1 : 0;
    if (change && (start > change.end + gap || !goesOn(change.marks.at(-1)!.revision, revision))) change = undefined;
    // The cells of a column are one change, or resolving it would leave the table ragged.
    const column = type !== 'format' && hasRole(node.name, 'cell') && `${tableStart(root, mark)} ${date} ${key}`;
    change = (column && latest.get(column)) || change;
    if (!change) changes.push((change = { type, author, date, move, start, end, marks: [] }));
    change.marks.push(mark);
    change.end = Math.max(change.end, end);
    latest.set(key, change);
    if (column) latest.set(column, change);
  }
  return changes;
}

function tableStart(root: Block, { start, node }: Mark): string {
  const { ancestors, path } = locate(root, start);
  const above = ancestors.slice(0, ancestors.indexOf(node as Block));
  return `${path.slice(
    0,
    above.findLastIndex(({ name }) => name === 'table'),
  )}`;
}

const known = new WeakMap<Block, MarkedChange[]>();

/** The changes of one tree, in order. */
export function changesIn(root: Block): readonly MarkedChange[] {
  if (known.has(root)) return known.get(root)!;
  const marks = marksIn(root);
  const changes = group(
    root,
    marks.filter((mark) => !isIncidental(mark)),
  );
  const stampOf = ({ revision }: Mark): string => `${revision.date} ${revision.author}`;
  // For each stamp the insertions and deletions that have it, the last first.
  const causes = new Map<string, Growing[]>();
  for (const change of changes.toReversed()) {
    for (const stamp of change.type === 'format' ? [] : new Set(change.marks.map(stampOf)))
      (causes.get(stamp) ?? causes.set(stamp, []).get(stamp)!).push(change);
  }
  const alone = marks.filter(isIncidental).filter((mark) => {
    const near = causes.get(stampOf(mark)) ?? [];
    const distance = ({ start, end }: Growing): number => Math.max(0, start - mark.end, mark.start - end);
    while (near.length > 1 && distance(near.at(-2)!) < distance(near.at(-1)!)) near.pop();
    return !near.at(-1)?.marks.push(mark);
  });
  known.set(
    root,
    changes.concat(group(root, alone)).sort((a, b) => a.start - b.start),
  );
  return known.get(root)!;
}

/** The changes of the body, and then of each story in use. */
export function listChanges({ root, stories }: Content): MarkedChange[] {
  const inStories = [...(stories ? storiesInUse(root, stories) : [])].flatMap(([story, content]) =>
    changesIn(content.root).map((change) => ({ ...change, story })),
  );
  return [...changesIn(root), ...inStories];
}
