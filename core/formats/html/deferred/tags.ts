// What the scanner knows of a tag. It follows only tags whose effect on a parser ends with their element.
import { blockKind, hasRole, isTableFrame } from '../../../model/block-kinds.js';
import { words } from '../../../model/markup.js';
import { preservesSpace } from '../../../markup/inheritance.js';
import { isBlockName, PART } from '../elements.js';
import { sanitizeTag } from '../sanitize.js';

/** Siblings of one family are parsed alike. It is named after the element that can stand for any of them. */
export type Family = 'div' | 'li' | 'dd' | 'tr';

export interface ElementFacts {
  readonly name: string;
  readonly isBlock: boolean;
  readonly isVoid: boolean;
  readonly holds: 'text' | 'anything' | 'table parts';
  readonly holdsCaret: boolean;
  readonly parents?: readonly string[];
  readonly family?: Family;
  /** If its end tag may be left out, the start tags that end it. */
  readonly endedBy?: RegExp;
}

export interface TagFacts {
  /** Undefined if the scanner does not follow it. */
  readonly element?: ElementFacts;
  readonly name: string;
  readonly isEnd: boolean;
  /** The gate would leave it as it is, and it does not preserve white space. */
  readonly isMeasurable: boolean;
  readonly length: number;
}

const INLINE = words(
  'a abbr acronym b bdi bdo big br cite code data del dfn em font i img ins kbd mark q rp rt ruby s samp small span ' +
    'strike strong sub sup time tt u var wbr',
);
const FAMILIES: Record<string, Family> = { li: 'li', dd: 'dd', dt: 'dd', tr: 'tr' };
const ENDED_BY: [RegExp, RegExp][] = [
  [/^p$/, /^/],
  [/^li$/, /^li$/],
  [/^d[dt]$/, /^d[dt]$/],
  [/^t[dh]$/, /^t([dhr]|head|body|foot)$/],
  [/^tr$/, /^t(r|head|body|foot)$/],
  [/^t(head|body|foot)$/, /^t(head|body|foot)$/],
];

const elements = new Map<string, ElementFacts>();

function elementFacts(name: string): ElementFacts | undefined {
  let facts = elements.get(name);
  if (facts) return facts;
  const isBlock = isBlockName(name);
  // Word's `<o:p>` and custom elements are inline to a parser.
  if (isBlock ? /^(form|xmp|listing|legend|search)$/.test(name) : !INLINE.has(name) && !/[:-]/.test(name))
    return undefined;
  const { parents, holdsCaret = false } = blockKind(name);
  const holdsText = name === 'p' || hasRole(name, 'heading', 'preformatted');
  facts = {
    name,
    isBlock,
    isVoid: /^(w?br|img|hr|col)$/.test(name),
    holds: holdsText ? 'text' : isTableFrame(name) ? 'table parts' : 'anything',
    holdsCaret,
    parents,
    family: parents ? FAMILIES[name] : 'div',
    endedBy: ENDED_BY.find(([own]) => own.test(name))?.[1],
  };
  if (isBlock || INLINE.has(name)) elements.set(name, facts);
  return facts;
}

const TAG =
  /<(\/?)([a-z][a-z\d:-]*)((?:[ \t\n\r]+[\w:.-]+(?:=(?:"[^"]*"|'[^']*'|[^\s"'<>=`]+))?){0,99})[ \t\n\r]*\/?>/iy;
const ATTRIBUTE = /([\w:.-]+)(?:=(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;
/** The commonest tag that is seldom the same twice. */
const WEB_LINK = /<a href="(?:http|#)[^">]*">/y;

/** Undefined if what starts at `at` is no tag, or is not spelt in a common way. */
export function readTag(source: string, at: number): TagFacts | undefined {
  WEB_LINK.lastIndex = TAG.lastIndex = at;
  if (WEB_LINK.test(source))
    return { element: elementFacts('a'), name: 'a', isEnd: false, isMeasurable: true, length: WEB_LINK.lastIndex - at };
  const found = TAG.exec(source);
  if (!found) return undefined;
  const name = found[2].toLowerCase();
  let element = elementFacts(name);
  let isMeasurable = name !== 'pre';
  if (found[3] && element) {
    const attributes: Record<string, string> = Object.create(null);
    for (const [, key, double, single, bare] of found[3].matchAll(ATTRIBUTE))
      attributes[key.toLowerCase()] ??= double ?? single ?? bare ?? '';
    const tag = { name, attributes };
    if (PART in attributes) element = undefined;
    // A character reference could spell anything.
    isMeasurable &&= !/[\0>]|&(?!amp;)|white-space/i.test(found[3]) && !preservesSpace(tag) && sanitizeTag(tag) === tag;
  }
  return { element, name, isEnd: !!found[1], isMeasurable, length: found[0].length };
}
