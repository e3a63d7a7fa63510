import { deepStrictEqual, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { codesOf, load, resaved, soup } from './documents.js';

const word = (body: string, css = ''): string =>
  `<html xmlns:o="urn:schemas-microsoft-com:office:office"><head><style><!--${css}--></style></head><body>\n<!--StartFragment-->${body}<!--EndFragment-->\n</body></html>`;
const item = (level: number, marker: string, text: string, list = 0): string =>
  `<p class=MsoListParagraph style='margin-left:${level * 36}pt;text-indent:-18pt;mso-list:l${list} level${level} lfo1'>` +
  `<![if !supportLists]><span style='mso-list:Ignore'>${marker}<span>&nbsp; </span></span><![endif]>${text}<o:p></o:p></p>\n`;
const onlineItem = (level: number, text: string, list = 'ul', start = 1): string =>
  `<div class="ListContainerWrapper"><${list}${list === 'ol' ? ` start="${start}"` : ''} role="list">` +
  `<li data-listid="1" data-aria-level="${level}" class="OutlineElement Ltr" style="margin: 0 0 0 72px">` +
  `<p class="Paragraph" style="color: windowtext"><span class="TextRun">${text}</span><span class="EOP">&nbsp;</span></p></li></${list}></div>`;

describe('pasting', () => {
  const cases: [string, string, string][] = [
    [
      'drops the dark grey of a site’s ordinary text, but no colour that was chosen or has shading',
      '<p style="color:rgb(32, 33, 34)">a<span style="color:#003">b</span><span style="color:#666">c</span><span style="background:#eee">d</span>',
      '<p>a<span style="color: #003">b</span><span style="color: #666">c</span><span style="color: rgb(32, 33, 34); background-color: #eee">d</span></p>',
    ],
    [
      'joins the lines of a Word paragraph',
      word('<p class=MsoNormal><span lang=EN>a\nb</span><o:p></o:p></p>\n<p><o:p>&nbsp;</o:p></p>'),
      '<p>a b</p><p><br></p>',
    ],
    [
      "nests Word's lists",
      word(
        `${item(1, '·', 'a')}${item(2, 'iv.', 'b')}<p class=MsoListParagraph>c</p>${item(1, '·', 'd')}${item(1, '3)', 'e', 1)}`,
      ),
      '<ul><li><p>a</p><ol type="i" start="4"><li>b</li></ol><p>c</p></li><li>d</li></ul><ol start="3"><li>e</li></ol>',
    ],
    [
      'nests the flat lists of Word for the web',
      `<div>${onlineItem(1, 'a', 'ol', 4)}${onlineItem(2, 'b')}</div><div>${onlineItem(3, 'c', 'ol')}${onlineItem(2, 'd')}${onlineItem(1, 'e', 'ol', 5)}${onlineItem(1, 'f')}</div>`,
      '<ol start="4"><li>a<ul><li>b<ol><li>c</li></ol></li><li>d</li></ul></li><li>e</li></ol><ul><li>f</li></ul>',
    ],
    [
      'knows the headings and empty paragraphs of Word for the web',
      '<div class="OutlineElement"><p role="heading" aria-level="2">a</p><p><span class="EOP">&nbsp;</span></p></div>',
      '<h2>a</h2><p><br></p>',
    ],
    [
      'numbers a list as the clipboard defines it',
      word(item(1, 'I.', 'a'), '@list l0:level1 {mso-level-number-format:alpha-upper}'),
      '<ol type="A" start="9"><li>a</li></ol>',
    ],
    [
      "keeps Word's tabs and runs of spaces",
      word("<p>a<span style='mso-tab-count:1'>&nbsp; </span>b</p>"),
      '<p>a<span style="white-space: pre-wrap">\t</span>b</p>',
    ],
    [
      "folds in a spreadsheet's classes",
      word(
        '<table><tr><td class=xl65 x:num>1<td>&nbsp;</table>',
        'td {color:black} .xl65 {font-weight:700;background:yellow;mso-pattern:auto}',
      ),
      '<table><tbody><tr><td style="background: yellow"><b>1</b></td><td></td></tr></tbody></table>',
    ],
    [
      "sees through Google Docs' wrapper",
      '<b style="font-weight:normal" id="docs-internal-guid-1"><p dir="ltr"><span style="color:#000000;background-color:transparent;font-weight:400">a </span><span style="font-weight:700">b</span></p></b><br class="Apple-interchange-newline">',
      '<p>a <b>b</b></p>',
    ],
    [
      'moves a list into the item before it',
      '<ul><li>a</li><ul><li>b</li></ul></ul>',
      '<ul><li>a<ul><li>b</li></ul></li></ul>',
    ],
    ['gives bare cells a table', '<td>a</td><td>b</td>', '<table><tbody><tr><td>a</td><td>b</td></tr></tbody></table>'],
    ['gives bare items a list', '<li>a</li><li>b</li>', '<ul><li>a</li><li>b</li></ul>'],
    [
      "drops a browser's computed defaults",
      '<meta charset="utf-8"><span style="color: rgb(0, 0, 0); orphans: 2; background-color: rgb(255, 255, 255)">a</span><code class="k">b</code>',
      'a<code class="k">b</code>',
    ],
    ['keeps code as it is', '<pre>a\n  <b>b</b>\n</pre>', '<pre>a\n  <b>b</b>\n</pre>'],
  ];
  for (const [name, source, expected] of cases) it(name, () => strictEqual(resaved(source, { paste: true }), expected));

  it('keeps a space at the end of copied text', () =>
    strictEqual(load('a <b>b </b>', { paste: true }).getText(), 'a b '));

  it("takes pictures from the clipboard's RTF, and reports those that are missing", () => {
    const source = word('<p><img src="file:///a.png"><img src="b.png"><img src="file:///c.png"></p>');
    const options = { paste: true, pictures: ['data:image/png;base64,AA'] };
    strictEqual(resaved(source, options), '<p><img src="data:image/png;base64,AA"><img src="b.png"></p>');
    deepStrictEqual(codesOf(source, options), ['picture-dropped']);
  });

  it('keeps the words of any markup, in order', () => {
    const tags =
      'p,p style="mso-list:l0 level1",p style="mso-list:l0 level2",p class=MsoListParagraph,ul,ol,li,b,a href=x,span style="white-space:pre",table,td,div,pre,o:p,h1';
    const letters = (source: string, paste: boolean): string =>
      load(source, { paste })
        .getText()
        .replace(/[^a-z]/g, '');
    const check = (source: string): void =>
      strictEqual(letters(`<table></table>${source}`, true), letters(source, false));
    fc.assert(fc.property(soup(tags, ['a', 'b ', 'c', ' ', '\n', '<br>', '<img>', '<!--c-->']), check), {
      seed: 1,
      numRuns: 2000,
    });
  });
});
