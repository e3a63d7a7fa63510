// One tree of a document, the body's or a story's, and the Y.Text that it is derived from.
// Invariant: after `read`, `tree` is what any peer derives from the same text. A local edit is written and then read
// back, so this holds even where the text cannot say exactly what the edit made.
import * as Y from 'yjs';
import { Block, Paragraph } from '../model/nodes.js';
import type { Change } from '../model/steps.js';
import { locate, replaceAt, textBetween } from '../model/tree.js';
import { checkNodeCount, checkSize } from '../formats/limits.js';
import { BlockRecords, ROOT } from './block-records.js';
import { buildNodes, fitChildren, fitParagraph } from './build-tree.js';
import { equalShells } from './fields.js';
import { changedRange, Flattener } from './flatten-tree.js';
import { findUnit, idAfter } from './items.js';
import { changesAround, changesBetween, keptLetters, type Kept } from './kept-text.js';
import { NO_MARKS, pruneMarks, sameMarks } from './marks.js';
import { matchTokens } from './match-tokens.js';
import { isShownStart, readSegment, unitsOf, type ReadContext, type Segment, type SharedToken } from './segments.js';
import { TokenWriter } from './write-tokens.js';

export interface TreeContext extends ReadContext {
  /** The tree without whatever could run. */
  readonly gate: (root: Block) => Block;
}

/** Segments that have been read again, and those that they replace. */
interface Reread {
  readonly old: Segment[];
  readonly fresh: Segment[];
}

const BODY = { name: 'body' };
const lengthOf = ({ paragraphs }: Segment): number => paragraphs.reduce((sum, { length }) => sum + length, 0);

export class SharedTree {
  /** As the document has it. */
  tree = new Block(BODY);
  readonly blocks: BlockRecords;

  #segments: Segment[];
  readonly #byStart = new Map<Y.Item | null, Segment>();
  readonly #dirty = new Set<Segment>();
  /** The changed items that have been traced to their segment. */
  readonly #traced = new Set<Y.Item>();
  #numbered = false;
  /** Set by `write`: `tree` has the text already, and may differ in structure from what the segments were. */
  #written: { inParagraph: boolean } | undefined;

  constructor(
    readonly text: Y.Text,
    private readonly context: TreeContext,
  ) {
    this.blocks = new BlockRecords(text, context.fields);
    const [head] = readSegment(new Y.Text(), null, NO_MARKS, context);
    this.#segments = [head];
    this.#byStart.set(null, head);
    this.#dirty.add(head);
  }

  /** Notes that an item of the text, or a field of it, has been added, deleted or changed. */
  noteChange(changed: Y.Item): void {
    if (changed.parentSub !== null) return this.blocks.noteChange(changed.parentSub);
    let item: Y.Item | null = changed;
    for (; item && !this.#byStart.has(item); item = item.left) {
      if (this.#traced.has(item)) return;
      this.#traced.add(item);
    }
    this.#dirty.add(this.#byStart.get(item)!);
  }

  /** The segments, with their offsets and indexes up to date. This pass is all that a key costs in a long text. */
  get #numberedSegments(): Segment[] {
    const segments = this.#segments;
    for (let index = 0, offset = 0; !this.#numbered && index < segments.length; index++) {
      const segment = segments[index];
      segment.index = index;
      segment.offset = offset;
      offset += segment.size;
    }
    this.#numbered = true;
    return segments;
  }

  /** The index of the last segment that starts at `offset` or before. */
  #indexAt(offset: number): number {
    const segments = this.#numberedSegments;
    let low = 0;
    for (let high = segments.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (segments[middle].offset <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Makes the text say what `tree` does. `read` must follow. With `whole`, nothing is taken to be as it was. */
  write(transaction: Y.Transaction, tree: Block, changes: readonly Change[], whole = false): void {
    const { tree: before, blocks, context, text } = this;
    const range = whole ? { from: 0, to: before.length, inParagraph: false } : changedRange(before, tree);
    // The paragraph on either side is taken in, so that the window ends at places that both versions have.
    const segments = this.#numberedSegments;
    let [first, end] = [this.#indexAt(range.from - 1), this.#indexAt(range.to) + 1];
    while (first && !isShownStart(segments[first])) first--;
    while (end < segments.length && !isShownStart(segments[end])) end++;
    const [from, to] = [segments[first].offset, segments[end]?.offset ?? before.length];
    const growth = tree.length - before.length;
    const window = { from: first ? from : -1, to: to + growth };

    blocks.change(ROOT, context.fields.shellChanges(blocks.root.shell, { ...tree, ...BODY }));
    const flat = new Flattener(transaction.doc, blocks, context, window, { from: range.from, to: range.to + growth });
    flat.visit(tree, 0, () => undefined);
    const old = segments.slice(first, end);
    const tokens = old.flatMap(({ tokens, offset }) =>
      tokens.map((each) => ({ ...each, at: each.at + offset - from })),
    );
    const kept = keptLetters(textBetween(before, from, to), textBetween(tree, from, window.to), changes, from);
    const { start, marksBefore } = old[0];
    const left = start && start.left;
    if (new TokenWriter(transaction, text, context).write(matchTokens(tokens, flat.tokens, kept), left, marksBefore))
      pruneMarks(transaction, start ?? text._start, segments[end]?.start ?? null, marksBefore);
    if (whole) blocks.keepOnly(flat.ids);

    for (const segment of old) this.#dirty.add(segment);
    // Something may have been put before the first start.
    if (first && start!.left !== left) this.#dirty.add(segments[first - 1]);
    this.tree = tree;
    this.#written = range;
  }

  /** Brings `tree` up to date, and gives its changes. The first reading has none. */
  read(): Change[] {
    checkSize(this.text.length);
    const { tree: before, blocks, context } = this;
    const written = this.#written;
    this.#written = undefined;
    const rereads = this.#reread();
    const everything = blocks.takeOutdated();
    const isSimple = !everything && before.length > 0 && (written?.inParagraph ?? true) && rereads.every(keepsShape);
    let kept: Kept[] = [];
    if (isSimple) kept = this.#replaceParagraphs(rereads, !!written);
    else if (everything || rereads.length) kept = this.#rebuild(rereads, everything);
    const { shell } = blocks.root;
    if (!equalShells(this.tree, shell)) {
      const safe = context.gate(new Block(shell));
      if (!equalShells(this.tree, safe)) this.tree = this.tree.with({ attributes: safe.attributes, html: safe.html });
    }
    const { tree } = this;
    if (tree === before) return [];
    if (!before.length) return [];
    if (written) return changesBetween(before, tree);
    const changes = changesAround(kept, before, tree);
    if (changes.length && isSimple) return changes;
    const { from, to } = changedRange(tree, before);
    return [...changes, { type: 'attributes', offset: Math.min(from, tree.length - 1), length: to - from }];
  }

  /** Reads each changed segment again, and those after it for as long as other marks reach them. */
  #reread(): Reread[] {
    const segments = this.#numberedSegments;
    const rereads: Reread[] = [];
    let end = 0;
    const isGone = ({ start }: Segment): boolean => !!start && (start.deleted || isObjectNow(start));
    for (let { index } of [...this.#dirty].sort((a, b) => a.index - b.index)) {
      if (index < end) continue;
      while (isGone(segments[index])) index--;
      const fresh: Segment[] = [];
      for (let { start, marksBefore: marks } = segments[index]; ;) {
        const [segment, next, after] = readSegment(this.text, start, marks, this.context);
        fresh.push(segment);
        const known = next && this.#byStart.get(next);
        end = known ? known.index : segments.length;
        if (!next || (known && !this.#dirty.has(known) && sameMarks(known.marksBefore, after))) break;
        [start, marks] = [next, after];
      }
      rereads.push({ old: segments.slice(index, end), fresh });
    }
    this.#dirty.clear();
    this.#traced.clear();
    for (const { old, fresh } of rereads) {
      for (const { start } of old) this.#byStart.delete(start);
      for (const segment of fresh) this.#byStart.set(segment.start, segment);
    }
    checkNodeCount(this.#byStart.size);
    return rereads;
  }

  /** For typing and formatting, which leave every paragraph where it is. */
  #replaceParagraphs(rereads: readonly Reread[], isLocal: boolean): Kept[] {
    const kept: Kept[] = [];
    let [end, growth] = [0, 0];
    for (const { old, fresh } of rereads) {
      fresh.forEach((segment, i) => {
        const was = old[i];
        const { index, offset } = was;
        Object.assign(segment, { index, offset: offset + growth, size: was.size - lengthOf(was) + lengthOf(segment) });
        this.#segments[index] = segment;
        if (!segment.paragraphs.length) return;
        const { paragraph, path, ancestors } = locate(this.tree, segment.offset);
        if (fitParagraph(paragraph, segment.paragraphs[0]) !== paragraph || isLocal) {
          // What is safe depends on the elements around it.
          const alone = ancestors.reduceRight<Block | Paragraph>(
            (node, each) => new Block(each, [node]),
            segment.paragraphs[0],
          );
          const safe = fitParagraph(paragraph, locate(this.context.gate(alone as Block), 0).paragraph);
          if (safe !== paragraph) this.tree = replaceAt(this.tree, path, [safe]);
        }
        kept.push({ old: end, now: end + growth, length: offset - end });
        for (const each of sharedUnits(unitsIn(was, offset), unitsIn(segment, segment.offset))) kept.push(each);
        end = offset + lengthOf(was);
        growth += segment.size - was.size;
      });
    }
    this.#numbered = false;
    return [...kept, { old: end, now: end + growth, length: Infinity }];
  }

  /** Builds the root's children anew, from the paragraph of the root before the first change to that after the last. */
  #rebuild(rereads: readonly Reread[], everything: boolean): Kept[] {
    const { tree, context } = this;
    const former = this.#segments;
    const isInRoot = (segment: Segment): boolean => isShownStart(segment) && segment.parent === undefined;
    let first = everything ? 0 : Math.max(0, rereads[0].old[0].index - 1);
    let end = everything ? former.length : rereads.at(-1)!.old.at(-1)!.index + 1;
    while (first && !isInRoot(former[first])) first--;
    while (end < former.length && !isInRoot(former[end])) end++;
    const from = former[first].offset;
    const to = former.at(-1)!.offset + former.at(-1)!.size;
    const rest = end < former.length ? to - former[end].offset : 0;

    const parts: Segment[][] = [];
    let next = first;
    for (const { old, fresh } of rereads) {
      parts.push(former.slice(next, old[0].index), fresh);
      next = old[0].index + old.length;
    }
    const segments = [...parts, former.slice(next, end)].flat();
    const wasShown = new Set(former.slice(first, end).filter(({ size }) => size));
    const nodes = buildNodes(segments, this.blocks, context.keys);
    if (!rest && !from && !nodes.some(({ length }) => length)) {
      nodes.push(new Paragraph());
      context.keys.set(nodes.at(-1)!.identity, 'blank');
      segments[0].size++;
    }
    const { children } = tree;
    this.tree = fitChildren(
      tree,
      first && children.find(from).index,
      rest ? children.find(tree.length - rest).index : children.count,
      context.gate(new Block(BODY, nodes)).children.slice(),
      context.keys,
    );

    const kept: Kept[] = [{ old: 0, now: 0, length: from }];
    const [oldUnits, units]: Units[][] = [[], []];
    let offset = from;
    for (const segment of segments) {
      if (segment.size && wasShown.delete(segment))
        kept.push({ old: segment.offset, now: offset, length: lengthOf(segment) });
      else if (segment.size && tree.length) unitsIn(segment, offset, units);
      offset += segment.size;
    }
    for (const segment of wasShown) unitsIn(segment, segment.offset, oldUnits);
    this.#segments = former.slice(0, first).concat(segments, former.slice(end));
    this.#numbered = false;
    return [...kept, ...sharedUnits(oldUnits, units), { old: to - rest, now: offset, length: rest }].sort(inOrder);
  }

  /** The unit before an offset, which keeps that place whatever others do. Null at the very start. */
  unitBefore(offset: number): Y.ID | null {
    const segment = this.#segments[this.#indexAt(offset)];
    offset -= segment.offset;
    const token = segment.tokens.findLast(({ at, text, kind }) => (text || kind === 'end') && at >= 0 && at < offset);
    if (!token) return segment.start && segment.start.id;
    return idAfter(token.id, Math.min(offset - token.at, unitsOf(token)) - 1);
  }

  /** The offset after a unit, or where it was. Undefined if it has not arrived. */
  offsetAfter(unit: Y.ID): number | undefined {
    const found = findUnit(this.text.doc!, unit);
    if (found?.[0].parent !== this.text || found[0].parentSub !== null) return undefined;
    const passed: Y.ID[] = [];
    let item: Y.Item | null = found[0];
    for (; item && !this.#byStart.has(item); item = item.left)
      if (!item.deleted) passed.push(item === found[0] ? found[1] : item.lastId);
    const { tokens, offset, size } = this.#numberedSegments[this.#byStart.get(item)!.index];
    for (const { client, clock } of size ? passed : []) {
      const holds = (each: SharedToken): boolean =>
        each.at >= 0 && each.id.client === client && each.id.clock <= clock && clock < each.id.clock + unitsOf(each);
      const token = tokens.find(holds);
      if (!token) continue;
      const length = token.kind === 'object' ? token.text.length : clock - token.id.clock + 1;
      return Math.min(offset + token.at + length, this.tree.length - 1);
    }
    return Math.min(offset, this.tree.length - 1);
  }
}

const isObjectNow = (start: Y.Item): boolean => ((start.content as Y.ContentType).type as Y.Map<unknown>).has('object');

function keepsShape({ old, fresh }: Reread): boolean {
  const isAlike = (was: Segment, is: Segment): boolean =>
    was.start === is.start &&
    was.parent === is.parent &&
    was.empty === is.empty &&
    was.paragraphs.length === is.paragraphs.length &&
    (!was.paragraphs.length || (was.paragraphs.length === 1 && isShownStart(was) && !was.shapesTable));
  return old.length === fresh.length && old.every((was, i) => isAlike(was, fresh[i]));
}

/** Characters of the document with consecutive ids. */
interface Units {
  readonly client: number;
  readonly clock: number;
  readonly count: number;
  readonly offset: number;
}

function unitsIn({ tokens }: Segment, offset: number, into: Units[] = []): Units[] {
  for (const token of tokens) {
    const { client, clock } = token.id;
    if (token.at >= 0 && (token.text || token.kind === 'end'))
      into.push({ client, clock, count: unitsOf(token), offset: offset + token.at });
  }
  return into;
}

const inOrder = (a: Kept, b: Kept): number => a.old - b.old || a.now - b.now;

function sharedUnits(old: Units[], fresh: Units[]): Kept[] {
  for (const list of [old, fresh]) list.sort((a, b) => a.client - b.client || a.clock - b.clock);
  const kept: Kept[] = [];
  for (let [i, j] = [0, 0]; i < old.length && j < fresh.length;) {
    const [a, b] = [old[i], fresh[j]];
    const clock = Math.max(a.clock, b.clock);
    const length = a.client === b.client ? Math.min(a.clock + a.count, b.clock + b.count) - clock : 0;
    if (length > 0) kept.push({ old: a.offset + clock - a.clock, now: b.offset + clock - b.clock, length });
    if ((a.client - b.client || a.clock + a.count - b.clock - b.count) < 0) i++;
    else j++;
  }
  return kept.sort(inOrder);
}
