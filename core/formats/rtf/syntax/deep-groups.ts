// Makes a tree of groups shallow enough for the readers, which recurse.
import { MAX_NESTING, SHALLOW_LEVELS } from '../../limits.js';
import { isGroup, isOptional, type Group } from './tree.js';

/** Some levels are left for the groups that kept data is written back in. */
const KEPT_LEVELS = MAX_NESTING - 2 * SHALLOW_LEVELS;

/** Deep groups give their content to the one around them, but for the innermost few, which format the text. */
export function flattenGroups(root: Group): Group {
  const heights = new Map<Group, number>();
  const groups = [root];
  for (const group of groups) for (const item of group) if (isGroup(item)) groups.push(item);
  for (const group of groups.reverse())
    heights.set(
      group,
      group.reduce((most, item) => Math.max(most, isGroup(item) ? heights.get(item)! + 1 : 0), 0),
    );

  const flatten = (group: Group, depth: number): Group => {
    if (depth + heights.get(group)! <= KEPT_LEVELS) return group;
    if (depth < KEPT_LEVELS) return group.map((item) => (isGroup(item) ? flatten(item, depth + 1) : item));
    const items: Group = [];
    for (const due = group.toReversed(); due.length;) {
      const item = due.pop()!;
      if (!isGroup(item) || heights.get(item)! < SHALLOW_LEVELS) items.push(item);
      // What a reader may pass over must not become text.
      else if (!isOptional(item)) for (const inner of item.toReversed()) due.push(inner);
    }
    return items;
  };
  return flatten(root, 0);
}
