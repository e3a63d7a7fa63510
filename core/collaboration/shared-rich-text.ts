// A styled document: its body, its stories and its styles. A story is a Y.Text in a map, with its kind and details
// among that text's attributes.
import * as Y from 'yjs';
import { sameValue } from '../model/attributes.js';
import { Block } from '../model/nodes.js';
import { isStoryStep, type Change } from '../model/steps.js';
import { misplacedStory, objectsOf, STORY_KINDS, type StoryContent, type StoryDetails } from '../model/stories.js';
import type { StyleDefinitions } from '../model/style.js';
import type { Content, StyledDocument } from '../model/styled-document.js';
import type { Transaction } from '../model/text-document.js';
import { detailsShape } from '../formats/json/shapes.js';
import { ROOT } from './block-records.js';
import { compare, fits, plainCopy, type Field, type Fields } from './fields.js';
import { forEachChangedItem } from './items.js';
import { changesBetween } from './kept-text.js';
import type { Layout, SharedContent, SharedPlace } from './layout.js';
import { lookReader } from './marks.js';
import { readStyles, writeStyles } from './shared-styles.js';
import { SharedTree, type TreeContext } from './shared-tree.js';

const DETAIL = 'details ';
/** Past this many misplaced stories, all that hold others are left out, since each search costs as much as they all. */
const MAX_MISPLACED = 16;

export class SharedRichText implements SharedContent {
  readonly #context: TreeContext;
  readonly #body: SharedTree;
  readonly #stories = new Map<string, SharedTree>();
  /** The story that each Y.Text is, or null for the body. */
  readonly #ids = new Map<unknown, string | null>();
  readonly #changedStories: Set<string>;
  #misplaced = new Set<string>();
  #bodyChanged = true;
  #stylesChanged = true;
  #styles: StyleDefinitions = new Map();

  constructor(
    private readonly doc: StyledDocument,
    private readonly layout: Layout,
    private readonly fields: Fields,
    private readonly gate: (content: Content) => Content,
  ) {
    const gateTree = (root: Block): Block => {
      // Among frames, markup is parsed in another way.
      const page = doc.getProperty('page') as { frameset?: unknown } | undefined;
      return gate({ root, properties: page?.frameset ? { page } : undefined }).root;
    };
    this.#context = { fields, lookOf: lookReader(fields), keys: new WeakMap(), gate: gateTree };
    this.#body = new SharedTree(layout.body, this.#context);
    this.#ids.set(layout.body, null);
    this.#changedStories = new Set([...layout.stories.keys(), ...doc.storyContents.keys()]);
  }

  noteChanges(transaction: Y.Transaction): boolean {
    const { stories, styles } = this.layout;
    forEachChangedItem(transaction, (item) => {
      if (item.parent === styles) this.#stylesChanged = true;
      if (item.parent === stories && item.parentSub !== null) this.#changedStories.add(item.parentSub);
      // A field of a paragraph or an object is a change of the item that holds its map.
      const inText = this.#ids.has(item.parent) ? item : (item.parent as Y.Map<unknown> | null)?._item;
      const id = this.#ids.get(inText?.parent);
      if (id === undefined) return;
      this.#treeOf(id ?? undefined)!.noteChange(inText!);
      if (id === null) this.#bodyChanged = true;
      else this.#changedStories.add(id);
    });
    return this.#bodyChanged || this.#stylesChanged || this.#changedStories.size > 0;
  }

  #treeOf(story: string | undefined): SharedTree | undefined {
    return story === undefined ? this.#body : this.#stories.get(story);
  }

  read(): void {
    if (this.#stylesChanged) this.#readStyles();
    if (this.#changedStories.size) this.#readStories();
    if (this.#bodyChanged) commit(this.doc, this.#body, this.#body.tree, this.#body.read());
    this.#bodyChanged = this.#stylesChanged = false;
  }

  begin(): void {
    this.#body.read();
  }

  #readStyles(): void {
    const { doc } = this;
    const root = new Block({ name: 'body' });
    const wanted = [...this.gate({ root, styles: readStyles(this.layout.styles, this.fields) }).styles!];
    // A style that is defined anew comes last, so those from the first that is out of order are all defined anew.
    let inOrder = 0;
    for (const name of doc.styleNames) {
      if (name === wanted[inOrder]?.[0]) inOrder++;
      else doc.defineStyle(name, undefined);
    }
    const { styles } = doc;
    const changed = wanted.filter(([name, { parent, attributes }]) => {
      const style = styles.get(name);
      return style?.parent !== parent || style.attributes !== attributes;
    });
    // As if they had been loaded, so that they go when another file is opened.
    if (changed.length) doc.unfiltered(() => doc.insertContent(0, { root: doc.tree, styles: new Map(changed) }, true));
    this.#styles = doc.styles;
  }

  /** Keeps a tree for the story's present Y.Text. Undo and loading put another in its place. */
  #follow(id: string): SharedTree | undefined {
    const text = this.layout.stories.get(id);
    const known = this.#stories.get(id);
    if (known && known.text === text) return known;
    this.#ids.delete(known?.text);
    this.#stories.delete(id);
    if (!(text instanceof Y.Text)) return text === undefined ? text : this.fields.malformed('an invalid story');
    this.#ids.set(text, id);
    return this.#stories.set(id, new SharedTree(text, this.#context)).get(id);
  }

  #contentOf({ blocks, tree }: SharedTree): StoryContent | undefined {
    const { fields } = blocks.root;
    const kind = STORY_KINDS.find((each) => each === fields.get('kind'));
    if (!kind) return this.fields.malformed('a story of an unknown kind');
    const details = [...fields]
      .filter(([key]) => key.startsWith(DETAIL))
      .map(([key, value]): Field => [key.slice(DETAIL.length), value])
      .filter(([key, value]) => this.fields.accepts(detailsShape, key, value))
      .sort((a, b) => compare(a[0], b[0]));
    return { kind, root: tree, details: details.length ? plainCopy(Object.fromEntries(details)) : undefined };
  }

  #readStories(): void {
    const { doc } = this;
    const reads = new Map<string, [before: Block, changes: Change[]]>();
    for (const id of this.#changedStories) {
      const shared = this.#follow(id);
      if (shared) reads.set(id, [shared.tree, shared.read()]);
    }
    const due = [...this.#changedStories, ...this.#misplaced];
    this.#changedStories.clear();
    if (this.#misplaced.size || [...reads.keys()].some((id) => objectsOf(this.#stories.get(id)!.tree).length))
      this.#findMisplaced();
    for (const id of new Set([...due, ...this.#misplaced])) {
      const shared = this.#stories.get(id);
      const wanted = shared && !this.#misplaced.has(id) ? this.#contentOf(shared) : undefined;
      const story = doc.getStory(id);
      const [before, changes] = reads.get(id) ?? [shared?.tree, []];
      if (!story || !wanted || story.kind !== wanted.kind || story.content.root !== before) {
        if (story || wanted) doc.storyTable.define(id, wanted);
        continue;
      }
      if (wanted.root !== before) commit(story.document, shared!, before, changes);
      story.details = wanted.details ?? {};
    }
  }

  #findMisplaced(): void {
    const holders = [...this.#stories].filter(([, { tree }]) => objectsOf(tree).length);
    holders.sort((a, b) => compare(a[0], b[0]));
    const stories = new Map(holders.map(([id, { tree }]) => [id, { kind: STORY_KINDS[0], root: tree }]));
    this.#misplaced = new Set();
    for (let id; (id = misplacedStory(stories)) !== undefined;) {
      this.fields.malformed('a story that holds itself, is held twice or lies too deep');
      // One that holds nothing cannot multiply, but a file with it would be refused, so its last holder goes.
      const holds = ([, { root }]: [string, StoryContent]): boolean =>
        objectsOf(root).some(({ value }) => (value.noteRef ?? value.textBox)!.story === id);
      const dropped = this.#misplaced.size < MAX_MISPLACED ? [[...stories].findLast(holds)![0]] : [...stories.keys()];
      for (const each of dropped) if (stories.delete(each)) this.#misplaced.add(each);
    }
  }

  write(transaction: Y.Transaction, edit?: Transaction): void {
    const { doc, layout } = this;
    const whole = !edit || !!edit.loaded;
    if (doc.styles !== this.#styles || whole) {
      writeStyles(layout.styles, this.fields, this.#styles, doc.styles);
      this.#stylesChanged = true;
    }
    const edited = new Map<string, Change[]>();
    for (const id of whole ? [...doc.storyContents.keys(), ...this.#stories.keys()] : []) edited.set(id, []);
    for (const step of edit?.steps.filter(isStoryStep) ?? []) {
      const changes = step.type === 'story-edit' ? step.edit.changes : [];
      edited.set(step.id, (edited.get(step.id) ?? []).concat(changes));
    }
    for (const [id, changes] of edited) this.#writeStory(transaction, id, changes);
    if (doc.tree === this.#body.tree) return;
    this.#body.write(transaction, doc.tree, edit?.changes ?? [], whole);
    this.#bodyChanged = true;
  }

  #writeStory(transaction: Y.Transaction, id: string, changes: Change[]): void {
    const { stories } = this.layout;
    const story = this.doc.storyContents.get(id);
    this.#changedStories.add(id);
    if (!story) return stories.delete(id);
    if (this.#stories.get(id)?.tree.identity !== story.root.identity) stories.set(id, new Y.Text());
    const shared = this.#follow(id);
    if (!shared) return;
    const { fields } = shared.blocks.root;
    const wanted = new Map<string, unknown>([['kind', story.kind]]);
    for (const key of fields.keys()) if (key.startsWith(DETAIL)) wanted.set(key, null);
    for (const [key, value] of Object.entries<StoryDetails[string]>(story.details ?? {}))
      if (fits(detailsShape, key, value)) wanted.set(DETAIL + key, plainCopy(value));
    shared.blocks.change(
      ROOT,
      [...wanted].filter(([key, value]) => !sameValue(fields.get(key) ?? null, value)),
    );
    if (shared.tree !== story.root) shared.write(transaction, story.root, changes, !shared.tree.length);
  }

  placeOf(offset: number, story?: string): SharedPlace {
    const unit = this.#treeOf(story)?.unitBefore(offset);
    return { story, after: unit ? [unit.client, unit.clock] : null };
  }

  offsetOf({ story, after }: SharedPlace): number | undefined {
    const shared = this.#treeOf(story);
    return shared && (after ? shared.offsetAfter(Y.createID(...after)) : 0);
  }
}

/** `changes` lead from `before` to the shared tree. On joining, the document has other content than that. */
function commit(doc: StyledDocument, { tree }: SharedTree, before: Block, changes: Change[]): void {
  if (doc.tree === tree) return;
  doc.unfiltered(() => doc.commit(tree, doc.tree === before ? changes : changesBetween(doc.tree, tree)));
}
