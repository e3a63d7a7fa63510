import { deepStrictEqual, match, ok, strictEqual, throws } from 'node:assert';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parseContentType } from '../../core/formats/mime-type.js';
import { sanitizeContent } from '../../core/formats/sanitize-content.js';
import { globalKits, registerBuiltInKit } from '../../core/kits/registry.js';
import { contentTypeOf } from '../../core/loading/content-types.js';
import { factsOf } from '../../core/loading/file-facts.js';
import { decodeText, detectEncoding, EditorKit, JsonEditorKit, StyledDocument } from '../../entries/core.js';
import { HtmlEditorKit } from '../../entries/html.js';
import { RtfEditorKit } from '../../entries/rtf.js';
import { ACTIVE } from '../formats/html/active-content.js';

const bytes = (text) => Buffer.from(text, 'latin1');
const html = new HtmlEditorKit();

function read(source, options = {}, kit = html as EditorKit) {
  const doc = kit.createDefaultDocument() as StyledDocument;
  const codes = kit.read(source, doc, 0, options).diagnostics.map(({ code }) => code);
  return { doc, codes, text: doc.getText(), saved: kit.write(doc) };
}

describe('XHTML', () => {
  it('that was written for HTML parsers too keeps its sheets, and its look unless its type is stated', () => {
    const sheet = '<style>/*<![CDATA[*/ p > b { color: red } /*]]>*/</style>';
    const source = page('<pre>\none</pre>', sheet);
    strictEqual(read(source).saved.includes(sheet), true);
    strictEqual(read(source).text, 'one');
    strictEqual(read(source, { xhtml: true }).text, '\u2028one');
  });

  const page = (body, head = '<title/>', subset = '') =>
    `<?xml version="1.0"?><!DOCTYPE html${subset && ` [${subset}]`}><html xmlns="http://www.w3.org/1999/xhtml"><head>${head}</head><body>${body}</body></html>`;

  it('has whole empty elements, also where it is said to be HTML', () => {
    const source = page('<p><a id="a" title="a>b"/>one<br></br>two</p>', '<title/><script src="a.js"/>');
    for (const xhtml of [undefined, true, false])
      match(read(source, { xhtml }).saved, /<p><a id="a" title="a&gt;b"><\/a>one<br>two<\/p>/);
  });

  it('reads CDATA and references as text, also in a style sheet', () => {
    const { text, saved } = read(
      page('<pre>\n<![CDATA[a < b &amp; <i/>]]>&eacute;</pre>', '<style>a &gt; b<![CDATA[, a > i {}]]></style>'),
      { xhtml: true },
    );
    strictEqual(text.slice(1), 'a < b &amp; <i/>é');
    match(saved, /<style>a > b, a > i \{\}<\/style>/);
    strictEqual(read(saved).saved, saved);
  });

  it('expands internal entities, with their markup, and reports external ones', () => {
    const subset = `<!-- ] --><!ENTITY a "W&#105;d]"><!ENTITY b '<b>&a;</b>'><!ENTITY a "late"><!ENTITY c SYSTEM "c.xml">`;
    const { saved, codes } = read(page('<p title="&a;">&b; &c;</p>', '', subset));
    match(saved, /<body><p title="Wid]"><b>Wid]<\/b> &amp;c;<\/p>/);
    deepStrictEqual(codes, ['entity-not-read']);
  });

  it('refuses entities that multiply or refer to themselves', () => {
    const levels = Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('');
    for (const subset of [`<!ENTITY e0 "">${levels}`, '<!ENTITY e12 "&e12;">'])
      for (const body of ['&e12;', '<p title="&e12;"/>'])
        throws(() => read(page(body, '', subset)), { code: 'too-large' });
  });

  it('knows elements by their namespace, and removes what could run', () => {
    const body = '<h:p xmlns:h="http://www.w3.org/1999/xhtml">a<h:script>run()</h:script>&s;</h:p>';
    const { saved } = read(page(body, '', `<!ENTITY s "<img onerror='run()'/>">`));
    match(saved, /<p [^>]*>a<img><\/p>/);
  });

  it('is UTF-8 whatever a <meta> says', () => {
    strictEqual(read(Buffer.from(page('é', '<meta charset="koi8-r"/>')), { xhtml: true }).text, 'é');
  });
});

describe('a web archive', () => {
  const archive = [
    'MIME-Version: 1.0\nContent-Type: multipart/related;\n boundary="=_b"\n\nA note.',
    'Content-Location: file:///C:/a/b.htm\nContent-Transfer-Encoding: quoted-printable\nContent-Type: text/html; charset="windows-1251"\n\n' +
      '<html><link rel=3Dstylesheet href=3D"cid:s"><p onclick=3Da>=C4=\n=E0<img src=3D"b_files/i.png">',
    'Content-Location: file:///C:/a/b_files/i.png\nContent-Transfer-Encoding: base64\nContent-Type: image/png\n\nAAEC\nAw==',
    'Content-ID: <s>\nContent-Type: text/css\n\np { background: url("b_files/i.png") }',
    'Content-Location: list.xml\nContent-Type: text/xml\n\n<xml/>',
  ].join('\n--=_b\n');

  it('is its page, with its pictures and sheets', () => {
    for (const source of [archive, bytes(`${archive}\n--=_b--\n`.replaceAll('\n', '\r\n'))]) {
      const { saved, codes } = read(source);
      const picture = 'data:image/png;base64,AAECAw==';
      ok(
        saved.includes(`<style>p { background: url(${picture}) }</style></head><body><p>Да<img src="${picture}"></p>`),
        saved,
      );
      deepStrictEqual(codes, ['archive-parts-dropped', 'handler-dropped']);
    }
  });

  it('is refused without a page', () => {
    throws(() => read(archive.replace('text/html', 'text/plain')), { code: 'damaged' });
  });
});

describe('binary data', () => {
  const noise = Buffer.from(Array.from({ length: 900 }, (_, i) => (i * 167 + 13) % 256));
  const files = {
    'a PDF': bytes('%PDF-1.7\n1 0 obj'),
    'a Word 97 file,': bytes('\xd0\xcf\x11\xe0'.padEnd(512, '\0') + '\xec\xa5'),
    'a Word file': bytes('PK\x03\x04'.padEnd(99000, 'a') + 'word/document.xml'),
    'an Excel workbook': bytes('PK\x03\x04 xl/workbook.xml'),
    'a PNG': bytes('\x89PNG\r\n\x1a\n'),
    'a compressed archive': gzipSync('text'),
    'binary data': noise,
  };

  it('is refused by name by every kit, and the document stays', () => {
    for (const kit of [new EditorKit(), html, new JsonEditorKit(), new RtfEditorKit()]) {
      for (const [name, file] of Object.entries(files)) {
        const doc = kit.createDefaultDocument();
        doc.insertString(0, 'old');
        const message = new RegExp(kit instanceof RtfEditorKit && file === noise ? 'not RTF' : name);
        throws(() => kit.read(file, doc, 0, { charset: 'latin1' }), { name: 'ReadError', message });
        strictEqual(doc.getText(), 'old');
      }
    }
  });

  it('is not what text with a few control characters is', () => {
    for (const text of [
      'a\x1a',
      'BMW\0\0\0\0\0\0',
      '\x1b[1ma\x1b[0m\f\x1b[1m',
      'N\bNA\bAM\bME\bE',
      'GIF89a is a format',
      'PK',
    ])
      strictEqual(decodeText(bytes(text), { charset: 'utf-8' }).text, text);
  });
});

describe('types', () => {
  const typeOf = (declared, name, content, noSniff = false) =>
    contentTypeOf({ declared, name, noSniff }, bytes(content));

  it('are extracted from a header as Fetch says', () => {
    for (const [header, type, charset] of [
      ['text/plain;charset=gbk, text/html', 'text/html'],
      ['text/html;charset=gbk;a=b, text/html;x=y', 'text/html', 'gbk'],
      ['text/html;charset=gbk, x/x, text/html;x=y', 'text/html'],
      ['text/html, cannot-parse, */*,', 'text/html'],
      ['TEXT/HTML; a="b,c;charset=big5"; CHARSET="koi8-r"; charset=gbk', 'text/html', 'koi8-r'],
    ])
      deepStrictEqual(parseContentType(header), { type, charset });
  });

  it('go by signature, header, extension and text', () => {
    strictEqual(typeOf('text/html', 'a.html', '%PDF-1.4'), 'application/pdf');
    strictEqual(typeOf('text/plain', 'a.html', '<html>'), 'text/plain');
    strictEqual(typeOf('application/force-download', 'a.RTF', ''), 'text/rtf');
    strictEqual(
      typeOf('application/msword', 'a.doc', 'MIME-Version: 1.0\nContent-Type: multipart/related'),
      'multipart/related',
    );
    strictEqual(
      typeOf('text/xml', 'a', '<?xml version="1.0"?><html xmlns="http://www.w3.org/1999/xhtml"/>'),
      'application/xhtml+xml',
    );
    strictEqual(typeOf('', 'a', '<html>', true), 'text/plain');
  });

  it('find our JSON by its top-level key, wherever that is', () => {
    const late = `{"root":{"a":"${'\\"}'.repeat(999)}"},\n "format" : "editorkit"}`;
    strictEqual(typeOf('application/json', '7', late), 'application/vnd.editorkit+json');
    strictEqual(typeOf('application/json', '7', '{"name":"editorkit","a":{"format":"editorkit"}}'), undefined);
  });

  it('take the name from Content-Disposition', () => {
    const factsFor = (value) =>
      factsOf(new Response('', { headers: { 'content-disposition': value } }), 'http://a.test/get.php?a.b');
    strictEqual(factsFor(`attachment; filename="a.txt"; filename*=UTF-8''%C3%A9.rtf`).name, 'é.rtf');
    deepStrictEqual([factsFor('inline; filename="a;b.rtf"').name, factsFor('inline').name], ['a;b.rtf', 'get.php']);
    deepStrictEqual(
      ['attachment', 'inline', 'filename=a'].map((value) => factsFor(value).attachment),
      [true, false, false],
    );
  });

  it('load a built-in kit when first met, and prefer its class once that is imported', async () => {
    class LateKit extends EditorKit {}
    let imports = 0;
    const load = async () => (imports++, { LateKit });
    registerBuiltInKit(load, 'text/x-a', 'text/x-b');
    strictEqual(imports, 0);
    ok((await globalKits.find('text/x-a')) instanceof LateKit);
    registerBuiltInKit(LateKit, 'text/x-b');
    registerBuiltInKit(load, 'text/x-b');
    ok(globalKits.findNow('text/x-b') instanceof LateKit);
    strictEqual(imports, 1);
  });
});

describe('undeclared encodings', () => {
  const encode = (text, encoding) => {
    const table = decodeText(
      Uint8Array.from({ length: 128 }, (_, i) => i + 128),
      { charset: encoding },
    ).text;
    return Uint8Array.from(text as string, (each) => (each < '\x80' ? each.charCodeAt(0) : table.indexOf(each) + 128));
  };

  it('are detected, also amid markup', async () => {
    for (const [encoding, text] of [
      ['windows-1251', 'Это письмо было написано давно, и его кодировка нигде не указана.'],
      ['koi8-r', 'Это письмо было написано давно, и его кодировка нигде не указана.'],
      ['windows-1250', 'Příliš dlouhý dopis, který se nepodařilo přečíst, protože je ve starém kódování.'],
      ['windows-1252', 'Le café était déjà fermé à l’heure où nous sommes arrivés.'],
      ['windows-1252', 'Café'],
    ]) {
      const source = encode(
        `${'<p class="the first and the last">The same in English</p>'.repeat(50)}<p>${text}`,
        encoding,
      );
      const { text: got, codes } = read(source, { fallbackCharset: await detectEncoding(source) });
      deepStrictEqual([got.split('\n').at(-1), codes], [text, ['charset-guessed']]);
    }
  });

  it('are UTF-8 in RTF whose bare bytes are valid as that', () => {
    const rtf = (source) => read(source, {}, new RtfEditorKit()).text;
    strictEqual(rtf(Buffer.from("{\\rtf1\\ansi\\ansicpg1252 Café Привет \\'e9\\par}")), 'Café Привет é');
    strictEqual(rtf(bytes('{\\rtf1\\ansi\\ansicpg1252 Caf\xe9\\par}')), 'Café');
    strictEqual(rtf(bytes('{\\rtf1\\ansi\\ansicpg936 \xd2\xbb\\par}')), '一');
  });
});

describe('the gate', () => {
  it('removes from the model what a reader would, and keeps every offset', () => {
    for (const source of ACTIVE) {
      const content = read(`<p>a</p>${source}<p>b</p>`, { keepScripts: true }).doc.getContent();
      const safe = sanitizeContent(content);
      const doc = new StyledDocument();
      doc.insertContent(0, safe);
      strictEqual(safe.root.length, content.root.length);
      strictEqual(safe.root.children.at(0), content.root.children.at(0));
      deepStrictEqual(
        read(html.write(doc)).codes.filter((code) => code.endsWith('dropped')),
        [],
        source,
      );
    }
  });

  it('gives back harmless content itself', () => {
    const content = read(
      '<title>t</title><p class=a><a href=b>c</a><img src=d><!-- e --><svg><g/></svg>',
    ).doc.getContent();
    strictEqual(sanitizeContent(content), content);
  });
});
