// Moves what text inherits from a block onto the text, so that it looks the same once it is out of that block.
import { intern, merge, NO_ATTRIBUTES, omit, pick, type Attributes } from '../model/attributes.js';
import { hasRole } from '../model/block-kinds.js';
import { Paragraph, type Block, type TreeNode } from '../model/nodes.js';
import { childrenBetween } from '../model/tree.js';
import { hasLetters } from './list-items.js';
import { coloursOf, isReadable } from './shading.js';

export const FONT_KEYS = ['fontFamily', 'fontSize'];
const FONT_AND_COLOUR_KEYS = [...FONT_KEYS, 'foreground'];

/** What a browser sets on an element of this name, so that the element does not inherit it. */
export function keysSetByName(name: string): string[] {
  if (hasRole(name, 'heading') || name === 'small' || name === 'big') return ['fontSize'];
  if (hasRole(name, 'preformatted') || ['code', 'tt', 'kbd', 'samp'].includes(name)) return ['fontFamily'];
  return name === 'mark' ? ['foreground'] : [];
}

/** The same for the tags around a run. */
export const keysSetByTags = ({ tags = [], code, link }: Attributes): string[] => [
  ...tags.flatMap(({ name }) => keysSetByName(name)),
  ...(code ? ['fontFamily'] : []),
  ...(link === undefined ? [] : ['foreground']),
];

/** The font, colour and shading that text in `node` has, given those of the text around it. Named styles do not count. */
export function lookInside(around: Attributes, { name, attributes }: TreeNode): Attributes {
  const inherited = around === NO_ATTRIBUTES ? around : omit(around, keysSetByName(name));
  if (attributes === NO_ATTRIBUTES) return inherited;
  return merge(inherited, pick(attributes, [...FONT_AND_COLOUR_KEYS, 'background']));
}

/** Gives `look` to the runs of a paragraph, or to a block, where they would inherit it. Shading goes only to text that needs it. */
export function withLook<Node extends TreeNode>(node: Node, look: Attributes): Node {
  look = omit(look, [...keysSetByName(node.name), ...Object.keys(node.attributes)]);
  if (look === NO_ATTRIBUTES) return node;
  if (!(node instanceof Paragraph)) {
    if (!look.background) return node.with({ attributes: merge(look, node.attributes) }) as Node;
    return node.withChildren(node.children.slice().map((child) => withLook(child, look))) as Node;
  }
  const runs = node.runs.map((run) => {
    if (!hasLetters(run)) return run;
    const own = merge(omit(look, ['background', ...keysSetByTags(run.attributes)]), run.attributes);
    const needsShading = look.background && !isReadable(...coloursOf(own, node.attributes));
    return { text: run.text, attributes: needsShading ? intern({ background: look.background, ...own }) : own };
  });
  return node.withRuns(runs) as Node;
}

/** A paragraph whose runs have its font and colour themselves, ready to join another. */
function withLookOnRuns(paragraph: Paragraph, keys = FONT_AND_COLOUR_KEYS): Paragraph {
  const look = pick(paragraph.attributes, keys);
  if (look === NO_ATTRIBUTES) return paragraph;
  return withLook(paragraph.with({ attributes: omit(paragraph.attributes, keys) }), look);
}

/** Takes `keys` from the blocks and paragraphs below `block` that hold the offsets `from..to`, and changes no letter's look. */
export function pushDown(block: Block, from: number, to: number, keys: string[]): Block {
  if (!block.length) return block;
  const { nodes, index, start } = childrenBetween(block, from, to);
  let end = start;
  const mapped = nodes.map((node) => {
    const base = (end += node.length) - node.length;
    if (node instanceof Paragraph) return withLookOnRuns(node, keys);
    const look = pick(node.attributes, keys);
    if (look !== NO_ATTRIBUTES) {
      const children = node.children.slice().map((child) => (child.length ? withLook(child, look) : child));
      node = node.with({ attributes: omit(node.attributes, keys) }).withChildren(children);
    }
    return pushDown(node, from - base, to - base, keys);
  });
  if (mapped.every((node, i) => node === nodes[i])) return block;
  return block.withChildren(block.children.splice(index, nodes.length, mapped));
}
