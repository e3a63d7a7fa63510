import assert from 'node:assert/strict';
import fc from 'fast-check';
import { fieldActions } from '../../core/commands/parts/fields.js';
import { noteAndBoxActions } from '../../core/commands/parts/notes-and-boxes.js';
import { sectionActions } from '../../core/commands/parts/sections.js';
import { richActions } from '../../core/commands/rich-actions.js';
import { isCell, isItem, isList, isRow, isTable } from '../../core/commands/blocks/structure.js';
import { gridOf } from '../../core/commands/tables/table-grid.js';
import { Block, type TreeNode } from '../../core/model/nodes.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { editing } from './editing.js';

export const ARGUMENTS: Record<string, unknown> = {
  'insert-text': 'x\ny',
  'font-family': 'serif',
  'font-size': 9,
  foreground: 'red',
  background: 'blue',
  link: 'y',
  'insert-image': { src: 'q' },
  'update-image': { alt: 'a' },
  'insert-component': { name: 'c' },
  'column-width': { width: 40 },
  'left-indent': 5,
  'paragraph-format': { 'space-above': 3, 'right-indent': 9 },
  'line-spacing': 2,
  'tab-stops': [{ position: 9 }],
  'list-start': 2,
  'list-numbering': 'lettered',
  'insert-field': 'FORMTEXT',
  'insert-footnote': 'n',
  'cell-background': 'red',
  'table-width': '50%',
  'table-position': 'center',
  'apply-format': richActions['apply-format'].value(editing('<h2 align="right"><i>[a]</i></h2>')),
};
const OFTEN =
  'delete-previous delete-next delete-selection insert-break insert-content insert-text tab-forward tab-backward bulleted-list merge-cells';
const names = Object.keys(richActions).filter((name) => !richActions[name].replays);
const PART_NAMES = Object.keys({ ...noteAndBoxActions, ...sectionActions, ...fieldActions, 'list-numbering': 0 });
const stepsOf = (...lists: string[][]) =>
  fc.array(
    fc.record({
      name: fc.oneof(...lists.map((list) => fc.constantFrom(...list))),
      anchor: fc.nat(200),
      reach: fc.oneof(fc.constant(0), fc.integer({ min: -25, max: 25 })),
    }),
    { minLength: 4, maxLength: 12 },
  );
/** Of the body's text and blocks alone, and also of notes, sections, fields and numbering. */
export const steps = stepsOf(
  names.filter((name) => !PART_NAMES.includes(name)),
  OFTEN.split(' '),
);
export const stepsWithParts = stepsOf(names, OFTEN.split(' '), PART_NAMES);

export function checkSound(node: TreeNode, parent: Block | undefined, seen: Set<object>, tidy: boolean): void {
  assert.ok(!seen.has(node.identity), 'a node is in the tree once');
  seen.add(node.identity);
  if (isItem(node)) assert.ok(isList(parent), 'an item is in a list');
  if (isCell(node)) assert.ok(isRow(parent), 'a cell is in a row');
  if (tidy && (isItem(node) || isCell(node))) assert.ok(node.length, 'an item or a cell has room for the caret');
  if (tidy && isList(parent)) assert.ok(isItem(node) || !node.length, 'a list holds items');
  if (!(node instanceof Block)) return;
  if (tidy && isTable(node)) {
    const { cells, rows, columns } = gridOf(node);
    const area = cells.reduce((sum, cell) => sum + (cell.right - cell.left) * (cell.bottom - cell.top), 0);
    assert.equal(area, rows.length * columns, 'a table is a full rectangle');
  }
  for (const child of node.children) checkSound(child, node, seen, tidy);
}

/** The result gives the last changes that did not tell truly what had happened to the text. */
export function followChanges(doc: TextDocument): () => unknown {
  let text = doc.getText();
  let fault: unknown;
  doc.addEventListener('change', ({ changes }) => {
    // What is inserted is not told, so it is marked as unknown; all else must be where the changes put it.
    for (const { type, offset, length } of changes) {
      if (offset < 0 || offset + (type === 'remove' ? length : 0) > text.length) fault = changes;
      if (type === 'remove') text = text.slice(0, offset) + text.slice(offset + length);
      if (type === 'insert') text = text.slice(0, offset) + '\0'.repeat(length) + text.slice(offset);
    }
    const now = doc.getText();
    if (text.length !== now.length || text.split('').some((unit, i) => unit !== '\0' && unit !== now[i]))
      fault = changes;
    text = now;
  });
  return () => fault;
}
