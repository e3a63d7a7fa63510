// The marks in the text that refer to notes. Their numbers are attributes, so a new number is no change of the text.
import { notesOf, type PlacedNote } from '../../core/model/numbering.js';
import type { NoteReference } from '../../core/model/part-attributes.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { h, setAttribute } from '../../core/view/dom.js';
import { View } from '../../core/view/view.js';
import type { PartLabels } from './labels.js';

interface ReferenceHost {
  readonly labels: PartLabels;
  readonly tabsToReferences: boolean;
}

export class NoteReferences {
  /** By the ids of their stories, in the order of the text. */
  notes: ReadonlyMap<string, PlacedNote> = new Map();
  /** For notes that begin again on each page: the page at an offset of the body. */
  pageOf: ((offset: number) => number) | undefined;

  readonly #host: ReferenceHost;
  readonly #shown = new Map<Element, NoteReference>();

  constructor(host: ReferenceHost) {
    this.#host = host;
  }

  createView(reference: NoteReference): View {
    const mark = h('ek-note-ref', { role: 'doc-noteref', contenteditable: 'false' });
    this.#shown.set(mark, reference);
    this.#label(mark, reference);
    return Object.assign(new View(mark), { destroy: () => void this.#shown.delete(mark) });
  }

  /** The id of the story that an element refers to, if it is a reference. */
  storyOf(element: Element): string | undefined {
    return this.#shown.get(element)?.story;
  }

  number({ tree, storyContents }: StyledDocument): void {
    const old = this.notes;
    this.notes = new Map(notesOf(tree, storyContents, this.pageOf).map((note) => [note.story, note]));
    for (const [mark, reference] of this.#shown)
      if (old.get(reference.story)?.label !== this.notes.get(reference.story)?.label) this.#label(mark, reference);
  }

  update(): void {
    for (const [mark, reference] of this.#shown) this.#label(mark, reference);
  }

  #label(element: Element, { story, mark = '*' }: NoteReference): void {
    const { label = mark, kind = 'footnote' } = this.notes.get(story) ?? {};
    setAttribute(element, 'data-label', label);
    setAttribute(element, 'aria-label', `${this.#host.labels[kind]} ${label}`);
    setAttribute(element, 'tabindex', this.#host.tabsToReferences && '0');
  }
}
