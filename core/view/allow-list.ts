// All that a view will create, whatever the model holds.
import { words } from '../model/markup.js';

const HTML_ELEMENTS = words(
  'a abbr acronym address area article aside audio b bdi bdo big blockquote br button caption center cite code col ' +
    'colgroup data datalist dd del details dfn dir div dl dt em fieldset figcaption figure font footer h1 h2 h3 h4 h5 ' +
    'h6 header hgroup hr i img input ins kbd label legend li listing main map mark marquee menu meter nav nobr ol ' +
    'optgroup option output p picture pre progress q rb rp rt rtc ruby s samp search section select small source span ' +
    'strike strong sub summary sup table tbody td textarea tfoot th thead time tr track tt u ul var video wbr xmp',
);

const SVG_ELEMENTS = words(
  'svg a circle clipPath defs desc ellipse filter g image line linearGradient marker mask path pattern polygon ' +
    'polyline radialGradient rect stop switch symbol text textPath title tspan use',
);

const MATH_ELEMENTS = /^(math|semantics|annotation|m(?!glyph|alignmark|action)[a-z]+)$/;
const FILTER_ELEMENTS = /^fe(?!Image)[A-Z][A-Za-z]+$/;

/** These show nothing, or nothing but what we draw for them. */
export const UNSHOWN = words('script style link meta base title template param noframes noembed head');

export function isAllowedElement(name: string, namespace?: string): boolean {
  if (namespace === 'svg') return SVG_ELEMENTS.has(name) || FILTER_ELEMENTS.test(name);
  return namespace ? MATH_ELEMENTS.test(name) : HTML_ELEMENTS.has(name);
}

/**
 * The name of the inert element that stands for one that is not allowed. Style sheets are rewritten to match, so a
 * custom element or a `<form>` looks as it should, but the page's definition of it never runs.
 */
export const standIn = (name: string): string => `ek-x-${name.toLowerCase().replace(/[^a-z\d-]/g, '_')}`;

/** Attributes that an element gets changed or not at all. Selectors are pointed at an inert copy, `ek-NAME`. */
export const MIRRORED = /^(href|src|target|download|popover)$/;

const ATTRIBUTES = words(
  'abbr accept align alt bgcolor border bordercolor cellpadding cellspacing char checked cite class clear color cols ' +
    'colspan compact controls coords datetime default dir disabled face for frame headers height hidden high hspace id ' +
    'kind label lang list loop low max maxlength media min minlength multiple muted name noshade nowrap open optimum ' +
    'pattern placeholder readonly rel required reversed role rows rowspan rules scope selected shape size sizes span ' +
    'srclang start step summary title translate type usemap valign value vspace width wrap',
);

const DRAWING_ATTRIBUTES = new RegExp(
  '^((stroke|fill|stop|flood|font|text|clip|marker|color|letter|word|dominant|paint|vector|shape)(-[a-z-]+)?|' +
    '[cdfr]?[xy][12]?|[drz]|points|viewBox|transform|opacity|offset|display|visibility|overflow|mask|filter|rotate|' +
    '[a-z][a-zA-Z]+(Units|Transform|Length|Offset)|marker(Width|Height)|ref[XY]|orient|preserveAspectRatio|' +
    'spreadMethod|in2?|result|mode|operator|values|stdDeviation|k[1-4]|math[a-z]+|displaystyle|scriptlevel|stretchy|' +
    'fence|accent(under)?|[lr]space|linethickness|(column|row)[a-z]+|form|largeop|movablelimits|symmetric|depth)$',
);

export function isAllowedAttribute(name: string, namespace?: string): boolean {
  if (ATTRIBUTES.has(name) || /^(aria|data)-(?!ek-)[\w.-]+$/.test(name)) return true;
  return !!namespace && DRAWING_ATTRIBUTES.test(name);
}
