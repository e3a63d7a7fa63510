// The examples of CommonMark and of GitHub's extensions, against the HTML that their authors expect; and real files.
import { deepStrictEqual, notStrictEqual, ok, strictEqual } from 'node:assert';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Paragraph } from '../../core/model/nodes.js';
import { HtmlEditorKit } from '../../entries/html.js';
import { changedLines, editorOf, kit, load, outline } from '../formats/markdown/documents.js';
import type { Suite } from './run.js';

const html = new HtmlEditorKit();

/** CommonMark has these as text, and GitHub's examples have their like as links. */
const AUTOLINKED = new Map([
  ['< https://foo.bar >\n', '<p>&lt; <a href="https://foo.bar">https://foo.bar</a> &gt;</p>'],
  ['https://example.com\n', '<p><a href="https://example.com">https://example.com</a></p>'],
  ['foo@bar.example.com\n', '<p><a href="mailto:foo@bar.example.com">foo@bar.example.com</a></p>'],
]);

/** One example has footnotes in the markup of its own program. Ours is what the HTML kit reads as notes. */
const withOurNotes = (expected: string): string =>
  expected
    .replace(
      /<sup class="footnote-ref"><a href="#(\w+)".*?<\/sup>/g,
      `<a data-editorkit='{"noteRef":{"story":"$1"}}'></a>`,
    )
    .replace(
      / ?<a href="#fnref\d+" class="footnote-backref">↩<\/a>|<section class="footnotes">\n<ol>|<\/ol>\n<\/section>/g,
      '',
    )
    .replace(/<li id="(fn\d+)">([^]*?)<\/li>/g, `<div data-editorkit='{"story":"$1","kind":"footnote"}'>$2</div>`);

const sorted = (record = {}) => Object.entries(record).sort();

/** All of a node but the white space between its tags. A note stands for its text. */
function described(node, doc) {
  const shell = [node.name, node.attributes, sorted(node.html?.attributes)];
  if (!(node instanceof Paragraph)) return [...shell, ...node.children.slice().map((child) => described(child, doc))];
  const runs = node.runs.map(({ text, attributes: { noteRef, markup, ...others } }) => [
    text,
    others,
    markup?.attributes ? { ...markup, attributes: sorted(markup.attributes) } : markup,
    noteRef && described(doc.getStory(noteRef.story).document.tree, doc),
  ]);
  return node.runs.length || node.name !== 'p-implied' ? [...shell, ...runs] : [];
}

function checkExample(markdown: string, given: string): void {
  const [doc, expected] = [kit.createDefaultDocument(), html.createDefaultDocument()];
  const { diagnostics } = kit.read(markdown, doc);
  const source = AUTOLINKED.get(markdown) ?? withOurNotes(given);
  html.read(source.trim() ? source : '<p></p>', expected);
  const [ours, theirs] = [doc, expected].map((each) => described(each.tree, each).filter((part) => part.length !== 0));
  // A document needs a paragraph, which each kit adds in its own way.
  for (const each of doc.length ? [] : [ours, theirs])
    if (/^p/.test(each.at(-1)[0]) && each.at(-1).length === 3) each.pop();
  strictEqual(
    JSON.stringify(ours),
    JSON.stringify(theirs),
    `${JSON.stringify(markdown)}\n${html.write(doc)}\n${source}`,
  );
  strictEqual(kit.write(load(markdown, { keepScripts: true })), markdown);
  const saved = kit.write(doc);
  if (!diagnostics.length) return strictEqual(saved, markdown);
  ok(markdown.includes('<script'), `Only a script excuses a change: ${JSON.stringify(markdown)}`);
  notStrictEqual(saved, markdown);
  deepStrictEqual(kit.read(saved, kit.createDefaultDocument()).diagnostics, []);
}

function checkTypedWord(source: string, seed: number): void {
  const editor = editorOf(load(source));
  const doc = editor.document;
  // In, before or after a word. A rule has no room for one.
  const words = [...doc.getText().matchAll(/\p{L}+/gu)];
  const { index, 0: word } = words[(seed * 7919 + 13) % words.length];
  const [offset, text] = [
    [index, 'typed '],
    [index + word.length, ' typed'],
    [index + 1, 'typed'],
  ][seed % 3];
  editor.setSelection(offset);
  editor.perform('insert-text', text);
  const saved = kit.write(doc);
  const [removed, added] = changedLines(source, saved);
  ok(
    removed.length === 1 && added.length === 1 && added[0].includes('typed'),
    `at ${offset}:\n- ${removed.join('\n- ')}\n+ ${added.join('\n+ ')}`,
  );
  deepStrictEqual(outline(load(saved)), outline(doc));
}

const suite: Suite = async (directory, check) => {
  const folder = join(directory, 'corpus', 'markdown');
  for (const name of readdirSync(folder)) {
    const bytes = readFileSync(join(folder, name));
    if (name.endsWith('.json')) {
      for (const [index, example] of JSON.parse(bytes.toString()).entries())
        await check(`${name} ${index + 1}`, () => checkExample(example.markdown, example.html));
      continue;
    }
    await check(`${name} unchanged`, () => ok(bytes.equals(kit.writeBytes(load(bytes)))));
    for (let seed = 0; seed < Number(process.env.PLACES ?? 20); seed++)
      await check(`${name} word ${seed}`, () => checkTypedWord(bytes.toString(), seed));
  }
};

export default suite;
