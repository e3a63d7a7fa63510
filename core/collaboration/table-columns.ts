// Keeps a table rectangular when rows and columns change at once. A table lists its columns, and each cell names its own.
// A row that lacks a column is shown with an empty cell there, which enters the shared text when someone edits it.
import { CONTENT_KEYS } from '../model/attribute-table.js';
import { merge, omit } from '../model/attributes.js';
import { hasRole } from '../model/block-kinds.js';
import { IMPLIED, Paragraph, type Block } from '../model/nodes.js';
import { gridOf, spanOf } from '../commands/tables/table-grid.js';
import type { Branch, Leaf } from './build-tree.js';
import { compare } from './fields.js';
import type { ReadContext } from './segments.js';

/** Starts the key of a table's field, which ends with the column's name: `position/client`. */
export const COLUMN = 'column ';
/** The key of the paragraph of a cell that only fills a gap starts with this. */
export const FILLER = 'filler ';
/** Past this many slots for each cell, a table is left as it is, or a few cells could ask for millions. */
const MAX_SLOTS_PER_CELL = 100;

const numbersOf = (column: string): number[] => column.split('/').map((part) => Number(part) || 0);

/** Yjs puts the lower client first where two insert at one place, and so does this. */
function compareColumns(a: string, b: string): number {
  const [[position, client = 0], [other, otherClient = 0]] = [numbersOf(a), numbersOf(b)];
  return position - other || client - otherClient || compare(a, b);
}

export const columnsIn = (fields: Branch['fields']): string[] =>
  [...(fields?.keys() ?? [])].filter((key) => key.startsWith(COLUMN)).map((key) => key.slice(COLUMN.length));

/** A cell that fills a gap has the ids of its row and column for its own, so two people who edit it make one cell. */
export function columnOf(id: string | undefined, fields: Branch['fields']): string | undefined {
  const column = fields ? fields.get('column') : /~([^~]+\/\d+)$/.exec(id ?? '')?.[1];
  return typeof column === 'string' && !/\s/.test(column) ? column : undefined;
}

/** The name of each column of a table that has been edited, or undefined if it is not a full rectangle. */
export function nameColumns(
  table: Block,
  former: readonly string[],
  formerOf: (cell: Block) => string | undefined,
  client: number,
): string[] | undefined {
  const { cells, rows, columns } = gridOf(table);
  const area = cells.reduce((sum, { left, right, top, bottom }) => sum + (right - left) * (bottom - top), 0);
  if (!area || area !== rows.length * columns) return undefined;
  const names = new Array<string | undefined>(columns).fill(undefined);
  const starts = new Set(cells.map(({ left }) => left));
  for (const { left, node } of cells) names[left] ??= formerOf(node);
  let last = '';
  const follows = (name: string): boolean => !last || compareColumns(last, name) < 0;
  names.forEach((name, i) => (name && follows(name) ? (last = name) : (names[i] = undefined)));
  last = '';
  for (let i = 0, end = 0; i < columns; last = names[i++]!) {
    if (names[i]) continue;
    for (end = Math.max(end, i); end < columns && !names[end];) end++;
    const next = names[end];
    const isBetween = (name: string): boolean => follows(name) && (!next || compareColumns(name, next) < 0);
    const low = last ? numbersOf(last)[0] : next ? numbersOf(next)[0] - (end - i + 1) : 0;
    const step = next ? (numbersOf(next)[0] - low) / (end - i + 1) : 1;
    const spanned = starts.has(i) ? undefined : former.toSorted(compareColumns).find(isBetween);
    names[i] = spanned ?? `${low + step}/${client}`;
    if (!isBetween(names[i]!)) return names.map((_, index) => `${index + 1}/${client}`);
  }
  return names as string[];
}

const has = (child: Branch | Leaf, ...roles: Parameters<typeof hasRole>[1][]): child is Branch =>
  'shell' in child && hasRole(child.shell.name, ...roles);

const leavesIn = (child: Branch | Leaf): Leaf[] => ('shell' in child ? child.children.flatMap(leavesIn) : [child]);

/** The rows of each group, as `gridOf` finds them. */
function rowGroups(group: Branch): Branch[][] {
  const inner = group.children.filter((child) => 'shell' in child && !has(child, 'row', 'table', 'cell')) as Branch[];
  return [group.children.filter((child) => has(child, 'row')), ...inner.flatMap(rowGroups)];
}

/** Fills the gaps of a table, and drops the empty cells of removed columns. False if nothing is left of it. */
export function squareTable(table: Branch, keys: ReadContext['keys']): boolean {
  const live = new Set(columnsIn(table.fields));
  if (table.fields?.get('ragged')) return true;
  const groups = rowGroups(table);
  const rows = groups.flat();
  const cellsOf = (row: Branch): Branch[] => row.children.filter((child) => has(child, 'cell'));
  const shown = new Set(live);
  const cells = rows.flatMap(cellsOf);
  for (const cell of cells) {
    const column = columnOf(cell.id, cell.fields);
    for (const { paragraph, segment } of column && !live.has(column) ? leavesIn(cell) : []) {
      segment!.shapesTable = true;
      if (paragraph.length > 1) shown.add(column!);
    }
  }
  const order = [...shown].sort(compareColumns);
  const indexes = new Map(order.map((column, index) => [column, index]));
  const isShown = (cell: Branch): boolean => {
    const column = columnOf(cell.id, cell.fields);
    return !column || shown.has(column);
  };
  const widest = cells.reduce((most, { shell }) => Math.max(most, spanOf(shell.attributes.colSpan)), order.length);
  if (rows.length * widest > MAX_SLOTS_PER_CELL * (cells.length + 100)) return true;

  const filler = (row: Branch, index: number, like?: Branch): Branch => {
    const id = `${row.id}~${order[index] ?? index}`;
    const paragraph = new Paragraph({ name: IMPLIED });
    keys.set(paragraph.identity, FILLER + id);
    const attributes = omit(like?.shell.attributes ?? {}, ['colSpan', 'rowSpan', 'width', ...CONTENT_KEYS]);
    return { id, shell: { name: like?.shell.name ?? 'td', attributes }, children: [{ paragraph }] };
  };
  /** Lays out the rows. With a `width` it changes them to be that wide; without, it only finds the widest. */
  const layOut = (width?: number): number => {
    let most = order.length;
    for (const group of groups) {
      const takenUntil: number[] = [];
      group.forEach((row, top) => {
        const children: Branch['children'] = [];
        let left = 0;
        let like = cellsOf(row)[0];
        const fillTo = (end: number): void => {
          for (; left < end || takenUntil[left] > top; left++)
            if (width && !(takenUntil[left] > top)) children.push(filler(row, left, like));
        };
        for (const child of row.children) {
          if (has(child, 'cell')) {
            if (!isShown(child)) continue;
            like = child;
            fillTo(indexes.get(columnOf(child.id, child.fields)!) ?? 0);
            const { attributes } = child.shell;
            let span = 0;
            for (; span < spanOf(attributes.colSpan) && !(takenUntil[left] > top); span++)
              takenUntil[left++] = top + spanOf(attributes.rowSpan);
            if (span < spanOf(attributes.colSpan))
              child.shell = { ...child.shell, attributes: merge(attributes, { colSpan: span > 1 ? span : undefined }) };
          }
          children.push(child);
        }
        most = Math.max(most, left);
        if (width === undefined) return;
        fillTo(width);
        row.children = children;
      });
    }
    return most;
  };
  const width = layOut();
  if (rows.length * width <= MAX_SLOTS_PER_CELL * (cells.length + 100)) layOut(width);
  return width > 0 || leavesIn(table).length > 0;
}
