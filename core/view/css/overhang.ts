import { hasRole } from '../../model/block-kinds.js';
import { Paragraph, type Block, type TreeNode } from '../../model/nodes.js';
import { listLabels } from '../../model/numbering.js';
import { resolveStyle, type StyleDefinitions } from '../../model/style.js';
import { NO_ATTRIBUTES, type Attributes } from '../../model/attributes.js';

/** In points: a browser's indent for a list, the least room for a label, and a usual margin of a page. */
const LIST_INDENT = 30;
const LABEL = 18;
const MAX_OVERHANG = 72;
/** The width of a label's letters, as a share of their size. */
const LETTER = 0.5;

/** Only the start of a huge document is looked at, since this delays its first frame. */
const MAX_NODES = 20_000;

/** How far labels, text and tables reach into the left margin of the paper, which the pane must then make room for. */
export function overhangOf(root: Block, styles: StyleDefinitions): number {
  const known = new Map<string | null, Attributes>();
  const styleOf = ({ style }: Paragraph): Attributes =>
    known.get(style) ?? known.set(style, resolveStyle(styles, style)).get(style)!;
  const labels = listLabels(root);
  const widthOfLabel = ({ identity, attributes }: TreeNode): number =>
    Math.max(LABEL, ((labels.get(identity)?.text.length ?? 0) + 1) * LETTER * (attributes.fontSize ?? 12));
  let [least, unvisited] = [0, MAX_NODES];
  const visit = (node: TreeNode, outer: number, outerHanging: number): void => {
    const style = node instanceof Paragraph ? styleOf(node) : NO_ATTRIBUTES;
    const {
      leftIndent = style.leftIndent ?? 0,
      firstLineIndent = style.firstLineIndent ?? 0,
      hangingIndent = outerHanging,
      direction,
    } = node.attributes;
    if (direction === 'rtl') return;
    const isList = hasRole(node.name, 'list');
    const left = outer + leftIndent + (isList ? LIST_INDENT : 0);
    least = Math.min(
      least,
      left + Math.min(0, firstLineIndent, node.name === 'li' ? -Math.max(hangingIndent, widthOfLabel(node)) : 0),
    );
    if (node instanceof Paragraph || node.name === 'table') return;
    for (const child of node.children.slice(0, unvisited))
      if (unvisited-- > 0) visit(child, left, isList ? (node.attributes.hangingIndent ?? LABEL) : LABEL);
  };
  visit(root, 0, LABEL);
  return Math.min(-least, MAX_OVERHANG) || 0;
}
