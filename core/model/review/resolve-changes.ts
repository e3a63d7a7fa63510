// Accepts and rejects tracked changes. As in word processors, a paragraph's look and place belong to its end: text
// whose end is removed joins the next paragraph. Text never leaves its cell, and no cell is left without a paragraph.
import { CONTENT_KEYS } from '../attribute-table.js';
import { merge, omit, pick, type Attributes } from '../attributes.js';
import { Block, Paragraph, type TreeNode } from '../nodes.js';
import type { FormatRevision } from '../revisions.js';
import type { Run } from '../runs.js';
import type { Change } from '../steps.js';
import { storiesInUse } from '../stories.js';
import type { Content } from '../styled-document.js';
import { cellDepth, cellOf, linesOf, partAround, withLines, type Line } from './lines.js';
import { END_MARK_KEYS, MARK_KEYS, marksIn, marksOf, type Mark, type MarkedChange } from './list-changes.js';

export type Verdict = 'accept' | 'reject';

/** The attributes as they were before their tracked change of format. */
export function formerAttributes(own: Attributes): Attributes {
  const { before, added = [] } = own.trackedFormat ?? {};
  return before ? merge(omit(pick(own, CONTENT_KEYS), ['trackedFormat', ...added]), before) : own;
}

export function formerShell<Node extends TreeNode>(node: Node): Node {
  if (!node.attributes.trackedFormat) return node;
  const { name = node.name, style = (node as Paragraph).style, html = node.html } = node.attributes.trackedFormat;
  return node.with({ name, style, html: html ?? undefined, attributes: formerAttributes(node.attributes) }) as Node;
}

const removes = (verdict: Verdict, { type }: Mark): boolean =>
  type === (verdict === 'accept' ? 'deletion' : 'insertion');
const restores = (verdict: Verdict, { type }: Mark): boolean => type === 'format' && verdict === 'reject';

type Removal = [offset: number, length: number];

/** `marks` are in order. One may cover only a part of its run. */
function resolveRuns({ node, start }: Line, verdict: Verdict, marks: readonly Mark[], removed: Removal[]): Run[] {
  const runs: Run[] = [];
  let next = 0;
  for (const { text, attributes: own } of (node as Paragraph).runs) {
    const end = start + text.length;
    while (marks[next]?.end < start) next++;
    const near: Mark[] = [];
    for (let i = next; marks[i]?.start <= end; i++)
      if (own[MARK_KEYS[marks[i].type]] === marks[i].revision) near.push(marks[i]);
    const edges = near.flatMap((mark) => [mark.start, mark.end]).filter((edge) => edge > start && edge < end);
    let from = start;
    for (const to of new Set([...edges.sort((a, b) => a - b), end])) {
      const over = near.filter((mark) => mark.start <= from && mark.end >= to);
      const look = over.some((mark) => restores(verdict, mark)) ? formerAttributes(own) : own;
      const attributes = omit(
        look,
        over.map(({ type }) => MARK_KEYS[type]),
      );
      if (over.some((mark) => removes(verdict, mark))) removed.push([from, to - from]);
      else runs.push({ text: text.slice(from - start, to - start), attributes });
      from = to;
    }
    start = end;
  }
  return runs;
}

function resolveShell<Node extends TreeNode>(node: Node, verdict: Verdict, marks: readonly Mark[]): Node {
  if (!marks.length) return node;
  if (marks.some((mark) => restores(verdict, mark))) node = formerShell(node);
  const keys = marks.map(({ type }) => (node instanceof Paragraph ? END_MARK_KEYS : MARK_KEYS)[type]);
  return node.with({ attributes: omit(node.attributes, keys) }) as Node;
}

/** The line in the blocks that a change of format has taken it from. */
export function inFormerPlace<Given extends Line>(line: Given, format: FormatRevision | undefined): Given {
  if (!format?.place) return line;
  const { parents, shared, fromRoot } = format.place;
  const depth = fromRoot ? 0 : cellDepth(line.parents);
  return {
    ...line,
    parents: [...line.parents.slice(0, depth), ...parents.map((shell) => new Block(shell))],
    shared: line.shared < depth ? line.shared : depth + shared,
  };
}

/** Resolves the marks that `chosen` gives for each node, and adds what that takes from the text to `removed`. */
export function resolveLines<Given extends Line>(
  lines: readonly Given[],
  verdict: Verdict,
  chosen: (node: TreeNode, start: number) => readonly Mark[] = marksOf,
  removed: Removal[] = [],
): Given[] {
  const result: Given[] = [];
  const blocks = new Map<Block, Block | null>();
  const resolveBlock = (block: Block): Block | null => {
    if (blocks.has(block)) return blocks.get(block)!;
    const marks = chosen(block, 0);
    const resolved = marks.some((mark) => removes(verdict, mark)) ? null : resolveShell(block, verdict, marks);
    return (blocks.set(block, resolved), resolved);
  };
  /** The cells that keep a paragraph, and undefined for the root. */
  const filled = new Set<object | undefined>();
  /** The last paragraph that has lost its end, with the runs that wait for another. */
  let open: { line: Given; runs: Run[]; cell: object | undefined; end: number } | undefined;
  /** The least depth since the last line that was kept, and since `open`. */
  let [least, leastSinceOpen] = [Infinity, Infinity];

  const closeCell = (next?: Line): void => {
    const { line, runs, cell, end } = open!;
    const goesOn = filled.has(cell) || (next && (!cell || next.parents.some(({ identity }) => identity === cell)));
    open = undefined;
    if (goesOn && runs.every(({ attributes }) => attributes.filler)) return void removed.push([end, 1]);
    result.push({ ...line, node: (line.node as Paragraph).withRuns(runs) });
    least = leastSinceOpen;
  };

  for (const given of lines) {
    const parents = given.parents.map(resolveBlock);
    const cell = cellOf(given);
    const isGone = parents.includes(null);
    if (open && !isGone && given.node.length && open.cell !== cell) closeCell(given);
    least = Math.min(least, given.shared);
    leastSinceOpen = Math.min(leastSinceOpen, given.shared);
    if (isGone) {
      removed.push([given.start, given.node.length]);
      continue;
    }
    const marks = chosen(given.node, given.start);
    const [ofText, own] = [true, false].map((wanted) => marks.filter(({ onText }) => onText === wanted));
    let node = resolveShell(given.node, verdict, own);
    const goes = own.some((mark) => removes(verdict, mark));
    const line = { ...given, node, parents: parents as Block[], shared: least };
    if (node instanceof Paragraph) {
      const runs = open?.runs.filter(({ attributes }) => !attributes.filler) ?? [];
      for (const run of ofText.length ? resolveRuns(given, verdict, ofText, removed) : node.runs) runs.push(run);
      if (open) removed.push([open.end, 1]);
      if (open || ofText.length) node = node.withRuns(runs);
      open = goes ? { line, runs, cell, end: given.start + given.node.length - 1 } : undefined;
      leastSinceOpen = Infinity;
      if (!goes || cell) filled.add(undefined);
      for (const { identity } of given.parents) if (!goes || identity !== cell) filled.add(identity);
    }
    if (goes) continue;
    const format = own.find((mark) => restores(verdict, mark))?.revision as FormatRevision | undefined;
    result.push(inFormerPlace({ ...line, node }, format));
    least = Infinity;
  }
  if (open) closeCell();
  return result;
}

/** The tree after a verdict on some of its marks, with the changes that tell of it. */
export function resolveMarks(
  root: Block,
  verdict: Verdict,
  marks: readonly Mark[],
): { tree: Block; changes: Change[] } {
  if (!marks.length) return { tree: root, changes: [] };
  const byNode = new Map<TreeNode, Mark[]>();
  let [start, end] = [Infinity, 0];
  for (const mark of marks.toSorted((a, b) => a.start - b.start)) {
    (byNode.get(mark.node) ?? byNode.set(mark.node, []).get(mark.node)!).push(mark);
    [start, end] = [Math.min(start, mark.start), Math.max(end, mark.end)];
  }
  const part = partAround(root, start, end);
  const removed: Removal[] = [];
  const lines = resolveLines(linesOf(root, part), verdict, (node) => byNode.get(node) ?? [], removed);
  if (!lines.some(({ node }) => node.length)) lines.push({ node: new Paragraph(), parents: [], shared: 0, start: 0 });
  const tree = resolveShell(withLines(root, part, lines), verdict, byNode.get(root) ?? []);

  const joined: Removal[] = [];
  for (const [offset, length] of removed.filter((each) => each[1]).sort((a, b) => b[0] - a[0])) {
    const later = joined.at(-1)?.[0] === offset + length ? joined.pop()![1] : 0;
    joined.push([offset, length + later]);
  }
  // The last newline is implied, so the one before it is told of instead.
  const [last] = joined;
  if (last && last[0] + last[1] === root.length) last[last[0] ? 0 : 1]--;
  const offset = Math.min(start, tree.length - 1);
  const changes = joined.flatMap(([offset, length]): Change[] => (length ? [{ type: 'remove', offset, length }] : []));
  changes.push({ type: 'attributes', offset, length: Math.max(0, end - offset + tree.length - root.length) });
  return { tree, changes };
}

function resolveContent<Given extends Content>(
  content: Given,
  verdict: Verdict,
  some?: readonly MarkedChange[],
): Given {
  const resolve = (root: Block, id?: string): Block => {
    const found = some?.flatMap(({ story, marks }) => (story === id ? marks : [])) ?? marksIn(root);
    return found.length ? resolveMarks(root, verdict, found).tree : root;
  };
  const root = resolve(content.root);
  const stories = new Map(content.stories);
  let changed = root !== content.root;
  for (const [id, story] of stories) {
    stories.set(id, { ...story, root: resolve(story.root, id) });
    changed ||= stories.get(id)!.root !== story.root;
  }
  return changed ? { ...content, root, ...(content.stories && { stories: storiesInUse(root, stories) }) } : content;
}

/** Content with all its changes accepted, or `some` that `listChanges` gave. The same object if there are none. */
export const acceptChanges = <Given extends Content>(content: Given, some?: readonly MarkedChange[]): Given =>
  resolveContent(content, 'accept', some);

export const rejectChanges = <Given extends Content>(content: Given, some?: readonly MarkedChange[]): Given =>
  resolveContent(content, 'reject', some);
