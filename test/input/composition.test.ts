import { expect, fixture } from '@open-wc/testing';
import {
  click,
  commit,
  compose,
  contentOf,
  editing,
  isChromium,
  marked,
  press,
  record,
  settle,
  type,
} from '../support/editing.js';

const send = (element, event) => contentOf(element).dispatchEvent(event);
const beforeInput = (inputType, more = {}) =>
  new InputEvent('beforeinput', { inputType, bubbles: true, cancelable: true, ...more });
const composition = (name, data = '') => new CompositionEvent(`composition${name}`, { bubbles: true, data });

// Only Chromium lets a test drive a real input method.
if (isChromium) {
  describe('an input method', () => {
    it('gives a form its unconfirmed text, and ends the composition', async () => {
      const form = await fixture('<form><text-area name="text">a</text-area></form>');
      const area = form.firstChild;
      let sent;
      form.onsubmit = (event) => (event.preventDefault(), (sent = new FormData(form).get('text')));
      area.focus();
      await press('End');
      await compose('word');
      form.requestSubmit();
      expect(sent).to.equal('aword');
      await compose('s');
      await commit('s');
      expect(marked(area)).to.equal('awords[]');
    });

    for (const [source, expected, tag] of [
      ['a[]b', 'a日本[]b', 'text-area'],
      ['a\n[]\nb', 'a\n日本[]\nb', 'text-area'],
      ['', '<p>日本[]</p>'],
      ['<p><b>a[]</b>b</p>', '<p><b>a日本[]</b>b</p>'],
      ['<p>a[b<i>c</i>d]e</p>', '<p>a日本[]e</p>'],
      ['<p>a[b</p><p>c]d</p>', '<p>a日本[]d</p>'],
      ['<ul><li>a</li><li>[]</li></ul>', '<ul><li>a</li><li>日本[]</li></ul>'],
      [
        '<table><tbody><tr><td>[]</td><td>b</td></tr></tbody></table>',
        '<table><tbody><tr><td>日本[]</td><td>b</td></tr></tbody></table>',
      ],
      [
        '<p>x</p><table><tbody><tr><td>[a</td><td>b]</td></tr></tbody></table>',
        '<p>x</p><table><tbody><tr><td>日本[]</td><td><br></td></tr></tbody></table>',
      ],
    ]) {
      it(`composes in ${JSON.stringify(source)}`, async () => {
        const element = await editing(source, tag);
        const before = element.value;
        await compose('に');
        await compose('にほん');
        await commit('日本');
        expect(marked(element)).to.equal(expected);
        expect(contentOf(element).textContent).to.equal(element.document.getText().replaceAll('\n', ''));
        await press('Mod+z');
        expect(element.value).to.equal(before);
      });
    }

    it('changes nothing when it is cancelled', async () => {
      const pane = await editing('<p>a[]b</p>');
      const inputs = record(pane, 'input');
      await compose('に');
      await compose('');
      await type('x');
      expect([marked(pane), inputs.length]).to.deep.equal(['<p>ax[]b</p>', 1]);
    });

    it('does not double a word when a format is toggled in the middle of it', async () => {
      const pane = await editing('<p>a[]</p>');
      await compose('wo');
      pane.actions.bold.run();
      await settle();
      await compose('word');
      await commit('word');
      expect(pane.value).to.equal('<p>a<b>word</b></p>');
    });

    it('recomposes an existing word, as Android does', async () => {
      const pane = await editing('<p>one teh[] two</p>');
      await compose('teh', { replacementStart: 4, replacementEnd: 7 });
      expect(pane.value).to.equal('<p>one teh two</p>');
      await commit('the');
      expect(marked(pane)).to.equal('<p>one the[] two</p>');
    });

    for (const tag of ['text-field', 'text-area', 'editor-pane', 'text-pane']) {
      it(`puts the caret after a composition that gives the text it replaced in <${tag}>`, async () => {
        const element = await editing('[가] pear', tag);
        await compose('ㄱ');
        await commit('가');
        await compose('ㅂ');
        await commit('방');
        await compose('pear', { replacementStart: 3, replacementEnd: 7 });
        await commit('pear');
        await type('s');
        expect(element.document.getText()).to.equal('가방 pears');
      });
    }

    it('leaves the caret in another paragraph when a click there ends it', async () => {
      const pane = await editing('<p>one[]</p><p>two</p>');
      await compose('に');
      await click(pane, 5);
      await type('x');
      expect(pane.document.getText()).to.equal('oneに\ntxwo');
    });

    it('loses nothing when a filter refuses to delete the paragraphs that it would replace', async () => {
      const pane = await editing('<p>a[b</p><p>c</p><p>d]e</p>');
      pane.document.filter = ({ offset, length }) => !pane.document.getText(offset, length).includes('c');
      await compose('に');
      await commit('日');
      expect(pane.document.getText()).to.equal('ab\nc\nde');
      expect(contentOf(pane).textContent).to.equal(pane.document.getText().replaceAll('\n', ''));
    });

    it('composes live text after deleted text', async () => {
      const pane = await editing('<p><del>a[]</del></p>');
      await compose('に');
      await commit('日');
      expect(pane.value).to.equal('<p><del>a</del>日</p>');
    });

    it('goes on while the document is changed around it', async () => {
      const pane = await editing('<p>one</p><p>two[]</p>');
      await compose('に');
      pane.document.insertString(4, 'B');
      pane.document.insertString(0, 'A');
      await settle();
      expect(contentOf(pane).textContent).to.equal('Aonetwoに');
      await compose('にほ');
      await commit('日本');
      expect(marked(pane)).to.equal('<p>Aone</p><p>Btwo日本[]</p>');
    });

    it('gives way when the application loads other text', async () => {
      const area = await editing('a[]', 'text-area');
      await compose('に');
      area.setText('');
      await settle();
      expect([area.value, contentOf(area).textContent]).to.deep.equal(['', '']);
    });

    it('cuts a composition to the maxlength of a field only when it ends', async () => {
      const field = await editing('a[]', 'text-field', 'maxlength="2"');
      await compose('k');
      await compose('kan');
      await commit('漢字');
      expect(field.value).to.equal('a漢');
    });

    it('composes in a text field', async () => {
      const field = await editing('a[]b', 'text-field');
      await compose('にほん');
      await commit('日本');
      expect(marked(field)).to.equal('a日本[]b');
    });
  });
}

describe('what the browser writes by itself', () => {
  it("drops the Enter that confirms Safari's composition, and only that one", async () => {
    const pane = await editing('<p>a[]</p>');
    send(pane, composition('start'));
    contentOf(pane).querySelector('p').firstChild.appendData('日');
    send(pane, composition('end', '日'));
    const enter = new KeyboardEvent('keydown', { key: 'Enter', bubbles: true, cancelable: true });
    send(pane, Object.defineProperty(enter, 'keyCode', { value: 229 }));
    send(pane, beforeInput('insertParagraph'));
    expect(pane.document.getText()).to.equal('a日');
    await press('End', 'Enter');
    expect(pane.document.getText()).to.equal('a日\n');
  });

  it('redraws a row where Safari has left raw input beside a cell', async () => {
    const pane = await editing('<table><tr><td>[]</td></tr></table>');
    send(pane, composition('start'));
    contentOf(pane).querySelector('tr').prepend('ni');
    contentOf(pane).querySelector('td').prepend('你');
    send(pane, composition('end', '你'));
    expect([pane.document.getText(), contentOf(pane).textContent]).to.deep.equal(['你', '你']);
  });

  it('applies once an edit that could not be cancelled', async () => {
    const pane = await editing('<p>ab[]</p>');
    const inputs = record(pane, 'input');
    send(pane, beforeInput('insertText', { data: 'c', cancelable: false }));
    contentOf(pane).querySelector('p').firstChild.appendData('c');
    send(pane, new InputEvent('input', { bubbles: true, composed: true }));
    await settle();
    expect([pane.value, inputs.length]).to.deep.equal(['<p>abc</p>', 1]);
  });

  it('makes its own paragraph when Enter could not be cancelled', async () => {
    const pane = await editing('<p>a[]b</p>');
    send(pane, beforeInput('insertParagraph', { cancelable: false }));
    const paragraph = contentOf(pane).querySelector('p');
    paragraph.after(document.createElement('div'));
    paragraph.nextSibling.append(paragraph.firstChild.splitText(1));
    send(pane, new InputEvent('input', { bubbles: true }));
    await settle();
    expect(marked(pane)).to.equal('<p>a</p><p>[]b</p>');
    expect([...contentOf(pane).children].map((each) => each.localName + each.textContent)).to.deep.equal(['pa', 'pb']);
  });

  it('corrects a word across two runs by the target range, wherever the selection is', async () => {
    const pane = await editing('<p>a <b>te</b>h end[]</p>');
    const bold = contentOf(pane).querySelector('b');
    const range = new StaticRange({
      startContainer: bold.firstChild,
      startOffset: 0,
      endContainer: bold.nextSibling,
      endOffset: 1,
    });
    const event = beforeInput('insertReplacementText');
    Object.defineProperties(event, {
      getTargetRanges: { value: () => [range] },
      dataTransfer: { value: { getData: () => 'the' } },
    });
    send(pane, event);
    expect(marked(pane)).to.equal('<p>a <b>the</b> end[]</p>');
  });

  it('takes over text that changed without an event', async () => {
    const area = await editing('one\nteh', 'text-area');
    contentOf(area).lastChild.firstChild.data = 'the';
    await settle();
    expect(area.value).to.equal('one\nthe');
  });

  it("never saves an extension's markup, and does not fight it for ever", async () => {
    const pane = await editing('<p>one two[]</p>');
    const paragraph = contentOf(pane).querySelector('p');
    let rounds = 0;
    const decorate = () => {
      if (paragraph.querySelector('mark') || ++rounds > 50) return;
      const range = new Range();
      range.setStart(paragraph.firstChild, 0);
      range.setEnd(paragraph.firstChild, 3);
      range.surroundContents(document.createElement('mark'));
    };
    const observer = new MutationObserver(decorate);
    observer.observe(paragraph, { childList: true });
    decorate();
    await settle();
    observer.disconnect();
    expect(rounds).to.be.within(2, 10);
    await type('!');
    expect([pane.value, paragraph.textContent]).to.deep.equal(['<p>one two!</p>', 'one two!']);
  });
});
