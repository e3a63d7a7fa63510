// The actions on how a table looks: its width and position, and its cells' widths, borders and colours.
import { COLUMN_WIDTH } from '../../markup/block-tags.js';
import { parseDeclarations } from '../../markup/declarations.js';
import { withAttributes as withTagAttributes, withDeclarations } from '../../markup/meaning.js';
import type { Attributes } from '../../model/attributes.js';
import type { Block } from '../../model/nodes.js';
import { sectionsOf } from '../../model/sections.js';
import { locate, replaceAt } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { cssValue, numberFrom, oneOf, optional, points, type Check } from '../arguments.js';
import { enclosing, isCell, tableAround } from '../blocks/structure.js';
import { restructure, rewrite, type RichEditor } from '../commit.js';
import { atStart, selectedTable, type TableSelection } from '../selection.js';
import { gridEdit, mapCells, onTable, putGrid, withAttributes } from './grid-edits.js';
import { cellAtOffset, editColumns, gridOf, overlaps, tableOf, type Area, type Grid } from './table-grid.js';

const ALL: Area = { top: 0, bottom: Infinity, left: 0, right: Infinity };

const declared = ({ html }: Block, name: string): string | undefined =>
  new Map(parseDeclarations(html?.attributes?.style)).get(name);

/** Removes the HTML attributes and CSS properties that `old` matches, and adds a declaration. */
function restated(node: Block, old: RegExp, name = '', value?: string): Block {
  const { attributes: given = {}, ...html } = node.html ?? {};
  const declarations = parseDeclarations(given.style).filter(([each]) => !old.test(each));
  const gone = Object.keys(given).filter((each) => old.test(each));
  if (!value && !gone.length && declarations.length === parseDeclarations(given.style).length) return node;
  if (value) declarations.push([name, value]);
  const tag = withTagAttributes(
    { name: '', attributes: given },
    Object.fromEntries(gone.map((each) => [each, undefined])),
  );
  const { attributes } = withDeclarations(tag, declarations);
  return node.with({ html: attributes ? { ...html, attributes } : Object.keys(html).length ? html : undefined });
}

function setColumnWidth(editor: RichEditor, given?: { width?: unknown; offset?: unknown }): void {
  const { tree, length } = editor.document;
  const width = optional(numberFrom(1, 100_000), given?.width);
  const offset = optional(numberFrom(0, length, true), given?.offset) ?? editor.head;
  const table = tableAround(locate(tree, offset));
  const grid = table && gridOf(table.node);
  const cell = grid && cellAtOffset(grid, offset - table.start);
  if (!cell) return;
  const column = { top: 0, bottom: Infinity, left: cell.right - 1, right: cell.right };
  const old = grid.cells.find(({ left, right }) => left === column.left && right === column.right)?.node.attributes
    .width;
  // The width of a wider cell, or of the whole table, would hold the column where it was.
  const follow = ({ attributes }: Block): Attributes => ({
    width: attributes.width && old && width && Math.max(1, attributes.width + width - old),
  });
  const edited = mapCells(grid, column, ({ node, left, right }) =>
    withAttributes(node, right - left > 1 ? follow(node) : { width }),
  );
  let node = editColumns(tableOf(edited)!, (col, index) => [
    index === column.left ? withAttributes(col, { width }) : col,
  ]);
  if (old) node = withAttributes(node, follow(node));
  if (node !== table.node) rewrite(editor, replaceAt(tree, table.path, [node]));
}

function widthOf(table: Block): number | string | undefined {
  const stated = declared(table, 'width') ?? table.html?.attributes?.width;
  return table.attributes.width ?? (stated?.endsWith('%') ? stated : undefined);
}

/** The width of the text on paper, where the selection is. */
function roomAt({ document: doc, head }: RichEditor): number {
  const { width, margins } = sectionsOf(doc.tree).find(({ end }) => end > head)!.section;
  return width ? width - (margins?.left ?? 0) - (margins?.right ?? 0) : COLUMN_WIDTH;
}

/** The columns keep their proportions. Formats for paper go by their widths, so these are scaled too. */
function setWidth(editor: RichEditor, { grid }: TableSelection, given: unknown): Grid {
  const percent = typeof given === 'string' && given.endsWith('%') ? numberFrom(1, 100)(given.slice(0, -1)) : 0;
  const width = percent ? undefined : optional(numberFrom(1, 100_000), given);
  const firstRow = grid.cells.filter(({ top }) => top === grid.cells[0].top);
  const sum = firstRow.reduce((total, { node }) => total + Number(node.attributes.width), 0);
  const scale = (width ?? (percent * roomAt(editor)) / 100) / sum;
  const resized = (node: Block): Block => {
    if (!given) return withAttributes(restated(node, /^width$/), { width: undefined });
    const scaled = Math.round(100 * scale * node.attributes.width!) / 100;
    return scaled ? withAttributes(node, { width: scaled }) : node;
  };
  const table = withAttributes(restated(grid.table, /^width$/, 'width', percent ? `${percent}%` : ''), { width });
  return { ...mapCells(grid, ALL, ({ node }) => resized(node)), table: editColumns(table, (col) => [resized(col)]) };
}

function positionOf(table: Block): string {
  const [top, right = top, , left = right] = declared(table, 'margin')?.split(/\s+/) ?? [];
  const [start, end = start] = declared(table, 'margin-inline')?.split(/\s+/) ?? [];
  const before = declared(table, 'margin-inline-start') ?? start ?? declared(table, 'margin-left') ?? left;
  if (before === 'auto') return (end ?? declared(table, 'margin-right') ?? right) === 'auto' ? 'center' : 'end';
  const align = table.html?.attributes?.align?.toLowerCase();
  return align === 'center' ? align : align === 'right' ? 'end' : 'start';
}

function setPosition(editor: RichEditor, given: unknown): void {
  const position = oneOf('start', 'center', 'end')(given ?? 'start');
  const { node, path } = selectedTable(editor)!;
  // What the shorthand says of the space above and below is in the attributes, and is written again from there.
  const placed = restated(
    node,
    /^(align|float|margin(-left|-right|-inline.*)?)$/,
    position === 'end' ? 'margin-inline-start' : 'margin-inline',
    position === 'start' ? '' : 'auto',
  );
  const table = withAttributes(placed, { leftIndent: undefined, rightIndent: undefined });
  restructure(editor, replaceAt(editor.document.tree, path, [table]));
}

const BORDER_SIDES = ['all', 'outer', 'inner', 'horizontal', 'vertical', 'top', 'bottom', 'left', 'right'];

/** A line between two cells is stated on both, since HTML and word processors differ on which of them counts. */
function setBorders(
  editor: RichEditor,
  { grid, area: selected, table: { start } }: TableSelection,
  argument: unknown,
): Grid {
  const given = (argument ?? {}) as Partial<Record<'sides' | 'style' | 'width' | 'colour' | 'wholeTable', unknown>>;
  const sides = oneOf(...BORDER_SIDES)(given.sides ?? 'all');
  const style = oneOf('solid', 'dashed', 'dotted', 'double', 'none')(given.style ?? 'solid');
  const border =
    style === 'none' ? style : `${points(given.width ?? 0.75)}pt ${style} ${cssValue(given.colour ?? '#000000')}`;
  const { rows, columns } = grid;
  const whole = { ...ALL, bottom: rows.length, right: columns };
  const area = given.wholeTable ? whole : selected;
  const { ancestors } = locate(editor.document.tree, start);
  const direction = ancestors
    .slice(0, ancestors.indexOf(grid.table) + 1)
    .findLast(({ attributes }) => attributes.direction);
  const rtl = (direction?.attributes.direction ?? editor.defaultDirection?.()) === 'rtl';
  // Each side of a cell on the grid, as it is seen, and the two sides of the area that run the same way.
  const lines = [
    ['top', 'Top', 'top', 'bottom'],
    ['bottom', 'Bottom', 'top', 'bottom'],
    ['left', rtl ? 'Right' : 'Left', 'left', 'right'],
    ['right', rtl ? 'Left' : 'Right', 'left', 'right'],
  ] as const;
  const changesOf = (cell: Area): Attributes => {
    const changes: Record<string, string> = {};
    for (const [side, seen, first, last] of lines) {
      const line = cell[side];
      if (line < area[first] || line > area[last]) continue;
      if (!overlaps({ ...cell, [first]: area[first], [last]: area[last] }, area)) continue;
      const edge = lines.find(([each]) => (each === first || each === last) && area[each] === line);
      const kinds = edge ? ['outer', edge[1].toLowerCase()] : ['inner', first === 'top' ? 'horizontal' : 'vertical'];
      if (sides === 'all' || kinds.includes(sides)) changes[`border${seen}`] = border;
    }
    return changes;
  };
  // The table's own frame would show through or win, where the cells now state all of that side.
  const framed = lines.filter(([side, seen, first]) => {
    const along = first === 'top' ? (['left', 'right'] as const) : (['top', 'bottom'] as const);
    return `border${seen}` in changesOf(whole) && [side, ...along].every((each) => area[each] === whole[each]);
  });
  const unframed = Object.fromEntries(framed.map(([, seen]) => [`border${seen}`, undefined]));
  const table = framed.length === 4 && sides === 'all' ? restated(grid.table, /^(border|frame|rules)$/) : grid.table;
  return {
    ...mapCells(grid, ALL, (cell) => withAttributes(cell.node, changesOf(cell))),
    table: withAttributes(table, { ...unframed, borderCollapse: true }),
  };
}

const cellValue = (key: string) => (editor: RichEditor) => enclosing(atStart(editor), isCell)?.node.attributes[key];

const tableValue = (read: (table: Block) => unknown) => (editor: RichEditor) => {
  const table = selectedTable(editor);
  return table && read(table.node);
};

function cellSetting(key: string, check: Check): Action {
  return {
    ...gridEdit(({ grid, area }, value) => {
      const changes = { [key]: optional(check, value) };
      return [mapCells(grid, area, ({ node }) => withAttributes(node, changes))];
    }),
    value: cellValue(key),
  };
}

const lookEdit = (edit: (editor: RichEditor, selection: TableSelection, argument: unknown) => Grid): Action =>
  onTable((editor, selection, argument) => putGrid(editor, selection, edit(editor, selection, argument)));

export const tableLookActions: Actions = {
  'column-width': { run: setColumnWidth, value: cellValue('width') },
  'cell-background': cellSetting('background', cssValue),
  'cell-vertical-align': cellSetting('verticalAlign', oneOf('top', 'middle', 'bottom')),
  'cell-borders': { ...lookEdit(setBorders), value: cellValue('borderTop') },
  'table-width': { ...lookEdit(setWidth), value: tableValue(widthOf) },
  'table-position': {
    enabled: (editor: RichEditor) => !!selectedTable(editor),
    run: setPosition,
    value: tableValue(positionOf),
  },
};
