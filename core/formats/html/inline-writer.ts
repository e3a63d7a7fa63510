// Writes the runs of one paragraph.
import { isObject } from '../../model/attribute-table.js';
import { omit, type Attributes, type Placeholder } from '../../model/attributes.js';
import { isElement, type Markup, type Tag } from '../../model/markup.js';
import type { Paragraph } from '../../model/nodes.js';
import { needsFiller, pictureTag } from '../../markup/block-tags.js';
import { runPreservesSpace } from '../../markup/inheritance.js';
import { inlineTags, sameTag } from '../../markup/inline-tags.js';
import { LINE_BREAK, OBJECT } from '../../model/runs.js';

import { COLLAPSED_SPACE, endsLine } from './collapsed-space.js';
import { componentTag } from './components.js';
import { isBlank, isIcon, KEEP_SPACE, PART } from './elements.js';
import { escapeText, writeElement, writeMarkup } from './markup-writer.js';
import { endLabel, isInRange, isPlainFloat, objectTag, rangeTags, SPACE } from './part-tags.js';
import { mayRun } from './sanitize.js';

export const LOSSES = {
  'script-url-dropped': 'A link or picture whose address runs code was written without it.',
  'component-dropped': 'A component was left out: only one with a name and JSON data can be saved.',
  'note-inlined': 'HTML has no footnotes or comments, so their text was written in brackets at their place.',
  'object-dropped': 'HTML cannot hold an embedded object, so only its label and text were written.',
};
export type Loss = keyof typeof LOSSES;

function placeholderHtml({ kind, label = '', text }: Placeholder, losses: Set<Loss>): string {
  if (kind === 'break') return '<span style="display: block; break-after: page"></span>';
  losses.add(kind === 'note' ? 'note-inlined' : 'object-dropped');
  const words = String(text ?? '')
    .trim()
    .replace(/\s+/g, ' ');
  if (kind !== 'note') return escapeText(`[${label}${words && `: ${words}`}]`);
  return escapeText(String(label)) + (words && `<small role="note"> [${escapeText(words)}]</small>`);
}

/** What each U+FFFC of a run stands for, or undefined if it is only a character. */
function objectHtml(attributes: Attributes, losses: Set<Loss>): string | undefined {
  const { image, component, placeholder, markup } = attributes;
  if (image) {
    const src = String(image.src ?? '');
    const refused = mayRun(src, 'media') && !(isElement(markup) && markup.attributes?.src === src);
    if (refused) losses.add('script-url-dropped');
    return writeMarkup(
      pictureTag(
        { ...image, src: refused ? '' : src },
        markup,
        attributes.floatLayout && isPlainFloat(attributes) ? attributes.floatLayout : undefined,
      ),
    );
  }
  if (component) {
    const tag = componentTag(component) ?? markup;
    if (tag && !(component.name && mayRun(String(component.name)))) return writeMarkup(tag);
    losses.add('component-dropped');
    return '';
  }
  if (placeholder) return placeholderHtml(placeholder, losses);
  if (markup !== undefined) return writeMarkup(markup);
  if (attributes.flowBreak) return writeMarkup(objectTag(attributes));
  return isObject(attributes) ? (losses.add('object-dropped'), '') : undefined;
}

function safeTags(attributes: Attributes, inherited: Attributes, losses: Set<Loss>): readonly Tag[] {
  const { link, tags } = attributes;
  if (link !== undefined && mayRun(String(link)) && !tags?.some((tag) => tag.attributes?.href === link)) {
    losses.add('script-url-dropped');
    attributes = omit(attributes, ['link']);
  }
  const own = inlineTags(attributes, inherited);
  return isInRange(attributes) || attributes.floatLayout ? own.concat(rangeTags(attributes)) : own;
}

const COLLAPSIBLE = /[\t\r\f]| {2}|\u2028 /;
const isBreak = (markup: Markup | undefined): boolean => isElement(markup) && markup.name === 'br';

/** `collapses` tells whether a space at the very start would be lost. */
function textHtml(text: string, collapses: boolean): string {
  if (!COLLAPSIBLE.test(text) && !(collapses && text[0] === ' ')) return escapeText(text);
  return text.replace(/[ \t\f\r]+|[^ \t\f\r]+/g, (piece, at: number) => {
    const isLost = piece === ' ' ? (at ? text[at - 1] === LINE_BREAK : collapses) : isBlank(piece);
    return isLost ? `<span style="${KEEP_SPACE}">${escapeText(piece)}</span>` : escapeText(piece);
  });
}

/** HTML drops a space at the end of a line, which matters once a tracked change is resolved and the line goes on. */
const withLastSpaces = (html: string, endsItsLine: boolean): string =>
  html.replace(
    endsItsLine ? / (?=\u2028|$)/g : / (?=\u2028)/g,
    `<span style="${KEEP_SPACE}" ${PART}='${SPACE}'> </span>`,
  );

/** `inherited` is what the paragraph's text inherits. */
export function writeRuns(paragraph: Paragraph, inherited: Attributes, losses: Set<Loss>): string {
  const open: Tag[] = [];
  /** What was written before each open tag. */
  const before: string[] = [];
  let html = '';
  const closeTo = (depth: number): void => {
    while (open.length > depth) html = before.pop() + writeElement(open.pop()!, html);
  };
  let collapses = true;
  const { runs, attributes: own } = paragraph;
  const mayGoOn = !!(own.trackedEndInsert ?? own.trackedEndDelete);
  for (let index = 0; index < runs.length; index++) {
    const { text, attributes } = runs[index];
    const tags = safeTags(attributes, inherited, losses);
    let shared = 0;
    while (shared < open.length && shared < tags.length && sameTag(open[shared], tags[shared])) shared++;
    closeTo(shared);
    for (; shared < tags.length; shared++) {
      open.push(tags[shared]);
      before.push(html);
      html = '';
    }

    const { markup } = attributes;
    const preserves = runPreservesSpace(attributes, inherited);
    if (!text) {
      if (markup === '\n' && !preserves) html += '<br>';
      else if (markup === COLLAPSED_SPACE) {
        // After an edit beside it, it might show.
        collapses ||= endsLine(runs, index);
        if (collapses && !preserves) html += markup;
      } else if (markup !== undefined) html += writeMarkup(markup);
      else if (attributes.rangePoint) html += writeMarkup(objectTag(attributes));
      if (isIcon(markup)) collapses = false;
      continue;
    }
    let piece: string = preserves ? escapeText(text) : textHtml(text, collapses);
    collapses = piece.endsWith(LINE_BREAK) || (!preserves && piece.endsWith(' '));
    if (
      !preserves &&
      (mayGoOn || isInRange(attributes) || (collapses && isInRange(runs[index + 1]?.attributes ?? own)))
    )
      piece = withLastSpaces(piece, endsLine(runs, index + 1));
    if (text.includes(LINE_BREAK)) {
      const lineBreak = isBreak(markup) ? writeMarkup(markup!) : preserves ? '\n' : '<br>';
      piece = piece.replaceAll(LINE_BREAK, () => lineBreak);
    }
    const object = text.includes(OBJECT) ? objectHtml(attributes, losses) : undefined;
    html += object === undefined ? piece : piece.replaceAll(OBJECT, () => object);
  }
  closeTo(0);
  if (mayGoOn && !runs.at(-1)?.attributes.filler) html += writeMarkup(endLabel(paragraph));
  return needsFiller(paragraph) && !(paragraph.length === 1 && paragraph.html?.empty) ? `${html}<br>` : html;
}
