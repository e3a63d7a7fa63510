// Parses a file a stretch of lines at a time, so that a long one can be read in short steps and its tokens need not all
// be held at once. A stretch ends before a top-level block that follows a blank line. Nothing before such a place depends
// on more than that block's first line, so the tokens are those of the whole file.
import type { Token } from 'markdown-it';
import { checkNodeCount } from '../limits.js';
import type { Work } from '../slicing.js';
import { FRONT_MATTER, labelKey, md, type Definitions, type Env, type References } from './syntax.js';

/** In characters. It takes a few milliseconds to parse. */
const STRETCH = 16_384;
const LINES_A_STEP = 8192;

export class Lines {
  readonly starts: number[];
  readonly ends: number[] = [];
  #returns = 0;
  #firstReturn = '';

  /** The text starts at `from`. Call `find` first. */
  constructor(
    readonly source: string,
    from = 0,
    private readonly stretch = STRETCH,
  ) {
    this.starts = [from];
  }

  *find(): Work<this> {
    const { source, starts, ends } = this;
    for (const { 0: ending, index } of source.matchAll(/\r\n?|\n/g)) {
      if (ending !== '\n' && !this.#returns++) this.#firstReturn = ending;
      checkNodeCount(2 * starts.push(index + ending.length));
      if (ends.push(index) % LINES_A_STEP === 0) yield;
    }
    ends.push(source.length);
    return this;
  }

  get commonestEnding(): string {
    return this.#returns * 2 < this.ends.length ? '\n' : this.#firstReturn;
  }

  readonly at = (line: number): string => this.source.slice(this.starts[line], this.ends[line]);

  /** The definitions of links and notes, which hold wherever they stand. */
  *definitions(): Work<Definitions> {
    const references: References = {};
    const notes = new Map<string, string>();
    const collect = (tokens: Token[], own: References): void => {
      for (const { type, info, meta } of tokens.splice(0)) {
        if (type === 'note_open') notes.set(labelKey(info), `note-${labelKey(info).toLowerCase()}`);
        if (type === 'reference_definition') references[meta!.label as string] ??= own[meta!.label as string];
      }
    };
    const stretches = this.#parse({ references: {}, notes }, collect);
    if (this.source.includes(']:')) while (!stretches.next().done) yield;
    return { references, notes };
  }

  /** The tokens of each stretch. */
  tokens(definitions: Definitions): Generator<Token[]> {
    return this.#parse(definitions);
  }

  *#parse(
    { references, notes }: Definitions,
    onKept?: (tokens: Token[], defined: References) => void,
  ): Generator<Token[]> {
    const { source, starts } = this;
    FRONT_MATTER.lastIndex = starts[0];
    let size = this.stretch + (FRONT_MATTER.exec(source)?.[0].length ?? 0);
    for (let first = 0; first < starts.length;) {
      let end = first + 1;
      while (end < starts.length && starts[end] - starts[first] < size) end++;
      const text = source.slice(starts[first], starts[end]);
      // What the end of the stretch cuts short must define nothing.
      const own: References = Object.create(references);
      const onBlocks = (tokens: Token[]): void => {
        if (end < starts.length) {
          const isCut = ({ level, nesting, map }: Token): boolean =>
            !level && nesting >= 0 && map![0] > 0 && !/[^ \t]/.test(this.at(first + map![0] - 1));
          const cut = tokens.findLastIndex(isCut);
          end = cut < 0 ? first : first + tokens[cut].map![0];
          tokens.length = Math.max(0, cut);
        }
        for (const token of first ? tokens : []) token.map &&= [token.map[0] + first, token.map[1] + first];
        onKept?.(tokens, own);
      };
      const tokens = md.parse(text, { references: own, notes, isStart: !first, onBlocks } satisfies Env);
      // One block may be longer than a stretch.
      size = end === first ? size * 8 : this.stretch;
      first = end;
      yield tokens;
    }
  }
}
