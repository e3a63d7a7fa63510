// Reads the paragraphs and tables of one story.
import { intern, merge, NO_ATTRIBUTES, type Attributes } from '../../../model/attributes.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../../../model/nodes.js';
import { isBullet, LIST_LEVELS } from '../../../model/numbering.js';
import { sharedLook } from '../../../model/paragraph-mark.js';
import { OBJECT } from '../../../model/runs.js';
import { checkNesting } from '../../limits.js';
import { finish, type Work } from '../../slicing.js';
import { memoize } from '../../word-processing/memoize.js';
import { nestLists, type Entry, type ListPlace } from '../../word-processing/nest-lists.js';
import type { Wrapper } from '../fields.js';
import type { List } from '../numbering.js';
import type { Xml } from '../package/xml.js';
import { NO_FORMATS, type Formats } from '../style-sheet.js';
import { REVISIONS, tagAttributesOf, type ParagraphFormat } from './looks.js';
import { readableText } from './objects.js';
import type { FileReader } from './reader.js';
import { controlOf, RunReader, STALE, withoutContent } from './runs.js';
import { readingTable } from './tables.js';

/** A paragraph, table, row or cell, with the attributes that keep what stands before, after and around it. */
export interface Placed {
  readonly element: Xml;
  readonly kept: { docxBefore?: string; docxAfter?: string; docxAround?: readonly Wrapper[] };
  /** The marks of ranges that come before it. */
  readonly marks: readonly Xml[];
}

const sized = memoize((fontSize: number) => intern({ fontSize }));
const NO_SPACE = [intern({ spaceAbove: 0 }), intern({ spaceBelow: 0 })];

export class BlockReader {
  readonly runs: RunReader;
  /** The levels of each list that have had an item. */
  readonly #begun = memoize((_list: List) => new Set<number>());
  #tableDepth = 0;

  constructor(
    readonly reader: FileReader,
    private readonly part: string,
    depth: number,
    private readonly isBody = false,
  ) {
    this.runs = new RunReader(reader, part, depth, isBody);
  }

  *story(holder: Xml): Work<Block> {
    const nodes = yield* this.#blocks(holder, NO_FORMATS);
    yield;
    return new Block({ name: 'body' }, nodes.length ? nodes : [new Paragraph()]);
  }

  /** The children of `parent` that are content, also those inside controls. The ranges that hold at each are opened as it comes. */
  *each(parent: Xml, isContent: (element: Xml) => boolean): Generator<[placed: Placed, index: number, count: number]> {
    const found: Placed[] = [];
    let marks: Xml[] = [];
    let others = '';
    const visit = (holder: Xml, docxAround?: readonly Wrapper[]): void => {
      for (const element of holder.children) {
        const { name } = element;
        const inner = name === 'w:sdt' ? element.child('w:sdtContent') : name === 'w:customXml' ? element : undefined;
        if (inner?.children.some((each) => each.name === 'w:sdt' || each.name === name || isContent(each))) {
          const wrapper = name === 'w:sdt' ? controlOf(element) : { xml: withoutContent(element) };
          if (name === 'w:sdt') this.reader.kinds.add('content controls');
          visit(inner, [...(docxAround ?? []), { ...wrapper, id: this.reader.newId('wrapper') }]);
        } else if (isContent(element)) {
          found.push({ element, kept: { docxBefore: others || undefined, docxAround }, marks });
          [others, marks] = ['', []];
        } else if (/^w:(comment|moveFrom|moveTo)Range/.test(name)) marks.push(element);
        else if (!/Pr(Ex)?$|^w:tblGrid$/.test(name) && !STALE.test(name)) others += element;
      }
    };
    visit(parent);
    if (others && found.length) found.at(-1)!.kept.docxAfter = others;
    for (let index = 0; index < found.length; index++) {
      for (const mark of found[index].marks) this.runs.takeRangeMark(mark);
      yield [found[index], index, found.length];
    }
    for (const mark of marks) this.runs.takeRangeMark(mark);
  }

  /** `ofTable` is what a table's style gives them. */
  blocks(parent: Xml, ofTable: Formats): TreeNode[] {
    return finish(this.#blocks(parent, ofTable));
  }

  *#blocks(parent: Xml, ofTable: Formats): Work<TreeNode[]> {
    let previous: { entry: Entry<List>; format: ParagraphFormat } | undefined;
    const isBlock = (each: Xml): boolean =>
      /^w:(p|tbl|altChunk)$/.test(each.name) ||
      (each.name !== 'w:sdt' && each.name !== 'w:customXml' && !!each.find('w:p'));
    const entries: Entry<List>[] = [];
    for (const [{ element, kept }, index, count] of this.each(parent, isBlock)) {
      yield index / count;
      if (element.name !== 'w:p') {
        previous = undefined;
        const node = element.name === 'w:tbl' ? yield* this.#table(element, kept) : this.#keptBlock(element, kept);
        if (node) entries.push({ node });
        continue;
      }
      const format = this.reader.looks.paragraph(ofTable)(element.child('w:pPr'));
      // Such paragraphs have no space towards a neighbour of the same style. CSS cannot say so, so the model spells it out.
      const isAlike = previous?.format.style === format.style;
      if (isAlike && previous!.format.stated.isTight) {
        const { node } = previous!.entry;
        previous!.entry.node = node.with({ attributes: merge(node.attributes, NO_SPACE[1]) });
      }
      previous = { entry: this.#paragraph(element, format, kept, isAlike && !!format.stated.isTight), format };
      entries.push(previous.entry);
    }
    return nestLists(entries, (attributes, { list, start }, level, outer) => ({
      ...attributes,
      start,
      listNumbering: list === outer?.list ? undefined : list.numbering,
      listLevel: level === (outer ? outer.level + 1 : 0) ? undefined : level,
    }));
  }

  *#table(table: Xml, kept: Attributes): Work<Block | undefined> {
    // A table is four levels of the model, and a list in its cell two for each of its own.
    checkNesting(++this.#tableDepth * 4 + LIST_LEVELS * 2);
    const block = yield* readingTable(table, kept, this);
    this.#tableDepth--;
    return block;
  }

  #keptBlock(element: Xml, kept: Attributes): Paragraph {
    const placeholder = {
      kind: 'object',
      label: 'Embedded document',
      text: readableText(element) || undefined,
    } as const;
    const docxObject = { ...this.reader.word.keep(element, this.part), among: 'paragraphs' };
    this.reader.kinds.add('embedded documents');
    return new Paragraph({ attributes: kept }, [{ text: OBJECT, attributes: intern({ placeholder, docxObject }) }]);
  }

  #paragraph(element: Xml, format: ParagraphFormat, kept: Attributes, closesUp: boolean): Entry<List> {
    const { reader } = this;
    const properties = element.child('w:pPr');
    const end = properties?.child('w:rPr');
    const runs = this.runs.read(element, format);
    reader.count(runs.length + 1);
    let largest = 0;
    for (const { text, attributes } of runs)
      if (text) largest = Math.max(largest, attributes.fontSize ?? format.fontSize);
    const ofEnd = format.run(end).stated;
    const fontSize = largest || ofEnd.fontSize!;

    let attributes = format.own(fontSize);
    let shared = sharedLook(runs);
    // In CSS a line is at least as high as its paragraph's font, which in Word counts only if there is no text.
    if (largest ? fontSize < format.fontSize : fontSize !== format.fontSize)
      [attributes, shared] = [merge(attributes, sized(fontSize)), merge(sized(fontSize), shared)];
    if (closesUp) attributes = merge(attributes, NO_SPACE[0]);
    const mark = format.mark(shared);
    const section = this.isBody ? properties?.child('w:sectPr') : undefined;
    const more: Record<string, unknown> = {
      ...kept,
      docxTag: tagAttributesOf(element),
      paragraphMark: mark === NO_ATTRIBUTES ? undefined : mark,
      sectionSetup: section && reader.section(section),
    };
    for (const each of end?.children ?? [])
      if (REVISIONS.has(each.name)) more[REVISIONS.get(each.name)![1]] = this.runs.revisionOf(each);
    if (Object.values(more).some(Boolean)) attributes = { ...attributes, ...more };

    const name = format.place && format.name === 'p' ? IMPLIED : format.name;
    const node = new Paragraph({ name, attributes, style: format.style }, runs);
    if (this.runs.isSelfContained) reader.sources.set(node.identity, `${element}`);
    return { node, place: format.place && this.#place(format, ofEnd) };
  }

  #place({ place, stated }: ParagraphFormat, { fontFamily, fontSize }: Attributes): ListPlace<List> {
    const { list, level } = place!;
    const begun = this.#begun(list);
    const start = begun.has(level) || isBullet(list.levels[level]) ? undefined : list.restarts[level];
    begun.add(level);
    const [indent, hanging] = [(stated.startIndent as number) ?? 0, 0 - (stated.firstLineIndent ?? 0)];
    return { level, item: { list, start, indent, hanging, rtl: !!stated.rightToLeft, look: { fontFamily, fontSize } } };
  }
}
