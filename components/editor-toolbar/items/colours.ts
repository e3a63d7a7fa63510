import { single, type FormMaker } from './form.js';
import { form, values, type Menu } from './menu.js';

/** Dark, strong and pale: one row each. */
const PALETTE =
  'black 000000,dark-red 991b1b,brown 92400e,olive 6b6400,dark-green 166534,dark-cyan 155e75,dark-blue 1e3a8a,dark-purple 581c87,' +
  'grey 6b7280,red dc2626,orange f97316,yellow fde047,green 16a34a,cyan 06b6d4,blue 2563eb,purple 9333ea,' +
  'white ffffff,pale-red fecaca,pale-orange fed7aa,pale-yellow fef9c3,pale-green bbf7d0,pale-cyan cffafe,pale-blue bfdbfe,pale-purple e9d5ff';
export const PALETTE_COLUMNS = 8;

export const colourMenu =
  (action: string): Menu =>
  () => [
    values(action, [null]),
    PALETTE.split(',').map((each) => {
      const [label, hex] = each.split(' ');
      return { action, label, value: `#${hex}`, role: 'radio', swatch: true };
    }),
    [{ ...form(action), label: 'other-colour' }],
  ];

export const colourForm: FormMaker = (target, name) => {
  const { value } = target.actions[name]!;
  const shown = /^#[\da-f]{6}$/i.test(String(value)) ? value : name === 'foreground' ? '#000000' : '#ffffff';
  return { ...single({})(target, name), fields: [{ name, type: 'color', value: shown }], extra: name };
};
