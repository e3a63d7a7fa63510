// Inserts a column in a table that has no merged or missing cell, row by row and without a grid. Long tables are
// nearly always of that kind, and this takes a small part of the time that the general way does.
import { hasRole } from '../../model/block-kinds.js';
import { Block, IMPLIED, Paragraph, sameShell, type TreeNode } from '../../model/nodes.js';
import { Sequence } from '../../model/sequence.js';
import { replaceAt } from '../../model/tree.js';
import { isCell, isRow } from '../blocks/structure.js';
import { keepLastNewline, select, type RichEditor } from '../commit.js';
import { selectedTable } from '../selection.js';
import { selectionInNearRows } from './near-rows.js';
import { editColumns } from './table-grid.js';

const isPlain = (cell: TreeNode): boolean => isCell(cell) && !cell.attributes.colSpan && !cell.attributes.rowSpan;

/** False, with nothing done, for any other table. */
export function insertPlainColumn(editor: RichEditor, side: 'before' | 'after'): boolean {
  const [table, near] = [selectedTable(editor), selectionInNearRows(editor)];
  if (!table || !near) return false;
  const { area, grid } = near;
  const [index, like] = side === 'before' ? [area.left, area.left] : [area.right, area.right - 1];
  const caretRow = grid.rows[area.top].node;
  const changes: { type: 'insert'; offset: number; length: number }[] = [];
  let caret = 0;
  let isPlainTable = true;
  let last: { model: TreeNode; cell: Block } | undefined;

  const widenRow = (row: Block, start: number): Block => {
    const cells = row.children.slice();
    if (!(isPlainTable &&= cells.length === grid.columns && cells.every(isPlain))) return row;
    const model = cells[like] as Block;
    if (!last || !sameShell(last.model, model)) last = { model, cell: model.sibling([]) };
    let offset = start + changes.length;
    for (let i = 0; i < index; i++) offset += cells[i].length;
    changes.push({ type: 'insert', offset, length: 1 });
    if (row === caretRow) caret = offset;
    cells.splice(index, 0, new Block(last.cell, [new Paragraph({ name: IMPLIED })]));
    return row.withChildren(cells);
  };
  const widen = (node: TreeNode, start: number): TreeNode => {
    if (!(node instanceof Block) || !node.length || node.name === 'caption') return node;
    if (isRow(node)) return widenRow(node, start);
    if (node !== table.node && !hasRole(node.name, 'row-group')) isPlainTable = false;
    if (!isPlainTable) return node;
    // Each leaf keeps its rows, so that a view can patch the chunk that shows them.
    const children = node.children.mapLeaves((leaf) => {
      const rows = leaf.slice().map((child) => widen(child, (start += child.length) - child.length));
      return leaf.isOrdinary ? Sequence.deferred(Sequence.leaf(rows), () => rows) : Sequence.leaf(rows);
    });
    return node.withChildren(children);
  };

  const widened = widen(table.node, table.start) as Block;
  if (!isPlainTable) return false;
  const node = editColumns(widened, (col, at) => (at === like ? [col, col.sibling([])] : [col]));
  const tree = replaceAt(editor.document.tree, table.path, [node]);
  keepLastNewline(changes, tree.length);
  editor.document.commit(tree, changes);
  select(editor, caret);
  return true;
}
