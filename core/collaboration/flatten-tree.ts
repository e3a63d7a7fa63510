// From a part of a tree to the tokens that the shared text should have there. On the way it writes the blocks' records.
import type * as Y from 'yjs';
import { isObject, OBJECT_KEYS } from '../model/attribute-table.js';
import { NO_ATTRIBUTES, omit, pick } from '../model/attributes.js';
import { blockKind, hasRole } from '../model/block-kinds.js';
import { Block, IMPLIED, Paragraph, sameShell } from '../model/nodes.js';
import { changedChildren } from '../commands/commit.js';
import { gridOf } from '../commands/tables/table-grid.js';
import { wouldJoin, type BlockRecords } from './block-records.js';
import { equalShells, PLAIN_PARAGRAPH, type Field } from './fields.js';
import { nextName } from './items.js';
import type { WantedToken } from './match-tokens.js';
import type { ReadContext } from './segments.js';
import { COLUMN, columnOf, columnsIn, FILLER, nameColumns } from './table-columns.js';

export interface Range {
  readonly from: number;
  readonly to: number;
}

/** Where two trees differ, in the offsets of the first. A change of rows, cells or spans takes in the whole table. */
export function changedRange(before: Block, after: Block): Range & { inParagraph: boolean } {
  let table: Range | undefined;
  for (let from = 0; ;) {
    const { index, removed, inserted } = changedChildren(before, after);
    from += before.children.startOf(index);
    const to = removed.reduce((end, node) => end + node.length, from);
    const [[old], [fresh]] = [removed, inserted];
    const isVersion = removed.length === 1 && inserted.length === 1 && old.identity === fresh.identity;
    if (!isVersion || old instanceof Paragraph || !sameShell(old, fresh))
      return { ...(table ?? { from, to }), inParagraph: isVersion && old instanceof Paragraph };
    if (hasRole(old.name, 'table', 'cell', 'caption')) table = hasRole(old.name, 'table') ? { from, to } : undefined;
    [before, after] = [old, fresh as Block];
  }
}

const UNFILLED = { ...PLAIN_PARAGRAPH, name: IMPLIED };
const structure = (kind: 'start' | 'end'): WantedToken => ({ kind, text: '', at: -1, look: NO_ATTRIBUTES });

export class Flattener {
  readonly tokens: WantedToken[] = [];
  /** The blocks that the tokens lie in. */
  readonly ids = new Set<string>();
  /** Of each cell in a table that is written whole. */
  readonly #columns = new Map<Block, string | undefined>();

  /**
   * `window` runs from one paragraph's start to another's, or from -1. Empty blocks at its end are in it, and those
   * at its start are not. `changed` lies within it.
   */
  constructor(
    private readonly ydoc: Y.Doc,
    private readonly blocks: BlockRecords,
    private readonly context: ReadContext,
    private readonly window: Range,
    private readonly changed: Range,
  ) {}

  /** `idOf` writes the block's record, and so is called only once something is found in it. */
  visit(block: Block, base: number, idOf: () => string | undefined): void {
    const { from, to } = this.window;
    const { children } = block;
    const first = from > base ? children.find(from - base).index : 0;
    const end = to - base < block.length ? children.find(to - base).index + 1 : children.count;
    let start = base + children.startOf(first);
    let previous = children.at(first - 1);
    for (const node of children.slice(first, end)) {
      if (node instanceof Paragraph) {
        if (start < to && !this.#onlyFillsGap(node, block)) this.#addParagraph(node, start, idOf());
      } else if (node.length || start > from) {
        const [at, apart] = [start, previous instanceof Block && wouldJoin(previous, node)];
        let id: string | undefined;
        const ownId = (): string => (id ??= this.#writeBlock(node, at, idOf(), apart));
        // Its record names the columns, which its cells need.
        if (hasRole(node.name, 'table') && this.#isChanged(node, at)) ownId();
        if (node.children.count) this.visit(node, start, ownId);
        else this.tokens.push({ ...structure('start'), parent: ownId(), key: ownId() });
      }
      start += node.length;
      previous = node;
    }
  }

  #isChanged({ length }: Block, start: number): boolean {
    return start >= this.changed.from && start + length <= this.changed.to;
  }

  /** If everyone who typed beside such a cell wrote it, it would get a paragraph from each. */
  #onlyFillsGap(paragraph: Paragraph, cell: Block): boolean {
    const key = this.context.keys.get(paragraph.identity);
    const isFiller = typeof key === 'string' && key === FILLER + this.#knownId(cell);
    const isUntouched = isFiller && !paragraph.runs.length && equalShells(paragraph, UNFILLED);
    return isUntouched && cell.children.count === 1 && !this.#columns.has(cell);
  }

  #addParagraph(paragraph: Paragraph, start: number, parent: string | undefined): void {
    this.tokens.push({ ...structure('start'), paragraph, parent, key: this.context.keys.get(paragraph.identity) });
    let at = start - Math.max(0, this.window.from);
    for (const { text, attributes } of paragraph.runs) {
      const own = isObject(attributes) ? pick(attributes, OBJECT_KEYS) : undefined;
      const look = own ? omit(attributes, OBJECT_KEYS) : attributes;
      this.tokens.push({ kind: own ? 'object' : 'text', text, at, look, own });
      at += text.length;
    }
    this.tokens.push(structure('end'));
  }

  #knownId(block: Block): string | undefined {
    return this.context.keys.get(block.identity) as string | undefined;
  }

  #formerColumn(cell: Block): string | undefined {
    const id = this.#knownId(cell);
    return id && columnOf(id, this.blocks.get(id)?.fields);
  }

  #writeBlock(block: Block, start: number, parent: string | undefined, apart: boolean): string {
    const { blocks, context } = this;
    let id = this.#knownId(block);
    let record = id === undefined ? id : blocks.get(id);
    // What others put into a block must still belong there, so a block of another kind is another block.
    const isOther = record && blockKind(record.shell.name).role !== blockKind(block.name).role;
    if (id === undefined || isOther || (this.ids.has(id) && this.#isChanged(block, start))) {
      [id, record] = [nextName(this.ydoc), undefined];
      context.keys.set(block.identity, id);
    }
    this.ids.add(id);
    const wanted: Field[] = [
      ['parent', parent ?? null],
      ['apart', apart || null],
    ];
    if (hasRole(block.name, 'cell'))
      wanted.push([
        'column',
        (this.#columns.has(block) ? this.#columns.get(block) : this.#formerColumn(block)) ?? null,
      ]);
    if (hasRole(block.name, 'table') && this.#isChanged(block, start))
      wanted.push(...this.#columnFields(block, columnsIn(record?.fields)));
    const fields = context.fields
      .shellChanges(record?.shell ?? { name: '', attributes: NO_ATTRIBUTES }, block)
      .concat(wanted.filter(([key, value]) => (record?.fields.get(key) ?? null) !== value));
    if (record) blocks.change(id, fields);
    else blocks.define(id, fields);
    return id;
  }

  #columnFields(table: Block, former: string[]): Field[] {
    const names = nameColumns(table, former, (cell) => this.#formerColumn(cell), this.ydoc.clientID);
    for (const { node, left } of gridOf(table).cells) this.#columns.set(node, names?.[left]);
    const fields = new Map<string, unknown>([['ragged', !names || null]]);
    for (const name of former) fields.set(COLUMN + name, null);
    for (const name of names ?? []) fields.set(COLUMN + name, true);
    return [...fields];
  }
}
