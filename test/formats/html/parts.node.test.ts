import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from 'node:assert';
import { describe, it } from 'node:test';
import fc from 'fast-check';
import { selectedContent } from '../../../core/commands/selection.js';
import { BLOCK_PARTS, isPlainFloat, OBJECT_PARTS, RANGE_PARTS } from '../../../core/formats/html/part-tags.js';
import { StyledEditorKit } from '../../../core/kits/styled-editor-kit.js';
import { resolveLooks } from '../../../core/markup/cascade/resolve-looks.js';
import { pick } from '../../../core/model/attributes.js';
import { Block, Paragraph } from '../../../core/model/nodes.js';
import { PlainDocument } from '../../../core/model/plain-document.js';
import { rejectChanges } from '../../../core/model/review/resolve-changes.js';
import { OBJECT } from '../../../core/model/runs.js';
import { misplacedStory } from '../../../core/model/stories.js';
import '../../../entries/rtf.js';
import { content, editing, table } from '../../commands/editing.js';
import { ARGUMENTS, stepsWithParts } from '../../commands/random-actions.js';
import { documents } from '../../commands/random-documents.js';
import { track } from '../../commands/review/reviewing.js';
import { addNote, addStory, documentOf, storyTexts } from '../../model/parts.js';
import { codesOf, kit, load, resaved } from './documents.js';

const BY_A = { author: 'Author A', date: '2020-01-02T03:04:00Z' };
const withoutData = (html) => html.replace(/ (data-editorkit='.*?'|style=".*?")|story-\w+/g, '');
const part = (name, data, inner = '') => `<${name} data-editorkit='${JSON.stringify(data)}'>${inner}</${name}>`;

function addComment(doc, offset, length, text, details = BY_A) {
  const { id } = addStory(doc, 'comment', text, details);
  for (let at = offset; at < offset + length; at++) {
    const commentRefs = [...(doc.getCharacterElement(at).attributes.commentRefs ?? []), id];
    doc.setCharacterAttributes(at, 1, { commentRefs });
  }
  return id;
}

function addBox(doc, offset, text, floatLayout?) {
  const story = addStory(doc, 'text-box', text);
  doc.insertString(offset, OBJECT, { textBox: { story: story.id, width: 90, border: '1pt solid red' }, floatLayout });
  return story;
}

const RUN_KEYS = [
  ...OBJECT_PARTS,
  ...RANGE_PARTS,
  'bold',
  'italic',
  'underline',
  'strikeThrough',
  'link',
  'foreground',
];

/** Each character with its parts and look, and each block's parts. HTML keeps no plain space at the end of a line. */
function outline(node) {
  const own = pick(node.attributes, BLOCK_PARTS);
  if (!(node instanceof Paragraph)) return [node.name, own, ...node.children.slice().map(outline)];
  const characters = node.runs.flatMap(({ text, attributes }) => {
    const keys = RUN_KEYS.filter((key) => key !== 'floatLayout' || !isPlainFloat(attributes));
    const isKept = attributes.rangePoint || (!text && attributes.trackedDelete && !attributes.filler);
    return (isKept ? [''] : text.split('')).map((each) => [each, pick(attributes, keys)]);
  });
  const isLost = ([each, attributes], i) =>
    each === ' ' &&
    !RANGE_PARTS.some((key) => attributes[key]) &&
    /^ *(\u2028|$)/.test(
      characters
        .slice(i)
        .map(([text]) => text)
        .join(''),
    );
  return [own, ...characters.filter((each, i) => !isLost(each, i))];
}

const outlineOf = ({ root, stories = [] }) => [
  outline(root),
  [...stories].map(([id, { kind, details, root }]) => JSON.stringify([id, kind, details, outline(root)])).sort(),
];

describe('the parts of a document in HTML', () => {
  it('come back whole after random edits, tracked or not', () => {
    const extras = fc.array(fc.tuple(fc.nat(5), fc.nat(200), fc.nat(9)), { maxLength: 4 });
    const property = fc.property(
      documents(false),
      stepsWithParts,
      extras,
      fc.boolean(),
      (html, calls, added, tracks) => {
        const editor = editing(html);
        const doc = editor.document;
        for (const [kind, anchor, reach] of added) {
          const host = doc.stories[anchor % 3]?.kind === 'text-box' ? doc.stories[anchor % 3].document : doc;
          const at = anchor % (host.length + 1);
          const length = Math.min(reach, host.length - at);
          const floatLayout = { wrap: 'square', horizontal: { relativeTo: 'page', offset: anchor * 2 } };
          if (kind < 2) addStory(doc, 'comment', 'reply', { replyTo: addComment(host, at, length, "it's <b>\n&") });
          if (kind === 2) addBox(host, at, 'in\nbox', reach % 2 ? floatLayout : undefined);
          if (kind === 3) host.insertString(at, OBJECT, { image: { src: 'p' }, floatLayout });
          if (kind === 4)
            host.setCharacterAttributes(at, length, { fieldCodes: [{ id: `${at}`, instruction: 'REF "x"' }] });
          if (kind === 5) addNote(doc, anchor % (doc.length + 1), 'end', 'endnote', reach % 2 ? '*' : undefined);
        }
        if (tracks) track(editor);
        let clipboard = content(table('p|q'));
        for (const { name, anchor, reach } of calls) {
          const from = anchor % (doc.length + 1);
          editor.setSelection(from, Math.max(0, Math.min(from + reach, doc.length)));
          const copied = reach ? selectedContent(editor) : clipboard;
          editor.perform(name, name === 'insert-content' ? clipboard : ARGUMENTS[name]);
          clipboard = copied;
        }
        const saved = kit.write(doc);
        fc.pre(!!saved);
        const reopened = kit.createDefaultDocument();
        deepStrictEqual(kit.read(saved, reopened).diagnostics, [], saved);
        deepStrictEqual(outlineOf(reopened.getContent()), outlineOf(doc.getContent()), saved);
        const again = kit.write(reopened);
        strictEqual(resaved(again), again);
      },
    );
    fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 100) });
  });

  it('are standard markup', () => {
    const doc = documentOf('Area 12 m old new');
    doc.setCharacterAttributes(10, 4, { trackedDelete: BY_A });
    doc.setCharacterAttributes(14, 3, { trackedInsert: BY_A });
    addStory(doc, 'comment', 'Yes.', { author: 'Reviewer', replyTo: addComment(doc, 0, 4, 'Sure?') });
    addNote(doc, 7, 'About.');
    const stamp = `datetime="${BY_A.date}" title="Author A"`;
    strictEqual(
      withoutData(kit.write(doc)),
      '<p><mark aria-details="">Area</mark><sup id="-ref">[A1]</sup> 12' +
        `<a href="#" role="doc-noteref" id="-ref"><sup>1</sup></a> m <del ${stamp}>old </del><ins ${stamp}>new</ins></p>` +
        '<section><hr><aside role="doc-footnote" id=""><a href="#-ref" role="doc-backlink">1</a><div><p>About.</p></div></aside></section>' +
        '<section><hr><article role="comment" id=""><small><a href="#-ref" role="doc-backlink">[A1]</a> <b>Author A</b> ' +
        `<time datetime="${BY_A.date}">2020-01-02</time></small><div><p>Sure?</p></div></article>` +
        '<article role="comment" id=""><small>↳ <b>Reviewer</b></small><div><p>Yes.</p></div></article></section>',
    );
  });

  it('keep the space before a tracked end of a paragraph', () => {
    const doc = documentOf('one \ntwo');
    doc.setParagraphAttributes(0, 0, { trackedEndInsert: BY_A });
    strictEqual(rejectChanges(load(kit.write(doc)).getContent()).root.children.at(0).text, 'one two');
  });

  it('show computed labels, and state the levels of a numbering once', () => {
    const levels = ['%1.', '%1.%2)'].map((template) => ({ listStyle: 'decimal', template }));
    const list = (inner) => part('ol', { listNumbering: { id: 'n', levels } }, inner);
    const saved = resaved(`${list('<li>a<ol><li>b</li></ol></li>')}<p>x</p>${list('<li>c</li><li>d</li>')}`);
    match(saved, /<li>a<ol><li style="list-style-type: &quot;1\.1\) &quot;"[^>]*>b.*<li value="2"[^>]*>c<\/li><li>d/);
    strictEqual(saved.match(/%1\.%2/g).length, 1);
    const doc = load(saved);
    doc.insertElements(0, [{ name: 'p', runs: [{ text: 'z' }] }]);
    doesNotMatch(JSON.stringify(doc.tree), /list-style-type|"value"|data-editorkit/);
  });

  it('leave the markup of other pages as it came', () => {
    const page =
      '<p>a <ins datetime="2020-01-01" cite="x">b</ins><del>c</del><mark>d</mark><a href="#fn1" role="doc-noteref"><sup>1</sup></a></p>' +
      '<section role="doc-endnotes"><ol><li id="fn1">note</li></ol></section>';
    strictEqual(resaved(page), page);
    ok(!load(page).stories.length);
  });

  it('stay ordinary markup, with all their text, if they are damaged', () => {
    const box = (id, inner) => part('aside', { story: id, kind: 'text-box' }, `<p>${inner}</p>`);
    const place = (id) => part('span', { textBox: { story: id } });
    for (const source of [
      part('ins', { trackedInsert: { author: 7 } }, 'kept'),
      part('span', { markup: { name: 'script' } }, 'kept'),
      part('p', { link: 'javascript:x' }, 'kept'),
      part('a', { noteRef: { story: 'missing' } }, 'kept'),
      `<span data-editorkit='{"trackedInsert":'>kept</span>`,
      `<p>${place('a')}</p>${box('a', `kept${place('a')}`)}`,
      `<p>x</p>${box('a', `kept${place('b')}`)}${box('b', place('a'))}`,
      `<p>${place(`0`)}</p>${Array.from({ length: 40 }, (_, i) => box(`${i}`, i < 39 ? place(`${i + 1}`) : 'kept')).join('')}`,
    ]) {
      deepStrictEqual(codesOf(source), ['parts-damaged'], source);
      const doc = load(source);
      match(doc.getText() + storyTexts(doc), /kept/);
      strictEqual(misplacedStory(doc.getContent().stories), undefined);
    }
  });

  it('pass the gate', () => {
    const trackedFormat = { author: 'A', before: { link: 'javascript:x' } };
    const source =
      part('span', { trackedFormat }, 'a') +
      part('a', { noteRef: { story: 'n', rtfCode: '\\x' } }) +
      part('div', { story: 'n', kind: 'footnote' }, '<p onclick="x()">b<script>x()</script></p>');
    doesNotMatch(resaved(source), /script|onclick|rtfCode/);
  });

  it('go along with a part of the document, and through a paste', () => {
    const doc = documentOf('one two three');
    addNote(doc, 7, 'note');
    addComment(doc, 4, 2, 'remark');
    const pasted = load(kit.write(doc, 4, 4), { paste: true });
    strictEqual(pasted.getText(), `two${OBJECT}`);
    deepStrictEqual(storyTexts(pasted), ['footnote: note', 'comment: remark']);
  });

  it('are written at the end when nested text boxes would be too deep to read', () => {
    const doc = documentOf('');
    const deep = (node, levels) => (levels ? deep(new Block({ name: 'blockquote' }, [node]), levels - 1) : node);
    let runs = [{ text: 'innermost', attributes: {} }];
    for (let i = 0; i < 5; i++) {
      const root = new Block({ name: 'body' }, [deep(new Paragraph({}, runs), 200)]);
      runs = [{ text: OBJECT, attributes: { textBox: { story: doc.addStory({ kind: 'text-box', root }).id } } }];
    }
    doc.insertString(0, OBJECT, runs[0].attributes);
    deepStrictEqual(outlineOf(load(kit.write(doc)).getContent()), outlineOf(doc.getContent()));
  });

  it('are made of the comments and changes that Word puts on the clipboard', () => {
    const unlessWord = (html) => `<![if !supportAnnotations]>${html}<![endif]>`;
    const anchor = (n) =>
      `<span class=MsoCommentReference><span style='font-size:8pt'>${unlessWord(`<a class=msocomanchor href="#_msocom_${n}">[R${n}]</a>`)}<span style='mso-special-character:comment'>&nbsp;</span></span></span>`;
    const comment = (n, text) =>
      `<div style='mso-element:comment'>${unlessWord(`<div id="_com_${n}" class=msocomtxt>`)}<span style='mso-comment-author:"Reviewer"'>${unlessWord(`<a name="_msocom_${n}"></a>`)}</span>
      <p class=MsoCommentText><span class=MsoCommentReference><span style='mso-special-character:comment'>&nbsp;${unlessWord(`<a href="#_msoanchor_${n}" class=msocomoff>[R${n}]</a>`)}</span></span>${text}</p>${unlessWord('</div>')}</div>`;
    const doc = load(
      `<p class=MsoNormal><a style='mso-comment-reference:R_1;mso-comment-date:20200102T0304'>one</a>${anchor(1)} <span class=msoDel><del cite="mailto:Author%20A" datetime="2020-01-02T03:04">two</del></span>${anchor(2)}</p>` +
        `<div style='mso-element:comment-list'>${unlessWord('<hr class=msocomoff>')}${comment(1, 'First')}${comment(2, 'Second')}${comment(3, 'Elsewhere')}</div>`,
      { paste: true },
    );
    strictEqual(doc.getText(), 'one two');
    deepStrictEqual(storyTexts(doc), ['comment: First', 'comment: Second']);
    deepStrictEqual(doc.stories[0].details, { initials: 'R', date: '2020-01-02T03:04', author: 'Reviewer' });
    deepStrictEqual(doc.getCharacterElement(5).attributes, {
      trackedDelete: { author: 'Author A', date: '2020-01-02T03:04' },
    });
  });

  it('have their looks resolved as those of the body are', () => {
    const doc = load(
      `<style>.hot { color: #ff0000 }</style><p class="hot">a${part('a', { noteRef: { story: 'n' } })}${part('ins', { trackedInsert: BY_A }, 'b')}</p>` +
        part('div', { story: 'n', kind: 'footnote' }, '<p class="hot">note</p>'),
    );
    const { root, stories } = resolveLooks(doc.getContent(), { width: 400 });
    const [body, note] = [root, stories.get('n').root].map((tree) => tree.children.find(0).item);
    deepStrictEqual(note.attributes, body.attributes);
    strictEqual(note.attributes.foreground, '#ff0000');
    deepStrictEqual(
      body.runs.filter(({ text }) => text).map(({ attributes }) => attributes),
      [{}, { noteRef: { story: 'n' } }, { trackedInsert: BY_A }],
    );
  });
});

describe('the parts of a document in plain text', () => {
  function sample() {
    const doc = documentOf('In 2019 old\nwe\nmet');
    doc.setCharacterAttributes(7, 4, { trackedDelete: BY_A });
    doc.setParagraphAttributes(12, 0, { trackedEndDelete: BY_A });
    addComment(doc, 0, 2, 'secret');
    addNote(addBox(doc, 12, 'box ').document, 4, 'inner', 'endnote');
    addNote(doc, 7, 'Or 2020.');
    doc.insertString(doc.length - 1, OBJECT, { flowBreak: 'page' });
    return doc;
  }
  const TEXT = 'In 2019[1]\nweme\nt\nbox [i]\n\n[1] Or 2020.\n[i] inner';

  it('leave out what is deleted, keep notes and boxes, and report the rest', () => {
    const codes = [];
    strictEqual(
      new StyledEditorKit().write(sample(), 0, undefined, { onDiagnostic: ({ code }) => codes.push(code) }),
      TEXT,
    );
    deepStrictEqual(codes, ['formatting-dropped', 'changes-accepted', 'parts-dropped']);
    strictEqual(new StyledEditorKit().write(sample(), 3, 7), '2019[1]\n\n[1] Or 2020.');
  });

  it('are the same when read into a plain document', () => {
    const doc = new PlainDocument();
    const { diagnostics } = kit.read(kit.write(sample()), doc);
    strictEqual(doc.getText(), TEXT);
    deepStrictEqual(
      diagnostics.map(({ code }) => code),
      ['changes-accepted', 'parts-dropped'],
    );
  });
});

it('gives an item with a tracked end no more space in a bare page than the others have', () => {
  const editor = editing('<ol><li>one[]</li></ol>');
  track(editor);
  editor.perform('insert-break');
  const html = kit.write(editor.document);
  match(html, /<li><p style="margin: ?0;?" /);
  strictEqual(resaved(html), html);
});
