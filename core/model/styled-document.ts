import { CONTENT_KEYS, OBJECT_KEYS } from './attribute-table.js';
import { intern, merge, NO_ATTRIBUTES, omit, pick, type Attributes } from './attributes.js';
import { hasRole } from './block-kinds.js';
import { buildElements, type ElementSpec } from './element-spec.js';
import type { DocumentElement } from './element.js';
import { checkRange } from './errors.js';
import { formats } from './formats.js';
import { insertRange } from './insert-range.js';
import { Block, DEFAULT_STYLE, IMPLIED, Paragraph, type TreeNode } from './nodes.js';
import { inheritedAttributes } from '../markup/inheritance.js';
import { hasPiece } from '../pieces.js';
import { replaceRanges } from './replace-ranges.js';
import { withRangesAt } from './ranges.js';
import { marksIn } from './review/list-changes.js';
import { runAt } from './runs.js';
import { isStoryStep, replacement, type Change, type Step, type StyleDefinition } from './steps.js';
import { newId, NO_STORIES, storiesInUse, withNewIds, type Stories, type StoryContent } from './stories.js';
import { StoryTable, type Story } from './story.js';
import { resolveStyle, Style, type StyleDefinitions } from './style.js';
import { TextDocument, type ProposedEdit, type Transaction } from './text-document.js';
import { insertNodes, insertText, mapCharacters, removeText, sliceTree } from './tree-edits.js';
import { TreeElement } from './tree-element.js';
import { applyTreeStep, stepsBetween } from './tree-steps.js';
import { locate, mapParagraphs, nodeAt, startOf, textBetween, type Path } from './tree.js';
import { typedAttributes } from './typed-attributes.js';

/** What a reader makes and a writer takes: a whole document or a part of one. */
export interface Content {
  readonly root: Block;
  readonly styles?: StyleDefinitions;
  readonly properties?: Readonly<Record<string, unknown>>;
  /** Those that `root` refers to, directly or through others. */
  readonly stories?: Stories;
}

const EMPTY_STYLE: StyleDefinition = { parent: null, attributes: NO_ATTRIBUTES };

/** Rich text in nested blocks, with character and paragraph attributes and named styles. It serves every format. */
export class StyledDocument extends TextDocument {
  #tree = new Block({ name: 'body' }, [new Paragraph()]);
  /** The edits of `replaceEach` that are not yet in the tree, and by how much they lengthen it. */
  readonly #queued: ProposedEdit[] = [];
  #queuedGrowth = 0;
  #styles = new Map([[DEFAULT_STYLE, EMPTY_STYLE]]);
  /** Whether the table has been handed out. Until then it is changed in place, or defining n styles would cost n². */
  #stylesShared = false;

  readonly #styleHandles = new Map<string, Style>();
  /** The styles that loading brought, and what each replaced, so that they go when that content goes. */
  readonly #loadedStyles = new Map<string, [loaded: StyleDefinition, replaced: StyleDefinition | undefined]>();
  readonly #elements = new WeakMap<object, TreeElement>();
  #stories: StoryTable | undefined;

  get #owner(): StyledDocument {
    return this.owner as StyledDocument;
  }

  /** @internal Immutable: every edit makes a new tree that shares what it did not touch. */
  get tree(): Block {
    if (this.#queued.length) this.#applyQueued();
    return this.#tree;
  }

  /** @internal Replaced, never changed. */
  get styles(): StyleDefinitions {
    this.#owner.#stylesShared = true;
    return this.#owner.#styles;
  }

  get length(): number {
    return this.#tree.length - 1 + this.#queuedGrowth;
  }

  get root(): DocumentElement {
    return this.elementAt([]);
  }

  getParagraphElement(offset: number): DocumentElement {
    return this.elementAt(locate(this.tree, offset).path);
  }

  /** The run that holds the character at `offset`. A paragraph's newline is a run of its own, with no attributes. */
  getCharacterElement(offset: number): DocumentElement {
    const paragraph = this.getParagraphElement(offset);
    return paragraph.child(paragraph.childIndexAt(offset))!;
  }

  /** The character's attributes over its paragraph's, its style's and those of the blocks around it. */
  getResolvedAttributes(offset: number): Attributes {
    checkRange(offset, 0, this.length);
    const { paragraph, start, ancestors } = locate(this.tree, offset);
    const own = runAt(paragraph.runs, offset - start)?.run.attributes ?? NO_ATTRIBUTES;
    const fromParagraph = merge(resolveStyle(this.styles, paragraph.style), paragraph.attributes);
    return merge(merge(inheritedAttributes([...ancestors, paragraph], this.styles), fromParagraph), own);
  }

  override insertString(offset: number, text: string, attributes?: Attributes | Style | null): void {
    this.replace(offset, 0, text, attributes);
  }

  override replace(offset: number, length: number, text: string, attributes?: Attributes | Style | null): void {
    super.replace(offset, length, text, attributesOf(attributes));
  }

  /**
   * Inserts paragraphs and blocks, as one undo step. A blank document becomes them. Elsewhere a first or last
   * paragraph joins the text beside it, as in a paste. Throws a TypeError that says where the data is wrong.
   */
  insertElements(offset: number, elements: readonly ElementSpec[]): void {
    checkRange(offset, 0, this.length);
    const root = buildElements(elements, this.#owner.#styles);
    if (elements.length) this.insertContent(offset, { root });
  }

  /** @internal The edits are queued and made in one pass, or sooner if the filter reads the content. */
  override replaceEach(edits: readonly ProposedEdit[]): number {
    if (this.replace !== StyledDocument.prototype.replace) return super.replaceEach(edits);
    let count = 0;
    this.transact(() => {
      try {
        for (const proposed of edits) {
          checkRange(proposed.offset, proposed.length, this.length);
          const edit = this.filtered(proposed);
          if (!edit || !(edit.length || edit.text)) continue;
          if (edit.offset + edit.length > (this.#queued.at(-1)?.offset ?? Infinity)) this.#applyQueued();
          this.#queued.push(edit);
          this.#queuedGrowth += edit.text.length - edit.length;
          count++;
        }
        if (this.#queued.length) this.#applyQueued();
      } finally {
        this.#takeQueued();
      }
    });
    return count;
  }

  #takeQueued(): ProposedEdit[] {
    this.#queuedGrowth = 0;
    return this.#queued.splice(0);
  }

  #applyQueued(): void {
    const edits = this.#takeQueued();
    const changes = edits.flatMap(({ offset, length, text }) => replacement(offset, length, text.length));
    this.#commit(replaceRanges(this.#tree, edits), changes);
  }

  /** @internal */
  override cellAt(offset: number): number | undefined {
    const { ancestors, path } = locate(this.tree, offset);
    const depth = ancestors.findLastIndex(({ name }) => hasRole(name, 'cell'));
    return depth < 0 ? undefined : startOf(this.tree, path.slice(0, depth));
  }

  /** @internal */
  override get deletions(): readonly { start: number; end: number }[] {
    return hasPiece('parts') ? marksIn(this.tree).filter(({ type }) => type === 'deletion') : [];
  }

  /** Merges `attributes` into those of the characters, or puts them in their place. Undefined removes a key. */
  setCharacterAttributes(offset: number, length: number, attributes: Attributes | Style, replace = false): void {
    length = this.#clip(offset, length);
    const given = attributesOf(attributes);
    const change = (own: Attributes): Attributes => merge(replace ? pick(own, CONTENT_KEYS) : own, given);
    if (length) this.#restyle(mapCharacters(this.tree, offset, offset + length, change), offset, length);
  }

  /** The same for each paragraph that the range touches. As in Swing, `replace` clears the logical style too. */
  setParagraphAttributes(offset: number, length: number, attributes: Attributes | Style, replace = false): void {
    const given = attributesOf(attributes);
    this.#restyleParagraphs(offset, length, (paragraph) =>
      paragraph.with(
        replace
          ? { attributes: merge(pick(paragraph.attributes, CONTENT_KEYS), given), style: null }
          : { attributes: merge(paragraph.attributes, given) },
      ),
    );
  }

  setLogicalStyle(offset: number, style: Style | null): void {
    const name = this.#nameOf(style);
    this.#restyleParagraphs(offset, 0, (paragraph) => paragraph.with({ style: name }));
  }

  getLogicalStyle(offset: number): Style | null {
    const { style } = locate(this.tree, offset).paragraph;
    return style === null ? null : this.getStyle(style);
  }

  /** A style of the same name is replaced. */
  addStyle(name: string, parent: Style | null = null): Style {
    if (typeof name !== 'string' || !name) throw new TypeError('A style needs a name.');
    const parentName = this.#nameOf(parent);
    for (let above = parent, left = this.#owner.#styles.size; above && left--; above = above.parent) {
      if (above.name === name) throw new RangeError(`The style "${name}" cannot inherit from itself.`);
    }
    this.defineStyle(name, { parent: parentName, attributes: NO_ATTRIBUTES });
    return this.getStyle(name)!;
  }

  getStyle(name: string): Style | null {
    if (this.partOf) return this.#owner.getStyle(name);
    if (!this.#styles.has(name)) return null;
    if (!this.#styleHandles.has(name)) this.#styleHandles.set(name, new Style(this, name));
    return this.#styleHandles.get(name)!;
  }

  /** Its paragraphs and the styles based on it pass to its parent. */
  removeStyle(name: string): void {
    if (this.partOf) return this.#owner.removeStyle(name);
    const definition = this.#styles.get(name);
    if (!definition) return;
    this.transact(() => {
      const { parent } = definition;
      for (const [child, each] of this.styles) if (each.parent === name) this.defineStyle(child, { ...each, parent });
      for (const doc of [this, ...this.stories.map((story) => story.document)])
        doc.#restyleParagraphs(0, doc.tree.length, (each) =>
          each.style === name ? each.with({ style: parent }) : each,
        );
      this.defineStyle(name, undefined);
    });
  }

  get styleNames(): string[] {
    return [...this.#owner.#styles.keys()];
  }

  /** @internal */
  defineStyle(name: string, definition: StyleDefinition | undefined): void {
    const owner = this.#owner;
    owner.apply({
      steps: [{ type: 'style', name, removed: owner.#styles.get(name), inserted: definition }],
      changes: [{ type: 'attributes', offset: 0, length: owner.length }],
    });
  }

  /** Its headers and footers, notes and text boxes, and comments with their replies. Each kind is in the text's order. */
  get stories(): Story[] {
    return [...storiesInUse(this.tree, this.storyContents).keys()].map((id) => this.getStory(id)!);
  }

  /** By an id from the attribute `noteRef`, `textBox`, `commentRefs` or `sectionSetup`. */
  getStory(id: string): Story | null {
    return this.#owner.#stories?.get(id) ?? null;
  }

  /** @internal Of the whole document, in use or not. */
  get storyContents(): Stories {
    return this.#owner.#stories?.contents ?? NO_STORIES;
  }

  /** @internal */
  override get texts(): TextDocument[] {
    return [this.#owner, ...this.#owner.stories.map((story) => story.document)];
  }

  /** @internal */
  override get totalLength(): number {
    let { length } = this.#owner;
    // The table has a story's new text only once its transaction has ended.
    for (const [id, { root }] of storiesInUse(this.#owner.tree, this.storyContents))
      length += id === this.partOf?.story ? this.length : root.length - 1;
    return length;
  }

  /** @internal */
  get storyTable(): StoryTable {
    const owner = this.#owner;
    return (owner.#stories ??= new StoryTable(owner, (root) => {
      const doc = new StyledDocument();
      doc.#tree = root;
      return doc;
    }));
  }

  /** @internal The story is a part of the document once something refers to it. Without `root` it is empty. */
  addStory({ kind, details, root }: Omit<StoryContent, 'root'> & { root?: Block }, id = newId()): Story {
    this.storyTable.define(id, { kind, details, root: root ?? new Block({ name: 'body' }, [new Paragraph()]) });
    return this.getStory(id)!;
  }

  /** @internal */
  protected override storyTransactions(whole: Transaction): [TextDocument, Transaction][] {
    return this.#stories?.transactionsIn(whole) ?? [];
  }

  /** @internal */
  elementAt(path: Path): TreeElement {
    const node = nodeAt(this.tree, path);
    const key = path.length ? node.identity : this;
    if (!this.#elements.has(key)) this.#elements.set(key, new TreeElement(this));
    return this.#elements.get(key)!.place(node, path);
  }

  /**
   * @internal Makes `tree` the content. `changes` must tell truly how its text differs from the present text.
   * A change of structure alone is one `attributes` change. The filter is asked about each insertion and removal,
   * at offsets of the present text. It can veto a structural edit but not rewrite it: a rewrite counts as a veto.
   */
  commit(tree: Block, changes: Change[]): boolean {
    if (!tree.length) throw new RangeError('A document must keep at least one paragraph.');
    let growth = 0;
    for (const { type, offset, length } of this.#owner.filter ? changes : []) {
      if (type === 'attributes') continue;
      const at = Math.min(offset - growth, this.length);
      growth += type === 'insert' ? length : -length;
      const edit =
        type === 'remove'
          ? { offset: at, length: Math.min(length, this.length - at), text: '' }
          : { offset: at, length: 0, text: textBetween(tree, offset, offset + length) };
      const allowed = this.filtered(edit);
      if (allowed?.offset === at && allowed.length === edit.length && allowed.text === edit.text) continue;
      if (this.transaction) this.transaction.vetoed = true;
      return false;
    }
    this.#commit(tree, changes);
    return true;
  }

  #commit(tree: Block, changes: Change[]): void {
    const steps = stepsBetween(this.tree, tree);
    this.#tree = tree;
    this.record({ steps, changes });
  }

  /** @internal The whole document, or the part of it in a range inside all of its ancestors. */
  getContent(offset = 0, length = this.length - offset): Required<Content> {
    checkRange(offset, length, this.length);
    let root = sliceTree(this.tree, offset, offset + length);
    const { sectionSetup: section } = root.attributes;
    if (section && length < this.length) {
      const paper = { ...section, headers: undefined, footers: undefined };
      root = root.with({ attributes: merge(root.attributes, { sectionSetup: paper }) });
    }
    const { styles, properties, storyContents } = this;
    return { root, styles, properties, stories: storiesInUse(root, storyContents) };
  }

  /**
   * @internal Inserts what a reader made. A new or cleared document becomes that content, with its properties and
   * styles; any other gains its nodes, copies of their stories, and the styles that it lacks.
   */
  insertContent(offset: number, content: Content, whole = this.isBlank && !this.partOf): void {
    checkRange(offset, 0, this.length);
    const { styles = new Map(), properties = {} } = content;
    const owner = this.#owner;
    this.transact(() => {
      const { root, stories = [] } = whole || !hasPiece('parts') ? content : withNewIds(content, !this.partOf);
      if (owner.filter && root.length > 1) {
        const proposed = { offset, length: 0, text: textBetween(root, 0, root.length - 1) };
        const edit = this.filtered(proposed);
        if (edit !== proposed) return edit && this.replaceText(edit);
      }
      for (const [name, definition] of styles) {
        if (!whole && owner.#styles.has(name)) continue;
        owner.#loadedStyles.set(name, [definition, owner.#styles.get(name)]);
        this.defineStyle(name, definition);
      }
      for (const [id, story] of stories) this.storyTable.define(id, story);
      let tree = root;
      if (whole) {
        for (const [key, value] of Object.entries(properties)) this.putProperty(key, value);
        const spare = new Paragraph({ name: IMPLIED, html: { empty: true } });
        if (!root.length) tree = root.withChildren([...root.children, spare]);
      } else {
        tree = insertNodes(this.tree, offset, root.children.slice());
      }
      this.#commit(tree, insertionBetween(this.tree, tree, offset));
    });
  }

  /** @internal True if there is nothing here that saving would keep. */
  get isBlank(): boolean {
    const { children, html, attributes } = this.tree;
    if (attributes.sectionSetup) return false;
    const only = children.count === 1 && children.at(0);
    return (
      only instanceof Paragraph && !only.runs.length && !only.html?.attributes && !html && !this.getProperty('page')
    );
  }

  /** @internal Those of the first selected character, or of the one before the caret (after it at a paragraph's start). */
  override attributesForInput(from: number, to: number): Attributes {
    const { paragraph, start } = locate(this.tree, from);
    const { paragraphMark } = paragraph.attributes;
    // An empty paragraph has only its end to go by.
    const runs =
      paragraph.length === 1 && paragraphMark ? [{ text: '\n', attributes: intern(paragraphMark) }] : paragraph.runs;
    const typed = typedAttributes(runs, from - start, to - start);
    return hasPiece('parts') ? withRangesAt(this.tree, from, to, typed) : typed;
  }

  /** @internal */
  override attributesForReplacement(offset: number): Attributes {
    const { paragraph, start } = locate(this.tree, offset);
    return omit(runAt(paragraph.runs, offset - start)?.run.attributes ?? NO_ATTRIBUTES, OBJECT_KEYS);
  }

  /** @internal */
  override clear(): void {
    this.transact(() => {
      if (this.length && !this.filtered({ offset: 0, length: this.length, text: '' })) return;
      this.#commit(new Block({ name: 'body' }, [new Paragraph()]), replacement(0, this.length, 0));
      if (this.partOf) return;
      for (const id of [...(this.#stories?.contents.keys() ?? [])]) this.storyTable.define(id, undefined);
      // From the last, so that undo puts them back in their order.
      for (const [name, [loaded, replaced]] of [...this.#loadedStyles].reverse())
        if (this.#styles.get(name) === loaded) this.defineStyle(name, replaced);
      for (const { property } of formats) this.putProperty(property, undefined);
      super.clear();
    });
  }

  /** @internal */
  copy(): TextDocument {
    const copy = new StyledDocument();
    copy.#tree = this.tree;
    copy.#styles = this.#owner.#styles;
    copy.#stylesShared = this.#owner.#stylesShared = true;
    return copy;
  }

  /** @internal */
  override insertRange(offset: number, source: StyledDocument, from: number, to: number): void {
    this.#commit(insertRange(this.tree, offset, source.tree, from, to), replacement(offset, 0, to - from));
  }

  /** @internal */
  protected textBetween(from: number, to: number): string {
    return textBetween(this.tree, from, to);
  }

  /** @internal */
  protected replaceText({ offset, length, text, attributes }: ProposedEdit): void {
    let { tree } = this;
    if (length) tree = removeText(tree, offset, offset + length);
    if (text) tree = insertText(tree, offset, text, intern(attributes), length > 0);
    this.#commit(tree, replacement(offset, length, text.length));
  }

  /** @internal */
  protected applyStep(step: Step): void {
    if ('path' in step) this.#tree = applyTreeStep(this.#tree, step);
    if (isStoryStep(step)) this.storyTable.apply(step);
    if (step.type !== 'style') return;
    if (this.#stylesShared) this.#styles = new Map(this.#styles);
    this.#stylesShared = false;
    const { name, inserted } = step;
    if (!inserted) return void this.#styles.delete(name);
    // The step may have been through JSON.
    const attributes = intern(inserted.attributes);
    this.#styles.set(name, attributes === inserted.attributes ? inserted : { ...inserted, attributes });
  }

  #clip(offset: number, length: number): number {
    checkRange(offset, 0, this.length);
    length = Math.min(length, this.tree.length - offset);
    checkRange(offset, length, this.tree.length);
    return length;
  }

  #restyle(tree: Block, offset: number, length: number): void {
    this.#commit(tree, [{ type: 'attributes', offset, length }]);
  }

  #restyleParagraphs(offset: number, length: number, change: (paragraph: Paragraph) => TreeNode): void {
    const to = offset + Math.max(0, this.#clip(offset, length) - 1);
    const { start } = locate(this.tree, offset);
    const last = locate(this.tree, to);
    this.#restyle(mapParagraphs(this.tree, offset, to, change), start, last.start + last.paragraph.length - start);
  }

  #nameOf(style: Style | null): string | null {
    if (style == null) return null;
    if (!(style instanceof Style)) throw new TypeError('Expected a style from addStyle or getStyle, or null.');
    if (this.getStyle(style.name) !== style) throw new RangeError(`The style "${style.name}" is not in this document.`);
    return style.name;
  }
}

export function attributesOf(given: Attributes | Style | null | undefined): Attributes {
  if (given instanceof Style) return given.resolvedAttributes;
  if (given != null && typeof given !== 'object') throw new TypeError('Attributes must be an object.');
  return given ?? NO_ATTRIBUTES;
}

function insertionBetween(before: Block, after: Block, offset: number): Change[] {
  const length = after.length - before.length;
  return [{ type: length ? 'insert' : 'attributes', offset, length }];
}
