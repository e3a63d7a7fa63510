// What a block and a paragraph both need as children of a block.
import { isTablePart } from '../../model/block-kinds.js';
import { Block, MARKER, type TreeNode } from '../../model/nodes.js';
import type { Path } from '../../model/tree.js';
import { Chunk } from '../viewport/chunk.js';
import type { BlockSlot } from './block-slot.js';
import type { Slot } from './slot.js';
import { units } from './text-slot.js';
import { setAttribute } from '../dom.js';
import type { StyledView } from '../styled-view.js';
import { standardView, styledViewFactory } from '../styled-view-factory.js';
import type { View } from '../view.js';

const isBlockSlot = (slot: Slot): slot is BlockSlot => slot.source instanceof Block;

export function blockAround(slot: Slot): BlockSlot {
  return isBlockSlot(slot.parent!) ? slot.parent : blockAround(slot.parent!);
}

/** The number of its block's children that come before a slot. */
export function indexOf(slot: Slot): number {
  return slot.index + (slot.parent instanceof Chunk ? indexOf(slot.parent) : 0);
}

export function pathOf(slot: Slot): Path {
  const path: number[] = [];
  for (; slot.parent; slot = blockAround(slot)) path.push(indexOf(slot));
  return path.reverse();
}

/** The view of a block's or paragraph's present node: `old` if that can show it, and else a new one in its place. */
export function renewView(slot: Slot, old: View | undefined): View {
  const { doc, host, context } = slot.view as StyledView;
  const node = slot.source as TreeNode;
  if (host.factory === styledViewFactory && node.name !== MARKER)
    return standardView(node, doc.styles, blockAround(slot).source.name, context, old);
  const element = doc.elementAt(pathOf(slot));
  if (old?.update(element)) return old;
  old?.destroy();
  return host.factory.create(element, context);
}

/** The space before a node in the source, which shows if a style sheet has made the node inline. */
export function gapBefore({ html, name }: TreeNode): Node[] {
  if (!html?.gap || (isTablePart(name) && name !== 'table')) return [];
  const gap = new Text(' ');
  units.set(gap, '');
  return [gap];
}

export function leaveDirectionToText(slot: Slot, element: Element): void {
  const { attributes, html } = slot.source as TreeNode;
  if (!slot.view.host.autoDirection || attributes.direction || html?.attributes?.dir !== undefined) return;
  setAttribute(element, 'dir', !(slot.parent && blockAround(slot).directed) && 'auto');
}
