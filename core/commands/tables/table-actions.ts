// The actions on the structure of tables. Each edits the table's grid and puts the result back, so a table stays a full rectangle.
import { intern, sameValue } from '../../model/attributes.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import { locate, replaceAt } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { numberFrom } from '../arguments.js';
import { rewrite, select, type RichEditor } from '../commit.js';
import { removeTable } from '../text/deletion.js';
import { atStart, rectangle, selectedTable, type TableSelection } from '../selection.js';
import { enclosing, isCell, isRow } from '../blocks/structure.js';
import {
  gridOf,
  grown,
  overlaps,
  slot,
  splitCell,
  tableOf,
  withColumn,
  withoutColumns,
  withoutRows,
  withRow,
} from './table-grid.js';
import type { Area, Cell, Grid } from './table-grid.js';
import { gridEdit, mapCells, onTable, putGrid, withAttributes } from './grid-edits.js';
import { selectionInNearRows } from './near-rows.js';
import { insertPlainColumn } from './plain-column.js';
import { tableLookActions } from './table-looks.js';
import { canInsertBlock, insertBlock } from '../text/typing.js';
import { COLUMN_WIDTH } from '../../markup/block-tags.js';

const PADDING = 4;
const BORDER = '1px solid #999';

function newTable(rows: number, columns: number): Block {
  // Browsers narrow the columns where there is less room.
  const width = Math.max(12, Math.floor(COLUMN_WIDTH / columns) - 2 * PADDING);
  const borders = { borderTop: BORDER, borderRight: BORDER, borderBottom: BORDER, borderLeft: BORDER };
  const attributes = intern({ ...borders, width, padding: PADDING });
  const cell = (): Block => new Block({ name: 'td', attributes }, [new Paragraph({ name: IMPLIED })]);
  const row = (): Block => new Block({ name: 'tr' }, Array.from({ length: columns }, cell));
  const body = new Block(
    { name: 'tbody', attributes: { verticalAlign: 'top' }, html: { attributes: { valign: 'top' } } },
    Array.from({ length: rows }, row),
  );
  return new Block({ name: 'table', attributes: { borderCollapse: true } }, [body]);
}

const isHeader = (row: Block | undefined): boolean => {
  const cells = row?.children.slice().filter(isCell) ?? [];
  return cells.length > 0 && cells.every(({ name }) => name === 'th');
};

function renameCells(grid: Grid, rows: Area, name: string): Grid {
  return mapCells(grid, rows, ({ node }) => (node.name === name ? node : node.with({ name })));
}

const wholeRows = (top: number, bottom: number): Area => ({ top, bottom, left: 0, right: Infinity });

export function addRowBelow(editor: RichEditor, selection: TableSelection, column: number): void {
  const { grid } = selection;
  const { bottom } = selection.area;
  // What follows a header row is a row of the body.
  const underHeader = isHeader(grid.rows[bottom - 1].node);
  const isLast = bottom === grid.rows.length;
  let edited = withRow(grid, bottom, underHeader && !isLast ? bottom : bottom - 1);
  if (underHeader && isLast) edited = renameCells(edited, wholeRows(bottom, bottom + 1), 'td');
  putGrid(editor, selection, edited, slot(bottom, column));
}

const paddingOf = ({ attributes }: Block): number => 2 * (Number(attributes.padding) || 0);
/** NaN for a cell that has no width. */
const outerWidth = (cell: Block): number => Number(cell.attributes.width) + paddingOf(cell);

/** Where no other row gives the columns their width, the parts share the cell's width. */
function splitEvenly(cell: Cell, { rows }: Grid): Cell[] {
  const width = outerWidth(cell.node) / (cell.right - cell.left) - paddingOf(cell.node);
  const shares = width > 0 && cell.bottom - cell.top === rows.length;
  return splitCell(cell).map((part) => (shares ? { ...part, node: withAttributes(part.node, { width }) } : part));
}

function mergeCells(editor: RichEditor, selection: TableSelection): void {
  const { grid, area, cells } = selection;
  const [first] = cells;
  const isBlank = ({ node }: Cell): boolean => node.length < 2 && !locate(node, 0).paragraph.runs.length;
  const filled = cells.filter((cell) => cell.node.length && !isBlank(cell));
  const children = (filled.length ? filled : [first]).flatMap(({ node }) => node.children.slice());
  // Other rows give the columns their width. Where there are none, the merged cell must.
  const isAlone = first.right === area.right || area.bottom - area.top === grid.rows.length;
  const across = cells.filter(({ top }) => top === area.top).map(({ node }) => outerWidth(node));
  const width = (isAlone && across.reduce((a, b) => a + b) - paddingOf(first.node)) || undefined;
  const node = withAttributes(first.node, { width }).withChildren(children);
  const others = grid.cells.filter((cell) => !overlaps(cell, area));
  putGrid(editor, selection, { ...grid, cells: [...others, { ...first, ...area, node }] }, area);
}

function firstRow(block: Block): Block | undefined {
  for (let index = 0; index < block.children.count; index++) {
    const child = block.children.at(index);
    const row = isRow(child) ? child : child instanceof Block && child.name !== 'caption' && firstRow(child);
    if (row) return row as Block;
  }
  return undefined;
}

/** Moves the first `count` rows into a `<thead>`, if they open the table's first `<tbody>`. */
function withHead(table: Block, count: number): Block {
  const { rows } = gridOf(table);
  const { group } = rows[0];
  const index = table.children.slice().indexOf(group);
  if (index < 0 || group.name !== 'tbody' || rows[count]?.group !== group) return table;
  const children = group.children.slice();
  const head = children.splice(0, children.indexOf(rows[count].node));
  return table.withChildren(
    table.children.splice(index, 1, [group.sibling(head).with({ name: 'thead' }), group.withChildren(children)]),
  );
}

function withoutHead(table: Block): Block {
  const index = table.children.slice().findIndex(({ name }) => name === 'thead');
  if (index < 0) return table;
  const [head, body] = table.children.slice(index, index + 2) as Block[];
  const joins =
    body?.name === 'tbody' && (!head.html?.attributes || sameValue(head.html.attributes, body.html?.attributes));
  const merged = joins
    ? body.withChildren(body.children.splice(0, 0, head.children.slice()))
    : head.with({ name: 'tbody' });
  return table.withChildren(table.children.splice(index, joins ? 2 : 1, [merged]));
}

function toggleHeader(editor: RichEditor, { table, grid, area }: TableSelection): void {
  const had = grid.rows.findIndex(({ node }) => !isHeader(node));
  const wanted = grown(grid, wholeRows(0, area.top ? 1 : area.bottom)).bottom;
  const node = had
    ? withoutHead(tableOf(renameCells(grid, wholeRows(0, had < 0 ? Infinity : had), 'td'))!)
    : withHead(tableOf(renameCells(grid, wholeRows(0, wanted), 'th'))!, wanted);
  rewrite(editor, replaceAt(editor.document.tree, table.path, [node]));
}

function selecting(widen: Partial<Area>): Action {
  return {
    edits: false,
    ...onTable((editor, { table, grid, area }) => {
      const cells = grid.cells.filter((cell) => overlaps(cell, { ...area, ...widen }));
      const corner = cells.reduce((best, cell) => (cell.bottom + cell.right >= best.bottom + best.right ? cell : best));
      select(editor, table.start + cells[0].start, table.start + corner.start + corner.node.length - 1);
    }),
  };
}

function insertColumn(side: 'before' | 'after'): Action {
  const onGrid = gridEdit(({ grid, area: { top, left, right } }) =>
    side === 'before'
      ? [withColumn(grid, left, left), slot(top, left)]
      : [withColumn(grid, right, right - 1), slot(top, right)],
  );
  return { ...onGrid, run: (editor: RichEditor) => insertPlainColumn(editor, side) || onGrid.run(editor) };
}

const spans = ({ attributes }: TreeNode): boolean => attributes.colSpan! > 1 || attributes.rowSpan! > 1;

export const tableActions: Actions = {
  'insert-table': {
    enabled: canInsertBlock,
    run(editor: RichEditor, size?: { rows?: unknown; columns?: unknown }) {
      const table = newTable(numberFrom(1, 1000, true)(size?.rows ?? 2), numberFrom(1, 100, true)(size?.columns ?? 2));
      select(editor, insertBlock(editor, table));
    },
  },
  'insert-row-above': gridEdit(({ grid, area }) => [withRow(grid, area.top, area.top), area], selectionInNearRows),
  'insert-row-below': onTable(
    (editor, selection) => addRowBelow(editor, selection, selection.area.left),
    selectionInNearRows,
  ),
  'insert-column-before': insertColumn('before'),
  'insert-column-after': insertColumn('after'),
  'delete-row': gridEdit(({ grid, area }) => [withoutRows(grid, area.top, area.bottom), area], selectionInNearRows),
  'delete-column': gridEdit(({ grid, area }) => [withoutColumns(grid, area.left, area.right), area]),
  'delete-table': onTable((editor, { table }) => removeTable(editor, table)),
  'merge-cells': {
    ...onTable(mergeCells),
    enabled(editor: RichEditor) {
      const found = rectangle(editor);
      return !!found && found.grid.rows[found.area.top].group === found.grid.rows[found.area.bottom - 1].group;
    },
  },
  'split-cell': {
    ...gridEdit(({ grid, area }) => {
      const cells = grid.cells.flatMap((cell) => (overlaps(cell, area) ? splitEvenly(cell, grid) : cell));
      return [{ ...grid, cells }, area];
    }),
    enabled(editor: RichEditor) {
      const cell = selectedTable(editor) && enclosing(atStart(editor), isCell);
      return rectangle(editor)?.cells.some(({ node }) => spans(node)) ?? (!!cell && spans(cell.node));
    },
  },
  'header-row': {
    ...onTable(toggleHeader),
    selected(editor: RichEditor) {
      const table = selectedTable(editor);
      return isHeader(table && firstRow(table.node));
    },
  },
  ...tableLookActions,
  'select-row': selecting({ left: 0, right: Infinity }),
  'select-column': selecting({ top: 0, bottom: Infinity }),
  'select-table': selecting(wholeRows(0, Infinity)),
};
