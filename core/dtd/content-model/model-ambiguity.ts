import { isOptional, repeats, type GroupToken, type ModelToken, type NameToken } from './model-token.js';

interface Outline {
  canBeEmpty: boolean;
  /** The tokens that can begin a match. */
  first: NameToken[];
  /** The tokens that can carry on a match that is already complete. */
  continuing: NameToken[];
}

/** Tokens by name. Two of a name are enough to show that any token of that name has a competitor. */
type Rivals = Map<string, NameToken[]>;

function addRivals(tokens: readonly NameToken[], rivals: Rivals = new Map()): Rivals {
  for (const token of tokens) {
    const known = rivals.get(token.name) ?? [];
    if (known.length < 2 && known[0] !== token) rivals.set(token.name, [...known, token]);
  }
  return rivals;
}

/**
 * The names that can satisfy two tokens of a model at the same point, which SGML forbids. It looks at the model's
 * structure and not at its states, of which an `&` group has exponentially many.
 */
export function findAmbiguities(model: ModelToken): string[] {
  const ambiguous = new Set<string>();

  function compare(tokens: readonly NameToken[], rivals: Rivals): void {
    for (const token of tokens) {
      if (rivals.get(token.name)?.some((rival) => rival !== token)) ambiguous.add(token.name);
    }
  }

  function outlineSequence(members: readonly Outline[]): Outline {
    const firstCompulsory = members.findIndex((member) => !member.canBeEmpty);
    const lastCompulsory = members.findLastIndex((member) => !member.canBeEmpty);
    let rivals: Rivals = new Map();
    for (const member of members) {
      compare(member.first, rivals);
      rivals = addRivals(member.continuing, member.canBeEmpty ? addRivals(member.first, rivals) : new Map());
    }
    const leading = firstCompulsory < 0 ? members : members.slice(0, firstCompulsory + 1);
    const trailing = members.slice(Math.max(lastCompulsory, 0));
    return {
      canBeEmpty: firstCompulsory < 0,
      first: leading.flatMap((member) => member.first),
      continuing: union(...trailing.flatMap((member, index) => [member.continuing, index > 0 ? member.first : []])),
    };
  }

  function outlineGroup(group: GroupToken): Outline {
    const members = group.members.map(outline);
    if (group.connector === ',') return outlineSequence(members);
    const first = members.flatMap((member) => member.first);
    const continuing = members.flatMap((member) => member.continuing);
    const optional = members.filter((member) => member.canBeEmpty);
    const starters = addRivals(first);
    compare(first, starters);
    if (group.connector === '|') return { canBeEmpty: optional.length > 0, first, continuing };
    for (const member of members) {
      const own = new Set(member.first);
      for (const { name } of member.continuing) {
        if (starters.get(name)?.some((starter) => !own.has(starter))) ambiguous.add(name);
      }
    }
    return {
      canBeEmpty: optional.length === members.length,
      first,
      continuing: union(continuing, ...optional.map((member) => member.first)),
    };
  }

  function outline(token: ModelToken): Outline {
    const once: Outline = 'name' in token ? { canBeEmpty: false, first: [token], continuing: [] } : outlineGroup(token);
    if (repeats(token)) compare(once.continuing, addRivals(once.first));
    return {
      canBeEmpty: once.canBeEmpty || isOptional(token),
      first: once.first,
      continuing: repeats(token) ? union(once.continuing, once.first) : once.continuing,
    };
  }

  outline(model);
  return [...ambiguous];
}

function union(...lists: NameToken[][]): NameToken[] {
  return [...new Set(lists.flat())];
}
