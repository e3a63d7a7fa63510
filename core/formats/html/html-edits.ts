// Puts HTML in, around or in place of an element, leaving the nodes beside it as they are.
import { omit } from '../../model/attributes.js';
import { blockKind } from '../../model/block-kinds.js';
import { isElement, type Markup, type MarkupElement, type Tag } from '../../model/markup.js';
import { Block, IMPLIED, MARKER, Paragraph, type TreeNode } from '../../model/nodes.js';
import { outerMarkupOf } from '../../model/outer-markup.js';
import { isRule } from '../../markup/block-tags.js';
import { inheritedAttributes } from '../../markup/inheritance.js';
import { LINE_BREAK, divideRuns, type Run } from '../../model/runs.js';
import { replacement, sharedEnds } from '../../model/steps.js';
import type { StyledDocument } from '../../model/styled-document.js';
import type { TreeElement } from '../../model/tree-element.js';
import { nodeAt, replaceAt, spliceAt, startOf, textBetween, type Path } from '../../model/tree.js';
import { checkNesting, checkSize } from '../limits.js';
import { BlockReader } from './block-reader.js';
import { isCollapsedSpace, withSpaceShown } from './collapsed-space.js';
import { VOID } from './elements.js';
import { parseMarkup, type HtmlReadOptions } from './markup-tree.js';
import { sanitizeMarkup, type Report } from './sanitize.js';
import { sheetsIn, spaceMatcher } from './style-rules.js';
import { InlineElement } from './tagged-elements.js';

export type Where = 'inner' | 'outer' | 'beforeStart' | 'afterStart' | 'beforeEnd' | 'afterEnd';

/** What is replaced: the children or runs `from` up to `to` of the node at `path`. */
interface Slot {
  readonly path: Path;
  readonly from: number;
  readonly to: number;
  /** The inline tags around it. */
  readonly tags: readonly Tag[];
  /** Kept markup that fills the slot, and whose own content is to be changed. */
  readonly holder?: MarkupElement;
}

const isInside = (where: Where): boolean => where === 'inner' || where === 'afterStart' || where === 'beforeEnd';

function narrowed(slot: Slot, where: Where): Slot {
  if (where.endsWith('Start')) return { ...slot, to: slot.from };
  return where.endsWith('End') ? { ...slot, from: slot.to } : slot;
}

function slotOf(element: TreeElement | InlineElement, where: Where): Slot {
  if (element instanceof InlineElement) {
    const { tag, outer, from, to, isMarkup } = element.span!;
    const slot = { path: element.parent.path!, from, to, tags: outer };
    if (!isInside(where)) return narrowed(slot, where);
    return isMarkup ? { ...slot, holder: tag } : narrowed({ ...slot, tags: [...outer, tag] }, where);
  }
  const { node } = element;
  const path = element.path!;
  const around = { path: path.slice(0, -1), from: path.at(-1)!, to: path.at(-1)! + 1, tags: [] };
  if (!isInside(where)) {
    if (!path.length) throw new RangeError('Nothing can stand beside the root element, or in its place.');
    return narrowed(around, where);
  }
  if (node.name === MARKER)
    return { ...around, holder: isElement(node.attributes.markup) ? node.attributes.markup : { name: 'br' } };
  return narrowed(
    { path, from: 0, to: node instanceof Block ? node.children.count : node.runs.length, tags: [] },
    where,
  );
}

const depthOf = (nodes: readonly Markup[] = []): number =>
  nodes.reduce((most: number, node) => Math.max(most, isElement(node) ? 1 + depthOf(node.children) : 0), 0);

function markupFor(
  html: string,
  { holder, tags }: Slot,
  where: Where,
  parent: string,
  options: HtmlReadOptions,
  report: Report,
): readonly Markup[] {
  const context = holder?.name ?? (parent === IMPLIED || tags.length ? 'body' : parent);
  if (VOID.has(context)) throw new RangeError('This element cannot have content.');
  let { nodes } = holder?.namespace
    ? parseMarkup(`<${context}>${html}`, 'body', options, report)
    : parseMarkup(html, context, options, report);
  if (holder?.namespace) nodes = (nodes[0] as MarkupElement | undefined)?.children ?? [];
  if (holder) {
    const old = where === 'inner' ? [] : (holder.children ?? []);
    const children = where === 'afterStart' ? [...nodes, ...old] : [...old, ...nodes];
    nodes = [{ ...holder, children: children.length ? children : undefined }];
  }
  if (!options.keepScripts) nodes = sanitizeMarkup(nodes, report);
  if (!nodes.length && where !== 'inner') return [];
  return tags.reduceRight<readonly Markup[]>(
    (children, tag) => [{ ...tag, children: children.length ? children : undefined }],
    nodes,
  );
}

/** Stands for the text on one side of the slot, so that the reader treats the edge as the middle of a line. */
const NEIGHBOUR = 'x';

/** Reads `markup` between two stretches of loose text, and joins them to its ends. */
function readBetween(
  left: Paragraph | undefined,
  markup: readonly Markup[],
  right: Paragraph | undefined,
  preserves: boolean,
  read: (markup: Markup[]) => TreeNode[],
): TreeNode[] {
  const nodes = read([...(left ? [NEIGHBOUR] : []), ...markup, ...(right ? [NEIGHBOUR] : [])]);
  const edit = (index: number, change: (runs: readonly Run[]) => Run[]): void =>
    void (nodes[index] = (nodes[index] as Paragraph).withRuns(change((nodes[index] as Paragraph).runs)));
  const last = nodes.length - 1;
  // A space goes with the stand-in if the real neighbour has one there.
  if (left) {
    const doubled = (nodes[0] as Paragraph).text[1] === ' ' && /^[ \u2028]?$/.test(left.text.slice(-1));
    edit(0, (runs) => withoutText(runs, 0, doubled && !preserves ? 2 : 1));
  }
  if (right) {
    const { text } = nodes[last] as Paragraph;
    const doubled = text.at(-2) === ' ' && /^( |$)/.test(right.text);
    edit(last, (runs) => [
      ...withoutText(runs, text.length - (doubled && !preserves ? 2 : 1), text.length),
      ...right.runs,
    ]);
    nodes[last] = right.withRuns((nodes[last] as Paragraph).runs);
  }
  if (left) {
    const { runs, length } = nodes[0] as Paragraph;
    nodes[0] = left.withRuns([...(length > 1 ? left.runs.map(asBreak) : left.runs), ...runs]);
  }
  return nodes;
}

function withoutText(runs: readonly Run[], from: number, to: number): Run[] {
  const [before, within, after] = divideRuns(runs, from, to);
  return [...before, ...within.filter((run) => !run.text), ...after];
}

/** A last `<br>` starts a line once text follows it. */
const asBreak = (run: Run): Run =>
  run.attributes.filler
    ? {
        text: LINE_BREAK,
        attributes: omit(run.attributes, run.attributes.markup === '\n' ? ['filler', 'markup'] : ['filler']),
      }
    : run;

const lengthOf = (runs: readonly Run[]): number => runs.reduce((sum, { text }) => sum + text.length, 0);

const loose = (runs: readonly Run[]): Paragraph | undefined =>
  runs.length ? new Paragraph({ name: IMPLIED }, runs) : undefined;
const isLoose = (node: TreeNode | undefined): node is Paragraph =>
  node instanceof Paragraph && node.name === IMPLIED && !isRule(node);
const spare = (): Paragraph => new Paragraph({ name: IMPLIED, html: { empty: true } });
const emptied = (paragraph: Paragraph, runs: readonly Run[] = []): Paragraph =>
  paragraph.with({ html: { ...paragraph.html, empty: true } }).withRuns(runs);

/** What a paragraph becomes when `nodes` are its content. */
function refilled(paragraph: Paragraph, nodes: TreeNode[]): TreeNode[] {
  if (nodes.every((node) => node.name === MARKER)) {
    return [
      emptied(
        paragraph,
        nodes.map(({ attributes }) => ({ text: '', attributes })),
      ),
    ];
  }
  if (nodes.length === 1 && isLoose(nodes[0])) return [paragraph.withRuns(nodes[0].runs)];
  if (paragraph.name === IMPLIED) return nodes;
  if (paragraph.name !== 'p') return [new Block(paragraph, nodes)];
  // As in HTML, a block ends the `<p>` that it is put in.
  const parts = nodes.map((node, i) =>
    !isLoose(node) ? node : i ? paragraph.sibling(node.runs) : paragraph.withRuns(node.runs),
  );
  return isLoose(nodes[0]) || !paragraph.html?.attributes ? parts : [emptied(paragraph), ...parts];
}

export function editHtml(
  doc: StyledDocument,
  element: TreeElement | InlineElement,
  where: Where,
  html: string,
  options: HtmlReadOptions,
  report: Report,
): void {
  checkSize(html.length);
  const slot = slotOf(element, where);
  const { path } = slot;
  let { from, to } = slot;
  const line = [doc.tree, ...path.map((_, depth) => nodeAt(doc.tree, path.slice(0, depth + 1)))];
  const container = line.at(-1)!;
  const markup = markupFor(html, slot, where, container.name, options, report);
  if (!markup.length && from === to) return;
  checkNesting(line.length + 1 + depthOf(markup));

  const sheets = sheetsIn(outerMarkupOf(doc)?.beforeBody ?? [], [...(options.styleSheets ?? [])]);
  const ancestors = [{ name: 'html' }, ...line.map(({ name, html }) => ({ name, attributes: html?.attributes }))];
  const reader = new BlockReader(ancestors, spaceMatcher(sheets));
  const preserves = !!inheritedAttributes(line, doc.styles).preservesSpace;
  const read = (list: Markup[]): TreeNode[] => reader.readChildren(list, '', preserves).nodes;

  if (container instanceof Paragraph) {
    const [before, after] = [container.runs.slice(0, from), container.runs.slice(to)];
    const showsSpace = container.runs.some(isCollapsedSpace) && read([...markup]).some((node) => node.length);
    const left = loose(showsSpace ? withSpaceShown(before.toReversed(), -1).toReversed() : before);
    const right = loose(showsSpace ? withSpaceShown(after, 0) : after);
    const nodes = refilled(container, readBetween(left, markup, right, preserves, read));
    const start = startOf(doc.tree, path);
    const end = start + container.length - 1 - lengthOf(after);
    const done = commit(doc, replaceAt(doc.tree, path, nodes), start + lengthOf(before), end);
    // A paragraph that has become a block is still the same element to the caller.
    const [first] = nodes;
    if (
      done &&
      first.name === container.name &&
      first instanceof Block &&
      !(element instanceof InlineElement) &&
      nodeAt(doc.tree, path) === first
    )
      element.place(first, path);
    return;
  }
  const [start, end] = [from, to].map((index) => startOf(doc.tree, [...path, index]));
  const [before, after] = [container.children.at(from - 1), container.children.at(to)];
  const left = isLoose(before) ? (from--, before) : undefined;
  const right = isLoose(after) ? (to++, after) : undefined;
  if (doc.isBlank) [from, to] = [0, 1];
  const nodes = readBetween(
    left?.runs.length ? left : undefined,
    markup,
    right?.runs.length ? right : undefined,
    preserves,
    read,
  );

  if (!nodes.length && to - from === container.children.count && blockKind(container.name).holdsCaret)
    nodes.push(spare());
  commit(doc, spliceAt(doc.tree, path, from, to - from, nodes), start, end);
}

/** The text differs within `from..to` of the present one, give or take the newline on each side. */
function commit(doc: StyledDocument, tree: Block, from: number, to: number): boolean {
  if (!tree.length) tree = tree.withChildren([...tree.children, spare()]);
  const growth = tree.length - doc.tree.length;
  const end = Math.min(to + 1, doc.length);
  const start = Math.max(0, Math.min(from - 1, end, end + growth));
  const [old, fresh] = [textBetween(doc.tree, start, end), textBetween(tree, start, end + growth)];
  const head = Math.min(sharedEnds(old, fresh)[0], from - start);
  const tail = end > to && Math.min(old.length, fresh.length) > head && old.at(-1) === fresh.at(-1) ? 1 : 0;
  const changes = replacement(start + head, old.length - head - tail, fresh.length - head - tail);
  return doc.commit(tree, changes.length ? changes : [{ type: 'attributes', offset: start + head, length: 0 }]);
}
