// What a table's style and its own properties give each of its cells, by where the cell stands.
import { TABLE_PARTS, type TablePart } from '../../model/word-attributes.js';
import { memoize } from '../word-processing/memoize.js';
import type { Stated } from './characters.js';
import type { Xml } from './package/xml.js';
import { SIDES } from './paragraphs.js';
import { integer, isOn, isTrue, measure, Words } from './schema.js';
import { layOver, NO_FORMATS, type Formats, type StyleSheet } from './style-sheet.js';
import type { Theme } from './theme.js';

export const PART_NAMES = new Words<TablePart>(
  'wholeTable:whole firstRow lastRow firstCol:firstColumn lastCol:lastColumn band1Horz:oddRows band2Horz:evenRows ' +
    'band1Vert:oddColumns band2Vert:evenColumns nwCell:topLeft neCell:topRight swCell:bottomLeft seCell:bottomRight',
);
/** The model's word, the attribute of `w:tblLook` and its bit in `w:val`. Those that begin with `no` switch a part off. */
export const LOOKS = [
  ['firstRow', 'firstRow', 0x20],
  ['lastRow', 'lastRow', 0x40],
  ['firstColumn', 'firstColumn', 0x80],
  ['lastColumn', 'lastColumn', 0x100],
  ['rows', 'noHBand', 0x200],
  ['columns', 'noVBand', 0x400],
] as const;
export const INNER_BORDERS = [
  ['borderBetween', 'w:insideH', 'w:insideH'],
  ['borderBetweenColumns', 'w:insideV', 'w:insideV'],
] as const;
export const VERTICAL_ALIGNMENTS = new Words<'top' | 'middle' | 'bottom'>('top center:middle bottom');

/** In points, unless it is automatic or a percentage. */
export const widthOf = (width: Xml | undefined): number | undefined =>
  /^(auto|pct|nil)$/.test(width?.get('type') ?? '') ? undefined : measure(width?.get('w'));

/** What the properties of a table, a row's exceptions or a cell say of borders, shading and padding. */
export function statedBox(properties: Xml | undefined, theme: Theme): Stated {
  const stated: Record<string, unknown> = {};
  for (const child of properties?.children ?? []) {
    if (child.name === 'w:shd') stated.background = theme.shading(child);
    else if (child.name === 'w:vAlign') stated.verticalAlign = VERTICAL_ALIGNMENTS.read(child.get('val'));
    else if (/(Borders|Mar)$/.test(child.name)) {
      for (const [key, ...names] of [...SIDES, ...INNER_BORDERS]) {
        const side = child.find(...names);
        if (side && child.name.endsWith('Mar')) stated[`${key} padding`] = widthOf(side);
        else if (side) stated[key] = theme.border(side);
      }
    }
  }
  return stated;
}

export interface CellPlace {
  /** Its first row and column, from 0. */
  readonly top: number;
  readonly start: number;
  readonly isLastRow: boolean;
  readonly isLastColumn: boolean;
}

export interface CellFormat {
  /** Its sides are the table's start and end, whichever way the table runs. */
  readonly box: Stated;
  /** What its paragraphs and runs get from the table's style. */
  readonly text: Formats;
}

/** `outer` tells, in the order of CSS, which sides of the cell are on the edge of the region that `stated` is for. */
function forCell(stated: Stated, outer: readonly boolean[]): Stated {
  const box: Record<string, unknown> = { ...stated };
  SIDES.forEach(([key], side) => {
    if (outer[side]) return;
    const [inner] = INNER_BORDERS[side % 2];
    if (inner in stated) box[key] = stated[inner];
    else delete box[key];
  });
  return box;
}

/** Tables with the same properties share a format, and those of one style share what it gives their text. */
const known = new WeakMap<StyleSheet, { formats: Map<string, TableFormat>; texts: Map<string, Formats> }>();

export function tableFormat(sheet: StyleSheet, properties: Xml | undefined): TableFormat {
  if (!known.has(sheet)) known.set(sheet, { formats: new Map(), texts: new Map() });
  const { formats, texts } = known.get(sheet)!;
  const key = `${properties}`;
  if (!formats.has(key)) formats.set(key, new TableFormat(sheet, properties?.withChildren(properties.children), texts));
  return formats.get(key)!;
}

export class TableFormat {
  readonly style: string;
  readonly look: readonly string[];
  readonly rightToLeft: boolean;
  readonly #chain: Xml[];
  readonly #cells = memoize((_exceptions: string) => new Map<string, CellFormat>());
  readonly #bands: number[];

  constructor(
    private readonly sheet: StyleSheet,
    private readonly properties: Xml | undefined,
    private readonly texts: Map<string, Formats>,
  ) {
    this.style = sheet.idOf('table', properties?.value('w:tblStyle'));
    this.#chain = sheet.chain(this.style);
    const look = properties?.child('w:tblLook');
    const bits = look ? parseInt(look.get('val') ?? '0', 16) : 0x4a0;
    this.look = LOOKS.flatMap(([word, name, bit]) =>
      (look?.get(name) ? isTrue(look.get(name)) : !!(bits & bit)) === name.startsWith('no') ? [] : word,
    );
    this.rightToLeft = isOn(this.property('w:bidiVisual'));
    this.#bands = ['Row', 'Col'].map((axis) => integer(this.property(`w:tblStyle${axis}BandSize`)?.get('val')) || 1);
  }

  /** A child of the table's properties, or else of its style's. */
  property(name: string): Xml | undefined {
    return [...this.#chain.map((style) => style.child('w:tblPr')), this.properties]
      .map((each) => each?.child(name))
      .findLast(Boolean);
  }

  /** `center` or `end`. */
  get alignment(): string | undefined {
    const alignment = this.property('w:jc')?.get('val');
    return alignment === 'center' ? alignment : /^(right|end)$/.test(alignment!) ? 'end' : undefined;
  }

  #partsAt({ top, start, isLastRow, isLastColumn }: CellPlace): TablePart[] {
    const uses = (word: string): boolean => this.look.includes(word);
    const [firstRow, firstColumn] = [!top && uses('firstRow'), !start && uses('firstColumn')];
    const [lastRow, lastColumn] = [isLastRow && uses('lastRow'), isLastColumn && uses('lastColumn')];
    const row = uses('rows') && !firstRow && !lastRow && Math.floor((top - +uses('firstRow')) / this.#bands[0]) % 2;
    const column =
      uses('columns') && !firstColumn && !lastColumn && Math.floor((start - +uses('firstColumn')) / this.#bands[1]) % 2;
    // prettier-ignore
    const holds = {
      whole: true, firstRow, firstColumn, lastRow, lastColumn,
      oddRows: row === 0, evenRows: row === 1, oddColumns: column === 0, evenColumns: column === 1,
      topLeft: firstRow && firstColumn, topRight: firstRow && lastColumn,
      bottomLeft: lastRow && firstColumn, bottomRight: lastRow && lastColumn,
    };
    return TABLE_PARTS.filter((part) => holds[part]);
  }

  /** Without the cell's own properties. `exceptions` is its row's `w:tblPrEx`. */
  cell(place: CellPlace, exceptions: Xml | undefined): CellFormat {
    const parts = this.#partsAt(place);
    const edges = [!place.top, place.isLastColumn, place.isLastRow, !place.start];
    const cells = this.#cells(`${exceptions}`);
    const key = `${parts} ${edges}`;
    if (cells.has(key)) return cells.get(key)!;

    const { theme } = this.sheet;
    const box = {};
    const holders = parts.flatMap((part) => {
      const found = this.#chain.flatMap((style) => partsOfStyle(style, part));
      const isRows = /Rows?$/.test(part);
      const outer = edges.map(
        (edge, side) => edge || (part !== 'whole' && (side % 2 ? !isRows : !/Columns?$/.test(part))),
      );
      for (const holder of found)
        for (const name of ['w:tblPr', 'w:tcPr'])
          Object.assign(box, forCell(statedBox(holder.child(name), theme), outer));
      if (part === 'whole')
        for (const own of [this.properties, exceptions]) Object.assign(box, forCell(statedBox(own, theme), edges));
      return found;
    });
    const { texts } = this;
    const textKey = `${parts} ${this.style}`;
    if (!texts.has(textKey)) texts.set(textKey, holders.map(this.sheet.statedIn).reduce(layOver, NO_FORMATS));
    cells.set(key, { box, text: texts.get(textKey)! });
    return cells.get(key)!;
  }
}

/** The elements of one style that hold the properties of a part. */
export const partsOfStyle = (style: Xml, part: TablePart): Xml[] => [
  ...(part === 'whole' ? [style] : []),
  ...style.all('w:tblStylePr').filter((each) => PART_NAMES.read(each.get('type')) === part),
];

/** In the order of CSS, from the table's start. */
export const paddingOf = (box: Stated): number[] =>
  SIDES.map(([key]) => Math.max(0, (box[`${key} padding`] as number) ?? 0));

/** The model's side for one of the file's, by their places in the order of CSS. */
export const physicalSide = (side: number, rightToLeft: boolean): number => (rightToLeft && side % 2 ? 4 - side : side);
