// Changes to the items in a range that leave their lists as they are: boxes and markers.
import { merge, type Attributes } from '../../model/attributes.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import { childrenBetween } from '../../model/tree.js';
import { withAttributes } from '../../markup/meaning.js';
import { isCompartment, isItem, isList } from './structure.js';

/** Changes the attributes of the innermost item around each paragraph from `from` to `to`. */
export function changeItems(tree: Block, from: number, to: number, change: (item: Block) => Attributes): Block {
  /** Also tells whether a paragraph in the range still waits for its item. */
  function visit(block: Block, base: number, inList: boolean): [Block, boolean] {
    if (!block.length) return [block, false];
    const { nodes, index, start } = childrenBetween(block, from - base, to - base);
    let [end, waits] = [base + start, false];
    const mapped = nodes.map((node) => {
      end += node.length;
      const [result, inside] = node instanceof Block ? visit(node, end - node.length, isList(block)) : [node, true];
      waits ||= inside;
      return result;
    });
    if (mapped.some((node, i) => node !== nodes[i]))
      block = block.withChildren(block.children.splice(index, nodes.length, mapped));
    if (!(waits && inList && isItem(block))) return [block, waits && !isCompartment(block)];
    const attributes = merge(block.attributes, change(block));
    return [attributes === block.attributes ? block : block.with({ attributes }), false];
  }
  return visit(tree, 0, false)[0];
}

/** A list whose items name no marker of their own, so that the list's shows. */
export function withListMarkers(list: Block): Block {
  const plain = (item: TreeNode): TreeNode => {
    const { html, attributes } = item;
    if (!isItem(item) || !(attributes.listStyle ?? html?.attributes?.type)) return item;
    return item.with({
      attributes: merge(attributes, { listStyle: undefined }),
      html: html && { ...html, attributes: withAttributes({ ...html, name: 'li' }, { type: undefined }).attributes },
    });
  };
  const items = list.children.slice();
  return items.every((item) => plain(item) === item) ? list : list.withChildren(items.map(plain));
}
