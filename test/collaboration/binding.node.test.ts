import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import * as Y from 'yjs';
import { collaborate } from '../../components/editor-room/collaborate.js';
import { DocxEditorKit } from '../../entries/docx.js';
import { JsonEditorKit } from '../../core/kits/json-editor-kit.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { RtfEditorKit } from '../../entries/rtf.js';
import { type } from '../commands/editing.js';
import { dataOf, joining, pair, Peer, sync } from './peers.js';

const file = (path: string) => readFileSync(new URL(path, import.meta.url));
const X = type('X');
const addComment = ({ doc }: Peer, from: number, length: number, author: string) =>
  doc.transact(() => {
    const { id, document } = doc.addStory({ kind: 'comment', details: { author } });
    document.insertString(0, author);
    doc.setCharacterAttributes(from, length, { commentRefs: [id] });
  });

describe('the first content', () => {
  it('is there once if two bring the same, and is not used if there is any', () => {
    const [a, b] = pair('<p>one</p>');
    sync(a.at('o|ne', X), b);
    assert.equal(new Peer(3, { initial: '<p>other</p>' }, undefined, b.state).html, '<p>oXne</p>');
  });

  it('is one paragraph for two who begin in an empty document', () => {
    const [a, b] = [new Peer(1), new Peer(2)];
    sync(a.at('|', X), b.at('|', type('Y')));
    assert.equal(a.html, '<p>XY</p>');
    a.doc.history.undo();
    assert.equal(a.html, '<p>Y</p>');
  });

  it('is apart for each name', () => {
    const [ydoc, first, second] = [new Y.Doc(), new StyledDocument(), new PlainDocument()];
    collaborate(first, ydoc, { initial: 'one' });
    collaborate(second, ydoc, { name: 'title', initial: 'two' });
    second.insertString(0, 'X');
    assert.deepEqual([first.getText(), `${ydoc.getText('title/plain')}`], ['one', 'Xtwo']);
    assert.throws(() => collaborate(new PlainDocument(), ydoc), { code: 'wrong-format' });
  });
});

describe('the whole document', () => {
  const samples = readdirSync(new URL('../../demo/samples', import.meta.url), { recursive: true }) as string[];
  for (const [ending, Kit] of Object.entries({ '.docx': DocxEditorKit, '.rtf': RtfEditorKit })) {
    it(`is saved as the same ${ending} file by one who never opened it`, () => {
      const kit = new Kit();
      const bytes = file(`../../demo/samples/${samples.find((name) => name.endsWith(ending))}`);
      const [alone, a, b] = [new StyledDocument(), new Peer(1), new Peer(2)];
      for (const doc of [alone, a.doc]) kit.read(bytes, doc, 0);
      sync(a, b);
      for (const doc of [alone, b.doc]) doc.insertString(1, 'X');
      assert.equal(dataOf(b.doc), dataOf(alone));
      assert.deepEqual(kit.writeBytes(b.doc), kit.writeBytes(alone));
    });
  }

  it('merges styles and properties by key', () => {
    const [a, b] = pair('<p>one</p>');
    a.doc.addStyle('Note').addAttribute('bold', true);
    b.doc.addStyle('Aside');
    b.doc.addStyle('Note').addAttribute('italic', true);
    a.doc.putProperty('title', 'Plan');
    a.doc.putProperty('base', 'https://example.org/');
    sync(a, b);
    assert.deepEqual(b.doc.getStyle('Note')!.attributes, { bold: true, italic: true });
    assert.deepEqual(b.doc.properties, { title: 'Plan' });
  });

  it('keeps two comments on the same words, and two edits of one note', () => {
    const [a, b] = pair('<p>one two</p>');
    sync(a.at('two|', ['insert-footnote', 'note']), b);
    addComment(a, 0, 3, 'Author A');
    addComment(b, 1, 5, 'Author B');
    a.doc.stories[0].document.insertString(0, 'A ');
    b.doc.stories[0].document.insertString(4, ' B');
    sync(a, b);
    assert.deepEqual(
      b.doc.stories.map(({ document }) => document.getText()),
      ['A note B', 'Author A', 'Author B'],
    );
    assert.equal(b.doc.getCharacterElement(1).attributes.commentRefs!.length, 2);
    b.doc.stories[1].details = { ...b.doc.stories[1].details, resolved: true };
    sync(a, b);
    assert.deepEqual(a.doc.stories[1].details, { author: 'Author A', resolved: true });
  });

  it('does not strike out a tracked insertion that the other could not see', () => {
    const [a, b] = pair('<p>one two</p>');
    a.doc.setCharacterAttributes(0, 7, { trackedDelete: { author: 'Author A' } });
    b.doc.insertString(2, 'X', { trackedInsert: { author: 'Author B' } });
    sync(a, b);
    assert.deepEqual(a.doc.getCharacterElement(2).attributes, { trackedInsert: { author: 'Author B' } });
  });

  it('has one component when two change its data, and keeps a live one where it was inserted', () => {
    const [a, b] = pair('<p>one</p>');
    const factory = () => null as never;
    a.doc.insertString(0, '\uFFFC', { component: { name: 'counter', data: 1 } });
    a.doc.insertString(4, '\uFFFC', { component: { factory } });
    Y.applyUpdate(b.ydoc, a.state);
    for (const { doc } of [a, b]) doc.setCharacterAttributes(0, 1, { component: { name: 'counter', data: 2 } });
    Y.applyUpdate(a.ydoc, b.at('o|ne', X).state);
    assert.equal(a.doc.getText(), '\uFFFCoXne\uFFFC');
    assert.deepEqual(
      [0, 5].map((at) => a.doc.getCharacterElement(at).attributes.component),
      [{ name: 'counter', data: 2 }, { factory }],
    );
  });

  it('merges plain text, and never keeps half of a character', () => {
    const [[a, ya], [b, yb]] = [0, 1].map(() => [new PlainDocument(), new Y.Doc()] as const);
    collaborate(a, ya, { initial: 'one 😀\ntwo' });
    collaborate(b, yb, { initial: 'one 😀\ntwo' });
    a.replace(0, 3, 'A');
    b.insertString(5, 'B');
    Y.applyUpdate(ya, Y.encodeStateAsUpdate(yb));
    Y.applyUpdate(yb, Y.encodeStateAsUpdate(ya));
    assert.deepEqual([a.getText(), b.getText()], ['A \uFFFDB\uFFFD\ntwo', 'A \uFFFDB\uFFFD\ntwo']);
    a.history.undo();
    assert.equal(a.getText(), 'one \uFFFDB\uFFFD\ntwo');
  });
});

describe("others' edits", () => {
  it('are one change with the origin remote, move positions exactly, and pass no filter', () => {
    const [a, b] = pair('<p>aaa</p><p>aaa</p>');
    const events = [];
    b.doc.filter = () => false;
    b.doc.addEventListener('change', ({ origin, changes }) => events.push([origin, changes]));
    a.doc.insertString(5, 'a');
    sync(a, b);
    assert.deepEqual(events, [['remote', [{ type: 'insert', offset: 5, length: 1 }]]]);
  });

  it('are not taken back by undo, which restores the selection', () => {
    const [a, b] = pair('<p>one two</p>');
    sync(a.at('[two]', X, type('Y')), b.at('|one', type('B'), 'heading-1'));
    assert.equal(joining(a).doc.history.canUndo, false);
    a.doc.history.undo();
    assert.deepEqual(
      [a.html, a.doc.history.selection, a.doc.history.canUndo],
      ['<h1>Bone two</h1>', { anchor: 5, head: 8 }, false],
    );
    a.doc.history.redo();
    assert.equal(a.html, '<h1>Bone XY</h1>');
  });

  it('stop with destroy, which leaves no listener', () => {
    const [a, b] = pair('<p>one</p>');
    a.collaboration.destroy();
    Y.applyUpdate(a.ydoc, b.at('o|ne', X).state);
    a.at('one|', type('Y'));
    assert.deepEqual(
      [a.html, joining(a).html, [...a.ydoc._observers.keys()].filter((name) => /Transaction/.test(name))],
      ['<p>oneY</p>', '<p>oXne</p>', []],
    );
    assert.ok(a.doc.history.undo());
  });
});

describe('what arrives', () => {
  const mapOf = (fields: object) => new Y.Map(Object.entries(fields));
  const marked = (body: Y.Text, set: object) => [
    body.insertEmbed(2, { end: 'm' }),
    body.insertEmbed(1, { mark: 'm', set }),
  ];
  const inBlocks = (body: Y.Text, blocks: object) => {
    for (const [id, block] of Object.entries(blocks)) body.setAttribute(`#${id}`, block);
    body.toDelta()[0].insert.set('parent', 'a');
  };
  const boxOf = (story: string) => mapOf({ object: '\uFFFC', '.textBox': { story } });
  const cases: Record<string, [(body: Y.Text, ydoc: Y.Doc) => unknown, reported?: RegExp]> = {
    'a link that runs': [(body) => marked(body, { link: 'javascript:alert(1)' }), /script-url/],
    'a script': [
      (body) => body.insertEmbed(1, mapOf({ object: '', '.markup': { name: 'script', children: ['alert(1)'] } })),
      /script/,
    ],
    'a handler': [(body) => body.toDelta()[0].insert.set('html', { attributes: { onclick: 'alert(1)' } }), /./],
    'a script in the head': [
      (_, ydoc) =>
        ydoc.getMap('editorkit/properties').set('page', { beforeBody: [{ name: 'script', children: ['alert(1)'] }] }),
      /script/,
    ],
    'an attribute of the wrong type': [(body) => marked(body, { fontSize: 'alert(1)' }), /malformed/],
    'a property of the wrong type': [(_, ydoc) => ydoc.getMap('editorkit/properties').set('page', 7), /malformed/],
    "the application's style rules": [(_, ydoc) => ydoc.getMap('editorkit/properties').set('styleRules', 'alert(1)')],
    'a style that is none': [(_, ydoc) => ydoc.getMap('editorkit/styles').set('[', 1), /malformed/],
    'foreign content': [
      (body) => [body.insertEmbed(1, new Y.Array()), body.insertEmbed(1, { x: 1 }), body.format(0, 3, { b: 1 })],
      /malformed/,
    ],
    'blocks in a circle': [
      (body) => inBlocks(body, { a: { name: 'div', parent: 'b' }, b: { name: 'div', parent: 'a' } }),
    ],
    'blocks that are too deep': [
      (body) =>
        inBlocks(
          body,
          Object.fromEntries(
            Array.from({ length: 20_000 }, (_, i) => [
              i || 'a',
              { name: 'div', parent: i < 19_999 ? `${i + 1}` : undefined },
            ]),
          ),
        ),
    ],
    'a story that holds itself': [
      (body, ydoc) => {
        const story = ydoc.getMap('editorkit/stories').set('s', new Y.Text());
        story.setAttribute('kind', 'text-box');
        for (const text of [story, body]) text.insertEmbed(text.length && 1, boxOf('s'));
      },
      /malformed/,
    ],
  };
  for (const [title, [spoil, reported = /^$/]] of Object.entries(cases)) {
    it(`leaves out ${title}, and goes on`, () => {
      const [a, b] = pair('<p>one</p>');
      const other = new Y.Doc();
      Y.applyUpdate(other, a.state);
      other.transact(() => spoil(other.getText('editorkit/body'), other));
      Y.applyUpdate(a.ydoc, Y.encodeStateAsUpdate(other));
      assert.match(`${a.problems}`, reported);
      sync(a.at('one|', X), b);
      assert.doesNotMatch(dataOf(b.doc) + JSON.stringify(b.doc.properties), /alert|div/);
      assert.match(b.doc.getText(), /oneX/);
      new JsonEditorKit().read(dataOf(b.doc), new StyledDocument(), 0);
    });
  }

  it('is not followed, nor written to, once it has a newer layout', () => {
    const errors = [];
    const peer = new Peer(1, { initial: '<p>one</p>', onError: (error) => errors.push(error) });
    peer.ydoc.getMap('editorkit').set('version', 2);
    peer.at('one|', X);
    assert.deepEqual(
      [errors.map(({ code }) => code), `${peer.ydoc.getText('editorkit/body')}`],
      [['newer-version'], 'one\n'],
    );
    assert.throws(() => joining(peer), /layout version 2/);
  });
});

it('opens a document that was stored in layout 1', () => {
  const peer = new Peer(3, {}, undefined, file('layout-1.bin'));
  assert.deepEqual(JSON.parse(dataOf(peer.doc)), JSON.parse(`${file('layout-1.json')}`));
});
