import { NO_ATTRIBUTES, type Attributes } from '../../../model/attributes.js';
import type { Block } from '../../../model/nodes.js';
import type { StoryContent, StoryKind } from '../../../model/stories.js';
import type { Kept } from '../kept.js';
import type { Report } from '../../word-processing/report.js';
import type { Group, Word } from '../syntax/tree.js';
import type { Header } from './header.js';
import type { Entry } from './lists.js';
import type { PageSetup } from './page-setup.js';
import type { ParagraphState, Piece } from './paragraphs.js';
import { RowDefinition, type TableBuilder } from './tables.js';

/** All that a closing brace restores. */
export interface State extends ParagraphState {
  /** How many tables the paragraph is in. */
  depth: number;
  /** What the fields around the text add to it, which `\plain` leaves alone. */
  field: Attributes;
}

/** The body or one story, as far as it has been read. */
export class Flow {
  /** Those of the open paragraph. Each paragraph has an array of its own. */
  pieces: Piece[] = [];
  /** Whether they are more than markers and white space. */
  hasContent = false;
  hasBegun = false;
  /** How many pieces with text, or fields with none, there have been. */
  textCount = 0;
  /** For a last paragraph whose groups close before it ends. */
  stateOfText?: State;
  last?: Entry;
  row = new RowDefinition();
  /** The item's marker as the writer rendered it. */
  markerText?: Group;
  /** The format of a `\chftn` whose note is still to come. */
  noteFormat?: Attributes;
  /** The indent of the last item at each level. */
  readonly itemIndents: number[] = [];
  /** What the open ranges of comments add to the text. */
  comments = NO_ATTRIBUTES;

  constructor(
    readonly tables: TableBuilder,
    /** The kinds of the stories that it is in, its own last. */
    readonly kinds: readonly StoryKind[] = [],
  ) {}
}

/** What the readers of fields, notes, comments and shapes need of the one that walks the file. */
export interface Body {
  readonly header: Header;
  readonly setup: PageSetup;
  readonly report: Report;
  readonly idPrefix: string;
  readonly stories: Map<string, StoryContent>;
  readonly flow: Flow;
  readonly state: State;
  /** In a scope of their own, with `field` added to their text. */
  read(items: Group, field?: Attributes): void;
  readStory(kind: StoryKind, items: Group): Block;
  /** An id that no other story or field of the file has. */
  newId(kind: string): string;
  keep(items: Group): Kept;
  /** `characters` stands in for the format that is in force. */
  addObject(object: Attributes, characters?: Attributes): void;
  /** A story has no section of its own, and drops what is said of one. */
  addSetting(item: Word | Group, to: 'document' | 'section'): void;
  addMarker(object: Attributes): void;
}
