// From segments to nodes. The result depends on the shared text alone, so every peer has the same tree, and it is valid
// whatever was merged. Nothing is written back: a repair by several peers would be made several times.
import { hasRole, isFrame } from '../model/block-kinds.js';
import { Block, MARKER, Paragraph, shellOf, type Shell, type TreeNode } from '../model/nodes.js';
import { sharedEnds } from '../model/steps.js';
import { wouldJoin, type BlockRecord, type BlockRecords } from './block-records.js';
import { equalShells } from './fields.js';
import type { ReadContext, Segment } from './segments.js';
import { squareTable } from './table-columns.js';

type Keys = ReadContext['keys'];

export interface Branch {
  readonly id: string;
  shell: Shell;
  readonly fields?: ReadonlyMap<string, unknown>;
  children: (Branch | Leaf)[];
}

export interface Leaf {
  readonly paragraph: Paragraph;
  /** None for the paragraph of a cell that only fills a gap. */
  readonly segment?: Segment;
}

/** Text with no start of its own goes where the start before it is, or as near as a paragraph can stand. */
function placeOfText({ parent, empty }: Segment, blocks: BlockRecords): readonly BlockRecord[] {
  const path = blocks.pathTo(parent);
  if (!empty) return path.at(-1)?.shell.name === MARKER ? path.slice(0, -1) : path;
  return path.slice(0, path.slice(0, -1).findLastIndex(({ shell }) => !isFrame(shell.name)) + 1);
}

/** The root's children that these segments make. It sets their sizes. */
export function buildNodes(segments: readonly Segment[], blocks: BlockRecords, keys: Keys): TreeNode[] {
  const top: Branch['children'] = [];
  const open: Branch[] = [];
  const enter = (path: readonly BlockRecord[]): Branch['children'] => {
    const goesOn = ({ id, shell, fields }: BlockRecord, branch?: Branch): boolean =>
      !!branch && (branch.id === id || (!fields.get('apart') && wouldJoin(branch.shell, shell)));
    let depth = 0;
    while (depth < path.length && goesOn(path[depth], open[depth])) depth++;
    for (open.length = depth; depth < path.length; depth++) {
      const { id, shell, fields } = path[depth];
      (open[depth - 1]?.children ?? top).push((open[depth] = { id, shell, fields, children: [] }));
    }
    return open.at(-1)?.children ?? top;
  };
  for (const segment of segments) {
    segment.size = 0;
    segment.shapesTable = false;
    if (segment.empty) enter(blocks.pathTo(segment.parent));
    for (const paragraph of segment.paragraphs) enter(placeOfText(segment, blocks)).push({ paragraph, segment });
  }

  let current = segments[0];
  const nodesOf = (children: Branch['children']): TreeNode[] => {
    const nodes: TreeNode[] = [];
    for (const child of children) {
      if ('paragraph' in child) {
        current = child.segment ?? current;
        current.size += child.paragraph.length;
        nodes.push(child.paragraph);
      } else if (!hasRole(child.shell.name, 'table') || squareTable(child, keys)) {
        const block = new Block(child.shell, nodesOf(child.children));
        keys.set(block.identity, child.id);
        nodes.push(block);
      }
    }
    return nodes;
  };
  return nodesOf(top);
}

/** `old` itself if it has that content already. Otherwise a version of it, so that views and elements follow it. */
export function fitParagraph(old: Paragraph, fresh: Paragraph): Paragraph {
  const [a, b] = [old.runs, fresh.runs];
  const sameRuns =
    a.length === b.length && a.every((run, i) => run.attributes === b[i].attributes && run.text === b[i].text);
  if (!equalShells(old, fresh)) return new Paragraph(fresh, b, old.identity);
  return sameRuns ? old : old.withRuns(b);
}

/** `block` with `fresh` in place of its children `from..to`. Whatever is as it was stays the same object. */
export function fitChildren(block: Block, from: number, to: number, fresh: readonly TreeNode[], keys: Keys): Block {
  const known = new Map<unknown, TreeNode>();
  const note = (node: TreeNode): void => {
    let key: unknown = keys.get(node.identity);
    // A block that something has come to stand in the middle of is there twice.
    while (typeof key === 'string' && known.has(key)) key += '+';
    known.set(key, node);
    if (node instanceof Block) node.children.slice().forEach(note);
  };
  const met = new Set<unknown>();
  const fit = (node: TreeNode): TreeNode => {
    let key: unknown = keys.get(node.identity);
    while (typeof key === 'string' && met.has(key)) key += '+';
    if (typeof key === 'string') met.add(key);
    const old = known.get(key);
    if (node instanceof Paragraph) return old instanceof Paragraph && old !== node ? fitParagraph(old, node) : node;
    const base = old instanceof Block ? (equalShells(old, node) ? old : old.with(shellOf(node))) : node;
    return splice(base, 0, base.children.count, node.children.slice().map(fit));
  };
  block.children.slice(from, to).forEach(note);
  known.delete(undefined);
  return splice(block, from, to, known.size ? fresh.map(fit) : fresh);
}

function splice(block: Block, from: number, to: number, nodes: readonly TreeNode[]): Block {
  const [head, tail] = sharedEnds(block.children.slice(from, to), nodes);
  const [removed, inserted] = [to - from - head - tail, nodes.slice(head, nodes.length - tail)];
  return removed || inserted.length ? block.withChildren(block.children.splice(from + head, removed, inserted)) : block;
}
