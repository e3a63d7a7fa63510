// What is selected in a rich document: a range of text, or a rectangle of cells.
import { NO_ATTRIBUTES } from '../model/attributes.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../model/nodes.js';
import { NO_STORIES, storiesInUse } from '../model/stories.js';
import { StyledDocument, type Content } from '../model/styled-document.js';
import { dropParagraphs, removeText, sliceTree } from '../model/tree-edits.js';
import { locate, mapParagraphs, type Located } from '../model/tree.js';
import type { RichEditor } from './commit.js';
import type { Editor } from './editor.js';
import { prune } from './blocks/prune.js';
import {
  ancestorAt,
  endOf,
  isCell,
  isItem,
  isList,
  isQuote,
  isTable,
  sharedDepth,
  type Placed,
} from './blocks/structure.js';
import {
  cellAtOffset,
  gridOf,
  grown,
  overlaps,
  tableOf,
  union,
  withoutColumns,
  withoutRows,
} from './tables/table-grid.js';
import type { Area, Cell, Grid } from './tables/table-grid.js';
import { lookInside, withLook } from '../markup/push-down.js';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface TableSelection {
  readonly table: Placed;
  readonly grid: Grid;
  readonly area: Area;
  readonly cells: readonly Cell[];
  /** Present if `table` has only some of the rows. It gives the whole table with these in their place. */
  inWhole?(edited: Block): Block;
}

export const atStart = (editor: RichEditor): Located => locate(editor.document.tree, editor.selectionStart);
export const atEnd = (editor: RichEditor): Located => locate(editor.document.tree, editor.selectionEnd);

/** The innermost table with both ends of the selection in its cells. It reads no more than the way down to them. */
export function selectedTable(editor: RichEditor): (Placed & { readonly inOneCell: boolean }) | undefined {
  const [first, last] = [atStart(editor), atEnd(editor)];
  const depth = first.ancestors.slice(0, sharedDepth(first, last)).findLastIndex(isTable);
  if (depth < 1) return undefined;
  const [a, b] = [first, last].map(({ ancestors }) => ancestors.slice(depth).find(isCell));
  return a && b && { ...ancestorAt(first, depth), inOneCell: a === b };
}

/** Many actions ask the same question after each move of the caret, so an editor's last answer is kept. */
export function memoizedBySelection<Answer>(ask: (editor: RichEditor) => Answer): (editor: RichEditor) => Answer {
  const last = new WeakMap<RichEditor, { key: string; answer: Answer }>();
  return (editor) => {
    const key = `${editor.document.revision} ${editor.anchor} ${editor.head}`;
    if (last.get(editor)?.key !== key) last.set(editor, { key, answer: ask(editor) });
    return last.get(editor)!.answer;
  };
}

export function selectionIn(editor: RichEditor, table: Placed): TableSelection | undefined {
  const grid = gridOf(table.node);
  const [a, b] = [editor.anchor, editor.head].map((offset) => cellAtOffset(grid, offset - table.start));
  if (!a || !b) return undefined;
  const area = grown(grid, union(a, b));
  return { table, grid, area, cells: grid.cells.filter((cell) => overlaps(cell, area)) };
}

export const tableSelection = memoizedBySelection((editor): TableSelection | undefined => {
  const table = selectedTable(editor);
  return table && selectionIn(editor, table);
});

/** The cells of the selection, if its ends lie in different cells of one table. */
export function rectangle(editor: RichEditor): TableSelection | undefined {
  return selectedTable(editor)?.inOneCell === false ? tableSelection(editor) : undefined;
}

const cellSpans = memoizedBySelection((editor): Span[] | null => {
  const found = rectangle(editor);
  if (!found) return null;
  const base = found.table.start;
  const cells = found.cells.filter(({ node }) => node.length);
  return cells.map(({ start, node }) => ({ start: base + start, end: base + start + node.length - 1 }));
});

/** The first and last offset in each cell of a rectangle, in the order of the text. Null for any other selection. */
export function selectedCells(editor: Editor): Span[] | null {
  return editor.document instanceof StyledDocument ? cellSpans(editor as RichEditor) : null;
}

export function selectedText(editor: RichEditor): Span[] {
  return selectedCells(editor) ?? [{ start: editor.selectionStart, end: editor.selectionEnd }];
}

/** Offsets in the first and last selected paragraphs. A selection that only reaches a paragraph's start leaves it out. */
export function selectedParagraphs(editor: RichEditor): Span[] {
  const { selectionStart: start, selectionEnd: end } = editor;
  const stopsShort = end > start && !(end === editor.document.length && atEnd(editor).paragraph.length === 1);
  return selectedCells(editor) ?? [{ start, end: stopsShort ? end - 1 : end }];
}

export function mapSelectedParagraphs(editor: RichEditor, map: Parameters<typeof mapParagraphs>[3]): Block {
  const edit = (tree: Block, { start, end }: Span): Block => mapParagraphs(tree, start, end, map);
  return selectedParagraphs(editor).reduce(edit, editor.document.tree);
}

/** A toolbar asks for the state of every action at each move of the caret, so it is judged by this many paragraphs. */
const SAMPLE_SIZE = 50;

export function sample(tree: Block, spans: readonly Span[]): (Located & { readonly span: Span })[] {
  const found = [];
  for (const span of spans) {
    for (let offset = span.start; offset <= span.end;) {
      const at = locate(tree, offset);
      if (found.push({ ...at, span }) === SAMPLE_SIZE) return found;
      offset = endOf(at) + 1;
    }
  }
  return found;
}

export const sampleParagraphs = memoizedBySelection((editor): Located[] =>
  sample(editor.document.tree, selectedParagraphs(editor)),
);

/** What copying takes: the selection inside only as much structure as it spans. */
export function selectedContent(editor: Editor): Required<Content> {
  const { document: doc, selectionStart: from, selectionEnd: to } = editor;
  if (!(doc instanceof StyledDocument)) {
    const lines = doc.getText(from, to - from).split('\n');
    const root = new Block(
      { name: 'body' },
      lines.map((text) => new Paragraph({}, [{ text, attributes: NO_ATTRIBUTES }])),
    );
    return { root, styles: new Map(), properties: {}, stories: NO_STORIES };
  }
  const root = new Block({ name: 'body' }, withLookAround(editor as RichEditor, selectedNodes(editor as RichEditor)));
  const copied = withoutReached(editor as RichEditor, root);
  const { styles, properties, storyTable } = doc;
  return { root: copied, styles, properties, stories: storiesInUse(copied, storyTable.contents) };
}

/** Gives copied nodes the font, colour and shading that they had from the blocks that are left behind. */
function withLookAround(editor: RichEditor, nodes: TreeNode[]): TreeNode[] {
  const at = atStart(editor);
  const line = [...at.ancestors, at.paragraph];
  const depth = line.findIndex((node) => nodes.some(({ identity }) => identity === node.identity));
  const look = line.slice(1, depth < 0 ? undefined : depth).reduce(lookInside, NO_ATTRIBUTES);
  return nodes.map((node) => withLook(node, look));
}

/** Whole lines are selected up to the start of the next. Its item, heading or table is no part of the copy. */
function withoutReached(editor: RichEditor, copy: Block): Block {
  const { selectionStart: from, selectionEnd: to, document: doc } = editor;
  const isAll = from === 0 && to === doc.length && atEnd(editor).paragraph.length === 1;
  if (from === to || to > atEnd(editor).start || isAll || rectangle(editor)) return copy;
  const [before, reached] = [locate(doc.tree, to - 1), atEnd(editor)];
  const depth = sharedDepth(atStart(editor), reached);
  if (before.ancestors.slice(depth, sharedDepth(before, reached)).some(isTable)) return copy;
  const inTable = reached.ancestors.slice(depth).some(isTable);
  const last = locate(copy, copy.length - 1);
  const end = inTable ? ancestorAt(last, last.ancestors.findIndex(isTable)).start : last.start;
  const kept = dropParagraphs(copy, end, copy.length);
  return kept.withChildren([...kept.children, new Paragraph({ name: IMPLIED })]);
}

function selectedNodes(editor: RichEditor): TreeNode[] {
  const { selectionStart: from, selectionEnd: to } = editor;
  const { tree } = editor.document;
  const [first, last] = [atStart(editor), atEnd(editor)];
  const cells = rectangle(editor);
  if (cells) {
    const { grid, area } = cells;
    const rows = withoutRows(withoutRows(grid, area.bottom, grid.rows.length), 0, area.top);
    const table = tableOf(withoutColumns(withoutColumns(rows, area.right, grid.columns), 0, area.left))!;
    const whole = cells.cells.length === grid.cells.length;
    return [whole ? grid.table : table.withChildren(table.children.slice().filter(({ name }) => name !== 'caption'))];
  }
  if (first.start === last.start) {
    const { paragraph } = locate(sliceTree(tree, from, to), 0);
    return [paragraph === first.paragraph ? paragraph : new Paragraph({ name: IMPLIED }, paragraph.runs)];
  }
  if (from === 0 && to === tree.length - 1) return tree.children.slice();

  // Tables at the edges are taken whole and then pruned, so that no row comes out short.
  const depth = sharedDepth(first, last);
  const [opening, closing] = [first, last].map((at) => {
    const table = at.ancestors.findIndex((node, i) => i >= depth && isTable(node));
    return table < 0 ? { start: at.start, end: endOf(at) } : ancestorAt(at, table);
  });
  const common = ancestorAt(first, depth - 1);
  const base = opening.start;
  let part = sliceTree(common.node, base - common.start, closing.end - common.start);
  part = removeText(prune(part, endOf(last) + 1 - base, part.length), to - base, endOf(last) - base);
  part = prune(removeText(part, first.start - base, from - base), 0, first.start - base);
  const list = first.ancestors[depth - 2];
  if (isItem(part) && isList(list)) return [list.withChildren([part])];
  return isList(part) || isQuote(part) || isTable(part) || part.name === 'dl' ? [part] : part.children.slice();
}
