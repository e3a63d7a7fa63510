// What editing makes and a word processor has no direct form for, saved and opened again.
import { deepStrictEqual, match, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import { Editor } from '../../core/commands/editor.js';
import { richActions } from '../../core/commands/rich-actions.js';
import { HtmlEditorKit } from '../../core/kits/html-editor-kit.js';
import { RtfEditorKit } from '../../core/kits/rtf-editor-kit.js';
import { Paragraph } from '../../core/model/nodes.js';
import { listLabels } from '../../core/model/numbering.js';
import { objectsOf } from '../../core/model/stories.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { PNG } from './docx/files.js';
import { kit as docx, partsOf } from './docx/samples.js';

const html = new HtmlEditorKit();
const picture = (width: number) =>
  `<img width=${width} height=${width / 2} src="data:image/png;base64,${Buffer.from(PNG).toString('base64')}">`;
const editorOf = (doc) => Object.assign(new Editor(doc), { actions: richActions });

function open(kit, source): StyledDocument {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc);
  return doc;
}

function outline(node): string {
  if (node instanceof Paragraph) return node.runs.map(({ text }) => text).join('');
  const inner = node.children.slice().map(outline).join(' ');
  const { checked } = node.attributes;
  return node.name === 'li' ? (checked === undefined ? '' : checked ? '+' : '-') + inner : `${node.name}(${inner})`;
}

for (const [name, kit] of Object.entries({ RTF: new RtfEditorKit(), DOCX: docx })) {
  const reopened = (doc) => open(kit, kit.writeBytes(doc));

  describe(`${name}, saved and opened again,`, () => {
    it('has its checklists, among and around other items', () => {
      for (const source of [
        '<ul><li>+a<li>-b<li>+c</ul>',
        '<ul><li>-a<li>b<li>+c<li>d</ul><ol><li>e</ol><ul><li>-f</ul>',
        '<ul><li>+a<ul><li>-b<ol><li>c<li>d</ol></ul><li>-e<ul><li>f</ul></ul>',
        '<ol><li>a<ul><li>+b<li>-c</ul><li>d</ol>',
      ]) {
        const boxes = source.replace(
          /[+-]/g,
          (sign) => `<input type=checkbox disabled${sign === '+' ? ' checked' : ''}> `,
        );
        const doc = open(html, boxes);
        const once = reopened(doc);
        strictEqual(outline(once.tree), outline(doc.tree));
        strictEqual(outline(reopened(once).tree), outline(doc.tree));
        for (const { text } of listLabels(once.tree).values()) ok(!/[☐☒]/.test(text), source);
      }
    });

    it('has a tick that was changed since it was opened', () => {
      const editor = editorOf(reopened(open(html, '<ul><li><input type=checkbox disabled> a<li>b</ul>')));
      ok(editor.perform('check-item'));
      strictEqual(outline(reopened(editor.document).tree), 'body(ul(+a b))');
      ok(editor.perform('bulleted-list'));
      strictEqual(outline(reopened(editor.document).tree), 'body(ul(a b))');
    });

    it('has the direction that typed text was shown in', () => {
      for (const doc of [open(html, '<p>a'), reopened(open(html, '<p>a'))]) {
        const editor = Object.assign(editorOf(doc), { defaultDirection: () => 'auto' as const });
        editor.setSelection(1, 1);
        editor.perform('insert-break');
        editor.perform('insert-text', 'שלום');
        const directions = reopened(doc)
          .tree.children.slice()
          .map(({ attributes }) => attributes.direction);
        deepStrictEqual(directions, [undefined, 'rtl']);
      }
    });

    it('has a wrapped picture with its caption in a box, beside the text', () => {
      const source = `<p>${picture(200)}text`;
      for (const doc of [open(html, source), reopened(open(html, source))]) {
        const editor = editorOf(doc);
        editor.setSelection(0, 1);
        ok(editor.perform('picture-right') && editor.perform('picture-caption', 'A caption'));
        const { root, stories } = reopened(doc).getContent();
        const [{ textBox, floatLayout }] = objectsOf(root).map(({ value }) => value);
        deepStrictEqual(
          [outline(root), outline(stories.get(textBox.story).root), textBox.width, floatLayout.wrap, floatLayout.side],
          ['body(\ufffctext)', 'body(\ufffc A caption)', 150, 'square', 'left'],
        );
      }
    });

    it('has a box for a captioned picture that states no size', () => {
      const figure = `<figure style="float:left">${picture(2).replace(/width.*? src/, 'src')}<figcaption>c</figcaption></figure>`;
      strictEqual(outline(reopened(open(html, `${figure}<p>a`)).tree), 'body(\ufffca)');
    });

    it('has figures that no paragraph follows, no wider than half of the column', () => {
      const figure = `<figure style="float:left">${picture(2000)}<figcaption>c</figcaption></figure>`;
      const { root, stories } = reopened(open(html, `${figure}${figure}<ul><li>a</ul>${figure}`)).getContent();
      strictEqual(outline(root), 'body(\ufffc\ufffc ul(a) \ufffc)');
      for (const { value } of objectsOf(root)) {
        const { image } = (stories.get(value.textBox.story).root.children.at(0) as Paragraph).runs[0].attributes;
        ok(Math.abs(image.width - value.textBox.width) < 1 && image.width < 240, `${image.width}`);
        ok(Math.abs(image.width / image.height - 2) < 0.02);
      }
    });
  });
}

it('states the room that LibreOffice needs to show a picture in a box at its size', () => {
  const doc = open(html, `<figure style="float:left">${picture(200)}<figcaption>c</figcaption></figure>`);
  const rtf = new RtfEditorKit().write(doc);
  const [top, bottom] = ['top', 'bottom'].map((edge) => +RegExp(`shp${edge}(\\d+)`).exec(rtf)[1] / 20);
  strictEqual(bottom - top, 75);
  match(partsOf(docx.writeBytes(doc))['word/document.xml'], /<wp:inline[^>]* distL="0" distR="0"/);
});
