import { JSON_TYPE } from '../formats/json/content-type.js';
import { checkJsonNodes } from '../formats/json/parser.js';
import { readingJson, readJson } from '../formats/json/reader.js';
import { writeJson } from '../formats/json/writer.js';
import { writeReadable, type TextFormat } from '../formats/readable.js';
import type { Work } from '../formats/slicing.js';
import type { ReadOptions, ReadResult, Source, WriteOptions } from '../formats/source.js';
import { checkRange } from '../model/errors.js';
import type { TextDocument } from '../model/text-document.js';
import type { Prepared } from './editor-kit.js';
import { prepareContent, putReadContent, takeContent } from './rich-content.js';
import { StyledEditorKit } from './styled-editor-kit.js';

const FORMAT: TextFormat = { write: writeJson, read: readJson, checkNodes: checkJsonNodes };

/** The own format, which saves everything that a document holds. */
export class JsonEditorKit extends StyledEditorKit {
  override get contentType(): string {
    return JSON_TYPE;
  }

  override read(source: Source, doc: TextDocument, offset = 0, options: ReadOptions = {}): ReadResult {
    checkRange(offset, 0, doc.length);
    return putReadContent(doc, offset, readJson(source, options), options);
  }

  /** @internal */
  override prepare(source: Source, _doc: TextDocument, options: ReadOptions): Work<Prepared> {
    return prepareContent(readingJson(source, options), options);
  }

  override write(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): string {
    return writeReadable(takeContent(doc, offset, length), options, FORMAT);
  }
}
