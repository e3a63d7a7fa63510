// A file cut into pieces, each with its text and the nodes that it reads as. The pieces and their gaps are all of the
// file. A piece is one block, or several that raw HTML ties together, so it reads the same wherever it stands.
import type { Token } from 'markdown-it';
import { hasRole } from '../../model/block-kinds.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import type { HtmlReadOptions } from '../html/markup-tree.js';
import { mayRun, note, type Report } from '../html/sanitize.js';
import { finish, type Work } from '../slicing.js';
import { habitsOf, SAMPLE, type Habits } from './habits.js';
import { Lines } from './lines.js';
import { hasRawHtml, NodeReader, type ReadNodes } from './nodes.js';
import { labelKey, parsePart, startsBlock, type Definitions } from './syntax.js';

export interface Piece {
  /** Its place among its siblings. */
  readonly index: number;
  /** From the end of the text before it: a line end, and any blank lines. */
  readonly gap: string;
  /** Without its last line end. */
  readonly text: string;
  /** None for front matter, and for the definitions of links and notes. */
  readonly nodes: readonly TreeNode[];
  readonly unsafe?: boolean;
  /** Nothing can follow it, since a fence or a tag is not closed. */
  readonly open?: boolean;
  readonly hasRawHtml?: boolean;
  /** Of a list its items, and of a table its rows. The first row has the line under it too. */
  readonly parts?: readonly Piece[];
  /** The labels of the links that are defined within its blocks. */
  readonly defines?: readonly string[];
  /** The footnotes that it defines first. Only raw HTML can have them beside other blocks. */
  readonly notes?: readonly Note[];
  /** The source of each of its paragraphs, headings and cells that has any. */
  readonly inlines?: readonly string[];
  /** If a row has more cells than its header, which no reader shows: for each row the source of those, or ''. */
  readonly extraCells?: readonly string[];
}

export interface Note {
  readonly id: string;
  readonly label: string;
  readonly nodes: readonly TreeNode[];
}

export interface SourceFile {
  readonly pieces: readonly Piece[];
  /** Before the first gap: a byte order mark, or nothing. */
  readonly head: string;
  /** After the last piece. */
  readonly tail: string;
  readonly hasFrontMatter: boolean;
  readonly definitions: Definitions;
  readonly habits: Habits;
  readonly reader: NodeReader;
}

/** The items of a list or the rows of a table. */
export const partsOf = (block: Block): TreeNode[] =>
  block.children
    .slice()
    .flatMap((child) => (hasRole(child.name, 'row-group') ? (child as Block).children.slice() : child));

function topLevelBlocks(tokens: readonly Token[]): Token[][] {
  const blocks: Token[][] = [];
  for (const token of tokens) {
    if (!token.level && token.nesting >= 0) blocks.push([]);
    blocks.at(-1)!.push(token);
  }
  return blocks;
}

const isNote = ([{ type }]: readonly Token[]): boolean => type === 'note_open';
/** `flat` takes a tenth of the time of a whole load. */
const joined = (blocks: readonly Token[][]): Token[] => (blocks.length === 1 ? blocks[0] : blocks.flat());
const textTokens = (blocks: readonly Token[][]): Token[] =>
  joined(blocks.filter((block) => !isNote(block) && block[0].type !== 'front_matter'));

/** A footnote cannot hold another, so references in it are text. */
function readNote(block: readonly Token[], reader: NodeReader, report?: Report): ReadNodes {
  for (const token of block.flatMap(({ children }) => children ?? []))
    if (token.type === 'note_reference') token.type = 'text';
  const read = reader.read(block.slice(1, -1), true, report);
  // A block of HTML can end within a tag, which the next note would complete.
  return { ...read, unsafe: read.unsafe || (read.open && block.some(({ type }) => type === 'html_block')) };
}

/** After this many tries, the blocks that an open tag may reach are doubled, so that the cost stays linear. */
const SINGLE_STEPS = 8;

export function* cuttingSource(source: string, options: HtmlReadOptions, report?: Report): Work<SourceFile> {
  const head = source[0] === '\uFEFF' ? source[0] : '';
  const lines = yield* new Lines(source, head.length).find();
  const { starts, ends, at: lineAt } = lines;
  const definitions = yield* lines.definitions();
  const reader = new NodeReader(options);

  /** Where the text of some blocks starts and ends. Blank lines after a list or a note are counted to it, but are gap. */
  function extent({ map }: Token, last: Token): [number, number] {
    let line = last.map![1] - 1;
    while (last.nesting && line > map![0] && !/[^ \t]/.test(lineAt(line))) line--;
    return [starts[map![0]], ends[line]];
  }

  function partsIn(block: readonly Token[], [node, more]: readonly TreeNode[]): Piece[] | undefined {
    const [{ tag }] = block;
    if (more || node?.name !== tag || !hasRole(tag, 'list', 'table')) return undefined;
    const opening = block.filter(({ type, level }) =>
      tag === 'table' ? type === 'tr_open' : type === 'list_item_open' && level === 1,
    );
    const nodes = partsOf(node as Block);
    let previous = starts[block[0].map![0]];
    if (nodes.length !== opening.length) return undefined;
    return opening.map((token, index) => {
      const [start, last] = extent(token, token);
      const gap = source.slice(previous, start);
      previous = tag === 'table' && !index ? ends[token.map![1]] : last;
      return { index, gap, text: source.slice(start, previous), nodes: [nodes[index]] };
    });
  }

  function extraCellsIn(tokens: readonly Token[]): string[] | undefined {
    if (!tokens.some(({ tag }) => tag === 'table')) return undefined;
    let columns = 0;
    const extras = tokens.flatMap(({ type, map }, i) => {
      if (type === 'table_open') columns = 0;
      if (type === 'th_open') columns++;
      if (type !== 'tr_open') return [];
      if (tokens[i - 1].type === 'thead_open') return '';
      const cells = lineAt(map![0])
        .replace(/^[\s>]*\|?/, '')
        .split(/(?<!\\)\|/);
      return cells
        .slice(columns, cells.findLastIndex((cell) => cell.trim()) + 1)
        .join('|')
        .trim();
    });
    return extras.some(Boolean) ? extras : undefined;
  }

  const seen = new Set<string>();
  /** A label's later definitions count for nothing here, but would once the first is gone. */
  function definesScript({ meta, map }: Token): boolean {
    const label = meta!.label as string;
    const text = seen.has(label) && source.slice(starts[map![0]], ends[map![1] - 1]).replace(/^[^[]*/, '');
    seen.add(label);
    const href =
      (text ? finish(finish(new Lines(text).find()).definitions()) : definitions).references[label]?.href ?? '';
    if (options.keepScripts || !mayRun(href, 'media')) return false;
    note(report, 'script-url-dropped');
    return true;
  }

  const stretches = lines.tokens(definitions);
  const sample: Token[] = [];
  /** Those that have been parsed. Each is emptied once it is read. */
  const blocks: Token[][] = [];
  function hasBlock(index: number): boolean {
    for (let next; index >= blocks.length && !(next = stretches.next()).done;) {
      for (const token of next.value) if (sample.length < SAMPLE) sample.push(token);
      for (const block of topLevelBlocks(next.value)) blocks.push(block);
    }
    return index < blocks.length;
  }

  /** The blocks from `at` on that close all the tags which they open, and what they read as. */
  function readGroup(at: number): [Token[][], ReadNodes] {
    for (let [end, tries] = [at + 1, 0]; ;) {
      const group = blocks.slice(at, end);
      const result = reader.read(textTokens(group), !hasBlock(end), report);
      if (!result.open || !hasBlock(end)) return [group, result];
      const least = ++tries > SINGLE_STEPS ? end + group.length : 0;
      do end++;
      while (hasBlock(end) && (end < least || !hasRawHtml(blocks[end - 1])));
    }
  }

  const pieces: Piece[] = [];
  const noted = new Set<string>();
  let end = head.length;
  for (let at = 0; hasBlock(at); yield end / source.length) {
    const [group, { nodes, ...result }] = readGroup(at);
    const all = joined(group);
    const defined = all.filter(({ type }) => type === 'reference_definition');
    let unsafe = defined.map(definesScript).includes(true) || result.unsafe;
    const notes = group.filter(isNote).flatMap((block): Note[] => {
      const [label, read] = [block[0].info, readNote(block, reader, report)];
      const id = definitions.notes.get(labelKey(label))!;
      unsafe ||= read.unsafe;
      return noted.has(id) ? [] : (noted.add(id), [{ id, label, nodes: read.nodes }]);
    });
    const [start, stop] = extent(all[0], group.at(-1)![0]);
    const text = source.slice(start, stop);
    const shown = textTokens(group);
    blocks.fill([], at, (at += group.length));
    pieces.push({
      index: pieces.length,
      gap: source.slice(end, start),
      text,
      nodes,
      unsafe,
      open: result.open || (!hasBlock(at) && !all[0].nesting && !startsBlock(`${text}\n\n`, 'x')),
      hasRawHtml: hasRawHtml(all),
      parts: group.length === 1 && !unsafe && !defined.length ? partsIn(all, nodes) : undefined,
      defines: all.length > 1 && defined.length ? defined.map(({ meta }) => meta!.label as string) : undefined,
      notes: notes.length ? notes : undefined,
      inlines: shown.filter(({ type, content }) => type === 'inline' && content).map(({ content }) => content),
      extraCells: extraCellsIn(shown),
    });
    end = stop;
  }
  const hasFrontMatter = sample[0]?.type === 'front_matter';
  const habits = { ...habitsOf(sample, lineAt), ending: lines.commonestEnding };
  return { pieces, head, tail: source.slice(end), hasFrontMatter, definitions, habits, reader };
}

/** The nodes that a part of a file reads as, unless it could run or leaves a tag open. */
export function readPart(
  text: string,
  { definitions, reader }: SourceFile,
  mayBeOpen = false,
): readonly TreeNode[] | undefined {
  const blocks = topLevelBlocks(parsePart(text, definitions));
  const isOneNote = blocks.length === 1 && isNote(blocks[0]);
  const { nodes, unsafe, open } = isOneNote ? readNote(blocks[0], reader) : reader.read(textTokens(blocks), mayBeOpen);
  if (unsafe || (open && !mayBeOpen && !isOneNote)) return undefined;
  return isOneNote ? [new Block({ name: NOTE }, nodes)] : nodes;
}

/** The name of the block that stands for a footnote's definition while it is written. */
export const NOTE = '#note';
