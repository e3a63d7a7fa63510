import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { selectedContent } from '../../core/commands/selection.js';
import { closeGap, isWholeWords, spaceSelection } from '../../core/commands/text/word-spacing.js';
import { readHtml } from '../../core/formats/html/reader.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import { readJson } from '../../core/formats/json/reader.js';
import { writeJson } from '../../core/formats/json/writer.js';
import { StyledEditorKit } from '../../core/kits/styled-editor-kit.js';
import { content, editing, marked, perform, table, turns, type, type Call } from './editing.js';

const clipboard = (html: string): Call => ['insert-content', readHtml(html, { paste: true }).content];
const cleans = (title: string, source: string, expected: string): void =>
  it(title, () =>
    assert.equal(writeHtml(readHtml(source, { paste: true }).content).replace(/<\/?tbody>/g, ''), expected),
  );
const task = (text: string, ticked = false): string =>
  `<li style="list-style-type: none"><input type="checkbox" disabled="" style="margin-inline: -20px 3px"${ticked ? ' checked=""' : ''}> ${text}</li>`;
const docs = (html: string): string => `<b style="font-weight:normal" id="docs-internal-guid-1">${html}</b>`;
const NAVY = 'style="background: navy; color: white"';

describe("the clipboard's CSS", () => {
  cleans(
    'hides no markers',
    '<ul style="padding:0;list-style:none"><li style="list-style-type:none">a</li></ul>',
    '<ul><li>a</li></ul>',
  );
  cleans(
    'hides no text',
    '<p style="height:0;width:1px;text-indent:-9999px;line-height:0;font-size:0">a</p>',
    '<p>a</p>',
  );
  cleans(
    'makes lines of inline elements',
    'a<span style="display:block"></span>b<i style="display:block">c</i>d',
    'a<br>b<br><i>c</i><br>d',
  );
  cleans(
    'and joins inline blocks',
    '<div><p style="display:inline">a</p><p style="display:inline">b</p></div>',
    '<div>ab</div>',
  );
  cleans(
    'gives a font by its shorthand',
    '<span style="font: bold 12px/2 Arial">a</span>',
    '<b><span style="font-family: Arial; font-size: 9pt">a</span></b>',
  );
  cleans(
    'leaves code its own font',
    '<p style="font-family:Arial">a<code>b</code></p>',
    '<p><span style="font-family: Arial">a<code>b</code></span></p>',
  );
  cleans('loses light text that has lost its dark page', '<p style="color:#eee">a</p>', '<p>a</p>');
  cleans(
    'keeps black on white within white on dark',
    '<p style="background:navy;color:white">a<span style="color:black;background:white">b</span></p>',
    `<p ${NAVY}>a<span style="color: black; background-color: white">b</span></p>`,
  );
});

describe('a pasted font', () => {
  const run = (text: string, more = ''): string =>
    `<span style="font-size:11pt;font-family:Arial;${more}">${text}</span>`;
  const font = 'style="font-family: Arial; font-size: 11pt"';
  cleans(
    'is said once in a paragraph',
    docs(`<p>${run('aa')}${run('b', 'font-weight:700')}${run('c', 'font-size:20pt')}${run('d')}</p>`),
    `<p><span ${font}>aa<b>b</b><span style="font-size: 20pt">c</span>d</span></p>`,
  );
  cleans(
    'once in an item',
    docs(`<ul><li><p>${run('a')}${run('b', 'font-style:italic')}</p></li></ul>`),
    `<ul><li ${font}>a<i>b</i></li></ul>`,
  );
  cleans(
    'and once in a table',
    docs(`<table><tr><td>${run('a')}<td>${run('b')}</table>`),
    `<table ${font}><tr><td>a</td><td>b</td></tr></table>`,
  );
  turns(
    'can be taken from a part of the item',
    '<ul><li style="font-size: 9pt">[a]b</li></ul>',
    [['font-size', null]],
    '<ul><li>[a]<span style="font-size: 9pt">b</span></li></ul>',
  );
  it('goes along with a copy of that part', () => {
    const copy = selectedContent(editing('<ul><li style="font-size: 9pt">[a]b</li></ul>'));
    assert.equal(writeHtml(copy), '<span style="font-size: 9pt">a</span>');
  });
});

describe('text and the shading behind it', () => {
  const cells = (count: number): string => `<table><tr>${`<td ${NAVY}>x</td>`.repeat(count)}</tr></table>`;
  const shaded = (text: string): string => `<td style="color: white; background-color: navy">${text}</td>`;
  turns(
    'go into cells together',
    table('[]a|b'),
    [clipboard(cells(2))],
    `<table><tr>${shaded('x')}${shaded('x[]')}</tr></table>`,
  );
  turns(
    'go into a sentence together',
    '<p>a[]b</p>',
    [clipboard(cells(1))],
    '<p>a<span style="color: white; background-color: navy">x[]</span>b</p>',
  );
  turns(
    'are parted by no join',
    '<p>a</p><p style="background: navy">[]<font color="white">b</font></p>',
    ['delete-previous'],
    '<p>a[]b</p>',
  );
  turns(
    'nor by a paste into a dark box',
    `<p ${NAVY}>a[]</p>`,
    [clipboard('<font color="#222">b</font>')],
    `<p ${NAVY}>ab[]</p>`,
  );
  turns(
    'nor by clearing',
    '<div style="background: navy"><p><b><font color="white">[a]</font></b></p></div>',
    ['clear-formatting'],
    '<div style="background: navy"><p><span style="color: #ffffff">[a]</span></p></div>',
  );
  turns(
    'are as a person chose them',
    '<p>[a]</p>',
    [['foreground', 'white'], 'bold'],
    '<p><b><span style="color: white">[a]</span></b></p>',
  );
});

describe('pasted content', () => {
  turns('that is one cell is its text', '<p>a []b</p>', [clipboard(table('12'))], '<p>a 12[]b</p>');
  turns(
    'has no id that is taken',
    '<h1 id="a">x</h1><p><b id="b">y</b></p><p>[]</p>',
    [['insert-content', content('<h1 id="a"><b id="b">x</b><i id="c">y</i>z</h1>')]],
    '<h1 id="a">x</h1><p><b id="b">y</b></p><h1><b>x</b><i id="c">y</i>z[]</h1>',
  );
  turns(
    'in a box is left by a third Enter',
    `<div ${NAVY}><p>a[]</p></div>`,
    Array(3).fill('insert-break'),
    `<div ${NAVY}><p>a</p></div><p>[]</p>`,
  );
});

describe('checklists', () => {
  const github =
    '<ul class="c"><li class="task-list-item"><input type="checkbox" checked="" disabled=""> a</li><li>\n<p><input disabled="" type="checkbox"> b</p></li></ul>';
  it("are read from GitHub's form, and saved as they came", () => {
    const { document: doc } = editing(github);
    assert.deepEqual(
      [doc.getText(), ...[0, 2].map((at) => doc.getParagraphElement(at).parent!.attributes.checked)],
      ['a\nb', true, false],
    );
    assert.equal(writeHtml(readJson(writeJson(doc.getContent())).content), github);
  });
  it("leave a form's checkbox a control", () =>
    assert.equal(editing('<ul><li><input type="checkbox" name="n"> a</li></ul>').document.getText(), '\ufffc a'));
  cleans(
    'are pasted from GitHub',
    github,
    `<ul class="c">${task('a', true).replace('<li', '<li class="task-list-item"')}${task('b').replace(/(<input.*> b)/, '<p>$1</p>')}</ul>`,
  );
  cleans(
    'and from Google Docs',
    docs(
      '<ul><li role="checkbox" aria-checked="true" style="list-style-type:none"><img src="a" aria-roledescription="checkbox"><p style="display:inline-block">a</p></li></ul>',
    ),
    `<ul>${task('a', true)}</ul>`,
  );
  turns(
    'are made and ticked',
    '<p>[a</p><p>b]</p>',
    ['checklist', 'check-item'],
    `<ul>${task('[a', true)}${task('b]', true)}</ul>`,
  );
  turns(
    'go on unticked',
    `<ul>${task('a[]', true)}</ul>`,
    ['insert-break', type('b')],
    `<ul>${task('a', true)}${task('b[]')}</ul>`,
  );
  turns(
    'keep a tick with its text',
    `<ul>${task('[]a', true)}</ul>`,
    ['insert-break'],
    `<ul>${task('<br>')}${task('[]a', true)}</ul>`,
  );
  turns('become bullets', `<ul>${task('a[]', true)}</ul>`, ['bulleted-list'], '<ul><li>a[]</li></ul>');
  turns(
    'leave the other items of a numbered list their numbers',
    '<ol><li>a</li><li>[b</li><li>c]</li><li>d</li></ol>',
    ['checklist'],
    `<ol><li>a</li></ol><ul>${task('[b')}${task('c]')}</ul><ol start="2"><li>d</li></ol>`,
  );
  turns(
    'take the place of a whole numbered list',
    '<ol id="x"><li>[a</li><li>b]</li></ol>',
    ['checklist'],
    `<ul id="x">${task('[a')}${task('b]')}</ul>`,
  );
  turns('and paragraphs', `<ul>${task('a[]', true)}</ul>`, ['checklist'], '<p>a[]</p>');
});

describe('the numbers of a list', () => {
  const whole = '<ol><li>a</li><li>[b</li><li>c]</li><li>d</li></ol>';
  turns(
    'go on after paragraphs',
    whole,
    ['numbered-list'],
    '<ol><li>a</li></ol><p>[b</p><p>c]</p><ol start="2"><li>d</li></ol>',
  );
  turns('and are one list again', whole, ['numbered-list', 'numbered-list'], whole);
  turns(
    'follow new items before them',
    '<ol><li>a[]</li></ol><p>b</p><ol start="2"><li>c</li></ol><p>d</p><ol start="3"><li>e</li></ol><ol start="9"><li>f</li></ol>',
    ['insert-break'],
    '<ol><li>a</li><li>[]</li></ol><p>b</p><ol start="3"><li>c</li></ol><p>d</p><ol start="4"><li>e</li></ol><ol start="9"><li>f</li></ol>',
  );
  turns(
    "replace an item's own bullet",
    '<ul><li type="disc" style="list-style-type: disc">a[]</li></ul>',
    ['numbered-list'],
    '<ol><li>a[]</li></ol>',
  );
  turns(
    'are bold with their text',
    '<ol><li>[a]</li></ol>',
    ['bold'],
    '<ol><li style="font-weight: bold"><b>[a]</b></li></ol>',
  );
  turns(
    'and plain again after saving',
    '<ol><li style="font-weight: bold"><b>[a]</b></li></ol>',
    ['bold'],
    '<ol><li>[a]</li></ol>',
  );
  turns(
    'do not take a colour that needs its shading',
    '<ol><li>[a]</li></ol>',
    [
      ['background', 'navy'],
      ['foreground', 'white'],
    ],
    '<ol><li><span style="color: white; background-color: navy">[a]</span></li></ol>',
  );
  turns('stay as they were loaded', '<ol><li><b>a[]</b></li></ol>', [type('b')], '<ol><li><b>ab[]</b></li></ol>');
  it('are saved in plain text', () => {
    const { document: doc } = editing(
      `<ol start="3"><li>a</li><li value="7">b<ul><li>c</li>${task('d', true)}</ul></li></ol>`,
    );
    assert.equal(new StyledEditorKit().write(doc), '3. a\n7. b\nc\n[x] d');
  });
});

describe('formats', () => {
  const list = '<ul><li>[a</li><li>b]</li></ul>';
  turns(
    'indent a whole list at its level',
    list,
    ['increase-indent'],
    list.replaceAll('<li>', '<li style="margin-left: 36pt">'),
  );
  turns('and bring it back', list, ['increase-indent', 'decrease-indent'], list);
  turns(
    "outlast a change of a link's words",
    '<p><a href="x">a[] <b>b</b> c</a></p>',
    [['link', { url: 'y', text: 'a bs c' }]],
    '<p><a href="y">a <b>bs</b> c[]</a></p>',
  );
  turns(
    'show code over a family',
    '<p>[a]</p>',
    [['font-family', 'Arial'], 'code'],
    '<p><span style="font-family: Arial"><code>[a]</code></span></p>',
  );
  turns(
    'and a family over code',
    '<p>[a]</p>',
    ['code', ['font-family', 'Arial']],
    '<p><code><span style="font-family: Arial">[a]</span></code></p>',
  );
});

it('moved words leave one space behind, and get one on each side', () => {
  for (const [before, target, after] of [
    ['a [b] c d', 'd', 'a c [b] d'],
    ['[a] b c.', '.', 'b c [a].'],
    ['a b [c].', 'a', '[c] a b.'],
    ['a [b] cd', 'd', 'a c[b]d'],
  ]) {
    const editor = editing(`<p>${before}</p>`);
    const word = before[editor.selectionStart + 1];
    assert.ok(isWholeWords(editor, editor.selectionStart, editor.selectionEnd));
    closeGap(perform(editor, 'delete-selection'), editor.head);
    const at = editor.document.getText().indexOf(target);
    editor.document.insertString(at, word);
    editor.setSelection(at, at + 1);
    spaceSelection(editor);
    assert.equal(marked(editor), `<p>${after}</p>`);
  }
  assert.equal(isWholeWords(editing('<p>ab</p>'), 0, 1), false);
});
