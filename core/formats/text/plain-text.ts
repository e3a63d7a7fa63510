import { checkRange } from '../../model/errors.js';
import type { TextDocument } from '../../model/text-document.js';
import { decode } from '../charset/decode.js';
import { checkNodeCount } from '../limits.js';
import type { Diagnostic } from '../read-error.js';
import type { ReadOptions, ReadResult, Source } from '../source.js';

/** The document holds `\n`. The line ends that a whole file came with are kept in the property `lineEnding`. */
export function readText(source: Source, doc: TextDocument, offset: number, options: ReadOptions): ReadResult {
  checkRange(offset, 0, doc.length);
  const { text, diagnostics } = decode(source, options);
  if (doc.root.name === 'body') checkLines(text);
  const hasReturns = text.includes('\r');
  const ending = hasReturns ? commonestEnding(text, diagnostics) : '\n';
  doc.transact(() => {
    if (!doc.length) doc.putProperty('lineEnding', ending === '\n' ? undefined : ending);
    doc.insertString(offset, hasReturns ? text.replace(/\r\n?/g, '\n') : text);
  });
  return { diagnostics };
}

/** In a styled document each line is two nodes: a paragraph and its text. */
function checkLines(text: string): void {
  const ending = /\r\n?|\n/g;
  for (let count = 2; ending.test(text);) checkNodeCount((count += 2));
}

function commonestEnding(text: string, diagnostics: Diagnostic[]): string {
  const counts = new Map<string, number>();
  for (const [ending] of text.matchAll(/\r\n?|\n/g)) counts.set(ending, (counts.get(ending) ?? 0) + 1);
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
