// Makes a document's style sheet apply to the document alone. The browser parses it; we rewrite what it parsed.
import { isAllowedElement, MIRRORED, standIn } from '../allow-list.js';
import type { ChunkSelectors } from './chunk-selectors.js';
import { unescapeCss } from '../../markup/declarations.js';
import { adaptStyle } from './css-values.js';
import type { PaneContext } from '../pane-context.js';
import { inAnyCase } from '../../markup/quirks.js';

/** Adds no specificity. Content cannot have a `part`, so it cannot pose as this element. */
const SCOPE = ':where([part~="viewport"])';

const TOKEN =
  /\[(?:"(?:\\[^]|[^"\\])*"|\\[^]|[^\]])*\]|"(?:\\[^]|[^"\\])*"|:(?:lang|dir|nth-[\w-]+)\([^()]*\)|(?:::?|[.#])?(?:\\[\da-f]{1,6} ?|\\[^]|[\w\u0080-\uFFFF-])+|[^]/gi;
/** What lies outside the content, or in the browser's top layer, where nothing clips it. */
const OUTSIDE = /^::?(host|host-context|slotted|part|picker|backdrop|view-transition.*)$/i;

/** Null if none of the selectors can be kept. */
function scopeSelectors(list: string, chunks: ChunkSelectors | undefined, quirks: boolean): string | null {
  const selectors: (string | null)[] = [`${SCOPE} `];
  let depth = 0;
  for (let token of list.match(TOKEN) ?? []) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    const last = selectors.length - 1;
    if (token === ',' && !depth) selectors.push(`${SCOPE} `);
    else if (OUTSIDE.test(token) || selectors[last] === null) selectors[last] = null;
    else {
      const name = /^[a-z\\]/i.test(token) && unescapeCss(token);
      if (token === ':root') token = ':is(ek-x-html:first-child)';
      else if (token === ':target') token = '[ek-target-place]';
      else if (quirks && /^[.#]./.test(token)) token = inAnyCase(token);
      else if (token[0] === '[') token = token.replace(/[\w-]+/, (key) => (MIRRORED.test(key) ? `ek-${key}` : key));
      else if (name && ![undefined, 'svg', 'math'].some((space) => isAllowedElement(name, space)))
        token = standIn(name);
      selectors[last] = chunks?.extend(selectors[last], token, depth > 0) ?? selectors[last] + token;
    }
  }
  return selectors.filter((selector) => selector !== null).join(', ') || null;
}

export interface SheetFindings {
  mediaRules: CSSMediaRule[];
  fontFaces: CSSStyleDeclaration[];
  styles: CSSStyleDeclaration[];
}

/** Rewriting a rule makes the browser go through all that are nested in it. */
const MAX_DEPTH = 32;
const GROUPS = /^CSS(Media|Supports|Container|LayerBlock|StartingStyle)Rule$/;
const HARMLESS = /^CSS(LayerStatement|Namespace)Rule$/;

/** Rewrites the rules in place, and deletes each kind that is not known to stay inside the pane. */
export function scopeRules(
  group: CSSStyleSheet | CSSGroupingRule,
  base: string,
  context: PaneContext,
  found: SheetFindings,
  chunks: ChunkSelectors | undefined,
  depth = 0,
): void {
  const rules = [...group.cssRules];
  for (let i = rules.length - 1; i >= 0; i--) {
    const rule = rules[i] as CSSStyleRule;
    const kind = rule.constructor.name;
    let keep =
      HARMLESS.test(kind) || GROUPS.test(kind) || kind === 'CSSNestedDeclarations' || kind === 'CSSKeyframesRule';
    if (kind === 'CSSStyleRule') {
      const before = rule.selectorText;
      const scoped = scopeSelectors(before, chunks, context.mode === 'quirks');
      if (scoped) rule.selectorText = scoped;
      // A selector that the browser refuses leaves the old one in place.
      keep = rule.selectorText !== before;
    }
    if (kind === 'CSSFontFaceRule') found.fontFaces.push(rule.style);
    if (kind === 'CSSMediaRule') found.mediaRules.push(rule as CSSRule as CSSMediaRule);
    for (const { style } of kind === 'CSSKeyframesRule'
      ? ([...rule.cssRules] as CSSKeyframeRule[])
      : keep
        ? [rule]
        : []) {
      if (!style) continue;
      adaptStyle(style, context, base);
      found.styles.push(style);
    }
    if (!keep || depth >= MAX_DEPTH) group.deleteRule(i);
    else if (rule.cssRules?.length && kind !== 'CSSKeyframesRule')
      scopeRules(rule, base, context, found, chunks, depth + 1);
  }
}

/** A media query with each test of the width settled for the pane's width, since the browser would use the window's. */
export function forWidth(query: string, width: number): string {
  // Each range is first spelled with `width` on the left.
  const turned = query.replace(
    /\(([\d.]+\w*) ([<>])(=?) width( [^()]+)?\)/g,
    (_, limit, sign, equal, rest) =>
      `((width ${sign === '<' ? '>' : '<'}${equal} ${limit})${rest ? ` and (width${rest})` : ''})`,
  );
  return turned.replace(
    /\((?:(min|max)-width:|width ([<>])(=?)) ?([\d.]+)(px|r?em)?\)/g,
    (_, bound, sign, equal, amount, unit) => {
      const limit = amount * (unit?.endsWith('em') ? 16 : 1);
      const holds = width === limit ? bound || equal : width > limit === (bound === 'min' || sign === '>');
      return holds ? '(min-width: 0px)' : '(min-width: 1000000px)';
    },
  );
}
