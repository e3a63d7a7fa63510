import { positionInside, type ElementType, type ElementTypes, type Position } from './element-types.js';

/** The tags to infer so that an element or text is allowed: end `close` elements, then take the `steps`. */
export interface Route {
  readonly close: number;
  readonly steps: readonly Step[];
}

export interface Step {
  readonly type: ElementType;
  /** The element is required but absent: go past it, not into it. */
  readonly skip?: boolean;
}

/** The position inside the element whose start tag SGML infers at `position`, if there is one. */
function inferStart(position: Position, types: ElementTypes, taken: readonly Step[]): Position | undefined {
  const { required } = position.place;
  if (required === undefined || position.scope.excluded.has(required)) return undefined;
  const type = types.get(required);
  // An element may require itself.
  return type.omitStart && !taken.some((step) => step.type === type) ? positionInside(position, type) : undefined;
}

/** The tags that SGML infers before `name`, which does not fit in the last of the `open` elements. */
export function inferTags(open: readonly Position[], name: string, types: ElementTypes): Route | undefined {
  let depth = open.length - 1;
  while (open[depth].place.canEnd) {
    if (depth === 0 || !open[depth].type.omitEnd) return undefined;
    const { scope, place } = open[--depth];
    if (scope.admit(place, name)) return { close: open.length - 1 - depth, steps: [] };
  }
  const steps: Step[] = [];
  for (let inner = inferStart(open[depth], types, steps); inner; inner = inferStart(inner, types, steps)) {
    steps.push({ type: inner.type });
    if (inner.scope.admit(inner.place, name)) return { close: open.length - 1 - depth, steps };
  }
  return undefined;
}

/** Where inferring start tags leads from `position`. A message should name `<title>`, not `<html>`. */
export function innermostInferred(position: Position, types: ElementTypes, taken: readonly Step[] = []): Position {
  const inner = inferStart(position, types, taken);
  return inner ? innermostInferred(inner, types, [...taken, { type: inner.type }]) : position;
}
