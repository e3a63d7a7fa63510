// The definition of a table's row.
import type { Attributes } from '../../../model/attributes.js';
import type { Block } from '../../../model/nodes.js';
import { toPoints } from '../../../markup/declarations.js';
import { alignmentOf, declared, paddingOf, type GridRow } from '../../word-processing/table-grid.js';
import { twips, word } from '../syntax/tree.js';
import { KEPT_TABLE_WORDS, keptWords, TABLE_LOOKS, VERTICAL_ALIGNMENTS, wordFor } from '../vocabulary.js';
import { boxWords } from './format.js';
import type { ResourceWriter } from './resources.js';
import { HTML_BORDER } from '../../word-processing/borders.js';

/** From `\trowd` to the last `\cellx`. */
export function rowDefinition(
  table: Block,
  row: GridRow,
  edges: readonly number[],
  left: number,
  resources: ResourceWriter,
): string {
  const { attributes } = row.node;
  const placed = alignmentOf(table);
  const height = toPoints(declared(row.node, 'height'));
  let rtf = `\\trowd${twips('trgaph', attributes.rtfNoGap ? 0 : paddingOf(row.cells[0].node, table)[3])}${twips('trleft', left + (Number(attributes.leftIndent) || 0))}`;
  rtf +=
    wordFor({ trqc: 'center', trqr: 'right' }, placed) +
    wordFor({ trhdr: 'thead' }, row.section.name) +
    wordFor({ rtlrow: 'rtl' }, table.attributes.direction);
  rtf +=
    twips('trrh', height && attributes.rtfExactHeight ? -height : height) + keptWords(attributes, KEPT_TABLE_WORDS);
  const { tableStyle, tableLook } = table.attributes;
  const style = word('ts', resources.styles(tableStyle!));
  rtf += style + (attributes.keepTogether ? '\\trkeep' : '');
  for (const [name, look] of tableLook ? Object.entries(TABLE_LOOKS) : [])
    if (tableLook!.includes(look!) !== name.startsWith('no')) rtf += `\\tbllk${name}`;
  const grid =
    Number(table.html?.attributes?.border ?? 0) !== 0 || table.html?.attributes?.border === ''
      ? HTML_BORDER
      : undefined;
  for (const { node, start, end, below, isContinued } of row.cells) {
    const cell: Attributes = {
      borderTop: attributes.borderTop ?? grid,
      borderBottom: attributes.borderBottom ?? grid,
      borderLeft: (start ? undefined : table.attributes.borderLeft) ?? grid,
      borderRight: (end < edges.length - 1 ? undefined : table.attributes.borderRight) ?? grid,
      background: attributes.background ?? row.section.attributes.background ?? table.attributes.background,
      verticalAlign: attributes.verticalAlign ?? row.section.attributes.verticalAlign ?? 'middle',
      ...node?.attributes,
    };
    rtf += (isContinued ? '\\clvmrg' : below ? '\\clvmgf' : '') + wordFor(VERTICAL_ALIGNMENTS, cell.verticalAlign);
    rtf += boxWords(cell, resources, 'cl') + keptWords(cell, KEPT_TABLE_WORDS);
    // In a table with a style, Word takes a cell's own shading from this word.
    if (style && cell.background) rtf += `\\clcbpatraw${resources.colours(cell.background)}`;
    // Word has always exchanged the words for the top and the left.
    paddingOf(node, table).forEach(
      (points, side) => (rtf += `${twips(`clpad${'lrbt'[side]}`, points)}\\clpadf${'lrbt'[side]}3`),
    );
    rtf += twips('cellx', left + edges[end]);
  }
  return `${rtf}\n`;
}
