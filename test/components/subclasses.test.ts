import { expect, fixture } from '@open-wc/testing';
import { EditorPane, TextArea, TextField, TextPane } from '../../entries/index.js';
import { press, serve, served, type } from '../support/editing.js';

/** Names that an application might well choose. */
const NAMES = (
  'load show hide editor surface kit kits content visit report rebuild install reread origin base charset parts ' +
  'painted transfer loading association focusTarget isEditable isDisabled isBlank createDocument createSurface ' +
  'updateForm updateState beginLoad commitChange defaultType controllers display history navigation frames links'
).split(' ');

describe('a subclass', () => {
  it('keeps the text of a property that it declares with an attribute', async () => {
    class Tagged extends TextArea {
      static properties = { topic: { attribute: 'data-topic' } };
    }
    customElements.define('tagged-area', Tagged);
    const element = await fixture('<tagged-area></tagged-area>');
    expect([element.topic, element.tabSize, element.getAttributeNames()]).to.deep.equal([undefined, 8, []]);
    element.topic = 'tides';
    expect(element.topic).to.equal('tides');
  });

  for (const Base of [TextField, TextArea, EditorPane, TextPane]) {
    it(`of ${Base.name} may use any name that is not public`, async () => {
      const used = [];
      class Own extends Base {}
      for (const name of NAMES) {
        const note = () => void used.push(name);
        Object.defineProperty(Own.prototype, name, { get: note, set: note });
      }
      const tag = `own-${Base.name.toLowerCase()}`;
      customElements.define(tag, Own);
      const form = await fixture(`<form><${tag} name="n" required>first</${tag}></form>`);
      const element = form.firstChild;
      element.setText('one');
      element.focus();
      await press('End');
      await type('!');
      expect([element.document.getText(), new FormData(form).get('n')]).to.deep.equal(['one!', element.value]);
      if (element.setPage) {
        await serve({ 'own.html': '<p>Page</p>' });
        await element.setPage(served('own.html'));
        await element.back();
        expect(element.document.getText()).to.equal('one!');
      }
      form.reset();
      expect([element.document.getText(), used]).to.deep.equal(['first', []]);
    });
  }

  it('has its own public members called', async () => {
    class Upper extends TextArea {
      setText(text) {
        super.setText(text.toUpperCase());
      }
    }
    customElements.define('own-upper', Upper);
    const element = await fixture('<own-upper>first</own-upper>');
    const first = element.value;
    element.value = 'second';
    expect([first, element.value]).to.deep.equal(['FIRST', 'SECOND']);
  });
});
