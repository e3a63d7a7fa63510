// Notes, headers and footers, text boxes, breaks, fields and multi-level numbering.
import { length, textOf } from './form.js';
import type { Items } from './item.js';
import { form, plain, type Entry } from './menu.js';

const choices = (action: string, labels: Record<string, string>, role?: Entry['role']): Entry[] =>
  Object.entries(labels).map(([value, label]) => ({ action, value, label, role }));

export const partItems: Items = {
  insert: {
    icon: 'M5 3h7l3 3v11H5zM10 8v6M7 11h6',
    menu: () => [
      [...plain('insert-footnote insert-endnote insert-text-box'), form('update-text-box')],
      [
        ...plain('insert-page-break insert-column-break'),
        ...choices('insert-section-break', { page: 'section-break-page', continuous: 'section-break-continuous' }),
      ],
      plain('edit-header edit-footer remove-header remove-footer'),
      [
        ...choices('insert-field', { PAGE: 'page-number', NUMPAGES: 'page-count', DATE: 'date' }),
        ...choices('insert-field', { FORMTEXT: 'text-field', FORMCHECKBOX: 'check-box' }),
        form('drop-down-list'),
      ],
    ],
    labels: {
      'section-break-page': 'Section break, next page',
      'section-break-continuous': 'Section break, continuous',
    },
  },
  'insert-footnote': { icon: 'M3 7h8M3 11h14M3 17h6M14 4l1.5-1v5' },
  'update-text-box': {
    form({ actions }, name) {
      const { width, position } = actions[name]!.value as { width?: number; position?: string };
      return {
        fields: [
          length('width', width, 1),
          { name: 'position', value: position, options: ['', 'inline', 'left', 'center', 'right'] },
        ],
        submit: (data) => actions[name]!.run({ width: data.get('width'), position: data.get('position') }),
      };
    },
    labels: { 'update-text-box': 'Size and position of the text box' },
  },
  'drop-down-list': {
    command: ({ actions }) => actions['insert-field'],
    form: ({ actions }) => ({
      fields: [{ name: 'drop-down-options', required: true }],
      submit(data) {
        const options = textOf(data, 'drop-down-options').split(/\s*,\s*/);
        return actions['insert-field']!.run({ instruction: 'FORMDROPDOWN', options });
      },
    }),
    labels: { 'drop-down-list': 'Drop-down list', 'drop-down-options': 'Options, with commas between them' },
  },
  'list-numbering': {
    icon: 'M3 4h1M7 4h10M6 10h1M10 10h7M9 16h1M13 16h4',
    menu: () => [
      [
        ...['legal', 'lettered', 'outline', 'parentheses'].flatMap((scheme) =>
          choices('list-numbering', { [scheme]: `numbering-${scheme}` }, 'radio'),
        ),
        { action: 'list-numbering', value: null, label: 'default', role: 'radio' },
      ],
    ],
    labels: {
      'list-numbering': 'Multi-level numbering',
      'numbering-legal': '1. 1.1 1.1.1',
      'numbering-lettered': '1. 1.1 1.1.a',
      'numbering-outline': 'I. A. 1.',
      'numbering-parentheses': '1) a) i)',
    },
  },
};
