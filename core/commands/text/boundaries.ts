// Where graphemes and words begin and end.
import type { TextDocument } from '../../model/text-document.js';

/** Far longer than any grapheme or word, and short enough to keep a huge line quick. */
const REACH = 512;

const PUNCTUATION = /^[\p{P}\p{Sm}$^`]$/u;

const segmenters: Partial<Record<string, Intl.Segmenter>> = {};

export function segment(text: string, granularity: 'grapheme' | 'word' | 'sentence'): Intl.Segments {
  return (segmenters[granularity] ??= new Intl.Segmenter(undefined, { granularity })).segment(text);
}

/**
 * The next boundary from `offset` in one direction. A word, or a run of punctuation, takes along the spaces between it
 * and the offset, and a paragraph's end is a unit of its own.
 */
export function boundary(doc: TextDocument, offset: number, direction: -1 | 1, unit: 'grapheme' | 'word'): number {
  const paragraph = doc.getParagraphElement(offset);
  const from = Math.max(paragraph.startOffset, offset - REACH);
  const to = Math.min(paragraph.endOffset - 1, offset + REACH);
  if (offset === (direction < 0 ? from : to)) return Math.max(0, Math.min(offset + direction, doc.length));
  const segments = segment(doc.getText(from, to - from), unit);
  for (let at = offset - from, inRun = false; ;) {
    const found = segments.containing(direction < 0 ? at - 1 : at);
    if (!found || (inRun && !PUNCTUATION.test(found.segment))) return from + at;
    inRun = PUNCTUATION.test(found.segment);
    at = found.index + (direction < 0 ? 0 : found.segment.length);
    if (unit === 'grapheme' || !(inRun || /^[^\S\u2028]+$/.test(found.segment))) return from + at;
  }
}

/** A flag, a keycap, or a picture with its skin tone or the pictures joined to it. */
const EMOJI = /^\p{Emoji}.*(\p{Extended_Pictographic}\uFE0F?|\p{Emoji_Modifier}|\p{RI}|\u20E3|\u{E007F})$/u;

/**
 * How far a deleting key reaches from `offset`. As in a textarea, Backspace takes one code point, so that a wrong
 * accent or Thai mark can be retyped alone. It takes an emoji whole, and a variation selector with its character.
 */
export function deletionEnd(doc: TextDocument, offset: number, direction: -1 | 1, unit: 'grapheme' | 'word'): number {
  const end = boundary(doc, offset, direction, unit);
  if (unit === 'word' || end >= offset) return end;
  const grapheme = doc.getText(end, offset - end);
  return EMOJI.test(grapheme) ? end : end + grapheme.search(/.\p{Variation_Selector}?$/su);
}

/** The longest start of `text` that fits in `room` units without cutting a surrogate pair. */
export function clipText(text: string, room: number): string {
  return text.length <= room ? text : text.slice(0, room).replace(/[\uD800-\uDBFF]$/, '');
}

/** A document's lines end in `\n` alone. What is no string is left for the document to refuse. */
export function withNewlines(text: string | null): string {
  return typeof text === 'string' ? text.replaceAll('\r\n', '\n') : (text ?? '');
}
