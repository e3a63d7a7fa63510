// Normal text, headings and preformatted text.
import { intern, NO_ATTRIBUTES, omit, type Attributes } from '../../model/attributes.js';
import { blockKind } from '../../model/block-kinds.js';
import { styleUse } from '../../model/formats.js';
import { DEFAULT_STYLE, type Block, type Paragraph } from '../../model/nodes.js';
import { HEADING_SIZES } from '../../markup/block-tags.js';
import { LINE_BREAK, type Run } from '../../model/runs.js';
import { KIND_STYLE, resolveStyle } from '../../model/style.js';
import type { StyledDocument } from '../../model/styled-document.js';
import { withEndOf } from '../../model/tree-edits.js';
import { forEachParagraph, mapParagraphs } from '../../model/tree.js';
import { holdsRule, isHeading, plainParagraph } from './structure.js';

export const kindOf = (paragraph: Paragraph): string =>
  isHeading(paragraph) || paragraph.name === 'pre' ? paragraph.name : 'p';

const canBecome = (paragraph: Paragraph, name: string): boolean =>
  kindOf(paragraph) !== name && !!blockKind(paragraph.name).convertible && !holdsRule(paragraph.runs);

/** What would hide the look of a heading, or outlive it. */
export const HEADING_KEYS = ['fontSize', 'bold'];

/** The document's style for a kind. Where the default style overrides the look of tags, as a word processor's does, one is defined. */
function styleFor(doc: StyledDocument, kind: string): string | undefined {
  if (kind === 'p') return undefined;
  const level = blockKind(kind).level;
  const name = level ? `heading ${level}` : 'HTML Preformatted';
  const found = doc.styleNames.find((each) => each.toLowerCase() === name.toLowerCase());
  const { fontSize, fontFamily } = resolveStyle(doc.styles, DEFAULT_STYLE);
  if (found || !(level ? fontSize : fontFamily)) return found;
  const attributes: Attributes = level
    ? { bold: true, fontSize: Math.round(fontSize! * HEADING_SIZES[level - 1]), spaceAbove: 12, spaceBelow: 6 }
    : { fontFamily: 'Courier New' };
  doc.defineStyle(name, { parent: DEFAULT_STYLE, attributes: intern(attributes) });
  return name;
}

/** As in a word processor, a size or weight that most of the text has is replaced by that of a heading. */
function withoutOwnLook(paragraph: Paragraph): Paragraph {
  let { runs } = paragraph;
  for (const key of HEADING_KEYS) {
    const shares = new Map<unknown, number>();
    for (const { text, attributes } of runs)
      shares.set(attributes[key], (shares.get(attributes[key]) ?? 0) + text.length);
    runs = runs.map((run) =>
      shares.get(run.attributes[key])! * 2 >= paragraph.length
        ? { text: run.text, attributes: omit(run.attributes, [key]) }
        : run,
    );
  }
  return paragraph.withRuns(runs).with({ attributes: omit(paragraph.attributes, HEADING_KEYS) });
}

/** Takes the look of its old kind from a paragraph, and gives it the style of its new one. */
function restyled(doc: StyledDocument, paragraph: Paragraph, kind: string): Paragraph {
  const old = paragraph.style;
  const wasOfKind = KIND_STYLE.test(`${old}`) || styleUse(resolveStyle(doc.styles, old)) === 'heading';
  const style = styleFor(doc, kind) ?? (wasOfKind ? DEFAULT_STYLE : old);
  if (isHeading(paragraph) || kind[0] === 'h') paragraph = withoutOwnLook(paragraph);
  return style === old ? paragraph : paragraph.with({ style });
}

function linesOf({ runs }: Paragraph): Run[][] {
  const lines: Run[][] = [[]];
  for (const run of runs) {
    if (!run.text && !run.attributes.filler) lines.at(-1)!.push(run);
    run.text.split(LINE_BREAK).forEach((text, index) => {
      if (index) lines.push([]);
      if (text) lines.at(-1)!.push({ text, attributes: run.attributes });
    });
  }
  return lines;
}

/** Neighbours become the lines of one `pre`. One with an id or the like starts a new one, and one that ends a section stays alone. */
function preformat(tree: Block, from: number, to: number): Block {
  const runsAt = new Map<number, Run[] | null>();
  let open: { parent: Block; runs: Run[]; end: number } | undefined;
  const endsMore = (paragraph: Paragraph): boolean => withEndOf(paragraph) !== paragraph;
  forEachParagraph(tree, from, to, (paragraph, start, ancestors) => {
    if (!canBecome(paragraph, 'pre')) return;
    const parent = ancestors.at(-1)!;
    const joins = open?.parent === parent && open.end === start && !paragraph.html?.attributes && !endsMore(paragraph);
    const runs = joins ? open!.runs : [];
    if (joins) runs.push({ text: LINE_BREAK, attributes: NO_ATTRIBUTES });
    for (const run of paragraph.runs) if (!run.attributes.filler) runs.push(run);
    runsAt.set(start, joins ? null : runs);
    open = endsMore(paragraph) ? undefined : { parent, runs, end: start + paragraph.length };
  });
  return mapParagraphs(tree, from, to, (paragraph, start) => {
    const runs = runsAt.get(start);
    return runs ? paragraph.withRuns(runs).with({ name: 'pre' }) : runs === null ? [] : paragraph;
  });
}

/** The text keeps its length, since a line break and a paragraph's end are one character each. */
export function setKind(doc: StyledDocument, tree: Block, from: number, to: number, name: string): Block {
  tree = mapParagraphs(tree, from, to, (each) =>
    canBecome(each, name) || (name === 'p' && kindOf(each) === name) ? restyled(doc, each, name) : each,
  );
  if (name === 'pre') return preformat(tree, from, to);
  return mapParagraphs(tree, from, to, (paragraph, _, ancestors) => {
    if (!canBecome(paragraph, name)) return paragraph;
    const isBare = name === 'p' && !paragraph.html?.attributes;
    const renamed = paragraph.with({ name: isBare ? plainParagraph(ancestors.at(-1)!).name : name });
    if (paragraph.name !== 'pre') return renamed;
    return linesOf(paragraph).map((runs, index, { length }) =>
      withEndOf(index ? renamed.sibling(runs) : renamed.withRuns(runs), index === length - 1 ? renamed : undefined),
    );
  });
}
