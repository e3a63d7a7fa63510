// What a block and a paragraph both need as children of a block.
import { isTablePart } from '../../model/block-kinds.js';
import { Block, type TreeNode } from '../../model/nodes.js';
import type { Path } from '../../model/tree.js';
import { Chunk } from '../viewport/chunk.js';
import type { BlockSlot } from './block-slot.js';
import type { Slot } from './slot.js';
import { units } from './text-slot.js';
import { setAttribute } from '../dom.js';

const isBlockSlot = (slot: Slot): slot is BlockSlot => slot.source instanceof Block;

export function blockAround(slot: Slot): BlockSlot {
  return isBlockSlot(slot.parent!) ? slot.parent : blockAround(slot.parent!);
}

/** The number of its block's children that come before a slot. */
export function indexOf(slot: Slot): number {
  return slot.index + (slot.parent instanceof Chunk ? indexOf(slot.parent) : 0);
}

export function pathOf(slot: Slot): Path {
  return slot.parent ? [...pathOf(blockAround(slot)), indexOf(slot)] : [];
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
