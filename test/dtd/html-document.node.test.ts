import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { DtdParser, validate } from '../../entries/dtd.js';
import { HtmlEditorKit } from '../../entries/html.js';

describe('An HtmlDocument read through DtdParser', () => {
  const faulty = `<title>Tides</title>
    <p><b>one<p>two</i>
    <li>three<li>four</ul>
    <table><td>five<tr>six</table>
    <h1>seven<h2>eight</h2></body>nine`;

  it('is repaired, with no text lost', () => {
    const kit = new HtmlEditorKit();
    const doc = kit.createDefaultDocument();
    const { diagnostics } = kit.read(faulty, doc, 0, { parser: new DtdParser('html401-transitional') });

    assert.equal(doc.getText().trim().split(/\s+/).join(' '), 'one two three four five six seven eight nine');
    assert.deepEqual(
      diagnostics.slice(0, 2).map(({ code, line }) => [code, line]),
      [
        ['misplaced-element', 2],
        ['unexpected-end-tag', 2],
      ],
    );
    const written = kit.write(doc);
    assert.match(written, /<ul>\s*<li>three<\/li>\s*<li>four<\/li>\s*<\/ul>/);
    const faultsInStructure = validate(written, 'html401-transitional').errors.filter(({ allowed }) => allowed);
    assert.deepEqual(faultsInStructure, []);
  });
});
