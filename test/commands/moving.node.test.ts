import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { selectedContent } from '../../core/commands/selection.js';
import { editing, marked, perform, table, turns } from './editing.js';

/** Cuts the selection, and pastes it at `^`, or else where it was. */
function moves(title: string, before: string, after: string): void {
  it(title, () => {
    const editor = editing(before);
    const doc = editor.document;
    const content = selectedContent(editor);
    perform(editor, 'delete-selection');
    const target = doc.getText().indexOf('^');
    if (target >= 0) {
      doc.remove(target, 1);
      editor.setSelection(target);
    }
    assert.equal(marked(perform(editor, ['insert-content', content])), after);
  });
}

describe('moving whole lines', () => {
  moves('an item', '<ol><li>[a</li><li>]b</li><li>^c</li></ol>', '<ol><li>b</li><li>a</li><li>[]c</li></ol>');
  moves('an item out', '<p>^c</p><ol><li>[a</li><li>]b</li></ol>', '<ol><li>a</li></ol><p>[]c</p><ol><li>b</li></ol>');
  moves('a line above a heading', '<p>[a</p><h1>]b</h1><p>^</p>', '<h1>b</h1><p>a</p><p>[]</p>');
  moves('a line above a table', `<p>^c</p><p>[a</p>${table(']b|d')}`, `<p>a</p><p>[]c</p>${table('b|d')}`);
  moves('a heading above a list', '<h1>[a</h1><ul><li>]b</li></ul>', '<h1>a</h1><ul><li>[]b</li></ul>');
  moves('a heading above a pre', '<h1>[a</h1><pre>]b</pre>', '<h1>a</h1><pre>[]b</pre>');
  moves('a line above a rule', '<p>[a</p>]<hr>', '<p>a</p>[]<hr>');
  moves('a line into a list', '<p>[a</p><ul><li>]b</li><li>^c</li></ul>', '<ul><li>b</li><li>a</li><li>[]c</li></ul>');
  moves(
    'a line of a quote',
    '<blockquote><p>[a</p><p>]b</p><p>^c</p></blockquote>',
    '<blockquote><p>b</p><p>a</p><p>[]c</p></blockquote>',
  );
  moves(
    'the last item of a sublist',
    '<ul><li>a<ul><li>[b</li></ul></li><li>]c</li></ul>',
    '<ul><li>a<ul><li>b</li></ul></li><li>[]c</li></ul>',
  );
  moves(
    'an item and the start of its sublist',
    '<ol><li>[a<ol><li>b]</li><li>c</li></ol></li></ol>',
    '<ol><li>a<ol><li>b[]</li><li>c</li></ol></li></ol>',
  );
});

describe('a table that is selected whole', () => {
  const before = `<p>x</p>${table('[a|b]')}<p>y</p>`;
  moves('moves', `<p>x</p>${table('[a|b]')}<p>y</p><p>^</p>`, `<p>x</p><p>y</p>${table('a|b[]')}`);
  turns('goes with Backspace', before, ['delete-previous'], '<p>x</p><p>[]y</p>');
  turns('is emptied by Delete', before, ['delete-next'], `<p>x</p>${table('[]|')}<p>y</p>`);
});
