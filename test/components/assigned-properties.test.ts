import { expect, fixture } from '@open-wc/testing';
import type { TextArea, TextField } from '../../entries/index.js';
import '../../entries/index.js';

describe('a property that a framework assigns', () => {
  it('reads text as its attribute would', async () => {
    const area = await fixture<TextArea>('<text-area></text-area>');
    Object.assign(area, { rows: '3', maxlength: '10', tabSize: 'wide' });
    expect([area.rows, area.maxLength, area.tabSize]).to.deep.equal([3, 10, 8]);
  });

  it('is there to be seen before it has a value', () => {
    const pane = document.createElement('editor-pane');
    expect(['findLabels', 'uploadImage'].filter((name) => !(name in pane))).to.deep.equal([]);
    pane.uploadImage = undefined;
    expect(pane.uploadImage).to.equal(undefined);
  });

  it('goes back to its default on undefined or null', async () => {
    const field = await fixture<TextField>('<text-field type="password" columns="5" required></text-field>');
    Object.assign(field, { type: undefined, columns: null, required: undefined });
    expect([field.type, field.columns, field.required]).to.deep.equal(['', 0, false]);
    expect(field.getAttributeNames()).to.deep.equal([]);
    expect(field.shadowRoot!.querySelector('input')!.type).to.equal('text');
  });
});
