import { NO_ATTRIBUTES } from '../../model/attributes.js';
import { Block, Paragraph, type TreeNode } from '../../model/nodes.js';
import { Sequence } from '../../model/sequence.js';
import { checkNodeCount } from '../limits.js';
import type { Work } from '../slicing.js';

const LINES_IN_LEAF = 32;

const paragraphOf = (text: string): Paragraph => new Paragraph({}, [{ text, attributes: NO_ATTRIBUTES }]);

/** Plain text as a body with a paragraph for each line, which is made on first use. */
export function* linesAsBody(text: string): Work<Block> {
  const leaves: Sequence<TreeNode>[] = [];
  for (let at = 0; at <= text.length;) {
    const from = at;
    let count = 0;
    for (; count < LINES_IN_LEAF && at <= text.length; count++) at = text.indexOf('\n', at) + 1 || text.length + 1;
    const to = at - 1;
    const make = (): Paragraph[] => text.slice(from, to).split('\n').map(paragraphOf);
    checkNodeCount(2 * (LINES_IN_LEAF * leaves.length + count));
    if (leaves.push(Sequence.deferred({ count, lines: count, length: at - from }, make)) % 256 === 0)
      yield to / text.length;
  }
  return new Block({ name: 'body' }, Sequence.joined<TreeNode>(leaves));
}
