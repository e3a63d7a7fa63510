import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { RichEditor } from '../../core/commands/commit.js';
import { richActions } from '../../core/commands/rich-actions.js';
import { readRtf } from '../../core/formats/rtf/read/reader.js';
import { editing, marked, perform, table, turns, type } from './editing.js';

const isOn = (html: string, name: string): boolean => richActions[name].selected!(editing(html));
const valueOf = (html: string, name: string): unknown => richActions[name].value!(editing(html));

describe('characters', () => {
  turns('a mixed selection turns on', '<p>[a<b>b]</b></p>', ['bold'], '<p><b>[ab]</b></p>');
  turns('a toggle removes its tag', '<p><strong>[a]</strong></p>', ['bold'], '<p>[a]</p>');
  turns('unless it is inherited', '<h1>[a]</h1>', ['bold'], '<h1><span style="font-weight: normal">[a]</span></h1>');
  turns('and then back', '<h1>[a]</h1>', ['bold', 'bold'], '<h1>[a]</h1>');
  turns('a caret sets what is typed', '<p>a[]</p>', ['italic', type('b'), 'italic', type('c')], '<p>a<i>b</i>c[]</p>');
  turns('subscript ends superscript', '<p><sup>[a]</sup></p>', ['subscript'], '<p><sub>[a]</sub></p>');
  turns(
    'a size and a colour',
    '<p>[a]</p>',
    [
      ['font-size', '14'],
      ['foreground', 'red'],
    ],
    '<p><span style="font-size: 14pt; color: red">[a]</span></p>',
  );
  turns('a rectangle', table('[a|b/c]|d'), ['bold'], table('<b>[a</b>|b/<b>c]</b>|d'));
  turns(
    'clearing keeps meaning',
    '<p align="right"><a href="x"><b class="k"><abbr title="t" style="color: red">[a]</abbr></b></a></p>',
    ['clear-formatting'],
    '<p><a href="x"><abbr title="t">[a]</abbr></a></p>',
  );

  it('reports the state at the selection', () => {
    assert.deepEqual(
      ['<h2>a[]</h2>', '<p>[a<b>b]</b></p>', '<p><b>[a</b></p><p></p><p><b>b]</b></p>'].map((html) =>
        isOn(html, 'bold'),
      ),
      [true, false, true],
    );
    assert.equal(valueOf('<p><font size="5">[a]</font>b</p>', 'font-size'), 18);
    assert.equal(valueOf('<p><font size="5">[a</font>b]</p>', 'font-size'), undefined);
  });

  it('names a bad argument and changes nothing', () => {
    const editor = editing('<p>[a]</p>');
    const calls = {
      'font-size': -1,
      foreground: 'red; top: 0',
      'tab-stops': [{}],
      'named-style': 'none',
      'insert-table': { rows: 0 },
      'insert-image': {},
      'insert-component': {},
      'insert-content': '<p>',
    };
    for (const [name, argument] of Object.entries(calls))
      assert.throws(() => editor.perform(name, argument), /Expected/, name);
    assert.equal(marked(editor), '<p>[a]</p>');
  });
});

describe('links and objects', () => {
  turns(
    'keeps all that is typed over a link in it',
    '<p><a href="#a">[ab]</a> c</p>',
    [type('x'), type('y'), 'caret-end', type('z')],
    '<p><a href="#a">xy</a> cz[]</p>',
  );
  turns('links a selection', '<p>[a<b>b]</b></p>', [['link', 'x']], '<p><a href="x">[a<b>b]</b></a></p>');
  turns('inserts an address', '<p>[]</p>', [['link', 'x'], type('!')], '<p><a href="x">x</a>![]</p>');
  turns(
    'edits from a caret',
    '<p><a href="x" rel="r">a[]b</a></p>',
    [['link', 'y']],
    '<p><a href="y" rel="r">a[]b</a></p>',
  );
  turns(
    'changes the words',
    '<p><a href="x">a[]b</a>c</p>',
    [['link', { url: 'y', text: 'z' }]],
    '<p><a href="y">z[]</a>c</p>',
  );
  turns('unlinks from a caret', '<p><a href="x">a[]<i>b</i></a></p>', ['unlink'], '<p>a[]<i>b</i></p>');
  turns(
    'inserts a picture',
    '<p>a[]</p>',
    [['insert-image', { src: 'p.png', alt: 'P' }]],
    '<p>a<img src="p.png" alt="P">[]</p>',
  );
  turns(
    'updates one',
    '<p>[<img src="p.png" id="i">]</p>',
    [['update-image', { width: 30 }]],
    '<p>[<img src="p.png" id="i" width="40">]</p>',
  );
  turns('inserts a rule', '<p>a[]</p>', ['insert-rule'], '<p>a</p><hr><p>[]</p>');

  it('refuses script addresses', () => {
    const editor = editing('<p>[a]</p>');
    assert.equal(editor.perform('link', ' java\nscript:alert(1)'), false);
    assert.equal(editor.perform('insert-image', { src: 'data:text/html,x' }), false);
    assert.equal(marked(editor), '<p>[a]</p>');
  });

  it('tells the link and the picture at the selection', () => {
    assert.deepEqual(valueOf('<p>a <a href="x">b[]c</a></p>', 'link'), { url: 'x', text: 'bc' });
    assert.deepEqual(valueOf('<p>[<img src="p" alt="q">]</p>', 'update-image'), { src: 'p', alt: 'q' });
  });

  it('keeps a component out of what is typed after it', () => {
    const { document: doc } = perform(editing('<p>[]</p>'), ['insert-component', { name: 'clock' }], type('a'));
    assert.deepEqual(
      [0, 1].map((offset) => doc.getCharacterElement(offset).attributes),
      [{ component: { name: 'clock' } }, {}],
    );
  });
});

describe('paragraphs', () => {
  turns(
    'a kind spares the paragraph only reached',
    '<p id="a">[a</p><p>]b</p>',
    ['heading-2'],
    '<h2 id="a">[a</h2><p>]b</p>',
  );
  turns('a heading in a cell and back', table('a[]'), ['heading-1', 'paragraph'], table('a[]'));
  turns('lines become one pre', '<p>[a</p><p>b]</p>', ['preformatted'], '<pre>[a\nb]</pre>');
  turns('and paragraphs again', '<pre>a\nb[]</pre>', ['paragraph'], '<p>a</p><p>b[]</p>');
  turns('alignment', '<p>a[]</p>', ['align-center'], '<p style="text-align: center">a[]</p>');
  turns(
    'alignment of bare text goes to its cell',
    table('a[]'),
    ['align-right'],
    '<table><tr><td style="text-align: right">a[]</td></tr></table>',
  );
  turns(
    'indents go by steps',
    '<p style="margin-left: 10pt">a[]</p>',
    ['increase-indent', 'increase-indent'],
    '<p style="margin-left: 72pt">a[]</p>',
  );
  turns(
    'and from the right',
    '<p>a[]</p>',
    ['right-to-left', 'increase-indent'],
    '<p dir="rtl" style="margin-right: 36pt">a[]</p>',
  );
  turns(
    'spacing',
    '<p>a[]</p>',
    [
      ['space-above', 6],
      ['line-spacing', 2],
    ],
    '<p style="margin-top: 6pt; line-height: 2">a[]</p>',
  );
  turns(
    'a quote takes a whole list',
    '<ul><li>a[]</li><li>b</li></ul>',
    ['quote'],
    '<blockquote><ul><li>a[]</li><li>b</li></ul></blockquote>',
  );
  turns(
    'a quote splits',
    '<blockquote><p>a</p><p>b[]</p><p>c</p></blockquote>',
    ['quote'],
    '<blockquote><p>a</p></blockquote><p>b[]</p><blockquote><p>c</p></blockquote>',
  );

  it('takes Tab only where there are tab stops', () => {
    const editor = editing('<p>a[]</p>');
    assert.equal(editor.perform('tab-forward'), false);
    perform(editor, ['tab-stops', [{ position: 90, leader: 'dots' }, { position: 30 }]], 'tab-forward');
    assert.equal(editor.document.getText(), 'a\t');
    assert.deepEqual(richActions['tab-stops'].value!(editor), [{ position: 30 }, { position: 90, leader: 'dots' }]);
    assert.equal(editor.perform('tab-backward'), false);
  });

  it('applies a named style', () => {
    const editor = editing('<p>[a</p><p>b]</p>');
    editor.document.addStyle('note').addAttribute('italic', true);
    perform(editor, ['named-style', 'note']);
    assert.equal(richActions['named-style'].value!(editor), 'note');
    assert.equal(richActions.italic.selected!(editor), true);
  });
});

describe('lists', () => {
  const nested = '<ul><li>a<ul><li>[]b</li></ul></li><li>c</li></ul>';
  const flat = '<ul><li>a</li><li>[]b</li><li>c</li></ul>';
  turns('are made', '<p>[a</p><h2>b]</h2>', ['numbered-list'], '<ol><li>[a</li><li><h2>b]</h2></li></ol>');
  turns('join their neighbours', '<ul><li>a</li></ul><p>[]b</p><ul><li>c</li></ul>', ['bulleted-list'], flat);
  turns('change kind at one level', nested, ['numbered-list'], '<ul><li>a<ol><li>[]b</li></ol></li><li>c</li></ul>');
  turns('are taken off from any depth', nested, ['bulleted-list'], '<ul><li>a</li></ul><p>[]b</p><ul><li>c</li></ul>');
  turns('keep an item’s id', '<ul><li id="a">a[]</li></ul>', ['bulleted-list'], '<p id="a">a[]</p>');
  turns('nest', flat, ['tab-forward'], nested);
  turns('lift', nested, ['tab-backward'], flat);
  turns(
    'nest several',
    '<ol><li>a</li><li>[b</li><li>c]</li></ol>',
    ['increase-indent'],
    '<ol><li>a<ol style="list-style-type: lower-alpha"><li>[b</li><li>c]</li></ol></li></ol>',
  );
  turns(
    'lift with what follows',
    '<ul><li>a<ul><li>[]b</li><li>c</li></ul></li></ul>',
    ['decrease-indent'],
    '<ul><li>a</li><li>[]b<ul><li>c</li></ul></li></ul>',
  );
  turns(
    'lift from a list directly in a list',
    '<ul><li>a</li><ul><li>[]b</li></ul><li>c</li></ul>',
    ['tab-backward'],
    flat,
  );
  turns(
    'keep comments',
    '<ul><li>a</li><!--x--><li>[]b</li></ul>',
    ['tab-forward'],
    '<ul><li>a<ul><!--x--><li>[]b</li></ul></li></ul>',
  );
  turns(
    'take a style and a start',
    '<ol><li>[]a</li></ol>',
    [
      ['list-start', 3],
      ['list-style', 'upper-roman'],
    ],
    '<ol start="3" style="list-style-type: upper-roman"><li>[]a</li></ol>',
  );

  turns(
    'keep an empty item that gains a sublist',
    '<ul><li></li><li><p>a</p><p>b[]</p></li></ul>',
    ['tab-forward'],
    '<ul><li><br><ul><li><p>a</p><p>b[]</p></li></ul></li></ul>',
  );

  it('cannot nest a first item', () => assert.equal(editing('<ul><li>a[]</li></ul>').perform('tab-forward'), false));
});

describe('the look of an empty paragraph', () => {
  it('is not kept from input attributes that code has set', () => {
    const editor = editing('<p>a</p><p>[]</p>');
    editor.inputAttributes = { bold: true };
    assert.equal(marked(perform(editor, 'caret-begin', 'caret-end', type('x'))), '<p>a</p><p>x[]</p>');
  });
  turns(
    'outlasts Enter and Backspace',
    '<p>[]</p>',
    ['bold', 'insert-break', 'delete-previous', type('x')],
    '<p><b>x[]</b></p>',
  );
  turns('outlasts typing that is undone', '<p>[]</p>', ['bold', type('x'), 'undo', type('y')], '<p><b>y[]</b></p>');
  turns(
    'outlasts a visit elsewhere',
    '<p>a</p><p>[]</p>',
    ['bold', 'caret-begin', type('b'), 'caret-end', type('x')],
    '<p>ba</p><p><b>x[]</b></p>',
  );
  turns('is that of its deleted text', '<p><b>[ab]</b></p>', ['delete-previous', type('x')], '<p><b>x[]</b></p>');
  turns(
    'is that of the text deleted last',
    '<p>a</p><p>[]</p>',
    ['bold', type('x'), 'bold', type('y'), 'delete-previous-word', 'bold', type('z'), 'delete-previous', type('x')],
    '<p>a</p><p>x[]</p>',
  );
  turns(
    'is set in every selected cell',
    table('[|]|c'),
    ['bold', type('x'), 'tab-forward', type('y')],
    table('<b>x</b>|<b>y[]</b>|c'),
  );
  turns(
    'goes on after Enter within a paragraph',
    '<p>a[]b</p>',
    ['bold', 'insert-break', type('x')],
    '<p>a</p><p><b>x[]</b>b</p>',
  );
  turns('starts an undo step when it is chosen', '<p>[]</p>', [type('a'), 'bold', type('b'), 'undo'], '<p>a[]</p>');
});

describe('kinds of paragraph in a document read from RTF', () => {
  function opened(body: string, sheet = ''): RichEditor {
    const editor = editing('');
    editor.document.insertContent(
      0,
      readRtf(`{\\rtf1{\\fonttbl{\\f0 Arial;}}{\\stylesheet{\\f0\\fs20 Normal;}${sheet}}${body}\\par}`).content,
      true,
    );
    editor.setSelection(0);
    return editor;
  }
  function look({ document: doc }: RichEditor): unknown[] {
    const { fontSize, bold } = doc.getResolvedAttributes(0);
    return [doc.getParagraphElement(0).name, doc.getLogicalStyle(0)?.name, fontSize, !!bold];
  }

  it('defines the style of a heading, in the same undo step', () => {
    const editor = perform(opened('\\fs22 a'), 'heading-1');
    assert.deepEqual(look(editor), ['h1', 'heading 1', 20, true]);
    assert.deepEqual(look(perform(editor, 'undo')), ['p', 'default', 11, false]);
    assert.deepEqual(editor.document.styleNames, ['default']);
  });

  it("uses the document's own style, and takes it away again", () => {
    const editor = opened('\\fs20 a', '{\\s1\\b\\fs30 Heading 2;}');
    assert.deepEqual(look(perform(editor, 'heading-2')), ['h2', 'Heading 2', 15, true]);
    assert.deepEqual(look(perform(editor, 'paragraph')), ['p', 'default', 10, false]);
    perform(editor, 'heading-2', 'delete-next', 'delete-previous');
    assert.deepEqual(look(editor), ['p', 'default', 10, false]);
  });

  it('leaves a word its own size', () => {
    const { document: doc } = perform(opened('\\fs22 long {\\fs60 a}'), 'heading-1');
    assert.deepEqual(
      [0, 5].map((offset) => doc.getResolvedAttributes(offset).fontSize),
      [20, 30],
    );
  });

  it('gives up a size that was left for typing', () => {
    const editor = perform(opened('\\fs22 a'), 'delete-next', 'heading-2', type('x'));
    assert.deepEqual(look(editor), ['h2', 'heading 2', 15, true]);
  });

  it('gives preformatted text a fixed pitch', () => {
    const editor = perform(opened('\\f0 a'), 'preformatted');
    assert.equal(editor.document.getResolvedAttributes(0).fontFamily, 'Courier New');
    assert.equal(perform(editor, 'paragraph').document.getResolvedAttributes(0).fontFamily, 'Arial');
  });
});

describe('the levels of a numbered list', () => {
  const ol = (style: string, items: string): string => `<ol style="list-style-type: ${style}">${items}</ol>`;
  const two = `<ol><li>a</li><li>b[]${ol('lower-alpha', '<li>c</li>')}</li></ol>`;
  const three = `<ol><li>a${ol('lower-alpha', `<li>b[]${ol('lower-roman', '<li>c</li>')}</li>`)}</li></ol>`;
  turns('follow an item in', two, ['tab-forward'], three);
  turns('and out', three, ['tab-backward'], two);
  turns('and out of the list', two, ['tab-backward'], '<ol><li>a</li></ol><p>b[]</p><ol><li>c</li></ol>');
  turns(
    'keep a style that was chosen',
    `<ol><li>a${ol('upper-roman', '<li>b[]</li><li>c</li>')}</li></ol>`,
    ['tab-backward'],
    `<ol><li>a</li><li>b[]${ol('upper-roman', '<li>c</li>')}</li></ol>`,
  );
  turns(
    'hold for bullets that become numbers',
    '<ul><li>[a<ul><li>b]</li></ul></li></ul>',
    ['numbered-list'],
    `<ol><li>[a${ol('lower-alpha', '<li>b]</li>')}</li></ol>`,
  );
});

describe('right-to-left writing', () => {
  const list = '<ul dir="rtl"><li>a</li><li>b[]</li></ul>';
  turns('turns a whole list', '<ul><li dir="ltr">a</li><li>b[]</li></ul>', ['right-to-left'], list);
  turns('and turns it back', list, ['right-to-left'], '<ul><li>a</li><li>b[]</li></ul>');
  turns('passes to a list', '<ul dir="rtl"><li>a</li></ul><p dir="rtl">b[]</p>', ['bulleted-list'], list);
  turns('and from it', list, ['bulleted-list'], '<ul dir="rtl"><li>a</li></ul><p dir="rtl">b[]</p>');
  turns('goes on after a rule', '<p dir="rtl">a[]</p>', ['insert-rule'], '<p dir="rtl">a</p><hr><p dir="rtl">[]</p>');
  it('goes on in a table', () => {
    assert.match(marked(perform(editing('<p dir="rtl">[]</p>'), 'insert-table')), /^<table dir="rtl"/);
  });
});

describe('a format that a block holds for its text', () => {
  turns(
    'is cleared',
    '<ul><li style="text-align: center">[a]</li></ul>',
    ['clear-formatting'],
    '<ul><li>[a]</li></ul>',
  );
  turns(
    'can be turned off for one paragraph',
    '<div align="center"><p>a</p><p>b[]</p></div>',
    ['align-center'],
    '<div align="center"><p>a</p><p style="text-align: left">b[]</p></div>',
  );
});

describe('a blank line among selected text', () => {
  const typedAfter = (...calls: string[]): string => {
    const editor = perform(editing('<p>[a</p><p><br></p><p>b]</p>'), ...calls);
    editor.setSelection(2);
    return marked(perform(editor, ['insert-text', 'x']));
  };
  it('takes its format', () => assert.match(typedAfter('bold', 'italic'), /<p><b><i>x\[\]/));
  it('and loses it by undo', () => assert.match(typedAfter('bold', 'italic', 'undo'), /<p><b>x\[\]/));
});
