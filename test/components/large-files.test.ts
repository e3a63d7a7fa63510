import { expect, fixture } from '@open-wc/testing';
import { unzipSync, zipSync } from 'fflate';
import { DOCX_TYPE } from '../../core/formats/binary-types.js';
import { HtmlEditorKit } from '../../core/kits/html-editor-kit.js';
import { cell, docx, p, r, table } from '../formats/docx/files.js';
import { longPage, readEagerly, readPage, unmadeLines } from '../formats/html/long-pages.js';
import { contentOf, record, rejection, seededRandom, serve, served, until, viewportOf } from '../support/editing.js';

const lines = (make) =>
  Array.from({ length: 30_000 }, (_, i) => make(`Line ${i} of a file, with some words: é€`)).join('');
const HTML = lines((text) => `<p>${text}</p>\n`);
const TEXT = lines((text) => `${text}\r\n`);
const file = (content, name) => new File([content], name);
const element = (tag) => fixture(`<${tag} style="height: 200px"></${tag}>`);

/** Calls `then` at the first progress event of the parsing. */
const whileParsing = (target, then) =>
  target.addEventListener('loadprogress', function listener({ detail }) {
    if (!detail.parsed) return;
    target.removeEventListener('loadprogress', listener);
    then();
  });

describe('a large file', () => {
  it("is the same in slices as whole with the browser's parser", () => {
    for (const seed of [101, 102, 103, 104]) {
      const [lazy, eager] = [readPage, readEagerly].map((read) => read(longPage(seed)));
      expect(JSON.stringify(lazy.doc.tree) === JSON.stringify(eager.doc.tree), `seed ${seed}`).to.equal(true);
    }
  });

  it('is shown and edited without making most of its nodes', async () => {
    const pane = await element('text-pane');
    pane.setText(`<!doctype html><style>p { margin: 0 }</style>${HTML}${HTML}`);
    pane.document.insertString(pane.document.length >> 1, 'new\n');
    await until(() => contentOf(pane).textContent.includes('Line 0 '));
    expect(unmadeLines(pane.document.tree)).to.be.above(59_000);
  });

  for (const [tag, name, content] of [
    ['text-pane', 'a.html', HTML],
    ['text-pane', 'a.txt', TEXT],
    ['editor-pane', 'a.txt', TEXT],
    ['text-pane', 'a.md', lines((text) => `${text}\n\n`)],
    ['text-area', 'a.txt', TEXT],
  ]) {
    it(`shows the start of ${name} in a <${tag}> while the rest is read, and tells the progress`, async () => {
      const target = await element(tag);
      const events = record(target, 'loadprogress');
      let early;
      whileParsing(target, () => {
        early = [contentOf(target).textContent.slice(0, 7), contentOf(target).isContentEditable];
        viewportOf(target).scrollTop = 300;
      });
      await target.read(file(content, name));
      expect(early).to.deep.equal(['Line 0 ', false]);
      const { loaded, total, parsed } = events.at(-1).detail;
      expect([loaded, total, parsed]).to.deep.equal([new Blob([content]).size, loaded, 1]);
      expect(target.getText() === content).to.equal(true);
      expect([contentOf(target).isContentEditable, target.actions.undo.enabled]).to.deep.equal([true, false]);
      expect(viewportOf(target).scrollTop).to.be.closeTo(300, 30);
    });
  }

  it('shows the start of a Word file while the rest is read, by read and by setPage', async () => {
    const random = seededRandom(1);
    const rows = Array.from({ length: 1500 }, (_, i) => cell(p(r(`Row ${i}`))) + cell(p(r('b'))));
    const parts = unzipSync(docx(p(r('First')) + table(rows) + p(r('Last'))));
    const bytes = zipSync({
      ...parts,
      'word/media/a.bin': [new Uint8Array(1.1e6).map(() => random(256)), { level: 0 }],
    });
    const given = new File([bytes], 'a.docx', { type: DOCX_TYPE });
    for (const load of [(pane) => pane.read(given), (pane) => pane.setPage(URL.createObjectURL(given))]) {
      const pane = await element('text-pane');
      let early;
      whileParsing(
        pane,
        () => (early = [contentOf(pane).textContent.slice(0, 10), pane.document.getText().endsWith('Last')]),
      );
      await load(pane);
      expect(early).to.deep.equal(['FirstRow 0', false]);
      expect(pane.document.getText().endsWith('Row 1499\nb\nLast')).to.equal(true);
      expect(Object.keys(unzipSync(new Uint8Array(await pane.getBlob().arrayBuffer())))).to.include('word/media/a.bin');
    }
  });

  it('is cancelled by its signal or by newer content, and the old document stays', async () => {
    await serve({ 'large.html': HTML });
    const pane = await element('text-pane');
    const loads = [
      (signal) => pane.read(file(HTML, 'a.html'), { signal }),
      (signal) => pane.setPage(served('large.html'), { signal }),
    ];
    for (const load of loads) {
      pane.setText('<p>old</p>');
      const { document: doc } = pane;
      const controller = new AbortController();
      whileParsing(pane, () => controller.abort(new Error('enough')));
      expect((await rejection(load(controller.signal))).message).to.equal('enough');
      expect([pane.document === doc, contentOf(pane).textContent]).to.deep.equal([true, 'old']);
      expect((await rejection(load(controller.signal))).message).to.equal('enough');
      whileParsing(pane, () => pane.setText('<p>newer</p>'));
      expect((await rejection(load())).name).to.equal('AbortError');
      expect([pane.getText(), contentOf(pane).isContentEditable]).to.deep.equal(['<p>newer</p>', true]);
    }
  });

  it('passes the gate if keep-scripts is turned off while it is read', async () => {
    const pane = await fixture('<text-pane keep-scripts></text-pane>');
    whileParsing(pane, () => (pane.keepScripts = false));
    await pane.read(file(`${HTML}<p onclick="go()">a</p>${HTML}`, 'a.html'));
    expect(pane.document.getElement(pane.document.root, 'onclick', 'go()') === null).to.equal(true);
  });

  it('is read by the method of a subclass', async () => {
    const pane = await element('text-pane');
    pane.editorKit = new (class extends HtmlEditorKit {
      read = (source, doc) => super.read(`<p>${source.length} bytes</p>`, doc);
    })();
    await pane.read(new Blob([HTML]));
    expect(pane.document.getText()).to.equal(`${new Blob([HTML]).size} bytes`);
  });
});
