import { expect, fixture } from '@open-wc/testing';
import { click, contentOf, isFirefox, pasteData, press, record, settle, type } from '../support/editing.js';

// A native textarea takes the same suite, which shows that it asks for what the platform does.
for (const tag of ['textarea', 'text-area', 'text-field', 'editor-pane', 'text-pane']) {
  const valueOf = (text) => (tag === 'text-pane' && text ? `<p>${text}</p>` : text);

  async function setUp(attributes = '', text = '') {
    const form = await fixture(
      `<form><input name="a" value="1"><fieldset><label for="c">Name</label><${tag} id="c" name="c" ${attributes}>${valueOf(text).replaceAll('<', '&lt;')}</${tag}></fieldset><input name="z" value="2"></form>`,
    );
    return {
      form,
      control: form.querySelector('#c'),
      data: () => [...new FormData(form)].map((entry) => entry.join('=')),
    };
  }

  describe(`<${tag}> in a form`, () => {
    it('gives its value, in its place, however it was changed and however long it is', async () => {
      const { form, control, data } = await setUp('', 'one');
      expect([control.form, form.elements.c, data()]).to.deep.equal([
        form,
        control,
        ['a=1', `c=${valueOf('one')}`, 'z=2'],
      ]);
      const long = 'x'.repeat(12000);
      control.value = valueOf(long);
      control.focus();
      await press('Control+End', 'y');
      control.name = 'd';
      expect(data().join() === `a=1,d=${valueOf(`${long}y`)},z=2`).to.equal(true);
    });

    it('is reset to its first value, with no input event', async () => {
      const { form, control, data } = await setUp('', 'one');
      control.focus();
      await type('x');
      const events = record(form, 'input');
      form.reset();
      expect([control.value, data()[1], events.length]).to.deep.equal([valueOf('one'), `c=${valueOf('one')}`, 0]);
    });

    it('is focused by its label', async () => {
      const { form, control } = await setUp();
      await click(form.querySelector('label'));
      await type('x');
      expect([document.activeElement, [...control.labels], control.value]).to.deep.equal([
        control,
        [form.querySelector('label')],
        valueOf('x'),
      ]);
    });

    it('is disabled by itself or by its fieldset', async () => {
      const { form, control, data } = await setUp('required');
      for (const owner of [control, form.querySelector('fieldset')]) {
        owner.disabled = true;
        form.elements.a.focus();
        await press('Tab');
        expect([document.activeElement, data(), form.checkValidity()]).to.deep.equal([
          form.elements.z,
          ['a=1', 'z=2'],
          true,
        ]);
        owner.disabled = false;
        expect([data().length, form.checkValidity()]).to.deep.equal([3, false]);
      }
    });

    it('is missing when required and empty, also after its text is deleted', async () => {
      const { control } = await setUp('required');
      expect([control.validity.valueMissing, !!control.validationMessage, control.matches(':invalid')]).to.deep.equal([
        true,
        true,
        true,
      ]);
      expect([control.reportValidity(), document.activeElement]).to.deep.equal([false, control]);
      await type('x');
      expect(control.checkValidity()).to.equal(true);
      await press('Backspace');
      expect([control.value, control.validity.valueMissing]).to.deep.equal(['', true]);
    });

    it('takes no more than maxlength from a person, and is too long only once a person edits', async () => {
      const { control } = await setUp('maxlength="3"');
      control.focus();
      await type('abcde');
      expect(control.value).to.equal(valueOf('abc'));
      control.value = valueOf('abcdef');
      expect(control.validity.tooLong).to.equal(false);
      await press('End', 'Backspace');
      expect(control.validity.tooLong).to.equal(true);
    });

    it('takes a custom validity, and is not validated while read-only', async () => {
      const { control } = await setUp();
      control.setCustomValidity('No.');
      expect([control.validity.customError, control.validationMessage]).to.deep.equal([true, 'No.']);
      control.readOnly = true;
      expect(control.willValidate).to.equal(false);
      control.readOnly = false;
      control.setCustomValidity('');
      expect(control.checkValidity()).to.equal(true);
    });

    it('sends change when the focus leaves after a real change', async () => {
      const { form, control } = await setUp();
      const changes = record(form, 'change');
      for (const keys of [[], ['a', 'Backspace'], ['a', 'b']]) {
        control.focus();
        await press(...keys);
        expect(changes.length).to.equal(0);
        await press('Tab');
      }
      expect(changes.map(({ target }) => target)).to.deep.equal([control]);
    });

    it('lets the page cancel typing, cutting and pasting', async () => {
      const { form, control } = await setUp('', 'one');
      control.focus();
      await press('Mod+a', 'Mod+c');
      const seen = [];
      for (const name of ['cut', 'paste']) form.addEventListener(name, (event) => event.preventDefault());
      control.addEventListener('beforeinput', (event) => {
        seen.push(control.value);
        if (/\d/.test(event.data)) event.preventDefault();
        event.stopPropagation();
      });
      await press('Mod+x', 'End', 'Mod+v', '1', 'x');
      expect([control.value, seen]).to.deep.equal([valueOf('onex'), [valueOf('one'), valueOf('one')]]);
    });

    if (tag === 'textarea') return;

    it('sends change although the page assigns what was typed back in another form', async () => {
      const { form, control } = await setUp();
      const changes = record(form, 'change');
      control.addEventListener('input', () => (control.value = control.value.replace('a', 'A')));
      control.focus();
      await press('a', 'Tab');
      expect([control.value, changes.length]).to.deep.equal([valueOf('A'), 1]);
    });

    it('has the focus when its dialog opens, with autofocus', async () => {
      const dialog = await fixture(`<dialog><button>Close</button><${tag} autofocus></${tag}></dialog>`);
      dialog.showModal();
      expect(document.activeElement.localName).to.equal(tag);
    });

    it('keeps its caret through moveBefore', async function () {
      // In Firefox, any input in a shadow root may take no keys after such a move.
      if (!('moveBefore' in document.body) || (isFirefox && tag === 'text-field')) this.skip();
      const { form, control, data } = await setUp();
      control.focus();
      await type('a');
      form.moveBefore(control, null);
      await type('b');
      expect(data()[2]).to.equal(`c=${valueOf('ab')}`);
    });

    it('passes on the hints for a keyboard on the screen', async () => {
      const { control } = await setUp('inputmode="numeric"');
      control.enterKeyHint = 'send';
      expect([contentOf(control).inputMode, contentOf(control).enterKeyHint]).to.deep.equal(['numeric', 'send']);
    });

    it('is restored from the state that the browser kept', async () => {
      const { control, data } = await setUp();
      control.formStateRestoreCallback(valueOf('kept'), 'restore');
      expect(data()[1]).to.equal(`c=${valueOf('kept')}`);
    });

    it('shows its placeholder while it is empty, and takes the focus with autofocus', async () => {
      const { control } = await setUp('placeholder="Hint" autofocus');
      const content = contentOf(control);
      const shown = () =>
        tag === 'text-field'
          ? content.matches(':placeholder-shown')
          : getComputedStyle(content, '::before').content !== 'none';
      await settle();
      expect(shown()).to.equal(true);
      await type('x');
      expect([shown(), control.value]).to.deep.equal([false, valueOf('x')]);
    });

    if (tag === 'text-field') return;

    it('clips a paste to maxlength', async () => {
      const { control } = await setUp('maxlength="3"');
      pasteData(control, { 'text/plain': 'abcdef' });
      expect(control.value).to.equal(valueOf('abc'));
    });
  });
}
