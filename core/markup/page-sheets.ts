// Finds a document's style sheets, and fetches those that it links to or imports.
import { textOfMarkup } from '../model/markup.js';
import { settingElements } from '../model/outer-markup.js';
import type { StyledDocument } from '../model/styled-document.js';
import { unescapeCss } from './declarations.js';

export interface SheetSource {
  css?: string;
  href?: string;
  media?: string;
}

export interface LoadedSheet {
  css: string;
  base: string;
  /** The media queries that must all hold. */
  media: string[];
}

/** Bounds the requests that one document can cause. */
const MAX_SHEETS = 100;

export function sheetSources(doc: Pick<StyledDocument, 'tree' | 'getProperty'>): SheetSource[] {
  const sources = settingElements(doc as StyledDocument).flatMap((element): SheetSource[] => {
    const { rel = '', href, media, type, disabled } = element.attributes ?? {};
    if (element.name === 'base' || (type && !/^text\/css/i.test(type))) return [];
    if (element.name === 'style') return [{ css: textOfMarkup(element), media }];
    return href && disabled === undefined && /\bstylesheet\b/i.test(rel) && !/\balternate\b/i.test(rel)
      ? [{ href, media }]
      : [];
  });
  const rules = doc.getProperty('styleRules') as string[] | undefined;
  return rules?.length ? [...sources, { css: rules.join('\n') }] : sources;
}

const IMPORT =
  /\s+|<!--|-->|\/\*[^]*?\*\/|@(?:charset|layer)[^;{]*;|@import\s*(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s"');]+))\s*\)?([^;]*)(?:;|$)/giy;

/** Gives the text of a sheet and its address after redirects, or undefined if there is none, or none yet. */
export type SheetLookup = (href: string, base: string) => { css: string; url: string } | undefined;

/** The linked sheets that have been fetched or given for a page, by its `page` property. They are not saved with it. */
export const linkedSheets = new WeakMap<object, SheetLookup>();

/** Takes `texts` for the sheets in the order in which they are first asked for. */
export function inOrder(texts: readonly string[]): SheetLookup {
  const urls: string[] = [];
  return (url) => {
    const css = texts[urls.includes(url) ? urls.indexOf(url) : urls.push(url) - 1];
    return css === undefined ? undefined : { css, url };
  };
}

/** The sheets in the order in which they apply, each import before the sheet that imports it. */
export function expandSheets(sources: SheetSource[], documentBase: string, lookUp: SheetLookup): LoadedSheet[] {
  const sheets: LoadedSheet[] = [];
  let left = MAX_SHEETS;
  const add = ({ css, href, media: own }: SheetSource, base: string, outer: string[], trail: string[]): void => {
    const media = own?.trim() ? [...outer, own] : outer;
    if (href !== undefined) {
      const linked = left-- > 0 ? lookUp(href, base) : undefined;
      if (!linked || trail.includes(linked.url)) return;
      [css, base, trail] = [linked.css, linked.url, [...trail, linked.url]];
    }
    let start = 0;
    let layers = '';
    for (const { 0: whole, 1: double, 2: single, 3: bare, 4: condition } of css!.matchAll(IMPORT)) {
      const address = double ?? single ?? bare;
      if (address)
        add(
          { href: unescapeCss(address), media: condition.replace(/\b(layer|supports)\b(\(.*?\)+)?/g, '') },
          base,
          media,
          trail,
        );
      if (whole.startsWith('@layer')) layers += whole;
      start += whole.length;
    }
    sheets.push({ css: layers + css!.slice(start), base, media });
  };
  for (const source of sources) add(source, documentBase, [], []);
  return sheets;
}
