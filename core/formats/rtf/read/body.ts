// Walks a file's groups, keeping track of the formatting in force, and collects the body and its stories.
import { intern, merge, NO_ATTRIBUTES, omit, type Attributes } from '../../../model/attributes.js';
import { Block, Paragraph } from '../../../model/nodes.js';
import { LIST_LEVELS } from '../../../model/numbering.js';
import { OBJECT } from '../../../model/runs.js';
import type { StoryContent, StoryKind } from '../../../model/stories.js';
import type { Work } from '../../slicing.js';
import { keep, type Kept } from '../kept.js';
import { settleRevisions } from '../revisions.js';
import { Flow, type Body, type State } from './flow.js';
import { changesTo, characterChange, paragraphChange, type Change } from './format.js';
import { GroupReader } from './groups.js';
import { ITEMS_IN_STEP, type Header } from './header.js';
import { ListBuilder } from './lists.js';
import type { Losses } from './losses.js';
import { readableText } from './objects.js';
import { PageSetup } from './page-setup.js';
import { ParagraphBuilder, withoutControls } from './paragraphs.js';
import { RowDefinition, TableBuilder, tableChange } from './tables.js';
import { memoize } from '../../word-processing/memoize.js';
import type { Report } from '../../word-processing/report.js';
import { isGroup, isOptional, isWord, nameOf, textOf, Word, type Group } from '../syntax/tree.js';
import { isApproximated, isWithoutEffect, ownerOf, SPECIAL_FIELDS, UNSHOWN_WORDS } from '../syntax/word-classes.js';

/** What a word does, at its place in a group. */
type Action = (items: Group, index: number) => unknown;

const IN_LINK = intern({ link: '' });
/** A story begins in the font of the text around it, and has nothing else of its look. */
const FONT_KEYS = /^(\w+ )?font(Family|Size)$/;
/** They only name the group that they begin. */
const STORY_WORDS = /^((head|foot)er[lrf]?|footnote|ftnalt|annotation|chatn|shptxt|dptxbxtext)$/;

export class BodyReader implements Body {
  readonly setup = new PageSetup(
    (items) => this.keep(items),
    (group) => !isOptional(group) && !this.groups.readerOf(nameOf(group)),
  );

  readonly stories = new Map<string, StoryContent>();
  readonly groups: GroupReader = new GroupReader(this);
  flow: Flow;
  state = { characters: NO_ATTRIBUTES, field: NO_ATTRIBUTES } as State;

  /** Whose border the words for a style, width and colour describe. By default the paragraph's; a word for one that is dropped. */
  #borderOwner?: 'cell' | 'row' | 'page' | Word;
  /** By the identity of each story's root. */
  readonly #sources = new Map<object, Group>();
  readonly #idCounts = new Map<string, number>();
  readonly #lists = new ListBuilder();
  readonly #paragraphs: ParagraphBuilder;
  readonly #losses: Losses;

  constructor(
    readonly header: Header,
    readonly report: Report,
    readonly idPrefix: string,
  ) {
    this.#paragraphs = new ParagraphBuilder(header.plain, header.styles, this.setup.kinds);
    this.#losses = header.resources.losses;
    this.flow = new Flow(new TableBuilder(this.#lists, this.#interned));
    this.#resetParagraph();
  }

  /** The body, and what is kept of the document's settings. */
  *readFile(file: Group): Work<{ root: Block; document?: Kept }> {
    // What stands before the font table is a setting, whatever follows that.
    const fonts = file.findIndex((item) => isGroup(item) && nameOf(item) === 'fonttbl') + 1;
    for (const [part, from] of [
      [file.slice(0, fonts), 0],
      [file, fonts],
    ] as const) {
      this.setup.startSettings('document', part, from);
      for (let at = from; at < part.length; yield at / file.length)
        this.#readItems(part, at, Math.min(part.length, (at += ITEMS_IN_STEP)));
    }
    this.#endText();
    const { root: attributes, document } = this.setup.finish();
    const nested = this.#rootOf(attributes);
    yield;
    const root = this.#lists.numbered(nested);
    for (const [id, story] of this.stories) {
      const source = this.#sources.get(story.root.identity);
      const details = source ? { ...story.details, rtfSource: this.keep(source) } : story.details;
      this.stories.set(id, { ...story, details, root: this.#lists.numbered(story.root) });
    }
    return { root, document };
  }

  readStory(kind: StoryKind, items: Group): Block {
    const { flow, state, setup } = this;
    const [{ owner }, borderOwner] = [setup, this.#borderOwner];
    const characters = omit(
      state.characters,
      Object.keys(state.characters).filter((key) => !FONT_KEYS.test(key)),
    );
    this.flow = new Flow(new TableBuilder(this.#lists, this.#interned), [...flow.kinds, kind]);
    this.state = { characters, field: NO_ATTRIBUTES } as State;
    setup.owner = this.#borderOwner = undefined;
    this.#resetParagraph();
    this.#readItems(items);
    this.#endText();
    const root = this.#rootOf();
    if (this.idPrefix)
      this.#sources.set(
        root.identity,
        items.filter((item) => !(item instanceof Word && (item.name === '*' || STORY_WORDS.test(item.name)))),
      );
    Object.assign(this, { flow, state });
    [setup.owner, this.#borderOwner, flow.noteFormat] = [owner, borderOwner, undefined];
    return root;
  }

  /** The last `\par` ends a paragraph and starts none, unless a field ends after it. */
  #endText(): void {
    const { last, pieces, stateOfText } = this.flow;
    if (!last || pieces.some(({ text, object }) => text || object?.fieldCodes)) {
      this.state = stateOfText ?? this.state;
      this.#endParagraph(undefined, false);
    } else if (pieces.length && last.node instanceof Paragraph)
      last.node = last.node.withRuns([
        ...last.node.runs,
        ...pieces.map(({ object }) => ({ text: '', attributes: intern(object) })),
      ]);
  }

  #rootOf(attributes?: Attributes): Block {
    return new Block({ name: 'body', attributes }, this.#lists.nest(this.flow.tables.finish(this.flow.row)));
  }

  newId(kind: string): string {
    const count = (this.#idCounts.get(kind) ?? 0) + 1;
    this.#idCounts.set(kind, count);
    return `${this.idPrefix}${kind}-${count}`;
  }

  keep(items: Group): Kept {
    return keep(items, this.header.resources, this.report);
  }

  #readItems(items: Group, from = 0, to = items.length): void {
    for (let i = from; i < to; i++) {
      const item = items[i];
      if (item instanceof Word) this.#actionOf(item)?.(items, i);
      else if (typeof item === 'string') this.#addText(item);
      else this.#readGroup(item);
    }
  }

  read(items: Group, field?: Attributes): void {
    const outer = this.state;
    this.state = { ...outer };
    if (field) this.state.field = merge(outer.field, field);
    this.#readItems(items);
    this.state = outer;
  }

  #readGroup(group: Group): void {
    const name = nameOf(group);
    const read = this.groups.readerOf(name);
    if (read) read(group);
    else if (!isOptional(group)) this.read(group);
    else if (this.flow.hasBegun || this.flow.kinds.length) this.addMarker({ rtfObject: this.keep([group]) });
    else this.setup.add(group, 'document');
  }

  /** What a word does is worked out once. */
  readonly #actionOf = memoize((word: Word): Action | null => {
    const { name, value } = word;
    const { resources } = this.header;
    if (value !== 0 && UNSHOWN_WORDS.test(name)) {
      this.setup.kinds.add('text effects and frames');
      this.#losses.add(word, 'formatting-not-shown');
    }
    if (isApproximated(word)) this.#losses.add(word);
    // It says that the file is a copy of plain text, which an edit may end.
    if (name === 'fromtext') return () => this.#losses.add(word);
    const stepOf = (change: Change | undefined): ((format: Attributes) => Attributes) | undefined =>
      change && memoize((format: Attributes) => ({ ...format, ...changesTo(format, change) }));
    const ofCharacters = stepOf(characterChange(word, resources));
    if (ofCharacters) return () => (this.state.characters = ofCharacters(this.state.characters));
    const ofParagraph = stepOf(paragraphChange(word, resources));
    const ofTable = stepOf(tableChange(word, resources));
    if (ofParagraph && /^(brsp|brdr(?![trbl]$|btw|bar))/.test(name)) {
      // A border's style follows the word that says whose border it is.
      return () => {
        const owner = this.#borderOwner;
        const row = this.flow.row;
        const state = this.state;
        if (!owner) {
          state.paragraph = ofParagraph(state.paragraph);
        } else if (owner === 'page') this.addSetting(word, 'section');
        else if (owner instanceof Word) {
          if (!/^br(sp|dr(none|nil|tbl|cf|w))$/.test(name)) this.#losses.add(owner);
        } else if (name !== 'brsp') row[owner] = ofParagraph(row[owner]);
        else if (value) this.#losses.add(word);
      };
    }
    if (/^pgbrdr[trbl]$/.test(name)) {
      return () => {
        this.addSetting(word, 'section');
        this.#borderOwner = 'page';
      };
    }
    if (/^(chbrdr|brdrbar|cldgl[ul])$/.test(name)) return () => (this.#borderOwner = word);
    const owner = ofTable && (name.startsWith('cl') ? 'cell' : 'row');
    const step = ofTable ?? ofParagraph;
    if (!step) return this.#structureAction(word);
    return () => {
      this.#borderOwner = owner;
      if (owner) this.flow.row[owner] = step(this.flow.row[owner]);
      else this.state.paragraph = step(this.state.paragraph);
    };
  });

  #structureAction(word: Word): Action | null {
    const { name, value = 0 } = word;
    const { styles, lists } = this.header;
    const level = Math.max(0, Math.min(value, LIST_LEVELS - 1));
    const nested = (): number => Math.max(2, this.state.depth);
    switch (name) {
      case 'par':
        return () => this.#endParagraph();
      case 'pard':
        return () => {
          this.flow.hasBegun = true;
          this.setup.owner = this.#borderOwner = undefined;
          this.#resetParagraph();
        };
      case 'plain':
        return () => (this.state.characters = NO_ATTRIBUTES);
      case 's': {
        const style = styles.get(value);
        return (items, index) => {
          if (!style || style.resolved.rtfForCharacters) return;
          this.state.style = style;
          this.state.inherits =
            !(items[index + 1] instanceof Word) && this.#interned(this.state.paragraph) === NO_ATTRIBUTES;
        };
      }
      case 'ls':
        return () =>
          (this.state.list = lists.get(value) ?? (value && this.state.list?.isOld ? this.state.list : undefined));
      case 'ilvl':
        return () => (this.state.level = level);
      case 'listcontinue':
        return () => Object.assign(this.state, { level, continuesItem: true });
      case 'intbl':
        return () => (this.state.depth ||= 1);
      case 'itap':
        return () => (this.state.depth = value > 0 ? value : Math.min(this.state.depth, 1));
      case 'trowd':
        return () => {
          this.flow.row = new RowDefinition();
          this.setup.owner = undefined;
        };
      case 'cellx':
        return () => {
          this.flow.row.cells.push({ edge: value, format: this.#interned(this.flow.row.cell) });
          this.flow.row.cell = NO_ATTRIBUTES;
        };
      case 'cell':
      case 'nestcell':
        return () => {
          const depth = name === 'cell' ? 1 : nested();
          this.#endParagraph(depth);
          this.flow.tables.endCell(depth);
        };
      case 'row':
      case 'nestrow':
        return () => {
          const depth = name === 'row' ? 1 : this.flow.tables.nestedDepth;
          if (this.flow.hasContent) this.#endParagraph(depth);
          while (this.flow.pieces.at(-1)?.text) this.flow.pieces.pop();
          const { trackedInsert, trackedDelete } = settleRevisions(this.state.characters);
          this.flow.tables.endRow(
            depth,
            this.flow.row,
            (trackedInsert ?? trackedDelete) && { trackedInsert, trackedDelete },
          );
        };
      case 'page':
      case 'column':
        return () => this.addObject({ flowBreak: name });
      case 'sectd':
        return (items, index) => {
          if (this.flow.kinds.length) return;
          this.setup.resetSection();
          this.setup.startSettings('section', items, index + 1);
        };
      case 'sect':
        return () => this.#endSection();
      case 'chftn':
        return () => (this.flow.noteFormat = this.state.characters);
    }
    if (SPECIAL_FIELDS[name]) return () => this.groups.fields.readSpecial(word);
    if (STORY_WORDS.test(name)) return null;
    if (isWithoutEffect(word)) return null;
    const owner = ownerOf(name);
    return () => {
      const to = owner ?? this.setup.owner;
      if (to) this.addSetting(word, to);
      else this.#losses.add(word);
    };
  }

  addSetting(item: Word | Group, to: 'document' | 'section'): void {
    if (to === 'document' || !this.flow.kinds.length) this.setup.add(item, to);
    else this.#losses.addOthers([item], /^$/);
  }

  #resetParagraph(): void {
    const state = this.state;
    state.paragraph = NO_ATTRIBUTES;
    state.style = this.header.styles.get(0)!;
    state.inherits = state.continuesItem = false;
    state.list = undefined;
    state.level = state.depth = 0;
  }

  /** Most formats are only a step on the way to the next word, so one is interned when it is used. */
  readonly #interned = memoize(intern);

  #addPiece(text: string, object?: Attributes, stated?: Attributes): void {
    const { flow, state } = this;
    let format = stated ?? (state.characters = this.#interned(state.characters));
    let ranges;
    if (state.field !== NO_ATTRIBUTES || flow.comments !== NO_ATTRIBUTES) {
      // The look is worked out once for all links, fields and comments, whichever they are.
      const { link, fontFamily } = state.field;
      if (link !== undefined) format = merge(format, IN_LINK);
      if (fontFamily) format = merge(format, { fontFamily });
      ranges = merge(omit(state.field, ['fontFamily']), flow.comments);
    }
    flow.hasBegun = true;
    flow.hasContent ||= /\S/.test(text);
    if (flow.noteFormat && text.trim()) flow.noteFormat = undefined;
    flow.stateOfText = state;
    if (text) flow.textCount++;
    flow.pieces.push({ text, format, ranges, object });
  }

  #addText(text: string): void {
    // Spaces between the groups of the header are only the file's layout.
    if (!this.flow.hasBegun && !this.flow.noteFormat && !/[^ ]/.test(text)) return;
    text = withoutControls(text);
    if (text) this.#addPiece(text);
  }

  addObject(object: Attributes, characters?: Attributes): void {
    this.#addPiece(OBJECT, object, characters);
  }

  addMarker(object: Attributes): void {
    this.#addPiece('', object);
  }

  #endParagraph(depth = this.state.depth || +this.flow.tables.inRow, hasEnd = true): void {
    const state = this.state;
    state.characters = this.#interned(state.characters);
    state.paragraph = this.#interned(state.paragraph);
    const markerText = this.flow.markerText;
    // A program that states a paragraph's format in full states its list too.
    const ofStyle = !state.list && (state.inherits || markerText) && state.style.list;
    const { list, level } = ofStyle ? { list: this.header.lists.get(ofStyle[0]), level: ofStyle[1] } : state;
    const isItem = list?.levels[level]?.template;
    if (isItem && list.isOld) {
      // These lists have no identity, so only the rendered marker can tell whether one goes on after a gap.
      const shown = /\d+(?=\D*$)/.exec(textOf(markerText).slice(-20));
      if (shown) list.counter.counts[level] = +shown[0].slice(-9) - 1;
      else if ((this.flow.last?.place?.level ?? -1) < level) list.counter.counts.length = 0;
    } else if (markerText && !isItem && readableText(markerText)) {
      // With no list to draw it, the marker stays as text.
      this.#losses.addOthers(markerText, /^((list|pn)text|pard|plain|f)$/);
      const pieces = this.flow.pieces;
      this.flow.pieces = [];
      this.read([...markerText.filter((item) => isWord(item, 'f')), textOf(markerText)]);
      this.flow.pieces = this.flow.pieces.concat(pieces);
    }
    const entries = this.flow.tables.entriesAt(depth);
    const { pieces, itemIndents } = this.flow;
    const placed = ofStyle ? { ...state, list, level } : state;
    entries.push((this.flow.last = this.#paragraphs.build(pieces, placed, itemIndents, hasEnd, entries.at(-1))));
    this.flow.pieces = [];
    this.flow.hasContent = false;
    this.flow.markerText = undefined;
    this.flow.hasBegun = true;
  }

  #endSection(): void {
    if (this.flow.tables.inRow) return;
    this.#endParagraph(0);
    if (!this.flow.kinds.length) this.setup.endSection(this.flow.last!);
  }
}
