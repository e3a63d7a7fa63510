import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { readHtml } from '../../core/formats/html/reader.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import { intern } from '../../core/model/attributes.js';
import { BadLocationError } from '../../core/model/errors.js';
import { PlainDocument } from '../../core/model/plain-document.js';
import type { Change, Step } from '../../core/model/steps.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { UndoManager } from '../../core/model/undo-manager.js';

function holding<Doc extends TextDocument>(doc: Doc, text: string): Doc {
  doc.insertString(0, text);
  return doc;
}

function eventsOf(doc: TextDocument): (readonly Change[])[] {
  const events: (readonly Change[])[] = [];
  doc.addEventListener('change', ({ changes }) => events.push(changes));
  return events;
}

for (const Doc of [PlainDocument, StyledDocument]) {
  describe(Doc.name, () => {
    it('makes a transaction one event and one undo step', () => {
      const doc = holding(new Doc(), 'abc');
      const [events, history] = [eventsOf(doc), new UndoManager(doc)];
      doc.transact(() => {
        doc.remove(0, 1);
        doc.transact(() => doc.insertString(2, '\nd'));
      });
      assert.deepEqual(events, [
        [
          { type: 'remove', offset: 0, length: 1 },
          { type: 'insert', offset: 2, length: 2 },
        ],
      ]);
      assert.deepEqual([history.undo(), doc.getText(), history.undo()], [true, 'abc', false]);
    });

    it('takes back a transaction that throws, with its positions and properties', () => {
      const doc = holding(new Doc(), 'abcdef');
      const [events, position] = [eventsOf(doc), doc.createPosition(3)];
      const failing = (): void => {
        doc.remove(1, 4);
        doc.putProperty('title', 't');
        assert.equal(position.offset, 1);
        throw new Error('stop');
      };
      assert.throws(() => doc.transact(failing), /stop/);
      assert.deepEqual([doc.getText(), position.offset, doc.properties, events], ['abcdef', 3, {}, []]);
      doc.insertString(0, 'x');
      assert.equal(position.offset, 4);
    });

    it('takes back only the inner transaction that throws', () => {
      const doc = holding(new Doc(), 'ab');
      const position = doc.createPosition(1);
      doc.transact(() => {
        doc.insertString(0, 'x');
        assert.throws(() => doc.transact(() => (doc.remove(0, 3), doc.remove(5, 1))), BadLocationError);
        doc.insertString(0, 'y');
      });
      assert.deepEqual([doc.getText(), position.offset], ['yxab', 3]);
    });

    it('lets a filter allow, refuse and rewrite, and undo pass by it', () => {
      const doc = holding(new Doc(), 'ab');
      const history = new UndoManager(doc);
      doc.filter = ({ text, length }) =>
        length ? false : text === 'c' ? undefined : { offset: 0, text: text.toUpperCase() };
      doc.insertString(2, 'c');
      doc.insertString(2, 'd');
      doc.remove(0, 1);
      assert.equal(doc.getText(), 'Dabc');
      while (history.undo());
      assert.equal(doc.getText(), 'ab');
    });

    it('forgets redo after a new edit, and steps past the limit', () => {
      const doc = new Doc();
      const history = Object.assign(new UndoManager(doc), { limit: 2 });
      for (const letter of 'abc') doc.insertString(doc.length, letter);
      while (history.undo());
      assert.deepEqual([doc.getText(), history.canRedo], ['a', true]);
      doc.insertString(0, 'x');
      assert.equal(history.canRedo, false);
    });

    it('undoes an edit that a listener makes in answer to another', () => {
      const doc = new Doc();
      const history = new UndoManager(doc);
      doc.addEventListener('change', () => doc.insertString(0, '>'), { once: true });
      doc.insertString(0, 'a');
      assert.deepEqual(
        [doc.getText(), history.undo(), doc.getText(), history.undo(), doc.getText()],
        ['>a', true, 'a', true, ''],
      );
    });

    it('refuses bad arguments and stays as it was', () => {
      const doc = holding(new Doc(), 'abc');
      for (const offset of [-1, 5, 1.5, NaN]) {
        assert.throws(() => doc.insertString(offset, 'x'), BadLocationError);
        assert.throws(() => doc.remove(offset, 1), BadLocationError);
        assert.throws(() => doc.getText(offset, 1), BadLocationError);
        assert.throws(() => doc.createPosition(offset), BadLocationError);
      }
      assert.throws(() => doc.remove(1, -1), BadLocationError);
      assert.throws(() => doc.insertString(0, 1 as never), TypeError);
      doc.filter = () => ({ offset: 9 });
      assert.throws(() => doc.insertString(0, 'x'), BadLocationError);
      assert.equal(doc.getText(), 'abc');
    });

    it('records small steps that JSON can hold', () => {
      const doc = holding(new Doc(), 'a long line\n'.repeat(500));
      const steps: Step[] = [];
      doc.observers.add((transaction) => steps.push(...transaction.steps));
      doc.insertString(3000, 'x');
      doc.remove(3010, 3);
      const json = JSON.stringify(steps);
      assert.ok(json.length < 1000, json);
      assert.equal(JSON.parse(json)[0].inserted, 'x');
    });
  });
}

describe('styles', () => {
  it('resolve from the run out to the parent style, and follow changes and undo', () => {
    const doc = holding(new StyledDocument(), 'ab');
    const base = doc.addStyle('base');
    base.addAttributes({ fontSize: 10, italic: true });
    doc.setLogicalStyle(0, doc.addStyle('child', base));
    doc.setParagraphAttributes(0, 0, { foreground: 'red' });
    doc.setCharacterAttributes(1, 1, { italic: false });
    const history = new UndoManager(doc);
    base.addAttribute('fontSize', 20);
    assert.deepEqual(doc.getResolvedAttributes(1), { fontSize: 20, italic: false, foreground: 'red' });
    history.undo();
    assert.equal(doc.getResolvedAttributes(0).fontSize, 10);
  });

  it('pass their paragraphs and children to the parent when removed', () => {
    const doc = new StyledDocument();
    const a = doc.addStyle('a');
    const b = doc.addStyle('b', a);
    const c = doc.addStyle('c', b);
    doc.setLogicalStyle(0, b);
    doc.removeStyle('b');
    assert.deepEqual([doc.getLogicalStyle(0), c.parent, doc.getStyle('b')], [a, a, null]);
    assert.throws(() => b.addAttribute('bold', true), /removed/);
  });

  it('refuse a cycle, a foreign style and a missing name', () => {
    const doc = new StyledDocument();
    const child = doc.addStyle('b', doc.addStyle('a'));
    assert.throws(() => doc.addStyle('a', child), /itself/);
    assert.throws(() => doc.setLogicalStyle(0, new StyledDocument().addStyle('a')), /not in this document/);
    assert.throws(() => doc.addStyle(''), TypeError);
  });
});

describe('elements and attributes', () => {
  it('an element follows its paragraph until that is removed, and again after undo', () => {
    const doc = holding(new StyledDocument(), 'a\nb\nc');
    const element = doc.getParagraphElement(2);
    doc.insertString(0, 'x\ny');
    assert.deepEqual([element.startOffset, element.endOffset, doc.getParagraphElement(5)], [5, 7, element]);
    const history = new UndoManager(doc);
    doc.remove(4, 2);
    assert.equal(element.parent, null);
    history.undo();
    assert.equal(element.parent, doc.root);
  });

  it('equal attributes are one frozen object, apart from what was given', () => {
    const given = { tabStops: [{ position: 1 }], bold: true, italic: undefined };
    const attributes = intern(given);
    assert.equal(attributes, intern({ bold: true, tabStops: [{ position: 1 }] }));
    given.tabStops[0].position = 2;
    assert.ok(Object.isFrozen(attributes.tabStops![0]) && attributes.tabStops![0].position === 1);
    assert.notEqual(intern({ size: 1 }), intern({ size: '1' }));
    assert.notEqual(intern({ when: new Date(0) }), intern({ when: new Date(0) }));
  });

  it('a block inserted beside an anchor neither doubles the paragraph nor loses the anchor', () => {
    const inserted = (html: string, offset: number, more: string): string => {
      const doc = new StyledDocument();
      doc.insertContent(0, readHtml(html).content);
      doc.insertContent(offset, readHtml(more).content);
      return writeHtml(doc.getContent());
    };
    const [anchor, list] = ['<a id="k"></a>', '<ul><li>x</li></ul>'];
    assert.equal(inserted(`<p>${anchor}a</p>`, 0, `${list}<p>y</p>`), `${list}<p>${anchor}ya</p>`);
    assert.equal(inserted(`<p>a${anchor}</p>`, 1, list), `<p>a${anchor}</p>${list}`);
  });

  it('attributes must be an object', () => {
    const doc = holding(new StyledDocument(), 'a');
    assert.throws(() => doc.setCharacterAttributes(0, 1, 'bold' as never), TypeError);
    assert.throws(() => doc.insertString(0, 'x', [] as never), TypeError);
    assert.equal(doc.getText(), 'a');
  });
});
