// Copying and deleting leave ids that repeat, and ranges with only one end. This mends both in the XML of whole parts.
// What stands between the two marks is as it came, and its ids go before any others.

export const AS_IT_CAME = '\x01';
export const END_AS_IT_CAME = '\x02';

const TAGS =
  /[\x01\x02]|<(w:(?:p|tr|id|ins|del|move(?:From|To)|cell(?:Ins|Del|Merge)|(?!comment)[a-zA-Z]+(?:Change|Start|End))|wp:docPr)\s[^>]*>/g;

/** The attribute that holds an element's id. Elements with the same one may not share a value. */
const idAttribute = (name: string): string =>
  name === 'w:p' || name === 'w:tr' ? 'w14:paraId' : name === 'w:id' ? 'w:val' : name === 'wp:docPr' ? 'id' : 'w:id';

const patterns = new Map(
  ['w14:paraId', 'w:val', 'id', 'w:id', 'w:name'].map((key) => [key, RegExp(`(\\s${key}=["'])([^"']*)`)]),
);

interface Found {
  /** '' for a mark. */
  readonly name: string;
  readonly at: number;
  readonly tag: string;
  readonly isFixed: boolean;
  readonly id?: string;
  readonly bookmark?: string;
  /** What is written in its place. */
  result: string;
}

function tagsIn(xml: string): Found[] {
  let isFixed = false;
  return Array.from(xml.matchAll(TAGS), ({ 0: tag, 1: name = '', index: at }) => {
    if (!name) isFixed = tag === AS_IT_CAME;
    const value = (key: string): string | undefined => patterns.get(key)!.exec(tag)?.[2];
    const bookmark = name === 'w:bookmarkStart' ? value('w:name') : undefined;
    return { name, at, tag, isFixed, id: value(idAttribute(name)), bookmark, result: name && tag };
  });
}

/** The highest id of a comment, a bookmark or a change in some XML. */
export function highestId(xml: string): number {
  let highest = 0;
  for (const [, id] of xml.matchAll(/\sw:id=["'](\d{1,9})["']/g)) highest = Math.max(highest, +id);
  return highest;
}

/** `untouched` is the XML of the parts that stay as they are. `newId` gives numbers that no annotation has. */
export function withUniqueIds(parts: readonly string[], untouched: readonly string[], newId: () => number): string[] {
  const tags = parts.map(tagsIn);
  const taken = new Set<string>();
  const take = (key: string): boolean => !taken.has(key) && !!taken.add(key);
  const keyOf = (name: string, id: string): string => `${idAttribute(name)} ${id}`;
  for (const { name, id, bookmark } of [
    ...untouched.flatMap(tagsIn),
    ...tags.flat().filter(({ isFixed }) => isFixed),
  ]) {
    if (id !== undefined && !name.endsWith('End')) take(keyOf(name, id));
    if (bookmark) take(`name ${bookmark}`);
  }

  return parts.map((xml, index) => {
    /** The starts that have no end yet, by their kind and the id that they came with. */
    const open = new Map<string, [start: Found, id: string][]>();
    for (const found of tags[index]) {
      const { name, id: given, bookmark, isFixed } = found;
      if (given === undefined) continue;
      const withId = (id: string): string =>
        found.tag.replace(patterns.get(idAttribute(name))!, (_, start) => start + id);
      const range = `${name.replace(/(Start|End)$/, '')} ${given}`;
      // One that is not an empty element cannot be taken out by its start tag.
      const isEmpty = found.tag.endsWith('/>');
      if (name.endsWith('End')) {
        const [start, id] = open.get(range)?.pop() ?? [];
        found.result = start?.result ? withId(id!) : isEmpty ? '' : found.tag;
        continue;
      }
      let id = given;
      if (!isFixed) {
        const isHex = idAttribute(name) === 'w14:paraId';
        while (!id || !take(keyOf(name, id)))
          id = isHex ? newId().toString(16).toUpperCase().padStart(8, '0') : `${newId()}`;
        found.result = bookmark && !take(`name ${bookmark}`) && isEmpty ? '' : withId(id);
      }
      if (name.endsWith('Start')) (open.get(range) ?? open.set(range, []).get(range)!).push([found, id]);
    }
    for (const [start, id] of [...open.values()].flat())
      if (start.result.endsWith('/>')) start.result += `<${start.name.replace(/Start$/, 'End')} w:id="${id}"/>`;
    let result = '';
    let end = 0;
    for (const { at, tag, result: written } of tags[index]) {
      if (written === tag) continue;
      result += xml.slice(end, at) + written;
      end = at + tag.length;
    }
    return result + xml.slice(end);
  });
}
