import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { unaccountedWords } from '../../conformance/rtf-accounting.js';
import type { Diagnostic } from '../../../core/formats/read-error.js';
import { codesOf, file, html, kit, lossesOf, open, PNG, r, SAMPLES } from './samples.js';

const diagnosticsOf = (source: string): readonly Diagnostic[] =>
  kit.read(source, kit.createDefaultDocument()).diagnostics;
const resaved = (source: string): string => kit.write(open(source));

/** The words that each diagnostic names, by its code. */
const named = (source: string): Record<string, string> =>
  Object.fromEntries(diagnosticsOf(source).map(({ code, message }) => [code, message.split(': ').at(-1)!]));

describe('RTF words that are kept', () => {
  it('writes back the switches of the document and of each section, known or not', () => {
    const saved = resaved(SAMPLES.settings);
    match(saved, /\\fbidis\\adeff1\\nogrowautofit\\invented7\n\\sectd\\sectlinegrid360\\madeup\n/);
    match(saved, /\\sect\}\n\\sectd\\another\n/);
    deepStrictEqual(codesOf(SAMPLES.settings), []);
  });

  it('takes no word that formats text for a switch', () => {
    for (const source of [
      r`\invented a\pard b`,
      r`\invented{\b a}\pard b`,
      r`\sectd\trowd\invented\cellx9\pard a\cell\row`,
    ]) {
      deepStrictEqual(named(file(source)), { 'formatting-dropped': r`\invented` });
      doesNotMatch(resaved(file(source)), /invented/);
    }
  });

  it('writes back properties of text, paragraphs, rows and styles after an edit', () => {
    const doc = open(SAMPLES.settings);
    doc.insertString(0, 'new');
    const saved = kit.write(doc);
    for (const words of [r`\kerning16`, r`\langfe1041`, r`\aspalpha`, r`\trspdl20`, r`\clFitText`])
      ok(saved.includes(words), words);
    match(saved, /\\sbasedon0\\snext0\\slink2\\sqformat\\spriority9 Quote;/);
  });

  it('gives each border of a paragraph its distance, and a page border its own', () => {
    match(resaved(file(r`\pard\box\brdrs\brsp80 a`)), /\\brdrt\\brdrs\\brdrw15[^ ]*?\\brsp80\\brdrr/);
    match(resaved(file(r`\sectd\pgbrdrt\brdrs\brsp480\brdrcf1\pard a`)), /\\pgbrdrt\\brdrs\\brsp480\\brdrcf1/);
  });

  it('tells what HTML loses of them', () => {
    deepStrictEqual(lossesOf(open(file(r`\pard a`)), html), []);
    for (const body of [r`\invented\pard a`, r`\pard\kerning2 a`, r`\pard\noline a`])
      deepStrictEqual(lossesOf(open(file(body)), html), ['rtf-parts-dropped']);
  });
});

describe('RTF words that are dropped', () => {
  const list = (words: string): string => r`{\*\listtable{\list{\listlevel${words}}\listid1}}`;
  const cases: [string, string, string][] = [
    [r`\pard\tb20\qd{\invented a}{\chbrdr\brdrs b}`, 'formatting-dropped', r`\chbrdr \invented \qd \tb`],
    [r`\pard\brdrt\brdrwavy\brsp20\brdrb\brdrs\brsp40\hyphpar0 a`, 'formatting-dropped', r`\brdrwavy \hyphpar`],
    [r`{\pict\pngblip\brdrt{\*\picprop{\sp{\sn rotation}{\sv 9}}}${PNG}}`, 'formatting-dropped', r`\brdrt \picprop`],
    [r`{\*\invented\pard\ls1 a\par}`, 'formatting-dropped', r`\ls`],
    [r`{\*\pn\pnlvlbody\pnacross}a`, 'formatting-dropped', r`\pnacross`],
    [r`{\*\bkmkstart\bkmkcolf1 a}`, 'formatting-dropped', r`\bkmkcolf`],
    [r`\fromtext\pard a`, 'formatting-dropped', r`\fromtext`],
    [
      r`{\fonttbl{\f7\fprq2{\*\panose 02}A;}}${list(r`\levelpicture1`)}`,
      'definitions-dropped',
      r`\fprq \levelpicture \panose`,
    ],
    [r`{\stylesheet{\s1\v\ls1{\*\keycode\ctrl n}A;}}{\*\pgptbl{\pgp}}`, 'definitions-dropped', r`\keycode \pgptbl \v`],
    [r`{\info{\creatim\yr2020\sec5}}`, 'definitions-dropped', r`\sec`],
    [r`{\field{\*\fldinst HYPERLINK a \\o "tip" \\n}{\fldrslt a}}`, 'field-switches-dropped', r`\n \o`],
    [r`\pard\outl\accdot a`, 'formatting-not-shown', r`\accdot \outl`],
  ];
  for (const [body, code, words] of cases)
    it(`names ${words}`, () => deepStrictEqual(named(file(body)), { [code]: words }));

  it('says nothing of words without effect', () =>
    deepStrictEqual(
      codesOf(file(r`{\*\generator A;}\pard\faauto\pararsid7{\rtlch\fcs1\af1\ab\ltrch\f1\b\insrsid9 a}`)),
      [],
    ));

  it('keeps a diagnostic short whatever the file invents', () => {
    const words = Array.from(
      { length: 5000 },
      (_, i) => `\\x${`${i}`.replace(/\d/g, (digit) => 'abcdefghij'[+digit])}`,
    );
    const [{ message }, ...others] = diagnosticsOf(file(r`\pard\a${'a'.repeat(1e5)}${words.join('')} a`));
    deepStrictEqual([message.length < 1000, message.at(-1), others], [true, '…', []]);
  });
});

describe('accounting for RTF words', () => {
  for (const [name, source] of Object.entries(SAMPLES))
    it(`finds each word saved, named or excused: ${name}`, () =>
      deepStrictEqual(unaccountedWords(source, resaved(source), diagnosticsOf(source)), []));

  it('finds a word that is lost, changed or only saved elsewhere', () => {
    const source = file(r`\pard\invented\kerning16\fs40 a`);
    const saved = resaved(source);
    deepStrictEqual(unaccountedWords(source, saved, []), ['body:invented']);
    const check = (changed: string): string => unaccountedWords(source, changed, diagnosticsOf(source)).join();
    strictEqual(check(saved), '');
    strictEqual(check(saved.replace('kerning16', 'kerning2')), 'body:kerning16');
    strictEqual(check(saved.replace('\\fs40', '').replace('\\fs24', '\\fs40')), 'body:fs40');
  });
});
