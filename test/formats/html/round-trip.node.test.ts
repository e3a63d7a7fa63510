import { rtfFormat } from '../../../core/formats/rtf/description.js';
import { describeFormat } from '../../../core/model/formats.js';
import { deepStrictEqual, match, ok, strictEqual, throws } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { parse, serialize } from 'parse5';
import type { HtmlParser } from '../../../entries/html.js';
import { codesOf, kit, load, resaved, soup } from './documents.js';
import { assertSameOutline, outlineOf } from './outline.js';

const page = (head: string, body = ''): string =>
  `<!DOCTYPE html><html><head>${head}</head><body>${body}</body></html>`;

describe('loading and saving HTML', () => {
  for (const source of [
    '',
    'bare text',
    '<ul><li>one</li></ul><p>a <b>b</b></p>',
    '<ul>\n <li>one\n  <ol start="3"><li></li></ol>\n </li>\n</ul>\n',
    '<p></p><p><br></p><p>a<br></p><p>a<br><br></p><p><b><br></b></p><p>a<br clear="all">b</p>',
    '<b>a</b><b>b</b><b>c</b><i><b>d</b></i><strong class="x">e</strong><font color="red" size="+1">f</font>',
    '<!--a--><div></div><a name="b"></a><hr><p><a name="c"></a><!--d-->e<wbr></p><style>p > a { top: 0 }</style>',
    '<a href="#a"><div>block</div>text</a><my-card x=""><p>in</p></my-card><my-word>w</my-word>',
    '<table border="1"><colgroup><col></colgroup><tbody><tr></tr><tr><th></th><td colspan="2"><br></td></tr></tbody></table>',
    '<pre>\n\n a\t<b>b\n</b><br>c\n\n</pre><textarea>\n\n&lt;</textarea><xmp><b>&amp;\n</xmp>',
    '<svg viewBox="0 0 1 1"><style>a &gt; b {}</style><use xlink:href="#a"></use></svg><math><mi>x</mi></math>',
    '<form action="a"><input type="hidden"><select><option selected="">a</option></select> <button><b>b</b></button></form>',
    '<img src="a.png" alt="&lt;&quot;&amp;" style="width:1em"><map name="m"><area href="a"></map>',
    '<p>a&nbsp;b\u2028c\ufffc<i class="icon"></i> d <i class="icon"></i> e</p>',
    '<object classid="app.Clock"><param name="zone" value="UTC"></object><template><tr></tr></template>',
    '<!--a--><!DOCTYPE html PUBLIC "-//x" "y"><!--b--><html lang="en"><head>\n</head>\n<body id="c"></body><!--d--></html><!--e-->',
    '<html><head></head><frameset cols="1,*"><frame src="a"><noframes><p>b</p></noframes></frameset></html>',
  ]) {
    it(`keeps ${JSON.stringify(source)}`, () => strictEqual(resaved(source), source));
  }

  it('loses nothing of any markup that parses the same twice, and saves idempotently', () => {
    const markup = soup(
      'p,div,h1,ul,li,pre,b,i,a href=x,span class=c,span style="white-space: pre-wrap",font color=red,x-y,table,td,blockquote,button,noscript,dd dir=rtl',
      [
        'a',
        'b ',
        ' c',
        ' ',
        '\n',
        '\t',
        '<br>',
        '<hr>',
        '<!--c-->',
        '<img src=i>',
        '&lt;',
        '<svg><g/></svg>',
        '<input>',
      ],
    );
    const reparsed = (html: string): string =>
      serialize(parse(html, { scriptingEnabled: false }), { scriptingEnabled: false });
    const check = (body: string): void => {
      const source = `<!doctype html><body>${body}`;
      fc.pre(reparsed(source) === reparsed(reparsed(source)));
      const saved = resaved(source, { keepScripts: true });
      assertSameOutline(outlineOf(saved), outlineOf(source));
      strictEqual(resaved(saved, { keepScripts: true }), saved);
    };
    fc.assert(
      fc.property(
        markup.filter((body) => !body.includes('pre-wrap')),
        check,
      ),
      { seed: 4, numRuns: 1500 },
    );
    const idempotent = (body: string): void => {
      fc.pre(reparsed(body) === reparsed(reparsed(body)));
      strictEqual(resaved(resaved(body)), resaved(body));
    };
    fc.assert(fc.property(markup, idempotent), { seed: 5, numRuns: 1500 });
  });

  it('collapses white space as a browser shows it', () => {
    strictEqual(load('<p>\n a \n <b> b </b> c <br> d </p>').getText(), 'a b c\u2028d');
    strictEqual(resaved('<p>a<b> </b></p>'), '<p>a<b></b></p>');
  });

  it('keeps white space that a style sheet may preserve', () => {
    const body = '<div class="code"><p>a  b\nc</p></div><p>d  <tt>e  f</tt></p>';
    strictEqual(load(body).getText(), 'a b c\nd e f');
    strictEqual(load(`<style>.code p { white-space: pre }</style>${body}`).getText(), 'a  b\u2028c\nd e f');
    strictEqual(
      load(body, { styleSheets: ['@media screen { p>tt:hover, [x] { white-space:pre-wrap } }'] }).getText(),
      'a b c\nd e  f',
    );
    strictEqual(resaved(body, { styleSheets: ['html { white-space: pre }'] }), body);
    strictEqual(load(body, { styleSheets: ['p::after, h1 p { white-space: pre }'] }).getText(), 'a b c\nd e f');
  });

  it('reads back any text that is typed', () => {
    const text = fc.string({ unit: fc.constantFrom(...'ab  \t\n\u2028\xa0<&\r'), maxLength: 12 });
    const check = (start: string, typed: string, from: number): void => {
      const doc = load(start);
      doc.insertString(0, typed);
      doc.setCharacterAttributes(Math.min(from, doc.length), 2, { bold: true });
      // One space at the end of a line is written plainly, so it does not come back.
      const trimmed = (all: string): string => all.replace(/ +(?=[\n\u2028]|$)/g, '');
      strictEqual(trimmed(load(kit.write(doc)).getText()), trimmed(doc.getText()));
    };
    const start = fc.constantFrom('', 'x', '<pre>x</pre>', '<ul><li></li></ul>', '<xmp>x</xmp>');
    fc.assert(fc.property(start, text, fc.nat(12), check), { seed: 1, numRuns: 1500 });
  });

  it('writes spaces that would collapse in a span, and one at the end plainly', () => {
    const doc = load('');
    doc.insertString(0, 'a  b ');
    strictEqual(kit.write(doc), '<p>a<span style="white-space: pre-wrap">  </span>b </p>');
  });

  it('writes an empty document as nothing', () => {
    for (const source of [' \n', '<p></p>', '<p><br></p>\n', '<h1 style="text-align: center"></h1>'])
      strictEqual(resaved(source), '');
  });

  it('saves a changed title, and a charset that is true', () => {
    const doc = load(page('<meta http-equiv="content-type" content="text/html; charset=big5"><title> a\n b</title>'));
    strictEqual(doc.getProperty('title'), 'a b');
    doc.putProperty('title', '</title>');
    strictEqual(
      kit.write(doc),
      page('<meta http-equiv="content-type" content="text/html; charset=utf-8"><title>&lt;/title&gt;</title>'),
    );
  });

  it('takes page tags in comments and attributes for what they are', () => {
    strictEqual(resaved('<!--<html>--><p title="<body>">a</p>'), '<!--<html>--><p title="&lt;body&gt;">a</p>');
  });

  it('writes a range with only the ancestors that matter', () => {
    const doc = load(
      page(
        '',
        '<div id="all"><h1>head</h1><ol><li>one <b>two</b></li><li>three</li></ol><table><tr><td>a<td>b</table></div>',
      ),
    );
    const part = (text: string): string => kit.write(doc, doc.getText().indexOf(text), text.length);
    strictEqual(part('e tw'), 'e <b>tw</b>');
    strictEqual(part('head'), '<h1>head</h1>');
    strictEqual(part('two\nth'), '<ol><li><b>two</b></li><li>th</li></ol>');
    strictEqual(part('a\nb'), '<table><tbody><tr><td>a</td><td>b</td></tr></tbody></table>');
    strictEqual(part(''), '');
  });

  it('writes the same from its cache as afresh', () => {
    const source = `<div>${'<p>abc</p>text<hr>'.repeat(700)}</div>`;
    const [cached, fresh] = [load(source), load(source)];
    for (let offset = 1; offset < cached.length; offset += 97) {
      kit.write(cached);
      for (const doc of [cached, fresh]) doc.replace(offset, offset % 3, offset % 2 ? '\n' : 'x');
    }
    strictEqual(kit.write(cached), kit.write(fresh));
  });

  it('saves named styles, as inline CSS and as styles', () => {
    const doc = load('<p>a</p><p>b</p>');
    doc.addStyle('Base').addAttribute('fontSize', 14);
    doc.addStyle('A-->', doc.getStyle('Base')).addAttributes({ bold: true, tabStops: [{ position: 9 }] });
    doc.setLogicalStyle(0, doc.getStyle('A-->'));
    doc.setParagraphAttributes(0, 0, { alignment: 'right' });
    const saved = kit.write(doc);
    const again = load(saved);
    match(saved, /font-size: 14pt/);
    strictEqual(kit.write(again), saved);
    deepStrictEqual(
      [again.getLogicalStyle(0)?.parent?.name, again.getParagraphElement(0).attributes],
      ['Base', { alignment: 'right' }],
    );
    again.getStyle('Base')!.addAttribute('fontSize', 9);
    ok(!kit.write(again).includes('14') && kit.write(again).includes('font-size: 9pt'));
  });

  it('leaves a damaged styles comment as a comment', () => {
    for (const json of ['{', '[[1]]', '[["a","a",{}]]', '[["a","missing",{}]]', '[["a",null,null]]']) {
      const source = `<p data-style="a">a</p><!--editorkit-styles ${json}-->`;
      deepStrictEqual([resaved(source), codesOf(source)], [source, ['styles-damaged']]);
    }
  });

  it('saves named components, and reports what HTML cannot hold', () => {
    const doc = load('');
    const component = { name: 'clock', data: { zone: '"><' }, alignmentY: 0.5 };
    doc.insertString(0, '\ufffc', { component });
    doc.insertString(1, '\ufffc', { component: { factory: () => ({}) as Element } });
    doc.insertString(2, '\ufffc', { placeholder: { kind: 'note', label: '1', text: 'See <this>' } });
    describeFormat(rtfFormat);
    doc.putProperty('rtf', { kept: ['headers'] });
    kit.write(doc);
    const codes: string[] = [];
    const again = load(kit.write(doc, 0, doc.length, { onDiagnostic: ({ code }) => codes.push(code) }));
    deepStrictEqual(codes, ['rtf-parts-dropped', 'component-dropped', 'note-inlined']);
    deepStrictEqual(again.getCharacterElement(0).attributes, { component });
    strictEqual(again.getText(), '\ufffc1 [See <this>]');
  });
});

describe('the options for reading HTML', () => {
  it('drops unknown tags on request', () => {
    const doc = kit.createDefaultDocument();
    doc.preservesUnknownTags = false;
    const { diagnostics } = kit.read('<x-a><p>a<o:p>b</o:p></p></x-a><svg><g></g></svg>', doc);
    deepStrictEqual([kit.write(doc), diagnostics.length], ['<p>ab</p><svg><g></g></svg>', 2]);
  });

  it('runs hooks, and removes active content from what they return', () => {
    const saved = resaved('<note>a</note><ad>b</ad><constructor>c</constructor>', {
      tags: { note: ({ children }) => ({ name: 'em', attributes: { onclick: 'x' }, children }), ad: () => null },
    });
    strictEqual(saved, '<em>a</em><constructor>c</constructor>');
  });

  it('uses another parser, and passes on its errors', () => {
    const parser: HtmlParser = {
      parse(source, handler) {
        handler.text(source.toUpperCase());
        handler.error({ code: 'loud', message: 'Loud.' });
      },
    };
    deepStrictEqual([resaved('a', { parser }), codesOf('a', { parser })], ['A', ['loud']]);
  });

  it('reads any first part of a page with no stray characters', () => {
    const bytes = Buffer.from(page('<title>t</title>', '<p>é &amp; <a href="x">ü</a><!-- c --></p>'));
    for (let end = 0; end < bytes.length; end++) {
      ok('é & ü'.startsWith(load(bytes.subarray(0, end), { partial: true }).getText()), `${end} bytes`);
    }
  });

  it('refuses deep nesting, and leaves the document as it was', () => {
    const doc = load('<p>a</p>');
    throws(() => kit.read('<div>'.repeat(1e6), doc), { name: 'ReadError', code: 'too-deep' });
    strictEqual(kit.write(doc), '<p>a</p>');
    for (const name of ['div', 'span']) strictEqual(resaved(`${`<${name}>`.repeat(510)}a`).split('/').length, 511);
  });
});
