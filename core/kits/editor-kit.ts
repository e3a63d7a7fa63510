import { markedIfMisread } from '../formats/charset/decode.js';
import type { Actions } from '../commands/action.js';
import { textActions } from '../commands/text/text-actions.js';
import { checkSize, checkWritable } from '../formats/limits.js';
import { type Bytes, type ReadOptions, type ReadResult, type Source, type WriteOptions } from '../formats/source.js';
import { between, type Work } from '../formats/slicing.js';
import { decodingText, putText, readText, writeText } from '../formats/text/plain-text.js';
import { cutting, PlainDocument } from '../model/plain-document.js';
import type { Diagnostic } from '../formats/read-error.js';
import type { Content } from '../model/styled-document.js';
import type { TextDocument } from '../model/text-document.js';
import type { ViewFactory } from '../view/view.js';
import { plainViewFactory } from './view-factories.js';

/** @internal Fills an empty document with what has been read beforehand. */
export type Prepared = (doc: TextDocument) => ReadResult;

/** A format, a view factory and actions. This one is plain text; other kits extend it. */
export class EditorKit {
  get contentType(): string {
    return 'text/plain';
  }

  /** True if `writeBytes` gives something other than the text of `write`, so that a form must send a file. */
  get binary(): boolean {
    return false;
  }

  get viewFactory(): ViewFactory {
    return plainViewFactory;
  }

  get actions(): Actions {
    return textActions;
  }

  createDefaultDocument(): TextDocument {
    return new PlainDocument();
  }

  /** @internal Whether `read` finds the encoding of these bytes in them, so that there is none to detect. */
  statesEncoding(_bytes: Uint8Array): boolean {
    return this.binary;
  }

  /** Inserts `source` at `offset`, as one undo step. If it throws, the document is as it was. */
  read(source: Source, doc: TextDocument, offset = 0, options: ReadOptions = {}): ReadResult {
    return readText(source, doc, offset, options);
  }

  /** @internal The work of `read` that can be done in steps, for an empty document of the kind and settings of `doc`. */
  *prepare(source: Source, doc: TextDocument, options: ReadOptions): Work<Prepared> {
    if (!(doc instanceof PlainDocument)) return (empty) => this.read(source, empty, 0, options);
    const decoded = yield* between(0, 0.7, decodingText(source, options));
    const chunks = yield* between(0.7, 1, cutting(decoded.text));
    return (empty) => putText(empty, decoded, () => (empty as PlainDocument).insertCut(decoded.text, chunks));
  }

  write(doc: TextDocument, offset = 0, length = doc.length - offset, _options: WriteOptions = {}): string {
    return writeText(doc, offset, length);
  }

  /** The file to save: what `write` gives, in UTF-8. The kit of a binary format overrides this. */
  writeBytes(doc: TextDocument, offset = 0, length = doc.length - offset, options: WriteOptions = {}): Bytes {
    const text = this.write(doc, offset, length, options);
    if (options.onDiagnostic && /\p{Cs}/u.test(text)) {
      const message = 'UTF-8 cannot hold half of a surrogate pair, so U+FFFD was written in its place.';
      options.onDiagnostic({ code: 'character-replaced', message });
    }
    const encoded = new TextEncoder().encode(text);
    const bytes = markedIfMisread(encoded, this.declaredEncoding?.(encoded));
    checkWritable(() => checkSize(bytes.length));
    return bytes;
  }

  /** @internal The type and the ending of the file that `writeBytes` gives, which may be a variant of `contentType`. */
  fileTypeOf?(doc: TextDocument): { type: string; ending: string };

  /** @internal The encoding that a reader would find declared in these bytes. */
  declaredEncoding?(bytes: Uint8Array): string | undefined;

  /** @internal The data URLs of the pictures in a source, in order, for a paste whose HTML names them as files. */
  picturesIn?(source: Source): string[];

  /** @internal Whether text that is pasted without a type is plainly of this kit's. */
  readsPlainText?(text: string): boolean;

  /** @internal Pasted content without what the kit's format cannot hold. */
  fitPasted?(content: Content, report: (diagnostic: Diagnostic) => void): Content;

  /** @internal CSS for showing the kit's documents. It is not saved. */
  declare readonly styleSheet?: string;

  /** @internal Its format can hold no comments and no tracked changes, so a pane offers none. */
  declare readonly lacksReview?: boolean;

  // Vue's `reactive` leaves alone an object with a tag of its own.
  get [Symbol.toStringTag](): string {
    return 'EditorKit';
  }
}
