import type { Measured } from '../../model/sequence.js';
import type { DocumentView } from '../document-view.js';
import { NodeData, placeChildren } from '../dom.js';

/** The slot that put each node into the DOM. */
export const owners = new NodeData<Slot>();

/**
 * A slot maps one part of the model to its DOM: a block, a chunk, a paragraph or a line. Views make the elements, and
 * slots patch them when their immutable `source` is replaced. After an update the slots form the same tree as the
 * model, and their lengths add up to its length, so every offset has a slot.
 */
export abstract class Slot<Source extends Measured = Measured> {
  children: Slot[] = [];
  /** Former children whose DOM is still in place. Only a chunk has these, and then it has no `children`. */
  declare outdated: Slot[] | undefined;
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

  /** Whether it still shows an earlier version of the document, in a far chunk that will be patched later. */
  get isOutdated(): boolean {
    return !!this.parent && (this.parent.outdated !== undefined || this.parent.isOutdated);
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
    for (const child of this.outdated ?? this.children) child.destroy();
  }

  protected own(nodes: Node[]): void {
    this.nodes = nodes;
    for (let i = 0; i < nodes.length; i++) owners.set(nodes[i], this);
  }
}

interface Keyed extends Measured {
  readonly identity?: unknown;
  readonly count?: number;
}

const keyOf = (source: Keyed): unknown => source.identity ?? source;

/** A slot for each of `sources`: that of `old` which showed it or can, or else a new one. The rest are destroyed. */
function matchSlots(old: Slot[], sources: readonly Keyed[], create: (source: Measured) => Slot): Slot[] {
  if (!old.length) return sources.map((source) => create(source));
  const isSame = (slot: Slot, source: Keyed): boolean => slot.source === source || keyOf(slot.source) === keyOf(source);
  const most = Math.min(old.length, sources.length);
  let head = 0;
  let tail = 0;
  while (head < most && isSame(old[head], sources[head])) head++;
  if (head === old.length && head === sources.length) return old;
  while (head + tail < most && isSame(old[old.length - 1 - tail], sources[sources.length - 1 - tail])) tail++;
  const changed = sources.slice(head, sources.length - tail);
  const unmatched = old.slice(head, old.length - tail);
  const middle = unmatched.length ? reuseSlots(unmatched, changed, create) : matchSlots(unmatched, changed, create);
  return old.slice(0, head).concat(middle, old.slice(old.length - tail));
}

function reuseSlots(old: Slot[], sources: readonly Keyed[], create: (source: Measured) => Slot): Slot[] {
  const spare = new Set(old);
  const byKey = new Map(old.map((slot) => [keyOf(slot.source), slot]));
  const take = (slot: Slot | undefined): Slot | undefined => (slot && spare.delete(slot) ? slot : undefined);
  const matched = sources.map((source) => take(byKey.get(keyOf(source))));
  const slots = sources.map((source, i) => {
    const [first] = spare;
    return matched[i] ?? take(first?.accepts(source) ? first : undefined) ?? create(source);
  });
  for (const slot of spare) slot.destroy();
  return slots;
}

/** Makes the children of `parent` show `sources`, keeping the slots that it can. */
export function fillSlot(
  parent: Slot,
  holder: Node,
  sources: readonly Keyed[],
  create: (source: Measured) => Slot,
): void {
  const children = (parent.children = matchSlots(parent.children, sources, create));
  for (let i = 0, offset = 0, index = 0; i < children.length; i++) {
    const slot = children[i];
    const source = sources[i];
    slot.offset = offset;
    slot.index = index;
    slot.update(source, i ? sources[i - 1] : undefined, sources[i + 1]);
    offset += source.length;
    index += source.count ?? 1;
  }
  placeSlots(parent, holder);
}

export function placeSlots({ children }: Slot, holder: Node): void {
  const all: Node[] = [];
  for (let i = 0; i < children.length; i++) {
    const { nodes } = children[i];
    for (let j = 0; j < nodes.length; j++) all.push(nodes[j]);
  }
  placeChildren(holder, all);
}
