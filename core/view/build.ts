// From tags in the model to elements. This is the views' gate: nothing that is not on the allow-list passes.
import { isElement, type Markup, type MarkupElement, type Tag } from '../model/markup.js';
import { pictureOf } from '../markup/block-tags.js';
import { plainValue, withHash } from '../markup/declarations.js';
import { isScriptUrl, resolveUrl } from '../model/urls.js';
import { isAllowedAttribute, isAllowedElement, MIRRORED, standIn, UNSHOWN } from './allow-list.js';
import { adaptStyle, mayFetch } from './css/css-values.js';
import { h, NodeData } from './dom.js';
import type { PaneContext } from './pane-context.js';
import { spellOut } from '../markup/quirks.js';

const NAMESPACES = { svg: 'http://www.w3.org/2000/svg', math: 'http://www.w3.org/1998/Math/MathML' };
const EMBEDS = /^(iframe|object|embed|applet|frame)$/;

/** The tag that each element was built from, with the attributes that the element did not get. */
export const tagsOf = new NodeData<Tag>();

export function buildElement(tag: MarkupElement, context: PaneContext): HTMLElement {
  const { name, namespace } = tag;
  const element = namespace
    ? (document.createElementNS(NAMESPACES[namespace], name) as HTMLElement)
    : document.createElement(isAllowedElement(name) ? name : standIn(name));
  if (tag.attributes || name === 'form') setAttributes(element, tag, context);
  return element;
}

/** Gives an element the safe part of a tag's attributes. */
export function setAttributes(element: HTMLElement, tag: MarkupElement, context: PaneContext): void {
  const { name, namespace, attributes = {} } = tag;
  const set = (key: string, value: string | null): void => void (value === null || element.setAttribute(key, value));
  tagsOf.set(element, tag);
  for (const key in attributes) {
    const value = String(attributes[key]);
    // Of a long data address, the start is all that a selector asks about.
    const written = MIRRORED.test(key) && value.slice(0, 2048);
    if (written !== false && !isScriptUrl(written, 'media')) set(`ek-${key}`, written);
    if (key === 'style') {
      // Through the CSSOM, which a content security policy allows.
      element.style.cssText = context.mode === 'quirks' ? spellOut(value) : value;
      adaptStyle(element.style, context);
      const family = value.includes('font-family') && element.style.fontFamily;
      const generic = family && context.genericFamily(family);
      if (generic) element.style.fontFamily = `${family}, ${generic}`;
    } else if (key === 'href' || key === 'xlink:href') {
      if (name === 'a' || name === 'area') set('href', isScriptUrl(value) ? null : resolveUrl(value, context.base));
      else if (namespace === 'svg' && name === 'image') set('href', context.resolveResource(value));
      else if (namespace === 'svg' && value.startsWith('#')) set('href', value);
    } else if (key === 'src' || key === 'poster' || key === 'background') {
      if (isAllowedElement(name)) set(key, context.resolveResource(value));
    } else if (key === 'srcset') {
      const candidate = /([^\s,]\S*[^\s,]|[^\s,])([^,]*)/g;
      if (!context.blockRemote)
        set(
          key,
          value.replace(candidate, (_, url, size) => (context.resolveResource(url) ?? 'data:,') + size),
        );
    } else if (isAllowedAttribute(key, namespace) && !(namespace && mayFetch(value))) {
      set(key, value);
    }
  }
  const picture = name === 'img' ? pictureOf(tag) : undefined;
  if (picture?.width && picture.height) element.style.setProperty('--ek-ratio', `${picture.width / picture.height}`);
  // Text on a highlight or a shaded cell must stay readable when the host's text is light.
  const fill =
    namespace || !(attributes.style ?? attributes.bgcolor) || element.style.color
      ? ''
      : element.style.backgroundColor || withHash(attributes.bgcolor);
  if (
    fill &&
    /^(rgb\(|#|(?!transparent|inherit|initial|unset)[a-z]+$)/i.test(fill) &&
    plainValue(fill) &&
    name !== 'body'
  ) {
    element.style.setProperty('--ek-fill', fill);
    element.toggleAttribute('data-ek-fill', true);
  }
  // The middle button and the context menu open a link without asking us.
  if (element.hasAttribute('href') && !namespace)
    element.setAttribute('rel', `${attributes.rel ?? ''} noopener`.trim());
}

export function clearAttributes(element: Element, keep?: RegExp): void {
  for (const name of element.getAttributeNames()) if (!keep?.test(name)) element.removeAttribute(name);
}

/** An inert box in the place of something that cannot be shown. */
export function buildPlaceholder(label: string, width?: unknown, height?: unknown): HTMLElement {
  const box = h('ek-placeholder', { role: 'img', 'aria-label': label, 'data-label': label });
  const length = (size: unknown): string => (/^[\d.]+$/.test(`${size}`) ? `${size}px` : `${size ?? ''}`);
  Object.assign(box.style, { width: length(width), height: length(height) });
  return box;
}

/** Undefined for markup that shows nothing. */
export function buildMarkup(markup: Markup, context: PaneContext): Node | undefined {
  if (typeof markup === 'string') return new Text(markup);
  if (!isElement(markup)) return undefined;
  const { name, namespace, attributes = {}, children = [] } = markup;
  if (namespace ? !isAllowedElement(name, namespace) && name !== 'foreignObject' : UNSHOWN.has(name)) return undefined;
  if (!namespace && EMBEDS.test(name)) {
    const what = attributes.title ?? attributes.src ?? attributes.data ?? attributes.classid;
    return buildPlaceholder(
      `${name.endsWith('frame') ? 'Frame' : 'Object'}${what ? `: ${what}` : ''}`,
      attributes.width,
      attributes.height,
    );
  }
  const element = buildElement(markup, context);
  for (const child of children) {
    const node = buildMarkup(child, context);
    if (node) element.append(node);
  }
  return element;
}
