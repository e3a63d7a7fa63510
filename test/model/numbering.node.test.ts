import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Block, Paragraph } from '../../core/model/nodes.js';
import { listLabels, notesOf } from '../../core/model/numbering.js';
import { OBJECT } from '../../core/model/runs.js';
import { addNote, documentOf } from './parts.js';

describe('list labels', () => {
  const levels = [
    { listStyle: 'decimal', template: '%1.', start: 2 },
    { listStyle: 'decimal', template: '%1.%2' },
    { listStyle: 'lower-alpha', template: '%1.%2.%3' },
  ];
  const listNumbering = { id: 'n', levels };
  const li = (...blocks) => new Block({ name: 'li' }, [new Paragraph(), ...blocks]);
  const ol = (attributes, ...items) => new Block({ name: 'ol', attributes }, items);
  const labels = (...blocks) =>
    [...listLabels(new Block({ name: 'body' }, blocks)).values()].map(({ text }) => text).join(' ');

  it('show the numbers of the outer levels', () =>
    assert.equal(
      labels(ol({ listNumbering }, li(ol({}, li(ol({}, li(), li())), li())), li(ol({}, li())))),
      '2. 2.1 2.1.a 2.1.b 2.2 3. 3.1',
    ));

  it('count on past a paragraph and past another list', () => {
    const other = ol({ listNumbering: { id: 'other', levels } }, li());
    assert.equal(
      labels(
        ol({ listNumbering }, li()),
        new Paragraph(),
        other,
        ol({ listNumbering, listLevel: 1 }, li()),
        ol({ listNumbering }, li()),
      ),
      '2. 2. 2.1 3.',
    );
  });

  it('begin again at a start, and take the style that a list is given', () =>
    assert.equal(
      labels(ol({ listNumbering }, li()), ol({ listNumbering, start: 9, listStyle: 'upper-roman' }, li(ol({}, li())))),
      '2. IX. IX.1',
    ));

  it('count a skipped level as begun', () =>
    assert.equal(labels(ol({ listNumbering, listLevel: 1 }, li()), ol({ listNumbering }, li())), '2.1 3.'));

  it('are left to the browser in other lists', () =>
    assert.equal(labels(ol({}, li()), ol({ listNumbering }, li(new Block({ name: 'ul' }, [li()])))), '2.'));
});

describe('note labels', () => {
  const notes = (doc) => notesOf(doc.tree, doc.storyTable.contents);

  it('follow the formats and starts of the sections, and pass over a mark', () => {
    const doc = documentOf('a\nb');
    doc.setParagraphAttributes(0, 0, { sectionSetup: { footnotes: { format: 'upper-alpha', start: 3 } } });
    addNote(doc, 3, '');
    addNote(doc, 1, '');
    addNote(doc, 1, '', 'endnote');
    addNote(doc, 1, '', 'footnote', '*');
    addNote(doc, 1, '');
    assert.deepEqual(
      notes(doc).map(({ label }) => label),
      ['C', '*', 'i', 'D', '5'],
    );
  });

  it('follow random edits of a long document', () => {
    const edit = fc.record({ kind: fc.nat(2), at: fc.nat(), length: fc.nat(40) });
    const follows = (edits) => {
      const doc = documentOf('ab\n'.repeat(1200));
      for (const { kind, at, length } of edits) {
        const offset = at % doc.length;
        if (kind) addNote(doc, offset, '');
        else doc.remove(offset, Math.min(length, doc.length - offset));
        const expected = [...doc.getText().matchAll(new RegExp(OBJECT, 'g'))].map(
          ({ index }, i) => `${i + 1}@${index}`,
        );
        assert.deepEqual(
          notes(doc).map(({ label, offset }) => `${label}@${offset}`),
          expected,
        );
      }
    };
    fc.assert(fc.property(fc.array(edit, { maxLength: 30, size: 'max' }), follows), { seed: 14, numRuns: 15 });
  });
});
