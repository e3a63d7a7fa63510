// The table of contents: a TOC field, as word processors have it, with a paragraph for each heading. An entry links
// to a bookmark in its heading, and its page number is a PAGEREF field.
import { merge, type Attributes } from '../../model/attributes.js';
import { blockKind } from '../../model/block-kinds.js';
import { fieldsOf, fieldType, type Field } from '../../model/fields.js';
import { isElement } from '../../model/markup.js';
import { Paragraph, type Block } from '../../model/nodes.js';
import { listLabels } from '../../model/numbering.js';
import { offsetOfReference } from '../../model/references.js';
import { OBJECT, type Run } from '../../model/runs.js';
import { newId } from '../../model/stories.js';
import type { StyledDocument } from '../../model/styled-document.js';
import type { Span } from '../../model/tree-index.js';
import { forEachParagraph, locate, mapParagraphs, replaceAt } from '../../model/tree.js';
import type { Actions } from '../action.js';
import { numberFrom, optional } from '../arguments.js';
import { tableAround } from '../blocks/structure.js';
import { restructure, rewrite, select, type RichEditor } from '../commit.js';
import { atStart } from '../selection.js';
import { typingAttributes } from '../text/input-attributes.js';
import { insertRun } from '../text/typing.js';

/** What only a page layout knows. */
export interface PageSource {
  /** The numbers that are printed on the pages of these offsets, in the document as it is now. */
  labelsAt(offsets: readonly number[]): string[];
  /** Of the text, in points. */
  widthAt(offset: number): number;
}

interface Heading {
  readonly level: number;
  readonly text: string;
  readonly bookmark: string;
}

/** For each level, in points. */
const INDENT = 11;
/** New numbers may wrap an entry and so move the headings, but hardly twice. */
const MAX_ROUNDS = 3;

const tablesOf = (root: Block): Span<Field>[] => fieldsOf(root).filter(({ value }) => fieldType(value) === 'TOC');
const isInTable = ({ attributes }: Run): boolean =>
  !!attributes.fieldCodes?.some((field) => fieldType(field) === 'TOC');
/** Not a table of figures. */
const listsHeadings = ({ value }: Span<Field>): boolean => !/\\[ca]\s/.test(value.instruction);

function levelOf({ name, style }: Paragraph, instruction: string): number | undefined {
  const listed = (/\\t\s*"([^"]*)"/.exec(instruction)?.[1] ?? '').toLowerCase().split(/\s*[,;]\s*/);
  const at = style ? listed.indexOf(style.toLowerCase()) : -1;
  if (at >= 0) return +listed[at + 1] || 1;
  const [, least = 1, most = 9] = /\\o\s*"(\d)-(\d)"/.exec(instruction) ?? [];
  const level = blockKind(name).level ?? Number(/^heading ([7-9])$/i.exec(style ?? '')?.[1]);
  return level >= +least && level <= +most ? level : undefined;
}

const bookmarkIn = ({ runs }: Paragraph): string | undefined =>
  runs
    .map(({ attributes: { markup } }) => (isElement(markup) ? markup.attributes?.name : undefined))
    .find((name) => name?.startsWith('_Toc'));

/** Gives each heading a bookmark if it has none. */
function markHeadings(editor: RichEditor, { instruction }: Field): Heading[] {
  const { tree } = editor.document;
  const labels = listLabels(tree);
  const headings: Heading[] = [];
  const used = new Set<string>();
  let serial = Date.now() % 1e9;
  const marked = mapParagraphs(tree, 0, tree.length, (paragraph, _, ancestors) => {
    const level = levelOf(paragraph, instruction);
    const own = level ? paragraph.runs.filter((run) => !isInTable(run)) : [];
    const shown = own.filter(({ attributes }) => !attributes.hidden && !attributes.trackedDelete);
    const text = shown
      .map((run) => run.text.replaceAll(OBJECT, ''))
      .join('')
      .replace(/\s+/g, ' ')
      .trim();
    if (!text) return paragraph;
    const old = bookmarkIn(paragraph);
    const bookmark = old && !used.has(old) ? old : `_Toc${serial++}`;
    const item = ancestors.at(-1)!;
    const label = item.children.at(0) === paragraph && labels.get(item.identity)?.text;
    used.add(bookmark);
    headings.push({ level: level!, text: label ? `${label} ${text}` : text, bookmark });
    const marker = { text: '', attributes: { markup: { name: 'a', attributes: { name: bookmark } } } };
    const { runs } = paragraph;
    const at = runs.findLastIndex(isInTable) + 1;
    return bookmark === old ? paragraph : paragraph.withRuns([...runs.slice(0, at), marker, ...runs.slice(at)]);
  });
  if (marked !== tree) restructure(editor, marked);
  return headings;
}

function entryOf(doc: StyledDocument, { level, text, bookmark }: Heading, field: Field, width: number): Paragraph {
  const style = [...doc.styles.keys()].find((name) => name.toLowerCase() === `toc ${level}`);
  const tabStops = [{ position: Math.floor(width), alignment: 'right', leader: 'dots' }] as const;
  const attributes: Attributes = style
    ? { tabStops }
    : { tabStops, leftIndent: (level - 1) * INDENT, spaceAbove: 0, spaceBelow: 5 };
  const look = { link: `#${bookmark}`, fieldCodes: [field] };
  const number = { ...look, fieldCodes: [field, { id: newId(), instruction: `PAGEREF ${bookmark} \\h` }] };
  const runs = /\\n(\s*\\|\s*$)/.test(field.instruction)
    ? [{ text, attributes: look }]
    : [
        { text: `${text}\t`, attributes: look },
        { text: '0', attributes: number },
      ];
  return new Paragraph({ attributes, ...(style && { style }) }, runs);
}

/** Puts the entries in place of the paragraphs from one offset to another. Text that is not the field's stays. */
function writeEntries(editor: RichEditor, { start, end, value: field }: Span<Field>, pages: PageSource): void {
  const doc = editor.document;
  const width = pages.widthAt(start);
  const entries = markHeadings(editor, field).map((heading) => entryOf(doc, heading, field, width));
  if (!entries.length) entries.push(new Paragraph({}, [{ text: 'No headings', attributes: { fieldCodes: [field] } }]));
  const last = locate(doc.tree, Math.max(start, end - 1)).start;
  const isOwn = ({ attributes }: Run): boolean => !!attributes.fieldCodes?.some(({ id }) => id === field.id);
  const tree = mapParagraphs(doc.tree, start, Math.max(start + 1, end), (paragraph, at) => {
    const first = paragraph.runs.findIndex(isOwn);
    const before = first < 0 ? [] : paragraph.runs.slice(0, first);
    const after = paragraph.runs.slice(before.length).filter((run) => !isOwn(run));
    const has = (runs: readonly Run[]): boolean => runs.some(({ text }) => text);
    const { sectionSetup } = paragraph.attributes;
    const kept = [has(before) ? paragraph.sibling(before) : [], at === last ? entries : []].flat();
    if (has(after)) return [...kept, paragraph.withRuns(after)];
    // The end of a section stays with the last of them.
    const ending = sectionSetup && (kept.pop() ?? paragraph.withRuns([]));
    return ending ? [...kept, ending.with({ attributes: merge(ending.attributes, { sectionSetup }) })] : kept;
  });
  rewrite(editor, tree);
}

/** Gives every reference to a bookmark's page its number. */
function writeNumbers(editor: RichEditor, pages: PageSource): void {
  const doc = editor.document;
  for (let round = 0, changed = true; changed && round < MAX_ROUNDS; round++) {
    const places = new Map<string, number>();
    forEachParagraph(doc.tree, 0, doc.tree.length, (paragraph, start) => {
      const name = bookmarkIn(paragraph);
      if (name) places.set(name, start);
    });
    const references = fieldsOf(doc.tree).flatMap((span) => {
      const name = /^\s*PAGEREF\s+"?([^\s"]+)(?!.*\\p)/i.exec(span.value.instruction)?.[1];
      const offset =
        name && span.end > span.start ? (places.get(name) ?? offsetOfReference(doc.tree, name)) : undefined;
      return offset === undefined ? [] : { ...span, offset };
    });
    const labels = pages.labelsAt(references.map(({ offset }) => offset));
    let { tree } = doc;
    for (const [i, { start, end, value }] of [...references.entries()].reverse()) {
      if (doc.getText(start, end - start) === labels[i]) continue;
      const { paragraph, path } = locate(tree, start);
      const isOwn = ({ text, attributes }: Run): boolean => !!text && attributes.fieldCodes?.at(-1)?.id === value.id;
      const first = paragraph.runs.findIndex(isOwn);
      const runs = paragraph.runs.flatMap((run, at) =>
        at === first ? { ...run, text: labels[i] } : isOwn(run) ? [] : run,
      );
      tree = replaceAt(tree, path, [paragraph.withRuns(runs)]);
    }
    if ((changed = tree !== doc.tree)) rewrite(editor, tree);
  }
}

export const contentsActions = (pages: PageSource): Actions => ({
  'insert-table-of-contents': {
    enabled: (editor: RichEditor) => !editor.document.partOf && !tableAround(atStart(editor)),
    run(editor: RichEditor, argument: unknown) {
      const levels = optional(numberFrom(1, 9, true), argument) ?? 3;
      const doc = editor.document;
      const field = { id: newId(), instruction: `TOC \\o "1-${levels}" \\h \\z \\u` };
      const start = editor.selectionStart;
      insertRun(editor, ' ', { ...typingAttributes(editor), fieldCodes: [field] });
      if (editor.head === doc.length) insertRun(editor, '\n', {});
      const rest = doc.length - editor.head;
      writeEntries(editor, { start, end: start + 1, value: field }, pages);
      select(
        editor,
        Math.max(doc.length - rest, tablesOf(doc.tree).find(({ value }) => value.id === field.id)!.end + 1),
      );
      writeNumbers(editor, pages);
    },
  },
  'update-table-of-contents': {
    enabled: (editor: RichEditor) => !editor.document.partOf && tablesOf(editor.document.tree).length > 0,
    run(editor: RichEditor) {
      const tables = new Map<string, Span<Field>>();
      for (const span of tablesOf(editor.document.tree).filter(listsHeadings))
        tables.set(span.value.id, { ...span, start: tables.get(span.value.id)?.start ?? span.start });
      for (const span of [...tables.values()].reverse()) writeEntries(editor, span, pages);
      writeNumbers(editor, pages);
    },
  },
});
