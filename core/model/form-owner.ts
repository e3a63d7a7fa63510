// Which `<form>` a control in a document belongs to.
import { isElement, type Markup, type Tag } from './markup.js';
import { Block, type TreeNode } from './nodes.js';
import { nodeAt, type Path } from './tree.js';

/** Makes a search for the nodes that pass `test`, in document order. It skips the subtrees that it has searched before. */
function searchFor(test: (node: TreeNode) => boolean): (root: TreeNode) => readonly Path[] {
  const known = new WeakMap<TreeNode, Path[]>();
  return function search(node: TreeNode): Path[] {
    if (!(node instanceof Block)) return test(node) ? [[]] : [];
    let paths = known.get(node);
    if (!paths) {
      paths = node.children.slice().flatMap((child, index) => search(child).map((path) => [index, ...path]));
      if (test(node)) paths.unshift([]);
      known.set(node, paths);
    }
    return paths;
  };
}

const holdsControl = (markup: Markup | undefined): boolean =>
  isElement(markup) && (/^(input|select|textarea|button)$/.test(markup.name) || !!markup.children?.some(holdsControl));

const formsIn = searchFor(({ name }) => name === 'form');

/** The paragraphs and markers that hold controls. */
export const controlsIn = searchFor((node) =>
  (node instanceof Block ? [node] : node.runs).some(({ attributes }) => holdsControl(attributes.markup)),
);

const isWithin = (path: Path, above: Path): boolean => above.every((index, depth) => path[depth] === index);

function precedes(a: Path, b: Path): boolean {
  const depth = a.findIndex((index, at) => index !== b[at]);
  return depth < 0 || a[depth] < b[depth];
}

/**
 * The form of a control in the node at `path`: the one that its `form` attribute names, else the one around it.
 *
 * The parser cuts short a `<form>` that starts between the rows of a table, or that is still open at the end of a cell.
 * It owns the controls that follow it in that table, and the former also those after the table in the same block.
 */
export function formOf(root: Block, path: Path, { attributes }: Pick<Tag, 'attributes'> = {}): Block | undefined {
  const forms = formsIn(root);
  const blockAt = (at: Path): Block => nodeAt(root, at) as Block;
  const id = attributes?.form;
  if (id !== undefined) return forms.map(blockAt).find(({ html }) => id && html?.attributes?.id === id);
  const around = forms.findLast((form) => isWithin(path, form));
  if (around) return blockAt(around);
  const last = forms.findLast((form) => precedes(form, path));
  const depth = last?.findLastIndex((_, at) => blockAt(last.slice(0, at)).name === 'table') ?? -1;
  if (!last || depth < 0) return undefined;
  const form = blockAt(last);
  const endsParent = last.at(-1) === blockAt(last.slice(0, -1)).children.count - 1;
  const owns = form.children.count
    ? endsParent && isWithin(path, last.slice(0, depth))
    : isWithin(path, last.slice(0, depth - 1));
  return owns ? form : undefined;
}
