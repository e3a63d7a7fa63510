// The one description of the kinds of block: what each is, and what it may hold. Names are HTML's in every format.
// Real pages break these rules and are kept as they are. Commands and builders go by them.
import { IMPLIED } from './nodes.js';
import { all } from './shapes.js';

export type BlockRole =
  | 'paragraph'
  | 'heading'
  | 'preformatted'
  | 'quote'
  | 'list'
  | 'item'
  | 'table'
  | 'row-group'
  | 'row'
  | 'cell'
  | 'caption'
  | 'column'
  | 'container'
  /** Any name that is not in the table, such as that of a link around blocks. */
  | 'inline';

export interface BlockKind {
  readonly role: BlockRole;
  /** `text`: it is one paragraph, unless there are blocks in it. `blocks`: any that stand freely. Else only these. */
  readonly holds: 'text' | 'blocks' | readonly string[];
  /** The only blocks that it may stand in. */
  readonly parents?: readonly string[];
  /** Of a heading, from 1 to 6. */
  readonly level?: number;
  /** Even when empty, it has a place for the caret. */
  readonly holdsCaret?: boolean;
  /** It may be turned into a heading, normal text or preformatted text. */
  readonly convertible?: boolean;
  /** Browsers show its text in bold. */
  readonly bold?: boolean;
}

const LISTS = ['ul', 'ol', 'menu', 'dir'];
const ROW_GROUPS = ['thead', 'tbody', 'tfoot'];
const TEXT: BlockKind = { role: 'paragraph', holds: 'text', convertible: true };
const CELL: BlockKind = { role: 'cell', holds: 'blocks', parents: ['tr'], holdsCaret: true };
const CONTAINER: BlockKind = { role: 'container', holds: 'blocks' };
const INLINE: BlockKind = { role: 'inline', holds: 'blocks' };

const KINDS: ReadonlyMap<string, BlockKind> = new Map(
  Object.entries<BlockKind>({
    p: { ...TEXT, holdsCaret: true },
    ...all(`${IMPLIED} div address`, TEXT),
    center: { role: 'paragraph', holds: 'text' },
    ...Object.fromEntries(
      [1, 2, 3, 4, 5, 6].map((level) => [
        `h${level}`,
        { ...TEXT, role: 'heading', level, holdsCaret: true, bold: true },
      ]),
    ),
    pre: { ...TEXT, role: 'preformatted' },
    ...all<BlockKind>('listing xmp', { role: 'preformatted', holds: 'text' }),
    blockquote: { role: 'quote', holds: 'blocks' },

    ...all<BlockKind>(LISTS.join(' '), { role: 'list', holds: ['li'] }),
    li: { role: 'item', holds: 'blocks', parents: LISTS, holdsCaret: true },
    dl: { role: 'container', holds: ['dt', 'dd'] },
    ...all<BlockKind>('dt dd', { role: 'paragraph', holds: 'text', parents: ['dl'] }),

    table: { role: 'table', holds: ['caption', 'colgroup', ...ROW_GROUPS, 'tr'] },
    caption: { role: 'caption', holds: 'blocks', parents: ['table'] },
    colgroup: { role: 'column', holds: ['col'], parents: ['table'] },
    col: { role: 'column', holds: [], parents: ['colgroup'] },
    ...all<BlockKind>(ROW_GROUPS.join(' '), { role: 'row-group', holds: ['tr'], parents: ['table'] }),
    tr: { role: 'row', holds: ['td', 'th'], parents: ['table', ...ROW_GROUPS] },
    td: CELL,
    th: { ...CELL, bold: true },

    ...all('article aside details dialog fieldset figure footer form header hgroup main nav search section', CONTAINER),
    figcaption: { ...CONTAINER, parents: ['figure'] },
    legend: { ...CONTAINER, parents: ['fieldset'] },
    summary: { ...CONTAINER, parents: ['details'] },
  }),
);

export const blockKind = (name: string): BlockKind => KINDS.get(name) ?? INLINE;

export const hasRole = (name: string, ...roles: BlockRole[]): boolean => roles.includes(blockKind(name).role);

/** Whether it holds only certain blocks, as a list or a row does. */
export const isFrame = (name: string): boolean => typeof blockKind(name).holds !== 'string';

/** Whether it means nothing without the list or table around it. */
export const needsFrame = (name: string): boolean => !!blockKind(name).parents?.some(isFrame);

/** A table or any of its parts. */
export const isTablePart = (name: string): boolean =>
  hasRole(name, 'table', 'caption', 'column', 'row-group', 'row', 'cell');

/** The parts of a table that hold only other parts. White space directly inside them never shows. */
export const isTableFrame = (name: string): boolean => isFrame(name) && isTablePart(name);

export function mayHold(parent: string, child: string): boolean {
  const { holds } = blockKind(parent);
  return typeof holds === 'string' ? (blockKind(child).parents?.includes(parent) ?? true) : holds.includes(child);
}
