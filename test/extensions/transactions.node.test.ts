import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { ExtensionSet } from '../../core/extensions/extension-set.js';
import { mayHold } from '../../core/model/block-kinds.js';
import { Block } from '../../core/model/nodes.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import { replacementsOf } from '../../core/model/replacements.js';
import { editing, marked, paste, perform, table, type } from '../commands/editing.js';

const numRuns = Number(process.env.RUNS ?? 200);

function reviewed(html, beforeCommit, errors?) {
  const editor = editing(html);
  const report = (error) => (errors ? errors.push(error.message) : assert.fail(error));
  const extensions = new ExtensionSet([{ beforeCommit }], report);
  editor.document.reviewers.add((transaction) => extensions.review(transaction, editor));
  return editor;
}

function track(transaction, { document: doc }) {
  for (const { oldFrom, oldTo, from, to } of transaction.keepRemoved()) {
    doc.setCharacterAttributes(oldFrom, oldTo - oldFrom, { strikeThrough: true });
    doc.setCharacterAttributes(from, to - from, { underline: true });
  }
}

describe('replacementsOf', () => {
  it('gives the net effect of any edits', () => {
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.stringMatching(/^[A-Z]{0,3}$/)), { maxLength: 12 });
    const property = fc.property(edits, (list) => {
      const start = 'abcdefghijklmnopqrstuvwxyz';
      const doc = new PlainDocument();
      doc.insertString(0, start);
      const changes = [];
      doc.addEventListener('change', (event) => changes.push(...event.changes));
      for (const [place, length, text] of list) {
        const at = place % (doc.length + 1);
        doc.replace(at, Math.min(length, doc.length - at), text);
      }
      let text = start;
      for (const { oldFrom, oldTo, from, to } of replacementsOf(changes).reverse()) {
        assert.match(doc.getText(from, to - from), /^[A-Z]*$/);
        text = text.slice(0, oldFrom) + doc.getText(from, to - from) + text.slice(oldTo);
      }
      assert.equal(text, doc.getText());
    });
    fc.assert(property, { seed: 1, numRuns });
  });
});

describe('beforeCommit', () => {
  for (const [title, before, call, after] of [
    ['typing over text', '<p>a[b]c</p>', type('x'), '<p>a<s>b</s><u>x[]</u>c</p>'],
    ['a join', '<h1>a</h1><p>[]b</p>', 'delete-previous', '<h1>a</h1><p>[]b</p>'],
    ['a list', '<p>a[b</p><ul><li>c]d</li></ul>', 'delete-next', '<p>a<s>b</s></p><ul><li><s>c[]</s>d</li></ul>'],
    ['Enter over text', '<ul><li>a[b]c</li></ul>', 'insert-break', '<ul><li>a<s>b</s></li><li>[]c</li></ul>'],
    [
      'a paste of blocks',
      '<p>a[b]c</p>',
      paste('<p>x</p><h1>y</h1><p>z</p>'),
      '<p>a<s>b</s><u>x</u></p><h1><u>y</u></h1><p><u>z[]</u>c</p>',
    ],
  ]) {
    it(`can keep what is removed by ${title}, in one undo step`, () => {
      const editor = perform(reviewed(before, track), call);
      assert.equal(marked(editor), after);
      assert.equal(marked(perform(editor, 'undo')), before);
      assert.equal(marked(perform(editor, 'redo')), after);
    });
  }

  it('keeps exactly the old text and the new, in a valid tree, whatever the action', () => {
    const html = `<h1>ab</h1><ul><li>cd<ol><li>ef</li></ol></li><li>gh</li></ul>${table('ij|kl/mn|op')}<blockquote><p>qr</p><p>st</p></blockquote><p>uv</p>`;
    const calls = [
      ...'insert-break delete-previous delete-next delete-row delete-column merge-cells insert-rule'.split(' '),
      ...[type('X'), type('X\nY'), paste('<ul><li>X</li><li>Y</li></ul>'), paste(table('W|X/Y|Z'))],
    ];
    const checkNesting = (node) => {
      for (const child of node instanceof Block ? node.children : []) {
        assert.ok(mayHold(node.name, child.name), `${child.name} in ${node.name}`);
        checkNesting(child);
      }
    };
    const property = fc.property(fc.nat(32), fc.nat(32), fc.constantFrom(...calls), (anchor, head, call) => {
      let places = [];
      const [plain, tracked] = [editing(html), reviewed(html, (pending) => (places = pending.keepRemoved()))];
      const start = plain.document.getText();
      for (const editor of [plain, tracked]) {
        editor.setSelection(anchor, head);
        editor.perform(...(typeof call === 'string' ? [call] : call));
      }
      const without = (from, to) =>
        places.reduceRight(
          (text, each) => text.slice(0, each[from]) + text.slice(each[to]),
          tracked.document.getText(),
        );
      assert.deepEqual([without('from', 'to'), without('oldFrom', 'oldTo')], [start, plain.document.getText()]);
      checkNesting(tracked.document.tree);
    });
    fc.assert(property, { seed: 1, numRuns });
  });

  it('leaves positions in kept text where they were, and shows the content before', () => {
    let before;
    const editor = reviewed(
      '<p>a[bcd]e</p>',
      (pending) => ((before = pending.before.getText()), pending.keepRemoved()),
    );
    const position = editor.document.createPosition(2);
    perform(editor, type('x'));
    assert.deepEqual([before, position.offset, editor.document.getText()], ['abcde', 2, 'abcdxe']);
  });

  it('can refuse an edit by a person or by code', () => {
    const editor = reviewed('<p>a[b]</p>', () => false);
    editor.document.addEventListener('change', () => assert.fail('Nothing has changed.'));
    editor.document.remove(0, 1);
    assert.deepEqual([editor.perform('insert-text', 'x'), marked(editor)], [false, '<p>a[b]</p>']);
  });

  it('is held to the maximum length', () => {
    const editor = Object.assign(reviewed('<p>a[b]</p>', track), { maxLength: 2 });
    assert.deepEqual([editor.perform('insert-text', 'x'), marked(editor)], [false, '<p>a[b]</p>']);
  });

  it('loses no text when it throws, even after reverting', () => {
    const errors = [];
    const failing = (pending, { document: doc }) => {
      pending.revert();
      doc.remove(0, 1);
      throw new Error('broken');
    };
    const editor = perform(reviewed('<p>a[b]c</p>', failing, errors), type('x'));
    assert.deepEqual([marked(editor), errors], ['<p>ax[]c</p>', ['broken']]);
    assert.equal(marked(perform(editor, 'undo')), '<p>a[b]c</p>');
  });
});

describe('a document', () => {
  it('says where each change came from', () => {
    const editor = editing('<p>[]</p>');
    const doc = editor.document;
    const seen = [];
    doc.addEventListener('change', (event) => seen.push([event.origin, event.action, event.editor === editor]));
    perform(editor, type('a'), 'undo');
    doc.insertString(0, 'b');
    doc.transact(() => doc.insertString(0, 'c'), { origin: 'remote' });
    assert.deepEqual(seen, [
      ['user', 'insert-text', true],
      ['history', undefined, false],
      ['code', undefined, false],
      ['remote', undefined, false],
    ]);
  });

  it('can have another history, and starts afresh without it', () => {
    const editor = perform(editing('<p>[]</p>'), type('a'));
    const doc = editor.document;
    const builtIn = doc.history;
    doc.history = { canUndo: true, canRedo: false, undo: () => doc.insertString(0, '<'), redo() {} };
    perform(editor, 'bold', type('b'), 'undo');
    assert.deepEqual([doc.getText(), editor.head, editor.perform('redo')], ['<ab', 3, false]);
    doc.history = builtIn;
    assert.equal(editor.perform('undo'), false);
    assert.equal(perform(editor, type('c'), 'undo').document.getText(), '<ab');
  });
});
