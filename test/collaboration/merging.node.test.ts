import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { type, type Call } from '../commands/editing.js';
import { pair, sync } from './peers.js';

type Edit = [place: string, ...calls: Call[]];

/** Whichever of the two Yjs puts first. Where both are right, `after` lists both. */
function merges(title: string, before: string, first: Edit, second: Edit, ...after: string[]): void {
  it(title, () => {
    for (const clients of [
      [1, 2],
      [2, 1],
    ]) {
      const [a, b] = pair(before, clients);
      sync(a.at(...first), b.at(...second));
      const html = a.html.replace(/<br>| style="[^"]*"/g, '');
      assert.equal(html, after.includes(html) ? html : after[0]);
      assert.deepEqual([...a.problems, ...b.problems], []);
    }
  });
}

const X = type('X');
const TWO = '<p>one two</p><p>three</p>';
const LIST = '<ul><li>one</li><li>two</li></ul>';
const rows = (...texts: string[]) =>
  `<table>${texts.map((row) => `<tr><td>${row.split(',').join('</td><td>')}</td></tr>`).join('')}</table>`;
const GRID = rows('a,b', 'c,d');

describe('typing while another person', () => {
  merges('splits before it', TWO, ['tw|o', X], ['on|e', 'insert-break'], '<p>on</p><p>e twXo</p><p>three</p>');
  merges('splits after it', TWO, ['o|ne', X], ['tw|o', 'insert-break'], '<p>oXne tw</p><p>o</p><p>three</p>');
  merges(
    'adds a paragraph at that end',
    TWO,
    ['two|', X],
    ['two|', 'insert-break', type('Y')],
    '<p>one twoX</p><p>Y</p><p>three</p>',
  );
  merges(
    'adds a paragraph at that start',
    TWO,
    ['|three', X],
    ['|three', 'insert-break'],
    '<p>one two</p><p></p><p>Xthree</p>',
  );
  merges('joins it to the one before', TWO, ['th|ree', X], ['|three', 'delete-previous'], '<p>one twothXree</p>');
  merges('joins the next to it', TWO, ['o|ne', X], ['two|', 'delete-next'], '<p>oXne twothree</p>');
  merges('joins two items', LIST, ['t|wo', X], ['one|', 'delete-next'], '<ul><li>onetXwo</li></ul>');
  merges('deletes across items', LIST, ['tw|o', X], ['on[e\nt]wo', 'delete-selection'], '<ul><li>onwXo</li></ul>');
  merges('makes a heading', TWO, ['o|ne', X], ['tw|o', 'heading-1'], '<h1>oXne two</h1><p>three</p>');
  merges('makes a list', TWO, ['o|ne', X], ['[two\nth]', 'bulleted-list'], '<ul><li>oXne two</li><li>three</li></ul>');
  merges('ends a list', LIST, ['t|wo', X], ['[one\nt]', 'bulleted-list'], '<p>one</p><p>tXwo</p>');
  merges('nests an item', LIST, ['t|wo', X], ['|two', 'tab-forward'], '<ul><li>one<ul><li>tXwo</li></ul></li></ul>');
  merges(
    'makes a quote',
    TWO,
    ['th|ree', X],
    ['t|hree', 'quote'],
    '<p>one two</p><blockquote><p>thXree</p></blockquote>',
  );
  merges(
    'makes it bold',
    TWO,
    ['o|ne', X],
    ['[one]', 'bold'],
    '<p><b>oXne</b> two</p><p>three</p>',
    '<p><strong>oXne</strong> two</p><p>three</p>',
  );
  merges('adds a column after that cell', GRID, ['a|', X], ['a|', 'insert-column-after'], rows('aX,,b', 'c,,d'));
  merges('adds a row before that cell', GRID, ['|c', X], ['c|', 'insert-row-above'], rows('a,b', ',', 'Xc,d'));
  merges('deletes that row', GRID, ['c|', X], ['d|', 'delete-row'], rows('a,b<p>X</p>'));
});

describe('two changes of structure', () => {
  merges(
    'two splits',
    TWO,
    ['o|ne', 'insert-break'],
    ['tw|o', 'insert-break'],
    '<p>o</p><p>ne tw</p><p>o</p><p>three</p>',
  );
  merges('the same join', TWO, ['two|', 'delete-next'], ['|three', 'delete-previous'], '<p>one twothree</p>');
  merges(
    'the same list',
    TWO,
    ['[two\nth]', 'bulleted-list'],
    ['[two\nth]', 'bulleted-list'],
    '<ul><li>one two</li><li>three</li></ul>',
  );
  merges(
    'lists side by side',
    TWO,
    ['o|ne', 'bulleted-list'],
    ['th|ree', 'bulleted-list'],
    '<ul><li>one two</li><li>three</li></ul>',
  );
  merges(
    'a list and a heading',
    '<p>one</p>',
    ['o|ne', 'bulleted-list'],
    ['o|ne', 'heading-2'],
    '<ul><li><h2>one</h2></li></ul>',
  );
  merges(
    'an item and another kind of list',
    LIST,
    ['one|', 'insert-break', X],
    ['[one\nt]', 'numbered-list'],
    '<ol><li>one</li><li>X</li><li>two</li></ol>',
  );
  merges(
    'a row and a column',
    GRID,
    ['a|', 'insert-row-below', ['insert-text', 'X']],
    ['a|', 'insert-column-after'],
    rows('a,,b', 'X,,', 'c,,d'),
  );
  merges('a row and a column less', GRID, ['b|', 'insert-row-below', X], ['a|', 'delete-column'], rows('b', 'X', 'd'));
  merges(
    'two columns',
    GRID,
    ['a|', 'insert-column-after', X],
    ['b|', 'insert-column-after', type('Y')],
    rows('a,X,b,Y', 'c,,d,'),
  );

  it('puts what two people type into a cell that only filled a gap into one cell', () => {
    const [a, b] = pair(GRID);
    sync(a.at('a|', 'insert-row-below'), b.at('a|', 'insert-column-after'));
    for (const peer of [a, b]) peer.doc.insertString(6, 'X');
    sync(a, b);
    assert.equal(a.doc.getText(), 'a\n\nb\n\nX\nX\n\nc\n\nd');
    assert.equal(a.html.match(/<td/g)!.length, 9);
  });

  it('leaves lists apart and tables ragged that were written so', () => {
    const html = LIST + LIST + rows('a,b', 'c');
    const [a, b] = pair(html);
    sync(a.at('c|', X), b.at('o|ne', X));
    assert.equal(a.html, html.replace('c<', 'cX<').replace('one', 'oXne'));
  });
});

describe('two changes of format', () => {
  const bolds = (peer) =>
    [...peer.doc.getText()].map((_, i) => +!!peer.doc.getCharacterElement(i).attributes.bold).join('');

  it('makes both of two overlapping ranges bold, and then both of two parts plain', () => {
    const [a, b] = pair('<p>abcdefgh</p>');
    sync(a.at('[abcd]', 'bold'), b.at('[cdefg]', 'bold'));
    assert.equal(bolds(a), '11111110');
    sync(a.at('[b]', 'bold'), b.at('[f]', 'bold'));
    assert.equal(bolds(a), '10111010');
  });

  it('keeps bold on both sides of a split, and lets none run on when its text is deleted', () => {
    const [a, b] = pair('<p>abcd ef</p>');
    sync(a.at('[abcd]', 'bold'), b.at('ab|cd', 'insert-break'));
    assert.equal(bolds(a), '11011000');
    sync(a.at('[cd]', 'delete-selection'), b.at('[d ]', 'bold'));
    assert.equal(bolds(a).slice(-2), '00');
  });

  it('keeps different attributes of one paragraph', () => {
    const [a, b] = pair(TWO);
    sync(a.at('o|ne', 'align-center'), b.at('o|ne', 'heading-1'));
    const { name, attributes } = a.doc.getParagraphElement(0);
    assert.deepEqual([name, attributes.alignment], ['h1', 'center']);
  });
});
