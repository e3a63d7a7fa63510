import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { richActions } from '../../core/commands/rich-actions.js';
import { selectedContent } from '../../core/commands/selection.js';
import { isCell, isItem, isList, isRow, isTable } from '../../core/commands/blocks/structure.js';
import { gridOf } from '../../core/commands/tables/table-grid.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import { Block, type TreeNode } from '../../core/model/nodes.js';
import { textBetween } from '../../core/model/tree.js';
import { content, editing, table } from './editing.js';
import { documents } from './random-documents.js';

const ARGUMENTS: Record<string, unknown> = {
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
  'cell-background': 'red',
  'table-width': '50%',
  'table-position': 'center',
  'apply-format': richActions['apply-format'].value(editing('<h2 align="right"><i>[a]</i></h2>')),
};
const OFTEN =
  'delete-previous delete-next delete-selection insert-break insert-content insert-text tab-forward tab-backward bulleted-list merge-cells';
const names = Object.keys(richActions).filter((name) => !richActions[name].replays);
const steps = fc.array(
  fc.record({
    name: fc.oneof(fc.constantFrom(...names), fc.constantFrom(...OFTEN.split(' '))),
    anchor: fc.nat(200),
    reach: fc.oneof(fc.constant(0), fc.integer({ min: -25, max: 25 })),
  }),
  { minLength: 4, maxLength: 12 },
);

function checkSound(node: TreeNode, parent: Block | undefined, seen: Set<object>, tidy: boolean): void {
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

/** HTML does not keep a space at the end of a line. */
const linesOf = (root: Block): string => textBetween(root, 0, root.length).replace(/ +(?=[\n\u2028])/g, '');

for (const untidy of [false, true]) {
  it(`random actions keep ${untidy ? 'an untidy' : 'a tidy'} document sound, tell their changes and undo`, () => {
    const property = fc.property(documents(untidy), steps, (html, calls) => {
      const editor = editing(html);
      const doc = editor.document;
      const start = JSON.stringify(doc.tree);
      let clipboard = content(table('p|q'));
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
      for (const { name, anchor, reach } of calls) {
        const from = anchor % (doc.length + 1);
        editor.setSelection(from, Math.max(0, Math.min(from + reach, doc.length)));
        for (const action of Object.values(richActions))
          for (const ask of [action.enabled, action.selected, action.value]) ask?.(editor);
        const copied = reach ? selectedContent(editor) : clipboard;
        editor.perform(name, name === 'insert-content' ? clipboard : ARGUMENTS[name]);
        clipboard = copied;
        assert.equal(fault, undefined, `${name} tells its changes`);
        checkSound(doc.tree, undefined, new Set(), !untidy);
        const saved = writeHtml(doc.getContent());
        assert.equal(linesOf(content(saved).root) || '\n', linesOf(doc.tree), `${name}: ${saved}`);
      }
      while (editor.perform('undo'));
      assert.equal(fault, undefined);
      assert.equal(JSON.stringify(doc.tree), start);
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) });
  });
}
