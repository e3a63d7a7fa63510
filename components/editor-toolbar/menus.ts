// What each menu of the toolbar holds.
import { KIND_STYLE } from '../../core/model/style.js';
import type { Label } from './labels.js';
import type { ToolbarTarget } from './target.js';

export interface Entry {
  readonly action: string;
  /** Present for one of the values that an action takes. Null is "none". */
  readonly value?: string | number | null;
  /** The name of its label. Otherwise the value is shown as it is, or the action's label. */
  readonly label?: string;
  /** It opens this form instead of running the action. */
  readonly form?: string;
  readonly role?: 'radio' | 'checkbox';
  readonly swatch?: boolean;
}

/** Groups of entries. */
type Menu = (target: ToolbarTarget) => Entry[][];

const plain = (names: string, role?: Entry['role']): Entry[] => names.split(' ').map((action) => ({ action, role }));
const form = (action: string): Entry => ({ action, form: action });
const values = (action: string, list: Entry['value'][]): Entry[] =>
  list.map((value) => ({ action, value, role: 'radio', label: value === null ? 'default' : undefined }));
const words = (action: string, list: string): Entry[] =>
  list.split(' ').map((value) => ({ action, value, role: 'radio', label: value }));

/** Dark, strong and pale: one row each. */
const PALETTE =
  'black 000000,dark-red 991b1b,brown 92400e,olive 6b6400,dark-green 166534,dark-cyan 155e75,dark-blue 1e3a8a,dark-purple 581c87,' +
  'grey 6b7280,red dc2626,orange f97316,yellow fde047,green 16a34a,cyan 06b6d4,blue 2563eb,purple 9333ea,' +
  'white ffffff,pale-red fecaca,pale-orange fed7aa,pale-yellow fef9c3,pale-green bbf7d0,pale-cyan cffafe,pale-blue bfdbfe,pale-purple e9d5ff';
export const PALETTE_COLUMNS = 8;

const colours =
  (action: string): Menu =>
  () => [
    values(action, [null]),
    PALETTE.split(',').map((each) => {
      const [label, hex] = each.split(' ');
      return { action, label, value: `#${hex}`, role: 'radio', swatch: true };
    }),
    [{ ...form(action), label: 'other-colour' }],
  ];

const FAMILIES = ['Arial', 'Courier New', 'Georgia', 'Times New Roman', 'Trebuchet MS', 'Verdana'];

export const MENUS = new Map<string, Menu>(
  Object.entries<Menu>({
    block({ document: doc }) {
      // The kinds set their own styles, and RTF's styles for characters are not for paragraphs.
      const named = (doc.styleNames ?? []).filter(
        (name) => name !== 'default' && !KIND_STYLE.test(name) && !doc.getStyle!(name)!.attributes.rtfForCharacters,
      );
      const kinds = plain(
        'paragraph heading-1 heading-2 heading-3 heading-4 heading-5 heading-6 preformatted',
        'radio',
      );
      return [kinds, named.length ? [...words('named-style', 'default'), ...values('named-style', named)] : []];
    },
    'font-family': () => [values('font-family', [null, ...FAMILIES]), [{ ...form('font-family'), label: 'other' }]],
    'font-size': () => [
      values('font-size', [null, 8, 9, 10, 11, 12, 14, 18, 24, 36]),
      [{ ...form('font-size'), label: 'other' }],
    ],
    'more-formats': () => [plain('strike-through subscript superscript code', 'checkbox'), plain('clear-formatting')],
    foreground: colours('foreground'),
    background: colours('background'),
    table: ({ actions }) =>
      actions['select-table']?.enabled
        ? [
            plain('insert-row-above insert-row-below insert-column-before insert-column-after'),
            plain('merge-cells split-cell').concat(plain('header-row', 'checkbox')),
            ['column-width', 'cell-background', 'cell-vertical-align'].map(form),
            plain('select-row select-column select-table'),
            plain('delete-row delete-column delete-table'),
            [form('insert-table')],
          ]
        : [[form('insert-table')]],
    'paragraph-options': () => [
      [form('paragraph-format'), form('tab-stops'), ...plain('insert-tab')],
      plain('left-to-right right-to-left', 'checkbox'),
      [form('list-style'), form('list-start')],
    ],
  }),
);

/** The groups of a menu, less what the target's kit lacks. */
export function entriesOf(name: string, target: ToolbarTarget): Entry[][] {
  const groups = MENUS.get(name)!(target).map((group) => group.filter(({ action }) => target.actions[action]));
  const offered = groups.filter((group) => group.length);
  // Plain text can insert a tab too, which is no reason for a menu.
  return offered.flat().some(({ action }) => action !== 'insert-tab') ? offered : [];
}

export function isChosen({ action, value }: Entry, { actions }: ToolbarTarget): boolean {
  return value === undefined ? actions[action]!.selected : (actions[action]!.value ?? null) === value;
}

export const entryText = ({ action, value, label }: Entry, labelOf: Label): string =>
  label || value === undefined ? labelOf(label ?? action) : String(value);

/** What a menu's button says in place of an icon. */
export function menuText(name: string, target: ToolbarTarget, label: Label): string {
  if (name !== 'block') return String(target.actions[name]?.value ?? label(name)).split(',')[0];
  const chosen = entriesOf(name, target)
    .flat()
    .findLast((entry) => entry.value !== 'default' && isChosen(entry, target));
  return chosen ? entryText(chosen, label) : label(name);
}
