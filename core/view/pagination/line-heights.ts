// Pages end where a word processor's do only if lines are as high and as wide as there. Its line spacing is a multiple
// of the font's own height, where CSS multiplies the font's size; browsers round that height to whole pixels; and a
// line of small text is not held open by the paragraph's font.
import { effectiveAttributes } from '../../markup/block-tags.js';
import { readFontFamily } from '../../markup/declarations.js';
import type { Attributes } from '../../model/attributes.js';
import { formatOf } from '../../model/formats.js';
import type { TreeNode } from '../../model/nodes.js';
import { h } from '../dom.js';
import type { ParagraphSlot } from '../slots/paragraph-slot.js';
import { chainOf } from './breaks.js';
import { objectAt, wrapsText } from './floats.js';
import { setMark } from './marks.js';
import { elementOf, nameOf } from './ruler.js';

/** Free fonts whose letters are as wide as those of the font that a document names, and the other way round. */
const SAME_METRICS = [
  ['Calibri', 'Carlito'],
  ['Cambria', 'Caladea'],
  ['Arial', 'Liberation Sans', 'Arimo', 'Helvetica'],
  ['Times New Roman', 'Liberation Serif', 'Tinos', 'Times'],
  ['Courier New', 'Liberation Mono', 'Cousine', 'Courier'],
];

/** As a CSS list. */
export function metricFallbacks(family: string): string | undefined {
  const name = readFontFamily(family).toLowerCase();
  const alike = SAME_METRICS.find((names) => names.some((each) => each.toLowerCase() === name));
  return alike
    ?.filter((each) => each.toLowerCase() !== name)
    .map((each) => `"${each}"`)
    .join(', ');
}

/** What formats store for single spacing where a style has another. */
const SINGLE = 1.149;
const PROBE_SIZE = 1000;
const heights = new Map<string, string>();

/** Call it when a font has been loaded. */
export const forgetFontHeights = (): void => heights.clear();

/** Of a line, as a multiple of the font's size. */
function heightOfFont(family: string): string {
  if (!heights.has(family)) {
    const probe = h('ek-probe', {}, 'x');
    probe.style.cssText = `all: initial; position: fixed; visibility: hidden; font-size: ${PROBE_SIZE}px`;
    probe.style.fontFamily = family;
    document.documentElement.append(probe);
    heights.set(family, `${probe.offsetHeight / PROBE_SIZE || SINGLE}`);
    probe.remove();
  }
  return heights.get(family)!;
}

/** A height in points holds only while `lineSpacing` is what was made of it, and not what a person has chosen since. */
function statedHeight(
  points: unknown,
  { lineSpacing, fontSize = 12 }: Attributes,
  { source }: ParagraphSlot,
): number | undefined {
  if (typeof points !== 'number') return undefined;
  const gives = (size: number): boolean =>
    Math.abs(Math.max(Math.abs(points) / size, points > 0 ? SINGLE : 0) - lineSpacing!) < 0.011;
  return [fontSize, ...source.runs.map(({ attributes }) => attributes.fontSize ?? fontSize)].some(gives)
    ? points
    : undefined;
}

/** For each paragraph of the page layout, whenever it has been painted. */
export function prepareForPages(slot: ParagraphSlot): void {
  const { doc } = slot.view;
  const chain = chainOf(slot);
  let offset = 0;
  for (const { text, attributes } of slot.source.runs) {
    const float = attributes.floatLayout;
    const object = float && objectAt(slot, offset);
    // In a cell, the browser's own floats make the row tall enough.
    if (object && !(wrapsText(float) && chain.some((each) => nameOf(each) === 'tr'))) {
      object.setAttribute('data-ek-placed', float.wrap);
      object.style.zIndex = `${float.wrap === 'behind' ? -1 : 1}`;
    }
    offset += text.length;
  }

  const format = formatOf(doc);
  const element = elementOf(slot);
  if (!format?.onPaper || !element) return;
  const looks = chain.map(({ source }) => effectiveAttributes(source as TreeNode, doc.styles));
  const spaced = looks.findLast(({ lineSpacing }) => lineSpacing);
  const stated = spaced && statedHeight(spaced.statedLineHeight ?? format.statedLineHeight?.(spaced), spaced, slot);
  const multiple = stated || spaced?.lineSpacing === SINGLE ? 1 : (spaced?.lineSpacing ?? 1);
  setMark(element, 'spacing', stated && stated < 0 ? '0' : `${multiple}`);
  element.style.setProperty('--ek-least-line', `${Math.abs(stated || 0)}pt`);

  const runs = slot.source.runs.filter(({ text, attributes }) => text && !attributes.hidden && !attributes.floatLayout);
  const size = runs.reduce((least, { attributes }) => Math.min(least, attributes.fontSize ?? 0), Infinity);
  setMark(element, 'size', size > 0 && size < Infinity ? `${size}pt` : undefined);
  const named = [...element.querySelectorAll<HTMLElement>('[style*="font-family"]')].filter(
    ({ style }) => style.fontFamily,
  );
  for (const { style } of named) style.setProperty('--ek-font-height', heightOfFont(style.fontFamily));
  const inRuns = runs.every(({ attributes }) => attributes.fontFamily) && named[0]?.style.fontFamily;
  setMark(element, 'family', inRuns || undefined);
  const family = inRuns || chain.map((each) => elementOf(each)?.style.fontFamily).findLast(Boolean);
  element.style.setProperty('--ek-font-height', family ? heightOfFont(family) : '');
}
