// Lets an edit of rows work on a small table of only the rows near the selection, so that it costs the same in a table
// of any length. No cell spans into or out of those rows, and they include a neighbour on each side where there is one.
import { hasRole } from '../../model/block-kinds.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import type { RichEditor } from '../commit.js';
import { isRow } from '../blocks/structure.js';
import { selectedTable, selectionIn, tableSelection, type TableSelection } from '../selection.js';
import { MAX_SPAN, spanOf } from './table-grid.js';

interface Slice {
  readonly group: Block;
  readonly first: number;
  /** After the last. */
  readonly last: number;
}

/** How many rows the tallest cell of a row covers. */
const reachOf = (row: TreeNode): number =>
  isRow(row) ? Math.max(1, ...(row as Block).children.slice().map(({ attributes }) => spanOf(attributes.rowSpan))) : 1;

const spanning = new WeakMap<object, boolean>();

/** Whether any cell in these rows spans rows. An edit leaves most of the answers standing. */
function spansRows(rows: Block['children']): boolean {
  if (!spanning.has(rows)) {
    const test = (part: unknown): boolean =>
      rows.height ? spansRows(part as typeof rows) : reachOf(part as Block) > 1;
    spanning.set(rows, rows.parts.some(test));
  }
  return spanning.get(rows)!;
}

/** The rows between two offsets in a group, and those that spans tie to them. */
function sliceOf(group: Block, from: number, to: number): Slice {
  const { children } = group;
  if (!hasRole(group.name, 'row-group')) return { group, first: 0, last: children.count };
  let [first, last] = [children.find(Math.max(0, from)).index, children.find(Math.min(to, group.length - 1)).index + 1];
  if (!spansRows(children)) return { group, first, last };
  for (let i = first - 1; i >= 0 && i > first - MAX_SPAN; i--) if (i + reachOf(children.at(i)!) > first) first = i;
  for (let i = first; i < last; i++) last = Math.min(children.count, Math.max(last, i + reachOf(children.at(i)!)));
  return { group, first, last };
}

/** The slices between two offsets in a table, the index of the first one's group, and the offsets that they cover. */
function slicesOf({ children, length }: Block, from: number, to: number) {
  const [{ index }, { index: lastIndex }] = [Math.max(0, from), Math.min(to, length - 1)].map((at) =>
    children.find(at),
  );
  const groups = children.slice(index, lastIndex + 1);
  if (!groups.every((group) => group instanceof Block && !isRow(group))) return undefined;
  const slices = groups.map((group, i) => {
    const start = children.startOf(index + i);
    return sliceOf(group as Block, from - start, to - start);
  });
  const [head, tail] = [slices[0], slices.at(-1)!];
  const start = children.startOf(index) + head.group.children.startOf(head.first);
  return { slices, index, start, end: children.startOf(lastIndex) + tail.group.children.startOf(tail.last) };
}

/** The selection in the rows near it, or in the whole table if that has no row groups. */
export function selectionInNearRows(editor: RichEditor): TableSelection | undefined {
  const table = selectedTable(editor);
  const own = table && slicesOf(table.node, editor.selectionStart - table.start, editor.selectionEnd - table.start);
  const near = own && slicesOf(table.node, own.start - 1, own.end);
  if (!near) return tableSelection(editor);
  const { node: whole, start } = table!;
  const { slices, index } = near;
  const node = whole.withChildren(
    slices.map(({ group, first, last }) => group.withChildren(group.children.slice(first, last))),
  );
  const restore = (edited: TreeNode): TreeNode => {
    const slice = slices.find(({ group }) => group.identity === edited.identity);
    if (!slice) return edited;
    const { group, first, last } = slice;
    return group.withChildren(group.children.splice(first, last - first, (edited as Block).children.slice()));
  };
  const selection = selectionIn(editor, { ...table!, node, start: start + near.start });
  return (
    selection && {
      ...selection,
      inWhole: (edited) =>
        whole.withChildren(whole.children.splice(index, slices.length, edited.children.slice().map(restore))),
    }
  );
}
