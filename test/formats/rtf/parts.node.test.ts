import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { writeRtf } from '../../../core/formats/rtf/write/writer.js';
import { intern, type Attributes } from '../../../core/model/attributes.js';
import { BLANK, fieldsOf } from '../../../core/model/fields.js';
import { Block, Paragraph } from '../../../core/model/nodes.js';
import { notesOf } from '../../../core/model/numbering.js';
import { sectionsOf } from '../../../core/model/sections.js';
import { commentsOf } from '../../../core/model/stories.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';
import { nodeAt } from '../../../core/model/tree.js';
import { codesOf, file, html, kit, labelsOf, LISTS, open, outline, PNG_URL, r, SAMPLES, snapshot } from './samples.js';

const resaved = (doc: StyledDocument): StyledDocument => open(kit.write(doc));
const at = (doc: StyledDocument, offset: number): Attributes => doc.getCharacterElement(offset).attributes;
const textOf = (doc: StyledDocument, id?: string): string | undefined => doc.getStory(id!)?.document.getText();
const storiesOf = (doc: StyledDocument): string[] =>
  doc.stories.map(({ kind, document }) => `${kind}: ${document.getText()}`);
const field = (code: string, result = ''): string => r`{\field{\*\fldinst ${code}}{\fldrslt ${result}}}`;
const withAttributes = (attributes: Attributes, body = 'a'): StyledDocument => {
  const doc = open(file(body));
  doc.setCharacterAttributes(0, 1, attributes);
  return doc;
};

describe('RTF sections', () => {
  it('reads each with the document’s set-up, and with that of the one before until it is reset', () => {
    const doc = open(SAMPLES.sections);
    const [first, second, third] = sectionsOf(doc.tree);
    strictEqual(doc.getText(), 'a\nb\nc');
    deepStrictEqual(
      [first.section.width, first.section.margins, first.section.differentFirst],
      [600, { left: 50 }, true],
    );
    deepStrictEqual(second.section.columns, { count: 2, gap: 20, widths: [100, 200], gaps: [20], separator: true });
    deepStrictEqual([second.section.begins, second.section.differentFirst], ['continuous', true]);
    deepStrictEqual([third.section.width, third.section.height, third.section.columns], [800, 600, undefined]);
    deepStrictEqual(third.section.pageNumbers, { format: 'lower-roman', start: 4 });
    deepStrictEqual(
      [third.headers.first, third.headers.even, third.headers.default].map((id) => textOf(doc, id)),
      ['First', 'Even', 'Page 1'],
    );
    match(kit.write(doc), /\\landscape|\\lndscpsxn/);
  });

  it('saves an edited header, with a list and a table in it', () => {
    const doc = open(file(r`${LISTS}{\header\pard\ls1 a\par\trowd\cellx900\pard\intbl b\cell\row\pard\par}\pard c`));
    doc.stories[0].document.insertString(1, '}x');
    strictEqual(outline(resaved(doc).stories[0].document), 'ol(li(a}x)) table(tbody(tr(td(b)))) ');
  });

  it('ends a section after the table that its end lies in', () => {
    const doc = open(file(r`\trowd\cellx900\pard\intbl a\cell\row\pard b`));
    doc.setParagraphAttributes(0, 1, { sectionSetup: { width: 300 } });
    deepStrictEqual(
      sectionsOf(resaved(doc).tree).map(({ section }) => section.width),
      [300, undefined],
    );
  });
});

describe('RTF notes', () => {
  const labels = (doc: StyledDocument): string[] =>
    notesOf(doc.tree, doc.getContent().stories).map(({ label }) => label);

  it('reads footnotes, endnotes and marks of the author’s own, without the mark in their text', () => {
    const doc = open(SAMPLES.notes);
    strictEqual(doc.getText(), 'a\ufffcb\ufffcc\ufffcd\ufffc');
    deepStrictEqual(storiesOf(doc), ['footnote: One\nTwo', 'endnote: End', 'footnote: Star', 'footnote: Last']);
    deepStrictEqual(labels(doc), ['C', 'i', '*', 'D']);
    doc.remove(1, 1);
    deepStrictEqual(labels(resaved(doc)), ['i', '*', 'C']);
  });

  it('puts a note that is in a header or another note in brackets', () =>
    deepStrictEqual(storiesOf(open(file(r`\chftn{\footnote a\chftn{\footnote b}}`))), ['footnote: a [b]']));

  it('saves the notes of a document that came from HTML', () => {
    const doc = open('<h1>a</h1>', html);
    kit.read(SAMPLES.notes, doc, 1);
    deepStrictEqual(storiesOf(resaved(doc)), storiesOf(open(SAMPLES.notes)));
  });
});

describe('RTF comments', () => {
  it('reads ranges that overlap, replies and comments with no range', () => {
    const doc = open(SAMPLES.comments);
    strictEqual(doc.getText(), 'abc\nde');
    deepStrictEqual(
      commentsOf(doc.tree).map(({ start, end, value }) => [start, end, textOf(doc, value)]),
      [
        [0, 2, 'Why?'],
        [1, 5, 'Long'],
        [6, 6, 'Here'],
      ],
    );
    const [question, answer] = doc.stories;
    deepStrictEqual(question.details, { author: 'Author A', initials: 'A', date: '2012-07-06T07:20:00' });
    deepStrictEqual(
      [answer.details, answer.document.getText()],
      [{ author: 'Author B', replyTo: question.id }, 'Because'],
    );
  });

  it('saves details as text, and whether a comment is resolved', () => {
    const doc = open(SAMPLES.comments);
    const details = { author: '}é\\', initials: '{', date: '2024-02-29T23:59:00', resolved: true };
    doc.stories[0].details = details;
    deepStrictEqual(resaved(doc).stories[0].details, details);
  });
});

describe('RTF text boxes and floating pictures', () => {
  it('reads a box with its place and frame', () => {
    const doc = open(SAMPLES.shapes);
    const { textBox: { story, padding, ...box } = { story: '' }, floatLayout } = at(doc, 0);
    deepStrictEqual(
      [textOf(doc, story), box],
      ['Boxed', { width: 100, height: 20, border: '2pt solid #ff0000', background: '#ffffff' }],
    );
    deepStrictEqual(floatLayout, {
      wrap: 'square',
      side: 'left',
      horizontal: { relativeTo: 'page', offset: 5 },
      vertical: { relativeTo: 'margin', align: 'center' },
    });
    strictEqual(at(doc, 1).floatLayout!.wrap, 'behind');
  });

  const floatLayout = {
    wrap: 'top-and-bottom',
    horizontal: { relativeTo: 'margin', align: 'right' },
    vertical: { relativeTo: 'line', offset: -3 },
    distance: { left: 4 },
    zIndex: 2,
  } as const;

  it('saves a box that was moved and framed anew, with what else it had', () => {
    const doc = open(SAMPLES.shapes);
    const { story, padding } = at(doc, 0).textBox!;
    const textBox = { story, padding, width: 50, background: '#102030', verticalAlign: 'middle' } as const;
    doc.setCharacterAttributes(0, 1, { textBox, floatLayout });
    const again = at(resaved(doc), 0);
    deepStrictEqual([again.textBox, again.floatLayout], [textBox, floatLayout]);
    match(kit.write(doc), /rotation/);
  });

  it('saves a picture that has been made to float', () => {
    const doc = kit.createDefaultDocument();
    const image = { src: PNG_URL, alt: 'x', width: 30, height: 10 };
    doc.insertString(0, '\ufffc', { image, floatLayout });
    const again = at(resaved(doc), 0);
    deepStrictEqual([again.image, again.floatLayout], [image, floatLayout]);
  });

  it('reads boxes in boxes only so deep, and loses no text', () => {
    const source = file(r`{\shp{\*\shpinst{\shptxt a`.repeat(40) + 'END' + '}}}'.repeat(40));
    strictEqual(open(source).stories.length, 16);
    match(kit.write(open(source)), /aEND/);
  });
});

describe('RTF fields with no result', () => {
  const cases = {
    'MACROBUTTON NoMacro Your name': 'Your name',
    'GOTOBUTTON top Back up': 'Back up',
    'QUOTE "a b"': 'a b',
    'MERGEFIELD Name': '«Name»',
    AUTONUM: '1.',
    PAGE: '1',
    [r`EQ \\* jc2 \\o\\ad(\\s\\up 9(reading),base)`]: 'base',
    DATE: '\ufffc',
    'SET x 1': '',
  };
  for (const [code, text] of Object.entries(cases))
    it(`shows ${code}, and saves it with none`, () => {
      const doc = open(file(field(code)));
      strictEqual(doc.getText(), text);
      ok(kit.write(doc).includes(field(code)));
    });

  it('saves the edited text of a button in its instruction', () => {
    const doc = open(file(field('MACROBUTTON Go Press here')));
    doc.remove(5, 5);
    ok(kit.write(doc).includes(field('MACROBUTTON Go Press')));
  });

  it('keeps a long instruction once, however many runs its text has', () => {
    const code = `ADDIN ${'x'.repeat(50_000)}`;
    const doc = open(file(field(code, r`a{\b b}`.repeat(500))));
    ok(JSON.stringify(snapshot(doc)).length < 600_000);
    ok(kit.write(doc).includes(code));
  });
});

describe('RTF form fields', () => {
  const valuesOf = (doc: StyledDocument): unknown[] =>
    fieldsOf(doc.tree).map(({ start, end, value }) => [value.form, doc.getText(start, end - start)]);
  const forms = [
    { type: 'checkbox' },
    { type: 'dropdown', options: ['no', 'yes'] },
    { type: 'text', name: 'who', maxLength: 9 },
  ] as const;

  it('reads them, and saves what is filled in', () => {
    const doc = open(SAMPLES.forms);
    deepStrictEqual(valuesOf(doc), [
      [forms[0], '☐'],
      [forms[1], 'yes'],
      [forms[2], BLANK],
    ]);
    const values = ['☒', 'no', 'Jo'];
    for (const [index, { start, end }] of [...fieldsOf(doc.tree).entries()].reverse())
      doc.replace(start, end - start, values[index], at(doc, start));
    deepStrictEqual(
      valuesOf(resaved(doc)),
      forms.map((form, index) => [form, values[index]]),
    );
    doesNotMatch(kit.write(doc), /datafield/);
  });

  it('saves the choice of a control that stood beside its instruction', () => {
    const doc = open(file(r`{\field{\*\fldinst{FORMCHECKBOX}}{\*\formfield{\fftype1\ffres1}}{\fldrslt}}`));
    deepStrictEqual([doc.getText(), resaved(doc).getText()], ['☒', '☒']);
  });

  it('saves those that come from another format', () => {
    const doc = withAttributes({
      fieldCodes: [{ id: 'a', instruction: 'FORMDROPDOWN', form: { type: 'dropdown', options: ['}', 'a'] } }],
    });
    deepStrictEqual(valuesOf(resaved(doc)), valuesOf(doc));
  });
});

describe('RTF tracked changes', () => {
  const [a, b] = [{ author: 'Author A', date: '2012-07-06T07:20:00' }, { author: 'Author B' }];

  it('reads those of text, ends of paragraphs, formats and rows', () => {
    const doc = open(SAMPLES.changes);
    deepStrictEqual(
      [0, 1, 2].map((offset) => at(doc, offset)),
      [{ trackedInsert: a }, { trackedDelete: b }, { bold: true, trackedFormat: { ...b, before: { italic: true } } }],
    );
    deepStrictEqual(nodeAt(doc.tree, [0]).attributes, {
      alignment: 'center',
      trackedEndDelete: b,
      trackedFormat: { author: a.author, before: { alignment: 'right' } },
    });
    deepStrictEqual(nodeAt(doc.tree, [1, 0, 0]).attributes, { trackedInsert: b });
  });

  it('takes none from a style', () =>
    deepStrictEqual(open(file(r`{\stylesheet{\*\cs1\b\crauth1\deleted A;}}a`)).getStyle('A')!.attributes, {
      bold: true,
      rtfForCharacters: true,
    }));

  it('reads a move as a deletion and an insertion', () => {
    const doc = open(file(r`{\*\revtbl{Unknown;}{Author B;}}{\mvf\mvauth1 a}{\mvt\mvauth1 a}`));
    deepStrictEqual([at(doc, 0), at(doc, 1)], [{ trackedDelete: b }, { trackedInsert: b }]);
  });

  it('says that it cannot track the format of a table', () => {
    const { tree } = open(SAMPLES.table);
    const table = (nodeAt(tree, [0]) as Block).with({ attributes: { trackedFormat: { ...b, before: {} } } });
    const codes: string[] = [];
    writeRtf(
      { ...open(SAMPLES.table).getContent(), root: tree.withChildren([table]) },
      { onDiagnostic: ({ code }) => codes.push(code) },
    );
    deepStrictEqual(codes, ['change-untracked']);
  });

  it('saves the name of any author as text', () => {
    const trackedInsert = { author: 'a;}\\é' };
    deepStrictEqual(at(resaved(withAttributes({ trackedInsert })), 0), { trackedInsert });
  });
});

describe('RTF ranges over random text', () => {
  it('reads back the fields, links, comments and changes of each letter', () => {
    const fields = ['A', 'B', 'C'].map((instruction) => ({ id: instruction, instruction }));
    const letter = fc.record({
      depth: fc.nat(3),
      link: fc.boolean(),
      comments: fc.subarray(['x', 'y']),
      deleted: fc.boolean(),
      ends: fc.nat(3),
    });
    fc.assert(
      fc.property(fc.array(letter, { minLength: 1, maxLength: 12 }), (letters) => {
        const lines: { text: string; attributes: Attributes }[][] = [[]];
        const spans = (id: string): number[] =>
          ['findIndex', 'findLastIndex'].map((find) =>
            letters[find as 'findIndex'](({ comments }) => comments.includes(id)),
          );
        letters.forEach(({ depth, link, deleted, ends }, index) => {
          const comments = ['x', 'y'].filter((id) => index >= spans(id)[0] && index <= spans(id)[1]);
          const attributes = intern({
            fieldCodes: depth ? fields.slice(0, depth) : undefined,
            link: link ? 'a' : undefined,
            commentRefs: comments.length ? comments : undefined,
            trackedDelete: deleted ? { author: 'A' } : undefined,
          });
          lines.at(-1)!.push({ text: 'a', attributes });
          if (!ends && index < letters.length - 1) lines.push([]);
        });
        const body = (texts: typeof lines): Block =>
          new Block(
            { name: 'body' },
            texts.map((runs) => new Paragraph({}, runs)),
          );
        const stories = new Map(
          ['x', 'y'].map((text) => [
            text,
            { kind: 'comment', root: body([[{ text, attributes: intern({}) }]]) } as const,
          ]),
        );
        const doc = kit.createDefaultDocument();
        doc.insertContent(0, { root: body(lines), stories });
        const saved = writeRtf(doc.getContent());
        const summary = (each: StyledDocument): unknown =>
          Array.from(each.getText(), (_, offset) => {
            const { fieldCodes, link, commentRefs, trackedDelete } = at(each, offset);
            return [
              fieldCodes?.map(({ instruction }) => instruction),
              link,
              commentRefs?.map((id) => textOf(each, id)).sort(),
              trackedDelete,
            ];
          });
        deepStrictEqual([summary(open(saved)), codesOf(saved)], [summary(doc), []]);
      }),
      { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) },
    );
  });
});

describe('RTF numbering', () => {
  it('follows an edit across a gap, also once saved', () => {
    const doc = open(SAMPLES.outline);
    doc.remove(1, 4);
    deepStrictEqual([labelsOf(doc.tree), labelsOf(resaved(doc).tree)], Array(2).fill(['3.', '3.1', '3.1.1']));
  });

  it('gives a plain list no numbering', () => {
    const doc = resaved(open('<ol><li>a<ul><li>b</ul></ol><p>c<ol start=4><li>d</ol>', html));
    deepStrictEqual([labelsOf(doc.tree), nodeAt(doc.tree, [2]).attributes.start], [[], 4]);
  });
});
