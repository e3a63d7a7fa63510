// Writes the paragraphs, lists and tables of one story. Word has no nested blocks but tables, so each paragraph gets
// the indents and the look of all that is around it.
import { inheritFrom } from '../../../markup/inheritance.js';
import { intern, merge, NO_ATTRIBUTES, omit, pick, type Attributes } from '../../../model/attributes.js';
import { blockKind, hasRole } from '../../../model/block-kinds.js';
import { itemNumbers } from '../../../model/list-labels.js';
import { isElement } from '../../../model/markup.js';
import { Block, MARKER, Paragraph, type TreeNode } from '../../../model/nodes.js';
import { isBullet, LIST_LEVELS, listLabels, type ItemLabel, type ListNumbering } from '../../../model/numbering.js';
import { markLook } from '../../../model/paragraph-mark.js';
import { LIST_HANGING, plainLevel, withBox } from '../../word-processing/list-levels.js';
import { memoize } from '../../word-processing/memoize.js';
import type { Kept } from '../kept.js';
import { tag } from '../package/xml.js';
import { Draft } from '../schema.js';
import { NO_FORMATS, type Formats } from '../style-sheet.js';
import { levelsOf, ListCounter, listStyleOf, stepOf } from './lists.js';
import { revisionName, type ParagraphLook } from './looks.js';
import { writeObject } from './objects.js';
import type { PartWriter } from './part.js';
import { bookmark, RunWriter } from './runs.js';
import { writeTable } from './tables.js';
import { nest, placedPiece, revisionElement, type Piece } from './wrappers.js';

export interface Context {
  /** What text inherits, and what paragraphs do. */
  readonly look: Attributes;
  readonly box: Attributes;
  /** The indents so far, and the width that they are in. */
  readonly left: number;
  readonly right: number;
  readonly room: number;
  /** What a table's style gives the cell. */
  readonly ofTable: Formats;
  readonly inTable?: boolean;
  readonly list?: { readonly numbering?: ListNumbering; readonly level: number };
  /** The item whose label the next paragraph gets. */
  readonly item?: { label?: ItemLabel; readonly hanging: number };
}

const INHERITED = ['alignment', 'direction', 'lineSpacing', 'background', 'firstLineIndent'];
/** They differ from one paragraph to the next, and are no part of a look. */
const OWN_KEYS =
  'docxTag docxBefore docxAfter docxAround sectionSetup paragraphMark trackedEndInsert trackedEndDelete trackedFormat'.split(
    ' ',
  );

const knownLooks = new WeakMap<Attributes, Attributes>();

export class BlockWriter {
  readonly #runs: RunWriter;
  readonly #labels: ReadonlyMap<object, ItemLabel>;
  readonly #counter: ListCounter;
  /** The sections that have ended in a table, where Word cannot end one. */
  readonly #sectionsDue: string[] = [];

  /** `lead` goes before the first text. Only the body has sections. */
  constructor(
    readonly part: PartWriter,
    private readonly root: Block,
    private lead = '',
    private readonly isBody = false,
  ) {
    this.#runs = new RunWriter(part, root);
    this.#labels = listLabels(root);
    this.#counter = new ListCounter(part.writer.lists);
  }

  write(room: number): string {
    const context = { look: NO_ATTRIBUTES, box: NO_ATTRIBUTES, left: 0, right: 0, room, ofTable: NO_FORMATS };
    return this.blocks(this.root.children, this.enter(this.root, context));
  }

  /** What a cell, a story or the body holds. Word wants a paragraph at the end of each, and between two tables. */
  blocks(nodes: Iterable<TreeNode>, context: Context): string {
    const pieces: Piece[] = [];
    this.add(nodes, context, pieces);
    if (!pieces.length || (this.#tables.has(pieces.at(-1)!) && !(this.isBody && !context.inTable)))
      pieces.push({ xml: '<w:p/>', around: [] });
    return nest(pieces);
  }

  readonly #tables = new Set<Piece>();

  readonly #entered = memoize((_nameAndStyle: string) =>
    memoize((_attributes: Attributes) => new Map<Attributes, { look: Attributes; own: Attributes; box: Attributes }>()),
  );

  #look(node: TreeNode, outer: Context): { look: Attributes; own: Attributes; box: Attributes } {
    const { resolved, content } = this.part.writer;
    const style = node instanceof Paragraph ? node.style : null;
    if (!knownLooks.has(node.attributes)) knownLooks.set(node.attributes, omit(node.attributes, OWN_KEYS));
    const attributes = knownLooks.get(node.attributes)!;
    const known = this.#entered(`${node.name} ${style}`)(attributes);
    if (!known.has(outer.look) || node.html?.attributes) {
      const own = merge(resolved(style), attributes);
      const look = inheritFrom(outer.look, node.with({ attributes }), content.styles!);
      if (node.html?.attributes) return { look, own, box: pick(own, INHERITED) };
      known.set(outer.look, { look, own, box: pick(own, INHERITED) });
    }
    return known.get(outer.look)!;
  }

  enter(node: TreeNode, outer: Context): Context & { own: Attributes } {
    const { look, own, box: stated } = this.#look(node, outer);
    const box = merge(outer.box, stated);
    if (node.html) this.lead += bookmark({ name: node.name, attributes: node.html.attributes });
    if (node instanceof Block && node.attributes.trackedFormat)
      this.part.writer.report(
        'change-untracked',
        'A tracked change to page set-up, or to the look of a list or table, is saved as accepted.',
      );
    return {
      ...outer,
      look,
      box,
      own,
      left: outer.left + (Number(own.leftIndent) || 0),
      right: outer.right + (Number(own.rightIndent) || 0),
    };
  }

  add(nodes: Iterable<TreeNode>, outer: Context, pieces: Piece[]): void {
    const { writer } = this.part;
    for (const node of nodes) {
      // Only a paragraph can have a number, so an item that begins with a list or a table gets an empty one.
      const label = outer.item?.label;
      if (label && !isBullet(label.definition) && hasRole(node.name, 'list', 'table'))
        this.add([new Paragraph()], outer, pieces);
      const context = this.enter(node, outer);
      if (node instanceof Paragraph) pieces.push(placedPiece(this.#paragraph(node, context), node.attributes, writer));
      else if (node.name === MARKER)
        this.lead += isElement(node.attributes.markup) ? bookmark(node.attributes.markup) : '';
      else if (hasRole(node.name, 'list')) this.#list(node, context, outer, pieces);
      else if (node.name !== 'table') this.add(node.children, context, pieces);
      else {
        const xml = writeTable(node, context, this, pieces);
        if (!xml) continue;
        if (this.#tables.has(pieces.at(-1)!) && !node.attributes.docxTable) pieces.push({ xml: '<w:p/>', around: [] });
        pieces.push(placedPiece(xml, node.attributes, writer));
        this.#tables.add(pieces.at(-1)!);
        for (const section of outer.inTable ? [] : this.#sectionsDue.splice(0))
          pieces.push({ xml: `<w:p><w:pPr>${section}</w:pPr></w:p>`, around: [] });
      }
    }
  }

  #list(list: Block, context: Context, outer: Context, pieces: Piece[]): void {
    const { writer } = this.part;
    const side = context.box.direction === 'rtl' ? 'right' : 'left';
    const wanted = list.attributes.listLevel ?? (outer.list?.level ?? -1) + 1;
    const level = Math.min(wanted, LIST_LEVELS - 1);
    if (wanted > level)
      writer.report('list-too-deep', `DOCX lists have ${LIST_LEVELS} levels; deeper ones are only indented.`);
    let { numbering } = outer.list ?? {};
    const numbers = itemNumbers(list);
    list.children.slice().forEach((node, index) => {
      const { attributes } = node;
      let label = this.#labels.get(node.identity);
      if (!label && hasRole(node.name, 'item')) {
        numbering ??= { id: `${writer.newId()}`, levels: levelsOf(list, level, outer[side]) };
        const stated = numbering.levels[level];
        const listStyle = attributes.listStyle ?? listStyleOf(list, level);
        const definition =
          stated.listStyle === listStyle
            ? stated
            : { ...stated, listStyle, template: plainLevel(listStyle, level).template };
        label = { text: '', number: numbers[index], level, numbering, definition };
      }
      if (label && attributes.checked !== undefined)
        label = { ...label, definition: withBox(label.definition, attributes.checked) };
      const item = label && {
        label,
        hanging: attributes.hangingIndent ?? list.attributes.hangingIndent ?? LIST_HANGING,
      };
      this.add(
        [node],
        { ...context, [side]: context[side] + stepOf(list, side), list: { numbering, level }, item },
        pieces,
      );
    });
  }

  /** The children of `w:pPr` that give a look, by all that they depend on. */
  readonly #formats = memoize((_own: Attributes) =>
    memoize((_box: Attributes) => memoize((_ofTable: Formats) => new Map<string, Draft>())),
  );

  #paragraph(paragraph: Paragraph, context: Context & { own: Attributes }): string {
    const { writer } = this.part;
    const { styles, looks, fragments } = writer;
    const { own, box, look, left, right, room, ofTable, item } = context;
    const { runs, attributes } = paragraph;
    const styleOf = (name: string | null): string => styles.sheet.idOf('paragraph', styles.ids.get(name));
    const style = styleOf(paragraph.style);
    const ofRuns = styles.sheet.formats(ofTable)(style).run;
    const label = item?.label;
    if (item) item.label = undefined;
    const place = label && { list: this.#counter.listFor(label), level: label.level };
    let largest = 0;
    for (const run of runs) if (run.text) largest = Math.max(largest, run.attributes.fontSize ?? look.fontSize ?? 0);
    const fontSize = largest || (look.fontSize ?? ofRuns.fontSize!);
    const placed = { leftIndent: left, rightIndent: right, ...(label && { firstLineIndent: -item.hanging }) };
    const formatOf = (changes?: Partial<ParagraphLook>): Draft => {
      const heading = blockKind(paragraph.name).level;
      return looks.paragraph({
        kept: own.docxParagraph,
        style,
        ofTable,
        wanted: { ...own, ...box, ...placed },
        fontSize,
        heading,
        place,
        ...changes,
      });
    };
    const known = this.#formats(own)(box)(ofTable);
    const key = `${Object.values(placed)} ${fontSize} ${place?.list.id} ${place?.level} ${paragraph.name} ${style}`;
    let format = (known.get(key) ?? known.set(key, formatOf()).get(key)!).children.join('');

    const runLooks = looks.runs(ofRuns)(look);
    const { trackedEndInsert, trackedEndDelete, trackedFormat, sectionSetup } = attributes;
    const ends = [trackedEndInsert, trackedEndDelete].flatMap((each, index) =>
      each ? revisionElement(revisionName(each, !index), each, writer) : [],
    );
    const mark = runLooks(markLook(paragraph));
    if (!ends.length) format += mark.xml;
    else {
      const end = new Draft('w:rPr', mark.element);
      for (const each of ends) end.add(each);
      format += end.xml;
    }
    const section = sectionSetup && this.isBody ? writer.stories.section(sectionSetup) : '';
    if (section && context.inTable) this.#sectionsDue.push(section);
    else format += section;
    if (trackedFormat) {
      const { style: oldStyle = paragraph.style, name = paragraph.name, before } = trackedFormat;
      const old = merge(writer.resolved(oldStyle), intern(before));
      const moved = (side: 'left' | 'right'): number =>
        context[side] - (own[`${side}Indent`] ?? 0) + (old[`${side}Indent`] ?? 0);
      const wanted = { ...old, ...placed, leftIndent: moved('left'), rightIndent: moved('right') };
      const former = formatOf({
        kept: before.docxParagraph,
        style: styleOf(oldStyle),
        wanted,
        heading: blockKind(name).level,
      });
      format += revisionElement('w:pPrChange', trackedFormat, writer, [former]);
    }

    const inner = this.lead + this.#runs.write(runs, runLooks, room - left - right);
    this.lead = '';
    const start = attributes.docxTag ? fragments.attributes(attributes.docxTag) : undefined;
    const xml = writer.asItCame(
      paragraph,
      tag('w:p', start, (format && `<w:pPr>${format}</w:pPr>`) + inner),
      this.part,
    );
    const blocks = runs.filter((run) => (run.attributes.docxObject as Kept | undefined)?.among === 'paragraphs');
    if (!blocks.length) return xml;
    return (
      blocks.map((run) => writeObject(run.attributes, this.part, room) ?? '').join('') + (inner || section ? xml : '')
    );
  }
}
