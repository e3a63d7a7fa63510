// What the actions on tables share: finding the selection's grid, and putting an edited one back.
import { merge, type Attributes } from '../../model/attributes.js';
import type { Block } from '../../model/nodes.js';
import { replaceAt } from '../../model/tree.js';
import type { Action } from '../action.js';
import { rewrite, select, type RichEditor } from '../commit.js';
import { selectedTable, tableSelection, type TableSelection } from '../selection.js';
import { removeTable } from '../text/deletion.js';
import { gridOf, overlaps, slot, tableOf, type Area, type Cell, type Grid } from './table-grid.js';

/** Puts an edited grid in the table's place and, if a slot is given, the caret in the cell nearest to it. */
export function putGrid(editor: RichEditor, { table, inWhole }: TableSelection, grid: Grid, caret?: Area): void {
  const node = tableOf(grid);
  if (!node?.length) return removeTable(editor, selectedTable(editor)!);
  if (node !== table.node) rewrite(editor, replaceAt(editor.document.tree, table.path, [inWhole?.(node) ?? node]));
  if (!caret) return;
  const { cells, rows, columns } = gridOf(node);
  const near = slot(Math.min(caret.top, rows.length - 1), Math.min(caret.left, columns - 1));
  const cell = cells.find((each) => overlaps(each, near)) ?? cells.findLast(({ top }) => top <= near.top);
  select(editor, table.start + (cell?.start ?? 0));
}

export function onTable(
  run: (editor: RichEditor, selection: TableSelection, argument: unknown) => void,
  find = tableSelection,
): Action {
  return {
    enabled: (editor: RichEditor) => !!selectedTable(editor),
    run(editor: RichEditor, argument: unknown) {
      const selection = find(editor);
      if (selection) run(editor, selection, argument);
    },
  };
}

export const gridEdit = (
  edit: (selection: TableSelection, argument: unknown) => [grid: Grid, caret?: Area],
  find?: typeof tableSelection,
): Action => onTable((editor, selection, argument) => putGrid(editor, selection, ...edit(selection, argument)), find);

export function mapCells(grid: Grid, area: Area, map: (cell: Cell) => Block): Grid {
  return { ...grid, cells: grid.cells.map((cell) => (overlaps(cell, area) ? { ...cell, node: map(cell) } : cell)) };
}

export function withAttributes(node: Block, changes: Attributes): Block {
  const attributes = merge(node.attributes, changes);
  return attributes === node.attributes ? node : node.with({ attributes });
}
