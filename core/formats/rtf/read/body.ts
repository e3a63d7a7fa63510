// Walks a file's groups, keeping track of the formatting in force, and collects the body.
import { intern, merge, NO_ATTRIBUTES, type Attributes } from '../../../model/attributes.js';
import { Paragraph, type TreeNode } from '../../../model/nodes.js';
import { OBJECT } from '../../../model/runs.js';
import { keep, type Kept } from '../kept.js';
import type { Losses } from './losses.js';
import { isPunctuated } from '../markers.js';
import { changesTo, characterChange, paragraphChange, type Change } from './format.js';
import type { Header } from './header.js';
import { nestLists, readOldList, type Entry, type ListDefinition } from './lists.js';
import { OBJECT_LABELS, objectAttributes, readableText } from './objects.js';
import { PageSetup } from './page-setup.js';
import { ParagraphBuilder, withoutControls, type ParagraphState, type Piece } from './paragraphs.js';
import { ReferenceReader } from './references.js';
import { ComplexScriptFormat } from './complex-script.js';
import { RowDefinition, TableBuilder, tableChange } from './tables.js';
import { memoize } from '../memoize.js';
import type { Report } from '../report.js';
import { find, firstWord, isGroup, isOptional, isWord, nameOf, textOf, Word, type Group } from '../syntax/tree.js';
import { LIST_LEVELS } from '../vocabulary.js';
import {
  DOCUMENT_GROUPS,
  DROPPED_GROUPS,
  isApproximated,
  isWithoutEffect,
  ownerOf,
  PASSED_OVER,
  SPECIAL_FIELDS,
  UNSHOWN_WORDS,
} from '../syntax/word-classes.js';

/** What a word does, at its place in a group. */
type Action = (items: Group, index: number) => unknown;

/** All that a closing brace restores. */
interface State extends ParagraphState {
  /** How many tables the paragraph is in. */
  depth: number;
  /** What a field around the text adds to it, which `\plain` leaves alone. */
  field: Attributes;
}

export class BodyReader {
  readonly setup = new PageSetup(
    (items) => this.keep(items),
    (group) => !isOptional(group) && !this.#readerOf(nameOf(group)),
  );

  #state: State;
  #pieces: Piece[] = [];
  /** Whether the pieces are more than markers and white space. */
  #hasContent = false;
  /** For a last paragraph whose groups close before it ends. */
  #stateOfText?: State;
  #hasBegun = false;
  /** Whose border the words for a style, width and colour describe. By default the paragraph's; a word for one that is dropped. */
  #borderOwner?: 'cell' | 'row' | 'page' | Word;
  #last?: Entry;

  #row = new RowDefinition();
  /** The item's marker as the writer rendered it. */
  #markerText?: Group;
  readonly #oldLists = new Map<string, ListDefinition>();
  readonly #tables: TableBuilder;
  readonly #paragraphs: ParagraphBuilder;
  readonly #references: ReferenceReader;
  readonly #complexScript: ComplexScriptFormat;
  readonly #losses: Losses;

  constructor(
    private readonly header: Header,
    private readonly report: Report,
  ) {
    this.#paragraphs = new ParagraphBuilder(header.plain, this.setup.kinds);
    this.#tables = new TableBuilder(report, this.#interned);
    this.#complexScript = new ComplexScriptFormat(header);
    this.#losses = header.resources.losses;
    this.#references = new ReferenceReader(
      {
        setup: this.setup,
        losses: this.#losses,
        pieces: () => this.#pieces,
        field: () => this.#state.field,
        read: (items, field) => this.#readScoped(items, field),
        keep: (items) => this.keep(items),
        addObject: (object) => this.#addObject(object),
        addMarker: (object) => this.#addMarker(object),
      },
      report,
    );
    this.#state = { characters: NO_ATTRIBUTES, field: NO_ATTRIBUTES } as State;
    this.#resetParagraph();
  }

  read(root: Group): TreeNode[] {
    // What stands before the font table is a setting, whatever follows that.
    const fonts = root.findIndex((item) => isGroup(item) && nameOf(item) === 'fonttbl') + 1;
    for (const [part, from] of [
      [root.slice(0, fonts), 0],
      [root, fonts],
    ] as const) {
      this.setup.startSettings('document', part, from);
      this.#readItems(part, from);
    }
    const last = this.#last;
    const pieces = this.#pieces;
    // The last `\par` ends a paragraph and starts none, unless a field ends after it.
    if (!last || pieces.some(({ text, object }) => text || 'fieldEnd' in Object(object?.rtfObject))) {
      this.#state = this.#stateOfText ?? this.#state;
      this.#endParagraph();
    } else if (pieces.length && last.node instanceof Paragraph)
      last.node = last.node.withRuns([
        ...last.node.runs,
        ...pieces.map(({ object }) => ({ text: '', attributes: intern(object) })),
      ]);
    this.setup.endSection();
    return nestLists(this.#tables.finish(this.#row), this.report);
  }

  keep(items: Group): Kept {
    return keep(items, this.header.resources, this.report);
  }

  #readItems(items: Group, from = 0): void {
    for (let i = from; i < items.length; i++) {
      const item = items[i];
      if (item instanceof Word) this.#actionOf(item)?.(items, i);
      else if (typeof item === 'string') this.#addText(item);
      else this.#readGroup(item);
    }
  }

  #readScoped(items: Group, field?: Attributes): void {
    const outer = this.#state;
    this.#state = { ...outer };
    if (field) this.#state.field = merge(outer.field, field);
    this.#readItems(items);
    this.#state = outer;
  }

  #readGroup(group: Group): void {
    const name = nameOf(group);
    const read = this.#readerOf(name);
    if (read) read(group);
    else if (!isOptional(group)) this.#readScoped(group);
    else if (this.#hasBegun) this.#addMarker({ rtfObject: this.keep([group]) });
    else this.setup.add(group, 'document');
  }

  /** Null for a group that is only formatted text, or is unknown. */
  readonly #readerOf = memoize((name: string): ((group: Group) => unknown) | null => {
    if (PASSED_OVER.test(name)) return () => {};
    if (DROPPED_GROUPS.test(name)) return (group) => this.#losses.add(firstWord(group)!, 'definitions-dropped');
    if (DOCUMENT_GROUPS.test(name)) return (group) => this.setup.add(group, 'document');
    if (OBJECT_LABELS[name])
      return (group) => this.#addObject(objectAttributes(group, () => this.keep([group]), this.#losses));
    const [, edge] = /^(header|footer)[lrf]?$/.exec(name) ?? [];
    if (edge) return (group) => this.setup.addHeaderOrFooter(group, `${edge}s`);
    switch (name) {
      case 'upr':
        return (group) => this.#readScoped((find(group, 'ud') ?? group).slice(1));
      case 'shppict':
      case 'nesttableprops':
      case 'cs':
        return (group) => {
          const row = this.#row;
          this.#readScoped(group);
          this.#row = row;
        };
      case 'pnseclvl':
        return (group) => this.setup.add(group, 'section');
      case 'field':
        return (group) => this.#references.readField(group);
      case 'footnote':
      case 'annotation':
        return (group) => this.#references.addNote(group);
      case 'atnid':
      case 'atnauthor':
        return (group) => this.#references.noteLead.push(group);
      case 'bkmkstart':
        return (group) => {
          this.#losses.addOthers(group, /^bkmkstart$/);
          this.#references.startBookmark(textOf(group).trim());
        };
      case 'bkmkend':
        return (group) => this.#references.endBookmark(textOf(group).trim());
      case 'xe':
      case 'tc':
      case 'tcn':
        return (group) => this.#addMarker({ rtfObject: this.keep([group]) });
      case 'listtext':
      case 'pntext':
        return (group) => (this.#markerText = group);
      case 'pn':
        return (group) => this.#readOldList(group);
    }
    return null;
  });

  /** What a word does is worked out once. */
  readonly #actionOf = memoize((word: Word): Action | null => {
    const { name, value } = word;
    const { resources } = this.header;
    if (value !== 0 && UNSHOWN_WORDS.test(name)) {
      this.setup.kinds.add('text effects, frames and tracked changes');
      this.#losses.add(word, 'formatting-not-shown');
    }
    if (isApproximated(word)) this.#losses.add(word);
    // It says that the file is a copy of plain text, which an edit may end.
    if (name === 'fromtext') return () => this.#losses.add(word);
    const stepOf = (change: Change | undefined): ((format: Attributes) => Attributes) | undefined =>
      change && memoize((format: Attributes) => ({ ...format, ...changesTo(format, change) }));
    const ofCharacters = stepOf(characterChange(word, resources));
    if (ofCharacters) return () => (this.#state.characters = ofCharacters(this.#state.characters));
    const ofParagraph = stepOf(paragraphChange(word, resources));
    const ofTable = stepOf(tableChange(word, resources));
    if (ofParagraph && /^(brsp|brdr(?![trbl]$|btw|bar))/.test(name)) {
      // A border's style follows the word that says whose border it is.
      return () => {
        const owner = this.#borderOwner;
        const row = this.#row;
        const state = this.#state;
        if (!owner) {
          // One distance from the text serves all sides.
          if (name === 'brsp' && (state.paragraph.rtfBrsp ?? value) !== value) this.#losses.add(word);
          state.paragraph = ofParagraph(state.paragraph);
        } else if (owner === 'page') this.setup.add(word, 'section');
        else if (owner instanceof Word) {
          if (!/^br(sp|dr(none|nil|tbl|cf|w))$/.test(name)) this.#losses.add(owner);
        } else if (name !== 'brsp') row[owner] = ofParagraph(row[owner]);
        else if (value) this.#losses.add(word);
      };
    }
    if (/^pgbrdr[trbl]$/.test(name)) {
      return () => {
        this.setup.add(word, 'section');
        this.#borderOwner = 'page';
      };
    }
    if (/^(chbrdr|brdrbtw|brdrbar|cldgl[ul])$/.test(name)) return () => (this.#borderOwner = word);
    const owner = ofTable && (name.startsWith('cl') ? 'cell' : 'row');
    const step = ofTable ?? ofParagraph;
    if (!step) return this.#complexScript.actionOf(word) ?? this.#structureAction(word);
    return () => {
      this.#borderOwner = owner;
      if (owner) this.#row[owner] = step(this.#row[owner]);
      else this.#state.paragraph = step(this.#state.paragraph);
    };
  });

  #structureAction(word: Word): Action | null {
    const { name, value = 0 } = word;
    const { styles, lists } = this.header;
    const level = Math.max(0, Math.min(value, LIST_LEVELS - 1));
    const nested = (): number => Math.max(2, this.#state.depth);
    switch (name) {
      case 'par':
        return () => this.#endParagraph();
      case 'pard':
        return () => {
          this.#hasBegun = true;
          this.setup.owner = this.#borderOwner = undefined;
          this.#resetParagraph();
        };
      case 'plain':
        return () => (this.#state.characters = NO_ATTRIBUTES);
      case 's': {
        const style = styles.get(value);
        return (items, index) => {
          if (!style || style.resolved.rtfForCharacters) return;
          this.#state.style = style;
          this.#state.inherits =
            !(items[index + 1] instanceof Word) && this.#interned(this.#state.paragraph) === NO_ATTRIBUTES;
        };
      }
      case 'ls':
        return () =>
          (this.#state.list = lists.get(value) ?? (value && this.#state.list?.isOld ? this.#state.list : undefined));
      case 'ilvl':
        return () => (this.#state.level = level);
      case 'listcontinue':
        return () => Object.assign(this.#state, { level, continuesItem: true });
      case 'intbl':
        return () => (this.#state.depth ||= 1);
      case 'itap':
        return () => (this.#state.depth = value > 0 ? value : Math.min(this.#state.depth, 1));
      case 'trowd':
        return () => {
          this.#row = new RowDefinition();
          this.setup.owner = undefined;
        };
      case 'cellx':
        return () => {
          this.#row.cells.push({ edge: value, format: this.#interned(this.#row.cell) });
          this.#row.cell = NO_ATTRIBUTES;
        };
      case 'cell':
      case 'nestcell':
        return () => {
          const depth = name === 'cell' ? 1 : nested();
          this.#endParagraph(depth);
          this.#tables.endCell(depth);
        };
      case 'row':
      case 'nestrow':
        return () => {
          const depth = name === 'row' ? 1 : this.#tables.nestedDepth;
          if (this.#hasContent) this.#endParagraph(depth);
          while (this.#pieces.at(-1)?.text) this.#pieces.pop();
          this.#tables.endRow(depth, this.#row);
        };
      case 'page':
      case 'column':
        return () =>
          this.#addObject({
            placeholder: { kind: 'break', label: name === 'page' ? 'Page break' : 'Column break' },
            rtfObject: this.keep([word]),
          });
      case 'sectd':
        return (items, index) => {
          this.setup.add(word, 'section');
          this.setup.startSettings('section', items, index + 1);
        };
      case 'sect':
        return () => this.#endSection();
      case 'chftn':
      case 'chatn':
        return () => this.#references.noteLead.push(name === 'chftn' ? [new Word('super'), word] : word);
    }
    if (SPECIAL_FIELDS[name])
      return () =>
        this.#addObject({
          placeholder: { kind: 'object', label: SPECIAL_FIELDS[name]! },
          rtfObject: this.keep([word]),
        });
    if (isWithoutEffect(word)) return null;
    const owner = ownerOf(name);
    return () => {
      const to = owner ?? this.setup.owner;
      if (to) this.setup.add(word, to);
      else this.#losses.add(word);
    };
  }

  #resetParagraph(): void {
    const state = this.#state;
    state.paragraph = NO_ATTRIBUTES;
    state.style = this.header.styles.get(0)!;
    state.inherits = state.continuesItem = false;
    state.list = undefined;
    state.level = state.depth = 0;
  }

  /** Most formats are only a step on the way to the next word, so one is interned when it is used. */
  readonly #interned = memoize(intern);
  readonly #inField = memoize((field: Attributes) => memoize((format: Attributes) => merge(format, field)));

  #addPiece(text: string, object?: Attributes): void {
    const { field } = this.#state;
    const characters = (this.#state.characters = this.#interned(this.#state.characters));
    this.#hasBegun = true;
    this.#hasContent ||= /\S/.test(text);
    if (text) this.#complexScript.compareWith(characters);
    this.#stateOfText = this.#state;
    this.#pieces.push({
      text,
      format: field === NO_ATTRIBUTES ? characters : this.#inField(field)(characters),
      object,
    });
  }

  #addText(text: string): void {
    // Spaces between the groups of the header are only the file's layout.
    if (!this.#hasBegun && !/[^ ]/.test(text)) return;
    text = withoutControls(text);
    if (text) this.#addPiece(text);
  }

  #addObject(object: Attributes): void {
    this.#addPiece(OBJECT, object);
  }

  #addMarker(object: Attributes): void {
    this.#addPiece('', object);
  }

  #readOldList(group: Group): void {
    const state = this.#state;
    // Word adds such a group to the paragraphs of its newer lists too.
    if (!state.list || state.list.isOld)
      [state.list, state.level] = readOldList(group, this.header.resources, this.#oldLists);
  }

  #endParagraph(depth = this.#state.depth || +this.#tables.inRow): void {
    const state = this.#state;
    state.characters = this.#interned(state.characters);
    state.paragraph = this.#interned(state.paragraph);
    const markerText = this.#markerText;
    const { list, level } = state;
    const isItem = list?.levels[level];
    if (isItem && isPunctuated(isItem.marker)) this.setup.kinds.add('the punctuation of list markers');
    if (isItem && list.isOld) {
      // These lists have no identity, so only the rendered marker can tell whether one goes on after a gap.
      const shown = /\d+(?=\D*$)/.exec(textOf(markerText).slice(-20));
      if (shown) list.counts[level] = +shown[0].slice(-9) - 1;
      else if ((this.#last?.place?.level ?? -1) < level) list.counts.length = 0;
    } else if (markerText && !isItem && readableText(markerText)) {
      // With no list to draw it, the marker stays as text.
      this.#losses.addOthers(markerText, /^((list|pn)text|pard|plain|f)$/);
      const pieces = this.#pieces;
      this.#pieces = [];
      this.#readScoped([...markerText.filter((item) => isWord(item, 'f')), textOf(markerText)]);
      this.#pieces = this.#pieces.concat(pieces);
    }
    const entries = this.#tables.entriesAt(depth);
    entries.push((this.#last = this.#paragraphs.build(this.#pieces, state, entries.at(-1))));
    this.#pieces = [];
    this.#hasContent = false;
    this.#markerText = undefined;
    this.#hasBegun = true;
  }

  #endSection(): void {
    if (this.#tables.inRow) return;
    this.#addObject({ placeholder: { kind: 'break', label: 'Section break' } });
    this.#endParagraph(0);
    this.setup.endSection(this.#last);
  }
}
