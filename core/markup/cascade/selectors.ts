// Compiles selectors to tests of an element. A document at rest is matched: nothing is hovered, focused or visited.
import { unescapeCss } from '../declarations.js';
import type { SourceElement } from './elements.js';
import { closing, MAX_CSS_DEPTH, MAX_CSS_LENGTH, scan, split, unquoted } from './syntax.js';

type Test = (element: SourceElement) => boolean;

export interface Selector {
  readonly test: Test;
  readonly specificity: number;
  /** A name, `.class` or `#id` in lower case that its subject must have, or else `*`. */
  readonly key: string;
  /** The pseudo-element that it styles, or ''. */
  readonly pseudo: string;
}

export interface Matching {
  /** Classes and ids ignore case. */
  readonly quirks: boolean;
  /** How many more tests, or other steps of like cost, may be made. After that, nothing matches. */
  budget: number;
}

const [NAME, CLASS, ID] = [1, 1e3, 1e6];
const SIMPLE = /(?:[\w-]*\||\*\|)?\*|&|\[|([.#]|::?)?((?:\\[\da-f]{1,6}\s?|\\.|[\w\x80-\uffff-])+)(\()?/iy;
const ATTRIBUTE = /^\s*(?:\*?\|)?((?:\\.|[\w-])+)\s*(?:([~|^$*]?)=\s*("[^]*"|'[^]*'|(?:\\.|[^\s\\])+)\s*([is])?)?\s*$/i;
const MAX_COMPOUNDS = 64;

function nearest(element: SourceElement | undefined, name: string): string {
  while (element && element.attributes[name] === undefined) element = element.parent;
  return element?.attributes[name]!.toLowerCase() ?? '';
}

const isLink: Test = ({ name, attributes }) => name === 'a' && attributes.href !== undefined;
const STATES = new Map(
  Object.entries<Test>({
    root: ({ parent }) => !parent,
    link: isLink,
    'any-link': isLink,
    defined: ({ name }) => !name.includes('-'),
    checked: ({ attributes }) => attributes.checked !== undefined,
    disabled: ({ attributes }) => attributes.disabled !== undefined,
    open: ({ attributes }) => attributes.open !== undefined,
    empty: ({ nodes }) => nodes.every((node) => typeof node === 'object' && 'text' in node && !node.text),
  }),
);

function attributeTest(text: string): Test | undefined {
  const [, name, operator, written, flag] = ATTRIBUTE.exec(text) ?? [];
  if (!name) return undefined;
  const key = unescapeCss(name).toLowerCase();
  const ignoresCase = flag ? flag === 'i' : /^(type|dir|lang|v?align|rel|target|frame|rules)$/.test(key);
  const fold = (value: string): string => (ignoresCase ? value.toLowerCase() : value);
  const wanted = fold(unescapeCss(unquoted(written ?? '')));
  return ({ attributes }) => {
    if (!Object.hasOwn(attributes, key) || !written) return Object.hasOwn(attributes, key);
    const value = fold(attributes[key]!);
    if (!operator || operator === '|') return value === wanted || (!!operator && value.startsWith(`${wanted}-`));
    if (operator === '~') return value.split(/\s+/).includes(wanted);
    return !!wanted && value[operator === '^' ? 'startsWith' : operator === '$' ? 'endsWith' : 'includes'](wanted);
  };
}

/** `:first-child`, `:nth-last-of-type(2n + 1)` and their like. */
function placeTest(name: string, argument: string): Test | undefined {
  const [, kind, group] = /^(first|last|only|nth|nth-last)-(child|of-type)$/.exec(name) ?? [];
  const formula = argument.replace(/\s/g, '').replace('odd', '2n+1').replace('even', '2n') || '1';
  const [whole, sign, times, offset = 0] = /^(?:([+-]?)(\d*)n)?([+-]?\d+)?$/.exec(formula) ?? [];
  if (!kind || !whole) return undefined;
  const step = sign === undefined ? 0 : +(sign + (times || 1));
  return (element) => {
    const count = group === 'child' ? element.siblings.length : element.typeCount;
    const index = group === 'child' ? element.index : element.typeIndex;
    const past = (kind.endsWith('last') ? count - index : index + 1) - +offset;
    return kind === 'only' ? count === 1 : step ? past % step === 0 && past / step >= 0 : !past;
  };
}

/** Whether `test` holds for any element along a chain. Answers are kept, so that matching never backtracks. */
function along(next: (element: SourceElement) => SourceElement | undefined, test: Test): Test {
  const known = new WeakMap<SourceElement, boolean>();
  return (start) => {
    const passed: SourceElement[] = [];
    let found: boolean | undefined;
    for (let each = next(start); each && found === undefined; each = next(each)) {
      found = known.get(each) ?? (test(each) || undefined);
      passed.push(each);
    }
    for (const each of passed) known.set(each, !!found);
    return !!found;
  };
}

/** Whether an element that `combinator` leads to, forwards from the one given, passes `test`. */
function ahead(combinator: string, test: Test): Test {
  if (combinator === '~') return along((each) => each.siblings[each.index + 1], test);
  if (combinator === '+') return ({ siblings, index }) => index + 1 < siblings.length && test(siblings[index + 1]);
  const within: Test = ({ elements }) => elements.some((each) => test(each) || (combinator === ' ' && within(each)));
  return within;
}

function behind(combinator: string, test: Test): Test {
  const next = (each: SourceElement): SourceElement | undefined =>
    '+~'.includes(combinator) ? each.siblings[each.index - 1] : each.parent;
  return ' ~'.includes(combinator) ? along(next, test) : (each) => !!next(each) && test(next(each)!);
}

/** Each compound selector with the combinator before it. */
function compoundsOf(text: string): [combinator: string, compound: string][] {
  const compounds: [string, string][] = [];
  let [start, combinator] = [0, ' '];
  scan(`${text} `, (character, at) => {
    if (!/[\s>+~]/.test(character)) return;
    const compound = text.slice(start, at);
    // A space may end an escape.
    if (character === ' ' && at < text.length && /\\[\da-f]{1,6}$/i.test(compound.slice(-7))) return;
    if (compound) compounds.push([combinator, compound]);
    if (character.trim() || compound) combinator = character.trim() || ' ';
    start = at + 1;
  });
  return compounds;
}

export class SelectorParser {
  constructor(
    private readonly matching: Matching,
    /** What `&` stands for in a nested rule. */
    private readonly outer?: readonly Selector[],
    private readonly depth = 0,
  ) {}

  /** One faulty selector voids its list. */
  parse(list: string): Selector[] {
    const nest = (text: string): string => (this.outer && !text.includes('&') ? `& ${text}` : text);
    const selectors = split(list, ',').map((text) =>
      text.length > MAX_CSS_LENGTH ? undefined : this.#complex(nest(text)),
    );
    return selectors.includes(undefined) ? [] : (selectors as Selector[]);
  }

  /** A `relative` selector, as in `:has()`, is a test of the element that it starts from. */
  #complex(text: string, relative = false): Selector | undefined {
    const parts = compoundsOf(text);
    if (!parts.length || parts.length > MAX_COMPOUNDS || this.depth > MAX_CSS_DEPTH) return undefined;
    if (!relative && parts[0][0] !== ' ') return undefined;
    let result: Selector | undefined;
    for (const [combinator, written] of relative ? parts.reverse() : parts) {
      const compound = this.#compound(written);
      if (!compound || result?.pseudo) return undefined;
      const rest = result && (relative ? result.test : behind(combinator, result.test));
      const test: Test = rest ? (element) => compound.test(element) && rest(element) : compound.test;
      const specificity = compound.specificity + (result?.specificity ?? 0);
      result = { ...compound, specificity, test: relative ? ahead(combinator, test) : test };
    }
    return result;
  }

  #compound(text: string): Selector | undefined {
    const { matching } = this;
    const fold = (name = ''): string => (matching.quirks ? name.toLowerCase() : name);
    const tests: Test[] = [];
    let [specificity, key, pseudo] = [0, '*', ''];
    const add = (test: Test, weight: number): void => {
      tests.push(test);
      specificity += weight;
    };
    const addList = (list: readonly Selector[], name: string): void =>
      add(
        (element) => list.some((each) => !each.pseudo && each.test(element)) !== (name === 'not'),
        name === 'where' ? 0 : list.reduce((most, each) => Math.max(most, each.specificity), 0),
      );
    for (let at = 0; at < text.length;) {
      SIMPLE.lastIndex = at;
      const [whole, prefix, written, opens] = SIMPLE.exec(text) ?? [];
      if (!whole) return undefined;
      at += whole.length;
      let argument = '';
      if (opens || whole === '[') argument = text.slice(at, (at = closing(text, at - 1) + 1) - 1);
      const name = unescapeCss(written ?? '');
      const lower = name.toLowerCase();
      if (whole === '&') addList(this.outer ?? [], 'is');
      else if (whole === '[') {
        const test = attributeTest(argument);
        if (!test) return undefined;
        add(test, CLASS);
      } else if (!written) continue;
      else if (!prefix) {
        key = lower;
        add((element) => element.name === lower, NAME);
      } else if (prefix[0] !== ':') {
        if (/^-?\d/.test(written)) return undefined;
        key = prefix + lower;
        if (prefix === '#') add(({ attributes }) => fold(attributes.id) === fold(name), ID);
        else add((element) => element.classes(matching.quirks).has(fold(name)), CLASS);
      } else if (/^-(moz|ms|o)-/.test(lower)) return undefined;
      else if (prefix === '::' || /^(before|after|first-l(etter|ine))$/.test(lower)) pseudo = lower;
      else if (/^(is|where|not|has)$/.test(lower)) {
        const inner = new SelectorParser(matching, this.outer, this.depth + 1);
        addList(
          split(argument, ',').flatMap((each) => inner.#complex(each, lower === 'has') ?? []),
          lower,
        );
      } else {
        const wanted = unquoted(argument.trim().toLowerCase());
        if (lower === 'lang') add((element) => `${nearest(element, 'lang')}-`.startsWith(`${wanted}-`), CLASS);
        else if (lower === 'dir') add((element) => (nearest(element, 'dir') === 'rtl') === (wanted === 'rtl'), CLASS);
        else add(STATES.get(lower) ?? placeTest(lower, wanted) ?? (() => false), CLASS);
      }
    }
    return {
      test: (element) => matching.budget-- > 0 && tests.every((test) => test(element)),
      specificity,
      key,
      pseudo,
    };
  }
}
