// Tells the styles and the viewport the sizes of a document's papers.
import { formatOf } from '../../core/model/formats.js';
import type { Setting } from '../../core/view/pagination/setting.js';

export function applyPaper(frame: HTMLElement, { view, width, base, sections }: Setting): void {
  const tallest = (measure: (paper: (typeof sections)[0]['paper']) => number): number =>
    sections.reduce((most, { paper }) => Math.max(most, measure(paper)), 0);
  const text = tallest(({ height, top, bottom }) => height - top - bottom);
  const lengths = {
    'paper-width': width,
    'body-left': base.left,
    'body-width': base.width,
    'text-height': text,
    'right-margin': tallest(({ right }) => right),
  };
  for (const [name, value] of Object.entries(lengths)) frame.style.setProperty(`--ek-${name}`, `${value}px`);
  frame.dataset.ekLayout = formatOf(view.doc)?.onPaper ? 'paper' : 'web';
  // A column's text may stand a page above the chunk that it is in.
  view.viewport.overflow = tallest(({ columns, height }) => (columns.length > 1 ? height : 0));
}
