// Pairs the tokens of a shared text with those that it should have. What has no partner is deleted or inserted.
import type { Paragraph } from '../model/nodes.js';
import { idAfter } from './items.js';
import { commonOrder, type Kept } from './kept-text.js';
import type { SharedToken, Token } from './segments.js';

export interface WantedToken extends Token {
  /** Of a start: its paragraph, unless it only gives a place to an empty block. */
  readonly paragraph?: Paragraph;
  readonly parent?: string;
  /** Of a start: the item that its paragraph had, or the id of its empty block. */
  readonly key?: unknown;
}

export type Pair = [old: SharedToken | undefined, wanted: WantedToken | undefined];

type Either = Token & Partial<SharedToken & WantedToken>;
type Matcher = (old: readonly Either[], wanted: readonly Either[]) => [number, number][];

const isEmptyBlock = ({ segment, paragraph }: Either): boolean => (segment ? segment.empty : !paragraph);

const sameStarts: Matcher = (old, wanted) =>
  commonOrder(old, wanted, ({ segment, key }) => (segment ? (segment.empty ? segment.parent : segment.start) : key));

const sameMarkers: Matcher = (old, wanted) =>
  commonOrder(old, wanted, ({ own, text }) => (text || own?.filler ? undefined : own));

/** A paragraph keeps its newline, so that Enter at its end adds a whole one after it. */
const firstEnds: Matcher = (old, wanted) => {
  const [i, j] = [old, wanted].map((tokens) => tokens.findIndex(({ kind }) => kind === 'start' || kind === 'end'));
  return old[i]?.kind === 'end' && wanted[j]?.kind === 'end' ? [[i, j]] : [];
};

/** The last start belongs to the letters after it. */
const alikeFromEnd: Matcher = (old, wanted) => {
  const pairs: [number, number][] = [];
  for (let [i, j] = [old.length - 1, wanted.length - 1]; i >= 0 && j >= 0;) {
    const [a, b] = [old[i], wanted[j]];
    if (a.text) i--;
    else if (b.text) j--;
    else if (a.kind === b.kind && a.own === b.own && (a.kind !== 'start' || isEmptyBlock(a) === isEmptyBlock(b)))
      pairs.push([i--, j--]);
    else if (a.own) i--;
    else if (b.own) j--;
    else break;
  }
  return pairs.reverse();
};

const MATCHERS = [sameStarts, sameMarkers, firstEnds, alikeFromEnd];

/** For what lies between kept letters. Each matcher works on the gaps that the one before it has left. */
function matchGap(old: SharedToken[], wanted: WantedToken[], pairs: Pair[], level = 0): void {
  if (!old.length || !wanted.length || level === MATCHERS.length) {
    for (const token of old) pairs.push([token, undefined]);
    for (const token of wanted) pairs.push([undefined, token]);
    return;
  }
  let [oldFrom, from] = [0, 0];
  for (const [i, j] of MATCHERS[level](old, wanted)) {
    matchGap(old.slice(oldFrom, i), wanted.slice(from, j), pairs, level + 1);
    pairs.push([old[i], wanted[j]]);
    [oldFrom, from] = [i + 1, j + 1];
  }
  matchGap(old.slice(oldFrom), wanted.slice(from), pairs, level + 1);
}

/** Hands out tokens from first to last, and cuts text where it is asked to. */
class Queue<Item extends Either> {
  readonly #rest: Item[];
  gap: Item[] = [];

  constructor(tokens: readonly Item[]) {
    this.#rest = tokens.toReversed();
  }

  /** Moves all before the letter at `offset` to the gap, and gives the first token with letters from there on. */
  seek(offset: number): Item | undefined {
    for (let next; (next = this.#rest.at(-1));) {
      if (next.text && next.at >= offset) return next;
      this.gap.push(this.take(next.kind === 'text' ? offset - next.at : Infinity));
    }
    return undefined;
  }

  take(length: number): Item {
    const token = this.#rest.pop()!;
    const { text, at, id } = token;
    if (length >= text.length) return token;
    this.#rest.push({ ...token, text: text.slice(length), at: at + length, id: id && idAfter(id, length) });
    return { ...token, text: text.slice(0, length) };
  }
}

/** The offsets of both lists of tokens are those of `kept`. */
export function matchTokens(
  oldTokens: readonly SharedToken[],
  wantedTokens: readonly WantedToken[],
  kept: readonly Kept[],
): Pair[] {
  const pairs: Pair[] = [];
  const [old, wanted] = [new Queue(oldTokens), new Queue(wantedTokens)];
  for (const range of kept) {
    for (let done = 0; done < range.length;) {
      const [a, b] = [old.seek(range.old + done), wanted.seek(range.now + done)];
      const next = a && b ? Math.max(a.at - range.old, b.at - range.now) : Infinity;
      if (!a || !b || next > done) {
        done = next;
        continue;
      }
      const length = Math.min(a.text.length, b.text.length, range.length - done);
      done += length;
      if (a.kind !== b.kind || (a.kind === 'object' && (a.text !== b.text || length < a.text.length))) continue;
      matchGap(old.gap.splice(0), wanted.gap.splice(0), pairs);
      pairs.push([old.take(length), wanted.take(length)]);
    }
  }
  old.seek(Infinity);
  wanted.seek(Infinity);
  matchGap(old.gap, wanted.gap, pairs);
  return pairs;
}
