// Edits of a tree by offset. Like those of tree.ts, they return a new root.
import { END_KEYS, rangeEdgeOf } from './attribute-table.js';
import { merge, NO_ATTRIBUTES, sameValue, type Attributes } from './attributes.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from './nodes.js';
import { divideRuns, splitRuns, type Run } from './runs.js';
import { childrenBetween, locate, mapParagraphs, replaceAt } from './tree.js';
import { withoutRepeatedIds } from './typed-attributes.js';

/**
 * How many of the markers at a place come before text that is inserted there.
 * Text typed at the start of a paragraph goes after an anchor there; elsewhere it goes on from the text before.
 * It stays out of a range, such as a field, that starts or ends there, unless it replaces text of that range.
 */
export function markersBeforeInsert(markers: readonly Run[], atStart: boolean, replaces: boolean): number {
  const edges = markers.map(({ attributes }) => (replaces ? undefined : rangeEdgeOf(attributes)));
  const ended = edges.lastIndexOf('end') + 1;
  return atStart ? [...edges, 'start'].indexOf('start', ended) : ended;
}

export const isMarker = (run: Run | undefined): boolean => run?.text === '' && !run.attributes.filler;

function splitForInsert(paragraph: Paragraph, offset: number, replaces = false): [Run[], Run[]] {
  const [before, rest] = splitRuns(paragraph.runs, offset, 'after');
  let markers = 0;
  while (isMarker(rest[markers])) markers++;
  return [before.concat(rest.splice(0, markersBeforeInsert(rest.slice(0, markers), !offset, replaces))), rest];
}

/** The paragraph with what belongs to the newline of `source`, such as a section's end, in place of its own. */
export function withEndOf(paragraph: Paragraph, source?: TreeNode): Paragraph {
  const { attributes } = paragraph;
  const wanted = source instanceof Paragraph ? source.attributes : NO_ATTRIBUTES;
  const keys = attributes === wanted ? [] : END_KEYS.filter((key) => !sameValue(attributes[key], wanted[key]));
  if (!keys.length) return paragraph;
  return paragraph.with({ attributes: merge(attributes, Object.fromEntries(keys.map((key) => [key, wanted[key]]))) });
}

/** Each newline splits the paragraph into parts that all look like it. */
export function insertText(root: Block, offset: number, text: string, attributes: Attributes, replaces = false): Block {
  const { paragraph, start, path } = locate(root, offset);
  const [before, after] = splitForInsert(paragraph, offset - start, replaces);
  let lines: Run[][] = text.split('\n').map((line) => (line ? [{ text: line, attributes }] : []));
  lines[0] = before.concat(lines[0]);
  lines[lines.length - 1] = lines[lines.length - 1].concat(after);
  lines = withoutRepeatedIds(lines, before.at(-1)?.attributes ?? attributes);
  if (lines.length === 1) return replaceAt(root, path, [paragraph.withRuns(lines[0])]);
  // After a split at its very start, the paragraph with the id is still the one with the text.
  const original = offset === start && paragraph.length > 1 && text[0] === '\n' ? lines.length - 1 : 0;
  if (original) lines[original].unshift(...lines[0].splice(0));
  const open = paragraph.html?.empty ? paragraph.with({ html: { ...paragraph.html, empty: undefined } }) : paragraph;
  return replaceAt(
    root,
    path,
    lines.map((runs, index) =>
      withEndOf(
        index === original ? open.withRuns(runs) : open.sibling(runs),
        index === lines.length - 1 ? open : undefined,
      ),
    ),
  );
}

/**
 * Inserts paragraphs and blocks as a paste does: a first paragraph goes on from the text before the offset, and the
 * text after it goes on from a last paragraph. A block stands alone, and leaves no empty paragraph beside it.
 */
export function insertNodes(root: Block, offset: number, nodes: readonly TreeNode[]): Block {
  const { paragraph, start, path } = locate(root, offset);
  const [before, after] = splitForInsert(paragraph, offset - start);
  const firstIndex = nodes.findIndex((node) => node.length);
  const lastIndex = nodes.findLastIndex((node) => node.length);
  if (firstIndex < 0) return replaceAt(root, path, offset > start ? [paragraph, ...nodes] : [...nodes, paragraph]);
  const result = [...nodes];
  const first = nodes[firstIndex];
  const last = nodes[lastIndex];
  const hasBefore = offset > start;
  const hasAfter =
    offset < start + paragraph.length - 1 || (last instanceof Block && withEndOf(paragraph) !== paragraph);
  const isPlain = (node: Paragraph): boolean =>
    node.name === IMPLIED || (node.name === 'p' && node.attributes === NO_ATTRIBUTES);

  if (first === last && first instanceof Paragraph) {
    const takesLook = !hasBefore && !hasAfter && !isPlain(first);
    result[firstIndex] = withEndOf(takesLook ? first : paragraph, paragraph).withRuns(before.concat(first.runs, after));
    return replaceAt(root, path, result);
  }
  if (last instanceof Paragraph) {
    // An anchor at the start stays with the paragraph, which a block before it would otherwise split off.
    const runs = (hasBefore || first instanceof Paragraph ? [] : before.splice(0)).concat(last.runs, after);
    const keepsOwnLook = !hasAfter && last.name !== IMPLIED;
    result[lastIndex] = keepsOwnLook
      ? withEndOf(last, paragraph).withRuns(runs)
      : hasBefore
        ? withEndOf(paragraph.sibling(runs), paragraph)
        : paragraph.withRuns(runs);
  } else if (hasAfter) {
    result.push(
      hasBefore ? withEndOf(paragraph.sibling(after), paragraph) : paragraph.withRuns(before.splice(0).concat(after)),
    );
  } else {
    before.push(...after.filter((run) => !run.attributes.filler));
  }
  if (first instanceof Paragraph)
    result[firstIndex] = (hasBefore ? withEndOf(paragraph, first) : first).withRuns(before.concat(first.runs));
  else if (hasBefore || before.length) result.unshift(withEndOf(paragraph).withRuns(before));
  return replaceAt(root, path, result);
}

/** Removes exactly this text. When that joins paragraphs, the first stays where it is and as it looks. */
export function removeText(root: Block, from: number, to: number): Block {
  const first = locate(root, from);
  const last = to < first.start + first.paragraph.length ? first : locate(root, to);
  const head = splitRuns(first.paragraph.runs, from - first.start, 'before')[0];
  const tail = splitRuns(last.paragraph.runs, to - last.start, 'after')[1];
  if (first !== last)
    root = dropParagraphs(root, first.start + first.paragraph.length, last.start + last.paragraph.length);
  return replaceAt(root, first.path, [withEndOf(first.paragraph, last.paragraph).withRuns(head.concat(tail))]);
}

/** Removes the whole paragraphs in `from..to`, and each block that is left with none. */
export function dropParagraphs(block: Block, from: number, to: number): Block {
  const { children } = block;
  const first = children.find(Math.max(0, from));
  const last = children.find(Math.min(to, block.length) - 1);
  const remains = (first.index === last.index ? [first] : [first, last])
    .filter(({ item, start }) => start < from || start + item.length > to)
    .map(({ item, start }) => dropParagraphs(item as Block, from - start, to - start));
  return block.withChildren(children.splice(first.index, last.index - first.index + 1, remains));
}

/** The part of a tree between two offsets, inside all of its ancestors. The paragraph that holds `to` is the last. */
export function sliceTree(block: Block, from: number, to: number): Block {
  if (from <= 0 && to >= block.length - 1) return block;
  const { nodes, start } = childrenBetween(block, from, to);
  let offset = start;
  return block.withChildren(
    nodes.map((node) => {
      const base = offset;
      offset += node.length;
      if (from <= base && to >= offset - 1) return node;
      if (node instanceof Block) return sliceTree(node, from - base, to - base);
      return node.withRuns(divideRuns(node.runs, Math.max(0, from - base), to - base)[1]);
    }),
  );
}

/** Changes the attributes of the characters from `from` up to `to`. `change` must return interned attributes. */
export function mapCharacters(root: Block, from: number, to: number, change: (own: Attributes) => Attributes): Block {
  const known = new Map<Attributes, Attributes>();
  const restyle = (run: Run): Run => {
    if (!known.has(run.attributes)) known.set(run.attributes, change(run.attributes));
    const attributes = known.get(run.attributes)!;
    return attributes === run.attributes ? run : { text: run.text, attributes };
  };
  return mapParagraphs(root, from, to - 1, (paragraph, start) => {
    const [before, within, after] = divideRuns(paragraph.runs, Math.max(0, from - start), to - start);
    const restyled = within.map(restyle);
    return restyled.every((run, i) => run === within[i])
      ? paragraph
      : paragraph.withRuns(before.concat(restyled, after));
  });
}
