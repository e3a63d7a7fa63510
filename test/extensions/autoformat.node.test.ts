import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Editor } from '../../core/commands/editor.js';
import { autoformat } from '../../core/extensions/autoformat.js';
import { ExtensionSet } from '../../core/extensions/extension-set.js';
import { HtmlEditorKit } from '../../entries/html.js';

const kit = new HtmlEditorKit();

/** Types at the end of `source`, with the rules after each key. */
function typing(keys, source = '', without = '') {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc, 0);
  const editor = new Editor(doc);
  const set = new ExtensionSet([autoformat], (error) => assert.fail(error as Error));
  editor.actions = Object.fromEntries(Object.entries(kit.actions).filter(([name]) => name !== without));
  editor.setSelection(doc.length);
  for (const key of keys) {
    editor.perform(key === '\n' ? 'insert-break' : 'insert-text', key);
    set.typed(editor);
  }
  return editor;
}
const typed = (...given: Parameters<typeof typing>) => kit.write(typing(...given).document);
const link = (href, text = href) => `<a href="${href}">${text}</a>`;

describe('autoformat', () => {
  for (const [keys, html] of [
    ['- a\nb', '<ul><li>a</li><li>b</li></ul>'],
    ['* a', '<ul><li>a</li></ul>'],
    ['1. a', '<ol><li>a</li></ol>'],
    ['7) a', '<ol start="7"><li>a</li></ol>'],
    ['1. a\n\n2. b', '<ol><li>a</li><li>b</li></ol>'],
    ['# a\nb', '<h1>a</h1><p>b</p>'],
    ['###### a', '<h6>a</h6>'],
    ['> a', '<blockquote><p>a</p></blockquote>'],
    ['```# **a** ', '<pre># **a** </pre>'],
    ['a\n---b', '<p>a</p><hr><p>b</p>'],
    ['a **b c** d', '<p>a <b>b c</b> d</p>'],
    ['*a*b', '<p><i>a</i>b</p>'],
    ['***a***.', '<p><b><i>a</i></b>.</p>'],
    ['**a *b* c**d', '<p><b>a <i>b</i> c</b>d</p>'],
    ['~~a~~b', '<p><s>a</s>b</p>'],
    ['`a *b* www.c.org d`e', '<p><code>a *b* www.c.org d</code>e</p>'],
    ['中**文**字', '<p>中<b>文</b>字</p>'],
    ['https://a.org/b. c', `<p>${link('https://a.org/b')}. c</p>`],
    ['(https://a.org/b_(c)), d', `<p>(${link('https://a.org/b_(c)')}), d</p>`],
    ['“www.a.org?” b', `<p>“${link('https://www.a.org', 'www.a.org')}?” b</p>`],
    ['http://a.org/?q=1،\nb', `<p>${link('http://a.org/?q=1')}،</p><p>b</p>`],
    ['desk@a.org; b', `<p>${link('mailto:desk@a.org', 'desk@a.org')}; b</p>`],
    ['# 1. a', '<h1>1. a</h1>'],
    ['- - a', '<ul><li>- a</li></ul>'],
  ])
    it(`makes ${html} of ${JSON.stringify(keys)}`, () => assert.equal(typed(keys), html));

  for (const keys of ['####### a', 'a - b', '2024. a', '2*3*4', 'a * b * c', 'https://. a', 'www.. a', 'git@a.org:b c'])
    it(`leaves ${JSON.stringify(keys)} alone`, () => assert.equal(typed(keys), `<p>${keys}</p>`));

  it('makes checklists, also in an item', () => {
    const states = ['[] a', '[x] a', '- [ ] a'].map((keys) => {
      const { document: doc } = typing(keys);
      return [doc.getText(), doc.getParagraphElement(0).parent!.attributes.checked];
    });
    assert.deepEqual(states, [
      ['a', false],
      ['a', true],
      ['a', false],
    ]);
  });

  it('leaves code, a mark in code, and a link that is there', () => {
    assert.equal(typed(' *b* ', '<p><code>a</code></p>'), '<p><code>a *b* </code></p>');
    assert.equal(typed('*', '<p><code>*a</code> b</p>'), '<p><code>*a</code> b*</p>');
    assert.equal(typed(' b', `<p>${link('/x', 'www.a.org')}</p>`), `<p>${link('/x', 'www.a.org')} b</p>`);
  });

  it('works in a cell, and keeps the look that the marks had', () => {
    assert.match(typed('- a', '<table><tr><td></td></tr></table>'), /<td><ul><li>a<\/li><\/ul><\/td>/);
    assert.equal(typed(' b', '<p><u>-</u></p>'), '<ul><li><u>b</u></li></ul>');
  });

  it('is undone to what was typed, and needs its action', () => {
    for (const [keys, action] of [
      ['- ', 'bulleted-list'],
      ['## ', 'heading-2'],
      ['---', 'insert-rule'],
      ['```', 'preformatted'],
      ['a ~~b~~', 'strike-through'],
      ['www.a.org ', 'link'],
    ]) {
      const editor = typing(keys);
      editor.perform('undo');
      assert.equal(editor.document.getText(), keys);
      assert.equal(editor.head, keys.length);
      assert.equal(kit.write(editor.document), typed(keys, '', action));
      assert.notEqual(typed(keys), typed(keys, '', action));
    }
  });
});

describe('a pause in typing', () => {
  it('starts a new undo step, however long the typing before it was', (t) => {
    let now = 0;
    t.mock.method(performance, 'now', () => now);
    const editor = typing('');
    for (const [key, pause] of [
      ['a', 0],
      ['b', 1400],
      ['c', 1400],
      ['d', 1500],
      ['e', 10],
    ] as const) {
      now += pause;
      editor.perform('insert-text', key);
    }
    const undone = () => (editor.perform('undo'), editor.document.getText());
    assert.deepEqual([undone(), undone()], ['abc', '']);
  });
});
