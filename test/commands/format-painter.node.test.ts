import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { writeHtml } from '../../core/formats/html/writer.js';
import { editing, perform } from './editing.js';

/** Takes the format of the marked selection, and gives it to a range. */
function paints(title, html, from, to, expected) {
  it(title, () => {
    const editor = editing(html);
    const saved = () => writeHtml(editor.document.getContent());
    const before = saved();
    const format = editor.actions['apply-format'].value(editor);
    editor.setSelection(from, to);
    perform(editor, ['apply-format', format]);
    assert.equal(saved(), expected);
    perform(editor, 'undo');
    assert.equal(saved(), before);
  });
}

describe('apply-format', () => {
  paints(
    'replaces the look of characters, and keeps their link',
    '<p><b>[a]</b> <a href="x"><i>b</i></a></p>',
    2,
    3,
    '<p><b>a</b> <a href="x"><b>b</b></a></p>',
  );
  paints('gives no link', '<p><a href="x"><u>[a]</u></a> b</p>', 2, 3, '<p><a href="x"><u>a</u></a> <u>b</u></p>');
  paints('takes a caret for its word', '<p><i>[a]</i> one two</p>', 3, 3, '<p><i>a</i> <i>one</i> two</p>');
  paints(
    'gives a whole paragraph the kind and layout of another',
    '<h2 style="text-align: center">[a]</h2><p style="margin-left: 9pt"><b>b</b></p>',
    2,
    3,
    '<h2 style="text-align: center">a</h2><h2 style="text-align: center">b</h2>',
  );
  paints(
    'leaves a paragraph its layout if the format is of characters',
    '<p><b>[a]</b>c</p><p style="text-align: right">b</p>',
    3,
    4,
    '<p><b>a</b>c</p><p style="text-align: right"><b>b</b></p>',
  );
  paints(
    'takes along what the text has from its paragraph',
    '<p style="color: red">[a]c</p><p>bd</p>',
    3,
    4,
    '<p style="color: red">ac</p><p><span style="color: red">b</span>d</p>',
  );

  it('refuses anything but its own value', () => {
    assert.throws(() => editing('<p>[a]</p>').perform('apply-format', { bold: true }), RangeError);
  });
});
