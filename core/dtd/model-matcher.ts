import { ReadError } from '../formats/read-error.js';
import { isOptional, PCDATA, printToken, repeats, type Connector, type ModelToken } from './model-token.js';

/** A place in a content model. It never changes: `next` gives the following place. */
export interface ContentMatcher {
  /** Whether the content may end here. */
  readonly canEnd: boolean;
  /** The element that SGML calls contextually required here: the only one whose start tag can be inferred. */
  readonly required: string | undefined;
  /** The names that may come next. */
  allowed(): string[];
  /** The place after an element (in lower case) or `#PCDATA`, or undefined if that may not come next. */
  next(name: string): ContentMatcher | undefined;
}

// An `&` group of n members has 2^n states. They are made as content reaches them, and only this many are kept.
const MAX_CACHED_STATES = 2000;
// Matching an ambiguous `&` group is NP-complete, so the number of readings followed at once has to be bounded.
const MAX_READINGS = 1000;

/** A token with what matching needs worked out. Terms that are written alike have the same `id`. */
interface Term {
  readonly id: string;
  readonly name?: string;
  readonly connector?: Connector;
  readonly members: readonly Term[];
  readonly repeats: boolean;
  readonly canBeEmpty: boolean;
  readonly first: ReadonlySet<string>;
}

/** One reading of the content so far, as the list of terms still to match. Null when none is left. */
type Remainder = { readonly term: Term; readonly rest: Remainder; readonly key: string } | null;

function prepend(term: Term, rest: Remainder): Remainder {
  return { term, rest, key: `${term.id} ${rest?.key ?? ''}` };
}

function groupTerm(id: string, connector: Connector, members: readonly Term[]): Term {
  const first = new Set<string>();
  for (const member of members) {
    for (const name of member.first) first.add(name);
    if (connector === ',' && !member.canBeEmpty) break;
  }
  const canBeEmpty = members[connector === '|' ? 'some' : 'every']((member) => member.canBeEmpty);
  return { id, connector, members, repeats: false, canBeEmpty, first };
}

function compile(token: ModelToken, ids: Map<string, string>): Term {
  const text = printToken(token);
  const id = ids.get(text) ?? String(ids.size);
  ids.set(text, id);
  const term: Term =
    'name' in token
      ? { id, name: token.name, members: [], repeats: false, canBeEmpty: false, first: new Set([token.name]) }
      : groupTerm(
          id,
          token.connector,
          token.members.map((member) => compile(member, ids)),
        );
  return { ...term, repeats: repeats(token), canBeEmpty: term.canBeEmpty || isOptional(token) };
}

/** Calls `found` with each remainder that is left when `name` begins `term`. */
function enter(term: Term, name: string, after: Remainder, found: (remainder: Remainder) => void): void {
  if (!term.first.has(name)) return;
  const again = (): Term => (term.canBeEmpty ? term : { ...term, id: `${term.id}*`, canBeEmpty: true });
  const rest = term.repeats ? prepend(again(), after) : after;
  if (term.name) return found(rest);
  for (const [index, member] of term.members.entries()) {
    if (member.first.has(name)) enter(member, name, remainderAfter(term, index, rest), found);
    if (term.connector === ',' && !member.canBeEmpty) break;
  }
}

function remainderAfter(group: Term, index: number, rest: Remainder): Remainder {
  if (group.connector === '|' || group.members.length === 1) return rest;
  if (group.connector === ',') {
    return group.members.slice(index + 1).reduceRight<Remainder>((list, term) => prepend(term, list), rest);
  }
  const unused = group.members.toSpliced(index, 1);
  return prepend(
    groupTerm(
      unused
        .map((term) => `&${term.id}`)
        .sort()
        .join(''),
      '&',
      unused,
    ),
    rest,
  );
}

/** The terms that the next name may begin: all up to the first that cannot be skipped. */
function* reachable(remainder: Remainder): Generator<NonNullable<Remainder>> {
  for (let link = remainder; link; link = link.term.canBeEmpty ? link.rest : null) yield link;
}

function firstCompulsory(remainder: Remainder): Term | undefined {
  for (const { term } of reachable(remainder)) if (!term.canBeEmpty) return term;
  return undefined;
}

function requiredName(term: Term | undefined): string | undefined {
  return term?.connector === ',' ? requiredName(term.members.find((member) => !member.canBeEmpty)) : term?.name;
}

class MatcherState implements ContentMatcher {
  readonly canEnd: boolean;
  readonly required: string | undefined;
  private readonly transitions = new Map<string, MatcherState>();
  private names: Set<string> | undefined;

  constructor(
    private readonly readings: readonly Remainder[],
    private readonly cache: Map<string, MatcherState>,
  ) {
    const compulsory = readings.map(firstCompulsory);
    const [required, ...others] = compulsory.map(requiredName);
    this.canEnd = compulsory.includes(undefined);
    this.required = others.every((name) => name === required) ? required : undefined;
  }

  allowed(): string[] {
    return [...this.nextNames()];
  }

  next(name: string): MatcherState | undefined {
    return this.transitions.get(name) ?? (this.nextNames().has(name) ? this.advance(name) : undefined);
  }

  private nextNames(): Set<string> {
    return (this.names ??= new Set(
      this.readings.flatMap((reading) => [...reachable(reading)].flatMap(({ term }) => [...term.first])),
    ));
  }

  private advance(name: string): MatcherState {
    const readings = new Map<string, Remainder>();
    const add = (remainder: Remainder): void => {
      if (readings.set(remainder?.key ?? '', remainder).size <= MAX_READINGS) return;
      const subject = name === PCDATA ? 'text' : `<${name}>`;
      throw new ReadError('too-ambiguous', `A content model can match ${subject} in more than ${MAX_READINGS} ways.`);
    };
    for (const reading of this.readings) for (const { term, rest } of reachable(reading)) enter(term, name, rest, add);

    const key = [...readings.keys()].sort().join('|');
    const state = this.cache.get(key) ?? new MatcherState([...readings.values()], this.cache);
    if (this.cache.size < MAX_CACHED_STATES) this.cache.set(key, state);
    if (this.cache.has(key)) this.transitions.set(name, state);
    return state;
  }
}

export function createMatcher(model: ModelToken): ContentMatcher {
  return new MatcherState([prepend(compile(model, new Map()), null)], new Map());
}
