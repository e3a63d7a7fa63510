// RTF's lists are paragraphs that name a list and a level. The model's are nested blocks. A list gets `listNumbering` only
// if HTML's own counting would not do, which is known once the whole file has been read.
import { intern, merge } from '../../../model/attributes.js';
import { Block, type TreeNode } from '../../../model/nodes.js';
import { isBullet, type ListNumbering } from '../../../model/numbering.js';
import { memoize } from '../../word-processing/memoize.js';
import * as shared from '../../word-processing/nest-lists.js';
import type { Counter, ListDefinition } from './list-tables.js';

export type ListPlace = shared.ListPlace<ListDefinition>;
export type Entry = shared.Entry<ListDefinition>;

/** The numbering and level that a list takes from those around it. */
interface Scope {
  readonly list?: ListDefinition;
  readonly level: number;
}

const OUTSIDE: Scope = { level: -1 };

export class ListBuilder {
  /** By the identity of each list's block. */
  readonly #sources = new Map<object, { list: ListDefinition; level: number; number: number }>();
  #needsNumbering = false;
  #lastId = 0;

  nest(entries: readonly Entry[]): TreeNode[] {
    return shared.nestLists(
      entries,
      (look, { list, number }, level, outer) => {
        const definition = list.levels[level];
        const ordered = !isBullet(definition);
        if (ordered && !list.isOld && number !== (definition.start ?? 1)) list.counter.isResumed = true;
        this.#needsNumbering ||= !list.isPlain || !!list.counter.isResumed || level !== (outer?.level ?? -1) + 1;
        return { ...look, start: ordered && number !== 1 ? number : undefined };
      },
      (block, { list, number }, level) => this.#sources.set(block.identity, { list, level, number: number! }),
    );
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
