import type { Paragraph } from '../../model/nodes.js';
import { RIGHT_TO_LEFT } from '../../model/runs.js';
import type { Located } from '../../model/tree.js';
import { effectiveAttributes } from '../../markup/block-tags.js';
import type { RichEditor } from '../commit.js';

/** As it is shown: by the document, else by the element, else by its first letter. */
export function runsRightToLeft(
  editor: RichEditor,
  { paragraph, ancestors }: Pick<Located, 'paragraph' | 'ancestors'>,
): boolean {
  const direction =
    effectiveAttributes(paragraph, editor.document.styles).direction ??
    ancestors.findLast(({ attributes }) => attributes.direction)?.attributes.direction ??
    editor.defaultDirection?.();
  return direction === 'auto' ? startsRightToLeft(paragraph) : direction === 'rtl';
}

export function startsRightToLeft(paragraph: Paragraph): boolean {
  for (const { text } of paragraph.runs) {
    const letter = /\p{L}/u.exec(text);
    if (letter) return RIGHT_TO_LEFT.test(letter[0]);
  }
  return false;
}
