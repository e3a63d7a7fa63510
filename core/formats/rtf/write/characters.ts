// Character attributes as control words.
import type { Attributes } from '../../../model/attributes.js';
import { RIGHT_TO_LEFT } from '../../../model/runs.js';
import { isLatin, lookOfScript, splitByScript, type ScriptLook } from '../../../model/scripts.js';
import { word } from '../syntax/tree.js';
import { KEPT_CHARACTER_WORDS, keptWords, TOGGLES, UNDERLINES } from '../vocabulary.js';
import type { ResourceWriter } from './resources.js';

/** The colours of a highlighter pen, which are the only backgrounds that WordPad shows. */
const HIGHLIGHTS = /^(#(00|ff){3}|yellow|lime|cyan|aqua)$/;

function characterWords(attributes: Attributes, resources: ResourceWriter): string {
  const { fontFamily, fontSize, foreground, background, underline, rtfUnderline, superscript, subscript } = attributes;
  // Words that were kept stand for an attribute too, as long as it still holds.
  const isSmall = attributes.rtfSmall && (superscript || subscript);
  const isOnlyMoved = !isSmall && ((superscript && attributes.rtfUp) || (subscript && attributes.rtfDn));
  const stale = {
    ...(!superscript && !isSmall && { rtfUp: undefined }),
    ...(!subscript && !isSmall && { rtfDn: undefined }),
    ...(!attributes.strikeThrough && attributes.rtfStriked !== undefined && { rtfStriked: 0 }),
  };
  let rtf = word('cs', resources.styles(attributes.rtfCharacterStyle as string));
  if (fontFamily) rtf += `\\f${resources.fonts(fontFamily)}`;
  if (fontSize) rtf += word('fs', Math.max(1, fontSize * 2));
  for (const [name, key] of Object.entries(TOGGLES)) {
    const on = attributes[key!];
    if (on !== undefined && !(on && name === 'strike' && attributes.rtfStriked)) rtf += `\\${name}${on ? '' : 0}`;
  }
  if (underline !== undefined)
    rtf += `\\${!underline ? 'ulnone' : UNDERLINES.test(`${rtfUnderline}`) ? rtfUnderline : 'ul'}`;
  if (!isOnlyMoved && (superscript ?? subscript) !== undefined)
    rtf += superscript ? '\\super' : subscript ? '\\sub' : '\\nosupersub';
  if (foreground) rtf += `\\cf${resources.colours(foreground)}`;
  const colour = background && resources.colours(background);
  // TextEdit knows only `\cb`.
  if (colour) rtf += `\\cb${colour}${HIGHLIGHTS.test(background) ? '\\highlight' : '\\chshdng0\\chcbpat'}${colour}`;
  else if (background) rtf += '\\cb0\\highlight0';
  return rtf + keptWords({ ...attributes, ...stale }, KEPT_CHARACTER_WORDS, true);
}

function secondWords({ fontFamily, fontSize, bold, italic }: ScriptLook, resources: ResourceWriter): string {
  return characterWords({ fontFamily, fontSize, bold, italic }, resources).replaceAll('\\', '\\a');
}

/** As Word spells it: the font of the text that follows comes last, as `\f`. */
function fontWords(
  latin: string | undefined,
  eastAsian: string,
  isEastAsian: boolean,
  resources: ResourceWriter,
): string {
  const [first, second] = [latin, eastAsian].map((font) => (font ? resources.fonts(font) : undefined));
  if (first === undefined) return `\\dbch\\af${second}\\loch`;
  return isEastAsian
    ? `\\loch\\af${first}\\hich\\af${first}\\dbch\\f${second}`
    : `\\hich\\af${first}\\dbch\\af${second}\\loch\\f${first}`;
}

/** The look of complex scripts, for a format that begins with nothing switched on. */
export function complexLook(look: Attributes): ScriptLook {
  const { fontFamily, fontSize, bold, italic } = lookOfScript('complex', look);
  return { fontFamily, fontSize, bold: bold || undefined, italic: italic || undefined, ...look.otherScripts?.complex };
}

/** For a look that text inherits, such as a paragraph's. Of the other scripts, only what differs is stated. */
export function lookWords(look: Attributes, resources: ResourceWriter, complex = look.otherScripts?.complex): string {
  const eastAsian = look.otherScripts?.eastAsian?.fontFamily;
  return (
    (complex ? `\\rtlch${secondWords(complex, resources)}\\ltrch` : '') +
    characterWords(look, resources) +
    (eastAsian ? fontWords(look.fontFamily, eastAsian, false, resources) : '')
  );
}

/** Which scripts a text has, as far as that changes its words. `neutral` has no letters. */
export type TextKind = 'latin' | 'neutral' | 'rightToLeft' | 'complex' | 'eastAsian' | 'mixed';

export function kindOfText(text: string): TextKind {
  const hasLatin = /[a-z]/i.test(text);
  if (isLatin(text)) return hasLatin ? 'latin' : 'neutral';
  const parts = splitByScript(text);
  if (parts.some(([, script]) => script === 'eastAsian')) return parts.length > 1 ? 'mixed' : 'eastAsian';
  return !hasLatin && RIGHT_TO_LEFT.test(text) ? 'rightToLeft' : 'complex';
}

/** For text with its `own` attributes in a paragraph that has stated `look`. */
export function runWords(own: Attributes, look: Attributes, kind: TextKind, resources: ResourceWriter): string {
  const full = { ...look, ...own };
  const { otherScripts: others = {} } = full;
  const words = characterWords(own, resources);
  const isAsInherited =
    !own.otherScripts &&
    !(others.eastAsian && own.fontFamily) &&
    !(resources.statesScripts && (own.fontFamily ?? own.fontSize ?? own.bold ?? own.italic) !== undefined);
  if (isAsInherited && (kind === 'latin' || kind === 'neutral')) return words;
  const [latin, eastAsian, complex] = (['latin', 'eastAsian', 'complex'] as const).map((script) =>
    lookOfScript(script, full),
  );
  const needsFonts = kind === 'eastAsian' || kind === 'mixed' || others.eastAsian || look.otherScripts?.eastAsian;
  const fonts =
    needsFonts && eastAsian.fontFamily
      ? fontWords(latin.fontFamily, eastAsian.fontFamily, kind === 'eastAsian', resources)
      : '';
  // Digits and spaces have the look of complex scripts only if they are marked as such text.
  if (kind === 'rightToLeft' || (kind === 'neutral' && others.latin && !others.complex)) {
    const ofLatin = others.latin ? `\\ltrch${secondWords(latin, resources)}` : '';
    return `${fonts}${ofLatin}\\rtlch${secondWords(complex, resources)}${words}${others.complex ? characterWords(others.complex, resources) : ''}`;
  }
  return `\\rtlch${secondWords(complex, resources)}\\ltrch${words}${others.latin ? characterWords(others.latin, resources) : ''}${fonts}`;
}
