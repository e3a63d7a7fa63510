// Collects what a file says outside its flow: the document's settings, and each section's.
import { merge, type Attributes } from '../../../model/attributes.js';
import type { Paragraph } from '../../../model/nodes.js';
import type { PageStories, Section } from '../../../model/sections.js';
import type { Kept } from '../kept.js';
import { defined, isSectionWord, readSection } from '../sections.js';
import { isWord, Word, type Group, type Item } from '../syntax/tree.js';
import type { Entry } from './lists.js';

interface OpenSection {
  items: Group;
  /** Of `items`, how many come from the section before. */
  inherited: number;
  headers?: PageStories;
  footers?: PageStories;
  /** Its last paragraph. The last section has none. */
  end?: Entry;
}

/** Several times what Word writes. More are not handed on, so that many sections cost no more than their number. */
const MAX_INHERITED = 200;

export class PageSetup {
  /** In plain words, what other formats would lose. */
  readonly kinds = new Set<string>();
  /** Whose settings the unknown words at this place are, if anyone's. */
  owner?: 'document' | 'section';
  readonly #document: Group = [];
  readonly #sections: OpenSection[] = [{ items: [], inherited: 0 }];

  constructor(
    private readonly keep: (items: Group) => Kept,
    private readonly isText: (group: Group) => boolean,
  ) {}

  /** From 1. */
  get sectionNumber(): number {
    return this.#sections.length;
  }

  get differentEven(): boolean {
    return this.#differentEven;
  }

  #differentEven = false;

  /**
   * RTF has hundreds of switches for the document and its sections, which stand before the first paragraph. A word
   * there can be written back in its place without being known, if no text comes before the formatting is reset.
   */
  startSettings(owner: 'document' | 'section', items: Group, from: number): void {
    this.owner = undefined;
    for (let i = from; i < items.length; i++) {
      const item = items[i];
      if (item instanceof Word) {
        if (/^(pard|sectd|trowd)$/.test(item.name)) break;
      } else if (typeof item === 'string' ? item.trim() : this.isText(item)) return;
    }
    this.owner = owner;
  }

  add(item: Item, to: 'document' | 'section'): void {
    (to === 'section' ? this.#sections.at(-1)!.items : this.#document).push(item);
    if (isWord(item, 'facingp')) this.#differentEven = item.value !== 0;
  }

  /** A section is like the one before it until `\sectd`, which also takes back what the model holds. */
  resetSection(): void {
    const section = this.#sections.at(-1)!;
    section.items = section.items.slice(section.inherited).filter((item) => !isSectionWord(item));
    section.inherited = 0;
    if (section.items.length) section.items.push(new Word('sectd'));
  }

  pageStories(kind: 'headers' | 'footers'): PageStories {
    return this.#sections.at(-1)![kind] ?? {};
  }

  setPageStory(kind: 'headers' | 'footers', slot: keyof PageStories, id: string): void {
    this.#sections.at(-1)![kind] = { ...this.pageStories(kind), [slot]: id };
  }

  endSection(end: Entry): void {
    const section = this.#sections.at(-1)!;
    const items = section.items.filter((item) => item instanceof Word).slice(-MAX_INHERITED);
    section.end = end;
    this.#sections.push({ items, inherited: items.length });
  }

  /** Gives each section's last paragraph its section. `root` is what the root gets, and `document` what is kept. */
  finish(): { root: Attributes; document?: Kept } {
    // The last of each word counts, so each section need not go through all of the document's.
    const stated = [
      ...new Map(this.#document.filter(isSectionWord).map((item) => [(item as Word).name, item])).values(),
    ];
    const keepOthers = (items: Group, section: Section, kind: string): Kept | undefined => {
      const others = items.filter((item) => !isSectionWord(item) || isLeftUnsaid(item as Word, section));
      if (others.length) this.kinds.add(kind);
      return others.length ? this.keep(others) : undefined;
    };
    let last: Section | undefined;
    for (const { items, headers, footers, end } of this.#sections) {
      const section = readSection([...stated, ...items]);
      last = defined({
        ...section,
        headers,
        footers,
        rtfKept: keepOthers(items, section, 'fine points of the page set-up'),
      });
      if (end)
        end.node = (end.node as Paragraph).with({
          attributes: merge(end.node.attributes, { sectionSetup: last ?? {} }),
        });
    }
    return {
      root: { sectionSetup: last },
      document: keepOthers(this.#document, readSection(stated), 'document settings'),
    };
  }
}

/** Some words mean nothing to the model without others, and are then kept. */
function isLeftUnsaid({ name }: Word, { width, height, pageNumbers }: Section): boolean {
  if (name === 'landscape' || name === 'lndscpsxn') return !(width! > height!);
  return name === 'pgnstarts' && pageNumbers?.start === undefined;
}
