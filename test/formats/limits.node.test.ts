import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { checkHtmlNodes } from '../../core/formats/html/node-count.js';
import { checkJsonNodes } from '../../core/formats/json/parser.js';
import { readJson } from '../../core/formats/json/reader.js';
import { writeJson } from '../../core/formats/json/writer.js';
import { checkNodeCount, MAX_NODES } from '../../core/formats/limits.js';
import { writeReadable } from '../../core/formats/readable.js';
import { HtmlEditorKit } from '../../core/kits/html-editor-kit.js';
import { JsonEditorKit } from '../../core/kits/json-editor-kit.js';
import { RtfEditorKit } from '../../core/kits/rtf-editor-kit.js';
import { StyledEditorKit } from '../../core/kits/styled-editor-kit.js';
import { intern } from '../../core/model/attributes.js';
import { Block, Paragraph } from '../../core/model/nodes.js';
import { StyledDocument } from '../../core/model/styled-document.js';

const [html, json, rtf] = [new HtmlEditorKit(), new JsonEditorKit(), new RtfEditorKit()];
const TOO_MANY = { name: 'ReadError', code: 'too-large', message: /8 million nodes/ };

describe('the limit on nodes', () => {
  const sources = [
    [html, () => '<tr><td class=a>b'.repeat(MAX_NODES / 4 + 1)],
    [json, () => `[${'[{},{},{}],'.repeat(MAX_NODES / 2)}0]`],
    [rtf, () => `{\\rtf1${'\\cell'.repeat(MAX_NODES / 2)}}`],
    [new StyledEditorKit(), () => '\n'.repeat(MAX_NODES / 2)],
  ] as const;
  for (const [kit, source] of sources) {
    it(`refuses ${kit.contentType} and leaves the document`, () => {
      const doc = kit.createDefaultDocument();
      doc.insertString(0, 'old');
      assert.throws(() => kit.read(source(), doc), TOO_MANY);
      assert.equal(doc.getText(), 'old');
    });
  }

  it('does not count what stands in a value', () => {
    checkHtmlNodes(`<p title="${'a <b>'.repeat(MAX_NODES / 2 + 1)}">`);
    checkJsonNodes(JSON.stringify(`"${'['.repeat(2 * MAX_NODES + 2)}`));
  });
});

const text = (words: string, attributes = {}) => new Paragraph({}, [{ text: words, attributes: intern(attributes) }]);
const times = (count: number, wrap, inner) => Array.from({ length: count }).reduce(wrap, inner);
const inside = (names: string[], count: number) =>
  times(
    count,
    (node, _, i) =>
      names.reduceRight((children, name) => [new Block({ name }, children)], [text(`w${i}`), node, text('z')])[0],
    text('core'),
  );

function saved(kit, doc) {
  const codes = [];
  const copy = kit.createDefaultDocument();
  const { diagnostics } = kit.read(
    kit.write(doc, 0, doc.length, { onDiagnostic: ({ code }) => codes.push(code) }),
    copy,
  );
  return { copy, codes, diagnostics };
}

function holding(node) {
  const doc = new StyledDocument();
  doc.insertContent(0, { root: new Block({ name: 'body' }, [node]) });
  return doc;
}

describe('what is written can be read', () => {
  const deep = {
    '125 tables': () => inside(['table', 'tbody', 'tr', 'td'], 125),
    '200 tables with no row groups': () => inside(['table', 'tr', 'td'], 200),
    '300 lists': () => inside(['ul', 'li'], 300),
    '600 quotes': () => inside(['blockquote'], 600),
    '600 tags': () => text('core', { tags: Array.from({ length: 600 }, () => ({ name: 'span' })) }),
  };
  for (const kit of [html, json, rtf]) {
    for (const [title, make] of Object.entries(deep)) {
      it(`${title} as ${kit.contentType}`, () => {
        const doc = holding(make());
        assert.deepEqual(saved(kit, doc).copy.getText().split(/\n+/), doc.getText().split('\n'));
      });
    }
  }

  it('flattens only what the reader would refuse, and says so', () => {
    const doc = holding(deep['125 tables']());
    assert.deepEqual(saved(rtf, doc).codes, ['nesting-flattened']);
    assert.deepEqual([saved(html, doc).codes, saved(json, doc).codes], [[], []]);
  });

  it('flattens a story as it does the body', () => {
    const root = new Block({ name: 'body' }, [deep['600 quotes']()]);
    const content = { ...holding(text('a')).getContent(), stories: new Map([['s', { kind: 'header', root }]]) };
    const written = writeReadable(content, {}, { write: writeJson, read: readJson, checkNodes: checkJsonNodes });
    assert.equal(readJson(written).content.stories.get('s').root.length, root.length);
  });

  it('keeps the text of markup that is too deep', () => {
    const markup = times(400, (child) => ({ name: 'span', children: [child] }), 'label');
    const object = text('\uFFFC', { markup: { name: 'button', children: [markup] } });
    const doc = holding(times(200, (child) => new Block({ name: 'div' }, [child]), object));
    for (const kit of [html, json]) assert.match(html.write(saved(kit, doc).copy), /label/);
  });

  it('leaves out kept RTF that its place would make too deep', () => {
    const rtfObject = { rtf: `${'{'.repeat(511)}x${'}'.repeat(511)}` };
    assert.deepEqual(saved(rtf, holding(text('\uFFFC', { rtfObject }))).codes, ['kept-data-dropped']);
  });

  it('holds any number of styles', () => {
    const doc = holding(text('a'));
    for (let i = 0; i < 5001; i++) doc.addStyle(`s${i}`);
    for (const kit of [html, json]) assert.equal(saved(kit, doc).copy.styleNames.length, 5002);
  });

  it('keeps the look of styles in a long chain, in a cycle, or with no parent', () => {
    const doc = holding(text('a'));
    doc.defineStyle('s0', { parent: 'missing', attributes: intern({ bold: true }) });
    for (let i = 1; i < 600; i++) doc.defineStyle(`s${i}`, { parent: `s${i - 1}`, attributes: intern({}) });
    doc.defineStyle('a', { parent: 'b', attributes: intern({ italic: true }) });
    doc.defineStyle('b', { parent: 'a', attributes: intern({ fontSize: 9 }) });
    for (const kit of [html, json]) {
      const { copy, diagnostics } = saved(kit, doc);
      assert.deepEqual(diagnostics, []);
      for (const name of doc.styleNames)
        assert.equal(copy.getStyle(name).resolvedAttributes, doc.getStyle(name).resolvedAttributes);
    }
  });

  it('refuses to write more nodes than can be read', () => {
    const format = { write: () => '', read() {}, checkNodes: () => checkNodeCount(MAX_NODES + 1) };
    assert.throws(() => writeReadable(holding(text('a')).getContent(), {}, format), {
      name: 'RangeError',
      message: /too large to save.*8 million nodes/,
    });
  });
});
