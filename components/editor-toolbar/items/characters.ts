import { plainValue } from '../../../core/markup/declarations.js';
import { colourForm, colourMenu } from './colours.js';
import { length, single, type Field } from './form.js';
import type { Item, Items } from './item.js';
import { form, plain, values } from './menu.js';

const CROSS = 'M3 5l8 10M11 5l-8 10';
const FAMILIES = ['Arial', 'Courier New', 'Georgia', 'Times New Roman', 'Trebuchet MS', 'Verdana'];

const font = (name: string, choices: (string | number)[], field: Partial<Field>): Item => ({
  menu: () => [values(name, [null, ...choices]), [{ ...form(name), label: 'other' }]],
  form: single(field),
  text: ({ actions }) => actions[name]?.value?.toString().split(',')[0],
});

const colour = (name: string, unset?: string): Item => ({
  menu: colourMenu(name),
  form: colourForm,
  colour: ({ actions }) => plainValue(actions[name]!.value) ?? unset,
});

export const characterItems: Items = {
  bold: { icon: 'M6 10h5a3 3 0 010 6H6V4h4a3 3 0 010 6M7 4v12', toggle: true },
  italic: { icon: 'M8 4h7M5 16h7M12 4L8 16', toggle: true },
  underline: { icon: 'M6 3v6a4 4 0 008 0V3M4 17h12', toggle: true },
  'strike-through': { icon: 'M3 10h14M14 6C13 3 6 3 6 7M14 13c0 4-7 4-8 1', toggle: true },
  subscript: { icon: `${CROSS}M14 13c1-2 4-1 3 1l-3 3h4`, toggle: true },
  superscript: { icon: `${CROSS}M14 4c1-2 4-1 3 1l-3 3h4`, toggle: true },
  code: { icon: 'M7 6l-4 4 4 4M13 6l4 4-4 4', toggle: true },
  'clear-formatting': { icon: 'M4 4h11M10 4L7 16M12 12l4 4M16 12l-4 4' },
  'more-formats': {
    icon: 'M4 10h1M9.5 10h1M15 10h1',
    menu: () => [plain('strike-through subscript superscript code', 'checkbox'), plain('clear-formatting')],
  },
  foreground: { icon: 'M6 13l4-10 4 10M7.5 10h5', ...colour('foreground', 'currentColor') },
  background: { icon: 'M7 9l6-6 3 3-6 6zM7 9l-2 4h4l1-1', ...colour('background') },
  'font-family': font('font-family', FAMILIES, {}),
  'font-size': font('font-size', [8, 9, 10, 11, 12, 14, 18, 24, 36], length('', undefined, 1)),
};
