import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { richActions } from '../../core/commands/rich-actions.js';
import { JsonEditorKit } from '../../core/kits/json-editor-kit.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import { invert } from '../../core/model/steps.js';
import { content, editing, table } from '../commands/editing.js';
import { documents } from '../commands/random-documents.js';

const throughJson = ({ steps, changes }) => JSON.parse(JSON.stringify({ steps, changes }));
const action = (name: string, argument?: unknown) => (editor) => (
  assert.ok(richActions[name]),
  editor.perform(name, argument)
);
const EDITS = [
  ...'insert-break delete-previous delete-next bold heading-1 preformatted quote bulleted-list increase-indent align-center insert-table insert-row-below merge-cells undo redo'
    .split(' ')
    .map((name) => action(name)),
  action('insert-text', 'x'),
  action('insert-text', 'x\ny'),
  action('insert-image', { src: 'a' }),
  action('insert-content', content(table('p|q'))),
  ({ document: doc }) => doc.addStyle('note').addAttribute('italic', true),
  ({ document: doc, head }) => doc.setLogicalStyle(head, doc.getStyle('note')),
  ({ document: doc }) => doc.removeStyle('note'),
  ({ document: doc, head }) => doc.putProperty('title', head % 2 ? 'Tides' : undefined),
];

it('steps replay from their JSON on a copy of the document, forwards and backwards', () => {
  const kit = new JsonEditorKit();
  const calls = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.nat(), fc.nat(12)), { minLength: 4, maxLength: 14 });
  const stateOf = (doc) => [JSON.parse(kit.write(doc)), doc.length, doc.getResolvedAttributes(0)];
  const property = fc.property(documents(true), calls, (html, plan) => {
    const [editor, { document: copy }] = [editing(html), editing(html)];
    const doc = editor.document;
    const start = stateOf(doc);
    const sent = [];
    doc.observers.add((transaction) => sent.push(throughJson(transaction)) && copy.apply(sent.at(-1)));
    for (const [edit, at, reach] of plan) {
      const from = at % (doc.length + 1);
      editor.setSelection(from, Math.min(from + reach, doc.length));
      edit(editor);
      assert.deepEqual(stateOf(copy), stateOf(doc));
      // Runs are joined by the identity of their attributes.
      assert.equal(copy.getCharacterElement(from).attributes, doc.getCharacterElement(from).attributes);
    }
    for (const edit of sent.reverse()) copy.apply(throughJson(invert(edit)));
    assert.deepEqual(stateOf(copy), start);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) });
});

it('steps of plain text replay from their JSON', () => {
  const [doc, copy] = [new PlainDocument(), new PlainDocument()];
  doc.observers.add((transaction) => copy.apply(throughJson(transaction)));
  doc.insertString(0, 'a\n😀b');
  doc.replace(1, 2, 'c');
  assert.equal(copy.getText(), doc.getText());
});
