import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { numberedAsShown } from '../../core/commands/copy.js';
import { findAll, nextMatch, replaceEverywhere } from '../../core/commands/text/search.js';
import { selectedContent } from '../../core/commands/selection.js';
import { readJson } from '../../core/formats/json/reader.js';
import { writeJson } from '../../core/formats/json/writer.js';
import { objectsOf } from '../../core/model/stories.js';
import { BLANK, fieldsOf } from '../../core/model/fields.js';
import { labelledText } from '../../core/model/list-labels.js';
import { sectionsOf } from '../../core/model/sections.js';
import { addNote, documentOf, editorOf, storyTexts } from '../model/parts.js';
import { editing as editingHtml } from './editing.js';
import { ARGUMENTS, checkSound, followChanges, stepsWithParts } from './random-actions.js';
import { documents } from './random-documents.js';
import { RtfEditorKit } from '../../core/kits/rtf-editor-kit.js';
import { DocxEditorKit } from '../../core/kits/docx-editor-kit.js';

function editing(text, anchor = text.length, head = anchor) {
  const editor = editorOf(documentOf(text));
  editor.setSelection(anchor, head);
  return [editor, editor.document];
}

describe('notes and text boxes', () => {
  it('puts a note after the selection, as one undo step', () => {
    const [editor, doc] = editing('one two', 0, 3);
    editor.perform('insert-footnote', 'A note');
    assert.deepEqual([doc.getText(), storyTexts(doc)], ['one\ufffc two', ['footnote: A note']]);
    editor.perform('undo');
    assert.deepEqual([doc.getText(), storyTexts(doc)], ['one two', []]);
  });

  it('allows no note, box or break in a note', () => {
    const inner = editorOf(addNote(documentOf('a'), 1, 'note').document);
    for (const name of 'insert-footnote insert-endnote insert-text-box insert-page-break insert-section-break edit-header'.split(
      ' ',
    ))
      assert.equal(inner.perform(name), false, name);
  });

  it('moves and sizes a box from inside it', () => {
    const [editor, doc] = editing('a');
    editor.perform('insert-text-box', 'in');
    editorOf(doc.stories[0].document).perform('update-text-box', { width: 200, position: 'center' });
    assert.deepEqual(editor.actions['update-text-box'].value(editor), { width: 200, position: 'center' });
  });

  it('takes no section break into a note', () => {
    const [editor, doc] = editing('ab', 1);
    editor.perform('insert-section-break');
    const note = addNote(doc, 0, '').document;
    editorOf(note).perform('insert-content', doc.getContent(1, 3));
    assert.deepEqual([note.getText(), sectionsOf(note.tree).length], ['a\nb', 1]);
  });

  it('counts the stories towards the greatest length', () => {
    const doc = documentOf('abc');
    const [body, note] = [doc, addNote(doc, 3, 'de').document].map((each) =>
      Object.assign(editorOf(each), { maxLength: 8 }),
    );
    note.perform('insert-text', 'xyz');
    body.perform('insert-text', 'q');
    assert.deepEqual([doc.getText(), storyTexts(doc)], ['abc\ufffc', ['footnote: xyde']]);
  });
});

describe('sections', () => {
  it('keeps the header on both sides of a new break, and when the break is deleted', () => {
    const [editor, doc] = editing('ab', 1);
    editor.perform('edit-header');
    const [{ id }] = doc.stories;
    editor.perform('insert-section-break', 'continuous');
    const seen = () => sectionsOf(doc.tree).map(({ end, headers, section }) => [end, headers.default, section.begins]);
    assert.deepEqual(seen(), [
      [2, id, undefined],
      [4, id, 'continuous'],
    ]);
    editor.perform('delete-previous');
    assert.deepEqual(seen(), [[3, id, 'continuous']]);
    editor.perform('remove-header');
    assert.deepEqual(doc.stories, []);
  });

  it('turns on a first-page header that is asked for', () => {
    const [editor, doc] = editing('a');
    editor.perform('edit-footer', 'first');
    assert.deepEqual(doc.tree.attributes.sectionSetup, { differentFirst: true, footers: { first: doc.stories[0].id } });
  });
});

describe('fields', () => {
  const fields = (doc) => fieldsOf(doc.tree).map(({ start, end }) => doc.getText(start, end - start));

  it('leaves a field as it is when text is typed on either side', () => {
    const [editor, doc] = editing('');
    editor.perform('insert-field', 'PAGE');
    editor.perform('insert-text', ' of');
    editor.setSelection(0);
    editor.perform('insert-text', 'p');
    assert.deepEqual([doc.getText(), fields(doc)], ['p1 of', ['1']]);
  });

  it('fills in a text field up to its limit, and keeps it when it is emptied', () => {
    const [editor, doc] = editing('Name: .', 6);
    editor.perform('insert-field', { instruction: 'FORMTEXT', maxLength: 4 });
    editor.perform('insert-text', 'ab');
    editor.perform('insert-content', documentOf('c\nde').getContent());
    assert.deepEqual([doc.getText(), fields(doc)], ['Name: abc .', ['abc ']]);
    for (let i = 0; i < 5; i++) editor.perform('delete-previous');
    assert.deepEqual([doc.getText(), fields(doc), editor.head], [`Name: ${BLANK}.`, [BLANK], 6]);
  });

  it('does not carry a text field into the next paragraph', () => {
    const [editor, doc] = editing('');
    editor.perform('insert-field', { instruction: 'FORMTEXT', text: 'a' });
    editor.perform('insert-break');
    editor.perform('insert-text', 'b');
    assert.deepEqual(fields(doc), ['a']);
  });

  it('refuses an option that a list does not have, and deletes a choice whole', () => {
    const [editor, doc] = editing('a');
    editor.perform('insert-field', { instruction: 'FORMDROPDOWN', options: ['red', 'green'] });
    assert.throws(() => editor.perform('fill-field', { offset: 1, value: 'blue' }), /red or green/);
    editor.perform('fill-field', { offset: 1, value: 'green' });
    assert.deepEqual(fields(doc), ['green']);
    editor.setSelection(doc.length);
    editor.perform('delete-previous');
    assert.equal(doc.getText(), 'a');
  });
});

describe('multi-level numbering', () => {
  function numbered(text, scheme = 'lettered') {
    const [editor, doc] = editing(text, 0, text.length);
    editor.perform('list-numbering', scheme);
    const at = (letter, ...names) => {
      editor.setSelection(doc.getText().indexOf(letter));
      for (const name of names) editor.perform(...[name].flat());
      return labelledText(doc.tree, false).replaceAll('\n', ' | ');
    };
    return { editor, doc, at };
  }

  it('follows nesting and lifting, with the items below', () => {
    const { at } = numbered('A\nB\nC\nD');
    at('B', 'tab-forward');
    assert.equal(at('C', 'tab-forward', 'tab-forward'), '1. A | 1.1 B | 1.1.a C | 2. D');
    assert.equal(at('B', 'tab-backward'), '1. A | 2. B | 2.1 C | 3. D');
    assert.equal(at('B', 'decrease-indent'), '1. A | B | 1.1 C | 2. D');
    assert.equal(at('C', 'decrease-indent'), '1. A | B | 2. C | 3. D');
    assert.equal(at('C', 'tab-forward'), '1. A | B | 1.1 C | 2. D');
  });

  it('has the same labels after an HTML document is saved as RTF or DOCX', () => {
    for (const scheme of ['legal', 'lettered', 'outline', 'parentheses']) {
      const { doc, at } = numbered('A\nB\nC\nD\nE', scheme);
      at('B', 'tab-forward');
      at('C', 'tab-forward', 'tab-forward');
      const labels = at('D', 'numbered-list');
      for (const kit of [new RtfEditorKit(), new DocxEditorKit()]) {
        const copy = kit.createDefaultDocument();
        kit.read(kit.writeBytes(doc), copy);
        assert.equal(labelledText(copy.tree, false).replaceAll('\n', ' | '), labels);
      }
    }
  });

  it('counts on after a split, until it is told to start again', () => {
    const { at } = numbered('A\nB\nC', 'outline');
    assert.equal(at('B', 'numbered-list'), 'I. A | B | II. C');
    assert.equal(at('A', 'insert-break'), 'I.  | II. A | B | III. C');
    assert.equal(at('C', ['list-start', 7]), 'I.  | II. A | B | VII. C');
    assert.equal(at('C', ['list-start', null], ['list-numbering', 'parentheses']), '1)  | 2) A | B | 3) C');
  });

  it('lets a pasted part count on, and a list from elsewhere count for itself', () => {
    const { editor, doc, at } = numbered('A\nB\nC\nZ');
    at('Z', 'numbered-list');
    editor.setSelection(2, 5);
    const copy = doc.getContent(2, 3);
    const root = numberedAsShown(editor, copy.root);
    assert.equal(labelledText(root, false), '2. B\n3. C');
    editor.setSelection(doc.length);
    editor.perform('insert-break');
    editor.perform('insert-content', { ...copy, root });
    assert.match(at('A'), /^1\. A \| 2\. B \| 3\. C \| Z \| 4\. B \| 5\. C/);
  });

  it('takes the sublists of pasted items to their new level', () => {
    const { editor, doc, at } = numbered('A\nB\nC\nD');
    at('B', 'tab-forward');
    at('D', 'tab-forward');
    const copy = doc.getContent(0, 3);
    editor.setSelection(doc.length);
    editor.perform('insert-break');
    editor.perform('insert-content', copy);
    assert.equal(at('A'), '1. A | 1.1 B | 2. C | 2.1 D | 2.2 A | 2.2.a B');
  });

  it('keeps the text and every label through random changes of level, and undoes them', () => {
    const text = 'A\nB\nC\nD\nE\nF\nG';
    const { editor, doc } = numbered(text, 'legal');
    const start = labelledText(doc.tree, true);
    const levels = Array(7).fill(0);
    let [seed, steps] = [7, 0];
    const random = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
    for (let i = 0; i < 200; i++) {
      const index = random(7);
      const direction = !levels[index] || (random(2) && Math.max(...levels) < 8) ? 1 : -1;
      if (Math.max(...levels) + direction > 8) continue;
      const end = levels.findIndex((level, at) => at > index && level <= levels[index]);
      for (let at = index; at < (end < 0 ? 7 : end); at++) levels[at] += direction;
      editor.setSelection(index * 2);
      steps += +editor.perform(direction > 0 ? 'increase-indent' : 'decrease-indent');
      const shown = labelledText(doc.tree, false).split('\n');
      assert.deepEqual(
        shown.map((line) => line.match(/\d+/g).length - 1),
        levels,
      );
      assert.equal(doc.getText(), text);
    }
    while (steps--) editor.perform('undo');
    assert.equal(labelledText(doc.tree, true), start);
  });
});

describe('searching stories', () => {
  it('finds in them when asked, and replaces in all as one step', () => {
    const doc = documentOf('a cat');
    const { id, document: note } = addNote(doc, 5, 'cat, cat');
    assert.deepEqual(findAll(doc, 'cat'), [{ start: 2, end: 5 }]);
    const matches = findAll(doc, 'cat', { stories: true });
    assert.deepEqual(matches.slice(1), [
      { start: 0, end: 3, story: id },
      { start: 5, end: 8, story: id },
    ]);
    assert.deepEqual(
      [nextMatch(matches, doc, 5), nextMatch(matches, note, 8), nextMatch(matches, note, 0, true)],
      [1, 0, 0],
    );
    const editor = editorOf(doc);
    assert.equal(replaceEverywhere(doc, 'cat', 'dog', {}), 3);
    editor.perform('undo');
    assert.deepEqual([doc.getText(), note.getText()], ['a cat\ufffc', 'cat, cat']);
  });
});

it('random actions on parts keep the document sound, give each reference a story of its own, and undo', () => {
  const property = fc.property(documents(false), stepsWithParts, (html, calls) => {
    const editor = editingHtml(html);
    const doc = editor.document;
    const start = writeJson(doc.getContent());
    const fault = followChanges(doc);
    let clipboard = documentOf('p').getContent();
    for (const { name, anchor, reach } of calls) {
      const from = anchor % (doc.length + 1);
      editor.setSelection(from, Math.max(0, Math.min(from + reach, doc.length)));
      const copied = reach ? selectedContent(editor) : clipboard;
      editor.perform(name, name === 'insert-content' ? clipboard : ARGUMENTS[name]);
      clipboard = copied;
      assert.equal(fault(), undefined, `${name} tells its changes`);
      checkSound(doc.tree, undefined, new Set(), true);
      const ids = objectsOf(doc.tree).map(({ value }) => (value.noteRef ?? value.textBox).story);
      assert.deepEqual(
        [...new Set(ids)].filter((id) => doc.getStory(id)),
        ids,
        name,
      );
    }
    const saved = writeJson(doc.getContent());
    assert.deepEqual(JSON.parse(writeJson(readJson(saved).content)), JSON.parse(saved));
    while (editor.perform('undo'));
    assert.equal(writeJson(doc.getContent()), start);
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 50) });
});
