// Addresses and root-relative lengths in the declarations of a document's styles.
import { parseDeclarations, unescapeCss } from '../../markup/declarations.js';
import type { PaneContext } from '../pane-context.js';

const URL_VALUE = /\burl\(\s*(?:"((?:\\[^]|[^"\\])*)"|'((?:\\[^]|[^'\\])*)'|([^"'\s()]*))\s*\)/gi;
const LOCAL_URL = /\burl\(\s*["']?(?:data:|(#))/gi;
/** In these `url(#id)` names an element. In any other it is a picture, which is fetched from the host page's address. */
const DRAWING = /^(fill|stroke|clip-path|filter|marker|mask)/;

/**
 * A longhand has no text while its shorthand has a `var()`, so it cannot be checked. These are known to take no address;
 * any other, such as `marker-start` or `offset-path`, may get one from the fallback of the `var()`.
 */
const TAKES_NO_ADDRESS =
  /^(?!.*(image|source))(margin|padding|inset|top|right|bottom|left|border|outline|background|list-style|font|line-height|text|white-space|flex|grid|row|column|align|justify|overflow|scroll|container|transition|animation)(-|$)/;

/** Whether CSS, however it is spelled, could cause a request. */
export function mayFetch(css: string, drawing = true): boolean {
  return /(url|image-set|image|src)\(/i.test(
    unescapeCss(css).replace(LOCAL_URL, (url, id) => (id && !drawing ? url : '')),
  );
}

/** Makes each address absolute, since the browser would resolve it against the host page. */
export function resolveUrls(css: string, resolve: (url: string) => string | null): string {
  return css.replace(URL_VALUE, (whole, ...forms: (string | undefined)[]) => {
    const url = unescapeCss(forms[0] ?? forms[1] ?? forms[2]!);
    return /^(#|data:)/i.test(url) ? whole : `url(${JSON.stringify((url && resolve(url)) || 'data:,')})`;
  });
}

/** Makes declarations that the browser has parsed, but not yet applied, fit for the pane. */
export function adaptStyle(style: CSSStyleDeclaration, context: PaneContext, base?: string): void {
  const css = style.cssText;
  if (!context.blockRemote && !/\(|rem\b/.test(css)) return;
  // One by one, since a shorthand with `var()` that is partly overridden has no text, and would not be read back.
  const shorthands = parseDeclarations(css).flatMap(([name, value]) => (value.includes('var(') ? name : []));
  for (const property of new Set([...style, ...shorthands])) {
    const original = style.getPropertyValue(property);
    const value = resolveUrls(original, (url) => context.resolveResource(url, base))
      // `rem` must mean the size of the document's root, not of the host page's.
      .replace(/"(?:\\[^]|[^"\\])*"|(?<![^\s(,])(-?[\d.]+)rem\b/g, (whole, size?: string) =>
        size ? `calc(${size} * var(--ek-rem, 1rem))` : whole,
      );
    if (value !== original) style.setProperty(property, value, style.getPropertyPriority(property));
  }
  for (const property of context.blockRemote ? [...style] : []) {
    const value = style.getPropertyValue(property);
    if (value ? mayFetch(value, DRAWING.test(property)) : !TAKES_NO_ADDRESS.test(property))
      style.removeProperty(property);
  }
}
