// How RTF spells the model's attributes. The reader and the writer both go by these tables.
import type { Attributes } from '../../model/attributes.js';
import type { TablePart } from '../../model/word-attributes.js';
import { word } from './syntax/tree.js';

/** Looks up words from a file, which may be named like the members of every object. */
export const table = <Value>(entries: Record<string, Value>): Partial<Record<string, Value>> =>
  Object.assign(Object.create(null), entries);

export const spellingOf = (words: Partial<Record<string, unknown>>, value: unknown): string | undefined =>
  Object.keys(words).find((name) => words[name] === value);

/** The word, after `prefix`, that stands for a value. Nothing if there is none. */
export function wordFor(words: Partial<Record<string, unknown>>, value: unknown, prefix = ''): string {
  const name = spellingOf(words, value);
  return name ? `\\${prefix}${name}` : '';
}

export const TOGGLES = table({
  b: 'bold',
  i: 'italic',
  strike: 'strikeThrough',
  scaps: 'smallCaps',
  caps: 'allCaps',
  v: 'hidden',
});
export const UNDERLINES = /^ul(d|dash|dashdd?|db|hwave|ldash|th|thd|thdash|thdashdd?|thldash|uldbwave|w|wave)?$/;
export const LENGTHS = table({
  li: 'leftIndent',
  ri: 'rightIndent',
  fi: 'firstLineIndent',
  sb: 'spaceAbove',
  sa: 'spaceBelow',
});
export const PARAGRAPH_TOGGLES = table({ pagebb: 'pageBreakBefore', keepn: 'keepWithNext', keep: 'keepTogether' });
export const ALIGNMENTS = table({ ql: 'left', qc: 'center', qr: 'right', qj: 'justify', qd: 'justify' } as const);
export const TAB_ALIGNMENTS = table({ tqc: 'center', tqr: 'right', tqdec: 'decimal' });
export const TAB_LEADERS = table({
  tldot: 'dots',
  tlhyph: 'hyphens',
  tlul: 'underline',
  tlmdot: 'dots',
  tlth: 'underline',
  tleq: 'hyphens',
});
export const VERTICAL_ALIGNMENTS = table({ clvertalt: 'top', clvertalc: 'middle', clvertalb: 'bottom' } as const);

/** By the letter that ends a word such as `\brdrt`, in the order of CSS. */
export const SIDES = table({ t: 'borderTop', r: 'borderRight', b: 'borderBottom', l: 'borderLeft' });
export const BORDER_STYLES = table({
  s: 'solid',
  db: 'double',
  dot: 'dotted',
  dash: 'dashed',
  inset: 'inset',
  outset: 'outset',
  engrave: 'groove',
  emboss: 'ridge',
  none: 'none',
  nil: 'none',
  tbl: 'none',
});

/** By what follows `\tsc` in a table style. */
export const TABLE_PARTS = table<TablePart>({
  firstrow: 'firstRow',
  lastrow: 'lastRow',
  firstcol: 'firstColumn',
  lastcol: 'lastColumn',
  bandhorzodd: 'oddRows',
  bandhorzeven: 'evenRows',
  bandvertodd: 'oddColumns',
  bandverteven: 'evenColumns',
  nwcell: 'topLeft',
  necell: 'topRight',
  swcell: 'bottomLeft',
  secell: 'bottomRight',
});
/** By what follows `\tbllk` in a row. Those that begin with `no` switch a part off. */
export const TABLE_LOOKS = table({
  hdrrows: 'firstRow',
  lastrow: 'lastRow',
  hdrcols: 'firstColumn',
  lastcol: 'lastColumn',
  norowband: 'rows',
  nocolband: 'columns',
});

export const BULLET_FORMAT = 23;

/** The key of a word that the model has no attribute for, and that is only kept: `\keepn` becomes `rtfKeepn`. */
export const keptKey = (name: string): string => `rtf${name[0].toUpperCase()}${name.slice(1)}`;

/** The words that were kept under keys such as `rtfKeepn`. */
export function keptWords(attributes: Attributes, allowed: RegExp, withZeros = false): string {
  let rtf = '';
  for (const [key, value] of Object.entries(attributes)) {
    const name = key.startsWith('rtf') ? key.charAt(3).toLowerCase() + key.slice(4) : '';
    if ((value || withZeros) && allowed.test(name)) rtf += word(name, value);
  }
  return rtf;
}

export const KEPT_CHARACTER_WORDS =
  /^(a?lang|lang(fe|np|fenp)|kerning|fittext|webhidden|animtext|acc(dot|comma|circle|underdot)|noproof|outl|shad|embo|impr|striked|expnd(tw)?|charscalex|up|dn|protect)$/;
export const KEPT_PARAGRAPH_WORDS =
  /^(contextualspace|s[ab]auto|noline|abs[wh]|pos(neg)?[xy][a-z]{0,3}|p[hv](mrg|pg|col|para)|dxfrtext|dfrmtxt[xy]|dropcap(li|t)|nowrap|asp(alpha|num)|adjustright|hyphpar|no([cw]wrap|overflow|snaplinegrid)|fa(hang|center|roman|var|fixed)|indmirror)$/;
/** How a word processor offers a style. */
export const KEPT_STYLE_WORDS = /^s(next|link|priority|qformat|(semi)?hidden|unhideused|locked|autoupd)$/;
export const KEPT_LEVEL_WORDS = /^level(space|indent|old|prev(space)?)$/;
export const KEPT_TABLE_WORDS =
  /^(trkeepfollow|tbllk(border|shading|font|color|bestfit)|tscbands[hv]|cltx(tbrlv?|btlr)|cl(NoWrap|FitText|hidemark)|tdfrmtxt(Left|Right|Top|Bottom)|trspdf?[trbl]|tpos(neg)?[xy][a-z]{0,3}|tp[hv](mrg|pg|col|para))$/;
