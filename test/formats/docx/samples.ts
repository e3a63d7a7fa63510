import { DocxEditorKit } from '../../../core/kits/docx-editor-kit.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';

export * from './files.js';

export const kit = new DocxEditorKit();

export function open(source: string | Uint8Array, options = {}): StyledDocument {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc, 0, options);
  return doc;
}
