// version-1.json is what the release that wrote JSON version 1 stored of some of the samples.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { markerContent } from '../../../core/formats/rtf/description.js';
import { upgradeRtfData } from '../../../core/formats/rtf/upgrade/upgrade.js';
import { JsonEditorKit } from '../../../core/kits/json-editor-kit.js';
import { fieldsOf } from '../../../core/model/fields.js';
import { labelledText } from '../../../core/model/list-labels.js';
import { notesOf } from '../../../core/model/numbering.js';
import { sectionsOf } from '../../../core/model/sections.js';
import { commentsOf } from '../../../core/model/stories.js';
import type { StyledDocument } from '../../../core/model/styled-document.js';
import { file, kit, labelsOf, open, r, SAMPLES } from './samples.js';

type Name = keyof typeof SAMPLES;
const STORED: Record<
  Name,
  { root: { children: { attributes: object; runs: object[] }[] }; properties: { rtf: object } }
> = JSON.parse(readFileSync(new URL('version-1.json', import.meta.url), 'utf8'));
const json = new JsonEditorKit();

function stored(data: unknown): StyledDocument {
  const doc = json.createDefaultDocument();
  json.read(typeof data === 'string' ? data : JSON.stringify(data), doc);
  return doc;
}

/** All of the parts but their ids. */
function partsOf(doc: StyledDocument): unknown {
  const { root, stories } = doc.getContent();
  const runs = Array.from(doc.getText(), (_, at) => doc.getCharacterElement(at).attributes);
  return {
    text: doc.getText().replaceAll('\u200b', ''),
    stories: doc.stories.map(({ kind, document, details: { author, date, replyTo } }) => [
      kind,
      document.getText(),
      author,
      date,
      !!replyTo,
    ]),
    sections: sectionsOf(root).map(({ end, section: { headers, footers, ...rest } }) => [end, rest]),
    notes: notesOf(root, stories).map(({ offset, label }) => [offset, label]),
    comments: commentsOf(root).map(({ start, end }) => [start, end]),
    fields: fieldsOf(root).map(({ start, end, value }) => [
      doc.getText(start, end - start),
      value.instruction,
      value.form,
    ]),
    objects: runs.flatMap(({ floatLayout, flowBreak, textBox }) =>
      (floatLayout ?? flowBreak) ? [[floatLayout, flowBreak, textBox?.width]] : [],
    ),
  };
}

describe('RTF data that an earlier release stored', () => {
  for (const name of Object.keys(STORED) as Name[])
    it(`has the parts that its file has: ${name}`, () => {
      const doc = stored(STORED[name]);
      const expected = partsOf(open(SAMPLES[name]));
      deepStrictEqual(partsOf(doc), expected);
      deepStrictEqual(partsOf(open(kit.write(doc))), expected);
      const content = stored(json.write(doc)).getContent();
      strictEqual(upgradeRtfData(content), content);
    });

  it('has its tracked changes, and shows what was deleted', () => {
    const doc = stored(STORED.changes);
    deepStrictEqual(
      [0, 1].map((at) => doc.getCharacterElement(at).attributes),
      [
        { trackedInsert: { author: 'Author A', date: '2012-07-06T07:20:00' } },
        { trackedDelete: { author: 'Author B' } },
      ],
    );
    strictEqual(stored(STORED.paragraphs).getParagraphElement(0).attributes.keepWithNext, true);
  });

  it('has the labels that it had, also where it cannot be upgraded', () => {
    deepStrictEqual(labelsOf(stored(STORED.outline).tree), labelsOf(open(SAMPLES.outline).tree));
    match(labelledText(stored(STORED.lists).tree, false), /^1\. one\n.* inner\n2\. two\ngap\n3\. three\n5\. five/);
    strictEqual(
      markerContent({ ...STORED.outline.root.children[2].attributes }),
      '"3." counter(list-item, decimal) " "',
    );
  });

  it('keeps what RTF cannot hold', () => {
    const data = structuredClone(STORED.notes);
    data.root.children[0].runs.push({ text: 'x', attributes: { mine: [1] } });
    const doc = stored(data);
    deepStrictEqual(doc.getCharacterElement(doc.length - 1).attributes, { mine: [1] });
  });

  it('saves a story as it was stored until it or its style is edited', () => {
    const data = structuredClone(STORED.links);
    data.properties.rtf = { section: { rtf: r`{\header\pard\invented a\par}` } };
    match(kit.write(stored(json.write(stored(data)))), /\\invented a/);
    const [typed, restyled] = [stored(data), stored(data)];
    typed.stories[0].document.insertString(1, 'b');
    restyled.getStyle('default')!.addAttribute('fontSize', 30);
    for (const doc of [typed, restyled]) doesNotMatch(kit.write(doc), /invented/);
    strictEqual(open(kit.write(typed)).stories[0].document.getText(), 'ab');
  });

  it('is saved whole when a program has put it into a document', () => {
    const doc = open(file('a'));
    const rtfObject = { rtf: r`{\super\chftn}{\footnote\chftn  Note}` };
    doc.insertString(1, '\ufffc', { placeholder: { kind: 'note', label: '1' }, rtfObject });
    strictEqual(open(kit.write(doc)).stories[0].document.getText(), 'Note');
  });

  it('opens whatever the raw pieces are', () => {
    for (const rtf of [
      r`{\footnote a}\par b\sect`,
      r`{\field}\trowd\cellx9 a\cell\row`,
      r`{\*\annotation`,
      r`\page}}`,
      '{'.repeat(600),
    ]) {
      const data = structuredClone(STORED.notes);
      const attributes = { placeholder: { kind: 'note', label: '*' }, rtfObject: { rtf }, rtfField: { rtf } };
      data.root.children[0].runs.unshift({ text: '\ufffc', attributes });
      data.properties.rtf = { section: { rtf }, document: { rtf } };
      const doc = stored(data);
      ok(/a\ufffcb\ufffcc\ufffcd\ufffc$/.test(doc.getText()), `${rtf}: ${doc.getText()}`);
      deepStrictEqual(
        notesOf(doc.tree, doc.getContent().stories)
          .map(({ story }) => doc.getStory(story)!.document.getText())
          .slice(-4),
        ['One\nTwo', 'End', 'Star', 'Last'],
      );
    }
  });
});
