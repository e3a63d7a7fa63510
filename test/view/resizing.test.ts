import { expect, fixture } from '@open-wc/testing';
import { contentOf, settle, until, viewportOf } from '../support/editing.js';

// An observer's undelivered notification is an error on the window, which fails the test that is running.
describe('a pane in a page that lays itself out from a ResizeObserver', () => {
  /** Runs `action` while the browser is reporting the size of an element that lies deeper than any pane. */
  async function whileResizing(action) {
    const outer = await fixture(`${'<div>'.repeat(20)}<p>x</p>`);
    await new Promise((resolve) => {
      const observer = new ResizeObserver(() => {
        observer.disconnect();
        resolve(action());
      });
      observer.observe(outer.querySelector('p'));
    });
    await settle();
  }

  it('can be added there', async () => {
    const host = await fixture('<div></div>');
    await whileResizing(() => (host.innerHTML = '<text-pane value="<p>new</p>"></text-pane>'));
    expect(contentOf(host.firstChild).textContent).to.equal('new');
  });

  it('can be given an aligned component there', async () => {
    const pane = await fixture('<text-pane value="<p>x</p>"></text-pane>');
    const box = Object.assign(document.createElement('div'), { style: 'width: 10px; height: 40px' });
    await settle();
    await whileResizing(() => pane.insertComponent(box, { alignmentY: 0.5 }));
    box.style.height = '60px';
    await until(() => contentOf(pane).querySelector('ek-component').style.verticalAlign === '-30px');
  });
});

describe('a pane with no room', () => {
  for (const style of ['display: none', 'height: 2px']) {
    it(`goes to its reference when "${style}" ends`, async () => {
      const pane = await fixture('<editor-pane readonly content-type="text/html" style="height: 100px"></editor-pane>');
      pane.setText(`${'<p>x</p>'.repeat(40)}<p id="far">far</p>`);
      await settle();
      pane.style.cssText = style;
      await settle();
      pane.scrollToReference('far');
      pane.style.cssText = 'height: 100px';
      await until(() => viewportOf(pane).scrollTop > 500);
    });
  }
});
