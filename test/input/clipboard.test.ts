import { expect, fixture } from '@open-wc/testing';
import {
  click,
  contentOf,
  devtools,
  drag,
  editing,
  isChromium,
  marked,
  pasteData,
  placeOf,
  press,
  record,
  until,
} from '../support/editing.js';

const PNG = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';
const bytes = Uint8Array.from(atob(PNG), (character) => character.charCodeAt(0));
const picture = () => new File([bytes], 'dot.png', { type: 'image/png' });

describe('the clipboard', () => {
  it('carries text, HTML and our own format, and pastes the richest', async () => {
    const source = await editing('<p>a [<b>b</b></p><ul><li>c]</li></ul>');
    source.document.setCharacterAttributes(2, 1, { mine: 1 });
    await press('Mod+c');
    const input = await fixture('<textarea></textarea>');
    let formats;
    input.addEventListener('paste', ({ clipboardData }) => (formats = [...clipboardData.types]));
    input.focus();
    await press('Mod+v');
    expect(input.value).to.equal('b\n• c');
    expect(formats).to.include.members(['text/plain', 'text/html', 'application/vnd.editorkit+json']);
    const target = await editing('');
    await press('Mod+v');
    expect([target.value, target.document.getResolvedAttributes(0).mine]).to.deep.equal([
      '<p><b>b</b></p><ul><li>c</li></ul>',
      1,
    ]);
  });

  it('carries a note and a comment to another pane, and gives other programs no comment and no deleted word', async () => {
    const source = await editing('<p>[In 2019 or so]</p>');
    source.activeEditor.perform('add-comment', 'secret');
    source.document.setCharacterAttributes(7, 6, { trackedDelete: { author: 'Author A' } });
    source.select(7, 7);
    source.activeEditor.perform('insert-footnote', 'About.');
    source.focusStory(null);
    await press('Mod+a', 'Mod+c');
    const input = await fixture('<textarea></textarea>');
    let html;
    input.addEventListener('paste', ({ clipboardData }) => (html = clipboardData.getData('text/html')));
    input.focus();
    await press('Mod+v');
    expect(input.value).to.equal('In 2019[1]\n\n[1] About.');
    expect(html).not.to.match(/secret|<mark/);
    const storiesOf = ({ document }) => document.stories.map((story) => story.document.getText());
    const target = await editing('');
    await press('Mod+v');
    expect(storiesOf(target)).to.deep.equal(['About.', 'secret']);
    const byHtml = await editing('');
    pasteData(byHtml, { 'text/html': html });
    expect([byHtml.document.getText(), storiesOf(byHtml)]).to.deep.equal(['In 2019\ufffc or so', ['About.']]);
  });

  it('cuts as one step, and pastes plain text with Shift', async () => {
    const pane = await editing('<p>a<b>[b]</b>c</p>');
    const inputs = record(pane, 'input');
    await press('Mod+x', 'End', 'Mod+Shift+v');
    expect([pane.value, inputs.map((event) => event.inputType)]).to.deep.equal([
      '<p>acb</p>',
      ['deleteByCut', 'insertFromPaste'],
    ]);
    await press('Mod+z', 'Mod+z');
    expect(marked(pane)).to.equal('<p>a<b>[b]</b>c</p>');
  });

  it('copies from a read-only element, and does not cut or paste there', async () => {
    const pane = await editing('<p>[one] two</p>', 'editor-pane', 'readonly content-type="text/html"');
    await press('Mod+x', 'Mod+c', 'Mod+v');
    const area = await editing('', 'text-area');
    await press('Mod+v');
    expect([pane.value, area.value]).to.deep.equal(['<p>one two</p>', 'one']);
  });

  it('is reached by the methods in answer to a click', async () => {
    const pane = await editing('<p><i>[one]</i> two</p>');
    const button = await fixture('<button>cut</button>');
    button.addEventListener('click', () => pane.cut());
    await click(button);
    await until(() => pane.document.getText() === ' two');
    const target = await editing('');
    // Only Chromium lets a test say yes to a script's reading the clipboard.
    if (isChromium)
      await devtools('Browser.grantPermissions', { permissions: ['clipboardReadWrite'] }).then(() => target.paste());
    else await press('Mod+v');
    expect(target.value).to.equal('<p><i>one</i></p>');
  });

  it("keeps a whole paragraph's look when it is pasted into an empty one", async () => {
    const pane = await editing('<p align="center">[one]</p><p><br></p>');
    await press('Mod+c', 'Control+End', 'Mod+v');
    expect(pane.value).to.equal('<p align="center">one</p>'.repeat(2));
  });

  it('makes a link of an address that is pasted over words', async () => {
    const pane = await editing('<p>[here]</p>');
    pasteData(pane, { 'text/plain': 'https://example.com/a' });
    expect(pane.value).to.equal('<p><a href="https://example.com/a">here</a></p>');
  });

  it('makes a link of an address pasted at the caret, except in code or in a link', async () => {
    for (const [before, after] of [
      ['<p>a[]</p>', '<p>a<a href="https://b.example/">https://b.example/</a></p>'],
      ['<pre>a[]</pre>', '<pre>ahttps://b.example/</pre>'],
      ['<p><a href="x">a[]c</a></p>', '<p><a href="x">ahttps://b.example/c</a></p>'],
    ]) {
      const pane = await editing(before);
      pasteData(pane, { 'text/plain': 'https://b.example/' });
      expect(pane.value).to.equal(after);
    }
  });

  it('prefers cells to the picture of them', async () => {
    const pane = await editing('');
    pasteData(pane, { 'text/html': '<table><tr><td>1</td><td>2</td></tr></table>', 'text/plain': '1\t2' }, [picture()]);
    expect([pane.value.includes('<td>2</td>'), pane.value.includes('<img')]).to.deep.equal([true, false]);
  });

  it("recovers Word's pictures from its RTF, and reads RTF when there is no HTML", async () => {
    const hex = [...bytes].map((byte) => byte.toString(16).padStart(2, '0')).join('');
    const pane = await editing('');
    pasteData(pane, {
      'text/html': '<p>a<img src="file:///C:/Temp/clip_image001.png"></p>',
      'text/rtf': `{\\rtf1 a{\\pict\\pngblip ${hex}}}`,
    });
    expect(pane.value).to.include(`<img src="data:image/png;base64,${PNG}"`);
    pasteData(pane, { 'text/rtf': '{\\rtf1 {\\b bold}}', 'text/plain': 'bold' });
    expect(pane.value).to.include('<b>bold</b>');
  });

  it('passes over a damaged format, and says so', async () => {
    const pane = await editing('');
    const diagnostics = record(pane, 'diagnostics');
    pasteData(pane, { 'application/vnd.editorkit+json': '{"format"', 'text/plain': 'a\r\nb' });
    expect([pane.value, diagnostics.length]).to.deep.equal(['<p>a</p><p>b</p>', 1]);
  });

  it('takes a picture as a data URL, or through the upload hook while typing goes on', async () => {
    const pane = await editing('<p>a[]</p>');
    pasteData(pane, {}, [picture()]);
    await until(() => pane.value.includes(`data:image/png;base64,${PNG}`));
    pane.setText('<p>a</p>');
    let finish;
    pane.uploadImage = () => new Promise((resolve) => (finish = resolve));
    pasteData(pane, {}, [picture()]);
    await press('b');
    finish('data:image/gif,');
    await until(() => pane.value.includes('img'));
    expect(marked(pane)).to.equal('<p>a<img src="data:image/gif," alt="">b[]</p>');
  });
});

describe('drag and drop', () => {
  /** A browser under test does not start a drag of its own, so the events are sent as it would. */
  function dragBetween(source, from, target, to, keys = {}) {
    const dataTransfer = new DataTransfer();
    const send = (element, name, [clientX, clientY]) =>
      contentOf(element).dispatchEvent(
        Object.assign(new MouseEvent(name, { bubbles: true, cancelable: true, clientX, clientY, ...keys }), {
          dataTransfer,
        }),
      );
    send(source, 'dragstart', placeOf(source, from));
    send(target, 'drop', placeOf(target, to));
    send(source, 'dragend', [0, 0]);
  }

  it('moves the selection as one step, and copies it with Ctrl', async () => {
    const pane = await editing('<p><b>[one]</b> two</p>');
    dragBetween(pane, 1, pane, 7);
    expect([
      pane.document.getText(),
      pane.getSelectedText(),
      pane.document.getResolvedAttributes(4).bold,
    ]).to.deep.equal(['two one', 'one', true]);
    pane.undo();
    dragBetween(pane, 1, pane, 7, { ctrlKey: true });
    expect(pane.value).to.equal('<p><b>one</b> two<b>one</b></p>');
  });

  it('moves text between elements, and loses none if the target refuses it', async () => {
    const [area, pane] = [await editing('x', 'text-area'), await editing('<p>[one] two</p>')];
    area.document.filter = () => false;
    dragBetween(pane, 1, area, 1);
    expect(pane.document.getText()).to.equal('one two');
    area.document.filter = null;
    dragBetween(pane, 1, area, 1);
    expect([pane.document.getText(), area.value]).to.deep.equal([' two', 'xone']);
  });

  it('announces a dropped or pasted file once', async () => {
    const pane = await editing('');
    const events = record(pane, 'beforeinput', 'input');
    const dataTransfer = { getData: () => '', files: [picture()] };
    contentOf(pane).dispatchEvent(Object.assign(new MouseEvent('drop', { bubbles: true }), { dataTransfer }));
    await until(() => pane.document.length === 1);
    pasteData(pane, {}, [picture()]);
    await until(() => pane.document.length === 2);
    expect(events.map(({ type, inputType }) => `${type} ${inputType}`)).to.deep.equal([
      'beforeinput insertFromDrop',
      'input insertFromDrop',
      'beforeinput insertFromPaste',
      'input insertFromPaste',
    ]);
  });

  const IMAGE = `<img src="data:image/png;base64,${PNG}" width="60" height="40">`;

  it('keeps what the target cannot take whole', async () => {
    const pane = await editing(`<p>[one ${IMAGE}] two</p>`);
    const before = pane.value;
    const area = await editing('', 'text-area');
    dragBetween(pane, 1, area, 0);
    dragBetween(pane, 1, pane, 9, { shiftKey: true });
    expect([pane.value, area.value]).to.deep.equal([before, 'one ']);
    area.maxLength = 5;
    pane.select(0, 3);
    dragBetween(pane, 1, area, 4);
    expect([pane.value, area.value]).to.deep.equal([before, 'one o']);
    const other = await editing('');
    pane.select(0, 5);
    dragBetween(pane, 1, other, 0);
    expect([pane.document.getText(), other.document.getText()]).to.deep.equal([' two', 'one \uFFFC']);
  });

  it('announces both halves of a move, and copies if only the deletion is cancelled', async () => {
    for (const [cancelled, text, inputs] of [
      ['', ' twoone', ['deleteByDrag', 'insertFromDrop']],
      ['deleteByDrag', 'one twoone', ['insertFromDrop']],
      ['insertFromDrop', 'one two', []],
    ]) {
      const area = await editing('[one] two', 'text-area');
      const events = record(area, 'input');
      area.addEventListener('beforeinput', (event) => event.inputType === cancelled && event.preventDefault());
      dragBetween(area, 1, area, 7);
      expect([area.value, events.map((event) => event.inputType)]).to.deep.equal([text, inputs]);
    }
  });

  if (!isChromium) return;
  for (const [source, markup, left] of [
    ['<p>[one] two</p>', '<textarea></textarea>', ' two'],
    [`<p>[one ${IMAGE}] two</p>`, '<textarea></textarea>', 'one \uFFFC two'],
    ['<p>[one] two</p>', '<text-field maxlength="2"></text-field>', 'one two'],
  ]) {
    it(`leaves ${JSON.stringify(left)} after a drag to ${markup}`, async () => {
      const pane = await editing(source);
      const target = await fixture(markup);
      await drag(placeOf(pane, 1), placeOf(target));
      await until(() => target.value);
      expect(pane.document.getText()).to.equal(left);
    });
  }

  it('moves a picture within its pane', async () => {
    const pane = await editing(`<p>a${IMAGE}one two[]</p>`);
    await drag(placeOf(contentOf(pane).querySelector('img')), placeOf(pane, 9));
    await until(() => pane.document.getText() === 'aone two\uFFFC');
  });

  it('works with the real mouse', async () => {
    const pane = await editing('<p>[one] two three</p>');
    await drag(placeOf(pane, 1), placeOf(pane, 13));
    await until(() => pane.document.getText() === 'two three one');
  });
});
