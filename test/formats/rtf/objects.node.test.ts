// Pictures of every kind, equations and symbol fonts; deep files; and all of these as HTML.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { dataUrlOf } from '../../../core/markup/picture-data.js';
import { metafileToSvg } from '../../../entries/metafile.js';
import { BITMAP, HALVES, longs, shorts } from '../../markup/metafile-samples.js';
import { codesOf, file, html, kit, lossesOf, open, PNG, r } from './samples.js';

const hex = (bytes: Iterable<number>): string => Buffer.from([...bytes]).toString('hex');
const [WMF, , EMF] = Object.values(HALVES);
const imageOf = (doc) => doc.getCharacterElement(0).attributes.image;
const SIZE = r`\picwgoal2000\pichgoal1000 `;

describe('pictures', () => {
  for (const [words, bytes, type] of [
    [r`\wmetafile8`, WMF, 'x-wmf'],
    [r`\emfblip`, EMF, 'x-emf'],
    [r`\dibitmap0`, BITMAP, 'bmp'],
  ] as const) {
    it(`reads ${words}, and saves its bytes at any size`, () => {
      const doc = open(file(r`{\pict${words}${SIZE}${hex(bytes)}}`));
      const image = imageOf(doc);
      deepStrictEqual([/\/(.*?);/.exec(image.src)![1], image.width, image.height], [type, 100, 50]);
      doc.setCharacterAttributes(0, 1, { image: { ...image, width: 30 } });
      const saved = kit.write(doc);
      ok(saved.includes(words) && saved.replaceAll('\n', '').includes(hex(bytes)));
      deepStrictEqual([imageOf(open(saved)), lossesOf(doc)], [{ ...image, width: 30 }, []]);
    });
  }

  it('leaves out the header that a WMF has only as a file', () => {
    const placeable = Uint8Array.from([...longs(0x9ac6cdd7), ...shorts(0, 0, 0, 100, 100, 96, 0, 0, 0), ...WMF]);
    const saved = kit.write(open(`<img src="${dataUrlOf(placeable, 'x-wmf')}" width=40 height=40>`, html));
    strictEqual(imageOf(open(saved)).src, dataUrlOf(WMF, 'x-wmf'));
  });

  it('keeps a crop through resizing, and through HTML', () => {
    const doc = open(file(r`{\pict\pngblip\piccropl200\piccropb250\picscalex50${SIZE}${PNG}}`));
    const { crop, width, height } = imageOf(doc);
    deepStrictEqual([crop, width, height], [{ left: 0.1, bottom: 0.25 }, 45, 37.5]);
    doc.setCharacterAttributes(0, 1, { image: { ...imageOf(doc), width: 90 } });
    deepStrictEqual(imageOf(open(kit.write(doc))), imageOf(doc));
    deepStrictEqual(imageOf(open(kit.write(open(html.write(doc), html)))), imageOf(doc));
  });

  it("reads a shape's crop", () => {
    const shape = r`{\shp{\*\shpinst\shpright900\shpbottom900{\sp{\sn cropFromTop}{\sv 16384}}{\sp{\sn pib}{\sv{\pict\pngblip ${PNG}}}}}}`;
    deepStrictEqual(imageOf(open(file(shape))).crop, { top: 0.25 });
  });

  it('draws a metafile for HTML if it is given the renderer, and else says so', () => {
    const doc = open(file(r`{\pict\wmetafile8${SIZE}${hex(WMF)}}`));
    ok(lossesOf(doc, html).includes('metafile-not-drawn'));
    match(html.write(doc, 0, doc.length, { metafileRenderer: metafileToSvg }), /<img src="data:image\/svg\+xml;base64/);
  });
});

describe('equations', () => {
  const run = (text: string): string => r`{\i\f1{\mr\mscr0\msty2 ${text}}}`;
  const mathOf = (content: string): string =>
    /<math[^>]*>(.*)<\/math>/
      .exec(html.write(open(file(r`{\mmath{\*\moMath ${content}}}`))))![1]
      .replace(/<\/\w+>/g, ')')
      .replace(/<(\w+)[^>]*>/g, '$1(');
  const e = r`{\me${run('x')}}`;
  for (const [content, expected] of [
    [r`{\mf{\mfPr{\mctrlPr\f1}}{\mnum${run('1')}}{\mden${run('2-a')}}}`, 'mfrac(mn(1)mrow(mn(2)mo(−)mi(a)))'],
    [r`{\mrad{\mradPr{\mdegHide on}}{\mdeg}${e}}{\mrad{\mdeg${run('3')}}${e}}`, 'msqrt(mi(x))mroot(mi(x)mn(3))'],
    [r`{\msSubSup${e}{\msub${run('i')}}{\msup${run('2')}}}`, 'msubsup(mi(x)mi(i)mn(2))'],
    [r`{\mnary{\mnaryPr{\mchr \u8721?}{\msupHide 1}}{\msub${run('i')}}{\msup}${e}}`, 'mrow(munder(mo(∑)mi(i))mi(x))'],
    [r`{\md{\mdPr{\mbegChr \{}{\mendChr}}${e}${e}}`, 'mrow(mo({)mi(x)mo(|)mi(x))'],
    [r`{\mm{\mmr${e}${e}}}`, 'mtable(mtr(mtd(mi(x))mtd(mi(x))))'],
    [r`{\mfunc{\mfName{\mr\msty0 sin}}${e}}{\macc${e}}`, 'mrow(mi(sin)mo(\u2061)mi(x))mover(mi(x)mo(^))'],
    [r`{\mr\mscr3\msty0 RA}{\mr\mnor a <b>}`, 'mi(ℝ𝔸)mtext(a &lt;b&gt;)'],
  ])
    it(`shows ${expected}`, () => strictEqual(mathOf(content), expected));

  it('saves one as it came, and as a line of text once it has been HTML', () => {
    const equation = r`{\mmath{\*\moMathPara{\*\moMath{\mf{\mnum{\mr a+b}}{\mden{\mr 2}}}}}}`;
    const doc = open(file(equation));
    ok(kit.write(doc).includes(equation));
    match(html.write(doc), /<math display="block"/);
    strictEqual(open(kit.write(open(html.write(doc), html))).getText(), '(a+b)/2');
  });
});

describe('symbol fonts', () => {
  it('reads every Wingdings code as a sign of its own, and saves the code', () => {
    const codes = Array.from({ length: 222 }, (_, i) => 33 + i);
    const doc = open(
      r`{\rtf1{\fonttbl{\f0 Arial;}{\f1\fcharset2 Wingdings;}}{\f1 ${codes.map((code) => `\\'${code.toString(16)}`).join('')}}}`,
    );
    doesNotMatch(doc.getText(), /[\0-\x7f\uf000-\uf0ff]/);
    ok(doc.getText().endsWith('✗✓☒☑'));
    deepStrictEqual(
      [...kit.write(doc).matchAll(/\\u(-\d+)/g)].map((found) => +found[1] & 255),
      codes,
    );
  });
});

describe('groups that nest too deep', () => {
  it('are flattened, but for the innermost', () => {
    const source = file(r`${'{a'.repeat(3000)}{\b b}{\*\unknown x}${'c}'.repeat(3000)}`);
    const doc = open(source);
    strictEqual(doc.getText(), `${'a'.repeat(3000)}b${'c'.repeat(3000)}`);
    deepStrictEqual(
      [2999, 3000, 3001].map((at) => !!doc.getResolvedAttributes(at).bold),
      [false, true, false],
    );
    ok(codesOf(source).includes('nesting-flattened'));
  });

  it("leave an Outlook message's HTML, and not the RTF around it", () => {
    const [start, end] = [r`{\*\htmltag <span>}\htmlrtf{no\htmlrtf0 a`, r`{\*\htmltag </span>}\htmlrtf no}\htmlrtf0 `];
    const doc = open(r`{\rtf1\fromhtml1 ${start.repeat(2700)}${end.repeat(2700)}}`);
    strictEqual(open(kit.write(doc)).getText(), 'a'.repeat(2700));
  });
});

describe('RTF as HTML', () => {
  const page = (doc) => html.write(doc, 0, doc.length, { wholePage: true });

  it('is a whole page on request and as a file, with its title or first line', () => {
    const doc = open(file(r`Caf\'e9 <news>\par more`));
    match(
      page(doc),
      /^<!DOCTYPE html><html><head><meta charset="utf-8">.*<title>Café &lt;news&gt;<\/title><\/head><body>/,
    );
    strictEqual(new TextDecoder().decode(html.writeBytes(doc)), page(doc));
    doesNotMatch(html.write(doc), /<html/);
    match(page(open(file(r`{\info{\title Report}}a`))), /<title>Report</);
  });

  it('keeps the class of fonts, there and back', () => {
    const saved = html.write(
      open(r`{\rtf1{\fonttbl{\f0\froman Old;}{\f1\fswiss Quill;}{\f2\fmodern Type;}}a{\f1 b}{\f2 c}}`),
    );
    match(saved, /Old, serif.*Quill, sans-serif.*Type, monospace/);
    match(kit.write(open(saved, html)), /\\fswiss\\fcharset0 Quill;/);
  });

  it('lines up even tab stops, and reports others', () => {
    const sizeOf = (format: string) => {
      const doc = open(file(r`\pard${format} a\tab b\tab c`));
      return lossesOf(doc, html).includes('tabs-not-aligned')
        ? 'reported'
        : /tab-size: (\w+)/.exec(html.write(doc))![1];
    };
    const formats = [
      '',
      r`\tx2000\tx4000`,
      r`\li400\tx1400\tx2400`,
      r`\tx2000\tx3000`,
      r`\tx2000\tqr\tx4000`,
      r`\li720\fi-360`,
    ];
    deepStrictEqual(formats.map(sizeOf), ['36pt', '100pt', '50pt', 'reported', 'reported', 'reported']);
  });
});

describe('an HTML page as RTF', () => {
  it('has the looks of the sheets that it was read with, also in a part of it', () => {
    const doc = html.createDefaultDocument();
    const source = '<!doctype html><link rel=stylesheet href=a.css><div class=k><p>one two</p></div>';
    html.read(source, doc, 0, { styleSheets: ['.k p { font: bold 2em Quill }'] });
    for (const saved of [kit.write(doc), kit.write(doc, 4, 3)]) {
      const { bold, fontSize, fontFamily } = open(saved).getResolvedAttributes(0);
      deepStrictEqual([bold, fontSize, fontFamily], [true, 24, 'Quill']);
    }
  });
});
