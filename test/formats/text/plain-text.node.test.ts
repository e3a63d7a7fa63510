import { deepStrictEqual, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { EditorKit } from '../../../core/kits/editor-kit.js';

const kit = new EditorKit();

describe('plain text', () => {
  for (const ending of ['\n', '\r\n', '\r']) {
    it(`saves new lines with ${JSON.stringify(ending)} if the file had it`, () => {
      const doc = kit.createDefaultDocument();
      kit.read(Buffer.from(`a${ending}b`), doc);
      strictEqual(doc.getText(), 'a\nb');
      kit.read('\r\nc', doc, 3);
      strictEqual(kit.write(doc), ['a', 'b', 'c'].join(ending));
    });
  }

  it('settles mixed line ends on the commonest, and says so', () => {
    const doc = kit.createDefaultDocument();
    const { diagnostics } = kit.read('a\nb\r\nc\r\n', doc);
    deepStrictEqual([kit.write(doc), diagnostics[0].code], ['a\r\nb\r\nc\r\n', 'mixed-line-endings']);
  });

  it('reads a legacy code page that is named', () => {
    const doc = kit.createDefaultDocument();
    kit.read(Uint8Array.of(0x93, 0xfa, 0x96, 0x7b), doc, 0, { charset: 'Shift_JIS' });
    strictEqual(doc.getText(), '日本');
  });
});
