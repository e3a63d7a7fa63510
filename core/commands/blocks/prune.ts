// Removing whole paragraphs from a tree without harming its tables.
import { Block, IMPLIED, MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import { childrenBetween, locate } from '../../model/tree.js';
import { isCompartment, isMarkup, isTable } from './structure.js';
import { gridOf, tableOf, withoutRows } from '../tables/table-grid.js';

/** A `<style>` applies to the whole page, and nobody can see that it lies in the selection. */
export function styleMarkersIn(node: TreeNode): TreeNode[] {
  if (node instanceof Paragraph) {
    const sheets = node.runs.filter(({ attributes }) => isMarkup(attributes.markup, 'style'));
    return sheets.map(({ attributes: { markup } }) => new Block({ name: MARKER, attributes: { markup } }));
  }
  return isMarkup(node.attributes.markup, 'style') ? [node] : node.children.slice().flatMap(styleMarkersIn);
}

/** A cell or caption with nothing in it but one empty paragraph. */
export function emptied(node: TreeNode): TreeNode {
  if (node instanceof Paragraph) return node.withRuns([]);
  if (node.length < 2 && node.children.at(0) instanceof Paragraph) return node;
  const { paragraph, path } = node.length ? locate(node, 0) : { paragraph: undefined, path: [] };
  const keepsLook = path.length === 1 && !paragraph!.runs.some(({ attributes }) => attributes.markup);
  return node.withChildren([
    ...styleMarkersIn(node),
    keepsLook ? paragraph!.withRuns([]) : new Paragraph({ name: IMPLIED }),
  ]);
}

/**
 * Removes the paragraphs from `from` up to `to`, which are edges of paragraphs, and the blocks left with none.
 * Of a table that is only partly in the range, whole rows go and other cells are emptied.
 */
export function prune(block: Block, from: number, to: number, inTable = false): Block {
  if (from >= to) return block;
  const table = isTable(block);
  inTable = table || (inTable && !isCompartment(block));
  const { nodes, index, start } = childrenBetween(block, from, to - 1);
  let offset = start;
  const remains = nodes.flatMap((node) => {
    const base = offset;
    offset += node.length;
    const covered = from <= base && offset <= to;
    if (!node.length) return inTable ? node : styleMarkersIn(node);
    if (covered && !inTable) return styleMarkersIn(node);
    if (covered && (node instanceof Paragraph || isCompartment(node))) return emptied(node);
    return prune(node as Block, from - base, to - base, inTable);
  });
  const pruned = block.withChildren(block.children.splice(index, nodes.length, remains));
  if (!table) return pruned;
  const isCovered = gridOf(block).rows.map(
    ({ node, start }) => node.length > 0 && from <= start && start + node.length <= to,
  );
  const first = isCovered.indexOf(true);
  return (first >= 0 && tableOf(withoutRows(gridOf(pruned), first, isCovered.lastIndexOf(true) + 1))) || pruned;
}
