import { expect, fixture } from '@open-wc/testing';
import { addNote } from '../model/parts.js';
import {
  commit,
  compose,
  contentOf,
  isChromium,
  press,
  record,
  settle,
  type,
  until,
  viewportOf,
} from '../support/editing.js';
import { ends, lines, paged, paragraphs, placedWords, range, sheetsOf, textIn } from '../support/pages.js';
import * as toolbar from '../support/toolbar.js';

const offsetOf = (pane, word) => pane.document.getText().indexOf(word);
const run = (pane, action, argument?) => expect(pane.actions[action].run(argument), action).to.equal(true);
const endsOf = async (pane) => (await pane.layoutComplete, ends(pane));

function caretAt(pane, offset) {
  pane.select(offset, offset);
  pane.focus();
}

describe('editing on pages', () => {
  it('keeps breaks out of the value, the undo history and the caret’s way', async () => {
    const pane = await paged(`<p>${lines(14)}</p>`);
    const [value, first] = [pane.value, offsetOf(pane, 'w11')];
    caretAt(pane, offsetOf(pane, 'w10') + 1);
    await press('ArrowDown');
    expect([pane.selectionStart, pane.currentPage]).to.deep.equal([first + 1, 2]);
    await press('ArrowUp');
    expect(pane.selectionStart).to.equal(offsetOf(pane, 'w10') + 1);
    caretAt(pane, 0);
    await press('Enter');
    expect(ends(pane)).to.deep.equal(['w1-w9', 'w10-w14']);
    await press('Mod+Enter');
    expect(await endsOf(pane)).to.deep.equal(['', 'w1-w10', 'w11-w14']);
    while (pane.actions.undo.enabled) pane.undo();
    expect([await endsOf(pane), pane.value]).to.deep.equal([['w1-w10', 'w11-w14'], value]);
    pane.layout = 'flow';
    expect([pane.pageCount, pane.value, sheetsOf(pane).length]).to.deep.equal([0, value, 0]);
  });

  it('follows the caret when typing fills a page', async () => {
    const pane = await paged(paragraphs(10));
    const changes = record(pane, 'layoutchange');
    caretAt(pane, pane.document.length);
    await press('Enter');
    await type('next');
    expect([ends(pane), pane.currentPage, changes.length > 0]).to.deep.equal([['p1-p10', 'next-next'], 2, true]);
  });

  (isChromium ? it : it.skip)('lets a composition run over the end of a page', async () => {
    const pane = await paged(`<p>${lines(14)}</p>`);
    caretAt(pane, offsetOf(pane, 'w10'));
    await compose('x');
    await compose(`${lines(1, 'x')} `);
    await commit(`${lines(1, 'x')} `);
    expect(await endsOf(pane)).to.deep.equal(['w1-x1', 'w10-w14']);
  });

  it('edits headers by double click and by keyboard, and numbers each page', async () => {
    const pane = await paged(paragraphs(25));
    const { left, top } = sheetsOf(pane)[1].getBoundingClientRect();
    // The test's mouse cannot make a double click.
    contentOf(pane).dispatchEvent(
      new MouseEvent('mousedown', {
        detail: 2,
        clientX: left + 200,
        clientY: top + 20,
        bubbles: true,
        cancelable: true,
      }),
    );
    pane.focus({ preventScroll: true });
    await type('Top');
    expect([pane.activeStory.kind, pane.currentPage]).to.deep.equal(['header', 2]);
    await press('Escape', 'Alt+PageDown');
    run(pane, 'insert-field', 'PAGE \\* roman');
    await type('/');
    run(pane, 'insert-field', 'NUMPAGES');
    await press('Escape');
    await pane.layoutComplete;
    const { pageCount: count } = pane;
    const shown = (kind) =>
      sheetsOf(pane)
        .slice(0, 3)
        .map((sheet) => textIn(sheet.querySelector(`[data-kind=${kind}]`)));
    expect(shown('header')).to.deep.equal(['Top', 'Top', 'Top']);
    expect(shown('footer')).to.deep.equal(['i', 'ii', 'iii'].map((number) => `${number}/${count}`));
    run(pane, 'page-setup', { differentFirst: true, differentEven: true });
    await pane.layoutComplete;
    expect(
      sheetsOf(pane)
        .slice(0, 3)
        .map((sheet) => textIn(sheet).includes('Top')),
    ).to.deep.equal([false, false, true]);
  });

  it('makes room for a footnote as it is typed, and follows its caret to the next page', async () => {
    const pane = await paged(paragraphs(12));
    caretAt(pane, offsetOf(pane, 'p7'));
    run(pane, 'insert-footnote');
    await type('note');
    expect((await endsOf(pane))[0]).to.equal('p1-p8');
    run(pane, 'insert-text', range(8, (i) => `\nline${i}`).join(''));
    await type('x');
    await settle();
    await type('y');
    expect(pane.activeStory.document.getText()).to.match(/^note[^]*line8xy$/);
    const part = pane.shadowRoot.activeElement.parentElement;
    expect(part.getBoundingClientRect().top).to.be.above(sheetsOf(pane)[1].getBoundingClientRect().top);
  });

  it('zooms without moving a break, and fits the width', async () => {
    const pane = await paged(`<p>${'some words of a text '.repeat(40)}</p>`, 'zoom="150%"');
    const words = () => placedWords(pane).map(({ length }) => length);
    const width = () => Math.round(sheetsOf(pane)[0].getBoundingClientRect().width);
    const [before, viewport] = [words(), viewportOf(pane)];
    expect(width()).to.equal(600);
    await Object.assign(pane, { zoom: 0.5 }).layoutComplete;
    expect([width(), words()]).to.deep.equal([200, before]);
    await Object.assign(pane, { zoom: 'fit' }).layoutComplete;
    await until(() => Math.abs(width() - (viewport.clientWidth - 24)) <= 1);
    expect(viewport.scrollWidth).to.equal(viewport.clientWidth);
    expect(viewport.scrollHeight).to.be.closeTo(viewport.firstChild.getBoundingClientRect().height + 32, 20);
  });

  it('inserts and updates a table of contents, as one step, with links that work', async () => {
    const pane = await paged(
      `<p>top</p><h1>One</h1>${paragraphs(7)}<h2>Two</h2>${paragraphs(9, 'q')}<h1>Three</h1><p>end</p>`,
    );
    const { value } = pane;
    const entries = () => pane.document.getText().match(/\w+\t\d+/g);
    const truth = (...names) =>
      names.map((name) => `${name}\t${pane.pageOfOffset(pane.document.getText().lastIndexOf(name))}`);
    caretAt(pane, 0);
    run(pane, 'insert-table-of-contents');
    expect(entries()).to.deep.equal(truth('One', 'Two', 'Three'));
    expect([entries()[1], pane.selectionStart]).to.deep.equal(['Two\t2', offsetOf(pane, 'top')]);
    pane.undo();
    expect(pane.value).to.equal(value);
    pane.redo();
    pane.document.insertString(pane.document.getText().lastIndexOf('One'), 'Only');
    caretAt(pane, offsetOf(pane, 'top') + 3);
    run(pane, 'insert-page-break');
    run(pane, 'update-table-of-contents');
    expect(entries()).to.deep.equal(truth('OnlyOne', 'Two', 'Three'));
    expect(entries()[0]).to.equal('OnlyOne\t2');
    pane.setText(pane.value);
    pane.readOnly = true;
    await pane.layoutComplete;
    [...contentOf(pane).querySelectorAll('a[href]')].at(-1).click();
    await until(() => pane.currentPage >= pane.pageCount - 1);
  });

  it('lists the heading that a table of contents is put before', async () => {
    const pane = await paged('<h1>One</h1>');
    caretAt(pane, 0);
    run(pane, 'insert-table-of-contents');
    expect(pane.document.getText()).to.equal('One\t1\nOne');
  });

  it('is driven by the toolbar', async () => {
    await toolbar.start(
      '',
      0,
      0,
      '<editor-toolbar for="t" items="page-layout page-setup zoom current-page print"></editor-toolbar>',
    );
    const { pane, item, choose, find } = toolbar;
    pane.style.height = '300px';
    pane.setText(paragraphs(70));
    await choose('page-layout');
    await pane.layoutComplete;
    await until(() => item('current-page')?.textContent.trim() === `Page ${pane.currentPage} of ${pane.pageCount}`);
    await choose('zoom', '50%');
    await choose('page-setup');
    find('[name=paper]').value = 'a5';
    find('[name=orientation]').value = 'landscape';
    find('form').requestSubmit();
    await until(
      () => pane.actions['page-setup'].value.width === 595.3 && pane.actions['page-setup'].value.height === 419.55,
    );
    expect(pane.zoom).to.equal(0.5);
  });
});

describe('a large document', () => {
  it('holds the view still while pages are counted, and has sheets under the text wherever it is scrolled', async () => {
    const pane = await paged('');
    pane.setText(
      `<!doctype html><style>@page { size: 400px 500px; margin: 50px } p { margin: 8px 0; font: 16px/20px serif }</style>${paragraphs(1400)}`,
    );
    const middle = offsetOf(pane, 'p900\n');
    caretAt(pane, middle);
    await type('x');
    const y = () => pane.modelToView(middle).top;
    const before = y();
    await pane.layoutComplete;
    expect(y()).to.be.closeTo(before, 2);
    expect([pane.pageCount, pane.pageOfOffset(middle)]).to.deep.equal([100, 65]);
    for (const page of [65, 100, 30, 1]) {
      pane.currentPage = page;
      await settle();
      const sheet = sheetsOf(pane)
        .find(({ dataset }) => dataset.page === `${page}`)
        .getBoundingClientRect();
      const first = pane.modelToView(offsetOf(pane, `p${page * 14 - 13}\n`));
      // Only the first page keeps the space above its first paragraph.
      expect(first.top - sheet.top, `page ${page}`).to.be.closeTo(page > 1 ? 51 : 59, 3);
    }
    expect(sheetsOf(pane).length).to.be.below(20);
  });
});

describe('a pane that cannot be measured', () => {
  it('does not keep layoutComplete waiting, and has its pages once it is shown', async () => {
    const box = await fixture('<div hidden><text-pane layout="pages"></text-pane></div>');
    const pane = box.firstChild;
    pane.setText(paragraphs(100));
    addNote(pane.document, 1, 'note');
    await pane.layoutComplete;
    box.hidden = false;
    await until(() => pane.pageCount > 2);
    expect(() => pane.pageOfOffset(-1)).to.throw(RangeError);
  });
});
