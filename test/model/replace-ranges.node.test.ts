import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { replaceMatches } from '../../core/commands/text/search.js';
import { Paragraph } from '../../core/model/nodes.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { UndoManager } from '../../core/model/undo-manager.js';
import { content } from '../commands/editing.js';
import { documents } from '../commands/random-documents.js';

function open(html: string, doc = new StyledDocument()) {
  doc.insertContent(0, content(html));
  return doc;
}

/** How many runs are put into paragraphs while `body` runs. */
function runsCopied(body: () => unknown): number {
  const { withRuns } = Paragraph.prototype;
  let count = 0;
  Paragraph.prototype.withRuns = function (runs) {
    count += runs.length;
    return withRuns.call(this, runs);
  };
  try {
    body();
  } finally {
    Paragraph.prototype.withRuns = withRuns;
  }
  return count;
}

describe('many replacements at once', () => {
  it('give the tree and the changes that they give one by one', () => {
    const pieces = [
      'a',
      '<b>bc</b>',
      '<!--x-->',
      '<a id="k"></a>',
      '<br>',
      '<img src="i">',
      '<p id="p">',
      '<li>',
      '<h1>',
    ];
    const marked = fc
      .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 16, size: 'max' })
      .map((all) => all.join(''));
    const text = fc.string({ unit: fc.constantFrom('x', '\n'), maxLength: 3 });
    const plans = fc.array(fc.record({ gap: fc.nat(3), length: fc.nat(4), text, bold: fc.boolean() }));
    const property = fc.property(fc.oneof(documents(true), marked), plans, (html, plan) => {
      const docs = [open(html), open(html)];
      let offset = docs[0].length;
      const edits = plan
        .map(({ gap, length, text, bold }) => ({
          offset: (offset -= gap + length),
          length,
          text,
          attributes: { bold },
        }))
        .filter((edit) => edit.offset >= 0 && (edit.length || edit.text));
      const told = [[], []];
      docs.forEach((doc, i) => doc.addEventListener('change', ({ changes }) => told[i].push(...changes)));
      docs[0].replaceEach(edits);
      for (const { offset, length, text, attributes } of edits) docs[1].replace(offset, length, text, attributes);
      assert.equal(JSON.stringify(docs[0].tree), JSON.stringify(docs[1].tree));
      assert.deepEqual(told[0], told[1]);
    });
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 400) });
  });

  const LINES = 500;
  const cases = {
    'words in one paragraph': [`<pre>${'<b>cat</b> on a line\n'.repeat(LINES)}</pre>`, 'cat', 'tiger'],
    'splitting a paragraph': [`<p>${'<b>cat</b>;dog '.repeat(LINES)}</p>`, ';', '\n'],
    'joining paragraphs': ['<p><b>cat</b> dog</p>'.repeat(LINES + 1), '\n', ' '],
  };
  for (const [title, [html, query, replacement]] of Object.entries(cases)) {
    for (const filtered of [false, true]) {
      it(`copy each run a few times at most: ${title}${filtered ? ', under a filter' : ''}`, () => {
        const doc = open(html);
        const before = doc.getText();
        if (filtered) doc.filter = ({ text }) => doc.length + text.length < 1e6;
        const history = new UndoManager(doc);
        const costs = [runsCopied(() => assert.equal(replaceMatches(doc, query, replacement, {}), LINES))];
        assert.equal(doc.getText(), before.replaceAll(query, replacement));
        costs.push(runsCopied(() => history.undo()));
        assert.equal(doc.getText(), before);
        costs.push(runsCopied(() => history.redo()));
        assert.ok(Math.max(...costs) < 10 * LINES, `${costs}`);
      });
    }
  }

  it('show a filter the document as the edits before have left it', () => {
    const doc = open('<p>a a a</p>');
    const seen = [];
    doc.filter = ({ offset }) => (
      seen.push(`${doc.length} ${doc.getText()}`),
      offset === 2 ? { offset: 3, text: '!' } : true
    );
    assert.equal(replaceMatches(doc, 'a', 'bb', {}), 3);
    assert.deepEqual([...seen, doc.getText()], ['5 a a a', '6 a a bb', '6 a a!bb', 'bb a!bb']);
  });

  it('change nothing if the filter throws', () => {
    const doc = open('<p>a a</p>');
    doc.filter = ({ offset }) => assert.ok(offset);
    assert.throws(() => replaceMatches(doc, 'a', 'bb', {}));
    assert.deepEqual([doc.length, doc.getText()], [3, 'a a']);
  });

  it("go through a subclass's own replace", () => {
    class Shouting extends StyledDocument {
      override replace = (offset, length, text) => super.replace(offset, length, text.toUpperCase());
    }
    const doc = open('<p>a a</p>', new Shouting());
    replaceMatches(doc, 'a', 'b', {});
    assert.equal(doc.getText(), 'B B');
  });
});
