// The CSS properties that a document for paper can show, and how each one's value is computed.
import { opaqueColour } from '../colours.js';
import { readFontFamily } from '../declarations.js';
import { SIZE_WORDS } from '../properties.js';
import { MEDIUM, parseLength, type FontSizes, type Length } from './lengths.js';
import { BORDER_STYLE } from './shorthands.js';
import { EDGES } from '../../model/floats.js';

type Side = (typeof EDGES)[number];

/** Lengths are in points. Null is `auto`, `normal` or `none`, and for a colour that of the text. */
export type Values = Record<`${'margin' | 'padding'}-${Side}` | 'text-indent' | SizeProperty, Length | null> &
  Record<`border-${Side}-width` | 'font-weight', number> &
  Record<`border-${Side}-color` | 'color' | 'background-color', string | null> &
  Record<`border-${Side}-style` | 'font-family' | keyof typeof KEYWORDS | TextProperty, string> & {
    'font-size': FontSize;
    /** A number is a multiple of the font size. */
    'line-height': number | Length | null;
  };
type SizeProperty = 'width' | 'height' | 'max-width' | 'max-height';
type TextProperty = 'content' | 'quotes' | 'clip' | 'opacity' | `counter-${'reset' | 'set' | 'increment'}`;

export interface FontSize {
  readonly points: number;
  /** Its place in `KEYWORD_SIZES`, if it is given by such a word. */
  readonly keyword?: number;
  /** It does not derive from a keyword, so it is no smaller in the `monospace` font. */
  readonly isAbsolute?: boolean;
}

export interface Setting extends FontSizes {
  readonly parent: Values;
  /** The values that come earlier in `LONGHANDS`. */
  readonly own: Values;
  readonly quirks: boolean;
}

export interface Longhand {
  readonly initial: string;
  readonly inherits?: boolean;
  /** Undefined if the value is faulty, which lets a weaker declaration hold. */
  compute(value: string, setting: Setting): unknown;
}

/** The first word is the initial value, and `*` marks a property that is inherited. */
const KEYWORDS = {
  direction: '*ltr|rtl',
  display: 'inline|none|block|contents|list-item|flow-root|(inline-)?(flex|grid|table)|inline-block|table-[a-z-]+',
  visibility: '*visible|hidden|collapse',
  'font-style': '*normal|italic|oblique.*',
  'font-variant-caps': '*normal|(all-)?small-caps',
  'text-transform': '*none|uppercase|lowercase|capitalize',
  'text-decoration-line': 'none|.*line.*',
  'text-align': '*start|end|justify|(-webkit-)?(left|center|right)|-internal-center',
  'vertical-align': 'baseline|sub|super|middle|(text-)?(top|bottom)|[\\d.-].*',
  'list-style-type': '*disc|[a-z"\'].*',
  'caption-side': '*top|bottom',
  'border-collapse': '*separate|collapse',
  'break-before': 'auto|always|page|left|right|avoid.*',
  'break-after': 'auto|always|page|left|right|avoid.*',
  'flex-direction': 'row|row-reverse|column.*',
  'overflow-y': 'visible|hidden|clip|scroll|auto',
  position: 'static|relative|absolute|fixed|sticky',
  float: 'none|left|right',
};

/** In pixels, from `xx-small` up: for most fonts, for `monospace`, and for that in quirks mode. */
const KEYWORD_SIZES = [
  [9, 10, 13, 16, 18, 24, 32, 48],
  [9, 10, 12, 13, 16, 20, 26, 39],
  [9, 9, 10, 13, 16, 20, 26, 40],
];
const MONOSPACE_SHARE = 13 / 16;
const SYSTEM_COLOURS = new Map(
  Object.entries({ windowtext: 'black', canvastext: 'black', window: 'white', canvas: 'white', graytext: 'gray' }),
);

export const isColour = (text: string): boolean => computeColour(text) !== undefined;

function computeColour(text: string): string | null | undefined {
  if (text === 'currentcolor') return null;
  // Colours in other spaces are passed on, for the writer to report.
  const isKnown = opaqueColour(text) !== undefined || /^(hwb|(ok)?l(ab|ch)|color(-mix)?)\(/.test(text);
  return isKnown ? text : SYSTEM_COLOURS.get(text);
}

/** `value` is undefined for a size that is inherited, which still changes on the way into or out of `monospace`. */
export function computeFontSize(value: string | undefined, setting: Setting): FontSize | undefined {
  const [isFixed, wasFixed] = [setting.own, setting.parent].map((each) => each['font-family'] === 'monospace');
  const above = setting.parent['font-size'];
  const keyword = value === undefined ? (above.keyword ?? -1) : ['xx-small', ...SIZE_WORDS].indexOf(value);
  if (keyword >= 0) return { points: KEYWORD_SIZES[isFixed ? 1 + +setting.quirks : 0][keyword] * 0.75, keyword };
  const text = value === 'larger' ? '120%' : value === 'smaller' ? `${100 / 1.2}%` : (value ?? '100%');
  const points = parseLength(text, { em: above.points, rem: setting.rem })?.(above.points);
  if (!(points! >= 0)) return undefined;
  const isAbsolute = above.isAbsolute || !/^[\d.]+(%|em|ex|ch)$/.test(text);
  return { points: points! * (isAbsolute ? 1 : MONOSPACE_SHARE ** (+isFixed - +wasFixed)), isAbsolute };
}

function computeWeight(value: string, { parent }: Setting): number | undefined {
  const above = parent['font-weight'];
  if (value === 'bolder') return above < 350 ? 400 : above < 550 ? 700 : 900;
  if (value === 'lighter') return above < 550 ? 100 : above < 750 ? 400 : 700;
  return value === 'bold' ? 700 : value === 'normal' ? 400 : +value || undefined;
}

function computeLineHeight(value: string, setting: Setting): Values['line-height'] | undefined {
  if (value === 'normal' || +value >= 0) return value === 'normal' ? null : +value;
  const points = parseLength(value, setting)?.(setting.em);
  return points === undefined ? undefined : () => points;
}

const length = (initial: string, inherits = false): Longhand => ({
  initial,
  inherits,
  compute: (value, setting) =>
    /^(auto|none|0|\w+-content)$/.test(value) && value !== '0' ? null : parseLength(value, setting),
});
const text = (initial: string, inherits = false): Longhand => ({ initial, inherits, compute: (value) => value });
const colour = (initial: string): Longhand => ({ initial, compute: computeColour });

const borderWidth: Longhand = {
  initial: 'medium',
  compute: (value, setting) =>
    ['thin', 'medium', 'thick'].includes(value)
      ? 0.75 + 1.5 * ['thin', 'medium', 'thick'].indexOf(value)
      : parseLength(value, setting)?.(0),
};

/** In the order in which they are computed. The font's family and size come first, since lengths depend on them. */
export const LONGHANDS = new Map<string, Longhand>([
  ...Object.entries<Longhand>({
    'font-family': {
      initial: 'serif',
      inherits: true,
      compute: (value) => readFontFamily(value).replace(/^monospace$/i, 'monospace') || undefined,
    },
    'font-size': { initial: 'medium', inherits: true, compute: computeFontSize },
    'font-weight': { initial: 'normal', inherits: true, compute: computeWeight },
    'line-height': { initial: 'normal', inherits: true, compute: computeLineHeight },
    color: {
      initial: 'currentcolor',
      inherits: true,
      compute: (value, { parent }) => (value === 'currentcolor' ? parent.color : computeColour(value)),
    },
    'background-color': colour('transparent'),
    'text-indent': length('0', true),
    quotes: text('auto', true),
    content: text('none'),
    clip: text('auto'),
    opacity: text('1'),
  }),
  ...['reset', 'set', 'increment'].map((name) => [`counter-${name}`, text('none')] as const),
  ...['width', 'height', 'max-width', 'max-height'].map((name) => [name, length('auto')] as const),
  ...Object.entries(KEYWORDS).map(([name, words]): [string, Longhand] => {
    const pattern = RegExp(`^(${words.replace(/^\*/, '')})$`, 'i');
    const compute = (value: string): string | undefined => (pattern.test(value) ? value : undefined);
    return [name, { initial: /\w+/.exec(words)![0], inherits: words[0] === '*', compute }];
  }),
  ...EDGES.flatMap((side): [string, Longhand][] => [
    [`margin-${side}`, length('0')],
    [`padding-${side}`, length('0')],
    [`border-${side}-width`, borderWidth],
    [`border-${side}-style`, { initial: 'none', compute: (value) => BORDER_STYLE.exec(value)?.[0] }],
    [`border-${side}-color`, colour('currentcolor')],
  ]),
]);

export const INITIAL = { color: null, 'font-size': { points: MEDIUM } } as Values;
for (const [name, { initial, compute }] of LONGHANDS) {
  const setting = { parent: INITIAL, own: INITIAL, em: MEDIUM, rem: MEDIUM, quirks: false };
  Object.assign(INITIAL, { [name]: compute(initial, setting) });
}
