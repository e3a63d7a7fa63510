import { WORD_VARIANTS } from '../formats/binary-types.js';
import { docxFormat, type KeptFile } from '../formats/docx/description.js';
import { writeFlatOpc } from '../formats/docx/package/flat-opc.js';
import { readingDocx } from '../formats/docx/read/reader.js';
import { writeDocx, type WrittenFile } from '../formats/docx/write/writer.js';
import { excerptOf } from '../formats/html/excerpt.js';
import { checkSize, checkWritable } from '../formats/limits.js';
import { finish, type Work } from '../formats/slicing.js';
import type { Bytes, ReadOptions, ReadResult, Source, WriteOptions } from '../formats/source.js';
import { intern, omit } from '../model/attributes.js';
import { checkRange } from '../model/errors.js';
import { describeFormat, formatProperties, upgraded } from '../model/formats.js';
import { DEFAULT_STYLE } from '../model/nodes.js';
import { StyledDocument } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';
import type { Prepared } from './editor-kit.js';
import { prepareContent, putReadContent, takeContent } from './rich-content.js';
import { StyledEditorKit } from './styled-editor-kit.js';

describeFormat(docxFormat);

/** A word processor's, in place of the margins and the font that HTML would have. */
const DEFAULTS = intern({ spaceAbove: 0, spaceBelow: 8, fontFamily: 'Calibri', fontSize: 11 });
const STYLES_OF_PLAIN_TEXT = new Map([
  [DEFAULT_STYLE, { parent: null, attributes: intern({ ...DEFAULTS, spaceBelow: 0 }) }],
]);

/** A part of a document is written without the whole's file, page set-up, headers and footers. */
function write(doc: TextDocument, offset: number, length: number, options: WriteOptions): WrittenFile {
  const content = takeContent(doc, offset, length);
  if (!(doc instanceof StyledDocument)) return writeDocx({ ...content, styles: STYLES_OF_PLAIN_TEXT }, options);
  if (length === doc.length) return writeDocx(upgraded(content), options);
  const { root } = excerptOf(doc.tree, content, offset, length);
  const part = root.with({ attributes: omit(root.attributes, ['sectionSetup']) });
  return writeDocx(upgraded({ ...content, root: part, properties: formatProperties(content.properties) }), options);
}

/** Reads and writes Word files. What it cannot edit is kept, and what no edit touched is saved as it came. */
export class DocxEditorKit extends StyledEditorKit {
  override get contentType(): string {
    return docxFormat.contentType;
  }

  override get binary(): boolean {
    return true;
  }

  override createDefaultDocument(): StyledDocument {
    const doc = super.createDefaultDocument();
    doc.getStyle(DEFAULT_STYLE)!.addAttributes(DEFAULTS);
    return doc;
  }

  /** @internal Word refuses a template, or a file with macros, that is named as a plain document. */
  override fileTypeOf(doc: TextDocument): { type: string; ending: string } {
    const { isTemplate, keepsScripts, kept } = (doc.getProperty('docx') ?? {}) as KeptFile;
    const ending = (isTemplate ? 'dot' : 'doc') + (keepsScripts && kept?.includes('macros') ? 'm' : 'x');
    return { type: WORD_VARIANTS[ending] ?? this.contentType, ending };
  }

  /** Takes the bytes of a file, or Flat OPC. An empty string is an empty document. */
  override read(source: Source, doc: TextDocument, offset = 0, options: ReadOptions = {}): ReadResult {
    checkRange(offset, 0, doc.length);
    return source === ''
      ? { diagnostics: [] }
      : putReadContent(doc, offset, finish(readingDocx(source, options)), options);
  }

  /** @internal */
  override prepare(source: Source, _doc: TextDocument, options: ReadOptions): Work<Prepared> {
    return prepareContent(readingDocx(source, options), options);
  }

  /** Gives Flat OPC: the whole file as one XML text. */
  override write(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): string {
    const { file, main } = write(doc, offset, length, options);
    const text = writeFlatOpc(file, main);
    checkWritable(() => checkSize(text.length));
    return text;
  }

  override writeBytes(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): Bytes {
    return write(doc, offset, length, options).bytes();
  }
}
