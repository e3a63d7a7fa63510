// The first half of recording an edit: the text from before it and from after it become one text, in which what only
// one of them has is marked. The exception is what the author had inserted, which simply goes.
import { CONTENT_KEYS, OBJECT_KEYS } from '../../model/attribute-table.js';
import { merge, omit, pick, type Attributes } from '../../model/attributes.js';
import { hasRole } from '../../model/block-kinds.js';
import { Paragraph, type Block, type TreeNode } from '../../model/nodes.js';
import type { Replacement } from '../../model/replacements.js';
import { cellOf, type Line } from '../../model/review/lines.js';
import type { Revision } from '../../model/revisions.js';
import type { Run } from '../../model/runs.js';
import { sharedEnds, type Change } from '../../model/steps.js';

/** A line of the result. It is deleted if it has no `fresh`, and inserted if it has no `old`. */
export interface MergedLine {
  readonly old?: Line;
  readonly fresh?: Line;
  readonly runs: readonly Run[];
}

/** Text at `from..to` after the edit lies at `inserted` in the result, and with what it replaced at `start..end`. */
export interface Shift {
  readonly from: number;
  readonly to: number;
  readonly start: number;
  readonly inserted: number;
  readonly end: number;
}

export interface Stamps {
  readonly text: Revision;
  readonly format: Revision;
}

/** A run, or the newline of a paragraph with the empty blocks before that paragraph. */
type Token = Run | { readonly text: '\n'; readonly line: Line; readonly empty: readonly Line[] };
type End = Exclude<Token, Run>;

const isEnd = (token: Token | undefined): token is End => !!token && 'line' in token;
const runsOf = ({ node }: Line): readonly Run[] => (node instanceof Paragraph ? node.runs : []);
const fillerOf = (line: Line): Run[] => runsOf(line).filter(({ attributes }) => attributes.filler);

class Cursor {
  /** The next is the last. */
  readonly #tokens: Token[] = [];
  readonly #lines: readonly Line[];
  #index = 0;
  offset: number;
  /** The empty blocks after the last paragraph. */
  readonly trailing: Line[] = [];

  constructor(lines: readonly Line[]) {
    this.#lines = lines;
    this.offset = lines[0].start;
    for (const line of lines) {
      if (!line.node.length) this.trailing.push(line);
      for (const run of runsOf(line)) if (!run.attributes.filler) this.#tokens.push(run);
      if (line.node.length) this.#tokens.push({ text: '\n', line, empty: this.trailing.splice(0) });
    }
    this.#tokens.reverse();
  }

  get next(): Token | undefined {
    return this.#tokens.at(-1);
  }

  get line(): Line {
    const lines = this.#lines;
    while (lines[this.#index + 1]?.start <= this.offset) this.#index++;
    return lines[this.#index];
  }

  /** At most `length` characters of the next token. */
  take(length: number): Token {
    const token = this.#tokens.pop()!;
    this.offset += Math.min(length, token.text.length);
    if (token.text.length <= length) return token;
    this.#tokens.push({ ...token, text: token.text.slice(length) } as Run);
    return { ...token, text: token.text.slice(0, length) } as Run;
  }

  /** All up to `offset`, and the markers there. */
  takeTo(offset: number, into: Token[] = []): Token[] {
    while (this.next && (this.offset < offset || !this.next.text)) into.push(this.take(offset - this.offset));
    return into;
  }
}

/** What a person has entered in a form control is no edit of the document. */
const objectOf = (own: Attributes): Attributes => omit(pick(own, OBJECT_KEYS), ['control']);
const isSameObject = (a: Run, b: Run): boolean =>
  a.attributes === b.attributes || objectOf(a.attributes) === objectOf(b.attributes);

const isSameMarker = (a: Run, b: Run): boolean =>
  isSameObject(a, b) && !(a.attributes.trackedDelete && !b.attributes.trackedDelete);

export class TextMerger {
  readonly lines: MergedLine[] = [];
  /** How the result differs from the text before the edit. */
  readonly changes: Change[] = [];
  readonly shifts: Shift[] = [];

  readonly #old: Cursor;
  readonly #fresh: Cursor;
  readonly #stamps: Stamps;
  readonly #insertsFirst: boolean;
  /** The empty blocks before the edit, and those after it that are not yet in the result. */
  readonly #had: Map<object, Line>;
  readonly #empty: Map<object, Line>;
  /** The identities of the nodes after the edit. */
  readonly #has: Set<object>;
  /** The rows and cells that have been removed with something in them that is not the author's. */
  readonly #keptParts = new Set<Block>();
  #runs: Run[] = [];
  #offset: number;

  constructor(old: readonly Line[], fresh: readonly Line[], stamps: Stamps, insertsFirst: boolean) {
    this.#insertsFirst = insertsFirst;
    [this.#old, this.#fresh, this.#stamps] = [new Cursor(old), new Cursor(fresh), stamps];
    this.#offset = old[0].start;
    this.#has = new Set(fresh.flatMap(({ node, parents }) => [node, ...parents].map(({ identity }) => identity)));
    [this.#had, this.#empty] = [old, fresh].map(
      (lines) => new Map(lines.filter(({ node }) => !node.length).map((line) => [line.node.identity, line])),
    );
    for (const { node, parents } of old) {
      for (const block of isOwnLine(node, stamps.text) ? [] : parents)
        if (hasRole(block.name, 'row', 'cell') && !this.#has.has(block.identity)) this.#keptParts.add(block);
      // In the author's own row, the cell of a deleted column waits for the verdict on that.
      parents.forEach((block, depth) => {
        if (
          block.attributes.trackedDelete &&
          hasRole(block.name, 'cell') &&
          this.#has.has(parents[depth - 1]?.identity)
        )
          this.#keptParts.add(block);
      });
    }
  }

  merge(replacements: readonly Replacement[]): this {
    const [old, fresh] = [this.#old, this.#fresh];
    for (const { oldFrom, oldTo, from, to } of replacements) {
      this.#keepTo(oldFrom);
      this.#replace(old.takeTo(oldTo), fresh.takeTo(to), from);
    }
    this.#keepTo(Infinity);
    this.#addEmpty(old.trailing, fresh.trailing);
    return this;
  }

  #keepTo(offset: number): void {
    const [old, fresh] = [this.#old, this.#fresh];
    while (old.offset < offset && (old.next || fresh.next)) {
      const from = fresh.offset;
      if (!old.next?.text || !fresh.next?.text) {
        this.#replace(old.takeTo(old.offset), fresh.takeTo(from), from);
        if (!old.next || !fresh.next) return;
        continue;
      }
      const length = Math.min(offset - old.offset, old.next.text.length, fresh.next.text.length);
      const [a, b] = [old.take(length), fresh.take(length)];
      if (a.text === b.text && (isEnd(a) || isSameObject(a, b as Run))) this.#keep(a, b);
      else this.#replace([a], [b], from);
    }
  }

  #keep(old: Token, fresh: Token): void {
    this.#offset += old.text.length;
    if (isEnd(old)) return this.#endLine(old, fresh as End);
    const [was, is] = [old.attributes, (fresh as Run).attributes];
    if (was === is) return void this.#runs.push(old);
    const { trackedInsert, trackedDelete = is.trackedDelete } = was;
    let { trackedFormat } = was;
    const [former, look] = [omit(was, CONTENT_KEYS), omit(is, CONTENT_KEYS)];
    if (look !== former && (trackedFormat || !isOwn(trackedInsert, this.#stamps.text))) {
      const before = merge(trackedFormat?.before ?? former, {});
      const stamp = trackedFormat && this.#stamps.format.incidental ? trackedFormat : this.#stamps.format;
      trackedFormat = before === look ? undefined : { ...stamp, before };
    }
    this.#runs.push({ text: old.text, attributes: merge(is, { trackedInsert, trackedDelete, trackedFormat }) });
  }

  #replace(removed: Token[], inserted: Token[], from: number): void {
    const [oldCell, freshCell] = [removed.find(isEnd) ?? this.#old, inserted.find(isEnd) ?? this.#fresh].map(
      ({ line }) => cellOf(line),
    );
    const isKept = (a: Token, b: Token): boolean =>
      oldCell === freshCell && !a.text && !b.text && isSameMarker(a as Run, b as Run);
    const [head, tail] = sharedEnds(removed, inserted, isKept);
    for (let i = 0; i < head; i++) this.#keep(removed[i], inserted[i]);
    const [going, coming] = [removed, inserted].map((tokens) => tokens.slice(head, tokens.length - tail));
    const start = this.#offset;
    // Deleted text comes first, unless it would then lie in the first cell of a new table.
    const first = coming.find(isEnd);
    const opensCell = first && cellOf(first.line) !== cellOf(this.#old.line);
    const later = going.splice(this.#insertsFirst ? 0 : opensCell ? this.#countBefore(first.line, going) : Infinity);
    this.#delete(going, first?.line);
    const offset = this.#offset;
    for (const token of coming) this.#insert(token);
    this.#delete(later);
    const to = coming.reduce((sum, { text }) => sum + text.length, from);
    if (going.length + later.length + coming.length)
      this.shifts.push({ from, to, start, inserted: offset, end: this.#offset });
    for (let i = tail; i > 0; i--) this.#keep(removed.at(-i)!, inserted.at(-i)!);
  }

  /** How many deleted tokens stand before a new cell: those of whole paragraphs, up to a row that follows the cell's. */
  #countBefore(line: Line, going: readonly Token[]): number {
    const rowOf = ({ parents }: Line): object | undefined => parents.findLast(({ name }) => name === 'tr')?.identity;
    const isIn = (other: Line | undefined, row: object | undefined): boolean =>
      !!other?.parents.some(({ identity }) => identity === row);
    const [row, last] = [rowOf(line), this.lines.at(-1)];
    const previous = last?.fresh ?? last?.old;
    const lastInRow = going.findLastIndex((token) => isEnd(token) && isIn(token.line, row));
    if (lastInRow >= 0 || isIn(previous, row)) return lastInRow + 1;
    const opensLater = (next: object | undefined): boolean => !!row && this.#has.has(next!) && !isIn(previous, next);
    const follows = going.findIndex((token) => isEnd(token) && opensLater(rowOf(token.line)));
    return going.slice(0, follows < 0 ? undefined : follows).findLastIndex(isEnd) + 1;
  }

  /** `next` is the inserted line that will follow them. */
  #delete(tokens: readonly Token[], next = this.#old.line): void {
    const stamp = this.#stamps.text;
    tokens.forEach((token, i) => {
      const stays = isEnd(token)
        ? !isOwn(token.line.node.attributes.trackedEndInsert, stamp) || this.#isNeeded(token, tokens, i, next)
        : !isOwn(token.attributes.trackedInsert, stamp);
      if (stays) this.#offset += token.text.length;
      else this.#note('remove', token.text.length);
      if (isEnd(token)) return stays ? this.#endLine(token) : this.#addEmpty(token.empty, []);
      const { text, attributes } = token;
      if (stays)
        this.#runs.push({ text, attributes: merge(attributes, { trackedDelete: attributes.trackedDelete ?? stamp }) });
    });
  }

  /** Whether the author's own paragraph end holds up what stays: a part of a table, or text before one. */
  #isNeeded({ line }: End, tokens: readonly Token[], index: number, after: Line): boolean {
    if (line.parents.some((block) => this.#keptParts.has(block))) return true;
    let next = index + 1;
    while (tokens[next] && !isEnd(tokens[next])) next++;
    return this.#runs.length > 0 && cellOf((tokens[next] as End | undefined)?.line ?? after) !== cellOf(line);
  }

  #insert(token: Token): void {
    // Text that replaces deleted text is deleted itself, and so was never there.
    if (!isEnd(token) && token.attributes.trackedDelete) return;
    this.#note('insert', token.text.length);
    this.#offset += token.text.length;
    if (isEnd(token)) return this.#endLine(undefined, token);
    const attributes = merge(token.attributes, { trackedInsert: this.#stamps.text, trackedFormat: undefined });
    this.#runs.push({ text: token.text, attributes });
  }

  #endLine(old: End | undefined, fresh?: End): void {
    this.#addEmpty(old?.empty ?? [], fresh?.empty ?? []);
    this.lines.push({ old: old?.line, fresh: fresh?.line, runs: this.#runs.concat(fillerOf((fresh ?? old)!.line)) });
    this.#runs = [];
  }

  /** One that the edit has kept stands at the first of its two places. */
  #addEmpty(old: readonly Line[], fresh: readonly Line[]): void {
    const add = (line: Line): void => {
      const { identity } = line.node;
      if (this.#empty.delete(identity)) this.lines.push({ old: this.#had.get(identity), fresh: line, runs: [] });
    };
    for (const line of old) {
      const now = this.#empty.get(line.node.identity);
      if (now) [...fresh.slice(0, fresh.indexOf(now) + 1), now].forEach(add);
      else if (!this.#has.has(line.node.identity) && !isOwnLine(line.node, this.#stamps.text))
        this.lines.push({ old: line, runs: [] });
    }
    fresh.forEach(add);
  }

  #note(type: 'insert' | 'remove', length: number): void {
    const last = this.changes.at(-1);
    const goesOn = last?.type === type && this.#offset === last.offset + (type === 'insert' ? last.length : 0);
    if (goesOn) this.changes[this.changes.length - 1] = { ...last, length: last.length + length };
    else if (length) this.changes.push({ type, offset: this.#offset, length });
  }
}

export const isOwn = (revision: Revision | undefined, { author }: Revision): boolean => revision?.author === author;

/** Whether all of it was inserted by this author. */
export const isOwnLine = (node: TreeNode, stamp: Revision): boolean =>
  node instanceof Paragraph
    ? isOwn(node.attributes.trackedEndInsert, stamp) &&
      node.runs.every(({ attributes }) => attributes.filler || isOwn(attributes.trackedInsert, stamp))
    : isOwn(node.attributes.trackedInsert, stamp);
