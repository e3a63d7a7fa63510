// What new text takes over from the text beside it: its look, and nothing that belongs to that text alone.
// Typed text is never hidden or marked as a revision by a neighbour. It gets an id, a field or the like only
// between two characters that both have it, where leaving it out would cut the element in two.
import { INSIDE_ONLY_KEYS, UNTYPED_KEYS } from './attribute-table.js';
import { intern, NO_ATTRIBUTES, sameValue, type Attributes } from './attributes.js';
import { words, type Tag } from './markup.js';
import { runAt, type Run } from './runs.js';

/** Each with the attribute that it is read as. */
const REVISION_TAGS = new Map([
  ['del', 'strikeThrough'],
  ['ins', 'underline'],
]);
/** They say something about exactly the text that they hold. */
const DESCRIBING_TAGS = words('abbr acronym data dfn label output time ruby rb rp rt rtc');
/** The HTML attributes that give a look or a language. Any other, such as `id`, `title` or `data-*`, identifies. */
const LOOK_ATTRIBUTES = words('class style lang dir color face size href target rel');

const hides = ({ attributes }: Tag): boolean => attributes?.hidden !== undefined;

/** As far as the document says so itself. A style sheet can hide more. */
export const isHidden = ({ hidden, tags }: Attributes): boolean =>
  !!hidden || (Array.isArray(tags) && tags.some(hides));

function lookOfTag(tag: Tag): Tag[] {
  const { attributes: own, ...bare } = tag;
  const kept = Object.entries(own ?? {}).filter(([name]) => LOOK_ATTRIBUTES.has(name));
  if (DESCRIBING_TAGS.has(tag.name) || (!kept.length && own && (tag.name === 'a' || tag.name === 'span'))) return [];
  return [kept.length ? { ...bare, attributes: Object.fromEntries(kept) } : bare];
}

/** Without what identifies the text, unless each of `sides` has it too. */
export function withoutIdentity(attributes: Attributes, sides: readonly Attributes[] = [NO_ATTRIBUTES]): Attributes {
  const result: Record<string, unknown> = { ...attributes };
  for (const key of INSIDE_ONLY_KEYS) if (!sides.every((side) => sameValue(side[key], result[key]))) delete result[key];
  if (Array.isArray(attributes.tags)) {
    const tags = attributes.tags.flatMap((tag: Tag, depth) =>
      sides.every((side) => sameValue(side.tags?.[depth], tag)) ? [tag] : lookOfTag(tag),
    );
    result.tags = tags.length ? tags : undefined;
  }
  return intern(result);
}

function withoutMarks(attributes: Attributes): Attributes {
  const result: Record<string, unknown> = { ...attributes };
  // A value that is off overrules the paragraph's, and stays.
  for (const key of UNTYPED_KEYS) if (result[key] !== false) delete result[key];
  if (Array.isArray(attributes.tags)) {
    const tags = attributes.tags.filter((tag: Tag) => {
      const key = REVISION_TAGS.get(tag.name);
      if (key) delete result[key];
      return !key && !hides(tag);
    });
    result.tags = tags.length ? tags : undefined;
  }
  return intern(result);
}

/**
 * The attributes for text in place of a range that starts in a paragraph with these runs. They come from the first
 * character of the range or the one before a caret, and from the nearest that is shown if that one is hidden.
 */
export function typedAttributes(runs: readonly Run[], from: number, to: number): Attributes {
  const beside = runAt(runs, from === to && from ? from - 1 : from);
  if (!beside || beside.run.attributes === NO_ATTRIBUTES) return NO_ATTRIBUTES;
  const isShown = ({ text, attributes }: Run): boolean => !!text && !isHidden(attributes);
  const source = isShown(beside.run)
    ? beside.run
    : (runs.slice(0, beside.index).findLast(isShown) ?? runs.slice(beside.index).find(isShown) ?? beside.run);
  const sides = (from === to ? [from - 1, from] : [from, to - 1]).map(
    (offset) => runAt(runs, offset)?.run.attributes ?? NO_ATTRIBUTES,
  );
  return withoutMarks(withoutIdentity(source.attributes, sides));
}

/**
 * An insertion may have divided an element with an id, which the run before it is in. `lines` are the paragraph's
 * runs afterwards, and only the element's first part keeps the id.
 */
export function withoutRepeatedIds(lines: Run[][], { tags }: Attributes): Run[][] {
  for (const tag of Array.isArray(tags) ? (tags as Tag[]) : []) {
    const { id, ...others } = tag.attributes ?? {};
    if (id === undefined) continue;
    const plain = { ...tag, attributes: Object.keys(others).length ? others : undefined };
    let [begun, ended] = [false, false];
    const strip = (run: Run): Run => {
      const own = run.attributes.tags;
      const depth = own?.findIndex((each) => sameValue(each, tag)) ?? -1;
      if (depth < 0) ended ||= begun && !!run.text;
      else if (ended) return { ...run, attributes: intern({ ...run.attributes, tags: own!.with(depth, plain) }) };
      else begun = true;
      return run;
    };
    lines = lines.map((runs) => ((ended = begun), runs.map(strip)));
  }
  return lines;
}
