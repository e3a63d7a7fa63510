// Reads style sheets into rules, and finds those that match an element.
import { parseDeclarations, type Declaration } from '../declarations.js';
import { isSupported, matchesMedia } from './conditions.js';
import type { SourceElement } from './elements.js';
import { SelectorParser, type Matching, type Selector } from './selectors.js';
import { MAX_CSS_DEPTH, MAX_CSS_LENGTH, scan, split, withoutComments } from './syntax.js';

export interface Rule {
  readonly selector: Selector;
  readonly declarations: readonly Declaration[];
  /** Higher layers win. Rules outside all layers have the highest. */
  readonly layer: number;
  readonly order: number;
}

/** What a block of a sheet is inside. */
interface Scope {
  readonly applies: boolean;
  readonly selectors?: readonly Selector[];
  readonly layer: string;
}

const UNLAYERED = Number.MAX_SAFE_INTEGER;

export const readDeclarations = (block: string): Declaration[] =>
  parseDeclarations(block.replace(/\burl\([^()]*\)/gi, 'url()')).filter(([, value]) => value.length <= MAX_CSS_LENGTH);

export class RuleSet {
  readonly #byKey = new Map<string, Rule[]>();
  readonly #layers = new Map<string, number>();
  #count = 0;

  constructor(
    private readonly matching: Matching,
    /** Rules that set no such property are left out. */
    private readonly matters: (property: string) => boolean,
  ) {}

  add(sheet: string): void {
    const css = `${withoutComments(sheet)};`;
    const scopes: Scope[] = [{ applies: true, layer: '' }];
    let start = 0;
    let pending = '';
    scan(css, (character, at) => {
      if (!'{};'.includes(character)) return;
      const scope = scopes.at(-1)!;
      const text = css.slice(start, at).trim();
      start = at + 1;
      if (character !== '{') {
        if (/^@layer\s/i.test(text)) for (const name of split(text.slice(6), ',')) this.#layer(scope, name);
        else pending += `${text};`;
        if (character === ';' && start < css.length) return;
      }
      if (scope.applies && scope.selectors) this.#addRules(scope, pending);
      pending = '';
      if (character === '{') scopes.push(this.#open(text, scope, scopes.length));
      else if (scopes.length > 1) scopes.pop();
    });
  }

  /** The rules for an element and its pseudo-elements, the weakest first. */
  match(element: SourceElement): Rule[] {
    const { name, attributes } = element;
    const keys = [
      '*',
      name,
      ...Array.from(element.classes(this.matching.quirks), (each) => `.${each}`),
      `#${attributes.id ?? ''}`,
    ];
    const rules: Rule[] = [];
    for (const key of new Set(keys)) {
      if (this.matching.budget < 0) break;
      for (const rule of this.#byKey.get(key.toLowerCase()) ?? []) if (rule.selector.test(element)) rules.push(rule);
    }
    return rules.sort(
      (a, b) => a.layer - b.layer || a.selector.specificity - b.selector.specificity || a.order - b.order,
    );
  }

  #layer(scope: Scope, name: string): string {
    const path = `${scope.layer}.${name || this.#layers.size}`;
    if (!this.#layers.has(path)) this.#layers.set(path, this.#layers.size);
    return path;
  }

  #open(prelude: string, outer: Scope, depth: number): Scope {
    if (!outer.applies || depth > MAX_CSS_DEPTH || (prelude[0] === '@' && prelude.length > MAX_CSS_LENGTH))
      return { ...outer, applies: false };
    const [, kind, rest] = /^@([\w-]*)\s*([^]*)/.exec(prelude) ?? [];
    if (kind === undefined)
      return { ...outer, selectors: new SelectorParser(this.matching, outer.selectors).parse(prelude) };
    if (/^layer$/i.test(kind)) return { ...outer, layer: this.#layer(outer, rest) };
    return { ...outer, applies: /^media$/i.test(kind) ? matchesMedia(rest) : kind === 'supports' && isSupported(rest) };
  }

  #addRules({ selectors, layer }: Scope, block: string): void {
    const declarations = readDeclarations(block).filter(([property]) => this.matters(property));
    for (const selector of declarations.length ? selectors! : []) {
      const rules = this.#byKey.get(selector.key) ?? [];
      rules.push({ selector, declarations, layer: this.#layers.get(layer) ?? UNLAYERED, order: this.#count++ });
      this.#byKey.set(selector.key, rules);
    }
  }
}
