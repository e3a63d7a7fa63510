// Collects what is kept of a file outside its flow: the document's settings, and each section's.
import { merge } from '../../../model/attributes.js';
import type { Paragraph } from '../../../model/nodes.js';
import type { Kept } from '../kept.js';
import type { Entry } from './lists.js';
import { readableText } from './objects.js';
import { find, Word, type Group, type Item } from '../syntax/tree.js';

export class PageSetup {
  readonly document: Group = [];
  readonly firstSection: Group = [];
  /** In plain words, what other formats would lose. */
  readonly kinds = new Set<string>();
  /** Whose settings the unknown words at this place are, if anyone's. */
  owner?: 'document' | 'section';
  #section = this.firstSection;
  #sectionBreak?: Entry;

  constructor(
    private readonly keep: (items: Group) => Kept,
    private readonly isText: (group: Group) => boolean,
  ) {}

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
    (to === 'section' ? this.#section : this.document).push(item);
    const name = item instanceof Word ? item.name : '';
    if (name !== 'sectd')
      this.kinds.add(to === 'section' || /^(paper|marg|landscape)/.test(name) ? 'page set-up' : 'document settings');
  }

  addHeaderOrFooter(group: Group, kind: string): void {
    this.#section.push(group);
    if (readableText(group) ?? find(group, 'pict') ?? find(group, 'field')) this.kinds.add(kind);
  }

  /** Gives the break before the section its set-up, which is complete only now. `next` ends in the next break. */
  endSection(next?: Entry): void {
    const entry = this.#sectionBreak;
    if (entry) {
      const paragraph = entry.node as Paragraph;
      const run = paragraph.runs.findLast(({ text }) => text)!;
      const attributes = merge(run.attributes, { rtfObject: { section: this.keep(this.#section) } });
      entry.node = paragraph.withRuns(paragraph.runs.map((each) => (each === run ? { ...run, attributes } : each)));
    }
    this.#sectionBreak = next;
    this.#section = [];
  }
}
