// The B-tree that holds a block's children and a plain document's text. All leaves are at one depth, and each node
// knows the sizes of its parts. A leaf may make its items when they are first asked for, which no caller can tell.
/** Anything with a size in characters and in lines. */
export interface Measured {
  readonly length: number;
  readonly lines: number;
}

export interface Sizes extends Measured {
  readonly count: number;
}

export interface Found<T> {
  item: T;
  index: number;
  /** The characters and the lines before the item. */
  start: number;
  line: number;
}

/** Views make a chunk of each node, so this is also the most siblings that one edit lays out again. */
const MAX_PARTS = 32;
const MIN_PARTS = 8;

const COLUMNS = { count: 0, length: 1, lines: 2 };
const NO_SUMS = [0, 0, 0];

/** The sums of `parts`. Those of the first `head` and the last `tail` parts are worked out from `old`. */
function sumsOf(
  height: number,
  parts: readonly Measured[],
  old: readonly number[] = NO_SUMS,
  head = 0,
  tail = 0,
): number[] {
  const sums = new Array<number>(3 * parts.length + 3);
  let at = 0;
  for (; at < 3 * head + 3; at++) sums[at] = old[at];
  for (let i = head; i < parts.length - tail; i++, at += 3) {
    sums[at] = sums[at - 3] + (height ? (parts[i] as Sequence<Measured>).count : 1);
    sums[at + 1] = sums[at - 2] + parts[i].length;
    sums[at + 2] = sums[at - 1] + parts[i].lines;
  }
  for (let i = old.length - 3 * tail; i < old.length; i++, at++) sums[at] = sums[at - 3] + old[i] - old[i - 3];
  return sums;
}

/** An immutable list in a B-tree. Look-ups and splices cost O(log n), and versions share what did not change. */
export class Sequence<T extends Measured> implements Measured, Iterable<T> {
  readonly count: number;
  readonly length: number;
  readonly lines: number;
  /**
   * A leaf of ordinary content: it has no story, section, field, computed numbering or tracked change, and no
   * `<style>`, `<link>` or `<base>`. A search for those passes over it, and so leaves its items unmade.
   */
  readonly isOrdinary: boolean;
  #make: (() => readonly T[]) | undefined;

  /**
   * The count, length and lines before each part and after the last. In a huge tree the parts are not in the
   * processor's cache, and reading each one's size would cost more than all the rest of an edit.
   * Most leaves are never searched, so theirs are worked out on first use.
   */
  #sums: readonly number[] | undefined;

  private constructor(
    /** 0 when the parts are items, else they are sequences of the next lower height. */
    readonly height: number,
    private madeParts: readonly (T | Sequence<T>)[],
    sums = height ? sumsOf(height, madeParts) : undefined,
    make?: () => readonly T[],
  ) {
    const end = 3 * madeParts.length;
    this.count = sums ? sums[end + COLUMNS.count] : madeParts.length;
    this.length = sums ? sums[end + COLUMNS.length] : 0;
    this.lines = sums ? sums[end + COLUMNS.lines] : 0;
    for (let i = 0; !sums && i < madeParts.length; i++) {
      this.length += madeParts[i].length;
      this.lines += madeParts[i].lines;
    }
    this.#sums = make ? undefined : sums;
    this.#make = make;
    this.isOrdinary = !!make;
  }

  get parts(): readonly (T | Sequence<T>)[] {
    if (this.#make) {
      const { count, length, lines, parts } = Sequence.leaf(this.#make());
      if (count !== this.count || length !== this.length || lines !== this.lines)
        throw new Error('A part of the document was measured wrongly.');
      [this.madeParts, this.#make] = [parts, undefined];
    }
    return this.madeParts;
  }

  private get sums(): readonly number[] {
    return (this.#sums ??= sumsOf(0, this.parts));
  }

  /** A leaf of ordinary content, whose few items are made on first use. They must have exactly these sizes. */
  static deferred<T extends Measured>({ count, length, lines }: Sizes, make: () => readonly T[]): Sequence<T> {
    return new Sequence<T>(0, [], [count, length, lines], make);
  }

  /** Of items and leaves. The leaves are taken as they are. */
  static joined<T extends Measured>(pieces: readonly (T | Sequence<T>)[]): Sequence<T> {
    const leaves: Sequence<T>[] = [];
    for (let start = 0, i = 0; i <= pieces.length; i++) {
      const piece = pieces[i];
      if (piece && !(piece instanceof Sequence)) continue;
      for (const leaf of Sequence.#pack<T>(0, pieces.slice(start, i))) leaves.push(leaf);
      if (piece) leaves.push(piece);
      start = i + 1;
    }
    return Sequence.#rootOf(leaves);
  }

  /** A tree of the same shape with other leaves. */
  mapLeaves(map: (leaf: Sequence<T>) => Sequence<T>): Sequence<T> {
    if (!this.height) return map(this);
    const parts = (this.parts as Sequence<T>[]).map((part) => part.mapLeaves(map));
    return parts.every((part, i) => part === this.parts[i]) ? this : new Sequence<T>(this.height, parts);
  }

  leaves(): Sequence<T>[] {
    return this.height ? (this.parts as Sequence<T>[]).flatMap((part) => part.leaves()) : [this];
  }

  static from<T extends Measured>(items: readonly T[]): Sequence<T> {
    if (items.length <= MAX_PARTS) return Sequence.leaf(items.slice());
    return Sequence.#rootOf(Sequence.#pack<T>(0, items));
  }

  /** Of a few items. The array is not copied, so it must never change. */
  static leaf<T extends Measured>(items: readonly T[]): Sequence<T> {
    return new Sequence<T>(0, items);
  }

  static #pack<T extends Measured>(height: number, parts: readonly (T | Sequence<T>)[]): Sequence<T>[] {
    const count = Math.ceil(parts.length / MAX_PARTS);
    const edge = (i: number): number => Math.round((i * parts.length) / count);
    const packed: Sequence<T>[] = [];
    for (let i = 0; i < count; i++) packed.push(new Sequence<T>(height, parts.slice(edge(i), edge(i + 1))));
    return packed;
  }

  static #rootOf<T extends Measured>(level: Sequence<T>[]): Sequence<T> {
    while (level.length > 1) level = Sequence.#pack<T>(level[0].height + 1, level);
    let root = level[0] ?? new Sequence<T>(0, []);
    while (root.height && root.parts.length === 1) root = root.parts[0] as Sequence<T>;
    return root;
  }

  /** The item that holds unit `target` of a measure, passing over items that have none. The last, if past the end. */
  find(target: number, measure: 'length' | 'lines' | 'count' = 'length'): Found<T> {
    const column = COLUMNS[measure];
    let { height, parts, sums } = this as Sequence<T>;
    let index = 0;
    let start = 0;
    let line = 0;
    for (;;) {
      let i = 0;
      while (i < parts.length - 1 && target >= sums[3 * i + 3 + column]) i++;
      target -= sums[3 * i + column];
      index += sums[3 * i + COLUMNS.count];
      start += sums[3 * i + COLUMNS.length];
      line += sums[3 * i + COLUMNS.lines];
      if (!height) return { item: parts[i] as T, index, start, line };
      ({ height, parts, sums } = parts[i] as Sequence<T>);
    }
  }

  at(index: number): T | undefined {
    return index >= 0 && index < this.count ? this.find(index, 'count').item : undefined;
  }

  /** The characters before item `index`. */
  startOf(index: number): number {
    return index < this.count ? this.find(index, 'count').start : this.length;
  }

  slice(from = 0, to = this.count, into?: T[]): T[] {
    if (!into && !this.height) return this.parts.slice(Math.max(0, from), Math.max(0, to)) as T[];
    into ??= [];
    const { parts, sums } = this;
    for (let i = 0; i < parts.length && sums[3 * i] < to; i++) {
      if (sums[3 * i + 3] <= from) continue;
      if (this.height) (parts[i] as Sequence<T>).slice(from - sums[3 * i], to - sums[3 * i], into);
      else into.push(parts[i] as T);
    }
    return into;
  }

  splice(index: number, removed: number, items: readonly T[]): Sequence<T> {
    return Sequence.#rootOf(this.#splice(index, index + removed, items));
  }

  #splice(from: number, to: number, items: readonly T[]): Sequence<T>[] {
    if (!this.height) return this.#withParts(from, to, items);
    const parts = this.parts as readonly Sequence<T>[];
    const { sums } = this;
    let first = 0;
    while (first < parts.length - 1 && from >= sums[3 * first + 3]) first++;
    let last = first;
    while (last < parts.length - 1 && to > sums[3 * last + 3]) last++;
    let middle = parts[first].#splice(from - sums[3 * first], to - sums[3 * first], items);
    if (last > first) middle = middle.concat(parts[last].#splice(0, to - sums[3 * last], []));
    if (middle.some((part) => part.parts.length < MIN_PARTS)) {
      if (first > 0) middle.unshift(parts[--first]);
      else if (last < parts.length - 1) middle.push(parts[++last]);
      middle = Sequence.#pack<T>(
        this.height - 1,
        middle.flatMap((part) => part.parts),
      );
    }
    return this.#withParts(first, last + 1, middle);
  }

  /** The nodes of this height that hold these parts with `fresh` in the place of those from `from` up to `to`. */
  #withParts(from: number, to: number, fresh: readonly (T | Sequence<T>)[]): Sequence<T>[] {
    const { height, sums: old } = this;
    const parts = this.parts.slice(0, from).concat(fresh, this.parts.slice(to));
    if (!parts.length || parts.length > MAX_PARTS) return Sequence.#pack<T>(height, parts);
    return [new Sequence<T>(height, parts, sumsOf(height, parts, old, from, Math.max(0, this.parts.length - to)))];
  }

  /** How many items its first `parts` parts hold. */
  countBefore(parts: number): number {
    return this.sums[3 * parts + COLUMNS.count];
  }

  [Symbol.iterator](): Iterator<T> {
    return this.slice()[Symbol.iterator]();
  }

  toJSON(): T[] {
    return this.slice();
  }
}
