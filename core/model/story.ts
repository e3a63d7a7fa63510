// The live side of stories. A story is edited through a document of its own, which is made when first asked for. Each of
// its transactions becomes one step of a transaction of the owner, so the two share one history.
import { sameValue } from './attributes.js';
import { nodeFromJson, type Block } from './nodes.js';
import type { Change, Edit, StoryStep } from './steps.js';
import type { StoryContent, StoryDetails, StoryKind } from './stories.js';
import type { StyledDocument } from './styled-document.js';
import type { Transaction } from './text-document.js';

/** The text of a header, footer, note, comment or text box. */
export class Story {
  readonly #table: StoryTable;

  /** @internal The latest, also once the story has been removed. */
  content: StoryContent;

  /** @internal */
  constructor(
    table: StoryTable,
    readonly id: string,
  ) {
    this.#table = table;
    this.content = table.contents.get(id)!;
  }

  get kind(): StoryKind {
    return this.content.kind;
  }

  /** Of a comment: its author, date and state. Assigning is an edit, which can be undone. */
  get details(): StoryDetails {
    return this.content.details ?? {};
  }

  set details(details: StoryDetails) {
    this.#table.check(this);
    if (sameValue(details, this.details)) return;
    const step = {
      type: 'story-details',
      id: this.id,
      removed: this.content.details,
      inserted: { ...details },
    } as const;
    this.#table.owner.apply({ steps: [step], changes: [] });
  }

  /** It has offsets of its own, and shares the styles, properties, filter and history of the whole document. */
  get document(): StyledDocument {
    return this.#table.documentOf(this);
  }

  get [Symbol.toStringTag](): string {
    return 'Story';
  }
}

/** A document's stories, in use or not. */
export class StoryTable {
  readonly contents = new Map<string, StoryContent>();
  /** Rises when a story is added or removed, or its details change. */
  revision = 0;

  readonly #handles = new Map<string, Story>();
  readonly #documents = new WeakMap<Story, StyledDocument>();

  constructor(
    readonly owner: StyledDocument,
    private readonly createDocument: (root: Block) => StyledDocument,
  ) {}

  get(id: string): Story | null {
    if (!this.contents.has(id)) return null;
    const known = this.#handles.get(id);
    if (!known || !this.#isCurrent(known)) this.#handles.set(id, new Story(this, id));
    return this.#handles.get(id)!;
  }

  /** Another file may use the same id for another story. */
  #isCurrent({ id, content }: Story): boolean {
    return this.contents.get(id)?.root.identity === content.root.identity;
  }

  check(story: Story): void {
    if (!this.#isCurrent(story)) throw new RangeError('The story has been removed from its document.');
  }

  /** Adds, replaces or removes a story, as an edit. */
  define(id: string, inserted: StoryContent | undefined): void {
    if (inserted && !inserted.root.length) throw new RangeError('A story must have at least one paragraph.');
    this.owner.apply({ steps: [{ type: 'story', id, removed: this.contents.get(id), inserted }], changes: [] });
  }

  documentOf(story: Story): StyledDocument {
    let doc = this.#documents.get(story);
    if (!doc) {
      this.#documents.set(story, (doc = this.createDocument(story.content.root)));
      doc.partOf = { owner: this.owner, story: story.id, commit: (transaction) => this.#commit(story, transaction) };
    }
    return doc;
  }

  #commit(story: Story, { steps, changes, vetoed, loaded, ...annotations }: Transaction): void {
    const whole = this.owner.transaction!;
    if (vetoed) whole.vetoed = true;
    // The edit that began the transaction says whose it is.
    if (!whole.author && !whole.origin) Object.assign(whole, annotations, annotations.author && { story: story.id });
    if (!steps.length) return;
    this.check(story);
    this.#update(story, { root: story.document.tree });
    this.owner.record({ steps: [{ type: 'story-edit', id: story.id, edit: { steps, changes } }], changes: [] });
  }

  #update(story: Story, changes: Partial<StoryContent>): void {
    this.contents.set(story.id, (story.content = { ...story.content, ...changes }));
  }

  apply(step: StoryStep): void {
    if (step.type === 'story-edit') {
      const story = this.get(step.id)!;
      story.document.replay(step.edit);
      return this.#update(story, { root: story.document.tree });
    }
    this.revision++;
    if (step.type === 'story-details') return this.#update(this.get(step.id)!, { details: step.inserted });
    if (!step.inserted) return void this.contents.delete(step.id);
    // The step may have been through JSON.
    this.contents.set(step.id, { ...step.inserted, root: nodeFromJson(step.inserted.root) as Block });
  }

  /** Each story's document that a finished transaction of the owner concerns, with its own share of that. */
  transactionsIn(whole: Transaction): [StyledDocument, Transaction][] {
    // After loading, no undo brings a removed story back.
    if (whole.loaded) for (const [id, story] of this.#handles) if (!this.#isCurrent(story)) this.#handles.delete(id);
    const shares = new Map<StyledDocument, Transaction>();
    const share = (story: Story | undefined, { steps, changes }: Edit): void => {
      const doc = story && this.#documents.get(story);
      if (!doc) return;
      if (!shares.has(doc)) shares.set(doc, { ...whole, loaded: false, steps: [], changes: [] });
      for (const step of steps) shares.get(doc)!.steps.push(step);
      for (const change of changes) shares.get(doc)!.changes.push(change);
    };
    for (const step of whole.steps) if (step.type === 'story-edit') share(this.#handles.get(step.id), step.edit);
    for (const story of whole.steps.some(({ type }) => type === 'style') ? this.#handles.values() : []) {
      const changes: Change[] = [{ type: 'attributes', offset: 0, length: story.content.root.length - 1 }];
      this.#documents.get(story)?.replay({ steps: [], changes });
      share(story, { steps: [], changes });
    }
    return [...shares];
  }
}
