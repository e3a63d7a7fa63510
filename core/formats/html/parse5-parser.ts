import { defaultTreeAdapter, html, parse, parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5';
import { checkNesting, checkNodeCount } from '../limits.js';
import type { HtmlParser, HtmlParserHandler } from './parser.js';

const NAMESPACES: Partial<Record<html.NS, 'svg' | 'math'>> = { [html.NS.SVG]: 'svg', [html.NS.MATHML]: 'math' };
const NONE: Tree.ChildNode[] = [];

function report(nodes: readonly Tree.ChildNode[], handler: HtmlParserHandler, depth: number): void {
  for (const node of nodes) {
    if ('tagName' in node) {
      checkNesting(depth + 1);
      const attributes: Record<string, string> = {};
      for (const { prefix, name, value } of node.attrs) attributes[prefix ? `${prefix}:${name}` : name] = value;
      handler.startTag(node.tagName, attributes, NAMESPACES[node.namespaceURI]);
      report(('content' in node ? node.content : node).childNodes, handler, depth + 1);
      handler.endTag(node.tagName);
      // The parser's tree and the reader's need not both be whole at once.
      node.childNodes = NONE;
    } else if ('value' in node) handler.text(node.value);
    else if ('data' in node) handler.comment(node.data);
    else handler.doctype(node.name, node.publicId, node.systemId);
  }
}

/** The WHATWG parser for places with no DOM: Node and workers. */
export const htmlParser: HtmlParser = {
  parse(source, handler, context) {
    let depth = 0;
    let elements = 0;
    const treeAdapter: typeof defaultTreeAdapter = {
      ...defaultTreeAdapter,
      // Parsing takes time in the square of the depth, so it is stopped on the way down.
      onItemPush() {
        checkNesting(++depth);
        // A parser opens each unclosed `<b>` and its like again in every paragraph, so the source does not show them all.
        checkNodeCount(++elements);
      },
      onItemPop(element) {
        depth--;
        // An array that has grown keeps room for 16 more, which is a third of the memory of a table's cell.
        if (element?.childNodes.length < 16) element.childNodes = element.childNodes.slice();
      },
    };
    const options = { treeAdapter, scriptingEnabled: false };
    if (context === undefined) return report(parse(source, options).childNodes, handler, 0);
    const fragment = parseFragment(treeAdapter.createElement(context, html.NS.HTML, []), source, options);
    report(fragment.childNodes, handler, 2);
  },
};
