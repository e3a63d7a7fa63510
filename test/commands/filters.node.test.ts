import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { DocumentFilter } from '../../core/model/text-document.js';
import { editing, marked, table } from './editing.js';

function filtered(html: string, filter: DocumentFilter, action: string): [boolean, string] {
  const editor = editing(html);
  editor.document.filter = filter;
  return [editor.perform(action), marked(editor)];
}

/** Keeps the first two characters. */
const narrow: DocumentFilter = ({ offset, length }) => offset >= 2 || { offset: 2, length: offset + length - 2 };

describe('a filter', () => {
  it('narrows a deletion across paragraphs', () => {
    assert.deepEqual(filtered('<p>a[bc</p><p>d]e</p>', narrow, 'delete-previous'), [true, '<p>ab[]e</p>']);
    assert.deepEqual(filtered('<h1>[abc</h1><p>d]</p>', narrow, 'delete-next'), [true, '<h1>ab[]</h1>']);
  });

  it('joins no cells by that', () => {
    const [, html] = filtered(`<p>[abc</p>${table('d|e]f')}`, narrow, 'delete-next');
    assert.equal(html, `<p>ab[]</p>${table('|f')}`);
  });

  it('is asked once, and can put text in place of a deletion', () => {
    const seen: unknown[] = [];
    const space: DocumentFilter = (edit) => (seen.push(edit), { text: ' ' });
    assert.deepEqual(filtered('<p>a</p><p>[]b</p>', space, 'delete-previous'), [true, '<p>a []b</p>']);
    assert.deepEqual(seen, [{ offset: 1, length: 1, text: '' }]);
  });

  it('refuses a change to a table by rewriting it', () => {
    assert.deepEqual(filtered(table('abc[]/d'), narrow, 'delete-row'), [false, table('abc[]/d')]);
  });

  it('sees each part of such a change at its offset in the present text', () => {
    const seen: string[] = [];
    filtered(
      table('a[]|b/c|d/e|f'),
      (edit, doc) => void seen.push(doc.getText(edit.offset, edit.length)),
      'delete-column',
    );
    assert.deepEqual(seen, ['a\n', 'c\n', 'e\n']);
  });
});
