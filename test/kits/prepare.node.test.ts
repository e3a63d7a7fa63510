import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { it } from 'node:test';
import { writeJson } from '../../core/formats/json/writer.js';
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
