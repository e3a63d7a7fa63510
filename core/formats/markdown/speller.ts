// What all writing of one file shares: its definitions and labels, the test of whether text reads as some nodes, and the
// memory of what has been written, by which a key costs one paragraph.
import type { Paragraph, TreeNode } from '../../model/nodes.js';
import { NO_STORIES, type Stories } from '../../model/stories.js';
import { BlockWriter, type Mode } from './block-writer.js';
import { habitsOf, type Habits } from './habits.js';
import { wordsAfterInsertions } from './line-ends.js';
import { merges } from './merge.js';
import { Origins, paragraphsIn, rowsIn, type Origin } from './origins.js';
import type { Group } from './pair-up.js';
import { NOTE, readPart, type Piece, type SourceFile } from './source-file.js';
import type { Lose } from './spans.js';
import { labelKey, parsePart } from './syntax.js';

/** The text of some nodes, with the file's line ends. */
export interface Written {
  readonly text: string;
  /** The source that it is, or was merged into. */
  readonly piece?: Piece;
  /** Of a list, its last item. */
  readonly tail?: string;
}

/** The start of a long piece shows its habits. */
const SAMPLE = 20_000;

export const same = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, i) => item === b[i]);

export class Speller {
  readonly file: SourceFile;
  readonly #keepsScripts: boolean;
  /** By the story's id, and the reverse by `labelKey`. */
  readonly labels = new Map<string, string>();
  readonly #notes: Map<string, string>;
  readonly #linkLabels = new Map<string, string[]>();
  readonly signer: BlockWriter;
  readonly #signatures = new WeakMap<TreeNode, string>();
  readonly #writers = new Map<Piece | undefined, Partial<Record<Mode, BlockWriter>>>();
  #written = new WeakMap<TreeNode, { group: Group; context: string; result: Written }>();
  readonly #origins: Origins;
  /** While a merge is spelled: the identities of the paragraphs of the source that it goes into. */
  #inPlace: ReadonlySet<object> | undefined;
  /** The notes of the document that is being written. */
  stories = NO_STORIES;

  constructor(file: SourceFile, keepsScripts: boolean) {
    this.#notes = new Map(file.definitions.notes);
    this.file = { ...file, definitions: { ...file.definitions, notes: this.#notes } };
    this.#keepsScripts = keepsScripts;
    this.#origins = new Origins(this.file);
    for (const { id, label } of file.pieces.flatMap(({ notes }) => notes ?? [])) this.labels.set(id, label);
    for (const [label, { href, title }] of Object.entries(file.definitions.references)) {
      const key = `${href} ${title}`;
      (this.#linkLabels.get(key) ?? this.#linkLabels.set(key, []).get(key)!).push(label);
    }
    this.signer = this.newWriter('signature', file.habits);
  }

  newWriter(mode: Mode, habits: Habits, lose?: Lose): BlockWriter {
    return new BlockWriter({
      mode,
      habits,
      lose,
      keepsScripts: this.#keepsScripts,
      labelsOfLink: (key) => this.#linkLabels.get(key),
      labelOfNote: (id) => this.labels.get(id),
      readsAs: (text, node) => this.readsAs(text, [node]),
      stories: () => this.stories,
      originOf: (paragraph) => this.#movedFrom(paragraph),
      extraCellsOf: (row) => this.#origins.extraCellsOf(row),
    });
  }

  /** A merge keeps the spelling of what is in its source already. */
  #movedFrom(paragraph: Paragraph): Origin | undefined {
    if (this.#inPlace?.has(paragraph.identity)) return undefined;
    const origin = this.#origins.ofParagraph(paragraph);
    return origin && this.#inPlace?.has(origin.paragraph.identity) ? undefined : origin;
  }

  /** A piece's own habits go before those of the file. */
  writer(mode: Mode, piece?: Piece): BlockWriter {
    const writers = this.#writers.get(piece) ?? this.#writers.set(piece, {}).get(piece)!;
    if (writers[mode]) return writers[mode];
    let { habits } = this.file;
    if (piece) {
      const lines = piece.text.slice(0, SAMPLE).split(/\r\n?|\n/);
      habits = {
        ...habitsOf(parsePart(lines.join('\n'), this.file.definitions), (line) => lines[line] ?? '', habits),
        width: habits.width,
      };
    }
    return (writers[mode] = this.newWriter(mode, habits));
  }

  readonly sign = (node: TreeNode): string => {
    let signature = this.#signatures.get(node);
    if (signature === undefined) {
      if (node.name === 'li') signature = this.signer.item(node, '- ', false);
      else if (node.name === 'tr') signature = this.signer.row(node);
      else signature = this.signer.block(node.name === NOTE ? node.with({ attributes: {} }) : node);
      this.#signatures.set(node, signature);
    }
    return signature;
  };

  areAlike(a: readonly TreeNode[], b: readonly TreeNode[]): boolean {
    if (same(a, b)) return true;
    return a.length === 1 && b.length === 1
      ? this.sign(a[0]) === this.sign(b[0])
      : this.signer.blocks(a) === this.signer.blocks(b);
  }

  readsAs(text: string, nodes: readonly TreeNode[], mayBeOpen = false): boolean {
    const read = readPart(text, this.file, mayBeOpen);
    return !!read && this.areAlike(read, nodes);
  }

  withEndings(text: string): string {
    return text.replaceAll('\n', this.file.habits.ending);
  }

  /** The source with the edits in it, if that `isRight`. */
  merged(
    source: string,
    [old, nodes]: [readonly TreeNode[], readonly TreeNode[]],
    write: (mode: Mode, nodes: readonly TreeNode[]) => string,
    isRight: (text: string) => boolean,
  ): string | undefined {
    const ending = /\r\n?|\n/.exec(source)?.[0] ?? this.file.habits.ending;
    const extraCells = rowsIn(nodes).flatMap((row) => this.#origins.extraCellsOf(row) || []);
    const lineStarts = wordsAfterInsertions(nodes);
    for (const mode of ['merge', 'escaped'] as const) {
      this.#inPlace = new Set(paragraphsIn(old).map(({ identity }) => identity));
      const texts = [source, write(mode, old), write(mode, nodes)] as const;
      this.#inPlace = undefined;
      for (const text of merges(texts, ending, lineStarts))
        if (extraCells.every((cells) => text.includes(cells)) && isRight(text)) return text;
    }
    return undefined;
  }

  /** What `make` gives, which is made again only for other nodes, other source or another `context`. */
  cached(group: Group, context: string, make: () => Written): Written {
    const [first] = group.nodes;
    const known = this.#written.get(first);
    if (known?.context === context && same(known.group.nodes, group.nodes) && same(known.group.pieces, group.pieces))
      return known.result;
    const result = make();
    this.#written.set(first, { group, context, result });
    return result;
  }

  labelNotes(stories: Stories): void {
    this.stories = new Map([...stories].filter(([, { kind }]) => kind.endsWith('note')));
    let [number, source] = [0, undefined as string | undefined];
    for (const id of this.stories.keys()) {
      if (this.labels.has(id)) continue;
      source ??= this.file.pieces.map(({ text }) => text).join();
      while (this.#notes.has(`${++number}`) || source.includes(`[^${number}]`));
      this.labels.set(id, `${number}`);
      this.#notes.set(labelKey(`${number}`), id);
    }
    if (source === undefined) return;
    // Text that looks like a reference may have become one.
    this.#written = new WeakMap();
    this.#writers.clear();
  }
}
