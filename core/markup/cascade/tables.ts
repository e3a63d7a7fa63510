// Makes a table of whatever is displayed as one, adding the rows and cells that CSS takes as implied.
import type { Attributes } from '../../model/attributes.js';
import type { BlockDraft, Draft } from './drafts.js';
import { SourceElement, type SourceNode } from './elements.js';
import type { Flow, Setting } from './flow.js';
import { INITIAL, type Values } from './longhands.js';
import { beyondHtml, borderOf, paintOf, rounded, type Paint } from './looks.js';
import { columnWidths, paddingAcross, type Demand } from './sizes.js';
import { EDGES } from '../../model/floats.js';

/** A group, row or cell. One that is implied has no element, and no style of its own. */
interface Part {
  readonly element?: SourceElement;
  readonly nodes: readonly SourceNode[];
  readonly style: Values;
}

interface Cell extends Part, Demand {
  readonly rowSpan: number;
}

interface Row extends Part {
  readonly group: Part;
  readonly cells: Cell[];
}

const MAX_COLUMNS = 1000;
const BORDER_KEYS = ['borderTop', 'borderRight', 'borderBottom', 'borderLeft'];

const spanOf = (text: string | undefined): number => Math.min(Math.max(1, parseInt(text!) || 1), MAX_COLUMNS);

export class TableMaker {
  constructor(
    private readonly flow: Flow,
    /** The setting inside the table. */
    private readonly setting: Setting,
    private readonly style: Values = INITIAL,
  ) {}

  /** Gives the table and its width. It is absent if there is no row. */
  make(nodes: readonly SourceNode[]): [BlockDraft, number] | undefined {
    const { flow, setting, style } = this;
    const columns = nodes.filter((node) => flow.displayOf(node).includes('column')) as SourceElement[];
    flow.children(columns, { ...setting, paint: { hidden: true } });
    const rest = nodes.filter((node) => !/column|caption/.test(flow.displayOf(node)));
    const groups = this.#parts(rest, /^table-(header|row|footer)-group/);
    // Only the first header and the first footer leave their places.
    const [header, footer] = ['header', 'footer'].map((kind) =>
      groups.find(({ style }) => style.display.includes(kind)),
    );
    const body = groups.filter((group) => group !== header && group !== footer);
    const rows = [header, ...body, footer].flatMap((group) => (group ? this.#rows(group) : []));
    if (!rows.length) return undefined;

    const cells = rows.flatMap((row) => row.cells);
    const count = cells.reduce((most, { start, span }) => Math.max(most, start + span), 0);
    const cols = this.#columns(columns).slice(0, count);
    const demands = cols.map(({ width }, start): Demand => ({ start, span: 1, extent: [0, 0], width }));
    const room = Math.min(setting.room, style['max-width']?.(setting.room) ?? Infinity);
    const edges = [0];
    for (const width of columnWidths([...cells, ...demands], style.width?.(setting.room), room))
      edges.push(edges.at(-1)! + width);

    const sections: BlockDraft[] = [];
    rows.forEach((row, y) => {
      const name = row.group === header ? 'thead' : 'tbody';
      if (sections.at(-1)?.name !== name) sections.push({ name, children: [] });
      const children = flow.counting(row.element, () =>
        row.cells.map((cell) => {
          const end = cell.start + cell.span;
          const [next, previous] = [rows[y + cell.rowSpan], rows[y - 1]];
          const across = [end === count, !cell.start];
          const [right, left] = style.direction === 'rtl' ? across.reverse() : across;
          const ofTable = [!previous, right, !next, left];
          const ofGroup = [previous?.group !== row.group, right, next?.group !== row.group, left];
          const collapses = style['border-collapse'] === 'collapse';
          const borders = EDGES.map((side, i) => [
            BORDER_KEYS[i],
            borderOf(cell.style, side) ||
              (collapses && (i % 2 === 0 || ofTable[i]) && borderOf(row.style, side)) ||
              (collapses && ofGroup[i] && borderOf(row.group.style, side)) ||
              (ofTable[i] && borderOf(style, side)) ||
              undefined,
          ]);
          const paint = [cols[cell.start] ?? INITIAL, row.group.style, row.style].reduce(
            (outer, each) => (each === INITIAL ? outer : paintOf(outer, each)),
            setting.paint,
          );
          return this.#cell(cell, rounded(edges[end] - edges[cell.start]), paint, Object.fromEntries(borders));
        }),
      );
      const height = [row, ...row.cells.filter(({ rowSpan }) => rowSpan === 1)].reduce(
        (most, each) => Math.max(most, each.style.height?.(0) ?? 0),
        0,
      );
      const html = height ? { attributes: { style: `height: ${rounded(height)}pt` } } : undefined;
      sections.at(-1)!.children.push({ name: 'tr', attributes: beyondHtml(row.element), html, children });
    });
    return [{ name: 'table', children: sections }, rounded(edges.at(-1)!)];
  }

  /** The children with the wanted display, and an implied part around each stretch of others. */
  #parts(nodes: readonly SourceNode[], display: RegExp): Part[] {
    const { flow } = this;
    const parts: Part[] = [];
    let loose: SourceNode[] | undefined;
    for (const node of nodes) {
      if (node instanceof SourceElement && display.test(flow.displayOf(node))) {
        parts.push({ element: node, nodes: node.nodes, style: flow.cascade.of(node).own });
        loose = undefined;
      } else if (loose) loose.push(node);
      else if (flow.takesRoom(node)) parts.push({ nodes: (loose = [node]), style: INITIAL });
      else flow.children([node], this.setting);
    }
    return parts;
  }

  #rows(group: Part): Row[] {
    const rows = this.#parts(group.nodes, /^table-row$/).map((row) => ({ row, parts: this.#parts(row.nodes, /cell/) }));
    /** For each column, the first row that no cell from above reaches. */
    const free: number[] = [];
    const filled = rows.filter(({ parts }) => parts.length);
    return filled.map(({ row, parts }, y) => {
      let start = 0;
      const cells = parts.map((part): Cell => {
        const { colspan, rowspan } = part.element?.attributes ?? {};
        while (free[start] > y) start++;
        const span = Math.max(1, Math.min(spanOf(colspan), MAX_COLUMNS - start));
        const rowSpan = Math.min(rowspan === '0' ? Infinity : spanOf(rowspan), filled.length - y);
        for (let i = 0; rowSpan > 1 && i < span; i++) free[start + i] = y + rowSpan;
        const { style } = part;
        const padding = paddingAcross(style);
        const [least, most] = this.flow.extents.of(part.nodes, part.element ? style : this.setting.style);
        const width = style.width && ((whole: number) => style.width!(whole) + (style.width!(0) && padding));
        return {
          ...part,
          start: (start += span) - span,
          span,
          rowSpan,
          width,
          extent: [least + padding, most + padding],
        };
      });
      return { ...row, group, cells };
    });
  }

  /** The style of each column that an element stands for. */
  #columns(elements: readonly SourceElement[], group?: Values): Values[] {
    const columns: Values[] = [];
    for (const element of elements) {
      const { own } = this.flow.cascade.of(element);
      const background = own['background-color'] === 'transparent' && group ? group : own;
      const style = {
        ...own,
        width: own.width ?? group?.width ?? null,
        'background-color': background['background-color'],
      };
      const inner = this.#columns(element.elements, own);
      columns.push(...(inner.length ? inner : Array<Values>(spanOf(element.attributes.span)).fill(style)));
      if (columns.length >= MAX_COLUMNS) break;
    }
    return columns;
  }

  #cell({ element, nodes, style, span, rowSpan }: Cell, width: number, outer: Paint, borders: Attributes): Draft {
    const padding = EDGES.map((side) => rounded(Math.max(0, style[`padding-${side}`]?.(width) ?? 0)));
    const paint = element ? paintOf(outer, style, element) : outer;
    const isEven = padding.every((side) => side === padding[0]);
    const attributes: Attributes = {
      ...beyondHtml(element),
      ...borders,
      width,
      colSpan: span > 1 ? span : undefined,
      rowSpan: rowSpan > 1 ? rowSpan : undefined,
      background: paint.shading,
      verticalAlign: (['middle', 'bottom'] as const).find((each) => each === style['vertical-align']) ?? 'top',
      padding: isEven ? padding[0] : undefined,
    };
    const room = Math.max(1, width - padding[1] - padding[3]);
    const children = this.flow.area(element, nodes, { ...this.setting, paint, room });
    const html = isEven ? undefined : { attributes: { style: `padding: ${padding.join('pt ')}pt` } };
    return { name: 'td', attributes, html, children };
  }
}
