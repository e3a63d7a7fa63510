import assert from 'node:assert/strict';
import { it } from 'node:test';
import fc from 'fast-check';
import { readHtml } from '../../core/formats/html/reader.js';
import type { DocumentElement } from '../../core/model/element.js';
import { MAX_LINE_PIECE, PlainDocument } from '../../core/model/plain-document.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import type { TextDocument } from '../../core/model/text-document.js';
import { UndoManager } from '../../core/model/undo-manager.js';
import { documents } from '../commands/random-documents.js';

const short = fc.string({ unit: fc.constantFrom('a', 'b', ' ', '\n', '😀'), maxLength: 8 });
const long = fc
  .tuple(fc.constantFrom('x', 'word ', '😀', 'line\n'), fc.nat(MAX_LINE_PIECE))
  .map(([unit, count]) => unit.repeat(count));
const edits = (text: fc.Arbitrary<string>, reach: number) =>
  fc.array(
    fc.record({
      at: fc.nat(),
      length: fc.oneof(fc.nat(3), fc.nat(reach)),
      text,
      bold: fc.boolean(),
      restyles: fc.boolean(),
    }),
    { minLength: 3, maxLength: 20 },
  );
type Edits = ReturnType<typeof edits> extends fc.Arbitrary<infer Value> ? Value : never;

function checkTiling(element: DocumentElement): void {
  let offset = element.startOffset;
  for (let index = 0; index < element.childCount; index++) {
    const child = element.child(index)!;
    assert.equal(child.startOffset, offset);
    assert.equal(child.parent, element);
    checkTiling(child);
    offset = child.endOffset;
  }
  if (element.childCount) assert.equal(offset, element.endOffset);
}

function agreesWithString(doc: TextDocument, steps: Edits): void {
  const styled = doc instanceof StyledDocument ? doc : undefined;
  const stateOf = (): string => (styled ? JSON.stringify(styled.tree) : doc.getText());
  const history = new UndoManager(doc);
  const start = stateOf();
  let text = doc.getText();
  let bold = styled ? text.split('').map((_, i) => !!styled.getCharacterElement(i).attributes.bold) : [];
  const marks = steps.map(({ at }) => ({
    position: doc.createPosition(at % (text.length + 1)),
    offset: at % (text.length + 1),
  }));
  for (const step of steps) {
    const offset = step.at % (text.length + 1);
    const length = Math.min(step.length, text.length - offset);
    if (styled && step.restyles) {
      styled.setCharacterAttributes(offset, length, { bold: step.bold });
      bold.fill(step.bold, offset, offset + length);
    } else {
      doc.replace(offset, length, step.text, { bold: step.bold });
      text = text.slice(0, offset) + step.text + text.slice(offset + length);
      if (styled)
        bold = bold.slice(0, offset).concat(Array(step.text.length).fill(step.bold), bold.slice(offset + length));
      for (const mark of marks) {
        if (mark.offset > offset) mark.offset = Math.max(offset, mark.offset - length);
        if (mark.offset >= offset && mark.offset > 0) mark.offset += step.text.length;
      }
    }
    assert.ok(doc.getText() === text);
    const line = doc.getParagraphElement(offset);
    assert.equal(line.startOffset, offset && text.lastIndexOf('\n', offset - 1) + 1);
    assert.equal(line.endOffset, `${text}\n`.indexOf('\n', offset) + 1);
    assert.equal(doc.getText(offset, Math.min(5, text.length - offset)), text.slice(offset, offset + 5));
  }
  for (const { position, offset } of marks) assert.equal(position.offset, offset);
  bold.forEach((on, i) => text[i] === '\n' || assert.equal(!!styled!.getCharacterElement(i).attributes.bold, on));
  if (text.length < 5000) checkTiling(doc.root);
  if (!styled) assert.equal(doc.root.childCount, text.split('\n').length);

  const end = stateOf();
  while (history.undo());
  assert.ok(stateOf() === start, 'undo restores the start');
  while (history.redo());
  assert.ok(stateOf() === end, 'redo restores the end');
}

it('a plain document agrees with a string', () => {
  fc.assert(
    fc.property(edits(short, 20), (steps) => agreesWithString(new PlainDocument(), steps)),
    { seed: 1, numRuns: 300 },
  );
});

it('also with very long lines', () => {
  const steps = edits(fc.oneof(short, long), 3 * MAX_LINE_PIECE);
  fc.assert(
    fc.property(steps, (each) => agreesWithString(new PlainDocument(), each)),
    { seed: 1, numRuns: 100 },
  );
});

it('a styled document with nested blocks agrees with a string and a list of formats', () => {
  const property = fc.property(documents(true), edits(short, 20), (html, steps) => {
    const doc = new StyledDocument();
    doc.insertContent(0, readHtml(html).content);
    agreesWithString(doc, steps);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

it('a huge insertion is held in pieces only where a line is too long', () => {
  const sizes = [0, 1, 80, MAX_LINE_PIECE - 1, MAX_LINE_PIECE, MAX_LINE_PIECE + 1, 5 * MAX_LINE_PIECE];
  const lines = fc.array(fc.constantFrom(...sizes), { minLength: 1, maxLength: 6 });
  const property = fc.property(lines, fc.nat(5), (lengths, offset) => {
    const inserted = lengths.map((length) => 'x'.repeat(length)).join('\n');
    const doc = new PlainDocument();
    doc.insertString(0, 'ab\ncd');
    doc.insertString(offset, inserted);
    assert.ok(doc.getText() === 'ab\ncd'.slice(0, offset) + inserted + 'ab\ncd'.slice(offset));
    let end = 0;
    for (const { text, length } of doc.chunks.slice()) {
      const line = doc.getParagraphElement((end += length) - 1);
      assert.ok(text.endsWith('\n') || (!text.includes('\n') && line.endOffset - line.startOffset > MAX_LINE_PIECE));
      assert.ok(text.split('\n').every((piece) => piece.length <= MAX_LINE_PIECE));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
});
