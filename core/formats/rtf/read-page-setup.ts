// Collects what is kept of a file outside its flow: the document's settings, and each section's.
import { merge } from '../../model/attributes.js';
import type { Paragraph } from '../../model/nodes.js';
import type { Kept } from './kept.js';
import type { Entry } from './read-lists.js';
import { readableText } from './read-objects.js';
import { find, Word, type Group, type Item } from './syntax.js';

export class PageSetup {
  readonly document: Group = [];
  readonly firstSection: Group = [];
  /** In plain words, what other formats would lose. */
  readonly kinds = new Set<string>();
  #section = this.firstSection;
  #sectionBreak?: Entry;

  constructor(private readonly keep: (items: Group) => Kept) {}

  add(item: Item, to: 'document' | 'section'): void {
    (to === 'section' ? this.#section : this.document).push(item);
    if (item instanceof Word && /^(paper|marg|pg[whb]|landscape|cols$)/.test(item.name)) this.kinds.add('page set-up');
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
