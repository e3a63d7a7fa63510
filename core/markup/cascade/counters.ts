// CSS counters, the numbers of list items among them, and the text that `content` makes.
import { hasRole } from '../../model/block-kinds.js';
import { formatNumber } from '../../model/number-formats.js';
import { unescapeCss } from '../declarations.js';
import type { SourceElement } from './elements.js';
import type { Values } from './longhands.js';
import { MAX_CSS_LENGTH, split, unquoted } from './syntax.js';

interface Counter {
  value: number;
  readonly step: number;
  /** It ends with this element. */
  readonly scope?: SourceElement;
}

const ITEM = 'list-item';
const QUOTES = '"“" "”" "‘" "’"';
const TOKEN = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'|[\w-]+(?:\((?:"[^"]*"|'[^']*'|[^()"'])*\))?|\//g;

const stringOf = (token = ''): string => unescapeCss(unquoted(token));
const integer = (text = ''): number | undefined => (/^\s*[+-]?\d{1,9}(?!\d)/.test(text) ? parseInt(text) : undefined);

type Change = [name: string, value: number | undefined];

const changesIn = (value: string): Change[] =>
  value === 'none'
    ? []
    : [...value.matchAll(/(?<!\S)([a-z_][\w-]*)\s*([+-]?\d+)?/gi)].map((found) => [found[1], integer(found[2])]);

export class Counters {
  readonly #open = new Map<string, Counter[]>();
  /** The names of the open counters, the innermost last. */
  readonly #names: string[] = [];
  #quoteDepth = 0;

  /** `spend` is told of work that goes by the sheet and not by the document. */
  constructor(private readonly spend: (steps: number) => void) {}

  get itemNumber(): number {
    return this.#open.get(ITEM)?.at(-1)?.value ?? 1;
  }

  /** `element` is absent for a pseudo-element, whose `parent` is the element that it belongs to. */
  enter(style: Values, parent: SourceElement | undefined, element?: SourceElement): void {
    const each = (property: 'reset' | 'increment' | 'set'): Change[] => {
      const changes = changesIn(style[`counter-${property}`]);
      this.spend(10 * changes.length);
      return changes;
    };
    for (const [name, value = 0] of each('reset')) this.#reset(name, { value, step: 1, scope: parent });
    if (element && hasRole(element.name, 'list') && !style['counter-reset'].includes(ITEM)) {
      const { start, reversed } = element.name === 'ol' ? element.attributes : ({} as SourceElement['attributes']);
      const step = reversed === undefined ? 1 : -1;
      const first = integer(start) ?? (step > 0 ? 1 : element.elements.filter(({ name }) => name === 'li').length);
      this.#reset(ITEM, { value: first - step, step, scope: element });
    }
    for (const [name, value = 1] of each('increment')) this.#counter(name, parent).value += value;
    if (style.display === ITEM && !style['counter-increment'].includes(ITEM)) {
      const counter = this.#counter(ITEM, parent);
      counter.value = integer(element?.attributes.value) ?? counter.value + counter.step;
    }
    for (const [name, value = 0] of each('set')) this.#counter(name, parent).value = value;
  }

  leave(element: SourceElement): void {
    while (this.#open.get(this.#names.at(-1)!)?.at(-1)!.scope === element) this.#open.get(this.#names.pop()!)!.pop();
  }

  /** The text of a pseudo-element of `element`, without pictures and the private characters of icon fonts. */
  content({ content, quotes }: Values, element: SourceElement): string {
    let text = '';
    for (const token of content.match(TOKEN) ?? []) {
      if (token === '/' || text.length > MAX_CSS_LENGTH) break;
      const [, kind, inside = ''] = /^([\w-]*)(?:\(([^]*)\))?/.exec(token)!;
      const [name, ...more] = split(inside, ',');
      const values = (): number[] => this.#open.get(name)?.map(({ value }) => value) ?? [];
      if (!kind) text += stringOf(token);
      else if (kind === 'attr' && Object.hasOwn(element.attributes, name)) text += element.attributes[name];
      else if (kind === 'counter') text += formatNumber(values().at(-1) ?? 0, more[0]);
      else if (kind === 'counters')
        text +=
          values()
            .map((value) => formatNumber(value, more[1]))
            .join(stringOf(more[0])) || '0';
      else if (kind.endsWith('-quote')) {
        const closes = kind.includes('close');
        const depth = closes ? (this.#quoteDepth = Math.max(0, this.#quoteDepth - 1)) : this.#quoteDepth++;
        const marks = kind[0] === 'n' || quotes === 'none' ? [] : (quotes === 'auto' ? QUOTES : quotes).match(TOKEN);
        text += stringOf(marks?.[Math.min(2 * depth, marks.length - 2) + +closes]);
      }
    }
    this.spend(content.length + 4 * text.length);
    return text
      .replace(/[\ue000-\uf8ff\ufffc]/g, '')
      .replace(/[\s\u2028]+/g, (space) => (space === '\xa0' ? space : ' '));
  }

  #reset(name: string, counter: Counter): Counter {
    const open = this.#open.get(name) ?? [];
    if (open.length && open.at(-1)!.scope === counter.scope) open.pop();
    else this.#names.push(name);
    open.push(counter);
    this.#open.set(name, open);
    return counter;
  }

  #counter(name: string, scope: SourceElement | undefined): Counter {
    return this.#open.get(name)?.at(-1) ?? this.#reset(name, { value: 0, step: 1, scope });
  }
}
