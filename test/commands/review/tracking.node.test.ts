import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import type { RichEditor } from '../../../core/commands/commit.js';
import { Editor } from '../../../core/commands/editor.js';
import { changesOf } from '../../../core/commands/review/change-actions.js';
import { commentsIn } from '../../../core/commands/review/comment-actions.js';
import { selectedContent } from '../../../core/commands/selection.js';
import { findAll, replaceEverywhere } from '../../../core/commands/text/search.js';
import { writeHtml } from '../../../core/formats/html/writer.js';
import { sanitizeContent } from '../../../core/formats/sanitize-content.js';
import { acceptChanges, rejectChanges } from '../../../core/model/review/resolve-changes.js';
import { RtfEditorKit } from '../../../core/kits/rtf-editor-kit.js';
import { StyledDocument } from '../../../core/model/styled-document.js';
import { addNote, storyTexts } from '../../model/parts.js';
import { editing, marked, paste, perform, table, type, type Call } from '../editing.js';
import { track } from './reviewing.js';

const SIGNS = { insertion: '+', deletion: '-', format: '~' };

const changes = ({ document: doc }: RichEditor): string[] =>
  changesOf(doc).map(
    ({ type, start, end, story }) => SIGNS[type] + (doc.getStory(story!)?.document ?? doc).getText(start, end - start),
  );

const html = (content): string => writeHtml(content).replace(/<\/?tbody>/g, '');

function tracked(source: string, ...calls: Call[]) {
  const editor = editing(source);
  const state = track(editor);
  return { editor: perform(editor, ...calls), doc: editor.document, state };
}

/** A test that the calls give these changes, and that each verdict, for all at once or one by one, ends rightly. */
function records(title: string, source: string, calls: Call[], expected: string[]): void {
  it(title, () => {
    const wanted = { reject: editing(source), accept: perform(editing(source), ...calls) };
    for (const [verdict, { document: result }] of Object.entries(wanted)) {
      const { editor, doc } = tracked(source, ...calls);
      assert.deepEqual(changes(editor), expected);
      perform(editor, `${verdict}-all-changes`);
      assert.equal(html(doc.getContent()), html(result.getContent()));
      perform(editor, 'undo');
      expected.forEach(() => perform(editor, 'next-change', `${verdict}-change`));
      assert.deepEqual([html(doc.getContent()), changes(editor)], [html(result.getContent()), []]);
    }
  });
}

describe('recording', () => {
  const back = 'delete-previous';
  records('typing, as one change', '<p>a[]d</p>', [type('b'), type('c')], ['+bc']);
  records('typing over a selection', '<p>a[bc]d</p>', [type('x'), type('y')], ['-bc', '+xy']);
  records('Backspace, which passes what it has deleted', '<p>abc[]d</p>', [back, back], ['-bc']);
  records('Delete, likewise', '<p>a[]bcd</p>', ['delete-next', 'delete-next'], ['-bc']);
  records("the removal of one's own insertion", '<p>ab[]</p>', [type('x'), 'insert-break', back, back, back], ['-b']);
  records('Enter after a heading', '<h1>a[]</h1>', ['insert-break', type('b')], ['+\nb']);
  records('a join', '<h1>a</h1><p>[]b</p>', [back], ['-\n']);
  records('bold over two paragraphs', '<p>a[b</p><p>c]d</p>', ['bold'], ['~b\nc']);
  records('a heading', '<p>a[]</p><p>b</p>', ['heading-2'], ['~a\n']);
  records('a list', '<p>[a</p><p>b]</p><p>c</p>', ['numbered-list'], ['~a\nb\n']);
  records('nesting', '<ul><li>a</li><li>[]b</li><li>c</li></ul>', ['increase-indent'], ['~b\n']);
  records('a new item', '<ul><li>a[]</li><li>c</li></ul>', ['insert-break', type('b')], ['+\nb']);
  records('a quote', '<p>a[]</p><p>b</p>', ['quote'], ['~a\n']);
  records('a paste of blocks', '<p>a[]b</p>', [paste('<ul><li>x</li></ul>')], ['+\nx\n']);
  records('a new row', table('a[]|b'), ['insert-row-below', type('c')], ['+c\n\n']);
  records('a deleted row', table('a[]|b/c|d'), ['delete-row'], ['-a\nb\n']);
  records('a column, as one change', table('a[]|b/c|d'), ['delete-column'], ['-a\nb\nc\n']);
  records('a table', '<p>a[]</p><p>b</p>', [['insert-table', { rows: 1 }]], ['+\n\n']);
  records('a header row', table('a[]/b'), ['header-row'], ['~a\nb\n']);
  records('a resized picture', '<p>[<img src="p">]</p>', [['update-image', { width: 9 }]], ['-\uFFFC', '+\uFFFC']);

  it('forgets a format that is set back', () => {
    assert.deepEqual(changes(tracked('<p>[a]</p>', 'bold', 'bold', 'align-right', 'align-right').editor), []);
  });

  it('gives each change its author and time', () => {
    const { editor, doc, state } = tracked('<p>a[]</p>', type('xy'));
    state.author = 'Author B';
    perform(editor, back);
    const listed = changesOf(doc);
    assert.deepEqual(changes(editor), ['+xy', '-y']);
    assert.deepEqual(
      listed.map(({ author }) => author),
      ['Author A', 'Author B'],
    );
    for (const { date } of listed) assert.ok(Math.abs(Date.parse(date!) - Date.now()) < 60_000);
  });

  it('leaves positions in deleted text, and tells of no removal', () => {
    const { editor, doc } = tracked('<p>a[bcd]e</p>');
    const position = doc.createPosition(3);
    const told: string[] = [];
    doc.addEventListener('change', (event) => told.push(...event.changes.map(({ type }) => type)));
    perform(editor, back);
    assert.deepEqual([position.offset, editor.head, told], [3, 1, ['attributes']]);
  });

  it('records edits by code and replaceAll, in stories too', () => {
    const editor = editing('<p>cat, cat</p>');
    const doc = editor.document;
    addNote(doc, 3, 'a cat');
    track(editor);
    assert.equal(replaceEverywhere(doc, 'cat', 'dog', {}), 3);
    assert.equal(replaceEverywhere(doc, 'cat', 'dog', {}), 0);
    doc.insertString(0, 'A ');
    assert.deepEqual(changes(editor), ['+A ', '-cat', '+dog', '-cat', '+dog', '-cat', '+dog']);
    perform(editor, 'reject-all-changes');
    assert.deepEqual([doc.getText(), storyTexts(doc)], ['cat\uFFFC, cat', ['footnote: a cat']]);
  });

  it('records a new note, and what is typed in one', () => {
    const { editor, doc } = tracked('<p>a[]</p>', ['insert-footnote', 'note']);
    const inNote = Object.assign(new Editor(doc.stories[0].document), { actions: editor.actions });
    perform(inNote, type('A '), 'heading-1');
    assert.deepEqual(storyTexts(doc), ['footnote: A note']);
    assert.ok(changes(editor).includes('+\uFFFC') && changesOf(doc).some(({ story }) => story));
    assert.equal(acceptChanges(doc.getContent()).stories.size, 1);
    perform(inNote, 'reject-all-changes');
    assert.deepEqual([doc.getText(), doc.stories], ['a', []]);
  });

  it('lets a person write at either end of a long deletion, and delete past it', () => {
    for (const end of ['delete-previous', 'delete-next']) {
      const { editor, doc } = tracked(`<p>a[b</p>${'<p>c</p>'.repeat(300)}<p>d]e</p>`, end, type('x'), type('y'));
      assert.ok(changes(editor).includes('+xy'));
      perform(editor, 'insert-break', back, back, back, back, 'delete-next', type('z'));
      assert.equal(html(acceptChanges(doc.getContent())), '<p>z</p>');
      assert.equal(rejectChanges(doc.getContent()).root.lines, 302);
    }
  });

  it('pastes a copy without its deleted text', () => {
    const { editor, doc } = tracked('<p>a[b]c</p>', back, 'select-all');
    const copy = selectedContent(editor);
    perform(editor, 'caret-end', ['insert-content', copy]);
    assert.deepEqual([doc.getText(), changes(editor)], ['abcac', ['-b', '+ac']]);
  });

  it('counts deleted text towards the limit of length', () => {
    const { editor, doc } = tracked('<p>a[bc]</p>');
    editor.maxLength = 5;
    perform(editor, type('wxyz'));
    editor.perform('insert-text', '!');
    assert.equal(doc.getText(), 'abcwx');
  });

  it('keeps the format that was chosen at the caret', () => {
    const { doc } = tracked('<p>ab[]</p>', back, 'bold', type('x'), type('y'));
    assert.equal(html(acceptChanges(doc.getContent())), '<p>a<b>xy</b></p>');
  });

  it('passes what a rejection would bring back through the gate', () => {
    const { doc } = tracked('<p>[]a</p>');
    const place = { parents: [{ name: 'div', attributes: {}, html: { attributes: { onclick: 'x()' } } }], shared: 0 };
    const trackedFormat = { author: 'A', before: {}, html: { attributes: { onclick: 'x()' } }, place };
    const root = doc.tree.withChildren([doc.tree.children.at(0)!.with({ attributes: { trackedFormat } })]);
    assert.equal(html(rejectChanges({ root })).match(/onclick/g)!.length, 2);
    assert.doesNotMatch(html(rejectChanges(sanitizeContent({ root }))), /onclick/);
  });
});

describe('accepting and rejecting', () => {
  it('takes the one change at the caret, or the selected part of each', () => {
    const { editor, doc } = tracked('<p>a[bcd]e</p>', type('xyz'));
    editor.setSelection(3, 5);
    perform(editor, 'accept-change');
    assert.deepEqual([doc.getText(), changes(editor)], ['abcxyze', ['-bc', '+yz']]);
    editor.setSelection(5);
    perform(editor, 'reject-change');
    assert.deepEqual([doc.getText(), changes(editor), editor.perform('accept-change')], ['abcxe', ['-bc'], false]);
  });

  it('takes back a heading after saving as RTF, which reports a list that it cannot', () => {
    const { editor, doc } = tracked('<p>[]a</p>', 'heading-2');
    const [kit, reopened, codes] = [new RtfEditorKit(), new StyledDocument(), [] as string[]];
    const save = (): string => kit.write(doc, 0, doc.length, { onDiagnostic: ({ code }) => codes.push(code) });
    kit.read(save(), reopened, 0);
    const names = [acceptChanges, rejectChanges].map(
      (resolve) => resolve(reopened.getContent()).root.children.at(0)!.name,
    );
    assert.deepEqual([names, codes], [['h2', 'p'], []]);
    perform(editor, 'bulleted-list');
    save();
    assert.deepEqual(codes, ['change-untracked']);
  });

  it('takes both halves of a move', () => {
    const editor = editing('<p>[]ab a</p>');
    editor.document.setCharacterAttributes(0, 1, { trackedDelete: { author: 'A', move: 'm' } });
    editor.document.setCharacterAttributes(3, 1, { trackedInsert: { author: 'A', move: 'm' } });
    track(editor);
    assert.equal(marked(perform(editor, 'accept-change')), '<p>[]b a</p>');
  });

  it('goes from change to change, and round', () => {
    const { editor } = tracked('<p>[a]bc</p>', 'bold', 'caret-end', type('d'));
    const after = (name: string): number[] => [perform(editor, name).anchor, editor.head];
    assert.deepEqual(['next-change', 'next-change', 'previous-change'].map(after), [
      [0, 1],
      [3, 4],
      [0, 1],
    ]);
  });
});

describe('comments', () => {
  const ranges = (doc): string[] => commentsIn(doc).map(({ start, end }) => doc.getText(start, end - start));

  it('lie on the selection or the word at the caret, overlap, and are no change', () => {
    const { editor, doc } = tracked('<p>o[ne t]wo</p><p></p>', ['add-comment', 'first\nline']);
    for (const offset of [5, 8]) {
      editor.setSelection(offset);
      perform(editor, ['add-comment', `at ${offset}`]);
    }
    assert.deepEqual([ranges(doc), changes(editor)], [['ne t', 'two', ''], []]);
    assert.deepEqual(storyTexts(doc), ['comment: first\nline', 'comment: at 5', 'comment: at 8']);
    for (const { id } of commentsIn(doc)) perform(editor, ['delete-comment', id]);
    assert.equal(JSON.stringify(doc.tree), JSON.stringify(editing('<p>one two</p><p></p>').document.tree));
  });

  it('have replies and a state, each an undo step', () => {
    const { editor, doc, state } = tracked('<p>[one]</p>', ['add-comment', 'why?']);
    state.author = 'Author B';
    perform(editor, ['reply-to-comment', 'because'], 'resolve-comment');
    const [comment, reply] = doc.stories;
    assert.deepEqual(
      [comment.details.resolved, reply.details.author, commentsIn(doc)[0].replies],
      [true, 'Author B', [reply.id]],
    );
    perform(editor, ['delete-comment', reply.id], 'delete-comment');
    assert.deepEqual(doc.stories, []);
    perform(editor, 'undo', 'undo', 'undo');
    assert.deepEqual(
      [storyTexts(doc), doc.stories[0].details.resolved],
      [['comment: why?', 'comment: because'], undefined],
    );
    assert.throws(() => editor.perform('resolve-comment', 'nothing'), /id of a comment/);
  });

  it('stay on deleted text until that is accepted', () => {
    const { editor, doc } = tracked('<p>a[b]c</p>', ['add-comment', 'note'], 'delete-selection');
    assert.deepEqual(ranges(doc), ['b']);
    assert.deepEqual(perform(editor, 'accept-all-changes').document.stories, []);
  });
});

describe('text with tracked deletions', () => {
  const accepted = ({ document: doc }: RichEditor): string => html(acceptChanges(doc.getContent()));

  it('is searched as it reads without them', () => {
    const { editor, doc } = tracked('<p>a cat, a cart</p><p>wheel</p>');
    editor.setSelection(3, 4);
    perform(editor, ['insert-text', 'o']);
    editor.setSelection(14, 14);
    perform(editor, 'delete-next');
    const found = (query, options?) =>
      findAll(doc, query, options).map(({ start, end }) => doc.getText(start, end - start));
    assert.deepEqual(
      [found('cat'), found('cot'), found('ot'), found('cartwheel')],
      [[], ['caot'], ['ot'], ['cart\nwheel']],
    );
    assert.deepEqual([found('c'), found('cart', { wholeWord: true })], [['c', 'c'], []]);
    assert.equal(replaceEverywhere(doc, /c(o)t/, 'd$1g', {}), 1);
    assert.equal(accepted(editor), '<p>a dog, a cartwheel</p>');
    assert.equal(
      html(rejectChanges(doc.getContent())),
      html(editing('<p>a cat, a cart</p><p>wheel</p>').document.getContent()),
    );
  });

  it('is not found in a deleted row', () => {
    const { editor, doc } = tracked(table('a|b/c|a'));
    editor.setSelection(0, 0);
    perform(editor, 'delete-row');
    assert.deepEqual(findAll(doc, 'a'), [{ start: 6, end: 7 }]);
  });

  /** The edit gives the same with and without tracking. */
  function agrees(source: string, edit: (editor: RichEditor) => void, expected: RegExp): void {
    const editors = [editing(source), tracked(source).editor];
    editors.forEach(edit);
    assert.match(accepted(editors[0]), expected);
    assert.equal(accepted(editors[1]), accepted(editors[0]));
  }
  const FAR = '<p>far</p>'.repeat(5);
  const toEnd = (editor: RichEditor) => editor.setSelection(editor.document.length, editor.document.length);

  it('gives its anchor to the pasted copy', () =>
    agrees(
      `<p>a <a id="here">b</a></p>${FAR}`,
      (editor) => {
        editor.setSelection(2, 3);
        const cut = selectedContent(editor);
        toEnd(perform(editor, 'delete-selection'));
        editor.perform('insert-content', cut);
      },
      /far<a id="here">b/,
    ));

  it('keeps the look that was chosen in an emptied paragraph', () =>
    agrees(
      `<p>ab</p>${FAR}`,
      (editor) => {
        editor.setSelection(0, 2);
        toEnd(perform(editor, 'delete-selection', 'bold'));
        perform(editor, ['insert-text', 'x']);
        editor.setSelection(0, 0);
        perform(editor, ['insert-text', 'y']);
      },
      /<(b|strong)>y/,
    ));

  it('gives no header to a section whose break is deleted', () => {
    const editor = editing(`<p>ab</p>${FAR}`);
    editor.setSelection(1, 1);
    perform(editor, 'insert-section-break');
    track(editor);
    toEnd(perform(editor, 'delete-previous'));
    perform(editor, 'edit-header');
    const { root, stories } = acceptChanges(editor.document.getContent());
    assert.equal(stories!.get(root.attributes.sectionSetup!.headers!.default!)!.kind, 'header');
  });
});
