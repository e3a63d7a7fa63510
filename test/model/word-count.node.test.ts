import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { PlainDocument } from '../../core/model/plain-document.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { countWords } from '../../core/model/word-count.js';

function holding(text, Kind = StyledDocument) {
  const doc = new Kind();
  doc.insertString(0, text);
  return doc;
}

describe('countWords', () => {
  it('counts as word processors do', () => {
    assert.deepEqual(countWords(holding('It’s well-known, 😀\nok')), { words: 4, characters: 20, spaces: 2 });
    assert.deepEqual(
      ['日本語 text', 'ภาษาไทย', ''].map((text) => countWords(holding(text)).words),
      [4, 2, 0],
    );
  });

  it('joins the runs of a word, and leaves out hidden text', () => {
    const doc = holding('one two three');
    doc.setCharacterAttributes(1, 1, { bold: true });
    doc.setCharacterAttributes(3, 4, { hidden: true });
    assert.equal(countWords(doc).words, 2);
  });

  it('agrees with splitting the text, for any range, after edits and however often it is interrupted', () => {
    const edit = fc.tuple(fc.nat(), fc.nat(900), fc.constantFrom('', ' ', 'x', 'a b\nc'));
    for (const Kind of [PlainDocument, StyledDocument]) {
      const doc = holding('some words in a line\n'.repeat(1500), Kind);
      const check = ([at, length, text], size) => {
        at %= doc.length;
        doc.replace(at, Math.min(length, doc.length - at), text);
        const to = Math.min(doc.length, at + size);
        for (const [start, end] of [
          [0, doc.length],
          [Math.min(at, to), to],
        ]) {
          let counts;
          while (!counts) counts = countWords(doc, start, end, () => true);
          assert.equal(counts.words, doc.getText(start, end - start).match(/\S+/g)?.length ?? 0);
        }
      };
      fc.assert(fc.property(edit, fc.nat(20_000), check), { seed: 1, numRuns: 25 });
    }
  });
});
