// Finds the source of each of some siblings. A wrong pair costs only a larger diff, since the writer checks the result.
import { Paragraph, type TreeNode } from '../../model/nodes.js';
import type { Piece } from './source-file.js';

/** New nodes have no pieces. Definitions, and pieces that have been deleted, have no nodes. */
export interface Group {
  readonly pieces: Piece[];
  readonly nodes: TreeNode[];
}

const owners = new WeakMap<readonly Piece[], Map<object, Piece>>();

/** Whether the second's first words are in the first, as after a paragraph is split or before two are joined. */
const holdsStartOf = (whole: TreeNode | undefined, part: TreeNode | undefined): boolean =>
  whole instanceof Paragraph &&
  part instanceof Paragraph &&
  part.length > 12 &&
  whole.text.includes(part.text.slice(0, 30).trim(), 1);

/** By identity, which edits keep. Nodes that have lost it, as in JSON, go by their signature and then by their place. */
function sourcesOf(
  pieces: readonly Piece[],
  nodes: readonly TreeNode[],
  sign: (node: TreeNode) => string,
): (Piece | undefined)[] {
  if (!owners.has(pieces))
    owners.set(pieces, new Map(pieces.flatMap((piece) => piece.nodes.map(({ identity }) => [identity, piece]))));
  const sources = nodes.map(({ identity }) => owners.get(pieces)!.get(identity));
  if (!sources.includes(undefined)) return sources;

  const taken = new Set(sources);
  const free = new Map<string, Piece[]>();
  for (const piece of pieces.toReversed())
    for (const signature of taken.has(piece) ? [] : piece.nodes.map(sign))
      (free.get(signature) ?? free.set(signature, []).get(signature)!).push(piece);
  if (!free.size) return sources;
  let previous = -1;
  nodes.forEach((node, i) => {
    const equals = sources[i] ? undefined : free.get(sign(node));
    // Of equal ones, the next in the source.
    while (equals && equals.length > 1 && equals.at(-1)!.index < previous) equals.pop();
    taken.add((sources[i] ??= equals?.pop()));
    previous = sources[i]?.index ?? previous;
  });
  let next = 0;
  nodes.forEach((node, i) => {
    while (pieces[next]?.nodes.length === 0) next++;
    const isAlike = pieces[next]?.nodes.some((old) => old.name === node.name || holdsStartOf(node, old));
    if (!sources[i] && isAlike && !taken.has(pieces[next])) taken.add((sources[i] = pieces[next]));
    if (sources[i]) next = sources[i].index + 1;
  });
  return sources;
}

/** In the order of the nodes, with all pieces. If `joins`, a paragraph that was split or joined is one group. */
export function pairUp(
  pieces: readonly Piece[],
  nodes: readonly TreeNode[],
  sign: (node: TreeNode) => string,
  joins: boolean,
): Group[] {
  const sources = sourcesOf(pieces, nodes, sign);
  const ends = new Map<Piece | undefined, number>();
  sources.forEach((piece, i) => ends.set(piece, i + 1));
  const [groups, done] = [[] as Group[], new Set<Piece>()];
  /** Those without nodes that follow a piece, up to the next that has some. */
  const trail = (from: number): Group[] => {
    const found: Group[] = [];
    for (let at = from; at < pieces.length && !ends.has(pieces[at]); at++)
      if (!done.has(pieces[at])) found.push({ pieces: [pieces[at]], nodes: [] });
    return found;
  };
  const lastIndex = pieces.findLastIndex((piece) => ends.has(piece));
  // Front matter stays first, and definitions at the end stay there.
  let due = trail(0);
  if (pieces[0]?.nodes.length === 0 && (lastIndex >= 0 || pieces[0].text[0] !== '[')) groups.push(due.shift()!);
  for (let i = 0; i < nodes.length;) {
    const piece = sources[i];
    if (!piece || done.has(piece)) {
      groups.push({ pieces: [], nodes: [nodes[i++]] });
      continue;
    }
    let end = i + 1;
    if (piece.nodes.length > 1) while (end < ends.get(piece)! && (sources[end] ?? piece) === piece) end++;
    const group = { pieces: [piece], nodes: nodes.slice(i, end) };
    const [old, following] = [piece.nodes.at(-1), pieces[piece.index + 1]];
    if (joins && nodes[end - 1] !== old) {
      while (!sources[end] && holdsStartOf(old, nodes[end]) && !holdsStartOf(nodes[end - 1], nodes[end]))
        group.nodes.push(nodes[end++]);
      if (following && !ends.has(following) && holdsStartOf(nodes[end - 1], following.nodes[0]))
        group.pieces.push(following);
    }
    for (const each of group.pieces) done.add(each);
    for (const each of due) groups.push(each);
    groups.push(group);
    due = piece.index === lastIndex ? [] : trail(piece.index + 1);
    i = end;
  }
  return groups.concat(due, lastIndex < 0 ? [] : trail(lastIndex + 1));
}
