import { intern, NO_ATTRIBUTES, type Attributes } from '../../model/attributes.js';
import { runAt } from '../../model/runs.js';
import { locate } from '../../model/tree.js';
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

/** The input attributes, with a link only where the text would land inside it or take its place. */
export function typingAttributes(editor: RichEditor, leavesLink = false): Attributes {
  const { inputAttributes: attributes, selectionStart: from, selectionEnd: to } = editor;
  if (attributes.link === undefined) return attributes;
  const sides = from === to ? [from - 1, from] : [from, to - 1];
  const isInside =
    !!editor.chosenInputAttributes || sides.every((at) => attributesAt(editor, at).link === attributes.link);
  return isInside && !leavesLink ? attributes : withoutLink(attributes);
}
