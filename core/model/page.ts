// Facts about a document that was read from a whole HTML page.
import { isElement, type MarkupElement, type Page } from './markup.js';
import type { TextDocument } from './text-document.js';
import { resolveUrl } from './urls.js';

export const pageOf = (doc: TextDocument): Page | undefined => doc.getProperty('page') as Page | undefined;

export function headElements(page: Page | undefined): MarkupElement[] {
  const head = page?.beforeBody.filter(isElement).find(({ name }) => name === 'head');
  return head?.children?.filter(isElement) ?? [];
}

/** An attribute of the first `<base>` that has it. */
export function baseAttribute(doc: TextDocument, name: 'href' | 'target'): string | undefined {
  const has = (element: MarkupElement): boolean => element.name === 'base' && element.attributes?.[name] !== undefined;
  return headElements(pageOf(doc)).find(has)?.attributes![name];
}

/** What relative addresses resolve against: `<base>`, itself resolved against the property `base` or else `fallback`. */
export function baseOf(doc: TextDocument, fallback?: string): string | undefined {
  const given = doc.getProperty('base') as string | undefined;
  const address = (given && resolveUrl(given, fallback)) || fallback;
  const declared = baseAttribute(doc, 'href');
  return (declared && resolveUrl(declared, address)) || address;
}
