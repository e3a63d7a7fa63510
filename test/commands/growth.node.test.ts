import assert from 'node:assert/strict';
import { it } from 'node:test';
import { content, editing, table } from './editing.js';

for (const [shape, cells] of Object.entries({ rows: 'a|b/'.repeat(199) + 'a|b', columns: 'a|'.repeat(399) + 'a' })) {
  it(`pasting many ${shape} into a cell visits each cell a few times`, () => {
    const editor = editing(table('[]x'));
    const pasted = content(table(cells));
    // The grid's cells are gone through by flatMap whenever it grows.
    const { flatMap } = Array.prototype;
    let visits = 0;
    Array.prototype.flatMap = function (map) {
      visits += this.length;
      return flatMap.call(this, map);
    };
    try {
      editor.perform('insert-content', pasted);
    } finally {
      Array.prototype.flatMap = flatMap;
    }
    assert.equal(editor.document.getText(), cells.replace(/[|/]/g, '\n'));
    assert.ok(visits > 0 && visits < 20 * 400, `${visits}`);
  });
}
