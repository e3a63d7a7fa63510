// RTF's lists are paragraphs that name a list and a level. The model's are nested blocks. A list gets `listNumbering` only
// if HTML's own counting would not do, which is known once the whole file has been read.
import { intern, merge, type Attributes } from '../../../model/attributes.js';
import { Block, type TreeNode } from '../../../model/nodes.js';
import type { ListNumbering } from '../../../model/numbering.js';
import { isBullet } from '../list-levels.js';
import { memoize } from '../memoize.js';
import { HTML_LIST_STEP, LIST_HANGING, LIST_STEP } from '../vocabulary.js';
import type { Counter, ListDefinition } from './list-tables.js';

export interface ListPlace {
  readonly level: number;
  /** Absent for a further paragraph of the item before. */
  readonly item?: {
    readonly list: ListDefinition;
    readonly number: number;
    readonly indent: number;
    readonly hanging: number;
    readonly rtl: boolean;
    /** What the marker takes from its paragraph. */
    readonly look: Attributes;
  };
}

export interface Entry {
  node: TreeNode;
  readonly place?: ListPlace;
}

type ListItem = NonNullable<ListPlace['item']>;

interface OpenList {
  readonly level: number;
  readonly first: ListItem;
  readonly items: { item: ListItem; nodes: TreeNode[] }[];
}

/** The numbering and level that a list takes from those around it. */
interface Scope {
  readonly list?: ListDefinition;
  readonly level: number;
}

const OUTSIDE: Scope = { level: -1 };
const between = (a: number, b: number): number => Math.round((a - b) * 20) / 20;

export class ListBuilder {
  /** By the identity of each list's block. */
  readonly #sources = new Map<object, { list: ListDefinition; level: number; number: number }>();
  #needsNumbering = false;
  #lastId = 0;

  nest(entries: readonly Entry[]): TreeNode[] {
    const nodes: TreeNode[] = [];
    const open: OpenList[] = [];
    const add = (node: TreeNode): unknown => (open.at(-1)?.items.at(-1)!.nodes ?? nodes).push(node);
    const close = (): unknown => add(this.#block(open.pop()!, open.at(-1)));
    for (const { node, place } of entries) {
      const { level = -1, item } = place ?? {};
      while (open.length && open.at(-1)!.level > level) close();
      if (item) {
        let list = open.at(-1);
        if (list?.level === level) {
          const { item: last } = list.items.at(-1)!;
          const skips = item.number !== last.number + 1 && !isBullet(item.list.levels[level]);
          if (last.list !== item.list || last.rtl !== item.rtl || skips) list = void close();
        }
        if (list?.level !== level) open.push((list = { level, first: item, items: [] }));
        list.items.push({ item, nodes: [] });
      }
      add(node);
    }
    while (open.length) close();
    return nodes;
  }

  #block({ level, first, items }: OpenList, parent?: OpenList): Block {
    const { list, number } = first;
    const definition = list.levels[level];
    const ordered = !isBullet(definition);
    const side = first.rtl ? 'rightIndent' : 'leftIndent';
    const step = between(first.indent, parent?.items.at(-1)!.item.indent ?? 0);
    const attributes = {
      listStyle: definition.listStyle,
      start: ordered && number !== 1 ? number : undefined,
      direction: first.rtl ? ('rtl' as const) : parent?.first.rtl ? ('ltr' as const) : undefined,
      [side]: step === LIST_STEP ? undefined : between(step, HTML_LIST_STEP),
      // HTML would add margins to those of the paragraphs.
      spaceAbove: 0,
      spaceBelow: 0,
      hangingIndent: first.hanging === LIST_HANGING ? undefined : first.hanging,
    };
    const children = items.map(({ item: { indent, hanging, look }, nodes }) => {
      const offset = between(indent, first.indent) || undefined;
      const hangingIndent = hanging === first.hanging ? undefined : hanging;
      const isAsFirst = (offset ?? hangingIndent) === undefined;
      return new Block(
        { name: 'li', attributes: isAsFirst ? look : { ...look, [side]: offset, hangingIndent } },
        nodes,
      );
    });
    const block = new Block({ name: ordered ? 'ol' : 'ul', attributes }, children);
    if (ordered && !list.isOld && number !== (definition.start ?? 1)) list.counter.isResumed = true;
    this.#needsNumbering ||= !list.isPlain || !!list.counter.isResumed || level !== (parent?.level ?? -1) + 1;
    this.#sources.set(block.identity, { list, level, number });
    return block;
  }

  /** Gives `listNumbering` to those of a tree's lists that need it. */
  numbered(block: Block, scope = OUTSIDE): Block {
    if (!this.#needsNumbering) return block;
    const source = this.#sources.get(block.identity);
    if (source) {
      const { list, level, number } = source;
      const isNext = level === scope.level + 1;
      if (scope.list || !isNext || !list.isPlain || list.counter.isResumed) {
        const isOwn = list !== scope.list || list.isOld;
        const numbering = !isOwn
          ? undefined
          : list.isOld
            ? this.#oldNumbering(list, level, number)
            : this.#numberingOf(list);
        // The model finds the level only by way of lists that have a numbering.
        const listLevel = (scope.list ? isNext : !level) ? undefined : level;
        block = block.with({
          attributes: merge(block.attributes, { listNumbering: numbering, listLevel, start: undefined }),
        });
        scope = { list, level };
      } else scope = { level };
    } else if (block.name === 'table') scope = OUTSIDE;
    const children = block.children.slice();
    const changed = children.map((child) => (child instanceof Block ? this.numbered(child, scope) : child));
    return changed.some((child, index) => child !== children[index]) ? block.withChildren(changed) : block;
  }

  readonly #idOf = memoize((_counter: Counter | object) => `list-${++this.#lastId}`);
  readonly #numberingOf = memoize(
    ({ counter, levels }: ListDefinition) => intern({ id: this.#idOf(counter), levels }) as ListNumbering,
  );

  /** These lists have no identity, so each counts for itself. */
  #oldNumbering({ levels }: ListDefinition, level: number, number: number): ListNumbering {
    const start = number === 1 || isBullet(levels[level]) ? undefined : number;
    return { id: this.#idOf({}), levels: levels.map((each, index) => (index === level ? { ...each, start } : each)) };
  }
}
