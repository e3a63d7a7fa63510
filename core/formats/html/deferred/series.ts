// Reads long HTML as a short outline and many slices, most of which are parsed only when their nodes are first used.
//
// Each series that the scanner found is cut out of the source, and a probe is put in its place. The parser's tree then
// shows where the series stood, and whether anything there would have changed how it is parsed. If so it is put back.
// The result is the same tree as from the whole source, and every slice passes the gate.
import { hasRole } from '../../../model/block-kinds.js';
import { isElement, type Markup, type MarkupElement, type Tag } from '../../../model/markup.js';
import type { TreeNode } from '../../../model/nodes.js';
import { Sequence } from '../../../model/sequence.js';
import type { StyleDefinitions } from '../../../model/style.js';
import { preservesSpace } from '../../../markup/inheritance.js';
import { sanitizedLeaf, sanitizeNodes } from '../../sanitize-content.js';
import type { Work } from '../../slicing.js';
import { BlockReader } from '../block-reader.js';
import { isBlockName, PART } from '../elements.js';
import { parseMarkup, type MarkupTree } from '../markup-tree.js';
import { sanitizeMarkup, sanitizeTag, type Report } from '../sanitize.js';
import type { SpaceMatcher } from '../style-rules.js';
import type { Series, Slice } from './scanner.js';

/** No source can know this name. */
const PROBE = `x${Math.random().toString(36).slice(2)}`;
/** Leaves room for the slices' own levels. */
const MAX_ANCESTORS = 128;
/** What a slice is parsed in. */
const PARENTS = { div: [], li: ['ul'], dd: ['dl'], tr: ['table', 'tbody'] };

export interface Outline {
  readonly text: string;
  readonly tree: MarkupTree;
  /** By the number in each one's probe. */
  readonly series: readonly Series[];
  readonly ancestors: ReadonlyMap<Series, readonly Tag[]>;
}

/**
 * A parser would put any inline element that was left open around the text. And where it is moving elements out of a
 * table, the probe's table ends that one.
 */
const probeFor = ({ family }: Series, index: number): string =>
  `<${family} ${PROBE}="${index}">${family === 'tr' ? '<td>x</td>' : 'x<table></table>'}</${family}>`;

const isAsWritten = ({ name, children = [] }: MarkupElement): boolean =>
  name === 'tr' || (children[0] === 'x' && children.length === 2);

/** Old pages open these around all of their text. A parser forgets the first of four that are alike, so one is the most. */
const FORMATS = /^(font|[biu]|em|strong|small|big)$/;

const mayHoldSeries = ({ name, namespace, attributes }: MarkupElement, ancestors: readonly Tag[]): boolean =>
  !namespace &&
  attributes?.[PART] === undefined &&
  (isBlockName(name)
    ? name !== 'p' && !hasRole(name, 'heading')
    : /^(html|body|span)$|-/.test(name) || (FORMATS.test(name) && !ancestors.some((tag) => tag.name === name)));

/** The ancestors of each series whose probe was parsed as it was written, and where. */
function placeSeries(nodes: readonly Markup[], all: readonly Series[]): Map<Series, readonly Tag[]> {
  const places = new Map<Series, readonly Tag[]>();
  const visit = (children: readonly Markup[], ancestors: readonly Tag[]): void =>
    children.forEach((child, index) => {
      if (!isElement(child) || !child.children) return;
      const { name, attributes } = child;
      const series = all[Number(attributes?.[PROBE])];
      const before = children[index - 1];
      if (series && isAsWritten(child) && isElement(before) && before.name === series.after)
        places.set(series, ancestors);
      else if (mayHoldSeries(child, ancestors) && ancestors.length < MAX_ANCESTORS)
        visit(child.children, [...ancestors, { name, attributes }]);
    });
  visit(nodes, []);
  return places;
}

/** Parses the source without its series. Undefined if none can be left out. */
export function parseOutline(
  source: string,
  series: readonly Series[],
  parse: (text: string, report: Report) => MarkupTree,
): Outline | undefined {
  for (let tries = 2; tries-- && series.length;) {
    let [text, at] = ['', 0];
    series.forEach((each, index) => {
      text += source.slice(at, each.slices[0].from) + probeFor(each, index);
      at = each.slices.at(-1)!.to;
    });
    text += source.slice(at);
    let isFlattened = false;
    const tree = parse(text, () => (isFlattened = true));
    if (isFlattened) break;
    const ancestors = placeSeries(tree.nodes, series);
    if (ancestors.size === series.length) return { text, tree, series, ancestors };
    series = series.filter((each) => ancestors.has(each));
  }
  return undefined;
}

export interface SeriesContext {
  /** The elements around the outline's top-level nodes. */
  readonly around: readonly Tag[];
  readonly sheetPreserves?: SpaceMatcher;
  readonly styles?: StyleDefinitions;
  readonly keepScripts?: boolean;
  readonly report: Report;
}

type Piece = TreeNode | Sequence<TreeNode>;

/** Reads the slices that have no size. The result puts each series in the place of its probe among a block's children. */
export function* readSeries(
  source: string,
  outline: Outline,
  { around, sheetPreserves, styles, keepScripts, report }: SeriesContext,
): Work<(nodes: readonly TreeNode[]) => Sequence<TreeNode>> {
  const pieces: Piece[][] = [];
  for (const series of outline.series) {
    const given = [...around, ...outline.ancestors.get(series)!];
    const ancestors = keepScripts ? given : given.map((tag) => sanitizeTag(tag) ?? tag);
    const preserves = ancestors.reduce(
      (above, tag, i) => preservesSpace(tag) ?? (above || !!sheetPreserves?.(tag, ancestors.slice(0, i))),
      false,
    );
    const parents = PARENTS[series.family];
    const opening = parents.map((name) => `<${name}>`).join('');
    const closing = parents.reduce((tags, name) => `</${name}>${tags}`, '');
    const read = ({ from, to }: Slice, clean: boolean, onRemoval?: Report): TreeNode[] => {
      let { nodes } = parseMarkup(opening + source.slice(from, to) + closing, 'body', {}, () => {});
      for (let i = 0; i < parents.length; i++) nodes = (nodes[0] as MarkupElement).children!;
      if (clean) nodes = sanitizeMarkup(nodes, onRemoval);
      const reader = new BlockReader([...ancestors], sheetPreserves, styles);
      return reader.readChildren(nodes, ancestors.at(-1)!.name, preserves).nodes;
    };
    const own: Piece[] = [];
    for (const slice of series.slices) {
      if (slice.isMeasured && !preserves && !sheetPreserves?.subjects.test(source.slice(slice.from, slice.to))) {
        own.push(sanitizedLeaf(slice, () => read(slice, false)));
        if (own.length % 64) continue;
      } else if (keepScripts) own.push(...Sequence.from(read(slice, false)).leaves());
      else own.push(...sanitizeNodes(read(slice, true, report), report));
      yield slice.to / source.length;
    }
    pieces.push(own);
    yield;
  }
  const piecesOf = (node: TreeNode): Piece[] | undefined => pieces[Number(node.html?.attributes?.[PROBE])];
  return (nodes) =>
    nodes.some(piecesOf) ? Sequence.joined(nodes.flatMap((node) => piecesOf(node) ?? node)) : Sequence.from(nodes);
}
