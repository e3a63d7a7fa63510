// What all pages of a document share, and what follows from that for one of them.
import type { Float } from '../../model/floats.js';
import type { PlacedNote } from '../../model/numbering.js';
import type { Span } from '../../model/tree-index.js';
import type { StyledView } from '../styled-view.js';
import { type BreakOpener } from './breaks.js';
import type { Page, PageParts } from './page.js';
import { type Column, type PagedSection, type Paper } from './paper.js';
import { type Ruler } from './ruler.js';

/** What all pages of a document share. */
export interface Setting {
  readonly view: StyledView;
  readonly ruler: Ruler;
  readonly opener: BreakOpener;
  readonly parts: PageParts;
  readonly sections: readonly PagedSection[];
  readonly floats: readonly Span<Float>[];
  readonly footnotes: readonly PlacedNote[];
  readonly endnotes: readonly PlacedNote[];
  /** The width of the widest paper, and the column that the body has when nothing is marked. */
  readonly width: number;
  readonly base: Column;
  readonly styled: boolean;
  /** Takes back what later pages have done to the text before an offset. */
  clear(upTo: number): void;
}

export const leftOf = ({ width }: Setting, paper: Paper): number => (width - paper.width) / 2;

export function storyOn(
  { start }: Page,
  { section, ...stories }: PagedSection,
  kind: 'header' | 'footer',
): string | undefined {
  const first = start.firstOfSection && section.differentFirst;
  const slot = first ? 'first' : section.differentEven && start.number % 2 === 0 ? 'even' : 'default';
  return start.blank ? undefined : stories[`${kind}s`][slot];
}

/** The heights between which a page has text. A header or footer that is taller than its margin takes from them. */
export function textArea(page: Page, { sections, parts }: Setting): [top: number, bottom: number] {
  const section = sections[page.start.section];
  const { paper } = section;
  const reach = (kind: 'header' | 'footer', margin: number, fixed: boolean): number => {
    const story = !fixed && storyOn(page, section, kind);
    const needed = story ? paper[kind] + parts.heightOf(story, paper, kind) : 0;
    return Math.max(margin, Math.min(needed, paper.height * 0.45));
  };
  const top = reach('header', paper.top, paper.fixedTop);
  return [top, Math.max(top + 1, paper.height - reach('footer', paper.bottom, paper.fixedBottom))];
}

/** The entries of a sorted list from one offset up to another. */
export function between<Entry>(
  list: readonly Entry[],
  offsetOf: (entry: Entry) => number,
  from: number,
  to: number,
): Entry[] {
  const indexOf = (offset: number): number => {
    let [low, high] = [0, list.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (offsetOf(list[middle]) < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  return list.slice(indexOf(from), indexOf(to));
}
