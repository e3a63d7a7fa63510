// Lays a table out on a grid, since a word processor gives every cell's edges and has a cell for each row that one spans.
import { parseDeclarations, toPoints } from '../../markup/declarations.js';
import { hasRole } from '../../model/block-kinds.js';
import { Block, type TreeNode } from '../../model/nodes.js';

export interface GridCell {
  /** Absent for a gap. */
  readonly node?: TreeNode;
  readonly start: number;
  readonly end: number;
  /** How many more rows it covers. */
  readonly below: number;
  readonly isContinued?: boolean;
}

export interface GridRow {
  readonly section: Block;
  readonly node: Block;
  readonly cells: GridCell[];
}

const MAX_SPAN = 1000;
/** In points, to guess how wide a column must be. */
const CHARACTER_WIDTH = 6;
const MIN_COLUMN = 30;
const MAX_COLUMN = 240;
const DEFAULT_PADDING = 3;

const spanOf = (value: unknown): number => Math.max(1, Math.min(Math.floor(Number(value)) || 1, MAX_SPAN));

/** What a node's HTML says about something that has no attribute in the model. */
export function declared({ html }: TreeNode, name: string): string | undefined {
  return new Map(parseDeclarations(html?.attributes?.style)).get(name) ?? html?.attributes?.[name];
}

/** `others` are the caption and whatever else is in the table but in no row. */
export function gridOf(table: Block): { rows: GridRow[]; others: TreeNode[] } {
  const rows: GridRow[] = [];
  const others: TreeNode[] = [];
  const addRows = (section: Block): void => {
    let above: GridCell[] = [];
    for (const node of section.children) {
      if (node instanceof Block && hasRole(node.name, 'row-group')) addRows(node);
      else if (node instanceof Block && node.name === 'tr') {
        const reaching = above.filter(({ below }) => below).reverse();
        const own = node.children
          .slice()
          .filter((cell) => cell.length || hasRole(cell.name, 'cell'))
          .reverse();
        const cells: GridCell[] = [];
        for (let start = 0; own.length || reaching.length; start = cells.at(-1)!.end) {
          const next = reaching.at(-1);
          if (next?.start === start) cells.push({ ...reaching.pop()!, below: next.below - 1, isContinued: true });
          else {
            const cell = own.pop();
            const end = Math.min(start + spanOf(cell?.attributes.colSpan), next?.start ?? Infinity);
            cells.push({ node: cell, start, end, below: spanOf(cell?.attributes.rowSpan) - 1 });
          }
        }
        if (cells.length) rows.push({ section, node, cells });
        above = cells;
      } else others.push(node);
    }
  };
  addRows(table);
  return { rows, others };
}

/**
 * The place of each line of the grid, from the table's start. Columns with no width share what is left.
 * `offsetOf` tells how much further in a row begins.
 */
export function edgesOf(
  table: Block,
  rows: readonly GridRow[],
  room: number,
  offsetOf: (row: Block) => number = () => 0,
): number[] {
  const widthOf = (node: TreeNode, whole: number): number | undefined =>
    Number(node.attributes.width) ||
    (declared(node, 'width')?.endsWith('%') && (parseFloat(declared(node, 'width')!) * whole) / 100) ||
    undefined;
  const wanted = widthOf(table, room);
  // For each line, the narrowest cell that ends there, and the room that its text would like.
  const endings: { start: number; width?: number; natural: number }[] = [];
  for (const row of rows) {
    for (const { node, start, end } of row.cells) {
      const own = node && widthOf(node, wanted ?? room);
      const width = own && own + (start ? 0 : offsetOf(row.node));
      if (!(endings[end]?.start >= start)) endings[end] = { start, natural: MIN_COLUMN };
      const ending = endings[end];
      if (ending.start !== start) continue;
      ending.width ??= width;
      ending.natural = Math.max(ending.natural, Math.min(((node?.length ?? 0) + 2) * CHARACTER_WIDTH, MAX_COLUMN));
    }
  }
  const layOut = (scale: number): number[] => {
    const edges = [0];
    for (let line = 1; line < endings.length; line++) {
      const { start = 0, width = 0, natural = 0 } = endings[line] ?? {};
      edges[line] = Math.max(
        edges[line - 1] + (scale && 0.05),
        width ? edges[start] + width : edges[line - 1] + (natural && Math.max(natural * scale, scale && MIN_COLUMN)),
      );
    }
    return edges;
  };
  const [fixed, natural] = [0, 1].map((scale) => layOut(scale).at(-1)!);
  return layOut(
    natural > fixed ? Math.max(0.01, ((wanted ?? Math.min(natural, room)) - fixed) / (natural - fixed)) : 1,
  );
}

export function paddingOf(cell: TreeNode | undefined, table: Block): number[] {
  const sides = cell?.attributes.padding ?? (cell && declared(cell, 'padding')) ?? declared(table, 'cellpadding');
  const [top = DEFAULT_PADDING, right = top, bottom = top, left = right] =
    typeof sides === 'string' ? sides.trim().split(/\s+/).map(toPoints) : [sides];
  return [top, right, bottom, left];
}

/** `center` or `right`, if the table does not stand at the start of the line. */
export const alignmentOf = (table: Block): string | undefined =>
  declared(table, 'margin-inline') === 'auto'
    ? 'center'
    : declared(table, 'margin-inline-start') === 'auto'
      ? 'right'
      : declared(table, 'align');
