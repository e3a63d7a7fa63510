import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { selectedContent } from '../../../core/commands/selection.js';
import { readJson } from '../../../core/formats/json/reader.js';
import { writeJson } from '../../../core/formats/json/writer.js';
import type { Block } from '../../../core/model/nodes.js';
import { listChanges, marksIn } from '../../../core/model/review/list-changes.js';
import { acceptChanges, rejectChanges, resolveMarks } from '../../../core/model/review/resolve-changes.js';
import { writeHtml } from '../../../core/formats/html/writer.js';
import { content, editing, table } from '../editing.js';
import { ARGUMENTS, checkSound, followChanges, steps } from '../random-actions.js';
import { documents } from '../random-documents.js';
import { track } from './reviewing.js';

/** All but the `<br>` that ends a paragraph and starts no line. */
const plain = (root: Block): string =>
  JSON.stringify(root, (key, value) => {
    if (key === 'runs') return value.filter((run: { attributes: { filler?: boolean } }) => !run.attributes.filler);
    return value?.constructor === Object ? Object.fromEntries(Object.entries(value).sort()) : value;
  });

function same(actual: Block, expected: Block, message: string): void {
  if (plain(actual) === plain(expected)) return;
  assert.equal(writeHtml({ root: actual }), writeHtml({ root: expected }));
  assert.deepEqual(JSON.parse(plain(actual)), JSON.parse(plain(expected)), message);
}

/** The offset in a tracked tree of one in its accepted text, before or after what is deleted there. */
function amongDeleted(root: Block, offset: number, after: boolean): number {
  const removals = resolveMarks(root, 'accept', marksIn(root)).changes.filter(({ type }) => type === 'remove');
  for (const removal of removals.reverse()) {
    const passes = (after || !removal.offset) && removal.offset + removal.length < root.length - 1;
    if (removal.offset < offset || (removal.offset === offset && passes)) offset += removal.length;
  }
  return offset;
}

for (const untidy of [false, true]) {
  it(`after random tracked edits of ${untidy ? 'an untidy' : 'a tidy'} document, rejecting gives the start and accepting the same edits untracked`, () => {
    const property = fc.property(documents(untidy), steps, fc.nat(), (html, calls, bits) => {
      const [editor, twin] = [editing(html), editing(html)];
      const doc = editor.document;
      const start = doc.tree;
      const tracker = track(editor);
      const fault = followChanges(doc);
      let clipboard = content(table('p|q'));
      calls.forEach(({ name, anchor, reach }, i) => {
        tracker.author = (bits >> (2 * i)) & 1 ? 'Author A' : 'Author B';
        const from = anchor % (twin.document.length + 1);
        twin.setSelection(from, Math.max(0, Math.min(from + reach, twin.document.length)));
        const [a, b] = [twin.anchor, twin.head].map((at) => amongDeleted(doc.tree, at, !!((bits >> (2 * i)) & 2)));
        editor.setSelection(a, b);
        const copied = reach ? selectedContent(twin) : clipboard;
        const argument = name === 'insert-content' ? clipboard : ARGUMENTS[name];
        // Deleted text can change which actions are offered, but not what one does.
        if (editor.canPerform(editor.actions[name]) && twin.perform(name, argument))
          assert.ok(editor.perform(name, argument), `${name} is recorded`);
        clipboard = copied;
        assert.equal(fault(), undefined, `${name} tells its changes`);
        checkSound(doc.tree, undefined, new Set(), false);
        same(rejectChanges(doc.getContent()).root, start, `rejecting ${name}`);
        same(acceptChanges(doc.getContent()).root, twin.document.tree, `accepting ${name}`);
      });
      const saved = (root: Block) => readJson(writeJson({ root })).content;
      same(rejectChanges(saved(doc.tree)).root, saved(start).root, 'saved');
      // One at a time and in any order, the changes come to an end and leave a sound tree.
      let rest = doc.getContent();
      for (let changes, i = 0; (changes = listChanges(rest)).length; i++) {
        const count = marksIn(rest.root).length;
        rest = ((bits >> i) & 1 ? acceptChanges : rejectChanges)(rest, [changes[bits % changes.length]]);
        assert.ok(marksIn(rest.root).length < count);
        checkSound(rest.root, undefined, new Set(), false);
      }
      while (editor.perform('undo'));
      assert.equal(fault(), undefined);
      same(doc.tree, start, 'undoing');
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 50) });
  });
}
