// Lets the kits of rich formats read into, and write from, a document of either kind.
import type { Diagnostic } from '../formats/read-error.js';
import { leafChecker, sanitizeContent } from '../formats/sanitize-content.js';
import { between, type Work } from '../formats/slicing.js';
import type { ReadOptions, ReadResult } from '../formats/source.js';
import { plainTextOf } from '../formats/text/from-rich-text.js';
import { checkRange } from '../model/errors.js';
import { Block, type TreeNode } from '../model/nodes.js';
import { settingsIn } from '../model/outer-markup.js';
import type { Sequence } from '../model/sequence.js';
import { StyledDocument, type Content } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';
import { indexAhead } from '../model/tree-index.js';
import type { Prepared } from './editor-kit.js';

export function putContent(
  doc: TextDocument,
  offset: number,
  content: Content,
  report?: (found: Diagnostic) => void,
): void {
  if (doc instanceof StyledDocument) return doc.insertContent(offset, content);
  checkRange(offset, 0, doc.length);
  doc.insertString(offset, plainTextOf(content, undefined, report));
}

/** Puts what a reader made into a document, through the gate unless the options turn that off. */
export function putReadContent(
  doc: TextDocument,
  offset: number,
  { content, diagnostics }: ReadResult & { content: Content },
  { keepScripts }: ReadOptions,
): ReadResult {
  const report = (found: Diagnostic): unknown =>
    diagnostics.some(({ message }) => message === found.message) || diagnostics.push(found);
  putContent(doc, offset, keepScripts ? content : sanitizeContent(content, report), report);
  return { diagnostics };
}

/** Does `reading`, and then as much as can be done in steps of what follows it for a large document. */
export function* prepareContent(
  reading: Work<ReadResult & { content: Content }>,
  options: ReadOptions,
): Work<Prepared> {
  const read = yield* between(0, 0.9, reading);
  const check = leafChecker();
  for (const leaf of leavesIn(read.content.root)) {
    if (leaf.isOrdinary) continue;
    if (!options.keepScripts) check(leaf);
    indexAhead(leaf);
    settingsIn(leaf);
    yield;
  }
  return (empty) => putReadContent(empty, 0, read, options);
}

const LONG_LEAF = 1000;

/** The leaves of a block's children or, where they hold very much, of the children of those. */
function* leavesIn({ children }: Block): Generator<Sequence<TreeNode>> {
  for (const leaf of children.leaves())
    if (leaf.lines < LONG_LEAF || leaf.isOrdinary) yield leaf;
    else for (const node of leaf) if (node instanceof Block) yield* leavesIn(node);
}

export function takeContent(doc: TextDocument, offset: number, length: number): Required<Content> {
  if (doc instanceof StyledDocument) return doc.getContent(offset, length);
  checkRange(offset, length, doc.length);
  const styled = new StyledDocument();
  styled.insertString(0, doc.getText(offset, length));
  return styled.getContent();
}
