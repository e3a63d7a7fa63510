// How each attribute of the model is spelled in HTML and CSS. Readers, writers and views all go by this table.
import type { TabStop } from '../model/attributes.js';
import { hasRole, isTablePart } from '../model/block-kinds.js';
import { plainValue, readFontFamily, toPoints, writeFontFamily, withHash } from './declarations.js';

export interface Property {
  readonly key: string;
  /** Elements whose name alone makes it true. The first is the one that is written. */
  readonly elements?: readonly string[];
  /** CSS properties that set it. The first is the one that is written. */
  readonly css?: readonly string[];
  /** The HTML attribute that sets it, on the elements that match. It is written only if there is no CSS for it. */
  readonly html?: readonly [attribute: string, isFor: (name: string) => boolean, read?: (value: string) => unknown];
  read?(value: string, property: string): unknown;
  write?(value: unknown): string | undefined;
}

const named =
  (...names: string[]) =>
  (name: string) =>
    names.includes(name);
const isCell = (name: string): boolean => hasRole(name, 'cell');
const isGridPart = (name: string): boolean => isTablePart(name) && name !== 'caption';
const isAligned = (name: string): boolean => name === 'p' || name === 'div' || hasRole(name, 'heading', 'row', 'cell');
const FONT_SIZES = [7.5, 10, 12, 13.5, 18, 24, 36];
export const SIZE_WORDS = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];
export const LIST_TYPES = new Map(
  Object.entries({ 1: 'decimal', a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman' }),
);
const SIDES = ['Top', 'Right', 'Bottom', 'Left'];

const points = (value: unknown): string | undefined => (Number.isFinite(value) ? `${value}pt` : undefined);
const number = (value: unknown): string | undefined => (Number.isFinite(value) ? `${value}` : undefined);
const integer = (value: string): number | undefined => (/^\s*-?\d/.test(value) ? parseInt(value) : undefined);
const span = (value: string): number | undefined => (integer(value)! > 1 ? Math.min(integer(value)!, 1000) : undefined);
const oneOf =
  (...allowed: string[]) =>
  (value: unknown) =>
    allowed.find((word) => word === `${value}`.toLowerCase());
const colour = (value: string): string | undefined =>
  /^(inherit|initial|unset|none|transparent|windowtext|auto)$/i.test(value) ||
  /\s/.test(value.replace(/\([^()]*\)/, ''))
    ? undefined
    : plainValue(withHash(value));

function toggle(key: string, elements: string[], css: string[], on: RegExp, off: RegExp, values: string[]): Property {
  return {
    key,
    elements,
    css,
    read: (value) => (on.test(value) ? true : off.test(value) ? false : undefined),
    write: (value) => values[value ? 0 : 1],
  };
}

function margin(key: string, side: number): Property {
  return {
    key,
    css: [`margin-${SIDES[side].toLowerCase()}`, 'margin'],
    read(value) {
      const [top, right = top, bottom = top, left = right] = value.split(/\s+/);
      return toPoints([top, right, bottom, left][side]);
    },
    write: points,
  };
}

function fontSize(value: string): number | undefined {
  const size = integer(value.replace('+', ''));
  if (size === undefined) return undefined;
  return FONT_SIZES[Math.max(1, Math.min(7, /^\s*[+-]/.test(value) ? 3 + size : size)) - 1];
}

function readTabStops(value: string): TabStop[] | undefined {
  const stops = value.split(',').flatMap((stop): TabStop[] => {
    const words = stop.trim().split(/\s+/);
    const position = toPoints(words[0]);
    const alignment = (['left', 'center', 'right', 'decimal'] as const).find((word) => words.includes(word));
    const leader = (['dots', 'hyphens', 'underline'] as const).find((word) => words.includes(word));
    return position === undefined ? [] : [{ position, ...(alignment && { alignment }), ...(leader && { leader }) }];
  });
  return stops.length ? stops : undefined;
}

function writeTabStops(stops: unknown): string | undefined {
  if (!Array.isArray(stops) || !stops.length) return undefined;
  const words = (stop: TabStop): unknown[] => [points(stop?.position), stop?.alignment, stop?.leader];
  return stops.map((stop: TabStop) => words(stop).filter(plainValue).join(' ')).join(', ');
}

const DECORATION = ['text-decoration', 'text-decoration-line'];

/** In the order in which their tags nest, outermost first. */
export const CHARACTER_PROPERTIES: readonly Property[] = [
  { key: 'link', html: ['href', named('a'), (value) => value] },
  toggle('bold', ['b', 'strong'], ['font-weight'], /^(bold|[6-9]\d\d)/i, /^(normal|lighter|[1-5]\d\d)/i, [
    'bold',
    'normal',
  ]),
  toggle('italic', ['i', 'em', 'cite', 'var', 'dfn'], ['font-style'], /^(italic|oblique)/i, /^normal/i, [
    'italic',
    'normal',
  ]),
  { key: 'code', elements: ['code', 'tt', 'kbd', 'samp'] },
  toggle('subscript', ['sub'], ['vertical-align'], /^sub/i, /$^/, ['sub', 'baseline']),
  toggle('superscript', ['sup'], ['vertical-align'], /^super/i, /$^/, ['super', 'baseline']),
  toggle('underline', ['u', 'ins'], DECORATION, /underline/i, /$^/, ['underline', 'none']),
  toggle('strikeThrough', ['s', 'strike', 'del'], DECORATION, /line-through/i, /$^/, ['line-through', 'none']),
  toggle('smallCaps', [], ['font-variant', 'font-variant-caps'], /small-caps/i, /$^/, ['small-caps', 'normal']),
  toggle('allCaps', [], ['text-transform'], /^uppercase/i, /$^/, ['uppercase', 'none']),
  toggle('hidden', [], ['display'], /^none/i, /$^/, ['none']),
  {
    key: 'fontFamily',
    css: ['font-family'],
    html: ['face', named('font')],
    read: (value) => (/^(inherit|initial|unset|var\(|$)/i.test(value) ? undefined : readFontFamily(value)),
    write: (value) => (typeof value === 'string' && value ? writeFontFamily(value) : undefined),
  },
  {
    key: 'fontSize',
    css: ['font-size'],
    html: ['size', named('font'), fontSize],
    read: (value) => toPoints(value) ?? FONT_SIZES[SIZE_WORDS.indexOf(value)],
    write: points,
  },
  { key: 'foreground', css: ['color'], html: ['color', named('font')], read: colour, write: plainValue },
  {
    key: 'background',
    css: ['background-color', 'background'],
    html: ['bgcolor', isGridPart],
    read: colour,
    write: plainValue,
  },
];

const alignment = oneOf('left', 'center', 'right', 'justify');
const verticalAlign = oneOf('top', 'middle', 'bottom');
const direction = oneOf('ltr', 'rtl');

const BOX_PROPERTIES: readonly Property[] = [
  { key: 'alignment', css: ['text-align'], html: ['align', isAligned], read: alignment, write: alignment },
  margin('spaceAbove', 0),
  margin('rightIndent', 1),
  margin('spaceBelow', 2),
  margin('leftIndent', 3),
  { key: 'firstLineIndent', css: ['text-indent'], read: toPoints, write: points },
  {
    key: 'lineSpacing',
    css: ['line-height'],
    read: (value) => (/^(\d*\.)?\d+%?$/.test(value) ? parseFloat(value) / (value.endsWith('%') ? 100 : 1) : undefined),
    write: number,
  },
  { key: 'tabStops', css: ['--tab-stops'], read: readTabStops, write: writeTabStops },
  { key: 'direction', html: ['dir', () => true], read: direction, write: direction },
  toggle('pageBreakBefore', [], ['break-before', 'page-break-before'], /^(page|always)/i, /$^/, ['page']),
  {
    key: 'listStyle',
    css: ['list-style-type'],
    html: ['type', named('ol', 'ul'), (value) => LIST_TYPES.get(value) ?? oneOf('disc', 'circle', 'square')(value)],
    read: plainValue,
    write: plainValue,
  },
  { key: 'start', html: ['start', named('ol')], read: integer, write: number },
  { key: 'colSpan', html: ['colspan', isCell], read: span, write: number },
  { key: 'rowSpan', html: ['rowspan', isCell], read: span, write: number },
  { key: 'width', css: ['width'], html: ['width', isGridPart], read: toPoints, write: points },
  {
    key: 'verticalAlign',
    css: ['vertical-align'],
    html: ['valign', isGridPart],
    read: verticalAlign,
    write: verticalAlign,
  },
  { key: 'padding', css: ['padding'], read: toPoints, write: points },
  toggle('borderCollapse', [], ['border-collapse'], /^collapse/i, /^separate/i, ['collapse', 'separate']),
  ...SIDES.map((side) => ({
    key: `border${side}`,
    css: [`border-${side.toLowerCase()}`, 'border'],
    read: plainValue,
    write: plainValue,
  })),
];

/** A block has no tag to spare for `<b>`, so it spells character attributes in CSS, and cannot spell a link. */
export const BLOCK_PROPERTIES: readonly Property[] = [
  ...BOX_PROPERTIES,
  ...CHARACTER_PROPERTIES.filter(({ css }) => css).map(({ elements, ...property }) => property),
];
