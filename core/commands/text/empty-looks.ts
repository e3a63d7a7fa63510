// An empty paragraph has no character to carry the look that was chosen in it, so its editor keeps that.
import { intern, type Attributes } from '../../model/attributes.js';
import type { TextDocument } from '../../model/text-document.js';
import type { Editor } from '../editor.js';

export class EmptyLooks {
  readonly #doc: TextDocument;
  readonly #looks = new WeakMap<object, Attributes>();

  constructor(doc: TextDocument) {
    this.#doc = doc;
  }

  at(offset: number): Attributes | undefined {
    return this.#looks.get(emptyParagraphAt(this.#doc, offset)!);
  }

  keep(paragraph: object, attributes: Attributes): void {
    this.#looks.set(paragraph, intern(attributes));
  }

  forget(offset: number): void {
    this.#looks.delete(emptyParagraphAt(this.#doc, offset)!);
  }
}

function emptyParagraphAt(doc: TextDocument, offset: number): object | undefined {
  const paragraph = doc.getParagraphElement(offset);
  let { startOffset: first } = paragraph;
  if (doc.attributesForReplacement(first)?.trackedDelete)
    for (const { start, end } of doc.deletions) if (start <= first) first = Math.max(first, end);
  return paragraph.endOffset - first <= 1 ? paragraph : undefined;
}

/** If the paragraph at `offset` is empty, text that is typed into it will have these attributes. */
export function keepLookAt(editor: Editor, offset: number, attributes: Attributes): void {
  const paragraph = emptyParagraphAt(editor.document, offset);
  if (paragraph) (editor.emptyLooks ??= new EmptyLooks(editor.document)).keep(paragraph, attributes);
}

/** Sets the input attributes for a person. Unlike Swing's, these stay with an empty paragraph. */
export function chooseLook(editor: Editor, attributes: Attributes): void {
  editor.inputAttributes = attributes;
  keepLookAt(editor, editor.selectionStart, attributes);
}
