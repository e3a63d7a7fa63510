// What the pane shows of the facts that an RTF file keeps beside the model's attributes.
import type { Attributes } from '../attributes.js';
import type { TextDocument } from '../text-document.js';
import { readFontFamily } from './declarations.js';

/** List styles by RTF's number for them. */
export const NUMBER_FORMATS: Readonly<Record<string, string | undefined>> = {
  0: 'decimal',
  1: 'upper-roman',
  2: 'lower-roman',
  3: 'upper-alpha',
  4: 'lower-alpha',
  10: 'cjk-ideographic',
  12: 'katakana',
  13: 'katakana-iroha',
  22: 'decimal-leading-zero',
  45: 'hebrew',
  60: 'lower-greek',
};

/** A marker with one number in it, such as `(a)`, and the text on either side. */
export const ONE_NUMBER = /^([^\0-\b]*)[\0-\b]([^\0-\b]*)$/;

/** The CSS `content` of a list's markers, if it was read with some of its own and still has their style. */
export function markerContent({ rtfMarker, listStyle }: Attributes): string | undefined {
  const { format, text } = (rtfMarker ?? {}) as { format?: number; text?: string };
  const parts = listStyle && NUMBER_FORMATS[format!] === listStyle && ONE_NUMBER.exec(text!);
  const quoted = (part: string): string => JSON.stringify(part.replace(/\s/g, ' '));
  return parts ? `${quoted(parts[1])} counter(list-item, ${listStyle}) ${quoted(`${parts[2]} `)}` : undefined;
}

/** The generic family to stand in for a font of an RTF file. WordPad and TextEdit often state no class, so names count too. */
export function genericFamily(doc: TextDocument, family: string): string | undefined {
  const rtf = doc.getProperty('rtf') as { fonts?: Record<string, { class?: string }> } | undefined;
  if (!rtf) return undefined;
  const name = readFontFamily(family);
  const kind = rtf.fonts?.[name]?.class;
  if (kind === 'modern' || /mono\b|consol|courier|menlo|monaco/i.test(name)) return 'monospace';
  if (kind === 'swiss' || /sans|arial|aptos|calibri|helvetica|segoe|tahoma|verdana/i.test(name)) return 'sans-serif';
  return kind === 'script' ? 'cursive' : 'serif';
}
