import { tableSizePanel } from '../panels/table-size.js';
import { colourForm, colourMenu } from './colours.js';
import { length, single, textOf, type FormMaker } from './form.js';
import type { Items } from './item.js';
import { form, plain, words, type Entry, type Menu } from './menu.js';

const submenu = (action: string): Entry => ({ action, menu: action });

const borders: FormMaker = ({ actions }, action) => {
  const [, size, unit, style, colour] = /^([\d.]+)(pt|px) (\w+) (#\w+)$/.exec(`${actions[action]!.value}`) ?? [];
  const hex = colour?.length === 4 ? colour.replace(/\w/g, '$&$&') : colour;
  return {
    fields: [
      { name: 'apply-to', value: actions['merge-cells']?.enabled ? 'cells' : '', options: ['whole-table', 'cells'] },
      { name: 'sides', options: 'all outer inner horizontal vertical top bottom left right'.split(' ') },
      { name: 'line', value: style, options: ['solid', 'dashed', 'dotted', 'double', 'none'] },
      {
        ...length('width', size ? Number(size) * (unit === 'px' ? 0.75 : 1) : 0.75),
        range: [0.25, 12],
        required: true,
      },
      { name: 'colour', type: 'color', value: hex ?? '#000000' },
    ],
    submit(data) {
      const [to, sides, line, width, chosen] = ['apply-to', 'sides', 'line', 'width', 'colour'].map((name) =>
        textOf(data, name),
      );
      return actions[action]!.run({ wholeTable: to === 'whole-table', sides, style: line, width, colour: chosen });
    },
  };
};

const width: FormMaker = ({ actions }, action) => {
  const { value } = actions[action]!;
  return {
    fields: [
      {
        name: 'width',
        type: 'number',
        range: [1, 100_000],
        value: value ? parseFloat(`${value}`) : '',
        required: true,
      },
      { name: 'unit', value: typeof value === 'number' ? 'points' : '', options: ['percent', 'points'] },
    ],
    extra: action,
    submit(data) {
      const [amount, inPercent] = [textOf(data, 'width'), data.get('unit') === 'percent'];
      return inPercent && Number(amount) > 100 ? 'too-wide' : actions[action]!.run(inPercent ? `${amount}%` : amount);
    },
  };
};

const tableMenu: Menu = ({ actions }) =>
  actions['select-table']?.enabled
    ? [
        plain('insert-row-above insert-row-below insert-column-before insert-column-after'),
        plain('merge-cells split-cell').concat(plain('header-row', 'checkbox')),
        [submenu('cell-background'), ...['cell-borders', 'cell-vertical-align', 'column-width'].map(form)],
        [form('table-width'), submenu('table-position')],
        plain('select-row select-column select-table'),
        plain('delete-row delete-column delete-table'),
        [form('insert-table')],
      ]
    : [[form('insert-table')]];

export const tableItems: Items = {
  table: { icon: 'M3 4h14v12H3zM3 8h14M3 12h14M10 4v12', menu: tableMenu },
  'insert-table': { panel: tableSizePanel, labels: { 'table-size': 'Rows: {rows}, columns: {columns}' } },
  'cell-borders': {
    form: borders,
    labels: {
      'cell-borders': 'Borders',
      cells: 'Selected cells',
      horizontal: 'Between rows',
      vertical: 'Between columns',
    },
  },
  'table-width': {
    form: width,
    labels: { percent: '% of the text', 'too-wide': 'A table cannot be wider than 100%.' },
  },
  'table-position': { menu: () => [words('table-position', 'start center end')] },
  'header-row': { toggle: true },
  'column-width': { form: single(length('', undefined, 1), (width) => ({ width })) },
  'cell-background': { menu: colourMenu('cell-background'), form: colourForm },
  'cell-vertical-align': { form: single({ options: ['', 'top', 'middle', 'bottom'] }) },
};
