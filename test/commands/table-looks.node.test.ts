import fc from 'fast-check';
import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { tableSelection } from '../../core/commands/selection.js';
import { gridEdit } from '../../core/commands/tables/grid-edits.js';
import { gridOf, slot, withColumn, withoutRows, withRow } from '../../core/commands/tables/table-grid.js';
import { addRowBelow } from '../../core/commands/tables/table-actions.js';
import { writeHtml } from '../../core/formats/html/writer.js';
import { RtfEditorKit } from '../../core/kits/rtf-editor-kit.js';
import { StyledDocument } from '../../core/model/styled-document.js';
import { editing, marked, perform, table } from './editing.js';

const rtf = new RtfEditorKit();
const saved = (editor) => writeHtml(editor.document.getContent());
const gridIn = (doc) => gridOf(doc.tree.children.slice().find(({ name }) => name === 'table'));
const newTable = () => perform(editing('<p>[]</p>'), ['insert-table', { rows: 2, columns: 2 }]);

/** An editor on what an RTF file of the document holds, with the caret in its table. */
function throughRtf({ document: doc }) {
  const editor = editing('<p>[]</p>');
  const read = new StyledDocument();
  rtf.read(rtf.write(doc), read);
  editor.document.insertContent(0, read.getContent(), true);
  editor.setSelection(0);
  return editor;
}

/** For each cell, the first letters of the sides that have a line. */
const lines = ({ document: doc }) =>
  gridIn(doc)
    .cells.map(({ node: { attributes } }) =>
      ['Top', 'Right', 'Bottom', 'Left']
        .filter((side) => /solid|dashed/.test(attributes[`border${side}`]))
        .map((side) => side[0])
        .join(''),
    )
    .join('|');

describe('the look of a table', () => {
  for (const [sides, expected] of Object.entries({
    all: 'TRBL|TRBL|TRBL|TRBL',
    outer: 'TL|TR|BL|RB',
    inner: 'RB|BL|TR|TL',
    horizontal: 'B|B|T|T',
    left: 'L||L|',
  })) {
    it(`has ${sides} borders, in HTML and in RTF`, () => {
      const editor = perform(
        newTable(),
        ['cell-borders', { style: 'none', wholeTable: true }],
        ['cell-borders', { sides, style: 'dashed', width: 2, colour: '#ff0000', wholeTable: true }],
      );
      assert.deepEqual([editor, editing(saved(editor)), throughRtf(editor)].map(lines), Array(3).fill(expected));
      assert.match(rtf.write(editor.document), /\\brdrdash\\brdrw40/);
    });
  }

  it('has one cell’s border on its neighbours too, and left where it is seen', () => {
    assert.equal(lines(perform(editing(table('a[]|b/c|d')), 'cell-borders')), 'TRBL|L|T|');
    const rtl = editing(
      `<div dir="rtl">${table('a[]|b')}</div>`.replace(/<div dir="rtl"><table|<\/div>/g, (tag) =>
        tag[1] === '/' ? '' : '<table dir="rtl"',
      ),
    );
    assert.equal(lines(perform(rtl, ['cell-borders', { sides: 'left' }])), 'L|R');
  });

  it('loses the frame of an old table with its borders', () => {
    const editor = editing('<table border="1" style="border: 3px solid red"><tr><td>a[]</td></tr></table>');
    perform(editor, ['cell-borders', { style: 'none' }]);
    assert.doesNotMatch(saved(editor), /red|border="/);
    assert.doesNotMatch(rtf.write(editor.document), /brdrs/);
  });

  it('has a width and a position, whichever format it came from', () => {
    for (const editor of [newTable(), throughRtf(newTable())]) {
      for (const position of ['center', 'end', 'start']) {
        perform(editor, ['table-width', 200], ['table-position', position]);
        for (const copy of [
          editor,
          editing(saved(editor).replace(/<td[^>]*>(<p[^>]*>)?/, '$&[]')),
          throughRtf(editor),
        ]) {
          assert.equal(copy.actions['table-position'].value(copy), position);
          assert.ok(Math.abs(copy.actions['table-width'].value(copy) - 200) < 1);
        }
      }
      perform(editor, ['table-width', '50%']);
      assert.match(saved(editor), /<table[^>]*width: 50%/);
      assert.equal(editor.actions['table-width'].value(editor), '50%');
      const { width } = gridIn(throughRtf(editor).document).table.attributes;
      assert.ok(width > 210 && width < 240, `${width}`);
      assert.doesNotMatch(saved(perform(editor, ['table-width', null])), /<t(able|d)[^>]*[" ]width/);
    }
  });

  it('gives up an old position, and keeps the space around it', () => {
    const editor = editing('<table align="right" style="margin: 6pt auto"><tr><td>a[]</td></tr></table>');
    assert.equal(editor.actions['table-position'].value(editor), 'center');
    assert.match(
      saved(perform(editor, ['table-position', 'start'])),
      /^<table style="margin-top: 6pt; margin-bottom: 6pt">/,
    );
  });

  it('refuses what is no width, side or colour', () => {
    const editor = newTable();
    const before = saved(editor);
    for (const [name, argument] of [
      ['table-width', '120%'],
      ['table-position', 'up'],
      ['cell-borders', { sides: 'some' }],
      ['cell-borders', { colour: 'red; position: fixed' }],
    ])
      assert.throws(() => editor.perform(name, argument), RangeError);
    assert.equal(saved(editor), before);
  });
});

describe('a new column in a plain table', () => {
  it('is what the grid gives, with the same changes to the text', () => {
    const onGrid = gridEdit(({ grid, area: { top, right } }) => [withColumn(grid, right, right - 1), slot(top, right)]);
    const html =
      '<table><caption>t</caption><col width="9"><col><thead><tr><th id="h">a<th>b<tbody><tr><td bgcolor="red">c<td>d</table>';
    for (let at = 2; at < 10; at++) {
      const [plain, general] = [0, 1].map(() => editing(html));
      const marks = [plain, general].map(
        (editor) => (editor.setSelection(at), [4, 6, 8].map((offset) => editor.document.createPosition(offset))),
      );
      perform(plain, 'insert-column-after');
      general.edit('insert', () => onGrid.run(general));
      assert.equal(marked(plain), marked(general));
      assert.deepEqual(...marks.map((each) => each.map(({ offset }) => offset)));
    }
  });
});

describe('an edit of rows', () => {
  const cell = fc.constantFrom(
    '<td>a',
    '<td>b',
    '<td>c',
    '<th>h',
    '<td rowspan="2">r',
    '<td rowspan="3" colspan="2">s',
  );
  const row = fc.array(cell, { minLength: 1, maxLength: 3 }).map((cells) => `<tr>${cells.join('')}`);
  const group = fc.array(row, { minLength: 1, maxLength: 7 }).map((rows) => `<tbody>${rows.join('')}</tbody>`);
  const onWholeGrid = {
    'insert-row-above': gridEdit(({ grid, area }) => [withRow(grid, area.top, area.top), area]),
    'insert-row-below': {
      run: (editor) => addRowBelow(editor, tableSelection(editor), tableSelection(editor).area.left),
    },
    'delete-row': gridEdit(({ grid, area }) => [withoutRows(grid, area.top, area.bottom), area]),
  };

  it('gives the same from the rows nearby as from the whole table', () => {
    const names = fc.constantFrom(...Object.keys(onWholeGrid));
    fc.assert(
      fc.property(
        fc.array(group, { minLength: 1, maxLength: 3 }),
        fc.nat(),
        fc.nat(4),
        names,
        (groups, at, span, name) => {
          const [near, whole] = [0, 1].map(() => editing(`<table><caption>t</caption>${groups.join('')}</table>`));
          // The whole table's edit also evens out rows far away, so both start from a table that has had that.
          for (const editor of [near, whole]) {
            editor.setSelection(2);
            perform(editor, ['cell-background', null]);
            const start = 2 + (at % (editor.document.length - 1));
            editor.setSelection(start, Math.min(start + span, editor.document.length));
          }
          perform(near, name);
          whole.edit(name, () => onWholeGrid[name].run(whole));
          assert.equal(marked(near), marked(whole));
        },
      ),
      { seed: 1, numRuns: Number(process.env.RUNS ?? 100) },
    );
  });
});
