// Matches content against a model, one name at a time. A position is the set of ways in which the rest of the model can
// still be matched. Positions are immutable and made on demand, and their number is bounded.
import { ReadError } from '../../formats/read-error.js';
import { isOptional, namesIn, PCDATA, printToken, repeats, type Connector, type ModelToken } from './model-token.js';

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
  readonly name: string | undefined;
  readonly connector: Connector | undefined;
  readonly members: readonly Term[];
  readonly repeats: boolean;
  readonly canBeEmpty: boolean;
  /** The names that can begin it. Left out for what remains of an `&` group, which is made too often to compute this for. */
  readonly first: ReadonlySet<string> | undefined;
}

/** One reading of the content so far, as the list of terms still to match. Null when none is left. */
type Remainder = { readonly term: Term; readonly rest: Remainder; readonly key: string } | null;

function prepend(term: Term, rest: Remainder): Remainder {
  return { term, rest, key: `${term.id} ${rest?.key ?? ''}` };
}

function firstNames({ first, name, connector, members }: Term): string[] {
  if (first) return [...first];
  if (name) return [name];
  const lastReachable = connector === ',' ? members.findIndex((member) => !member.canBeEmpty) : -1;
  return (lastReachable < 0 ? members : members.slice(0, lastReachable + 1)).flatMap(firstNames);
}

function compile(token: ModelToken, ids: Map<string, string>): Term {
  const text = printToken(token);
  const id = ids.get(text) ?? String(ids.size);
  ids.set(text, id);
  const [name, connector] = 'name' in token ? [token.name, undefined] : [undefined, token.connector];
  const members = 'name' in token ? [] : token.members.map((member) => compile(member, ids));
  const membersCanBeEmpty = !name && members[connector === '|' ? 'some' : 'every']((member) => member.canBeEmpty);
  const canBeEmpty = membersCanBeEmpty || isOptional(token);
  const term: Term = { id, name, connector, members, repeats: repeats(token), canBeEmpty, first: undefined };
  return { ...term, first: new Set(firstNames(term)) };
}

/** Adds to `found` each remainder that is left when `name` begins `term`. */
function enter(term: Term, name: string, after: Remainder, found: Remainder[]): void {
  if (term.first?.has(name) === false) return;
  const rest = term.repeats
    ? prepend(term.canBeEmpty ? term : { ...term, id: `${term.id}*`, canBeEmpty: true }, after)
    : after;
  if (term.name) return void found.push(rest);
  const { members, connector } = term;
  for (let index = 0; index < members.length; index++) {
    const member = members[index];
    // Of like members in any order, it makes no difference which is taken.
    if (member.first?.has(name) && (connector === ',' || members.findIndex(({ id }) => id === member.id) === index)) {
      enter(member, name, remainderAfter(term, index, rest), found);
    }
    if (connector === ',' && !member.canBeEmpty) break;
  }
}

function remainderAfter(group: Term, index: number, rest: Remainder): Remainder {
  if (group.connector === '|' || group.members.length === 1) return rest;
  if (group.connector === ',') {
    return group.members.slice(index + 1).reduceRight<Remainder>((list, term) => prepend(term, list), rest);
  }
  const members = group.members.toSpliced(index, 1);
  const id = members.reduce((list, member) => `${list}&${member.id}`, '');
  const canBeEmpty = members.every((member) => member.canBeEmpty);
  return prepend({ id, name: undefined, connector: '&', members, repeats: false, canBeEmpty, first: undefined }, rest);
}

/** The rest of a reading, if its first term can be skipped. */
function pastOptional({ term, rest }: NonNullable<Remainder>): Remainder {
  return term.canBeEmpty ? rest : null;
}

function firstCompulsory(remainder: Remainder): Term | undefined {
  let link = remainder;
  while (link?.term.canBeEmpty) link = link.rest;
  return link?.term;
}

function requiredName(term: Term | undefined): string | undefined {
  return term?.connector === ',' ? requiredName(term.members.find((member) => !member.canBeEmpty)) : term?.name;
}

class MatcherState implements ContentMatcher {
  readonly canEnd: boolean;
  /** Null for a name that may not come next. Only the states that are kept have these. */
  private readonly transitions: Map<string, MatcherState | null> | undefined;

  constructor(
    private readonly readings: readonly Remainder[],
    private readonly model: { names: ReadonlySet<string>; states: Map<string, MatcherState>; isGreedy: boolean },
    isKept: boolean,
  ) {
    this.canEnd = readings.some((reading) => !firstCompulsory(reading));
    this.transitions = isKept ? new Map() : undefined;
  }

  get required(): string | undefined {
    const [required, ...others] = this.readings.map((reading) => requiredName(firstCompulsory(reading)));
    return others.every((name) => name === required) ? required : undefined;
  }

  allowed(): string[] {
    const names: string[] = [];
    for (const reading of this.readings) {
      for (let link = reading; link; link = pastOptional(link)) names.push(...firstNames(link.term));
    }
    return [...new Set(names)];
  }

  next(name: string): MatcherState | undefined {
    let state = this.transitions?.get(name);
    if (state === undefined && this.model.names.has(name)) {
      state = this.advance(name);
      if (!state || state.transitions) this.transitions?.set(name, state);
    }
    return state ?? undefined;
  }

  private advance(name: string): MatcherState | null {
    const { states, isGreedy } = this.model;
    const found: Remainder[] = [];
    for (const reading of this.readings) {
      for (let link = reading; link && !(isGreedy && found.length); link = pastOptional(link))
        enter(link.term, name, link.rest, found);
    }
    if (found.length === 0) return null;
    const readings = isGreedy ? found.slice(0, 1) : distinct(found, name);
    // Deep in an `&` group, a state that is not kept seldom leads to one that is: the look-up would not pay.
    if (!this.transitions && readings[0] && !readings[0].term.first)
      return new MatcherState(readings, this.model, false);

    const key = readings
      .map((reading) => reading?.key ?? '')
      .sort()
      .join('|');
    const state = states.get(key) ?? new MatcherState(readings, this.model, states.size < MAX_CACHED_STATES);
    if (state.transitions) states.set(key, state);
    return state;
  }
}

function distinct(readings: readonly Remainder[], name: string): Remainder[] {
  const byKey = new Map(readings.map((reading) => [reading?.key, reading]));
  if (byKey.size <= MAX_READINGS) return [...byKey.values()];
  const subject = name === PCDATA ? 'text' : `<${name}>`;
  throw new ReadError('too-ambiguous', `A content model can match ${subject} in more than ${MAX_READINGS} ways.`);
}

/** A greedy matcher follows only the first reading, which is the one that stays in the innermost group. */
export function createMatcher(token: ModelToken, isGreedy: boolean): ContentMatcher {
  const model = { names: new Set(namesIn(token)), states: new Map<string, MatcherState>(), isGreedy };
  return new MatcherState([prepend(compile(token, new Map()), null)], model, true);
}
