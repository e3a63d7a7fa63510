import { deepStrictEqual, match, ok, strictEqual, throws } from 'node:assert';
import { describe, it } from 'node:test';
import { parseXml as judge } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { parseXml } from '../../../core/formats/docx/package/parser.js';
import { ReadError } from '../../../core/formats/read-error.js';
import { sanitizeContent } from '../../../core/formats/sanitize-content.js';
import { textOfMarkup } from '../../../core/model/markup.js';
import { listLabels } from '../../../core/model/numbering.js';
import { sectionsOf } from '../../../core/model/sections.js';
import { locate } from '../../../core/model/tree.js';
import { docx, field, kit, open, p, partsOf, picture, r, REPORT, STYLES } from './samples.js';

const report = open(REPORT);
const at = (word: string, doc = report): number => doc.getText().indexOf(word);
const lookAt = (word: string, doc = report) => doc.getResolvedAttributes(at(word, doc));
const cellAt = (word: string) => locate(report.tree, at(word)).ancestors.findLast(({ name }) => /^t[dh]$/.test(name))!;
const withParts = (file: Uint8Array, change: (text: string, name: string) => string | Uint8Array): Uint8Array =>
  zipSync(
    Object.fromEntries(
      Object.entries(unzipSync(file)).map(([name, bytes]) => {
        const part = name.endsWith('.png') ? bytes : change(new TextDecoder().decode(bytes), name);
        return [name, typeof part === 'string' ? strToU8(part) : part];
      }),
    ),
  );

describe('reading DOCX', () => {
  it('resolves styles, defaults and the theme', () => {
    const { fontFamily, fontSize, bold, foreground, spaceBelow, keepWithNext } = lookAt('Title');
    deepStrictEqual(
      [fontFamily, fontSize, bold, foreground, spaceBelow, keepWithNext],
      ['Calibri', 16, true, '#4472c4', 8, true],
    );
    strictEqual(locate(report.tree, 0).paragraph.name, 'h1');
    strictEqual(lookAt('strong').bold, true);
  });

  it('turns bold around where both the paragraph’s and the run’s style have it', () => {
    const doc = open(docx(p(r('both', '<w:rStyle w:val="Strong"/>'), '<w:pStyle w:val="H1"/>'), STYLES));
    strictEqual(lookAt('both', doc).bold, false);
  });

  it('counts lists on, with their overrides', () => {
    deepStrictEqual(
      [...listLabels(report.tree).values()].map(({ text }) => text),
      ['1.', '1.a)', '2.', '[III]', '7.'],
    );
  });

  it('gives cells their merges and the conditional look of the table’s style', () => {
    deepStrictEqual(
      [cellAt('Head').name, cellAt('Head').attributes.colSpan, cellAt('tall').attributes.rowSpan],
      ['th', 2, 2],
    );
    deepStrictEqual([lookAt('Head').bold, lookAt('tall').bold, lookAt('tall').spaceBelow], [true, undefined, 0]);
    deepStrictEqual(
      ['tall', 'last'].map((word) => cellAt(word).attributes.background),
      ['#eeeeee', undefined],
    );
    deepStrictEqual(
      [cellAt('Head').attributes.borderTop, cellAt('last').attributes.borderLeft],
      Array(2).fill('0.5pt solid #112233'),
    );
    strictEqual(locate(report.tree, at('nested')).ancestors.filter(({ name }) => name === 'table').length, 2);
  });

  it('reads stories, with a thread of comments', () => {
    deepStrictEqual(
      report.stories.map(({ kind, document, details }) => [
        kind,
        document.getText(),
        !!details.resolved,
        !!details.replyTo,
      ]),
      [
        ['header', 'Running head', false, false],
        ['footnote', 'The note', false, false],
        ['text-box', 'In a box', false, false],
        ['comment', 'Why?', true, false],
        ['comment', 'Because', false, true],
      ],
    );
    const [first, last] = sectionsOf(report.tree).map(({ section }) => section);
    deepStrictEqual([first.columns?.count, last.width], [2, 841.9]);
  });

  it('reads links, changes, moves, fields and controls', () => {
    strictEqual(lookAt('linked').link, 'https://example.com/');
    deepStrictEqual(
      [
        lookAt('added').trackedInsert?.author,
        lookAt('gone').trackedDelete?.author,
        lookAt('moved').trackedDelete?.move,
      ],
      ['Author A', 'Author A', 'm'],
    );
    deepStrictEqual(
      ['4', '☐', 'Prompt'].map(
        (word) => lookAt(word).fieldCodes!.map(({ instruction, form }) => [instruction, form?.type])[0],
      ),
      [
        ['PAGE', undefined],
        ['FORMCHECKBOX', 'checkbox'],
        ['FORMTEXT', 'text'],
      ],
    );
  });

  it('loses no text to a field that never ends', () => {
    const doc = open(
      docx(p(`<w:r><w:fldChar w:fldCharType="begin"/><w:instrText>PAGE</w:instrText></w:r>${r('one')}`) + p('two')),
    );
    doc.insertString(0, 'and ');
    strictEqual(open(kit.writeBytes(doc)).getText(), 'and one\ntwo');
  });

  it('counts the result of an inserted field as inserted', () => {
    const inserted = field('PAGE', `</w:ins>${r('4')}<w:ins w:id="2" w:author="A">`);
    strictEqual(
      lookAt('4', open(docx(p(`<w:ins w:id="1" w:author="A">${inserted}</w:ins>`)))).trackedInsert?.author,
      'A',
    );
  });

  it('shows pictures, charts, text boxes and equations', () => {
    const [dot, chart, box] = [0, 1, 2].map((index) => report.getResolvedAttributes(at('\ufffc\ufffc\ufffc') + index));
    match(dot.image!.src, /^data:image\/png;base64,/);
    deepStrictEqual([dot.image!.width, dot.image!.alt], [100, 'Described']);
    deepStrictEqual(chart.placeholder, { kind: 'object', label: 'Chart', text: 'Sales', width: 100, height: 50 });
    deepStrictEqual(
      [box.floatLayout!.wrap, box.floatLayout!.horizontal!.align, box.floatLayout!.vertical!.offset],
      ['square', 'right', 10],
    );
    const { markup } = report.getResolvedAttributes(report.getText().lastIndexOf('\ufffc'));
    match(JSON.stringify(markup), /"mfrac"/);
    strictEqual(textOfMarkup(markup!), '1x');
  });

  it('gives each script its font, and a right-to-left paragraph its sides', () => {
    deepStrictEqual([lookAt('שלום').fontFamily, lookAt('中').fontFamily], ['Arial', 'SimSun']);
    deepStrictEqual([lookAt('שלום').direction, lookAt('שלום').rightIndent], ['rtl', 20]);
  });

  const spellings: Record<string, (text: string, name: string) => string | Uint8Array> = {
    strict: (text, name) =>
      name.includes('Content_Types')
        ? text
        : text.replace(
            /schemas.openxmlformats.org\/(wordprocessingml|officeDocument|drawingml)\/2006/g,
            'purl.oclc.org/ooxml/$1',
          ),
    'other prefixes': (text) => text.replace(/(<\/?| |xmlns:)w(?=[:=])/g, '$1ns0'),
    'UTF-16': (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, 'utf16le')),
    'a template': (text) => text.replace('document.main', 'template.main'),
  };
  for (const [name, change] of Object.entries(spellings)) {
    it(`reads and edits a file in another spelling: ${name}`, () => {
      const doc = open(withParts(REPORT, change));
      strictEqual(doc.getText(), report.getText());
      doc.setCharacterAttributes(0, doc.length, { italic: true });
      const copy = open(kit.writeBytes(doc));
      deepStrictEqual(
        [copy.getText(), lookAt('linked', copy).italic, lookAt('linked', copy).link],
        [report.getText(), true, 'https://example.com/'],
      );
    });
  }
});

describe('bad input for DOCX', () => {
  const compound = (name: string): Uint8Array =>
    new Uint8Array(
      Buffer.concat([Buffer.from('d0cf11e0a1b11ae1', 'hex'), Buffer.alloc(600), Buffer.from(name, 'utf16le')]),
    );
  /** Sets the size that the directory gives its first part. */
  const claiming = (size: number, part = new Uint8Array(100_000)): Uint8Array => {
    const file = Buffer.from(zipSync({ 'word/document.xml': part }));
    file.writeUInt32LE(size, file.indexOf('PK\x01\x02') + 24);
    return file;
  };
  const body = (change: (text: string) => string): Uint8Array =>
    withParts(docx(p('a')), (text, name) => (name === 'word/document.xml' ? change(text) : text));
  const crowded = Buffer.from(docx(p('a')));
  crowded.writeUInt16LE(30_000, crowded.length - 12);

  const cases: [string, string | Uint8Array, string, RegExp][] = [
    ['text', strToU8('Dear reader'), 'not-docx', /not a zip/],
    ['no bytes', new Uint8Array(), 'not-docx', /not a zip/],
    ['a string', 'Dear reader', 'not-docx', /not Flat OPC/],
    ['a file that is cut short', REPORT.subarray(0, 2000), 'truncated', /cut short/],
    ['a file with a password', compound('EncryptedPackage'), 'encrypted', /password/],
    ['an old file', compound('WordDocument'), 'not-docx', /Word 97/],
    [
      'a workbook',
      withParts(
        zipSync({ '_rels/.rels': unzipSync(REPORT)['_rels/.rels'], 'xl/workbook.xml': strToU8('<a/>') }),
        (text) => text.replace('word/document', 'xl/workbook'),
      ),
      'not-docx',
      /Excel/,
    ],
    [
      'malformed XML',
      body((text) => text.replace('</w:p>', '')),
      'malformed-xml',
      /word\/document.xml .*end tag.*line 2/,
    ],
    ['entities', body((text) => text.replace('\n', '<!DOCTYPE a [<!ENTITY b "c">]>')), 'malformed-xml', /DOCTYPE/],
    ['deep nesting', docx(`${'<w:sdt>'.repeat(9000)}${'</w:sdt>'.repeat(9000)}`), 'too-deep', /512/],
    ['too much once unpacked', claiming(2 ** 30), 'too-large', /256 MB/],
    ['a part that is larger than it says', claiming(10), 'damaged', /word\/document.xml/],
    ['too many parts', crowded, 'too-large', /parts/],
  ];
  for (const [name, source, code, message] of cases) {
    it(`refuses ${name} and leaves the document`, () => {
      const doc = open(docx(p('before')));
      throws(() => kit.read(source, doc), { name: 'ReadError', code, message });
      strictEqual(doc.getText(), 'before');
    });
  }

  it('throws nothing but a ReadError for a damaged part, and can save what it accepts', () => {
    const values = fc.constantFrom('', '-1', '1e9', 'x', '99999999999', '0', '__proto__');
    fc.assert(
      fc.property(fc.array(fc.tuple(fc.nat(400), values), { minLength: 10, maxLength: 60 }), (changes) => {
        const places = new Map(changes);
        const file = withParts(REPORT, (text) => {
          let count = 0;
          return text.replace(/(?<= (?!xmlns|version)[\w:]+=")[^"]*/g, (value) => places.get(count++) ?? value);
        });
        try {
          const doc = open(file);
          doc.setCharacterAttributes(0, doc.length, { bold: true });
          ok(open(kit.writeBytes(doc)).length);
        } catch (error) {
          if (!(error instanceof ReadError)) throw error;
        }
      }),
      { numRuns: Number(process.env.RUNS ?? 15), seed: 1, endOnFailure: true },
    );
  });

  it('accepts the XML that another parser does', () => {
    const pieces = [
      '<a>',
      '</a>',
      '<b/>',
      '<b c="d"/>',
      "<b c='&lt;' c='e'/>",
      '<b c=d/>',
      '<',
      '>',
      '&',
      '&amp;',
      '&#65;',
      '&#0;',
      '&x;',
      'x',
      ' ',
      '<!-- -->',
      '<![CDATA[<]]>',
      ']]>',
      '<?p ?>',
      '</b>',
      '\x01',
    ];
    const outcome = (parse: () => unknown): unknown => {
      try {
        return !!parse();
      } catch {
        return false;
      }
    };
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 4 }), (inner) => {
        const text = `<r>${inner.join('')}</r>`;
        strictEqual(
          outcome(() => parseXml(text, '')),
          outcome(() => judge(text)),
          text,
        );
      }),
      { numRuns: 1000, seed: 1 },
    );
  });
});

describe('active content in DOCX', () => {
  const file = docx(
    p(
      `<w:hyperlink r:id="bad">${r('link')}</w:hyperlink>${field('HYPERLINK "javascript:run()"', r('field'))}${picture('r:link="far"')}`,
    ),
    {
      bad: ['hyperlink', { address: 'javascript:run()' }],
      far: ['image', { address: 'https://example.com/a.png' }],
      'vbaProject.bin': ['vbaProject', 'code'],
    },
    'application/vnd.ms-word.document.macroEnabled.main+xml',
  );

  it('drops macros and script addresses, also from a file that is saved unedited', () => {
    const doc = kit.createDefaultDocument();
    deepStrictEqual(
      kit
        .read(file, doc)
        .diagnostics.map(({ code }) => code)
        .sort(),
      ['macros-dropped', 'script-url-dropped'],
    );
    deepStrictEqual([lookAt('link', doc).link, lookAt('field', doc).link], [undefined, undefined]);
    ok(!/javascript|vbaProject|macroEnabled/.test(JSON.stringify(partsOf(kit.writeBytes(doc)))));
  });

  it('gives a linked picture its address, which the pane may block', () => {
    strictEqual(lookAt('\ufffc', open(file)).image!.src, 'https://example.com/a.png');
  });

  it('keeps them when told to, until the content passes the gate', () => {
    const doc = open(file, { keepScripts: true });
    deepStrictEqual(kit.writeBytes(doc), file);
    const gated = kit.createDefaultDocument();
    gated.insertContent(0, sanitizeContent(doc.getContent()));
    ok(!/javascript|vbaProject|macroEnabled/.test(JSON.stringify(partsOf(kit.writeBytes(gated)))));
  });
});
