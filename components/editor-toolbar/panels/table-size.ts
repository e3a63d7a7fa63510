// The form that inserts a table: a grid to pick a size from, and fields for any other.
import { html } from '../../templates.js';
import type { Field } from '../items/form.js';
import type { Content } from '../items/item.js';
import type { PopupContext } from '../templates/context.js';
import { formTemplate } from '../templates/form.js';
import { ButtonGrid } from '../templates/grid.js';

const [ROWS, COLUMNS] = [6, 8];

const count = (name: string, max: number): Field => ({
  name,
  value: 3,
  type: 'number',
  range: [1, max, 1],
  required: true,
});
const sizeAt = (index: number): { rows: number; columns: number } => ({
  rows: Math.floor(index / COLUMNS) + 1,
  columns: (index % COLUMNS) + 1,
});

export function tableSizePanel(context: PopupContext): Content {
  const { target, label, finish } = context;
  // On a touch screen, the focus in a field would cover the grid with a keyboard.
  const grid = new ButtonGrid('sizes', COLUMNS, matchMedia('(pointer: coarse)').matches);
  grid.current = 2 * COLUMNS + 2;
  const insert = (size: object): boolean => target.actions['insert-table']!.run(size);
  const nameOf = ({ rows, columns }: ReturnType<typeof sizeAt>): string =>
    label('table-size').replace('{rows}', `${rows}`).replace('{columns}', `${columns}`);

  const above: Content = (redraw) => {
    const chosen = sizeAt(grid.current);
    const cells = Array.from({ length: ROWS * COLUMNS }, (_, index) => {
      const size = sizeAt(index);
      const marked = size.rows <= chosen.rows && size.columns <= chosen.columns;
      return { name: nameOf(size), marked, pick: () => (finish(), insert(size)) };
    });
    return [
      grid.template(label('size'), cells, redraw),
      html`<div class="note size" aria-hidden="true">${nameOf(chosen)}</div>`,
    ];
  };
  const submit = (data: FormData): boolean => insert({ rows: data.get('rows'), columns: data.get('columns') });
  return formTemplate('insert-table', { above, fields: [count('rows', 1000), count('columns', 100)], submit }, context);
}
