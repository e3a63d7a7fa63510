import { isElement, type Markup, type Tag } from './markup.js';
import { Paragraph, type TreeNode } from './nodes.js';

/** The offset of the element with this id, or of the anchor with this name. */
export function offsetOfReference(node: TreeNode, reference: string, start = 0): number | undefined {
  const isTarget = ({ name, attributes }: Tag): boolean =>
    attributes?.id === reference || (name === 'a' && attributes?.name === reference);
  const holds = (markup: Markup | undefined): boolean =>
    isElement(markup) && (isTarget(markup) || !!markup.children?.some(holds));
  if (isTarget({ name: node.name, attributes: node.html?.attributes }) || holds(node.attributes.markup)) return start;
  if (node instanceof Paragraph) {
    for (const { text, attributes } of node.runs) {
      if (attributes.tags?.some(isTarget) || holds(attributes.markup)) return start;
      start += text.length;
    }
    return undefined;
  }
  for (const child of node.children) {
    const found = offsetOfReference(child, reference, start);
    if (found !== undefined) return found;
    start += child.length;
  }
  return undefined;
}
