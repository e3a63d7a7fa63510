/** Anything with a size in characters and in lines. */
export interface Measured {
  readonly length: number;
  readonly lines: number;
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

/** An immutable list in a B-tree. Look-ups and splices cost O(log n), and versions share what did not change. */
export class Sequence<T extends Measured> implements Measured, Iterable<T> {
  readonly count: number = 0;
  readonly length: number = 0;
  readonly lines: number = 0;

  private constructor(
    /** 0 when the parts are items, else they are sequences of the next lower height. */
    readonly height: number,
    readonly parts: readonly (T | Sequence<T>)[],
  ) {
    for (const part of parts) {
      this.count += height ? (part as Sequence<T>).count : 1;
      this.length += part.length;
      this.lines += part.lines;
    }
  }

  static from<T extends Measured>(items: readonly T[]): Sequence<T> {
    return Sequence.#rootOf(Sequence.#pack<T>(0, items));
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
    let { height, parts } = this as Sequence<T>;
    let index = 0;
    let start = 0;
    let line = 0;
    for (;;) {
      let part = parts[0];
      for (let i = 1; i < parts.length; i++) {
        const count = height ? (part as Sequence<T>).count : 1;
        const size = measure === 'length' ? part.length : measure === 'lines' ? part.lines : count;
        if (target < size) break;
        target -= size;
        index += count;
        start += part.length;
        line += part.lines;
        part = parts[i];
      }
      if (!height) return { item: part as T, index, start, line };
      ({ height, parts } = part as Sequence<T>);
    }
  }

  at(index: number): T | undefined {
    return index >= 0 && index < this.count ? this.find(index, 'count').item : undefined;
  }

  /** The characters before item `index`. */
  startOf(index: number): number {
    return index < this.count ? this.find(index, 'count').start : this.length;
  }

  slice(from = 0, to = this.count, into: T[] = []): T[] {
    for (const part of this.parts) {
      if (to <= 0) break;
      const count = this.height ? (part as Sequence<T>).count : 1;
      if (from < count) {
        if (this.height) (part as Sequence<T>).slice(from, to, into);
        else into.push(part as T);
      }
      from -= count;
      to -= count;
    }
    return into;
  }

  splice(index: number, removed: number, items: readonly T[]): Sequence<T> {
    return Sequence.#rootOf(this.#splice(index, index + removed, items));
  }

  #splice(from: number, to: number, items: readonly T[]): Sequence<T>[] {
    if (!this.height) return Sequence.#pack<T>(0, this.parts.slice(0, from).concat(items, this.parts.slice(to)));
    const parts = this.parts as readonly Sequence<T>[];
    let first = 0;
    while (first < parts.length - 1 && from >= parts[first].count) {
      from -= parts[first].count;
      to -= parts[first++].count;
    }
    let middle = parts[first].#splice(from, to, items);
    let last = first;
    while (last < parts.length - 1 && to > parts[last].count) to -= parts[last++].count;
    if (last > first) middle = middle.concat(parts[last].#splice(0, to, []));
    if (middle.some((part) => part.parts.length < MIN_PARTS)) {
      if (first > 0) middle.unshift(parts[--first]);
      else if (last < parts.length - 1) middle.push(parts[++last]);
      middle = Sequence.#pack<T>(
        this.height - 1,
        middle.flatMap((part) => part.parts),
      );
    }
    return Sequence.#pack<T>(this.height, parts.slice(0, first).concat(middle, parts.slice(last + 1)));
  }

  /** How many items at one end are the very same in both, found without opening the subtrees that they share. */
  sharedWith(other: Sequence<T>, end: 'start' | 'end'): number {
    const mine: (T | Sequence<T>)[] = [this];
    const theirs: (T | Sequence<T>)[] = [other];
    const heightOf = (part: T | Sequence<T>): number => (part instanceof Sequence ? part.height : -1);
    let shared = 0;
    while (mine.length && theirs.length) {
      const a = mine[mine.length - 1];
      const b = theirs[theirs.length - 1];
      if (a === b) {
        shared += a instanceof Sequence ? a.count : 1;
        mine.pop();
        theirs.pop();
        continue;
      }
      const stack = heightOf(a) < heightOf(b) ? theirs : mine;
      const taller = stack.pop();
      if (!(taller instanceof Sequence)) break;
      const { parts } = taller;
      for (let i = 0; i < parts.length; i++) stack.push(parts[end === 'end' ? i : parts.length - 1 - i]);
    }
    return shared;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.slice()[Symbol.iterator]();
  }

  toJSON(): T[] {
    return this.slice();
  }
}
