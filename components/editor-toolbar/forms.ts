// The toolbar's small forms, each as its fields and what submitting them does.
import type { Picture, TabStop } from '../../core/model/attributes.js';
import type { ToolbarTarget } from './target.js';

export interface Field {
  /** Also the name of its label. */
  readonly name: string;
  readonly type?: 'number' | 'file' | 'color';
  readonly value?: unknown;
  readonly options?: readonly string[];
  readonly range?: readonly [min: number, max: number, step?: number];
  readonly inPoints?: boolean;
  readonly required?: boolean;
}

export interface Form {
  readonly fields: Field[];
  /** One more row of fields, for a form that is a list. */
  readonly row?: Field[];
  /** An action offered beside "Apply". */
  readonly extra?: string;
  /** False, or the name of a message, if it could not be done. */
  submit(data: FormData): boolean | string | Promise<boolean | string>;
}

type Maker = (target: ToolbarTarget, action: string) => Form;

const MAX_POINTS = 1584;
const length = (name: string, value?: unknown, min = 0): Field => ({
  name,
  value,
  type: 'number',
  range: [min, MAX_POINTS],
  inPoints: true,
});
const count = (name: string, value: number, max: number): Field => ({
  name,
  value,
  type: 'number',
  range: [1, max, 1],
  required: true,
});
const textOf = (data: FormData, name: string): string => String(data.get(name) ?? '').trim();

function single(field: Partial<Field>, wrap: (value: string) => unknown = (value) => value): Maker {
  return ({ actions }, name) => ({
    fields: [{ ...field, name, value: actions[name]!.value }],
    submit: (data) => actions[name]!.run(wrap(textOf(data, name))),
  });
}

const colour: Maker = (target, name) => {
  const { value } = target.actions[name]!;
  const shown = /^#[\da-f]{6}$/i.test(String(value)) ? value : name === 'foreground' ? '#000000' : '#ffffff';
  return { ...single({})(target, name), fields: [{ name, type: 'color', value: shown }], extra: name };
};

/** People leave the scheme out of what they type. A name that could as well be a file's is left as it is. */
function withScheme(url: string): string {
  if (/^[^\s:/@]+@[^\s:/@]+\.\w+$/.test(url)) return `mailto:${url}`;
  const [, ending] = /^(?:[a-z\d-]+\.)+([a-z]{2,})(?::\d+)?(?:[/?#]|$)/i.exec(url) ?? [];
  const isFile = /^(x?html?|php|aspx?|txt|md|rtf|pdf|json|xml|csv|png|jpe?g|gif|svg|webp|zip|docx?|xlsx?)$/i.test(
    ending,
  );
  return ending && !isFile ? `https://${url}` : url;
}

const link: Maker = ({ actions }) => {
  const { url, text } = actions.link!.value as { url?: string; text?: string };
  return {
    fields: [
      { name: 'url', value: url, required: true },
      ...(text === undefined ? [] : [{ name: 'text', value: text }]),
    ],
    extra: url === undefined ? undefined : 'unlink',
    submit(data) {
      const typed = textOf(data, 'url');
      return actions.link!.run({ url: typed === url ? url : withScheme(typed), text: data.get('text') });
    },
  };
};

function editPicture({ actions }: ToolbarTarget, { alt, width, height }: Picture): Form {
  return {
    fields: [{ name: 'alt', value: alt }, length('width', width, 1), length('height', height, 1)],
    submit(data) {
      const [w, h] = ['width', 'height'].map((name) => Number(data.get(name)) || undefined);
      // When only one side is changed, the other keeps the picture's shape.
      const size = { width: w, height: h };
      if (w && width && height && h === height) size.height = Math.round((100 * height * w) / width) / 100;
      else if (h && width && height && w === width) size.width = Math.round((100 * width * h) / height) / 100;
      return actions['update-image']!.run({ alt: textOf(data, 'alt'), ...size });
    },
  };
}

const image: Maker = (target) => {
  const selected = target.actions['update-image']?.value as Picture | undefined;
  if (selected) return editPicture(target, selected);
  return {
    fields: [
      ...(target.insertImageFile ? [{ name: 'file', type: 'file' } as const] : []),
      { name: 'url' },
      { name: 'alt' },
    ],
    async submit(data) {
      const [file, src, alt] = [data.get('file') as File | null, textOf(data, 'url'), textOf(data, 'alt')];
      if (file?.name) return target.insertImageFile!(file, { alt }).then(() => true);
      return src ? target.actions['insert-image']!.run({ src: withScheme(src), alt }) : 'no-picture';
    },
  };
};

const paragraphFormat: Maker = ({ actions }, action) => {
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

const tabStops: Maker = ({ actions }, action) => ({
  fields: [...((actions[action]!.value as TabStop[] | undefined) ?? []), undefined].flatMap((stop) => stopFields(stop)),
  row: stopFields(),
  extra: action,
  submit(data) {
    const [positions, alignments, leaders] = ['position', 'alignment', 'leader'].map((name) => data.getAll(name));
    const stops = positions.map((position, i) => ({ position, alignment: alignments[i], leader: leaders[i] }));
    return actions[action]!.run(stops.filter(({ position }) => position));
  },
});

export const FORMS = new Map<string, Maker>(
  Object.entries<Maker>({
    link,
    image,
    foreground: colour,
    background: colour,
    'cell-background': colour,
    'paragraph-format': paragraphFormat,
    'tab-stops': tabStops,
    'font-family': single({}),
    'font-size': single(length('', undefined, 1)),
    'column-width': single(length('', undefined, 1), (width) => ({ width })),
    'cell-vertical-align': single({ options: ['', 'top', 'middle', 'bottom'] }),
    'list-start': single({ type: 'number', range: [-1e9, 1e9, 1] }),
    'list-style': single({
      options: ['', ...'disc circle square decimal lower-alpha upper-alpha lower-roman upper-roman'.split(' ')],
    }),
    'insert-table': ({ actions }, action) => ({
      fields: [count('rows', 3, 1000), count('columns', 3, 100)],
      submit: (data) => actions[action]!.run({ rows: data.get('rows'), columns: data.get('columns') }),
    }),
  }),
);
