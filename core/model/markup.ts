// The HTML that a document keeps as plain data, so that it can be saved as it was read.
/** An HTML start tag. */
export interface Tag {
  readonly name: string;
  readonly attributes?: Readonly<Record<string, string>>;
  /** Set on every other one of adjacent, equal inline tags, so that they stay separate elements. */
  readonly twin?: true;
}

/** An element that is kept whole rather than edited as text: a form control, a drawing, an empty anchor. */
export interface MarkupElement extends Tag {
  readonly namespace?: 'svg' | 'math';
  readonly children?: readonly Markup[];
}

export interface MarkupComment {
  readonly comment: string;
}

/** A piece of HTML as plain data. A string is text. */
export type Markup = string | MarkupElement | MarkupComment;

export function isElement(markup: Markup | undefined): markup is MarkupElement {
  return typeof markup === 'object' && 'name' in markup;
}

export function textOfMarkup(markup: Markup): string {
  if (typeof markup === 'string') return markup;
  return isElement(markup) ? (markup.children ?? []).map(textOfMarkup).join('') : '';
}

/** What a block or paragraph remembers of the HTML that it was read from. */
export interface HtmlSource {
  readonly attributes?: Readonly<Record<string, string>>;
  /** The white space before the start tag. It shows when a style sheet makes the element inline. */
  readonly gap?: string;
  /** The white space before a block's end tag. */
  readonly endGap?: string;
  /** The paragraph had nothing in it, not even the `<br>` that holds an empty line open. */
  readonly empty?: true;
  /** The `dir` that saves the direction in which an edit was shown, where the document gave none. */
  readonly dir?: 'auto' | 'rtl';
  /** The attributes of a checklist item's `<input>`, if they are not those that would be written. */
  readonly checkbox?: Readonly<Record<string, string>>;
  /** The look that an item's text had and its marker had not. */
  readonly textLook?: Readonly<Record<string, unknown>>;
}

/**
 * What surrounds the body of a whole HTML document; the root element is the body. Programs and stored files know it
 * as the document property `page`, but in the code a page is a sheet of paper.
 */
export interface OuterMarkup {
  readonly doctype?: { readonly name: string; readonly publicId: string; readonly systemId: string };
  /** Comments before the doctype. */
  readonly prolog?: readonly Markup[];
  /** Comments between the doctype and `<html>`. */
  readonly beforeHtml?: readonly Markup[];
  readonly htmlAttributes?: Readonly<Record<string, string>>;
  /** The children of `<html>` before the body, `<head>` among them. */
  readonly beforeBody: readonly Markup[];
  /** Stands in place of the body. */
  readonly frameset?: MarkupElement;
  readonly afterBody?: readonly Markup[];
  readonly afterHtml?: readonly Markup[];
}

export const words = (list: string): ReadonlySet<string> => new Set(list.split(' '));
