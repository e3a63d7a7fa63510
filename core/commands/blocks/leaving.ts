// Where the caret could not get out of a block, since there is no paragraph beside that block to move to.
import type { Block, TreeNode } from '../../model/nodes.js';
import { locate, type Located, type Path } from '../../model/tree.js';
import { ancestorAt, compartmentOf, endOf, isItem, isList, isRule, plainParagraph, tableAround } from './structure.js';

/** Whether it is drawn with shading or a border, which each paragraph that Enter makes there would have too. */
export const isBox = ({
  attributes: { background, borderTop, borderBottom, borderLeft, borderRight },
}: TreeNode): boolean =>
  !!background ||
  [borderTop, borderBottom, borderLeft, borderRight].some((side) => side && !/\bnone\b|^0(\D*$|[a-z]* )/.test(side));

/** The block at `at` that the caret could not get out of in this direction. Enter leaves a list, so that is none. */
export function deadEnd(tree: Block, at: Located, direction: -1 | 1): Path | undefined {
  const next = direction < 0 ? at.start - 1 : endOf(at) + 1;
  const other = next >= 0 && next < tree.length ? locate(tree, next) : undefined;
  const table = tableAround(at);
  if (table && (next < table.start || next > table.end)) {
    const outside = { ...at, ancestors: at.ancestors.slice(0, table.path.length), paragraph: plainParagraph(tree) };
    if (other) return compartmentOf(other) === compartmentOf(outside) ? undefined : table.path;
    return outermostContainer(at, direction, table.path.length) ?? table.path;
  }
  const isClosed = at.paragraph.name === 'pre' || isRule(at.paragraph);
  if (other) return isClosed && compartmentOf(other) !== compartmentOf(at) ? at.path : undefined;
  const container = outermostContainer(at, direction, at.path.length);
  return container ?? (isClosed || (direction > 0 && isBox(at.paragraph)) ? at.path : undefined);
}

/** At the document's start only a box counts: an arrow key there should not add a line above a page's plain wrapper. */
function outermostContainer(at: Located, direction: -1 | 1, below: number): Path | undefined {
  const holds = (node: Block): boolean => isBox(node) || (direction > 0 && !isList(node) && !isItem(node));
  return at.ancestors.slice(1, below).some(holds) ? ancestorAt(at, 1).path : undefined;
}
