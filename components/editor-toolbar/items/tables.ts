import { colourForm } from './colours.js';
import { length, single, type Field } from './form.js';
import type { Items } from './item.js';
import { form, plain, type Menu } from './menu.js';

const count = (name: string, value: number, max: number): Field => ({
  name,
  value,
  type: 'number',
  range: [1, max, 1],
  required: true,
});

const tableMenu: Menu = ({ actions }) =>
  actions['select-table']?.enabled
    ? [
        plain('insert-row-above insert-row-below insert-column-before insert-column-after'),
        plain('merge-cells split-cell').concat(plain('header-row', 'checkbox')),
        ['column-width', 'cell-background', 'cell-vertical-align'].map(form),
        plain('select-row select-column select-table'),
        plain('delete-row delete-column delete-table'),
        [form('insert-table')],
      ]
    : [[form('insert-table')]];

export const tableItems: Items = {
  table: { icon: 'M3 4h14v12H3zM3 8h14M3 12h14M10 4v12', menu: tableMenu },
  'insert-table': {
    form: ({ actions }, action) => ({
      fields: [count('rows', 3, 1000), count('columns', 3, 100)],
      submit: (data) => actions[action]!.run({ rows: data.get('rows'), columns: data.get('columns') }),
    }),
  },
  'header-row': { toggle: true },
  'column-width': { form: single(length('', undefined, 1), (width) => ({ width })) },
  'cell-background': { form: colourForm },
  'cell-vertical-align': { form: single({ options: ['', 'top', 'middle', 'bottom'] }) },
};
