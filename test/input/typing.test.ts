import { expect, fixture } from '@open-wc/testing';
import { UndoManager } from '../../entries/core.js';
import {
  click,
  contentOf,
  drag,
  editing,
  holding,
  marked,
  placeOf,
  press,
  record,
  settle,
  type,
} from '../support/editing.js';

describe('typing', () => {
  it('inserts text, paragraphs and line breaks', async () => {
    const pane = await editing('<p>a[]b</p>');
    await type('x y');
    await press('Enter', 'Shift+Enter');
    expect(marked(pane)).to.equal('<p>ax y</p><p><br>[]b</p>');
  });

  it('starts in an empty pane, and is empty again when the text is deleted', async () => {
    const pane = await editing('');
    await type('hi');
    expect(pane.value).to.equal('<p>hi</p>');
    await press('Backspace', 'Backspace');
    expect(pane.value).to.equal('');
  });

  it('shows every space that is typed', async () => {
    const pane = await editing('<ul><li>a[]</li></ul>');
    const lefts = [];
    for (let i = 0; i < 3; i++) {
      lefts.push(pane.modelToView(pane.caretPosition).left);
      await type(' ');
    }
    expect(lefts[1]).to.be.above(lefts[0]);
    expect(lefts[2]).to.be.above(lefts[1]);
    await type('b');
    expect(pane.document.getText()).to.equal('a   b');
  });

  it('patches the text node in place, and leaves other paragraphs alone', async () => {
    const pane = await editing('<p>one <b>tw[]o</b></p><p>three</p>');
    const node = contentOf(pane).querySelector('b').firstChild;
    const seen = [];
    new MutationObserver((records) => seen.push(...records)).observe(contentOf(pane), {
      subtree: true,
      childList: true,
      characterData: true,
      attributes: true,
    });
    await type('x');
    expect(node.data).to.equal('twxo');
    expect(seen.map((each) => each.type)).to.deep.equal(['characterData']);
  });

  for (const [tag, wrap] of [
    ['text-area', (text) => text],
    ['text-pane', (text) => `<p>${text}</p>`],
  ]) {
    it(`deletes a run of punctuation as a word in <${tag}>`, async () => {
      const element = await editing(wrap('a.b... []-=-🙂🙂'), tag);
      const inputs = record(element, 'input');
      await press('Control+Backspace', 'Control+Delete', 'Control+Delete');
      expect([element.document.getText(), inputs[0].inputType]).to.deep.equal(['a.b🙂', 'deleteWordBackward']);
    });

    it(`loses nothing when execCommand splits or joins paragraphs in <${tag}>`, async () => {
      const element = await editing(wrap('a[]b'), tag);
      for (const [start, end, command, text, expected] of [
        [1, 1, 'insertText', 'X\nY', 'aX\nYb'],
        [1, 4, 'insertText', 'Z', 'aZb'],
        [2, 2, 'insertParagraph', '', 'aZ\nb'],
        [1, 3, 'delete', '', 'ab'],
      ]) {
        element.select(start, end);
        document.execCommand(command, false, text);
        await settle();
        expect([element.document.getText(), contentOf(element).textContent]).to.deep.equal([
          expected,
          expected.replace('\n', ''),
        ]);
      }
    });

    it(`deletes by grapheme and by word in <${tag}>`, async () => {
      const element = await editing(wrap('one two a👨‍👩‍👧[]e\u0301z three'), tag);
      await press('Backspace', 'Delete');
      expect(marked(element)).to.equal(wrap('one two a[]z three'));
      await press('Control+Backspace', 'Control+Backspace', 'Control+Delete');
      expect(element.document.getText()).to.equal('one  three');
    });

    it(`makes one break of CR LF from code in <${tag}>`, async () => {
      const element = await editing('', tag);
      element.replaceSelection('a\r\nb\nc');
      expect(element.document.getText()).to.equal('a\nb\nc');
    });

    it(`takes one combining mark with Backspace, and an emoji whole, in <${tag}>`, async () => {
      const element = await editing(wrap('กิ่e\u0301葛\u{E0100}🇫🇷1️⃣👍🏽[]'), tag);
      const lengths = [];
      for (let i = 0; i < 7; i++) lengths.push(await press('Backspace').then(() => element.document.length));
      expect(lengths).to.deep.equal([15, 12, 8, 5, 4, 3, 2]);
    });

    it(`deletes to the start of the line in <${tag}>`, async () => {
      const element = await editing(wrap('one two[] three'), tag);
      contentOf(element).dispatchEvent(
        new InputEvent('beforeinput', { inputType: 'deleteSoftLineBackward', cancelable: true, bubbles: true }),
      );
      expect(element.document.getText()).to.equal(' three');
    });

    it(`selects with the keyboard and the mouse in <${tag}>`, async () => {
      const element = await editing(wrap('one two[] three'), tag);
      await press('Shift+ArrowLeft', 'Shift+ArrowLeft');
      expect([element.getSelectedText(), element.caretPosition]).to.deep.equal(['wo', 5]);
      await click(element, 1);
      expect(marked(element)).to.equal(wrap('o[]ne two three'));
      await holding('Shift', () => click(element, 6));
      expect(element.getSelectedText()).to.equal('ne tw');
      await drag(placeOf(element, 12), placeOf(element, 8));
      expect([element.getSelectedText(), element.caretPosition]).to.deep.equal(['thre', 8]);
      await press('Mod+a');
      await type('x');
      expect(marked(element)).to.equal(wrap('x[]'));
    });

    it(`lets Tab leave <${tag}> unless the keymap says otherwise`, async () => {
      const element = await editing(wrap('a[]'), tag);
      const next = await fixture('<button>next</button>');
      await press('Tab');
      expect(document.activeElement).to.equal(next);
      element.keymap.Tab = 'insert-tab';
      element.focus();
      await press('Tab');
      expect(element.document.getText()).to.equal('a\t');
      await press('Escape', 'Tab');
      expect(document.activeElement).to.equal(next);
    });

    it(`gives each paragraph of <${tag}> the direction of its text, and edits it in logical order`, async () => {
      const element = await editing(tag === 'text-area' ? 'abc\nשלום[]' : '<p>abc</p><p>שלום[]</p>', tag);
      expect(element.modelToView(0).left).to.be.below(element.modelToView(3).left);
      expect(element.modelToView(4).left).to.be.above(element.modelToView(8).left);
      expect(element.modelToView(4).left).to.be.above(500);
      await press('Backspace', 'ArrowRight');
      await type('1');
      expect(element.document.getText()).to.equal('abc\nשל1ו');
      element.dir = 'ltr';
      expect(element.modelToView(4).left).to.be.below(100);
    });
  }

  it('joins paragraphs, and does not pass a deleted heading on', async () => {
    const pane = await editing('<h1>[Title</h1><p>]one</p><p>two</p>');
    await press('Backspace');
    expect(marked(pane)).to.equal('<p>[]one</p><p>two</p>');
    await press('End', 'Delete');
    expect(marked(pane)).to.equal('<p>one[]two</p>');
  });

  it('continues, nests and ends a list', async () => {
    const pane = await editing('<ul><li>one[]</li></ul>');
    await press('Enter', 'Tab');
    await type('two');
    await press('Enter', 'Enter', 'Enter');
    expect(marked(pane)).to.equal('<ul><li>one<ul><li>two</li></ul></li></ul><p>[]</p>');
  });

  it('lifts the first item with Backspace at the very start', async () => {
    const pane = await editing('<ul><li>[]one</li></ul>');
    await press('Backspace');
    expect(marked(pane)).to.equal('<p>[]one</p>');
  });

  it('moves between cells with Tab, and gets before and after a table with the arrows', async () => {
    const pane = await editing('<table><tbody><tr><td>a[]</td><td>b</td></tr></tbody></table>');
    await press('Tab');
    expect(pane.getSelectedText()).to.equal('b');
    await press('ArrowRight', 'ArrowDown');
    await type('after');
    pane.caretPosition = 0;
    await press('ArrowUp');
    await type('before');
    expect(pane.value).to.equal('<p>before</p><table><tbody><tr><td>a</td><td>b</td></tr></tbody></table><p>after</p>');
  });

  it('keeps to the column with Up and Down in a table', async () => {
    const pane = await editing(
      '<p>a</p><table><tr><td>b</td><td>[]c<br>d</td><td>e</td></tr><tr><td>f</td><td>g</td><td>h</td></tr></table><p>i</p>',
    );
    const lines = [];
    for (const key of ['Down', 'Down', 'Up', 'Up', 'Up']) {
      await press(`Arrow${key}`);
      lines.push(pane.document.getText(pane.caretPosition & ~1, 1));
    }
    expect(lines.join('')).to.equal('dgdca');
    pane.caretPosition = 8;
    await press('Shift+ArrowDown', 'Delete', 'ArrowDown', 'ArrowDown');
    expect([pane.document.getText(), pane.caretPosition >= 14]).to.deep.equal(['a\nb\nc\u2028d\n\nf\ng\n\ni', true]);
  });

  it('keeps cells, items and links whole when code replaces the selection', async () => {
    const pane = await editing('<table><tr><td>[a</td><td>b]</td></tr></table><ul><li><a href="#c">c</a></li></ul>');
    pane.replaceSelection('x');
    pane.caretPosition = pane.document.length;
    pane.replaceSelection('d\ne');
    expect(pane.value).to.equal(
      '<table><tbody><tr><td>x</td><td><br></td></tr></tbody></table><ul><li><a href="#c">c</a>d</li><li>e</li></ul>',
    );
  });

  it('toggles formats with the usual keys, for a selection and for what is typed next', async () => {
    const pane = await editing('<p>[a]</p>');
    await press('Mod+b', 'End', 'Mod+b', 'Mod+i');
    await type('b');
    await press('Mod+i', 'Mod+u');
    await type('c');
    expect(pane.value).to.equal('<p><b>a</b><i>b</i><u>c</u></p>');
  });

  it('runs a replaced keymap, and nothing that is bound to null', async () => {
    const pane = await editing('<p>[a]</p>');
    pane.keymap = { F2: 'italic', 'Mod+B': null, 'Alt+D': (editor) => editor.replaceSelection('date') };
    await press('F2', 'Mod+b', 'Alt+d');
    expect(pane.value).to.equal('<p><i>date</i></p>');
  });

  it('sends one input event for each key, and none for a key that changes nothing', async () => {
    const area = await editing('', 'text-area');
    const events = record(area.parentNode, 'input');
    await press('Backspace', 'a', 'Enter', 'ArrowLeft');
    expect(events.map((event) => [event.inputType, event.data, event.target])).to.deep.equal([
      ['insertText', 'a', area],
      ['insertParagraph', null, area],
    ]);
  });

  it('changes nothing when read-only, or when the filter refuses', async () => {
    const area = await editing('a[]', 'text-area');
    area.document.filter = ({ text }) => (/\d/.test(text) ? false : { text: text.toUpperCase() });
    await type('b1c');
    expect([area.value, contentOf(area).textContent]).to.deep.equal(['aBC', 'aBC']);
    area.readOnly = true;
    await press('d', 'Backspace', 'Mod+z');
    expect(area.value).to.equal('aBC');
  });

  it('moves by a screenful with Page Up and Page Down, as far as the ends', async () => {
    const area = await editing(`ab[]c${'\nabc'.repeat(25)}`, 'text-area', 'rows="10"');
    await press('PageDown');
    const line = area.getLineOfOffset(area.caretPosition);
    expect([line > 5 && line < 11, area.caretPosition % 4]).to.deep.equal([true, 2]);
    await press(...Array(3).fill('Shift+PageDown'));
    expect([area.selectionStart, area.selectionEnd]).to.deep.equal([line * 4 + 2, area.document.length]);
    await press(...Array(4).fill('PageUp'));
    expect(area.caretPosition).to.equal(0);
  });

  it('keeps the caret in view', async () => {
    const area = await editing('', 'text-area', 'rows="3"');
    await press(...Array(8).fill('Enter'));
    await settle();
    expect(area.modelToView(8).bottom).to.be.at.most(area.getBoundingClientRect().bottom);
  });
});

describe('undo', () => {
  it('takes back a run of typing at once, and restores the selection', async () => {
    const pane = await editing('<p>one [two] three</p>');
    await type('abc');
    await press('End');
    await type('!');
    await press('Mod+z');
    expect(marked(pane)).to.equal('<p>one abc three[]</p>');
    await press('Mod+z');
    expect(marked(pane)).to.equal('<p>one [two] three</p>');
    await press('Mod+Shift+z');
    expect(marked(pane)).to.equal('<p>one abc[] three</p>');
  });

  it("restores the selection of an edit by code, also from the application's own history", async () => {
    const area = await editing('[one] two', 'text-area');
    area.replaceSelection('1');
    area.undo();
    expect(marked(area)).to.equal('[one] two');
    const history = new UndoManager(area.document);
    await type('ab');
    history.undo();
    expect(marked(area)).to.equal('[one] two');
  });

  it('does not erase what the application loaded', async () => {
    const area = await editing('old', 'text-area');
    await type('x');
    area.setText('new');
    await press('Mod+z');
    expect([area.value, area.undo()]).to.deep.equal(['new', false]);
  });

  it('goes by the place of a key only on a layout without Latin letters', async () => {
    const area = await editing('', 'text-area');
    await type('a');
    const values = [';', 'я'].map((key) => {
      contentOf(area).dispatchEvent(new KeyboardEvent('keydown', { key, code: 'KeyZ', ctrlKey: true }));
      return area.value;
    });
    expect(values).to.deep.equal(['a', '']);
  });

  it("answers the browser's Undo and Redo menu", async () => {
    const area = await editing('', 'text-area');
    const menu = (inputType) =>
      contentOf(area).dispatchEvent(new InputEvent('beforeinput', { inputType, cancelable: true, bubbles: true }));
    await type('ab');
    menu('historyUndo');
    expect(area.value).to.equal('');
    menu('historyRedo');
    expect(area.value).to.equal('ab');
  });
});
