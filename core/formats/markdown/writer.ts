// Writes a document as its source with the edits made in it. The document is the only truth: source is used where it
// reads as the document's nodes, and every merge is read back before it is used. So nothing stale or unsafe is saved,
// whatever has become of the document or of the source that it keeps.
import { hasRole } from '../../model/block-kinds.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import { acceptChanges } from '../../model/review/resolve-changes.js';
import { NO_STORIES, referencesIn } from '../../model/stories.js';
import type { Content } from '../../model/styled-document.js';
import { depthOf, flatten } from '../flatten.js';
import { FLATTENED } from '../limits.js';
import type { WriteOptions } from '../source.js';
import { isEmpty } from './block-shapes.js';
import { SEPARATOR, type Mode } from './block-writer.js';
import { writeByParts } from './by-parts.js';
import { dropsEscapes } from './origins.js';
import { pairUp, type Group } from './pair-up.js';
import { NOTE, readPart, type Note, type Piece, type SourceFile } from './source-file.js';
import { LOSSES } from './spans.js';
import { same, Speller, type Written } from './speller.js';
import { FRONT_MATTER, MAX_LEVELS, parsePart, startsBlock } from './syntax.js';

const isTooDeep = (node: TreeNode): boolean => node instanceof Block && depthOf(node) > MAX_LEVELS / 2;

/** One for each source, since it remembers what it has written. */
export class FileWriter {
  readonly #speller: Speller;
  /** The ids of the notes that the source defines, and of those that it refers to. */
  readonly #sourceNotes: ReadonlySet<string>;
  readonly #usedAtFirst: ReadonlySet<string>;
  readonly #noteBlocks = new WeakMap<object, Block>();
  readonly #notePieces = new WeakMap<Piece, Piece>();
  readonly #gaps = new WeakMap<Written, [previous: Written, gap: string]>();

  constructor(file: SourceFile, keepsScripts: boolean) {
    this.#speller = new Speller(file, keepsScripts);
    this.#sourceNotes = new Set(this.#speller.labels.keys());
    const nodes = this.#sourceNotes.size ? file.pieces.flatMap((piece) => piece.nodes) : [];
    this.#usedAtFirst = new Set(referencesIn(new Block({ name: 'body' }, nodes)));
  }

  /** `isLast` tells that nothing follows, so a fence or a tag may stay open. */
  #group(group: Group, isLast: boolean): Written {
    const { pieces, nodes } = group;
    const [piece] = pieces;
    const isUsable =
      piece && pieces.every((each) => !each.unsafe && (!each.open || isLast) && this.#hasSameNotes(each));
    if (isUsable && pieces.length === 1 && same(piece.nodes, nodes)) return piece;
    return this.#speller.cached(group, `${isUsable}`, () => {
      // A new heading has one line, and a line under it that is as long.
      if (isUsable && (hasRole(piece.nodes[0].name, 'heading') || !hasRole(nodes[0].name, 'heading'))) {
        const old = pieces.flatMap((each) => each.nodes);
        const source = pieces.map(({ gap, text }, i) => (i ? gap : '') + text).join('');
        const { parts } = piece;
        const byParts =
          parts &&
          nodes.length === 1 &&
          pieces.length === 1 &&
          nodes[0] instanceof Block &&
          writeByParts(this.#speller, piece, nodes[0]);
        if (byParts) return byParts;
        if (this.#speller.areAlike(old, nodes)) return { text: source, piece };
        const spell = (mode: Mode, some: readonly TreeNode[]): string => this.#speller.writer(mode, piece).blocks(some);
        const text = this.#speller.merged(source, [old, nodes], spell, (each) =>
          this.#speller.readsAs(each, nodes, piece.open),
        );
        if (text !== undefined) return { text, piece };
      }
      const writer = this.#speller.writer('final', piece);
      const shallow = nodes.map((node) => (isTooDeep(node) ? flatten(node as Block, MAX_LEVELS / 2) : node));
      return {
        text: this.#speller.withEndings(nodes.length === 1 ? writer.block(shallow[0]) : writer.blocks(shallow)),
      };
    });
  }

  /** A note as one node: from its source, or from its story. */
  #noteBlock(id: string, source?: Note): Block {
    const root = source ?? this.#speller.stories.get(id)!.root;
    const nodes = (): readonly TreeNode[] => (root instanceof Block ? root.children.slice() : root.nodes);
    if (!this.#noteBlocks.has(root))
      this.#noteBlocks.set(
        root,
        new Block({ name: NOTE, attributes: { label: this.#speller.labels.get(id) } }, nodes()),
      );
    return this.#noteBlocks.get(root)!;
  }

  /** Of the notes that are defined amid a piece's other blocks. */
  #hasSameNotes({ nodes, notes = [] }: Piece): boolean {
    return (
      nodes[0]?.name === NOTE ||
      notes.every(
        (note) =>
          !this.#speller.stories.has(note.id) ||
          this.#speller.areAlike([this.#noteBlock(note.id, note)], [this.#noteBlock(note.id)]),
      )
    );
  }

  /** Front matter and definitions stay, but for a note whose last reference has been deleted. */
  #definition(piece: Piece, isLast: boolean): Written | undefined {
    const [note] = piece.notes ?? [];
    if (note && this.#speller.stories.has(note.id)) {
      if (!this.#notePieces.has(piece))
        this.#notePieces.set(piece, { ...piece, nodes: [this.#noteBlock(note.id, note)] });
      const written = this.#group({ pieces: [this.#notePieces.get(piece)!], nodes: [this.#noteBlock(note.id)] }, true);
      return written.text === piece.text ? piece : written;
    }
    return piece.unsafe || (piece.open && !isLast) || (note && this.#usedAtFirst.has(note.id)) ? undefined : piece;
  }

  /** Those that stood within source that is no longer there. */
  #linkDefinitions({ defines = [], unsafe }: Piece, text = ''): Written[] {
    const { references } = this.#speller.file.definitions;
    const left = parsePart(text, { references: {}, notes: new Map() }).map(({ meta }) => meta?.label);
    const isSafe = (label: string): boolean => !unsafe || !!readPart(`![${label}]`, this.#speller.file);
    return [...new Set(defines)]
      .filter((label) => !left.includes(label) && isSafe(label))
      .map((label) => {
        const { href, title } = references[label];
        const escape = (words: string): string => words.replace(/["\\&<>]/g, '\\$&').replaceAll('\n', '&#10;');
        return { text: `[${label.toLowerCase()}]: <${escape(href)}>${title && ` "${escape(title)}"`}` };
      });
  }

  /** The source's own gap if the two still part there, else a blank line, or a comment where even that joins them. */
  #gapBetween(previous: Written, next: Written): string {
    const [before, after] = [previous, next].map((each) => ('index' in each ? (each as Piece) : each.piece));
    const follows = !!after && before?.index === after.index - 1;
    if (follows && before === previous && after === next) return after.gap;
    const known = this.#gaps.get(next);
    if (known?.[0] === previous) return known[1];
    const blank = this.#speller.withEndings('\n\n');
    const isPlain = /^[^\s\d*+-]/.test(next.text) && (!follows || after.gap === blank);
    const tail =
      previous.tail ??
      (before === previous && before.nodes[0]?.name !== 'table' ? before.parts?.at(-1)!.text : undefined) ??
      previous.text;
    const parts = (gap: string): boolean => startsBlock(tail + gap, next.text);
    const gap = isPlain ? blank : ([...(follows ? [after.gap] : []), blank].find(parts) ?? blank + SEPARATOR + blank);
    this.#gaps.set(next, [previous, gap]);
    return gap;
  }

  write(given: Content, { onDiagnostic }: WriteOptions = {}, losses = new Set<keyof typeof LOSSES>()): string {
    const content = acceptChanges(given);
    const { root, stories = NO_STORIES } = content;
    const { pieces, head, tail, habits, hasFrontMatter } = this.#speller.file;
    this.#speller.labelNotes(stories);
    const nodes = root.children.slice();
    const isSpare = (node: TreeNode | undefined): boolean =>
      !!node && isEmpty(node) && node !== pieces.findLast((each) => each.nodes.length)?.nodes.at(-1);
    while (isSpare(nodes.at(-1))) nodes.pop();

    const groups = pairUp(pieces, nodes, this.#speller.sign, true);
    const defined = new Set<string>();
    const isDefined = ({ pieces: own, nodes }: Group): boolean => !!nodes.length || !own[0].nodes.length;
    const mayAddNotes = [...this.#speller.stories.keys()].some((id) => !this.#sourceNotes.has(id));
    const last = mayAddNotes ? undefined : groups.findLast(isDefined);
    const written = groups.flatMap((group) => {
      const [piece] = group.pieces;
      const result = group.nodes.length
        ? this.#group(group, group === last)
        : piece.nodes.length
          ? undefined
          : this.#definition(piece, group === last);
      if (result === piece && !piece.notes) return result;
      const keepsSource = result === piece || result?.piece || (result && !group.nodes.length);
      for (const { notes } of keepsSource ? group.pieces : []) for (const { id } of notes ?? []) defined.add(id);
      const definitions = group.pieces.flatMap((each) =>
        each.defines ? this.#linkDefinitions(each, result?.text) : [],
      );
      return result?.text ? [result, ...definitions] : definitions;
    });
    for (const id of this.#speller.stories.keys())
      if (!defined.has(id)) written.push(this.#group({ pieces: [], nodes: [this.#noteBlock(id)] }, true));

    let text = written
      .map((each, i) => (i ? this.#gapBetween(written[i - 1], each) : (pieces[0]?.gap ?? '')) + each.text)
      .join('');
    FRONT_MATTER.lastIndex = 0;
    if (!hasFrontMatter && FRONT_MATTER.test(text)) text = habits.ending + text;

    if (onDiagnostic) {
      const checker = this.#speller.newWriter('signature', habits, (code) => losses.add(code));
      const changed = groups.flatMap(({ pieces: [piece], nodes }) => (piece && same(piece.nodes, nodes) ? [] : nodes));
      for (const node of [...changed, ...[...this.#speller.stories.keys()].map((id) => this.#noteBlock(id))])
        checker.block(node);
      const unchanged = new Set<Written>(written.filter((each) => 'index' in each));
      const [gone, fresh] = [pieces, written].map((all) => all.filter((each) => !unchanged.has(each)));
      const [before, after] = [gone, fresh].map((all) => all.map((each) => each.text).join('\n'));
      if (dropsEscapes(before, after)) losses.add('escapes-dropped');
      if ((gone as Piece[]).some(({ extraCells }) => extraCells?.some((cells) => !after.includes(cells))))
        losses.add('extra-cells-dropped');
      if (content !== given) losses.add('changes-accepted');
      if (stories.size > this.#speller.stories.size || root.attributes.sectionSetup) losses.add('parts-dropped');
      for (const code of losses) onDiagnostic({ code, message: LOSSES[code] });
      if (changed.some(isTooDeep))
        onDiagnostic({
          code: FLATTENED.code,
          message: 'The document is nested too deep for Markdown, so its innermost levels were flattened.',
        });
    }
    return head + text + (!text ? (pieces.length ? '' : tail) : pieces.length ? tail : habits.ending);
  }
}
