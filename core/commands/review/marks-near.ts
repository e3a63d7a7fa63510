// Which marks an action could notice, and so must not see. The fewer they are, the less a key costs.
import { hasRole } from '../../model/block-kinds.js';
import { linesOf, partAround, type Part } from '../../model/review/lines.js';
import { marksIn, marksOf, type Mark } from '../../model/review/list-changes.js';
import { splitRuns } from '../../model/runs.js';
import { locate, type Located } from '../../model/tree.js';
import { ancestorAt, endOf, isTable } from '../blocks/structure.js';
import type { RichEditor } from '../commit.js';

/** A list, table or deletion of more paragraphs is left as it is, unless the action has to get past it. */
const REACH = 100;

/** These depend on all of a table, however long it is. */
export const editsGrid = (name: string): boolean => /^(insert|delete)-(row|column)/.test(name);

const isInDeletedBlock = ({ ancestors }: Located): boolean =>
  ancestors.some(({ attributes }) => attributes.trackedDelete);
const isDeleted = (at: Located): boolean => !!at.paragraph.attributes.trackedEndDelete || isInDeletedBlock(at);

/** The side on which a deleting key leaves its paragraph, or 0 if it finds text there. Undefined for any other action. */
function sideLeft({ document: doc, anchor, head }: RichEditor, name: string): number | undefined {
  const direction = /^delete-(previous|next)/.exec(name)?.[1];
  if (!direction || anchor !== head) return undefined;
  const { paragraph, start } = locate(doc.tree, head);
  const ahead = splitRuns(paragraph.runs, head - start, 'before')[direction === 'next' ? 1 : 0];
  return ahead.some(({ text, attributes }) => text && !attributes.trackedDelete) ? 0 : direction === 'next' ? 1 : -1;
}

/**
 * For a key that stays in its paragraph, the deletions there. For any other action also the marks of paragraphs and
 * blocks, up to the ends of the lists and tables at and beside the selection.
 */
export function marksNear(editor: RichEditor, name: string, argument: unknown): Mark[] {
  const { tree } = editor.document;
  const [first, last] = [editor.selectionStart, editor.selectionEnd].map((offset) => locate(tree, offset));
  const side = sideLeft(editor, name);
  const isLocal = side === 0 || (name === 'insert-text' && first.start === last.start && !/[\r\n]/.test(`${argument}`));
  const edge = (offset: number, end: 'start' | 'end'): number => {
    const at = locate(tree, offset);
    const depth = at.ancestors.findIndex((block) =>
      block.lines <= REACH
        ? hasRole(block.name, 'list', 'table', 'quote')
        : editsGrid(name) && isTable(block) && marksIn(block).length,
    );
    return depth > 0 && !isLocal ? ancestorAt(at, depth)[end] : offset;
  };
  /** The first offset from `offset` on in a paragraph that is not deleted. */
  const past = (offset: number, direction: -1 | 1): number => {
    let left = side === direction || isInDeletedBlock(direction < 0 ? first : last) ? Infinity : REACH;
    let next = offset;
    for (let at; next >= 0 && next < tree.length && isDeleted((at = locate(tree, next)));) {
      if (!left--) return offset;
      next = direction < 0 ? at!.start - 1 : endOf(at!) + 1;
    }
    return next;
  };
  const around = (start: number, end: number): Part => {
    // A paragraph goes on after a deleted end.
    const { from, to } = partAround(tree, edge(start, 'start'), past(edge(end, 'end'), 1));
    return { from: past(from, -1), to: past(to, 1) };
  };
  const inner = around(first.start, last.start);
  const part = isLocal ? inner : around(inner.from, inner.to);
  const marks: Mark[] = [];
  for (const { node, parents, shared, start } of linesOf(tree, part)) {
    if (node.length && (start <= part.from || start >= part.to)) continue;
    // Only a block that lies wholly in the part can go.
    const opened = parents.slice(shared).filter(({ length }) => start + length <= part.to);
    for (const each of [...opened, node])
      for (const mark of marksOf(each, start))
        if (mark.type === 'deletion' || !(isLocal || mark.onText)) marks.push(mark);
  }
  // Otherwise each letter that is typed at the start of a long deletion would land a paragraph further into it.
  const staysOpen = isDeleted(last) && past(last.start, 1) === last.start;
  return staysOpen ? marks.filter(({ start }) => start < endOf(last)) : marks;
}
