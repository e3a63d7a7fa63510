import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { EditorKit } from '../../core/kits/editor-kit.js';
import { HtmlEditorKit } from '../../core/kits/html-editor-kit.js';
import { JsonEditorKit } from '../../core/kits/json-editor-kit.js';
import { RtfEditorKit } from '../../core/kits/rtf-editor-kit.js';
import { StyledEditorKit } from '../../core/kits/styled-editor-kit.js';

function open(kit: EditorKit, source: string | Uint8Array) {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc);
  return doc;
}

describe('writeBytes', () => {
  const html = new HtmlEditorKit();

  for (const Kit of [EditorKit, StyledEditorKit, HtmlEditorKit, RtfEditorKit, JsonEditorKit]) {
    it(`gives a file that ${Kit.name} reads back, whole or in part`, () => {
      const kit = new Kit();
      const doc = kit.createDefaultDocument();
      doc.insertString(0, 'café 潮 😀');
      assert.equal(open(kit, kit.writeBytes(doc)).getText(), 'café 潮 😀');
      assert.equal(open(kit, kit.writeBytes(doc, 3, 3)).getText(), 'é 潮');
    });
  }

  it('agrees with what a page declares, whatever it was read from', () => {
    const doc = open(html, Buffer.from('<!doctype html><meta charset="iso-8859-1"><p>café', 'latin1'));
    assert.match(Buffer.from(html.writeBytes(doc)).toString(), /^<!DOCTYPE.*charset="utf-8".*café/);
  });

  it('overrules text that browsers would take for a declaration', () => {
    const doc = open(html, '<!doctype html><style>/* <meta charset="koi8-r"> */</style><p>café');
    assert.equal(open(html, html.writeBytes(doc)).getText(), 'café');
  });

  it('marks text as UTF-8 only where it would be taken for something else', () => {
    const kit = new EditorKit();
    for (const text of ['%PDF-1.4 notes', 'a\0b\0c\0', '\x01\x02\x03', '\uFEFFa', 'plain']) {
      const doc = kit.createDefaultDocument();
      doc.insertString(0, text);
      const bytes = kit.writeBytes(doc);
      assert.equal(open(kit, bytes).getText(), text);
      assert.equal(bytes[0] === 0xef, text !== 'plain');
    }
  });

  it('reports half of a surrogate pair', () => {
    const kit = new EditorKit();
    const codes = [];
    kit.writeBytes(open(kit, '😀'), 0, 1, { onDiagnostic: ({ code }) => codes.push(code) });
    assert.deepEqual(codes, ['character-replaced']);
  });
});
