import { deepStrictEqual, ok, strictEqual, throws } from 'node:assert';
import { describe, it } from 'node:test';
import { HtmlEditorKit } from '../../../core/kits/html-editor-kit.js';

const kit = new HtmlEditorKit();

function read(html: string) {
  const doc = kit.createDefaultDocument();
  return { doc, codes: kit.read(html, doc).diagnostics.map(({ code }) => code) };
}

const nested = (count: number, open: (level: number) => string, middle: string, close: (level: number) => string) =>
  Array.from({ length: count }, (_, i) => open(i)).join('') +
  middle +
  Array.from({ length: count }, (_, i) => close(count - 1 - i)).join('');

describe('HTML that nests too deep', () => {
  it('is left as it is up to the limit', () => {
    deepStrictEqual(read(`${'<div>'.repeat(505)}a`).codes, []);
  });

  for (const [open, close] of [
    ['<div>', '</div>'],
    ['<table><tr><td>', '</table>'],
    ['<ul><li>x<li>', '</ul>'],
    ['<blockquote><font>', ''],
  ]) {
    it(`keeps its lines in order in ${open}, and saves as what needs no flattening`, () => {
      const { doc, codes } = read(
        nested(
          700,
          (i) => `${open}a${i}`,
          '<p>m</p>',
          (i) => (close ? `b${i}${close}` : ''),
        ),
      );
      const lines = nested(
        700,
        (i) => `a${i} `,
        'm ',
        (i) => (close ? `b${i} ` : ''),
      );
      deepStrictEqual([codes, doc.getText().match(/[abm]\d*/g)], [['nesting-flattened'], lines.trim().split(' ')]);
      ok(!/\d[ab]/.test(doc.getText()));
      deepStrictEqual(read(kit.write(doc)).codes, []);
    });
  }

  it('keeps the look that each text has from its own element, and the innermost levels whole', () => {
    const span = (i: number) => `<span style="font-size: ${i + 1}pt">.`;
    const { doc } = read(nested(2700, span, '<b><i>!</i></b>', () => ',</span>'));
    const sizeAt = (offset: number) => doc.getResolvedAttributes(offset).fontSize;
    deepStrictEqual([1000, 2000, 2700, 5400 - 1000].map(sizeAt), [1001, 2001, 2700, 1001]);
    const { bold, italic } = doc.getResolvedAttributes(2700);
    strictEqual(bold && italic, true);
  });

  it('is refused far beyond that', () => {
    throws(() => read('<b>'.repeat(100_001)), { code: 'too-deep', message: /100,000/ });
  });
});
