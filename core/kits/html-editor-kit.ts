import { declaredInHtml } from '../formats/charset/html-charset.js';
import { excerptOf } from '../formats/html/excerpt.js';
import { asWholePage, fromPaper } from '../formats/html/from-paper.js';
import { HtmlDocument } from '../formats/html/html-document.js';
import { checkHtmlNodes } from '../formats/html/node-count.js';
import { readHtml, readingHtml, type HtmlReadOptions } from '../formats/html/reader.js';
import { writeHtml } from '../formats/html/writer.js';
import { writeReadable, type TextFormat } from '../formats/readable.js';
import type { Work } from '../formats/slicing.js';
import type { Bytes, ReadOptions, ReadResult, Source, WriteOptions } from '../formats/source.js';
import { checkRange } from '../model/errors.js';
import { formatOf } from '../model/formats.js';
import { StyledDocument } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';
import { requirePiece } from '../pieces.js';
import type { Prepared } from './editor-kit.js';
import { putReadContent, takeContent } from './rich-content.js';
import { StyledEditorKit } from './styled-editor-kit.js';

const FORMAT: TextFormat = { write: writeHtml, read: readHtml, checkNodes: checkHtmlNodes };

/** Reads and writes HTML: all of its markup is kept, and none of it runs. */
export class HtmlEditorKit extends StyledEditorKit {
  override get contentType(): string {
    return 'text/html';
  }

  override createDefaultDocument(): HtmlDocument {
    return new HtmlDocument();
  }

  /** @internal */
  override statesEncoding(bytes: Uint8Array): boolean {
    return !!declaredInHtml(bytes);
  }

  override read(source: Source, doc: TextDocument, offset = 0, options: HtmlReadOptions = {}): ReadResult {
    checkRange(offset, 0, doc.length);
    return putReadContent(
      doc,
      offset,
      readHtml(source, doc instanceof HtmlDocument ? doc.readOptions(options) : options),
      options,
    );
  }

  /** @internal */
  override *prepare(source: Source, doc: TextDocument, options: ReadOptions): Work<Prepared> {
    requirePiece('long-html');
    const read = yield* readingHtml(source, doc instanceof HtmlDocument ? doc.readOptions(options) : options);
    return (empty) => putReadContent(empty, 0, read, options);
  }

  /** The whole document is written as it was read, as a page or a fragment. A part of it is a fragment. */
  override write(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): string {
    const content = takeContent(doc, offset, length);
    const isPart = length < doc.length && doc instanceof StyledDocument;
    const shown = fromPaper(content, options) as typeof content;
    const written = isPart ? excerptOf(doc.tree, shown, offset, length) : shown;
    return writeReadable(options.wholePage ? asWholePage(written) : written, options, FORMAT);
  }

  /** The file of a word processor's document is a whole page, unless `wholePage` is false. */
  override writeBytes(doc: TextDocument, offset?: number, length?: number, options: WriteOptions = {}): Bytes {
    return super.writeBytes(doc, offset, length, { wholePage: formatOf(doc)?.onPaper, ...options });
  }

  /** @internal Each `<meta>` is written to say UTF-8, but text in a script or a sheet can look like one. */
  override declaredEncoding(bytes: Uint8Array): string | undefined {
    return declaredInHtml(bytes);
  }
}
