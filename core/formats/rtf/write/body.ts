// Flattens the model's nested blocks into RTF's paragraphs, which state all that they inherit.
import { inheritFrom } from '../../../markup/inheritance.js';
import { intern, merge, NO_ATTRIBUTES, pick, type Attributes } from '../../../model/attributes.js';
import { blockKind, hasRole } from '../../../model/block-kinds.js';
import { Block, MARKER, Paragraph, type TreeNode } from '../../../model/nodes.js';
import { markLook } from '../../../model/paragraph-mark.js';
import { sectionsOf, type Section } from '../../../model/sections.js';
import { resolveStyle, type StyleDefinitions } from '../../../model/style.js';
import { memoize } from '../../word-processing/memoize.js';
import { HTML_LIST_STEP, LIST_HANGING, LIST_STEP } from '../../word-processing/list-levels.js';
import { edgesOf, gridOf } from '../../word-processing/table-grid.js';
import { DEFAULT_FONT, DEFAULT_SIZE } from '../resources.js';
import { revisionWords } from '../revisions.js';
import { word } from '../syntax/tree.js';
import { SIDES } from '../vocabulary.js';
import { complexLook, lookWords } from './characters.js';
import { paragraphWords } from './format.js';
import { ListWriter, type ListTable, type ListUse } from './lists.js';
import { RangeWriter } from './ranges.js';
import type { RunWriter } from './runs.js';
import type { StoryShape, StoryWriter } from './stories.js';
import { rowDefinition } from './tables.js';

/** What the blocks around a paragraph give it. */
interface Context {
  readonly look: Attributes;
  readonly box: Attributes;
  readonly left: number;
  readonly right: number;
  /** The width of the cell or box. Without one, the text is as wide as its section's. */
  readonly room?: number;
  readonly tableDepth: number;
  /** The words of all paragraphs in a row: its table's style, and its insertion or deletion. */
  readonly rowWords?: { readonly style: string; readonly revisions: string };
  readonly list?: ListUse;
  readonly hanging?: number;
  /** Shared by the paragraphs of an item, the first of which gets the marker. */
  readonly item?: { readonly node: TreeNode; isMarked: boolean };
}

/** In points, of RTF's default page. */
const PAGE = { width: 612, margin: 90 };
const MIN_ROOM = 36;
const DEFAULT_LOOK = intern({ fontFamily: DEFAULT_FONT, fontSize: DEFAULT_SIZE });
const INHERITED_BOX_KEYS = ['alignment', 'direction', 'lineSpacing', 'background', ...Object.values(SIDES)] as string[];

/** The width between a section's margins. */
export const textWidth = ({
  width = PAGE.width,
  margins: { left = PAGE.margin, right = PAGE.margin } = {},
}: Section = {}): number => Math.max(MIN_ROOM, width - left - right);

/** What the writers of a file's body and stories share. */
export class FileWriter {
  constructor(
    readonly styles: StyleDefinitions,
    readonly runs: RunWriter,
    readonly stories: StoryWriter,
    readonly lists: ListTable,
  ) {}

  readonly resolved = memoize((style: string | null) => resolveStyle(this.styles, style));
  /** Cached for each name, style, attributes and inherited look: long documents repeat a few. */
  readonly looks = memoize((_name: string) =>
    memoize((_style: string | null) =>
      memoize(
        (_attributes: Attributes) => new Map<Attributes, { look: Attributes; own: Attributes; box: Attributes }>(),
      ),
    ),
  );
  readonly boxInCell = memoize((box: Attributes) => pick(box, ['alignment', 'direction', 'lineSpacing']));
  readonly lookWords = memoize((look: Attributes) =>
    lookWords(look, this.runs.resources, this.runs.resources.statesScripts ? complexLook(look) : undefined),
  );
  readonly formats = memoize((_own: Attributes) => memoize((_box: Attributes) => new Map<string, string>()));
}

/** Writes the body, or one story. */
export class BodyWriter {
  readonly #parts: string[] = [];
  readonly #ranges: RangeWriter;
  readonly #lists: ListWriter;
  /** Those that are still to come, the next one last. A story has none. */
  #sections: Section[] = [];
  #room: number;
  /** What waits for the next paragraph: the bookmarks of blocks, or a note's mark. */
  #lead: string;
  /** The number of parts at the end of the last table. */
  #tableEnd = -1;
  /** How many sections have ended in the table that is being written, where RTF cannot end one. */
  #sectionsDue = 0;
  /**
   * The last paragraph's end: its place among the parts, its words, and whether a group's end could stand for it.
   * `untracked`, if the paragraph is empty, has those words without its insertion or deletion.
   */
  #end: { part: number; words: string; isPlain: boolean; untracked?: string } = { part: -1, words: '', isPlain: false };

  constructor(
    private readonly file: FileWriter,
    private readonly root: Block,
    { lead = '', room = textWidth() }: StoryShape = {},
  ) {
    this.#ranges = new RangeWriter(this.#parts, file.runs, file.stories);
    this.#lists = new ListWriter(root, file.lists);
    this.#lead = lead;
    this.#room = room;
  }

  writeBody(): string {
    this.#sections = sectionsOf(this.root)
      .map(({ section }) => section)
      .reverse();
    if (this.#sections.length > 1 || this.root.attributes.sectionSetup) this.#parts.push(this.#startSection());
    else this.#sections = [];
    return this.writeStory(false);
  }

  /** `isOpen` if the end of its group ends its last paragraph, where one more `\par` would add a line. */
  writeStory(isOpen: boolean): string {
    const parts = this.#parts;
    this.#node(this.root, { look: DEFAULT_LOOK, box: NO_ATTRIBUTES, left: 0, right: 0, tableDepth: 0 });
    this.#ranges.close();
    if (isOpen && this.#end.isPlain && this.#end.part === parts.length - 1) parts.pop();
    return parts.join('') + this.#lead;
  }

  #startSection(): string {
    const section = this.#sections.pop()!;
    return `${this.file.stories.section(section, (this.#room = textWidth(section)))}\n`;
  }

  #enter(node: TreeNode, outer: Context): [Context, own: Attributes] {
    const { file } = this;
    const style = node instanceof Paragraph ? node.style : null;
    const known = file.looks(node.name)(style)(node.attributes);
    let entry = known.get(outer.look);
    if (!entry || node.html?.attributes) {
      const own = merge(file.resolved(style), node.attributes);
      entry = { look: inheritFrom(outer.look, node, file.styles), own, box: pick(own, INHERITED_BOX_KEYS) };
      if (!node.html?.attributes) known.set(outer.look, entry);
    }
    const { look, own, box } = entry;
    const left = outer.left + (Number(own.leftIndent) || 0);
    const right = outer.right + (Number(own.rightIndent) || 0);
    const { trackedFormat, trackedInsert, trackedDelete } = node.attributes;
    if (node instanceof Block && (trackedFormat ?? (node.name !== 'tr' && (trackedInsert ?? trackedDelete))))
      file.runs.resources.report(
        'change-untracked',
        'RTF cannot track changes of cells, of page set-up, or of the format of tables and lists. They are saved as made.',
      );
    if (node.html) this.#lead += file.runs.bookmark({ name: node.name, attributes: node.html.attributes });
    const item = node.name === 'li' && outer.list ? { node, isMarked: false } : outer.item;
    const { room, tableDepth, rowWords, list, hanging } = outer;
    return [{ look, box: merge(outer.box, box), left, right, room, tableDepth, rowWords, list, hanging, item }, own];
  }

  #node(node: TreeNode, outer: Context, previous?: ListUse): ListUse | undefined {
    const [context, own] = this.#enter(node, outer);
    if (node instanceof Paragraph) this.#paragraph(node, context, own);
    else if (node.name === MARKER)
      this.#lead += this.file.runs.write({ text: '', attributes: node.attributes }, context.look, 0);
    else if (node.name === 'table') this.#table(node, context);
    else if (hasRole(node.name, 'list')) return this.#list(node, context, previous);
    else this.#children(node.children, context);
    return undefined;
  }

  #children(nodes: Iterable<TreeNode>, context: Context): void {
    let previous: ListUse | undefined;
    for (const node of nodes) previous = this.#node(node, context, previous);
  }

  #list(block: Block, outer: Context, previous?: ListUse): ListUse {
    const rtl = outer.box.direction === 'rtl';
    const side = rtl ? 'right' : 'left';
    const indent = outer[side] + (block.attributes[`${side}Indent`] === undefined ? LIST_STEP : HTML_LIST_STEP);
    const hanging = Number(block.attributes.hangingIndent ?? LIST_HANGING);
    const list = this.#lists.open(block, indent, hanging, outer.list, previous);
    this.#children(block.children, { ...outer, [side]: indent, list, hanging, item: undefined });
    return list;
  }

  #table(block: Block, outer: Context): void {
    const { resources } = this.file.runs;
    const parts = this.#parts;
    const { rows, others } = gridOf(block);
    const { room = this.#room } = outer;
    const box = pick(outer.box, ['direction', 'lineSpacing']);
    const edges = edgesOf(
      block,
      rows,
      room - outer.left - outer.right,
      (row) => Number(row.attributes.leftIndent) || 0,
    );
    this.#children(others, {
      ...outer,
      box,
      right: rows.length ? Math.max(0, room - outer.left - edges.at(-1)!) : outer.right,
    });
    if (!rows.length) return;
    // Rows that follow one another would be one table.
    if (this.#tableEnd === parts.length) this.#emptyParagraph(outer.tableDepth);
    const tableDepth = outer.tableDepth + 1;
    const style = word('yts', resources.styles(block.attributes.tableStyle!));
    for (const row of rows) {
      const definition = rowDefinition(block, row, edges, outer.left, resources);
      const { trackedInsert, trackedDelete } = row.node.attributes;
      const revisions =
        revisionWords('trackedInsert', trackedInsert, resources) +
        revisionWords('trackedDelete', trackedDelete, resources);
      const inTable = { look: outer.look, box, left: 0, right: 0, tableDepth, rowWords: { style, revisions } };
      const [inRow] = this.#enter(row.node, row.section === block ? inTable : this.#enter(row.section, inTable)[0]);
      if (tableDepth === 1) parts.push(definition);
      const rowStart = parts.length;
      for (const { node, start, end, isContinued } of row.cells) {
        parts.push('');
        if (node && !isContinued) {
          const cell = node instanceof Block ? node : new Block({ name: 'td' }, [node]);
          const [inCell] = this.#enter(cell, inRow);
          const ofCell = this.file.boxInCell(inCell.box);
          this.#children(cell.children, { ...inCell, box: ofCell, left: 0, right: 0, room: edges[end] - edges[start] });
        }
        if (this.#end.part !== parts.length - 1) this.#emptyParagraph(tableDepth);
        // LibreOffice takes all that follows a tracked empty cell for part of that change. No verdict depends on this mark.
        const { words, untracked = words } = this.#end;
        parts[parts.length - 1] = endWords(
          revisions || node?.length === 1 ? untracked : words,
          tableDepth > 1 ? 'nestcell' : 'cell',
        );
      }
      if (revisions) parts.push(`\\plain${revisions}`);
      if (tableDepth > 1) parts.push(`{\\*\\nesttableprops${definition}\\nestrow}{\\nonesttables\\par}\n`);
      // An inner table, or the end of a field's group, has replaced the definition.
      else parts.push(`${Math.max(this.#tableEnd, this.#ranges.crossed) > rowStart ? definition : ''}\\row\n`);
    }
    this.#tableEnd = parts.length;
    for (; tableDepth === 1 && this.#sectionsDue; this.#sectionsDue--)
      parts.push(`\\pard\\plain\\sect${this.#startSection()}`);
  }

  #emptyParagraph(tableDepth: number): void {
    const part = this.#parts.push(`\\pard\\plain${tableWords(tableDepth)}`, endWords('', 'par')) - 1;
    this.#end = { part, words: '', isPlain: false };
  }

  #paragraph(paragraph: Paragraph, context: Context, own: Attributes): void {
    const { file } = this;
    const { resources } = file.runs;
    const parts = this.#parts;
    const { look, box, left, right, list, item, tableDepth, room = this.#room, rowWords } = context;
    const { runs, style } = paragraph;
    const isFirstOfItem = item && !item.isMarked;
    let fontSize = 0;
    for (const { text, attributes } of runs)
      if (text) fontSize = Math.max(fontSize, attributes.fontSize ?? look.fontSize!);
    const placed: Attributes = {
      leftIndent: left || (own.leftIndent === undefined && !item ? undefined : 0),
      rightIndent: right || (own.rightIndent === undefined ? undefined : 0),
      firstLineIndent: isFirstOfItem ? -(item.node.attributes.hangingIndent ?? context.hanging!) : own.firstLineIndent,
      rtfHeading: blockKind(paragraph.name).level ?? own.rtfHeading,
    };
    const known = file.formats(own)(box);
    const key = `${Object.values(placed)} ${fontSize}`;
    if (!known.has(key))
      known.set(key, paragraphWords({ ...own, ...box, ...placed }, resources, fontSize || look.fontSize));
    let format = `\\pard\\plain${word('s', resources.styles(style!) || undefined)}${tableWords(tableDepth)}${known.get(key)}`;
    const { trackedFormat, sectionSetup, paragraphMark, trackedEndInsert, trackedEndDelete } = paragraph.attributes;
    if (trackedFormat) {
      const { style: oldStyle = style, name = paragraph.name, before } = trackedFormat;
      const old = paragraphWords(
        { ...file.resolved(oldStyle), ...before, rtfHeading: blockKind(name).level },
        resources,
        fontSize || look.fontSize,
      );
      format += `{\\*\\oldpprops${word('s', resources.styles(oldStyle!) || undefined)}${old}}${revisionWords('paragraph', trackedFormat, resources)}`;
    }
    const { style: tableStyle = '', revisions = '' } = rowWords ?? {};
    const isEmpty = paragraph.length === 1;
    format += file.lookWords(look) + tableStyle + (isEmpty ? '' : revisions);
    let label = '';
    if (isFirstOfItem) {
      const [words, text] = this.#lists.item(item.node, list!);
      format += words;
      label = text;
      item.isMarked = true;
    } else {
      if (this.#lists.linkedStyles.has(style)) format += '\\ls0';
      // No standard word says that a paragraph goes on with an item. Other readers ignore this one, and see the indent.
      if (item) format += `\\listcontinue${list!.level}`;
    }
    parts.push(`${format} ${label}${this.#lead}`);
    this.#lead = '';
    this.#ranges.write(runs, look, room - left - right, `${format} `);

    const mark = markLook(paragraph);
    const untracked = mark === NO_ATTRIBUTES ? '' : file.runs.wordsOf(look)(mark)('latin');
    let words = untracked;
    if (trackedEndInsert ?? trackedEndDelete)
      words = file.runs.wordsOf(look)(
        merge(mark, { trackedInsert: trackedEndInsert, trackedDelete: trackedEndDelete }),
      )('latin');
    const endsSection = sectionSetup && this.#sections.length > this.#sectionsDue;
    if (endsSection && tableDepth) this.#sectionsDue++;
    if (endsSection && !tableDepth) return void parts.push(endWords(words, 'sect') + this.#startSection());
    const isPlain =
      paragraph.length > 1
        ? !(paragraphMark ?? trackedEndInsert ?? trackedEndDelete)
        : this.root.length === 1 && !words;
    this.#end = {
      part: parts.push(endWords(words, 'par')) - 1,
      words,
      isPlain,
      untracked: isEmpty ? untracked : undefined,
    };
  }
}

/** In a group, since LibreOffice holds back all that follows `\super` until one ends. */
const endWords = (words: string, end: string): string => (words ? `{${words}\\${end}}\n` : `\\${end}\n`);
const tableWords = (depth: number): string => (depth ? `\\intbl\\itap${depth}` : '');
