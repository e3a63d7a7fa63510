import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { it } from 'node:test';
import fc from 'fast-check';
import { parsingJson } from '../../core/formats/json/parser.js';
import { finish } from '../../core/formats/slicing.js';
import { writeJson } from '../../core/formats/json/writer.js';
import { JsonEditorKit } from '../../core/kits/json-editor-kit.js';
import { DocxEditorKit } from '../../entries/docx.js';
import { MarkdownEditorKit } from '../../entries/markdown.js';
import { cell, docx, p, r, table } from '../formats/docx/files.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Reads in steps, and checks that against `read`. */
function prepared(kit, source) {
  const [doc, whole] = [kit.createDefaultDocument(), kit.createDefaultDocument()];
  const work = kit.prepare(source, doc, {});
  let [steps, next] = [0, work.next()];
  for (; !next.done; next = work.next()) steps++;
  deepStrictEqual(next.value(doc), kit.read(source, whole));
  strictEqual(writeJson(doc.getContent()), writeJson(whole.getContent()));
  return { doc, steps };
}

it('reads Markdown in steps, with definitions that stand far from their use', () => {
  const kit = new MarkdownEditorKit();
  const sections = times(400, (i) => `## Part ${i}\n\nSee [this][end] and ![a](p.png).[^end]\n\n    code\n`).join('\n');
  const source = `${sections}\n<img src=x onerror="go()">\n\n[end]: /far\n[^end]: A note.\n`;
  const { doc, steps } = prepared(kit, source);
  ok(steps > 400);
  strictEqual(doc.getCharacterElement(doc.getText().indexOf('this')).attributes.link, '/far');
  strictEqual(doc.stories.length, 1);
  ok(kit.write(doc).startsWith(sections) && !kit.write(doc).includes('onerror'));
});

it('reads a Word file in steps, within a long table too', () => {
  const kit = new DocxEditorKit();
  const file = docx(table(times(300, (i) => cell(p(r(`row ${i}`))) + cell(p(r('b'))))) + p(r('end')));
  const { doc, steps } = prepared(kit, file);
  ok(steps > 300);
  strictEqual(doc.getText().slice(-13), 'row 299\nb\nend');
});

it('reads JSON in steps, within one long block too', (context) => {
  const parse = context.mock.method(JSON, 'parse');
  const children = times(6000, (i) => ({ name: 'p', runs: [{ text: `paragraph ${i}, "quoted" ] }` }] }));
  const root = { name: 'body', children: [{ name: 'main', children }] };
  const { doc, steps } = prepared(new JsonEditorKit(), JSON.stringify({ format: 'editorkit', version: 1, root }));
  ok(steps > 100 && parse.mock.calls.every((call) => call.arguments[0].length < 300_000));
  strictEqual(doc.getText(), children.map(({ runs }) => runs[0].text).join('\n'));
});

it('parses JSON in stretches as JSON.parse does, and fails as it does', () => {
  const outcome = (parse) => {
    try {
      return parse();
    } catch (error) {
      return `${error}`;
    }
  };
  const damage = fc.tuple(fc.nat(), fc.nat(1), fc.constantFrom('', '', ',', ' , ', '  ,', ']', '[', '}', '"', '\\'));
  fc.assert(
    fc.property(fc.array(fc.jsonValue()), damage, fc.integer({ min: 1, max: 30 }), (value, [place, cut, put], size) => {
      const whole = JSON.stringify(value);
      const at = place % whole.length;
      for (const text of [whole, whole.slice(0, at) + put + whole.slice(at + cut)])
        deepStrictEqual(
          outcome(() => finish(parsingJson(text, size))),
          outcome(() => JSON.parse(text)),
        );
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 200) },
  );
});

it('reads the start of a JSON file that is cut anywhere in its body', () => {
  const kit = new JsonEditorKit();
  const item = (i) => ({ name: 'li', children: [{ name: 'p', runs: [{ text: `${i} ,{"name" \\ ]` }] }] });
  const root = { name: 'body', children: [{ name: 'ul', children: times(4, item) }] };
  const file = JSON.stringify({ format: 'editorkit', version: 1, root });
  const textOf = (length) => {
    const doc = kit.createDefaultDocument();
    kit.read(file.slice(0, length), doc, 0, { partial: true });
    return doc.getText();
  };
  const whole = textOf(file.length);
  for (let length = file.indexOf('"1 '); length < file.length; length++)
    ok(textOf(length).startsWith('0 ') && whole.startsWith(textOf(length)));
});
