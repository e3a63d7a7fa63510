// The page layout, its set-up, the zoom, the page in sight, the table of contents and printing.
import { PAPER_SIZES } from '../../../core/model/paper-sizes.js';
import type { Section } from '../../../core/model/sections.js';
import type { ToolbarTarget } from '../target.js';
import { length, textOf, type Field, type Form } from './form.js';
import type { Command, Items } from './item.js';
import { plain, type Entry } from './menu.js';

const EVENTS = ['layoutchange'];
const MARGINS = ['top', 'bottom', 'left', 'right', 'header', 'footer'] as const;
const NUMBER_FORMATS = ['decimal', 'lower-roman', 'upper-roman', 'lower-letter', 'upper-letter'];

/** Only a pane has these. */
const forPane =
  (command: (target: ToolbarTarget) => Command | undefined) =>
  (target: ToolbarTarget): Command | undefined =>
    target.print && command(target);

const yesOrNo = (name: string, on: unknown): Field => ({ name, value: on ? 'yes' : 'no', options: ['no', 'yes'] });
const rounded = (points = 0): number => Math.round(points * 100) / 100;

function setupForm({ actions }: ToolbarTarget, name: string): Form {
  const { width = 0, height = 0, margins, columns, pageNumbers, ...section } = actions[name]!.value as Section;
  const sides = [Math.min(width, height), Math.max(width, height)];
  const [size = 'custom'] =
    Object.entries(PAPER_SIZES).find(([, paper]) => paper.every((side, i) => Math.abs(side - sides[i]) < 2)) ?? [];
  return {
    fields: [
      { name: 'paper', value: size, options: [...Object.keys(PAPER_SIZES), 'custom'] },
      { name: 'orientation', value: width > height ? 'landscape' : 'portrait', options: ['portrait', 'landscape'] },
      length('paper-width', rounded(width), 72),
      length('paper-height', rounded(height), 72),
      ...MARGINS.map((side) => length(`margin-${side}`, rounded(margins?.[side]), /top|bottom/.test(side) ? -720 : 0)),
      { name: 'text-columns', value: columns?.count ?? 1, type: 'number', range: [1, 16, 1] },
      length('column-gap', rounded(columns?.gap ?? 36)),
      yesOrNo('different-first', section.differentFirst),
      yesOrNo('different-even', section.differentEven),
      { name: 'page-format', value: pageNumbers?.format ?? 'decimal', options: NUMBER_FORMATS },
      { name: 'first-number', value: pageNumbers?.start, type: 'number', range: [0, 32767, 1] },
      { name: 'apply-to', value: 'section', options: ['section', 'document'] },
    ],
    submit(data) {
      const get = (field: string): string => textOf(data, field);
      const chosen = get('paper') !== size && PAPER_SIZES[get('paper') as keyof typeof PAPER_SIZES];
      const paper = chosen || [get('paper-width'), get('paper-height')];
      return actions[name]!.run({
        width: paper[0],
        height: paper[1],
        orientation: get('orientation'),
        margins: Object.fromEntries(MARGINS.map((side) => [side, get(`margin-${side}`)])),
        columns: { count: get('text-columns'), gap: get('column-gap') },
        differentFirst: get('different-first') === 'yes',
        differentEven: get('different-even') === 'yes',
        pageNumbers: { format: get('page-format').replace(/^decimal$/, ''), start: get('first-number') },
        scope: get('apply-to'),
      });
    },
  };
}

const zoomOf = ({ zoom }: ToolbarTarget): string => (+zoom! ? `${Math.round(+zoom! * 100)}%` : `${zoom}`);
const zoomEntry = (value: string): Entry => ({
  action: 'zoom',
  value,
  role: 'radio',
  label: value === 'fit' ? 'fit-width' : undefined,
});

export const pageItems: Items = {
  print: {
    icon: 'M6 7V3h8v4M6 14H3V7h14v7h-3M6 11h8v6H6z',
    key: 'Mod+P',
    command: forPane((target) => ({ run: () => target.print!() })),
  },
  'page-layout': {
    icon: 'M5 2v6h10V2M5 18v-6h10v6M2 10h2M7 10h2M11 10h2M16 10h2',
    toggle: true,
    events: EVENTS,
    command: forPane((target) => ({
      selected: target.layout === 'pages',
      run: () => (target.layout = target.layout === 'pages' ? 'flow' : 'pages'),
    })),
    labels: { 'page-layout': 'Show pages' },
  },
  'page-setup': {
    icon: 'M4 2h12v16H4zM7 5h6v10H7z',
    form: setupForm,
    labels: {
      'page-setup': 'Page set-up',
      'text-columns': 'Columns',
      'column-gap': 'Between columns',
      'margin-header': 'Header from top',
      'margin-footer': 'Footer from bottom',
      ...Object.fromEntries(
        MARGINS.slice(0, 4).map((side) => [`margin-${side}`, `${side[0].toUpperCase()}${side.slice(1)} margin`]),
      ),
      'different-first': 'Different first page',
      'different-even': 'Different even pages',
      'page-format': 'Page numbers',
      'lower-letter': 'a, b, c',
      'upper-letter': 'A, B, C',
    },
  },
  'table-of-contents': {
    icon: 'M3 5h8M15 5h2M5 10h6M15 10h2M3 15h8M15 15h2',
    menu: () => [plain('insert-table-of-contents update-table-of-contents')],
  },
  zoom: {
    events: EVENTS,
    command: forPane((target) => ({
      value: zoomOf(target),
      run: (value) => (target.zoom = value === 'fit' ? value : parseFloat(`${value}`) / 100),
    })),
    menu: ({ layout }) => [
      ['50%', '75%', '100%', '125%', '150%', '200%'].map(zoomEntry),
      layout === 'pages' ? [zoomEntry('fit')] : [],
    ],
    text: (target, label) => (target.zoom === 'fit' ? label('fit-width') : zoomOf(target)),
    labels: { 'fit-width': 'Fit to width' },
  },
  'current-page': {
    events: EVENTS,
    command: ({ pageCount }) => (pageCount ? {} : undefined),
    text: ({ currentPage, pageCount }, label) =>
      label('page-of').replace('{page}', `${currentPage}`).replace('{count}', `${pageCount}`),
    form: (target) => ({
      fields: [
        { name: 'page', value: target.currentPage, type: 'number', range: [1, target.pageCount!, 1], required: true },
      ],
      submit(data) {
        target.currentPage = +textOf(data, 'page');
        return true;
      },
    }),
    labels: { 'current-page': 'Go to page', 'page-of': 'Page {page} of {count}' },
  },
};
