// Which of Markdown's blocks a node has the shape of.
import { pick } from '../../model/attributes.js';
import { hasRole } from '../../model/block-kinds.js';
import { isElement, type Markup } from '../../model/markup.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../../model/nodes.js';
import { blockTag } from '../../markup/block-tags.js';
import { inlineTags } from '../../markup/inline-tags.js';
import { isBlock } from '../html/elements.js';
import { hasOnly, isPlainCode, languageOf, trimmedRuns } from './spans.js';
import { partsOf } from './source-file.js';
import { ALERTS } from './syntax.js';
import { NO_STYLES } from '../../model/style.js';

export const alertOf = ({ html }: TreeNode): string | undefined =>
  ALERTS.find((kind) => html?.attributes?.class === `markdown-alert markdown-alert-${kind}`);

export const childrenOf = (node: TreeNode): TreeNode[] => (node instanceof Block ? node.children.slice() : []);
export const isText = (node: TreeNode): boolean =>
  node instanceof Paragraph &&
  (node.name === 'p' || node.name === IMPLIED) &&
  hasOnly(node.html) &&
  !node.runs.some(({ attributes: { markup } }) => markup && isBlock(markup));
export const isEmpty = (node: TreeNode): boolean =>
  isText(node) &&
  trimmedRuns(node as Paragraph).every(({ text, attributes }) => !text && (attributes.filler || !attributes.markup));
export const isSeparator = ({ attributes: { markup } }: TreeNode): boolean =>
  typeof markup === 'object' && !isElement(markup) && !markup.comment.trim();

/** The markup of the `<code>` of a code block that has no text. */
const emptyCodeOf = (node: TreeNode): Markup | undefined =>
  (node instanceof Paragraph
    ? node.runs.find(({ text, attributes }) => !text && !attributes.filler)
    : node.children.at(0)
  )?.attributes.markup;

export function languageOfCode(node: TreeNode): string | undefined {
  const tags = node instanceof Paragraph ? node.runs.flatMap(({ attributes }) => attributes.tags ?? []) : [];
  const empty = emptyCodeOf(node);
  return [...tags, isElement(empty) ? empty : undefined, node.html].map(languageOf).find(Boolean);
}

export function isCodeBlock(node: TreeNode): boolean {
  const empty = emptyCodeOf(node);
  if (!hasOnly(node.html) || (empty && !(isElement(empty) && isPlainCode(empty)))) return false;
  if (node instanceof Block) return node.children.count === (empty ? 1 : 0);
  return node.runs.every(
    ({ text, attributes }) => !/[\r\uFFFC]/.test(text) && inlineTags(attributes).every(isPlainCode),
  );
}

/** Whether it has the shape of a table of Markdown: a full grid of cells with nothing but text. */
export function isPipeTable(table: TreeNode): boolean {
  const rows = table instanceof Block && table.name === 'table' ? partsOf(table) : [];
  const columns = rows.length && childrenOf(rows[0]).length;
  const isPlainCell = (cell: TreeNode): boolean =>
    hasRole(cell.name, 'cell') &&
    hasOnly(blockTag(cell.with({ attributes: pick(cell.attributes, ['colSpan', 'rowSpan']) }), NO_STYLES), 'align') &&
    childrenOf(cell).every(isText);
  const isPlainRow = (row: TreeNode): boolean =>
    row.name === 'tr' && hasOnly(row.html) && childrenOf(row).length === columns && childrenOf(row).every(isPlainCell);
  return !!columns && [table, ...childrenOf(table)].every(({ html }) => hasOnly(html)) && rows.every(isPlainRow);
}

export const isList = (node: TreeNode): boolean =>
  node instanceof Block &&
  /^[ou]l$/.test(node.name) &&
  hasOnly(node.html, 'start') &&
  /^\d{1,8}$/.test(`${node.attributes.start ?? 1}`) &&
  node.children.count > 0 &&
  childrenOf(node).every((item) => item.name === 'li' && item instanceof Block && hasOnly(item.html));
