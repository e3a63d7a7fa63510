// Edits are written as functions from one tree to the next. This turns their results into steps, and back.
import { Block, nodeFromJson, Paragraph, sameShell, shellOf, type TreeNode } from './nodes.js';
import { runFromJson, type Run } from './runs.js';
import type { Sequence } from './sequence.js';
import { sharedItems } from './shared-items.js';
import { sharedEnds, type TreeStep } from './steps.js';
import { nodeAt, replaceAt, spliceAt, type Path } from './tree.js';

const MANY_NODES = 64;

/** The steps that turn one version of a node into another. It costs O(log n) plus the size of the difference. */
export function stepsBetween(before: TreeNode, after: TreeNode, path: Path = []): TreeStep[] {
  const steps: TreeStep[] = [];
  if (!sameShell(before, after))
    steps.push({ type: 'shell', path, removed: shellOf(before), inserted: shellOf(after) });
  if (before instanceof Paragraph) return steps.concat(runSteps(before.runs, (after as Paragraph).runs, path));
  const old = before.children;
  const fresh = (after as Block).children;
  const index = sharedItems(old, fresh, 'start');
  const end = Math.min(sharedItems(old, fresh, 'end'), old.count - index, fresh.count - index);
  if (old.count + fresh.count - 2 * (index + end) > MANY_NODES)
    return [...steps, largeStep(path, index, end, old, fresh)];
  const removed = old.slice(index, old.count - end);
  const inserted = fresh.slice(index, fresh.count - end);
  if (removed.length === 1 && inserted.length === 1 && removed[0].identity === inserted[0].identity) {
    return steps.concat(stepsBetween(removed[0], inserted[0], [...path, index]));
  }
  if (removed.length || inserted.length) steps.push({ type: 'children', path, index, removed, inserted });
  return steps;
}

/** Its lists are made on first use. Nothing reads those of a load, whose nodes may not have been made yet. */
function largeStep(path: Path, index: number, end: number, ...versions: Sequence<TreeNode>[]): TreeStep {
  const lists: TreeNode[][] = [];
  const list = (i: number): TreeNode[] => (lists[i] ??= versions[i].slice(index, versions[i].count - end));
  return {
    type: 'children',
    path,
    index,
    get removed() {
      return list(0);
    },
    get inserted() {
      return list(1);
    },
  };
}

function runSteps(before: readonly Run[], after: readonly Run[], path: Path): TreeStep[] {
  const [index, end] = sharedEnds(before, after, (a, b) => a.attributes === b.attributes && a.text === b.text);
  const removed = before.slice(index, before.length - end);
  const inserted = after.slice(index, after.length - end);
  if (removed.length === 1 && inserted.length === 1 && removed[0].attributes === inserted[0].attributes) {
    const [old, fresh] = [removed[0].text, inserted[0].text];
    const [offset, tail] = sharedEnds(old, fresh);
    const middle = (text: string): string => text.slice(offset, text.length - tail);
    return [{ type: 'run-text', path, index, offset, removed: middle(old), inserted: middle(fresh) }];
  }
  return removed.length || inserted.length ? [{ type: 'runs', path, index, removed, inserted }] : [];
}

/** The step may have been through JSON. */
export function applyTreeStep(root: Block, step: TreeStep): Block {
  const { path } = step;
  if (step.type === 'children')
    return spliceAt(root, path, step.index, step.removed.length, step.inserted.map(nodeFromJson));
  const node = nodeAt(root, path);
  if (step.type === 'shell') return replaceAt(root, path, [node.with({ html: undefined, ...step.inserted })]);
  const { runs } = node as Paragraph;
  const { index } = step;
  let fresh = [...runs];
  if (step.type === 'runs') {
    fresh = runs.slice(0, index).concat(step.inserted.map(runFromJson), runs.slice(index + step.removed.length));
  } else {
    const { text, attributes } = runs[index];
    const edited = text.slice(0, step.offset) + step.inserted + text.slice(step.offset + step.removed.length);
    fresh[index] = { text: edited, attributes };
  }
  return replaceAt(root, path, [(node as Paragraph).withRuns(fresh)]);
}
