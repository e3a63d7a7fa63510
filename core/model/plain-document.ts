// Plain text, as a sequence of chunks of bounded size, so that an edit costs the same in a document of any length.
import { NO_ATTRIBUTES } from './attributes.js';
import { LeafElement, type DocumentElement } from './element.js';
import { Sequence } from './sequence.js';
import { replacement, type Step } from './steps.js';
import { TextDocument, type ProposedEdit } from './text-document.js';

/** Whole lines, each with its newline, or else one piece of a line that is longer than `MAX_LINE_PIECE`. */
export interface TextChunk {
  readonly text: string;
  readonly length: number;
  /** The number of newlines. */
  readonly lines: number;
}

/** A chunk is cut at the first line end past either size, and left alone until it has doubled. */
const CHUNK_LINES = 32;
const CHUNK_LENGTH = 2048;
/** Browsers lay a line out as a whole, so a longer one is held, and shown, in pieces. */
export const MAX_LINE_PIECE = 16384;

/** Where to end a piece of a long line: after a space if one is near, and never inside a character. */
export function pieceEnd(text: string, from: number): number {
  const limit = from + MAX_LINE_PIECE / 2;
  const space = text.slice(limit - 200, limit).lastIndexOf(' ');
  if (space >= 0) return limit - 199 + space;
  let end = limit;
  while (end > limit - 32 && /[\uDC00-\uDFFF\p{M}\u200D]/u.test(text[end])) end--;
  return end;
}

function cut(text: string, slack: number): TextChunk[] {
  const chunks: TextChunk[] = [];
  let start = 0;
  let lines = 0;
  const close = (end: number): void => {
    if (end > start) chunks.push({ text: text.slice(start, end), length: end - start, lines });
    [start, lines] = [end, 0];
  };
  for (let at = 0; at < text.length;) {
    const newline = text.indexOf('\n', at);
    const end = newline < 0 ? text.length : newline + 1;
    if (end - at > MAX_LINE_PIECE || newline < 0) {
      close(at);
      while (end - start > MAX_LINE_PIECE) close(pieceEnd(text, start));
    }
    if (newline >= 0) lines++;
    at = end;
    if (lines >= CHUNK_LINES * slack || at - start >= CHUNK_LENGTH * slack) close(at);
  }
  close(text.length);
  return slack > 1 && chunks.length > 1 ? cut(text, 1) : chunks;
}

const CUT_AT_ONCE = 1 << 19;

/** The chunks of a document that holds only `text`. It yields the share that is done, so that the work can be paused. */
export function* cutting(text: string): Generator<number, Sequence<TextChunk>, void> {
  const pieces: TextChunk[][] = [];
  let at = 0;
  for (let end; (end = text.indexOf('\n', at + CUT_AT_ONCE) + 1); yield (at = end) / text.length)
    pieces.push(cut(text.slice(at, end), 1));
  return Sequence.from(([] as TextChunk[]).concat(...pieces, cut(`${text.slice(at)}\n`, 1)));
}

/** Only the ends of a large insertion are joined to their neighbours, which spares copying the rest. */
function withEndsApart(text: string): string[] {
  if (text.length <= 4 * MAX_LINE_PIECE) return [text];
  const near = text.length - MAX_LINE_PIECE;
  const start = text.slice(0, MAX_LINE_PIECE).indexOf('\n') + 1 || pieceEnd(text, 0);
  const newline = text.slice(near).lastIndexOf('\n');
  const stop = newline < 0 ? pieceEnd(text, near) : near + newline + 1;
  return [text.slice(0, start), text.slice(start, stop), text.slice(stop)];
}

/** Text without attributes. It keeps chunks of text, and makes line elements on demand. */
export class PlainDocument extends TextDocument {
  /** @internal They hold the implied last newline too. */
  chunks: Sequence<TextChunk> = Sequence.from(cut('\n', 1));
  readonly #root = new PlainRoot(this);
  #cutAhead: { text: string; chunks: Sequence<TextChunk> } | undefined;

  get length(): number {
    return this.chunks.length - 1;
  }

  get root(): DocumentElement {
    return this.#root;
  }

  getParagraphElement(offset: number): DocumentElement {
    return this.#root.child(this.#root.childIndexAt(offset))!;
  }

  /** @internal Inserts text at the start. If that is all of the document, `chunks` spares cutting it. */
  insertCut(text: string, chunks: Sequence<TextChunk>): void {
    this.#cutAhead = { text, chunks };
    try {
      this.insertString(0, text);
    } finally {
      this.#cutAhead = undefined;
    }
  }

  /** @internal */
  copy(): PlainDocument {
    return Object.assign(new PlainDocument(), { chunks: this.chunks });
  }

  /** @internal */
  protected textBetween(from: number, to: number): string {
    const first = this.chunks.find(from);
    const chunks = this.chunks.slice(first.index, this.chunks.find(to - 1).index + 1);
    const text = chunks.length === 1 ? chunks[0].text : chunks.map((chunk) => chunk.text).join('');
    return text.slice(from - first.start, to - first.start);
  }

  /** @internal */
  protected replaceText({ offset, length, text }: ProposedEdit): void {
    const removed = length ? this.textBetween(offset, offset + length) : '';
    this.apply({
      steps: [{ type: 'text', offset, removed, inserted: text }],
      changes: replacement(offset, length, text.length),
    });
  }

  /** @internal */
  protected applyStep(step: Step): void {
    if (step.type !== 'text') return;
    if (!this.length && step.inserted === this.#cutAhead?.text) return void (this.chunks = this.#cutAhead.chunks);
    const { chunks } = this;
    const end = step.offset + step.removed.length;
    const first = chunks.find(step.offset);
    const last = end < first.start + first.item.length ? first : chunks.find(end);
    const texts = withEndsApart(step.inserted);
    texts[0] = first.item.text.slice(0, step.offset - first.start) + texts[0];
    const tail = (texts[texts.length - 1] += last.item.text.slice(end - last.start));
    let [from, to] = [first.index, last.index + 1];
    // A line that has become short must not stay in pieces, which a view shows on separate rows.
    if (!tail.endsWith('\n') && tail.length - tail.lastIndexOf('\n') < MAX_LINE_PIECE / 4)
      texts[texts.length - 1] += chunks.at(to++)!.text;
    if (texts[0].indexOf('\n') < MAX_LINE_PIECE / 4 && chunks.at(from - 1)?.lines === 0)
      texts[0] = chunks.at(--from)!.text + texts[0];
    const fresh = texts.map((text) => cut(text, text.length > 2 * MAX_LINE_PIECE ? 1 : 2));
    this.chunks = chunks.splice(from, to - from, fresh[0].concat(...fresh.slice(1)));
  }
}

class PlainRoot implements DocumentElement {
  readonly name = 'root';
  readonly kind = 'block';
  readonly startOffset = 0;
  readonly attributes = NO_ATTRIBUTES;
  readonly parent = null;

  constructor(private readonly doc: PlainDocument) {}

  get endOffset(): number {
    return this.doc.chunks.length;
  }

  get childCount(): number {
    return this.doc.chunks.lines;
  }

  child(index: number): DocumentElement | null {
    if (!Number.isInteger(index) || index < 0 || index >= this.childCount) return null;
    return new LeafElement('line', this, index && this.endOfLine(index - 1), this.endOfLine(index), NO_ATTRIBUTES);
  }

  childIndexAt(offset: number): number {
    offset = Math.max(0, Math.min(offset, this.doc.length));
    const { item, start, line } = this.doc.chunks.find(offset);
    let index = line;
    for (let at = item.text.indexOf('\n'); at >= 0 && start + at < offset; at = item.text.indexOf('\n', at + 1))
      index++;
    return index;
  }

  private endOfLine(index: number): number {
    const { item, start, line } = this.doc.chunks.find(index, 'lines');
    let end = 0;
    for (let i = line; i <= index; i++) end = item.text.indexOf('\n', end) + 1;
    return start + end;
  }
}
