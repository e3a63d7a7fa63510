// What "nothing is lost" compares, worked out from parse5's tree with none of the reader's code.
import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5';

const BREAKS_LINE =
  /^(address|article|aside|blockquote|body|br|caption|center|d[dlt]|details|div|fieldset|fig\w+|footer|form|h[1-6r]|head|header|legend|li|main|nav|[ou]l|p|pre|section|summary|t(able|body|d|foot|h|head|r))$/;
const KEEPS_SPACE = /^(pre|textarea|style|script|xmp|listing)$/;
const SPACE = /[ \t\n\r\f]+/g;

function isActive({ tagName, attrs }: Tree.Element): boolean {
  const has = (name: string, value = /^/): boolean =>
    attrs.some((each) => each.name === name && value.test(each.value));
  const isPlugIn = /^(embed|applet)$/.test(tagName) || (tagName === 'object' && has('data'));
  return tagName === 'script' || isPlugIn || (tagName === 'meta' && has('http-equiv', /refresh/i));
}

export interface Outline {
  /** Each doctype, tag, comment and text in order, without collapsible white space. */
  nodes: string[];
  /** The text as words, which shows a space that was lost or added. */
  words: string[];
}

export function outlineOf(html: string, { withoutActive = false } = {}): Outline {
  const nodes: string[] = [];
  let text = '';
  function visit(node: Tree.ChildNode, preserves: boolean): void {
    if ('value' in node) {
      text += node.value;
      const kept = preserves ? node.value : node.value.replace(SPACE, '');
      if (nodes.at(-1)?.[0] === '"') nodes[nodes.length - 1] += kept;
      else if (kept) nodes.push(`"${kept}`);
    } else if ('data' in node) nodes.push(`<!--${node.data}`);
    else if (!('tagName' in node)) nodes.push(`<!doctype ${node.name} ${node.publicId} ${node.systemId}`);
    else if (withoutActive && isActive(node)) {
      if (node.tagName !== 'script') node.childNodes.forEach((child) => visit(child, preserves));
    } else {
      const attributes = node.attrs
        .filter(
          ({ name, value }) => !withoutActive || !(/^(on|srcdoc|sandbox)/.test(name) || /^\s*javascript:/i.test(value)),
        )
        .map(({ name, value }) => `${name}=${value}`)
        .map((pair) => (node.tagName === 'meta' ? pair.replace(/charset\s*=.*/i, 'charset') : pair));
      const edge = BREAKS_LINE.test(node.tagName) ? ' ' : '';
      nodes.push(`<${node.namespaceURI.split('/').pop()}:${node.tagName} ${attributes.join(' ')}`);
      text += edge || (node.tagName === 'img' ? '\ufffc' : '');
      const { childNodes } = 'content' in node ? node.content : node;
      for (const child of childNodes) visit(child, preserves || KEEPS_SPACE.test(node.tagName));
      text += edge;
      nodes.push(`</${node.tagName}`);
    }
  }
  for (const node of parse(html, { scriptingEnabled: false }).childNodes) visit(node, false);
  return { nodes, words: text.split(SPACE).filter(Boolean) };
}

/** Throws at the first difference, naming what is around it. */
export function assertSameOutline(actual: Outline, expected: Outline): void {
  for (const part of ['nodes', 'words'] as const) {
    const [a, b] = [actual[part], expected[part]];
    const at = (a.length > b.length ? a : b).findIndex((_, i) => a[i] !== b[i]);
    const near = (list: string[]): string => JSON.stringify(list.slice(Math.max(0, at - 2), at + 3));
    if (at >= 0) throw new Error(`The ${part} differ: ${near(a)} in place of ${near(b)}`);
  }
}
