import type { Attributes } from './attributes.js';
import type { Shell, TreeNode } from './nodes.js';
import type { Run } from './runs.js';
import type { StoryContent, StoryDetails } from './stories.js';
import type { Path } from './tree.js';

/** What an edit did to the offsets. Each is given in the offsets that hold after the changes before it. */
export interface Change {
  readonly type: 'insert' | 'remove' | 'attributes';
  readonly offset: number;
  readonly length: number;
}

export interface StyleDefinition {
  readonly parent: string | null;
  readonly attributes: Attributes;
}

interface Swap<Type, Value> {
  readonly type: Type;
  readonly removed: Value;
  readonly inserted: Value;
}

export type TextStep = Swap<'text', string> & { readonly offset: number };
export type PropertyStep = Swap<'property', unknown> & { readonly key: string };
export type StyleStep = Swap<'style', StyleDefinition | undefined> & { readonly name: string };
export type TreeStep = { readonly path: Path } & (
  | Swap<'shell', Shell>
  | (Swap<'children', readonly TreeNode[]> & { readonly index: number })
  | (Swap<'runs', readonly Run[]> & { readonly index: number })
  | (Swap<'run-text', string> & { readonly index: number; readonly offset: number })
);
export type StoryStep = { readonly id: string } & (
  | Swap<'story', StoryContent | undefined>
  | Swap<'story-details', StoryDetails | undefined>
  | { readonly type: 'story-edit'; readonly edit: Edit }
);

/** The smallest unit of change. Every step swaps one value for another at a place, and can be replayed from its JSON. */
export type Step = TextStep | PropertyStep | StyleStep | TreeStep | StoryStep;

export const isStoryStep = (step: Step): step is StoryStep => 'id' in step;

/** Whether a step only changes the letters within a run, of the body or of a story. */
export const isTyping = (step: Step): boolean =>
  step.type === 'story-edit' ? step.edit.steps.every(isTyping) : step.type === 'run-text';

export interface Edit {
  readonly steps: Step[];
  readonly changes: Change[];
}

const OPPOSITE = { insert: 'remove', remove: 'insert', attributes: 'attributes' } as const;

const invertStep = (step: Step): Step =>
  step.type === 'story-edit'
    ? { ...step, edit: invert(step.edit) }
    : ({ ...step, removed: step.inserted, inserted: step.removed } as Step);

export function invert({ steps, changes }: Edit): Edit {
  return {
    steps: steps.map(invertStep).reverse(),
    changes: changes.map((change) => ({ ...change, type: OPPOSITE[change.type] })).reverse(),
  };
}

/** The changes of replacing `removed` characters by `inserted` others. */
export function replacement(offset: number, removed: number, inserted: number): Change[] {
  const changes: Change[] = [];
  if (removed) changes.push({ type: 'remove', offset, length: removed });
  if (inserted) changes.push({ type: 'insert', offset, length: inserted });
  return changes;
}

const BLOCK = 2048;

/** How many items two lists or strings share at their start, and then at their end. */
export function sharedEnds<T>(
  a: ArrayLike<T>,
  b: ArrayLike<T>,
  same: (a: T, b: T) => boolean = Object.is,
): [number, number] {
  const most = Math.min(a.length, b.length);
  let start = 0;
  let end = 0;
  // Long strings are compared a block at a time, which is many times quicker.
  const sameBlock = (i: number, j: number): boolean =>
    typeof a === 'string' && `${a}`.slice(i, i + BLOCK) === `${b}`.slice(j, j + BLOCK);
  while (start + BLOCK <= most && sameBlock(start, start)) start += BLOCK;
  while (start < most && same(a[start], b[start])) start++;
  while (start + end + BLOCK <= most && sameBlock(a.length - end - BLOCK, b.length - end - BLOCK)) end += BLOCK;
  while (start + end < most && same(a[a.length - 1 - end], b[b.length - 1 - end])) end++;
  return [start, end];
}
