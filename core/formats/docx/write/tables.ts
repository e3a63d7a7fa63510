// Writes a table. Its kept properties are changed only where they do not give what the model has, and its grid stays
// for as long as the cells fit it.
import { toPoints } from '../../../markup/declarations.js';
import { NO_ATTRIBUTES, pick, sameValue, type Attributes } from '../../../model/attributes.js';
import { Block } from '../../../model/nodes.js';
import {
  alignmentOf,
  declared,
  edgesOf,
  gridOf,
  paddingOf,
  type GridCell,
  type GridRow,
} from '../../word-processing/table-grid.js';
import { tag, Xml } from '../package/xml.js';
import { SIDES } from '../paragraphs.js';
import { gridOfTable, widthOfSpan } from '../read/tables.js';
import { Draft, element, hexOf, integer, isOn, measure, onOff, tidy, twips } from '../schema.js';
import {
  LOOKS,
  paddingOf as statedPadding,
  physicalSide,
  statedBox,
  tableFormat,
  type TableFormat,
  VERTICAL_ALIGNMENTS,
  widthOf,
  type CellFormat,
} from '../table-format.js';
import { borderElement, sameBorder, shadingElement } from '../theme.js';
import type { BlockWriter, Context } from './blocks.js';
import { nest, placedPiece, revisionElement, type Piece } from './wrappers.js';
import type { FileWriter } from './writer.js';
import { HTML_BORDER } from '../../word-processing/borders.js';

/** Lengths that differ by less are the same number of twips. */
const TOLERANCE = 0.06;

/** What the paragraphs in a table inherit from around it. */
const inCells = (box: Attributes): Attributes =>
  box === NO_ATTRIBUTES ? box : pick(box, ['alignment', 'direction', 'lineSpacing']);
const isNear = (a = 0, b = 0): boolean => Math.abs(a - b) < TOLERANCE;
/** It stands for the columns that a row leaves out at its start. */
const isGap = ({ node, start, below }: GridCell): boolean =>
  !start &&
  !below &&
  !!node?.attributes.docxGap &&
  node.length <= 1 &&
  !(node instanceof Block && (node.children.at(0) as { runs?: unknown[] })?.runs?.length);

class TableWriter {
  readonly #writer: FileWriter;
  readonly #strict: boolean;
  readonly #properties: Draft;
  readonly #format: TableFormat;
  readonly #grid: Xml | string;
  readonly #edges: number[];
  /** Whether the widths are written anew. */
  readonly #isResized: boolean;
  readonly #headers: number;
  /** The indent of the table follows the padding of its first cell. */
  #startPadding?: number;

  constructor(
    private readonly table: Block,
    private readonly rows: readonly GridRow[],
    private readonly context: Context,
    private readonly blocks: BlockWriter,
  ) {
    const { fragments, styles, original } = (this.#writer = blocks.part.writer);
    const { docxTable, tableStyle, tableLook, width, direction = context.box.direction } = table.attributes;
    this.#strict = original.word.strict;
    const kept = new Xml('w:tbl', {}, fragments.all(docxTable));
    const properties = (this.#properties = new Draft('w:tblPr', kept.child('w:tblPr')));
    const style = styles.ids.get(tableStyle);
    properties.set('w:tblStyle', style && styles.sheet.idOf('table', style) === style ? style : undefined);
    const given = tableFormat(styles.sheet, properties);
    if (given.rightToLeft !== (direction === 'rtl')) properties.set('w:bidiVisual', onOff(direction === 'rtl'));
    if (tableLook && !sameValue(tableLook, given.look)) {
      const set = LOOKS.filter(([word, name]) => tableLook.includes(word) !== name.startsWith('no'));
      const bits = set
        .reduce((sum, [, , bit]) => sum + bit, 0)
        .toString(16)
        .toUpperCase()
        .padStart(4, '0');
      properties.set('w:tblLook', {
        val: this.#strict ? undefined : bits,
        ...Object.fromEntries(LOOKS.map((look) => [look[1], +set.includes(look)])),
      });
    }
    this.#format = tableFormat(styles.sheet, properties);
    const body = rows.findIndex(({ section }) => section.name !== 'thead');
    this.#headers = body < 0 ? rows.length : body;

    const grid = gridOfTable(kept);
    const columns = rows.reduce((most, { cells }) => Math.max(most, cells.at(-1)!.end), 0);
    const share = declared(table, 'width')?.endsWith('%') && parseFloat(declared(table, 'width')!);
    const fits = ({ node, start, end }: GridCell): boolean =>
      !widthOfSpan(grid, start, end) || isNear(node?.attributes.width, widthOfSpan(grid, start, end));
    const isWhole =
      columns === grid.length ||
      (columns < grid.length && rows.some(({ node }) => `${node.attributes.docxRow}`.includes('gridAfter')));
    this.#isResized =
      !docxTable ||
      !!share ||
      (!!grid.length &&
        !(isWhole && isNear(width, widthOfSpan(grid, 0, columns)) && rows.every(({ cells }) => cells.every(fits))));
    const room = context.room - context.left - context.right;
    let edges =
      this.#isResized || !grid.length
        ? edgesOf(table, rows, room)
        : [0, ...grid.map((_, i) => widthOfSpan(grid, 0, i + 1)!)];
    const whole = share ? (share * room) / 100 : width;
    if (this.#isResized && whole && edges.at(-1)) edges = edges.map((edge) => (edge * whole) / edges.at(-1)!);
    this.#edges = edges;
    const gridColumns = edges.slice(1).map((edge, i) => element('w:gridCol', { w: twips(edge) - twips(edges[i]) }));
    this.#grid = (!this.#isResized && kept.child('w:tblGrid')) || element('w:tblGrid', {}, gridColumns);
    if (this.#isResized)
      properties.set(
        'w:tblW',
        share ? { w: this.#strict ? `${share}%` : Math.round(share * 50), type: 'pct' } : this.#width(edges.at(-1)),
      );
  }

  #width(points = 0): Record<string, string | number> {
    return { w: this.#strict ? `${tidy(points)}pt` : twips(points), type: 'dxa' };
  }

  write(): string {
    const rows = nest(this.rows.map((row, top) => this.#row(row, top)));
    const properties = this.#properties;
    const format = this.#format;
    const stated = alignmentOf(this.table);
    const alignment = stated === 'center' ? stated : stated === 'right' ? 'end' : undefined;
    const [start, end] = this.#strict ? ['start', 'end'] : ['left', 'right'];
    if (alignment !== format.alignment) properties.set('w:jc', alignment === 'end' ? end : (alignment ?? start));
    const indent =
      this.context[format.rightToLeft ? 'right' : 'left'] +
      (this.#writer.original.word.indentsToText ? (this.#startPadding ?? 0) : 0);
    if (!alignment && !isNear(indent, widthOf(format.property('w:tblInd'))))
      properties.set('w:tblInd', this.#width(indent));
    return `<w:tbl>${properties}${this.#grid}${rows}</w:tbl>`;
  }

  #row(row: GridRow, top: number): Piece {
    const { blocks, table } = this;
    const { fragments } = this.#writer;
    const { node, section } = row;
    const { docxRow, docxTag, keepTogether, trackedInsert, trackedDelete } = node.attributes;
    const exceptions = fragments.one(docxRow, 'w:tblPrEx');
    const properties = new Draft('w:trPr', fragments.one(docxRow, 'w:trPr')?.without('w:ins', 'w:del'));
    const gap = row.cells.length > 1 && isGap(row.cells[0]) ? row.cells[0].end : 0;
    if (this.#isResized) properties.remove('w:gridAfter', 'w:wAfter', 'w:wBefore');
    if (gap !== (integer(properties.value('w:gridBefore')) ?? 0)) {
      properties.remove('w:wBefore');
      properties.set('w:gridBefore', gap || undefined);
    }
    const toggle = (name: string, on: unknown): unknown =>
      isOn(properties.child(name)) === !!on || properties.set(name, on ? {} : undefined);
    toggle('w:cantSplit', keepTogether);
    if (top <= this.#headers) toggle('w:tblHeader', top < this.#headers);
    const height = toPoints(declared(node, 'height'));
    if (!isNear(height, measure(properties.value('w:trHeight'))))
      properties.update('w:trHeight', { val: twips(height) });
    if (trackedInsert) properties.add(revisionElement('w:ins', trackedInsert, this.#writer));
    if (trackedDelete) properties.add(revisionElement('w:del', trackedDelete, this.#writer));

    const inTable = {
      ...this.context,
      box: inCells(this.context.box),
      inTable: true,
      list: undefined,
      item: undefined,
    };
    const context = blocks.enter(node, section === table ? inTable : blocks.enter(section, inTable));
    const cells = row.cells.slice(gap && 1).map((cell) => {
      const place = {
        top,
        start: cell.start,
        isLastRow: top === this.rows.length - 1,
        isLastColumn: cell === row.cells.at(-1),
      };
      return this.#cell(cell, row, top, this.#format.cell(place, exceptions), context);
    });
    return placedPiece(
      tag('w:tr', fragments.attributes(docxTag), `${exceptions ?? ''}${properties.xml}${nest(cells)}`),
      node.attributes,
      this.#writer,
    );
  }

  #cell(cell: GridCell, row: GridRow, top: number, ofTable: CellFormat, outer: Context): Piece {
    const { fragments } = this.#writer;
    const { node, start, end, below, isContinued } = cell;
    const attributes: Attributes = node?.attributes ?? {};
    const merged = attributes.docxMerged as string[] | undefined;
    const covered = isContinued ? fragments.one(merged?.[Number(attributes.rowSpan) - 2 - below], 'w:tc') : undefined;
    const kept = covered ? covered.child('w:tcPr') : fragments.one(attributes.docxCell, 'w:tcPr');
    const properties = new Draft('w:tcPr', kept?.without('w:cellIns', 'w:cellDel'));
    const width = this.#edges[end] - this.#edges[start];
    if (this.#isResized) properties.set('w:tcW', this.#width(width));
    properties.set('w:gridSpan', end - start > 1 ? end - start : undefined);
    if (isContinued ?? below) properties.set('w:vMerge', isContinued ? {} : 'restart');
    // A merge from the head of a table into its body is two cells in the model.
    else if (properties.value('w:vMerge') === 'restart' ? merged : top !== this.#headers) properties.remove('w:vMerge');
    if (!covered) this.#patchBox(properties, cell, row, ofTable);
    if (attributes.trackedInsert ?? attributes.trackedDelete) {
      const revision = revisionElement(
        attributes.trackedDelete ? 'w:cellDel' : 'w:cellIns',
        (attributes.trackedDelete ?? attributes.trackedInsert)!,
        this.#writer,
      );
      properties.add(revision);
    }

    if (!node || isContinued)
      return { xml: `<w:tc>${properties.xml}${covered?.all('w:p').join('') || '<w:p/>'}</w:tc>`, around: [] };
    const block = node instanceof Block ? node : new Block({ name: 'td' }, [node]);
    const context = this.blocks.enter(block, outer);
    const box = inCells(context.box);
    const inner = this.blocks.blocks(block.children, {
      ...context,
      box,
      left: 0,
      right: 0,
      room: width || outer.room,
      ofTable: ofTable.text,
    });
    return placedPiece(`<w:tc>${properties.xml}${inner}</w:tc>`, attributes, this.#writer);
  }

  #patchBox(properties: Draft, { node, start, end }: GridCell, row: GridRow, ofTable: CellFormat): void {
    const { table } = this;
    const [ofRow, ofGroup, ofWhole] = [row.node, row.section, table].map(({ attributes }) => attributes);
    const border = table.html?.attributes?.border;
    const grid = border === '' || Number(border) ? HTML_BORDER : undefined;
    const around: Attributes = {
      borderTop: ofRow.borderTop ?? (row === this.rows[0] ? ofWhole.borderTop : undefined) ?? grid,
      borderBottom: ofRow.borderBottom ?? (row === this.rows.at(-1) ? ofWhole.borderBottom : undefined) ?? grid,
      borderLeft: (start ? undefined : ofWhole.borderLeft) ?? grid,
      borderRight: (end < this.#edges.length - 1 ? undefined : ofWhole.borderRight) ?? grid,
      background: ofRow.background ?? ofGroup.background ?? ofWhole.background,
      verticalAlign: ofRow.verticalAlign ?? ofGroup.verticalAlign ?? 'middle',
    };
    const known = this.#writer.cellProperties(ofTable)(node?.attributes);
    const key = `${properties} ${Object.values(around)} ${node?.html?.attributes?.style} ${table.html?.attributes?.cellpadding}`;
    if (known.has(key) && this.#startPadding !== undefined) return void (properties.children = known.get(key)!);
    const wanted = { ...around, ...node?.attributes };
    const given = { ...ofTable.box, ...statedBox(properties, this.#writer.styles.sheet.theme) };
    const [padding, givenPadding] = [paddingOf(node, table), statedPadding(given)];
    SIDES.forEach(([key, ...names], side) => {
      const shown = physicalSide(side, this.#format.rightToLeft);
      const put = (name: string, child: Xml): void => {
        const holder = properties.open(name);
        holder.remove(...names);
        holder.add(child);
      };
      if (!sameBorder(wanted[SIDES[shown][0]], given[key]))
        put('w:tcBorders', borderElement(names[+this.#strict], wanted[SIDES[shown][0]]));
      if (!isNear(padding[shown], givenPadding[side]))
        put('w:tcMar', element(names[+this.#strict], this.#width(padding[shown])));
      if (side === 3) this.#startPadding ??= padding[shown];
    });
    if (hexOf(wanted.background) !== hexOf(given.background)) properties.put(shadingElement(wanted.background));
    if (wanted.verticalAlign !== (given.verticalAlign ?? 'top'))
      properties.set('w:vAlign', VERTICAL_ALIGNMENTS.write(wanted.verticalAlign));
    known.set(key, properties.children);
  }
}

/** Its caption goes into `pieces`. Nothing if it has no cells. */
export function writeTable(table: Block, context: Context, blocks: BlockWriter, pieces: Piece[]): string {
  const { rows, others } = gridOf(table);
  blocks.add(others, { ...context, box: pick(context.box, ['direction', 'lineSpacing']) }, pieces);
  return rows.length ? new TableWriter(table, rows, context, blocks).write() : '';
}
