import { expect, fixture } from '@open-wc/testing';
import { click, editing, press, settle, type } from '../support/editing.js';

const painted = () =>
  [...CSS.highlights.values()].flatMap((highlight) =>
    [...highlight].map(({ startContainer, startOffset, endContainer, endOffset }) => {
      const range = new Range();
      range.setStart(startContainer, startOffset);
      range.setEnd(endContainer, endOffset);
      return `${range}`;
    }),
  );

describe('replaceAll', () => {
  it('leaves the cells of a table apart', async () => {
    const pane = await editing('<table><tr><td>a b</td><td>c</td></tr></table><p>d</p><p>e</p>');
    expect([pane.replaceAll(/\s/, '_'), pane.document.getText()]).to.deep.equal([2, 'a_b\nc\nd_e']);
  });

  it('does not count what a filter has refused', async () => {
    const area = await editing('a a', 'text-area');
    area.document.filter = ({ offset }) => offset > 0;
    expect([area.replaceAll('a', 'b'), area.value]).to.deep.equal([1, 'a b']);
  });
});

describe('highlighter', () => {
  it('leaves nothing in a window that its element has left', async () => {
    const area = await editing('one', 'text-area');
    area.highlighter.addHighlight(0, 2);
    await settle();
    const frame = await fixture('<iframe></iframe>');
    frame.contentDocument.body.append(area);
    expect(painted()).to.deep.equal([]);
  });

  for (const tag of ['text-area', 'text-pane', 'text-field']) {
    it(`follows edits in <${tag}>, and leaves the model alone`, async () => {
      const element = await editing('one two three', tag);
      const highlight = element.highlighter.addHighlight(4, 7, 'yellow');
      expect([element.value, element.undo()]).to.deep.equal(['one two three', false]);
      for (const offset of [7, 5, 4]) element.document.insertString(offset, '-');
      await settle();
      expect([highlight.startOffset, highlight.endOffset, painted()]).to.deep.equal([5, 9, ['t-wo']]);
      element.highlighter.removeHighlight(highlight);
      await settle();
      expect(painted()).to.deep.equal([]);
      expect(() => element.highlighter.addHighlight(3, 99)).to.throw(RangeError);
    });
  }

  it('paints a far range when it is scrolled to, and nothing once the element is gone', async () => {
    const area = await editing(`${'line\n'.repeat(60000)}far`, 'text-area', 'rows="5"');
    area.caretPosition = 0;
    area.highlighter.addHighlight(300000, 300003);
    await settle();
    expect(painted()).to.deep.equal([]);
    area.caretPosition = 300000;
    await settle();
    expect(painted()).to.deep.equal(['far']);
    area.remove();
    expect(CSS.highlights.size).to.equal(0);
  });
});

describe('find and replace', () => {
  it('finds by case, whole word and expression, across runs, going round at the end', async () => {
    const pane = await editing('<p>[]Cat c<b>at</b> cats écat a.t</p>');
    const starts = (...query) => pane.findAll(...query).map(({ start }) => start);
    expect([
      starts('cat'),
      starts('cat', { caseSensitive: true, wholeWord: true }),
      starts('a.t'),
      starts('s|^c', { regex: true }),
      starts(''),
      starts(/x*/),
    ]).to.deep.equal([[0, 4, 8, 14], [4], [18], [0, 11], [], []]);
    expect([
      pane.find('cat').start,
      pane.find('cat').start,
      pane.find('cat', { backward: true }).start,
      pane.find('cat', { backward: true }).start,
    ]).to.deep.equal([0, 4, 0, 14]);
    expect([pane.getSelectedText(), pane.find('dog')]).to.deep.equal(['cat', null]);
    expect(() => pane.findAll('(', { regex: true })).to.throw(SyntaxError);
  });

  it('replaces all as one step, in the look of what was there', async () => {
    const pane = await editing('<p>a1 <b>b2</b></p><p>c3</p>');
    expect(pane.replaceAll(/(\w)(\d)/, '$2$1')).to.equal(3);
    expect(pane.value).to.equal('<p>1a <b>2b</b></p><p>3c</p>');
    pane.undo();
    pane.replaceAll('a1', '$&');
    expect(pane.value).to.equal('<p>$&amp; <b>b2</b></p><p>c3</p>');
  });

  it('keeps the bar in sight while the page scrolls to a match', async () => {
    const pane = await editing(`<p>[]quince</p>${'<p>filler</p>'.repeat(60)}<p>quince</p>${'<p>end</p>'.repeat(60)}`);
    pane.openFind('quince');
    await press('Enter');
    const { top, bottom } = pane.shadowRoot.querySelector('[part=find-bar]').getBoundingClientRect();
    expect([pane.selectionStart, scrollY > innerHeight, top >= 0, bottom < innerHeight]).to.eql([
      427,
      true,
      true,
      true,
    ]);
    await press('Enter');
    expect(pane.modelToView(0).top).to.be.at.least(
      pane.shadowRoot.querySelector('[part=find-bar]').getBoundingClientRect().bottom,
    );
  });

  it('gives the focus back to the text when it is closed from code, if the bar had it', async () => {
    const area = await editing('one', 'text-area');
    area.openFind();
    area.closeFind();
    await type('!');
    expect(area.value).to.equal('one!');
    const other = await fixture('<input>');
    area.openFind();
    other.focus();
    area.closeFind();
    expect(document.activeElement).to.equal(other);
  });

  it('shows its options, a malformed expression and a read-only text in the bar', async () => {
    const area = await editing('a(b', 'text-area');
    area.openFind('a(');
    const part = (selector) => area.shadowRoot.querySelector(`[part=find-bar] ${selector}`);
    const regex = part('[title="Regular expression"]');
    const state = async () => {
      await settle();
      return [regex.ariaPressed, part('input').ariaInvalid, part('output').value, part('[part=replace]').hidden];
    };
    expect(await state()).to.deep.equal(['false', null, '1/1', false]);
    regex.click();
    expect(await state()).to.deep.equal(['true', 'true', 'Invalid expression', false]);
    regex.click();
    area.readOnly = true;
    expect(await state()).to.deep.equal(['false', null, '1/1', true]);
  });

  it('has a bar that counts, steps, replaces and gives the focus back', async () => {
    const area = await editing('[]one two One two one', 'text-area');
    const part = (label) => area.shadowRoot.querySelector(`:is(button, input)[aria-label="${label}"]`);
    const count = () => area.shadowRoot.querySelector('output').value;
    area.openFind();
    await type('one');
    await press('Enter');
    expect([count(), area.selectionStart, painted().length]).to.deep.equal(['2/3', 8, 3]);
    await click(part('Match case'));
    expect([count(), area.selectionStart]).to.deep.equal(['2/2', 16]);
    await click(part('Replace with'));
    await press('1', 'Enter');
    expect(area.value).to.equal('one two One two 1');
    await click(part('Regular expression'));
    await click(part('Find'));
    await type('(');
    expect(count()).to.equal('Invalid expression');
    await press('Backspace');
    await click(part('Replace all'));
    part('Find').focus();
    await press('Escape', '!');
    expect([area.value, part('Find'), painted()]).to.deep.equal(['1! two One two 1', null, []]);
  });
});
