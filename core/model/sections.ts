// A section is a stretch of the body with one paper, margins, columns, headers and footers. As in word processors, it
// is stated where it ends: in the attribute `sectionSetup` of its last paragraph or, for the last section, of the root.
import { Paragraph, type Block } from './nodes.js';
import { treeIndex } from './tree-index.js';

/** Ids of stories. One that is absent is the same as in the section before. */
export interface PageStories {
  readonly default?: string;
  readonly first?: string;
  readonly even?: string;
}

export interface Counting {
  /** A CSS `list-style-type` keyword, or another of the number formats. */
  readonly format?: string;
  /** The first number. Page numbers without one go on from the section before. */
  readonly start?: number;
  /** Of notes: where they begin again from `start`. */
  readonly restart?: 'section' | 'page';
}

/** Lengths are in points. Keys that are not listed are kept. */
export interface Section {
  /** Of the paper as it is held: a page is landscape if it is wider than high. */
  readonly width?: number;
  readonly height?: number;
  /** `header` and `footer` are their distances from the paper's edge. */
  readonly margins?: Readonly<
    Partial<Record<'top' | 'right' | 'bottom' | 'left' | 'header' | 'footer' | 'gutter', number>>
  >;
  /** `widths` and `gaps` are there if the columns are unequal. */
  readonly columns?: {
    readonly count: number;
    readonly gap?: number;
    readonly widths?: readonly number[];
    readonly gaps?: readonly number[];
    readonly separator?: boolean;
  };
  /** Where it begins; on a new page if absent. */
  readonly begins?: 'page' | 'continuous' | 'column' | 'even-page' | 'odd-page';
  readonly headers?: PageStories;
  readonly footers?: PageStories;
  /** Its first page has the `first` header and footer. */
  readonly differentFirst?: boolean;
  /** Its even pages have the `even` header and footer. */
  readonly differentEven?: boolean;
  readonly pageNumbers?: Counting;
  readonly footnotes?: Counting;
  readonly endnotes?: Counting;
  readonly [key: string]: unknown;
}

export interface PlacedSection {
  readonly start: number;
  /** After the newline of its last paragraph. */
  readonly end: number;
  /** As it is stated. */
  readonly section: Section;
  /** With those that it takes from the sections before it. */
  readonly headers: PageStories;
  readonly footers: PageStories;
}

const sectionEnds = treeIndex<Section>((node, add) => {
  if (node instanceof Paragraph && node.attributes.sectionSetup) add(node.length, node.attributes.sectionSetup);
});

/** There is always one. The last is empty if the last paragraph ends a section of its own. */
export function sectionsOf(root: Block): PlacedSection[] {
  let previous: PlacedSection | undefined;
  return [...sectionEnds(root), { offset: root.length, value: root.attributes.sectionSetup ?? {} }].map(
    ({ offset, value: section }) =>
      (previous = {
        start: previous?.end ?? 0,
        end: offset,
        section,
        headers: { ...previous?.headers, ...section.headers },
        footers: { ...previous?.footers, ...section.footers },
      }),
  );
}
