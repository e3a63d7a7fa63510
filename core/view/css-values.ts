// Addresses and root-relative lengths in the declarations of a document's styles.
import { parseDeclarations, writeDeclarations } from '../model/presentation/declarations.js';
import type { PaneContext } from './pane-context.js';

const URL_VALUE = /\burl\(\s*(?:"((?:\\[^]|[^"\\])*)"|'((?:\\[^]|[^'\\])*)'|([^"'\s()]*))\s*\)/gi;
const LOCAL_URL = /\burl\(\s*["']?(?:data:|#)/gi;

export function unescapeCss(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})\s?|([^]))/gi, (_, code?: string, plain?: string) =>
    code ? String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff)) : plain!,
  );
}

/** Whether CSS, however it is spelled, could cause a request. */
export function mayFetch(css: string): boolean {
  return /(url|image-set|image|src)\(/i.test(unescapeCss(css).replace(LOCAL_URL, ''));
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
  const original = style.cssText;
  let css = original.includes('(') ? resolveUrls(original, (url) => context.resolveResource(url, base)) : original;
  // `rem` must mean the size of the document's root, not of the host page's.
  css = css.replace(/"(?:\\[^]|[^"\\])*"|(?<=[\s(,])(-?[\d.]+)rem\b/g, (whole, size?: string) =>
    size ? `calc(${size} * var(--ek-rem, 1rem))` : whole,
  );
  if (context.blockRemote && mayFetch(css))
    css = writeDeclarations(parseDeclarations(css).filter(([, value]) => !mayFetch(value)));
  if (css !== original) style.cssText = css;
  if (context.blockRemote && mayFetch(style.cssText)) style.cssText = '';
}
