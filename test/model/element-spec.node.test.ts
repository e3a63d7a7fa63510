import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { writeHtml } from '../../core/formats/html/writer.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { UndoManager } from '../../core/model/undo-manager.js';
import { editing, turns } from '../commands/editing.js';

describe('elements from plain data', () => {
  it('become a blank document, as one undo step', () => {
    const doc = new StyledDocument();
    const history = new UndoManager(doc);
    doc.insertElements(0, [
      { name: 'h1', runs: ['Tides'] },
      { attributes: { alignment: 'center' }, runs: ['<a> ', { text: 'b', attributes: { bold: true } }] },
      { runs: [{ attributes: { image: { src: 'c.png' } } }] },
      { name: 'ol', children: ['one', { name: 'li', children: ['two', { name: 'ul', children: ['three'] }] }] },
      {
        name: 'table',
        children: [{ name: 'tr', children: [{ name: 'th', runs: ['d'] }, 'e', { name: 'td', children: [] }] }],
      },
      { name: 'blockquote', children: ['f'] },
    ]);
    assert.equal(
      writeHtml(doc.getContent()),
      '<h1>Tides</h1><p style="text-align: center">&lt;a&gt; <b>b</b></p><p><img src="c.png"></p>' +
        '<ol><li>one</li><li>two<ul><li>three</li></ul></li></ol>' +
        '<table><tbody><tr><th>d</th><td>e</td><td><br></td></tr></tbody></table><blockquote><p>f</p></blockquote>',
    );
    history.undo();
    assert.deepEqual([doc.length, history.canUndo], [0, false]);
  });

  it('take a style of the document, and join the text around them as a paste does', () => {
    const doc = new StyledDocument();
    doc.addStyle('note');
    doc.insertString(0, 'ad');
    doc.insertElements(1, ['b', { style: 'note', runs: ['middle'] }, 'c']);
    doc.insertElements(0, []);
    assert.deepEqual([doc.getText(), doc.getLogicalStyle(3).name], ['ab\nmiddle\ncd', 'note']);
  });

  turns(
    'are the argument of insert-content',
    '<ul><li>a[x]</li></ul>',
    [['insert-content', ['b', { runs: [{ text: 'c', attributes: { italic: true } }] }]]],
    '<ul><li>ab</li><li><i>c[]</i></li></ul>',
  );

  const endless = { name: 'div', children: [] };
  endless.children.push(endless);
  const wrong = [
    ['text', /an array at elements\.$/],
    [[null], /a string or an object at elements\[0\]/],
    [[{ name: 'script', runs: [] }], /not "script"/],
    [[{ children: [] }], /the name of a block/],
    [[{ name: 'ul', childs: ['a'] }], /not "childs"/],
    [[{ name: 'li', runs: ['a'] }], /in <body>, not <li>/],
    [[{ name: 'table', children: ['a'] }], /in <table>, not <p>, at elements\[0\]\.children\[0\]/],
    [[{ name: 'ul', runs: ['a'] }], /children in <ul>/],
    [[{ name: 'p', children: ['a'] }], /runs in <p>/],
    [['a', 'b\nc'], /no newline.*elements\[1\]\.runs\[0\]/],
    [[{ runs: [{ text: 1 }] }], /text with no newline/],
    [[{ runs: [{ text: 'a', attributes: { fontSize: '9' } }] }], /elements\[0\]\.runs\[0\]\.attributes\.fontSize/],
    [[{ style: 'none', runs: [] }], /style of the document/],
    [[endless], /512 levels/],
  ];
  it('are refused with the place of the fault, and nothing changes', () => {
    const doc = new StyledDocument();
    for (const [elements, message] of wrong)
      assert.throws(() => doc.insertElements(0, elements), { name: 'TypeError', message });
    assert.equal(doc.revision, 0);
  });
});

describe('the element iterator', () => {
  const outline = (elements) => Array.from(elements, ({ name, startOffset }) => `${name}${startOffset}`).join(' ');
  const { document: doc } = editing('<p>a<b>b</b></p><ul><li>c</li><li>d</li></ul><!--e-->');

  it('gives each element before its children', () => {
    assert.equal(
      outline(doc.elements()),
      'body0 p0 content0 content1 content2 ul3 li3 p-implied3 content3 content4 li5 p-implied5 content5 content6 #marker7',
    );
  });

  it('gives only those that hold a range, its end included', () => {
    assert.equal(outline(doc.elements(1, 2)), 'body0 p0 content1 content2 ul3 li3 p-implied3 content3');
    assert.throws(() => doc.elements(1, 9), { name: 'BadLocationError' });
  });

  it('gives the lines of plain text', () => {
    const plain = new PlainDocument();
    plain.insertString(0, 'a\nb\n');
    assert.equal(outline(plain.elements(2)), 'root0 line2 line4');
  });
});
