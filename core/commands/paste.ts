// Fits pasted content to the place where it lands: among cells, items, quoted lines or code. Its letters keep their
// look, and no id is in the document twice.
import { buildElements, type ElementSpec } from '../model/element-spec.js';
import { Block, copyOf, IMPLIED, Paragraph, type TreeNode } from '../model/nodes.js';
import { acceptChanges } from '../model/review/resolve-changes.js';
import { OBJECT } from '../model/runs.js';
import type { Content } from '../model/styled-document.js';
import { sliceTree } from '../model/tree-edits.js';
import { replaceAt, textBetween, type Located, type Path } from '../model/tree.js';
import { clipText } from './text/boundaries.js';
import { keepEmptyParagraphs, restructure, rewrite, select, type RichEditor } from './commit.js';
import { typingAttributes } from './text/input-attributes.js';
import { adoptSublists, forItems, joinListsAt, spreadItem } from './blocks/lists.js';
import { atStart, tableSelection, type TableSelection } from './selection.js';
import { ancestorAt, endOf, isList, isQuote, isRule, isTable } from './blocks/structure.js';
import {
  cellLike,
  gridOf,
  overlaps,
  splitCell,
  tableOf,
  withColumn,
  withRow,
  type Cell,
  type Grid,
} from './tables/table-grid.js';
import { insertRun, prepareInsertion, openBeside, parentItem } from './text/typing.js';
import { NO_ATTRIBUTES, omit, type Attributes } from '../model/attributes.js';
import { keysSetByTags, lookInside, withLook } from '../markup/push-down.js';
import { withNewIds } from '../model/stories.js';
import { withNumberingFitted } from './blocks/list-numbering.js';
import { withoutTakenIds } from './copy.js';

/** The one list or table that is all of the content, whatever wrappers another program has put around it. */
function soleBlock(block: Block): Block | undefined {
  const { item } = block.children.find(0);
  if (!(item instanceof Block) || item.length !== block.length) return undefined;
  return isList(item) || isTable(item) ? item : soleBlock(item);
}

const lookOfCell = ({ table, rows }: Grid, { top, node }: Cell): Attributes =>
  [table, rows[top].group, rows[top].node, node].reduce(lookInside, NO_ATTRIBUTES);

/** The nodes, with the look of those paragraphs that will join text around the caret on their runs. */
function readyToJoin(nodes: TreeNode[], at: Located, offset: number): TreeNode[] {
  const around = [...at.ancestors, at.paragraph].reduce(lookInside, NO_ATTRIBUTES);
  const [first, last] = [nodes.find(({ length }) => length), nodes.findLast(({ length }) => length)];
  return nodes.map((node) => {
    const joins = (node === first && offset > at.start) || (node === last && offset < endOf(at));
    if (!(node instanceof Paragraph) || !(joins || (first === last && node.name === IMPLIED))) return node;
    const { runs } = withLook(node.with({ attributes: NO_ATTRIBUTES }), lookInside(NO_ATTRIBUTES, node));
    const lean = runs.map(({ text, attributes }) => {
      const ownKeys = keysSetByTags(attributes);
      const said = Object.keys(around).filter((key) => around[key] === attributes[key] && !ownKeys.includes(key));
      return { text, attributes: omit(attributes, said) };
    });
    return node.withRuns(lean);
  });
}

/** Lays the cells of `source` over the table from the selection's corner, adding rows and columns as needed. */
function fillCells(editor: RichEditor, { table, grid, area: { top, left } }: TableSelection, source: Grid): void {
  const area = { top, left, bottom: top + source.rows.length, right: left + source.columns };
  const [columns, rows] = [grid.columns, grid.rows.length];
  if (columns < area.right) grid = withColumn(grid, columns, columns - 1, area.right - columns);
  if (rows < area.bottom) grid = withRow(grid, rows, rows - 1, area.bottom - rows);
  const cells: Cell[] = [];
  const slots = new Map<string, Cell>();
  for (const cell of grid.cells) {
    if (!overlaps(cell, area)) cells.push(cell);
    else for (const part of splitCell(cell)) slots.set(`${part.top} ${part.left}`, part);
  }
  let last: Block | undefined;
  for (const cell of source.cells) {
    const at = { top: top + cell.top, left: left + cell.left, bottom: top + cell.bottom, right: left + cell.right };
    while (grid.rows[at.bottom - 1].group !== grid.rows[at.top].group) at.bottom--;
    const { node } = slots.get(`${at.top} ${at.left}`) ?? cellLike(cell, at);
    for (const part of splitCell({ ...cell, ...at })) slots.delete(`${part.top} ${part.left}`);
    const look = lookOfCell(source, cell);
    // Shading goes to the cell, with the colour that can be read on it.
    const shaded = look.background
      ? node.with({ attributes: { ...node.attributes, background: look.background, foreground: look.foreground } })
      : node;
    const rest = omit(look, look.background ? ['background', 'foreground'] : []);
    const children = cell.node.children.slice().map((child) => withLook(copyOf(child), rest));
    last = cell.node.length ? shaded.withChildren(children) : shaded;
    cells.push({ ...at, node: last, start: 0 });
  }
  const filled = tableOf({ ...grid, cells: [...cells, ...slots.values()] })!;
  rewrite(editor, replaceAt(editor.document.tree, table.path, [filled]));
  const end = gridOf(filled).cells.find(({ node }) => node.identity === last!.identity)!;
  select(editor, table.start + end.start + end.node.length - 1);
}

/** The list, `pre` or rule that starts at the caret, if these are whole lines that belong above it and not in it. */
function blockBelow(editor: RichEditor, nodes: readonly TreeNode[]): Path | undefined {
  const at = atStart(editor);
  const last = nodes.at(-1)!;
  const areLines = nodes.length > 1 && last.name === IMPLIED && last.length === 1;
  if (!areLines || editor.selectionEnd > at.start) return undefined;
  const item = parentItem(at);
  if (!item) return at.paragraph.name === 'pre' || isRule(at.paragraph) ? at.path : undefined;
  const list = ancestorAt(at, item.path.length - 1);
  const isOutermost = !at.ancestors.slice(0, list.path.length).some(isList);
  return isOutermost && list.start === at.start && at.paragraph.length > 1 && !isList(nodes[0]) ? list.path : undefined;
}

/** Puts content in place of the selection, and the caret after it. */
export function insertContent(editor: RichEditor, given: Content | readonly ElementSpec[]): void {
  const doc = editor.document;
  const isRead = (given as Content | undefined)?.root instanceof Block;
  const content = isRead ? (given as Content) : { root: buildElements(given as readonly ElementSpec[], doc.styles) };
  let { root } = content;
  if (root.length - 1 > editor.room) {
    root = sliceTree(root, 0, clipText(textBetween(root, 0, editor.room + 1), editor.room).length);
  }
  if (!root.length) return;
  let sole = soleBlock(root);
  const target = isTable(sole) && tableSelection(editor);
  const source = isTable(sole) && gridOf(sole!);
  if (target && source && source.cells.length > 1) {
    const { root: table, stories } = withNewIds({ ...content, root: sole! }, !doc.partOf);
    for (const [id, story] of stories!) doc.addStory(story, id);
    return fillCells(editor, target, gridOf(withoutTakenIds(table.with({ attributes: sole!.attributes }), doc.tree)));
  }
  let nodes = root.children.slice();
  // One cell is its content, as from a spreadsheet. Outside a table, one of several paragraphs is a box and stays so.
  const cell = source && source.cells.length === 1 && source.cells[0];
  if (cell && cell.node.length && (target || root.lines === 1)) {
    nodes = cell.node.children.slice().map((node) => withLook(node, lookOfCell(source, cell)));
    sole = undefined;
  }
  const below = blockBelow(editor, nodes);
  if (below) {
    openBeside(editor, below, -1);
    insertContent(editor, { ...content, root: root.withChildren(nodes.slice(0, -1)) });
    return select(editor, editor.head + 1);
  }

  const attributes = typingAttributes(editor);
  prepareInsertion(editor);
  const at = atStart(editor);
  if (root.lines > 1 || sole) {
    const text = at.paragraph.name === 'pre' ? textBetween(acceptChanges({ root }).root, 0, Infinity).slice(0, -1) : '';
    if (text && !text.includes(OBJECT)) return insertRun(editor, text, attributes);
  }
  // Lines of a quote that are moved within a quote are not quoted twice.
  const [opening, ...others] = nodes;
  if (isQuote(at.ancestors.at(-1)) && isQuote(opening) && opening.length >= root.length - 1)
    nodes = (opening as Block).children.slice().concat(others);
  const item = parentItem(at);
  const from = editor.head;
  nodes = readyToJoin(nodes, at, from);
  if (item) nodes = isList(sole) ? [sole!] : forItems(nodes);
  // The first and last paragraphs join the text around the caret, which a rule must not.
  const [first, last] = [nodes.find(({ length }) => length), nodes.findLast(({ length }) => length)];
  if (first instanceof Paragraph && isRule(first) && from > at.start) nodes.unshift(new Paragraph({ name: IMPLIED }));
  if (last instanceof Paragraph && isRule(last)) nodes.push(new Paragraph({ name: IMPLIED }));
  doc.insertContent(
    from,
    { ...content, root: withNumberingFitted(withoutTakenIds(root.withChildren(nodes), doc.tree), doc.tree) },
    false,
  );
  const to = editor.head;
  let tree = item ? spreadItem(doc.tree, item.path, from, to) : doc.tree;
  if (nodes.some(isList)) {
    tree = adoptSublists(tree, from > at.start ? from + 1 : from);
    tree = [from, from + 1, to, to + 1].reduce(joinListsAt, tree);
  }
  restructure(editor, keepEmptyParagraphs(tree, from, to));
}
