import { merge, omit, type Attributes } from '../../../model/attributes.js';
import { DEFAULT_STYLE } from '../../../model/nodes.js';
import type { StyleDefinition } from '../../../model/steps.js';
import { resolveStyle, type StyleDefinitions } from '../../../model/style.js';
import { restore } from '../kept.js';
import { DEFAULT_FONT, DEFAULT_SIZE } from '../resources.js';
import { escapeEntry, word } from '../syntax/tree.js';
import { characterWords, paragraphWords } from './format.js';
import type { ResourceWriter } from './resources.js';

/** A heading's style that did not come from RTF gets what word processors give theirs: a level, and "keep with next". */
export function withOutlineLevel(name: string, style: StyleDefinition): StyleDefinition {
  const level = style.attributes.rtfHeading === undefined && /^heading ([1-9])$/i.exec(name)?.[1];
  return level ? { ...style, attributes: merge({ rtfHeading: +level, rtfKeepn: 1 }, style.attributes) } : style;
}

/** Each paragraph style states all of its look, as Word expects. */
export function writeStyleSheet(styles: StyleDefinitions, resources: ResourceWriter, kept: unknown): string {
  const keptByName = new Map(Object.entries(kept ?? {}));
  let rtf = '';
  for (const [name, number] of resources.styleNumbers) {
    const resolved = resolveStyle(styles, name);
    const look: Attributes = { fontFamily: DEFAULT_FONT, fontSize: DEFAULT_SIZE, ...resolved };
    const more = restore(keptByName.get(name), resources, resources.report);
    const next = more.includes('\\snext') ? '' : `\\snext${look.rtfHeading ? 0 : number}`;
    const words = resolved.rtfForCharacters
      ? `\\*\\cs${number}\\additive${characterWords(resolved, resources)}`
      : `\\s${number}${paragraphWords(look, resources, look.fontSize)}${characterWords(omit(look, ['background']), resources)}${next}`;
    const parent = word('sbasedon', resources.styles(styles.get(name)?.parent as string));
    rtf += `\n{${words}${parent}${more} ${escapeEntry(name === DEFAULT_STYLE && !styles.has('Normal') ? 'Normal' : name)}}`;
  }
  return `{\\stylesheet${rtf}}\n`;
}
