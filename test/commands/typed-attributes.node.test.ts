import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { Editor } from '../../core/commands/editor.js';
import { richActions } from '../../core/commands/rich-actions.js';
import { replaceMatches } from '../../core/commands/text/search.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import { RtfEditorKit } from '../../core/kits/rtf-editor-kit.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { editing, perform, type } from './editing.js';

const html = (editor) => writeHtml({ root: editor.document.tree }).replace(/^<p>|<\/p>$/g, '');
const letters = (text) => [...text].map(type);

describe('text typed in HTML', () => {
  for (const [before, after] of [
    ['<del>a[]</del>', '<del>a</del>xy'],
    ['<del>[]a</del>', 'xy<del>a</del>'],
    ['<b><del>a[]b</del></b>', '<b><del>a</del>xy<del>b</del></b>'],
    ['<del>[a]</del>', 'xy'],
    ['<ins datetime="2020-01-01">a[]</ins>', '<ins datetime="2020-01-01">a</ins>xy'],
    ['<s>a[]</s>', '<s>axy</s>'],
    ['<i>a</i><b hidden="">b[]</b>', '<i>a</i><b hidden="">b</b><i>xy</i>'],
    ['<span style="display: none">a[]</span>', '<span style="display: none">a</span>xy'],
    ['<span id="n">a[]</span>', '<span id="n">a</span>xy'],
    ['<span id="n">[]a</span>', 'xy<span id="n">a</span>'],
    ['<span id="n">a[]<b>b</b></span>', '<span id="n">axy<b>b</b></span>'],
    ['<span id="n">[a]</span>', '<span id="n">xy</span>'],
    ['<b class="c" data-user="7">a[]</b>', '<b class="c" data-user="7">a</b><b class="c">xy</b>'],
    ['<span lang="fr">a[]</span>', '<span lang="fr">axy</span>'],
    ['<a name="n">a[]</a>', '<a name="n">a</a>xy'],
    ['<abbr title="t">a[]</abbr>', '<abbr title="t">a</abbr>xy'],
    ['<time datetime="2020">a[]b</time>', '<time datetime="2020">axyb</time>'],
    ['<ruby>a<rt>b[]</rt></ruby>', '<ruby>a<rt>b</rt></ruby>xy'],
  ]) {
    it(`turns ${before} into ${after}`, () => {
      assert.equal(html(perform(editing(`<p>${before}</p>`), ...letters('xy'))), after);
    });
  }

  it('takes no id or revision into a new or emptied paragraph', () => {
    const typed = (source, action) => html(perform(editing(source), action, type('x')));
    assert.equal(typed('<p><ins id="n">a[]</ins></p>', 'insert-break'), '<ins id="n">a</ins></p><p>x');
    assert.equal(typed('<p><b id="n">[a]</b></p>', 'delete-previous'), '<b>x</b>');
  });

  it('leaves an id with the first part of an element that it divides', () => {
    for (const [source, call] of [
      ['<p><b id="n">a[]b</b></p>', 'insert-break'],
      ['<p><del id="n">a[]b</del></p>', type('x')],
    ]) {
      assert.deepEqual(html(perform(editing(source), call)).match(/id="n">./g), ['id="n">a']);
    }
  });

  it('goes on with input attributes that a program has set', () => {
    const editor = editing('<p>a[]</p>');
    editor.inputAttributes = { underline: true, tags: [{ name: 'ins' }] };
    assert.equal(html(perform(editor, ...letters('xy'))), 'a<ins>xy</ins>');
  });

  it('differs from a replacement of matches, which stays what the match was', () => {
    const editor = editing('<p><del>a</del><span hidden="">a</span></p>');
    replaceMatches(editor.document, 'a', 'b', {});
    assert.equal(html(editor), '<del>b</del><span hidden="">b</span>');
  });
});

describe('text typed in RTF', () => {
  const kit = new RtfEditorKit();
  function open(body, caret = Infinity) {
    const doc = new StyledDocument();
    kit.read(`{\\rtf1{\\*\\revtbl{Unknown;}{Reviewer;}}\\pard ${body}\\par}`, doc, 0);
    const editor = Object.assign(new Editor(doc), { actions: richActions });
    editor.setSelection(Math.min(caret, doc.length));
    return editor;
  }
  const saved = (editor) => kit.write(editor.document);

  for (const words of [
    'deleted\\revauthdel1\\revdttmdel5',
    'v',
    'revised\\revauth1\\revdttm5',
    'webhidden',
    'protect',
  ]) {
    it(`is bold but not \\${words}, wherever it meets such text`, () => {
      for (const caret of [0, 1, 3]) {
        const { document: doc } = perform(open(`{\\b\\${words} old}`, caret), type('x'));
        const { fontFamily, fontSize, ...own } = doc.getCharacterElement(caret).attributes;
        assert.deepEqual(own, { bold: true });
      }
    });
  }

  for (const result of ['May', 'M\\par ay']) {
    it(`stays outside a field with the result ${result}`, () => {
      const editor = perform(open(`{\\field{\\*\\fldinst DATE}{\\fldrslt ${result}}}`), type('AFTER'));
      editor.setSelection(0);
      assert.match(
        saved(perform(editor, type('BEFORE'))),
        /BEFORE[^]*\{\\field\{\\\*\\fldinst DATE[^]*ay\}*\}\}[^}]*AFTER/,
      );
    });
  }

  it('is deleted without the hidden text beside it', () => {
    for (const [caret, actions, text] of [
      [9, ['delete-previous', 'delete-previous'], 'keegone'],
      [4, ['delete-next'], 'keepgone'],
      [9, ['delete-previous-word'], 'keepgone'],
    ] as const) {
      assert.equal(perform(open('keep{\\v gone}x', caret), ...actions).document.getText(), text);
    }
    assert.equal(perform(open('a\\par{\\v b}c', 3), 'delete-previous').document.getText(), 'abc');
  });
});
