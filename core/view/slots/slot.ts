import type { Measured } from '../../model/sequence.js';
import { sharedEnds } from '../../model/steps.js';
import type { DocumentView } from '../document-view.js';
import { placeChildren } from '../dom.js';

/** The slot that put each node into the DOM. */
export const owners = new WeakMap<Node, Slot>();

/**
 * A slot maps one part of the model to its DOM: a block, a chunk, a paragraph or a line. Views make the elements, and
 * slots patch them when their immutable `source` is replaced. After an update the slots form the same tree as the
 * model, and their lengths add up to its length, so every offset has a slot.
 */
export abstract class Slot<Source extends Measured = Measured> {
  children: Slot[] = [];
  /** What it puts into its parent's element. */
  nodes: Node[] = [];
  /** The characters and items before it in its parent. */
  offset = 0;
  index = 0;
  destroyed = false;

  constructor(
    readonly view: DocumentView,
    readonly parent: Slot | undefined,
    public source: Source,
  ) {}

  get start(): number {
    return this.offset + (this.parent?.start ?? 0);
  }

  get end(): number {
    return this.start + this.source.length;
  }

  /** Brings the DOM up to date with `source`. The neighbours are those in the same parent. */
  abstract update(source: Source, previous?: Measured, next?: Measured): void;

  /** Puts the DOM back as it was painted, after something else has changed it. */
  abstract repair(): void;

  /** Whether it can show `source` in place of something else. */
  accepts(_source: Measured): boolean {
    return false;
  }

  destroy(): void {
    this.destroyed = true;
    for (const child of this.children) child.destroy();
  }

  protected own(nodes: Node[]): void {
    this.nodes = nodes;
    for (const node of nodes) owners.set(node, this);
  }
}

interface Keyed extends Measured {
  readonly identity?: unknown;
  readonly count?: number;
}

const keyOf = (source: Keyed): unknown => source.identity ?? source;

/** Makes the children of `parent` show `sources`, keeping the slots that it can. */
export function fillSlot(
  parent: Slot,
  holder: Node,
  sources: readonly Keyed[],
  create: (source: Measured) => Slot,
): void {
  const old = parent.children;
  const [head, tail] = sharedEnds(
    old.map((slot) => keyOf(slot.source)),
    sources.map(keyOf),
  );
  const changed = sources.slice(head, sources.length - tail);
  const spare = new Set(old.slice(head, old.length - tail));
  const byKey = new Map([...spare].map((slot) => [keyOf(slot.source), slot]));
  const take = (slot: Slot | undefined): Slot | undefined => (slot && spare.delete(slot) ? slot : undefined);
  const matched = changed.map((source) => take(byKey.get(keyOf(source))));
  const middle = changed.map((source, i) => {
    const [first] = spare;
    return matched[i] ?? take(first?.accepts(source) ? first : undefined) ?? create(source);
  });
  for (const slot of spare) slot.destroy();
  parent.children = old.slice(0, head).concat(middle, old.slice(old.length - tail));

  let [offset, index] = [0, 0];
  parent.children.forEach((slot, i) => {
    const source = sources[i];
    slot.offset = offset;
    slot.index = index;
    slot.update(source, sources[i - 1], sources[i + 1]);
    offset += source.length;
    index += source.count ?? 1;
  });
  placeSlots(parent, holder);
}

export function placeSlots(parent: Slot, holder: Node): void {
  placeChildren(
    holder,
    parent.children.flatMap((slot) => slot.nodes),
  );
}
