// In the document a line end of the source is a space, so a word typed before it and one typed after it give the same
// text. Only the edit tells which line the word belongs on, and this keeps a record of that.
import type { TreeNode } from '../../model/nodes.js';
import type { StyledDocument } from '../../model/styled-document.js';
import { locate } from '../../model/tree.js';
import { paragraphsIn } from './origins.js';

export const WORD = /[\p{L}\p{N}\p{M}]+/u;

/** By a paragraph's identity, the words that have had text inserted before the space before them. */
const records = new WeakMap<object, Set<string>>();
const watched = new WeakSet<StyledDocument>();

export function watchInsertions(doc: StyledDocument): void {
  if (watched.has(doc)) return;
  watched.add(doc);
  doc.addEventListener('change', ({ changes }) => {
    const last = changes.findLast(({ type }) => type !== 'attributes');
    if (last?.type !== 'insert' || last.offset + last.length >= doc.length) return;
    const end = last.offset + last.length;
    const { paragraph, start } = locate(doc.tree, end);
    const rest = paragraph.text.slice(end - start);
    const word = rest[0] === ' ' && WORD.exec(rest)?.[0];
    if (word) records.set(paragraph.identity, (records.get(paragraph.identity) ?? new Set<string>()).add(word));
  });
}

export const wordsAfterInsertions = (nodes: readonly TreeNode[]): Set<string> =>
  new Set(paragraphsIn(nodes).flatMap(({ identity }) => [...(records.get(identity) ?? [])]));
