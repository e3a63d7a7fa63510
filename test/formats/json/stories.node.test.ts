import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { JsonEditorKit } from '../../../core/kits/json-editor-kit.js';
import { storyTexts } from '../../model/parts.js';

const FIXTURE = readFileSync(new URL('version-2.json', import.meta.url), 'utf8');
const kit = new JsonEditorKit();

function open(change = (_file) => {}) {
  const file = JSON.parse(FIXTURE);
  change(file);
  const doc = kit.createDefaultDocument();
  return { doc, codes: kit.read(JSON.stringify(file), doc).diagnostics.map(({ code }) => code) };
}

describe('JSON with stories', () => {
  it('opens a file of version 2, and writes it as it was', () => {
    const { doc, codes } = open();
    assert.deepEqual(
      [codes, storyTexts(doc)],
      [[], ['header: Tides', 'footnote: At noon.', 'comment: Sure?', 'comment: Yes.']],
    );
    assert.deepEqual(JSON.parse(kit.write(doc)), JSON.parse(FIXTURE));
  });

  it('leaves out a story whose reference was deleted', () => {
    const { doc } = open();
    doc.remove(doc.length - 1, 1);
    assert.doesNotMatch(kit.write(doc), /noon/);
  });

  it('removes what could run from stories, and from the formatting before a change', () => {
    const { doc, codes } = open(({ stories, root }) => {
      const link = 'javascript:go()';
      stories[1].root.children[0].runs[0].attributes = { link };
      root.children[0].attributes = { trackedFormat: { author: 'A', name: 'script', before: { link } } };
    });
    assert.doesNotMatch(kit.write(doc), /script/);
    assert.ok(codes.includes('script-url-dropped'));
  });

  it('refuses a story that holds itself', () => {
    const loop = ({ stories }) =>
      (stories[1].root.children[0].runs[0] = { text: '\uFFFC', attributes: { textBox: { story: 'n' } } });
    assert.throws(() => open(loop), { code: 'damaged', message: /"n" holds itself/ });
  });

  it("keeps an application's key of version 1 whose name has since been taken", () => {
    const runs = [{ text: 'a', attributes: { textBox: 'mine', note: 'mine too' } }];
    const { doc, codes } = open((file) =>
      Object.assign(file, { version: 1, root: { name: 'body', children: [{ name: 'p', runs }] } }),
    );
    assert.deepEqual(
      [codes, doc.getCharacterElement(0).attributes],
      [['attribute-renamed'], { 'own:textBox': 'mine', note: 'mine too' }],
    );
  });
});
