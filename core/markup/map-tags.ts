import { intern, type Attributes } from '../model/attributes.js';
import { isElement, type Markup, type Tag } from '../model/markup.js';
import { Paragraph, type TreeNode } from '../model/nodes.js';

/**
 * Replaces every tag in a tree: those of blocks, those around runs, and those in kept markup. A link or a picture that
 * remembers no tag is offered as an `a` or an `img`, of which only the address is taken back. `map` must keep the name.
 */
export function mapTags<Node extends TreeNode>(root: Node, map: (tag: Tag) => Tag): Node {
  const inMarkup = (markup: Markup): Markup =>
    isElement(markup) ? { ...map(markup), children: markup.children?.map(inMarkup) } : markup;
  const known = new Map<Attributes, Attributes>();
  function inAttributes(own: Attributes): Attributes {
    const { tags, markup, link, image } = own;
    if (!(tags || markup || link || image)) return own;
    if (!known.has(own)) {
      const changes = {
        tags: tags?.map(map),
        markup: markup && inMarkup(markup),
        link: link && map({ name: 'a', attributes: { href: link } }).attributes!.href,
        image: image && { ...image, src: map({ name: 'img', attributes: { src: image.src } }).attributes!.src },
      };
      known.set(own, intern({ ...own, ...changes }));
    }
    return known.get(own)!;
  }
  function inNode(node: TreeNode): TreeNode {
    const { name, html } = node;
    const source = html?.attributes && map({ name, attributes: html.attributes }).attributes;
    const attributes = inAttributes(node.attributes);
    if (source !== html?.attributes) node = node.with({ html: { ...html, attributes: source } });
    if (attributes !== node.attributes) node = node.with({ attributes });
    if (node instanceof Paragraph) {
      const old = node.runs;
      const runs = old.map(({ text, attributes }) => ({ text, attributes: inAttributes(attributes) }));
      return runs.every((run, i) => run.attributes === old[i].attributes) ? node : node.withRuns(runs);
    }
    const old = node.children.slice();
    const children = old.map(inNode);
    return children.every((child, i) => child === old[i]) ? node : node.withChildren(children);
  }
  return inNode(root) as Node;
}
