import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { fieldsOf } from '../../core/model/fields.js';
import { OBJECT } from '../../core/model/runs.js';
import { sectionsOf } from '../../core/model/sections.js';
import { commentsOf } from '../../core/model/stories.js';
import { content, perform, type } from '../commands/editing.js';
import { addNote, addStory, documentOf, editorOf, storyTexts } from './parts.js';

describe('a story', () => {
  it('is edited with the actions of the body, in one history with it', () => {
    const doc = documentOf('body');
    const note = addNote(doc, 4, 'note');
    const [body, inner] = [editorOf(doc), editorOf(note.document)];
    inner.setSelection(4);
    perform(inner, type('s'), type('!'));
    perform(body, type('My '));
    perform(inner, 'select-all', 'bulleted-list');
    const selected = [];
    body.onSelectElsewhere = (...where) => selected.push(where);
    perform(body, 'undo');
    assert.equal(note.document.root.child(0).name, 'p');
    assert.deepEqual(selected, [[note.id, { anchor: 0, head: 6 }]]);
    perform(inner, 'undo', 'undo');
    assert.deepEqual([doc.getText(), note.document.getText(), inner.head], [`body${OBJECT}`, 'note', 4]);
    perform(inner, 'redo');
    assert.deepEqual(storyTexts(doc), ['footnote: notes!']);
  });

  it('goes with its reference, and comes back with undo', () => {
    const doc = documentOf('body');
    addNote(doc, 4, 'note');
    const editor = editorOf(doc);
    editor.setSelection(5);
    perform(editor, 'delete-previous');
    assert.deepEqual([storyTexts(doc), doc.getContent().stories.size], [[], 0]);
    perform(editor, 'undo');
    assert.deepEqual(storyTexts(doc), ['footnote: note']);
  });

  it('is copied with its reference, and so are comments and their replies', () => {
    const doc = documentOf('body');
    const note = addNote(doc, 4, 'note');
    const comment = addStory(doc, 'comment', 'why?');
    addStory(doc, 'comment', 'because', { replyTo: comment.id });
    note.document.setCharacterAttributes(0, 4, { commentRefs: [comment.id] });
    perform(editorOf(doc), ['insert-content', doc.getContent(3, 2)]);
    note.document.insertString(0, 'first ');
    const thread = ['comment: why?', 'comment: because'];
    assert.deepEqual(storyTexts(doc), ['footnote: note', ...thread, 'footnote: first note', ...thread]);
    assert.equal(new Set(doc.stories.map(({ id }) => id)).size, 6);
  });

  it('takes a pasted note as text, since notes do not nest', () => {
    const doc = documentOf('body');
    const note = addNote(doc, 4, 'one\ntwo');
    perform(editorOf(note.document), ['insert-content', doc.getContent(3, 2)]);
    assert.deepEqual(storyTexts(doc), ['footnote: y [one two]one\ntwo']);
  });

  it('tells of a transaction once, when all of it is done, and of none that throws', () => {
    const doc = documentOf('body');
    const { document: note } = addNote(doc, 4, 'note');
    const heard = [];
    for (const [name, each] of Object.entries({ doc, note }))
      each.addEventListener('change', ({ changes }) => heard.push([name, changes.length, doc.length, note.length]));
    const edit = () => (note.insertString(0, 'a'), note.insertString(0, 'b'), doc.insertString(0, 'c'));
    assert.throws(() => doc.transact(() => (edit(), doc.remove(99, 1))));
    assert.throws(() => note.transact(() => (edit(), note.addStyle('loud'), note.remove(99, 1))));
    assert.deepEqual([heard, storyTexts(doc), doc.length, doc.styleNames], [[], ['footnote: note'], 5, ['default']]);
    doc.transact(edit);
    assert.deepEqual(heard, [
      ['doc', 1, 6, 6],
      ['note', 2, 6, 6],
    ]);
  });

  it('shares the styles and the filter of its document', () => {
    const doc = documentOf('body');
    const { document: note } = addNote(doc, 4, 'note');
    note.setLogicalStyle(0, doc.addStyle('small'));
    const { revision } = note;
    doc.getStyle('small').addAttribute('fontSize', 8);
    assert.ok(note.revision > revision);
    assert.equal(note.getResolvedAttributes(0).fontSize, 8);
    doc.filter = (_, target) => target !== note;
    assert.equal(editorOf(note).perform('insert-text', 'x'), false);
    assert.equal(note.getText(), 'note');
  });

  it('keeps a change of its details in the history', () => {
    const doc = documentOf('body');
    const comment = addStory(doc, 'comment', 'why?', { author: 'A' });
    const { history } = doc;
    comment.details = { ...comment.details, resolved: true };
    history.undo();
    assert.deepEqual(comment.details, { author: 'A' });
  });

  it('refuses edits once other content has been loaded', () => {
    const doc = documentOf('body');
    const { document: note } = addNote(doc, 4, 'note');
    doc.clear();
    assert.throws(() => note.insertString(0, 'x'), /removed/);
    assert.equal(note.getText(), 'note');
  });

  it('replays from the JSON of its steps', () => {
    const [doc, other] = [documentOf('body'), documentOf('body')];
    doc.observers.add(({ steps, changes }) => other.apply(JSON.parse(JSON.stringify({ steps, changes }))));
    addNote(doc, 4, 'note').document.insertString(2, '\n');
    assert.deepEqual(storyTexts(other), ['footnote: no\nte']);
  });
});

describe('a section', () => {
  const ends = (doc) => sectionsOf(doc.tree).map(({ end, section }) => [end, section.width]);
  function twoSections() {
    const doc = documentOf('one\ntwo\nthree');
    doc.setParagraphAttributes(4, 0, { sectionSetup: { width: 500 } });
    return editorOf(doc);
  }

  for (const [title, selection, call, end] of [
    ['Enter in its last paragraph', [5], 'insert-break', 9],
    ['Enter at its start', [4], 'insert-break', 9],
    ['Enter at its end', [7], 'insert-break', 9],
    ['a join with the paragraph before', [4], 'delete-previous', 7],
    ['a paste of paragraphs', [5], ['insert-content', content('<p>a</p><p>b</p>')], 11],
    ['a paste of a list at its end', [7], ['insert-content', content('<ul><li>a</li></ul>')], 11],
    ['clearing the formatting', [4, 7], 'clear-formatting', 8],
    ['making a list', [5], 'numbered-list', 8],
    ['making a heading', [5], 'heading-1', 8],
  ]) {
    it(`ends at the same newline after ${title}`, () => {
      const editor = twoSections();
      editor.setSelection(...selection);
      perform(editor, call);
      assert.deepEqual(ends(editor.document)[0], [end, 500]);
      assert.equal(ends(editor.document).length, 2);
    });
  }

  it('joins the next when its newline is deleted', () => {
    const editor = twoSections();
    editor.setSelection(7);
    assert.deepEqual(ends(perform(editor, 'delete-next').document), [[13, undefined]]);
  });

  it('takes the headers that it does not state from the one before', () => {
    const { document: doc } = twoSections();
    const [first, other] = [addStory(doc, 'header', 'first'), addStory(doc, 'header', 'other')];
    doc.setParagraphAttributes(0, 0, { sectionSetup: { headers: { default: first.id, even: first.id } } });
    doc.setParagraphAttributes(4, 0, { sectionSetup: { headers: { even: other.id } } });
    assert.deepEqual(sectionsOf(doc.tree).at(-1).headers, { default: first.id, even: other.id });
    assert.deepEqual(storyTexts(doc), ['header: first', 'header: other']);
  });
});

describe('typing', () => {
  const spans = (find, attributes, from, to = from) => {
    const doc = documentOf('0123456');
    doc.setCharacterAttributes(2, 3, attributes);
    const editor = editorOf(doc);
    editor.setSelection(from, to);
    return find(perform(editor, type('x')).document.tree).map(({ start, end }) => `${start}-${end}`);
  };
  const places = (find, attributes) =>
    [[2], [3], [5], [2, 5]].map((range) => spans(find, attributes, ...range).join() || 'none');
  const field = { id: 'f', instruction: 'PAGE' };

  it('is part of a comment inside it or in its place', () =>
    assert.deepEqual(places(commentsOf, { commentRefs: ['c'] }), ['3-6', '2-6', '2-5', '2-3']));
  it('is part of a field only inside it', () =>
    assert.deepEqual(places(fieldsOf, { fieldCodes: [field] }), ['3-6', '2-6', '2-5', 'none']));
  it('fills in a text field', () =>
    assert.deepEqual(places(fieldsOf, { fieldCodes: [{ ...field, form: { type: 'text' } }] }), [
      '3-6',
      '2-6',
      '2-6',
      '2-3',
    ]));
});
