import { checkRange } from '../../model/errors.js';
import type { TextDocument } from '../../model/text-document.js';
import { decoding } from '../charset/decode.js';
import { checkNodeCount } from '../limits.js';
import type { Diagnostic } from '../read-error.js';
import { between, finish, type Work } from '../slicing.js';
import type { ReadOptions, ReadResult, Source } from '../source.js';

export interface DecodedText extends ReadResult {
  /** Its lines end in `\n`. */
  readonly text: string;
  /** How most of them ended in the source. */
  readonly ending: string;
}

const STEP = 1 << 18;

export function* decodingText(source: Source, options: ReadOptions): Work<DecodedText> {
  const { text: given, diagnostics } = yield* between(0, 0.5, decoding(source, options));
  if (!given.includes('\r')) return { text: given, ending: '\n', diagnostics };
  const counts = new Map<string, number>();
  let text = '';
  for (let at = 0; at < given.length; yield (1 + at / given.length) / 2) {
    const piece = given.slice(at, at + STEP + (given.startsWith('\r\n', at + STEP - 1) ? 1 : 0));
    for (const ending of piece.match(/\r\n?|\n/g) ?? []) counts.set(ending, (counts.get(ending) ?? 0) + 1);
    text += piece.split(/\r\n?/).join('\n');
    at += piece.length;
  }
  return { text, ending: commonestEnding(counts, diagnostics), diagnostics };
}

/** The line ends that a whole file came with are kept in the property `lineEnding`. `insert` puts its text in. */
export function putText(doc: TextDocument, { ending, diagnostics }: DecodedText, insert: () => void): ReadResult {
  doc.transact(() => {
    if (!doc.length) doc.putProperty('lineEnding', ending === '\n' ? undefined : ending);
    insert();
  });
  return { diagnostics };
}

export function readText(source: Source, doc: TextDocument, offset: number, options: ReadOptions): ReadResult {
  checkRange(offset, 0, doc.length);
  const decoded = finish(decodingText(source, options));
  if (doc.root.name === 'body') checkLines(decoded.text);
  return putText(doc, decoded, () => doc.insertString(offset, decoded.text));
}

/** In a styled document each line is two nodes: a paragraph and its text. */
function checkLines(text: string): void {
  for (let count = 2, at = 0; (at = text.indexOf('\n', at) + 1);) checkNodeCount((count += 2));
}

function commonestEnding(counts: Map<string, number>, diagnostics: Diagnostic[]): string {
  const [[ending]] = [...counts].sort((a, b) => b[1] - a[1]);
  if (counts.size > 1) {
    const name = ending.replace('\r', 'CR').replace('\n', 'LF');
    diagnostics.push({
      code: 'mixed-line-endings',
      message: `The lines end in different ways; all will be saved with ${name}.`,
    });
  }
  return ending;
}

export function withLineEndings(text: string, doc: TextDocument): string {
  const ending = doc.getProperty('lineEnding');
  return ending === '\r\n' || ending === '\r' ? text.replaceAll('\n', ending) : text;
}

export function writeText(doc: TextDocument, offset: number, length: number): string {
  checkRange(offset, length, doc.length);
  return withLineEndings(doc.getText(offset, length), doc);
}
