import { expect, fixture } from '@open-wc/testing';
import {
  click,
  commit,
  compose,
  contentOf,
  drag,
  hover,
  isChromium,
  isWebKit,
  pasteData,
  placeOf,
  press,
  record,
  settle,
  type,
  until,
  viewportOf,
} from '../support/editing.js';

let pane, panel, toolbar;

async function start(html, attributes = 'track-changes') {
  const page = await fixture(
    `<div style="display: grid; grid-template: auto 300px / 1fr 260px">
      <editor-toolbar for="t" items="add-comment track-changes review" style="grid-column: span 2"></editor-toolbar>
      <text-pane id="t" aria-label="Text" author="Author A" ${attributes}></text-pane><editor-review for="t"></editor-review>
    </div>`,
  );
  [toolbar, pane, panel] = page.children;
  pane.setText(html);
  pane.focus();
  await settle();
}

const inPane = (selector) => [...contentOf(pane).querySelectorAll(selector)];
const inPanel = (selector) => [...panel.shadowRoot.querySelectorAll(selector)];
const texts = (selector) => inPane(selector).map((each) => each.textContent);
const cards = () => inPanel('[role=listitem]');
const changes = () =>
  pane.getChanges().map(({ type, start, end }) => `${type} ${pane.document.getText(start, end - start)}`);
const comments = () => pane.document.stories.map((story) => story.document.getText());

function comment(from, to, text) {
  pane.select(from, to);
  return pane.actions['add-comment'].run(text);
}

describe('tracked changes in a pane', () => {
  it('records keys and pastes, and draws them by line as well as by colour', async () => {
    await start('<p>one two</p>');
    pane.select(7, 7);
    await press('Backspace', 'Backspace');
    await type('en!');
    await press('Backspace', 'Enter');
    pasteData(pane, { 'text/plain': 'six' });
    pane.author = 'Author B';
    pane.select(0, 1);
    await type('O');
    expect(changes()).to.deep.equal(['deletion o', 'insertion O', 'deletion wo', 'insertion en\nsix']);
    expect([texts('del'), texts('ins'), inPane('[data-ek-end=insertion]').length]).to.deep.equal([
      ['o', 'wo'],
      ['O', 'en', 'six'],
      1,
    ]);
    const [ofB, ofA, removed] = [...inPane('ins').slice(0, 2), inPane('del')[0]].map((each) => getComputedStyle(each));
    expect([ofA.textDecorationLine, removed.textDecorationLine, removed.color]).to.deep.equal([
      'underline',
      'line-through',
      ofB.color,
    ]);
    expect(ofA.color).not.to.equal(ofB.color);
    pane.actions['reject-all-changes'].run();
    expect(pane.getText()).to.equal('<p>one two</p>');
  });

  (isChromium ? it : it.skip)('records a composition over a selection, and a drag', async () => {
    await start('<p>one two three</p>');
    pane.select(4, 7);
    await settle();
    await compose('に');
    await commit('二');
    await type('x');
    expect(changes()).to.deep.equal(['deletion two', 'insertion 二x']);
    pane.actions['accept-all-changes'].run();
    pane.select(0, 3);
    await settle();
    await drag(placeOf(pane, 1), placeOf(pane, 12));
    await until(() => changes().length > 1);
    expect(changes()).to.deep.equal(['deletion one ', 'insertion  one']);
    expect(pane.document.getText(pane.selectionStart, pane.selectionEnd - pane.selectionStart)).to.equal('one');
  });

  it('moves no text by marking the end of an item', async () => {
    await start('<ul><li>one</li><li>two</li></ul>');
    const { top } = pane.modelToView(4);
    pane.select(3, 3);
    await press('Delete');
    expect([changes(), pane.modelToView(4).top]).to.deep.equal([['deletion \n'], top]);
  });

  it('can hide the markup, and be written in meanwhile', async () => {
    await start('<p>one</p><ul><li>two</li><li>six</li></ul>', 'track-changes hide-markup');
    pane.select(4, 8);
    await press('Delete');
    pane.select(3, 3);
    await press('Backspace', 'Backspace');
    await type('ff');
    expect(contentOf(pane).innerText.split(/\s+/)).to.deep.equal(['off', 'six']);
    expect(getComputedStyle(inPane('ins')[0]).textDecorationLine).to.equal('none');
    pane.hideMarkup = false;
    expect(contentOf(pane).innerText.split(/\s+/)).to.deep.equal(['oneff', 'two', 'six']);
  });

  it('shows joined paragraphs as one while the markup is hidden', async () => {
    const tops = () => pane.findAll(/one|two|six|ten/).map(({ start }) => Math.round(pane.modelToView(start + 1).top));
    await start('<p>one</p><p>twosix</p><p>ten</p>', 'hide-markup');
    const joined = tops();
    pane.setText('<p>one</p><p>two</p><p>six</p><p>ten</p>');
    pane.trackChanges = true;
    await settle();
    pane.select(7, 7);
    await press('Delete');
    expect(tops()).to.deep.equal(joined);
    await type('-');
    expect(pane.document.getText()).to.equal('one\ntwo\n-six\nten');
    pane.actions['reject-all-changes'].run();
    await settle();
    expect(new Set(tops()).size).to.equal(4);
  });

  it('breaks no line for the sign of a paragraph’s end, and names an inserted note', async () => {
    await start('<table><tr><td>Bolt</td></tr><tr><td>a</td></tr></table><p>b</p>');
    const [{ offsetHeight }] = inPane('td');
    pane.select(0, 0);
    pane.actions['delete-row'].run();
    pane.select(8, 8);
    pane.actions['insert-footnote'].run('Net');
    await until(() => cards().some(({ textContent }) => textContent.includes('Inserted: note')));
    expect(inPane('td')[0].offsetHeight).to.equal(offsetHeight);
  });

  it('records what autoformat does and what is typed in a note, but no loading', async () => {
    await start('<p>one</p>', 'track-changes autoformat');
    pane.select(0, 0);
    await type('# A');
    pane.actions['insert-footnote'].run();
    await type('note');
    expect(pane.getChanges().at(-1)).to.include({ type: 'insertion', end: 4, story: pane.activeStory.id });
    expect(inPane('h1').length).to.equal(1);
    pane.actions['reject-all-changes'].run();
    expect([pane.getText(), pane.editText('<p>two</p>')]).to.deep.equal(['<p>one</p>', false]);
  });
});

describe('comments in a pane', () => {
  it('split no word where they overlap', async () => {
    await start('<p style="font: 30px serif">an office</p>', '');
    const { left } = pane.modelToView(9);
    comment(0, 5, 'first');
    comment(4, 6, 'second');
    await settle();
    expect(inPane('ek-comment ek-comment')[0].textContent).to.equal('f');
    // WebKit makes no ligature across the edge of an element.
    if (!isWebKit) expect(pane.modelToView(9).left).to.be.closeTo(left, 0.1);
    await hover(inPane('ek-comment ek-comment')[0]);
    expect(inPane('ek-comment ek-comment')[0].title).to.equal('Author A: first\nAuthor A: second');
    expect(pane.findAll('office')).to.deep.equal([{ start: 3, end: 9 }]);
    getSelection().modify('move', 'forward', 'lineboundary');
    getSelection().modify('extend', 'backward', 'word');
    expect([pane.selectionStart, pane.selectionEnd]).to.deep.equal([3, 9]);
  });

  it('are all that can be written in comment-only mode', async () => {
    await start('<p>one two</p>');
    pane.select(7, 7);
    await type('!');
    pane.commentOnly = true;
    await type('x');
    await press('Backspace', 'Enter', 'Mod+Z', 'Home', 'Shift+ArrowRight', 'Mod+B');
    if (isChromium) await compose('に').then(() => commit('二'));
    await press('Home', 'Shift+ArrowRight', 'Mod+Alt+M');
    await type('why');
    expect([contentOf(pane).textContent, changes(), comments()]).to.deep.equal(['one two!', ['insertion !'], ['why']]);
    expect([pane.getComments()[0].end, inPanel('[part~=accept]').length]).to.deep.equal([1, 0]);
    await press('Mod+Z', 'Mod+Z', 'Mod+Z');
    expect([pane.document.getText(), comments()]).to.deep.equal(['one two!', []]);
  });

  it('do not stop undo and redo when they have another’s name', async () => {
    await start('<p>one</p>');
    pane.select(3, 3);
    await type('s');
    await press('Mod+Alt+M');
    await type('why');
    await press('Escape');
    pane.author = 'Author B';
    await press('Mod+Z', 'Mod+Z', 'Mod+Z');
    expect([pane.document.getText(), comments()]).to.deep.equal(['one', []]);
    await press('Mod+Shift+Z', 'Mod+Shift+Z', 'Mod+Shift+Z');
    expect([pane.document.getText(), comments()]).to.deep.equal(['ones', ['why']]);
  });

  it('on the first line are listed with their author in view', async () => {
    await start('<p>one</p><p>two</p>');
    comment(0, 3, 'why');
    pane.setText(pane.getText());
    pane.select(6, 6);
    await until(() => cards().length);
    await settle();
    await new Promise(requestAnimationFrame);
    expect(inPanel('[part=viewport]')[0].scrollTop).to.equal(0);
  });

  it('obey readonly and maxlength', async () => {
    await start('<p>one</p>', 'maxlength="8"');
    expect([comment(0, 3, 'too long'), comment(0, 3, 'fits')]).to.deep.equal([false, true]);
    pane.readOnly = pane.commentOnly = true;
    await settle();
    expect([comment(0, 1, 'x'), pane.actions['delete-comment'].run(), inPanel('button, input').length]).to.deep.equal([
      false,
      false,
      0,
    ]);
  });
});

describe('<editor-review>', () => {
  async function reviewed() {
    await start('<p>one</p><p>two</p><p style="margin-top: 100px">six</p>');
    comment(0, 3, 'why?');
    pane.select(8, 11);
    await type('ten');
    await settle();
  }

  it('lists comments and changes beside their text, and passes axe', async () => {
    await reviewed();
    expect(cards().map((card) => card.ariaLabel)).to.deep.equal([
      'Comment, Author A: one',
      'Deleted, Author A: six',
      'Inserted, Author A: ten',
    ]);
    await until(() => Math.abs(cards()[2].getBoundingClientRect().top - pane.modelToView(11).top) < 2);
    await expect(panel.parentNode).to.be.accessible();
    panel.labels = { accept: 'Annehmen' };
    panel.show = 'changes';
    await settle();
    expect(inPanel('[part~=accept]').map((each) => each.textContent.trim())).to.deep.equal(['Annehmen', 'Annehmen']);
  });

  it('works by keyboard', async () => {
    await reviewed();
    const inputs = record(pane, 'input');
    panel.focus();
    await press('Home');
    expect([pane.selectionStart, pane.selectionEnd]).to.deep.equal([0, 3]);
    await press('Tab', 'Tab');
    await type('because');
    await press('Enter', 'Tab', 'Tab', 'Enter');
    expect([comments(), pane.document.stories[0].details.resolved]).to.deep.equal([['why?', 'because'], true]);
    await press('Escape', 'ArrowDown', 'Tab', 'Enter');
    expect([changes(), panel.shadowRoot.activeElement, inputs.length]).to.deep.equal([
      ['insertion ten'],
      cards()[1],
      3,
    ]);
    await press('Enter');
    await type('x');
    expect(pane.document.getText()).to.equal('one\ntwo\nx');
  });

  it('works by mouse, with the toolbar', async () => {
    await reviewed();
    await click(inPanel('[part~=reject]')[1]);
    await click(toolbar.shadowRoot.querySelector('[data-item=track-changes]'));
    await click(pane, 5);
    await click(toolbar.shadowRoot.querySelector('[data-item=add-comment]'));
    await type('new');
    await press('Enter');
    await settle();
    expect([changes(), comments(), pane.trackChanges]).to.deep.equal([['deletion six'], ['why?', 'new'], false]);
    await click(inPanel('[part=excerpt]')[1]);
    expect([pane.selectionStart, pane.selectionEnd]).to.deep.equal([4, 7]);
  });

  it('renders few of 2,000, and reaches each', async () => {
    await start('<p>a cat</p>'.repeat(1000));
    pane.replaceAll('cat', 'dog');
    pane.select(0, 0);
    await settle();
    expect([cards().length, cards()[0].ariaSetSize]).to.deep.equal([40, '2000']);
    const near = (index) => cards().some((card) => Math.abs(card.ariaPosInSet - index) < 60);
    viewportOf(panel).scrollTop = viewportOf(panel).scrollHeight / 2;
    await until(() => near(1000));
    viewportOf(pane).scrollTop = viewportOf(pane).scrollHeight / 4;
    await until(() => near(500));
    panel.focus();
    await press('End');
    expect([panel.shadowRoot.activeElement.ariaPosInSet, pane.selectionEnd]).to.deep.equal([
      '2000',
      pane.document.length,
    ]);
  });
});
