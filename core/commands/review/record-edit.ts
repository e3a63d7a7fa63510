// Turns any edit of a tree into tracked changes, knowing only the trees before and after it.
// The invariant: accepting all in the result gives what accepting all gives after the edit, and rejecting all gives what
// it gives before. That is checked for each edit of structure, so a result that would break it is never returned.
import { CONTENT_KEYS, OBJECT_KEYS } from '../../model/attribute-table.js';
import { merge, omit, pick, sameValue, type Attributes } from '../../model/attributes.js';
import { hasRole, isTablePart, mayHold } from '../../model/block-kinds.js';
import { Block, copyOf, Paragraph, sameShell, shellOf, type TreeNode } from '../../model/nodes.js';
import { replacementsOf } from '../../model/replacements.js';
import {
  cellDepth,
  commonDepth,
  linesOf,
  partAround,
  sharedWith,
  withLines,
  type Line,
} from '../../model/review/lines.js';
import { formerShell, inFormerPlace, resolveLines, type Verdict } from '../../model/review/resolve-changes.js';
import { END_MARK_KEYS, MARK_KEYS } from '../../model/review/list-changes.js';
import { TRACKING_KEYS, type Place, type Revision } from '../../model/revisions.js';
import { replacement, type Change } from '../../model/steps.js';
import { spliceAt, type Located, type Path } from '../../model/tree.js';
import { align } from './align.js';
import { isItem } from '../blocks/structure.js';
import { changedChildren, keepLastNewline } from '../commit.js';
import { isOwnLine, TextMerger, type MergedLine, type Shift, type Stamps } from './merge-text.js';

export interface Recorded {
  readonly tree: Block;
  readonly changes: Change[];
  readonly shifts: readonly Shift[];
}

const withAttributes = <Node extends TreeNode>(node: Node, changes: Attributes): Node => {
  const attributes = merge(node.attributes, changes);
  return attributes === node.attributes ? node : (node.with({ attributes }) as Node);
};

const styleOf = (node: TreeNode): string | null | undefined => (node as Paragraph).style;
const lookOf = ({ attributes }: TreeNode): Attributes => omit(attributes, [...TRACKING_KEYS, ...OBJECT_KEYS]);
const looksSame = (a: TreeNode, b: TreeNode): boolean =>
  sameShell(a, b) ||
  (a.name === b.name && styleOf(a) === styleOf(b) && lookOf(a) === lookOf(b) && sameValue(a.html, b.html));

/** `node` with the record of how it differs from what `old` was before its own change of format, if it had one. */
function withFormatRecord<Node extends TreeNode>(old: TreeNode, node: Node, stamp: Revision, place?: Place): Node {
  const prior = old.attributes.trackedFormat;
  if (looksSame(old, node) && sameValue(prior?.place, place)) return withAttributes(node, { trackedFormat: prior });
  const former = formerShell(old);
  if (!place && looksSame(former, node)) return withAttributes(node, { trackedFormat: undefined });
  const before = lookOf(former);
  const added = CONTENT_KEYS.filter((key) => key in lookOf(node) && !(key in before));
  const trackedFormat = {
    ...(stamp.incidental && prior && !prior.incidental ? prior : stamp),
    before,
    name: former.name === node.name ? undefined : former.name,
    style: styleOf(former) === styleOf(node) ? undefined : styleOf(former),
    html: sameValue(former.html, node.html) ? undefined : (former.html ?? null),
    added: added.length ? added : undefined,
    place,
  };
  return withAttributes(node, { trackedFormat });
}

/** The nodes that differ between two versions of a tree. */
interface Difference extends ReturnType<typeof changedChildren> {
  readonly parent: Path;
  readonly start: number;
  /** The length of all that follows them. */
  readonly tail: number;
}

function difference(before: Block, after: Block, start = 0, tail = 0, parent: Path = []): Difference {
  const { index, removed, inserted } = changedChildren(before, after);
  tail += before.length - before.children.startOf(index + removed.length);
  start += before.children.startOf(index);
  const [a, b] = [removed[0], inserted[0]];
  const isOne = removed.length === 1 && inserted.length === 1 && a.identity === b.identity && sameShell(a, b);
  if (isOne && a instanceof Block && a.length) return difference(a, b as Block, start, tail, [...parent, index]);
  return { start, tail, parent, index, removed, inserted };
}

const blocksOf = (lines: readonly Line[]): Map<object, Block> =>
  new Map(lines.flatMap(({ parents, shared }) => parents.slice(shared).map((block) => [block.identity, block])));

type Placed = Line & MergedLine;

/**
 * Gives each line its blocks. A deleted line stays in those that it had, as far as that leaves the lines around it
 * sharing exactly the blocks that they share after the edit.
 */
function placeLines(merged: readonly MergedLine[], current: Map<object, Block>): Placed[] {
  const placed: Placed[] = [];
  const isSame = (a: Block, b: Block): boolean => a.identity === b.identity;
  for (let first = 0, last = 0; first < merged.length; first = ++last) {
    while (merged[last + 1] && !merged[last].fresh) last++;
    const { parents: around = [], shared: depth = 0 } = merged[last].fresh ?? {};
    let least = Infinity;
    for (const line of merged.slice(first, last + 1)) {
      const { old, fresh } = line;
      let parents = fresh?.parents ?? old!.parents.map((block) => current.get(block.identity) ?? block);
      if (commonDepth(parents, around) < depth) {
        const tableAt = (blocks: readonly Block[], from: number): number =>
          [...blocks, undefined].findIndex((block, i) => !block || (i >= from && isTablePart(block.name)));
        const own = parents.slice(tableAt(parents, commonDepth(parents, around)));
        parents = [...around.slice(0, tableAt(around, depth)), ...own];
      }
      const previous = placed.at(-1)?.parents ?? [];
      const wanted = old
        ? Math.min(
            old.shared,
            commonDepth(previous, parents, (a, b) => isSame(a, b) || sameShell(a, b)),
          )
        : commonDepth(previous, parents, isSame);
      const shared = fresh && least > depth ? depth : Math.max(depth, wanted);
      least = Math.min(least, shared);
      parents = [...previous.slice(0, shared), ...parents.slice(shared)];
      placed.push({ ...(fresh ?? old)!, ...line, parents, shared });
    }
  }
  return placed;
}

/** Marks the blocks whose format has changed, and the rows and cells that are new or gone as a whole. */
function markBlocks(
  lines: readonly Placed[],
  had: Map<object, Block>,
  has: Map<object, Block>,
  stamps: Stamps,
): Placed[] {
  const [holdsOld, holdsFresh] = (['old', 'fresh'] as const).map(
    (side) => new Set(lines.flatMap((line) => (line[side] ? line.parents : []))),
  );
  const marked = new Map<Block, Block>();
  const mark = (block: Block, above: Block | undefined): Block => {
    const [old, fresh] = [had.get(block.identity), has.get(block.identity)];
    if (old && fresh)
      return withFormatRecord(
        old,
        withAttributes(block, { trackedInsert: old.attributes.trackedInsert }),
        stamps.format,
      );
    const [holds, key] = old ? [holdsFresh, 'trackedDelete'] : [holdsOld, 'trackedInsert'];
    if (!old) block = withAttributes(block, { trackedInsert: undefined, trackedFormat: undefined });
    const isPart = hasRole(block.name, 'row', 'caption') || (hasRole(block.name, 'cell') && holds.has(above!));
    return isPart && !holds.has(fresh ?? old!) && !block.attributes[key]
      ? withAttributes(block, { [key]: stamps.text })
      : block;
  };
  const markOnce = (block: Block, depth: number, parents: readonly Block[]): Block =>
    marked.get(block) ?? marked.set(block, mark(block, parents[depth - 1])).get(block)!;
  return lines.map((line) => ({ ...line, parents: line.parents.map(markOnce) }));
}

/** The line's node with its runs and the mark of its end. Its format is not yet recorded. */
function markEnd({ old, fresh, runs, node }: Placed, stamp: Revision, again: boolean): TreeNode {
  const { insertion: inserted, deletion: deleted } = node instanceof Paragraph ? END_MARK_KEYS : MARK_KEYS;
  const was = old?.node.attributes;
  // A row or cell that was deleted already takes its lines along.
  const isGoing = !fresh && !old!.parents.some(({ attributes }) => attributes.trackedDelete);
  node = withAttributes(node, {
    [inserted]: was ? was[inserted] : stamp,
    [deleted]: was?.[deleted] ?? (isGoing ? stamp : fresh && again && was ? node.attributes[deleted] : undefined),
    trackedFormat: was?.trackedFormat,
  });
  if (!(node instanceof Paragraph)) return node;
  // A paragraph that has been joined keeps its identity in the line with the end that stays.
  const now = fresh ? node.withRuns(runs) : new Paragraph(node, runs);
  const isSame = (other: TreeNode | undefined): other is Paragraph =>
    other instanceof Paragraph &&
    (!fresh || other.identity === now.identity) &&
    sameShell(other, now) &&
    other.text === now.text &&
    other.runs.length === now.runs.length &&
    other.runs.every((run, i) => run.attributes === now.runs[i].attributes && run.text === now.runs[i].text);
  return [old?.node, node].find(isSame) ?? now;
}

/** Whether two lines that follow `previous` open the same blocks, as far as `depth`. */
function isPlacedAlike(previous: Line | undefined, a: Line, b: Line, depth = Infinity): boolean {
  const [first, second] = [a, b].map((line) => Math.min(depth, sharedWith(previous, line)));
  const [ours, theirs] = [a, b].map(({ parents }) => parents.slice(first, depth));
  return first === second && ours.length === theirs.length && ours.every((block, i) => looksSame(block, theirs[i]));
}

/** What must be recorded for rejecting to give `wanted`, where it would otherwise give `line`. */
function placeOf(previous: Line | undefined, line: Line, wanted: Line): Place | undefined {
  if (isPlacedAlike(previous, line, wanted)) return undefined;
  const depth = cellDepth(line.parents);
  const shared = sharedWith(previous, wanted);
  const fromRoot =
    depth !== cellDepth(wanted.parents) ||
    !isPlacedAlike(previous, line, wanted, depth) ||
    (line.shared < depth ? line.shared !== shared : shared < depth) ||
    undefined;
  const skipped = fromRoot ? 0 : depth;
  const parents = wanted.parents
    .slice(skipped)
    .map((block) => ({ ...shellOf(block), attributes: omit(block.attributes, TRACKING_KEYS) }));
  return { parents, shared: Math.max(0, shared - skipped), fromRoot };
}

/** The places that the lines must record. Undefined if no places would bring the old lines back. */
function placesOf(lines: readonly Placed[], old: readonly Line[], stamp: Revision): (Place | undefined)[] | undefined {
  const bare = lines.map((line, index) => ({
    ...line,
    index,
    node: withAttributes(line.node, { trackedFormat: undefined }),
  }));
  const [rejected, wanted] = [resolveLines(bare, 'reject'), resolveLines(old, 'reject')];
  if (rejected.length !== wanted.length) return undefined;
  const asBefore = (line: Line): Line => ({ ...line, parents: line.parents.map(formerShell) });
  // The lines that another author has inserted are not among the rejected ones.
  const places = lines.map((line, i) => {
    if (!line.old || isOwnLine(line.old.node, stamp)) return undefined;
    const former = inFormerPlace(asBefore(line.old), line.old.node.attributes.trackedFormat);
    const isMoved = commonDepth(line.parents, former.parents) < Math.max(line.parents.length, former.parents.length);
    return isMoved ? placeOf(lines[i - 1], asBefore(line), former) : undefined;
  });
  rejected.forEach((line, i) => (places[line.index] = placeOf(wanted[i - 1], line, wanted[i])));
  return places;
}

function resolvesTo(lines: readonly Line[], verdict: Verdict, expected: readonly Line[]): boolean {
  const [ours, theirs] = [resolveLines(lines, verdict), resolveLines(expected, verdict)];
  const isSame = (line: Line, i: number): boolean =>
    looksSame(line.node, theirs[i].node) &&
    (line.node as Paragraph).text === (theirs[i].node as Paragraph).text &&
    isPlacedAlike(theirs[i - 1], line, theirs[i]);
  return ours.length === theirs.length && ours.every(isSame);
}

/** Whether each block stands where it may, or as one stands in the `given` lines, since real pages break the rules. */
function isSound(lines: readonly Line[], given: readonly Line[]): boolean {
  const misfits = ({ node, parents, shared }: Line): string[] =>
    [...parents, node].flatMap(({ name }, depth) => {
      const parent = parents[depth - 1]?.name ?? 'body';
      return depth < shared || !node.length || mayHold(parent, name) ? [] : `${parent} ${name}`;
    });
  const found = lines.flatMap(misfits);
  const known = new Set(found.length ? given.flatMap(misfits) : []);
  return found.every((misfit) => known.has(misfit));
}

/** Whether paragraphs replace paragraphs, or plain items plain items, so that no text gets other blocks around it. */
function areAlike(removed: readonly TreeNode[], inserted: readonly TreeNode[]): boolean {
  const isPlainItem = (node: TreeNode): boolean =>
    isItem(node) &&
    !node.attributes.trackedFormat &&
    sameShell(node, removed[0]) &&
    (node as Block).children.count === 1 &&
    (node as Block).children.at(0) instanceof Paragraph;
  const nodes = [...removed, ...inserted];
  return (
    !!removed.length &&
    !!inserted.length &&
    (nodes.every((node) => node instanceof Paragraph) || nodes.every(isPlainItem))
  );
}

const isInserted = ({ paragraph, ancestors }: Located): unknown =>
  paragraph.attributes.trackedEndInsert ?? ancestors.some(({ attributes }) => attributes.trackedInsert);

const withNewEmptyBlocks = (node: TreeNode): TreeNode =>
  !node.length
    ? copyOf(node)
    : node instanceof Block
      ? node.withChildren(node.children.slice().map(withNewEmptyBlocks))
      : node;

/**
 * `changes` lead from `before` to `after`. With `again`, some of them have been recorded already.
 * Undefined if the edit cannot be recorded.
 */
export function recordEdit(
  before: Block,
  after: Block,
  changes: readonly Change[],
  stamps: Stamps,
  again = false,
): Recorded | undefined {
  const { start, tail, parent, index, inserted } = difference(before, after);
  const renewed = (renew: (node: TreeNode) => TreeNode): Block =>
    spliceAt(after, parent, index, inserted.length, inserted.map(renew));
  const all = replacement(start, before.length - start - tail, after.length - start - tail);
  const edit = { before, after, changes, stamps, again };
  return (
    record(edit) ??
    // New cells may belong to a row that ends before the deleted text does.
    record(edit, true) ??
    // Text has moved past something with no text, such as an HTML comment, which then counts as moved itself.
    record({ ...edit, after: renewed(withNewEmptyBlocks) }) ??
    // Failing that, the blocks that it has touched are deleted and inserted anew.
    record({ ...edit, after: renewed(copyOf), changes: all })
  );
}

interface TreeEdit {
  readonly before: Block;
  readonly after: Block;
  readonly changes: readonly Change[];
  readonly stamps: Stamps;
  readonly again: boolean;
}

function record({ before, after, changes, stamps, again }: TreeEdit, insertsFirst = false): Recorded | undefined {
  const replacements = replacementsOf(changes);
  const { start, tail, removed, inserted } = difference(before, after);
  const [was, is] = [removed[0], inserted[0]];
  const from = Math.min(start, replacements[0]?.oldFrom ?? start);
  const to = Math.max(from, before.length - tail - 1, replacements.at(-1)?.oldTo ?? 0);
  const isInParagraph =
    was instanceof Paragraph &&
    is instanceof Paragraph &&
    removed.length + inserted.length === 2 &&
    sameShell(was, is) &&
    from === start &&
    to < start + was.length;
  const isFlat = isInParagraph || (!insertsFirst && areAlike(removed, inserted));
  // What a rejected line shares with the one before depends on all the inserted lines between them.
  const part = partAround(before, from, to, isFlat ? undefined : isInserted);
  const old = linesOf(before, part);
  const fresh = linesOf(after, { from: part.from, to: part.to + after.length - before.length });
  const merger = new TextMerger(old, fresh, stamps, insertsFirst).merge(align(old, fresh, replacements));
  const current = blocksOf(fresh);
  let lines = markBlocks(placeLines(merger.lines, current), blocksOf(old), current, stamps).map((line) => ({
    ...line,
    node: markEnd(line, stamps.text, again),
  }));
  if (!isInParagraph) {
    if (!stamps.format.incidental) restyleJoined(lines);
    const places = isFlat
      ? lines.map(({ node }) => node.attributes.trackedFormat?.place)
      : placesOf(lines, old, stamps.text);
    lines = lines.map((line, i) => {
      const { old, node } = line;
      const isEdge = !i && part.from >= 0;
      if (!old || isEdge || isOwnLine(old.node, stamps.text)) return line;
      return { ...line, node: withFormatRecord(old.node, node, stamps.format, places?.[i]) };
    });
  }
  const root = withFormatRecord(before, after, stamps.format);
  const tree = withLines(before, part, lines).with(shellOf(root));
  const made = isFlat ? undefined : linesOf(tree, { from: part.from, to: part.to + tree.length - before.length });
  if (
    made &&
    !(isSound(made, [...old, ...fresh]) && resolvesTo(made, 'reject', old) && resolvesTo(made, 'accept', fresh))
  )
    return undefined;
  const told = merger.changes.map((change) => ({ ...change }));
  if (told.length) keepLastNewline(told, tree.length);
  const [offset, end] = [Math.min(from, tree.length - 1), to + 1 + tree.length - before.length];
  const isTyped =
    isInParagraph && !again && stamps.format.incidental && merger.shifts.every((each) => each.start === each.inserted);
  const restyled: Change[] =
    isTyped && told.length ? [] : [{ type: 'attributes', offset, length: Math.max(0, end - offset) }];
  return { tree, changes: [...told.filter(({ length }) => length), ...restyled], shifts: merger.shifts };
}

/** Text before a deleted paragraph end is a part of the next paragraph, and shows the format that this is given. */
function restyleJoined(lines: (MergedLine & { node: TreeNode })[]): void {
  let model: Paragraph | undefined;
  for (const line of lines.toReversed()) {
    const { old, fresh, node } = line;
    if (!(node instanceof Paragraph)) continue;
    if (fresh) model = old && !looksSame(old.node, node) ? node : undefined;
    else if (model && node.runs.some(({ attributes }) => !attributes.trackedDelete)) {
      const attributes = merge(omit(model.attributes, CONTENT_KEYS), pick(node.attributes, CONTENT_KEYS));
      line.node = node.with({ name: model.name, style: model.style, attributes });
    }
  }
}
