import { formFieldOf } from '../../model/fields.js';
import { intern, NO_ATTRIBUTES, omit, type Attributes } from '../../model/attributes.js';
import { runAt } from '../../model/runs.js';
import { locate } from '../../model/tree.js';
import { isHidden, withoutIdentity } from '../../model/typed-attributes.js';
import type { RichEditor } from '../commit.js';

/** The own attributes of the character at `offset`. A newline, or a place outside the text, has none. */
export function attributesAt({ document: doc }: RichEditor, offset: number): Attributes {
  const { paragraph, start } = locate(doc.tree, offset);
  return runAt(paragraph.runs, offset - start)?.run.attributes ?? NO_ATTRIBUTES;
}

/** Without the link, and without an anchor whose name must not be given twice. */
export function withoutLink(attributes: Attributes): Attributes {
  const tags = attributes.tags?.filter(({ name }) => name !== 'a');
  return intern({ ...attributes, link: undefined, tags: tags?.length ? tags : undefined });
}

/** Whether the character at `offset` is there but not shown. */
export function isHiddenAt(editor: RichEditor, offset: number): boolean {
  const attributes = attributesAt(editor, offset);
  return isHidden(attributes) || (!!attributes.tags && !!editor.isHiddenByStyle?.(offset));
}

/**
 * The input attributes, with a link only where the text would land inside it or take its place. `apart` is for text
 * that will not touch its present neighbours, as in a new paragraph.
 */
export function typingAttributes(editor: RichEditor, apart = false): Attributes {
  const { chosenInputAttributes: chosen, selectionStart: from, selectionEnd: to } = editor;
  let attributes = editor.inputAttributes;
  const sides = from === to ? [from - 1, from] : [from, to - 1];
  if (attributes.tags && !chosen) {
    // A style sheet may hide text by any of its tags or classes.
    const source = editor.document.getParagraphElement(from).startOffset < from ? sides[0] : from;
    if (!isHidden(attributesAt(editor, source)) && isHiddenAt(editor, source)) attributes = omit(attributes, ['tags']);
  }
  if (apart) attributes = withoutIdentity(attributes);
  // A new paragraph after a form field is no part of that.
  if (apart && formFieldOf(attributes)) attributes = omit(attributes, ['fieldCodes']);
  if (attributes.link === undefined) return attributes;
  const isInside = !!chosen || sides.every((at) => attributesAt(editor, at).link === attributes.link);
  return isInside && !apart ? attributes : withoutLink(attributes);
}
