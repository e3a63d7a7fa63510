import { ReadError } from '../../core/formats/read-error.js';
import { isElement, type MarkupElement } from '../../core/model/markup.js';
import { h } from '../../core/view/dom.js';

const MAX_FRAME_LEVELS = 8;
const MAX_FRAMES = 64;

const partsOf = (frameset: MarkupElement): MarkupElement[] =>
  (frameset.children ?? []).filter(isElement).filter(({ name }) => name === 'frame' || name === 'frameset');

function countFrames(frameset: MarkupElement): number {
  return partsOf(frameset).reduce((sum, part) => sum + (part.name === 'frame' ? 1 : countFrames(part)), 0);
}

/** Throws if showing `frameset`, at this level and beside this many other frames, would pass a limit. */
export function checkFrames(frameset: MarkupElement, level: number, others: number): void {
  if (level >= MAX_FRAME_LEVELS)
    throw new ReadError('too-many-frames', `Framesets are nested deeper than the limit of ${MAX_FRAME_LEVELS} levels.`);
  if (others + countFrames(frameset) > MAX_FRAMES)
    throw new ReadError('too-many-frames', `The page has more than the limit of ${MAX_FRAMES} frames.`);
}

/** `rows` or `cols` as grid tracks. With no `*` among them, the sizes share the room in proportion. */
function tracksOf(list = '*'): string[] {
  const sizes = list
    .split(',')
    .slice(0, MAX_FRAMES)
    .filter((size) => size.trim());
  const flexible = list.includes('*');
  const proportional = flexible ? /\*/ : list.includes('%') ? /%/ : /./;
  const tracks = sizes.map((size) => {
    const amount = /[\d.]+/.test(size) ? parseFloat(size) || 0 : 1;
    return proportional.test(size) ? `minmax(0, ${amount}fr)` : `${amount}${size.includes('%') ? '%' : 'px'}`;
  });
  return tracks.length ? tracks : ['1fr'];
}

export function buildFrameset(frameset: MarkupElement, createFrame: (frame: MarkupElement) => Element): HTMLElement {
  const [rows, columns] = ['rows', 'cols'].map((name) => tracksOf(frameset.attributes?.[name]));
  const parts = partsOf(frameset).slice(0, rows.length * columns.length);
  const grid = h(
    'div',
    { part: 'frameset' },
    ...parts.map((part) => (part.name === 'frame' ? createFrame(part) : buildFrameset(part, createFrame))),
  );
  grid.style.gridTemplate = `${rows.join(' ')} / ${columns.join(' ')}`;
  return grid;
}
