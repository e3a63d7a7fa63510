import type { Actions } from '../commands/action.js';
import { textActions } from '../commands/text/text-actions.js';
import type { ReadOptions, ReadResult, Source, WriteOptions } from '../formats/source.js';
import { readText, writeText } from '../formats/text/plain-text.js';
import { PlainDocument } from '../model/plain-document.js';
import type { TextDocument } from '../model/text-document.js';
import { plainViewFactory, type ViewFactory } from '../view/view.js';

/** A format, a view factory and actions. This one is plain text; other kits extend it. */
export class EditorKit {
  get contentType(): string {
    return 'text/plain';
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

  /** Inserts `source` at `offset`, as one undo step. If it throws, the document is as it was. */
  read(source: Source, doc: TextDocument, offset = 0, options: ReadOptions = {}): ReadResult {
    return readText(source, doc, offset, options);
  }

  write(doc: TextDocument, offset = 0, length = doc.length - offset, _options: WriteOptions = {}): string {
    return writeText(doc, offset, length);
  }

  // Vue's `reactive` leaves alone an object with a tag of its own.
  get [Symbol.toStringTag](): string {
    return 'EditorKit';
  }
}
