import { expect, fixture } from '@open-wc/testing';
import { click, contentOf, editing, isChromium, marked, press, record, type, until } from '../support/editing.js';

describe('selection', () => {
  it('works inside other shadow roots', async () => {
    const outer = (await fixture('<div></div>')).attachShadow({ mode: 'open' });
    const inner = outer.appendChild(document.createElement('div')).attachShadow({ mode: 'closed' });
    const pane = inner.appendChild(document.createElement('text-pane'));
    pane.setText('<p>one two</p>');
    await click(pane, 3);
    await press('Enter', 'x');
    expect(pane.document.getText()).to.equal('one\nx two');
  });

  it('works, with its styles, in an iframe', async () => {
    const frame = await fixture('<iframe width="500" height="200"></iframe>');
    await until(() => frame.contentDocument.readyState === 'complete');
    const pane = document.createElement('text-pane');
    frame.contentDocument.body.append(pane);
    pane.setText('<style>p { color: rgb(1, 2, 3) }</style><p>one two</p>');
    pane.caretPosition = 3;
    frame.contentWindow.focus();
    pane.focus();
    await press('ArrowLeft', 'x');
    expect(pane.document.getText()).to.equal('onxe two');
    expect(getComputedStyle(pane).display).to.equal('flex');
    expect(getComputedStyle(contentOf(pane).querySelector('p')).color).to.equal('rgb(1, 2, 3)');
  });

  if (isChromium) {
    for (const form of ['an options object', 'the root itself']) {
      it(`is read through a getComposedRanges that takes only ${form}`, async () => {
        const pane = await editing('<p>one two[]</p>');
        const selection = getSelection();
        const root = pane.shadowRoot;
        const real = selection.getComposedRanges.bind(selection);
        root.getSelection = undefined;
        selection.getComposedRanges = (argument) =>
          (argument === root) === (form === 'the root itself') ? real({ shadowRoots: [root] }) : [];
        try {
          await press('Shift+ArrowLeft', 'Shift+ArrowLeft');
          expect([pane.getSelectedText(), pane.caretPosition]).to.deep.equal(['wo', 5]);
        } finally {
          delete selection.getComposedRanges;
        }
      });
    }
  }

  it('ignores a selection elsewhere, or none, and comes back with the focus', async () => {
    const pane = await editing('<p>o[ne] two</p>');
    const other = await fixture('<p>other <button>text</button></p>');
    other.firstElementChild.focus();
    getSelection().selectAllChildren(other);
    expect(pane.getSelectedText()).to.equal('ne');
    getSelection().removeAllRanges();
    expect(pane.getSelectedText()).to.equal('ne');
    pane.focus();
    await type('x');
    expect(marked(pane)).to.equal('<p>ox[] two</p>');
  });

  it('does not take the selection from the page when set from code', async () => {
    const area = await editing('one', 'text-area');
    const input = await fixture('<input>');
    input.focus();
    area.select(0, 2);
    area.append('!');
    await type('x');
    expect([input.value, area.value]).to.deep.equal(['x', 'one!']);
  });

  it('tells of the caret once for each move', async () => {
    const area = await editing('one[]', 'text-area');
    const events = record(area, 'caret');
    await press('Shift+ArrowLeft');
    await until(() => events.length);
    area.caretPosition = 0;
    area.caretPosition = 0;
    area.insert('ab', 0);
    expect(events.map(({ detail }) => detail)).to.deep.equal([
      { dot: 2, mark: 3 },
      { dot: 0, mark: 0 },
      { dot: 2, mark: 2 },
    ]);
  });

  for (const [tag, otherTag] of [
    ['text-pane', 'text-pane'],
    ['text-area', 'text-area'],
    ['text-pane', 'text-area'],
  ]) {
    it(`gives <${tag}> and <${otherTag}> on one document a caret each`, async () => {
      const first = await editing('one two', tag);
      const second = await editing('', otherTag);
      second.document = first.document;
      await click(second, 3);
      await type('A');
      await click(first, 0);
      await type('BC');
      expect([first.caretPosition, second.caretPosition]).to.deep.equal([2, 6]);
      second.focus();
      await type('D');
      expect([first, second].map((each) => contentOf(each).textContent)).to.deep.equal(['BConeAD two', 'BConeAD two']);
    });
  }

  it('maps every offset to the view and back', async () => {
    const pane = await editing(
      '<h2>Ab</h2><p>c<b>de</b><br>f</p><p><br></p><ul><li>gh</li></ul><pre>i\nj</pre><table><tr><td>k</td><td>lm</td></tr></table>',
    );
    for (let offset = 0; offset <= pane.document.length; offset++) {
      const { left, top, height } = pane.modelToView(offset);
      expect(height, `height at ${offset}`).to.be.above(8);
      expect(pane.viewToModel(left, top + height / 2)).to.equal(offset);
    }
    expect(() => pane.modelToView(99)).to.throw(RangeError);
    pane.hidden = true;
    expect([pane.modelToView(0), pane.viewToModel(0, 0)]).to.deep.equal([null, -1]);
  });
});
