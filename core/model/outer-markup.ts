// Facts about a document that was read from HTML.
import { isElement, type Markup, type MarkupElement, type OuterMarkup } from './markup.js';
import { isSmall, Paragraph, type TreeNode } from './nodes.js';
import { Sequence } from './sequence.js';
import type { StyledDocument } from './styled-document.js';
import type { TextDocument } from './text-document.js';
import { resolveUrl } from './urls.js';

export const outerMarkupOf = (doc: TextDocument): OuterMarkup | undefined =>
  doc.getProperty('page') as OuterMarkup | undefined;

/** The encoding that a page was read from, unless that is Unicode. Its sheets, frames, links and forms inherit it. */
export const charsetOf = (doc: TextDocument): string | undefined => doc.getProperty('charset') as string | undefined;

export function headElements(outerMarkup: OuterMarkup | undefined): MarkupElement[] {
  const head = outerMarkup?.beforeBody.filter(isElement).find(({ name }) => name === 'head');
  return head?.children?.filter(isElement) ?? [];
}

const NONE: MarkupElement[] = [];
const known = new WeakMap<object, MarkupElement[]>();

function settingsInMarkup(markup: Markup | undefined): MarkupElement[] {
  if (!isElement(markup) || markup.name === 'template') return NONE;
  return /^(style|link|base)$/.test(markup.name) ? [markup] : (markup.children?.flatMap(settingsInMarkup) ?? NONE);
}

/** Remembered for each subtree, so that after an edit only the path to it is searched. */
export function settingsIn(part: TreeNode | Sequence<TreeNode>): MarkupElement[] {
  if (part instanceof Paragraph) {
    const { runs } = part;
    for (let i = 0; i < runs.length; i++)
      if (runs[i].attributes.markup) return runs.flatMap((run) => settingsInMarkup(run.attributes.markup));
    return NONE;
  }
  if (!(part instanceof Sequence)) {
    const { children } = part;
    return children.count ? settingsIn(children) : settingsInMarkup(part.attributes.markup);
  }
  if (part.isOrdinary) return NONE;
  if (part.count === 1 && !part.height) return settingsIn(part.parts[0]);
  // A row's own sequence is made anew each time.
  const isKept = !isSmall(part);
  let found = isKept ? known.get(part) : undefined;
  if (found) return found;
  found = NONE;
  for (const each of part.parts) {
    const more = settingsIn(each);
    if (more.length) found = found.concat(more);
  }
  if (isKept) known.set(part, found);
  return found;
}

/** The `<style>`, `<link>` and `<base>` elements, which hold for the whole document wherever they stand. */
export function settingElements(doc: TextDocument): MarkupElement[] {
  const { tree } = doc as Partial<StyledDocument>;
  return [...headElements(outerMarkupOf(doc)).flatMap(settingsInMarkup), ...(tree ? settingsIn(tree) : NONE)];
}

/** An attribute of the first `<base>` that has it. */
export function baseAttribute(doc: TextDocument, name: 'href' | 'target'): string | undefined {
  const has = (element: MarkupElement): boolean => element.name === 'base' && element.attributes?.[name] !== undefined;
  return settingElements(doc).find(has)?.attributes![name];
}

/** What relative addresses resolve against: `<base>`, itself resolved against the property `base` or else `fallback`. */
export function baseOf(doc: TextDocument, fallback?: string): string | undefined {
  const given = doc.getProperty('base') as string | undefined;
  const address = (given && resolveUrl(given, fallback)) || fallback;
  const declared = baseAttribute(doc, 'href');
  return (declared && resolveUrl(declared, address)) || address;
}
