// Where the flow layout shows stories: the first section's headers above the body, and below it the footnotes, the
// endnotes, and all other headers and footers. A header that is empty or on no page shows only once it is asked for.
import type { Block } from '../../core/model/nodes.js';
import { sectionsOf } from '../../core/model/sections.js';
import { storiesInUse } from '../../core/model/stories.js';
import type { Story } from '../../core/model/story.js';
import type { StyledDocument } from '../../core/model/styled-document.js';
import { h, placeChildren, setAttribute } from '../../core/view/dom.js';
import type { PaneControllers } from '../controllers/pane-controllers.js';
import type { StoryView } from './story-view.js';

const GROUPS = ['headers', 'footnotes', 'endnotes', 'footers'] as const;
type Group = (typeof GROUPS)[number];

interface Entry {
  readonly group: Group;
  /** What stands before it: a note's number, or else its name. */
  readonly caption: string;
  readonly name: string;
}

interface Row {
  readonly element: HTMLElement;
  readonly view: StoryView;
  entry?: Entry;
  batch?: HTMLElement;
}

const isEmpty = (root: Block): boolean => root.length === root.lines;

/** Rows come in batches of about this many, which the browser passes over while they are far from the viewport. */
const BATCH = 50;

/** A row stays in its batch, since moving it would take the focus from it. */
function inBatches(rows: readonly Row[]): HTMLElement[] {
  const batches = new Map<HTMLElement, HTMLElement[]>();
  let batch: HTMLElement | undefined;
  for (const row of rows) {
    const size = batch ? batches.get(batch)!.length : Infinity;
    if (row.batch && !batches.has(row.batch)) batches.set((batch = row.batch), []);
    else if (size >= (row.batch ? 4 : 1) * BATCH) batches.set((batch = h('ek-story-rows')), []);
    batches.get((row.batch = batch!))!.push(row.element);
  }
  for (const [element, children] of batches) placeChildren(element, children);
  return [...batches.keys()];
}

export class FlowParts {
  /** False while another layout shows the notes, headers and footers. */
  enabled = true;

  readonly #pane: PaneControllers;
  /** In the order in which they are shown. */
  #rows = new Map<Story, Row>();
  readonly #asked = new Set<string>();
  #groups: Record<Group, HTMLElement> | undefined;

  constructor(pane: PaneControllers) {
    this.#pane = pane;
  }

  /** Shows a story that has no other place. */
  include({ id }: Story): void {
    this.#asked.add(id);
    this.update(this.#pane.stories.document!);
  }

  /** The ids of the stories from top to bottom, with undefined for the body. */
  get order(): (string | undefined)[] {
    const ids = (group: Group): string[] =>
      [...this.#rows].flatMap(([{ id }, row]) => (row.entry!.group === group ? id : []));
    const [above, ...below] = GROUPS.map(ids);
    return [...above, undefined, ...below.flat()];
  }

  /** Another file may have the same ids. */
  forget(): void {
    this.#asked.clear();
  }

  clear(): void {
    this.forget();
    this.#show(new Map());
  }

  update(doc: StyledDocument): void {
    const { labels, references, active } = this.#pane.stories;
    const { tree, storyContents } = doc;
    const entries = new Map<Story, Entry>();
    const add = (id: string, group: Group, name: string, caption = name): void => {
      const story = doc.getStory(id);
      if (story && !entries.has(story)) entries.set(story, { group, name, caption });
    };
    for (const { story, kind, label } of this.enabled ? references.notes.values() : [])
      add(story, `${kind}s`, `${labels[kind]} ${label}`, label);
    sectionsOf(tree).forEach(({ section, ...stories }, index) => {
      const onPages = { first: section.differentFirst, default: true, even: section.differentEven };
      for (const kind of this.enabled ? (['header', 'footer'] as const) : []) {
        for (const slot of ['first', 'default', 'even'] as const) {
          const id = stories[`${kind}s`][slot] ?? '';
          const root = storyContents.get(id)?.root;
          if (!root || !(this.#asked.has(id) || id === active?.story.id || (onPages[slot] && !isEmpty(root)))) continue;
          const name = [labels[kind], slot !== 'default' && labels[slot], index && `${labels.section} ${index + 1}`];
          add(id, kind === 'header' && !index ? 'headers' : 'footers', name.filter(Boolean).join(', '));
        }
      }
    });
    const inUse = this.#asked.size ? storiesInUse(tree, storyContents) : [];
    for (const [id, { kind }] of inUse) if (this.#asked.has(id)) add(id, 'footers', labels[kind]);
    this.#show(entries);
  }

  #show(entries: ReadonlyMap<Story, Entry>): void {
    const old = this.#rows;
    if (!old.size && !entries.size) return;
    for (const [story, { view }] of old) if (!entries.has(story)) view.destroy();
    this.#rows = new Map(
      [...entries].map(([story, entry]) => [story, this.#label(old.get(story) ?? this.#createRow(story), entry)]),
    );

    const { scroller } = this.#pane.scroller.parts;
    this.#groups ??= this.#createGroups();
    for (const group of GROUPS) {
      const element = this.#groups[group];
      const rows = [...this.#rows.values()].filter(({ entry }) => entry!.group === group);
      placeChildren(element, inBatches(rows));
      // After the body in the tree, so that the pane's focus still goes to the body.
      if (!rows.length) element.remove();
      else if (!element.parentNode) scroller.append(element);
    }
    scroller.toggleAttribute('data-ek-parts', entries.size > 0);
  }

  #createGroups(): Record<Group, HTMLElement> {
    const { labels } = this.#pane.stories;
    const group = (part: Group, role: string, name: string): HTMLElement =>
      h('ek-stories', { part, role, 'aria-label': name });
    return {
      headers: group('headers', 'group', labels.header),
      footnotes: group('footnotes', 'group', labels.footnotes),
      endnotes: group('endnotes', 'doc-endnotes', labels.endnotes),
      footers: group('footers', 'group', labels.footer),
    };
  }

  #createRow(story: Story): Row {
    const { stories } = this.#pane;
    const view = stories.createView(story, { tabStop: false });
    const isNote = story.kind.endsWith('note');
    const caption = h(
      'ek-story-label',
      isNote ? { role: 'doc-backlink', title: stories.labels.back } : { 'aria-hidden': 'true' },
    );
    const element = h('ek-story-row', story.kind === 'footnote' ? { role: 'doc-footnote' } : {}, caption, view.element);
    const press = (event: MouseEvent): void => {
      if (event.target === view.element || event.button) return;
      event.preventDefault();
      if (isNote && event.target === caption) view.mount()?.editor.perform('leave-story');
      else stories.open(story.id);
      this.#pane.host.focus({ preventScroll: true });
    };
    element.addEventListener('mousedown', press);
    return { element, view };
  }

  #label(row: Row, entry: Entry): Row {
    if (row.entry?.name !== entry.name) {
      setAttribute(row.element.firstElementChild!, 'data-label', entry.caption);
      row.view.options.label = entry.name;
      row.view.update();
    }
    row.entry = entry;
    return row;
  }
}
