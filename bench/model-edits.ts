// 10,000 random edits in 1,000 and in 1,000,000 lines. Prints the median times as JSON.
// node --expose-gc --conditions=editorkit-source --import tsx bench/model-edits.ts [ROUNDS]
import assert from 'node:assert/strict';
import { PlainDocument, StyledDocument, type TextDocument } from '../entries/core.js';
import { median } from './report.mjs';

const EDITS = 10_000;
const ROUNDS = Number(process.argv[2] ?? 3);
const LINE = 'the tide follows the moon more than the sun\n';
const INSERTS = ['a', 'word ', 'two words ', 'x\ny'];

let seed = 1;
const below = (limit: number): number => (seed = (seed * 48271) % 2147483647) % limit;

function filled(Document: new () => TextDocument, lines: number): TextDocument {
  const doc = new Document();
  doc.insertString(0, LINE.repeat(lines));
  assert.equal(doc.root.childCount, lines + 1);
  return doc;
}

/** Insertions and removals take turns and are equally long on average, so the document keeps its size. */
function timeEdits(doc: TextDocument): number {
  let { length } = doc;
  globalThis.gc?.();
  const start = performance.now();
  for (let i = 0; i < EDITS; i++) {
    const text = INSERTS[below(INSERTS.length)];
    const offset = below(length - text.length);
    if (i % 2) doc.remove(offset, text.length);
    else doc.insertString(offset, text);
    length += i % 2 ? -text.length : text.length;
  }
  const time = performance.now() - start;
  assert.equal(doc.length, length);
  return time;
}

const rows = Object.entries({ PlainDocument, StyledDocument }).map(([name, Document]) => {
  // Otherwise the small document would pay for compiling the code, and flatter the ratio.
  for (let i = 0; i < 2; i++) timeEdits(filled(Document, 1000));
  const time = (lines: number): number =>
    median(Array.from({ length: ROUNDS }, () => timeEdits(filled(Document, lines))));
  return { name, small: time(1000), large: time(1_000_000) };
});
console.log(JSON.stringify(rows));
