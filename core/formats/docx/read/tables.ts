// In the file a cell that spans rows has a cell in each of them. The model has it once, with the look that its table's
// style gives it spelled out.
import { intern, type Attributes } from '../../../model/attributes.js';
import { Block, Paragraph, type Shell, type TreeNode } from '../../../model/nodes.js';
import type { Work } from '../../slicing.js';
import type { Xml } from '../package/xml.js';
import { SIDES } from '../paragraphs.js';
import { integer, isOn, measure, tidy } from '../schema.js';
import { paddingOf, physicalSide, statedBox, tableFormat, widthOf, type CellFormat } from '../table-format.js';
import type { BlockReader } from './blocks.js';
import { keptXml, revisionOf, tagAttributesOf } from './looks.js';

const MAX_SPAN = 1000;

interface Cell {
  readonly start: number;
  readonly end: number;
  readonly shell: Shell;
  readonly nodes: TreeNode[];
  /** The XML of the cells below that it covers. */
  readonly merged: string[];
}

const spanOf = (value: string | undefined, least: number): number =>
  Math.max(least, Math.min(integer(value) ?? 0, MAX_SPAN));
const named = (name: string) => (element: Xml) => element.name === name;
const revisionsIn = (properties: Xml | undefined, insert: string, remove: string): Attributes => {
  const [trackedInsert, trackedDelete] = [insert, remove]
    .map((name) => properties?.child(name))
    .map((each) => each && revisionOf(each));
  return { trackedInsert, trackedDelete };
};

/** The width of each column. Empty if the file does not say. */
export function gridOfTable(table: Xml): number[] {
  const widths =
    table
      .child('w:tblGrid')
      ?.all('w:gridCol')
      .slice(0, MAX_SPAN)
      .map((column) => measure(column.get('w')) ?? 0) ?? [];
  return widths.some((width) => width > 0) ? widths : [];
}

export const widthOfSpan = (grid: readonly number[], start: number, end: number): number | undefined =>
  end <= grid.length ? tidy(grid.slice(start, end).reduce((sum, width) => sum + width, 0)) : undefined;

/** Undefined if it has no cells. */
export function* readingTable(table: Xml, kept: Attributes, blocks: BlockReader): Work<Block | undefined> {
  const { word, styles } = blocks.reader;
  const { theme } = word.sheet;
  const properties = table.child('w:tblPr');
  const format = tableFormat(word.sheet, properties);
  const { rightToLeft } = format;
  const grid = gridOfTable(table);

  const shellOf = (
    ofTable: CellFormat,
    own: Xml | undefined,
    isHeader: boolean,
    width: number | undefined,
    span: number,
  ): Shell => {
    const key = `${isHeader} ${width} ${own}`;
    const known = blocks.reader.cellShells(ofTable);
    if (known.has(key)) return known.get(key)!;
    const box = { ...ofTable.box, ...statedBox(own, theme) };
    const padding = paddingOf(box).map((_, side, all) => all[physicalSide(side, rightToLeft)]);
    const isEven = padding.every((side) => side === padding[0]);
    const attributes = intern({
      ...Object.fromEntries(SIDES.map(([border], side) => [border, box[SIDES[physicalSide(side, rightToLeft)][0]]])),
      background: box.background,
      verticalAlign: box.verticalAlign ?? 'top',
      padding: isEven ? padding[0] : undefined,
      width: width || widthOf(own?.child('w:tcW')) || undefined,
      colSpan: span > 1 ? span : undefined,
      // HTML would make a header bold and centre it.
      ...(isHeader && { bold: false, alignment: rightToLeft ? 'right' : 'left' }),
      ...revisionsIn(own, 'w:cellIns', 'w:cellDel'),
      docxCell: keptXml(own?.without('w:cellIns', 'w:cellDel')),
    });
    const html = isEven ? undefined : { attributes: { style: `padding: ${padding.join('pt ')}pt` } };
    return known.set(key, { name: isHeader ? 'th' : 'td', attributes, html }).get(key)!;
  };

  let above = new Map<number, Cell>();
  let headers = 0;
  let columns = 0;
  let startPadding: number | undefined;
  const rows: { cells: Cell[]; shell: Shell }[] = [];
  for (const [{ element: row, kept }, top, rowCount] of blocks.each(table, named('w:tr'))) {
    const [own, exceptions] = [row.child('w:trPr'), row.child('w:tblPrEx')];
    const isHeader = top === headers && isOn(own?.child('w:tblHeader'));
    if (isHeader) headers++;
    const reaching = new Map<number, Cell>();
    let end = spanOf(own?.value('w:gridBefore'), 0);
    const gap = { docxGap: true, padding: 0, colSpan: end > 1 ? end : undefined, width: widthOfSpan(grid, 0, end) };
    const cells: Cell[] = end ? [{ start: 0, end, shell: { name: 'td', attributes: gap }, nodes: [], merged: [] }] : [];
    for (const [{ element: cell, kept }, index, count] of blocks.each(row, named('w:tc'))) {
      const ofCell = cell.child('w:tcPr');
      const start = end;
      end += spanOf(ofCell?.value('w:gridSpan'), 1);
      const ofTable = format.cell(
        { top, start, isLastRow: top === rowCount - 1, isLastColumn: index === count - 1 },
        exceptions,
      );
      const nodes = blocks.blocks(cell, ofTable.text);
      const merge = ofCell?.child('w:vMerge');
      const origin = merge && merge.get('val') !== 'restart' ? above.get(start) : undefined;
      startPadding ??= paddingOf({ ...ofTable.box, ...statedBox(ofCell, theme) })[3];
      // A cell of the model cannot reach from the head of a table into its body.
      if (origin?.end === end && top !== headers) {
        const isEmpty = nodes.every((node) => node instanceof Paragraph && !node.runs.length);
        origin.merged.push(`${isEmpty ? cell : cell.withChildren([ofCell!])}`);
        // Word hides what a merged cell holds. Here it stays readable.
        for (const node of isEmpty ? [] : nodes) origin.nodes.push(node);
        reaching.set(start, origin);
        continue;
      }
      let shell = shellOf(ofTable, ofCell, isHeader, widthOfSpan(grid, start, end), end - start);
      if (Object.values(kept).some(Boolean)) shell = { ...shell, attributes: { ...shell.attributes, ...kept } };
      cells.push({ start, end, shell, nodes, merged: [] });
      if (merge) reaching.set(start, cells.at(-1)!);
    }
    above = reaching;
    columns = Math.max(columns, end);
    const height = measure(own?.value('w:trHeight'));
    const attributes = {
      ...kept,
      ...revisionsIn(own, 'w:ins', 'w:del'),
      keepTogether: isOn(own?.child('w:cantSplit')) || undefined,
      docxTag: tagAttributesOf(row),
      docxRow: `${exceptions ?? ''}${keptXml(own?.without('w:ins', 'w:del')) ?? ''}` || undefined,
    };
    rows.push({
      cells,
      shell: {
        name: 'tr',
        attributes: intern(attributes),
        html: height ? { attributes: { style: `height: ${height}pt` } } : undefined,
      },
    });
    yield;
  }
  if (!rows.some(({ cells }) => cells.length)) return undefined;

  const cellBlock = ({ shell, nodes, merged }: Cell): Block => {
    const attributes = merged.length
      ? { ...shell.attributes, rowSpan: Math.min(merged.length + 1, MAX_SPAN), docxMerged: merged }
      : shell.attributes;
    return new Block({ ...shell, attributes }, nodes.length ? nodes : [new Paragraph()]);
  };
  const made: Block[] = [];
  for (const { shell, cells } of rows) {
    made.push(new Block(shell, cells.map(cellBlock)));
    yield;
  }
  const group = (name: string, part: Block[]): Block[] => (part.length ? [new Block({ name }, part)] : []);
  const placed =
    format.alignment && (format.alignment === 'center' ? 'margin-inline: auto' : 'margin-inline-start: auto');
  const indent = (widthOf(format.property('w:tblInd')) ?? 0) - (word.indentsToText ? (startPadding ?? 0) : 0);
  const attributes = {
    ...kept,
    borderCollapse: true,
    width: widthOfSpan(grid, 0, columns) ?? (widthOf(properties?.child('w:tblW')) || undefined),
    [rightToLeft ? 'rightIndent' : 'leftIndent']: (!placed && tidy(indent)) || undefined,
    direction: rightToLeft ? ('rtl' as const) : undefined,
    tableStyle: properties?.child('w:tblStyle') && styles.names.get(format.style),
    tableLook: format.look,
    docxTable: `${properties ?? ''}${table.child('w:tblGrid') ?? ''}`,
  };
  const html = placed ? { attributes: { style: placed } } : undefined;
  return new Block({ name: 'table', attributes, html }, [
    ...group('thead', made.slice(0, headers)),
    ...group('tbody', made.slice(headers)),
  ]);
}
