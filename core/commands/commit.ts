// Hands a new tree to the document, with the insertions and removals by which its text differs.
// Positions follow those changes, so they must be exact: the old text with them applied is the new text.
import { blockKind, hasRole } from '../model/block-kinds.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../model/nodes.js';
import { sharedItems } from '../model/shared-items.js';
import { sharedEnds, type Change } from '../model/steps.js';
import type { StyledDocument } from '../model/styled-document.js';
import { locate, mapParagraphs } from '../model/tree.js';
import type { Editor } from './editor.js';
import { selectedText } from './selection.js';
import { endOf, withLineKept } from './blocks/structure.js';

export type RichEditor = Editor<StyledDocument>;

/** Clamped, since a filter may have refused or rewritten the edit that the offsets count on. */
export function select(editor: RichEditor, anchor: number, head = anchor): void {
  const clamp = (offset: number): number => Math.max(0, Math.min(offset, editor.document.length));
  editor.setSelection(clamp(anchor), clamp(head));
}

/** Takes back the action that is running, which then reports false. */
export function refuse({ document: doc }: RichEditor): void {
  if (doc.transaction) doc.transaction.vetoed = true;
}

/** The children that differ between two versions of a block, and the index of the first. */
export function changedChildren(
  { children: a }: Block,
  { children: b }: Block,
): { index: number; removed: TreeNode[]; inserted: TreeNode[] } {
  const index = sharedItems(a, b, 'start');
  const end = Math.min(sharedItems(a, b, 'end'), a.count - index, b.count - index);
  return { index, removed: a.slice(index, a.count - end), inserted: b.slice(index, b.count - end) };
}

/** The same, as deep down as the difference is confined. */
function difference(before: Block, after: Block, start = 0): { old: TreeNode[]; fresh: TreeNode[]; start: number } {
  const { index, removed: old, inserted: fresh } = changedChildren(before, after);
  start += before.children.startOf(index);
  const descends = old.length === 1 && fresh.length === 1 && old[0] instanceof Block && fresh[0] instanceof Block;
  const inner = descends && difference(old[0] as Block, fresh[0] as Block, start);
  return inner && (inner.old.length || inner.fresh.length) ? inner : { old, fresh, start };
}

/**
 * A paragraph that was read with nothing at all in it is saved the same way. Once an edit beside the selection has
 * made it more than the caret's place in an empty item or cell, it needs a `<br>`, or saving would lose it.
 */
export function keepEmptyParagraphs(tree: Block, from: number, to: number): Block {
  return mapParagraphs(tree, locate(tree, from).start - 1, endOf(locate(tree, to)) + 1, (paragraph, _, ancestors) => {
    if (!paragraph.html?.empty || blockKind(paragraph.name).holdsCaret) return paragraph;
    const { name, children } = ancestors.at(-1)!;
    const isAll = paragraph.name === IMPLIED && children.count === 1 && hasRole(name, 'item', 'cell');
    return isAll ? paragraph : withLineKept(paragraph);
  });
}

function keepEmptyAtSelection(editor: RichEditor, tree: Block): Block {
  const spans = selectedText(editor);
  return keepEmptyParagraphs(
    tree,
    spans[0].start,
    spans.at(-1)!.end + Math.max(0, tree.length - editor.document.tree.length),
  );
}

/** For a tree with the same text, in another structure or with other attributes. */
export function restructure(editor: RichEditor, tree: Block): void {
  const doc = editor.document;
  if (tree === doc.tree) return;
  tree = keepEmptyAtSelection(editor, tree);
  const { fresh, start } = difference(doc.tree, tree);
  const offset = Math.min(start, doc.length);
  doc.commit(tree, [{ type: 'attributes', offset, length: fresh.reduce((sum, node) => sum + node.length, 0) }]);
}

function paragraphsIn(nodes: Iterable<TreeNode>, into: Paragraph[] = []): Paragraph[] {
  for (const node of nodes) {
    if (node instanceof Paragraph) into.push(node);
    else paragraphsIn(node.children, into);
  }
  return into;
}

/** For any tree. Paragraphs are matched by identity, so positions in those that live on stay where they are. */
export function rewrite(editor: RichEditor, tree: Block): void {
  const doc = editor.document;
  if (tree === doc.tree) return;
  tree = keepEmptyAtSelection(editor, tree);
  const parts = difference(doc.tree, tree);
  const [old, fresh] = [paragraphsIn(parts.old), paragraphsIn(parts.fresh)];
  const coming = new Set(fresh.map(({ identity }) => identity));
  const changes: { -readonly [Key in keyof Change]: Change[Key] }[] = [];
  const note = (type: 'insert' | 'remove', offset: number, length: number): void => {
    const last = changes.at(-1);
    if (last?.type === type && offset === last.offset + (type === 'insert' ? last.length : 0)) last.length += length;
    else if (length) changes.push({ type, offset, length });
  };
  let offset = parts.start;
  for (let i = 0, j = 0; i < old.length || j < fresh.length;) {
    if (i < old.length && !coming.has(old[i].identity)) {
      note('remove', offset, old[i++].length);
      continue;
    }
    const now = fresh[j++];
    if (now.identity !== old[i]?.identity) note('insert', offset, now.length);
    else if (old[i++] !== now) {
      const [was, is] = [old[i - 1].text, now.text];
      const [head, tail] = sharedEnds(was, is);
      note('remove', offset + head, was.length - head - tail);
      note('insert', offset + head, is.length - head - tail);
    }
    coming.delete(now.identity);
    offset += now.length;
  }
  if (changes.length) keepLastNewline(changes, tree.length);
  const told = changes.filter(({ length }) => length);
  if (told.length) doc.commit(tree, told);
  else restructure(editor, tree);
}

/** The last newline is implied, so what happens to whole paragraphs at the very end is told of the one before. */
export function keepLastNewline(changes: { type: string; offset: number; length: number }[], size: number): void {
  const [previous, last] = [changes.at(-2), changes.at(-1)!];
  if (last.offset + (last.type === 'insert' ? last.length : 0) < size) return;
  if (last.type === 'insert' && previous?.type === 'remove' && previous.offset === last.offset) {
    previous.length--;
    last.length--;
  } else {
    last.offset--;
  }
}
