import { isOptional, repeats, type GroupToken, type ModelToken, type NameToken } from './model-token.js';

interface Outline {
  canBeEmpty: boolean;
  /** The tokens that can begin a match. */
  first: NameToken[];
  /** The tokens that can carry on a match that is already complete. */
  continuing: NameToken[];
}

/**
 * The names that can satisfy two tokens of a model at the same point, which SGML forbids. It looks at the model's
 * structure and not at its states, of which an `&` group has exponentially many.
 */
export function findAmbiguities(model: ModelToken): string[] {
  const ambiguous = new Set<string>();

  function compare(tokens: readonly NameToken[], rivals: readonly NameToken[]): void {
    const byName = new Map<string, NameToken[]>();
    for (const rival of rivals) byName.set(rival.name, [rival, ...(byName.get(rival.name)?.slice(0, 1) ?? [])]);
    for (const token of tokens) {
      if (byName.get(token.name)?.some((rival) => rival !== token)) ambiguous.add(token.name);
    }
  }

  function outlineSequence(members: Outline[]): Outline {
    return members.reduce((before, member) => {
      compare(before.continuing, member.first);
      if (before.canBeEmpty) compare(before.first, member.first);
      return {
        canBeEmpty: before.canBeEmpty && member.canBeEmpty,
        first: before.canBeEmpty ? [...before.first, ...member.first] : before.first,
        continuing: member.canBeEmpty ? union(before.continuing, member.first, member.continuing) : member.continuing,
      };
    });
  }

  function outlineGroup(group: GroupToken): Outline {
    const members = group.members.map(outline);
    if (group.connector === ',') return outlineSequence(members);
    const first = members.flatMap((member) => member.first);
    const continuing = members.flatMap((member) => member.continuing);
    const optional = members.filter((member) => member.canBeEmpty);
    compare(first, first);
    if (group.connector === '|') return { canBeEmpty: optional.length > 0, first, continuing };
    for (const member of members) {
      if (member.continuing.length === 0) continue;
      compare(
        first.filter((token) => !member.first.includes(token)),
        member.continuing,
      );
    }
    return {
      canBeEmpty: optional.length === members.length,
      first,
      continuing: union(continuing, ...optional.map((member) => member.first)),
    };
  }

  function outline(token: ModelToken): Outline {
    const once: Outline = 'name' in token ? { canBeEmpty: false, first: [token], continuing: [] } : outlineGroup(token);
    if (repeats(token)) compare(once.continuing, once.first);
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
