// The cascade itself: from the declarations that match an element to its computed values.
import { RIGHT_TO_LEFT } from '../../model/runs.js';
import type { Declaration } from '../declarations.js';
import { spellOut } from '../quirks.js';
import { ancestorNamed, BROWSER_SHEET, presentationalHints, QUIRKS_SHEET } from './defaults.js';
import type { SourceElement } from './elements.js';
import { MEDIUM } from './lengths.js';
import { computeFontSize, INITIAL, isColour, LONGHANDS, type Values } from './longhands.js';
import { readDeclarations, RuleSet, type Rule } from './rules.js';
import type { Matching } from './selectors.js';
import { longhandsOf, SHORTHAND, WIDE_KEYWORD } from './shorthands.js';
import { closing, MAX_CSS_DEPTH, MAX_CSS_LENGTH } from './syntax.js';

type Variables = Readonly<Record<string, string | undefined>>;

/** Elements that match the same declarations under the same style share one of these. */
export interface Style extends Values {
  readonly parent?: Style;
  readonly variables: Variables;
  readonly rem?: number;
  readonly children: Map<string, Style>;
}

export interface Styles {
  readonly own: Style;
  readonly before?: Style;
  readonly after?: Style;
  readonly marker?: Style;
}

/** In tests of a selector against an element, for one document. That is some seconds' worth. */
const MAX_STEPS = 5e7;
const DECLARATION_STEPS = 30;
const IMPORTANT = /!\s*important$/i;

const matters = (property: string): boolean =>
  LONGHANDS.has(property) || SHORTHAND.test(property) || property.startsWith('--');

/** Undefined if it names a variable that has no value. */
function substitute(value: string, lookUp: (name: string) => string | undefined, depth = 0): string | undefined {
  let result = '';
  for (let at; (at = value.search(/\bvar\(/i)) >= 0;) {
    const end = closing(value, at + 3);
    const [name, fallback] = value.slice(at + 4, end).split(/,([^]*)/);
    const found =
      lookUp(name.trim().toLowerCase()) ??
      (fallback === undefined || depth > MAX_CSS_DEPTH ? undefined : substitute(fallback, lookUp, depth + 1));
    // Variables that name each other can double a value's length at each step.
    if (found === undefined || result.length + found.length > MAX_CSS_LENGTH) return undefined;
    result += value.slice(0, at) + found;
    value = value.slice(end + 1);
  }
  return (result + value).trim();
}

function variablesOf(declarations: readonly Declaration[], inherited: Variables): Variables {
  const waiting = new Map(declarations.filter(([property]) => property.startsWith('--')));
  if (!waiting.size) return inherited;
  const variables: Record<string, string | undefined> = Object.create(inherited);
  const lookUp = (name: string, depth = 0): string | undefined => {
    const value = waiting.get(name);
    if (waiting.delete(name) && !/^(inherit|unset)$/.test(value!)) {
      // It has no value while its own is worked out, which ends a cycle.
      variables[name] = undefined;
      if (value !== 'initial' && depth < MAX_CSS_DEPTH)
        variables[name] = substitute(value!, (other) => lookUp(other, depth + 1));
    }
    return variables[name];
  };
  for (const name of waiting.keys()) lookUp(name);
  return variables;
}

export class Cascade {
  readonly #matching: Matching;
  readonly #browser: RuleSet;
  readonly #author: RuleSet;
  readonly #known = new Map<SourceElement, Styles>();
  readonly #top: Style = { ...INITIAL, variables: Object.create(null), children: new Map() };

  constructor(sheets: readonly string[], quirks: boolean) {
    this.#matching = { quirks, budget: MAX_STEPS };
    this.#browser = new RuleSet({ quirks, budget: Infinity }, matters);
    this.#browser.add(BROWSER_SHEET + (quirks ? QUIRKS_SHEET : ''));
    this.#author = new RuleSet(this.#matching, matters);
    for (const sheet of sheets) this.#author.add(quirks ? spellOut(sheet) : sheet);
  }

  /** Whether matching was given up as too costly, so that later elements lack their sheets' looks. */
  get isExhausted(): boolean {
    return this.#matching.budget < 0;
  }

  /** Counts work that a short sheet can cause much of. */
  spend(steps: number): void {
    this.#matching.budget -= steps;
  }

  of(element: SourceElement): Styles {
    let styles = this.#known.get(element);
    if (styles) return styles;
    const matched = [this.#browser, this.#author].map((rules) => rules.match(element));
    const rulesFor = (pseudo: string): Rule[][] =>
      matched.map((rules) => rules.filter(({ selector }) => selector.pseudo === pseudo));
    const parent = element.parent ? this.of(element.parent).own : this.#top;
    const hints = presentationalHints(element, isColour);
    if (element.attributes.dir === 'auto') hints.push(['direction', startsRightToLeft(element) ? 'rtl' : 'ltr']);
    const body = this.#matching.quirks && element.name === 'table' && ancestorNamed(element, 'body');
    if (body) hints.push(['color', this.of(body).own.color ?? 'initial']);
    const own = this.#style(parent, rulesFor(''), hints, element.attributes.style);
    const [before, after, marker] = ['before', 'after', 'marker'].map((pseudo) => {
      const isStyled = matched.some((rules) => rules.some(({ selector }) => selector.pseudo === pseudo));
      return isStyled ? this.#style(own, rulesFor(pseudo)) : undefined;
    });
    this.#known.set(element, (styles = { own, before, after, marker }));
    return styles;
  }

  #style(parent: Style, rules: Rule[][], hints: Declaration[] = [], inline = ''): Style {
    const key = `${rules.map((each) => each.map(({ order }) => order)).join(' ')} ${hints.length} ${hints} ${inline}`;
    let style = parent.children.get(key);
    if (style) return style;
    const [browser, author] = rules.map((each) => each.flatMap(({ declarations }) => declarations));
    const written = [...author, ...readDeclarations(this.#matching.quirks ? spellOut(inline) : inline)];
    for (const [, value] of author) this.spend(DECLARATION_STEPS + value.length);
    const important = written.flatMap(([property, value]): Declaration[] =>
      IMPORTANT.test(value) ? [[property, value.replace(IMPORTANT, '').trim()]] : [],
    );
    const normal = written.filter(([, value]) => !IMPORTANT.test(value));
    parent.children.set(key, (style = this.#compute(parent, browser, [...hints, ...normal, ...important])));
    return style;
  }

  /** Both lists of declarations have the weakest first. */
  #compute(parent: Style, browser: Declaration[], author: Declaration[]): Style {
    const variables = variablesOf(author, parent.variables);
    const substituted = author
      .filter(([property]) => matters(property) && !property.startsWith('--'))
      .map(([property, value]): Declaration => [property, substitute(value, (name) => variables[name]) ?? 'unset']);
    for (const [, value] of substituted) this.spend(value.length);
    const all = [...browser, ...substituted];
    const direction = all.findLast(([name, value]) => name === 'direction' && /^(ltr|rtl)$/i.test(value))?.[1];
    const rtl = (direction?.toLowerCase() ?? parent.direction) === 'rtl';
    const candidates = new Map<string, string[]>();
    let fromBrowser = candidates;
    all.forEach((declaration, i) => {
      if (i === browser.length) fromBrowser = new Map([...candidates].map(([name, values]) => [name, [...values]]));
      for (const [name, value] of longhandsOf(declaration, rtl, isColour)) {
        if (!candidates.has(name)) candidates.set(name, []);
        candidates.get(name)!.push(value.startsWith('revert') ? (fromBrowser.get(name)?.at(-1) ?? 'unset') : value);
      }
    });

    const values: Record<string, unknown> = {};
    const own = values as Values;
    const setting = { parent, own, em: MEDIUM, rem: parent.rem ?? MEDIUM, quirks: this.#matching.quirks };
    for (const [name, { inherits, compute }] of LONGHANDS) {
      const given = candidates.get(name) ?? [];
      const key = name as keyof Values;
      while (values[name] === undefined) {
        const value = given.pop() ?? 'unset';
        if (!WIDE_KEYWORD.test(value)) values[name] = value ? compute(value, setting) : undefined;
        else if (value === 'inherit' || (inherits && value === 'unset'))
          values[name] = name === 'font-size' ? computeFontSize(undefined, setting) : parent[key];
        else values[name] = name === 'font-size' ? computeFontSize('medium', setting) : INITIAL[key];
      }
      if (name === 'font-size') setting.em = own[name].points;
    }
    // A header cell is centred only if nothing around it is aligned.
    if (own['text-align'] === '-internal-center')
      own['text-align'] = parent['text-align'] === 'start' ? 'center' : parent['text-align'];
    // The alignment that `<center>` and `align` give stops at a table.
    if (own.display === 'table' && own['text-align'].startsWith('-webkit')) own['text-align'] = 'start';
    return Object.assign(own, { parent, variables, rem: parent.rem ?? setting.em, children: new Map() });
  }
}

/** Undefined if it has no letter. */
function startsRightToLeft({ nodes }: SourceElement): boolean | undefined {
  for (const node of nodes) {
    if (typeof node === 'string') continue;
    const letter = 'text' in node ? /\p{L}/u.exec(node.text)?.[0] : undefined;
    const answer = 'text' in node ? letter && RIGHT_TO_LEFT.test(letter) : startsRightToLeft(node);
    if (typeof answer === 'boolean') return answer;
  }
  return undefined;
}
