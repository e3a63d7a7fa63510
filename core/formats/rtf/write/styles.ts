import { merge, omit, type Attributes } from '../../../model/attributes.js';
import { DEFAULT_STYLE } from '../../../model/nodes.js';
import type { StyleDefinition } from '../../../model/steps.js';
import { resolveStyle, type StyleDefinitions } from '../../../model/style.js';
import { restore } from '../kept.js';
import { DEFAULT_FONT, DEFAULT_SIZE } from '../resources.js';
import { escapeEntry, word } from '../syntax/tree.js';
import { SIDES, TABLE_PARTS, VERTICAL_ALIGNMENTS, wordFor } from '../vocabulary.js';
import { complexLook, lookWords } from './characters.js';
import { borderWords, paragraphWords } from './format.js';
import type { ResourceWriter } from './resources.js';

const TABLE_SIDES = { ...SIDES, h: 'borderBetween', v: 'borderBetweenColumns' };

/** A heading's style that did not come from RTF gets what word processors give theirs: a level, and "keep with next". */
export function withOutlineLevel(name: string, style: StyleDefinition): StyleDefinition {
  const level = style.attributes.rtfHeading === undefined && /^heading ([1-9])$/i.exec(name)?.[1];
  return level ? { ...style, attributes: merge({ rtfHeading: +level, keepWithNext: true }, style.attributes) } : style;
}

/** The words of each of a table style's entries. */
function tableEntries({ tableParts = {} }: Attributes, resources: ResourceWriter): string[] {
  return Object.entries({ whole: {}, ...tableParts }).flatMap(([part, look]: [string, Attributes]) => {
    const condition = wordFor(TABLE_PARTS, part, 'tsc');
    if (!condition && part !== 'whole') return [];
    const { background, verticalAlign } = look;
    let rtf = `\\tsrowd${restore(look.rtfKept, resources, resources.report)}`;
    for (const [side, key] of Object.entries(TABLE_SIDES))
      rtf += borderWords(`${condition ? 'ts' : 'tr'}brdr${side}`, look[key!], resources);
    rtf +=
      wordFor(VERTICAL_ALIGNMENTS, verticalAlign).replace('cl', 'ts') +
      word('tscellcbpat', background && resources.colours(background));
    const text = omit(look, [...Object.values(TABLE_SIDES), 'background'] as string[]);
    return rtf + paragraphWords(text, resources, look.fontSize) + lookWords(text, resources) + condition;
  });
}

/** Each paragraph style states all of its look, as Word expects. `lists` are the words of the styles that are in one. */
export function writeStyleSheet(
  styles: StyleDefinitions,
  resources: ResourceWriter,
  kept: unknown,
  lists: ReadonlyMap<unknown, string>,
): string {
  const keptByName = new Map(Object.entries(kept ?? {}));
  let rtf = '';
  for (const [name, number] of resources.styleNumbers) {
    const resolved = resolveStyle(styles, name);
    const look = omit({ fontFamily: DEFAULT_FONT, fontSize: DEFAULT_SIZE, ...resolved }, ['background']);
    const more = restore(keptByName.get(name), resources, resources.report);
    const next = more.includes('\\snext') ? '' : `\\snext${look.rtfHeading ? 0 : number}`;
    let entries;
    if (resolved.forTables && number)
      entries = tableEntries(styles.get(name)!.attributes, resources).map(
        (words) => `\\*\\ts${number}${words}\\snext${number}`,
      );
    else if (resolved.rtfForCharacters) entries = [`\\*\\cs${number}\\additive${lookWords(resolved, resources)}`];
    else {
      const paragraph = paragraphWords(resolved, resources, look.fontSize) + (lists.get(name) ?? '');
      entries = [`\\s${number}${paragraph}${lookWords(look, resources, complexLook(look))}${next}`];
    }
    const parent = word('sbasedon', resources.styles(styles.get(name)?.parent as string));
    const title = escapeEntry(name === DEFAULT_STYLE && !styles.has('Normal') ? 'Normal' : name);
    for (const words of entries) rtf += `\n{${words}${parent}${more} ${title}}`;
  }
  return `{\\stylesheet${rtf}}\n`;
}
