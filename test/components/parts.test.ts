import { expect, fixture } from '@open-wc/testing';
import { addNote, addStory, storyTexts } from '../model/parts.js';
import {
  click,
  commit,
  compose,
  contentOf,
  devtools,
  editing,
  isChromium,
  press,
  record,
  settle,
  type,
  until,
  viewportOf,
} from '../support/editing.js';

const all = (pane, selector) => [...pane.shadowRoot.querySelectorAll(selector)];
const labels = (pane, selector) => all(pane, selector).map((each) => each.dataset.label);
const storyContent = (element) => element.shadowRoot.querySelector('[part=content]');
const itemLabels = (pane) => all(pane, 'li').map((item) => getComputedStyle(item).listStyleType.replace(/"|\s/g, ''));

async function withNote(attributes = '') {
  const pane = await editing('<p>one two</p>', 'text-pane', attributes);
  const note = addNote(pane.document, 3, 'note');
  await settle();
  return [pane, note];
}

describe('notes', () => {
  it('numbers them, and takes the caret there and back by keyboard', async () => {
    const [pane] = await withNote();
    const inputs = record(pane, 'input');
    pane.select(0, 0);
    pane.actions['insert-footnote'].run();
    await type('new');
    await press('Mod+A', 'Mod+B');
    expect([pane.actions.bold.selected, pane.selectionStart, inputs.length]).to.deep.equal([true, 1, 5]);
    expect(pane.actions['insert-footnote'].enabled).to.equal(false);
    expect(storyContent(all(pane, 'ek-story')[0]).getAttribute('aria-label')).to.equal('Footnote 1');
    await press('Escape');
    await type('x');
    expect([pane.document.getText(), storyTexts(pane.document)]).to.deep.equal([
      '\ufffcxone\ufffc two',
      ['footnote: new', 'footnote: note'],
    ]);
    expect([labels(pane, 'ek-note-ref'), labels(pane, 'ek-story-label')]).to.deep.equal([
      ['1', '2'],
      ['1', '2'],
    ]);
    pane.select(5, 5);
    await press('Alt+Enter');
    await type('!');
    expect(pane.activeStory.document.getText()).to.equal('!note');
  });

  it('goes there and back by mouse, also when read-only', async () => {
    const [pane, note] = await withNote('readonly');
    await click(all(pane, 'ek-note-ref')[0]);
    await type('x');
    expect([pane.activeStory === note, note.document.getText()]).to.deep.equal([true, 'note']);
    await click(all(pane, 'ek-story-label')[0]);
    expect([pane.activeStory, pane.caretPosition, pane.shadowRoot.activeElement === contentOf(pane)]).to.deep.equal([
      null,
      4,
      true,
    ]);
  });

  it('moves the focus with undo and redo', async () => {
    const pane = await editing('<p>a</p>');
    pane.actions['insert-endnote'].run();
    await type('n');
    await press('Escape');
    await type('b');
    await press('Mod+Z', 'Mod+Z');
    expect(pane.activeStory.document.getText()).to.equal('');
    await press('Mod+Z');
    expect([pane.activeStory, all(pane, 'ek-story').length]).to.deep.equal([null, 0]);
    await press('Mod+Shift+Z', 'Mod+Shift+Z');
    await type('m');
    expect(storyTexts(pane.document)).to.deep.equal(['endnote: nm']);
  });

  it('copies a note with its reference', async () => {
    const [pane] = await withNote();
    pane.select(2, 4);
    await press('Mod+C', 'Mod+End', 'Mod+V');
    await until(() => labels(pane, 'ek-note-ref').length === 2);
    expect(storyTexts(pane.document)).to.deep.equal(['footnote: note', 'footnote: note']);
  });

  it('shows them again when the pane is moved, and none of an earlier document', async () => {
    const [pane, note] = await withNote();
    pane.focusStory(note.id);
    pane.parentNode.append(pane);
    expect([pane.activeStory, storyContent(all(pane, 'ek-story')[0]).textContent]).to.deep.equal([null, 'note']);
    pane.focusStory(note.id);
    pane.setText('<p>new</p>');
    await type('x');
    expect([pane.activeStory, all(pane, 'ek-story').length, pane.document.length]).to.deep.equal([null, 0, 4]);
  });

  it('makes views only near the viewport', async () => {
    const pane = await editing(`<p>${'word '.repeat(300)}</p>`);
    pane.style.height = '200px';
    const doc = pane.document;
    doc.transact(() => Array.from({ length: 300 }, (_, i) => addNote(doc, i * 6 + 4, `note ${i}`)));
    await settle();
    const last = all(pane, 'ek-story').at(-1);
    expect([last.shadowRoot.textContent, storyContent(last)]).to.deep.equal(['note 299', null]);
    await until(() => ((viewportOf(pane).scrollTop = 1e6), storyContent(last)));
    expect(all(pane, 'ek-story').filter(storyContent).length).to.be.below(100);
  });
});

describe('headers and text boxes', () => {
  it('shows a header above the body and a footer below, joined by the arrow keys', async () => {
    const pane = await editing('<p>body</p>');
    pane.actions['edit-footer'].run();
    await type('foot');
    pane.actions['edit-header'].run();
    await type('head');
    await press('ArrowDown');
    await type('1');
    await press('ArrowDown');
    await type('2');
    expect([pane.document.getText(), storyTexts(pane.document)]).to.deep.equal([
      '1body',
      ['header: head', 'footer: 2foot'],
    ]);
    const tops = ['[part=headers]', '[part=content]', '[part=footers]'].map(
      (each) => all(pane, each)[0].getBoundingClientRect().top,
    );
    expect(tops).to.deep.equal([...tops].sort((a, b) => a - b));
    pane.actions['remove-footer'].run();
    await type('3');
    expect([pane.document.getText(), all(pane, '[part=footers]').length]).to.deep.equal(['13body', 0]);
  });

  it('keeps a box that stands alone on its side in right-to-left text', async () => {
    const pane = await editing('<p dir="rtl">[]שלום</p>');
    pane.actions['insert-text-box'].run('in');
    const { textBox } = pane.document.getCharacterElement(0).attributes;
    const floatLayout = { wrap: 'top-and-bottom', horizontal: { relativeTo: 'margin', align: 'left' } };
    pane.document.setCharacterAttributes(0, 1, { textBox: { ...textBox, width: 40 }, floatLayout });
    await settle();
    const [box, line] = all(pane, 'p, ek-text-box')
      .reverse()
      .map((each) => each.getBoundingClientRect());
    expect(box.left).to.be.closeTo(line.left, 1);
  });

  it('edits a text box, which floats inside the pane', async () => {
    const pane = await editing('<p>[]beside</p>');
    pane.actions['insert-text-box'].run('in');
    await settle();
    await click(all(pane, 'ek-story')[0]);
    await type('side');
    await press('Enter', 'Backspace', 'Escape');
    await type('x');
    expect([pane.document.getText(), storyTexts(pane.document)]).to.deep.equal(['\ufffcxbeside', ['text-box: inside']]);
    const { textBox } = pane.document.getCharacterElement(0).attributes;
    pane.document.setCharacterAttributes(0, 1, {
      textBox: { ...textBox, width: 9000, background: 'url(/served/leak)' },
      floatLayout: { wrap: 'front', horizontal: { relativeTo: 'page', offset: -5000 } },
    });
    await settle();
    const [box] = all(pane, 'ek-text-box');
    const [inner, outer] = [box, pane].map((each) => each.getBoundingClientRect());
    expect([inner.left > outer.left, inner.right < outer.right, getComputedStyle(box).backgroundImage]).to.deep.equal([
      true,
      true,
      'none',
    ]);
  });

  (isChromium ? it : it.skip)('takes a composition in a text box', async () => {
    const pane = await editing('<p>body</p>');
    pane.actions['insert-text-box'].run();
    await compose('に');
    await commit('日本');
    expect([pane.document.getText(), storyTexts(pane.document)]).to.deep.equal(['body\ufffc', ['text-box: 日本']]);
  });

  (isChromium ? it : it.skip)('prints breaks as breaks, without their names', async () => {
    const pane = await editing('<p>a</p>');
    pane.actions['insert-page-break'].run();
    pane.actions['insert-section-break'].run('continuous');
    pane.actions['insert-section-break'].run('page');
    await devtools('Emulation.setEmulatedMedia', { media: 'print' });
    const breaks = all(pane, 'ek-break, [data-ek-section]').map((each) => getComputedStyle(each).breakAfter);
    const name = getComputedStyle(all(pane, 'ek-break')[0], '::before').display;
    await devtools('Emulation.setEmulatedMedia', { media: '' });
    expect([breaks, name]).to.deep.equal([['page', 'auto', 'page'], 'none']);
  });

  it('inserts a page break on Ctrl+Enter, unless the page cancels that', async () => {
    const pane = await editing('<p>a[]b</p>');
    await press('Mod+Enter');
    pane.addEventListener('keydown', (event) => event.preventDefault());
    await press('Mod+Enter');
    expect([pane.document.getText(), labels(pane, 'ek-break')]).to.deep.equal(['a\ufffc\nb', ['Page break']]);
  });
});

describe('createStoryView', () => {
  it('edits a story outside the pane, with its extensions, and keeps copies in step', async () => {
    const pane = await editing('<p>text</p>');
    pane.contentType = 'application/vnd.editorkit+json';
    const side = await fixture('<div></div>');
    const comment = addStory(pane.document, 'comment', '');
    pane.document.setCharacterAttributes(0, 4, { commentRefs: [comment.id] });
    const rule = { match: /--/, run: (editor, _, from) => editor.document.replace(from, 2, '–') };
    pane.extensions = [{ typingRules: [rule], beforeCommit: (_, editor) => !editor.document.getText().includes('!') }];
    const [view, copy] = [{}, { readOnly: true }].map((options) => pane.createStoryView(comment.id, options));
    side.append(view.element, copy.element);
    const events = record(pane, 'beforeinput', 'input', 'change');
    await click(view.element);
    await type('a--!');
    expect([pane.activeStory === comment, storyContent(copy.element).textContent]).to.deep.equal([true, 'a–']);
    await click(copy.element);
    await type('z');
    expect([...new Set(events.map((event) => event.type))]).to.deep.equal(['beforeinput', 'input', 'change']);
    view.destroy();
    expect([pane.activeStory, comment.document.getText()]).to.deep.equal([null, 'a–']);
    expect(() => pane.createStoryView('none')).to.throw(RangeError, 'no story');
  });
});

describe('extensions', () => {
  it('decorate a note, are attached while it has the caret, and see edits of stories that are not shown', async () => {
    const [pane, note] = await withNote();
    const seen = [];
    pane.extensions = [
      {
        styles: '.first { color: rgb(1, 2, 3) }',
        decorations: () => [{ from: 0, to: 1, class: 'first' }],
        attach: (_, { document: doc }) => (seen.push(`+${doc.length}`), () => seen.push(`-${doc.length}`)),
        beforeCommit: (_, editor) => void seen.push(editor.document.getText()),
      },
    ];
    await settle();
    const first = storyContent(all(pane, 'ek-story')[0]).querySelector('.first');
    expect([first.textContent, getComputedStyle(first).color]).to.deep.equal(['n', 'rgb(1, 2, 3)']);
    pane.focusStory(note.id);
    pane.focusStory(null);
    addStory(pane.document, 'comment', 'b').document.insertString(0, 'a');
    expect(seen).to.deep.equal(['+8', '+4', '-4', 'ab']);
  });
});

describe('the find bar', () => {
  it('steps into a note, and replaces there', async () => {
    const [pane, note] = await withNote();
    pane.select(0, 0);
    pane.openFind('o');
    await press('Enter', 'Enter');
    expect([all(pane, 'output')[0].textContent, pane.activeStory === note]).to.deep.equal(['3/3', true]);
    all(pane, '[part=replace] input')[0].focus();
    await type('0');
    await press('Enter');
    expect([pane.document.getText(), note.document.getText(), pane.activeStory]).to.deep.equal([
      'one\ufffc two',
      'n0te',
      null,
    ]);
  });
});

describe('form fields', () => {
  it('are filled in by mouse and keyboard', async () => {
    const pane = await editing('<p>x</p>');
    for (const field of ['FORMCHECKBOX', { instruction: 'FORMDROPDOWN', options: ['red', 'green'] }, 'FORMTEXT'])
      pane.actions['insert-field'].run(field);
    await settle();
    await click(all(pane, 'ek-field > input')[0]);
    expect(pane.document.getText(1, 1)).to.equal('☒');
    await press('Space', 'Tab', 'g');
    await click(all(pane, 'ek-field')[2]);
    await type('hi');
    expect(pane.document.getText()).to.equal('x☐greenhi');
    await press('ArrowRight', '.');
    expect([all(pane, 'ek-field')[2].textContent, pane.document.getText(9, 1)]).to.deep.equal(['hi', '.']);
    pane.document.remove(9, 1);
    pane.readOnly = true;
    all(pane, 'ek-field > input')[0].focus();
    await press('Space', 'Tab', 'r');
    expect([pane.document.getText(), all(pane, 'input')[0].checked, all(pane, 'select')[0].value]).to.deep.equal([
      'x☐greenhi',
      false,
      'green',
    ]);
  });
});

describe('multi-level numbering', () => {
  it('shows labels that follow typing', async () => {
    const pane = await editing('<p>a</p>');
    pane.actions['list-numbering'].run('lettered');
    await press('Enter', 'b', 'Enter', 'Tab', 'c', 'Enter', 'Tab', 'd');
    expect(itemLabels(pane)).to.deep.equal(['1.', '2.', '2.1', '2.1.a']);
    pane.actions['list-numbering'].run(null);
    await settle();
    expect(itemLabels(pane)[0]).to.equal('decimal');
  });

  it('follows an edit that is far away in a huge list', async () => {
    const pane = await editing(`<ol>${'<li>item</li>'.repeat(1500)}</ol>`);
    pane.style.height = '200px';
    pane.actions['list-numbering'].run('legal');
    await press('Mod+End');
    pane.document.remove(2, 5);
    await until(() => itemLabels(pane).at(-1) === '1499.');
  });
});
