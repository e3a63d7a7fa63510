import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { ReadError, type Diagnostic } from '../../../core/formats/read-error.js';
import { HtmlEditorKit } from '../../../core/kits/html-editor-kit.js';
import { JsonEditorKit } from '../../../core/kits/json-editor-kit.js';
import { StyledDocument } from '../../../core/model/styled-document.js';
import { documents } from '../../commands/random-documents.js';

const kit = new JsonEditorKit();
const html = new HtmlEditorKit();
const FIXTURE = readFileSync(new URL('version-1.json', import.meta.url), 'utf8');

function read(source: string | Uint8Array, options = {}): StyledDocument {
  const doc = new StyledDocument();
  kit.read(source, doc, 0, options);
  return doc;
}

const file = (children: unknown[], more = {}): string =>
  JSON.stringify({ format: 'editorkit', version: 1, root: { name: 'body', children }, ...more });
const withRun = (attributes: unknown, text = 'a'): string => file([{ name: 'p', runs: [{ text, attributes }] }]);
const stateOf = (doc: StyledDocument): unknown =>
  JSON.parse(JSON.stringify([doc.tree, [...doc.styles], doc.properties]));

describe('the JSON format', () => {
  it('opens a file of version 1, and writes it as it was', () => {
    const doc = read(new TextEncoder().encode(`\uFEFF${FIXTURE}`));
    assert.equal(doc.getText(), 'Tides\nHigh water\u2028\uFFFC\uFFFC\nEbb\n4.2 m');
    assert.deepEqual([doc.getResolvedAttributes(11).italic, doc.getResolvedAttributes(11).jagged], [true, 1]);
    assert.match(html.write(doc), /<title>Harbour log<.*<h1 id="top">.*<strong>High<.*<ol start="3">.*colspan="2"/);
    assert.deepEqual(JSON.parse(kit.write(doc)), JSON.parse(FIXTURE));
  });

  it('reads back every document that it writes', () => {
    const data = fc.dictionary(
      fc.string().map((key) => `_${key}`),
      fc.jsonValue({ maxDepth: 2 }),
      { maxKeys: 3 },
    );
    const property = fc.property(
      documents(true),
      fc.boolean(),
      data,
      fc.string({ unit: 'binary' }),
      fc.nat(),
      (source, whole, values, text, at) => {
        const doc = new StyledDocument();
        html.read(whole ? `<!doctype html><title>t</title><style>a{content:"<"}</style>${source}` : source, doc);
        const offset = at % (doc.length + 1);
        doc.insertString(offset, text, { ...values, bold: true });
        doc.setParagraphAttributes(offset, 0, values, whole);
        doc.addStyle('b', doc.addStyle('a')).addAttributes(values);
        doc.setLogicalStyle(0, doc.getStyle('b'));
        for (const [key, value] of Object.entries(values)) doc.putProperty(key, value);
        assert.deepEqual(stateOf(read(kit.write(doc))), stateOf(doc));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('reports what is not data, and still writes a file that opens', () => {
    const doc = new StyledDocument();
    doc.insertString(0, '\uFFFC', { component: { factory: () => ({}) as Element } });
    doc.insertString(1, '\uFFFC', { component: { name: 'n', data: 1, factory: () => ({}) as Element } });
    doc.insertString(2, 'a', { fontSize: NaN, bold: 'yes' as never, italic: true });
    const cycle: unknown[] = [];
    doc.putProperty('cycle', (cycle[0] = cycle));
    const found: Diagnostic[] = [];
    const copy = read(kit.write(doc, 0, doc.length, { onDiagnostic: (each) => found.push(each) }));
    assert.deepEqual(found.map(({ code }) => code).sort(), ['component-dropped', ...Array(3).fill('value-dropped')]);
    assert.deepEqual(
      [0, 1].map((at) => copy.getCharacterElement(at).attributes),
      [{ component: { name: 'n', data: 1 } }, { italic: true }],
    );
  });

  it('leaves the application’s properties to the application', () => {
    const doc = read(file([], { properties: { base: 'https://example.com/', styleRules: ['*{}'], own: 1 } }));
    assert.deepEqual(doc.properties, { own: 1 });
    doc.putProperty('base', 'https://example.com/');
    assert.doesNotMatch(kit.write(doc), /example/);
  });

  const deep = '{"name":"div","children":['.repeat(100_000) + ']}'.repeat(100_000);
  const refused: [string, string, string, string?][] = [
    ['a cut file', FIXTURE.slice(0, 200), 'not-json'],
    ['other JSON', '[1]', 'wrong-format'],
    ['a newer version', file([], { version: 3 }), 'newer-version', 'version'],
    ['no version', file([], { version: '1' }), 'damaged', 'version'],
    ['a wrong type', withRun({ tags: [{ name: 1 }] }), 'damaged', 'root.children[0].runs[0].attributes.tags[0].name'],
    ['a newline in a run', withRun({}, 'a\nb'), 'damaged', 'root.children[0].runs[0].text'],
    [
      'a forged element',
      withRun({ component: { name: 'a', element: {} } }),
      'damaged',
      'root.children[0].runs[0].attributes.component.element',
    ],
    ['a cycle of styles', file([], { styles: [{ name: 'a', parent: 'a' }] }), 'damaged', 'styles[0].parent'],
    ['endless nesting', file(['@']).replace('"@"', deep), 'too-deep'],
  ];
  for (const [title, source, code, path] of refused) {
    it(`refuses ${title}`, () => {
      const doc = read(FIXTURE);
      assert.throws(
        () => kit.read(source, doc),
        (error) => error instanceof ReadError && error.code === code && error.path === path,
      );
      assert.deepEqual(stateOf(doc), stateOf(read(FIXTURE)));
    });
  }

  it('either refuses a changed file or makes a document that can be written', () => {
    const places: [Record<string, unknown>, string][] = [];
    const saved: unknown = JSON.parse(FIXTURE, function (key, value) {
      if (key) places.push([this, key]);
      return value;
    });
    for (const [holder, key] of places) {
      const original = holder[key];
      for (holder[key] of [null, undefined, 7, 'x', [], [null], {}, true]) {
        try {
          const doc = read(JSON.stringify(saved));
          read(kit.write(doc));
          html.write(doc);
        } catch (error) {
          assert.ok(error instanceof ReadError, `${key} = ${JSON.stringify(holder[key])}: ${error}`);
        }
      }
      holder[key] = original;
    }
  });

  const rawStyle = {
    name: '#marker',
    attributes: { markup: { name: 'style', children: ['<img src=x onerror=run()>'] } },
    children: [],
  };
  const active = {
    'a link': withRun({ link: 'javascript:run()', tags: [{ name: 'a', attributes: { href: 'javascript:run()' } }] }),
    'a handler': file([{ name: 'p', html: { attributes: { onclick: 'run()' } }, runs: [{ text: 'a' }] }]),
    'a script around text': file([
      { name: 'SCRIPT', runs: [{ text: 'a', attributes: { tags: [{ name: 'script' }] } }] },
    ]),
    'kept markup': withRun({ markup: { name: 'svg', namespace: 'svg', attributes: { onload: 'run()' } } }, '\uFFFC'),
    'a page': file([], {
      properties: {
        page: { htmlAttributes: { onload: 'run()' }, beforeBody: [{ name: 'script', children: ['run()'] }] },
      },
    }),
    'raw text among frames': file([], {
      properties: { page: { beforeBody: [], frameset: { name: 'frameset', children: [rawStyle.attributes.markup] } } },
    }),
  };
  for (const [title, source] of Object.entries(active)) {
    it(`takes what could run out of ${title}, unless asked to keep it`, () => {
      const doc = new StyledDocument();
      assert.ok(kit.read(source, doc).diagnostics.length);
      assert.doesNotMatch(html.write(doc), /<script|javascript:|<[^<>]* on\w+=/i);
      assert.match(kit.write(read(source, { keepScripts: true })), /run\(\)|script/);
    });
  }

  it('lets no block make raw text into tags', () => {
    assert.doesNotMatch(html.write(read(file([{ name: 'svg', children: [rawStyle] }]))), /<svg/);
    assert.doesNotMatch(html.write(read(file([{ name: 'noscript', children: [rawStyle] }]))), /<img/);
  });
});
