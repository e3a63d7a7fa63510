import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { editing, marked, perform, table, turns, type } from './editing.js';

const ENTER = 'insert-break';
const BACK = 'delete-previous';
const DELETE = 'delete-next';

describe('typing', () => {
  turns('goes on in the format before the caret', '<p><b>a[]</b>c</p>', [type('b')], '<p><b>ab[]</b>c</p>');
  turns('does not extend a link at its end', '<p><a href="x">a[]</a></p>', [type('b')], '<p><a href="x">a</a>b[]</p>');
  turns('nor at its start', '<p><a href="x">[]a</a></p>', [type('b')], '<p>b[]<a href="x">a</a></p>');
  turns('stays in a link in its middle', '<p><a href="x">a[]c</a></p>', [type('b')], '<p><a href="x">ab[]c</a></p>');
  turns(
    'makes items of lines',
    '<ul><li>a[]d</li></ul>',
    [type('\nb\r\nc')],
    '<ul><li>a</li><li>b</li><li>c[]d</li></ul>',
  );
  turns('keeps lines in one pre', '<pre>a[]</pre>', [type('\nb')], '<pre>a\nb[]</pre>');
  turns('refills a paragraph selected with its end', '<h1>[a</h1><p>]b</p>', [type('x')], '<h1>x[]</h1><p>b</p>');
  turns('replaces a rectangle', table('a|[b/c|d]'), [type('x')], table('a|x[]/c|'));

  it('steps off a rule', () => {
    const editor = editing('<p>a</p><hr>');
    editor.setSelection(3);
    assert.equal(marked(perform(editor, type('b'))), '<p>a</p><hr><p>b[]</p>');
  });

  it('is clipped to the room that is left', () => {
    const editor = Object.assign(editing('<p>a[]</p>'), { maxLength: 3 });
    assert.equal(marked(perform(editor, type('bcde'))), '<p>abc[]</p>');
    assert.equal(editor.perform('insert-table'), false);
  });

  it('can be rewritten or refused by the filter', () => {
    const editor = editing('<ul><li>[a]</li><li>b</li></ul>');
    editor.document.filter = ({ text, length }) => length < 2 && { text: text.toUpperCase().replace('\n', ' ') };
    assert.equal(marked(perform(editor, type('x\ny'))), '<ul><li>X Y[]</li><li>b</li></ul>');
    editor.setSelection(1, 5);
    assert.equal(editor.perform('insert-text', 'z'), false);
    assert.equal(marked(editor), '<ul><li>X[ Y</li><li>b]</li></ul>');
  });
});

describe('Enter', () => {
  turns('follows a heading with a paragraph', '<h1 id="a">a[]</h1>', [ENTER], '<h1 id="a">a</h1><p>[]</p>');
  turns('splits a heading in two', '<h1>a[]b</h1>', [ENTER], '<h1>a</h1><h1>[]b</h1>');
  turns(
    'carries formats on',
    '<p><i>a[]</i></p>',
    [ENTER, ENTER, type('b')],
    '<p><i>a</i></p><p><br></p><p><i>b[]</i></p>',
  );
  turns('continues a list', '<ol><li>a[]</li></ol>', [ENTER], '<ol><li>a</li><li>[]</li></ol>');
  turns('ends it in an empty item', '<ul><li>a</li><li>[]</li></ul>', [ENTER], '<ul><li>a</li></ul><p>[]</p>');
  turns(
    'lifts an empty inner item',
    '<ul><li>a<ul><li>[]</li></ul></li></ul>',
    [ENTER],
    '<ul><li>a</li><li>[]</li></ul>',
  );
  turns(
    'hands a sublist to the new item',
    '<ul><li>a[]<ul><li>b</li></ul></li></ul>',
    [ENTER],
    '<ul><li>a</li><li>[]<ul><li>b</li></ul></li></ul>',
  );
  turns(
    'leaves a quote',
    '<blockquote><p>a[]</p></blockquote>',
    [ENTER, ENTER],
    '<blockquote><p>a</p></blockquote><p>[]</p>',
  );
  turns('allows an empty line in pre', '<pre>a[]</pre>', [ENTER, ENTER, type('b')], '<pre>a\n\nb[]</pre>');
  turns('leaves pre at the second', '<pre>a[]</pre>', [ENTER, ENTER, ENTER], '<pre>a</pre><p>[]</p>');
  turns('stays in a cell', table('a[]|b'), [ENTER], table('<p>a</p><p>[]</p>|b'));
  turns('with Shift breaks the line', '<p>a[]b</p>', ['insert-line-break'], '<p>a<br>[]b</p>');
});

describe('deleting', () => {
  turns('joins paragraphs as the first', '<h1>a</h1><p>[]b</p>', [BACK], '<h1>a[]b</h1>');
  turns('a whole heading leaves the next as it is', '<h1>[a</h1><p>]b</p>', [BACK], '<p>[]b</p>');
  turns('an empty line leaves a heading as it is', '<p></p><h1>[]a</h1>', [BACK], '<h1>[]a</h1>');
  turns('an empty line goes back into a list', '<ul><li></li></ul><p>[]</p>', [BACK], '<ul><li>[]</li></ul>');
  turns('takes a word', '<p>one two []</p>', ['delete-previous-word'], '<p>one []</p>');
  turns('takes a whole grapheme', '<p>[]👩‍👩‍👧a</p>', [DELETE], '<p>[]a</p>');
  turns(
    'lifts an item first',
    '<ol><li>a</li><li>[]b</li><li>c</li></ol>',
    [BACK],
    '<ol><li>a</li></ol><p>[]b</p><ol start="2"><li>c</li></ol>',
  );
  turns(
    'then mends the list',
    '<ol><li>a</li><li>[]b</li><li>c</li></ol>',
    [BACK, BACK],
    '<ol><li>a[]b</li><li>c</li></ol>',
  );
  turns(
    'leaves no item without text',
    '<ul><li>a[]</li><li>b<ul><li>c</li></ul></li></ul>',
    [DELETE],
    '<ul><li>a[]b<ul><li>c</li></ul></li></ul>',
  );
  turns('leaves a quote first', '<p>a</p><blockquote><p>[]b</p></blockquote>', [BACK], '<p>a</p><p>[]b</p>');
  turns('takes an indent first', '<p>a</p><p style="margin-left: 36pt">[]b</p>', [BACK], '<p>a</p><p>[]b</p>');
  turns('takes a rule', '<p>a</p><hr><p>[]b</p>', [BACK], '<p>a</p><p>[]b</p>');
  turns('keeps a comment between', '<p>a[]</p><!--c--><p>b</p>', [DELETE], '<p>a[]b</p><!--c-->');
  turns('stops at a cell’s edges', table('a|[]/c|d'), [BACK, DELETE], table('a|[]/c|d'));
  turns('steps into a table', table('a') + '<p>[]b</p>', [BACK], table('a[]') + '<p>b</p>');
  turns('an empty line after a table', table('a') + '<p>[]</p>', [BACK], table('a[]'));
  turns('empties a rectangle', table('a|b[b|c/d|e]e|f'), [BACK], table('a|[]|c/d||f'));
  turns('into a table takes whole rows', '<p>a[b</p>' + table('c|d/e|f]g'), [BACK], '<p>a[]</p>' + table('|g'));
  turns('out of a table joins nothing', table('a[b|c/d|e') + '<p>f]g</p>', [BACK], table('a[]|') + '<p>g</p>');
  turns('over a table takes it', '<p>a[b</p>' + table('c') + '<p>d]e</p>', [BACK], '<p>a[]e</p>');
  turns(
    'everything leaves a plain paragraph',
    '<h1>[a</h1><style>p{}</style><ul><li>b]</li></ul>',
    [BACK],
    '<style>p{}</style><p>[]</p>',
  );
  turns(
    'keeps the format for what is typed next',
    '<p>x</p><p><b>a[]</b></p>',
    [BACK, type('b')],
    '<p>x</p><p><b>b[]</b></p>',
  );

  it('everything keeps the attributes of the body', () => {
    const { document: doc } = perform(editing('<body class="a"><h1>[a]</h1>'), 'delete-selection');
    assert.deepEqual(doc.tree.html?.attributes, { class: 'a' });
    assert.equal(doc.getParagraphElement(0).name, 'p');
  });
});

describe('leaving a block', () => {
  turns('after a table', table('a[]'), ['leave-block-forward'], table('a') + '<p>[]</p>');
  turns('before a pre', '<pre>[]a</pre>', ['leave-block-backward'], '<p>[]</p><pre>a</pre>');
  turns('between tables', table('a[]') + table('b'), ['leave-block-forward'], table('a') + '<p>[]</p>' + table('b'));

  it('is disabled where there is a way on', () => {
    for (const html of ['<p>a[]</p>', table('a[]|b'), table('a[]') + '<p>b</p>', '<pre>a[]</pre><p>b</p>']) {
      assert.equal(editing(html).perform('leave-block-forward'), false, html);
    }
  });
});
