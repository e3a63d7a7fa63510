// A table as cells on a grid, and the way back to a tree.
import { merge, omit } from '../../model/attributes.js';
import { withAttributes } from '../../markup/meaning.js';
import { hasRole } from '../../model/block-kinds.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import { isCell, isRow, isTable } from '../blocks/structure.js';

/** Rows `top` up to `bottom`, and columns `left` up to `right`. */
export interface Area {
  readonly top: number;
  readonly bottom: number;
  readonly left: number;
  readonly right: number;
}

export interface Cell extends Area {
  readonly node: Block;
  /** From the start of the table. Not kept up while cells are edited. */
  readonly start: number;
}

export interface Row {
  readonly node: Block;
  readonly start: number;
  /** The block that holds it. No cell spans from one into another. */
  readonly group: Block;
  /** For a new row: the row of the table that it is put beside. */
  readonly beside?: Block;
}

export interface Grid {
  readonly table: Block;
  readonly rows: readonly Row[];
  readonly cells: readonly Cell[];
  readonly columns: number;
}

const grids = new WeakMap<Block, Grid>();
const mayHoldRows = (node: TreeNode): node is Block => node instanceof Block && !isTable(node) && !isCell(node);
export const MAX_SPAN = 1000;
export const spanOf = (value = 1): number => Math.max(1, Math.min(Math.trunc(value) || 1, MAX_SPAN));

export function gridOf(table: Block): Grid {
  if (grids.has(table)) return grids.get(table)!;
  const rows: Row[] = [];
  const cells: Cell[] = [];
  let columns = 0;
  const visit = (group: Block, start: number): void => {
    const children = group.children.slice();
    const takenUntil: number[] = [];
    let remaining = children.filter(isRow).length;
    for (const row of children) {
      if (isRow(row)) {
        const top = rows.push({ node: row as Block, start, group }) - 1;
        let [left, offset] = [0, start];
        for (const node of (row as Block).children) {
          if (isCell(node)) {
            while (takenUntil[left] > top) left++;
            const right = left + spanOf(node.attributes.colSpan);
            const bottom = top + Math.min(spanOf(node.attributes.rowSpan), remaining);
            cells.push({ node: node as Block, start: offset, top, bottom, left, right });
            while (left < right) takenUntil[left++] = bottom;
            columns = Math.max(columns, right);
          }
          offset += node.length;
        }
        remaining--;
      } else if (mayHoldRows(row)) visit(row, start);
      start += row.length;
    }
  };
  visit(table, 0);
  return grids.set(table, { table, rows, cells, columns }).get(table)!;
}

export const cellAtOffset = ({ cells }: Grid, offset: number): Cell | undefined =>
  cells.find(({ start, node }) => offset >= start && offset < start + node.length);

export const overlaps = (a: Area, b: Area): boolean =>
  a.top < b.bottom && b.top < a.bottom && a.left < b.right && b.left < a.right;

export const slot = (top: number, left: number): Area => ({ top, left, bottom: top + 1, right: left + 1 });

export function union(a: Area, b: Area): Area {
  const [top, left] = [Math.min(a.top, b.top), Math.min(a.left, b.left)];
  return { top, left, bottom: Math.max(a.bottom, b.bottom), right: Math.max(a.right, b.right) };
}

/** The smallest area around this one that cuts through no cell. */
export function grown({ cells }: Grid, area: Area): Area {
  const size = (): number => area.bottom - area.top + area.right - area.left;
  for (let before = 0; before !== size();) {
    before = size();
    for (const cell of cells) if (overlaps(cell, area)) area = union(area, cell);
  }
  return area;
}

/** An empty cell that looks like `model`. */
export function cellLike(model: Cell | undefined, area: Area): Cell {
  const like = model?.node ?? new Block({ name: 'td' });
  const node = like.sibling([new Paragraph({ name: IMPLIED })]);
  const fits = model && model.right - model.left === area.right - area.left;
  return { ...area, start: 0, node: fits ? node : node.with({ attributes: omit(node.attributes, ['width']) }) };
}

/** `from` and `to` as they are once the rows or columns `first` up to `last` are gone. */
function shrunk(from: number, to: number, first: number, last: number): [number, number] {
  const shift = (line: number): number => line - Math.max(0, Math.min(line, last) - first);
  return [shift(from), shift(to)];
}

export function withoutRows(grid: Grid, first: number, last: number): Grid {
  const cells = grid.cells.flatMap((cell) => {
    const [top, bottom] = shrunk(cell.top, cell.bottom, first, last);
    return top < bottom ? { ...cell, top, bottom } : [];
  });
  return { ...grid, cells, rows: grid.rows.filter((_, index) => index < first || index >= last) };
}

export function withoutColumns(grid: Grid, first: number, last: number): Grid {
  const cells = grid.cells.flatMap((cell) => {
    const [left, right] = shrunk(cell.left, cell.right, first, last);
    return left < right ? { ...cell, left, right } : [];
  });
  const table = editColumns(grid.table, (col, index) => (index < first || index >= last ? [col] : []));
  return { ...grid, table, cells, columns: grid.columns - (last - first) };
}

const range = (from: number, count: number): number[] => Array.from({ length: count }, (_, i) => from + i);

/** Adds rows at `index` that look like row `like`, which is one of the two beside them. */
export function withRow(grid: Grid, index: number, like: number, count = 1): Grid {
  const added = range(index, count);
  const cells = grid.cells.flatMap((cell) => {
    const { top, bottom } = cell;
    if (top < index && bottom > index) return { ...cell, bottom: bottom + count };
    const moved = top < index ? cell : { ...cell, top: top + count, bottom: bottom + count };
    if (top > like || bottom <= like) return moved;
    return [moved, ...added.map((row) => cellLike(cell, { ...cell, top: row, bottom: row + 1 }))];
  });
  const model = grid.rows[like];
  const rows = added.map(() => ({ ...model, node: model.node.sibling([]), beside: model.beside ?? model.node }));
  return { ...grid, cells, rows: grid.rows.slice(0, index).concat(rows, grid.rows.slice(index)) };
}

/** The same for columns. */
export function withColumn(grid: Grid, index: number, like: number, count = 1): Grid {
  const added = range(index, count);
  const served = new Set<number>();
  const serve = (model: Cell, row: number): Cell[] => added.map((column) => cellLike(model, slot(row, column)));
  const cells = grid.cells.flatMap((cell) => {
    const { top, bottom, left, right } = cell;
    const moved = right <= index ? cell : { ...cell, left: left < index ? left : left + count, right: right + count };
    if (left > like || right <= like) return moved;
    const rows = range(top, bottom - top);
    for (const row of rows) served.add(row);
    return left < index && right > index ? moved : [moved, ...rows.flatMap((row) => serve(cell, row))];
  });
  const lastOfRow = new Map(grid.cells.map((cell) => [cell.top, cell]));
  const others = [...lastOfRow].flatMap(([row, cell]) => (served.has(row) ? [] : serve(cell, row)));
  const table = editColumns(grid.table, (col, at) =>
    at === like ? [col, ...added.map(() => col.sibling([]))] : [col],
  );
  return { ...grid, table, cells: cells.concat(others), columns: grid.columns + count };
}

/** Replaces each column's `<col>`. One that spans several columns is taken apart if any of them changes. */
export function editColumns(table: Block, edit: (col: Block, index: number) => Block[]): Block {
  let index = 0;
  const visit = (node: TreeNode): TreeNode[] => {
    if (!(node instanceof Block) || !hasRole(node.name, 'column')) return [node];
    if (node.children.count) return [mapChildren(node, visit)];
    const { attributes } = withAttributes({ ...node.html, name: '' }, { span: undefined });
    const single = node.with({ html: { ...node.html, attributes } });
    const length = spanOf(Number(node.html?.attributes?.span));
    const cols = Array.from({ length }, (_, i) => (i ? single.sibling([]) : single));
    const edited = cols.flatMap((col) => edit(col, index++));
    return sameNodes(edited, cols) ? [node] : edited;
  };
  return mapChildren(table, visit);
}

const sameNodes = (a: TreeNode[], b: TreeNode[]): boolean =>
  a.length === b.length && a.every((node, i) => node === b[i]);

function mapChildren(block: Block, map: (child: TreeNode) => TreeNode[]): Block {
  const children = block.children.slice();
  const mapped = children.flatMap(map);
  return sameNodes(children, mapped) ? block : block.withChildren(mapped);
}

/** The table that a grid describes. Whatever is in it beside rows and cells stays. Null if no cell is left. */
export function tableOf(grid: Grid): Block | null {
  if (!grid.cells.length) return null;
  const byRow = grid.rows.map((): Cell[] => []);
  for (const cell of grid.cells) byRow[cell.top].push(cell);
  // A row in which no cell starts any more would have no height, so it goes, and the spans over it shrink.
  const isKept = grid.rows.map(({ node }, i) => byRow[i].length > 0 || !node.length);
  const keptBefore = [0];
  isKept.forEach((kept, i) => keptBefore.push(keptBefore[i] + Number(kept)));

  const takenUntil: number[] = [];
  const replacements = new Map<TreeNode, Block[]>();
  grid.rows.forEach(({ node, beside = node }, top) => {
    const cells: TreeNode[] = [];
    let column = 0;
    for (const cell of byRow[top].sort((a, b) => a.left - b.left)) {
      for (; column < cell.left; column++) {
        if (!(takenUntil[column] > top)) cells.push(withSpans(cellLike(cell, slot(top, column)).node, 1, 1));
      }
      while (column < cell.right) takenUntil[column++] = cell.bottom;
      cells.push(withSpans(cell.node, keptBefore[cell.bottom] - keptBefore[top], cell.right - cell.left));
    }
    let next = 0;
    let row = mapChildren(node, (child) => (isCell(child) ? cells.slice(next, ++next) : [child]));
    if (next < cells.length) row = row.withChildren([...row.children, ...cells.slice(next)]);
    if (!replacements.has(beside)) replacements.set(beside, []);
    if (isKept[top]) replacements.get(beside)!.push(row);
  });

  const visit = (node: TreeNode): TreeNode[] => {
    if (isRow(node)) return replacements.get(node) ?? [];
    if (!mayHoldRows(node)) return [node];
    const group = mapChildren(node, visit);
    return group.length || !node.length ? [group] : group.children.slice();
  };
  return mapChildren(grid.table, visit);
}

function withSpans(cell: Block, rows: number, columns: number): Block {
  const [rowSpan, colSpan] = [rows, columns].map((span) => (span > 1 ? span : undefined));
  const { attributes } = cell;
  const same = attributes.rowSpan === rowSpan && attributes.colSpan === colSpan;
  return same ? cell : cell.with({ attributes: merge(attributes, { rowSpan, colSpan }) });
}

/** A cell for each slot that this one covers. The first has its content. */
export function splitCell(cell: Cell): Cell[] {
  const parts: Cell[] = [];
  for (let top = cell.top; top < cell.bottom; top++) {
    for (let left = cell.left; left < cell.right; left++) parts.push(cellLike(cell, slot(top, left)));
  }
  parts[0] = { ...parts[0], node: cell.node.with({ attributes: parts[0].node.attributes }) };
  return parts;
}
