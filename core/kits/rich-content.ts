// Lets the kits of rich formats read into, and write from, a document of either kind.
import type { Diagnostic } from '../formats/read-error.js';
import { sanitizeContent } from '../formats/sanitize-content.js';
import type { ReadOptions, ReadResult } from '../formats/source.js';
import { plainTextOf } from '../formats/text/from-rich-text.js';
import { checkRange } from '../model/errors.js';
import { StyledDocument, type Content } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';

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

export function takeContent(doc: TextDocument, offset: number, length: number): Required<Content> {
  if (doc instanceof StyledDocument) return doc.getContent(offset, length);
  checkRange(offset, length, doc.length);
  const styled = new StyledDocument();
  styled.insertString(0, doc.getText(offset, length));
  return styled.getContent();
}
