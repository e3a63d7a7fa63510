// As much of style sheets as the reader needs, without a DOM.
import { isElement, textOfMarkup, type Markup, type Tag } from '../../model/markup.js';
import { preservesSpace } from '../../markup/inheritance.js';

/** The text of every `<style>`. */
export function sheetsIn(nodes: readonly Markup[], sheets: string[] = []): string[] {
  for (const node of nodes) {
    if (!isElement(node) || !node.children) continue;
    if (node.name === 'style') sheets.push(textOfMarkup(node));
    else sheetsIn(node.children, sheets);
  }
  return sheets;
}

/** Each innermost rule, whatever conditions it stands under. */
export function* rulesOf(sheet: string): Generator<[selectors: string, declarations: string]> {
  const pieces = sheet.replace(/\/\*[^]*?(?:\*\/|$)|<!--|-->/g, '').split(/([{}])/);
  for (let i = 1; i < pieces.length; i += 2) {
    if (pieces[i] === '{') yield [pieces[i - 1].slice(pieces[i - 1].lastIndexOf(';') + 1).trim(), pieces[i + 1]];
  }
}

/** The simple selectors that a tag matches: its name, `#id` and each `.class`. */
export function selectorsOf({ name, attributes = {} }: Tag): string[] {
  const classes = attributes.class?.match(/\S+/g)?.map((each) => `.${each}`) ?? [];
  return [name, ...classes, ...(attributes.id ? [`#${attributes.id}`] : [])];
}

/** The subject, then what must be around it, each as simple selectors. Any other condition is taken to hold. */
function parseSelector(selector: string): string[][] {
  const compounds = selector.replace(/\s*([+~])\s*/g, '$1').match(/(?:\\.|[^\s>])+/g) ?? [];
  return compounds.reverse().map((compound) => {
    const parts =
      compound
        .split(/[+~]/)
        .pop()!
        .match(/[.#:[]?(?:\\.|[^.#:[*&\\])+/g) ?? [];
    return parts
      .map((part) => part.replace(/^:root$/, 'html').replace(/^\[.+/, (name) => name.toLowerCase()))
      .filter((part) => part[0] !== ':')
      .map((part) => (/^[.#]/.test(part) ? part.replace(/\\(.)/g, '$1') : part.toLowerCase()));
  });
}

/** Beyond this many selectors for one subject, the subject alone decides, which keeps matching linear. */
const MAX_SELECTORS = 32;

export interface SpaceMatcher {
  /** Is given an element and its ancestors, outermost first. */
  (tag: Tag, ancestors: readonly Tag[]): boolean;
  /** Matches any HTML source with a tag that a rule might select. */
  readonly subjects: RegExp;
}

/** Tells where a rule may preserve white space. In doubt it says yes, which keeps the source's white space. */
export function spaceMatcher(sheets: readonly string[]): SpaceMatcher | undefined {
  const bySubject = new Map<string, string[][][]>();
  for (const sheet of sheets.filter((text) => /white-space/i.test(text))) {
    for (const [selectors, style] of rulesOf(sheet)) {
      if (selectors[0] === '@' || !preservesSpace({ name: '', attributes: { style } })) continue;
      const simplified = selectors
        .replace(/\s+/g, ' ')
        .replace(/\[ ?([\w-]*)[^[\]]*\]/g, '[$1')
        .replace(/(^|[ ,>]):(?:is|where)\(([^(),]*)\)/g, '$1$2')
        .replace(/\((?:[^()]|\([^()]*\))*\)/g, '');
      for (const selector of simplified.split(',')) {
        if (/::|:(before|after)/.test(selector)) continue;
        const compounds = parseSelector(selector);
        const key = compounds[0]?.at(-1) ?? '*';
        if (!bySubject.has(key)) bySubject.set(key, []);
        if (compounds.length) bySubject.get(key)!.push(compounds);
      }
    }
  }
  if (!bySubject.size) return undefined;

  const known = new WeakMap<Tag, Set<string>>();
  function featuresOf(tag: Tag): Set<string> {
    const attributes = (): string[] => Object.keys(tag.attributes ?? {}).map((name) => `[${name}`);
    if (!known.has(tag)) known.set(tag, new Set(['*', ...selectorsOf(tag), ...attributes()]));
    return known.get(tag)!;
  }
  const fits = (tag: Tag, compound: string[]): boolean => compound.every((part) => featuresOf(tag).has(part));
  // A tag that has a name, class, id or attribute holds the first word of it.
  const patterns = [...bySubject.keys()].map((key) => {
    const word = /[\w-]+/.exec(key)?.[0] ?? '';
    return /^\w/.test(key) ? `${word}(?!\\w)` : `[^>]*${word}`;
  });
  const subjects = new RegExp(patterns.length > MAX_SELECTORS ? '<' : `<(?:${patterns.join('|')})`, 'i');
  const matcher = (tag: Tag, ancestors: readonly Tag[]): boolean =>
    [...featuresOf(tag)].some((key) => {
      const selectors = bySubject.get(key) ?? [];
      const matches = (compounds: string[][]): boolean => {
        if (!fits(tag, compounds[0])) return false;
        let next = 1;
        for (let i = ancestors.length; i-- && next < compounds.length;) if (fits(ancestors[i], compounds[next])) next++;
        return next === compounds.length;
      };
      return selectors.length > MAX_SELECTORS || selectors.some(matches);
    });
  return Object.assign(matcher, { subjects });
}
