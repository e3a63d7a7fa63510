// What the conformance suite does not ask Chromium: boxes, tables, pictures, reports, and sheets that are hostile.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { readHtml } from '../../../core/formats/html/reader.js';
import { readRtf } from '../../../core/formats/rtf/read/reader.js';
import { resolveLooks } from '../../../core/markup/cascade/resolve-looks.js';
import { NO_ATTRIBUTES } from '../../../core/model/attributes.js';
import { Paragraph } from '../../../core/model/nodes.js';
import { textBetween } from '../../../core/model/tree.js';
import { PAGES } from './pages.js';

const resolved = (html: string, { styleSheets = undefined, report = undefined } = {}) =>
  resolveLooks(readHtml(html, { styleSheets }).content, { width: 400, report });
const all = (node, name: string) =>
  node instanceof Paragraph
    ? [node].filter(() => name === 'p')
    : [...(node.name === name ? [node] : []), ...node.children.slice().flatMap((child) => all(child, name))];
/** The values of some keys, for each node of one name. */
const valuesOf = (html: string, name: string, ...keys: string[]) =>
  all(resolved(html).root, name).map(({ attributes }) => keys.map((key) => attributes[key] ?? 0).join(' '));
const textsOf = (html: string) =>
  all(resolved(html).root, 'p').map(({ runs }) => runs.map((run) => (run.attributes.hidden ? '' : run.text)).join(''));
function codesOf(html: string, options = {}): string[] {
  const codes = new Set<string>();
  resolved(html, { ...options, report: (code) => codes.add(code) });
  return [...codes];
}

describe('resolveLooks', () => {
  it('collapses margins, and adds padding', () => {
    const html =
      '<p>a<h2>b</h2><div style="margin-top:4pt;padding-top:5pt"><p style="margin:2pt 0">c</div><div>d</div>';
    deepStrictEqual(valuesOf(html, 'p', 'spaceAbove', 'spaceBelow'), ['0 12', '2.94 14.94', '7 2', '0 0']);
  });

  it('passes the indents, borders and background of blocks to their paragraphs', () => {
    const html =
      '<div style="margin-left:10%;border:1pt solid red;background:#eee"><blockquote>a</blockquote><p>b</div>';
    deepStrictEqual(valuesOf(html, 'p', 'leftIndent', 'rightIndent', 'background', 'borderTop', 'borderBottom'), [
      '70 30 #eeeeee 1pt solid #ff0000 0',
      '40 0 #eeeeee 0 1pt solid #ff0000',
    ]);
  });

  it('keeps a side border away from the text by the padding', () => {
    const html = '<div style="border-left:1pt solid;padding-left:8pt"><p>a</div>';
    deepStrictEqual(valuesOf(html, 'p', 'leftIndent', 'borderDistances'), ['8 0,0,0,8']);
  });

  it('makes lines by display, not by tag', () => {
    deepStrictEqual(textsOf('<style>li{display:inline}</style><ul><li>a</li> <li>b</li></ul>'), ['a b']);
    deepStrictEqual(textsOf('<p>a<span style="display:block">b</span> c</p><p></p><p><br></p>'), ['a', 'b', 'c', '']);
    deepStrictEqual(textsOf('<div style="display:flex"><a>a</a><a>b</a></div>'), ['a b']);
  });

  it('keeps hidden text, and gives it no line', () => {
    const [first, ...others] = all(resolved('<div hidden><p>a<p>b</div><p>c</p><p hidden>d').root, 'p');
    deepStrictEqual(
      [others, first.runs.map(({ text, attributes }) => [text, !!attributes.hidden])],
      [
        [],
        [
          ['a b ', true],
          ['c', false],
          ['d ', true],
        ],
      ],
    );
  });

  it('writes as text a label that no list can have', () => {
    deepStrictEqual(textsOf(`<ul style="list-style:'→ '"><li>a</ul><ol type=a start=28><li>b</ol>`), ['→ a', 'ab. b']);
  });

  it('breaks pages before paragraphs and tables', () => {
    const html = '<p style="page-break-after:always">a<p>b<p>c</p><table style="break-before:page"><td>d</table>';
    deepStrictEqual(valuesOf(html, 'p', 'pageBreakBefore'), ['0', 'true', '0', 'true']);
  });

  it('sizes columns by percentages, lengths and content, within the page', () => {
    const widths = (html: string) => valuesOf(`<table cellpadding=0 ${html}</table>`, 'td', 'width').map(Number);
    deepStrictEqual(widths('width=100%><col width=75%><col><tr><td>a<td>b'), [300, 100]);
    deepStrictEqual(widths('width=400><tr><td width=100>a<td>b<tr><td colspan=2>c'), [75, 225, 300]);
    deepStrictEqual(
      widths('width=2000><tr><td width=1500>a<td width=500>b').map((width) => Math.round(width / 10)),
      [30, 10],
    );
    deepStrictEqual(widths('width=50%><tr><td><table width=50% cellpadding=0><td>a</table>'), [200, 100]);
    const [short, long] = widths('><tr><td>a<td>a longer text');
    ok(short * 5 < long && long < 100);
  });

  it("draws a table's frame at its edges only", () => {
    const html = '<table style="border:2pt solid blue"><tr><td rowspan=2>a<td>b<tr><td>c</table>';
    const sides = valuesOf(html, 'td', 'borderTop', 'borderRight', 'borderBottom', 'borderLeft');
    deepStrictEqual(
      sides.map((each) => each.replaceAll('2pt solid #0000ff', 'x')),
      ['x 0 x x', 'x x 0 0', '0 x x 0'],
    );
  });

  it('fits pictures to their place', () => {
    const sizes = ['width=1600 height=800', 'width=50%', 'width=200 height=9 style="max-width:100px;height:auto"'].map(
      (attributes) => all(resolved(`<img src=a ${attributes}>`).root, 'p')[0].runs[0].attributes.image,
    );
    deepStrictEqual(
      sizes.map(({ width, height }) => [width, height]),
      [
        [400, 200],
        [200, undefined],
        [75, undefined],
      ],
    );
  });

  it('applies linked and imported sheets that are at hand, and reports what it cannot do', () => {
    const html = '<!doctype html><link rel=stylesheet href=a.css><p>a';
    const styleSheets = ['@import "b.css"; p{color:red}', 'p{color:blue;font-size:9pt}'];
    const { foreground, fontSize } = all(resolved(html, { styleSheets }).root, 'p')[0].attributes;
    deepStrictEqual([foreground, fontSize, codesOf(html, { styleSheets })], ['#ff0000', 9, []]);
    deepStrictEqual(codesOf(`${html}<p style="float:left">b`), ['sheet-not-applied', 'layout-simplified']);
  });

  it('states the direction that an edit has found, in either kind of document', () => {
    const paragraphs = ['שלום', 'a'].map(
      (text) => new Paragraph({ html: { dir: 'auto' } }, [{ text, attributes: NO_ATTRIBUTES }]),
    );
    for (const { content } of [readHtml(''), readRtf(String.raw`{\rtf1 a}`)]) {
      const { root } = resolveLooks({ ...content, root: content.root.withChildren(paragraphs) }, { width: 400 });
      deepStrictEqual(
        all(root, 'p').map(({ attributes }) => attributes.direction),
        ['rtl', undefined],
      );
    }
  });

  it('keeps what HTML has no word for', () => {
    const { content } = readRtf(
      String.raw`{\rtf1{\*\revtbl{Unknown;}{A;}}\paperw9000\margl100 a{\footnote n}{\revised\revauth1 b\par}c\par}`,
    );
    const { root, stories } = resolveLooks({ ...content, styles: undefined }, { width: 400 });
    const [{ attributes, runs }] = all(root, 'p');
    deepStrictEqual([root.attributes, stories], [content.root.attributes, content.stories]);
    ok(
      root.attributes.sectionSetup &&
        attributes.trackedEndInsert &&
        runs[1].attributes.noteRef &&
        runs[2].attributes.trackedInsert,
    );
  });

  it('leaves a document for paper as it is, and so its own result', () => {
    const { content } = readRtf(String.raw`{\rtf1 a{\b b}\par\trowd\cellx900\intbl c\cell\row}`);
    strictEqual(resolveLooks(content, { width: 400 }), content);
    for (const page of Object.values(PAGES)) {
      const once = resolved(page);
      strictEqual(JSON.stringify(resolveLooks(once, { width: 400 }).root), JSON.stringify(once.root));
    }
  });

  it('keeps every letter, and gives only what paper has, for any markup and any display', () => {
    const tag = fc.constantFrom(
      ...'p div span b a ul ol li table tr td th caption tfoot col h2 details summary q hr br'.split(' '),
    );
    const display =
      'none block inline contents list-item flex table inline-table table-row table-cell table-caption table-column table-footer-group';
    const style = fc.constantFrom(
      '',
      'margin:-99px 200%',
      'width:0',
      ...display.split(' ').map((each) => `display:${each}`),
    );
    const piece = fc.oneof(
      fc.tuple(tag, style).map(([name, own]) => `<${name} style="${own}" rowspan=2>`),
      tag.map((name) => `</${name}>`),
      fc.constantFrom('x', ' x ', ' '),
    );
    const check = (pieces: string[]): void => {
      const { root } = resolved(pieces.join(''));
      const [json, count] = [
        JSON.stringify(root, (key, value) => (key === 'markup' ? 1 : value)),
        pieces.filter((each) => each.trim() === 'x').length,
      ];
      strictEqual(textBetween(root, 0, root.length).split('x').length - 1, count);
      ok(!/null|NaN|"children":\[\]|"name":"(?!(body|p|h2|[ou]l|li|table|thead|tbody|tr|td)")/.test(json), json);
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 30, size: 'max' }), check), {
      seed: 15,
      numRuns: Number(process.env.RUNS ?? 150),
    });
  });

  it('gives up sheets that cost too much, and says so', () => {
    const html = `<style>i::before{content:"${'x'.repeat(4000)}"}</style>${'<i>a</i>'.repeat(5000)}`;
    deepStrictEqual(codesOf(html), ['sheet-too-complex']);
  });

  it('ends on sheets that are built to be costly', () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `--v${i + 1}:var(--v${i}) var(--v${i})`).join(';');
    const sheets = [
      `p{--v0:a;${doubling};color:var(--v60)}`,
      `${'div '.repeat(40)}b p{color:red}`,
      `${':is('.repeat(5000)}p${')'.repeat(5000)}{color:red}`,
      `${'p{'.repeat(5000)}color:red`,
      `p{font-size:${'calc('.repeat(5000)}1px${')'.repeat(5000)}}`,
      `@media ${'('.repeat(5000)}a${')'.repeat(5000)}{p{color:red}}`,
    ];
    for (const sheet of sheets)
      deepStrictEqual(valuesOf(`<style>${sheet}</style>${'<div>'.repeat(500)}<p>a`, 'p', 'foreground', 'fontSize'), [
        '0 0',
      ]);
  });
});
