// Attributes as control words.
import type { Attributes } from '../../../model/attributes.js';
import { toPoints } from '../../../markup/declarations.js';
import { DEFAULT_SIZE } from '../resources.js';
import { twips, word } from '../syntax/tree.js';
import {
  ALIGNMENTS,
  BORDER_STYLES,
  KEPT_CHARACTER_WORDS,
  KEPT_PARAGRAPH_WORDS,
  keptWords,
  LENGTHS,
  SIDES,
  SINGLE_SPACING,
  spacingOfHeight,
  spellingOf,
  TAB_ALIGNMENTS,
  TAB_LEADERS,
  table,
  TOGGLES,
  UNDERLINES,
} from '../vocabulary.js';
import type { ResourceWriter } from './resources.js';

/** The colours of a highlighter pen, which are the only backgrounds that WordPad shows. */
const HIGHLIGHTS = /^(#(00|ff){3}|yellow|lime|cyan|aqua)$/;
const BORDER_WIDTHS = table({ thin: 0.75, medium: 2.25, thick: 3.75 });

export function wordFor(words: Partial<Record<string, unknown>>, value: unknown): string {
  const name = spellingOf(words, value);
  return name ? `\\${name}` : '';
}

export function characterWords(attributes: Attributes, resources: ResourceWriter): string {
  const { fontFamily, fontSize, foreground, background, underline, rtfUnderline, superscript, subscript } = attributes;
  // Words that were kept stand for an attribute too, as long as it still holds.
  const raised = attributes.rtfUp ?? attributes.rtfDn;
  const implied = { hidden: attributes.rtfDeleted, strikeThrough: attributes.rtfStriked } as Attributes;
  const stale = {
    ...(!superscript && { rtfUp: undefined }),
    ...(!subscript && { rtfDn: undefined }),
    ...(!attributes.strikeThrough && attributes.rtfStriked !== undefined && { rtfStriked: 0 }),
  };
  let rtf = word('cs', resources.styles(attributes.rtfCharacterStyle as string));
  if (fontFamily) rtf += `\\f${resources.fonts(fontFamily)}`;
  if (fontSize) rtf += word('fs', Math.max(1, fontSize * 2));
  for (const [name, key] of Object.entries(TOGGLES)) {
    const on = attributes[key!];
    if (on !== undefined && !(on && implied[key!])) rtf += `\\${name}${on ? '' : 0}`;
  }
  if (underline !== undefined)
    rtf += `\\${!underline ? 'ulnone' : UNDERLINES.test(`${rtfUnderline}`) ? rtfUnderline : 'ul'}`;
  if (!raised && (superscript ?? subscript) !== undefined)
    rtf += superscript ? '\\super' : subscript ? '\\sub' : '\\nosupersub';
  if (foreground) rtf += `\\cf${resources.colours(foreground)}`;
  const colour = background && resources.colours(background);
  // TextEdit knows only `\cb`.
  if (colour) rtf += `\\cb${colour}${HIGHLIGHTS.test(background) ? '\\highlight' : '\\chshdng0\\chcbpat'}${colour}`;
  return rtf + keptWords({ ...attributes, ...stale }, KEPT_CHARACTER_WORDS, true);
}

/** `prefix` is `cl` for a cell. */
export function boxWords(attributes: Attributes, resources: ResourceWriter, prefix = ''): string {
  let rtf = '';
  for (const [side, key] of Object.entries(SIDES)) {
    let [width, style, colour] = [BORDER_WIDTHS.medium, 'none', ''];
    for (const part of `${attributes[key!] ?? ''}`.match(/[^\s(]+(\([^)]*\))?/g) ?? []) {
      if (spellingOf(BORDER_STYLES, part)) style = part;
      else if (/^[\d.]/.test(part) || BORDER_WIDTHS[part]) width = toPoints(part) ?? BORDER_WIDTHS[part] ?? 1;
      else colour = part;
    }
    if (style === 'none' || !width) continue;
    rtf += `\\${prefix}brdr${side}\\brdr${spellingOf(BORDER_STYLES, style)}${twips('brdrw', width)}`;
    if (colour) rtf += `\\brdrcf${resources.colours(colour)}`;
    rtf += word('brsp', attributes.rtfBrsp || undefined);
  }
  const background = attributes.background && resources.colours(attributes.background);
  return background ? `${rtf}\\${prefix}cbpat${background}` : rtf;
}

function lineWords({ lineSpacing, rtfLineHeight }: Attributes, fontSize: number): string {
  if (typeof rtfLineHeight === 'number' && rtfLineHeight && spacingOfHeight(rtfLineHeight, fontSize) === lineSpacing)
    return `${twips('sl', rtfLineHeight)}\\slmult0`;
  if (!lineSpacing) return '';
  // 240 is single spacing, which is more than 1 in CSS. The next value reads back as 1.
  return `${word('sl', lineSpacing === SINGLE_SPACING ? 240 : lineSpacing === 1 ? 241 : lineSpacing * 240)}\\slmult1`;
}

export function paragraphWords(attributes: Attributes, resources: ResourceWriter, fontSize = DEFAULT_SIZE): string {
  const { direction, alignment, leftIndent, rightIndent, tabStops, pageBreakBefore, rtfHeading } = attributes;
  const rtl = direction === 'rtl';
  let rtf = (direction ? (rtl ? '\\rtlpar' : '\\ltrpar') : '') + wordFor(ALIGNMENTS, alignment ?? (rtl && 'right'));
  for (const [name, key] of Object.entries(LENGTHS)) rtf += twips(name, attributes[key!]);
  if (rtl) rtf += twips('lin', rightIndent ?? 0) + twips('rin', leftIndent ?? 0);
  rtf += lineWords(attributes, fontSize);
  for (const stop of Array.isArray(tabStops) ? tabStops : [])
    rtf += wordFor(TAB_ALIGNMENTS, stop?.alignment) + wordFor(TAB_LEADERS, stop?.leader) + twips('tx', stop?.position);
  if (pageBreakBefore !== undefined) rtf += pageBreakBefore ? '\\pagebb' : '\\pagebb0';
  if (rtfHeading) rtf += word('outlinelevel', Number(rtfHeading) - 1);
  return rtf + boxWords(attributes, resources) + keptWords(attributes, KEPT_PARAGRAPH_WORDS);
}
