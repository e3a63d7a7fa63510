import { deepStrictEqual, match, ok, strictEqual, throws } from 'node:assert';
import { describe, it } from 'node:test';
import { ReadError } from '../../../core/formats/read-error.js';
import { picturesInRtf } from '../../../core/formats/rtf/read/reader.js';
import type { Attributes } from '../../../core/model/attributes.js';
import type { Block } from '../../../core/model/nodes.js';
import { PlainDocument } from '../../../core/model/plain-document.js';
import { nodeAt } from '../../../core/model/tree.js';
import {
  bytesOf,
  codesOf,
  file,
  html,
  kit,
  labelsOf,
  LISTS,
  lossesOf,
  open,
  outline,
  PNG,
  PNG_URL,
  r,
  SAMPLES,
  STYLES,
} from './samples.js';

const textOf = (source: string | Uint8Array): string => open(source).getText();
const runAt = (source: string, offset: number): Attributes => open(source).getCharacterElement(offset).attributes;
const blockAt = (source: string, ...path: number[]): Attributes => nodeAt(open(source).tree, path).attributes;
const inFont = (charset: number, text: string): string => r`{\rtf1{\fonttbl{\f0\fcharset${charset} A;}}\f0 ${text}}`;

describe('RTF text', () => {
  const cases: [string, string | Uint8Array, string][] = [
    ['the default code page', r`{\rtf1 \'80\'93}`, '€“'],
    ['\\ansicpg', r`{\rtf1\ansicpg1251 \'c6}`, 'Ж'],
    ['\\mac', r`{\rtf1\mac \'8e}`, 'é'],
    ['\\pc and \\pca', r`{\rtf1\pc \'9b\pca \'9b}`, '¢ø'],
    ['\\cpg', r`{\rtf1{\fonttbl\f0\fcharset0\cpg1253 A;\f1\fcharset238 B;}\'d9\f1\'e8\plain\'d9}`, 'ΩčΩ'],
    ['Chinese', inFont(134, r`\'d6\'d0`), '中'],
    ['Big5 with a plain second byte', inFont(136, r`\'a4@`), '一'],
    ['extended Hangul', inFont(129, r`\'81\'41`), '갂'],
    ['raw double bytes', bytesOf(inFont(128, '\x82\xa0\xb1')), 'あｱ'],
    ['a raw second byte that is escaped', bytesOf(inFont(128, '\x95\\\\\x96\\{')), '表本'],
    ['a raw second byte that is not escaped', bytesOf(inFont(128, '\x95\\\x96{\x95\\\\par x')), '表本表\nx'],
    ['a string that is already text', r`{\rtf1\ansicpg1251 é Ж \'c6}`, 'é Ж Ж'],
    ['UTF-8 after a byte order mark', new TextEncoder().encode('\ufeff\n\n{\\rtf1 é}\0\0'), 'é'],
    ['UTF-16', new Uint8Array(Buffer.from('\ufeff{\\rtf1 é}', 'utf16le')), 'é'],
    ['\\uc, surrogates and \\bin', SAMPLES.encodings, '表Ж😀'],
    ['\\uc in its own group only', r`{\rtf1{\uc0\u233 a}\u233 ab\u233\'e9\u233\par c}`, 'éaébéé\nc'],
    ['\\upr', r`{\rtf1{\upr{?}{\*\ud{\u1046?}}}}`, 'Ж'],
    ['the Symbol font', file(r`{\f2 ab\'b7\u-3984?\'fe}a`), 'αβ•π⎭a'],
    ['a SYMBOL field', file(r`{\field{\*\fldinst SYMBOL 97 \\f "Symbol"}{\fldrslt}}`), 'α'],
    ['special characters', r`{\rtf1\pard\tab\{\\\}\~\emdash\line x}`, '\t{\\}\xa0—\u2028x'],
    ['a tab before anything else', '{\\rtf1 {\\fonttbl} \\fs20\ta}', '\ta'],
    ['spaces in the header', r`{\rtf1 { \fonttbl {\f0 A;} } {\* \generator B;} \pard a{ \b b}}`, 'a b'],
    ['a surplus closing brace', r`{\rtf1 a}}\par b}`, 'a\nb'],
    ['words named like members of objects', r`{\rtf1\constructor{\toString a}{\*\valueOf}}`, 'a'],
    ['nothing', '', ''],
  ];
  for (const [name, source, text] of cases) it(`reads ${name}`, () => strictEqual(textOf(source), text));

  it('reads the HTML in an Outlook message', () => {
    const doc = open(
      r`{\rtf1\fromhtml1{\*\htmltag <p onclick="x()"><b>}a<\'e9\htmlrtf no\htmlrtf0{\*\htmltag </b></p>}}`,
    );
    strictEqual(html.write(doc), '<p><b>a&lt;é</b></p>');
  });

  it('reads into a plain document, and into the middle of a styled one', () => {
    const plain = new PlainDocument();
    kit.read(SAMPLES.styles, plain);
    strictEqual(plain.getText(), 'Title\nBody red');
    const doc = open(file('ad'));
    kit.read(file(r`b{\b c}\par`), doc, 1);
    strictEqual(doc.getText(), 'abcd');
  });
});

describe('RTF formatting', () => {
  it('gives runs only what differs from their style', () => {
    const doc = open(SAMPLES.styles);
    deepStrictEqual(
      [0, 6].map((at) => doc.getCharacterElement(at).attributes),
      [{}, {}],
    );
    deepStrictEqual(doc.getCharacterElement(11).attributes, { foreground: '#ff0000', rtfCharacterStyle: 'Warning' });
    strictEqual(doc.getParagraphElement(0).name, 'h1');
    strictEqual(doc.getStyle('Aside')!.parent!.name, 'heading 1');
    deepStrictEqual(doc.getStyle('Aside')!.attributes, { italic: true });
    doc.getStyle('default')!.addAttribute('fontFamily', 'Georgia');
    strictEqual(doc.getResolvedAttributes(0).fontFamily, 'Georgia');
  });

  it('takes what a paragraph leaves out as off, unless it names only its style', () => {
    deepStrictEqual(blockAt(SAMPLES.styles, 1), { spaceBelow: 0 });
    strictEqual(open(file(r`${STYLES}\pard\s1 a\par`)).getResolvedAttributes(0).fontSize, 16);
  });

  it('ends a cycle of parents', () => {
    const doc = open(file(r`{\stylesheet{\s1\sbasedon2 A;}{\s2\sbasedon1 B;}}a`));
    strictEqual(doc.getStyle('A')!.parent!.parent!.name, 'default');
  });

  it('reads character attributes', () => {
    deepStrictEqual(
      [0, 1, 2, 3, 4, 5].map((at) => runAt(SAMPLES.characters, at)),
      [
        { bold: true },
        { italic: true, underline: true, rtfUnderline: 'uldb' },
        { strikeThrough: true, superscript: true },
        { subscript: true, smallCaps: true, rtfDn: 4 },
        { hidden: true, allCaps: true },
        { fontFamily: 'Arial', fontSize: 15.5, foreground: '#ff0000', background: '#0000ff' },
      ],
    );
  });

  it('reads paragraph attributes', () => {
    deepStrictEqual(blockAt(SAMPLES.paragraphs, 0), {
      alignment: 'center',
      leftIndent: 36,
      rightIndent: 18,
      firstLineIndent: -9,
      spaceAbove: 6,
      spaceBelow: 3,
      lineSpacing: 1.5,
      tabStops: [{ position: 50 }, { position: 200, alignment: 'right', leader: 'dots' }],
      pageBreakBefore: true,
      borderBottom: '1.5pt double #ff0000',
      background: '#0000ff',
      keepWithNext: true,
    });
    deepStrictEqual(blockAt(SAMPLES.paragraphs, 1), {
      direction: 'rtl',
      rightIndent: 20,
      lineSpacing: 1.25,
      rtfLineHeight: -15,
    });
    deepStrictEqual(blockAt(SAMPLES.paragraphs, 2), { fontSize: 20 });
    deepStrictEqual(blockAt(file(r`{\pard\qr a}`), 0), { alignment: 'right' });
  });

  it('closes up paragraphs that want no space between them', () => {
    const source = file(r`\sa200\contextualspace a\par b\par`);
    deepStrictEqual(
      [0, 1].map((index) => blockAt(source, index).spaceBelow),
      [undefined, 10],
    );
  });

  it('keeps HTML from adding margins and weight', () => {
    const saved = html.write(open(file(r`\outlinelevel1 a\par`)));
    match(saved, /^<h2[^>]*margin-top: 0pt; margin-bottom: 0pt; font-weight: normal;[^>]*font-size: 12pt/);
  });

  it('reports what it drops or shows plainly', () => {
    deepStrictEqual(codesOf(file(r`{\chbrdr\brdrs\brdrw10 a}{\outl b}`)), [
      'formatting-dropped',
      'formatting-not-shown',
    ]);
    deepStrictEqual(codesOf(r`{\rtf1\ansicpg7 \'e9}`), ['unknown-code-page']);
    deepStrictEqual(codesOf(SAMPLES.styles), []);
  });
});

describe('RTF lists and tables', () => {
  it('nests lists, and counts on after a gap', () => {
    strictEqual(
      outline(open(SAMPLES.lists)),
      'ol(li(one ol(li(inner))) li(two)) gap ol(li(three)) ol(li(five)) ul(li(dot))',
    );
    deepStrictEqual(labelsOf(open(SAMPLES.lists).tree), ['1.', 'a)', '2.', '3.', '5.', '·']);
    strictEqual(blockAt(SAMPLES.lists, 0, 0, 1).listStyle, 'lower-alpha');
  });

  it('reads old lists, and leaves their indent to the list', () => {
    strictEqual(outline(open(SAMPLES.oldLists)), 'ol(li(a) li(b)) ul(li(c))');
    deepStrictEqual(blockAt(SAMPLES.oldLists, 0), { listStyle: 'decimal', start: 3, spaceAbove: 0, spaceBelow: 0 });
    deepStrictEqual(blockAt(SAMPLES.oldLists, 0, 0, 0), {});
    strictEqual(blockAt(file(r`${LISTS}\ls1\li1440 a`), 0).leftIndent, 42);
  });

  it('keeps the marker of an item whose list is missing', () =>
    strictEqual(textOf(file(r`{\listtext 1.\tab}\ls4 a`)), '1.\ta'));

  it('takes no structure from inside a marker', () => strictEqual(textOf(file(r`{\listtext 1{\par}}a`)), '1\u2028a'));

  it('reads merged and nested cells', () => {
    strictEqual(
      outline(open(SAMPLES.table)),
      'table(thead(tr(th(head))) tbody(tr(td(a) td(b)) tr(td(table(tbody(tr(td(in)))))))) after',
    );
    strictEqual(blockAt(SAMPLES.table, 0, 0, 0, 0).colSpan, 2);
    deepStrictEqual(blockAt(SAMPLES.table, 0, 1, 0, 0), {
      width: 50,
      rowSpan: 2,
      verticalAlign: 'middle',
      borderTop: '1pt solid #ff0000',
      background: '#0000ff',
      padding: 0,
    });
  });

  it('loses no text of a broken table', () => {
    strictEqual(
      outline(open(file(r`\intbl a\cell b\cell c\row\intbl d\par\pard e\cell`))),
      'table(tbody(tr(td(a) td(b) td(c)) tr(td(d e))))',
    );
    strictEqual(outline(open(file(r`\intbl a\par\pard b`))), 'a b');
  });
});

describe('RTF objects', () => {
  it('reads links, bookmarks, fields and pictures', () => {
    const doc = open(SAMPLES.links);
    strictEqual(doc.getText(), 'abtoday\ufffc');
    strictEqual(runAt(SAMPLES.links, 1).link, 'http://example.com/#x');
    deepStrictEqual(runAt(SAMPLES.links, 7).image, { src: PNG_URL, width: 20, height: 20 });
    match(html.write(doc), /<a name="top"><\/a>a/);
  });

  it('shows the address of a link that has no text, and a form control’s value', () => {
    strictEqual(textOf(file(r`{\field{{\*\fldinst HYPERLINK a.html}}}`)), 'a.html');
    const list = r`{\field{\*\fldinst FORMDROPDOWN{\*\formfield{\ffres1{\*\ffl no}{\*\ffl yes}}}}{\fldrslt}}`;
    strictEqual(textOf(file(list)), 'yes');
  });

  it('drops a link to a script, also inside what it keeps', () => {
    const link = r`{\field{\*\fldinst HYPERLINK "java\tab script:x()"}{\fldrslt a}}`;
    for (const source of [file(link), file(r`{\footnote ${link}}`)]) {
      deepStrictEqual(codesOf(source), ['script-link']);
      ok(!kit.write(open(source)).includes('script:'));
    }
  });

  it('shows placeholders for what it keeps', () => {
    deepStrictEqual(runAt(SAMPLES.kept, 2).placeholder, { kind: 'object', label: 'Picture', width: 20, height: 10 });
    const doc = open(SAMPLES.kept);
    strictEqual(runAt(file(r`{\super\chftn{\footnote a}}`), 0).superscript, undefined);
    match(kit.write(doc), /\{\\super\\chftn\}\{\\footnote/);
    strictEqual(doc.getProperty('title'), 'A {b}');
    deepStrictEqual(doc.getProperty('info'), { author: 'Ann', created: '2020-02-03T04:05' });
    deepStrictEqual((doc.getProperty('rtf') as { kept: string[] }).kept, ['fine points of the page set-up']);
    ok(lossesOf(doc, html).includes('rtf-parts-dropped'));
  });

  it('lists each picture of the body once', () => {
    const binary = Buffer.from(PNG, 'hex').toString('latin1');
    const pict = r`{\pict\pngblip ${PNG}}`;
    const source = file(
      r`{\header${pict}}{\*\shppict${pict}}{\nonshppict${pict}}{\pict\emfblip 00}{\pict\pngblip\bin${binary.length} ${binary}}`,
    );
    deepStrictEqual(picturesInRtf(bytesOf(source)), [PNG_URL, PNG_URL]);
  });
});

describe('bad RTF', () => {
  const refuses = (source: string, code: string): void => {
    const doc = open(file('kept'));
    throws(
      () => kit.read(source, doc),
      (error) => error instanceof ReadError && error.code === code,
    );
    strictEqual(doc.getText(), 'kept');
  };

  it('refuses what is not RTF', () => refuses('<p>{\\rtf1}</p>', 'not-rtf'));

  it('refuses deep nesting', () => {
    refuses(`{\\rtf1${'{'.repeat(1e6)}`, 'too-deep');
    refuses(file(r`\itap2000000000 a\par`), 'too-deep');
  });

  it('gives what there is of a truncated file', () => {
    strictEqual(textOf(r`{\rtf1 a\par{\b b\'e`), 'a\nb');
    deepStrictEqual(codesOf(r`{\rtf1 a`), ['truncated']);
    deepStrictEqual(codesOf(r`{\rtf1 a`, { partial: true }), []);
    deepStrictEqual(codesOf(r`{\rtf1 a} junk`), ['trailing-data']);
  });

  it('allocates nothing by a number in the file', () => {
    const huge = 2 ** 31 - 1;
    const doc = open(
      file(r`${LISTS}\f${huge}\cf${huge}\s${huge}\ls1\ilvl${huge}\trowd\cellx${huge} a\cell\row{\*\x\bin${huge}999 }`),
    );
    strictEqual(doc.getText(), 'a');
    strictEqual((nodeAt(doc.tree, [0, 0, 0]) as Block).children.count, 1);
    ok(kit.write(doc).length < 2000);
  });
});
