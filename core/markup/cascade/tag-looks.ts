// A document for paper states its own looks, but for those of the few HTML tags that editing and pasting bring into it.
// This states those too, and leaves the structure, and every subtree that has no such tag, as it is.
import { BLOCK_ONLY_KEYS } from '../../model/attribute-table.js';
import { merge, omit, pick, type Attributes } from '../../model/attributes.js';
import { isElement } from '../../model/markup.js';
import { Block, Paragraph, type TreeNode } from '../../model/nodes.js';
import type { Run } from '../../model/runs.js';
import type { StyleDefinitions } from '../../model/style.js';
import { effectiveAttributes } from '../block-tags.js';
import { inlineTags } from '../inline-tags.js';
import { SourceElement } from './elements.js';
import { alignmentOf, paintOf, RULE, runAttributes, runLook, stating, textLook, type Paint } from './looks.js';
import type { Cascade } from './styles.js';

const HAS_LOOK = /^(blockquote|figure|dd|center|caption|th|address|pre|listing|xmp)$/;
const INDENTS = /^(blockquote|figure|dd)$/;

const hasLook = ({ name, html }: TreeNode): boolean => HAS_LOOK.test(name) || !!html?.dir;
const isRule = ({ attributes: { markup } }: Run): boolean => isElement(markup) && markup.name === 'hr';
const hasTags = (run: Run): boolean =>
  !!(run.attributes.tags ?? run.attributes.code ?? run.attributes.link) || isRule(run);

export function needsTagLooks(node: TreeNode): boolean {
  if (hasLook(node) || (node instanceof Paragraph && node.html?.attributes)) return true;
  return node instanceof Paragraph ? node.runs.some(hasTags) : node.children.slice().some(needsTagLooks);
}

/** `isDue` tells that a tag around the element has a look. */
export function withTagLooks(
  element: SourceElement,
  cascade: Cascade,
  styles: StyleDefinitions,
  outer: Paint = {},
  isDue = false,
): TreeNode {
  const node = element.node!;
  const style = cascade.of(element).own;
  const paint = paintOf(outer, style, element);
  let { attributes } = node;
  // Text that was typed from right to left has no direction in the model.
  if (style.direction === 'rtl' && (isDue || node.html?.dir)) attributes = merge(attributes, { direction: 'rtl' });
  if (INDENTS.test(node.name)) {
    const indents = { leftIndent: style['margin-left']?.(0), rightIndent: style['margin-right']?.(0) };
    attributes = stating(indents, attributes, effectiveAttributes(node, styles));
  }
  if (node instanceof Block) {
    const isInside = isDue || hasLook(node);
    const resolve = (child: TreeNode): TreeNode =>
      isInside || needsTagLooks(child) ? withTagLooks(element.child(child), cascade, styles, paint, isInside) : child;
    return node.with({ attributes }).withChildren(node.children.slice().map(resolve));
  }

  const look: Attributes = { ...textLook(style, paint), alignment: alignmentOf(style) };
  const { inherited } = element;
  attributes = stating(look, attributes, merge(effectiveAttributes(node, styles), inherited));
  if (node.runs.some(isRule)) attributes = merge(attributes, { borderBottom: RULE });
  const inherits = merge(inherited, omit(attributes, BLOCK_ONLY_KEYS));
  const runs = node.runs.flatMap((run) => {
    if (isRule(run)) return [];
    if (!run.text || !hasTags(run)) return run;
    let [inner, innerPaint] = [element, paint];
    // A word processor makes raised and lowered text smaller by itself.
    for (const tag of inlineTags(omit(run.attributes, ['superscript', 'subscript']), inherited)) {
      inner = new SourceElement(tag, inner);
      innerPaint = paintOf(innerPaint, cascade.of(inner).own, inner);
    }
    const stated = runAttributes(run.attributes, runLook(cascade.of(inner).own, innerPaint), inherits);
    // The tags stay for their ids.
    return { text: run.text, attributes: merge(stated, pick(run.attributes, ['tags', 'superscript', 'subscript'])) };
  });
  return node.with({ attributes }).withRuns(runs);
}
