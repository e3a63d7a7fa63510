// The attributes of paragraphs and cells as control words.
import type { Attributes } from '../../../model/attributes.js';
import { parseBorder } from '../../word-processing/borders.js';
import { SINGLE_SPACING, spacingOfHeight } from '../../word-processing/looks.js';
import { DEFAULT_SIZE } from '../resources.js';
import { twips, word } from '../syntax/tree.js';
import {
  ALIGNMENTS,
  BORDER_STYLES,
  KEPT_PARAGRAPH_WORDS,
  keptWords,
  LENGTHS,
  PARAGRAPH_TOGGLES,
  SIDES,
  TAB_ALIGNMENTS,
  TAB_LEADERS,
  wordFor,
} from '../vocabulary.js';
import type { ResourceWriter } from './resources.js';

/** `name` is the word that says whose border it is. */
export function borderWords(name: string, css: unknown, resources: ResourceWriter): string {
  const border = parseBorder(css);
  if (!border) return '';
  const { width, style, colour } = border;
  return `\\${name}${wordFor(BORDER_STYLES, style, 'brdr')}${twips('brdrw', width)}${colour && `\\brdrcf${resources.colours(colour)}`}`;
}

/** `prefix` is `cl` for a cell. */
export function boxWords(attributes: Attributes, resources: ResourceWriter, prefix = ''): string {
  let rtf = '';
  Object.entries(SIDES).forEach(([side, key], index) => {
    const border = borderWords(`${prefix}brdr${side}`, attributes[key!], resources);
    rtf += border && border + twips('brsp', attributes.borderDistances?.[index] || undefined);
  });
  if (!prefix) rtf += borderWords('brdrbtw', attributes.borderBetween, resources);
  const background = attributes.background && resources.colours(attributes.background);
  return background ? `${rtf}\\${prefix}cbpat${background}` : rtf;
}

function lineWords({ lineSpacing, rtfLineHeight, rtfSpacingUnstated }: Attributes, fontSize: number): string {
  if (typeof rtfLineHeight === 'number' && rtfLineHeight && spacingOfHeight(rtfLineHeight, fontSize) === lineSpacing)
    return `${twips('sl', rtfLineHeight)}\\slmult0`;
  if (!lineSpacing || (rtfSpacingUnstated && lineSpacing === SINGLE_SPACING)) return '';
  // 240 is single spacing, which is more than 1 in CSS. The next value reads back as 1.
  return `${word('sl', lineSpacing === SINGLE_SPACING ? 240 : lineSpacing === 1 ? 241 : lineSpacing * 240)}\\slmult1`;
}

export function paragraphWords(attributes: Attributes, resources: ResourceWriter, fontSize = DEFAULT_SIZE): string {
  const { direction, alignment, leftIndent, rightIndent, tabStops, widowControl, rtfHeading } = attributes;
  const rtl = direction === 'rtl';
  let rtf = (direction ? (rtl ? '\\rtlpar' : '\\ltrpar') : '') + wordFor(ALIGNMENTS, alignment ?? (rtl && 'right'));
  for (const [name, key] of Object.entries(LENGTHS)) rtf += twips(name, attributes[key!]);
  if (rtl) rtf += twips('lin', rightIndent ?? 0) + twips('rin', leftIndent ?? 0);
  rtf += lineWords(attributes, fontSize);
  for (const stop of Array.isArray(tabStops) ? tabStops : [])
    rtf += wordFor(TAB_ALIGNMENTS, stop?.alignment) + wordFor(TAB_LEADERS, stop?.leader) + twips('tx', stop?.position);
  for (const [name, key] of Object.entries(PARAGRAPH_TOGGLES))
    if (attributes[key!] !== undefined) rtf += `\\${name}${attributes[key!] ? '' : 0}`;
  if (widowControl !== undefined) rtf += widowControl ? '\\widctlpar' : '\\nowidctlpar';
  if (rtfHeading) rtf += word('outlinelevel', Number(rtfHeading) - 1);
  return rtf + boxWords(attributes, resources) + keptWords(attributes, KEPT_PARAGRAPH_WORDS);
}
