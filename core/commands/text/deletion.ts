// Backspace, Delete, and the removal of a selection.
import { omit } from '../../model/attributes.js';
import { Paragraph, type Block } from '../../model/nodes.js';
import { runAt, splitRuns } from '../../model/runs.js';
import { replacement } from '../../model/steps.js';
import { withEndOf } from '../../model/tree-edits.js';
import { locate, nodeAt, replaceAt, type Located } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { deletionEnd } from './boundaries.js';
import { keepEmptyParagraphs, restructure, rewrite, select, type RichEditor } from '../commit.js';
import { runsRightToLeft } from './direction.js';
import { keepLookAt } from './empty-looks.js';
import { isHiddenAt, typingAttributes } from './input-attributes.js';
import { adoptSublist, itemAround, joinListsAt, liftItems } from '../blocks/lists.js';
import { setKind } from '../blocks/paragraph-kinds.js';
import { emptied, prune, styleMarkersIn } from '../blocks/prune.js';
import { unquote } from '../blocks/quotes.js';
import { atEnd, atStart, rectangle, type TableSelection } from '../selection.js';
import {
  ancestorAt,
  compartmentOf,
  enclosing,
  endOf,
  holdsRule,
  isCompartment,
  isHeading,
  isQuote,
  isRule,
  isTable,
  plainParagraph,
  sharedDepth,
  type Placed,
} from '../blocks/structure.js';
import { tableOf } from '../tables/table-grid.js';
import { hasSelection } from './text-actions.js';

function clearCells(editor: RichEditor, { table, grid, cells }: TableSelection): void {
  const chosen = new Set(cells);
  const cleared = grid.cells.map((cell) => (chosen.has(cell) ? { ...cell, node: emptied(cell.node) as Block } : cell));
  rewrite(editor, replaceAt(editor.document.tree, table.path, [tableOf({ ...grid, cells: cleared })!]));
  select(editor, table.start + cells[0].start);
}

export function removeTable(editor: RichEditor, { node, path, start }: Placed): void {
  const { tree } = editor.document;
  const parent = nodeAt(tree, path.slice(0, -1));
  const spare = parent.length === node.length ? [plainParagraph(parent)] : [];
  rewrite(editor, replaceAt(tree, path, [...styleMarkersIn(node), ...spare]));
  select(editor, start);
}

function clearDocument({ document: doc }: RichEditor): void {
  const { tree } = doc;
  const changes = replacement(0, doc.length, 0);
  if (changes.length) doc.commit(tree.withChildren([...styleMarkersIn(tree), new Paragraph()]), changes);
}

/** Removes text from one paragraph to another, and joins the two unless a cell's edge or a rule lies between. */
function removeAcross(editor: RichEditor, from: number, to: number): void {
  const doc = editor.document;
  const [first, last] = [locate(doc.tree, from), locate(doc.tree, to)];
  const head = splitRuns(first.paragraph.runs, from - first.start, 'before')[0];
  const tail = splitRuns(last.paragraph.runs, to - last.start, 'after')[1];
  const [hasHead, hasTail] = [from > first.start, to < endOf(last)];
  const isApart = compartmentOf(first) !== compartmentOf(last);
  const depth = sharedDepth(first, last);
  const closing = last.ancestors.findIndex((node, i) => i >= depth && isTable(node));
  const takesTable = closing > 0 && ancestorAt(last, closing).end === to;
  const dropsFirst =
    !hasHead && !takesTable && (isApart || hasTail || (to === last.start && first.paragraph.length > 1));
  const joins = !dropsFirst && !isApart && !(hasHead && hasTail && (holdsRule(head) || holdsRule(tail)));

  let tree = doc.tree;
  if (joins || takesTable) {
    tree = prune(tree, endOf(first) + 1, endOf(last) + 1);
  } else {
    const anchors = dropsFirst && !isApart ? head : [];
    tree = replaceAt(tree, last.path, [last.paragraph.withRuns(anchors.concat(tail))]);
    tree = prune(tree, dropsFirst ? from : endOf(first) + 1, last.start);
  }
  if (!dropsFirst) {
    const keepsTag = hasHead || !isRule(first.paragraph);
    const shell = keepsTag ? first.paragraph : plainParagraph(first.ancestors.at(-1)!);
    tree = replaceAt(tree, first.path, [
      withEndOf(shell, (joins ? last : first).paragraph).withRuns(joins ? head.concat(tail) : head),
    ]);
  }
  const seam = dropsFirst ? from : endOf(locate(tree, from)) + 1;
  const item = itemAround(last);
  if (item && seam < tree.length) tree = adoptSublist(tree, seam, item.node.identity);
  tree = keepEmptyParagraphs(joinListsAt(tree, seam), from, seam);
  if (doc.tree.length - tree.length === to - from && !isApart) doc.commit(tree, replacement(from, to - from, 0));
  else rewrite(editor, tree);
  select(editor, from);
}

function removeWithin(editor: RichEditor, at: Located, from: number, to: number): void {
  const doc = editor.document;
  doc.remove(from, to - from);
  const now = locate(doc.tree, at.start);
  if (isRule(at.paragraph) && now.paragraph.length === 1) {
    restructure(editor, replaceAt(doc.tree, now.path, [now.paragraph.with(plainParagraph(now.ancestors.at(-1)!))]));
  }
}

/** The filter sees one removal, however the tree has to change for it. What it asks for instead is deleted as a selection. */
function removeFiltered(editor: RichEditor, from: number, to: number, remove: () => void): void {
  const doc = editor.document;
  const edit = doc.filtered({ offset: from, length: to - from, text: '' });
  if (!edit) return;
  doc.unfiltered(() => {
    if (edit.offset === from && edit.length === to - from) {
      remove();
    } else {
      select(editor, edit.offset, edit.offset + edit.length);
      deleteSelection(editor);
    }
    doc.insertString(editor.head, edit.text, edit.attributes);
  });
}

/** Leaves a caret where the selection began. */
export function deleteSelection(editor: RichEditor): void {
  const { selectionStart: from, selectionEnd: to, document: doc } = editor;
  if (from === to) return;
  const [first, cells] = [atStart(editor), rectangle(editor)];
  if (first.start === atEnd(editor).start) removeWithin(editor, first, from, to);
  else if (from === 0 && to === doc.length) removeFiltered(editor, from, to, () => clearDocument(editor));
  else if (cells) clearCells(editor, cells);
  else removeFiltered(editor, from, to, () => removeAcross(editor, from, to));
  select(editor, editor.selectionStart);
}

/** A figure whose only picture has gone is replaced by the paragraphs of its caption. */
function dissolveFigure(editor: RichEditor): void {
  const at = atStart(editor);
  const figure = at.ancestors.at(-1)!;
  if (figure.name !== 'figure' || at.paragraph.length > 1) return;
  const captions = figure.children.slice().filter((child) => child !== at.paragraph);
  if (captions.some(({ name }) => name !== 'figcaption')) return;
  const { name } = plainParagraph(at.ancestors.at(-2)!);
  const nodes = captions.flatMap((caption) => (caption instanceof Paragraph ? caption : caption.children.slice()));
  const plain = (nodes.length ? nodes : [at.paragraph]).map((node) =>
    node instanceof Paragraph ? node.with({ name }) : node,
  );
  const { start, path } = ancestorAt(at, at.ancestors.length - 1);
  rewrite(editor, replaceAt(editor.document.tree, path, plain));
  select(editor, start);
}

/** What is typed into a paragraph that has just been emptied looks like what was there. */
function erase(editor: RichEditor): void {
  const attributes = typingAttributes(editor, true);
  const { runs } = atStart(editor).paragraph;
  deleteSelection(editor);
  if (runs.some((run) => run.attributes.image)) dissolveFigure(editor);
  keepLookAt(editor, editor.head, attributes);
}

function eraseSelection(editor: RichEditor): void {
  if (editor.selectionStart > 0 || editor.selectionEnd < editor.document.length) return erase(editor);
  const doc = editor.document;
  const attributes = doc.tree.lines === 1 && typingAttributes(editor, true);
  deleteSelection(editor);
  if (!doc.length) restructure(editor, doc.tree.withChildren([...styleMarkersIn(doc.tree), new Paragraph()]));
  if (attributes) keepLookAt(editor, 0, attributes);
}

/** Cutting and Backspace take a table that is selected from end to end, where Delete only empties it. */
function takeSelection(editor: RichEditor): void {
  const { selectionStart: from, selectionEnd: to, document: doc } = editor;
  const table = to - from < doc.length ? rectangle(editor)?.table : undefined;
  if (table?.start === from && table.end === to) removeTable(editor, table);
  else eraseSelection(editor);
}

/** Backspace at the start of a paragraph first takes away what sets it in. Null if nothing does. */
function outdented(editor: RichEditor, at: Located): Block | null {
  const doc = editor.document;
  const { tree } = doc;
  const { paragraph, start, path } = at;
  const [item, around] = [itemAround(at), enclosing(at, isQuote)];
  if (around?.start === start && !(item && item.path.length > around.path.length)) return unquote(tree, start, start);
  if (item?.start === start) return liftItems(tree, start, start);
  const { attributes } = paragraph;
  const side = runsRightToLeft(editor, at) ? 'rightIndent' : 'leftIndent';
  const indent = (['firstLineIndent', side] as const).find((key) => attributes[key]! > 0);
  if (indent) return replaceAt(tree, path, [paragraph.with({ attributes: omit(attributes, [indent]) })]);
  const isSpent = !start && paragraph.length === 1 && (isHeading(paragraph) || paragraph.name === 'pre');
  return isSpent ? setKind(doc, tree, 0, 0, 'p') : null;
}

function deleteAtEdge(editor: RichEditor, at: Located, direction: -1 | 1): void {
  const { head, document: doc } = editor;
  const { tree } = doc;
  const lifted = direction < 0 && outdented(editor, at);
  if (lifted) return restructure(editor, lifted);
  const target = head + direction;
  if (target < 0 || target > doc.length) return;
  const other = locate(tree, target);
  if (compartmentOf(at) === compartmentOf(other)) {
    if (isRule(other.paragraph)) return rewrite(editor, prune(tree, other.start, endOf(other) + 1));
    const look = editor.chosenInputAttributes;
    const from = Math.min(head, target);
    removeFiltered(editor, from, from + 1, () => removeAcross(editor, from, from + 1));
    if (look) keepLookAt(editor, editor.head, look);
    return;
  }
  // Beside a table, an empty paragraph goes and the caret steps in. The edge of the caret's own cell stops it.
  const isOutside = !at.ancestors.slice(sharedDepth(at, other)).some((node) => isTable(node) || isCompartment(node));
  if (!isOutside || isCompartment(at.paragraph)) return;
  if (at.paragraph.length === 1) rewrite(editor, prune(tree, head, head + 1));
  if (direction < 0) select(editor, target);
}

/** The first offset from `from` towards `limit` with a hidden character next, or a shown one. Else `limit`. */
function seek(editor: RichEditor, from: number, limit: number, hidden: boolean): number {
  const { paragraph, start } = locate(editor.document.tree, from);
  const forward = limit > from;
  for (let offset = from; forward ? offset < limit : offset > limit;) {
    const next = forward ? offset : offset - 1;
    const found = runAt(paragraph.runs, next - start)!;
    if ((!!found.run.attributes.trackedDelete || isHiddenAt(editor, next)) === hidden) return offset;
    offset = start + found.start + (forward ? found.run.text.length : 0);
  }
  return limit;
}

/** A key removes only what is shown: it passes over hidden and deleted text, and a word ends where that begins. */
function deletion(direction: -1 | 1, unit: 'grapheme' | 'word'): Action {
  return {
    typing: `delete ${direction}`,
    run(editor: RichEditor) {
      if (hasSelection(editor)) return direction < 0 ? takeSelection(editor) : eraseSelection(editor);
      const at = atStart(editor);
      const edge = direction < 0 ? at.start : endOf(at);
      const from = seek(editor, editor.head, edge, false);
      const to = from === edge ? edge : seek(editor, from, deletionEnd(editor.document, from, direction, unit), true);
      editor.setSelection(from, to);
      if (from === edge) deleteAtEdge(editor, at, direction);
      else erase(editor);
    },
  };
}

export const deletionActions: Actions = {
  'delete-selection': { enabled: hasSelection, run: takeSelection },
  'delete-previous': deletion(-1, 'grapheme'),
  'delete-next': deletion(1, 'grapheme'),
  'delete-previous-word': deletion(-1, 'word'),
  'delete-next-word': deletion(1, 'word'),
};
