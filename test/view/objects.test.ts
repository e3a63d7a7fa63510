import { expect, fixture } from '@open-wc/testing';
import { registerComponent } from '../../entries/index.js';
import {
  click,
  contentOf,
  drag,
  editing,
  marked,
  placeOf,
  press,
  record,
  settle,
  type,
  until,
} from '../support/editing.js';

const PICTURE = 'data:image/svg+xml,%3Csvg%20xmlns=%22http://www.w3.org/2000/svg%22/%3E';

describe('embedded components', () => {
  it('are one character, and keep their state and listeners through edits, undo and the clipboard', async () => {
    const pane = await editing('<p>a[]b</p>');
    const input = document.createElement('input');
    const clicks = record(input, 'click');
    pane.insertComponent(input);
    await pane.updateComplete;
    await click(input);
    await press('x', 'Mod+a', 'y', 'z', 'Backspace');
    expect([input.value, pane.document.getText()]).to.deep.equal(['y', 'a\uFFFCb']);
    pane.focus();
    pane.caretPosition = 1;
    await press('Enter', 'Shift+ArrowRight', 'Mod+b', 'Delete');
    expect([input.isConnected, pane.document.getText()]).to.deep.equal([false, 'a\nb']);
    await press('Mod+z', 'Mod+x', 'End', 'Mod+v');
    await click(input);
    expect([input.value, clicks.length, pane.document.getText()]).to.deep.equal(['y', 2, 'a\nb\uFFFC']);
  });

  it('come from a factory for each view, and outlast scrolling away', async () => {
    const pane = await editing('<p>[]</p>');
    const other = await fixture('<editor-pane></editor-pane>');
    other.document = pane.document;
    pane.style.height = '200px';
    // The first and last paragraphs always stay in the DOM.
    pane.replaceSelection('more\n'.repeat(200));
    pane.insertComponent(() => document.createElement('input'));
    await settle();
    const input = pane.querySelector('input');
    expect(other.querySelector('input')).to.be.instanceOf(HTMLInputElement).and.not.equal(input);
    other.remove();
    pane.replaceSelection('\nmore'.repeat(50000));
    pane.caretPosition = pane.document.length;
    await until(() => !input.isConnected);
    pane.caretPosition = 1000;
    await settle();
    expect([pane.querySelector('input'), input.offsetWidth > 0]).to.deep.equal([input, true]);
  });

  it('are saved by their registered name and data', async () => {
    registerComponent('stars', ({ count }) =>
      Object.assign(document.createElement('output'), { value: '*'.repeat(count) }),
    );
    const pane = await editing('');
    pane.insertComponent('stars', { data: { count: 3 } });
    for (const contentType of ['text/html', 'application/vnd.editorkit+json']) {
      const copy = await fixture(`<editor-pane content-type="${contentType}"></editor-pane>`);
      copy.setText(pane.getText(contentType));
      await copy.updateComplete;
      expect(copy.querySelector('output').value).to.equal('***');
    }
    expect(() => pane.insertComponent('unknown')).to.throw(RangeError);
  });

  it('stand on the baseline as alignmentY says', async () => {
    const pane = await editing('<p>a[]</p>');
    const boxes = [1, 0.5, 0].map((alignmentY) => {
      const box = document.createElement('div');
      box.style.cssText = 'width: 30px; height: 40px';
      box.textContent = 'x';
      pane.insertComponent(box, { alignmentY });
      return box;
    });
    await settle();
    const [first, ...others] = boxes.map((box) => box.getBoundingClientRect().bottom);
    expect(others.map((bottom) => Math.round(bottom - first))).to.deep.equal([20, 40]);
    expect(pane.modelToView(0).bottom - first).to.be.within(2, 6);
  });
});

describe('pictures', () => {
  it('are selected by a click, resized by the handle, and replaced by typing', async () => {
    const pane = await editing('<p>a[]b</p>');
    pane.insertIcon({ src: PICTURE, alt: 'Plan', width: 60, height: 30 });
    await settle();
    await click(contentOf(pane).querySelector('img'));
    await settle();
    expect([pane.selectionStart, pane.selectionEnd]).to.deep.equal([1, 2]);
    const [x, y] = placeOf(pane.shadowRoot.querySelector('[part=resize-handle]'));
    await drag([x, y], [x + 40, y + 5]);
    expect(pane.value).to.include('alt="Plan" width="120" height="60"');
    await press('Mod+z');
    expect(pane.value).to.include('width="80" height="40"');
    await type('x');
    expect(marked(pane)).to.equal('<p>ax[]b</p>');
    expect(() => pane.insertIcon('javascript:x')).to.throw(TypeError);
  });
});

describe('tables', () => {
  const TABLE =
    '<table border="1"><tr><td>aaa</td><td>bbb</td><td>ccc</td></tr><tr><td>ddd</td><td>eee</td><td>fff</td></tr></table>';

  it('select a rectangle of cells with the mouse', async () => {
    const pane = await editing(TABLE);
    await drag(placeOf(pane, 5), placeOf(pane, 17));
    await settle();
    expect([...contentOf(pane).querySelectorAll('[data-ek-selected]')].map((cell) => cell.textContent)).to.deep.equal([
      'bbb',
      'eee',
    ]);
    await press('Delete');
    expect(pane.document.getText()).to.equal('aaa\n\nccc\nddd\n\nfff');
  });

  it('get a paragraph after them from a click below', async () => {
    const pane = await editing(TABLE);
    const { left, bottom } = pane.getBoundingClientRect();
    const place = [Math.round(left) + 40, Math.round(bottom) - 6];
    await drag(place, place);
    await type('x');
    expect(pane.value).to.match(/<\/table><p>x<\/p>$/);
  });

  it("take a column's width from a drag of its edge", async () => {
    const pane = await editing(TABLE);
    const cell = () => contentOf(pane).querySelector('td').getBoundingClientRect();
    const { right, top, width } = cell();
    await drag([Math.round(right) - 1, Math.round(top) + 8], [Math.round(right) + 59, Math.round(top) + 8]);
    expect(cell().width).to.be.closeTo(width + 60, 3);
    pane.undo();
    expect(cell().width).to.equal(width);
  });
});

describe('paragraph looks', () => {
  it('put text at left, centre, right and decimal tab stops', async () => {
    const pane = await editing('');
    const stops = ['left', 'center', 'right', 'decimal'].map((alignment, i) => ({
      position: 75 * (i + 1),
      alignment,
      leader: 'dots',
    }));
    pane.setParagraphAttributes({ tabStops: stops });
    pane.replaceSelection('a\tleft\tnnnn\tright\t1,234.50');
    await settle();
    const x = (offset) => pane.modelToView(offset).left - pane.modelToView(0).left;
    [x(2), x(9), x(17), x(23)].forEach((place, i) => expect(place).to.be.closeTo(100 * (i + 1), 1.5));
  });

  it('keep highlighted text readable on a dark page', async () => {
    const pane = await editing('<p><span style="background-color: yellow">a</span></p>');
    const colour = () => getComputedStyle(contentOf(pane).querySelector('span')).color;
    pane.style.color = 'rgb(9, 9, 99)';
    expect(colour()).to.equal('rgb(9, 9, 99)');
    pane.style.cssText += 'color-scheme: dark; color: white';
    expect(colour()).to.equal('lch(0 0 0)');
  });

  it('change at once with their named style', async () => {
    const pane = await editing('<p>a[]</p><p>b</p>');
    const base = pane.addStyle('Base');
    pane.setLogicalStyle(pane.addStyle('Note', base));
    await pane.updateComplete;
    base.addAttribute('fontSize', 30);
    await pane.updateComplete;
    expect([...contentOf(pane).children].map((each) => getComputedStyle(each).fontSize)).to.deep.equal([
      '40px',
      '16px',
    ]);
  });
});
