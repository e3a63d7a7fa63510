import { expect, fixture } from '@open-wc/testing';
import { commit, compose, contentOf, editing, isChromium, marked, press, record, type } from '../support/editing.js';

describe('<text-field>', () => {
  it('edits through its document, with undo and the filter', async () => {
    const field = await editing('a[]b', 'text-field');
    field.document.filter = ({ text }) => (/\d/.test(text) ? false : { text: text.toUpperCase() });
    await type('x1y');
    expect([marked(field), contentOf(field).value]).to.deep.equal(['aXY[]b', 'aXYb']);
    await press('Mod+z');
    expect([marked(field), contentOf(field).value]).to.deep.equal(['a[]b', 'ab']);
  });

  it('shares a document, and keeps to one line', async () => {
    const area = await editing('one\ntwo', 'text-area');
    const field = await editing('a\r\nb', 'text-field');
    expect(field.value).to.equal('a b');
    field.replaceAll(' ', '-\n');
    expect(field.value).to.equal('a- b');
    field.document = area.document;
    field.caretPosition = 7;
    await type('!');
    expect([contentOf(field).value, area.value]).to.deep.equal(['one two!', 'one\ntwo!']);
  });

  it('submits its form on Enter, by way of the default button', async () => {
    const form = await fixture('<form><text-field name="q"></text-field><button name="go">Go</button></form>');
    form.addEventListener('submit', (event) => event.preventDefault());
    const events = record(form, 'change', 'submit');
    form.elements.q.focus();
    await press('a', 'Enter');
    expect([events.map((event) => event.type), events[1].submitter, form.elements.q.value]).to.deep.equal([
      ['change', 'submit'],
      form.elements.go,
      'a',
    ]);
  });

  it('does not submit if the page cancels the key', async () => {
    const form = await fixture('<form onsubmit="return false"><text-field name="q"></text-field></form>');
    form.addEventListener('keypress', (event) => event.preventDefault());
    const events = record(form, 'submit');
    form.elements.q.focus();
    await press('Enter');
    expect(events.length).to.equal(0);
  });

  it('says what kind of edit each was', async () => {
    const field = await editing('a[b]', 'text-field');
    const inputs = record(field, 'input');
    await press('Mod+x', 'Mod+v', 'Backspace', 'c');
    expect(inputs.map((event) => event.inputType).join()).to.equal(
      'deleteByCut,insertFromPaste,deleteContentBackward,insertText',
    );
  });

  if (isChromium) {
    it('undoes a composition as a whole, and takes a no-break space in place of a space', async () => {
      const field = await editing('a[ ]b', 'text-field');
      await commit('\xA0');
      field.caretPosition = 3;
      await compose('k');
      await compose('か');
      await commit('蚊');
      await press('Mod+z');
      expect(field.value).to.equal('a\xA0b');
    });
  }

  it('keeps a password out of the DOM and of accessibleText', async () => {
    const field = await editing('secret', 'text-field', 'type="password"');
    expect([
      contentOf(field).type,
      field.shadowRoot.textContent,
      field.accessibleText.getTextRange(0, 2),
      field.value,
    ]).to.deep.equal(['password', '••••••', '••', 'secret']);
  });

  it('is as wide as its columns, and maps offsets to the view', async () => {
    const [narrow, wide] = [
      await fixture('<text-field columns="5"></text-field>'),
      await fixture('<text-field columns="30" value="hello"></text-field>'),
    ];
    expect(wide.offsetWidth - narrow.offsetWidth).to.be.above(120);
    const { left, top } = wide.modelToView(3);
    expect([left > wide.modelToView(2).left, wide.viewToModel(left, top)]).to.deep.equal([true, 3]);
  });
});
