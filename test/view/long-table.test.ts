import { expect, fixture } from '@open-wc/testing';
import { contentOf, settle, type, until } from '../support/editing.js';

const ROWS = 700;
const row = (i) => `<tr><td>row ${i}</td><td>${i === 600 ? '<input name="far">' : 'b'}</td></tr>`;

describe('a column in a long table', () => {
  it('patches the rows out of view later, while editing goes on', async () => {
    const pane = await fixture('<text-pane style="height: 300px"></text-pane>');
    pane.setText(`<table>${Array.from({ length: ROWS }, (_, i) => row(i)).join('')}</table>`);
    pane.focus();
    const rows = () => [...contentOf(pane).querySelectorAll('tr')];
    const haveCells = (count) => rows().length === ROWS && rows().every(({ cells }) => cells.length === count);
    await until(() => haveCells(2));
    const kept = rows()[400];

    pane.caretPosition = 0;
    pane.actions['insert-column-before'].run();
    expect([kept.isConnected, kept.cells.length, !!contentOf(pane).querySelector('input')]).to.deep.equal([
      true,
      2,
      false,
    ]);
    pane.caretPosition = pane.document.getText().indexOf('row 500');
    await type('x');
    await until(() => haveCells(3));
    expect([rows()[400] === kept, rows()[500].cells[1].textContent]).to.deep.equal([true, 'xrow 500']);

    for (let i = 0; i < 2; i++) pane.actions.undo.run();
    await settle();
    await until(() => haveCells(2));
    expect(rows().map(({ cells }) => cells[0].textContent)).to.deep.equal(
      Array.from({ length: ROWS }, (_, i) => `row ${i}`),
    );
  });
});
