import { Paragraph, type TreeNode } from './nodes.js';
import { LINE_BREAK, OBJECT } from './runs.js';
import { isHidden } from './typed-attributes.js';

/** Without deleted and hidden text. An object stands as a space, unless it is a note's reference, which may be inside a word. */
export function visibleText(node: TreeNode): string {
  if (node.attributes.trackedDelete) return '';
  if (!(node instanceof Paragraph)) return node.children.slice().map(visibleText).join('\n');
  const shown = node.runs.filter(({ attributes: own }) => !(own.trackedDelete ?? own.noteRef) && !isHidden(own));
  return shown
    .map(({ text }) => text)
    .join('')
    .replaceAll(OBJECT, ' ')
    .replaceAll(LINE_BREAK, '\n');
}
