// What follows from any edit of a styled document, in the same undo step: text stays readable, the direction that is
// shown is saved, and a list that goes on from an earlier one is renumbered.
// Only what the edit changed is visited, so a key costs O(log n) and untouched markup is saved as it came.
import { merge, NO_ATTRIBUTES, type Attributes } from '../model/attributes.js';
import { itemNumbers } from '../model/list-labels.js';
import { Block, IMPLIED, Paragraph, type TreeNode } from '../model/nodes.js';
import { hasLetters } from '../markup/list-items.js';
import { lookInside } from '../markup/push-down.js';
import { coloursOf, isReadable, madeReadable } from '../markup/shading.js';
import { changedChildren, restructure, type RichEditor } from './commit.js';
import { startsRightToLeft } from './text/direction.js';
import { findsOwnDirection } from '../markup/inheritance.js';
import { isTyping } from '../model/steps.js';
import { locate } from '../model/tree.js';

type Visit = (child: TreeNode, old: TreeNode | undefined) => TreeNode;

/** Replaces the children that are not as they were in `old`. With no `old`, that is all of them. */
function mapChanged(block: Block, old: TreeNode | undefined, visit: Visit): Block {
  const { index, removed, inserted } = changedChildren(old instanceof Block ? old : block.withChildren([]), block);
  const byIdentity = new Map(removed.map((node) => [node.identity, node]));
  const mapped = inserted.map((node) => {
    const was = byIdentity.get(node.identity);
    return was === node ? node : visit(node, was);
  });
  if (mapped.every((node, i) => node === inserted[i])) return block;
  return block.withChildren(block.children.splice(index, mapped.length, mapped));
}

type Recolour = (own: Attributes, around: Attributes, pair: string) => Attributes;

/** Replaces the attributes of each unreadable run in what has changed. */
function mapUnreadable(node: TreeNode, old: TreeNode | undefined, recolour: Recolour, above = NO_ATTRIBUTES): TreeNode {
  const around = lookInside(above, node);
  if (node instanceof Block) return mapChanged(node, old, (child, was) => mapUnreadable(child, was, recolour, around));
  const known = new Map<Attributes, Attributes>();
  const runs = node.runs.map((run) => {
    const { text, attributes: own } = run;
    if (!(own.foreground ?? own.background ?? around.foreground ?? around.background) || !hasLetters(run)) return run;
    if (!known.has(own)) {
      const pair = coloursOf(own, around);
      known.set(own, isReadable(...pair) ? own : recolour(own, around, `${pair}`));
    }
    return known.get(own) === own ? run : { text, attributes: known.get(own)! };
  });
  return runs.every((run, i) => run === node.runs[i]) ? node : node.withRuns(runs);
}

/** A pair of colours that was unreadable before, or came so, may be meant: the page may be dark. Any other is mended. */
function keepReadable(tree: Block, before: Block, inserted?: Block): Block {
  let meant: Set<string> | undefined;
  const note: Recolour = (own, _, pair) => (meant!.add(pair), own);
  return mapUnreadable(tree, before, (own, around, pair) => {
    if (!meant) {
      meant = new Set();
      mapUnreadable(before, tree, note);
      if (inserted) mapUnreadable(inserted, undefined, note);
    }
    return meant.has(pair) ? own : madeReadable(own, around);
  }) as Block;
}

function gainsRightToLeft(node: TreeNode, old: TreeNode | undefined): boolean {
  if (node instanceof Paragraph) return startsRightToLeft(node);
  let found = false;
  mapChanged(node, old, (child, was) => ((found ||= gainsRightToLeft(child, was)), child));
  return found;
}

/** A deletion can bring such text to the start of a list or cell, which then turns. */
const opensRightToLeft = (node: TreeNode): boolean =>
  node instanceof Block && node.length > 0 && startsRightToLeft(locate(node, 0).paragraph);

function withDir<Node extends TreeNode>(node: Node, dir: 'auto' | 'rtl' | undefined): Node {
  if (node.html?.dir === dir) return node;
  const html = { ...node.html, dir };
  return node.with({ html: Object.values(html).some(Boolean) ? html : undefined }) as Node;
}

/**
 * Marks right-to-left text to be saved with `dir="auto"`, and all within it that would otherwise inherit that direction.
 * `state` tells whether a block above has a direction of its own, or has been marked.
 */
function markAutomatic(block: Block, old: TreeNode | undefined, state?: 'given' | 'marked'): Block {
  return mapChanged(block, old, (node, was) => {
    const isAuto = node.html?.attributes?.dir === 'auto';
    const isGiven = state === 'given' || !!node.attributes.direction;
    const isMarked =
      !isGiven &&
      findsOwnDirection(node, block) &&
      (state === 'marked' ||
        (node instanceof Block && !!node.html?.dir) ||
        gainsRightToLeft(node, was) ||
        opensRightToLeft(node));
    node = withDir(node, isMarked && !isAuto ? 'auto' : undefined);
    if (node instanceof Paragraph) return node;
    const isAsBefore = was?.html?.dir === node.html?.dir && was?.attributes.direction === node.attributes.direction;
    return markAutomatic(node, isAsBefore ? was : undefined, isGiven ? 'given' : isMarked ? 'marked' : state);
  });
}

function saveDirection(editor: RichEditor, tree: Block, before: Block): Block {
  const shown = editor.defaultDirection?.();
  if (!shown) return tree;
  // A whole page says its own direction.
  const isGiven = shown === 'ltr' || !!editor.document.getProperty('page') || !!tree.attributes.direction;
  if (isGiven || shown === 'auto') return markAutomatic(tree, before, isGiven ? 'given' : undefined);
  return mapChanged(tree, before, (node) => (node.length > 1 && node.name !== IMPLIED ? withDir(node, 'rtl') : node));
}

const isNumbered = (node: TreeNode): node is Block =>
  node instanceof Block && node.name === 'ol' && !node.attributes.listNumbering;

/** How many blocks after an edited list are searched for one that goes on from it. It bounds the cost of Enter in a list. */
const REACH = 2000;

/** The rest of a list that a paragraph has split goes on counting, and so does a list that started where another ended. */
function renumber(block: Block, old: Block): Block {
  block = mapChanged(block, old, (node, was) =>
    node instanceof Block && was && !node.attributes.listNumbering ? renumber(node, was as Block) : node,
  );
  const { index, removed, inserted } = changedChildren(old, block);
  const edited = removed.filter(isNumbered);
  const extent = (lists: Block[]): string => `${lists.map((list) => [list.attributes.start, list.children.count])}`;
  if (!edited.length || extent(edited) === extent(inserted.filter(isNumbered))) return block;

  const nodes = block.children.slice(index, Math.min(block.children.count, index + inserted.length + REACH));
  // Lists that count together share a counter.
  const sources = new Map<object, { list: Block; counter: { next: number }; opens: boolean }>();
  let previous: { next: number; counter: { next: number } } | undefined;
  for (const list of edited.concat(nodes.slice(inserted.length).filter(isNumbered))) {
    if (list.html?.attributes?.reversed !== undefined) continue;
    const numbers = itemNumbers(list);
    const opens = !previous || list.attributes.start !== previous.next;
    previous = { next: numbers.at(-1)!, counter: opens ? { next: numbers[0] } : previous!.counter };
    sources.set(list.identity, { list, counter: previous.counter, opens });
  }
  let owners: Map<object, Block> | undefined;
  const splitFrom = ({ children }: Block): Block | undefined => {
    owners ??= new Map(edited.flatMap((list) => list.children.slice().map(({ identity }) => [identity, list])));
    return owners.get(children.find(0).item.identity);
  };
  const renumbered = nodes.map((node) => {
    if (!isNumbered(node) || !node.length) return node;
    const source = sources.get(node.identity) ?? sources.get(splitFrom(node)?.identity ?? node);
    if (!source) return node;
    const { list, counter, opens } = source;
    const follows = list.identity !== node.identity || (!opens && list.attributes.start === node.attributes.start);
    const { next } = counter;
    const counted =
      follows && next !== (node.attributes.start ?? 1)
        ? node.with({ attributes: merge(node.attributes, { start: next === 1 ? undefined : next }) })
        : node;
    counter.next = itemNumbers(counted).at(-1)!;
    return counted;
  });
  const count = renumbered.findLastIndex((node, i) => node !== nodes[i]) + 1;
  return count ? block.withChildren(block.children.splice(index, count, renumbered.slice(0, count))) : block;
}

/** `before` is the tree before the edit, and `inserted` what it pasted. Colours that a person chose are left alone. */
export function normalize(editor: RichEditor, before: Block, choseColours: boolean, inserted?: Block): void {
  let { tree } = editor.document;
  if (tree === before) return;
  if (!choseColours) tree = keepReadable(tree, before, inserted);
  if (!editor.document.transaction?.steps.every(isTyping)) tree = renumber(tree, before);
  restructure(editor, saveDirection(editor, tree, before));
}
