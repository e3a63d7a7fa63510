// RTF has rows whose cells end at given edges. The model has tables whose cells span columns and rows.
import { intern, NO_ATTRIBUTES, type Attributes } from '../../../model/attributes.js';
import { Block, type Shell } from '../../../model/nodes.js';
import { checkNesting } from '../../limits.js';
import { boxChange, settleBox, type Change } from './format.js';
import { type Entry, type ListBuilder } from './lists.js';
import { memoize } from '../../word-processing/memoize.js';
import type { Resources } from '../resources.js';
import type { Word } from '../syntax/tree.js';
import { LIST_LEVELS } from '../../../model/numbering.js';
import { KEPT_TABLE_WORDS, keptKey, TABLE_LOOKS, VERTICAL_ALIGNMENTS } from '../vocabulary.js';

/** In twips, for a cell whose row gives it no edge. */
const DEFAULT_CELL_WIDTH = 1440;

/** What follows `\trowd`. `cell` collects the words before the next `\cellx`. */
export class RowDefinition {
  row = NO_ATTRIBUTES;
  cell = NO_ATTRIBUTES;
  readonly cells: { edge: number; format: Attributes }[] = [];
}

/** For the words of a row (`\tr…`) and of a cell (`\cl…`). */
export function tableChange(word: Word, resources: Resources): Change | undefined {
  const { name, value = 1 } = word;
  if (VERTICAL_ALIGNMENTS[name]) return { verticalAlign: VERTICAL_ALIGNMENTS[name] };
  if (KEPT_TABLE_WORDS.test(name)) return { [keptKey(name)]: value };
  if (name === 'ts') return { trstyle: resources.tableStyleNames.get(value) };
  if (name.startsWith('tbllk') && TABLE_LOOKS[name.slice(5)]) return { [name]: value };
  if (/^(tr(left|gaph|rh|hdr|keep|q[cr]|padd[trbl])|rtlrow|clv?m(gf|rg)|clpad[trbl])$/.test(name))
    return { [name]: value };
  return /^(cl|tr)/.test(name) ? boxChange(word, resources) : undefined;
}

interface Row {
  readonly format: Attributes;
  readonly cells: Cell[];
  readonly revisions?: Attributes;
}

interface Cell {
  readonly left: number;
  right: number;
  rowSpan: number;
  readonly format: Attributes;
  readonly entries: Entry[];
}

/** A table that is being read, or the body around all tables. */
class Level {
  readonly rows: Row[] = [];
  cells: Entry[][] = [];
  entries: Entry[] = [];
}

const isEmpty = (entries: Entry[]): boolean => entries.every(({ node }) => 'runs' in node && !node.runs.length);

/** Takes paragraphs and the ends of cells and rows, each at its depth of table, and gives the body. */
export class TableBuilder {
  readonly #levels = [new Level()];
  readonly #shells: KnownShells = memoize(() => memoize(() => new Map()));

  constructor(
    private readonly lists: ListBuilder,
    private readonly interned: (format: Attributes) => Attributes,
  ) {}

  /** Whether a row has cells and no end yet. Its paragraphs are in the table even if they do not say so. */
  get inRow(): boolean {
    return !!this.#levels[1]?.cells.length;
  }

  /** The depth of the inner row that a `\nestrow` ends. */
  get nestedDepth(): number {
    return Math.max(2, this.#levels.length - 1);
  }

  /** What the body or the open cell at this depth holds so far. */
  entriesAt(depth: number): Entry[] {
    return this.#levelAt(depth).entries;
  }

  endCell(depth: number): void {
    const level = this.#levelAt(depth);
    const { entries } = level;
    // RTF needs a paragraph to end a cell in, even after a table.
    if (entries.at(-2)?.node.name === 'table' && isEmpty(entries.slice(-1))) entries.pop();
    // A copy has no room to grow, which is most of the memory of a short list.
    level.cells.push(entries.slice());
    level.entries = [];
  }

  /** `revisions` are those of the row's end, which stand for the row's. */
  endRow(depth: number, definition: RowDefinition, revisions?: Attributes): void {
    const level = this.#levelAt(depth);
    if (level.entries.length && (!isEmpty(level.entries) || !level.cells.length)) level.cells.push(level.entries);
    const cells: Cell[] = [];
    let left = (definition.row.trleft as number) ?? 0;
    level.cells.forEach((entries, index) => {
      const { edge = left, format = NO_ATTRIBUTES } = definition.cells[index] ?? {};
      const previous = cells.at(-1);
      // A word processor draws no cell that the row does not define.
      if (index && index >= definition.cells.length && definition.cells.length && isEmpty(entries)) return;
      if (format.clmrg && previous) {
        left = previous.right = Math.max(left, edge);
        absorb(previous, entries);
      } else {
        cells.push({
          left,
          right: (left = edge > left ? edge : left + DEFAULT_CELL_WIDTH),
          rowSpan: 1,
          format,
          entries,
        });
      }
    });
    if (cells.length) level.rows.push({ format: this.interned(definition.row), cells, revisions });
    level.cells = [];
    level.entries = [];
  }

  /** `definition` serves a last row that has no end. */
  finish(definition: RowDefinition): Entry[] {
    if (this.inRow) this.endRow(1, definition);
    return this.#levelAt(0).entries;
  }

  #levelAt(depth: number): Level {
    const levels = this.#levels;
    // A table is four levels of the model, and a list in its cell two for each of its own.
    if (depth >= levels.length) checkNesting(depth * 4 + LIST_LEVELS * 2);
    while (levels.length <= depth) levels.push(new Level());
    while (levels.length > depth + 1) {
      if (levels.at(-1)!.cells.length) this.endRow(levels.length - 1, new RowDefinition());
      const { rows, entries } = levels.pop()!;
      const around = levels.at(-1)!.entries;
      if (rows.length) around.push({ node: tableBlock(rows, this.#shells, this.lists) });
      for (const entry of entries) around.push(entry);
    }
    return levels[depth];
  }
}

/** Word hides what a merged cell holds. Here it stays readable. */
function absorb(cell: Cell, entries: Entry[]): void {
  if (!isEmpty(entries)) for (const entry of entries) cell.entries.push(entry);
}

function mergeDown(rows: readonly Row[]): Row[] {
  let above = new Map<number, Cell>();
  return rows.map(({ format, cells }) => {
    const reaching = new Map<number, Cell>();
    const own = cells.filter((cell) => {
      const origin = cell.format.clvmrg ? above.get(cell.left) : undefined;
      const merges = origin?.right === cell.right;
      reaching.set(cell.left, merges ? origin : cell);
      if (merges) {
        origin.rowSpan++;
        absorb(origin, cell.entries);
      }
      return !merges;
    });
    above = reaching;
    return { format, cells: own };
  });
}

const withoutWorkingKeys = (format: Attributes): Attributes =>
  Object.fromEntries(Object.entries(format).filter(([key]) => !/^(cl|tr|tbllk|rtlrow|[hv]$)/.test(key)));

/** `outer` says for each side, in the order of CSS, whether it is the table's. */
function cellShell(format: Attributes, row: Attributes, isHeader: boolean, outer: readonly boolean[]): Shell {
  // Word has always exchanged the words for a cell's top and left padding.
  const padding = [
    format.clpadl ?? row.trpaddt,
    format.clpadr ?? row.trpaddr ?? row.trgaph,
    format.clpadb ?? row.trpaddb,
    format.clpadt ?? row.trpaddl ?? row.trgaph,
  ].map((twips) => Math.max(0, Number(twips ?? 0)) / 20);
  const isEven = padding.every((side) => side === padding[0]);
  const ofRow = {
    borderTop: outer[0] ? row.borderTop : (row.h ?? row.borderTop),
    borderRight: outer[1] ? row.borderRight : row.v,
    borderBottom: outer[2] ? row.borderBottom : (row.h ?? row.borderBottom),
    borderLeft: outer[3] ? row.borderLeft : row.v,
  };
  const statesBorders = Object.keys(format).some((key) => key.startsWith('border'));
  return {
    name: isHeader ? 'th' : 'td',
    attributes: intern({
      verticalAlign: 'top',
      ...settleBox(withoutWorkingKeys(statesBorders ? format : { ...format, ...(ofRow as Attributes) })),
      ...(isEven && { padding: padding[0] }),
      // HTML would make a header bold and centre it.
      ...(isHeader && { bold: false, alignment: row.rtlrow ? 'right' : 'left' }),
    }),
    html: isEven ? undefined : { attributes: { style: `padding: ${padding.join('pt ')}pt` } },
  };
}

/** Cells that have been made before, by the formats of their row and their own. */
type KnownShells = (row: Attributes) => (cell: Attributes) => Map<string, Shell>;

function tableBlock(rows: readonly Row[], shells: KnownShells, lists: ListBuilder): Block {
  const { format: first } = rows[0];
  // A row that starts further in has no column for its indent.
  const edges = [...new Set(rows.flatMap(({ cells }) => cells.map(({ right }) => right)))].sort((a, b) => a - b);
  const columns = new Map(edges.map((edge, index) => [edge, index + 1]));
  const left = rows[0].cells[0].left;
  const section = (name: string, from: number, to: number): Block[] => {
    const part = rows.slice(from, to);
    const blocks = mergeDown(part).map(({ format, cells }, index) => {
      const rowLeft = part[index].cells[0].left;
      const children = cells.map((cell) => {
        const colSpan = columns.get(cell.right)! - (cell.left === rowLeft ? 0 : columns.get(cell.left)!);
        const size = {
          width: (cell.right - cell.left) / 20,
          colSpan: colSpan > 1 ? colSpan : undefined,
          rowSpan: cell.rowSpan > 1 ? cell.rowSpan : undefined,
        };
        const known = shells(format)(cell.format);
        const isLast = cell.right === part[index].cells.at(-1)!.right;
        const outer = [!(from + index), isLast, from + index + cell.rowSpan === rows.length, cell.left === rowLeft];
        const key = `${name} ${size.width} ${colSpan} ${cell.rowSpan} ${outer.reduce((bits, is) => bits * 2 + +is, 0)}`;
        if (!known.has(key)) known.set(key, cellShell({ ...cell.format, ...size }, format, name === 'thead', outer));
        return new Block(known.get(key)!, lists.nest(cell.entries));
      });
      const kept = Object.entries(format).filter(([key]) => key.startsWith('rtf'));
      const height = format.trrh as number;
      const attributes = {
        ...Object.fromEntries(kept),
        ...part[index].revisions,
        keepTogether: !!format.trkeep || undefined,
        rtfNoGap: (!format.trgaph && !!(cells[0]?.format.clpadt ?? format.trpaddl)) || undefined,
        leftIndent: (rowLeft - left) / 20 || undefined,
        rtfExactHeight: height < 0 || undefined,
      };
      const html = height ? { attributes: { style: `height: ${Math.abs(height) / 20}pt` } } : undefined;
      return new Block({ name: 'tr', attributes, html }, children);
    });
    return blocks.length ? [new Block({ name }, blocks)] : [];
  };
  const bodyStart = rows.findIndex(({ format }) => !format.trhdr);
  const headers = bodyStart < 0 ? rows.length : bodyStart;
  const looks = Object.entries(TABLE_LOOKS);
  const placed = first.trqc ? 'margin-inline: auto' : first.trqr ? 'margin-inline-start: auto' : undefined;
  const attributes = {
    borderCollapse: true,
    width: (edges.at(-1)! - left) / 20,
    leftIndent: placed ? undefined : left / 20 || undefined,
    direction: first.rtlrow ? ('rtl' as const) : undefined,
    tableStyle: first.trstyle as string | undefined,
    tableLook: looks.some(([name]) => first[`tbllk${name}`])
      ? looks.filter(([name]) => !first[`tbllk${name}`] === name.startsWith('no')).map(([, look]) => look!)
      : undefined,
  };
  return new Block({ name: 'table', attributes, html: placed ? { attributes: { style: placed } } : undefined }, [
    ...section('thead', 0, headers),
    ...section('tbody', headers, rows.length),
  ]);
}
