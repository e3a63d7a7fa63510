// LibreOffice, reopening what we save, must show the same notes, comments, authors, changes, headers and boxes.
import { deepStrictEqual, ok } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { findAll } from '../../core/commands/text/search.js';
import { writeRtf } from '../../core/formats/rtf/write/writer.js';
import { intern, type Attributes } from '../../core/model/attributes.js';
import { Block, Paragraph } from '../../core/model/nodes.js';
import type { StoryContent } from '../../core/model/stories.js';
import { editing, perform, table, type Call } from '../commands/editing.js';
import { track } from '../commands/review/reviewing.js';
import { kit, open, PNG_URL, SAMPLES } from '../formats/rtf/samples.js';
import { convert } from './libreoffice.js';
import type { Suite } from './run.js';

const childrenOf = (element: XmlElement): XmlElement[] =>
  element.children.filter((child) => child instanceof XmlElement);
const within = (element: XmlElement): XmlElement[] => childrenOf(element).flatMap((child) => [child, ...within(child)]);
const wordsOf = (element: XmlElement): string =>
  within(element)
    .filter(({ name }) => /^text:[ph]$/.test(name))
    .map(({ text }) => text.replace(/\s/g, ''))
    .filter(Boolean)
    .join('/');
const entryOf = (element: XmlElement, name: string): string =>
  within(element)
    .find((each) => each.name === name)
    ?.text.trim() ?? '';

/** A line for each part of a flat OpenDocument file, with its text less white space. */
function partsOf(path: string): string[] {
  const source = readFileSync(path, 'utf8');
  const between = (start: string, end: string): string => {
    const from = source.indexOf(start);
    const to = source.indexOf(end, from);
    return to < 0
      ? ''
      : source.slice(from, to).replace(/^[^>]*>|<office:annotation [^]*?<\/office:annotation>|<[^>]*(>|$)|\s/g, '');
  };
  return within(parseXml(source).root!).flatMap((element) => {
    const { name, attributes, parent } = element;
    const by = `${entryOf(element, 'dc:creator')} ${entryOf(element, 'dc:date').slice(0, 16)}`;
    if (name === 'text:note')
      return `${attributes['text:note-class']} ${entryOf(element, 'text:note-citation')}: ${wordsOf(element)}`;
    if (name === 'office:annotation') {
      const id = attributes['office:name'];
      const range = id
        ? between(`<office:annotation office:name="${id}"`, `<office:annotation-end office:name="${id}"`)
        : '';
      return `comment by ${by}: ${wordsOf(element)} on ${range.replace(element.text.replace(/\s/g, ''), '')}`;
    }
    if (/^text:(insertion|deletion)$/.test(name)) {
      const id = (parent as XmlElement).attributes['text:id'];
      return `${name.slice(5)} by ${by}: ${wordsOf(element) || between(`<text:change-start text:change-id="${id}"`, `<text:change-end text:change-id="${id}"`)}`;
    }
    if (name === 'field:fieldmark' || name === 'field:fieldmark-start') {
      const values = childrenOf(element).filter((each) => /Checked|Selected/.test(each.attributes['field:name']));
      return `${attributes['field:type'].split('.').at(-1)} ${values.map((each) => each.attributes['field:value']).join()}`.trim();
    }
    const isStory = /^(style:(header|footer)(-left|-first)?|draw:text-box|draw:custom-shape)$/.test(name);
    return isStory && wordsOf(element)
      ? `${name.replace(/.*:/, '').replace('custom-shape', 'text-box')}: ${wordsOf(element)}`
      : [];
  });
}

/** A document that was never RTF, so nothing that is written was kept from a file. */
function newDocument(): string {
  const body = (...lines: [string, Attributes?][][]): Block =>
    new Block(
      { name: 'body' },
      lines.map(
        (runs) =>
          new Paragraph(
            {},
            runs.map(([text, own]) => ({ text, attributes: intern(own) })),
          ),
      ),
    );
  const story = (
    kind: StoryContent['kind'],
    text: string,
    details?: StoryContent['details'],
  ): [string, StoryContent] => [text, { kind, root: body([[text]]), details }];
  const [a, b] = [
    { author: 'Author A', date: '2024-05-31T14:30:00' },
    { author: 'Rédacteur B', date: '2024-06-01T09:05:00' },
  ];
  const floatLayout = { wrap: 'square', horizontal: { relativeTo: 'margin', align: 'right' } } as const;
  const root = body(
    [['Fee '], ['100', { trackedDelete: a }], ['200', { trackedInsert: b }], ['\ufffc', { noteRef: { story: 'Net' } }]],
    [
      ['Due '],
      ['in', { commentRefs: ['When?'] }],
      [' May', { commentRefs: ['When?'], bold: true }],
      ['\ufffc', { noteRef: { story: 'Source' } }],
    ],
    [
      ['\ufffc', { textBox: { story: 'Boxed', width: 90, height: 30 }, floatLayout }],
      ['\ufffc', { image: { src: PNG_URL }, floatLayout }],
    ],
    [
      ['☒', { fieldCodes: [{ id: 'a', instruction: 'FORMCHECKBOX', form: { type: 'checkbox' } }] }],
      ['\ufffc', { noteRef: { story: 'Star', mark: '*' } }],
    ],
  ).with({ attributes: { sectionSetup: { headers: { default: 'Head' }, footers: { default: 'Foot' } } } });
  const stories = new Map([
    story('footnote', 'Net'),
    story('footnote', 'Star'),
    story('endnote', 'Source'),
    story('comment', 'When?', a),
    story('comment', 'Soon', { ...b, replyTo: 'When?' }),
    story('text-box', 'Boxed'),
    story('header', 'Head'),
    story('footer', 'Foot'),
  ]);
  return writeRtf({ root, stories });
}

/** A document that two authors have reviewed with the editor's actions. */
function reviewedDocument(): string {
  const editor = editing(`<p>Fee 100 due</p><ol><li>one</li></ol>${table('Bolt|/Nut|7')}<p>End here</p>`);
  const tracker = track(editor);
  const at = (word: string, ...calls: Call[]): void => {
    const [{ start, end }] = findAll(editor.document, word);
    editor.setSelection(start, end);
    perform(editor, ...calls);
  };
  at('100', ['insert-text', '250']);
  at('due', ['add-comment', 'When?']);
  at('one', ['insert-text', 'two\nthree']);
  at('Nut', 'insert-row-below', ['insert-text', 'Pin']);
  tracker.author = 'Author B';
  at('Bolt', 'delete-row');
  at('due', ['reply-to-comment', 'Soon']);
  at('here', 'delete-selection');
  return kit.write(editor.document);
}

const suite: Suite = async (directory, check) => {
  const corpus = join(directory, 'corpus', 'rtf');
  const sources: [string, string | Uint8Array][] = [
    ...readdirSync(corpus).flatMap((name): [string, Uint8Array][] =>
      name.endsWith('.rtf') ? [[name, readFileSync(join(corpus, name))]] : [],
    ),
    // Without its row, after which LibreOffice takes all of the sample for inserted.
    ['changes', `${SAMPLES.changes.split('\\trowd')[0]}}`],
    ...(['notes', 'shapes', 'forms'] as const).map((name): [string, string] => [name, SAMPLES[name]]),
  ];
  const cases = sources.flatMap(([name, content]) => {
    const doc = open(content);
    doc.setCharacterAttributes(0, doc.length, { foreground: '#203060' });
    const copy = kit.write(doc);
    return doc.stories.length || /\\(revised|deleted|formfield)/.test(copy)
      ? [{ name, contents: [content, copy] }]
      : [];
  });
  const contents = [...cases.flatMap((each) => each.contents), reviewedDocument(), newDocument()];
  const parts = convert(
    contents.map((content) => ({ content, extension: 'rtf' })),
    'fodt',
  ).map((path) => partsOf(path!));
  for (const [index, { name }] of cases.entries())
    await check(`${name} has the same parts`, () =>
      deepStrictEqual(parts[2 * index + 1].sort(), parts[2 * index].sort()),
    );
  const count = cases.reduce((sum, _, index) => sum + parts[2 * index].length, 0);
  console.log(`  ${count} parts in ${cases.length} files`);
  await check('there are parts to compare', () => ok(count > cases.length));
  await check('a reviewed document has its changes and comments, and no others', () =>
    deepStrictEqual(
      parts
        .at(-2)!
        .map((part) => part.replace(/ [\dT:-]{16}/, ''))
        .sort(),
      [
        'comment by Author A: When? on due',
        'comment by Author B: Soon on due',
        'deletion by Author A: 100',
        'deletion by Author A: one',
        'deletion by Author B: Bolt',
        'deletion by Author B: here',
        'insertion by Author A: 250',
        'insertion by Author A: Pin',
        'insertion by Author A: twothree',
      ],
    ),
  );
  await check('a new document has its parts', () =>
    deepStrictEqual(parts.at(-1)!.sort(), [
      'FORMCHECKBOX true',
      'comment by Author A 2024-05-31T14:30: When? on inMay',
      'comment by Rédacteur B 2024-06-01T09:05: Soon on inMay',
      'deletion by Author A 2024-05-31T14:30: 100',
      'endnote i: Source',
      'footer: Foot',
      'footnote *: Star',
      'footnote 1: Net',
      'header: Head',
      'insertion by Rédacteur B 2024-06-01T09:05: 200',
      'text-box: Boxed',
    ]),
  );
};

export default suite;
