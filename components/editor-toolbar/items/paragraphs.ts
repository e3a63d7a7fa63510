import type { TabStop } from '../../../core/model/attributes.js';
import { styleUse } from '../../../core/model/formats.js';
import { KIND_STYLE } from '../../../core/model/style.js';
import { length, MAX_POINTS, single, textOf, type Field, type FormMaker } from './form.js';
import { toggles, type Items } from './item.js';
import { entryText, form, isChosen, plain, values, words, type Menu } from './menu.js';

const LIST_LINES = 'M8 5h9M8 10h9M8 15h9';
const INDENT_LINES = 'M3 4h14M10 8h7M10 12h7M3 16h14';
const KINDS = 'paragraph heading-1 heading-2 heading-3 heading-4 heading-5 heading-6 preformatted';

const blockMenu: Menu = ({ document: doc }) => {
  // The kinds set their own styles, and styles for characters are not for paragraphs.
  const named = (doc.styleNames ?? []).filter(
    (name) =>
      name !== 'default' &&
      !KIND_STYLE.test(name) &&
      (styleUse(doc.getStyle!(name)!.resolvedAttributes) ?? 'heading') === 'heading',
  );
  return [
    plain(KINDS, 'radio'),
    named.length ? [...words('named-style', 'default'), ...values('named-style', named)] : [],
  ];
};

const paragraphFormat: FormMaker = ({ actions }, action) => {
  const indents = ['left-indent', 'right-indent', 'first-line-indent'].map((name) =>
    length(name, actions[name]?.value, -MAX_POINTS),
  );
  const spaces = ['space-above', 'space-below'].map((name) => length(name, actions[name]?.value));
  const lines: Field = {
    name: 'line-spacing',
    value: actions['line-spacing']?.value,
    type: 'number',
    range: [0.1, 100],
  };
  const fields = [...indents, lines, ...spaces];
  return {
    fields,
    submit(data) {
      // A measure that differs among the selected paragraphs shows as blank, and must be left alone.
      const changed = fields.filter(({ name, value }) => textOf(data, name) !== String(value ?? ''));
      return actions[action]!.run(Object.fromEntries(changed.map(({ name }) => [name, textOf(data, name)])));
    },
  };
};

const stopFields = (stop?: TabStop): Field[] => [
  length('position', stop?.position),
  { name: 'alignment', value: stop?.alignment, options: ['left', 'center', 'right', 'decimal'] },
  { name: 'leader', value: stop?.leader, options: ['', 'dots', 'hyphens', 'underline'] },
];

const tabStops: FormMaker = ({ actions }, action) => ({
  fields: [...((actions[action]!.value as TabStop[] | undefined) ?? []), undefined].flatMap((stop) => stopFields(stop)),
  row: stopFields(),
  extra: action,
  submit(data) {
    const [positions, alignments, leaders] = ['position', 'alignment', 'leader'].map((name) => data.getAll(name));
    const stops = positions.map((position, i) => ({ position, alignment: alignments[i], leader: leaders[i] }));
    return actions[action]!.run(stops.filter(({ position }) => position));
  },
});

export const paragraphItems: Items = {
  ...toggles(`${KINDS} left-to-right right-to-left`),
  block: {
    menu: blockMenu,
    text(target, label) {
      const chosen = blockMenu(target)
        .flat()
        .findLast((entry) => entry.value !== 'default' && target.actions[entry.action] && isChosen(entry, target));
      return chosen && entryText(chosen, label);
    },
  },
  quote: { icon: 'M8 10H4V5h4v6q0 3-3 4M16 10h-4V5h4v6q0 3-3 4', toggle: true },
  'bulleted-list': { icon: `${LIST_LINES}M3.5 5H4M3.5 10H4M3.5 15H4`, toggle: true },
  'numbered-list': { icon: `${LIST_LINES}M3 4l1-1v5M2.5 12.5c1-1.5 3-.5 2 1l-2 2.5H5`, toggle: true },
  checklist: { icon: 'M10 6h7M10 14h7M3 6l1.5 1.5 3-3.5M3 12h4v4H3z', toggle: true },
  'check-item': { toggle: true },
  'align-left': { icon: 'M3 4h14M3 8h9M3 12h14M3 16h9', toggle: true },
  'align-center': { icon: 'M3 4h14M6 8h8M3 12h14M6 16h8', toggle: true },
  'align-right': { icon: 'M3 4h14M8 8h9M3 12h14M8 16h9', toggle: true },
  'align-justify': { icon: 'M3 4h14M3 8h14M3 12h14M3 16h14', toggle: true },
  'increase-indent': { icon: `${INDENT_LINES}M3 7.5L6 10l-3 2.5` },
  'decrease-indent': { icon: `${INDENT_LINES}M6 7.5L3 10l3 2.5` },
  'paragraph-options': {
    icon: 'M16 4H8a3.5 3.5 0 000 7h2M10 4v13M14 4v13',
    menu: () => [
      [form('paragraph-format'), form('tab-stops'), ...plain('insert-tab')],
      plain('left-to-right right-to-left', 'checkbox'),
      [form('list-style'), form('list-start')],
      [form('code-language'), form('quote-alert')],
    ],
  },
  'paragraph-format': { form: paragraphFormat },
  'tab-stops': { form: tabStops },
  'code-language': { form: single({}) },
  'quote-alert': {
    form: single({ options: ['', ...'note tip important warning caution'.split(' ')] }),
    labels: { 'quote-alert': 'Alert' },
  },
  'list-start': { form: single({ type: 'number', range: [-1e9, 1e9, 1] }) },
  'list-style': {
    form: single({
      options: ['', ...'disc circle square decimal lower-alpha upper-alpha lower-roman upper-roman'.split(' ')],
    }),
  },
};
