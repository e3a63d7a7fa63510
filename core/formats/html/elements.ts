// How the reader and the writer class HTML's elements.
import { blockKind } from '../../model/block-kinds.js';
import { isElement, words, type Markup, type MarkupElement } from '../../model/markup.js';
import { IMPLIED } from '../../model/nodes.js';

export const VOID = words(
  'area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr',
);

/** Their text is written as it is, with no character references. */
export const RAW_TEXT = words('style script xmp iframe noembed noframes');

/** A rule is a character in the model, but stands apart as a block does. */
export const isBlockName = (name: string): boolean =>
  name === 'hr' || (blockKind(name).role !== 'inline' && name !== IMPLIED);

/** Kept whole, as one character. */
const OBJECTS = words(
  'applet audio button canvas embed hr iframe img input keygen meter object picture progress select textarea video',
);

/** Kept whole, taking no room. */
const MARKERS = words(
  'area base basefont bgsound datalist link map meta noembed noframes param script source style template title track wbr',
);

const OTHERS = words(
  'html head body frameset frame a abbr acronym b bdi bdo big blink br cite code data del dfn em font i ins kbd ' +
    'label mark marquee nobr noscript optgroup option output plaintext q rb rp rt rtc ruby s samp slot small span ' +
    'strike strong sub sup time tt u var',
);

export const isKnown = (name: string): boolean =>
  isBlockName(name) || [OBJECTS, MARKERS, OTHERS].some((set) => set.has(name));

/** An `inline` element's content is text in the document. It may turn out to hold blocks. */
export function roleOf({ name, namespace, attributes }: MarkupElement): 'block' | 'object' | 'marker' | 'inline' {
  if (namespace) return 'object';
  if (isBlockName(name)) return 'block';
  if (MARKERS.has(name) || (name === 'input' && attributes?.type?.toLowerCase() === 'hidden')) return 'marker';
  return OBJECTS.has(name) ? 'object' : 'inline';
}

export function isBlock(markup: Markup): boolean {
  if (!isElement(markup)) return false;
  const role = roleOf(markup);
  return role === 'block' || (role === 'inline' && !!markup.children?.some(isBlock));
}

/** An empty element that a style sheet is likely to draw, so that the spaces on its two sides both show. */
export function isIcon(markup: Markup | undefined): boolean {
  return isElement(markup) && !markup.children?.length && /^(i|span)$/.test(markup.name) && !!markup.attributes?.class;
}

export const isBlank = (markup: Markup): boolean => typeof markup === 'string' && !/[^ \t\n\r\f]/.test(markup);

/** How the writer keeps spaces and tabs that HTML would collapse. */
export const KEEP_SPACE = 'white-space: pre-wrap';

export const KEPT_TEXT = { style: KEEP_SPACE };

/** Text that the reader takes as it is, leaving no tag around it. */
export const keptSpace = (text: string): MarkupElement => ({ name: 'span', attributes: KEPT_TEXT, children: [text] });

export const TAG_NAME = /^[a-z][^\0\t\n\f\r />]*$/i;
export const ATTRIBUTE_NAME = /^[^\0\t\n\f\r />][^\0\t\n\f\r />=]*$/;

/** The attribute that holds what HTML cannot say of a story or another part of a document. */
export const PART = 'data-editorkit';
/** Holds a part's attributes once they are checked. No parser gives a name with a space, so no source can set it. */
export const CHECKED_PART = ' part';
