export interface ScannedTag {
  /** In lower case; `!doctype` for the doctype. An end tag's begins with `/`. */
  name: string;
  attributes: Map<string, string>;
  /** Its place in the source. */
  start: number;
  end: number;
}

export const TEXT_ONLY = /^(script|style|textarea|title|xmp|iframe|noembed|noframes)$/;

/** The start tags of HTML, found without parsing it. Comments and the content of scripts and their like are passed over. */
export function* scanTags(source: string, textOnly = TEXT_ONLY, withEndTags = false): Generator<ScannedTag> {
  const opening = /<!(?=--)[^]*?(?:-->|$)|<(\/?[a-z][^\s/>]*|!doctype)|<[!/?][^>]*/gi;
  const attribute = /[\s/]*(?:([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?|(>)|$)/y;
  for (let tag; (tag = opening.exec(source));) {
    if (!tag[1]) continue;
    const name = tag[1].toLowerCase();
    const attributes = new Map<string, string>();
    attribute.lastIndex = opening.lastIndex;
    let found;
    while ((found = attribute.exec(source)!)[1]) {
      const key = found[1].toLowerCase();
      if (!attributes.has(key)) attributes.set(key, found[2] ?? found[3] ?? found[4] ?? '');
    }
    if (!found[5]) return;
    opening.lastIndex = attribute.lastIndex;
    if (withEndTags || name[0] !== '/') yield { name, attributes, start: tag.index, end: opening.lastIndex };
    if (textOnly.test(name)) {
      const end = new RegExp(`</${name}|$`, 'gi');
      end.lastIndex = opening.lastIndex;
      opening.lastIndex = end.exec(source)!.index;
    }
  }
}
