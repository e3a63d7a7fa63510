// An action sees a table without its deleted rows and columns, so what it does leaves gaps where it crosses them.
// This makes the table a rectangle again. Each cell that it adds or marks goes both when all changes are accepted and
// when all are rejected, and belongs to the change whose single verdict would otherwise leave the table ragged.
import { pick, type Attributes } from '../../model/attributes.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import { isFiller } from '../../model/review/list-changes.js';
import type { Revision } from '../../model/revisions.js';
import type { Change } from '../../model/steps.js';
import { isCell, isTable } from '../blocks/structure.js';
import { withAttributes } from '../tables/grid-edits.js';
import { cellLike, gridOf, slot, type Cell, type Grid, type Row } from '../tables/table-grid.js';

function isRectangle({ cells, rows, columns }: Grid): boolean {
  const slots = cells.reduce((sum, { top, bottom, left, right }) => sum + (right - left) * (bottom - top), 0);
  return slots === rows.length * columns;
}

/** What an edit has done to the columns, by their numbers before it. */
interface ColumnEdit {
  /** `added` new ones stand before this one. */
  readonly at: number;
  readonly added: number;
  readonly deleted: ReadonlySet<number>;
  /** The author's own new columns, which go at once. */
  readonly removed: ReadonlySet<number>;
}

function columnEdit(before: Grid, after: Grid, old: ReadonlyMap<object, Cell>): ColumnEdit {
  const edit = { at: 0, added: 0, deleted: new Set<number>(), removed: new Set<number>() };
  const now = new Map(after.cells.map(({ node }) => [node.identity, node]));
  const rows = new Set(after.rows.map(({ node }) => node.identity));
  for (const { node, top, left, right } of before.cells) {
    const cell = now.get(node.identity);
    const isDeleted = cell?.attributes.trackedDelete && !node.attributes.trackedDelete;
    if (isDeleted || (!cell && rows.has(before.rows[top].node.identity)))
      for (let column = left; column < right; column++) edit[cell ? 'deleted' : 'removed'].add(column);
  }
  // In the author's own new row, the cell of a deleted column goes at once too.
  for (const column of edit.deleted) edit.removed.delete(column);
  for (const { node } of after.rows) {
    const cells = node.children.slice().filter(isCell);
    const added = cells.filter(({ identity }) => !old.has(identity));
    if (!added.length || added.length === cells.length) continue;
    const previous = cells[cells.indexOf(added[0]) - 1];
    edit.at = Math.max(edit.at, previous ? old.get(previous.identity)!.right : 0);
    edit.added = Math.max(edit.added, added.length);
  }
  return edit;
}

/** For each column, the marks that a new row at `index` takes from the nearest row that is not deleted. */
function marksOfColumns({ rows, cells }: Grid, index: number): Attributes[] {
  const stays = ({ node }: Row): boolean => !node.attributes.trackedDelete;
  const above = rows.slice(0, index).findLastIndex(stays);
  const row = above < 0 ? rows.findIndex(stays) : above;
  const marks: Attributes[] = [];
  for (const { node, top, bottom, left, right } of cells) {
    const own = pick(node.attributes, isFiller(node) ? ['trackedDelete'] : ['trackedInsert', 'trackedDelete']);
    if (top <= row && row < bottom) for (let column = left; column < right; column++) marks[column] = own;
  }
  return marks;
}

/** The recorded `table`, which starts at `start`, with no gaps. Undefined if it has none, or `former` had some. */
export function fillTable(
  former: Block,
  table: Block,
  start: number,
  stamp: Revision,
): { table: Block; changes: Change[] } | undefined {
  const [before, after] = [gridOf(former), gridOf(table)];
  if (!isRectangle(before)) return undefined;
  const old = new Map(before.cells.map((cell) => [cell.node.identity, cell]));
  const oldRows = new Map(before.rows.map(({ node }) => [node.identity, node]));
  const { at, added, deleted, removed } = columnEdit(before, after, old);
  const shifted = (column: number): number =>
    column + (column >= at ? added : 0) - [...removed].filter((gone) => gone < column).length;
  const firstNew = after.rows.findIndex(({ node }) => !oldRows.has(node.identity));
  const columnMarks = firstNew < 0 ? [] : marksOfColumns(before, firstNew);

  const changes: { type: 'insert' | 'remove'; offset: number; length: number }[] = [];
  const takenUntil: number[] = [];
  const filled = new Map<TreeNode, Block>();
  const places = new Map(after.cells.map((cell) => [cell.node, cell]));
  let growth = start;
  after.rows.forEach(({ node: row, start: rowStart }, top) => {
    const was = oldRows.get(row.identity);
    const wasDeleted = was?.attributes.trackedDelete;
    const children: TreeNode[] = [];
    let [column, offset] = [0, rowStart + growth];
    const fillWhile = (isGap: () => unknown, like: Cell | undefined): void => {
      for (; takenUntil[column] > top || isGap(); column++) {
        if (takenUntil[column] > top) continue;
        let marks: Attributes = { trackedInsert: stamp, trackedDelete: stamp };
        if (!was && columnMarks[column]?.trackedDelete) marks = columnMarks[column];
        else if (wasDeleted && added) marks = { trackedInsert: stamp };
        else if (was?.attributes.trackedInsert && deleted.has(column)) marks = { trackedDelete: stamp };
        const { node } = cellLike(like, slot(top, column));
        const attributes = { colSpan: undefined, rowSpan: undefined, ...marks };
        children.push(withAttributes(node, attributes));
        changes.push({ type: 'insert', offset: offset++, length: 1 });
      }
    };
    let last: Cell | undefined;
    for (let child of row.children) {
      const cell = places.get(child as Block);
      const source = old.get(child.identity);
      const liesIn = (columns: ReadonlySet<number>): boolean =>
        !!wasDeleted && !!source && columns.has(source.left) && columns.has(source.right - 1);
      if (liesIn(removed)) {
        changes.push({ type: 'remove', offset, length: child.length });
        continue;
      }
      if (cell) {
        fillWhile(() => (source ? column < shifted(source.left) : !was && columnMarks[column]?.trackedDelete), cell);
        if (liesIn(deleted))
          child = withAttributes(cell.node, { trackedDelete: child.attributes.trackedDelete ?? stamp });
        if (!was && cell.right - cell.left === 1) child = withAttributes(cell.node, columnMarks[column] ?? {});
        for (let i = cell.left; i < cell.right; i++) takenUntil[column++] = cell.bottom;
        last = cell;
      }
      children.push(child);
      offset += child.length;
    }
    fillWhile(() => column < shifted(before.columns), last);
    growth = offset - rowStart - row.length;
    if (children.length !== row.children.count || children.some((child, i) => child !== row.children.at(i)))
      filled.set(row, row.withChildren(children));
  });

  const withRows = (node: TreeNode): TreeNode =>
    filled.get(node) ??
    (node instanceof Block && node.name !== 'tr' && (node === table || !isTable(node))
      ? node.withChildren(node.children.slice().map(withRows))
      : node);
  const result = filled.size ? (withRows(table) as Block) : undefined;
  return result && isRectangle(gridOf(result)) ? { table: result, changes } : undefined;
}
