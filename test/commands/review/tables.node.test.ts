import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { writeHtml } from '../../../core/formats/html/writer.js';
import { listChanges } from '../../../core/model/review/list-changes.js';
import { acceptChanges, rejectChanges } from '../../../core/model/review/resolve-changes.js';
import { editing, table } from '../editing.js';
import { checkSound, followChanges } from '../random-actions.js';
import { track } from './reviewing.js';

const PLAIN = table('a|b|c/d|e|f/g|h|i');
const WIDE = '<table><tr><td colspan="2">a<td>c<tr><td>d<td>e<td>f<tr><td>g<td>h<td>i</table>';
const TALL = '<table><tr><td rowspan="2">a<td>b<td>c<tr><td>e<td>f<tr><td>g<td>h<td>i</table>';

const signs = ({ attributes }) => (attributes.trackedDelete ? '-' : '') + (attributes.trackedInsert ? '+' : '');
const cell = (node) => signs(node) + (node.children.at(0).text || '_') + '='.repeat((node.attributes.colSpan ?? 1) - 1);
const shown = (node) =>
  node.name === 'tr'
    ? `${signs(node)}[${node.children.slice().map(cell).join(' ')}]`
    : node.children.slice().map(shown).join('');
const checkRectangle = ({ root }) => checkSound(root, undefined, new Set(), true);

function checkEachVerdict(content) {
  checkRectangle(content);
  for (const change of listChanges(content))
    for (const resolve of [acceptChanges, rejectChanges]) checkRectangle(resolve(content, [change]));
}

/** A step is an action and the letter of the cell that it is done in. Each has an author of its own. */
function tracked(html, ...steps) {
  const editor = editing(html);
  const state = track(editor);
  for (const step of steps) {
    const [name, letter] = step.split(' ');
    state.author = `Author ${name}`;
    editor.setSelection(editor.document.getText().indexOf(letter));
    assert.ok(editor.perform(name), step);
  }
  return editor.document.getContent();
}

describe('a tracked row or column', () => {
  for (const [html, steps, expected] of [
    [PLAIN, ['delete-row d', 'insert-column-before c'], '[a b +_ c]-[d e +_ f][g h +_ i]'],
    [PLAIN, ['delete-column a', 'insert-column-after c'], '[-a b c +_][-d e f +_][-g h i +_]'],
    [PLAIN, ['delete-column a', 'insert-row-below b'], '[-a b c]+[-_ _ _][-d e f][-g h i]'],
    [PLAIN, ['delete-row g', 'delete-column c'], '[a b -c][d e -f]-[g h -i]'],
    [PLAIN, ['insert-column-after c', 'insert-row-above d'], '[a b c +_]+[_ _ _ +_][d e f +_][g h i +_]'],
    [WIDE, ['delete-row g', 'insert-column-after c'], '[a= c +_][d e f +_]-[g h i +_]'],
    [WIDE, ['delete-column e', 'insert-column-after c'], '[a -+_ c +_][d -e f +_][g -h i +_]'],
    [TALL, ['delete-row e', 'insert-column-after c'], '[a b c +_]-[-+_ e f +_][g h i +_]'],
  ])
    it(`keeps the table a rectangle, also after each verdict: ${expected}`, () => {
      const content = tracked(html, ...steps);
      assert.equal(shown(content.root), expected);
      assert.equal(listChanges(content).length, 2);
      checkEachVerdict(content);
    });

  it('reaches all of a long table', () => {
    const content = tracked(table(`a|b|c${'/x|y|z'.repeat(50)}`), 'delete-column b', 'insert-column-after c');
    assert.equal(shown(content.root), `[a -b c +_]${'[x -y z +_]'.repeat(50)}`);
  });

  it('leaves a rectangle after random others, and gives the start when all are rejected', () => {
    const names = ['insert-column-after', 'insert-column-before', 'insert-row-above', 'insert-row-below'];
    const step = fc.tuple(fc.constantFrom(...names, 'delete-row', 'delete-column'), fc.nat(60), fc.nat(2));
    const property = fc.property(fc.constantFrom(PLAIN, WIDE), fc.array(step, { maxLength: 5 }), (html, steps) => {
      const editor = editing(html);
      const [doc, state, fault] = [editor.document, track(editor), followChanges(editor.document)];
      const start = writeHtml(doc.getContent());
      for (const [name, offset, author] of steps) {
        state.author = `Author ${author}`;
        editor.setSelection(offset % (doc.length + 1));
        editor.perform(name);
        const content = doc.getContent();
        assert.equal(fault(), undefined);
        [content, acceptChanges(content)].forEach(checkRectangle);
        assert.equal(writeHtml(rejectChanges(content)), start);
      }
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 60) });
  });
});
