import { expect } from '@open-wc/testing';
import { editing } from '../support/editing.js';

describe('a paragraph with no direction of its own', () => {
  for (const [title, text, attributes, side, dir = ''] of [
    ['follows its first letter', '1 שלום a', '', 'right', ' dir="auto"'],
    ['follows a Latin one too', 'a שלום', '', 'left'],
    ['follows a right-to-left element', 'a', 'dir="rtl"', 'right', ' dir="rtl"'],
    ['follows a left-to-right element', 'שלום', 'dir="ltr"', 'left'],
  ]) {
    it(`${title} in its alignment and indent`, async () => {
      const pane = await editing(`<p>[]${text}</p>`, 'text-pane', attributes);
      expect(pane.actions[`align-${side}`].selected).to.equal(true);
      pane.actions['increase-indent'].run();
      expect(pane.value).to.equal(`<p style="margin-${side}: 36pt"${dir}>${text}</p>`);
      pane.actions['delete-previous'].run();
      expect(pane.value).to.equal(`<p${dir}>${text}</p>`);
    });
  }
});
