// Flattens the model's nested blocks into RTF's paragraphs, which state all that they inherit.
import { merge, NO_ATTRIBUTES, pick, type Attributes } from '../../../model/attributes.js';
import { blockKind, hasRole } from '../../../model/block-kinds.js';
import { isElement } from '../../../model/markup.js';
import { Block, DEFAULT_STYLE, MARKER, Paragraph, type TreeNode } from '../../../model/nodes.js';
import { HEADING_SIZES } from '../../../markup/block-tags.js';
import { inheritFrom } from '../../../markup/inheritance.js';
import { OBJECT } from '../../../model/runs.js';
import type { StyleDefinition } from '../../../model/steps.js';
import { resolveStyle, type StyleDefinitions } from '../../../model/style.js';
import { restore } from '../kept.js';
import { memoize } from '../memoize.js';
import { DEFAULT_FONT, DEFAULT_SIZE } from '../resources.js';
import { HTML_LIST_STEP, LIST_HANGING, LIST_STEP, SIDES, table } from '../vocabulary.js';
import { FieldWriter } from './fields.js';
import { characterWords, paragraphWords } from './format.js';
import { ListWriter, type ListUse } from './lists.js';
import { CODE_FONT, type ResourceWriter } from './resources.js';
import { objectDataOf, type RunWriter } from './runs.js';
import { withOutlineLevel } from './styles.js';
import { edgesOf, gridOf, rowDefinition } from './tables.js';
import { escapeText } from '../syntax/tree.js';

/** What the blocks around a paragraph give it. */
interface Context {
  readonly look: Attributes;
  readonly box: Attributes;
  readonly left: number;
  readonly right: number;
  /** The width between the margins or of the cell. */
  readonly room: number;
  readonly tableDepth: number;
  readonly list?: ListUse;
  readonly hanging?: number;
  /** Shared by the paragraphs of an item, the first of which gets the marker. */
  readonly item?: { isMarked: boolean; checked?: boolean };
}

const PARAGRAPH_END = '\\par\n';
/** In points, between the margins of RTF's default page. */
const TEXT_WIDTH = 432;
const BLOCK_GAP = 10;
const INHERITED_BOX_KEYS = ['alignment', 'direction', 'lineSpacing', 'background', ...Object.values(SIDES)] as string[];
/** Whether browsers put a margin above and below it. */
const hasMargins = (name: string): boolean =>
  hasRole(name, 'heading', 'preformatted', 'list', 'table', 'quote') || ['p', 'dl', 'figure'].includes(name);

/** What a browser's own style sheet gives these elements. */
const TAG_LOOKS = table<Attributes>({
  blockquote: { leftIndent: 30, rightIndent: 30 },
  figure: { leftIndent: 30, rightIndent: 30 },
  dd: { leftIndent: 30 },
  center: { alignment: 'center' },
  caption: { alignment: 'center' },
  th: { alignment: 'center' },
  address: { italic: true },
  pre: { fontFamily: CODE_FONT, fontSize: 10 },
});

export class BodyWriter {
  /** The document's, and those that its headings need. */
  readonly styles: Map<string, StyleDefinition>;
  readonly lists: ListWriter;
  readonly #parts: string[] = [];
  readonly #fields: FieldWriter;
  /** Those of blocks, which wait for the next paragraph. */
  #bookmarks = '';
  /** The number of parts at the end of the last table. */
  #tableEnd = -1;
  /** The same for the last field between marks. */
  #fieldEnd = -1;
  /** Whether the margins that HTML has by default are still to be put between the last paragraph and the next. */
  #gapIsDue = false;
  readonly #hasHtmlMargins: boolean;

  constructor(
    styles: StyleDefinitions,
    private readonly resources: ResourceWriter,
    private readonly runs: RunWriter,
  ) {
    this.styles = new Map([...styles].map(([name, style]) => [name, withOutlineLevel(name, style)]));
    this.#fields = new FieldWriter(this.#parts, resources);
    this.lists = new ListWriter(resources);
    this.#hasHtmlMargins = resolveStyle(styles, DEFAULT_STYLE).spaceBelow === undefined;
  }

  write(root: Block): string {
    const look = merge(NO_ATTRIBUTES, { fontFamily: DEFAULT_FONT, fontSize: DEFAULT_SIZE });
    this.#node(root, { look, box: NO_ATTRIBUTES, left: 0, right: 0, room: TEXT_WIDTH, tableDepth: 0 });
    this.#fields.finish();
    return this.#parts.join('') + this.#bookmarks;
  }

  readonly #resolved = memoize((style: string | null) => resolveStyle(this.styles, style));

  /** Cached for each name, style, attributes and inherited look: long documents repeat a few. */
  readonly #looks = memoize((_nameAndStyle: string) =>
    memoize((_attributes: Attributes) => new Map<Attributes, { look: Attributes; own: Attributes; box: Attributes }>()),
  );

  #enter(node: TreeNode, outer: Context): [Context, own: Attributes] {
    const style = node instanceof Paragraph ? node.style : null;
    const known = this.#looks(`${node.name} ${style}`)(node.attributes);
    let entry = known.get(outer.look);
    if (!entry || node.html?.attributes) {
      const scale = HEADING_SIZES[headingLevel(node) - 1];
      const implied = scale ? { fontSize: outer.look.fontSize! * scale } : (TAG_LOOKS[node.name] ?? {});
      const own = merge(merge(implied, this.#resolved(style)), node.attributes);
      const look = inheritFrom(
        merge(outer.look, pick(implied, ['fontFamily', 'fontSize', 'italic'])),
        node,
        this.styles,
      );
      entry = { look, own, box: pick(own, INHERITED_BOX_KEYS) };
      if (!node.html?.attributes) known.set(outer.look, entry);
    }
    const { look, own, box } = entry;
    const left = outer.left + (Number(own.leftIndent) || 0);
    const right = outer.right + (Number(own.rightIndent) || 0);
    if (node.html) this.#bookmarks += this.runs.bookmark({ name: node.name, attributes: node.html.attributes });
    const item = node.name === 'li' && outer.list ? { isMarked: false, checked: node.attributes.checked } : outer.item;
    return [{ ...outer, look, box: merge(outer.box, box), left, right, item }, own];
  }

  #node(node: TreeNode, outer: Context, previous?: ListUse): ListUse | undefined {
    const isSpaced = this.#hasHtmlMargins && hasMargins(node.name) && !(outer.list && node instanceof Block);
    const [context, own] = this.#enter(node, outer);
    let list;
    this.#gapIsDue ||= isSpaced;
    if (node instanceof Paragraph) this.#paragraph(node, context, own);
    else if (node.name === MARKER)
      this.#bookmarks += this.runs.write([{ text: '', attributes: node.attributes }], context.look, 0);
    else if (node.name === 'table') this.#table(node, context);
    else if (hasRole(node.name, 'list')) list = this.#list(node, context, previous);
    else this.#children(node.children, context);
    this.#gapIsDue ||= isSpaced;
    return list;
  }

  #children(nodes: Iterable<TreeNode>, context: Context): void {
    let previous: ListUse | undefined;
    for (const node of nodes) previous = this.#node(node, context, previous);
  }

  #list(block: Block, outer: Context, previous?: ListUse): ListUse {
    const rtl = outer.box.direction === 'rtl';
    const side = rtl ? 'right' : 'left';
    const indent = outer[side] + (block.attributes[`${side}Indent`] === undefined ? LIST_STEP : HTML_LIST_STEP);
    const hanging = Number(block.attributes.rtfHanging ?? LIST_HANGING);
    const list = this.lists.open(block, indent, hanging, outer.list, previous);
    this.#children(block.children, { ...outer, [side]: indent, list, hanging, item: undefined });
    return list;
  }

  #table(block: Block, outer: Context): void {
    const { resources } = this;
    const parts = this.#parts;
    const { rows, others } = gridOf(block);
    const box = pick(outer.box, ['direction', 'lineSpacing']);
    const edges = edgesOf(block, rows, outer.room - outer.left - outer.right);
    this.#children(others, {
      ...outer,
      box,
      right: rows.length ? Math.max(0, outer.room - outer.left - edges.at(-1)!) : outer.right,
    });
    if (!rows.length) return;
    // Rows that follow one another would be one table, and a table has no space above it.
    if (this.#tableEnd === parts.length || (this.#gapIsDue && parts.at(-1) === PARAGRAPH_END))
      this.#emptyParagraph(outer.tableDepth);
    const tableDepth = outer.tableDepth + 1;
    const inTable = { look: outer.look, box, left: 0, right: 0, room: outer.room, tableDepth };
    for (const row of rows) {
      const definition = rowDefinition(block, row, edges, outer.left, resources);
      const [inRow] = this.#enter(row.node, row.section === block ? inTable : this.#enter(row.section, inTable)[0]);
      if (tableDepth === 1) parts.push(definition);
      const rowStart = parts.length;
      for (const { node, start, end, isContinued } of row.cells) {
        parts.push('');
        this.#gapIsDue = false;
        if (node && !isContinued) {
          const cell = node instanceof Block ? node : new Block({ name: 'td' }, [node]);
          const [inCell] = this.#enter(cell, inRow);

          this.#children(cell.children, {
            ...inCell,
            box: pick(inCell.box, ['alignment', 'direction', 'lineSpacing']),
            left: 0,
            right: 0,
            room: edges[end] - edges[start],
          });
        }
        if (parts.at(-1) !== PARAGRAPH_END) this.#emptyParagraph(tableDepth);
        parts[parts.length - 1] = tableDepth > 1 ? '\\nestcell\n' : '\\cell\n';
      }
      if (tableDepth > 1) parts.push(`{\\*\\nesttableprops${definition}\\nestrow}{\\nonesttables\\par}\n`);
      // An inner table, or the end of a field's group, has replaced the definition.
      else parts.push(`${Math.max(this.#tableEnd, this.#fieldEnd) > rowStart ? definition : ''}\\row\n`);
    }
    this.#tableEnd = parts.length;
  }

  #emptyParagraph(tableDepth: number): void {
    this.#parts.push(`\\pard\\plain${tableWords(tableDepth)}`, PARAGRAPH_END);
  }

  /** A word processor finds headings by their style. */
  #styleNumber({ style }: Paragraph, heading: number, own: Attributes, look: Attributes): number | undefined {
    const { styles, resources } = this;
    if (heading && (style ?? DEFAULT_STYLE) === DEFAULT_STYLE && this.#hasHtmlMargins) {
      style = `heading ${heading}`;
      if (!styles.has(style)) {
        const attributes = { bold: true, fontSize: look.fontSize, spaceAbove: own.spaceAbove };
        styles.set(style, withOutlineLevel(style, { parent: DEFAULT_STYLE, attributes }));
        resources.styleNumbers.set(style, resources.styleNumbers.size);
      }
    }
    return resources.styles(style!);
  }

  readonly #lookWords = memoize((look: Attributes) => characterWords(look, this.resources));
  readonly #formats = memoize((_own: Attributes) => memoize((_box: Attributes) => new Map<string, string>()));

  #paragraph(paragraph: Paragraph, context: Context, own: Attributes): void {
    const { resources } = this;
    const parts = this.#parts;
    const { look, box, left, right, list, item, tableDepth } = context;
    let { runs } = paragraph;
    if (paragraph.html?.empty && paragraph.length === 1 && !item && parts.length) {
      this.#bookmarks += this.runs.write(runs, look, 0);
      return;
    }
    const heading = headingLevel(paragraph);
    const isFirstOfItem = item && !item.isMarked;
    const isRule = runs.some(({ attributes: { markup } }) => isElement(markup) && markup.name === 'hr');
    if (isRule) runs = runs.filter(({ attributes: { markup } }) => !isElement(markup) || markup.name !== 'hr');
    let fontSize = 0;
    for (const { text, attributes } of runs)
      if (text) fontSize = Math.max(fontSize, attributes.fontSize ?? look.fontSize!);
    const gap = this.#gapIsDue && parts.at(-1) ? BLOCK_GAP * (heading ? 1.5 : 1) : undefined;
    const placed: Attributes = {
      leftIndent: left || (own.leftIndent === undefined ? undefined : 0),
      rightIndent: right || (own.rightIndent === undefined ? undefined : 0),
      firstLineIndent: isFirstOfItem ? -context.hanging! : own.firstLineIndent,
      spaceAbove: own.spaceAbove ?? gap,
      rtfHeading: heading || own.rtfHeading,
      ...(heading && this.#hasHtmlMargins && { rtfKeepn: 1 }),
      ...(isRule && { borderBottom: '0.75pt solid #808080' }),
    };
    const known = this.#formats(own)(box);
    const key = `${Object.values(placed)} ${fontSize}`;
    if (!known.has(key))
      known.set(key, paragraphWords({ ...own, ...box, ...placed }, resources, fontSize || look.fontSize));
    const number = this.#styleNumber(paragraph, heading, placed, look);
    let format = `\\pard\\plain${number ? `\\s${number}` : ''}${tableWords(tableDepth)}${known.get(key)}${this.#lookWords(look)}`;
    // No standard word says that a paragraph goes on with an item. Other readers ignore this one, and see the indent.
    if (item)
      format += isFirstOfItem ? `\\ls${list!.definition.id}\\ilvl${list!.level}` : `\\listcontinue${list!.level}`;
    format += ' ';
    let start = format + (isFirstOfItem ? this.lists.item(list!) : '') + this.#bookmarks;
    // RTF has no checklists, so the box is written as text.
    if (isFirstOfItem && item.checked !== undefined) start += escapeText(item.checked ? '☒ ' : '☐ ');
    if (item) item.isMarked = true;
    this.#bookmarks = '';
    this.#gapIsDue = false;

    const room = context.room - left - right;
    let from = 0;
    runs.forEach(({ text, attributes }, index) => {
      if (!attributes.rtfObject) return;
      const { section, fieldStart, fieldEnd, code } = objectDataOf(attributes);
      if (text ? !section || tableDepth || text !== OBJECT : (fieldStart ?? fieldEnd) === undefined) return;
      parts.push(start + this.runs.write(runs.slice(from, index), look, room));
      from = index + 1;
      // A section break ends a paragraph, so whatever has been typed after one is the next.
      start = text && format;
      if (text)
        parts.push(
          `{${characterWords(attributes, resources)}\\sect}${restore(section, resources, resources.report)}\n`,
        );
      else if (fieldEnd === undefined) this.#fields.start(fieldStart, code);
      else {
        this.#fields.end(fieldEnd, format);
        this.#fieldEnd = parts.length;
      }
    });
    if (!from || !start || from < runs.length)
      parts.push(start + this.runs.write(runs.slice(from), look, room), PARAGRAPH_END);
  }
}

const headingLevel = ({ name }: TreeNode): number => blockKind(name).level ?? 0;
const tableWords = (depth: number): string => (depth ? `\\intbl\\itap${depth}` : '');
