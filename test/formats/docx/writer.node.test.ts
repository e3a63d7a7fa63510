import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { strToU8, zipSync } from 'fflate';
import { Editor } from '../../../core/commands/editor.js';
import { richActions } from '../../../core/commands/rich-actions.js';
import type { EditorKit } from '../../../core/kits/editor-kit.js';
import { HtmlEditorKit } from '../../../core/kits/html-editor-kit.js';
import { JsonEditorKit } from '../../../core/kits/json-editor-kit.js';
import { RtfEditorKit } from '../../../core/kits/rtf-editor-kit.js';
import { formatProperties } from '../../../core/model/formats.js';
import { listLabels } from '../../../core/model/numbering.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';
import { track } from '../../commands/review/reviewing.js';
import { SAMPLES } from '../rtf/samples.js';
import { docx, item, kit, NUMBERING, open, p, partsOf, r, REPORT } from './samples.js';
import { faultsOf } from './schema-check.js';

const ORIGINAL = partsOf(REPORT);
const TRANSITIONAL = /schemas.openxmlformats.org\/(wordprocessingml|officeDocument|drawingml)\/2006/g;
const BODY = 'word/document.xml';

function saved(doc: StyledDocument): Record<string, string> {
  const bytes = kit.writeBytes(doc);
  deepStrictEqual(faultsOf(bytes), []);
  return partsOf(bytes);
}

/** An editor with `word` selected. */
function selecting(word: string, doc = open(REPORT)) {
  const editor = Object.assign(new Editor(doc), { actions: richActions });
  const from = doc.getText().indexOf(word);
  editor.setSelection(from, from + word.length);
  return editor;
}

function edited(word: string, action: string, argument?: unknown): StyledDocument {
  const editor = selecting(word);
  ok(editor.perform(action, argument), action);
  return editor.document;
}

function openWith(other: EditorKit, source: string): StyledDocument {
  const doc = other.createDefaultDocument();
  other.read(source, doc);
  return doc as StyledDocument;
}

const changedParts = (parts: Record<string, string>): string[] =>
  Object.keys({ ...ORIGINAL, ...parts })
    .filter((name) => parts[name] !== ORIGINAL[name])
    .sort();
const codesOf = (write: (options: object) => unknown): string[] => {
  const codes: string[] = [];
  write({ onDiagnostic: ({ code }: { code: string }) => codes.push(code) });
  return codes;
};
const labelsOf = (doc: StyledDocument): string[] => [...listLabels(doc.tree).values()].map(({ text }) => text);

describe('saving a Word file', () => {
  it('gives the file itself if nothing was edited, also after a trip through JSON', () => {
    const json = new JsonEditorKit();
    deepStrictEqual(kit.writeBytes(open(REPORT)), REPORT);
    deepStrictEqual(kit.writeBytes(openWith(json, json.write(open(REPORT)))), REPORT);
  });

  it('changes only the paragraph and the part that were edited', () => {
    const parts = saved(edited('Title', 'insert-text', 'New'));
    deepStrictEqual(changedParts(parts), [BODY]);
    const paragraphs = ORIGINAL[BODY].match(/<w:p[ >][^]*?<\/w:p>/g)!;
    deepStrictEqual(
      paragraphs.filter((each) => !parts[BODY].includes(each)),
      [paragraphs[0]],
    );
    for (const kept of ['<w:tblCaption w:val="Kept"/>', '<w:lnNumType w:countBy="5"/>', '<w:id w:val="6"/>'])
      ok(parts[BODY].includes(kept), kept);
    const doc = open(REPORT);
    doc.stories[0].document.insertString(0, 'New ');
    deepStrictEqual(changedParts(saved(doc)), ['word/header1.xml']);
  });

  it('keeps what it does not understand in an edited paragraph, in the schema’s order', () => {
    const { [BODY]: body } = saved(edited('Odd', 'font-size', 20));
    match(
      body,
      /<w:p w14:paraId="0000AAAA" x:own="1">.*<w:kern w:val="28"\/><w:sz w:val="40"\/><w:szCs w:val="40"\/><w:lang w:val="de-DE"\/><x:glow\/>.*<x:marker\/>/,
    );
  });

  it('keeps the lock of a field, the extensions of a change, and markup that only newer programs show', () => {
    const newer =
      '<mc:AlternateContent><mc:Choice Requires="x"><x:ink/></mc:Choice><mc:Fallback/></mc:AlternateContent>';
    const locked = `<w:fldSimple w:instr="DATE" w:fldLock="1"><w:fldData>AA==</w:fldData>${r('then', '<w:b/>')}</w:fldSimple>`;
    const added = `<w:ins w:id="1" w:author="Author A" x:zone="UTC">${r('new')}</w:ins>`;
    const doc = open(docx(p(locked + added + newer)));
    doc.setCharacterAttributes(0, doc.length, { italic: true });
    const { [BODY]: body } = saved(doc);
    match(body, /<w:b\/><w:i\/>[^]{0,20}<w:fldChar w:fldLock="1" w:fldCharType="begin"><w:fldData>AA==.* DATE .*then/);
    match(body, /<w:ins x:zone="UTC" /);
    ok(body.includes(newer));
    strictEqual(open(kit.writeBytes(doc)).getText(), 'thennew');
  });

  it('saves a changed style and a new one as styles', () => {
    const doc = edited('Odd', 'heading-2');
    doc.getStyle('heading 1')!.addAttributes({ italic: true });
    const parts = saved(doc);
    match(
      parts['word/styles.xml'],
      /w:styleId="H1".*<w:b\/><w:i\/><w:iCs\/><w:color w:val="000000" w:themeColor="accent1"\/>.*w:styleId="Heading2"/,
    );
    match(parts[BODY], /<w:pStyle w:val="Heading2"\/>/);
  });

  it('resizes and floats a picture, and keeps its effects', () => {
    const editor = selecting('\ufffc\ufffc\ufffc');
    editor.setSelection(editor.selectionStart, editor.selectionStart + 1);
    ok(editor.perform('update-image', { width: 50, height: 25 }) && editor.perform('picture-right'));
    match(
      saved(editor.document)[BODY],
      /<wp:anchor.*<wp:align>right.*<wp:extent cx="635000" cy="317500"\/>.*<a:ext cx="635000".*<a:glow/,
    );
  });

  it('drops the parts of what was deleted', () => {
    const parts = saved(edited('\ufffc\ufffc\ufffc', 'delete-selection'));
    deepStrictEqual([parts['word/dot.png'], parts['word/chart1.xml']], [undefined, undefined]);
  });

  it('saves what is filled into fields and controls', () => {
    const doc = edited('Prompt', 'insert-text', 'Mine');
    ok(selecting('☐', doc).perform('fill-field', true));
    const { [BODY]: body } = saved(doc);
    match(
      body,
      /<w:checked w:val="1"\/>.*<w:alias w:val="Name"\/><w:id w:val="5"\/><w:text\/><\/w:sdtPr><w:sdtContent><w:r><w:t>Mine/,
    );
  });

  it('begins a list again where a person said so', () => {
    const doc = edited('two', 'list-start', 4);
    deepStrictEqual(labelsOf(open(kit.writeBytes(doc))), labelsOf(doc));
    strictEqual(labelsOf(doc)[0], '4.');
  });

  it('counts on through a level that is given another number format, also in the labels below it', () => {
    const items = [
      item('one', 1),
      item('two', 1),
      item('inner', 1, 1),
      p('text'),
      item('three', 1),
      item('last', 1, 1),
    ];
    for (const [word, labels] of [
      ['inner', ['1.', '2.', '2.I)', '3.', '3.a)']],
      ['three', ['1.', '2.', '2.a)', 'III.', 'III.a)']],
    ] as const) {
      const own = open(docx(items.join(''), NUMBERING));
      ok(selecting(word, own).perform('list-style', 'upper-roman'));
      const pasted = open(docx(p('')));
      pasted.insertContent(0, own.getContent());
      for (const doc of [own, pasted]) {
        saved(doc);
        deepStrictEqual([labelsOf(doc), labelsOf(open(kit.writeBytes(doc)))], [labels, labels]);
      }
    }
  });

  it('saves tracked changes, comments and replies', () => {
    const editor = selecting('words', open(docx(p('Some words here') + p('More'))));
    track(editor);
    ok(
      editor.perform('add-comment', 'Sure?') &&
        editor.perform('reply-to-comment', { id: editor.document.stories[0].id, text: 'Yes' }),
    );
    for (const [from, to, action, argument] of [
      [0, 4, 'insert-text', 'Few'],
      [20, 22, 'bold'],
      [21, 21, 'align-center'],
      [20, 20, 'insert-break'],
    ] as const) {
      editor.setSelection(from, to);
      ok(editor.perform(action, argument));
    }
    const parts = saved(editor.document);
    for (const name of ['w:ins', 'w:del', 'w:rPrChange', 'w:pPrChange'])
      match(parts[BODY], RegExp(`<${name} w:id="\\d+" w:author="Author A" w:date=`));
    const copy = selecting('Some', open(kit.writeBytes(editor.document)));
    deepStrictEqual(
      copy.document.stories.map(({ document, details }) => [document.getText(), !!details.replyTo]),
      [
        ['Sure?', false],
        ['Yes', true],
      ],
    );
    track(copy);
    ok(copy.perform('reject-all-changes'));
    strictEqual(copy.document.getText(), 'Some words here\nMore');
    doesNotMatch(saved(copy.document)[BODY], /<w:b\/>|center|Change/);
  });

  for (const [name, file] of Object.entries({ itself: REPORT, 'another file': docx(p('ab')) })) {
    it(`keeps ids and relationships valid when all of a file is pasted twice into ${name}`, () => {
      const [doc, source] = [open(file), open(REPORT)];
      for (const offset of [1, doc.length]) doc.insertContent(offset, source.getContent());
      const charts = Object.keys(saved(doc)).filter((part) => /(chart|object)\d+\.xml$/.test(part));
      strictEqual(charts.length, file === REPORT ? 3 : 2);
      const copy = open(kit.writeBytes(doc));
      deepStrictEqual(
        [copy.getText(), labelsOf(copy), copy.stories.length],
        [doc.getText(), labelsOf(doc), doc.stories.length],
      );
    });
  }

  it('writes only strict namespaces into a strict file, also for what is pasted', () => {
    const parts = Object.entries(partsOf(docx(p('ab')))).map(([name, text]) => [
      name,
      strToU8(text.replace(TRANSITIONAL, 'purl.oclc.org/ooxml/$1')),
    ]);
    const doc = open(zipSync(Object.fromEntries(parts)));
    doc.insertContent(1, open(REPORT).getContent());
    deepStrictEqual(Object.values(saved(doc)).join().match(TRANSITIONAL), null);
  });

  it('puts nothing of the rest of the file into a part of it, or into a copy', () => {
    const doc = open(REPORT);
    doesNotMatch(kit.write(doc, 0, 5), /Running head|Remarked|Sales/);
    strictEqual((formatProperties(doc.properties).docx as { file?: string }).file, undefined);
  });

  it('gives Flat OPC as text, which reads as the same file', () => {
    const doc = open(kit.write(open(REPORT)));
    const inner = (parts: Record<string, string>): string[][] =>
      Object.entries(parts)
        .filter(([name]) => name[0] !== '[')
        .map(([name, text]) => [name, text.replace(/^<\?xml.*\s*/, '')])
        .sort();
    deepStrictEqual(inner(saved(doc)), inner(ORIGINAL));
  });

  it('treats kept data as untrusted', () => {
    const doc = open(docx(p(r('text'))));
    const targets = {
      a: { type: 'hyperlink', address: 'javascript:run()' },
      b: { type: 'vbaProject', part: { name: 'a/b.bin', contentType: '', data: '' } },
    };
    doc.setCharacterAttributes(0, 2, {
      docxRun: '</w:rPr><w:t>injected</w:t>',
      docxTag: { 'a b': '"><x/>' },
      fontFamily: '"><x/>',
    });
    doc.insertString(4, '\ufffc', { docxObject: { xml: '<w:pict><v:shape r:href="a" r:id="b"/></w:pict>', targets } });
    doc.putProperty('docx', { file: 'bm90IGEgemlw' });
    ok(codesOf((options) => kit.writeBytes(doc, 0, doc.length, options)).includes('kept-data-dropped'));
    doesNotMatch(JSON.stringify(saved(doc)), /injected|<x\/>|javascript|vbaProject/);
  });
});

describe('converting to and from DOCX', () => {
  const [html, rtf] = [new HtmlEditorKit(), new RtfEditorKit()];

  it('saves HTML with real styles, numbering and header rows', () => {
    const doc = openWith(
      html,
      '<title>Plan</title><style>.a { color: red }</style><h1 id="top">Head</h1><ol start="3"><li class="a">x<ul><li>y</ul><li>z</ol>' +
        '<table border="1"><thead><tr><th>h<tbody><tr><td><a href="#top">b</a></table><p>שלום<video src="a"></video>',
    );
    const parts = saved(doc);
    match(
      parts[BODY],
      /<w:pStyle w:val="Heading1"\/>.*w:name="top".*<w:numPr>.*FF0000.*<w:tblHeader\/>.*w:anchor="top".*<w:rtl\/>/,
    );
    match(parts['word/styles.xml'], /<w:name w:val="heading 1"\/>.*<w:outlineLvl w:val="0"\/>/);
    const copy = open(kit.writeBytes(doc));
    deepStrictEqual([labelsOf(copy), copy.getProperty('title')], [['3.', '◦', '4.'], 'Plan']);
    ok(codesOf((options) => kit.writeBytes(doc, 0, doc.length, options)).includes('object-dropped'));
  });

  it('keeps the number of an item that begins with a list or a table', () => {
    const [list, table] = ['<ol type="a"><li>x</ol>', '<table><tr><td>x</table>'];
    for (const [inner, labels] of [
      [list, ['1.', '2.', 'a.', '3.']],
      [`<div>${list}</div>`, ['1.', '2.', 'a.', '3.']],
      [table, ['1.', '2.', '3.']],
    ] as const) {
      const doc = openWith(html, `<ol><li>one<li>${inner}<li>three</ol>`);
      saved(doc);
      deepStrictEqual(labelsOf(open(kit.writeBytes(doc))), labels, inner);
    }
  });

  it('saves a new document, and plain text', () => {
    const doc = kit.createDefaultDocument();
    match(saved(doc)['word/styles.xml'], /Calibri/);
    doc.insertString(0, 'a\tb\n c\0');
    strictEqual(open(kit.writeBytes(doc)).getText(), 'a\tb\n c');
  });

  it('saves each RTF sample with its words and stories', () => {
    const wordsOf = (doc: StyledDocument): unknown =>
      [doc, ...doc.stories.map(({ document }) => document)].map((each) => each.getText().match(/\w+/g) ?? []);
    for (const source of Object.values(SAMPLES)) {
      const doc = openWith(rtf, source);
      saved(doc);
      if (!doc.getText().includes('\ufffc')) deepStrictEqual(wordsOf(open(kit.writeBytes(doc))), wordsOf(doc));
    }
  });

  it('shows a link with no line where the file has none', () => {
    const doc = open(docx(p(`<w:hyperlink w:anchor="a">${r('Contents')}</w:hyperlink>`)));
    match(html.write(doc), /<a href="#a" style="text-decoration: none">/);
    doc.insertString(4, 'x', doc.getCharacterElement(0).attributes);
    doesNotMatch(saved(doc)[BODY], /<w:u |<w:color/);
  });

  it('keeps the size of raised text in a link', () => {
    const doc = open(
      docx(p(`<w:hyperlink w:anchor="a">${r('up', '<w:vertAlign w:val="superscript"/>')}</w:hyperlink>`)),
    );
    doc.insertString(0, 'x');
    doesNotMatch(saved(doc)[BODY], /<w:sz /);
  });

  it('converts to HTML and RTF, and names what they cannot hold', () => {
    for (const other of [html, rtf]) {
      const doc = open(REPORT);
      const messages: string[] = [];
      const copy = openWith(
        other,
        other.write(doc, 0, doc.length, { onDiagnostic: ({ message }) => messages.push(message) }),
      );
      deepStrictEqual([labelsOf(copy), copy.stories.length], [labelsOf(doc), doc.stories.length]);
      match(messages.join(), /charts, content controls/);
      doesNotMatch(other.write(doc), /docx[A-Z]|w:sdt|w:drawing/);
    }
  });
});
