// Walks styled elements as a browser lays them out, and makes the paragraphs, lists and tables that a word processor
// would have. `display` decides what is a block, not the tag. Other blocks are dissolved: their margins, padding,
// borders and background pass to the paragraphs in them.
import { isElement } from '../../model/markup.js';
import { floatFor, positionOfTag } from '../picture-position.js';
import { intern, merge, NO_ATTRIBUTES, omit, type Attributes } from '../../model/attributes.js';
import { hasRole } from '../../model/block-kinds.js';
import { Paragraph } from '../../model/nodes.js';
import type { Run } from '../../model/runs.js';
import { Counters } from './counters.js';
import { cached, firstParagraph, inner, type Draft, type ParagraphDraft, type RunDraft } from './drafts.js';
import { SourceElement, type SourceNode } from './elements.js';
import type { Length } from './lengths.js';
import { LIST_INDENT, ListMaker } from './lists.js';
import type { Values } from './longhands.js';
import {
  alignmentOf,
  beyondHtml,
  borderOf,
  isInline,
  paintOf,
  rounded,
  RULE,
  runLook,
  textLook,
  type Paint,
} from './looks.js';
import { Extents, pictureIn } from './sizes.js';
import { Spacing } from './spacing.js';
import type { Cascade, Style } from './styles.js';
import { TableMaker } from './tables.js';

/** What holds at a place in the walk. */
export interface Setting {
  readonly style: Values;
  readonly paint: Paint;
  /** The innermost block, and how its own text looks. */
  readonly block: { readonly name: string; readonly source?: Paragraph; readonly style: Values; readonly paint: Paint };
  /** The children of the body, cell or item that is being filled. */
  readonly drafts: Draft[];
  /** The indents within that, and the width between them. */
  readonly left: number;
  readonly right: number;
  readonly room: number;
  readonly sideBorders?: Attributes;
  /** The background of the cell, which its paragraphs need not repeat. */
  readonly ground?: string;
}

/** Indents stop where they would leave less than this, in points. */
const LEAST_ROOM = 72;
/** Word's limit, in points. */
const MAX_BORDER_DISTANCE = 31;
/** The markers that have done their work, or have none to do on paper. */
const SPENT = /^(a|span|i|style|link|wbr)$/;

/** Whether a margin is as wide as a space. */
const isWide = (margin: Length | null): boolean => !!margin && margin(0) >= 3;

export class Flow {
  readonly extents: Extents;
  /** Whether something stood beside or over the text, and is now in its flow. */
  isSimplified = false;
  readonly #counters = new Counters((steps) => this.cascade.spend(steps));
  readonly #looks = new Map<Values, Map<string, Attributes>>();
  readonly #blockLooks = new Map<Attributes, Attributes>();
  readonly #lists = new ListMaker(this.#counters);
  #spacing = new Spacing();
  #last?: ParagraphDraft;
  /** What takes no room waits here, if need be, for the next line that shows. */
  #line: RunDraft[] = [];
  #shows = false;
  /** The last character shown on the line, and whether white space between elements has come since. */
  #previous = '';
  #gap = false;
  /** The line starts in the middle of a paragraph, so a space at its start collapses. */
  #isBroken = false;

  constructor(
    readonly cascade: Cascade,
    private readonly quirks: boolean,
  ) {
    this.extents = new Extents(cascade);
  }

  document(body: SourceElement, room: number): Draft[] {
    const [ofRoot, style] = [body.parent!, body].map((element) => this.cascade.of(element).own);
    // Pages hide themselves until a script has run, and none does.
    const paint = { ...paintOf(paintOf({}, ofRoot), style), hidden: false };
    const block = { name: 'p', style, paint };
    const drafts = this.area(body, body.nodes, { style, paint, block, drafts: [], left: 0, right: 0, room });
    for (const run of this.#line) this.#last!.runs.push(run);
    return drafts;
  }

  /** The content of the body or of a cell, with at least one paragraph. */
  area(element: SourceElement | undefined, nodes: readonly SourceNode[], outer: Setting): Draft[] {
    const { paint, room } = outer;
    const style = element ? this.cascade.of(element).own : outer.style;
    const isCell = element?.name !== 'body';
    const block = { name: 'p', style, paint };
    const ground = isCell ? paint.shading : undefined;
    const setting: Setting = { style, paint, block, drafts: [], left: 0, right: 0, room, ground };
    const around = this.#spacing;
    // In quirks mode a cell, like the page, takes up the margins at its edges.
    this.#spacing = new Spacing(!isCell || this.quirks);
    this.counting(element, () => (element ? this.#content(element, setting) : this.children(nodes, setting)));
    this.#endLine(setting, !setting.drafts.length);
    this.#spacing.end();
    this.#spacing = around;
    return setting.drafts;
  }

  displayOf(node: SourceNode): string {
    if (!(node instanceof SourceElement)) return 'inline';
    const { display } = this.cascade.of(node).own;
    // An object has no rows or cells in it. A browser would put it in a cell.
    return node.run && display.includes('table') ? 'block' : display;
  }

  takesRoom(node: SourceNode): boolean {
    if (!(node instanceof SourceElement)) return typeof node !== 'string' && !!node.text.trim();
    return this.displayOf(node) !== 'none' && node.run?.text !== '';
  }

  /** Does the work of an element with its counters in force. */
  counting<Result>(element: SourceElement | undefined, work: () => Result): Result {
    if (element) this.#counters.enter(this.cascade.of(element).own, element.parent, element);
    const result = work();
    if (element) this.#counters.leave(element);
    return result;
  }

  children(nodes: readonly SourceNode[], setting: Setting): void {
    const isPart = (node: SourceNode): boolean => this.displayOf(node).startsWith('table-');
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i];
      if (node === 'gap') this.#gap = true;
      else if (node === 'filler') this.#shows ||= !setting.paint.hidden;
      else if (!(node instanceof SourceElement)) this.#add(node, setting);
      else if (setting.paint.hidden || !isPart(node)) this.#element(node, setting);
      else {
        const start = i;
        while (i + 1 < nodes.length && (isPart(nodes[i + 1]) || !this.takesRoom(nodes[i + 1]))) i++;
        this.#endLine(setting);
        this.#table(nodes.slice(start, i + 1), setting);
      }
    }
  }

  #element(element: SourceElement, outer: Setting): void {
    const { own: style, marker } = this.cascade.of(element);
    const { name, attributes, parent, node } = element;
    const target = (name === 'a' ? attributes.name : undefined) ?? attributes.id;
    const mark = (): unknown =>
      target &&
      this.#line.push({ text: '', attributes: intern({ markup: { name: 'a', attributes: { name: target } } }) });
    let paint = paintOf(outer.paint, style, element);
    if (parent!.name === 'details' && parent!.attributes.open === undefined && name !== 'summary')
      paint = { ...paint, hidden: true };
    const setting = { ...outer, style, paint };
    if (paint.hidden) {
      mark();
      this.#content(element, setting);
      // Hidden blocks join the next line that shows, with their words kept apart.
      if (node && this.#line.at(-1)?.text.trim()) this.#add({ text: ' ', attributes: NO_ATTRIBUTES }, setting);
      return;
    }
    this.isSimplified ||=
      (style.float !== 'none' && !element.run?.attributes.image) ||
      /absolute|fixed/.test(style.position) ||
      /flex|grid/.test(style.display);
    const inFlex = /flex|grid/.test(outer.style.display);
    const isStacked = inFlex && outer.style['flex-direction'].startsWith('column');
    this.counting(element, () => {
      if (isInline(style) && style.display !== 'inline-table' && !isStacked) {
        // A margin or a flex container's gap is all that keeps some words apart.
        const isSpaced = (side: 'left' | 'right'): boolean => inFlex || isWide(style[`margin-${side}`]);
        this.#gap ||= isSpaced('left');
        mark();
        this.#content(element, setting);
        this.#gap ||= isSpaced('right');
        return;
      }
      this.#endLine(outer);
      mark();
      this.#block(element, setting, marker);
      this.#isBroken = !node;
    });
  }

  #content(element: SourceElement, setting: Setting): void {
    const { before, after } = this.cascade.of(element);
    const { run, name, attributes } = element;
    this.#generate(before, element, setting);
    if (run?.attributes.filler) this.#shows ||= !setting.paint.hidden;
    else if (run && (run.text || !SPENT.test(name))) this.#add(run, setting);
    else if (name !== 'details' || attributes.open !== undefined) this.children(element.nodes, setting);
    else {
      const closed = { ...setting, paint: { ...setting.paint, hidden: true } };
      for (const node of element.nodes) this.children([node], node instanceof SourceElement ? setting : closed);
    }
    this.#generate(after, element, setting);
  }

  #generate(style: Style | undefined, element: SourceElement, outer: Setting): void {
    if (!style || /^(none|normal)$/.test(style.content) || element.run?.text) return;
    const paint = paintOf(outer.paint, style);
    if (paint.hidden || this.cascade.isExhausted) return;
    this.#counters.enter(style, element);
    const text = this.#counters.content(style, element);
    if (!text.trim()) return void (this.#gap ||= !!text);
    if (!isInline(style)) this.#endLine(outer);
    this.#gap ||= text[0] === ' ';
    this.#add({ text: text.replace(/^ | $/g, ''), attributes: NO_ATTRIBUTES }, { ...outer, style, paint });
    this.#gap = text.endsWith(' ') || isWide(style['margin-right']);
    if (!isInline(style)) this.#endLine(outer);
  }

  #block(element: SourceElement, outer: Setting, marker?: Style): void {
    const { style, paint, room } = outer;
    const isTable = /table$/.test(this.displayOf(element));
    const isRule = element.name === 'hr';
    const length = (key: `${'margin' | 'padding'}-${'top' | 'right' | 'bottom' | 'left'}`): number =>
      isTable && key[0] === 'p' ? 0 : (style[key]?.(room) ?? 0);
    let [left, right] = (['left', 'right'] as const).map((side) =>
      Math.max(
        -LIST_INDENT,
        -outer[side] - LIST_INDENT * +(outer.block.name === 'li'),
        length(`margin-${side}`) + length(`padding-${side}`),
      ),
    );
    const scale = left + right > 0 ? Math.max(0, Math.min(1, (room - LEAST_ROOM) / (left + right))) : 1;
    [left, right] = [left * scale, right * scale];
    const border = (side: 'top' | 'right' | 'bottom' | 'left'): string | undefined =>
      isTable || (isRule && side !== 'bottom') ? undefined : (borderOf(style, side) ?? (isRule ? RULE : undefined));
    const name = hasRole(element.name, 'heading', 'item')
      ? element.name
      : hasRole(outer.block.name, 'heading')
        ? outer.block.name
        : 'p';
    const source = element.node instanceof Paragraph ? element.node : outer.block.source;
    let setting: Setting = {
      ...outer,
      block: { name, source, style, paint },
      left: outer.left + left,
      right: outer.right + right,
      room: room - left - right,
      sideBorders: {
        borderLeft: border('left') ?? outer.sideBorders?.borderLeft,
        borderRight: border('right') ?? outer.sideBorders?.borderRight,
        borderDistances:
          (border('left') ?? border('right'))
            ? [0, length('padding-right'), 0, length('padding-left')].map((side) =>
                rounded(Math.min(side, MAX_BORDER_DISTANCE)),
              )
            : outer.sideBorders?.borderDistances,
      },
    };
    const opened = this.#spacing.open(
      length('margin-top'),
      length('padding-top'),
      border('top'),
      style['break-before'],
    );
    if (isTable) this.#table(element.nodes, setting, element);
    else if (isRule) this.#endLine({ ...setting, block: { ...setting.block, source: undefined } }, true);
    else {
      const isItem = style.display === 'list-item';
      if (isItem) setting = this.#item(element, setting, marker);
      this.#content(element, setting);
      this.#endLine(setting, isItem && !setting.drafts.length);
      // The label belongs to the item's first paragraph, so an item that opens with a list or table needs one.
      if (setting.drafts !== outer.drafts && 'children' in setting.drafts[0])
        setting.drafts.unshift({ name: 'p', text: textLook(style, paint), box: {}, runs: [] });
    }
    this.#spacing.close(
      opened,
      length('margin-bottom'),
      length('padding-bottom'),
      border('bottom'),
      style['break-after'],
    );
  }

  /** Gives the setting inside the item. */
  #item(element: SourceElement, setting: Setting, marker?: Style): Setting {
    const label = this.cascade.isExhausted ? undefined : this.#lists.labelAsText(element, setting.style, marker);
    if (label === undefined) return { ...setting, drafts: this.#lists.addItem(element, setting), left: 0, right: 0 };
    if (label.trim()) this.#add({ text: `${label.trim()} `, attributes: NO_ATTRIBUTES }, setting);
    return setting;
  }

  /** `element` is absent for a table that is implied. */
  #table(nodes: readonly SourceNode[], setting: Setting, element?: SourceElement): void {
    const style = element && this.cascade.of(element).own;
    const captions = nodes.filter((node) => this.displayOf(node) === 'table-caption') as SourceElement[];
    const addCaptions = (side: string): void => {
      for (const caption of captions)
        if (this.cascade.of(caption).own['caption-side'] === side) this.#element(caption, setting);
    };
    addCaptions('top');
    const [table, width] = new TableMaker(this, setting, style).make(nodes) ?? [];
    if (table) {
      const around = style?.parent?.['text-align'];
      const isCentred = style && !style['margin-left'] ? !style['margin-right'] : around === '-webkit-center';
      const isRight = (style && !style['margin-left']) || around === '-webkit-right' || style?.float === 'right';
      const placed = isCentred ? 'margin-inline: auto' : isRight ? 'margin-inline-start: auto' : undefined;
      const direction = setting.style.direction === 'rtl' ? 'rtl' : undefined;
      if (this.#spacing.table()) firstParagraph(table).box.pageBreakBefore = true;
      setting.drafts.push({
        ...table,
        attributes: {
          ...beyondHtml(element),
          width,
          borderCollapse: true,
          direction,
          leftIndent: rounded(setting.left) || undefined,
        },
        html: placed ? { attributes: { style: placed } } : undefined,
      });
    }
    addCaptions('bottom');
  }

  #lookOf({ style, paint }: Pick<Setting, 'style' | 'paint'>): Attributes {
    return cached(inner(this.#looks, style), Object.values(paint).join(), () => runLook(style, paint));
  }

  #add({ text, attributes }: Run, setting: Setting): void {
    const { markup, image, filler } = attributes;
    if (!text) {
      if (filler) this.#shows ||= !setting.paint.hidden;
      else if (typeof markup !== 'string') this.#line.push({ text, attributes: omit(attributes, ['tags']) });
      return;
    }
    const look = this.#lookOf(setting);
    if (image) {
      const isCentred = isElement(markup) && positionOfTag(markup) === 'center';
      const { float } = setting.style;
      const position = float === 'left' || float === 'right' ? float : isCentred ? 'center' : 'inline';
      const floatLayout = attributes.floatLayout ?? floatFor(position);
      attributes = merge(attributes, { image: pictureIn(image, setting.style, setting.room), floatLayout });
    }
    if (!look.hidden) {
      if (this.#isBroken && !this.#previous) text = text.replace(/^ /, '');
      if (!text) return;
      if (this.#gap && /\S/.test(this.#previous) && /^\S/.test(text))
        this.#line.push({ text: ' ', attributes: NO_ATTRIBUTES, look: this.#lookOf(setting.block) });
      const transform = setting.style['text-transform'];
      const before = this.#gap ? ' ' : this.#previous || ' ';
      if (transform === 'lowercase') text = text.toLowerCase();
      if (transform === 'capitalize')
        text = (before + text).replace(/(?<=[^\p{L}\p{N}\p{M}'’_])\p{L}/gu, (letter) => letter.toUpperCase()).slice(1);
      this.#previous = text.at(-1)!;
      this.#shows = true;
      this.#gap = false;
    }
    this.#line.push({ text, attributes, look });
  }

  /** Makes a paragraph of the line, if it shows or is `needed`. */
  #endLine({ block, drafts, left, right, room, sideBorders, ground }: Setting, needed = false): void {
    if (this.#shows || needed) {
      const { name, source, style, paint } = block;
      const size = style['font-size'].points || 1;
      const height = style['line-height'];
      const text = cached(this.#blockLooks, this.#lookOf(block), () => ({ ...textLook(style, paint), hidden: false }));
      const box = {
        borderLeft: sideBorders?.borderLeft,
        borderRight: sideBorders?.borderRight,
        borderBottom: undefined,
        borderDistances: sideBorders?.borderDistances ?? source?.attributes.borderDistances,
        alignment: alignmentOf(style),
        direction: style.direction === 'rtl' ? ('rtl' as const) : source?.attributes.direction,
        leftIndent: rounded(left),
        rightIndent: rounded(right),
        firstLineIndent: rounded(Math.max(-left - LIST_INDENT, Math.min(style['text-indent']?.(room) ?? 0, room / 2))),
        lineSpacing: height
          ? rounded(Math.max(0.8, typeof height === 'number' ? height : height(0) / size))
          : undefined,
        background: paint.shading === ground ? undefined : paint.shading,
      };
      this.#last = { name: name === 'li' ? 'p' : name, source, text, box, runs: this.#line };
      this.#spacing.paragraph(box);
      drafts.push(this.#last);
      this.#line = [];
    }
    this.#shows = this.#gap = this.#isBroken = false;
    this.#previous = '';
  }
}
