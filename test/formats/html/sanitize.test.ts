import { expect } from '@open-wc/testing';
import DOMPurify from 'dompurify';
import { HtmlEditorKit } from '../../../entries/html.js';
import { ACTIVE } from './active-content.js';

const kit = new HtmlEditorKit();

function resaved(source: string): string {
  const doc = kit.createDefaultDocument();
  kit.read(source, doc);
  return kit.write(doc);
}

/** What DOMPurify takes out of `html` that would have called `run()`. */
function objections(html: string): string[] {
  DOMPurify.sanitize(`<body>${html}`, {
    ADD_TAGS: ['iframe', 'meta', 'base', 'object', 'embed', 'param', 'noscript', 'set', 'animate'],
    SAFE_FOR_XML: false,
  });
  return DOMPurify.removed
    .map((removal) => {
      if ('attribute' in removal) return removal.attribute?.value ?? '';
      return removal.element.nodeName.toLowerCase() === 'script' ? removal.element.textContent! : '';
    })
    .filter((code) => code.includes('run()'));
}

describe('saved HTML, judged by DOMPurify', () => {
  it('has nothing to object to, though the sources have', () => {
    expect(ACTIVE.filter((source) => objections(source).length).length).to.be.above(10);
    for (const source of ACTIVE) expect(objections(resaved(source)), source).to.eql([]);
  });

  it('runs nothing in a page, also when that parses it twice', async () => {
    let calls = 0;
    Object.assign(window, { run: () => calls++ });
    const holder = document.body.appendChild(document.createElement('div'));
    holder.innerHTML = ACTIVE.map((source) => `<div>${resaved(source)}</div>`).join('');
    holder.insertAdjacentHTML('beforeend', `${holder.innerHTML}<img id="last" src="data:," onerror="run()">`);
    await new Promise((resolve) => holder.querySelector('#last')!.addEventListener('error', resolve));
    holder.remove();
    expect(calls).to.equal(1);
  });
});
