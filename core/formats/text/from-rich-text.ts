// The plain text of rich content, as it reads with its tracked changes accepted.
import { NO_ATTRIBUTES } from '../../model/attributes.js';
import type { Block, Paragraph } from '../../model/nodes.js';
import { notesOf } from '../../model/numbering.js';
import { acceptChanges } from '../../model/review/resolve-changes.js';
import { asPlainText, LINE_BREAK, OBJECT } from '../../model/runs.js';
import { NO_STORIES } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { mapParagraphs, textBetween } from '../../model/tree.js';
import { hasPiece } from '../../pieces.js';
import type { Diagnostic } from '../read-error.js';

const LOSSES = {
  'object-dropped': 'Plain text cannot hold pictures or other objects.',
  'changes-accepted': 'Plain text cannot hold tracked changes, so it is as if all were accepted.',
  'parts-dropped': 'Plain text cannot hold comments, headers or footers.',
};
type Loss = keyof typeof LOSSES;

const allText = (root: Block): string => textBetween(root, 0, root.length - 1);

/**
 * A note's number stands in brackets, so that it joins no figure, and its text follows at the end. A text box follows
 * its paragraph.
 */
function textWithParts(given: Content, textOf: typeof allText, losses: Set<Loss>): string {
  const content = acceptChanges(given);
  const { root, stories = NO_STORIES } = content;
  if (content !== given) losses.add('changes-accepted');
  const labels = new Map(notesOf(root, stories).map(({ story, label }) => [story, `[${label}]`]));
  const unwritten = new Map(stories);

  function storyText(id: string): string {
    const story = unwritten.get(id);
    return unwritten.delete(id) ? treeText(story!.root) : '';
  }

  const notes: string[] = [];
  function withObjectsAsText(paragraph: Paragraph): Paragraph {
    if (!paragraph.text.includes(OBJECT)) return paragraph;
    const boxes: string[] = [];
    let offset = 0;
    const texts = paragraph.runs.map(({ text, attributes: { noteRef, textBox, flowBreak } }) => {
      offset += text.length;
      if (noteRef) {
        const label = labels.get(noteRef.story) ?? `[${noteRef.mark ?? '*'}]`;
        const place = notes.push('') - 1;
        if (unwritten.has(noteRef.story)) notes[place] = `${label} ${storyText(noteRef.story).trim()}`;
        return label;
      }
      if (textBox) boxes.push(storyText(textBox.story));
      if (flowBreak) return offset > 1 && offset < paragraph.length - 1 ? LINE_BREAK : '';
      return textBox ? '' : text;
    });
    const text = [texts.join(''), ...boxes].filter(Boolean).join('\n').replaceAll('\n', LINE_BREAK);
    return paragraph.withRuns([{ text, attributes: NO_ATTRIBUTES }]);
  }

  function treeText(tree: Block): string {
    const text = textOf(tree);
    return text.includes(OBJECT) ? textOf(mapParagraphs(tree, 0, tree.length, withObjectsAsText)) : text;
  }

  const body = treeText(root);
  if ([...unwritten.values()].some((story) => story.root.length > 1)) losses.add('parts-dropped');
  return [body, notes.filter(Boolean).join('\n')].filter(Boolean).join('\n\n');
}

/** `textOf` gives the text of a tree, with whatever labels and layout are wanted. */
export function plainTextOf(content: Content, textOf = allText, report?: (diagnostic: Diagnostic) => void): string {
  const losses = new Set<Loss>();
  const text = hasPiece('parts') ? textWithParts(content, textOf, losses) : textOf(content.root);
  if (text.includes(OBJECT)) losses.add('object-dropped');
  for (const code of losses) report?.({ code, message: LOSSES[code] });
  return asPlainText(text);
}
