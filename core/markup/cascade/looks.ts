// Computed CSS values as the model's attributes.
import { intern, NO_ATTRIBUTES, omit, type Attributes } from '../../model/attributes.js';
import { opaqueColour } from '../colours.js';
import { BLOCK_PROPERTIES } from '../properties.js';
import type { SourceElement } from './elements.js';
import { MEDIUM } from './lengths.js';
import type { Values } from './longhands.js';
import { EDGES } from '../../model/floats.js';

/** What an element hands to the text inside it by other ways than inheritance. */
export interface Paint {
  readonly underline?: boolean;
  readonly strikeThrough?: boolean;
  /** `sub` or `super`. */
  readonly script?: string;
  readonly hidden?: boolean;
  readonly link?: string;
  /** The background of inline elements, and that of blocks. */
  readonly highlight?: string;
  readonly shading?: string;
}

/** What an attribute that nothing states comes to. Switches are off, and lengths are 0. */
const UNSTATED: Attributes = { fontFamily: 'serif', fontSize: MEDIUM };

/** The border that stands for an `<hr>`. */
export const RULE = '0.75pt solid #808080';

const HTML_KEYS = [...BLOCK_PROPERTIES.map(({ key }) => key), 'preservesSpace'];

/** The attributes of an element's node that HTML has no word for, such as a section or a tracked change. */
export const beyondHtml = (element: SourceElement | undefined): Attributes =>
  omit(element?.node?.attributes ?? NO_ATTRIBUTES, HTML_KEYS);

export const rounded = (points: number): number => Math.round(points * 100) / 100;

/** Undefined if it is transparent. */
function colourOf(css: string | null, { highlight, shading }: Paint): string | undefined {
  const colour = css && opaqueColour(css, highlight ?? shading);
  return colour === undefined ? css! : (colour ?? undefined);
}

export const isInline = ({ display }: Values): boolean => /^(inline|contents|none)/.test(display);

/** Besides `display`, the ways in which pages and messages keep text for screen readers and previews out of sight. */
function isConcealed(style: Values): boolean {
  const isFlat = (['height', 'max-height'] as const).some((key) => style[key] && style[key](1000) <= 0.75);
  return (
    style.display === 'none' ||
    parseFloat(style.opacity) === 0 ||
    (isFlat && /hidden|clip/.test(style['overflow-y']) && style.display !== 'inline') ||
    (/absolute|fixed/.test(style.position) && /^rect\(([\s,]*[01](px)?){4}\s*\)$/.test(style.clip))
  );
}

export function paintOf(outer: Paint, style: Values, element?: SourceElement): Paint {
  // Lines under and through text do not reach into boxes that stand apart.
  const standsApart = /^inline-/.test(style.display) || style.float !== 'none' || /absolute|fixed/.test(style.position);
  const lines = style['text-decoration-line'];
  const background = colourOf(style['background-color'] ?? style.color, outer);
  const inline = isInline(style);
  return {
    underline: lines.includes('underline') || (outer.underline && !standsApart),
    strikeThrough: lines.includes('line-through') || (outer.strikeThrough && !standsApart),
    script: inline ? (/^(sub|super)$/.exec(style['vertical-align'])?.[0] ?? outer.script) : undefined,
    hidden: outer.hidden || isConcealed(style),
    link: (element?.name === 'a' ? element.attributes.href : undefined) ?? outer.link,
    highlight: inline ? (background ?? outer.highlight) : undefined,
    // Paper is white already.
    shading: inline || !background || (background === '#ffffff' && !outer.shading) ? outer.shading : background,
  };
}

export function textLook(style: Values, paint: Paint): Attributes {
  const { points } = style['font-size'];
  return {
    fontFamily: style['font-family'],
    fontSize: rounded(points) || MEDIUM,
    bold: style['font-weight'] >= 600,
    italic: style['font-style'] !== 'normal',
    smallCaps: style['font-variant-caps'] !== 'normal',
    allCaps: style['text-transform'] === 'uppercase',
    foreground: colourOf(style.color, paint),
    underline: !!paint.underline,
    strikeThrough: !!paint.strikeThrough,
    subscript: paint.script === 'sub',
    superscript: paint.script === 'super',
    hidden: paint.hidden || style.visibility !== 'visible' || !points || style.color === 'transparent',
  };
}

export const runLook = (style: Values, paint: Paint): Attributes => ({
  ...textLook(style, paint),
  background: paint.highlight,
  link: paint.link,
});

/** Undefined for the side on which lines start. */
export function alignmentOf({ 'text-align': align, direction }: Values): Attributes['alignment'] {
  if (align === 'end') return direction === 'rtl' ? 'left' : 'right';
  return align === 'start' ? undefined : (align.replace('-webkit-', '') as Attributes['alignment']);
}

export function borderOf(style: Values, side: (typeof EDGES)[number]): string | undefined {
  const [width, kind] = [style[`border-${side}-width`], style[`border-${side}-style`]];
  const colour = colourOf(style[`border-${side}-color`] ?? style.color ?? 'black', {});
  return width > 0 && colour && kind !== 'none' && kind !== 'hidden'
    ? `${rounded(width)}pt ${kind} ${colour}`
    : undefined;
}

/** `own`, with each part of `look` that would not hold already, by `own` or by what it `inherits`. */
export function stating(look: Attributes, own: Attributes, inherits: Attributes): Attributes {
  const result: Record<string, unknown> = { ...own };
  for (const [key, value] of Object.entries(look)) {
    const holding = own[key] ?? inherits[key] ?? UNSTATED[key];
    if (value !== holding && (value || holding)) result[key] = value ?? (key === 'foreground' ? '#000000' : undefined);
  }
  return intern(result);
}

/** The attributes of a run that has this look, in a paragraph whose text `inherits` those others. */
export function runAttributes(own: Attributes, look: Attributes, inherits: Attributes): Attributes {
  // CSS cannot take away a line that a block draws, but the model can.
  const { underline = look.underline, strikeThrough = look.strikeThrough } = own;
  const stated = stating(
    { ...look, underline, strikeThrough },
    omit(own, ['tags', 'code', 'preservesSpace']),
    inherits,
  );
  if (!stated.link) return stated;
  // A link that says nothing is taken to be blue and underlined.
  return intern({ ...stated, underline, foreground: look.foreground ?? '#000000' });
}
