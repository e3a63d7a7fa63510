import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { richActions } from '../../core/commands/rich-actions.js';
import { selectedContent } from '../../core/commands/selection.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import type { Block } from '../../core/model/nodes.js';
import { textBetween } from '../../core/model/tree.js';
import { content, editing, table } from './editing.js';
import { ARGUMENTS, checkSound, followChanges, stepsWithParts } from './random-actions.js';
import { documents } from './random-documents.js';

/** HTML does not keep a space at the end of a line. */
const linesOf = (root: Block): string => textBetween(root, 0, root.length).replace(/ +(?=[\n\u2028])/g, '');

for (const untidy of [false, true]) {
  it(`random actions keep ${untidy ? 'an untidy' : 'a tidy'} document sound, tell their changes and undo`, () => {
    const property = fc.property(documents(untidy), stepsWithParts, (html, calls) => {
      const editor = editing(html);
      const doc = editor.document;
      const start = JSON.stringify(doc.tree);
      let clipboard = content(table('p|q'));
      const fault = followChanges(doc);
      for (const { name, anchor, reach } of calls) {
        const from = anchor % (doc.length + 1);
        editor.setSelection(from, Math.max(0, Math.min(from + reach, doc.length)));
        for (const action of Object.values(richActions))
          for (const ask of [action.enabled, action.selected, action.value]) ask?.(editor);
        const copied = reach ? selectedContent(editor) : clipboard;
        editor.perform(name, name === 'insert-content' ? clipboard : ARGUMENTS[name]);
        clipboard = copied;
        assert.equal(fault(), undefined, `${name} tells its changes`);
        checkSound(doc.tree, undefined, new Set(), !untidy);
        const saved = writeHtml(doc.getContent());
        assert.equal(linesOf(content(saved).root) || '\n', linesOf(doc.tree), `${name}: ${saved}`);
      }
      while (editor.perform('undo'));
      assert.equal(fault(), undefined);
      assert.equal(JSON.stringify(doc.tree), start);
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 300) });
  });
}
