import type { Paragraph } from '../../model/nodes.js';
import type { Located } from '../../model/tree.js';
import { effectiveAttributes } from '../../markup/block-tags.js';
import type { RichEditor } from '../commit.js';

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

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
