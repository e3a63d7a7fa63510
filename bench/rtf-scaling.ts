// Time and memory of reading and writing RTF from 1 to 10 MB.
// node --expose-gc --conditions=editorkit-source --import tsx bench/rtf-scaling.ts
import { RtfEditorKit } from '../core/kits/rtf-editor-kit.js';
import { rtfDocument } from './rtf-document.mjs';

const MEGABYTE = 2 ** 20;
const ROUNDS = 5;
const kit = new RtfEditorKit();

function heapInUse(): number {
  if (!globalThis.gc) throw new Error('Run Node with --expose-gc.');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The memory is what the document holds once reading is over. */
function measure(bytes: Uint8Array): number[] {
  const before = heapInUse();
  const doc = kit.createDefaultDocument();
  let start = performance.now();
  kit.read(bytes, doc);
  const read = performance.now() - start;
  const memory = (heapInUse() - before) / MEGABYTE;
  start = performance.now();
  kit.write(doc);
  return [read, performance.now() - start, memory];
}

const rows = [1, 2, 5, 10].map((size) => {
  const bytes = new TextEncoder().encode(rtfDocument(size * MEGABYTE));
  const rounds = Array.from({ length: ROUNDS }, () => measure(bytes));
  const median = (column: number): number => rounds.map((round) => round[column]).sort((a, b) => a - b)[ROUNDS >> 1];
  const perMegabyte = (column: number): number => Number((median(column) / size).toFixed(1));
  return { MB: size, 'read, ms/MB': perMegabyte(0), 'write, ms/MB': perMegabyte(1), 'heap, MB/MB': perMegabyte(2) };
});
console.log(`Medians of ${ROUNDS} rounds in Node ${process.version}. Equal figures in a column mean linear growth.`);
console.table(rows);
