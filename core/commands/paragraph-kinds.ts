// Normal text, headings and preformatted text.
import { NO_ATTRIBUTES } from '../model/attributes.js';
import type { Block, Paragraph } from '../model/nodes.js';
import { LINE_BREAK, type Run } from '../model/runs.js';
import { forEachParagraph, mapParagraphs } from '../model/tree.js';
import { holdsRule, isHeading, plainParagraph } from './structure.js';

export const kindOf = (paragraph: Paragraph): string =>
  isHeading(paragraph) || paragraph.name === 'pre' ? paragraph.name : 'p';

const canBecome = (paragraph: Paragraph, name: string): boolean =>
  kindOf(paragraph) !== name &&
  /^(p|p-implied|div|pre|h\d|address)$/.test(paragraph.name) &&
  !holdsRule(paragraph.runs);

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

/** Neighbours become the lines of one `pre`. One with an id or another attribute of its own starts a new one. */
function preformat(tree: Block, from: number, to: number): Block {
  const runsAt = new Map<number, Run[] | null>();
  let open: { parent: Block; runs: Run[]; end: number } | undefined;
  forEachParagraph(tree, from, to, (paragraph, start, ancestors) => {
    if (!canBecome(paragraph, 'pre')) return;
    const parent = ancestors.at(-1)!;
    const joins = open?.parent === parent && open.end === start && !paragraph.html?.attributes;
    const runs = joins ? open!.runs : [];
    if (joins) runs.push({ text: LINE_BREAK, attributes: NO_ATTRIBUTES });
    for (const run of paragraph.runs) if (!run.attributes.filler) runs.push(run);
    runsAt.set(start, joins ? null : runs);
    open = { parent, runs, end: start + paragraph.length };
  });
  return mapParagraphs(tree, from, to, (paragraph, start) => {
    const runs = runsAt.get(start);
    return runs ? paragraph.withRuns(runs).with({ name: 'pre' }) : runs === null ? [] : paragraph;
  });
}

/** The text keeps its length, since a line break and a paragraph's end are one character each. */
export function setKind(tree: Block, from: number, to: number, name: string): Block {
  if (name === 'pre') return preformat(tree, from, to);
  return mapParagraphs(tree, from, to, (paragraph, _, ancestors) => {
    if (!canBecome(paragraph, name)) return paragraph;
    const isBare = name === 'p' && !paragraph.html?.attributes;
    const renamed = paragraph.with({ name: isBare ? plainParagraph(ancestors.at(-1)!).name : name });
    if (paragraph.name !== 'pre') return renamed;
    return linesOf(paragraph).map((runs, index) => (index ? renamed.sibling(runs) : renamed.withRuns(runs)));
  });
}
