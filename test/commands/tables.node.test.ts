import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { selectedCells, selectedContent } from '../../core/commands/selection.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import { editing, marked, paste, perform, table, turns, type Call } from './editing.js';

const edits = (title: string, before: string, calls: Call[], after: string): void =>
  turns(title, table(before), calls, table(after));

describe('tables', () => {
  it('are inserted with borders, and a paragraph to go on in', () => {
    const html = marked(perform(editing('<p>a[]</p>'), ['insert-table', { rows: 1, columns: 2 }]));
    assert.match(html, /border-collapse: collapse.*padding: 4pt.*border: 1px solid/);
    assert.equal(html.replace(/ style="[^"]*"|<tbody[^>]*>/g, ''), `<p>a</p>${table('[]|')}<p><br></p>`);
  });

  edits('gain a row', 'a|b[]', ['insert-row-above'], '|[]/a|b');
  edits('gain a row through a span', '2va|b[]/c', ['insert-row-below'], '3va|b/[]/c');
  edits('gain a column through a span', '2>a/b[]|c', ['insert-column-after'], '3>a/b|[]|c');
  edits('gain a column though ragged', 'a|b|c[]/d', ['insert-column-before'], 'a|b|[]|c/d||');
  edits('lose a row and keep its spanning cell', '2va|b[]/c', ['delete-row'], 'a|[]c');
  edits('lose a column', '2>a/b[]|c', ['delete-column'], 'a/[]c');
  edits('merge', '[a|b|c/|d]|e', ['merge-cells'], '2>2v<p>[]a</p><p>b</p><p>d</p>|c/e');
  edits('merge whole rows into one', '[a|/|]/b|c', ['merge-cells'], '2>[]a/b|c');
  edits('split', '2>2va[]|b/c', ['split-cell'], '[]a||b/||c');
  edits('Tab selects the next cell', 'a|b[]/c|d', ['tab-forward'], 'a|b/[c]|d');
  edits('Shift+Tab the one before', 'a|b/c[]|d', ['tab-backward'], 'a|[b]/c|d');
  edits('Tab adds a row at the end', 'a|b[]', ['tab-forward'], 'a|b/[]|');
  edits('select a column', 'a|b[]/c|d', ['select-column'], 'a|[b/c|d]');
  edits('select a row', 'a|b[]/c|d', ['select-row'], '[a|b]/c|d');
  turns('go with their last column', table('a[]/b'), ['delete-column'], '<p>[]</p>');
  turns('go from inside another', `<table><tr><td>${table('a[]')}</td></tr></table>`, ['delete-table'], table('[]'));
  turns(
    'get a header',
    table('a/b[]'),
    ['header-row'],
    '<table><thead><tr><th>a</th></tr></thead><tr><td>b[]</td></tr></table>',
  );
  edits('and lose it', 'a/b[]', ['header-row', 'header-row'], 'a/b[]');
  turns(
    'get body rows under a header',
    table('a[]/b'),
    ['header-row', 'insert-row-below'],
    '<table><thead><tr><th>a</th></tr></thead><tr><td>[]</td></tr><tr><td>b</td></tr></table>',
  );
  turns(
    'keep what else is in them',
    '<table><caption>t</caption><colgroup><col span="2"></colgroup><!--x--><tr><td>a[]</td><!--y--><td>b</td></tr></table>',
    ['delete-column'],
    '<table><caption>t</caption><colgroup><col></colgroup><!--x--><tr><td>[]b</td><!--y--></tr></table>',
  );
  turns(
    'keep <col> in step with a width',
    '<table><colgroup><col width="10"><col></colgroup><tr><td>a</td><td>b[]</td></tr></table>',
    [['column-width', { width: 50, offset: 0 }]],
    '<table><colgroup><col style="width: 50pt"><col></colgroup><tr><td style="width: 50pt">a</td><td>b[]</td></tr></table>',
  );

  it('keep their width when whole columns are merged and split', () => {
    const editor = perform(editing(''), ['insert-table', { rows: 1, columns: 2 }], 'select-row');
    const widthsAfter = (action: string): unknown => marked(perform(editor, action)).match(/(?<=width: )\d+/g);
    assert.deepEqual(widthsAfter('merge-cells'), ['460']);
    assert.deepEqual(widthsAfter('split-cell'), ['226', '226']);
  });

  it('grow a rectangle over spans', () => {
    assert.deepEqual(
      selectedCells(editing(table('[a|b|c/2>d]|e')))?.map(({ start }) => start),
      [0, 2, 6],
    );
    assert.equal(selectedCells(editing(table('[a]|b'))), null);
  });

  it('leave positions in the cells that stay', () => {
    const editor = editing(table('a[]|b/c|d'));
    const position = editor.document.createPosition(6);
    perform(editor, 'insert-column-after', 'delete-row');
    assert.equal(editor.document.getText(position.offset, 1), 'd');
  });
});

describe('copying', () => {
  const copies = (title: string, html: string, expected: string): void =>
    void it(title, () => assert.equal(writeHtml(selectedContent(editing(html))).replace(/<\/?tbody>/g, ''), expected));
  copies('words leave their blocks behind', '<ul><li><h1>a[b<i>c]d</i></h1></li></ul>', 'b<i>c</i>');
  copies('a whole heading stays one', '<h1>[a]</h1><p>b</p>', '<h1>a</h1>');
  copies('items keep their list', '<div><ol><li>a[b</li><li>c]d</li></ol></div>', '<ol><li>b</li><li>c</li></ol>');
  copies('a rectangle is a table', table('a|[b/c|d]'), table('b/d'));
  copies('no row comes out short', '<p>a[b</p>' + table('c]|d/e|f'), '<p>b</p>' + table('c|'));
});

describe('pasting', () => {
  turns('words keep the target paragraph', '<h1>a[x]c</h1>', [paste('<p><i>b</i></p>')], '<h1>a<i>b[]</i>c</h1>');
  turns('paragraphs', '<p>a[]d</p>', [paste('<p>b</p><h2>c</h2>')], '<p>ab</p><p>c[]d</p>');
  turns(
    'items join a list',
    '<ol><li>a[]</li><li>d</li></ol>',
    [paste('<ul><li>b</li><li>c</li></ul>')],
    '<ol><li>a</li><li>b</li><li>c[]</li><li>d</li></ol>',
  );
  turns(
    'and fill an empty item',
    '<ol><li>[]</li></ol>',
    [paste('<ul><li>b</li><li>c</li></ul>')],
    '<ol><li>b</li><li>c[]</li></ol>',
  );
  turns(
    'paragraphs become items',
    '<ol><li>a[]</li></ol>',
    [paste('<p>b</p><p>c</p>')],
    '<ol><li>ab</li><li>c[]</li></ol>',
  );
  edits('cells fill cells and add more', 'a|b/c|d[]', [paste(table('w|x/y|z'))], 'a|b|/c|w|x/|y|z[]');
  edits('one cell is only its content', 'a[]|b', [paste(table('x'))], 'ax[]|b');
  turns('lines stay in a pre', '<pre>a[]</pre>', [paste('<p>b</p><p>c</p>')], '<pre>ab\nc[]</pre>');

  it('is clipped to the room that is left', () => {
    const editor = Object.assign(editing('<p>a[]</p>'), { maxLength: 3 });
    assert.equal(marked(perform(editor, paste('<b>bcd</b>'))), '<p>a<b>bc[]</b></p>');
  });
});
