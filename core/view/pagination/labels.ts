// A word processor begins a list item's label at its hanging indent, where a browser ends it at the text. The space
// after the label is widened to make up the difference.
import { cssString } from '../../markup/declarations.js';
import type { Block } from '../../model/nodes.js';
import type { StyledView } from '../styled-view.js';
import { chainOf } from './breaks.js';
import { setMark } from './marks.js';
import { PIXELS_PER_POINT } from './paper.js';

/** As the readers leave it unstated, in points. */
const USUAL_HANGING = 18;
const BULLETS: Readonly<Record<string, string | undefined>> = { disc: '• ', circle: '◦ ', square: '▪ ' };

let pen: CanvasRenderingContext2D | undefined;

export function hangLabel(item: HTMLElement, view: StyledView): void {
  const slot = view.slotAround(item);
  const { listStyleType } = getComputedStyle(item);
  const bullet = item.hasAttribute('data-ek-bullet')
    ? item.style.getPropertyValue('--ek-bullet')
    : BULLETS[listStyleType];
  const label = bullet?.replaceAll('"', '') ?? /^"(.* )"$/.exec(listStyleType)?.[1];
  if (!slot || !label || item.hasAttribute('data-checked')) return;
  const [list, own] = chainOf(slot)
    .slice(-2)
    .map(({ source }) => (source as Block).attributes.hangingIndent);
  const { fontStyle, fontWeight, fontSize, fontFamily } = getComputedStyle(item, '::marker');
  pen ??= document.createElement('canvas').getContext('2d')!;
  pen.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
  const spare = (own ?? list ?? USUAL_HANGING) * PIXELS_PER_POINT - pen.measureText(label).width;
  setMark(item, 'bullet', bullet && cssString(label));
  setMark(item, 'hang', spare > 0 ? spare / (label.split(' ').length - 1) : undefined);
}
