import { expect, fixture } from '@open-wc/testing';
import { BadLocationError, PlainDocument } from '../../entries/index.js';
import { contentOf, record, serve, served, settle, until, viewportOf } from '../support/editing.js';

const area = (attributes = '', content = '') =>
  fixture(`<text-area style="font: 16px/20px monospace" ${attributes}>${content}</text-area>`);
const rowOf = (element, offset) => Math.round((element.modelToView(offset).top - element.modelToView(0).top) / 20);

describe('<text-area>', () => {
  it('takes its first text from its children or its value attribute', async () => {
    expect((await area('', '\none\n two')).value).to.equal('one\n two');
    expect((await area('value="a &lt;b&gt;"', 'ignored')).value).to.equal('a <b>');
    const late = await area();
    late.append(new Text('late'));
    await settle();
    expect([late.value, late.undo()]).to.deep.equal(['late', false]);
  });

  it('works before it is connected, and keeps its document when moved', async () => {
    const element = document.createElement('text-area');
    element.setText('one');
    element.append('\ntwo');
    const doc = element.document;
    const parent = await fixture('<div></div>');
    parent.append(element);
    element.remove();
    doc.insertString(0, '>');
    parent.append(element);
    expect([element.document, contentOf(element).children.length, contentOf(element).textContent]).to.deep.equal([
      doc,
      2,
      '>onetwo',
    ]);
  });

  it('takes over properties that were set before it was defined', async () => {
    const inert = document.implementation.createHTMLDocument().createElement('text-area');
    Object.assign(inert, { value: 'early', rows: 3 });
    (await fixture('<div></div>')).append(inert);
    expect([inert.document.getText(), inert.getAttribute('rows')]).to.deep.equal(['early', '3']);
  });

  it('has the size of its rows and columns, whatever its text, unless CSS says otherwise', async () => {
    const [small, large] = [
      await area('rows="2" columns="10"'),
      await area('rows="5" columns="30"', 'x'.repeat(99) + '\n'.repeat(30)),
    ];
    large.select(0, 0);
    const character = (large.modelToView(10).left - large.modelToView(0).left) / 10;
    expect(large.offsetHeight - small.offsetHeight).to.equal(60);
    expect(large.offsetWidth - small.offsetWidth).to.be.closeTo(20 * character, 1.5);
    large.style.cssText += 'display: block; width: 500px; height: 70px';
    expect([viewportOf(large).offsetWidth, viewportOf(large).offsetHeight]).to.deep.equal([498, 68]);
  });

  it('keeps its own height as a block in a page with no doctype', async () => {
    await serve({ quirks: '<body></body>' });
    const frame = await fixture(`<iframe height="400" src="${served('quirks')}"></iframe>`);
    await until(() => frame.contentDocument.URL === served('quirks') && frame.contentDocument.body);
    const element = Object.assign(document.createElement('text-area'), { rows: 2 });
    element.style.display = 'block';
    frame.contentDocument.body.append(element);
    expect([frame.contentDocument.compatMode, element.offsetHeight < 100]).to.deep.equal(['BackCompat', true]);
  });

  it('grows with its text when it has no rows', async () => {
    const element = await area('', 'a\nb\nc');
    const before = element.offsetHeight;
    element.append('\nd');
    await element.updateComplete;
    expect(element.offsetHeight - before).to.equal(20);
  });

  it('wraps not at all, at characters, or at words', async () => {
    const element = await area('columns="10"', 'abcdef ghijkl');
    expect([rowOf(element, 7), rowOf(element, 12)]).to.deep.equal([0, 0]);
    expect(viewportOf(element).scrollWidth).to.be.above(viewportOf(element).clientWidth);
    element.lineWrap = true;
    expect([rowOf(element, 8), rowOf(element, 12)]).to.deep.equal([0, 1]);
    element.wrapStyleWord = true;
    expect([rowOf(element, 8), rowOf(element, 12), element.lineCount]).to.deep.equal([1, 1, 1]);
  });

  it('sets tabs 8 apart, or as tab-size says', async () => {
    const element = await area('', '\tx\n12345678');
    expect(element.modelToView(1).left).to.be.closeTo(element.modelToView(11).left, 1);
    element.setAttribute('tab-size', '2');
    expect(element.modelToView(1).left).to.be.closeTo(element.modelToView(5).left, 1);
  });

  it('knows its lines, and refuses places that it does not have', async () => {
    const element = await area('', 'one\ntwo');
    element.insert('!', 3);
    element.replaceRange('2', 5, 8);
    expect([
      element.value,
      element.getLineOfOffset(5),
      element.getLineStartOffset(1),
      element.getLineEndOffset(0),
    ]).to.deep.equal(['one!\n2', 1, 5, 5]);
    for (const call of [
      () => element.getLineStartOffset(2),
      () => element.insert('x', 9),
      () => element.replaceRange('', 3, 1),
      () => (element.caretPosition = -1),
    ]) {
      expect(call).to.throw(BadLocationError);
    }
    expect(() => (element.document = {})).to.throw(TypeError);
    expect(element.value).to.equal('one!\n2');
  });

  it('sends no input for changes from code, and does nothing when given its own value', async () => {
    const element = await area('', 'one two');
    const inputs = record(element, 'input', 'change');
    element.select(1, 2);
    element.replaceSelection('N');
    element.value = 'oNe two';
    expect([element.caretPosition, inputs.length, element.actions.undo.enabled]).to.deep.equal([2, 0, true]);
  });

  it('reads bytes, blobs and streams, and keeps their line ends', async () => {
    const element = await area();
    const diagnostics = record(element, 'diagnostics');
    await element.read(new Uint8Array([0x63, 0x61, 0x66, 0xe9, 13, 10, 0x78]));
    expect([element.document.getText(), element.value]).to.deep.equal(['café\nx', 'café\r\nx']);
    expect(diagnostics[0].detail.diagnostics[0].code).to.equal('charset-guessed');
    await element.read(new Blob([new Uint8Array([0xc4, 0xe0])], { type: 'text/plain; charset=windows-1251' }));
    expect(element.value).to.equal('Да');
    await element.read(new Blob(['a\n', 'ü']).stream());
    expect(element.value).to.equal('a\nü');
  });

  it('ends added lines as it ends the others', async () => {
    const element = await area();
    element.value = 'a\r\nb';
    element.replaceSelection('\r\nc');
    element.append('\r\nd');
    element.replaceRange('\r\n', 0, 1);
    expect([element.value, element.document.getText()]).to.deep.equal(['\r\n\r\nb\r\nc\r\nd', '\n\nb\nc\nd']);
  });

  it('has room to type in a flex row, and wraps its placeholder', async () => {
    const row = await fixture(
      `<div style="display: flex"><text-area placeholder="${'word '.repeat(20)}"></text-area></div>`,
    );
    const viewport = viewportOf(row.firstChild);
    await settle();
    expect(viewport.offsetWidth).to.be.above(100);
    expect(viewport.scrollWidth).to.equal(viewport.clientWidth);
  });

  it('follows a log that is trimmed first, or added to while hidden', async () => {
    const element = await area('rows="4"');
    const viewport = viewportOf(element);
    const atEnd = () => viewport.scrollHeight - viewport.scrollTop - viewport.clientHeight < 3;
    const addHidden = async () => {
      element.hidden = true;
      element.append('line\n'.repeat(700));
      await settle();
      element.hidden = false;
      await settle();
    };
    for (let round = 0; round < 3; round++) {
      await addHidden();
      await until(atEnd);
      element.replaceRange('', 0, 5);
      element.append('line\n'.repeat(9));
      await settle();
      expect(atEnd()).to.equal(true);
    }
    viewport.scrollTop = 0;
    await settle();
    await addHidden();
    expect(viewport.scrollTop).to.equal(0);
  });

  it('shows a document that it is given', async () => {
    const element = await area();
    const doc = new PlainDocument();
    element.document = doc;
    doc.insertString(0, 'shared');
    await element.updateComplete;
    expect(contentOf(element).textContent).to.equal('shared');
  });

  it('draws many appends at once, and follows the end only if it was there', async () => {
    const element = await area('rows="4"');
    const viewport = viewportOf(element);
    const fromEnd = () => viewport.scrollHeight - viewport.scrollTop - viewport.clientHeight;
    for (let round = 0; round < 3; round++) {
      const shown = contentOf(element).textContent;
      for (let i = 0; i < 600; i++) {
        element.append(`line ${i}\n`);
        await null;
      }
      expect(contentOf(element).textContent).to.equal(shown);
      await settle();
      expect(fromEnd()).to.be.below(3);
    }
    viewport.scrollTop = 0;
    await settle();
    element.append('more\n');
    await settle();
    expect(viewport.scrollTop).to.equal(0);
  });
});
