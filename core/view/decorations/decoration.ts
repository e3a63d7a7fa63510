import type { DocumentElement } from '../../model/element.js';
import type { Position } from '../../model/position.js';
import type { TextDocument } from '../../model/text-document.js';

/** What a decoration puts on an element. */
export interface DecorationLook {
  readonly class?: string;
  /** Names that the page can style with `::part()`. */
  readonly part?: string;
  /** CSS properties by name, or CSS text. */
  readonly style?: string | Readonly<Record<string, string>>;
  /** Others, such as `title` or `data-` attributes. */
  readonly attributes?: Readonly<Record<string, string>>;
}

/** Something that is shown with the text and is no part of the document. */
export type Decoration = DecorationLook &
  (
    | { readonly from: number | Position; readonly to: number | Position }
    /** The paragraph or line at an offset, or any block. */
    | { readonly block: number | Position | DocumentElement }
    | { readonly at: number | Position; readonly widget: Node }
  );

/** A decoration with its offsets worked out. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly look: DecorationLook;
  /** The same for equal looks. */
  readonly key: string;
  readonly widget?: Node;
  /** For a block: how many levels it lies above the paragraph at `from`. */
  readonly levels?: number;
}

const offsetOf = (place: number | Position): number => (typeof place === 'number' ? place : place.offset);
const depthOf = ({ parent }: DocumentElement): number => (parent ? depthOf(parent) + 1 : 0);

/** Throws for a decoration that could not be painted. */
export function spanOf(look: Decoration, doc: TextDocument): Span {
  const key = JSON.stringify([look.class, look.part, look.style, look.attributes]);
  for (const name in look.attributes) document.createAttribute(name);
  let [from, to, levels, widget]: [number, number?, number?, Node?] = [NaN];
  if ('from' in look) [from, to] = [offsetOf(look.from), offsetOf(look.to)];
  else if ('at' in look) [from, widget] = [look.widget.nodeType ? offsetOf(look.at) : NaN, look.widget];
  else if (typeof look.block === 'object' && 'kind' in look.block) {
    [from, to] = [look.block.startOffset, look.block.endOffset - 1];
    levels = depthOf(doc.getParagraphElement(from)) - depthOf(look.block);
  } else if (look.block !== undefined) [from, levels] = [offsetOf(look.block), 0];
  to ??= from;
  if (!Number.isInteger(from) || !Number.isInteger(to))
    throw new TypeError('A decoration needs from and to, a block, or at and a widget node.');
  return { from, to, look, key, widget, levels };
}

/** Adds a look to what an element already has. */
export function applyLook(element: HTMLElement, { style = {}, attributes = {}, ...look }: DecorationLook): HTMLElement {
  for (const name in attributes) element.setAttribute(name, attributes[name]);
  for (const name of ['class', 'part'] as const)
    if (look[name]) element.setAttribute(name, `${element.getAttribute(name) ?? ''} ${look[name]}`.trim());
  if (typeof style === 'string') element.style.cssText += style;
  else
    for (const name in style)
      element.style.setProperty(name.startsWith('--') ? name : name.replace(/[A-Z]/g, '-$&'), style[name]);
  return element;
}
