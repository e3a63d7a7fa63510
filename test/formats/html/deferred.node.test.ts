import { deepStrictEqual, ok, strictEqual, throws } from 'node:assert';
import { describe, it } from 'node:test';
import { sanitizeContent, sanitizedLeaf } from '../../../core/formats/sanitize-content.js';
import { intern } from '../../../core/model/attributes.js';
import { Block, Paragraph, type TreeNode } from '../../../core/model/nodes.js';
import { numberedLists } from '../../../core/model/numbering.js';
import { settingElements } from '../../../core/model/outer-markup.js';
import { listChanges } from '../../../core/model/review/list-changes.js';
import { Sequence } from '../../../core/model/sequence.js';
import { commentsOf, objectsOf } from '../../../core/model/stories.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';
import { UndoManager } from '../../../core/model/undo-manager.js';
import { longPage, readEagerly, readPage, unmadeLines } from './long-pages.js';

const SEEDS = Number(process.env.SEEDS ?? 12);

/** What the searches that pass over unmade nodes find. */
const searches = (doc: StyledDocument) => [
  doc.length,
  doc.tree.lines,
  settingElements(doc),
  listChanges(doc.getContent()).map(({ type, start, end }) => [type, start, end]),
  [numberedLists, commentsOf, objectsOf].map((index) => index(doc.tree).length),
];

/** Fails with the first place where two texts differ, which is more use than all of both. */
function same(actual: string, expected: string, seed: number): void {
  if (actual === expected) return;
  let at = 0;
  while (actual[at] === expected[at]) at++;
  const [one, other] = [actual, expected].map((text) => text.slice(Math.max(0, at - 200), at + 200));
  strictEqual(one, other, `seed ${seed}:\n${one}\n${other}`);
}

describe('HTML whose nodes are made on first use', () => {
  it('is the same document as when it is read whole, before and after edits', () => {
    let [unmade, all] = [0, 0];
    for (let seed = 1; seed <= SEEDS; seed++) {
      const source = longPage(seed);
      const options = { keepScripts: seed % 4 === 0 };
      const [lazy, eager] = [readPage(source, options), readEagerly(source, options)];
      deepStrictEqual(lazy.codes, eager.codes, `seed ${seed}`);
      deepStrictEqual(searches(lazy.doc), searches(eager.doc), `seed ${seed}`);
      strictEqual(unmadeLines(eager.doc.tree), 0);
      unmade += unmadeLines(lazy.doc.tree);
      all += lazy.doc.tree.lines;
      const [found, expected] = [lazy, eager].map(({ doc, kit }) => {
        const history = new UndoManager(doc);
        const at = (share: number): number => Math.floor((doc.length * ((seed * share) % 97)) / 100);
        doc.insertString(at(13), 'new\nlines');
        doc.remove(at(29), doc.length >> 6);
        doc.setCharacterAttributes(at(53), 300, { bold: true });
        const edited = kit.write(doc);
        while (history.canUndo) history.undo();
        return edited + JSON.stringify([doc.tree, doc.properties, sanitizeContent(doc.getContent()).root]);
      });
      same(found, expected, seed);
    }
    ok(unmade > all / 10, `${unmade} of ${all} paragraphs were put off`);
  });

  it('puts off the blocks inside a <font> that is never closed', () => {
    const source = `<font face=Arial><b>${'<p>Some <b>text</b> of a page.</p>'.repeat(5000)}`;
    const [lazy, eager] = [readPage(source), readEagerly(source)];
    ok(unmadeLines(lazy.doc.tree) > 4900);
    strictEqual(lazy.kit.write(lazy.doc), eager.kit.write(eager.doc));
  });

  const paragraphs = '<p>Some <b>words</b> &amp; a <a href="https://example.com/">link</a>.</p>\n'.repeat(3000);
  for (const [name, source] of Object.entries({
    'a fragment': paragraphs,
    'a whole page': `<!doctype html><title>T</title><style>pre { white-space: pre-wrap }</style><main>${paragraphs}</main>`,
    'a table with no end tags': `<table>${'<tr><td>one<td>two<td>three'.repeat(6000)}</table>`,
    'a list': `<ol>${paragraphs.replaceAll('p>', 'li>')}</ol>`,
  })) {
    it(`leaves most of ${name} unmade when it is read and searched for parts`, () => {
      const { doc } = readPage(source);
      searches(doc);
      sanitizeContent(doc.getContent());
      ok(unmadeLines(doc.tree) > 0.95 * doc.tree.lines);
    });
  }

  it('reports and removes active content in the middle of a long series', () => {
    const { doc, kit, codes } = readPage(
      `${paragraphs}<p onclick="go()"><a href=" javascript:go()">a</a></p>${paragraphs}`,
    );
    deepStrictEqual(codes, ['handler-dropped', 'script-url-dropped']);
    ok(!/go\(\)/.test(kit.write(doc)));
  });

  it('puts the nodes of any deferred leaf through the gate', () => {
    const sizes = { count: 1, length: 301, lines: 1 };
    const make = () => [
      new Paragraph({}, [{ text: 'a'.repeat(300), attributes: intern({ link: 'javascript:go()' }) }]),
    ];
    for (const leaf of [sanitizedLeaf(sizes, make), Sequence.deferred<TreeNode>(sizes, make)])
      ok(!JSON.stringify(sanitizeContent({ root: new Block({ name: 'body' }, leaf) })).includes('go()'));
  });

  it('refuses nodes that have other sizes than were promised', () => {
    throws(
      () => Sequence.deferred({ count: 1, length: 2, lines: 1 }, () => [new Paragraph()]).at(0),
      /measured wrongly/,
    );
  });
});
