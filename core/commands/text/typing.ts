// Typing, Enter, and making room for a block.
import { merge, NO_ATTRIBUTES, omit, pick, type Attributes } from '../../model/attributes.js';
import { DEFAULT_STYLE, Paragraph, type Block, type TreeNode } from '../../model/nodes.js';
import { LINE_BREAK, OBJECT } from '../../model/runs.js';
import { nodeAt, replaceAt, startOf, type Located, type Path } from '../../model/tree.js';
import type { Action, Actions } from '../action.js';
import { clipText } from './boundaries.js';
import { restructure, rewrite, select, type RichEditor } from '../commit.js';
import { deleteSelection } from './deletion.js';
import { chooseLook, keepLookAt } from './empty-looks.js';
import { typingAttributes } from './input-attributes.js';
import { itemAround, liftItems, spreadItem, type Item } from '../blocks/lists.js';
import { unquote } from '../blocks/quotes.js';
import { atEnd, atStart, rectangle } from '../selection.js';
import {
  ancestorAt,
  compartmentOf,
  enclosing,
  endOf,
  isHeading,
  isQuote,
  isRule,
  isTable,
  plainParagraph,
  standsFreely,
} from '../blocks/structure.js';
import { hasSelection } from './text-actions.js';
import { deadEnd, isBox } from '../blocks/leaving.js';
import { prune } from '../blocks/prune.js';

/** The item whose own child the paragraph is. */
export function parentItem(at: Located): Item | undefined {
  const item = itemAround(at);
  return item?.path.length === at.path.length - 1 ? item : undefined;
}

/** Right-to-left writing goes on in what is put beside it. */
function directedAs<Node extends TreeNode>(node: Node, { attributes }: TreeNode): Node {
  return node.with({ attributes: merge(node.attributes, pick(attributes, ['direction'])) }) as Node;
}

/** Puts an empty paragraph before or after a node, and the caret in it. */
export function openBeside(editor: RichEditor, path: Path, direction: -1 | 1): void {
  const { tree } = editor.document;
  const node = nodeAt(tree, path);
  const fresh = directedAs(plainParagraph(nodeAt(tree, path.slice(0, -1))), node);
  rewrite(editor, replaceAt(tree, path, direction < 0 ? [fresh, node] : [node, fresh]));
  select(editor, startOf(tree, path) + (direction < 0 ? 0 : node.length));
}

/** A paragraph that was selected along with its end, as by a triple click, is filled anew and not joined to the next. */
export function keepParagraphEnd(editor: RichEditor): void {
  const { selectionStart: from, selectionEnd: to } = editor;
  const isWhole = from === atStart(editor).start && to === atEnd(editor).start && to > from + 1;
  if (isWhole && !rectangle(editor)) select(editor, from, to - 1);
}

/** Deletes the selection before an insertion, and moves off a rule, which shares its paragraph with nothing. */
export function prepareInsertion(editor: RichEditor): void {
  keepParagraphEnd(editor);
  deleteSelection(editor);
  const at = atStart(editor);
  if (isRule(at.paragraph)) openBeside(editor, at.path, editor.head === at.start ? -1 : 1);
}

/** Puts characters in place of the selection. In a list, each new paragraph is a new item. */
export function insertRun(editor: RichEditor, text: string, attributes: Attributes): void {
  const doc = editor.document;
  // Within one paragraph a filter sees a single replacement, and can rewrite it.
  if (atStart(editor).start !== atEnd(editor).start || isRule(atStart(editor).paragraph)) prepareInsertion(editor);
  const { selectionStart: from, selectionEnd: to } = editor;
  const at = atStart(editor);
  const item = parentItem(at);
  if (at.paragraph.name === 'pre') text = text.replaceAll('\n', LINE_BREAK);
  const { lines } = doc.tree;
  doc.replace(from, to - from, text, attributes);
  select(editor, editor.selectionEnd);
  if (item && doc.tree.lines > lines && atStart(editor).ancestors.at(-1)!.identity === item.node.identity) {
    restructure(editor, spreadItem(doc.tree, item.path, from, editor.head));
  }
}

export function insertObject(editor: RichEditor, object: Attributes): void {
  insertRun(editor, OBJECT, { ...typingAttributes(editor), ...object });
}

/** For a call from code, which replaces exactly what is selected but must not join cells or break a list. */
export function replaceSelected(editor: RichEditor, text: string, object?: Attributes): void {
  const doc = editor.document;
  const attributes = { ...typingAttributes(editor), ...object };
  doc.transact(() => {
    if (compartmentOf(atStart(editor)) !== compartmentOf(atEnd(editor))) deleteSelection(editor);
    const { selectionStart: from, selectionEnd: to } = editor;
    if (text && atStart(editor).start === atEnd(editor).start) insertRun(editor, text, attributes);
    else doc.replace(from, to - from, text, attributes);
  });
}

function insertText(editor: RichEditor, given: unknown): void {
  const text = String(given ?? '').replace(/\r\n?/g, '\n');
  const fitting = clipText(text, editor.room);
  if (!text) deleteSelection(editor);
  if (!fitting) return;
  const attributes = typingAttributes(editor);
  const goesOn = hasSelection(editor) || editor.chosenInputAttributes;
  insertRun(editor, fitting, attributes);
  // Words typed over a link's are all of that link, not just their first letter. The same holds for an id.
  if (goesOn && typingAttributes(editor) !== attributes) editor.inputAttributes = attributes;
}

/** Splits the paragraph at the caret. What follows the end of a heading is a normal paragraph. */
function split(editor: RichEditor, attributes: Attributes): void {
  const doc = editor.document;
  const before = atStart(editor);
  const wasAtEnd = editor.head === endOf(before);
  const wasChosen = !!editor.chosenInputAttributes;
  insertRun(editor, '\n', attributes);
  const { paragraph, path, ancestors, start } = atStart(editor);
  if (start === before.start) return;
  keepLookAt(editor, before.start, attributes);
  let next = paragraph;
  if (paragraph.attributes.pageBreakBefore)
    next = next.with({ attributes: omit(next.attributes, ['pageBreakBefore']) });
  if (wasAtEnd && isHeading(paragraph)) {
    const { name } = plainParagraph(ancestors.at(-1)!);
    next = next.with({ name, attributes: pick(next.attributes, ['direction']), style: DEFAULT_STYLE, html: undefined });
  } else if (wasChosen || (attributes !== NO_ATTRIBUTES && paragraph.length === 1)) {
    chooseLook(editor, attributes);
  }
  if (next !== paragraph) restructure(editor, replaceAt(doc.tree, path, [next]));
}

/** Enter in an empty paragraph steps out of the innermost list or quote. */
function steppedOut(tree: Block, at: Located): Block | undefined {
  const item = parentItem(at);
  if (item && (item.start === at.start || item.end === at.start)) {
    return item.start === at.start
      ? liftItems(tree, at.start, at.start)
      : spreadItem(tree, item.path, at.start - 1, at.start);
  }
  return enclosing(at, isQuote)?.node === at.ancestors.at(-1) ? unquote(tree, at.start, at.start) : undefined;
}

/** As in `pre`, one empty line may belong to a box, and Enter on a second at its end is the way out. */
function endsBox({ ancestors, path }: Located): boolean {
  const [box, parent] = [ancestors.at(-1)!, ancestors.at(-2)];
  const index = path.at(-1)!;
  const isEmpty = (node: TreeNode | undefined): boolean => node instanceof Paragraph && node.length === 1;
  const isLast = index > 1 && box.children.startOf(index) === box.length - 1;
  return isLast && !!parent && isBox(box) && standsFreely(box, parent) && isEmpty(box.children.at(index - 1));
}

function insertBreak(editor: RichEditor): void {
  const doc = editor.document;
  const attributes = typingAttributes(editor, true);
  const wasCaret = !hasSelection(editor);
  deleteSelection(editor);
  const at = atStart(editor);
  const { head } = editor;
  if (isRule(at.paragraph)) return openBeside(editor, at.path, head === at.start ? -1 : 1);
  const out = wasCaret && at.paragraph.length === 1 && steppedOut(doc.tree, at);
  const caption = enclosing(at, (node) => node?.name === 'figcaption');
  if (caption?.end === head && ancestorAt(at, caption.path.length - 1).end === head && caption.path.length > 1) {
    openBeside(editor, caption.path.slice(0, -1), 1);
  } else if (out) {
    restructure(editor, out);
  } else if (at.paragraph.name === 'pre' && head === endOf(at) && at.paragraph.text.endsWith(LINE_BREAK + LINE_BREAK)) {
    // One empty line may be part of the code. Enter on a second is the way out.
    doc.remove(head - 2, 2);
    openBeside(editor, at.path, 1);
  } else if (wasCaret && endsBox(at)) {
    const { path, start } = ancestorAt(at, at.ancestors.length - 1);
    rewrite(editor, prune(doc.tree, head - 1, head + 1));
    select(editor, start);
    openBeside(editor, path, 1);
  } else {
    split(editor, attributes);
  }
}

/** Puts a table or a rule at the caret, with a paragraph after it to go on in. Returns the offset at which it starts. */
export function insertBlock(editor: RichEditor, node: TreeNode): number {
  const doc = editor.document;
  deleteSelection(editor);
  let at = atStart(editor);
  if (editor.head > at.start && editor.head < endOf(at)) {
    doc.insertString(editor.head, '\n');
    at = atStart(editor);
  }
  const { paragraph, path, ancestors } = at;
  const parent = ancestors.at(-1)!;
  const goesAfter = editor.head > at.start;
  const isFollowed = parent.children.at(path.at(-1)! + 1) instanceof Paragraph;
  if (isTable(node)) node = directedAs(node, paragraph);
  const spare = isFollowed ? [] : [directedAs(plainParagraph(parent), paragraph)];
  const nodes = goesAfter ? [paragraph, node, ...spare] : [node, paragraph];
  rewrite(editor, replaceAt(doc.tree, path, nodes));
  return at.start + (goesAfter ? paragraph.length : 0);
}

export function canInsertBlock(editor: RichEditor): boolean {
  const { paragraph, ancestors } = atStart(editor);
  return standsFreely(paragraph, ancestors.at(-1)!);
}

function leaveBlock(direction: -1 | 1): Action {
  const pathOf = (editor: RichEditor): Path | undefined =>
    hasSelection(editor) ? undefined : deadEnd(editor.document.tree, atStart(editor), direction);
  return {
    enabled: (editor: RichEditor) => !!pathOf(editor),
    run: (editor: RichEditor) => openBeside(editor, pathOf(editor)!, direction),
  };
}

export const typingActions: Actions = {
  'insert-text': { typing: 'insert', run: insertText },
  'insert-break': { run: insertBreak },
  'insert-line-break': { run: (editor: RichEditor) => insertText(editor, LINE_BREAK) },
  'leave-block-forward': leaveBlock(1),
  'leave-block-backward': leaveBlock(-1),
};
